import io
import random
import re
from pathlib import Path

import openpyxl
import pypdf
import pytest
import typst
from cases import BEAMS_CSV, WORKBOOKS, beam, building, lab, random_beam, table, write_csv

import nsm_xl as nsm
from nsm_xl.inputs.record import record_of
from nsm_xl.mechanics.rotation.strengthening import least_end_moment
from nsm_xl.sheets.calculation import documents
from nsm_xl.sheets.calculation.documents import Dossier
from nsm_xl.sheets.calculation.filled import filled_beam

CJK = "梁の補強"
TYPED = ["=1+1", "#panic()", "$x$", "<b>", "Žluťoučký é", CJK, "@SUM(1)", '"]}\\']


def pages(pdf):
    reader = pypdf.PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
    return [re.sub(r"\s+", " ", page.extract_text()) for page in reader.pages]


def edited(name, path, **cells):
    book = openpyxl.load_workbook(WORKBOOKS / name)
    for cell, value in cells.items():
        ((sheet, address),) = book.defined_names[cell].destinations
        book[sheet][address.replace("$", "")] = value
    book.save(path)
    return path


@pytest.mark.parametrize(
    "name, parts",
    [
        ("beam.xlsm", ["PASS", "Total load", "Shukri, A. A. (2019)", "not checked against", "characteristic"]),
        ("anchorage.xlsm", ["PASS", "Threshold spacing", "Zhang, S. S. & Yu, T. (2017)", "Partial factor on bond"]),
        ("simulation.xlsm", ["NO VERDICT", "SNC12", "Factored capacity", "Peak load"]),
    ],
)
def test_a_sheet_from_each_form(cli, name, parts):
    assert cli("sheet", WORKBOOKS / name, "--out", "s.pdf")[0] == 0
    printed = pages("s.pdf")
    for part in [*parts, "Not checked: shear, fire, fatigue"]:
        assert part in " ".join(printed)
    for number, page in enumerate(printed, 1):
        assert all(
            part in page for part in ("Job number", f"nsm-xl {nsm.__version__}", f"Page {number} of {len(printed)}")
        )


def test_the_simulation_is_information_and_no_part_of_the_verdict(cli):
    strips = {"nsm_type": "strip", "t_nsm": 2, "h_nsm": 16, "groove_width": 6, "groove_depth": 24, "c_nsm": 12}
    fields = building(**strips, nsm_end=600, live_load=80)
    filled = filled_beam(record_of(fields))
    (separation,) = (each for each in filled.outcomes if each.name == "separation")
    assert least_end_moment(beam(fields)) / 1.5 < separation.demand < separation.limit and filled.verdict == "PASS"
    assert "no part of the verdict" in " ".join(pages(Dossier([filled]).pdf()))
    cli("sheet", write_csv("b.csv", [fields]), "--out", "b.xlsx")
    assert openpyxl.load_workbook("b.xlsx", data_only=True)["Summary"]["G4"].value == "PASS"


def test_the_xlsx_is_the_filled_template_and_reads_back(cli):
    edited("beam.xlsm", "in.xlsx", in_fc="4 ksi", in_by="AB", in_live_load=300)
    assert cli("sheet", "in.xlsx", "--out", "out.xlsx")[:2] == (0, "Verdict: FAIL\nWrote out.xlsx\n")
    assert cli("sheet", "out.xlsx", "--out", "a.pdf")[0] == cli("sheet", "in.xlsx", "--out", "b.pdf")[0] == 0
    assert pages("a.pdf") == pages("b.pdf") and "27.579" in " ".join(pages("a.pdf"))


@pytest.mark.parametrize(
    "name, cells, message",
    [
        ("beam.xlsm", {"in_gamma_M": None}, r"gamma_M \(cell E\d+\): is needed"),
        ("beam.xlsm", {"in_permanent_load": None}, r"permanent_load \(cell E\d+\): is needed"),
        ("beam.xlsm", {"in_Ef": 165}, r"Ef \(cell E\d+\): .*GPa"),
        ("beam.xlsm", {"nsm_format": 99}, 'format version "99".*Upgrade'),
        ("anchorage.xlsm", {"in_a_g": None}, "a_g .*is needed"),
        ("anchorage.xlsm", {"in_h_f": 30}, "h_f .*taller than its groove"),
    ],
)
def test_no_sheet_from_a_template_that_is_not_in_order(cli, name, cells, message):
    status, _, said = cli("sheet", edited(name, "in.xlsx", **cells), "--out", "s.pdf")
    assert status == 2 and re.search(message, said) and not Path("s.pdf").exists()


