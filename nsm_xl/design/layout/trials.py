"""How far some runs are from passing: quickly, at stations whose envelopes are kept; and by the whole check.

An excess is a utilisation over the most that it may be, so that above 1 it is a fault.
"""

from __future__ import annotations

import copy
import functools
import itertools
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...algebra.symbolic import Condition, Doubt, Values
from ...analysis.effects import SAME_PLACE, Array
from ...model.member import Member, Run
from .. import doubts
from ..along.assessment import Assessment
from ..along.bending import Bending
from ..along.cuts import WebCut
from ..along.deflection import check_deflections
from ..along.doubts import Notice
from ..along.ends import RunChecks
from ..along.plan import Plan
from ..along.runs import Grooved, WebStrips, bonded_at, grooved
from ..along.sampled import Sampled, moments
from ..along.tracing import Placed, shares
from ..checks import Check
from ..codes.nsm.separation import TOOTH

MET = 1 + 1e-9
WARNED = 1.02
"""The excess that stands for a warning."""
_IN_DOUBT = ("flexure", "shear", "deflection", "deflection_long")


@dataclass(frozen=True)
class Standard:
    """What a layout must clear: every check within `target`, and no warning but those `allowed`.

    A `margin` below 1 asks more of the checks that a warning may overturn.
    """

    target: float
    allowed: Collection[str] = ()
    margin: float = 1.0

    @classmethod
    def for_member(cls, bare: Assessment, target: float, runs: Iterable[Run]) -> Standard:
        """The member's own warnings are allowed, and so are those of a product in any of `runs`."""
        own = [
            flag
            for run in runs
            for flag in (doubts.of_an_area(run.product), doubts.of_a_fibre(run.product, run.fibres))
        ]
        return cls(target, {flag.text for flag in (*bare.flags, *own)})

    def excess(self, check: Check) -> Values:
        most = 1.0 if check.declared.yes_or_no else self.target * (self.margin if check.name in _IN_DOUBT else 1.0)
        return np.where(check.applies, shares(check) / most, 0.0)

    def minds(self, flag: Condition) -> bool:
        """The warning that the ends are held by anchors, which has the field of separation, is the member's."""
        if flag.field == "separation":
            return flag.text == TOOTH
        return isinstance(flag, Doubt) and not isinstance(flag, Notice) and flag.text not in self.allowed

    def worst(self, found: Iterable[Check | Condition], shape: tuple[int, ...] = ()) -> Values:
        excesses = (
            self.excess(each) if isinstance(each, Check) else np.where(each.holds, 0.0, WARNED * self.minds(each))
            for each in found
        )
        return functools.reduce(np.maximum, excesses, np.zeros(shape))

    def faults(self, found: Assessment) -> list[Placed]:
        """The worst first."""
        excesses = [(float(self.excess(placed.check)), placed) for placed in found.every]
        return [placed for excess, placed in sorted(excesses, key=lambda each: -each[0]) if excess > MET]

    def shortfall(self, found: Assessment) -> float:
        """Nothing, if it is cleared."""
        of_checks = sum(min(float(self.excess(placed.check)), 10) - 1 for placed in self.faults(found))
        return of_checks + (WARNED - 1) * sum(map(self.minds, found.flags))


class _OneEnd(RunChecks):
    """A run whose checks are not made, but for the separation of an end when that is asked for."""

    def _checks(self) -> Iterator[Placed]:
        return iter(())

    def at(self, side: int) -> list[Check | Condition]:
        found = self._separation(side, (self.run.start, self.run.end)[side])
        return [*([found.check] if found else []), *(flag for flag in self.flags if flag.text == TOOTH)]


