"""ACI 440.2R-17, chapters 9 and 10: strength in bending, with and without the FRP, and the stresses in service."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....algebra.symbolic import Values, equation, solve, step, where
from ....mechanics.beam import Beam
from ....mechanics.closed_form.compression import block_area, block_centre, triangle_centre
from ....mechanics.sources import ACI, ACI318, OURS
from ...checks import Calculation
from ..elastic import Reinforcement, Transformed
from ..nsm.frp import Frp

CRUSHING = 0.003
STRENGTH, SERVICE, BARE = f"{ACI} 10.2.10", f"{ACI} 10.2.10", f"{ACI318} 22.2"
COMBINATIONS = ((1.2, 1.6), (1.4, 0.0))
"""ACI 318-19, Table 5.3.1."""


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


def limit_factors(sustained_live: Values) -> tuple[Values, Values]:
    """On the dead and the live load, for the member without its FRP."""
    return 1.1, where(sustained_live == "yes", 1, 0.75)


@equation("M_lim", "kN·m", "Moment to be carried without the FRP", f"{ACI} 9.2")
def strengthening_limit(M_D: Values, M_L: Values, sustained_live: Values) -> Values:
    on_dead, on_live = limit_factors(sustained_live)
    return on_dead * M_D + on_live * M_L


@dataclass(frozen=True)
class Strength:
    """A design capacity, with the neutral axis, the concrete's force and the strains that go with it."""

    capacity: Values
    c: Values
    F_c: Values
    eps_c: Values
    eps_s: Values
    eps_f: Values = 0.0


def bare_to_318(beam: Beam, d: Values, mark: str) -> Strength:
    """The guide's strain of 0.005 serves up to Grade 75. For stronger bars ACI 318-19, 21.2.2, asks for more."""
    return bare_strength(beam, d, mark, where(beam.fy > 520, beam.fy / beam.Es + 0.003, 0.005))


def bare_strength(beam: Beam, d: Values, mark: str = "0", ductile: Values = 0.005) -> Strength:
    """Without the FRP, by ACI 318's stress block. `ductile` is the steel's strain at which φ is 0.90."""
    beta = np.minimum(np.maximum(0.85 - 0.05 * (beam.fc - 28) / 7, 0.65), 0.85)
    beta = step(beta, f"β_1,{mark}", "", "Depth of the stress block over c", BARE)

    def state(c: Values) -> tuple[Values, Values, Values]:
        eps = step(CRUSHING * (d - c) / c, f"ε_s{mark}", "", "Strain of the steel", BARE)
        F_s = step(beam.A_s * np.minimum(beam.Es * eps, beam.fy), f"F_s{mark}", "kN", "Steel's force", BARE)
        return step(0.85 * beam.fc * block_area(beam, beta * c), f"F_c{mark}", "kN", "Concrete's force", BARE), F_s, eps

    def unbalance(c: Values) -> Values:
        F_c, F_s, _ = state(c)
        return F_c - F_s

    c = step(solve(unbalance, 0.0, d), f"c_u{mark}", "mm", "Neutral axis at failure, bare", BARE)
    F_c, F_s, eps = state(c)
    y = step(block_centre(beam, beta * c), f"y_c{mark}", "mm", "Centre of the stress block", BARE)
    phi = step(
        strength_factor(eps, beam.fy / beam.Es, ductile), f"φ_{mark}", "", "Strength reduction factor", f"{ACI318} 21.2"
    )
    return Strength(
        step(
            phi * F_s * (d - y), f"φM_n{mark}", "kN·m", "Design strength, bare" + " at the ends" * (mark == "e"), BARE
        ),
        c,
        F_c,
        CRUSHING,
        eps,
    )


