"""Rows of bars that develop from their ends, and how much of them counts at each station."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algebra.symbolic import PI, Values, given, otherwise
from ...analysis.effects import SAME_PLACE, Array, Stations
from ...model.beam import Bars
from ...model.member import BarRow, Member

FACES = ("bottom", "top")
NEAR_A_TIP = 100.0
"""A bar that stops within this (mm) of a free tip counts to the tip."""


@dataclass(frozen=True)
class BarRules:
    """A code's rules for the ends of bars.

    `develop` gives a row's development length, from the row and the layer that it lies in, and a lap is `lap` times
    that. A bar is anchored once it has gone `past_face` beyond a pinned end's face. For `idle` from a stopped end, it
    does not count at all.
    """

    develop: Callable[[BarRow, Bars], float]
    lap: float
    past_face: Callable[[BarRow], float]
    idle: Callable[[BarRow], float]


@dataclass(frozen=True)
class Stop:
    """An end of a row, from which it runs `inward`: 1 to the right, or -1. It counts in full after `length`."""

    x: float
    inward: int
    length: float
    idle: float
    lapped: bool


@dataclass(frozen=True)
class Laid:
    """A row with its number of bars, and their area after loss. An end that is anchored is the member's."""

    row: BarRow
    n: float
    area: float
    start: float
    end: float
    stops: tuple[Stop, ...] = ()

    def share(self, stations: Stations) -> Array:
        share = np.ones(len(stations.x))
        for stop in self.stops:
            developed = np.minimum(stop.inward * (stations.x - stop.x) / stop.length, share)
            share = np.where(stop.inward * (stations.leaning - stop.x) > stop.idle, np.maximum(developed, 0), 0.0)
        return share

    def covers(self, x: Array | float) -> Values:
        return np.greater_equal(x, self.start - SAME_PLACE) & np.less_equal(x, self.end + SAME_PLACE)


def _extent(member: Member, row: BarRow, rules: BarRules) -> tuple[float, float]:
    supports = member.supports

    def is_anchored(short: float, restraint: str) -> bool:
        passed = supports.width / 2 - rules.past_face(row)
        return not given(short) or short <= SAME_PLACE + max(
            {"pinned": passed, "free": NEAR_A_TIP}.get(restraint, 0), 0
        )

    return (
        0.0 if is_anchored(row.start, supports.left) else row.start,
        supports.length if is_anchored(supports.length - row.end, supports.right) else row.end,
    )


def _in_one_layer(a: BarRow, b: BarRow) -> bool:
    return abs(a.c - b.c) < (a.diameter + b.diameter) / 2


def _stops(laid: Laid, face: Sequence[Laid], length: float, rules: BarRules) -> Iterator[Stop]:
    row, middle = laid.row, (laid.start + laid.end) / 2
    beside = sum(other.n for other in face if other.start <= middle < other.end and _in_one_layer(row, other.row))
    develop = rules.develop(row, Bars(beside, row.diameter, row.c))
    for x, inward in ((laid.start, 1), (laid.end, -1)):
        if not 0 < x < length:
            continue
        reach = min(2 * rules.lap * develop, laid.end - laid.start - SAME_PLACE)
        lapping = [
            other.area
            for other in face
            if other.start < x < other.end and (other.end - x if inward > 0 else x - other.start) <= reach
        ]
        idle = 0.0 if sum(lapping) >= laid.area * (1 - 1e-9) else rules.idle(row)
        yield Stop(x, inward, rules.lap * develop if lapping else develop, idle, bool(lapping))


def lay_bars(member: Member, widths: Sequence[float], rules: BarRules) -> tuple[list[Laid], list[Laid]]:
    """The bottom rows and the top ones. `widths` are those of the two faces."""

    def of_face(name: str, width: float) -> list[Laid]:
        face = []
        for row in (row for row in member.bars if row.face == name):
            n = otherwise(row.n, width / row.spacing)
            face.append(Laid(row, n, n * PI * row.diameter**2 / 4 * (1 - row.loss), *_extent(member, row, rules)))
        length = member.supports.length
        return [replace(laid, stops=tuple(_stops(laid, face, length, rules))) for laid in face]

    return of_face(FACES[0], widths[0]), of_face(FACES[1], widths[1])


@dataclass(frozen=True)
class Counted:
    """The bars that count: their area, the height of its centroid, and their equivalent diameter.

    `outer` is their outermost layer, whose area and centroid follow. Where none count, the sizes are stand-ins.
    """

    area: Array
    c: Array
    diameter: Array
    outer: Bars
    outer_area: Array
    outer_c: Array


def height(rows: Sequence[Laid], shares: Array, stand_in: BarRow) -> Array:
    """Of the bars' centroid. Where there are none, it is that of all the rows. `shares` is [row, station]."""
    if not rows:
        return np.full(shares.shape[1], stand_in.c)
    area, moment = np.array([(each.area, each.area * each.row.c) for each in rows]).T
    A_s = area @ shares
    return np.where(A_s > 0, moment @ shares / A_s, moment.sum() / area.sum())


def counted(rows: Sequence[Laid], shares: Array, stand_in: BarRow) -> Counted:
    some, centroid = shares.sum(0) > 0, height(rows, shares, stand_in)
    n, area, d, c = np.array([(each.n, each.area, each.row.diameter, each.row.c) for each in rows] or [(0, 0, 1, 1)]).T
    shares = shares if rows else np.zeros((1, len(some)))
    first = np.where(shares > 0, c[:, None], np.inf).argmin(0)
    outer = shares * (np.abs(c[:, None] - c[first]) < (d[:, None] + d[first]) / 2)
    A_o = area @ outer
    return Counted(
        area @ shares,
        centroid,
        np.where(some, (n * d * d) @ shares / ((n * d) @ shares), stand_in.diameter),
        Bars(n @ outer, np.where(some, d[first], stand_in.diameter), np.where(some, c[first], centroid)),
        A_o,
        np.where(some, (area * c) @ outer / A_o, centroid),
    )
