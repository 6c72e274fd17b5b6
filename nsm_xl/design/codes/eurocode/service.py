"""EN 1992-1-1:2004, section 7: stresses, crack width and deflection. The stages before and with the FRP add."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....algebra.symbolic import Values, step, where
from ....mechanics.sources import EC2, OURS
from ...single.actions import combined
from ...single.design import SpanDesign
from ...single.layers import OuterLayer
from ..elastic import Cracked, gross_section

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

    def steel_stress(self, M: Values, alpha_s: Values, d: Values) -> Values:
        return alpha_s * self.staged(M, d - self.bare.x, d - self.strengthened.x)

    def concrete_stress(self, M: Values) -> Values:
        stress = self.staged(M, self.bare.x, self.strengthened.x)
        return step(stress, "σ_c", "MPa", "Concrete's stress, characteristic", STRESSES)

    def frp_stress(self, M_qp: Values, E_f: Values, d_f: Values) -> Values:
        stress = E_f * self.strengthened.strain(M_qp - self.M_i, d_f)
        return step(stress, "σ_f", "MPa", "FRP's stress, quasi-permanent", OURS)


@dataclass(frozen=True)
class Cracks:
    """The cracks of a section whose neutral axis is at x, from the steel alone and under a long-term load."""

    m: SpanDesign
    x: Values
    f_ctm: Values
    E_cm: Values
    h_ef: Values
    rho: Values = None
    spacing: Values = None

    @classmethod
    def of(cls, m: SpanDesign, x: Values, f_ctm: Values, E_cm: Values) -> Cracks:
        h = m.beam.h
        h_ef = np.minimum(np.minimum(2.5 * (h - m.r.d), (h - x) / 3), h / 2)
        h_ef = step(h_ef, "h_c,ef", "mm", "Depth of the effective tension area", f"{EC2} 7.3.2")
        return cls(m, x, f_ctm, E_cm, h_ef)._with_steel(m.beam.A_s, "", "")

    def _with_steel(self, A_s: Values, mark: str, name: str) -> Cracks:
        beam, first, plain = self.m.beam, self.m.beam.first_layer, self.m.basis.bar_surface == "plain"
        assert first
        rho = step(A_s / (beam.b_t * self.h_ef), f"ρ_eff{mark}", "", f"Its ratio of steel{name}", f"{CRACKS} (7.10)")
        close = 3.4 * (first.c - first.d / 2) + where(plain, 0.34, 0.17) * beam.d_steel / rho
        spacing = where(beam.b_t / first.n > 5 * first.c, 1.3 * (beam.h - self.x), close)
        spacing = step(spacing, f"s_r{mark or ',max'}", "mm", f"Greatest crack spacing{name}", f"{CRACKS} (7.11, 7.14)")
        return replace(self, rho=rho, spacing=spacing)

    def of_outer(self, outer: OuterLayer) -> Cracks:
        """An inner layer that lies beyond the effective tension area does not count."""
        alone, beyond = self._with_steel(outer.area, ",o", ", outer layer"), outer.applies & (outer.c_inner > self.h_ef)
        return replace(self, rho=where(beyond, alone.rho, self.rho), spacing=where(beyond, alone.spacing, self.spacing))

    def width(self, sigma_s: Values, mark: str = "") -> Values:
        E_s = self.m.beam.Es
        stiffening = 0.4 * self.f_ctm / self.rho * (1 + self.rho * E_s / self.E_cm)
        strain = np.maximum(sigma_s - stiffening, 0.6 * sigma_s) / E_s
        title = "Steel's mean strain less the concrete's"
        strain = step(strain, f"Δε{mark.replace(',', '_')}", "", title, f"{CRACKS} (7.9)")
        return step(self.spacing * strain, f"w_k{mark}", "mm", "Crack width", f"{CRACKS} (7.8)")


def deflection(m: SpanDesign, stages: Stages, M_qp: Values, psi_2: Values, f_ctm: Values) -> Values:
    """Long-term, with the curvature at the greatest moment. No shrinkage, and no rotation of a cantilever's root."""
    actions, E, L = m.actions, stages.bare.E, m.typed.span
    I_g, y_t = gross_section(m.typed)
    M_cr = step(f_ctm * I_g / y_t, "M_cr", "kN·m", "Cracking moment", DEFLECTION)
    zeta = where(actions.M_k > M_cr, 1 - 0.5 * (M_cr / actions.M_k) ** 2, 0.0)
    zeta = step(zeta, "ζ", "", "Share that is cracked", f"{DEFLECTION} (7.19)")
    chi = (zeta * stages.staged(M_qp, 1, 1) + (1 - zeta) * M_qp / I_g) / E
    chi = step(chi, "χ", "1/mm", "Long-term curvature", f"{DEFLECTION} (7.18)")
    K = actions.span.unit_deflection(combined(actions.dead, actions.live, (1, psi_2))) / (M_qp * L**2)
    K = step(K, "K", "", "Factor for the shape of the moment diagram")
    return step(K * L**2 * chi, "δ", "mm", "Long-term deflection", DEFLECTION)
