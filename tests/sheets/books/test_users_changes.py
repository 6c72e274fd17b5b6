"""A workbook that its user has changed still tells the truth, and keeps their work."""

import sys
import zipfile

import pytest
import real_calc
from cases import ROOT
from desks import Desk
from pytest import approx

from nsm_xl.hosts.calc import oxt, setup

slow = pytest.mark.slow


def hosts_and_formats(*earlier):
    """Today's workbook in both hosts, and earlier ones in Calc."""
    later = [pytest.param(*each, marks=slow) for each in (("excel", None), *(("calc", each) for each in earlier))]
    return pytest.mark.parametrize("desk, version", [("calc", None), *later], indirect=["desk"])


both_hosts = pytest.mark.parametrize("desk", ["calc", pytest.param("excel", marks=slow)], indirect=True)


@pytest.fixture
def desk(request, calc, tmp_path):
    return Desk(calc, getattr(request, "param", "calc"), tmp_path)


def verdicts(desk):
    return {name: rest for name, *rest in desk.table("Verdicts", "name", "verdict", "utilisation")}


def overload(desk):
    desk.put({desk.where("Beams", "w_live [kN/m]", 1): 60})


def a_protected_sheet_stays_stale_and_is_named(desk, version):
    desk.open("schedule", version)
    desk.protect("Verdicts")
    overload(desk)
    before = desk.values("Results")
    desk.run("RunSchedule")
    assert desk.says("run").startswith('Not run. The sheet "Verdicts" is protected')
    assert desk.get("Verdicts!B1")[0].startswith("STALE") and desk.values("Results") == before
    desk.protect("Verdicts", False)
    desk.run("RunSchedule")
    assert verdicts(desk)["Office T-beam"] == ["FAIL", approx(1.64, abs=0.02)] and desk.get("Verdicts!B1") == [""]


@hosts_and_formats(3)
def test_a_protected_sheet_stays_stale_and_is_named(desk, version):
    a_protected_sheet_stays_stale_and_is_named(desk, version)


@slow
@both_hosts
def test_a_protected_form_keeps_no_old_peak_as_fresh(desk):
    desk.open("simulation")
    desk.put({"in_nsm_type": "none"})
    desk.protect("Simulation")
    desk.run("RunSimulation")
    assert '"Simulation" is protected' in desk.says("simulation") and desk.says("simulation").endswith("STALE.")
    assert desk.get("Curves!A2")[0].startswith("STALE") and max(desk.table("Curves", "load [kN]"))[0] > 160


def notes_are_kept(desk, version):
    desk.open("schedule", version)
    notes = {"Verdicts!A20": "Checked by", "Verdicts!B20": "PASS?", "Verdicts!BZ4": "see drawing 4"}
    notes |= {"Results!B21": "=SUM(B3:B12)", "Results!A22": 5, "Study!A90": "mine", "Study!J30": "beside"}
    desk.put(notes | {"study_list_2": "1"})
    desk.change("Beams", "delete rows", 6)
    desk.run("RunSchedule")
    desk.run("RunStudy")
    assert desk.says("run").startswith("Up to date") and desk.says("study").startswith("Up to date")
    assert desk.get(*notes)[:3] == list(notes.values())[:3]
    assert desk.get("Results!A22", "Study!A90", "Study!J30") == [5, "mine", "beside"]
    assert desk.formulas("Results")[20][1] == "=SUM(B3:B12)" and desk.get("Verdicts!A4") == ["Floor slab"]
    assert "Office T-beam" not in verdicts(desk) and len(desk.table("Study", "verdict")) == 13


@hosts_and_formats(2)
def test_notes_are_kept_and_stay_beside_their_member(desk, version):
    notes_are_kept(desk, version)


