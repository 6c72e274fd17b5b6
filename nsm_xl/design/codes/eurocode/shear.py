"""EN 1992-1-1:2004, 6.2: shear."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....algebra.symbolic import PI, Values, equation, given, named, otherwise, step, where
from ....mechanics.sources import EC2
from ....model.basis import Factors, Links
from ....model.section import Section

CONCRETE, LINKS = f"{EC2} 6.2.2", f"{EC2} 6.2.3"
FLATTEST = 2.5


@equation("k", "", "Size factor", CONCRETE)
def size_factor(d: Values) -> Values:
    return np.minimum(1 + np.sqrt(200 / d), 2)


@equation("v_min", "MPa", "Least shear stress", f"{CONCRETE} (6.3N)")
def least_stress(k: Values, f_ck: Values) -> Values:
    return 0.035 * k**1.5 * np.sqrt(f_ck)


@dataclass(frozen=True)
class Unlinked:
    """A web with no links."""

    b: Values
    d: Values
    f_ck: Values
    gamma_c: Values
    k: Values
    v_min: Values

    @classmethod
    def of(cls, section: Section, f_ck: Values, gamma_c: Values) -> Unlinked:
        k = size_factor(section.d)
        return cls(section.b, section.d, f_ck, gamma_c, k, least_stress(k, f_ck))

    def resistance(self, A_sl: Values, mark: str = "", which: str = "") -> Values:
        """V_Rd,c with so much tension steel."""
        b, d = self.b, self.d
        rho = step(np.minimum(A_sl / (b * d), 0.02), f"ρ_l{mark}", "", f"Ratio of the tension steel{which}", CONCRETE)
        v = np.maximum(0.18 / self.gamma_c * self.k * (100 * rho * self.f_ck) ** (1 / 3), self.v_min)
        return step(v * b * d, f"V_Rd,c{mark}", "kN", f"Resistance without links{which}", f"{CONCRETE} (6.2)")


@equation("z", "mm", "Lever arm", LINKS)
def lever_arm(d: Values) -> Values:
    return 0.9 * d


@equation("f_cw", "MPa", "Strength of the struts", f"{LINKS} (6.6N, 6.9)")
def strut_strength(f_ck: Values, factors: Factors) -> Values:
    return 0.6 * (1 - f_ck / 250) * otherwise(factors.alpha_cc_shear, factors.alpha_cc) * f_ck / factors.gamma_c


@equation("A_sw", "mm²", "Area of one link's legs")
def link_area(links: Links) -> Values:
    return links.n_legs * PI * links.d_link**2 / 4


@equation("r_w", "", "Links over the least allowed", f"{EC2} 9.2.2 (9.5N)")
def share_of_least(A_sw: Values, links: Links, f_ck: Values, b: Values) -> Values:
    return A_sw * links.fyw / (0.08 * np.sqrt(f_ck) * links.s_link * b)


@equation("q_w", "kN/m", "Links' design force per length", LINKS)
def link_force(A_sw: Values, links: Links, gamma_s: Values) -> Values:
    return A_sw / links.s_link * links.fyw / gamma_s


@dataclass(frozen=True)
class Truss:
    """The links and the concrete struts between them. Links that are too far apart are not `counted`."""

    b: Values
    z: Values
    f_cw: Values
    q_w: Values
    counted: Values
    share_of_least: Values

    @classmethod
    def of(cls, section: Section, links: Links, f_ck: Values, factors: Factors) -> Truss:
        z, f_cw = lever_arm(section.d), strut_strength(f_ck, factors)
        counted = given(links.d_link) & (links.s_link <= 0.75 * section.d)
        A_sw = link_area(links)
        share = share_of_least(A_sw, links, f_ck, section.b)
        return cls(section.b, z, f_cw, link_force(A_sw, links, factors.gamma_s), counted, share)

    @property
    def has_least_links(self) -> Values:
        return self.counted & (self.share_of_least >= 1)

    def best_cot(self) -> Values:
        cot = np.minimum(np.sqrt(np.maximum(self.b * self.f_cw / self.q_w - 1, 1)), FLATTEST)
        return step(cot, "cotθ", "", "Best angle of the struts, 1 to 2.5", f"{LINKS} (6.7N)")

    def V_Rds(self, cot: Values) -> Values:
        return step(self.q_w * self.z * cot, "V_Rd,s", "kN", "Resistance of the links", f"{LINKS} (6.8)")

    def V_Rdmax(self, cot: Values) -> Values:
        force = self.b * self.z * self.f_cw / (cot + 1 / cot)
        return step(force, "V_Rd,max", "kN", "Resistance of the struts", f"{LINKS} (6.9)")

    def best(self) -> Values:
        cot = self.best_cot()
        return np.minimum(self.V_Rds(cot), self.V_Rdmax(cot))

    def crushing(self) -> Values:
        return step(self.V_Rdmax(1), "V_Rd,45", "kN", "Resistance of the struts at 45°")


def resistance(V_Rdc: Values, of_truss: Values, counted: Values, mark: str = "", which: str = "") -> Values:
    V_Rd = where(counted, np.maximum(V_Rdc, of_truss), V_Rdc)
    return named(V_Rd, f"V_Rd{mark}", "kN", f"Shear resistance{which}", f"{EC2} 6.2.1, 9.2.2")
