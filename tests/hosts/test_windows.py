"""Excel's own route under Wine: the built add-in's VBA, xlwings' real DLL and COM server, and Windows' CPython."""

import contextlib
import datetime
import json
import re
import shutil
from pathlib import Path

import fake_windows
import pytest
import real_wine
from cases import ROOT, buttons
from pytest import approx
from real_wine import windows_path
from vba_excel import Excel
from worksheet_cases import arguments, assert_expected

from nsm_xl.functions.catalogue import FUNCTIONS
from nsm_xl.hosts.excel import xlam
from nsm_xl.inputs.book import kind_of
from nsm_xl.inputs.files import open_file
from nsm_xl.sheets import library
from nsm_xl.sheets.kinds import KINDS
from nsm_xl.sheets.parts.buttons import MACROS

pytestmark = pytest.mark.skipif(bool(real_wine.why_not()), reason=real_wine.why_not() or "")

SPACING, EXPLAINED = "NSM_THRESHOLD_SPACING(30, 24)", 'NSM_EXPLAIN("NSM_THRESHOLD_SPACING", 30, 24)'
INSTALL = "from nsm_xl.cli import main; raise SystemExit(main(['install']))"
RIGHT, VALUE, NOT_AVAILABLE = approx(97.1, abs=0.05), fake_windows.com_error(2015), fake_windows.com_error(2042)


class User:
    """Someone with Excel, who has nsm-xl's folder and its environment. Excel's current folder is their Downloads."""

    def __init__(self, home):
        real_wine.prepare()
        self.home, self.folder, self.downloads = home, home / "nsm-xl", home / "Downloads"
        self.python = real_wine.make_environment(self.folder / ".venv")
        self.packages = self.folder / ".venv/Lib/site-packages"
        self.add_in = home / "AppData/Microsoft/Excel/XLSTART" / xlam.FILE_NAME
        self.workbooks = home / "nsm-xl workbooks"
        for folder in (self.add_in.parent.parent, self.downloads):
            folder.mkdir(parents=True)
        for name in ("install.cmd", "run.py", "pyproject.toml"):
            shutil.copy(ROOT / name, self.folder)

    def windows(self, **variables):
        return real_wine.running(self.home, self.downloads, **variables)

    def run(self, *command, **variables):
        with self.windows(**variables) as windows:
            return windows.run([windows_path(word) if isinstance(word, Path) else word for word in command])

    def nsm_xl(self, *words, **variables):
        return self.run(self.python, "-P", "-X", "utf8", "-m", "nsm_xl", *words, **variables)

    def double_click(self, path):
        with real_wine.running(self.home, self.folder, PATH=rf"{path};C:\windows\system32") as windows:
            return windows.run(rf'cmd /c "{windows_path(self.folder)}\install.cmd"')

    @contextlib.contextmanager
    def excel(self, add_in=None, **variables):
        with self.windows(**variables) as windows:
            yield Excel(add_in or self.add_in, windows, windows_path(self.add_in.parent))


@contextlib.contextmanager
def lost(path):
    path.rename(aside := path.with_name("aside"))
    try:
        yield
    finally:
        aside.rename(path)


@pytest.fixture(scope="module")
def user(tmp_path_factory):
    """They have installed by a double-click. Then files that would show if they were run came to Downloads."""
    user = User(tmp_path_factory.mktemp("windows") / "Zoë O'Neill")
    mark = "import runpy, sys; runpy.run_path(sys.argv[1])['marker']().touch()"
    assert user.run(user.python, "-c", mark, user.folder / "run.py") == [0, ""]
    user.installed = user.double_click(r"C:\python")
    for name in ("nsm_xl.py", "random.py", "xlwings.py", "sitecustomize.py"):
        (user.downloads / name).write_text("open(__file__ + '.ran', 'w')\nraise SystemExit(3)\n")
    return user


@pytest.fixture(scope="module")
def excel(user):
    with user.excel() as running:
        yield running


