"""A layout under the whole check: what it still lacks is added, and then all that it can spare is taken away."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...analysis.effects import Array
from ...model.member import Member, Run
from ..along.assessment import Assessment
from .brief import Brief, Runs
from .faces import overlap
from .trials import Standard
from .webs import shortest_web

_MOST_MENDS = 8
_DRAWN_IN = (4, 1)
"""Steps of the grid."""
_POSITIONS = ("soffit", "side", "top", "web")


class Finisher:
    """On a `symmetrical` member only the left half is changed, and the right follows."""

    def __init__(self, member: Member, brief: Brief, standard: Standard, grid: Array, symmetrical: bool) -> None:
        self.member, self.brief, self.standard, self.grid, self.symmetrical = member, brief, standard, grid, symmetrical
        self.length = member.supports.length
        self._shortfalls: dict[Runs, float] = {}

    def assess(self, runs: Runs) -> Assessment:
        return Assessment(replace(self.member, runs=runs))

    def _is_left(self, run: Run) -> bool:
        return run.start + run.end < self.length + 1e-3 or run.start < self.length / 2 - 1e-3

    def whole(self, runs: Runs) -> Runs:
        """In order, with the left half mirrored. A run that passes the middle joins its image."""
        if self.symmetrical:
            halves: list[Run] = []
            for run in filter(self._is_left, runs):
                start, end = run.start, run.end
                start = min(start, self.length - end) if end > self.length / 2 else start
                pairs = [(start, self.length - start)] if end > self.length / 2 else [(start, end)]
                pairs += [] if end > self.length / 2 else [(self.length - end, self.length - start)]
                halves += (self.brief.placed(run, *pair, self.length) for pair in pairs)
            runs = tuple(halves)
        return tuple(sorted(runs, key=lambda run: (_POSITIONS.index(run.position), run.start)))

    def _can_be_cut(self, runs: Runs) -> bool:
        supports, half = self.member.supports, self.member.supports.width / 2 - 1e-6
        for run in runs:
            enters = any(run.start < x + half and run.end > x - half for x in supports.centres)
            outside = run.start < 0 or run.end > self.length + 1e-6
            if run.end - run.start < (shortest_web(run) - 1e-6 if run.position == "web" else 1.0):
                return False
            if run.position != "top" and (enters or outside):
                return False
        return not any(a.position == b.position and overlap([a], [b]) for a, b in itertools.pairwise(runs))

    def shortfall(self, runs: Runs) -> float:
        if runs not in self._shortfalls:
            self._shortfalls[runs] = self.standard.shortfall(self.assess(runs)) if self._can_be_cut(runs) else np.inf
        return self._shortfalls[runs]

    def _moved(self, run: Run, left: int, right: int) -> Run:
        """With its ends so many steps further out."""
        i, j = (int(np.abs(self.grid - x).argmin()) for x in (run.start, run.end))
        i, j = (min(max(at, 0), len(self.grid) - 1) for at in (i - left, j + right))
        return self.brief.placed(run, self.grid[i], self.grid[j], self.length)

    def _changed(self, runs: Runs, old: Run, new: Run | None) -> Runs:
        if self.symmetrical and not self._is_left(old):
            image = self.length - old.end
            old = min((run for run in runs if run.position == old.position), key=lambda run: abs(run.start - image))
            new = new and replace(new, start=self.length - new.end, end=self.length - new.start)
        return self.whole(tuple(filter(None, (new if run is old else run for run in runs))))

    def _mends(self, runs: Runs) -> Iterator[Runs]:
        """Of the runs that are nearest the worst fault. A warning has no place, so every run is lengthened."""
        faults = self.standard.faults(self.assess(runs))
        if not faults or not (site := faults[0].check.site):
            yield self.whole(tuple(self._moved(run, 1, 1) for run in runs))
            return
        sign, in_web = faults[0].sign, faults[0].check.name.startswith(("shear", "web"))
        own = [run for run in runs if (run.position == "web") == in_web and sign in (None, run.position == "top")]
        suspects = sorted(own, key=lambda run: max(run.start - site.x, site.x - run.end))[:2]
        for steps, run in itertools.product((1, 3), suspects):
            for new in (self._moved(run, steps, 0), self._moved(run, 0, steps), self._moved(run, steps, steps)):
                yield self._changed(runs, run, new)
        yield from (self._changed(runs, run, more) for run in suspects if (more := self.brief.stepped(run, 1)))

    def mended(self, runs: Runs) -> Runs | None:
        """The search at kept stations misses by little, if at all."""
        runs = self.whole(runs)
        for _ in range(_MOST_MENDS):
            if not (short := self.shortfall(runs)):
                return runs
            mends = self._mends(runs) if short < np.inf else iter(())
            if not (better := next((each for each in mends if self.shortfall(each) < short - 1e-6), None)):
                return None
            runs = better
        return None

    def _lighter(self, runs: Runs, run: Run) -> Iterator[Runs]:
        """An end behind a fixed one stays, since the moment is given there alone."""
        yield self._changed(runs, run, self.brief.stepped(run, -1))
        central = self.symmetrical and run.end > self.length / 2
        for steps in _DRAWN_IN:
            for left, right in ((1, 1),) if central else ((1, 0), (0, 1)):
                if not ((left and run.start < 0) or (right and run.end > self.length + 1e-6)):
                    yield self._changed(runs, run, self._moved(run, -left * steps, -right * steps))

    def tightened(self, runs: Runs) -> Runs:
        """Each run is tried again after any change, until a whole round makes none."""
        at = unchanged = 0
        while unchanged < len(own := [run for run in runs if not self.symmetrical or self._is_left(run)]):
            lighter = (each for each in self._lighter(runs, own[at % len(own)]) if not self.shortfall(each))
            found = next(lighter, None)
            runs, at, unchanged = (runs, at + 1, unchanged + 1) if found is None else (found, at, 0)
        return runs
