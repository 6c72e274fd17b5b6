"""The sections at which the other combinations are greatest.

A member's checks are made where its design moment is greatest. Under point loads a combination with less live load may
peak somewhere else, and be greater there; so those checks are made again at its own peak.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...algebra.symbolic import Values, may_be, step
from ..checks import Check, worst_of
from .actions import Combination, combined
from .design import SpanDesign

_WORTH_A_LINE = 1.002


@dataclass(frozen=True)
class Peak:
    """Where a combination's moment is greatest, that moment, the one at installation there, and whether that section
    is a worse one."""

    z: Values
    M: Values
    M_i: Values
    worse: Values

    def repeat(self, m: SpanDesign, name: str, demand: Values) -> Check:
        """One of a member's checks, with the demand here."""
        check = m.check(name)
        return check.again("at its moment's peak", demand, check.applies & self.worse & (demand > check.demand))


def has_other_peaks(m: SpanDesign) -> bool:
    return m.actions.lopsided and may_be(m.typed.member_type == "simple")


def peak_of(m: SpanDesign, combination: Combination, mark: str, name: str) -> Peak:
    m.heading("Other sections, where the service moments are greatest")
    actions, load = m.actions, combined(m.actions.dead, m.actions.live, combination)
    z = actions.peak(load, f"z_{mark}", f"Left support to the greatest {name} moment")
    M = step(actions.span.moment(load, z), f"M_{mark},max", "kN·m", f"Greatest {name} moment")
    M_i = step(
        actions.unjacked(actions.span.moment(actions.installed, z)),
        f"M_i,{mark}",
        "kN·m",
        "Moment there at installation",
    )
    checked = combination[0] * actions.M_G + combination[1] * actions.M_Q
    return Peak(z, M, M_i, _WORTH_A_LINE * checked < M)


def without_frp_elsewhere(m: SpanDesign, mark: str, name: str) -> Check:
    assert m.found.without_frp
    peak = peak_of(m, m.found.without_frp.combination, mark, name)
    m.found.without_frp = replace(m.found.without_frp, peak=peak.z)
    return peak.repeat(m, "without_frp", peak.M)


def check_elsewhere(m: SpanDesign, repeated: list[Check]) -> None:
    parts = [replace(each, applies=(m.typed.member_type == "simple") & each.applies) for each in repeated]
    mend = ("a service check, or that without the FRP, fails away from the greatest design moment; see the working",)
    m.add(worst_of("elsewhere", "u_max", parts, mend))
