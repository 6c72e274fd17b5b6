import runpy
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from cases import ROOT, WORKBOOKS

from nsm_xl.errors import NsmError
from nsm_xl.hosts import doctor
from nsm_xl.hosts.calc import oxt
from nsm_xl.hosts.calc import setup as calc_setup
from nsm_xl.hosts.calc.setup import Office
from nsm_xl.hosts.excel import setup, xlam


@pytest.fixture(autouse=True)
def one_workbook(monkeypatch):
    """test_folder.py has install write them all."""
    monkeypatch.setattr("nsm_xl.sheets.library.SHIPPED", ("anchorage.xlsm",))


def problems(findings):
    return [finding.text for finding in findings if finding.mend]


def test_excel_twice_and_away_again(cli):
    folder = Path("Zoë Ng", "XLSTART")
    assert "not installed" in cli("doctor", "--xlstart", folder)[1]
    assert [cli(command, "--xlstart", folder)[0] for command in ("install", "install", "doctor")] == [0, 0, 0]
    assert [path.name for path in folder.iterdir()] == ["nsm_xl.xlam"]
    assert [cli(command, "--xlstart", folder)[0] for command in ("uninstall", "uninstall", "doctor")] == [0, 0, 1]
    assert list(folder.iterdir()) == []


@pytest.mark.skipif(sys.platform == "darwin", reason="Excel on Mac is found in another way")
def test_excel_is_found_by_its_settings_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    (tmp_path / "Microsoft" / "Excel").mkdir(parents=True)
    assert setup.start_folder() == tmp_path / "Microsoft" / "Excel" / "XLSTART"


def test_calc_twice_and_away_again(cli, calc_profile, tmp_path):
    option = ("--calc-profile", "Zoë's Calc")
    assert [cli(command, *option)[0] for command in ("install", "install", "doctor")] == [0, 0, 0]
    office = calc_setup.find_office(Path(option[1]))
    (tmp_path / "other.oxt").write_bytes(oxt.build_oxt(sys.executable + "-old"))
    office.unopkg("add", "--force", "other.oxt")
    assert problems(doctor.calc_findings(office)) == ["It was built for another Python, or another version of nsm-xl."]
    assert [cli(command, *option)[0] for command in ("uninstall", "uninstall", "doctor")] == [0, 0, 1]
    assert not list(Path(option[1]).rglob("nsm_xl*"))


@pytest.mark.parametrize("terminal", [False, True])
def test_root_is_told_before_anything_goes_machine_wide(cli, monkeypatch, tmp_path, terminal):
    monkeypatch.setattr("nsm_xl.hosts.calc.setup._is_root", lambda: True)
    monkeypatch.setattr("nsm_xl.hosts.excel.setup.start_folder", lambda: None)
    monkeypatch.setattr("nsm_xl.hosts.calc.setup.find_office", lambda profile=None: Office(tmp_path, profile))
    monkeypatch.setattr("nsm_xl.hosts.calc.setup.install", lambda office: "added")
    monkeypatch.setattr("nsm_xl.hosts.folder.install", lambda folder: "written")
    monkeypatch.setattr("sys.stdin", SimpleNamespace(isatty=lambda: terminal))
    monkeypatch.setattr("builtins.input", lambda prompt: "")
    status, out, _ = cli("install")
    assert "for every user of this machine" in out.splitlines()[0] and ("added" in out) == (status == 0) != terminal
    assert "every user" not in cli("install", "--calc-profile", tmp_path)[1]


def test_an_old_calc(calc_profile, monkeypatch):
    monkeypatch.setattr(calc_setup.Office, "version", lambda self: (7, 4))
    monkeypatch.setattr(calc_setup.Office, "listing", lambda self: None)
    assert problems(doctor.calc_findings(calc_setup.find_office(calc_profile)))[0].startswith(
        "Calc is 7.4. Before 25.2"
    )


def test_no_spreadsheet_program(cli, monkeypatch):
    monkeypatch.setattr(setup, "start_folder", lambda: None)
    monkeypatch.setattr(calc_setup, "find_office", lambda: None)
    assert [cli(command)[0] for command in ("install", "doctor", "uninstall")] == [2, 1, 0]


@pytest.mark.parametrize(
    "setting, value, problem",
    [
        ("INTERPRETER_WIN", "/gone/python", "no longer exists"),
        ("INTERPRETER_WIN", "/OneDrive - Firm/python", "OneDrive folder"),
        ("XLWINGS_VERSION", "0.30.0", "built for xlwings 0.30.0"),
        ("NSM_XL_VERSION", "0.0.1", "built for nsm-xl 0.0.1"),
        ("ADD_WORKBOOK_TO_PYTHONPATH", "true", "fails on OneDrive"),
    ],
)
def test_the_doctor_finds_an_add_in_that_has_drifted(tmp_path, monkeypatch, setting, value, problem):
    usual = xlam.settings()
    with monkeypatch.context() as patch:
        patch.setattr(xlam, "settings", lambda python: usual | {setting: value})
        setup.install(tmp_path)
    assert problem in " ".join(problems(doctor.excel_findings(tmp_path, "linux")))


