import math
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import nsm_xl as nsm
from nsm_xl.mechanics.bond.groove import FilledGroove, groove_stiffness

BEAM = (150000, 150, 300, 30000, 2400, 300, 30)


@pytest.mark.parametrize(
    "groove, expected",
    [(("bar", 8, 8, 12, 12), (10.68, 7.50, 0.800)), (("strip", 2, 20, 6, 24), (23.44, 10.22, 0.330))],
)
def test_an_independent_programs_figures(groove, expected):
    ((k_t, k_n, y_f),) = nsm.groove_stiffness(*groove, 2700)
    assert (k_t / 1000, k_n / 2700, y_f) == approx(expected, rel=0.002)


@pytest.mark.parametrize("R", [1.25, 2, 3])
def test_against_the_papers_fitted_lines(R):
    ((k_t, k_n, y_f),) = nsm.groove_stiffness("bar", 8, 8, 8 * R, 8 * R, 3000)
    assert k_t == approx(nsm.tangential_stiffness(8, 8 * R, 3000), rel=0.025)
    assert 0.935 < y_f / nsm.eccentricity(8, 8 * R) < 0.985
    fitted = nsm.normal_stiffness(8, 8 * R, 3000)
    assert 1.155 < k_n / fitted < 1.235
    assert 1.015 < nsm.groove_stiffness("bar", 8, 8, 8 * R, 8 * R, 3000, 0.2)[0, 1] / fitted < 1.085


def test_a_bar_deep_in_a_slot_is_a_wire_between_two_plates():
    assert groove_stiffness(FilledGroove(True, 2, 2, 20, 150, 75), 0.35)[0] == approx(
        2 * math.pi / math.log(40 / math.pi), rel=0.003
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "groove",
    [(True, 8, 8, 9, 40, 4), (False, 1.4, 20, 10, 22, 10), (True, 8, 8, 8.4, 8.4, 4.2), (False, 30, 2, 32, 60, 50)],
)
def test_a_finer_mesh_changes_little_in_awkward_grooves(groove):
    coarse, fine = (groove_stiffness(FilledGroove(*groove), 0.45, refine) for refine in (1, 2))
    assert coarse == approx(fine, rel=0.01)


@pytest.mark.parametrize(
    "groove, said",
    [
        (("bar", 8, 10, 12, 12, 3000), "h_f: must equal t_f"),
        (("bar", 8, 8, 8, 12, 3000), "w_g: leaves no room"),
        (("strip", 2, 20, 6, 20, 3000), "h_g: leaves no room"),
        (("strip", 2, 20, 6, 24, 3000, 0.35, 9), "c_f: leaves the piece standing out"),
        (("strip", 2, 20, 6, 24, 3000, 0.35, 14), "c_f: leaves no room"),
        (("strip", 2, 20, 6, 24, 3000, 0.5), "nu: must be"),
    ],
)
def test_a_piece_that_does_not_fit_is_refused(groove, said):
    assert nsm.explain("groove_stiffness", *groove).startswith(said)


def test_a_strips_end_forces_balance():
    """The forces across it sum to its shear at mid-span, which is nothing. Those along it sum to its force there,
    which is that of the transformed section."""
    x, along, across = np.array(nsm.end_forces("strip", 2, 20, 6, 24, 3000, *BEAM)[1:]).T
    A_b, A_f, d_0 = 30000 * 150 * 300, 150000 * 40, 138
    EI = A_b * 300**2 / 12 + A_f * 20**2 / 12 + d_0**2 / (1 / A_b + 1 / A_f)
    force = 30 * 2400**2 / 8 * d_0 / (1 / A_b + 1 / A_f) / EI
    assert np.diff(x) @ (along[1:] + along[:-1]) / 2 == approx(force, rel=0.003)
    assert abs(np.diff(x) @ (across[1:] + across[:-1])) < 0.003 * np.diff(x) @ np.abs(across[1:] + across[:-1])
    # About its end, the peeling balances the eccentric pull, but for the strip's own moment at mid-span.
    y_f, turning = nsm.groove_stiffness("strip", 2, 20, 6, 24, 3000)[0, 2], x * across
    own = 30 * 2400**2 / 8 * (A_f * 20**2 / 12) / EI
    assert -np.diff(x) @ (turning[1:] + turning[:-1]) / 2 == approx(y_f * force + own, rel=0.01)


def test_no_other_call_loads_the_finite_elements():
    code = (
        "import sys; from nsm_xl.functions.worksheet import call; from nsm_xl.functions.examples import *\n"
        "for name, each in EXAMPLES.items():\n"
        "    if name not in ('NSM_GROOVE_STIFFNESS', 'NSM_END_FORCES', 'NSM_SIZE', 'NSM_LAYOUT'):\n"
        "        call(name, [RANGES.get(a, a) for a in each.arguments])\n"
        "print('skfem' in sys.modules, 'scipy.optimize' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False True\n"