@both_hosts
def test_a_run_that_needs_a_notes_room_stops_first_and_names_it(desk):
    desk.open("simulation")
    desk.put({"study_list_2": "30", "study_to_1": 80000})
    desk.run("RunStudy")
    desk.put({"Study!C31": '=""', "study_to_1": 140000})
    before = desk.values("Study")[8:]
    desk.run("RunStudy")
    assert "your own entry in Study!C31" in desk.says("study") and desk.values("Study")[8:] == before


def test_one_undo_takes_a_run_back(calc, tmp_path):
    desk = Desk(calc, "calc", tmp_path)
    desk.open("schedule")
    overload(desk)
    desk.put({"Beams!A17": "One more"})
    sheets = ["Verdicts", "Results", "nsm-xl", "nsm-xl run"]
    before = list(map(desk.values, sheets))
    desk.press("Run schedule")
    assert verdicts(desk)["Office T-beam"][0] == "FAIL"
    desk.undo()
    assert list(map(desk.values, sheets)) == before and desk.says("run").startswith("STALE")
    desk.redo()
    assert "One more" in verdicts(desk) and desk.says("run").startswith("Up to date")


@hosts_and_formats(1)
def test_figures_stay_under_their_headings(desk, version):
    desk.open("simulation", version)
    desk.change("Curves", "insert columns", 1)
    desk.put({"Curves!B4": "mine", "Curves!B6": "=C6*2", "in_nsm_type": "none"})
    desk.run("RunSimulation")
    curve = desk.table("Curves", "load [kN]", "crack width [mm]")
    assert desk.says("simulation") == "Up to date." and curve[-1][0] == approx(78.3, abs=0.1) and curve[-1][1] < 5
    desk.put({"Curves!C4": "Last [kN]", "in_fc": 30})
    desk.run("RunSimulation")
    assert desk.table("Curves", "Last [kN]")[-1] == desk.get("out_peak_load") != [curve[-1][0]]
    desk.change("Curves", "delete columns", 2)
    desk.run("RunSimulation")
    assert desk.says("simulation").startswith('Not run. The column "load [kN]" on the sheet "Curves" has been deleted')


@hosts_and_formats(3)
def test_the_layout_that_is_shown_is_the_one_used(desk, version):
    desk.open("ec2", version)
    desk.change("Sizing", "insert rows", 9)
    desk.change("Sizing", "insert columns", 3)
    desk.put({"sizing_choice": 2, "Sizing!M10": "my row"})
    desk.run("SizeBeam")
    rows = [row for row in desk.table("Sizing", "no.", "layout", "area [mm²]", "governed by") if row[0] != ""][:3]
    assert [row[0] for row in rows] == [1, 2, 3] and all(isinstance(row[3], str) for row in rows)
    for _ in range(2):
        ((_, name, width),) = (row for row in desk.table("Sizing", "no.", "layout", "groove width [mm]") if row[0] == 2)
        desk.run("UseLayout")
        count, kind = name.split()[:2]
        assert desk.get("in_n_nsm", "in_nsm_type", "in_groove_width") == [int(count), kind.rstrip("s"), width]
        assert [2, name] in desk.table("Sizing", "no.", "layout")
        desk.sort("Sizing!B11:L13", 1, ascending=False)


@slow
def test_a_formula_among_the_inputs_is_replaced_only_on_a_yes(calc, tmp_path):
    desk = Desk(calc, "excel", tmp_path)
    desk.open("beam")
    desk.put({"sizing_moment": 180, "in_n_nsm": "=1+2"})
    desk.calc.menu("SizeBeam")
    desk.calc.menu("UseLayout")
    assert "Your formulas were kept" in desk.says("sizing") and desk.get("in_n_nsm") == [3]
    desk.answer = "yes"
    assert desk.run("UseLayout")[0].startswith("Replace your formulas in Calculation!") and desk.get("in_n_nsm") == [1]