class Kept(Sampled):
    """A bare member with a station at each place where a run may end. Top runs are to reach the supports in `keep`."""

    def __init__(self, member: Member, keep: frozenset[int], more: Array, standard: Standard) -> None:
        plan, self.standard = Plan(member), standard
        plan.keep = keep
        super().__init__(plan, plan.stations(more=more))
        self.cut = self.cut.but(M_A=self._shifted(moments(self.effects.accidental)))
        self.bending = Bending(plan.rules, self.cut)
        self._of_the_bare = {"bare": self.bending.bare, "floor": self.bending.floor}
        self._grooved: dict[Hashable, Grooved] = {}
        self._covers: dict[Hashable, Any] = {}

    def grooved(self, run: Run) -> Grooved:
        """Its ends take in the stations that they are at."""
        like = replace(run, start=0.0, end=0.0, M_end=0.0)
        if like not in self._grooved:
            self._grooved[like] = grooved(self.plan.rules, run, self.plan.widths[run.position == "top"])
        wider = replace(run, start=run.start - 0.9 * SAME_PLACE, end=run.end + 0.9 * SAME_PLACE)
        return replace(self._grooved[like], run=wider)

    def _holding(self, runs: Sequence[Run]) -> Kept:
        other = copy.copy(self)
        other.plan = copy.copy(self.plan)
        other.plan.runs = [self.grooved(run) for run in runs if run.position != "web"]
        other.plan.webs = [WebStrips(self.plan.rules, run) for run in runs if run.position == "web"]
        return other

    def with_runs(self, runs: Sequence[Run]) -> Kept:
        other = self._holding(runs)
        for cached in ("A_sl", "web"):
            vars(other).pop(cached, None)
        layers = list(bonded_at(other.plan.runs, self.stations, self.h))
        section = self.cut.section.but(frp=tuple(layer for layer, _ in layers))
        other.cut = self.cut.but(section=section, bonded=tuple(bonded for _, bonded in layers))
        other.bending = Bending(self.plan.rules, other.cut)
        vars(other.bending).update(self._of_the_bare)
        return other

    def run_checks(self, runs: Sequence[Run]) -> list[RunChecks]:
        """Of a part of the runs that it has. What they take from the stations does not depend on their ends."""
        other = self._holding(runs)
        return [RunChecks(other, number, self._covers) for number in range(len(runs))]

    def in_separation(self, runs: Sequence[Run], side: int) -> float:
        """Of one end of such runs, with the concrete tooth."""
        other = self._holding(runs)
        ends = (_OneEnd(other, number, self._covers).at(side) for number in range(len(runs)))
        return float(self.standard.worst(itertools.chain.from_iterable(ends)))

    def resistance_at(self, u: Array, acts: Values) -> Array:
        """With each station, where the NSM `acts`, at `u` from its end."""
        bonded = tuple(each._replace(u=u, run=np.where(acts, each.run, -1)) for each in self.cut.bonded)
        bending = Bending(self.plan.rules, self.cut.but(bonded=bonded))
        vars(bending).update(self._of_the_bare, staged=self.bending.staged)
        return bending.resistance

    def in_bending(self) -> Array:
        bending = self.bending
        return self.standard.worst(
            [bending.flexure(bending.resistance), *bending.stacks(), *bending.service()], self.M.shape
        )

    def in_ductility(self) -> Array:
        bending = self.bending
        with_frp = bending.acts & (bending.crushes | (bending.resistance > bending.floor))
        return self.standard.worst(bending.ductility(with_frp), self.M.shape)

    def if_lost(self) -> float:
        lost = self.bending.without_frp(np.maximum(self.bending.accidental, self.cut.M_plain))
        return float(self.standard.excess(lost).max())

    def in_shear(self, web: WebCut | None = None) -> Array:
        found = self.plan.rules.shear(web or self.web)
        checks = (replace(check, applies=check.applies & (check.demand > 0)) for check in found.checks)
        return np.where(self.web.in_span, self.standard.worst([*checks, *found.doubts], self.x.shape), 0.0)

    def in_deflection(self) -> Array:
        """By span."""
        excesses, spans = (
            [self.standard.excess(each.check) for each in check_deflections(self)[0]],
            len(self.supports.spans),
        )
        return np.reshape(excesses or np.zeros(spans), (spans, -1)).max(1)


def stretches(x: Array, bad: Values, apart: float, parts: Values) -> list[tuple[float, float]]:
    """The first and last of each group of `bad` stations. Groups are more than `apart` apart, or in other `parts`."""
    at = np.flatnonzero(bad)
    breaks = np.flatnonzero(((np.diff(x[at]) > apart) & (np.diff(at) > 1)) | (np.diff(parts[at]) != 0)) + 1
    return [(float(x[group[0]]), float(x[group[-1]])) for group in np.split(at, breaks) if len(group)]
