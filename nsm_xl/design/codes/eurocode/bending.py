"""EN 1992-1-1:2004, 6.1: bending, with plane sections and the FRP held to its design strain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ....algebra.symbolic import Values, either, may_be, solve, step, where
from ....mechanics.closed_form.compression import is_flanged
from ....mechanics.sources import EC2, OURS
from ....model.section import Section
from ... import advice
from ...checks import Check
from ..planes import Held, Strains, frp_forces, frp_strains
from .materials import CRUSHING, Strengths, accidental_strengths, block_factors

CLAUSE = f"{EC2} 6.1"
DEEPEST = 0.45
"""Of the neutral axis at failure, over d."""


@dataclass(frozen=True)
class Failure:
    """A section's strains and forces for one neutral axis. `moment` is about the compression face."""

    strains: Strains
    compression: Values
    tension: Values
    moment: Values


def _concrete(s: Section, f_cd: Values, x: Values, eps_c: Values, mark: str) -> tuple[Values, Values]:
    """Its force, and its moment about the compression face. Below a flange, the part beside the web is taken off."""
    k_1, k_2 = block_factors(eps_c, mark)
    title = "Concrete's force, with k_1 and k_2 at ε_cu2" if eps_c is CRUSHING else "Concrete's force"
    F_c = step(k_1 * f_cd * s.flange_b * x, f"F_c{mark}", "kN", title, CLAUSE)
    in_web = is_flanged(s) and x > s.flange_t
    if not may_be(in_web):
        return F_c, F_c * k_2 * x
    below = x - s.flange_t
    eps_w = step(eps_c * below / x, f"ε_w{mark}", "", "Strain under the flange", CLAUSE)
    k_1w, k_2w = block_factors(eps_w, f"w{mark}")
    F_w = step(k_1w * f_cd * (s.flange_b - s.b) * below, f"F_w{mark}", "kN", "Less that beside the web", CLAUSE)
    moment = where(in_web, F_c * k_2 * x - F_w * (s.flange_t + k_2w * below), F_c * k_2 * x)
    return where(in_web, F_c - F_w, F_c), moment


def _state(s: Section, f: Strengths, x: Values, mark: str, held: Sequence[Held]) -> Failure:
    eps_c, eps_f = frp_strains(s, held, x, CRUSHING, ("ε_f", "Strain of the FRP", CLAUSE), CLAUSE)
    eps_s = step(eps_c * (s.d - x) / x, f"ε_s{mark}", "", "Strain of the steel", CLAUSE)
    F_s = step(s.A_s * np.minimum(s.Es * eps_s, f.f_yd), f"F_s{mark}", "kN", "Steel's force", CLAUSE)
    F_f, other = frp_forces(s, eps_f, CLAUSE), s.opposite

    def opposite_force() -> Values:
        stress = np.maximum(np.minimum(other.modulus * eps_c * (x - other.depth) / x, f.f_yd), -f.f_yd)
        return step(other.area * stress, f"F_sc{mark}", "kN", "Compression bars' force", CLAUSE)

    F_sc = either(other.area > 0, opposite_force, lambda: 0.0)
    F_c, M_c = _concrete(s, f.f_cd, x, eps_c, mark)
    pulled = sum((force * layer.depth for force, layer in zip(F_f, s.frp, strict=True)), F_s * s.d)
    return Failure(Strains(x, eps_c, eps_s, eps_f), F_c + F_sc, sum(F_f, F_s), pulled - M_c - F_sc * other.depth)


def failure(section: Section, f: Strengths, mark: str = "", held: Sequence[Held] = ()) -> Failure:
    """The section in equilibrium at its strength. `held` has the limits of each layer of FRP."""

    def unbalance(x: Values) -> Values:
        state = _state(section, f, x, mark, held)
        return state.compression - state.tension

    x = step(solve(unbalance, 0.0, section.d), f"x_u{mark}" if mark else "x", "mm", "Neutral axis at failure", CLAUSE)
    return _state(section, f, x, mark, held)


def accidental_resistance(section: Section, f_ck: Values, alpha_cc: Values) -> Values:
    state = failure(section.bare(), accidental_strengths(f_ck, section.fy, alpha_cc), "A")
    return step(state.moment, "M_Rd,A", "kN·m", "Moment of resistance, bare", CLAUSE)


def most_with_frp(section: Section, f: Strengths, held: Sequence[Held]) -> tuple[Values, Values]:
    """The resistance with as much FRP as ductility allows, and whether it allows any."""
    state = _state(section, f, DEEPEST * section.d, "L", held)
    spare = state.compression - state.tension
    bare = _state(section.bare(), f, DEEPEST * section.d, "L", ())
    return state.moment + spare * section.frp[0].depth, bare.compression >= bare.tension


def ductility_checks(
    section: Section, f: Strengths, strains: Strains, with_frp: Values, ductile_bare: Values = False
) -> Iterator[Check]:
    x_lim = step(DEEPEST * section.d, "x_lim", "mm", "Deepest neutral axis", f"{OURS}, after {EC2} 5.6.3")
    yield Check.of("ductility", strains.x, x_lim, advice.for_ductility(ductile_bare))
    if may_be(with_frp):
        eps_yd = step(f.f_yd / section.Es, "ε_yd", "", "Yield strain of the steel", f"{EC2} 3.2.7")
        brittle, title = with_frp & (strains.x <= x_lim) & (strains.steel < eps_yd), "Brittle failure of the FRP"
        yield Check.of("ductility", eps_yd, strains.steel, advice.BRITTLE, brittle, title=title, unit="")
