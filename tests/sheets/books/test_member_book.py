"""The member workbook. Its example is the office beam, whose utilisations are from an independent program."""

import openpyxl
import pypdf
import pytest
from cases import table
from desks import Desk
from pytest import approx

from nsm_xl.inputs.book import first_cell
from nsm_xl.sheets import library
from nsm_xl.sheets.books import member_book, member_results
from nsm_xl.sheets.books.member_book import BLANK, member_draft
from nsm_xl.sheets.macros import run_macro

EXPECTED = {"Bending": 0.910, "Shear": 0.615, "Steel stress in service": 0.851}
FOOT, KIP = 304.8, 4.4482216


def checked(values=None, tables=None):
    draft = member_draft(BLANK | library.THREE_SPANS | (values or {}), library.THREE_SPANS_TABLES | (tables or {}))
    assert run_macro("CheckMember", draft) == ""
    return draft


def filled(draft, name):
    return [row for row in draft.read(name) if row[0] is not None]


def used(draft):
    return {title: share for title, share, *_ in filled(draft, "member_checks") if share != "met"}


def notes(draft):
    return [note for _, note in draft.view("member_notes").grid[2:] if note]


def test_the_example_shows_each_check_with_its_place_and_the_same_figures_in_its_charts():
    draft = checked()
    assert {title: used(draft)[title] for title in EXPECTED} == approx(EXPECTED, abs=0.01)
    assert first_cell(draft, "member_verdict") == "PASS, with warning" and "top grooves" in first_cell(
        draft, "member_message"
    )
    assert filled(draft, "member_checks")[0][2:] == ["█" * 9, "2.98 m, sagging"]
    x, sagging, hogging, *resisted, _, _, V, V_up, V_down, _, _ = zip(*filled(draft, "member_diagrams"), strict=True)
    shares = [M / M_Rd for demand, limit in zip((sagging, hogging), resisted) for M, M_Rd in zip(demand, limit) if M]  # noqa: B905
    assert max(shares) == approx(used(draft)["Bending"], rel=1e-4) and min(hogging) < 0 < max(sagging)
    shears = [each / (up if each > 0 else down) for each, up, down in zip(V, V_up, V_down, strict=True) if each]
    assert max(shears) == approx(used(draft)["Shear"], rel=1e-4) and (x[0], x[-1]) == (0, 20.5)
    first, *_, last = filter(None, V)
    assert first == approx(-last, rel=1e-3) and first > 0


def test_too_many_stations_are_thinned_without_losing_a_peak(monkeypatch):
    whole = filled(checked(), "member_diagrams")
    monkeypatch.setattr(member_results, "_MOST_STATIONS", 150)
    thinned = filled(checked(), "member_diagrams")
    assert len(thinned) <= 150 < len(whole)
    for column in range(len(whole[0])):
        kept, every = ([row[column] or 0 for row in rows] for rows in (thinned, whole))
        assert (min(kept), max(kept)) == (min(every), max(every))


def test_with_no_runs_it_checks_the_member_as_it_stands():
    draft = checked(tables={"NSM": []})
    assert first_cell(draft, "member_verdict") == "FAIL" and used(draft)["Bending"] > 1.05


def test_the_same_member_in_us_units_and_to_either_code():
    sizes = dict.fromkeys(("b", "h", "flange_b", "flange_t", "clear_cover", "d_link", "s_link", "support_width"), 25.4)
    sizes |= dict.fromkeys(("t_nsm", "h_nsm", "groove_width", "groove_depth", "c_nsm", "diameter", "spacing"), 25.4)
    sizes |= dict.fromkeys(("fy", "fyw", "Ef", "ffu"), 6.894757) | {"fc": 0.006894757, "from": FOOT, "to": FOOT}
    sizes |= dict.fromkeys(("w_permanent", "w_dead", "w_live"), 1e3 * KIP / FOOT)

    def in_us(row):
        return {name: value / sizes[name] if name in sizes else value for name, value in row.items()}

    spans = "+".join(f"{span / FOOT:.5f}" for span in (6500, 7500, 6500))
    tables = {title: list(map(in_us, rows)) for title, rows in library.THREE_SPANS_TABLES.items()}
    for code in ("EC2", "ACI"):
        si = checked({"design_code": code})
        us = checked(in_us(library.THREE_SPANS) | {"design_code": code, "print_units": "US", "spans": spans}, tables)
        assert used(us) == approx(used(si), rel=0.005) and " ft" in filled(us, "member_checks")[0][3]
        (x, M), (feet, kip_feet) = (
            map(max, zip(*(r[:2] for r in filled(d, "member_diagrams")), strict=True)) for d in (si, us)
        )
        assert (feet * FOOT, kip_feet * KIP * FOOT) == approx((1e3 * x, 1e3 * M), rel=0.002)


