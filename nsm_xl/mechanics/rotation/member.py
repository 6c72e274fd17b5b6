"""Half a span, or a cantilever, as stretches of like cross-sections: its deflection, and when things happen to it."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.symbolic import Values, otherwise
from ..beam import Beam
from ..roots import Array, fractions
from ..statics import uniform_moment
from .pattern import Pattern
from .response import Response

_NO_ARM = 1e-12  # mm: stands for the applied moment where there is none, so that the load there is out of reach


@dataclass(frozen=True)
class Stretch:
    """A length with one response. `critical` if it may work hardest in its region; `innermost` if that is the last."""

    start: float
    end: float
    response: Response
    critical: bool
    innermost: bool

    @property
    def names(self) -> set[str]:
        return {layer.name for layer in self.response.case.layers}


@dataclass(frozen=True)
class Place:
    """A cross-section, with its permanent moment (N·mm) and the moment that each newton of the load adds."""

    stretch: Stretch
    z: float
    permanent: float
    arm: float

    def moment(self, load: Values) -> Values:
        return self.permanent + load * self.arm


@functools.cache
def _crowded(steps: int) -> Array:
    return (1 - fractions(steps)) ** 1.7


def permanent_moment(beam: Beam, z: Values) -> Values:
    """The moment at strengthening, at z from a support or from a cantilever's tip. A section has its own."""
    if beam.member_type == "section":
        return otherwise(beam.M_permanent, 0.0)
    if beam.member_type == "cantilever":
        return beam.permanent_load * z**2 / (2 * beam.span)
    return uniform_moment(beam.permanent_load, beam.span, z)


def greatest_permanent_moment(beam: Beam) -> float:
    return float(permanent_moment(beam, beam.span if beam.member_type == "cantilever" else beam.span / 2))


def permanent_field(beam: Beam) -> str:
    """The field to name where the permanent moment is at fault."""
    if beam.member_type == "section":
        return "M_permanent"
    return (
        "w_permanent"
        if beam.w_permanent > 0
        else "add_self_weight"
        if beam.add_self_weight == "yes"
        else "permanent_load"
    )


def load_for(beam: Beam, pattern: Pattern, moment: float, z: float) -> float:
    """The least applied load (N) that brings the total moment at z, on either side, to `moment`."""
    return float((moment - permanent_moment(beam, z)) / max(_NO_ARM, *(side.moment(z) for side in pattern.sides)))


class HalfSpan:
    """A beam with a given set of strengthening on it. `hardest` is where its innermost region is the first to fail."""

    def __init__(self, beam: Beam, pattern: Pattern, stretches: Sequence[Stretch], refine: int = 1) -> None:
        self.beam, self.pattern, self.stretches, self.refine = beam, pattern, stretches, refine
        self._critical = [stretch for stretch in reversed(stretches) if stretch.critical]
        # A row of trial places for each critical stretch. Where the moment only rises, its inner end is enough.
        self._z = np.array([[stretch.end] for stretch in self._critical], dtype=float)
        arm = pattern.moment(self._z)
        if pattern.lopsided:
            self._z = np.array([np.linspace(s.end, s.start, 32 * refine + 1) for s in self._critical])
            arm = np.maximum(*(side.moment(self._z) for side in pattern.sides))
        self._permanent, self._arm = permanent_moment(beam, self._z), np.maximum(arm, _NO_ARM)
        self.hardest = self._first([s.response.capacity if s.innermost else math.inf for s in self._critical])[1]
        self.middle = self.hardest.stretch.response

    def _first(self, moments: Sequence[float]) -> tuple[float, Place]:
        loads = (np.array(moments)[:, None] - self._permanent) / self._arm
        at = divmod(int(loads.argmin()), loads.shape[1])
        return loads.item(at), Place(
            self._critical[at[0]], self._z.item(at), self._permanent.item(at), self._arm.item(at)
        )

    def first(self, moment_of: Callable[[Response], float]) -> tuple[float, Place]:
        """The least load at which some cross-section reaches a moment of its own, and the one that does."""
        return self._first([moment_of(stretch.response) for stretch in self._critical])

    def load_at(self, event: str) -> float:
        return self.first(lambda response: response.cracked.events.get(event, math.inf))[0]

    def greatest_moment(self, load: float) -> float:
        return float((self._permanent + load * self._arm).max())

    def deflection(self, loads: Array) -> Array:
        """Deflection (mm) of mid-span or the tip under each load, the permanent load's included: ∫χ z dz.

        That of a lopsided span is the mean of its two halves'.
        """
        total = np.zeros_like(loads)
        for side in self.pattern.sides:
            edges = [self.edges(side, stretch) for stretch in self.stretches]
            left, right = np.concatenate([each[:-1] for each in edges]), np.concatenate([each[1:] for each in edges])
            z = (left + right) / 2
            moment = side.moment(z)[:, None] * loads
            if self.beam.permanent_load:
                moment += permanent_moment(self.beam, z)[:, None]
            ends = itertools.pairwise(itertools.accumulate((len(each) - 1 for each in edges), initial=0))
            curvature = [
                each.response.curvature_at(moment[a:b]) for each, (a, b) in zip(self.stretches, ends, strict=True)
            ]
            total += (z * (right - left)) @ np.concatenate(curvature)
        return total / len(self.pattern.sides)

    def edges(self, side: Pattern, stretch: Stretch) -> Array:
        """The ends of short lengths. They crowd towards the higher moment, where χ soars."""
        pattern = self.pattern
        only_points = not (pattern.uniform or self.beam.permanent_load or pattern.cantilever or pattern.lopsided)
        cuts = [stretch.start, *pattern.kinks_between(stretch.start, stretch.end), stretch.end]
        edges = [np.array(cuts[:1])]
        for start, end in itertools.pairwise(cuts):
            level = only_points and start >= pattern.kinks[-1] - 1e-6
            steps = 1 if level else self.refine * (12 + int(100 * (end - start) / pattern.length))
            if pattern.lopsided and side.moment(start) > side.moment(end):
                edges.append(start + (end - start) * fractions(steps) ** 1.7)
            else:
                edges.append(end - (end - start) * _crowded(steps))
        return np.concatenate(edges)
