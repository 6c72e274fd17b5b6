"""The extension in a real headless Calc."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
import real_calc
from cases import ROOT, WORKBOOKS, table
from pytest import approx

from nsm_xl.functions.catalogue import FUNCTIONS
from nsm_xl.hosts.calc import oxt, setup
from nsm_xl.hosts.calc.link import PAUSE, Link, WorkerError
from nsm_xl.sheets.kinds import KINDS
from nsm_xl.sheets.parts.buttons import MACROS

VALUE = {"error": "#VALUE!"}
TESTED = "tested_labels;tested_values"


def results(calc, *formulas):
    cells = {f"AA{row}": formula for row, formula in enumerate(formulas, 1)}
    calc.put(cells)
    return calc.get(*cells)


def test_every_function_in_the_workbook_of_functions(calc):
    calc.open(WORKBOOKS / "functions.xlsx")
    for _ in range(2):  # the second time, by the shortcuts
        calc.recalculate()
        assert calc.get("all_tests") == [f"PASS: all {len(FUNCTIONS)}"]
    calc.put({"D6": 70})
    assert calc.get("all_tests") == [f"FAIL: 1 of {len(FUNCTIONS)}"]


def test_that_workbook_fails_where_there_is_no_add_in(plain_calc):
    plain_calc.open(WORKBOOKS / "functions.xlsx")
    assert plain_calc.get("all_tests") == [f"FAIL: {len(FUNCTIONS)} of {len(FUNCTIONS)}"]


def test_bad_input_is_an_error_value_and_is_explained(calc):
    calc.open()
    calc.put({"A1": "thirty", "A3": "=1/0"})
    assert results(
        calc, "=NSM_BOND_STRENGTH(30;2;20;150000;6;24)", '=NSM_BOND_STRENGTH(30;2;20;"150 GPa";6;24;;2;60;;A2)'
    ) == approx([61.805, 117.1], abs=1e-3)
    for cells, cause in (
        ("A1;2;20;150000;6;24", 'fc: "thirty" is not a number'),
        ("A2;2;20;150000;6;24", "fc: must be more than zero, but is 0 or blank"),
        ("30;-2;20;150000;6;24", "t_f: must be more than zero"),
        ("30;2;30;150000;6;24", "h_f: the strip is taller"),
        ("30;2;20;150;6;24", "E_f: must be from"),
        ("30;2;20;150000;6;24;0", "L_b: must be more than zero"),
    ):
        value, explained = results(calc, f"=NSM_BOND_STRENGTH({cells})", f'=NSM_EXPLAIN("NSM_BOND_STRENGTH";{cells})')
        assert value == VALUE and explained.startswith(cause)
    assert results(
        calc, "=ISERROR(NSM_BOND_STRENGTH(30;2;20;150000;6;24;A3))", "=ISERROR(SUM(NSM_BETA_G(-1;30;24)))"
    ) == [1, 1]


def test_ranges_and_tables(calc):
    calc.open(WORKBOOKS / "functions.xlsx")
    calc.put({"K1:K3": [[30], [None], [20]], "L1:L3": [[1.125], [None], ["28 kNm"]]})
    calc.put_array("M1:M3", "=NSM_THRESHOLD_SPACING(K1:K3;24)")
    calc.put_array("N1:N3", f"=NSM_CCS_CHECK({TESTED};L1:L3)")
    calc.put_array("O1:P2", f"=NSM_LOAD_DEFLECTION({TESTED})")
    assert calc.grid("M1:N3") == [[approx(97.1, abs=0.05), "OK"], [VALUE, VALUE], [approx(92.8, abs=0.05), "FAIL"]]
    assert calc.grid("O1:P2")[0] == [0, 0] and min(calc.grid("O1:P2")[1]) > 0
    assert results(calc, '=NSM_EXPLAIN("NSM_THRESHOLD_SPACING";K1:K3;24)') == ["Cell 2: fc: is needed, but is blank"]
    assert results(calc, f'=ISNA(NSM_SIMULATION({TESTED};"separation_load"))') == [1]


def test_a_word_from_a_function_can_be_compared(calc):
    calc.open(WORKBOOKS / "functions.xlsx")
    checks = [f'=IF(NSM_CCS_CHECK({TESTED};{moment})="FAIL";1;0)' for moment in (28, 2)]
    assert results(calc, *checks, f'=IF(NSM_FAILURE_MODE({TESTED})="NSM rupture";1;0)') == [1, 0, 1]


def test_a_blank_moment_never_passes_a_check(calc):
    calc.open(WORKBOOKS / "functions.xlsx")
    blank = [f"={name}({TESTED};Z9)" for name in ("NSM_CCS_CHECK", "NSM_CCS_RATIO", "NSM_CRACK_WIDTH")]
    assert results(calc, *blank, f'=NSM_CCS_RATIO({TESTED};"0 kNm")') == [VALUE, VALUE, VALUE, 0]


def test_a_plain_formula_over_a_range_is_an_error_and_not_the_first_rows_answer(calc):
    calc.open()
    calc.put({"A1:A3": [[20], [30], [40]]})
    calc.name("f_c", "A1:A3")
    calc.fill("B1:B3", "=NSM_BOND_STRENGTH(f_c;2;20;150000;6;24)")
    calc.fill("C1:C3", "=0.8*ROUND(NSM_THRESHOLD_SPACING($A$1:$A$3;25);1)")
    calc.put_array("D1:D3", "=NSM_THRESHOLD_SPACING(f_c;24)")
    assert calc.grid("B1:D3") == [[VALUE, VALUE, approx(each, abs=0.05)] for each in (92.8, 97.1, 100.5)]
    assert results(calc, "=MAX(NSM_THRESHOLD_SPACING(f_c;24))") == [approx(100.5, abs=0.05)]


def test_what_calc_hides_from_an_add_in_is_in_the_help(calc):
    calc.open()
    calc.put({"A1:A2": [[20], [30]], "A3": "=NA()", "B1": "=TRUE()"})
    calc.put_array("C1:C3", "=NSM_THRESHOLD_SPACING(A1:A3;24)")
    calc.put_array("D1:D3", '=NSM_THRESHOLD_SPACING(IFERROR(A1:A3;"");24)')
    assert all("error" in cell for (cell,) in calc.grid("C1:C3"))
    assert calc.grid("D1:D3") == [[approx(92.8, abs=0.05)], [approx(97.1, abs=0.05)], [VALUE]]
    strength = "=NSM_BOND_STRENGTH({};2;20;150000;6;24;;{})".format
    one, *refused = results(calc, strength(30, "B1"), strength("B1", 1), strength("DATE(2026;3;4)", 1))
    assert one == approx(61.805, abs=1e-3) and refused == [VALUE, VALUE]
    assert "TRUE and dates as numbers, and fails all results for one error" in calc.help("NSM_BOND_STRENGTH")[0]


def test_a_whole_column_is_refused(calc):
    calc.open()
    value, explained = results(calc, "=NSM_THRESHOLD_SPACING(A:A;24)", '=NSM_EXPLAIN("NSM_THRESHOLD_SPACING";A:A;24)')
    assert value == VALUE and explained.startswith("fc: has more than 1,000,000 cells")


def test_the_wizard_has_help_and_formulas_are_saved_under_excels_names(calc, tmp_path):
    summary, arguments = calc.help("NSM_THRESHOLD_SPACING")
    assert "Returns mm" in summary and arguments[0] == ["fc", "Cylinder strength of the concrete, MPa."]
    calc.open()
    calc.put({"A1": "=NSM_THRESHOLD_SPACING(30;24)"})
    calc.save(tmp_path / "saved.xlsx")
    assert openpyxl.load_workbook(tmp_path / "saved.xlsx").active["A1"].value == "=NSM_THRESHOLD_SPACING(30,24)"


def filled(calc, name):
    return [row for row in calc.grid(name) if row[0] != ""]


def test_the_simulate_button(calc):
    calc.open(WORKBOOKS / "simulation.xlsm")
    calc.recalculate()
    assert calc.get("simulation_status", "out_failure_mode") == ["Up to date.", "cover separation"]
    longer = len(filled(calc, "curve_load"))
    calc.put({"in_d_nsm": 8, "in_groove_width": 12, "in_groove_depth": "1.2 cm"})
    assert calc.get("simulation_status")[0].startswith("STALE")
    calc.press("Simulate")
    curve = filled(calc, "curve_load")
    assert calc.get("simulation_status", "out_peak_load", "out_separation_load") == [
        "Up to date.",
        approx(141.5, abs=0.1),
        "–",
    ]
    assert len(curve) < longer and curve[-1][1] == calc.get("out_peak_load")[0]
    calc.put({"in_nsm_end": 0})
    calc.press("Simulate")
    calc.put({"in_nsm_end": None})
    assert calc.get("simulation_status")[0].startswith("STALE")
    calc.put({"in_nsm_type": "none"})
    calc.menu("RunSimulation")
    assert calc.get("out_peak_load") == [approx(78.3, abs=0.1)] and filled(calc, "curve_strengthened") == []


@pytest.mark.parametrize("bad, cause", [("=1/0", "#DIV/0!"), (29.7, "GPa"), ("stiff", "not a number")])
def test_a_bad_input_is_named_and_clears_the_results(calc, bad, cause):
    calc.open(WORKBOOKS / "simulation.xlsm")
    calc.put({"in_Ec": bad})
    calc.press("Simulate")
    status, *outputs = calc.get("simulation_status", "out_peak_load", "out_failure_mode")
    assert status.startswith("Not run. Ec (cell C49)") and cause in status
    assert outputs == ["", ""] and filled(calc, "curve_load") == filled(calc, "curve_bare") == []


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_added_rows_do_no_harm_and_a_deleted_input_is_refused(calc, cli, tmp_path, suffix):
    calc.open(WORKBOOKS / "simulation.xlsm")
    calc.insert("Simulation", rows=8, columns=1)
    calc.put({"in_d_nsm": 10, "in_groove_width": 15, "in_groove_depth": 15})
    calc.press("Simulate")
    calc.save(tmp_path / f"moved.{suffix}")
    from_file = float(table(cli("simulate", f"moved.{suffix}")[1])[0]["peak_load [kN]"])
    assert [*calc.get("out_peak_load"), from_file] == approx([158.8, 158.8], abs=0.1)
    calc.delete_row("in_nsm_bond")
    calc.press("Simulate")
    calc.save(tmp_path / f"moved.{suffix}")
    assert "nsm_bond" in calc.get("simulation_status")[0] and "nsm_bond" in cli("simulate", f"moved.{suffix}")[2]


def test_a_copied_simulation_sheet_is_not_up_to_date(calc):
    calc.open(WORKBOOKS / "simulation.xlsm")
    calc.copy_sheet("Simulation")
    calc.put({"Copy!C15": 20})
    assert calc.get("Simulation!G1") == ["Up to date."] and "is a copy" in calc.get("Copy!G1")[0]


def test_the_study_button(calc):
    calc.open(WORKBOOKS / "simulation.xlsm")
    calc.put({"study_field_1": "fc", "study_list_1": "5; 40", "study_field_2": None})
    calc.press("Run study")
    assert calc.get("study_status")[0].startswith("Not run. fc: must be from 8") and not filled(calc, "study_table")[1:]
    calc.put({"study_list_1": "30; 40"})
    calc.press("Run study")
    _, weaker, tested = filled(calc, "study_table")
    assert weaker[2] < tested[2] == approx(165.4, abs=0.1) and tested[7] == "cover separation"


def test_the_schedule_button(calc):
    calc.open(WORKBOOKS / "schedule.xlsm")
    calc.insert("Beams", rows=2, columns=0)
    calc.put({"Beams!A9:A10": [["mine"], ["=1+1"]], "Beams!F16": "wide", "Beams!B18:EA19": [[None] * 130] * 2})
    calc.press("Run schedule")
    rows = filled(calc, "Results!A3:AZ14")
    assert [row[:2] for row in rows[5:]] == [
        ["CB-S", approx(78.3, abs=0.1)],
        ["SNC8", ""],
        ["SNC12", approx(165.4, abs=0.1)],
    ]
    assert "=1+1" in rows[0] and rows[6][7].startswith("Not run. b (cell F16)")
    assert calc.get("run_status")[0].startswith("Up to date. 8 members: 4 PASS, 1 FAIL, 2 NO VERDICT, 1 NOT RUN.")
    assert calc.get("run_status")[0].endswith("Given but not read: mine.")
    assert [key.split()[1] for (key,) in filled(calc, "plotted_key")] == ["CB-S", "SNC12"]


def test_sizing_and_printing_from_the_beam_template(calc, tmp_path):
    calc.open(shutil.copy(WORKBOOKS / "beam.xlsm", tmp_path / "Träger 1.xlsm"))
    calc.put({"sizing_moment": 180})
    calc.press("Find layouts")
    assert filled(calc, "sizing_layouts")[0][0] == "1 bar Ø8"
    calc.put({"in_nsm_end": 1500})
    assert calc.get("sizing_status")[0].startswith("STALE")
    calc.press("Find layouts")
    assert calc.get("sizing_status") == ["No layout passes. Stopped by: Cover separation."]
    for _ in range(2):
        calc.press("Calculation sheet")
    assert sorted(path.name for path in tmp_path.glob("*.pdf")) == ["Träger 1 (2).pdf", "Träger 1.pdf"]
    assert re.fullmatch(r"Written: .*\nVerdict: FAIL.", calc.get("sheet_message")[0])


@pytest.mark.parametrize("kind", ["ec2", "aci"])
def test_a_layout_from_the_sizing_is_written_into_the_inputs(calc, kind):
    calc.open(WORKBOOKS / f"{kind}.xlsm")
    calc.put(
        dict.fromkeys(("in_n_nsm", "in_s_nsm", "in_groove_width", "in_groove_depth", "in_c_nsm")) | {"sizing_choice": 2}
    )
    calc.press("Use layout")
    assert "choose again" in calc.get("sizing_status")[0] and calc.get("in_n_nsm") == [""]
    name, _, width, depth, _, capacity, *_ = filled(calc, "sizing_layouts")[1]
    calc.press("Use layout")
    assert calc.get("sizing_status")[0].endswith(f"Layout 2, {name}, is now on the Calculation sheet.")
    written = calc.get(
        "verdict", "in_n_nsm", "in_groove_width", "in_groove_depth", "x_M_Rd" if kind == "ec2" else "x_phiM_n"
    )
    assert written == ["PASS", int(name.split()[0]), approx(width), approx(depth), approx(capacity)]
    calc.put(
        {
            "sizing_choice": 30,
            "sizing_sizes": [["nsm_type", "d_nsm", *[None] * 6], ["bar", 10, *[None] * 6], *[[None] * 8] * 11],
        }
    )
    calc.press("Find layouts")
    calc.press("Use layout")
    assert calc.get("sizing_status")[0].startswith("Not run. layout: is number 30")


def test_a_first_format_template_says_where_the_sheets_verdict_is_another(calc, tmp_path):
    calc.open(shutil.copy(ROOT / "tests/released/format-1/beam.xlsm", tmp_path))
    calc.put({"in_aci_check": "no", "in_live_load": 125})
    calc.press("Calculation sheet")
    verdict, message, simulated = calc.get("verdict", "sheet_message", "in_simulated_separation")
    assert (verdict, simulated) == ("PASS", "") and "Its verdict is FAIL, not that of this workbook's cells" in message


def test_the_extension_of_the_first_release_works_with_this_package(calc_profile, tmp_path):
    released, settings = ROOT / "tests/released", "pythonpath/nsm_xl_settings.py"
    with zipfile.ZipFile(released / "0.1.0.oxt") as old, zipfile.ZipFile(tmp_path / "old.oxt", "w") as here:
        places = f"PYTHON, FOLDER = {sys.executable!a}, {oxt.PACKAGE_FOLDER!a}\n".encode()
        for name in old.namelist():
            here.writestr(name, old.read(name) + (places if name == settings else b""))
    assert setup.find_office(tmp_path / "profile").unopkg("add", str(tmp_path / "old.oxt")).returncode == 0
    with real_calc.running(tmp_path / "profile") as calc:
        calc.open(released / "format-1/simulation.xlsm")
        calc.put({"in_nsm_type": "none"})
        calc.press("Simulate")
        status, peak = calc.get("simulation_status", "out_peak_load")
        assert status.startswith("Up to date. Installing nsm-xl again") and peak == approx(78.3, abs=0.1)
        assert results(calc, "=NSM_THRESHOLD_SPACING(30;24)") == [approx(97.1, abs=0.05)]
        calc.open(released / "format-1/schedule.xlsm")
        calc.put({"Beams!A6": "renamed"})
        calc.press("Run schedule")
        (first,) = calc.grid("Results!A2:Z2")
        assert first[:2] == ["renamed", approx(78.3, abs=0.1)] and "install nsm-xl again" in str(first)


def descendants(pid):
    listed = subprocess.run(["ps", "-e", "-o", "pid=,ppid=,args="], capture_output=True, text=True, check=True).stdout
    rows = [line.split(None, 2) for line in listed.splitlines()]
    family = {pid}
    for _ in range(4):
        family |= {int(child) for child, parent, _ in rows if int(parent) in family}
    return [int(child) for child, _, command in rows if int(child) in family and "calc.worker" in command]


@pytest.mark.skipif(sys.platform != "linux", reason="stops processes by signal, and reads /proc")
def test_a_worker_that_hangs_or_dies_is_replaced(calc_profile, tmp_path):
    profile = shutil.copytree(calc_profile, tmp_path / "profile", ignore=shutil.ignore_patterns(".lock"))
    formula = '=NSM_THRESHOLD_SPACING("30 MPa";24)'
    with real_calc.running(profile, NSM_XL_TIMEOUT="4") as calc:
        calc.open()
        assert results(calc, formula) == [approx(97.1, abs=0.05)]
        (worker,) = descendants(calc.pid())
        assert not any("socket" in str(fd.readlink()) for fd in Path(f"/proc/{worker}/fd").iterdir())
        os.kill(worker, signal.SIGSTOP)
        assert results(calc, formula) == [{"error": "#N/A"}]
        assert results(calc, formula) == [approx(97.1, abs=0.05)]
        (replacement,) = descendants(calc.pid())
        os.kill(replacement, signal.SIGKILL)
        results(calc, formula)
        assert results(calc, formula) == [approx(97.1, abs=0.05)]


@pytest.mark.skipif(sys.platform != "linux", reason="sets the locale through the environment")
def test_three_decimals_in_a_calc_that_writes_commas(calc_profile, tmp_path):
    profile = shutil.copytree(calc_profile, tmp_path / "profile", ignore=shutil.ignore_patterns(".lock"))
    with real_calc.running(profile, LC_ALL="de_DE.UTF-8") as calc:
        calc.open(WORKBOOKS / "functions.xlsx")
        assert results(calc, '=1.125&""', f"=NSM_CCS_CHECK({TESTED};1.125)") == ["1,125", "OK"]


def test_a_worker_that_dies_in_the_middle_of_a_request():
    link = Link(sys.executable, oxt.PACKAGE_FOLDER)
    with pytest.raises(WorkerError, match="nsm-xl doctor"):
        link.request({"macro": "RunSimulation"}, lambda *question: link.process.kill())
    assert link.request({"function": "NSM_THRESHOLD_SPACING", "arguments": [30, 24]})["value"] == [
        [approx(97.1, abs=0.05)]
    ]
    link.close()
    with pytest.raises(WorkerError, match="no-such-python"):
        Link("no-such-python", oxt.PACKAGE_FOLDER).request({})


@pytest.mark.skipif(sys.platform == "win32", reason="its broken Python is a shell script")
def test_a_worker_that_cannot_start_is_tried_once_and_again_after_a_pause(tmp_path, monkeypatch):
    python = tmp_path / "python"
    python.write_text("#!/bin/sh\nprintf . >>starts\necho Traceback >&2\necho No module named numpy >&2\nexit 1\n")
    python.chmod(0o755)
    link, clock = Link(str(python), str(tmp_path)), SimpleNamespace(monotonic=lambda: 0.0, sleep=time.sleep)
    monkeypatch.setattr("nsm_xl.hosts.calc.link.time", clock)
    for _ in range(5):
        with pytest.raises(WorkerError, match=r"answer\. No module named numpy"):
            link.request({})
    assert (tmp_path / "starts").read_text() == "."
    link.python, clock.monotonic = sys.executable, lambda: PAUSE + 1
    assert link.request({"function": "NSM_EXPLAIN", "arguments": ["NSM_THRESHOLD_SPACING", 30, 24]})["value"] == [
        ["OK"]
    ]
    link.close()


def set_traps(folder):
    for name in ("nsm_xl", "random", "json", "subprocess", "nsm_xl_link", "sitecustomize"):
        (folder / f"{name}.py").write_text("open(__file__ + '.ran', 'w')\n")


def test_the_worker_imports_nothing_from_its_current_folder(tmp_path, monkeypatch):
    set_traps(tmp_path)
    monkeypatch.setenv("PYTHONPATH", ".")
    link = Link(sys.executable, str(tmp_path))
    assert link.request({"function": "NSM_EXPLAIN", "arguments": ["NSM_THRESHOLD_SPACING", 30, 24]})["value"] == [
        ["OK"]
    ]
    link.close()
    assert list(tmp_path.glob("*.ran")) == []


def test_calc_started_in_a_folder_of_downloads_runs_none_of_them(calc_profile, tmp_path, monkeypatch):
    profile = shutil.copytree(calc_profile, tmp_path / "profile", ignore=shutil.ignore_patterns(".lock"))
    set_traps(tmp_path)
    monkeypatch.chdir(tmp_path)
    with real_calc.running(profile) as calc:
        calc.open(shutil.copy(WORKBOOKS / "simulation.xlsm", tmp_path))
        calc.put({"in_nsm_type": "none"})
        calc.press("Simulate")
        assert calc.get("simulation_status") == ["Up to date."]
        assert results(calc, "=NSM_THRESHOLD_SPACING(30;24)") == [approx(97.1, abs=0.05)]
    assert list(tmp_path.glob("*.ran")) == []


def test_the_menu_has_each_macro_and_opens_a_new_template(calc, own_workbooks):
    calc.open()
    (title, new), *macros = calc.menu_entries()
    assert macros == [[caption, f"service:org.nsmxl.Job?{macro}"] for macro, caption in MACROS.items()]
    assert title == "New" and [caption for caption, _ in new] == [KINDS[kind] for kind in KINDS if kind != "lambdas"]
    url, kind = calc.choose(dict(new)[KINDS["anchorage"]])
    assert url.startswith((own_workbooks / "anchorage").as_uri()) and kind == "anchorage"
