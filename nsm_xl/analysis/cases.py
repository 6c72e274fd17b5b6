"""From the diagrams of each kind of load to the worst case at each station."""

from __future__ import annotations

import functools
from dataclasses import dataclass, replace

import numpy as np

from ..model.loads import Supports
from .combinations import Combinations, LoadSum, acting, case_names
from .effects import SAME_PLACE, Array, Envelope, Indices, Situation, Stations

NOISE = 1e-9
"""A value under this share of the greatest is rounding, as at a pinned end, and is taken as 0."""
LEAST_OF_CENTRE = 0.65
"""EC2 5.3.2.2 (3)."""


@dataclass(frozen=True, eq=False)
class Extremes:
    """The greatest and the least of some cases, as [sign, effect, station]. The least is negated.

    The effects are the moment, the shear, and the shear as it is held near the supports.
    """

    value: Array
    case: Indices
    names: tuple[str, ...]

    @functools.cached_property
    def _cleaned(self) -> Array:
        return np.where(self.value > NOISE * self.value.max(axis=(0, 2), keepdims=True), self.value, 0.0)

    def _either_sign(self, effect: int) -> Envelope:
        (up, down), cases = self._cleaned[:, effect], self.case[:, effect]
        return Envelope(np.maximum(up, down), np.where(up >= down, cases[0], cases[1]), self.names)

    @functools.cached_property
    def situation(self) -> Situation:
        sagging, hogging = (Envelope(self._cleaned[sign, 0], self.case[sign, 0], self.names) for sign in (0, 1))
        return Situation(sagging, hogging, self._either_sign(1))

    @property
    def relieved(self) -> Envelope:
        return self._either_sign(2)


def worst_of(rows: Array) -> tuple[Array, Indices]:
    """The greatest of some rows, and the first that has it."""
    value, row = rows[0].copy(), np.zeros(rows.shape[1:], np.intp)
    for index in range(1, len(rows)):
        np.putmask(row, rows[index] > value, index)
        np.maximum(value, rows[index], out=value)
    return value, row


def both_signs(rows: Array) -> Array:
    """[row, ...] as [row, sign, ...]."""
    return np.stack([rows, -rows], axis=1)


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
        (G, _), (Q, pattern), (S, snow) = (worst_of(both_signs(rows)) for rows in (self.G, self.Q, self.S))
        return np.array([G, Q, S]), pattern * len(self.S) + snow

    def acting(self, sums: tuple[LoadSum, ...], lesser: bool = False) -> tuple[LoadSum, ...]:
        return acting(sums, bool(self.live), bool(self.snow), lesser)

    def extremes(self, sums: tuple[LoadSum, ...]) -> Extremes:
        """No factor is negative, so the worst row of each load is the same in every sum."""
        sums, (loads, rows) = self.acting(sums), self._worst
        value, which = worst_of((np.array(sums) @ loads.reshape(3, -1)).reshape(-1, *rows.shape))
        return Extremes(value, which * (len(self.Q) * len(self.S)) + rows, case_names(sums, self.live, self.snow))

    def words(self, combinations: Combinations, lesser: bool = False) -> tuple[str, ...]:
        situations = {
            "Design": self.acting(combinations.design, lesser),
            "Service": self.acting(combinations.service),
            "Sustained": self.acting(combinations.lasting),
            "Without the FRP": self.acting(combinations.accidental, lesser),
        }
        return tuple(f"{title}: {'; '.join(each.words() for each in sums)}" for title, sums in situations.items())


def every_case(sums: tuple[LoadSum, ...], G: Array, Q: Array, S: Array) -> Array:
    """[case, ...] in the order of `case_names`, from rows like those of `Alternatives`, of which `G` has one."""
    on_G, on_Q, on_S = np.array(sums).T.reshape(3, -1, *[1] * (G.ndim + 1))
    return (on_G * G + on_S * S + on_Q * Q[:, None]).reshape(-1, *G.shape[1:])


class Widths:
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