def test_a_table_without_loads_gives_capacities_and_no_verdict(cli):
    rows = [
        row for row in table(BEAMS_CSV.read_text()) if row["name"] in ("CB-S", "SNC8", "CBC8P1", "A2", "B2900", "F2C1")
    ]
    assert cli("sheet", write_csv("t.csv", rows), "--out", "all.pdf", "--summary")[0] == 0
    summary, *printed = pages("all.pdf")
    assert all(row["name"] in summary for row in rows) and "B2900 29.5 57.0" in summary
    assert sum("NO VERDICT" in page for page in printed) == len(rows) == 6
    assert not re.search(r"\b(PASS|FAIL)\b", summary + " ".join(printed))


def test_a_bad_row_of_a_table_costs_only_its_own_sheet(cli):
    write_csv("t.csv", [building(name="good"), building(name="bad", fc=-1), building(name="weak", live_load=300)])
    assert cli("sheet", "t.csv", "--out", "t.pdf")[0] == cli("sheet", "t.csv", "--out", "t.xlsx")[0] == 1
    assert re.search(r"good .* PASS .*bad .*NOT RUN fc \(cell \w+3\).*weak .* FAIL", pages("t.pdf")[0])
    book = openpyxl.load_workbook("t.xlsx", data_only=True)
    assert [cell.value for cell in book["Summary"]["G"][3:]] == ["PASS", "NOT RUN", "FAIL"]
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"] == ["Summary", "1 good", "3 weak"]


def test_a_fault_in_one_row_costs_only_its_own_sheet(cli, monkeypatch):
    monkeypatch.setattr(documents, "filled_beam", lambda r: 1 / 0 if r["name"].cell == "odd" else filled_beam(r))
    status, _, said = cli("sheet", write_csv("t.csv", [building(name="odd"), building(name="good")]), "--out", "t.pdf")
    assert status == 1 and "odd: an internal fault (ZeroDivisionError" in said
    assert re.search(r"odd .*NOT RUN an internal fault.*good .* PASS", pages("t.pdf")[0])


def test_any_kind_of_beam_prints():
    draw = random.Random(5)
    sheets = [filled_beam(record_of(random_beam(draw) | {"live_load": draw.uniform(0, 300)})) for _ in range(6)]
    text = " ".join(pages(Dossier(sheets, "random").pdf()))
    numbers = [tuple(map(int, found)) for found in re.findall(r"Page (\d+) of (\d+)", text)]
    lengths = [last for page, last in numbers if page == 1]
    assert len(lengths) == 7 and numbers == [(page + 1, last) for last in lengths for page in range(last)]
    assert not re.search(r"\b(nan|inf)\b", text)


def test_cjk_is_printed_in_the_machines_fonts():
    if CJK not in pages(typst.compile(CJK.encode()))[0]:
        pytest.skip("this machine has no font for Chinese or Japanese")
    assert CJK in pages(Dossier([filled_beam(record_of(lab("CB-S", name=CJK)))]).pdf())[0]


def test_what_users_type_stays_text(cli):
    write_csv("t.csv", [lab("CB-S", name=text, project=text, remark=text) for text in TYPED])
    for command, out in (("sheet", "s.pdf"), ("sheet", "s.xlsx"), ("simulate", "r.xlsx"), ("simulate", "r.csv")):
        assert cli(command, "t.csv", "--out", out, *["--summary"] * (out == "s.pdf"))[0] == 0
    printed = " ".join(pages("s.pdf"))
    assert [text for text in TYPED if text != CJK and printed.count(text) < 3] == []
    for path in ("s.xlsx", "r.xlsx"):
        cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row]
        assert {cell.value: cell.data_type for cell in cells if cell.value in TYPED} == dict.fromkeys(TYPED, "s")
    rows = table(Path("r.csv").read_text(encoding="utf-8"))
    assert [row["name"] for row in rows] == [row["remark"] for row in rows] == ["'" * (t[0] in "=@") + t for t in TYPED]