class Section:
    """A section, with its concrete's modulus, that carried `M_i` when its FRP was installed. It may have none.

    The lines go under headings of their own in `calc`.
    """

    def __init__(self, r: Reinforcement, frp: Frp | None, M_i: Values, calc: Calculation, title: str = "") -> None:
        beam = self.beam = r.beam
        self.r, self.M_i, self.eps_bi = r, M_i, 0.0
        self.frp = frp
        calc.heading(f"{title}Cracked elastic section")
        self.bare, self.cracked = Transformed(r, beam.Ec, axis="kd").both()
        calc.heading(f"{title}Bending")
        if not self.frp:
            self.strength, self.crushes = bare_to_318(beam, r.d, "0"), True
            return
        self.eps_bi = step(
            self.bare.strain(M_i, r.d_f), "ε_bi", "", "Strain at the FRP's level on installation", f"{ACI} 10.2.3"
        )
        self.strength = self._strength(self.frp.eps_fd)
        self.crushes = self.strength.eps_f < self.frp.eps_fd

    def _strength(self, eps_fd: Values) -> Strength:
        beam, d, d_f = self.beam, self.r.d, self.r.d_f
        # Below this floor the parabola would put the crushing top face into tension.
        peak = np.maximum(1.7 * beam.fc / beam.Ec, CRUSHING / 2)
        peak = step(peak, "ε′_c", "", "Concrete's strain at peak stress", f"{STRENGTH}; floor: {OURS}")

        def state(c: Values) -> tuple[Values, ...]:
            eps_fe = np.minimum(CRUSHING * (d_f - c) / c - self.eps_bi, eps_fd)
            eps_fe = step(eps_fe, "ε_fe", "", "Effective strain of the FRP", f"{ACI} 10.2.5")
            eps_c = where(eps_fe >= eps_fd, (eps_fe + self.eps_bi) * c / (d_f - c), CRUSHING)
            eps_c = step(eps_c, "ε_c", "", "Strain of the compression face", STRENGTH)
            eps_s = step(eps_c * (d - c) / c, "ε_s", "", "Strain of the steel", STRENGTH)
            F_s = step(beam.A_s * np.minimum(beam.Es * eps_s, beam.fy), "F_s", "kN", "Steel's force", STRENGTH)
            F_f = step(self.r.A_f * beam.Ef * np.maximum(eps_fe, 0), "F_f", "kN", "FRP's force", STRENGTH)
            beta_1 = block_depth_factor(eps_c, peak)
            F_c = block_stress_factor(eps_c, peak, beta_1) * beam.fc * block_area(beam, beta_1 * c)
            return step(F_c, "F_c", "kN", "Concrete's force", STRENGTH), F_s, F_f, eps_c, eps_s, eps_fe, beta_1

        def unbalance(c: Values) -> Values:
            F_c, F_s, F_f, *_ = state(c)
            return F_c - (F_s + F_f)

        c = step(solve(unbalance, 0.0, beam.h), "c", "mm", "Neutral axis at failure", STRENGTH)
        F_c, F_s, F_f, eps_c, eps_s, eps_fe, beta_1 = state(c)
        y = step(block_centre(beam, beta_1 * c), "y_c", "mm", "Centre of the stress block", STRENGTH)
        self.M_ns = step(F_s * (d - y), "M_ns", "kN·m", "Steel's share of the strength", STRENGTH)
        self.M_nf = step(F_f * (d_f - y), "M_nf", "kN·m", "FRP's share of the strength", STRENGTH)
        phi = strength_factor(eps_s, beam.fy / beam.Es)
        capacity = step(phi * (self.M_ns + 0.85 * self.M_nf), "φM_n", "kN·m", "Design strength", STRENGTH)
        return Strength(capacity, c, F_c, eps_c, eps_s, eps_fe)

    def service_stresses(self, M_s: Values, M_i: Values = None) -> tuple[Values, Values, Values]:
        """The stresses (MPa) in the steel, the FRP and the concrete; given its `M_i`, those of another section."""
        beam, r, kd = self.beam, self.r, self.cracked.x
        eps_bi, mark = (self.eps_bi, "") if M_i is None else (self.bare.strain(M_i, r.d_f), ",s")
        y = step(triangle_centre(beam, kd), f"y_k{mark}", "mm", "Centre of compression", SERVICE)
        locked = eps_bi * r.A_f * beam.Ef * (r.d_f - y) if self.frp else 0.0
        chi = step((M_s + locked) / (beam.Ec * self.cracked.I), f"χ_k{mark}", "1/mm", "Curvature in service", SERVICE)
        return (
            step(beam.Es * chi * (r.d - kd), f"f_ss{mark}", "MPa", "Steel's stress in service", SERVICE),
            step(beam.Ef * (chi * (r.d_f - kd) - eps_bi), f"f_fs{mark}", "MPa", "FRP's stress in service", SERVICE),
            step(beam.Ec * chi * kd, f"f_cs{mark}", "MPa", "Concrete's stress in service", SERVICE),
        )

    def stress_limits(self) -> tuple[Values, Values, Values]:
        """Those of the steel, the FRP and the concrete."""
        return (
            step(0.80 * self.beam.fy, "f_sl", "MPa", "Limit of the steel's stress", f"{ACI} 10.2.8"),
            self.frp.creep_limit() if self.frp else 0.0,
            step(0.60 * self.beam.fc, "f_cl", "MPa", "Limit of the concrete's stress", f"{ACI} 10.2.8"),
        )
