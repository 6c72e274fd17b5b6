import math

import hand
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from nsm_xl import SolverError
from nsm_xl.mechanics.bond.laws import BarBond, SheetBond, SteelBond, StripLaw
from nsm_xl.mechanics.roots import find_roots
from nsm_xl.mechanics.rotation.prism import Prism, elastic_force, steel_slip

AREA, ROUND, CONCRETE = 36 * math.pi, 12 * math.pi, 27800 * 5125
LAWS = {
    "steel": (SteelBond.in_concrete(35), hand.steel_law(35)),
    "wide groove": (BarBond.in_groove(9.31, 12, 24), hand.bar_law(9.31, True)),
    "narrow groove": (BarBond.in_groove(21, 12, 18), hand.bar_law(21, False)),
    "strip": (StripLaw.in_groove(35, 6, 24), hand.strip_law(35, 6, 24)),
}


class LinearBond:
    def __init__(self, k):
        self.k = k

    def work(self, s):
        return self.k * s**2 / 2


@pytest.mark.parametrize("k", [0.01, 10, 300, 5000])
def test_linear_bond_against_its_exact_solution(k):
    prism, slip = Prism(200000, AREA, ROUND, CONCRETE, 70), np.array([0.01, 0.3])
    decay = math.sqrt(k * ROUND * prism.compliance)
    assert elastic_force(prism, LinearBond(k), slip) == approx(
        2e5 * AREA * decay * slip / math.tanh(decay * 70), rel=1e-4
    )


@pytest.mark.parametrize("name", LAWS)
def test_each_laws_work_is_the_integral_of_its_stress(name):
    law, stress = LAWS[name]
    slips = np.array([1e-7, 1e-4, 0.1, 0.5, 2, 5, 12])
    kinks = (0.162, 0.319, 1, 1.12, 3, 8)
    work = [quad(stress, 0, s, points=[k for k in kinks if k < s] or None, epsabs=0)[0] for s in slips]
    assert law.work(slips) == approx(work, rel=1e-5, abs=0)
    if name != "strip":
        assert law.slip_at(law.work(slips)) == approx(slips)
        assert law.stress_at(law.work(slips)) == approx([stress(s) for s in slips])


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("slip", [0.05, 0.3, 1.2])
def test_elastic_prisms_against_marching(name, slip):
    law, stress = LAWS[name]
    marched = hand.shot_force(slip, lambda F: F / 165000 / AREA, stress, ROUND, CONCRETE, 70, 1e6)
    assert elastic_force(Prism(165000, AREA, ROUND, CONCRETE, 70), law, np.array([slip]))[0] == approx(
        marched, rel=2e-4
    )


@pytest.mark.parametrize("name", ["steel", "wide groove"])
@pytest.mark.parametrize("stress", [200, 500, 505, 550, 800])
def test_yielding_prisms_against_marching(name, stress):
    law, tau = LAWS[name]
    slip = steel_slip(Prism(200000, AREA, ROUND, CONCRETE, 70), law, 500, np.array([stress * AREA]))[0]
    strain = lambda F: min(F / AREA, 500) / 2e5 + max(F / AREA - 500, 0) / 250  # noqa: E731
    assert hand.shot_force(slip, strain, tau, ROUND, CONCRETE, 70, 1000 * AREA) == approx(stress * AREA, rel=5e-4)


def test_a_single_crack_is_a_very_long_prism():
    law, slip = LAWS["wide groove"][0], np.array([0.05, 0.5])
    single, long = (Prism(165000, AREA, ROUND, CONCRETE, length) for length in (math.inf, 5000))
    assert elastic_force(single, law, slip) == approx(elastic_force(long, law, slip), rel=1e-4)


def test_a_sheet_levels_off_at_its_debonding_force():
    w = math.sqrt(1.25 / 2.25)
    tau_m, s_0 = 1.5 * w * 3, 0.0195 * w * 3
    energy = 0.308 * w**2 * math.sqrt(3) + tau_m * s_0 / 6
    force = elastic_force(Prism(230000, 20, 100, math.inf, math.inf), SheetBond.on_soffit(3, 1), np.array([1.0, 9.0]))
    assert force == approx(100 * math.sqrt(2 * 230000 * 0.2 * energy))


@pytest.mark.parametrize(
    "residual", [lambda x: np.where(x > 0.3, 1.0, -1.0), lambda x: np.where(x % 1, np.nan, x - 0.5)]
)
def test_a_solver_that_finds_no_root_says_so(residual):
    with pytest.raises(SolverError, match="no equilibrium of a test"):
        find_roots(residual, np.zeros(2), np.ones(2), "a test")
