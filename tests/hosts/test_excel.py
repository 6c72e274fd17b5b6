"""All of the Excel add-in that can run without Excel: its VBA in an interpreter, and xlwings' own Python."""

import datetime
import functools
import importlib.resources
import json
import re
import shutil
import sys
import zipfile
from pathlib import Path
from xml.etree.ElementTree import fromstring

import fake_windows
import openpyxl
import pytest
import pyvbaanalysis
from cases import WORKBOOKS, building, form
from openxml_audit import FileFormat, OpenXmlValidator
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pytest import approx
from vba_excel import Excel, ribbon_buttons
from worksheet_cases import arguments, assert_expected

from nsm_xl.functions.catalogue import FUNCTIONS
from nsm_xl.hosts.excel import ribbon, setup, xlam
from nsm_xl.hosts.excel.book import ExcelBook
from nsm_xl.hosts.excel.vba_link import PAUSE
from nsm_xl.inputs.book import kind_of
from nsm_xl.inputs.files import open_file
from nsm_xl.sheets import library
from nsm_xl.sheets.kinds import KINDS
from nsm_xl.sheets.parts.buttons import BUTTON_MODULE, MACROS

PYTHON = r"C:\Users\Zoë Ng\nsm xl\.venv\Scripts\python.exe"
SPACING, EXPLAINED = "NSM_THRESHOLD_SPACING(30, 24)", 'NSM_EXPLAIN("NSM_THRESHOLD_SPACING", 30, 24)'
NOT_AVAILABLE = fake_windows.com_error(2042)


