"""ACI 440.2R-17, chapters 9 and 10: strength in bending, with and without the FRP."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....algebra.symbolic import Values, equation, solve, step, where
from ....analysis.combinations import ACI_DEAD, ACI_LIVE, limit_factors
from ....mechanics.closed_form.compression import block_area, block_centre
from ....mechanics.sources import ACI, ACI318, OURS
from ....model.section import Section
from ..planes import Held, Strains, frp_forces, frp_strains

CRUSHING = 0.003
STRENGTH, BARE = f"{ACI} 10.2.10", f"{ACI318} 22.2"
COMBINATIONS = tuple((each.G, each.Q) for each in (ACI_LIVE, ACI_DEAD))
"""The factors on dead and on live load."""
LEAST_STRAIN = 0.004
"""Of the steel at M_n, in a new beam. ACI 318-19, 9.3.3.1."""


@equation("φ", "", "Strength reduction factor", f"{ACI} 10.2.7")
def strength_factor(eps_s: Values, eps_sy: Values, ductile: Values = 0.005) -> Values:
    with np.errstate(all="ignore"):  # steel that yields at exactly 0.005 has nothing in between
        between = 0.65 + np.divide(0.25 * (eps_s - eps_sy), ductile - eps_sy)
    return where(eps_s <= eps_sy, 0.65, where(eps_s >= ductile, 0.90, between))


@equation("β_1", "", "Depth of the stress block over c", STRENGTH)
def block_depth_factor(eps_c: Values, peak: Values) -> Values:
    return (4 * peak - eps_c) / (6 * peak - 2 * eps_c)


@equation("α_1", "", "Stress of the block over f_c", STRENGTH)
def block_stress_factor(eps_c: Values, peak: Values, beta_1: Values) -> Values:
    return (3 * peak * eps_c - eps_c**2) / (3 * beta_1 * peak**2)


@equation("M_lim", "kN·m", "Moment to be carried without the FRP", f"{ACI} 9.2")
def strengthening_limit(M_D: Values, M_L: Values, sustained_live: Values) -> Values:
    on_dead, on_live = limit_factors(sustained_live)
    return on_dead * M_D + on_live * M_L


@dataclass(frozen=True)
class Strength:
    """A design capacity, with the strains and the concrete's force that go with it, and the nominal shares of the
    steel and the FRP."""

    capacity: Values
    strains: Strains
    F_c: Values
    M_ns: Values
    M_nf: Values = 0.0


def bare_to_318(section: Section, mark: str = "0", where_it_is: str = "") -> Strength:
    """The guide's strain of 0.005 serves up to Grade 75. For stronger bars ACI 318-19, 21.2.2, asks for more."""
    ductile = where(section.fy > 520, section.fy / section.Es + 0.003, 0.005)
    return bare_strength(section, mark, ductile, where_it_is)


def bare_strength(s: Section, mark: str = "0", ductile: Values = 0.005, where_it_is: str = "") -> Strength:
    """Without the FRP, by ACI 318's stress block. `ductile` is the steel's strain at which φ is 0.90."""
    beta = np.minimum(np.maximum(0.85 - 0.05 * (s.fc - 28) / 7, 0.65), 0.85)
    beta = step(beta, f"β_1,{mark}", "", "Depth of the stress block over c", BARE)

    def state(c: Values) -> tuple[Values, Values, Values]:
        eps = step(CRUSHING * (s.d - c) / c, f"ε_s{mark}", "", "Strain of the steel", BARE)
        F_s = step(s.A_s * np.minimum(s.Es * eps, s.fy), f"F_s{mark}", "kN", "Steel's force", BARE)
        return step(0.85 * s.fc * block_area(s, beta * c), f"F_c{mark}", "kN", "Concrete's force", BARE), F_s, eps

    def unbalance(c: Values) -> Values:
        F_c, F_s, _ = state(c)
        return F_c - F_s

    c = step(solve(unbalance, 0.0, s.d), f"c_u{mark}", "mm", "Neutral axis at failure, bare", BARE)
    F_c, F_s, eps = state(c)
    y = step(block_centre(s, beta * c), f"y_c{mark}", "mm", "Centre of the stress block", BARE)
    phi = strength_factor(eps, s.fy / s.Es, ductile)
    phi = step(phi, f"φ_{mark}", "", "Strength reduction factor", f"{ACI318} 21.2")
    capacity = step(phi * F_s * (s.d - y), f"φM_n{mark}", "kN·m", f"Design strength, bare{where_it_is}", BARE)
    return Strength(capacity, Strains(c, CRUSHING, eps), F_c, F_s * (s.d - y))


