"""ACI 318-19, 22.5: one-way shear, in the metric forms."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....algebra.symbolic import PI, Values, equation, given, step, where
from ....mechanics.sources import ACI318
from ....model.basis import Links
from ....model.section import Section

CONCRETE = f"{ACI318} 22.5.5.1"
INCH_POUND_LOSS = 1.024
"""The inch-pound constants give strengths that are lower by up to this factor."""


@equation("q_v", "kN/m", "Stirrups' force per length", f"{ACI318} 20.2.2.4")
def stirrup_force(links: Links) -> Values:
    A_v = step(links.n_legs * PI * links.d_link**2 / 4, "A_v", "mm²", "Area of one stirrup's legs")
    return A_v * np.minimum(links.fyw, 420) / links.s_link


@equation("q_v,min", "kN/m", "Least force of the stirrups", f"{ACI318} 9.6.3.4")
def least_force(f_c: Values, b: Values) -> Values:
    return np.maximum(0.062 * np.sqrt(f_c), 0.35) * b


@equation("V_s", "kN", "Strength of the stirrups", f"{ACI318} 22.5.8.5, 9.7.6.2.2")
def stirrup_strength(section: Section, q_v: Values, s: Values) -> Values:
    b, d = section.b, section.d
    return np.minimum(q_v * d, where(s <= np.minimum(d / 4, 300), 0.66, 0.33) * np.sqrt(section.fc) * b * d)


@equation("λ_s", "", "Size factor", f"{CONCRETE}.3")
def size_factor(d: Values) -> Values:
    return np.minimum(np.sqrt(2 / (1 + 0.004 * d)), 1)


@dataclass(frozen=True)
class Web:
    """Stirrups that are too far apart are not `counted`. It is `allowed` if it has `enough` of them, or needs none."""

    section: Section
    counted: Values
    enough: Values
    allowed: Values
    V_s: Values
    size: Values

    @classmethod
    def of(cls, section: Section, links: Links, slab: Values) -> Web:
        force, least = stirrup_force(links), least_force(section.fc, section.b)
        counted = given(links.d_link) & (links.s_link <= np.minimum(section.d / 2, 600))
        enough = counted & (force >= least)
        V_s = stirrup_strength(section, force, links.s_link)
        return cls(section, counted, enough, enough | slab | (section.h <= 250), V_s, size_factor(section.d))

    def V_c(self, A_s: Values, mark: str = "", which: str = "") -> Values:
        b, d, root = self.section.b, self.section.d, np.sqrt(self.section.fc)
        rho = step(A_s / (b * d), f"ρ_w{mark}", "", f"Ratio of the tension steel{which}", CONCRETE)
        bare = 0.66 * self.size * rho ** (1 / 3) * np.minimum(root, 8.3) * b * d
        V_c = where(self.enough, 0.17 * root * b * d, bare)
        return step(V_c, f"V_c{mark}", "kN", f"Strength of the concrete{which}", CONCRETE)

    def strength(self, A_s: Values, mark: str = "", which: str = "") -> Values:
        """φV_n with so much tension steel."""
        V_c = self.V_c(A_s, mark, which)
        return self.factored(where(self.counted, V_c + self.V_s, V_c), self.allowed, mark, which)

    def factored(self, V_n: Values, allowed: Values, mark: str = "", which: str = "") -> Values:
        """A beam without the least stirrups is held to the shear at which it would need them."""
        s = self.section
        V_n = where(allowed, V_n, np.minimum(V_n, 0.083 * np.sqrt(s.fc) * s.b * s.d))
        return step(0.75 * V_n, f"φV_n{mark}", "kN", f"Design shear strength{which}", f"{ACI318} 22.5.1, 9.6.3.1")