def test_the_doctor_on_a_troubled_windows(tmp_path, monkeypatch):
    (tmp_path / xlam.FILE_NAME).write_bytes(xlam.build_xlam(str(tmp_path / "python.exe")))
    monkeypatch.setattr(setup, "excel_program", lambda: r"C:\Program Files\WindowsApps\Microsoft.Office\EXCEL.EXE")
    monkeypatch.setattr(setup, "registry", lambda *key: 4)
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_x64")
    found = " ".join(problems(doctor.excel_findings(tmp_path, "win32", with_call=False)))
    parts = ("xlwings32-", "xlwings64-", "Store's edition", "Store's Python", "block unsigned macros")
    assert [part for part in parts if part not in found] == [] and "Defender" not in found
    with pytest.raises(NsmError, match="Store's Python"):
        setup.install(tmp_path)


CHILDREN = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
LOCAL, POLICY = (
    rf"SOFTWARE\{at}Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules" for at in ("", "Policies\\")
)
INTUNE = r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"


@pytest.mark.parametrize(
    "values, blocked",
    [
        ({(POLICY, CHILDREN): "1"}, True),
        ({(LOCAL, CHILDREN): 1}, True),
        ({(INTUNE, "ASRRules"): f"3b576869=2|{CHILDREN.upper()}=6"}, True),
        ({(INTUNE, "ASRRules"): f"3b576869=1|{CHILDREN}=2"}, False),
        ({(POLICY, CHILDREN): "0", (LOCAL, CHILDREN): 1}, False),
    ],
)
def test_the_doctor_finds_defenders_rule_against_child_processes(tmp_path, monkeypatch, values, blocked):
    setup.install(tmp_path, mac=False)
    monkeypatch.setattr(setup, "registry", lambda hive, key, name="": values.get((key, name)))
    found = " ".join(problems(doctor.excel_findings(tmp_path, "win32", with_call=False)))
    assert ("creating child processes" in found) == blocked


def test_the_doctor_asks_for_an_add_in_of_the_first_release_to_be_renewed(tmp_path, monkeypatch):
    earlier = {key: value for key, value in xlam.settings().items() if not key.endswith(("COMMAND", "FILE", "FILES"))}
    with monkeypatch.context() as patch:
        patch.setattr(xlam, "settings", lambda python: earlier)
        setup.install(tmp_path, mac=False)
    assert "from an earlier release" in " ".join(problems(doctor.excel_findings(tmp_path, "win32")))


def test_the_doctor_finds_the_mark_of_the_web(tmp_path):
    path = Path(shutil.copy(WORKBOOKS / "beam.xlsm", tmp_path))
    for zone, count in ((3, 1), (1, 0)):
        Path(f"{path}:Zone.Identifier").write_text(f"[ZoneTransfer]\nZoneId={zone}\n")
        assert sum("marked as a download" in text for text in problems(doctor.workbook_findings(path, None))) == count


def test_run_py_sees_that_its_environment_has_lost_its_python(tmp_path):
    script = runpy.run_path(shutil.copy(ROOT / "run.py", tmp_path))
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / ".venv"], check=True)
    assert not script["is_sound"]()
    (tmp_path / ".venv" / "installed-0").touch()
    assert script["is_sound"]()
    script["PYTHON"].unlink()
    script["PYTHON"].write_text("#!/bin/sh\nexit 103\n")  # as Windows' launcher does
    script["PYTHON"].chmod(0o755)
    assert not script["is_sound"]()


def test_the_doctor_finds_another_authors_add_in_path(tmp_path):
    link = '<Relationships><Relationship Target="file:///C:\\Users\\other\\XLSTART\\nsm_xl.xlam"/></Relationships>'
    with zipfile.ZipFile(tmp_path / "theirs.xlsx", "w") as archive:
        archive.writestr("xl/externalLinks/_rels/externalLink1.xml.rels", link)
    assert "C:/Users/other/XLSTART" in problems(doctor.workbook_findings(tmp_path / "theirs.xlsx", tmp_path))[0]
    assert problems(doctor.workbook_findings(tmp_path / "theirs.xlsx", Path("C:/Users/other/XLSTART"))) == []
    assert problems(doctor.workbook_findings(WORKBOOKS / "functions.xlsx", tmp_path)) == []
