"""The cheapest runs of one product in the faces: an amount and two ends for each zone that needs NSM."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...analysis.effects import Array
from ...model.member import Position, Run
from ..along.ends import RunChecks
from ..codes.nsm.grooves import groove_checks
from .brief import Brief, Runs, Stock, cost_of, pieces
from .trials import MET, WARNED, Kept, stretches

_UNBUILDABLE = 100.0
_HALVINGS = 6
_ONE_BY_ONE, _STRIDE = 8, 3


@dataclass(frozen=True, order=True)
class WeakZone:
    """A stretch of one face that NSM must cover: 0 is the sagging face, and 1 the hogging one."""

    sign: int
    start: float
    end: float

    def joined(self, other: WeakZone) -> WeakZone:
        return WeakZone(self.sign, min(self.start, other.start), max(self.end, other.end))


class Attempt(NamedTuple):
    """Some runs, and the excess of their worst fault."""

    runs: Runs
    excess: float

    @property
    def passes(self) -> bool:
        return self.excess <= MET


def zones_of(kept: Kept, needed: Array) -> list[WeakZone]:
    parts = kept.span_of, np.zeros(len(kept.x), int)
    found = ((sign, each) for sign in (0, 1) for each in stretches(kept.x, needed[sign], kept.h, parts[sign]))
    return [WeakZone(sign, *each) for sign, each in found]


def overlap(one: Iterable[Run], other: Iterable[Run]) -> bool:
    return any(a.start < b.end - 1e-6 and b.start < a.end - 1e-6 for a, b in itertools.product(one, other))


def _within(i: int, j: int, low: int, high: int) -> tuple[int, int]:
    """Two places, brought between the limits and a step apart at least."""
    i = min(max(i, low), high - 1)
    return i, max(min(j, high), i + 1)


def _outward(first: int, last: int, holds: Callable[[int], bool]) -> int:
    """The place nearest `first` at which something holds, or else `last`. It may cease to hold further on."""
    places = range(first, last + 1) if last >= first else range(first, last - 1, -1)
    before = -1
    for at in (*range(min(_ONE_BY_ONE, len(places))), *range(_ONE_BY_ONE, len(places), _STRIDE), len(places) - 1):
        if holds(places[at]):
            return next((place for place in places[before + 1 : at] if holds(place)), places[at])
        before = at
    return last


class _Amount:
    """One amount of NSM, laid all along its face with no ends."""

    def __init__(self, bare: Kept, runs: Runs) -> None:
        self.bare, self.runs, self.sign = bare, runs, int(runs[0].position == "top")
        self.pieces = pieces(bare.plan.member, runs)

    @functools.cached_property
    def laid(self) -> Kept:
        return self.bare.with_runs(self.runs)

    @functools.cached_property
    def brittle(self) -> Array:
        return self.laid.in_ductility()[self.sign]

    @functools.cached_property
    def excess(self) -> Array:
        return np.maximum(self.laid.in_bending()[self.sign], self.brittle)

    @functools.cached_property
    def reach(self) -> Array:
        """How far each station must be from an end, for the bond to have passed the force that it needs."""
        demand = self.bare.cut.M_Ed / (self.bare.standard.target * self.bare.standard.margin)
        short = (demand > self.bare.bending.floor * MET) & (np.arange(2)[:, None] == self.sign)
        low, high = np.zeros(demand.shape), np.where(short, max(each.bond_length for each in self.laid.plan.runs), 0.0)
        for _ in range(_HALVINGS if short.any() else 0):
            middle = (low + high) / 2
            enough = self.laid.resistance_at(np.maximum(middle, 1.0), short) >= demand
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return high[self.sign]


class Faces:
    """Side grooves keep clear of the strips in `webs`."""

    def __init__(self, kept: Kept, brief: Brief, grid: Array, stock: Stock, webs: Runs) -> None:
        self.kept, self.brief, self.grid, self.stock, self.webs = kept, brief, grid, stock, webs
        self.member, self.supports = kept.plan.member, kept.supports
        self.amounts = functools.cache(self._amounts)

    def _unfit(self, run: Run) -> float:
        each = self.kept.grooved(run)
        checks = groove_checks(each.beam, each.grooves, self.member.basis.design_code)
        too_high = run.product.c_nsm > self.member.beam.h / 2
        return max(float(self.kept.standard.worst(checks)), WARNED * too_high)

    def _fitting(self, position: Position) -> Iterator[Run]:
        """Too few pieces may leave too wide a gap, and too many too narrow a one."""
        amounts = self.brief.amounts(self.member, self.stock, position)
        judged = ((run, self._unfit(run) <= MET) for run in amounts)
        first = itertools.dropwhile(lambda each: not each[1] and self._is_sparse(each[0]), judged)
        return (run for run, _ in itertools.takewhile(lambda each: each[1], first))

    def _is_sparse(self, run: Run) -> bool:
        found = self.kept.grooved(run).grooves.checks()
        return any(check.name == "spacing_max" and check.applies and not check.met for check in found)

    def _amounts(self, sign: int) -> list[_Amount]:
        """Rising."""
        if sign:
            choices: list[Runs] = [(run,) for run in self._fitting("top")]
        else:
            soffit, sides = list(self._fitting("soffit")), list(self._fitting("side"))
            choices = [*((run,) for run in (*soffit, *sides)), *itertools.product(soffit, sides)]
        return sorted((_Amount(self.kept, runs) for runs in choices), key=lambda amount: amount.pieces)

    def limits(self, zone: WeakZone) -> tuple[int, int]:
        """The outermost places of the grid at which a run over a zone may end."""
        if zone.sign:
            return 0, len(self.grid) - 1
        span = int(np.searchsorted(self.supports.nodes[1:-1], (zone.start + zone.end) / 2))
        left, right = self.supports.faces(span)
        return int(self.grid.searchsorted(left - 1e-6)), int(self.grid.searchsorted(right + 1e-6)) - 1

    def _placed(self, runs: Runs, i: int, j: int) -> Runs:
        return tuple(self.brief.placed(run, self.grid[i], self.grid[j], self.supports.length) for run in runs)

    def _about(self, first: float, last: float) -> tuple[int, int]:
        return int(self.grid.searchsorted(first - 1e-6)) - 1, int(self.grid.searchsorted(last + 1e-6))

    def _lacking(self, run: RunChecks) -> tuple[int, int]:
        """The steps by which each end is short of its anchorage."""
        lengths = (end.anchorage.demand / self.kept.standard.target - end.anchorage.limit for end in run.ends)
        left, right = (max(math.ceil(length / self.brief.step - 1e-9), 0) for length in lengths)
        return left, right

    def _ended(self, amount: _Amount, zone: WeakZone, i: int, j: int) -> Attempt:
        """With its ends at those places of the grid, or as little beyond as their own checks allow."""
        (low, high), laid = self.limits(zone), amount.laid
        if i < low - 1 or j > high + 1:
            return Attempt(self._placed(amount.runs, *_within(i, j, low, high)), WARNED)
        i, j = _within(i, j, low, high)
        peeling = functools.cache(lambda side, i, j: laid.in_separation(self._placed(amount.runs, i, j), side))

        def holds(side: int, i: int, j: int) -> bool:
            return peeling(side, i, j) <= MET

        while True:
            checked = laid.run_checks(runs := self._placed(amount.runs, i, j))
            left, right = map(max, zip(*map(self._lacking, checked), strict=True))
            a, b = max(i - left, low), min(j + right, high)
            a = _outward(a, low, functools.partial(holds, 0, j=b))
            b = _outward(b, high, functools.partial(holds, 1, a))
            if (a, b) == (i, j):
                break
            i, j = a, b
        own = float(self.kept.standard.worst(each.check for run in checked for each in run.checks))
        along = amount.excess[self.kept.between(runs[0].start, runs[0].end)].max(initial=0.0)
        crossed = WARNED if overlap((run for run in runs if run.position == "side"), self.webs) else 0.0
        return Attempt(runs, max(own, peeling(0, i, j), peeling(1, i, j), along, crossed))

    def attempt(self, amount: _Amount, zone: WeakZone, most: float = math.inf) -> Attempt:
        """With the shortest run of that amount. One that is found to cost over `most` may be shorter still."""
        (low, high), part = self.limits(zone), self.kept.between(zone.start, zone.end)
        if (inside := float(amount.excess[part].max(initial=0.0))) > MET:
            i, j = self._about(zone.start - 2 * self.member.beam.h, zone.end + 2 * self.member.beam.h)
            return Attempt(self._placed(amount.runs, *_within(i, j, low, high)), inside)
        found = self._ended(amount, zone, *self._about(zone.start, zone.end))
        if not found.passes or self.priced(found) > most:
            return found
        x, reach, run = self.kept.x[part], amount.reach[part], found.runs[0]
        first, last = (x - reach).min(initial=run.start + 1e-3), (x + reach).max(initial=run.end - 1e-3)
        if run.start < first and last < run.end:
            return found
        return self._ended(amount, zone, *self._about(first, last))

    def rising(self, zone: WeakZone, best: Callable[[], float]) -> Iterator[_Amount]:
        """As long as one could cost less than the `best` so far. More of what is brittle is more so."""
        spent: set[tuple[str, ...]] = set()
        for amount in self.amounts(zone.sign):
            kind = tuple(run.position for run in amount.runs)
            shortest = [replace(run, start=zone.start, end=zone.end + self.member.beam.h) for run in amount.runs]
            if cost_of(self.member, shortest).priced > best():
                return
            if kind not in spent:
                yield amount
                if len(kind) == 1 and amount.brittle[self.kept.between(zone.start, zone.end)].max(initial=0) > MET:
                    spent.add(kind)

    def better(self, one: Attempt | None, other: Attempt) -> Attempt:
        def rank(attempt: Attempt) -> tuple[float, ...]:
            return (max(attempt.excess, MET), *cost_of(self.member, attempt.runs))

        return min(filter(None, (one, other)), key=rank)

    def priced(self, attempt: Attempt | None) -> float:
        return cost_of(self.member, attempt.runs).priced if attempt and attempt.passes else math.inf

    def cheapest(self, zone: WeakZone, most: float = math.inf) -> Attempt:
        """Or else the nearest to passing. None that costs over `most` is looked for."""
        best: Attempt | None = None
        for amount in self.rising(zone, lambda: most):  # noqa: B023
            tried = self.attempt(amount, zone, most)
            if not tried.passes or self.priced(tried) <= most:
                best = self.better(best, tried)
                most = min(most, self.priced(best))
        return best or self._unbuildable(zone)

    def _unbuildable(self, zone: WeakZone) -> Attempt:
        """The least unfit amount, so that a check can say why none fits."""
        position: Position = "top" if zone.sign else "soffit" if "soffit" in self.brief.faces else "side"
        runs = list(itertools.islice(self.brief.amounts(self.member, self.stock, position), 4))
        if not runs or self.amounts(zone.sign):
            return Attempt((), 2 * _UNBUILDABLE)
        run = min(runs, key=self._unfit)
        return Attempt(self._placed((run,), *self.limits(zone)), _UNBUILDABLE + min(self._unfit(run), 10))

    def cover(self, zones: Sequence[WeakZone], most: float = math.inf) -> dict[WeakZone, Attempt]:
        """Zones whose runs would overlap become one. With a `most`, it stops at the first that has no run."""
        done: dict[WeakZone, Attempt] = {}
        waiting = sorted(zones, reverse=True)
        while waiting:
            zone = waiting.pop()
            apart = (each for at, each in done.items() if at.sign != zone.sign or self.limits(at) != self.limits(zone))
            attempt = self.cheapest(zone, most - sum(map(self.priced, apart)) if most < math.inf else most)
            before = max((each for each in done if each.sign == zone.sign), default=None)
            if before and overlap(done[before].runs, attempt.runs):
                del done[before]
                waiting.append(before.joined(zone))
                continue
            done[zone] = attempt
            if most < math.inf and not attempt.passes:
                break
        return done
