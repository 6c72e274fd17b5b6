"""ACI 318-19, 24.2: the effective second moment, and the deflection that follows strengthening."""

from __future__ import annotations

import numpy as np

from ....algebra.symbolic import Values, equation, step, where
from ....mechanics.sources import ACI318

CLAUSE = f"{ACI318} 24.2"


def cracking_moment(f_c: Values, I_g: Values, y_t: Values) -> Values:
    f_r = step(0.62 * np.sqrt(f_c), "f_r", "MPa", "Modulus of rupture", f"{ACI318} 19.2.3")
    return step(f_r * I_g / y_t, "M_cr", "kN·m", "Cracking moment", f"{CLAUSE}.3.5")


@equation("I_e", "mm⁴", "Effective second moment", f"{CLAUSE}.3.5")
def effective_inertia(M_a: Values, M_cr: Values, I_cr: Values, I_g: Values) -> Values:
    return where(M_a > 2 / 3 * M_cr, I_cr / (1 - (2 / 3 * M_cr / M_a) ** 2 * (1 - I_cr / I_g)), I_g)


@equation("δ_LT", "mm", "Long-term deflection after strengthening", f"{CLAUSE}.4")
def long_term(dead: Values, live: Values, sustained_live: Values) -> Values:
    """Three times what is sustained. `dead` is that of the dead load which is added later."""
    return 3 * dead + where(sustained_live == "yes", 3 * live, live)