def strength(s: Section, E_c: Values, held: Sequence[Held], has_bars: Values = True, c: Values = None) -> Strength:
    """With the FRP, each layer of it `held` to its limit. With no bars to yield, φ is at its least.

    Given the neutral axis `c`, the first layer has whatever area balances the concrete there.
    """
    # Below this floor the parabola would put the crushing top face into tension.
    peak = np.maximum(1.7 * s.fc / E_c, CRUSHING / 2)
    peak = step(peak, "ε′_c", "", "Concrete's strain at peak stress", f"{STRENGTH}; floor: {OURS}")
    effective = "ε_fe", "Effective strain of the FRP", f"{ACI} 10.2.5"

    def state(c: Values) -> tuple[Strains, Values, Values, list[Values], Values]:
        eps_c, eps_fe = frp_strains(s, held, c, CRUSHING, effective, STRENGTH)
        eps_s = step(eps_c * (s.d - c) / c, "ε_s", "", "Strain of the steel", STRENGTH)
        F_s = step(s.A_s * np.minimum(s.Es * eps_s, s.fy), "F_s", "kN", "Steel's force", STRENGTH)
        F_f, beta_1 = frp_forces(s, eps_fe, STRENGTH), block_depth_factor(eps_c, peak)
        F_c = block_stress_factor(eps_c, peak, beta_1) * s.fc * block_area(s, beta_1 * c)
        return Strains(c, eps_c, eps_s, eps_fe), step(F_c, "F_c", "kN", "Concrete's force", STRENGTH), F_s, F_f, beta_1

    def unbalance(c: Values) -> Values:
        _, F_c, F_s, F_f, _ = state(c)
        return F_c - sum(F_f, F_s)

    if c is None:
        c = step(solve(unbalance, 0.0, s.h), "c", "mm", "Neutral axis at failure", STRENGTH)
        strains, F_c, F_s, F_f, beta_1 = state(c)
    else:
        strains, F_c, F_s, (_, *others), beta_1 = state(c)
        F_f = [F_c - sum(others, F_s), *others]
    y = step(block_centre(s, beta_1 * c), "y_c", "mm", "Centre of the stress block", STRENGTH)
    M_ns = step(F_s * (s.d - y), "M_ns", "kN·m", "Steel's share of the strength", STRENGTH)
    M_nf = sum(force * (layer.depth - y) for force, layer in zip(F_f, s.frp, strict=True))
    M_nf = step(M_nf, "M_nf", "kN·m", "FRP's share of the strength", STRENGTH)
    phi = strength_factor(where(has_bars, strains.steel, 0.0), s.fy / s.Es)
    capacity = step(phi * (M_ns + 0.85 * M_nf), "φM_n", "kN·m", "Design strength", STRENGTH)
    return Strength(capacity, strains, F_c, M_ns, M_nf)


def most_with_frp(s: Section, E_c: Values, held: Sequence[Held]) -> Values:
    """The design strength with as much FRP as leaves the steel that strain, or with less if φ makes that stronger."""
    depths = (CRUSHING / (CRUSHING + strain) * s.d for strain in (LEAST_STRAIN, 0.005))
    return np.maximum(*(strength(s, E_c, held, c=c).capacity for c in depths))