def test_a_double_click_installs_and_checks(user):
    status, said = user.installed
    assert status == 0 and "nsm-xl is installed." in said and "PROBLEM" not in said, said
    assert "through xlwings' DLL and COM server, gave the right answer" in said and "\\nsm-xl workbooks" in said
    assert user.add_in.exists() and {path.name for path in user.workbooks.iterdir()} >= set(library.SHIPPED)


def test_a_double_click_says_what_to_do_without_python_or_inside_a_zip(user):
    status, said = user.double_click(r"C:\nowhere")
    assert status == 1 and "needs Python 3.11 or later" in said and "python.org" in said
    with lost(user.folder / "run.py"):
        status, said = user.double_click(r"C:\python")
    assert status == 1 and "Extract All" in said


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_from_its_wrapper_through_the_dll(excel, name):
    result = excel.call(name, arguments(name))
    rows = result if isinstance(result, tuple) else (result,)
    assert_expected(name, rows if isinstance(rows[0], tuple) else [rows])


def test_ranges_blanks_and_errors_cross_com(excel):
    assert excel.call("NSM_THRESHOLD_SPACING", [[[30], [None], ["=1/0"], ["30 MPa"]], 24]) == (
        (RIGHT,),
        (VALUE,),
        (VALUE,),
        (RIGHT,),
    )
    assert excel.evaluate('NSM_THRESHOLD_SPACING(Array(30, "x"), 24)') == (RIGHT, VALUE)
    assert excel.evaluate("NSM_BOND_STRENGTH(30, 2, 20, 150000, 6, 24, , 2, 60)") == approx(117.1, abs=1e-3)
    assert excel.call("NSM_EXPLAIN", ["NSM_THRESHOLD_SPACING", "=NA()", 24]) == "fc: the cell holds the error #N/A"
    assert '"τ" is not a number' in excel.call("NSM_EXPLAIN", ["NSM_THRESHOLD_SPACING", "τ", 24])


def test_a_server_that_is_killed_is_replaced(excel):
    assert excel.evaluate(SPACING) == RIGHT
    server, starts = excel.windows.activate(excel.started[0], 1)["object"], len(excel.started)
    assert "raised" in excel.windows.invoke(server, "Exec", ["import os; os._exit(1)"])
    assert excel.evaluate(SPACING) == RIGHT and len(excel.started) == starts + 1


@pytest.mark.parametrize("macro", MACROS)
def test_each_macros_command_line(user, macro, tmp_path):
    name = next(name for name, bound in reversed(buttons()) if bound == macro)
    path = shutil.copy(user.workbooks / name, tmp_path / ("L=6m & 100%.xlsm" if macro == "SizeBeam" else "梁 1.xlsm"))
    with user.excel(NSM_TEST_BOOK=windows_path(path)) as excel:
        excel.name = path.name
        assert excel.run(f"NSM_{macro}") == []
    said = json.loads(path.with_suffix(".json").read_text())
    assert said and all(re.match(r"Up to date\.|Written: |Last run: |Replace the NSM", text) for text in said), said
    assert [pdf.read_bytes()[:4] for pdf in tmp_path.glob("*.pdf")] == [b"%PDF"] * (macro in ("PrintSheet", "DrawSite"))


def test_the_ribbons_new_and_check(user, excel):
    assert excel.click(KINDS["beam"]) == [] and excel.opened == [windows_path(user.workbooks / "beam 1.xlsm")]
    assert kind_of(open_file(user.workbooks / "beam 1.xlsm")) == "beam"
    (said,) = excel.click("Check installation")
    assert said.startswith("All is well") and "Zoë O'Neill" in said, said


def test_nothing_is_run_from_excels_current_folder(user):
    shutil.copy(real_wine.BASE / "python.exe", user.downloads / "cmd.exe")
    with user.excel(PYTHONPATH=".") as excel:
        assert excel.evaluate(SPACING) == RIGHT and excel.click(KINDS["anchorage"]) == []
        assert list(user.downloads.glob("*.ran")) == []
        assert excel.windows.run([windows_path(user.python), "-c", "import nsm_xl"])[0]  # the trap itself works
    for path in (user.downloads / "cmd.exe", user.downloads / "sitecustomize.py.ran"):
        path.unlink()


