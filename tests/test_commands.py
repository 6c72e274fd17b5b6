import errno
import os
import re
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from cases import BEAMS_CSV, WORKBOOKS, lab, table, write_csv
from pytest import approx

from nsm_xl.jobs import batch
from nsm_xl.sheets import library


def chart_series(path):
    with zipfile.ZipFile(path) as archive:
        return [
            archive.read(name).count(b"<c:ser>") for name in archive.namelist() if name.startswith("xl/charts/chart")
        ]


def test_demo(cli):
    status, out, _ = cli("demo", "--out", "a new/folder")
    assert status == 0 and "165.3 kN" in out and chart_series("a new/folder/results.xlsx")[:2] == [4, 2]
    assert out.startswith("Office beam, continuous") and "PASS, bending at 0.91" in out
    for name in ("member", "drawing", "calculation"):
        assert Path(f"a new/folder/{name}.pdf").read_bytes().startswith(b"%PDF")


def test_build(cli):
    assert cli("build", "out")[0] == 0
    assert {path.name for path in Path("out").iterdir()} == {"nsm_xl.xlam", "nsm_xl.oxt", *library.SHIPPED}
    assert cli("build", "out")[0] == 0
    Path("out/beam.xlsm").write_bytes(library.workbook("beam"))
    assert "has been changed" in cli("build", "out")[2] and cli("build", "out", "--force")[0] == 0


def test_new_is_blank_and_never_writes_over_work(cli):
    assert cli("new", "beam", "b.xlsm")[0] == cli("new", "schedule", "s.xlsx")[0] == 0
    assert "exists already" in cli("new", "anchorage", "b.xlsm")[2]
    said = cli("sheet", "b.xlsm", "--out", "b.pdf")[2]
    assert "is needed" in said and all(f" {name} (cell " in said for name in ("b", "fy", "permanent_load", "Ef"))
    assert "no beams under it" in cli("simulate", "s.xlsx")[2]


def test_simulate_keeps_the_order_and_the_users_columns(cli):
    assert cli("simulate", BEAMS_CSV, "--out", "r.csv")[0] == 0
    given, results = table(BEAMS_CSV.read_text()), table(Path("r.csv").read_text(encoding="utf-8"))
    promised = [
        "name",
        "peak_load",
        "peak_deflection",
        "yield_load",
        "cracking_load",
        "separation_load",
        "failure_mode",
        "notes",
    ]
    assert [label.partition(" ")[0] for label in results[0]][:8] == promised
    assert [{label: row[label] for label in given[0]} for row in results] == given
    assert float(results[1]["peak_load [kN]"]) == approx(141.5, abs=0.1) and results[1]["separation_load [kN]"] == ""
    assert re.match("Given but not read: test_load, .*. Lower bound", results[13]["notes"])
    assert cli("simulate", "r.csv", "--out", "again.csv")[0] == 0


def test_the_chart_shows_chosen_beams_and_a_measured_curve(cli):
    Path("test.csv").write_text("Load [N];Deflection [in]\n0;0\n50000,5;0,5\n")
    assert (
        cli("simulate", BEAMS_CSV, "--out", "r.xlsx", "--plot", "A2", "--plot", "SNC8", "--measured", "test.csv")[0]
        == 0
    )
    chart = openpyxl.load_workbook("r.xlsx")["Chart"]
    assert chart_series("r.xlsx")[0] == 3 and [chart["D1"].value, chart["F1"].value] == ["SNC8", "A2"]
    assert [chart["B4"].value, chart["C4"].value] == approx([12.7, 50.0005])
    assert 'no beam named "Z"' in cli("simulate", BEAMS_CSV, "--out", "r.xlsx", "--plot", "Z")[2]


def test_a_long_schedule_comes_back_in_order_from_every_core(cli):
    beams = [lab("CB-S" if i % 3 else "SNC8", name=f"B{i}", b=-1 if i == 300 else 125) for i in range(450)]
    status, out, _ = cli("simulate", write_csv("many.csv", beams))
    peaks = {row["name"]: round(float(row["peak_load [kN]"] or 0), 1) for row in table(out)}
    assert status == 1
    assert list(peaks.items()) == [(f"B{i}", 0 if i == 300 else 78.3 if i % 3 else 141.5) for i in range(450)]


