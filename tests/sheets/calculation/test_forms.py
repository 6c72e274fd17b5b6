"""The templates as a designer fills them."""

import re
import shutil

import openpyxl
import pytest
from cases import ROOT, WORKBOOKS, table, write_csv
from members import checked, member
from pytest import approx

import nsm_xl as nsm
from nsm_xl.inputs.book import form_record
from nsm_xl.inputs.files import open_file
from nsm_xl.sheets.calculation.cells import grid
from nsm_xl.sheets.calculation.documents import form_sheets
from nsm_xl.sheets.calculation.templates import member_template

NO_GROOVES = dict.fromkeys(("in_groove_width", "in_groove_depth", "in_c_nsm"))


def place(book, name):
    ((title, address),) = book.defined_names[name].destinations
    return book[title][address.replace("$", "")]


def test_the_existing_member_is_checked_in_the_cells_and_on_its_sheet(cli, plain_calc, tmp_path):
    """The T-beam's design moment is 523.1 kN·m, and it resists 469 without its strips."""
    plain_calc.open(WORKBOOKS / "ec2.xlsm")
    plain_calc.put({"in_nsm_type": "none", "in_Ef": None, "in_t_nsm": "thin"})
    title, verdict, share, idle, mends = plain_calc.get(
        "Calculation!A1", "verdict", "utilisation_1", "idle_Ef", "mends"
    )
    assert (title[:28], verdict, idle) == ("Member without strengthening", "FAIL", 1)
    assert share == approx(523.1 / 469, abs=1e-3) and "needs strengthening" in mends
    plain_calc.put({"in_w_live": 12})
    assert plain_calc.get("verdict") == ["PASS"]
    plain_calc.save(tmp_path / "bare.xlsx")
    assert cli("sheet", "bare.xlsx", "--out", "again.xlsx")[1].startswith("Verdict: PASS")
    assert form_record(open_file(tmp_path / "again.xlsx"))["nsm_type"].cell == "none"
    plain_calc.put({"in_nsm_type": None})
    plain_calc.save(tmp_path / "blank.xlsx")
    assert (
        plain_calc.get("verdict") == ["INCOMPLETE"] and table(cli("check", "blank.xlsx")[1])[0]["verdict"] == "NOT RUN"
    )


@pytest.mark.slow
def test_a_bare_member_is_sized_and_strengthened_by_its_buttons(calc):
    calc.open(WORKBOOKS / "ec2.xlsm")
    calc.put({"in_nsm_type": "none", "in_n_nsm": None, "in_t_nsm": None, "in_h_nsm": None, **NO_GROOVES})
    calc.press("Find layouts")
    calc.put({"in_s_nsm": None})
    calc.press("Use layout")
    verdict, kind = calc.get("verdict", "in_nsm_type")
    assert verdict == "PASS" and kind in ("bar", "strip")


@pytest.mark.parametrize(
    "kind, sizes",
    [("ec2", ["→ 8 mm", "→ 23 mm", "→ 11.5 mm"]), ("aci", ["→ 0.563 in", "→ 0.563 in", "→ 0.281 in"])],
)
def test_blank_grooves_show_the_sizes_that_are_used(cli, plain_calc, tmp_path, kind, sizes):
    """A strip of 2.5 × 15 needs 7.5 × 22.5 mm, and a #3 bar 9/16 in each way."""
    plain_calc.open(WORKBOOKS / f"{kind}.xlsm")
    plain_calc.put(NO_GROOVES)
    book = openpyxl.load_workbook(WORKBOOKS / f"{kind}.xlsm")
    assert plain_calc.get(*(f"Calculation!{place(book, name).offset(0, 1).coordinate}" for name in NO_GROOVES)) == sizes
    plain_calc.save(tmp_path / "mine.xlsx")
    (row,) = table(cli("check", "mine.xlsx")[1])
    assert [float(row["flexure"])] == approx(plain_calc.get("utilisation_1"), rel=1e-3)
    assert f"groove_width = {sizes[0][2:5]}" in row["notes"]


@pytest.mark.slow
def test_the_research_template_has_usual_grooves_too(cli, plain_calc, tmp_path):
    plain_calc.open(WORKBOOKS / "beam.xlsm")
    plain_calc.put(NO_GROOVES)
    plain_calc.save(tmp_path / "mine.xlsx")
    (filled,) = form_sheets(open_file(tmp_path / "mine.xlsx")).beams
    assert plain_calc.get("verdict", "utilisation_1") == [filled.verdict, approx(filled.outcomes[0].utilisation)]


def test_side_nsm_has_no_usual_height():
    with pytest.raises(nsm.InputError, match="c_nsm"):
        checked(member("new column", nsm_position="side", c_nsm=None))