def test_the_form_and_the_tables_take_a_drawings_notation():
    bars = [{"face": "bottom", "n": "4H20"}, {"face": "top", "n": "2H20"}]
    bars += [{"face": "top", "n": "3H20", "from": f"{x} m", "to": f"{x + 4.5} m"} for x in (4.3, 11.7)]
    typed = {"spans": "6.5+7.5+6.5 m", "fc": "C30/37", "d_link": "H10@250", "s_link": None}
    assert used(checked(typed, {"Bars": bars})) == approx(used(checked()), rel=1e-3)


def test_all_that_is_wrong_is_listed_by_its_label_or_its_place():
    draft = checked({"h": "deep", "fy": None}, {"Links": [{"diameter": 10, "spacing": "wide"}]})
    listed = "\n".join(notes(draft))
    assert "Overall depth (cell C13)" in listed and "Yield strength of the bars" in listed
    assert "Links table, row 6, column C" in listed and first_cell(draft, "member_message").startswith("Not run.")
    assert used(draft) == {} and filled(draft, "member_diagrams") == [] and not first_cell(draft, "member_verdict")


def test_a_load_typed_under_the_form_is_not_passed_over_in_silence():
    draft = member_draft(BLANK | library.THREE_SPANS | {"support_type": "bearing"}, library.THREE_SPANS_TABLES)
    draft.put("Member", 120, 0, [["Crane load", None, 12], ["a remark"]])
    run_macro("CheckMember", draft)
    said = [note for note in notes(draft) if "Crane load 12" in note]
    assert any(note.startswith("Warning") for note in said) and "a remark" not in str(notes(draft))


def test_a_blank_one_asks_for_what_it_needs():
    draft = member_draft(BLANK, {})
    run_macro("CheckMember", draft)
    assert all(
        label in " ".join(notes(draft))
        for label in ("Spans", "Overall depth", "Cylinder strength", "Bars: that", "Live (0")
    )


def test_the_commands_read_one_that_was_filled_with_no_spreadsheet_program(cli):
    assert cli("new", "member", "m.xlsm")[0] == 0
    book = openpyxl.load_workbook("m.xlsm")
    for name, value in library.THREE_SPANS.items():
        ((title, cell),) = book.defined_names[f"in_{name}"].destinations
        book[title][cell] = value
    for title, rows in library.THREE_SPANS_TABLES.items():
        header = [cell.value for cell in book[title][5]]
        for number, row in enumerate(rows, 40):
            for name, value in row.items():
                book[title].cell(number, header.index(name) + 1, value)
    book["Bars"].title = "Rebar, as found"
    for name in book.defined_names.values():
        name.attr_text = name.attr_text.replace("'Bars'!", "'Rebar, as found'!")
    book.save("m.xlsx")
    (row,) = table(cli("check", "m.xlsx")[1])
    assert (row["verdict"], float(row["flexure"])) == ("PASS", approx(0.910, abs=0.01)) and "not read" not in row[
        "notes"
    ]
    assert cli("sheet", "m.xlsx", "--out", "m.pdf")[0] == 0
    assert "PASS" in pypdf.PdfReader("m.pdf").pages[0].extract_text()
    book.copy_worksheet(book["Links"])
    book.save("m.xlsx")
    assert "is a copy of a table" in cli("check", "m.xlsx")[2]


def test_the_first_screen_fits_a_laptop():
    """At 1366 by 768, Excel's ribbon and the taskbar leave about 1300 by 445 pixels."""
    draft = checked()
    widths = [width for column, width in enumerate(draft.sheets[0].widths) if column != 1]
    rows = max(2 * member_results.CHART_ROWS, 1 + len(filled(draft, "member_checks")))
    assert sum(widths) <= 1300 and member_book.BANNER_PIXELS + rows * member_results.ROW_PIXELS <= 445


