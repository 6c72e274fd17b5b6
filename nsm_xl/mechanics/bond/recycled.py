"""NSM GFRP bars in recycled aggregate concrete, after the 2023 study."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...algebra.phrases import Phrase, mm
from ...algebra.symbolic import Condition, Values, equation, where, within
from ..beam import tensile_strength
from ..sources import RAC

ULTIMATE_SLIP = 0.25


@equation("f_t", "MPa", "Tensile strength of the concrete", f"{RAC}, Eqs. 3-5")
def bond_strength(f_c: Values, method: Values = "ACI") -> Values:
    return where(method == "ACI", 0.62 * np.sqrt(f_c), where(method == "fib", tensile_strength(f_c), 0.1 * f_c))


@equation("τ", "MPa", "Bond stress", f"{RAC}, Eq. 6")
def bond_stress(s: Values, f_t: Values) -> Values:
    """The failure is brittle: nothing is left past the ultimate slip."""
    return where(s <= ULTIMATE_SLIP, f_t * np.sqrt(s / ULTIMATE_SLIP), 0.0)


@equation("P", "kN", "Pull-out load", RAC)
def pullout_load(tau: Values, d_groove: Values, L_b: Values) -> Values:
    """The bond stress is taken as uniform on the three faces of the groove."""
    return tau * 3 * d_groove * L_b


def strength_range(f_c: Values) -> Iterator[Condition]:
    yield within("fc", f_c, 22.4, 26.3, "MPa")


def geometry_range(d_groove: Values, L_b: Values) -> Iterator[Condition]:
    only = "outside the tested range: only "
    yield Condition(d_groove == 15, "d_groove", Phrase(only, "a ", mm(10), " bar in a ", mm(15), " groove"))
    yield Condition(L_b == 120, "L_b", Phrase(only, mm(120)))