@pytest.mark.slow
def test_a_refusal_names_the_label_beside_the_cell(calc, tmp_path):
    calc.open(shutil.copy(WORKBOOKS / "aci.xlsm", tmp_path))
    calc.put({"in_n_nsm": None, "in_s_nsm": None})
    assert calc.get("statement")[0].startswith("Number of bars or strips: is needed")
    calc.put({"in_n_nsm": 3, "in_span": 2400})
    assert calc.get("statement")[0].startswith("Span: must be from 0.656 to 328 ft")
    calc.press("Calculation sheet")
    assert re.search(r"Span \(cell B\d+\): must be from 0.656 to 328 ft, but is 2400", calc.get("sheet_status")[0])


def test_a_printed_verdict_goes_when_an_input_changes(calc, tmp_path):
    calc.open(shutil.copy(WORKBOOKS / "ec2.xlsm", tmp_path))
    calc.press("Calculation sheet")
    assert calc.get("sheet_status")[0].endswith("Verdict: PASS.")
    calc.put({"in_w_live": 40})
    assert calc.get("verdict", "sheet_status") == ["FAIL", "An input has changed since the last sheet was printed."]
    calc.open(shutil.copy(ROOT / "tests/released/format-3/ec2.xlsm", tmp_path / "old.xlsm"))
    calc.press("Calculation sheet")
    assert re.fullmatch(r"Written: .*old\.pdf", calc.get("sheet_message")[0])


@pytest.mark.slow
def test_lengths_along_a_us_member_are_all_in_feet_but_stored_ones_keep_their_inches(cli):
    assert cli("new", "aci", "new.xlsx")[0] == 0
    book = openpyxl.load_workbook("new.xlsx", data_only=True)
    names = ("span", "nsm_end", "nsm_length", "curtail_end", "Es", "unit_weight")
    cells = [place(book, f"in_{name}") for name in names]
    assert [(cell.value, cell.offset(0, 1).value) for cell in cells] == [
        *[(None, "ft")] * 4,
        (29000, "ksi"),
        (150, "lb/ft³"),
    ]
    for path, inches in ((WORKBOOKS / "aci.xlsm", 9), (ROOT / "tests/released/format-3/aci.xlsm", 6)):
        assert form_sheets(open_file(path)).beams[0].values["nsm_end"] == approx(inches * 25.4)


def test_nothing_that_a_us_template_shows_is_in_si():
    book = openpyxl.load_workbook(WORKBOOKS / "aci.xlsm", data_only=True)
    sheets = [sheet for sheet in book if sheet.sheet_state == "visible"]
    texts = [str(cell) for sheet in sheets for row in sheet.values for cell in row]
    texts += [rule.prompt or "" for sheet in sheets for rule in sheet.data_validations.dataValidation]
    assert [text for text in texts if re.search(r"\b(mm|MPa|kN)\b", text)] == []


def test_the_notes_of_a_us_row_are_in_us_units():
    notes = checked(member("new column", print_units="US")).results()["notes"]
    assert "3.937 to 7.874 in wide" in notes and not re.search(r"\d (mm|MPa)", notes)


@pytest.mark.parametrize("typed, weight", [(None, 25), (24, 24), ("150 pcf", 23.563), ("150 lb/ft³", 23.563)])
def test_the_self_weight_follows_the_unit_weight(typed, weight):
    """The T-beam has 0.3375 m² of concrete, and spans 7.5 m."""
    moment = checked(member("office T-beam", unit_weight=typed)).by_name["flexure"].demand / 1e6
    assert moment == approx((1.35 * (20 + 0.3375 * weight) + 1.5 * 24) * 7.5**2 / 8, rel=1e-5)


def test_a_lightweight_concrete_is_refused(cli):
    said = cli("check", write_csv("t.csv", [member("office T-beam", unit_weight=17)]))[2]
    assert re.search("unit_weight .*must be from 21 to 40 kN/m³", said)


@pytest.mark.parametrize("kind, code", [("ec2", "EC2"), ("aci", "ACI")])
def test_a_span_and_its_checks_fit_the_first_screen(kind, code):
    book, template = openpyxl.load_workbook(WORKBOOKS / f"{kind}.xlsm"), member_template(code)
    inputs = [f"in_{name}" for name in (*member("new column"), "P2_at", "c_steel2") if name in template.fields]
    inputs = [name for name in inputs if place(book, name).column != 5 or place(book, name).row < 45]
    checks = [f"check_{n}" for n, check in enumerate(template.calculation.checks, 1) if not check.declared.yes_or_no]
    assert len(inputs) > 25 and max(place(book, name).row for name in inputs + checks) <= grid.TOP + grid.FIRST_SCREEN
    assert place(book, "in_P1_live").offset(0, 1) is place(book, "in_P2_live")