@pytest.mark.parametrize("host", ["calc", pytest.param("excel", marks=pytest.mark.slow)])
def test_any_edit_makes_it_stale_until_it_is_checked(calc, tmp_path, host):
    desk = Desk(calc, host, tmp_path)
    desk.open("member")
    desk.recalculate()
    assert desk.get("verdict") == ["PASS, with warning"]
    for where, value in {
        "in_w_live": 31,
        "Member!C130": 5,
        "Bars!C6": 3,
        "Loads!H90": 1,
        "NSM!G9": None,
        "Links!A5": "mine",
    }.items():
        (before,) = desk.get(where)
        desk.put({where: value})
        said = desk.get("verdict", "member_status", "Bars!D1", "Checks!B1", "Notes!B1", "Diagrams!A2")
        assert all(text.startswith("STALE") for text in said), where
        desk.put({where: before})
    desk.change("Loads", "insert rows", 5)
    desk.put({"Loads!A6:I6": [["Safe", "live", *[None] * 5, 60, "3 m"]]})
    desk.run("CheckMember")
    assert desk.get("verdict") == ["FAIL"] and desk.says("member").startswith("Up to date")


@pytest.mark.slow
def test_its_buttons_write_the_sheet_and_the_drawing(calc, tmp_path):
    desk = Desk(calc, "calc", tmp_path)
    desk.open("member")
    for caption in ("Check", "Calc. sheet", "Drawing"):
        desk.press(caption)
    assert (tmp_path / "member drawing.dxf").exists()
    assert "Office beam" in pypdf.PdfReader(tmp_path / "member.pdf").pages[0].extract_text()


def runs_typed(draft):
    header, *rows = draft.sheet_view("NSM").grid[4:]
    return [dict(zip(header, row, strict=True)) for row in rows if row[1]]


def test_propose_asks_first_and_its_layout_passes_from_the_sheets():
    draft, asked = checked({"w_live": 32}), []
    before = runs_typed(draft)
    draft.put("NSM", 4, 20, [["remark (own)"], ["see drawing 4"]])
    draft.confirm = lambda question: asked.append(question) or len(asked) > 1
    assert run_macro("ProposeNsm", draft) == "" and "Your NSM was kept" in first_cell(draft, "member_message")
    assert "4 rows" in asked[0] and [row["from"] for row in runs_typed(draft)] == [row["from"] for row in before]
    assert run_macro("ProposeNsm", draft) == "" and first_cell(draft, "member_verdict").startswith("PASS")
    assert [row["from"] for row in runs_typed(draft)] != [row["from"] for row in before]
    assert runs_typed(draft)[0]["remark (own)"] == "see drawing 4" and notes(draft)[0].startswith("Proposed: ")
    assert "Warning: top grooves" in first_cell(draft, "member_message")


@pytest.mark.slow
def test_propose_changes_nothing_for_a_member_that_nsm_cannot_save():
    draft = checked({"w_live": 150})
    before = runs_typed(draft)
    run_macro("ProposeNsm", draft)
    assert runs_typed(draft) == before and notes(draft)[0].startswith("Propose did not find a layout")


@pytest.mark.slow
def test_propose_writes_a_product_of_the_users_own_in_us_units():
    values = {"print_units": "US", "design_code": "ACI", "spans": "2×20", "support_width": 12, "b": 14, "h": 24}
    values |= {"fc": 4000, "fy": 60, "fyw": 60, "clear_cover": 1.5, "d_link": "#3", "s_link": 6}
    tables = {"Bars": [{"face": face, "n": 3, "diameter": "#8"} for face in ("bottom", "top")]}
    tables["Products"] = [{"name": "Rod 3", "d_nsm": 0.375, "Ef": 19000, "ffu": 300, "price": 9}]
    draft = member_draft(BLANK | values | {"w_permanent": 1.2, "w_live": 2.0}, tables)
    run_macro("CheckMember", draft)
    assert first_cell(draft, "member_verdict") == "FAIL"
    assert run_macro("ProposeNsm", draft) == "" and first_cell(draft, "member_verdict").startswith("PASS")
    assert {row["product"] for row in runs_typed(draft)} == {"Rod 3"}