@slow
def test_a_size_in_an_inserted_row_makes_the_list_stale(calc, tmp_path):
    desk = Desk(calc, "calc", tmp_path)
    desk.open("beam")
    desk.change("Sizing", "insert rows", 43)
    desk.run("SizeBeam")
    desk.put({"Sizing!B44:C44": [["bar", 9]]})
    assert desk.says("sizing").startswith("STALE")


def another_study(desk, version):
    desk.open("simulation", version)
    typed = {"field_1": "nsm_bond", "list_1": "15; 20", "field_2": None}
    desk.put({"in_name": "Other", "in_nsm_end": 0} | {f"study_{name}": value for name, value in typed.items()})
    desk.run("RunStudy")


@both_hosts
def test_a_charts_labels_follow_the_run(desk):
    another_study(desk, None)
    assert desk.get("study_heading", "study_axis") == ["Peak load and failure mode (Other), in kN", "nsm_bond [MPa]"]
    assert desk.chart_labels("Study") == []
    one_line = desk.row_height("Study!A40")
    desk.put({"in_h": 600, "in_span": 6000, "in_shear_span": 2000, "in_nsm_end": 900})
    desk.run("RunStudy")
    assert len(desk.table("Study", "notes")[0][0]) > 100 and desk.row_height("Study!A28") > 1.8 * one_line


@slow
def test_an_older_workbooks_chart_is_relabelled_in_calc_and_undone_with_the_run(calc, tmp_path):
    another_study(desk := Desk(calc, "calc", tmp_path), 3)
    assert desk.chart_labels("Study") == ["Peak load and failure mode (Other)", "nsm_bond [MPa]"]
    desk.undo()
    assert desk.chart_labels("Study") == ["Peak load and failure mode (SNC12)", "Ef [MPa]"]


@slow
@pytest.mark.parametrize("typed, cause", [("TRUE", "True is not a number"), ("=DATE(2026;3;4)", "holds the date")])
def test_true_or_a_date_in_a_form_is_no_number(calc, tmp_path, typed, cause):
    desk = Desk(calc, "calc", tmp_path)
    desk.open("simulation")
    desk.type_in("in_n_nsm", typed)
    desk.run("RunSimulation")
    assert desk.says("simulation").startswith("Not run. n_nsm") and cause in desk.says("simulation")


@slow
def test_a_form_whose_rows_were_sorted_is_refused(desk):
    desk.open("simulation")
    row = desk.area("in_b")[1] + 1
    desk.sort(f"Simulation!A{row}:E{row + 1}", 1, ascending=False)
    desk.run("RunSimulation")
    assert "sorted" in desk.says("simulation") and desk.get("out_peak_load") == [""]


@slow
def test_the_extension_of_the_last_release_keeps_the_same_care(calc_profile, tmp_path):
    settings = "pythonpath/nsm_xl_settings.py"
    with zipfile.ZipFile(ROOT / "tests/released/04c016c.oxt") as old, zipfile.ZipFile(tmp_path / "a.oxt", "w") as here:
        places = f"PYTHON, FOLDER = {sys.executable!a}, {oxt.PACKAGE_FOLDER!a}\n".encode()
        for name in old.namelist():
            here.writestr(name, old.read(name) + (places if name == settings else b""))
    assert setup.find_office(tmp_path / "profile").unopkg("add", str(tmp_path / "a.oxt")).returncode == 0
    with real_calc.running(tmp_path / "profile") as calc:
        desk = Desk(calc, "calc", tmp_path)
        a_protected_sheet_stays_stale_and_is_named(desk, 3)
        notes_are_kept(desk, None)
        assert "Installing nsm-xl again would let it" in desk.says("run") and "undone in one step" in desk.says("run")
        another_study(desk, 3)
        assert "may be an earlier study's" in desk.says("study")
        desk.open("ec2")
        for button in ("Find layouts", "Use layout", "Calculation sheet"):
            desk.press(button)
        assert "is now on the Calculation sheet" in desk.says("sizing") and (tmp_path / "ec2.pdf").exists()