def test_a_fault_in_one_row_is_a_note_and_not_a_traceback(cli, monkeypatch):
    usual = batch.simulate.run
    monkeypatch.setattr(batch.simulate, "run", lambda record: 1 / 0 if record["name"].cell == "A2" else usual(record))
    status, out, said = cli("simulate", BEAMS_CSV)
    assert status == 1 and "A2: Not run. an internal fault" in said and len(table(out)) == 23


def test_study(cli):
    status, out, _ = cli("study", BEAMS_CSV, "--beam", "SNC12", "--vary", "precracked=no,yes", "--vary", "fc=30:50:10")
    rows = table(out)
    assert status == 0 and [(row["fc [MPa]"], row["precracked"]) for row in rows] == [
        (fc, p) for p in ("no", "yes") for fc in ("30", "40", "50")
    ]
    assert [float(row["peak_load [kN]"]) for row in rows[1::3]] == approx([165.5, 165.5], rel=0.003)
    assert cli("study", WORKBOOKS / "simulation.xlsm", "--vary", "Ef [GPa]=62:186:62", "--out", "s.xlsx")[0] == 0
    assert openpyxl.load_workbook("s.xlsx")["Study"]["A28"].value == 62000
    modes = {row[0].value for row in openpyxl.load_workbook("s.xlsx")["Study"]["H28:H30"]}
    assert chart_series("s.xlsx") == [1 + len(modes)]


@pytest.mark.parametrize(
    "vary, message",
    [
        ("nsm_ends=1:2:1", 'did you mean "nsm_end"'),
        ("fc=50:30:5", "must run upwards"),
        ("fc=30:50:0.0001", "limit of 200"),
        ("t_nsm=1,2", "plays no part"),
        ("fc", "must be like"),
    ],
)
def test_a_study_that_makes_no_sense(cli, vary, message):
    status, _, said = cli("study", WORKBOOKS / "simulation.xlsm", "--vary", vary)
    assert status == 2 and message in said


def test_validate_shows_the_misses_and_what_was_assumed(cli):
    status, out, _ = cli("validate", "--out", "v.xlsx")
    assert status == 0 and len(chart_series("v.xlsx")) > 10
    assert "flags 11 of the 11 beams that separated, and 2 of the 6" in out and "d_steel d_nsm groove" in out


def test_the_input_is_never_written_over(cli):
    before = write_csv(Path("b.csv"), [lab("A2")]).read_bytes()
    os.link("b.csv", "same.csv")
    for out in ("b.csv", "./b.csv", "same.csv"):
        assert "is the input" in cli("simulate", "b.csv", "--out", out)[2]
    assert Path("b.csv").read_bytes() == before


def raising(error):
    def fail(*arguments):
        raise error

    return fail


@pytest.mark.parametrize(
    "owner, function, error, status, message",
    [
        (
            os,
            "fsync",
            OSError(errno.ENOSPC, "No space left on device"),
            2,
            "No space left on device. Nothing was changed",
        ),
        (os, "fsync", KeyboardInterrupt(), 130, "stopped"),
        (Path, "replace", PermissionError(), 2, "is open in Excel"),
    ],
)
def test_output_is_whole_or_untouched(cli, monkeypatch, owner, function, error, status, message):
    Path("r.xlsx").write_text("earlier results")
    monkeypatch.setattr(owner, function, raising(error))
    result = cli("simulate", BEAMS_CSV, "--out", "r.xlsx")
    assert result[0] == status and message in result[2]
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"r.xlsx": "earlier results"}


def test_an_output_that_is_open_or_has_nowhere_to_go(cli):
    Path("r.xlsx").touch()
    Path("~$r.xlsx").touch()
    for out, message in (("r.xlsx", "is open in Excel"), ("no/r.csv", "does not exist"), ("r.txt", "must end in")):
        assert message in cli("simulate", BEAMS_CSV, "--out", out)[2]


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C to a process group")
def test_ctrl_c_in_a_long_run(tmp_path):
    write_csv(tmp_path / "many.csv", [lab("PSNC8")] * 8000)
    command = [sys.executable, "-m", "nsm_xl", "simulate", "many.csv", "--out", "r.csv"]
    options = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, **options) as process:
        assert "of 8,000 done" in process.stderr.readline()
        os.killpg(process.pid, signal.SIGINT)
        said = process.stderr.read()
    assert process.returncode == 130 and "Traceback" not in said
    assert [path.name for path in tmp_path.iterdir()] == ["many.csv"]
