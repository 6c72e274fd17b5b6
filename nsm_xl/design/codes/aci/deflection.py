"""ACI 318-19, 24.2: deflections, on the effective second moment under the whole service load."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....algebra.symbolic import Condition, Values, absent, given, step, where
from ....mechanics.sources import ACI318
from ...single.design import SpanDesign
from ..elastic import Cracked, gross_section

CLAUSE = f"{ACI318} 24.2"


def deflections(m: SpanDesign, cracked: Cracked) -> tuple[Values, Values, Values]:
    """That of the live load; all that follows strengthening in the long term, with three times what is sustained; and
    what the dead load adds to each if the member has never yet been cracked as far as the live load cracks it."""
    actions = m.actions
    I_g, y_t = gross_section(m.typed)
    f_r = step(0.62 * np.sqrt(m.beam.fc), "f_r", "MPa", "Modulus of rupture", f"{ACI318} 19.2.3")
    M_cr = step(f_r * I_g / y_t, "M_cr", "kN·m", "Cracking moment", f"{CLAUSE}.3.5")

    def effective(M_a: Values, symbol: str, title: str) -> Values:
        I_e = where(M_a > 2 / 3 * M_cr, cracked.I / (1 - (2 / 3 * M_cr / M_a) ** 2 * (1 - cracked.I / I_g)), I_g)
        return step(I_e, symbol, "mm⁴", title, f"{CLAUSE}.3.5")

    I_e = effective(actions.M_k, "I_e", "Effective second moment")
    live, dead = (actions.span.unit_deflection(load) / (cracked.E * I_e) for load in (actions.live, actions.added))
    live = step(live, "δ_L", "mm", "Deflection of the live load", f"{CLAUSE}.3")
    dead = step(dead, "δ_D", "mm", "Deflection of the added dead load", f"{CLAUSE}.3")
    long_term = 3 * dead + where(m.basis.sustained_live == "yes", 3 * live, live)
    long_term = step(long_term, "δ_LT", "mm", "Long-term deflection after strengthening", f"{CLAUSE}.4")
    I_D = effective(actions.M_G, "I_eD", "Effective second moment, dead load alone")
    cracking = actions.span.unit_deflection(actions.dead) / cracked.E * (1 / I_e - 1 / I_D)
    return (
        live,
        long_term,
        step(cracking, "δ_cr", "mm", "Added to each by new cracking, on first loading", f"{CLAUSE}.3"),
    )


def check_deflections(m: SpanDesign, cracked: Cracked) -> None:
    calc, basis, source = m.calc, m.basis, f"{ACI318} Table 24.2.2"
    calc.heading("Deflection")
    live, long_term, cracking = deflections(m, cracked)
    checks = (
        m.deflection_check("deflection", "Live-load deflection", live, 360, basis.deflection_limit, source),
        m.deflection_check(
            "deflection_long", "Long-term deflection", long_term, 240, basis.deflection_long_limit, source
        ),
    )
    mend = ("NSM adds little stiffness; lessen the load, or stiffen the member in another way",)
    calc.add(*(replace(check, mend=mend) for check in checks))
    calc.working.append(where(m.spanning, cracking, 0.0))
    for check in checks:
        met = np.logical_not(m.spanning) | (check.demand > check.limit) | (check.demand + cracking <= check.limit)
        text = (
            f"the {check.title.lower()} is within its limit only if the member has been as heavily loaded before; on "
            "first loading, new cracking takes it past the limit"
        )
        calc.flags.append(Condition(met, "flexure", text))
    meant = absent(basis.deflection_limit) | given(basis.deflection_long_limit) | (basis.deflection_limit <= 360)
    text = "the stricter limit that is given is the live load's; the long-term deflection has a limit of its own"
    calc.flags.append(Condition(meant, "deflection_long", text))
