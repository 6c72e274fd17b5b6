"""The kinds of workbook, their limits, and the buttons that read the same sheets."""

import shutil
import zipfile

import fake_mac
import fake_windows
import openpyxl
import pytest
import xlsxwriter
from cases import WORKBOOKS, table
from layouts import AT, WORKED, Layout, fields_of, labels, rows_of, sparse, told, values
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from nsm_xl import FileError, InputError
from nsm_xl.hosts.excel import book as excel
from nsm_xl.inputs.files import open_file, saved, xlsx
from nsm_xl.inputs.files.saved import Area, parse_area
from nsm_xl.inputs.measured import read_measured

STRUCK = {(3, column): {"font_strikeout": True} for column in range(23)}
FORMATS = {"span": '0.0,"m"', "nsm_end": '0.0\\"', "d_steel": '"#"0', "live_load": '0 "kN/m"'}
RICH = Layout(
    [
        sparse(b="Section (m)", dead_load="Dead load (N)"),
        [*labels(dead_load=None), "efu"],
        [*values(b=0.3, h=0.5, dead_load=15000, nsm_end=2.5, d_steel=8, live_load=16), 0.015],
        values(name="B2", b=None, h=0.5, dead_load=60000),
        values(name="B3", b=0.3, h=0.5, dead_load=15000),
    ],
    merged=[(0, 1, 0, 2), (0, 6, 1, 6), (2, 1, 3, 1)],
    styles=STRUCK
    | {(2, AT[name]): {"num_format": each} for name, each in FORMATS.items()}
    | {(2, 22): {"num_format": "0.0%"}},
    hidden_rows=[4],
    hidden_columns=[AT["fy"]],
)


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_each_kind_of_workbook_shows_the_same(plain_calc, tmp_path, suffix):
    plain_calc.open(RICH.save(tmp_path / "a.xlsx"))
    plain_calc.save(tmp_path / f"saved.{suffix}")
    first, second, third = (row.record for row in rows_of(tmp_path / f"saved.{suffix}"))
    changed = {"nsm_end": 63.5, "d_steel": 25.4, "w_live": 16, "efu": 0.015}
    assert fields_of(first) | {"live_load": 100} == WORKED | changed
    assert fields_of(second) == WORKED | {"name": "B2", "dead_load": 60}
    assert "Row 4 is struck out" in told(second) and "Row 5 is hidden" in told(third) and "fy (column M)" in told(first)
    assert "struck" not in told(third) and "Row 3" not in told(first)


@pytest.fixture
def template(tmp_path):
    """The schedule template, with cells merged and formatted, a row struck out, one hidden, and a column added."""
    book = openpyxl.load_workbook(shutil.copy(WORKBOOKS / "schedule.xlsm", tmp_path), keep_vba=True)
    sheet = book["Beams"]
    top = next(row for row in range(1, 20) if sheet.cell(row, 1).value == "name")
    at = {cell.value.split(" [")[0]: cell.column for cell in sheet[top] if cell.value}
    sheet.delete_rows(top + 1, 30)
    for row, name in enumerate(("B1", "B2", "B3"), top + 1):
        for field, value in (WORKED | {"name": name}).items():
            sheet.cell(row, at[field], value).font = Font(strike=name == "B2")
    sheet.merge_cells(
        start_row=top + 1, end_row=top + 2, start_column=at["permanent_load"], end_column=at["permanent_load"]
    )
    sheet.cell(top + 1, at["span"], 6).number_format = '0.0 "m"'
    sheet.cell(top + 3, at["nsm_end"], 24).number_format = '0\\"'
    sheet.row_dimensions[top + 3].hidden = True
    sheet.cell(top + 1, max(at.values()) + 1, 45)
    book.save(tmp_path / "schedule.xlsm")
    return tmp_path / "schedule.xlsm"


def from_the_file(cli, path):
    rows = table(cli("simulate", path)[1])
    assert ["no label" in rows[0]["notes"], "struck out" in rows[1]["notes"], "hidden" in rows[2]["notes"]] == [
        True
    ] * 3
    assert rows[0]["peak_load [kN]"] == rows[1]["peak_load [kN]"] != rows[2]["peak_load [kN]"]
    return [(row["name"], float(row["peak_load [kN]"]), row["notes"]) for row in rows]


def from_the_results(rows):
    _, header, *rows = rows
    return [(row[0], row[1], row[list(header).index("notes")]) for row in rows if row[0]]


@pytest.mark.filterwarnings("ignore:Print area")
def test_the_button_in_calc_reads_what_the_file_reader_does(cli, calc, template):
    calc.open(template)
    calc.put({"Beams!A1048576": " "})
    calc.menu("RunSchedule")
    assert from_the_results(calc.grid("Results!A1:Z9")) == from_the_file(cli, template)


@pytest.mark.filterwarnings("ignore:Print area")
def test_the_button_in_excel_does_too_and_a_mac_says_what_it_cannot_see(cli, template, monkeypatch):
    expected, windows = from_the_file(cli, template), fake_windows.Caller(template)
    excel.run("RunSchedule")
    assert from_the_results(windows.workbook["Results"].values) == expected
    mac = fake_mac.Caller(template, monkeypatch)
    excel.run("RunSchedule")
    results = from_the_results(mac.workbook["Results"].values)
    assert [row[:2] for row in results] == [row[:2] for row in expected] and "as they were last saved" in results[0][2]
    mac.workbook["Beams"].append(["B4"])
    excel.run("RunSchedule")
    assert "not read: any merged cells" in from_the_results(mac.workbook["Results"].values)[2][2]


