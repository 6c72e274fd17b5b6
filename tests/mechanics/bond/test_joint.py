"""A pull-out joint with any law, and the reading of such a law."""

import math

import hand
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import nsm_xl as nsm

TAU, S_0, S_F = 12, 0.15, 1.2
LAW, JOINT, EA, C = [[0, 0], [S_0, TAU], [S_F, 0]], (160000, 28, 50), 160000 * 28, 50


@pytest.mark.parametrize(
    "law", [LAW, LAW[1:], "bilinear 12 0.15 1.2", "Bilinear: 12; 0,15; 1,2", "0.15 12; 1.2 0; 9 0"]
)
def test_peak_loads(law):
    peaks = [nsm.joint_curve(law, *JOINT, L_b)[:, 1].max() for L_b in (60, 150, 1000, 100000)]
    assert peaks == approx([33.36, 55.83, *[math.sqrt(TAU * S_F * EA * C) / 1e3] * 2], abs=0.006)


@pytest.mark.parametrize("L_b", [30, 150])
def test_a_bilinear_law_meets_the_closed_form(L_b):
    """Yuan et al. (2004): a length a at the loaded end softens, and the rest is elastic."""
    up, down = math.sqrt(C * TAU / (EA * S_0)), math.sqrt(C * TAU / (EA * (S_F - S_0)))
    slip, load = nsm.joint_curve(LAW, *JOINT, L_b).T
    elastic = slip < S_0
    assert load[elastic] == approx(EA * up * math.tanh(up * L_b) * slip[elastic] / 1e3)
    a = np.linspace(0, 0.5 * L_b, 30)
    ratio = down / up * np.tanh(up * (L_b - a))
    force = TAU * C / down * (ratio * np.cos(down * a) + np.sin(down * a))
    moved = (S_F - S_0) * (ratio * np.sin(down * a) - np.cos(down * a)) + S_F
    rising = slip.argmax()
    assert np.interp(moved, slip[:rising], load[:rising]) == approx(force / 1e3, rel=1e-3)
    assert (slip[-1], load[-1]) == (S_F, 0)


@pytest.mark.parametrize("L_b", [25, 100, 300])
def test_the_strips_law_as_a_table_or_a_form_gives_its_pull_out_curve(L_b):
    slips = np.linspace(0, 1.2, 61)
    table = np.column_stack((slips, nsm.bond_stress(slips, 30, 6, 24)))
    form = f"strip {0.72 * 4**0.138 * 30**0.613} {0.37 * 4**0.284 * 30**0.006}"
    expected = nsm.pullout_curve(30, 2, 20, 150000, 6, 24, L_b)
    top = expected[:, 1].argmax()
    for law in (table, form):
        slip, load = nsm.joint_curve(law, 150000, 40, 54, L_b).T
        assert load.max() == approx(expected[top, 1], rel=0.002)
        found = np.interp(expected[:top, 0], slip[: load.argmax()], load[: load.argmax()])
        assert found == approx(expected[:top, 1], abs=0.005 * load.max())


def test_a_bars_law_against_marching_from_the_free_end():
    tau, (slip, load) = hand.bar_law(9.31, True), nsm.joint_curve("bar 9.31 0.319 0.65 -0.88", *JOINT, 80).T
    for free in (0.001, 0.1, 1, 4):
        end = solve_ivp(lambda x, y: (y[1], C / EA * tau(y[0])), (0, 80), (free, 0), rtol=1e-9, atol=1e-12).y[:, -1]
        assert np.interp(end[0], slip, load) == approx(EA * end[1] / 1e3, rel=0.004)


def test_a_table_keeps_its_last_stress_and_may_start_slack():
    slip, load = nsm.joint_curve([[0.1, 0], [0.2, 10], [0.8, 4]], *JOINT, 50).T
    assert load[slip <= 0.1].max() == 0 and load[-1] == approx(4 * C * 50 / 1e3)
    assert slip[-1] == approx(0.8 + 4 * C * 50**2 / (2 * EA))


