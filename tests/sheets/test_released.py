"""What users have stored must open whole in every later release. Never change the files in tests/released."""

from pathlib import Path

import pytest
from cases import ROOT, WORKBOOKS, close, table
from pytest import approx

from nsm_xl.inputs.book import form_record, kind_of
from nsm_xl.inputs.fields import ALL_FIELDS
from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.record import read_values
from nsm_xl.sheets import library
from nsm_xl.sheets.calculation.documents import form_sheets

FORMATS = sorted((ROOT / "tests" / "released").glob("format-*"))


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_released_forms_open_whole(cli, folder):
    forms = {"beam": "PASS", "anchorage": "PASS", "simulation": "NO VERDICT"}
    for kind, verdict in (forms | ({"ec2": "PASS"} if folder != FORMATS[0] else {})).items():
        book = open_file(folder / f"{kind}.xlsm")
        (filled,) = form_sheets(book).beams
        typed = {name: entry.cell for name, entry in form_record(book).items() if entry.cell is not None}
        assert (kind_of(book), filled.verdict) == (kind, verdict) and len(typed) > 15
        assert {name: filled.values[name] for name in typed} == typed
    peaks = [float(row["peak_load [kN]"]) for row in table(cli("simulate", folder / "schedule.xlsm")[1])]
    assert peaks[-5:] == approx([78.3, 141.5, 165.5, 128.4, 69.0], rel=0.005)


@pytest.mark.parametrize("folder", FORMATS[1:], ids=lambda folder: folder.name)
def test_the_released_code_templates_and_members_keep_their_verdicts(cli, folder):
    rows = [row for kind in ("ec2", "aci", "schedule") for row in table(cli("check", folder / f"{kind}.xlsm")[1])]
    M_u = 295.3 if folder in FORMATS[:3] else 1.2 * 72 + 1.6 * 129.6  # from format 4 its concrete is 150 lb/ft³
    assert [float(row["flexure"]) for row in rows[:2]] == approx([0.949, M_u / 331.2], abs=0.002)
    assert [row["verdict"] for row in rows[:7]].count("PASS") == 6 and all(row["verdict"] != "NOT RUN" for row in rows)


@pytest.mark.parametrize("earlier", [FORMATS[0] / "beam.xlsm", FORMATS[1] / "ec2.xlsm", FORMATS[1] / "aci.xlsm"])
def test_an_earlier_template_moves_to_todays(cli, earlier):
    assert cli("sheet", earlier, "--out", "new.xlsx")[0] == 0
    old, new = (form_record(open_file(path)) for path in (earlier, Path("new.xlsx")))
    fields = [ALL_FIELDS[name] for name in old]
    assert read_values(new, fields) == {
        name: close(value, rel=1e-9) for name, value in read_values(old, fields).items()
    }


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_the_buttons_of_released_workbooks_still_work(calc, folder):
    for name, button, status in (
        ("simulation", "Simulate", "simulation_status"),
        ("simulation", "Run study", "study_status"),
        ("beam", "Find layouts", "sizing_status"),
        *[("ec2", "Find layouts", "sizing_status")] * (folder != FORMATS[0]),
    ):
        calc.open(folder / f"{name}.xlsm")
        calc.put({"in_fc": 33})
        calc.press(button)
        assert calc.get(status)[0].startswith("Up to date")


def test_the_second_formats_schedule_keeps_its_columns_and_gains_the_later_checks(calc):
    calc.open(FORMATS[1] / "schedule.xlsm")
    (before,) = (row for row in calc.grid("Verdicts!A1:AN9") if row[0] == "name")
    calc.menu("RunSchedule")
    (after,) = (row for row in calc.grid("Verdicts!A1:AN9") if row[0] == "name")
    assert after[:36] == before[:36] and after[36:38] == ["curtailment", "outer_layer"]


@pytest.mark.parametrize("name", library.SHIPPED)
def test_the_shipped_workbooks_are_not_stale(name):
    fresh = library.same_workbook(library.shipped(name), (WORKBOOKS / name).read_bytes())
    assert fresh, "run: nsm-xl build workbooks --workbooks-only --force"