@pytest.mark.parametrize("mode, stored, read", [("auto", 0, None), ("manual", 0, None), ("auto", 15, 15)])
def test_a_formula_that_was_never_calculated_is_not_a_zero(tmp_path, mode, stored, read):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.set_calc_mode(mode)
        Layout([labels(), values()]).put_on(book, sheet := book.add_worksheet())
        sheet.write_formula("G2", "=D2/400", None, stored)
    (row,) = rows_of(tmp_path / "a.xlsx")
    if read:
        assert fields_of(row.record) == WORKED
    else:
        with pytest.raises(InputError, match=r"dead_load \(cell G2\).*never calculated"):
            fields_of(row.record)


def test_a_formula_that_was_calculated_may_be_zero(plain_calc, tmp_path):
    plain_calc.open(Layout([labels(), values()]).save(tmp_path / "a.xlsx"))
    plain_calc.put({"G2": "=D2-6000"})
    plain_calc.save(tmp_path / "saved.xlsx")
    assert fields_of(rows_of(tmp_path / "saved.xlsx")[0].record)["dead_load"] == 0


@pytest.mark.parametrize("reference", ["Rev.A!$B$3", "='Rev.A'!B3", "$'Rev.A'.$B$3", "$'Rev.A'.$B$3:.$B$3"])
def test_a_sheets_name_may_have_a_dot(reference):
    assert parse_area(reference) == Area("Rev.A", 2, 1)


def with_a_log(path, rows, first_row):
    """A schedule, and a second sheet of many rows."""
    with xlsxwriter.Workbook(path) as book:
        Layout([labels(), values()]).put_on(book, book.add_worksheet("Beams"))
        Layout([first_row, [1]]).put_on(book, book.add_worksheet("Log"))
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    more = b"".join(b'<row r="%d"><c r="A%d"><v>1</v></c></row>' % (row, row) for row in range(3, rows + 1))
    parts["xl/worksheets/sheet2.xml"] = parts["xl/worksheets/sheet2.xml"].replace(
        b"</sheetData>", more + b"</sheetData>"
    )
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return path


def test_a_long_sheet_counts_only_if_it_is_chosen_and_is_refused_unparsed(tmp_path, monkeypatch):
    parsed, parse = [], xlsx._Parser.parse_row
    monkeypatch.setattr(xlsx._Parser, "parse_row", lambda self, row: parsed.append(1) or parse(self, row))
    assert len(rows_of(with_a_log(tmp_path / "a.xlsx", saved.MOST_ROWS + 1, ["time"]))) == 1
    assert len(rows_of(with_a_log(tmp_path / "a.xlsx", saved.MOST_ROWS + 1, labels()), "Beams")) == 1
    with pytest.raises(FileError, match=r'Sheet "Log" of a\.xlsx has more than the limit of 100,000 rows'):
        rows_of(tmp_path / "a.xlsx", "Log")
    assert len(parsed) < 1000


def test_a_sheet_in_the_users_own_words_does_not_rival_the_schedule(tmp_path):
    (row,) = rows_of(with_a_log(tmp_path / "a.xlsx", 2, ["Width", "Depth", "Span", "Cover", "Width"]))
    assert told(row.record) == 'not read: the table on sheet "Log"'


def test_a_measured_curve_takes_the_unit_of_its_number_format(tmp_path):
    curve = Layout(
        [["deflection", "load"], [1, 1000]],
        styles={(1, 0): {"num_format": '0.0\\"'}, (1, 1): {"num_format": '0 "lbs"'}},
    )
    view = open_file(curve.save(tmp_path / "a.xlsx")).sheets.view("Sheet1")
    assert read_measured(view.shown())[0] == pytest.approx([25.4, 4.4482], rel=1e-4)


@pytest.fixture
def footnoted(template):
    """The same, with fc 12¹ in its first row and a figure of it struck out in its third."""
    book = openpyxl.load_workbook(template, keep_vba=True)
    fc = next(cell for row in book["Beams"].iter_rows(max_row=20) for cell in row if cell.value == "fc [MPa]")
    fc.offset(1).value = CellRichText("12", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    fc.offset(3).value = CellRichText(TextBlock(InlineFont(strike=True), "1"), "20")
    book.save(template)
    return template


def assert_refused_as_seen(results):
    first, _, third = (notes for _, _, notes in from_the_results(results))
    assert 'has the mark "¹"' in first and "is struck out in part" in third


@pytest.mark.filterwarnings("ignore:Print area")
def test_the_button_in_excel_sees_styles_within_a_cell(footnoted):
    windows = fake_windows.Caller(footnoted)
    windows.api.SaveCopyAs = lambda path: shutil.copy(footnoted, path)  # the stand-in's own copy loses the styles
    excel.run("RunSchedule")
    assert_refused_as_seen(windows.workbook["Results"].values)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:Print area")
def test_the_button_in_calc_sees_styles_within_a_cell(calc, footnoted):
    calc.open(footnoted)
    calc.menu("RunSchedule")
    assert_refused_as_seen(calc.grid("Results!A1:AZ9"))


def test_a_form_is_read_as_it_is_seen(tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "ec2.xlsm", keep_vba=True)
    ((title, at),) = book.defined_names["in_fc"].destinations
    book[title][at.replace("$", "")] = CellRichText("12", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    book.save(tmp_path / "a.xlsm")
    assert rows_of(tmp_path / "a.xlsm")[0].record["fc"].cell == "12¹"
