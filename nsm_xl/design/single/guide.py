"""The guide's own checks of one section under given moments, for the worksheet functions and the research basis."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Values, step
from ...mechanics.sources import ACI318
from ..checks import Check
from ..codes.aci.flexure import Section, strengthening_limit
from .design import MORE_FRP, NO_CURE, stress_check


def load_checks(section: Section, bare: Values, M_D: Values, M_L: Values, sustained_live: Values) -> list[Check]:
    """Strength, the strengthening limit, and the stresses in the steel, the FRP and the concrete."""
    M_u = step(np.maximum(1.2 * M_D + 1.6 * M_L, 1.4 * M_D), "M_u", "kN·m", "Factored moment", f"{ACI318} 5.3.1")
    M_lim, lost = strengthening_limit(M_D, M_L, sustained_live), f"the beam must carry this much alone, and {NO_CURE}"
    steel, frp, concrete = zip(section.service_stresses(M_D + M_L), section.stress_limits(), strict=True)
    return [
        Check("aci_flexure", "ACI flexure", M_u, section.strength.capacity, "kN·m", (MORE_FRP,)),
        Check("without_frp", "ACI strengthening limit", M_lim, bare, "kN·m", (lost,)),
        replace(stress_check("steel_stress", *steel), name="aci_steel_stress", title="ACI steel stress in service"),
        as_aci(stress_check("frp_stress", *frp)),
        as_aci(stress_check("concrete_stress", *concrete)),
    ]


def as_aci(check: Check) -> Check:
    """A check under the title that it has beside those of another basis."""
    title = check.title
    return replace(check, title=f"ACI {title if title.startswith('FRP') else title[0].lower() + title[1:]}")
