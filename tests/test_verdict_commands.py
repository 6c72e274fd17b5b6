"""The check command, and a study of a utilisation."""

import re
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from cases import lab, table, write_csv
from members import EXPECTED, MEMBERS_CSV, member

from nsm_xl.jobs import batch


def test_the_members_meet_a_separate_program(cli):
    assert cli("check", MEMBERS_CSV, "--out", "r.csv")[0] == 0
    rows = table(Path("r.csv").read_text(encoding="utf-8"))
    assert list(rows[0])[:6] == ["name", "verdict", "utilisation", "governing", "notes", "flexure"]
    assert [(row["name"], row["verdict"]) for row in rows] == [(name, row["verdict"]) for name, row in EXPECTED.items()]
    for row in rows:
        for name, expected in list(EXPECTED[row["name"]].items())[2:]:
            if expected:
                assert float(row[name]) == pytest.approx(float(expected), rel=0.015, abs=0.001), (row["name"], name)
            elif name != "separation":  # which that program leaves out for a flanged section
                assert row[name] == "", (row["name"], name)


def test_a_refused_row_gives_its_whole_reason_and_costs_only_itself(cli):
    bad = member("floor slab", name="", b="wide", fy="", Level=2)
    status, out, said = cli("check", write_csv("m.csv", [member("curtailed steel"), bad, lab("A2")]))
    first, refused, tested = table(out)
    assert status == 1 and "3 members: 1 FAIL, 1 NO VERDICT, 1 NOT RUN." in said
    assert (first["verdict"], first["utilisation"], first["governing"]) == ("FAIL", "inf", "anchorage_length")
    assert (refused["name"], refused["verdict"], refused["flexure"]) == ("row 3", "NOT RUN", "")
    assert all(text in refused["notes"] for text in ("b (", "fy (", "not read: Level"))
    assert (tested["verdict"], tested["utilisation"]) == ("NO VERDICT", "")


def test_a_long_file_comes_back_in_order_from_every_core(cli, monkeypatch):
    monkeypatch.setattr(batch, "_CHECKS_TO_SHARE", 100)
    members = [member("stopped short" if i % 3 else "floor slab", name=f"S{i}") for i in range(130)]
    status, out, _ = cli("check", write_csv("many.csv", members))
    assert status == 0
    assert [(row["name"], row["verdict"]) for row in table(out)] == [
        (f"S{i}", "FAIL" if i % 3 else "PASS") for i in range(130)
    ]


def test_a_check_that_only_just_fails_is_never_rounded_to_its_limit(cli, monkeypatch):
    """The strip is 10 mm tall, and its groove must be 2 mm deeper."""
    path = write_csv("m.csv", [member("floor slab", groove_depth=depth) for depth in (11.999999, 12)])
    just, exact = table(cli("check", path)[1])
    assert just["verdict"] == "FAIL" and float(just["utilisation"]) == float(just["groove_depth"]) > 1
    assert (exact["verdict"], exact["groove_depth"]) == ("PASS", "1")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    lines = cli("check", path)[1].splitlines()
    assert lines[0].split() == ["name", "verdict", "utilisation", "governing"] and max(map(len, lines)) < 200
    assert lines[1].split() == ["floor", "slab", "FAIL", ">1", "groove_depth"]


def test_the_workbook_has_the_same_table_and_hides_checks_that_apply_to_none(cli):
    path = write_csv("m.csv", [member("curtailed steel"), member("floor slab")])
    assert cli("check", path, "--out", "r.xlsx")[0] == 0
    sheet = openpyxl.load_workbook("r.xlsx").active
    header, failed, passed = sheet.values
    assert list(header) == list(table(cli("check", path)[1])[0])
    assert failed[:4] == ("curtailed steel", "FAIL", 1e99, "anchorage_length") and passed[1] == "PASS"
    hidden = [header[each.min - 1 : each.max] for each in sheet.column_dimensions.values() if each.hidden]
    assert ("deflection_long",) in hidden
    assert all(failed[header.index(name)] is None for names in hidden for name in names)


def test_a_study_of_a_utilisation_meets_the_members_that_it_passes_through(cli):
    """The slab that is "stopped short" is the floor slab with its NSM's end at 1000 mm."""
    status, out, _ = cli(
        "study", MEMBERS_CSV, "--beam", "floor slab", "--vary", "nsm_end=150,1000", "--result", "shear"
    )
    assert status == 0
    for row, name in zip(table(out), ("floor slab", "stopped short"), strict=True):
        assert row["verdict"] == EXPECTED[name]["verdict"]
        assert float(row["separation"]) == pytest.approx(float(EXPECTED[name]["separation"]), rel=0.015)


def test_the_chart_marks_the_limit_and_passes_no_case_that_fails_elsewhere(cli):
    vary = ("--vary", "nsm_end=150,1000", "--vary", "w_live=7.5,12,100")
    assert cli("study", MEMBERS_CSV, "--beam", "floor slab", *vary, "--result", "flexure", "--out", "s.xlsx")[0] == 0
    with zipfile.ZipFile("s.xlsx") as archive:
        chart = archive.read("xl/charts/chart1.xml").decode()
    fixed = re.findall(r"<c:tx><c:v>(.*?)</c:v>", chart)
    assert fixed == ["limit, 1.0", "PASS", "FAIL", "FAIL, in another check", "FAIL, above the scale"]
    assert chart.count("<c:ser>") == 3 + len(fixed)
    data = openpyxl.load_workbook("s.xlsx")["Study chart"]
    marks = [fixed[1 + [cell.value is None for cell in row].index(False)] for row in data["L2:O7"]]
    assert marks == ["PASS", "FAIL, in another check", "FAIL", "FAIL", *["FAIL, above the scale"] * 2]
    assert [[cell.value for cell in row] for row in data["Q2:R3"]] == [[150, 1], [1000, 1]]


@pytest.mark.parametrize(
    "beam, vary, result, message",
    [
        (member("floor slab"), "w_live=1,2", "peak_load", "study a utilisation instead"),
        (member("floor slab"), "w_live=1,2", "sheer", "is not one of"),
        (member("floor slab"), "w_live=1,2", "deflection_long", "does not apply"),
        (member("warehouse beam"), "gamma_c=1.4,1.5", "utilisation", "plays no part"),
        (member("over a support"), "fc=30,40", "peak_load", "a section has none"),
        (lab("SNC8"), "fc=30,40", "utilisation", "No live load"),
    ],
)
def test_a_study_that_would_show_nothing(cli, beam, vary, result, message):
    status, _, said = cli("study", write_csv("m.csv", [beam]), "--vary", vary, "--result", result)
    assert status == 2 and message in said
