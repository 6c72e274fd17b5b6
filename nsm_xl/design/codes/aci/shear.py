"""ACI 318-19, 22.5: one-way shear, in the metric forms. The NSM adds nothing to it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....algebra.symbolic import PI, Condition, Values, given, may_be, step, where
from ....mechanics.beam import Beam
from ....mechanics.sources import ACI318
from ....model.basis import Basis
from ...single.design import SpanDesign

CONCRETE = f"{ACI318} 22.5.5.1"


class Shear:
    def __init__(self, beam: Beam, basis: Basis, d: Values) -> None:
        self.beam, self.d, self.root = beam, d, np.sqrt(beam.fc)
        b, s = beam.b, basis.s_link
        A_v = step(basis.n_legs * PI * beam.d_link**2 / 4, "A_v", "mm²", "Area of one stirrup's legs")
        force = step(
            A_v * np.minimum(basis.fyw, 420) / s, "q_v", "kN/m", "Stirrups' force per length", f"{ACI318} 20.2.2.4"
        )
        least = step(
            np.maximum(0.062 * self.root, 0.35) * b,
            "q_v,min",
            "kN/m",
            "Least force of the stirrups",
            f"{ACI318} 9.6.3.4",
        )
        self.counted = given(beam.d_link) & (s <= np.minimum(d / 2, 600))
        self.enough = self.counted & (force >= least)
        self.allowed = self.enough | beam.slab | (beam.h <= 250)  # it has the least stirrups, or needs none
        self.held = np.logical_not(self.allowed)
        most = where(s <= np.minimum(d / 4, 300), 0.66, 0.33) * self.root * b * d
        self.V_s = step(
            np.minimum(force * d, most), "V_s", "kN", "Strength of the stirrups", f"{ACI318} 22.5.8.5, 9.7.6.2.2"
        )
        self.size = step(np.minimum(np.sqrt(2 / (1 + 0.004 * d)), 1), "λ_s", "", "Size factor", f"{CONCRETE}.3")
        self.resistance = self.with_steel(beam.A_s, "")

    def with_steel(self, A_s: Values, mark: str = "e") -> Values:
        """φV_n with so much tension steel. A beam without the least stirrups is held to where it would need them."""
        _beam, b, d = self.beam, self.beam.b, self.d
        rho = step(A_s / (b * d), f"ρ_w{mark}", "", "Ratio of the tension steel" + ", curtailed" * bool(mark), CONCRETE)
        bare = 0.66 * self.size * rho ** (1 / 3) * np.minimum(self.root, 8.3) * b * d
        V_c = where(self.enough, 0.17 * self.root * b * d, bare)
        V_c = step(V_c, f"V_c{mark}", "kN", "Strength of the concrete" + ", curtailed" * bool(mark), CONCRETE)
        V_n = where(self.counted, V_c + self.V_s, V_c)
        V_n = where(self.allowed, V_n, np.minimum(V_n, 0.083 * self.root * b * d))
        return step(
            0.75 * V_n,
            f"φV_n{mark}",
            "kN",
            "Design shear strength" + ", curtailed" * bool(mark),
            f"{ACI318} 22.5.1, 9.6.3.1",
        )


def doubts(m: SpanDesign, V_0: Values, V_u: Values, strength: Values) -> Iterator[Condition]:
    """Of a shear that is met. `V_0` is that at the support."""
    L, simple, failed = m.typed.span, m.typed.member_type == "simple", V_u > strength
    near: Values = False
    for point in (point for point in m.basis.points if may_be(point.given)):
        near = near | (point.is_loaded & ((point.at < m.r.d) | (simple & (L - point.at < m.r.d))))
    at_face = "a point load lies within d of a support, so the shear counts at its face, where it may be too great"
    yield Condition(np.logical_not(near) | failed | (strength >= V_0), "shear", at_face)
    close = "shear is met with ACI 318's metric constants; the inch-pound ones give up to 2.4 % less, which may not do"
    yield Condition(failed | (1.024 * V_u <= strength), "shear", close)
