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
from ..codes.nsm.grooves import groove_checks
from .brief import Brief, Layout, Stock, cost_of, pieces
from .trials import MET, WARNED, Kept, stretches

_UNBUILDABLE = 100.0
_HALVINGS = 6
_OF_AN_END = ("anchorage_length", "separation")


@dataclass(frozen=True, order=True)
class Zone:
    """A stretch of one face that NSM must cover: 0 is the sagging face, and 1 the hogging one."""

    sign: int
    start: float
    end: float

    def joined(self, other: Zone) -> Zone:
        return Zone(self.sign, min(self.start, other.start), max(self.end, other.end))


class Attempt(NamedTuple):
    """Some runs, and the excess of their worst fault."""

    runs: Layout
    excess: float

    @property
    def passes(self) -> bool:
        return self.excess <= MET


def zones_of(kept: Kept, needed: Array) -> list[Zone]:
    parts = kept.span_of, np.zeros(len(kept.x), int)
    found = ((sign, each) for sign in (0, 1) for each in stretches(kept.x, needed[sign], kept.h, parts[sign]))
    return [Zone(sign, *each) for sign, each in found]


def overlap(one: Iterable[Run], other: Iterable[Run]) -> bool:
    return any(a.start < b.end - 1e-6 and b.start < a.end - 1e-6 for a, b in itertools.product(one, other))


