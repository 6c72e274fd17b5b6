"""EN 1992-1-1:2004, 6.1: bending, with plane sections and the FRP held to its design strain."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....algebra.symbolic import PI, Values, either, may_be, solve, step, where
from ....mechanics.beam import Beam
from ....mechanics.closed_form.compression import is_flanged
from ....mechanics.sources import EC2
from ..elastic import Reinforcement
from .materials import CRUSHING, Strengths, block_factors

CLAUSE = f"{EC2} 6.1"


@dataclass(frozen=True)
class Failure:
    """A section's strains and forces for one neutral axis. `moment` is about the compression face."""

    x: Values
    eps_c: Values
    eps_s: Values
    eps_f: Values
    compression: Values
    tension: Values
    moment: Values


def _concrete(beam: Beam, f_cd: Values, x: Values, eps_c: Values, mark: str) -> tuple[Values, Values]:
    """Its force, and its moment about the compression face. Below a flange, the part beside the web is taken off."""
    k_1, k_2 = block_factors(eps_c, mark)
    title = "Concrete's force" + ", with k_1 and k_2 at ε_cu2" * (eps_c is CRUSHING)
    F_c = step(k_1 * f_cd * beam.flange_b * x, f"F_c{mark}", "kN", title, CLAUSE)
    in_web = is_flanged(beam) and x > beam.flange_t
    if not may_be(in_web):
        return F_c, F_c * k_2 * x
    below = x - beam.flange_t
    eps_w = step(eps_c * below / x, f"ε_w{mark}", "", "Strain under the flange", CLAUSE)
    k_1w, k_2w = block_factors(eps_w, f"w{mark}")
    F_w = k_1w * f_cd * (beam.flange_b - beam.b) * below
    F_w = step(F_w, f"F_w{mark}", "kN", "Less that beside the web", CLAUSE)
    moment = where(in_web, F_c * k_2 * x - F_w * (beam.flange_t + k_2w * below), F_c * k_2 * x)
    return where(in_web, F_c - F_w, F_c), moment


def _state(r: Reinforcement, f: Strengths, x: Values, mark: str, frp: tuple[Values, Values] | None) -> Failure:
    beam, eps_c, eps_f, F_f = r.beam, CRUSHING, 0.0, 0.0
    if frp:
        eps_bi, eps_fd = frp
        eps_f = step(np.minimum(CRUSHING * (r.d_f - x) / x - eps_bi, eps_fd), "ε_f", "", "Strain of the FRP", CLAUSE)
        eps_c = where(eps_f >= eps_fd, (eps_f + eps_bi) * x / (r.d_f - x), CRUSHING)
        eps_c = step(eps_c, "ε_c", "", "Strain of the compression face", CLAUSE)
    eps_s = step(eps_c * (r.d - x) / x, f"ε_s{mark}", "", "Strain of the steel", CLAUSE)
    F_s = step(beam.A_s * np.minimum(beam.Es * eps_s, f.f_yd), f"F_s{mark}", "kN", "Steel's force", CLAUSE)
    if frp:
        F_f = step(r.A_f * beam.Ef * np.maximum(eps_f, 0), "F_f", "kN", "FRP's force", CLAUSE)

    def top_force() -> Values:
        stress = np.maximum(np.minimum(beam.Es * eps_c * (x - beam.c_top) / x, f.f_yd), -f.f_yd)
        return step(
            beam.n_top * PI * beam.d_top**2 / 4 * stress, f"F_sc{mark}", "kN", "Compression bars' force", CLAUSE
        )

    F_sc = either(beam.n_top > 0, top_force, lambda: 0.0)
    F_c, M_c = _concrete(beam, f.f_cd, x, eps_c, mark)
    return Failure(x, eps_c, eps_s, eps_f, F_c + F_sc, F_s + F_f, F_s * r.d + F_f * r.d_f - M_c - F_sc * beam.c_top)


def failure(r: Reinforcement, f: Strengths, mark: str = "", frp: tuple[Values, Values] | None = None) -> Failure:
    """The section in equilibrium at its strength. `frp` is ε_bi and ε_fd; without it the section is bare."""

    def unbalance(x: Values) -> Values:
        state = _state(r, f, x, mark, frp)
        return state.compression - state.tension

    x = step(solve(unbalance, 0.0, r.d), f"x_u{mark}" if mark else "x", "mm", "Neutral axis at failure", CLAUSE)
    return _state(r, f, x, mark, frp)
