"""Whether a member's loads can hold its own weight."""

from __future__ import annotations

from ..algebra.symbolic import Values, either, step
from ..mechanics.beam import gross_area, unit_weight
from ..mechanics.sources import OURS
from ..model.beam import Beam
from .checks import Check

LIGHTEST = 0.8
"""Of a member's own weight, the least that its permanent and dead loads can be meant to be."""


def least_weight(typed: Beam) -> Values:
    """The least permanent line load (N/mm) that can hold the member's own weight."""
    return LIGHTEST * unit_weight(typed) * gross_area(typed)


def holds_own_weight(typed: Beam, w_i: Values, w_G: Values) -> Values:
    """False where only the dead load that comes after `w_i` lets `own_weight_check` pass."""
    least = least_weight(typed)
    return (typed.add_self_weight == "yes") | (typed.member_type == "section") | (w_i >= least) | (w_G < least)


def own_weight_check(typed: Beam, w_G: Values) -> Check:
    """Loads that are less than the member weighs are usually loads per metre that were typed as totals."""
    applies = (typed.add_self_weight != "yes") & (typed.member_type != "section")
    weight = either(applies, lambda: least_weight(typed), lambda: 0.0)
    least = step(weight, "g_min", "kN/m", "Least permanent load that can be meant", OURS)
    mend = (
        "the permanent load is less than the member weighs; add the self-weight, and see that no line load was "
        "typed as a total",
    )
    return Check.of("own_weight", least, w_G, mend, applies, possible=w_G > 0)
