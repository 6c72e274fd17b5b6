"""The researcher's sheets: strains, the span, measured curves, studies of any result, and the bond workbook."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from cases import BEAMS_CSV, form, lab, table, write_csv
from desks import Desk
from pytest import approx

import nsm_xl as nsm
from nsm_xl.inputs.book import first_cell
from nsm_xl.jobs.comparison import features
from nsm_xl.sheets.books import bond_form
from nsm_xl.sheets.books.bond_book import bond_draft, run_bond
from nsm_xl.sheets.books.simulation_book import run_simulation, simulation_draft
from nsm_xl.sheets.books.study_sheet import run_study_sheet

CURVE = nsm.load_deflection(*form(lab("SNC8")))


def rows(draft, name):
    return [row for row in draft.read(name) if row[0] is not None]


def test_the_features_of_a_curve_of_three_straight_lines():
    corners = np.array([[0, 0], [0.5, 10], [8.5, 90], [28.5, 110], [30, 40]])
    deflection = np.linspace(0, 30, 601)
    assert features(np.column_stack((deflection, np.interp(deflection, *corners.T)))) == approx((110, 90, 10, 28.5))
    assert features(corners[1:3] - corners[1]) == (80, None, approx(10), 8)


def test_simulate_fills_the_strains_and_the_span_at_a_chosen_load():
    draft = simulation_draft(lab("SNC12"), macros=False)
    for load, moment, said in ((100, 32.5, "Shown at 100 kN"), (500, 53.74, "does not reach 500 kN")):
        draft.write("along_load", [[load]])
        run_simulation(draft)
        assert max(row[1] for row in rows(draft, "curve_along")) == approx(moment, rel=1e-3)
        assert said in first_cell(draft, "along_shown")
    with_nsm = [row for row in rows(draft, "curve_strains") if row[2] is not None]
    assert with_nsm[-1][0] == first_cell(draft, "out_peak_load") > rows(draft, "curve_strains")[-1][0]
    assert with_nsm[-1][2] == first_cell(draft, "out_peak_nsm_strain")


def test_measured_curves_are_drawn_and_compared():
    draft = simulation_draft(lab("SNC8"), macros=False)
    draft.write("measured_curves", [["stronger"], ["deflection [mm]", "load [kN]"], *(CURVE * (1, 1.25)).tolist()])
    long = np.linspace(0, CURVE[-1, 0], 3000)
    pushed = np.column_stack((-long * 2 / 25.4, -1e3 * np.interp(long, *CURVE.T)))
    draft.write("measured_curves", [["disp [in]", "force [N]"], *pushed.tolist()], row=1, column=4)
    run_simulation(draft)
    stronger, softer = rows(draft, "compared_errors")
    assert stronger[0] == "stronger" and stronger[3::3] == approx([-0.2, -0.2, -0.2, 0], abs=1e-9)
    assert softer[0] == "Test 3" and softer[3::3] == approx([0, 0, 1, -0.5], abs=0.002)
    assert len(rows(draft, "compared_2")) <= 400 and rows(draft, "compared_2")[-1] == approx(CURVE[-1] * (2, 1))
    draft.write("measured_curves", [["oops"]], row=9, column=1)
    with pytest.raises(nsm.InputError, match=r"load \(cell B12 of the measured curve\)"):
        run_simulation(draft)


def test_simulate_writes_curves_pictures_and_every_measured_curve(cli):
    np.savetxt("SNC8.csv", CURVE * (1, 1.25), delimiter=",")
    np.savetxt("other.csv", CURVE, delimiter=",")
    measured, plotted = ("--measured", "SNC8.csv", "--measured", "other.csv"), ("--plot", "SNC8", "--plot", "B1800")
    more = ("--curves", "c.csv", "--along", "a.csv", "--at", "60", "--picture", "p.png")
    status, _, said = cli("simulate", BEAMS_CSV, "--out", "r.xlsx", *measured, *plotted, *more)
    assert status == 0 and "do not reach 60 kN: B1800" in said and Path("p.png").read_bytes()[1:4] == b"PNG"
    book = openpyxl.load_workbook("r.xlsx")
    assert [len(book[title]._charts) for title in ("Strains", "Along the span")] == [4, 4]
    assert len(book["Chart"]._charts[0].series) == 4
    compared = [row[:2] + row[4:5] for row in book["Compare"].iter_rows(min_row=4, values_only=True)]
    assert compared[:2] == [("SNC8", "SNC8", approx(-0.2)), ("other", "SNC8", approx(0))] and len(compared) == 3
    last = [row for row in table(Path("c.csv").read_text()) if row["name"] == "SNC8"][-1]
    assert (float(last["load [kN]"]), last["concrete_strain"], last["sheet_strain_average"]) == (
        approx(141.5, 1e-3),
        "0.0035",
        "",
    )
    assert max(float(row["moment [kN·m]"]) for row in table(Path("a.csv").read_text("utf-8"))) == 30 * 0.65


@pytest.mark.parametrize(
    "flags, said",
    [
        (("--measured", "beam.csv"), "need --out with an .xlsx"),
        (("--at", "5"), "--at needs"),
        (("--along", "a.csv", "--at", "-5"), "--at: must not be negative"),
        (("--curves", "beam.csv"), "is the input"),
        (("--curves", "a.csv", "--out", "a.csv"), "one name"),
        (("--picture", "p.gif"), "must end in .png"),
    ],
)
def test_flags_that_cannot_be_met(cli, flags, said):
    status, _, message = cli("simulate", write_csv("beam.csv", [lab("A2")]), *flags)
    assert status == 2 and said in message and not Path("a.csv").exists()


def test_a_groove_follows_its_bar_in_a_study_of_any_result(cli):
    study = ("study", write_csv("beam.csv", [lab("A2")]), "--vary", "d_nsm=6,9", "--result", "pre_yield_stiffness")
    found = [float(row["pre_yield_stiffness [kN/mm]"]) for row in table(cli(*study, "--groove-follows")[1])]
    grooved = (lab("A2", d_nsm=d, groove_width=2 * d, groove_depth=2 * d, c_nsm=d) for d in (6, 9))
    assert found == approx([nsm.simulation(*form(each), "pre_yield_stiffness") for each in grooved], rel=1e-5)
    assert "needs d_nsm" in cli("study", "beam.csv", "--vary", "fc=30,40", "--groove-follows")[2]
    assert "no case of this study has one" in cli(*study[:4], "--result", "debonded_length")[2]
    assert cli("study", "beam.csv", "--vary", "crushing_strain=0.003,0.004")[0] == 0


def test_a_study_of_whole_curves(cli):
    study = ("study", write_csv("beam.csv", [lab("SNC8")]), "--result", "load_deflection", "--vary")
    assert cli(*study, "precracked=no,yes", "--out", "f.xlsx", "--curves", "f.csv")[0] == 0
    new = [row for row in table(Path("f.csv").read_text()) if row["precracked"] == "no"]
    assert np.array([[float(row["deflection [mm]"]), float(row["load [kN]"])] for row in new]) == approx(
        CURVE, rel=1e-5
    )
    assert len(openpyxl.load_workbook("f.xlsx")["Study"]._charts[0].series) == 2
    assert "would draw 21 whole curves" in cli(*study, "fc=20:40:1")[2]


def test_the_study_sheet_changes_from_curves_to_a_result():
    draft = simulation_draft(lab("SNC8"))
    for name, cell in {"field_1": "fc", "list_1": "40; 50", "field_2": None, "result": "load_deflection"}.items():
        draft.write(f"study_{name}", [[cell]])
    run_study_sheet(draft)
    assert np.array([row[:2] for row in rows(draft, "study_curves")]) == approx(CURVE) and not rows(
        draft, "study_modes"
    )
    draft.write("study_result", [["peak_concrete_strain"]])
    run_study_sheet(draft)
    assert [row[6] for row in rows(draft, "study_table")] == ["peak_concrete_strain", 0.0035, 0.0035]
    assert not rows(draft, "study_curves") and "concrete strain" in first_cell(draft, "study_heading")


def bond(records=None, **changes):
    draft = bond_draft(bond_form.EXAMPLE | changes, records or {}, macros=False)
    run_bond(draft)
    return draft


def test_the_bond_workbook_gives_the_papers_figures():
    draft = bond({"cyclic_record": bond_form.example_records()["cyclic_record"]}, L_b=300)
    names = ("strength", "effective_length", "threshold", "peak_paper", "y_f")
    assert [first_cell(draft, f"out_{name}") for name in names] == approx([117.1, 169.62, 97.1, 62.07, 0.33], rel=1e-3)
    assert rows(draft, "bond_by_length")[-1][1:] == approx([61.805, 62.07], rel=1e-3)
    assert rows(draft, "bond_by_spacing")[0] == approx([0, 2 * 0.72 * 61.805, 2 * 0.72 * 61.805], rel=1e-4)
    assert [row[1] for row in rows(draft, "bond_cycles")] == [3, 6, 9, 12, 15]


def test_the_bond_workbook_fits_a_law_and_takes_a_table():
    draft = bond(bond_form.example_records() | {"own_law": [[0.15, 12], [1.2, 0]]})
    assert [row[1] for row in rows(draft, "bond_fit")] == approx([10, 0.2, 1.1, 5.5], rel=0.03)
    assert first_cell(draft, "out_own_text") == "0.15 12; 1.2 0" and "Your own" in first_cell(draft, "out_along_shown")


def test_the_bond_workbook_with_a_bar_and_no_more():
    bar = {"shape": "bar", "t_f": 10, "h_f": None, "w_g": 15, "h_g": 15, "fc": 22.4, "L_b": 120, "E_a": None}
    draft = bond(**bar)
    assert first_cell(draft, "out_recycled") == approx(15.85, abs=0.005) and first_cell(draft, "out_strength") == "–"
    assert "so not used: n, a_g" in first_cell(draft, "out_notes") and not rows(draft, "bond_end_forces")


@pytest.mark.parametrize(
    "records, changes, said",
    [
        (
            {"own_law": [[0.3, 9], [0.2, 0]]},
            {},
            "Your own law, on Records: its slips must rise.*row 3 counted from its",
        ),
        ({"own_law": [[0.3, 9]]}, {"law": "strip 7 0.5"}, "law: is given as well"),
        (
            {"pullout_record": [[0, 0], [1, 5]]},
            {},
            "Pull-out record, to fit, on Records: slip has 2 readings: too short",
        ),
        ({}, {"q": None}, "q: is needed"),
        ({}, {"fc": "high"}, r"fc \(cell C"),
    ],
)
def test_the_bond_workbook_names_what_is_wrong(records, changes, said):
    with pytest.raises(nsm.InputError, match=said):
        bond(records, **changes)


@pytest.mark.slow
def test_a_pasted_curve_makes_the_results_stale_until_it_is_compared(calc, tmp_path):
    desk = Desk(calc, "calc", tmp_path)
    desk.open("simulation")
    desk.put({"Measured!A5:B7": [[0, 0], [8, 120], [16, 150]]})
    assert desk.says("simulation").startswith("STALE")
    desk.press("Simulate")
    assert desk.says("simulation") == "Up to date."
    assert desk.get("Compare!A5", "Compare!D5") == ["Test 1", approx(165.35 / 150 - 1, abs=1e-4)]
