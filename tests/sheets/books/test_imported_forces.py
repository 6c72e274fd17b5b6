"""The member workbook, with an export on a sheet of the user's."""

import csv
import re

import pypdf
import pytest
from cases import ROOT
from desks import Desk

from nsm_xl.inputs.book import first_cell
from nsm_xl.inputs.cells import address
from nsm_xl.sheets.books.member_book import BLANK, member_draft
from nsm_xl.sheets.macros import run_macro


def rows_of(name):
    def typed(text):
        return float(text) if re.fullmatch(r"-?[\d.]+", text) else text or None

    lines = (ROOT / "tests" / "inputs" / "forces" / name).read_text().splitlines()
    return [list(map(typed, row)) for row in csv.reader(lines)]


SLAB, EXPORT = rows_of("slab.csv"), rows_of("slab-forces.csv")
KINDS = [["Cases"], ["case", "kind"], *SLAB[-5:]]


def slab(runs=True):
    def records(header, *rows):
        return [dict(zip(header, row, strict=True)) for row in rows]

    tables = {"Bars": records(*SLAB[5:8]), "NSM": records(*SLAB[10:14]) if runs else []}
    return member_draft(BLANK | records(*SLAB[1:3])[0] | {"add_self_weight": "no"}, tables)


def test_check_lists_the_cases_and_gives_a_verdict_only_once_they_are_copied():
    draft = slab()

    def add(title, rows):
        sheet = draft.sheet(title, [80])
        for at, row in enumerate(rows):
            sheet.put_row(at, row, {})

    add("From ETABS", EXPORT)
    for _ in range(2):
        run_macro("CheckMember", draft)
        listed = [list(filter(None, row)) for row in draft.view("member_notes").grid[-7:]]
        assert (first_cell(draft, "member_verdict"), listed) == (None, KINDS)
    add("Sheet2", listed)
    run_macro("CheckMember", draft)
    assert first_cell(draft, "member_verdict") == "PASS" and "at 0.95 " in first_cell(draft, "member_message")


@pytest.mark.slow
@pytest.mark.parametrize("host", ["calc", "excel"])
def test_the_buttons_in_a_host(calc, tmp_path, host):
    desk = Desk(calc, host, tmp_path)
    (tmp_path / "slab.xlsm").write_bytes(slab(runs=False).save())
    calc.open(tmp_path / "slab.xlsm")
    for title, rows in {"Export": EXPORT, "Cases": KINDS}.items():
        calc.add_sheet(title)
        calc.put({f"{title}!A1:{address(len(rows) - 1, 14)}": [[*row, *[None] * (15 - len(row))] for row in rows]})
    desk.run("CheckMember")
    assert desk.get("verdict") == ["FAIL"]
    desk.run("ProposeNsm")
    desk.run("CheckMember")
    assert desk.get("verdict") == ["PASS"] and '"Export", "Cases" will not mark' in desk.says("member")
    if host == "calc":
        desk.press("Calc. sheet")
        desk.press("Drawing")
        assert 'sheet "Export" of slab.xlsm' in pypdf.PdfReader(tmp_path / "slab.pdf").pages[1].extract_text()
        assert (tmp_path / "slab drawing.dxf").exists()
