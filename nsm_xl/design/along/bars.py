"""Rows of bars that develop from their ends, and how much of them counts at each station."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algebra.symbolic import PI, Values, given, otherwise
from ...analysis.effects import SAME_PLACE, Array, Stations
from ...model.beam import Bars
from ...model.loads import Supports
from ...model.member import BarRow, Member

FACES = ("bottom", "top")
NEAR_A_TIP = 100.0
"""A bar that stops within this (mm) of a free tip counts to the tip."""


@dataclass(frozen=True)
class BarRules:
    """A code's rules for the ends of bars.

    `develop` gives a row's development length, from the row and the layer that it lies in, and a lap is `lap` times
    that. A bar is anchored once it has gone `past_face` beyond a pinned end's face. For `idle` from a stopped end, it
    does not count at all. `least_lap` is from the smaller diameter, and the lesser and greater development length.
    """

    develop: Callable[[BarRow, Bars], float]
    lap: float
    past_face: Callable[[BarRow], float]
    idle: Callable[[BarRow], float]
    least_lap: Callable[[float, float, float], float]


@dataclass(frozen=True)
class Stop:
    """An end of a row, from which it runs `inward`: 1 to the right, or -1. It counts in full after `length`.

    It is `too_short` if it ends a lap that the code would not allow.
    """

    x: float
    inward: int
    length: float
    idle: float = 0.0
    lapped: bool = False
    too_short: bool = False


@dataclass(frozen=True)
class Laid:
    """A row with its number of bars, and their area after loss. An end that is anchored is the member's.

    `excused` are the typed ends that are taken so. A row that is one length of longer bars has their `stops`.
    """

    row: BarRow
    n: float
    area: float
    start: float
    end: float
    stops: tuple[Stop, ...] = ()
    excused: tuple[Stop, ...] = ()

    def share(self, stations: Stations) -> Array:
        share = self.is_at(stations) * 1.0
        for stop in self.stops:
            developed = np.minimum(stop.inward * (stations.x - stop.x) / stop.length, share)
            share = np.where(stop.inward * (stations.leaning - stop.x) > stop.idle, np.maximum(developed, 0), 0.0)
        return share

    def is_at(self, stations: Stations) -> Values:
        """Where two lengths of the same bars meet, each has its own side."""
        return self.covers(np.clip(stations.x + 2 * (stations.leaning - stations.x), 0, stations.x[-1]))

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


def _development(laid: Laid, face: Sequence[Laid], rules: BarRules) -> float:
    row, middle = laid.row, (laid.start + laid.end) / 2
    beside = sum(other.n for other in face if other.start <= middle < other.end and _in_one_layer(row, other.row))
    return rules.develop(row, Bars(beside, row.diameter, row.c))


def _stops(
    laid: Laid, face: Sequence[tuple[Laid, float]], develop: float, length: float, rules: BarRules
) -> Iterator[Stop]:
    """`face` has each row with its development length."""
    reach = min(2 * rules.lap * develop, laid.end - laid.start - SAME_PLACE)
    for x, inward in ((laid.start, 1), (laid.end, -1)):
        laps = [
            (other, its, lap)
            for other, its in face
            if other.start < x < other.end and (lap := other.end - x if inward > 0 else x - other.start) <= reach
        ]
        idle = 0.0 if sum(other.area for other, *_ in laps) >= laid.area * (1 - 1e-9) else rules.idle(laid.row)
        too_short = any(
            lap + SAME_PLACE < rules.least_lap(min(laid.row.diameter, other.row.diameter), *sorted((develop, its)))
            for other, its, lap in laps
        )
        if 0 < x < length:
            yield Stop(x, inward, rules.lap * develop if laps else develop, idle, bool(laps), too_short)


def _excused(laid: Laid, develop: float, supports: Supports) -> Iterator[Stop]:
    if laid.start == 0 and given(laid.row.start) and supports.left != "fixed":
        yield Stop(laid.row.start, 1, develop)
    if laid.end == supports.length and given(laid.row.end) and supports.right != "fixed":
        yield Stop(laid.row.end, -1, develop)


def _joined(rows: Iterable[BarRow]) -> list[list[BarRow]]:
    """Like rows that meet end to end, and differ in their loss, are lengths of the same bars."""

    def carries_on(before: BarRow, row: BarRow) -> bool:
        sizes = ((each.diameter, each.c, otherwise(each.n, -each.spacing)) for each in (before, row))
        return abs(row.start - before.end) <= SAME_PLACE and row.loss != before.loss and len(set(sizes)) == 1

    found: list[list[BarRow]] = []
    for row in sorted(rows, key=lambda row: otherwise(row.start, 0.0)):
        if lengths := next((each for each in found if carries_on(each[-1], row)), None):
            lengths.append(row)
        else:
            found.append([row])
    return found


def _lay_face(member: Member, name: str, width: float, rules: BarRules) -> Iterator[Laid]:
    def laid_out(row: BarRow) -> Laid:
        n = otherwise(row.n, width / row.spacing)
        return Laid(row, n, n * PI * row.diameter**2 / 4 * (1 - row.loss), *_extent(member, row, rules))

    joined = _joined(row for row in member.bars if row.face == name)
    whole = [laid_out(replace(rows[0], end=rows[-1].end)) for rows in joined]
    face = [(laid, _development(laid, whole, rules)) for laid in whole]
    for rows, (laid, develop) in zip(joined, face, strict=True):
        stops = tuple(_stops(laid, face, develop, member.supports.length, rules))
        excused, joints = tuple(_excused(laid, develop, member.supports)), [row.end for row in rows[:-1]]
        for row, start, end in zip(rows, [laid.start, *joints], [*joints, laid.end], strict=True):
            yield replace(laid_out(row), start=start, end=end, stops=stops, excused=excused)


def lay_bars(member: Member, widths: Sequence[float], rules: BarRules) -> tuple[list[Laid], list[Laid]]:
    """The bottom rows and the top ones. `widths` are those of the two faces."""
    bottom, top = (list(_lay_face(member, name, width, rules)) for name, width in zip(FACES, widths, strict=True))
    return bottom, top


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