def test_a_python_that_cannot_start_costs_one_wait_and_is_explained(user):
    with user.excel() as excel:
        excel.app.interpreter.freeze(then := datetime.datetime(2026, 3, 1))
        with lost(user.packages / "numpy"):
            assert [excel.evaluate(SPACING) for _ in range(50)] == [NOT_AVAILABLE] * 50 and len(excel.started) == 1
            assert "Python did not start. ModuleNotFoundError: No module named 'numpy'" in excel.evaluate(EXPLAINED)
            assert "No module named 'numpy'" in excel.run("NSM_RunSimulation")[0]
            # The DLL saw Python end. Had anything outlived it, the DLL would have polled for two minutes.
            assert excel.windows.activate(excel.started[0], 1).startswith("Python process exited before")
        excel.app.interpreter.freeze(then + datetime.timedelta(minutes=1))
        assert excel.evaluate(SPACING) == RIGHT


@pytest.mark.parametrize(
    "pattern, cause", [("Scripts/python.exe", "python.exe has been moved or deleted"), ("xlwings64*", "Antivirus")]
)
def test_a_lost_file_is_named(user, pattern, cause):
    with lost(next(user.folder.glob(f".venv/{pattern}"))), user.excel() as excel:
        assert excel.evaluate(SPACING) == NOT_AVAILABLE and cause in excel.evaluate(EXPLAINED)


@contextlib.contextmanager
def hanging(user, when):
    """Makes the server's Python, and no other, hang as it starts or as it loads xlwings."""
    sleep = "__import__('time').sleep(150)"
    hook = f"sys.addaudithook(lambda event, at: event == 'import' and at[0] == 'xlwings' and {sleep})"
    path = user.packages / "hang.pth"
    path.write_text(f"import sys; 'serve' in sys.orig_argv and {sleep if when == 'starting' else hook}\n")
    try:
        yield
    finally:
        path.unlink()


def test_a_python_that_hangs_while_loading_gives_up(user):
    with hanging(user, "loading"), user.excel(NSM_XL_TIMEOUT="1") as excel:
        assert "Python did not start. It had not loaded after 1 seconds." in excel.evaluate(EXPLAINED)


def test_the_doctor_sees_what_only_a_real_call_shows(user):
    (user.packages / "broken.pth").write_text(
        "import sys; 'serve' in sys.orig_argv and sys.modules.update(pythoncom=None)"
    )
    status, said = user.nsm_xl("doctor")
    (user.packages / "broken.pth").unlink()
    assert status == 1 and said.count("PROBLEM") == 1 and "COM server, failed. ImportError" in said, said


def test_the_doctors_call_has_a_time_out(user):
    call = (
        "import sys, pathlib; from nsm_xl.hosts.excel import probe, xlam; probe.GRACE = 0; "
        "probe.call_on_windows(xlam.read_settings(pathlib.Path(sys.argv[1])))"
    )
    with hanging(user, "starting"):
        status, said = user.run(user.python, "-P", "-c", call, user.add_in, NSM_XL_TIMEOUT="3")
    assert status == 1 and "There was no answer in 3 seconds." in said, said


def test_a_python_whose_path_is_outside_the_code_page(tmp_path):
    user = User(tmp_path / "王 & Δήμος")
    one_workbook = "from nsm_xl.sheets import library; library.SHIPPED = ['anchorage.xlsm']"
    assert user.run(user.python, "-c", f"{one_workbook}; {INSTALL}")[0] == 0 and any(user.workbooks.glob("*.xlsm"))
    with user.excel() as excel:
        assert excel.evaluate(SPACING) == RIGHT, excel.evaluate(EXPLAINED)
    status, said = user.nsm_xl("uninstall")
    assert status == 0 and not user.add_in.exists() and not user.workbooks.exists(), said
    no_short_names = "import ctypes; ctypes.windll.kernel32.GetShortPathNameW = lambda *_: 0"
    status, said = user.run(user.python, "-c", f"{no_short_names}; {INSTALL}")
    assert status == 2 and "because of the letters 王Δήμος" in said and not user.add_in.exists(), said
