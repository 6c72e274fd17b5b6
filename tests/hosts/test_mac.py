"""Excel on Mac, as far as it can run here: xlwings' own range code, and the shell that starts Python."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import fake_mac
import fake_windows
import pytest
import xlwings
from cases import WORKBOOKS, buttons
from vba_excel import Excel

from nsm_xl.errors import NsmError
from nsm_xl.hosts import doctor
from nsm_xl.hosts.excel import book, launch, setup, start, xlam
from nsm_xl.hosts.excel.mac_cells import read_on_mac
from nsm_xl.inputs.cells import CellError
from nsm_xl.sheets.kinds import KINDS
from nsm_xl.sheets.parts.buttons import MACROS


def contents(caller):
    """But for the note that a Mac gives a sheet's look only from its saved file, and so the checksums."""

    def plain(cell):
        note = r"(?:The sheet's merged cells.*?last saved|^0\|written.*)"
        cell = getattr(cell, "text", cell)  # of an array formula
        return re.sub(rf"\. {note}$|{note}(\. )?", "", cell) or None if isinstance(cell, str) else cell

    return {sheet.title: [list(map(plain, row)) for row in sheet.values] for sheet in caller.workbook}


@pytest.mark.parametrize("name, macro", [each for each in buttons() if each[0] not in ("aci.xlsm", "beam.xlsm")])
def test_each_button_does_what_it_does_on_windows(name, macro, tmp_path, monkeypatch):
    path = tmp_path / shutil.copy(WORKBOOKS / name, tmp_path)
    windows = fake_windows.Caller(path)
    book.run(macro)
    printed = [pdf.unlink() for pdf in tmp_path.glob("*.pdf")]
    for drawing in tmp_path.glob("*.dxf"):
        drawing.unlink()
    mac = fake_mac.Caller(path, monkeypatch)
    book.run(macro)
    assert mac.questions and mac.alerts == windows.alerts and not any("stopped" in alert for alert in mac.alerts)
    assert contents(mac) == contents(windows) and len(printed) == len(list(tmp_path.glob("*.pdf")))


@pytest.mark.parametrize("drops", [False, True])
def test_an_error_is_neither_a_blank_nor_moves_its_neighbours(monkeypatch, drops):
    mac = fake_mac.Caller(WORKBOOKS / "schedule.xlsm", monkeypatch, drops, {"#N/A": "#NV", 123456: "###"})
    sheet = mac.workbook.create_sheet("Trial")
    for row in ([1, "#DIV/0!", 3], [4, None, "# of bars"], ["#N/A", 123456, 9], [10, 11, 12], [13, 14, 15]):
        sheet.append(row)
    cells = xlwings.Book.caller().sheets["Trial"].range((1, 1), (5, 3))
    assert read_on_mac(cells) == [
        [1, CellError("#DIV/0!"), 3],
        [4, None, "# of bars"],
        [CellError("#VALUE!"), 123456, 9],
        [10, 11, 12],
        [13, 14, 15],
    ]
    mac.questions = 0
    assert read_on_mac(cells[3:, :]) == [[10, 11, 12], [13, 14, 15]] and mac.questions == 2
    assert read_on_mac(cells[3:, 1:2]) == [[11], [14]] and read_on_mac(cells[4:, :]) == [[13, 14, 15]]


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The add-in for a Mac whose Python has a space and a quote in its path."""
    if sys.platform == "win32":
        pytest.skip("needs a POSIX shell")
    environment = tmp_path / "Zoë's nsm xl"
    environment.symlink_to(sys.prefix)
    monkeypatch.setattr(sys, "executable", str(environment / Path(sys.executable).relative_to(sys.prefix)))
    monkeypatch.setenv("HOME", str(tmp_path))
    setup.install(tmp_path / "Startup", mac=True)
    return tmp_path / "Startup" / xlam.FILE_NAME


def shell_command(**values):
    """What xlwings' own AppleScript joins together, but in the foreground."""
    script = setup.mac_script().read_text(encoding="utf-8", errors="replace")
    joined = re.search(r"set ShellCommand to (.*?)\n\s*try", script, re.DOTALL)[1]
    pieces = re.findall(r'"((?:\\.|[^"\\])*)"|([A-Za-z_]+)', joined)
    return "".join(values[name] if name else text.replace('\\"', '"') for text, name in pieces).rstrip("& ")


def test_the_applescripts_command_starts_python_and_runs_no_download(installed, tmp_path):
    downloads, log = tmp_path / "Downloads", tmp_path / "log"
    downloads.mkdir()
    for name in ("nsm_xl", "random", "xlwings"):
        (downloads / f"{name}.py").write_text("raise SystemExit('a download was run')")
    command = shell_command(
        PythonInterpreter=xlam.read_settings(installed)["INTERPRETER_MAC"],
        PYTHONPATH="false;;;;;;;",
        PythonCommand="import sys, nsm_xl.hosts.excel.book; sys.exit(sys.argv[1])",
        WorkbookName="beam 1.xlsm",
        ApplicationFullName="/Applications/Microsoft Excel",
        LOG_FILE=str(log),
    )
    subprocess.run(["/bin/sh", "-c", command], cwd=downloads)
    assert log.read_text() == "--wb=beam 1.xlsm\n"


def test_the_doctor_calls_through_the_launcher_and_uninstall_removes_it(installed, tmp_path):
    assert [finding.mend for finding in doctor.excel_findings(installed.parent, "darwin") if finding.mend] == []
    launch.mac_launcher().chmod(0o644)
    (problem,) = (finding.text for finding in doctor.excel_findings(installed.parent, "darwin") if finding.mend)
    assert "launcher, failed" in problem and "Permission denied" in problem
    setup.uninstall(installed.parent)
    assert not any(path.exists() for path in (installed, setup.mac_script(), tmp_path / ".nsm-xl"))


def test_a_home_folder_with_a_space_is_refused_by_name(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path / "My Disk")
    with pytest.raises(NsmError, match="My Disk"):
        setup.install(tmp_path, mac=True)
    assert list(tmp_path.iterdir()) == []


def test_the_macs_vba_and_the_python_that_it_hands_over(installed, tmp_path, monkeypatch):
    excel, opened = Excel(installed, None, mac=True), []
    excel.app.add_module("Sub RunPython(code)\nMsgBox code\nEnd Sub", name="xlwings")
    mac = fake_mac.Caller(WORKBOOKS / "anchorage.xlsm", monkeypatch)
    monkeypatch.setattr(setup, "start_folder", lambda: installed.parent)
    monkeypatch.setattr(start.subprocess, "run", lambda command, check: opened.append(Path(command[-1])))
    for label in (MACROS["RunSimulation"], KINDS["beam"], "Check installation"):
        exec(*excel.click(label), {})
    assert [alert[:11] for alert in mac.alerts] == ['"Simulate" ', "All is well"]
    assert [path.suffix for path in opened if path.exists()] == [".xlsm"]
    assert "Use lambdas.xlsx" in excel.evaluate('NSM_EXPLAIN("NSM_THRESHOLD_SPACING", 30, 24)')
    excel.name = "costs in $US.xlsm"
    assert excel.run("NSM_RunSimulation")[0].startswith("Save this workbook under a name without")
