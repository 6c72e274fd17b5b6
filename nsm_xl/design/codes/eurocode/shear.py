"""EN 1992-1-1:2004, 6.2: shear. The NSM adds nothing to it."""

from __future__ import annotations

import numpy as np

from ....algebra.symbolic import PI, Condition, Values, given, named, step, where
from ....mechanics.beam import Beam
from ....mechanics.sources import EC2
from ....model.basis import Basis

CONCRETE, LINKS = f"{EC2} 6.2.2", f"{EC2} 6.2.3"


class Shear:
    def __init__(self, beam: Beam, basis: Basis, d: Values, f_ck: Values) -> None:
        self.beam, self.basis, self.d, self.f_ck = beam, basis, d, f_ck
        self.k = step(np.minimum(1 + np.sqrt(200 / d), 2), "k", "", "Size factor", CONCRETE)
        self.v_min = step(
            0.035 * self.k**1.5 * np.sqrt(f_ck), "v_min", "MPa", "Least shear stress", f"{CONCRETE} (6.3N)"
        )
        self.V_Rdc = self._concrete(beam.A_s, "")
        z = step(0.9 * d, "z", "mm", "Lever arm", LINKS)
        struts = step(
            0.6 * (1 - f_ck / 250) * f_ck / basis.gamma_c, "f_cw", "MPa", "Strength of the struts", f"{LINKS} (6.6N)"
        )
        self.linked = given(beam.d_link)
        self.counted = self.linked & (basis.s_link <= 0.75 * d)
        self.A_sw = step(basis.n_legs * PI * beam.d_link**2 / 4, "A_sw", "mm²", "Area of one link's legs")
        share = self.A_sw * basis.fyw / (0.08 * np.sqrt(f_ck) * basis.s_link * beam.b)
        self.share_of_least = step(share, "r_w", "", "Links over the least allowed", f"{EC2} 9.2.2 (9.5N)")
        per_length = step(
            self.A_sw / basis.s_link * basis.fyw / basis.gamma_s, "q_w", "kN/m", "Links' design force per length", LINKS
        )
        cot = np.minimum(np.sqrt(np.maximum(beam.b * struts / per_length - 1, 1)), 2.5)
        cot = step(cot, "cotθ", "", "Best angle of the struts, 1 to 2.5", f"{LINKS} (6.7N)")
        V_Rds = step(per_length * z * cot, "V_Rd,s", "kN", "Resistance of the links", f"{LINKS} (6.8)")
        V_Rdmax = step(
            beam.b * z * struts / (cot + 1 / cot), "V_Rd,max", "kN", "Resistance of the struts", f"{LINKS} (6.9)"
        )
        self.with_links = np.minimum(V_Rds, V_Rdmax)
        self.resistance = self._resistance(self.V_Rdc, "")
        self.crushing = step(
            beam.b * z * struts / 2, "V_Rd,45", "kN", "Resistance of the struts at 45°", f"{LINKS} (6.9)"
        )

    def _concrete(self, A_s: Values, mark: str) -> Values:
        b, d = self.beam.b, self.d
        rho = step(
            np.minimum(A_s / (b * d), 0.02),
            f"ρ_l{mark}",
            "",
            "Ratio of the tension steel" + ", curtailed" * bool(mark),
            CONCRETE,
        )
        v = np.maximum(0.18 / self.basis.gamma_c * self.k * (100 * rho * self.f_ck) ** (1 / 3), self.v_min)
        return step(
            v * b * d,
            f"V_Rd,c{mark}",
            "kN",
            "Resistance without links" + ", curtailed" * bool(mark),
            f"{CONCRETE} (6.2)",
        )

    def _resistance(self, V_Rdc: Values, mark: str) -> Values:
        resistance = where(self.counted, np.maximum(V_Rdc, self.with_links), V_Rdc)
        return named(
            resistance, f"V_Rd{mark}", "kN", "Shear resistance" + ", curtailed" * bool(mark), f"{EC2} 6.2.1, 9.2.2"
        )

    def with_steel(self, A_s: Values) -> Values:
        """The resistance where only so much tension steel is anchored."""
        return self._resistance(self._concrete(A_s, "e"), "e")

    def least_links(self) -> Condition:
        enough = self.counted & (self.share_of_least >= 1)
        return Condition(self.beam.slab | enough, "shear", f"the beam has less than the least links of {EC2} 9.2.2")
