"""How much of its live load a member carries, as it stands and as strengthened."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from ..design.checks import FAIL
from ..design.outcomes import Outcome, governing
from ..design.single.design import SpanDesign
from ..inputs.designs import LIVE
from ..model.member import Member
from .along import CheckedMember
from .check import Checked
from .verdicts import Judged

_T = TypeVar("_T")
_RISING = (1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4, 6, 10, 30, 100, 1000)
_FALLING = (0.9, 0.75, 0.5, 0.25, 0.0)


@dataclass(frozen=True)
class LiveFactor:
    """`limit` is the check that fails just beyond it. With none the factor is infinite: there is no live load."""

    factor: float
    limit: Outcome | None

    def __str__(self) -> str:
        if not self.limit:
            return "no live load is given to multiply"
        title = self.limit.check.title
        check = title if title.startswith(("FRP", "ACI", "NSM")) else title[0].lower() + title[1:]
        share = f"{cut(self.factor, 2):.2f} times" if cut(self.factor, 2) else "none of"
        return f"{share} its live load, limited by {check}"


def cut(factor: float, places: int = 3) -> float:
    """Down, to so many decimals."""
    return math.floor(factor * 10**places + 1e-9) / 10**places


def edge_between(
    low: float, high: float, fault: _T, fault_at: Callable[[float], _T | None], close: float = 1.004
) -> tuple[float, _T]:
    """The greatest factor with no fault, from one that has none and one that has `fault`; and the fault beyond it."""
    while high > close * low and (middle := cut((low + high) / 2)) > low:
        found = fault_at(middle)
        low, high, fault = (middle, high, fault) if found is None else (low, middle, found)
    return low, fault


def with_live(member: Member, factor: float) -> Member:
    """A moment that is given beyond a fixed end is taken to rise with the live load, and not to fall with it."""
    runs = tuple(replace(run, M_end=run.M_end * max(factor, 1)) for run in member.runs)
    return replace(member, loading=member.loading.with_live(factor), runs=runs)


def live_inputs(checked: Checked, factor: float) -> dict[str, float]:
    """The fields that change with the live load. Given factored forces keep their ratio to the design moment."""
    design, values = checked.calculation, checked.reading.values
    assert isinstance(design, SpanDesign)
    actions = design.actions
    ratio = float(actions.worst(actions.M_G, factor * actions.M_Q) / actions.M_Ed) if actions.M_Ed else 1.0
    by = dict.fromkeys(LIVE, factor) | dict.fromkeys(("M_Ed", "V_Ed", "M_end"), ratio)
    return {name: float(values[name]) * by[name] for name in by if name in values}


def _under(checked: Judged, factor: float) -> Judged:
    if isinstance(checked, Checked):
        return Checked(replace(checked.reading, values=checked.reading.values | live_inputs(checked, factor)))
    assert isinstance(checked, CheckedMember)
    return CheckedMember(replace(checked.reading, member=with_live(checked.member, factor)))


def _has_live(checked: Judged) -> bool:
    if isinstance(checked, CheckedMember):
        return bool(checked.found.effects.has_live)
    assert isinstance(checked, Checked)
    return isinstance(checked.calculation, SpanDesign) and bool(checked.calculation.actions.M_Q > 0)


def live_factor(checked: Judged) -> LiveFactor:
    """The multiple of all the live loads at which it first fails as they rise; or, if it fails already, the greatest
    lesser one that passes, or 0. It is within half a per cent, on the side that passes."""

    def fault_at(factor: float) -> Outcome | None:
        worst = governing((checked if factor == 1 else _under(checked, factor)).outcomes)
        return worst if worst.status == FAIL else None

    if fixed := [each for each in checked.failures if each.check.declared.yes_or_no or not _has_live(checked)]:
        return LiveFactor(0.0, governing(fixed))
    last, fault = 1.0, fault_at(1.0)
    if fault:
        for factor in _FALLING:
            if not (found := fault_at(factor)):
                return LiveFactor(*edge_between(factor, last, fault, fault_at))
            last, fault = factor, found
        return LiveFactor(0.0, fault)
    for factor in _RISING if _has_live(checked) else ():
        if found := fault_at(factor):
            return LiveFactor(*edge_between(last, factor, found, fault_at))
        last = factor
    return LiveFactor(math.inf, None)


def as_it_stands(checked: Judged) -> Judged:
    """With no NSM."""
    if isinstance(checked, CheckedMember):
        return checked.bare
    assert isinstance(checked, Checked)
    values = {name: value for name, value in checked.reading.values.items() if name not in ("n_nsm", "s_nsm")}
    bare = replace(checked.reading, values=values | {"nsm_type": "none"})
    return Checked(bare) if checked.reading.beam.has_nsm else checked


def live_load_words(checked: Judged) -> str:
    """A sentence for a sheet's first page. It is empty with no verdict, or no live load."""
    if checked.no_verdict or not _has_live(checked):
        return ""
    bare = as_it_stands(checked)
    words = f"As it stands, the member carries {live_factor(bare)}."
    return words if bare is checked else f"{words} As strengthened, {live_factor(checked)}."
