"""EN 1992-1-1:2004, section 7: stresses, crack width and curvature. The stages before and with the FRP add."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....algebra.symbolic import Values, equation, step, where
from ....mechanics.sources import EC2, OURS
from ....model.beam import Bars
from ....model.section import Layer, Section
from ..elastic import Cracked, Transformed

STRESSES, CRACKS, DEFLECTION = f"{EC2} 7.2", f"{EC2} 7.3.4", f"{EC2} 7.4.3"


@dataclass(frozen=True)
class Stages:
    """The bare section carries `M_i`, and the strengthened one all that follows."""

    bare: Cracked
    strengthened: Cracked
    M_i: Values

    def staged(self, M: Values, before: Values, after: Values) -> Values:
        """The sum of moment × arm/I over the stages."""
        if self.bare is self.strengthened:
            return M * before / self.bare.I
        return self.M_i * before / self.bare.I + (M - self.M_i) * after / self.strengthened.I

    def installed_strain(self, frp: Layer, mark: str = "") -> Values:
        strain = self.bare.strain(self.M_i, frp.depth)
        return step(strain, f"ε_bi{mark}", "", "Strain at the FRP's level on installation", OURS)

    def steel_stress(self, M: Values, alpha_s: Values, d: Values) -> Values:
        return alpha_s * self.staged(M, d - self.bare.x, d - self.strengthened.x)

    def concrete_stress(self, M: Values) -> Values:
        stress = self.staged(M, self.bare.x, self.strengthened.x)
        return step(stress, "σ_c", "MPa", "Concrete's stress, characteristic", STRESSES)

    def frp_stress(self, M_qp: Values, frp: Layer) -> Values:
        stress = frp.modulus * self.strengthened.strain(M_qp - self.M_i, frp.depth)
        return step(stress, "σ_f", "MPa", "FRP's stress, quasi-permanent", OURS)


def concrete_stages(section: Section, E_eff: Values, E_cm: Values, M_i: Values) -> Stages:
    """For the concrete's stress: with the compression bars, and with creep under `M_i` alone."""
    before = Transformed(section, E_eff, "c", term=", with all bars", opposite=True).bare()
    after = Transformed(section, E_cm, "m", term=", short-term", opposite=True)
    return Stages(before, after.strengthened() if section.frp else after.bare(), M_i)


@equation("σ_s,lim", "MPa", "Its limit", f"{STRESSES} (5)")
def steel_limit(f_yk: Values) -> Values:
    return 0.8 * f_yk


def limits_the_concrete(exposure: Values) -> Values:
    """7.2 (2) is for the classes XD, XF and XS. "exterior" may be any of those; "carbonation" is XC2 to XC4 alone."""
    return (exposure != "interior") & (exposure != "carbonation")


@equation("σ_c,lim", "MPa", "Its limit", f"{STRESSES} (2)")
def concrete_limit(f_ck: Values) -> Values:
    return 0.6 * f_ck


@dataclass(frozen=True)
class TensionFace:
    """The width over which the bars lie, the `outer` ones, and the equivalent diameter of them all."""

    width: Values
    outer: Bars
    diameter: Values
    plain: Values


@dataclass(frozen=True)
class Cracks:
    """The cracks of a section whose neutral axis is at x, from the steel alone and under a long-term load."""

    section: Section
    face: TensionFace
    x: Values
    f_ctm: Values
    E_cm: Values
    h_ef: Values
    rho: Values = None
    spacing: Values = None

    @classmethod
    def of(cls, section: Section, face: TensionFace, x: Values, f_ctm: Values, E_cm: Values) -> Cracks:
        h = section.h
        h_ef = np.minimum(np.minimum(2.5 * (h - section.d), (h - x) / 3), h / 2)
        h_ef = step(h_ef, "h_c,ef", "mm", "Depth of the effective tension area", f"{EC2} 7.3.2")
        return cls(section, face, x, f_ctm, E_cm, h_ef)._with_steel(section.A_s, "", "")

    def _with_steel(self, A_s: Values, mark: str, name: str) -> Cracks:
        face, first = self.face, self.face.outer
        rho = step(A_s / (face.width * self.h_ef), f"ρ_eff{mark}", "", f"Its ratio of steel{name}", f"{CRACKS} (7.10)")
        close = 3.4 * (first.c - first.d / 2) + where(face.plain, 0.34, 0.17) * face.diameter / rho
        spacing = where(face.width / first.n > 5 * first.c, 1.3 * (self.section.h - self.x), close)
        spacing = step(spacing, f"s_r{mark or ',max'}", "mm", f"Greatest crack spacing{name}", f"{CRACKS} (7.11, 7.14)")
        return replace(self, rho=rho, spacing=spacing)

    def of_outer(self, area: Values, c_inner: Values, apart: Values) -> Cracks:
        """Of two layers that are `apart`. An inner one that lies beyond the effective tension area does not count."""
        alone, beyond = self._with_steel(area, ",o", ", outer layer"), apart & (c_inner > self.h_ef)
        return replace(self, rho=where(beyond, alone.rho, self.rho), spacing=where(beyond, alone.spacing, self.spacing))

    def width(self, sigma_s: Values, mark: str = "") -> Values:
        E_s = self.section.Es
        stiffening = 0.4 * self.f_ctm / self.rho * (1 + self.rho * E_s / self.E_cm)
        strain = np.maximum(sigma_s - stiffening, 0.6 * sigma_s) / E_s
        title = "Steel's mean strain less the concrete's"
        strain = step(strain, f"Δε{mark.replace(',', '_')}", "", title, f"{CRACKS} (7.9)")
        return step(self.spacing * strain, f"w_k{mark}", "mm", "Crack width", f"{CRACKS} (7.8)")


@equation("M_cr", "kN·m", "Cracking moment", DEFLECTION)
def cracking_moment(f_ctm: Values, I_g: Values, y_t: Values) -> Values:
    return f_ctm * I_g / y_t


@equation("ζ", "", "Share that is cracked", f"{DEFLECTION} (7.19)")
def cracked_share(M_k: Values, M_cr: Values) -> Values:
    return where(M_k > M_cr, 1 - 0.5 * (M_cr / M_k) ** 2, 0.0)


@equation("χ", "1/mm", "Long-term curvature", f"{DEFLECTION} (7.18)")
def curvature(stages: Stages, M_qp: Values, zeta: Values, I_g: Values) -> Values:
    """With no shrinkage."""
    return (zeta * stages.staged(M_qp, 1, 1) + (1 - zeta) * M_qp / I_g) / stages.bare.E