def _outward(first: int, last: int, holds: Callable[[int], bool]) -> int | None:
    """The place nearest `first`, on the way to `last`, at which something holds. It may cease to, further on."""
    way, reach, bad = (1 if last >= first else -1), abs(last - first), -1
    for good in dict.fromkeys(min(n * (n + 1) // 2, reach) for n in range(math.isqrt(2 * reach) + 2)):
        if holds(first + way * good):
            while good - bad > 1:
                middle = (good + bad) // 2
                bad, good = (bad, middle) if holds(first + way * middle) else (middle, good)
            return first + way * good
        bad = good
    return None


class _Amount:
    """One amount of NSM, laid all along its face with no ends."""

    def __init__(self, bare: Kept, runs: Layout) -> None:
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
        demand = self.bare.cut.M_Ed / (self.bare.bar.target * self.bare.bar.margin)
        short = (demand > self.bare.bending.floor * MET) & (np.arange(2)[:, None] == self.sign)
        low, high = np.zeros(demand.shape), np.where(short, max(each.bond_length for each in self.laid.plan.runs), 0.0)
        for _ in range(_HALVINGS if short.any() else 0):
            middle = (low + high) / 2
            enough = self.laid.resistance_at(np.maximum(middle, 1.0), short) >= demand
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return high[self.sign]


class Faces:
    """Side grooves keep clear of the strips in `webs`."""

    def __init__(self, kept: Kept, brief: Brief, grid: Array, stock: Stock, webs: Layout) -> None:
        self.kept, self.brief, self.grid, self.stock, self.webs = kept, brief, grid, stock, webs
        self.member, self.supports = kept.plan.member, kept.supports
        self.amounts = functools.cache(self._amounts)

    def _unfit(self, run: Run) -> float:
        each = self.kept.grooved(run)
        checks = groove_checks(each.beam, each.grooves, self.member.basis.design_code)
        too_high = run.product.c_nsm > self.member.beam.h / 2
        return max(float(self.kept.bar.worst(checks)), WARNED * too_high)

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
            choices: list[Layout] = [(run,) for run in self._fitting("top")]
        else:
            soffit, sides = list(self._fitting("soffit")), list(self._fitting("side"))
            choices = [*((run,) for run in (*soffit, *sides)), *itertools.product(soffit, sides)]
        return sorted((_Amount(self.kept, runs) for runs in choices), key=lambda amount: amount.pieces)

    def limits(self, zone: Zone) -> tuple[int, int]:
        """The outermost places of the grid at which a run over a zone may end."""
        if zone.sign:
            return 0, len(self.grid) - 1
        span = int(np.searchsorted(self.supports.nodes[1:-1], (zone.start + zone.end) / 2))
        left, right = self.supports.faces(span)
        return int(self.grid.searchsorted(left - 1e-6)), int(self.grid.searchsorted(right + 1e-6)) - 1

    def _placed(self, runs: Layout, i: int, j: int) -> Layout:
        return tuple(self.brief.placed(run, self.grid[i], self.grid[j], self.supports.length) for run in runs)

    def _innermost(self, amount: _Amount, zone: Zone) -> tuple[int, int]:
        """The ends for which its stations pass. They may be beyond the limits."""
        part = self.kept.between(zone.start, zone.end)
        x, reach = self.kept.x[part], amount.reach[part]
        first, last = (x - reach).min(initial=zone.start), (x + reach).max(initial=zone.end)
        return int(self.grid.searchsorted(first - 1e-6)) - 1, int(self.grid.searchsorted(last + 1e-6))

    def attempt(self, amount: _Amount, zone: Zone) -> Attempt:
        """With the shortest run of that amount."""
        (low, high), bar = self.limits(zone), self.kept.bar
        inside = float(amount.excess[self.kept.between(zone.start, zone.end)].max(initial=0.0))
        if inside > MET:
            reach = 2 * self.member.beam.h
            i, j = self.grid.searchsorted([zone.start - reach, zone.end + reach]).tolist()
            return Attempt(self._placed(amount.runs, max(i - 1, low), min(j, high)), inside)
        i, j = self._innermost(amount, zone)
        if i < low - 1 or j > high + 1:
            return Attempt(self._placed(amount.runs, max(i, low), min(j, high)), WARNED)
        i, j = max(i, low), min(j, high)
        checked = functools.cache(lambda i, j: amount.laid.run_checks(self._placed(amount.runs, i, j)))

        def of_an_end(side: int, i: int, j: int) -> float:
            ends = [run.ends[side] for run in checked(i, j)]
            checks = [check for end in ends for check in (end.anchorage, end.separation) if check]
            return max(float(bar.worst(checks)), WARNED * (not all(run.tooth_holds[side] for run in checked(i, j))))

        def lacking(side: int) -> int:
            lengths = (run.ends[side].anchorage for run in checked(i, j))
            return int(max(0, *(each.demand / bar.target - each.limit for each in lengths)) / self.brief.step)

        i, j = max(i - lacking(0), low), min(j + lacking(1), high)
        left = _outward(i, low, lambda i: of_an_end(0, i, j) <= MET)
        i = low if left is None else left
        right = _outward(j, high, lambda j: of_an_end(1, i, j) <= MET)
        j = high if right is None else right
        runs = self._placed(amount.runs, i, j)
        others = (each.check for run in checked(i, j) for each in run.checks if each.check.name not in _OF_AN_END)
        along = amount.excess[self.kept.between(runs[0].start, runs[0].end)].max(initial=0.0)
        crossed = WARNED * overlap((run for run in runs if run.position == "side"), self.webs)
        return Attempt(runs, max(float(bar.worst(others)), of_an_end(0, i, j), of_an_end(1, i, j), along, crossed))

    def rising(self, zone: Zone, best: Callable[[], float]) -> Iterator[_Amount]:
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

    def cheapest(self, zone: Zone, most: float = math.inf) -> Attempt:
        """Or else the nearest to passing. None that costs over `most` is looked for."""
        best: Attempt | None = None
        for amount in self.rising(zone, lambda: min(most, self.priced(best))):  # noqa: B023
            best = self.better(best, self.attempt(amount, zone))
        return best or self._unbuildable(zone)

    def _unbuildable(self, zone: Zone) -> Attempt:
        """The least unfit amount, so that a check can say why none fits."""
        position: Position = "top" if zone.sign else "soffit" if "soffit" in self.brief.faces else "side"
        runs = list(itertools.islice(self.brief.amounts(self.member, self.stock, position), 4))
        if not runs or self.amounts(zone.sign):
            return Attempt((), 2 * _UNBUILDABLE)
        run = min(runs, key=self._unfit)
        return Attempt(self._placed((run,), *self.limits(zone)), _UNBUILDABLE + min(self._unfit(run), 10))

    def cover(self, zones: Sequence[Zone], most: float = math.inf) -> dict[Zone, Attempt]:
        """Zones whose runs would overlap become one. With a `most`, it stops at the first that has no run."""
        done: dict[Zone, Attempt] = {}
        waiting = sorted(zones, reverse=True)
        while waiting:
            zone = waiting.pop()
            attempt = self.cheapest(zone, most - sum(map(self.priced, done.values())) if most < math.inf else most)
            before = max((each for each in done if each.sign == zone.sign), default=None)
            if before and overlap(done[before].runs, attempt.runs):
                del done[before]
                waiting.append(before.joined(zone))
                continue
            done[zone] = attempt
            if most < math.inf and not attempt.passes:
                break
        return done
