"""From the diagrams of each kind of load to the worst case at each station."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..model.loads import Supports
from .combinations import Combinations, LoadSum, acting, case_names, combination_words
from .effects import SAME_PLACE, Array, Envelope, Indices, Situation, Stations

NOISE = 1e-9
"""A value under this share of the greatest is rounding, as at a pinned end, and is taken as 0."""
LEAST_OF_CENTRE = 0.65
"""EC2 5.3.2.2 (3)."""


class Extremes:
    """From the greatest and the least of some cases, as [sign, effect, station]. The least is negated.

    The effects are the moment, the shear, and the shear as it is held near the supports.
    """

    def __init__(self, value: Array, case: Indices, names: tuple[str, ...]) -> None:
        moments, shears = np.maximum(value[:, 0], 0.0), np.maximum(value[0, 1:], value[1, 1:])
        cases = np.where(value[0, 1:] >= value[1, 1:], case[0, 1:], case[1, 1:])
        sagging, hogging = Envelope(moments[0], case[0, 0], names), Envelope(moments[1], case[1, 0], names)
        self.situation = Situation(sagging, hogging, Envelope(shears[0], cases[0], names))
        self.relieved = Envelope(shears[1], cases[1], names)


def cleaned(effects: Array) -> Array:
    """Sets the rounding in [row, effect, station] to 0."""
    size = np.abs(effects)
    np.putmask(effects, size < NOISE * size.max(axis=0).max(axis=1, keepdims=True), 0.0)
    return effects


def worst_of(rows: Iterable[Array]) -> tuple[Array, Indices]:
    """The greatest of some rows, and the first that has it. The first row is written over."""
    each = iter(rows)
    value = next(each)
    which = np.zeros(value.shape, np.intp)
    for index, row in enumerate(each, 1):
        np.putmask(which, row > value, index)
        np.maximum(value, row, out=value)
    return value, which


def worst_each_way(rows: Array) -> tuple[Array, Indices]:
    """[row, ...] as [sign, ...]."""
    return worst_of(np.array([row, -row]) for row in rows)


@dataclass(frozen=True, eq=False)
class Alternatives:
    """Unfactored effects, as [row, effect, station]. One row of `G` acts with one of `Q` and one of `S`.

    The first rows of `Q` and `S` are nothing, and `live` and `snow` name the others.
    """

    G: Array
    Q: Array
    S: Array
    live: tuple[str, ...]
    snow: tuple[str, ...]

    @functools.cached_property
    def _worst(self) -> tuple[Array, Indices]:
        (G, _), (Q, pattern), (S, snow) = map(worst_each_way, (self.G, self.Q, self.S))
        return np.array([G, Q, S]), pattern * len(self.S) + snow

    def extremes(self, sums: tuple[LoadSum, ...]) -> Extremes:
        """No factor is negative, so the worst row of each load is the same in every sum."""
        sums, (loads, rows) = acting(sums, bool(self.live), bool(self.snow)), self._worst
        value, which = worst_of((_weights(sums, 1, 1) @ loads.reshape(3, -1)).reshape(-1, *rows.shape))
        return Extremes(value, which * (len(self.Q) * len(self.S)) + rows, case_names(sums, self.live, self.snow))

    def words(self, combinations: Combinations, lesser: bool = False) -> tuple[str, ...]:
        return combination_words(combinations, bool(self.live), bool(self.snow), lesser)


def every_case(sums: tuple[LoadSum, ...], G: Array, Q: Array, S: Array) -> Array:
    """[case, ...] in the order of `case_names`, from rows like those of `Alternatives`, of which `G` has one."""
    rows = np.concatenate([G, Q, S])
    return (_weights(sums, len(Q), len(S)) @ rows.reshape(len(rows), -1)).reshape(-1, *G.shape[1:])


@functools.lru_cache(64)
def _weights(sums: tuple[LoadSum, ...], patterns: int, snows: int) -> Array:
    """[case, row of G, Q or S]."""
    cases = itertools.product(sums, np.eye(patterns), np.eye(snows))
    return np.array([[each.G, *each.Q * Q, *each.S * S] for each, Q, S in cases])


class SupportWidths:
    """The stations within each monolithic support, and those at its faces and its centre."""

    def __init__(self, supports: Supports, stations: Stations) -> None:
        self.within: list[tuple[slice, list[int], list[int]]] = []
        if not (supports.monolithic and supports.width):
            return
        sides = np.array([-supports.width / 2, 0.0, supports.width / 2]) + np.array(supports.centres)[:, None]
        first, after = (np.searchsorted(stations.x, sides + hair).tolist() for hair in (-SAME_PLACE, SAME_PLACE))
        for node, (left, centre, _), (_, past, right) in zip(supports.held, first, after, strict=True):
            faces = [face for face, end in ((left, 0), (right - 1, len(supports.spans))) if node != end]
            self.within.append((slice(left, right), faces, list(range(centre, past))))

    def capped(self, situation: Situation) -> Situation:
        """Hogging is no more than at the worse face, or than a share of the centre's if that is greater."""
        if not self.within:
            return situation
        value, case = situation.hogging.value.copy(), situation.hogging.case.copy()
        for width, faces, centre in self.within:
            cap, at = max([(value[i], i) for i in faces] + [(LEAST_OF_CENTRE * value[i], i) for i in centre])
            case[width][value[width] > cap] = case[at]
            np.minimum(value[width], cap, out=value[width])
        return replace(situation, hogging=Envelope(value, case, situation.hogging.names))


def held_at(supports: Supports, relief: float) -> Array:
    """[side, span]: the places `relief` from each support's face. They stop at mid-span, or at a tip."""
    bounds = []
    for span in range(len(supports.spans)):
        left, right = supports.faces(span)
        on_left, on_right = span in supports.held, span + 1 in supports.held
        reach = min(relief, (right - left) / (on_left + on_right))
        bounds.append((left + reach if on_left else left, right - reach if on_right else right))
    return np.array(bounds).T