@pytest.fixture(scope="module")
def add_in(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "nsm_xl.xlam"
    path.write_bytes(xlam.build_xlam(PYTHON))
    return path


@pytest.fixture(scope="module")
def modules(add_in):
    with ExcelFile(add_in) as file:
        assert file.validate() == []
        return file.vba_modules()


@pytest.fixture(scope="module")
def excel(add_in):
    return Excel(add_in, fake_windows.Windows(add_in.parent))


@pytest.fixture
def fresh(tmp_path):
    """An Excel that has not yet called Python, with the add-in installed for this Python."""
    setup.install(tmp_path, mac=False)
    return Excel(tmp_path / xlam.FILE_NAME, fake_windows.Windows(tmp_path), str(tmp_path))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_from_its_wrapper_to_python(excel, name):
    result = excel.call(name, arguments(name))
    rows = result if isinstance(result, (tuple, list)) else [result]
    assert_expected(name, rows if isinstance(rows[0], (tuple, list)) else [rows])  # Excel takes a flat array for a row


def test_errors_are_error_values_in_cells_and_in_ranges(excel):
    VALUE, spacing = fake_windows.com_error(2015), approx(97.1, abs=0.05)
    assert excel.evaluate("NSM_BOND_STRENGTH(30, 2, 20, 150000, 6, 24, , 2, 60)") == approx(117.1, abs=1e-3)
    for bad in ("thirty", None, -30, "=NA()", "=1/0"):
        assert excel.call("NSM_THRESHOLD_SPACING", [bad, 24]) == VALUE
    assert excel.call("NSM_BOND_STRENGTH", [30, 2, 20, 150000, 6, 24, "=NA()"]) == VALUE
    assert excel.call("NSM_EXPLAIN", ["NSM_THRESHOLD_SPACING", "=NA()", 24]) == "fc: the cell holds the error #N/A"
    assert excel.call("NSM_THRESHOLD_SPACING", [[[30], ["x"]], 24]) == ((spacing,), (VALUE,))
    assert excel.call("NSM_THRESHOLD_SPACING", [[["x", 30]], 24]) == (VALUE, spacing)


@pytest.mark.parametrize(
    "caller, refused",
    [
        ({"formula": "=2*NSM_THRESHOLD_SPACING(f_c,24)"}, True),
        ({"formula": "=MAX(NSM_THRESHOLD_SPACING(f_c,24))"}, False),
        ({"formula": "=NSM_THRESHOLD_SPACING(f_c,24)", "hasarray": True}, False),
        ({"formula2": "=ROUND(@NSM_THRESHOLD_SPACING(f_c,24),1)"}, True),
        ({"formula2": "=NSM_THRESHOLD_SPACING(f_c,24)"}, False),
    ],
)
def test_a_cell_that_would_keep_only_a_ranges_first_result_shows_an_error(excel, monkeypatch, caller, refused):
    monkeypatch.setattr(excel, "caller", {"hasarray": False} | caller)
    result = excel.call("NSM_THRESHOLD_SPACING", [[[20], [30]], 24])
    assert result == (
        fake_windows.com_error(2015) if refused else ((approx(92.8, abs=0.05),), (approx(97.1, abs=0.05),))
    )
    assert excel.evaluate(SPACING) == approx(97.1, abs=0.05)


def test_true_a_date_and_an_error_cell_each_spoil_their_own_result(excel):
    VALUE, cells = fake_windows.com_error(2015), [[150000], [True], [datetime.datetime(2150, 1, 1)], ["=NA()"]]
    results = excel.call("NSM_BOND_STRENGTH", [30, 2, 20, cells, 6, 24])
    assert results == ((approx(61.805, abs=1e-3),), (VALUE,), (VALUE,), (VALUE,))


def test_a_run_that_is_stopped_or_broken_off_leaves_its_results_stale(press, monkeypatch):
    book = fake_windows.Caller(WORKBOOKS / "simulation.xlsm")
    book["in_fc"].value, pressed = 33, iter([False, True])
    with monkeypatch.context() as patch:
        patch.setattr("nsm_xl.hosts.excel.book._escape_pressed", lambda: next(pressed))
        press("RunStudy")
    assert book.alerts == ["You stopped it."] and [sheet for sheet, *_ in book.written] == ["nsm-xl"]
    put = ExcelBook.put
    with monkeypatch.context() as patch:
        patch.setattr(ExcelBook, "put", lambda self, title, *rest: title == "Curves" or put(self, title, *rest))
        press("RunSimulation")
    assert "did not take its value" in book.alerts[1] and book["simulation_inputs"][-1][1].value == "#stale"
    press("RunSimulation")
    assert book["simulation_message"].value == "Up to date." and book["simulation_inputs"][-1][1].value is None


def test_no_text_in_an_array_is_longer_than_vba_can_return(excel):
    labels, values = form(building(precracked="yes", nsm_end=0, h=900))
    (first,), _ = excel.call("NSM_EXPLAIN", ["NSM_SIMULATION", [labels], [values, values]])
    assert len(first) == 255 and first.endswith("…")


def test_a_whole_column_is_refused_before_it_is_read(excel):
    assert excel.evaluate('NSM_THRESHOLD_SPACING(Range("A:A"), 24)') == fake_windows.com_error(2015)
    assert "fc: has more than 1,000,000 cells" in excel.evaluate(
        'NSM_EXPLAIN("NSM_THRESHOLD_SPACING", Range("A:A"), 24)'
    )


def test_a_failed_start_is_tried_once_and_again_after_a_pause(fresh):
    fresh.windows.refusal = "Could not create Python process.\nError message: Access is denied.\nCommand: x"
    then = datetime.datetime(2026, 3, 1, 23, 59, 55)
    for seconds, starts in ((0, 1), (PAUSE - 1, 1), (PAUSE + 1, 2), (-3600, 3)):  # at last the clocks go back
        fresh.app.interpreter.freeze(then + datetime.timedelta(seconds=seconds))
        assert [fresh.evaluate(SPACING) for _ in range(3)] == [NOT_AVAILABLE] * 3 and len(fresh.started) == starts
    why = "Python did not start. Could not create Python process. Error message: Access is denied."
    assert fresh.evaluate(EXPLAINED) == f"{why} Use NSM > Check installation, or nsm-xl doctor."
    assert fresh.click("Check installation")[0].startswith(why) and len(fresh.started) == 4
    fresh.windows.refusal = ""
    assert fresh.click("Check installation")[0].startswith("All is well")
    assert fresh.evaluate(SPACING) == approx(97.1, abs=0.05) and len(fresh.started) == 5


def test_a_server_that_dies_is_started_again_but_not_for_ever(fresh):
    fresh.windows.deaths = 1
    assert fresh.evaluate(SPACING) == approx(97.1, abs=0.05) and len(fresh.started) == 2
    fresh.windows.deaths = 4
    assert fresh.evaluate(SPACING) == NOT_AVAILABLE and "RPC server is unavailable" in fresh.evaluate(EXPLAINED)


def test_a_fault_in_one_function_does_not_restart_the_server(fresh, monkeypatch):
    assert fresh.evaluate(EXPLAINED) == "OK"
    monkeypatch.setattr("nsm_xl.hosts.excel.udfs.call", lambda *_: {}["lost"])
    assert fresh.evaluate(SPACING) == fake_windows.com_error(2036)
    assert fresh.evaluate(EXPLAINED) == "an internal fault (KeyError: 'lost')" and len(fresh.started) == 1


def test_the_ribbon_has_each_kind_and_each_macro(add_in):
    tags = [(button["onAction"], button.get("tag")) for button in ribbon_buttons(add_in)]
    wanted = [*(("NSM_OnNew", kind) for kind in KINDS), *(("NSM_OnMacro", macro) for macro in MACROS)]
    assert tags == [*wanted, ("NSM_OnCheck", None)]


def test_the_ribbon_with_no_workbook_open(fresh, tmp_path, monkeypatch):
    monkeypatch.setenv("NSM_XL_WORKBOOKS", str(tmp_path / "mine"))
    fresh.name = None
    assert fresh.click("Simulate")[0].startswith("Open one of nsm-xl's workbooks first")
    assert [fresh.click(caption) for caption in (*KINDS.values(), KINDS["beam"])] == [[]] * (len(KINDS) + 1)
    assert [kind_of(open_file(Path(path))) for path in fresh.opened] == [*KINDS, "beam"]
    assert Path(fresh.opened[-1]) == tmp_path / "mine" / "beam 2.xlsm"
    monkeypatch.setenv("NSM_XL_WORKBOOKS", fresh.opened[-1])
    assert "beam 2.xlsm" in fresh.click(KINDS["beam"])[0] and len(fresh.opened) == len(KINDS) + 1


def test_check_installation_shows_what_the_doctor_finds(fresh, monkeypatch):
    monkeypatch.setattr(xlam, "__version__", "9.9")
    assert "but 9.9 is installed.\nMend: Close the spreadsheet" in fresh.click("Check installation")[0]


def audited(path):
    return [str(error) for error in OpenXmlValidator(FileFormat.MICROSOFT_365).validate(path).errors]


@pytest.mark.parametrize("name", library.SHIPPED)
def test_the_workbooks_are_valid_open_xml(name):
    assert audited(WORKBOOKS / name) == []


def test_the_ribbon_has_only_attributes_of_its_schema():
    """One unknown attribute makes Excel drop the whole tab in silence, and the audit lets those of a button pass."""
    data = importlib.resources.files("openxml_audit") / "data/openxml/schemas"
    types = json.loads((data / "schemas_microsoft_com_office_2009_07_customui.json").read_bytes())["Types"]
    elements = list(fromstring(ribbon.ribbon()).iter())
    for element in elements:
        named = (each for each in types if each["Name"].endswith("/mso14:" + element.tag.partition("}")[2]))
        assert any(set(element.attrib) <= {a["QName"][1:] for a in each.get("Attributes", [])} for each in named)
    identifiers = [element.get("id") for element in elements if element.get("id")]
    assert len(set(identifiers)) == len(identifiers) > len(KINDS)


def test_the_add_in_and_its_ribbon_are_valid_open_xml(add_in, tmp_path, monkeypatch):
    assert audited(add_in) == []
    good = ribbon.ribbon()
    for right, wrong in ((b'size="large"', b'size="huge"'), (b"group", b"panel")):
        monkeypatch.setattr(ribbon, "ribbon", functools.partial(good.replace, right, wrong))
        (tmp_path / "wrong.xlam").write_bytes(xlam.build_xlam(PYTHON))
        assert audited(tmp_path / "wrong.xlam"), wrong


def test_the_file_is_an_add_in_for_this_python(add_in, modules):
    assert b"ms-excel.addin.macroEnabled" in zipfile.ZipFile(add_in).read("[Content_Types].xml")
    settings = xlam.read_settings(add_in)
    assert (settings["INTERPRETER_WIN"], settings["ADD_WORKBOOK_TO_PYTHONPATH"]) == (PYTHON, "false")
    assert 'PROJECT_NAME As String = "nsm_xl"' in modules["xlwings"]
    assert modules["Module1"].isascii() and max(map(len, modules["Module1"].splitlines())) < 1024
    assert re.findall(r'MacroOptions Macro:="(\w+)"', modules["Module1"]) == list(FUNCTIONS)


def test_no_workbook_can_choose_the_interpreter_or_supply_code(modules):
    assert 'SheetExists(ActiveWorkbook, PROJECT_NAME & ".conf")' not in modules["xlwings"]
    assert '".py"' not in modules["xlwings"] and '"directory"' not in modules["xlwings"]


def lint_errors(path):
    found = pyvbaanalysis.analyze_workbook(path)
    return [
        (module, each.message) for module, listed in found.items() for each in listed if each.severity.name == "ERROR"
    ]


@pytest.mark.parametrize("mac", [False, True])
def test_the_vba_passes_the_linter(tmp_path, mac):
    (tmp_path / "a.xlam").write_bytes(xlam.build_xlam(sys.executable, mac))
    # xlwings uses the class Dictionary only under #If Mac, which the linter does not take into account.
    errors = [(module, message.split()[0]) for module, message in lint_errors(tmp_path / "a.xlam")]
    assert errors == ([] if mac else [("xlwings", "'Dictionary'")])
    assert ("Dictionary" in ExcelFile(tmp_path / "a.xlam").module_names()) == mac


@pytest.mark.parametrize("name", [name for name in library.SHIPPED if name.endswith(".xlsm")])
def test_each_button_leads_to_a_macro_of_the_add_in(modules, name):
    path = WORKBOOKS / name
    with ExcelFile(path) as file, zipfile.ZipFile(path) as archive:
        source = file.get_module("Module1")
        drawings = "".join(archive.read(part).decode() for part in archive.namelist() if part.endswith(".vml"))
    bound = set(re.findall(r"FmlaMacro>\[0\]!(\w+)", drawings))
    assert bound and bound <= set(MACROS) and lint_errors(path) == []
    assert BUTTON_MODULE.strip() in source.replace("\r\n", "\n")
    assert all(f"Public Sub NSM_{macro}()" in modules["Module1"] for macro in bound)
    ExcelApplication().add_module(source, name="Buttons")


@pytest.fixture
def press(excel):
    """Runs a macro of the add-in, from its VBA on."""

    def run(macro):
        assert excel.run(f"NSM_{macro}") == []

    return run


def test_simulate_through_book_caller(press):
    book = fake_windows.Caller(WORKBOOKS / "simulation.xlsm")
    longer = sum(row[0].value is not None for row in book["curve_load"])
    for name in ("d_nsm", "groove_width", "groove_depth"):
        book[f"in_{name}"].value *= 8 / 12
    press("RunSimulation")
    loads = [row[1].value for row in book["curve_load"] if row[1].value is not None]
    assert book["out_peak_load"].value == max(loads) == approx(141.5, abs=0.1) and len(loads) < longer
    assert (book["out_failure_mode"].value, book["simulation_message"].value) == ("crushing", "Up to date.")
    book["in_Ec"].value = "#N/A"
    press("RunSimulation")
    assert re.fullmatch(r"Not run. Ec \(cell C\d+\): the cell holds the error #N/A", book["simulation_message"].value)
    assert book["out_peak_load"].value is None and not any(cell.value for row in book["curve_load"] for cell in row)
    assert book.alerts == [] and book.app.status_bar is False


def test_the_other_macros_through_book_caller(press, tmp_path):
    book = fake_windows.Caller(WORKBOOKS / "schedule.xlsm")
    book.workbook["Beams"]["A12"].value, book.workbook["Beams"]["A12"].data_type = "=1+1", "s"
    press("RunSchedule")
    name, peak = book.workbook["Results"]["A8":"B8"][0]
    assert (name.value, name.data_type, peak.value) == ("=1+1", "s", approx(78.3, abs=0.1))
    press("SizeBeam")
    assert re.fullmatch('"Find layouts" works on a workbook made by: nsm-xl new .*beam', *book.alerts)

    book = fake_windows.Caller(WORKBOOKS / "simulation.xlsm")
    book["study_field_2"].value = None
    press("RunStudy")
    assert book["study_message"].value == "Up to date. 8 of 8 cases ran."

    book = fake_windows.Caller(tmp_path / shutil.copy(WORKBOOKS / "beam.xlsm", tmp_path))
    book["sizing_moment"].value = 180
    press("SizeBeam")
    press("PrintSheet")
    assert book["sizing_layouts"][0][0].value == "1 bar Ø8"
    assert (tmp_path / "beam.pdf").read_bytes().startswith(b"%PDF")


def test_a_sheet_whose_name_has_a_dot_which_excel_leaves_unquoted(press, tmp_path):
    workbook = openpyxl.load_workbook(WORKBOOKS / "simulation.xlsm")
    workbook["Simulation"].title = "Rev.A"
    for name in workbook.defined_names.values():
        name.attr_text = re.sub(r"^'?Simulation'?!", "Rev.A!", name.attr_text)
    workbook.save(tmp_path / "dotted.xlsx")
    book = fake_windows.Caller(tmp_path / "dotted.xlsx")
    book["in_nsm_type"].value = "none"
    press("RunSimulation")
    assert book.alerts == [] and book["out_peak_load"].value == approx(78.3, abs=0.1)