@pytest.mark.parametrize("L_b, P, s", [(60, None, None), (400, 30, None), (400, None, 2.0), (5000, 50, None)])
def test_along_a_joint_the_bond_takes_up_the_force_and_the_strain_the_slip(L_b, P, s):
    header, *rows = nsm.along_joint(LAW, *JOINT, L_b, P, s)
    x, slip, stress, force = np.array(rows).T
    assert header[0] == "x [mm]" and (x[0], x[-1], force[-1]) == (0, L_b, 0)
    assert (slip[0] if s else force[0]) == approx(s or P or 33.36, rel=1e-3)
    assert np.diff(x) @ (stress[1:] + stress[:-1]) / 2 * C == approx(1e3 * force[0], rel=0.005)
    assert np.diff(x) @ (force[1:] + force[:-1]) / 2 * 1e3 / EA == approx(slip[0] - slip[-1], rel=0.005)


def test_a_state_that_the_joint_never_reaches_is_refused():
    assert nsm.explain("along_joint", LAW, *JOINT, 60, 34) == "P: is more than the joint's peak load, 33.36 kN"
    assert nsm.explain("along_joint", LAW, *JOINT, 60, None, 3).startswith("s: is past the end")


@pytest.mark.parametrize(
    "law, said",
    [
        ([[0, 0], [0.3, 9], [0.2, 4]], "law (row 3): its slips must rise, but 0.2 follows 0.3"),
        ([["slip [mm]", "stress [MPa]"], [0.3, 9], [0.3, 0], [None, None]], "law (row 3): its slips must rise"),
        ([[0.1, 5], [0.2, -1]], "law (row 2): its stress must not be negative"),
        ([[0, 0], [1, 0]], "law (rows 1 to 2): has no stress at all"),
        ([[0, 5], [1, 0]], "law (row 1): has a stress with no slip"),
        ([[0.1, 5], [0.2, None], [0.3, 1]], "law (row 2): its stress is blank"),
        ([[0.1, 5], [0.2, None]], "law: has 2 slips and 1 stresses"),
        ([0.1, 5], "law: must be two columns"),
        ("0.3 9; 0.2 4", "law (point 2): its slips must rise"),
        ("0.3 9 0.5 4", "law (point 1): needs a slip and a stress"),
        ("bilinear 12 1.2 0.15", "law: its s_f must be more than its s_0"),
        ("bar 9 0.3 0.6 0.9", "law: its q: must be from -5 to 0"),
        ("strip 7", "law: the form strip takes 2 numbers: A, B"),
        ("cubic 1 2", 'law: "cubic" is not one of the forms'),
    ],
)
def test_a_bad_law_is_refused_by_row(law, said):
    assert nsm.explain("joint_curve", law, *JOINT, 100).startswith(said)


def test_a_laws_header_may_name_other_units():
    table = [["slip [in]", "stress [ksi]"], [S_0 / 25.4, TAU / 6.894757], [S_F / 25.4, 0]]
    assert nsm.joint_curve(table, *JOINT, 60)[:, 1].max() == approx(33.36, abs=0.006)


def test_a_long_table_is_thinned_and_a_jagged_one_refused():
    slips = np.linspace(0, 1.2, 100000)
    table = np.column_stack((slips, nsm.bond_stress(slips, 30, 6, 24)))
    text = nsm.bond_law(table)
    assert text.count(";") < 300 and nsm.joint_curve(text, 150000, 40, 54, 100)[:, 1].max() == approx(52.66, abs=0.02)
    assert "its 1,000 points are thinned" in nsm.explain("law_curve", table[::100])
    table[1:, 1] += np.random.default_rng(0).uniform(0, 2, len(slips) - 1)
    assert "too jagged" in nsm.explain("law_curve", table[::20])
