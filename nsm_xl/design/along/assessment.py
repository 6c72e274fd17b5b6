"""The way in: every check of a member along its length, each where it is worst."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...algebra.symbolic import Condition, Label, broken, given
from ...analysis.effects import Array
from ...model.member import BarRow, Member
from ..checks import Check, Site
from ..declared import CHECKS
from ..doubts import anchored
from . import supports
from .deflection import check_deflections
from .doubts import doubts_of, own_weight
from .ends import check_runs
from .plan import Plan, rules_for
from .runs import WebStrips
from .sampled import Sampled, sampled
from .stationwise import bending_with_nsm, check_stations
from .tracing import Placed, Trace, traced


@dataclass(frozen=True)
class Profile:
    """Demand and resistance at each station. The moments are [sign, station], with sagging first, and all positive.

    `M_checked` is `M` with the tension shift. `M_bare` is the resistance without the NSM, that of the plain concrete
    included. Shear is checked only `in_span`, and `V_checked` is `V` held near the supports.
    """

    x: Array
    M: Array
    M_checked: Array
    M_bare: Array
    M_Rd: Array
    V: Array
    V_checked: Array
    V_bare: Array
    V_Rd: Array
    in_span: NDArray[np.bool_]


@dataclass(frozen=True)
class Worked:
    """The printed working of some governing checks that share a station, a run or an end."""

    checks: list[Placed]
    trace: Trace


def _of_webs(s: Sampled) -> Iterator[Placed]:
    def work(strips: WebStrips, d: float, trace: Trace) -> None:
        traced = WebStrips(rules_for(trace, s.plan.member), strips.run)
        trace.add(*traced.checks(trace.given(d, "d", "mm", "Least effective depth along the run")))

    for number, strips in enumerate(s.plan.webs):
        run, d = strips.run, float(s.web.section.d[s.between(strips.start, strips.end)].min())
        site = Site(run.start, part=f"web run, {run.row}" if run.row else "web run")
        for check in strips.checks(d):
            yield Placed(replace(check, site=site), functools.partial(work, strips, d), ("web", number), run=run)


class Assessment:
    """`every` check is there once for each span, support, run or end that has it, and `checks` has the worst of each
    name. `flags` are those that are raised. A `fineness` of 2 halves the stations' spacing."""

    def __init__(self, member: Member, fineness: float = 1.0) -> None:
        self.member = member
        with np.errstate(all="ignore"):  # in branches that do not apply
            self.plan = Plan(member)
            self.sampled = s = sampled(self.plan, fineness)
            self.effects, at_stations = s.effects, check_stations(s)
            self._shear, runs = at_stations.shear, check_runs(s)
            deflections, of_deflection = check_deflections(s)
            self.every = [
                *at_stations.checks,
                *deflections,
                *(placed for run in runs for placed in (*run.checks, *run.beyond_a_fixed_end(self._shear.resistance))),
                *_of_webs(s),
                *supports.bottom_bars(s),
                *supports.uplift(s),
                *supports.redistribution(s),
                *(Placed(check) for check in [own_weight(member)] if check.applies and not member.forces),
            ]
            flags = [*at_stations.flags, *of_deflection, *doubts_of(s, self._shear.resistance)]
            flags += [flag for run in runs for flag in run.flags]
            if runs and member.basis.end_anchor == "yes":
                flags.append(anchored(True, max(run.force for run in runs)))
            self.flags: list[Condition] = list({flag.text: flag for flag in broken(flags)}.values())
            self.ends = [end for run in runs for end in run.ends]
            ranked = sorted(self.every, key=lambda placed: (bool(placed.check.met), -round(placed.share, 9)))
        worst = {placed.check.name: placed for placed in reversed(ranked)}
        self.checks = {name: worst[name] for name in CHECKS if name in worst}

    @property
    def failures(self) -> list[Check]:
        return [placed.check for placed in self.checks.values() if not placed.check.met]

    @property
    def needs_its_nsm(self) -> bool:
        """Whether it is known to be too weak without. One that is not may still fail another check."""
        found = self.profile
        return bool((found.M_checked > found.M_bare).any() or (found.V_checked > found.V_bare)[found.in_span].any())

    @functools.cached_property
    def profile(self) -> Profile:
        s, web, shear = self.sampled, self.sampled.web, self._shear
        bending = s.M, s.cut.M_Ed, s.bending.floor, s.bending.resistance
        return Profile(s.x, *bending, web.V_0, web.V_Ed, shear.bare, shear.resistance, web.in_span)

    @property
    def relied_on_plain(self) -> list[tuple[int, float, float]]:
        """The sign and the ends of each stretch whose tension face is too lightly reinforced, and may crack."""
        s, bending = self.sampled, self.sampled.bending
        own = s.cut.has_bars
        reinforced = np.maximum(bending.strengthened.moment if bending.strengthened else 0.0, bending.bare.moment * own)
        relied = (s.cut.M_Ed > reinforced) & (s.cut.M_plain > reinforced)
        if self.plan.runs:
            relied |= np.minimum(s.cut.M_A, s.cut.M_plain) > bending.accidental * own
        signs, edges = np.nonzero(np.diff(relied, prepend=False, append=False))
        pairs = zip(signs[::2], edges[::2], edges[1::2], strict=True)
        return [(int(sign), float(s.x[first]), float(s.x[after - 1])) for sign, first, after in pairs]

    @property
    def assumed_anchored(self) -> list[BarRow]:
        """The rows that are taken as fully anchored at an end of the member."""
        length, rows = self.member.supports.length, (laid for face in self.plan.bars for laid in face)
        return [laid.row for laid in rows if laid.start == 0 or laid.end == length]

    @property
    def flange_cracks_unchecked(self) -> bool:
        hogs = bool(self.sampled.cut.in_service[1].any())
        return hogs and given(self.member.beam.flange_b) and self.plan.bar_widths[1] < self.plan.widths[1]

    @functools.cached_property
    def with_nsm(self) -> list[Placed]:
        """Bending where the NSM of each sign is needed most, unless that is where bending governs."""
        with np.errstate(all="ignore"):
            return [each for each in bending_with_nsm(self.sampled) if each.key != self.checks["flexure"].key]

    @property
    def printed(self) -> list[Placed]:
        """`checks`, with those `with_nsm` after that of bending."""
        every = self.checks.items()
        return [each for name, placed in every for each in (placed, *(self.with_nsm if name == "flexure" else ()))]

    def working(self, labels: Mapping[str, Label]) -> list[Worked]:
        """Of the `checks` that have any, and of those `with_nsm`. `labels` are those of the fields."""
        groups: dict[tuple[object, ...], list[Placed]] = {}
        for placed in (placed for placed in self.printed if placed.work):
            groups.setdefault(placed.key, []).append(placed)
        return [Worked(group, traced(group, labels)) for group in groups.values()]
