"""What an analysis hands to a design: arrays with a value for each station."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

SAME_PLACE = 1e-3
"""Positions closer than this (mm) differ by rounding alone."""


def distinct(x: ArrayLike) -> Array:
    """Sorted, and with each place once."""
    ordered = np.sort(np.asarray(x, float))
    return np.concatenate([ordered[:1], ordered[1:][ordered[1:] - ordered[:-1] > SAME_PLACE]])


@dataclass(frozen=True, eq=False)
class Stations:
    """`x` is sorted. Where a diagram jumps, an x stands twice: just to the left, and then just to the `right`."""

    x: Array
    right: NDArray[np.bool_]

    @classmethod
    def at(cls, x: ArrayLike, jumps: ArrayLike = ()) -> Stations:
        """Once at each of `x`, and twice at each of `jumps`."""
        twice = distinct(jumps)
        places = distinct(np.concatenate([np.asarray(x, float), twice]))
        counts = np.ones(len(places), int)
        counts[places.searchsorted(twice - SAME_PLACE)] = 2
        both = places.repeat(counts)
        return cls(both, np.concatenate([both[1:] > both[:-1], [True]]))

    @functools.cached_property
    def leaning(self) -> Array:
        """x, moved a hair to its own side of whatever stands there."""
        return self.x + np.where(self.right, SAME_PLACE, -SAME_PLACE)

    def among(self, bounds: Array) -> Indices:
        """Which stretch between the sorted `bounds` each station is in. The first and last run on outwards."""
        return bounds[1:-1].searchsorted(self.leaning)


@dataclass(frozen=True, eq=False)
class Envelope:
    """The greatest of all cases, or 0 where none has this sign. `case` is an index into `names`."""

    value: Array
    case: Indices
    names: tuple[str, ...]

    def name(self, station: int) -> str:
        return self.names[self.case[station]]


@dataclass(frozen=True, eq=False)
class Situation:
    sagging: Envelope
    hogging: Envelope
    shear: Envelope


class SpanCase(NamedTuple):
    """The unfactored moments, at all stations, that deflect one span the most."""

    live: Array
    snow: Array


class Uplift(NamedTuple):
    """Factored forces at a support."""

    node: int
    lifting: float
    holding: float


class Reaction(NamedTuple):
    """Upwards. `greatest` and `least` are design values; the others are unfactored, and `live` is the greatest."""

    node: int
    greatest: float
    least: float
    permanent: float
    dead: float
    live: float
    snow: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Effects:
    """`lasting` is the quasi-permanent situation, and `accidental` that without the FRP.

    `permanent` and `dead` are signed elastic moments, with no cap. `elastic_design` has neither that nor
    redistribution. The relieved shears are held near the supports. Imported forces have no `span_cases`, `uplift` or
    `reactions`.
    """

    stations: Stations
    design: Situation
    service: Situation
    lasting: Situation
    accidental: Situation
    elastic_design: Situation
    relieved_design: Envelope
    relieved_accidental: Envelope
    permanent: Array
    dead: Array
    combinations: tuple[str, ...]
    has_live: bool
    redistributed: tuple[int, ...] = ()
    span_cases: tuple[SpanCase, ...] | None = None
    uplift: tuple[Uplift, ...] | None = None
    find_reactions: Callable[[], tuple[Reaction, ...]] = tuple
    doubts: tuple[str, ...] = ()

    @functools.cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """No check needs them, so they wait for a sheet."""
        return self.find_reactions()
