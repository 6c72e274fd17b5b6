"""A small drawing, as a list of shapes in mm from its top left corner, for Typst to set."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import styles

Point: TypeAlias = tuple[float, float]
INK = "#222222"
LETTER = 1.4
"""A little more than the mean width (mm) of a label's letters."""


@dataclass
class Drawing:
    width: float
    height: float
    shapes: list[dict[str, Any]] = field(default_factory=list)

    def line(
        self, *points: Point, colour: str = INK, weight: float = 0.5, fill: str | None = None, dashed: bool = False
    ) -> None:
        """A line through some points; with a fill, a closed shape."""
        points = tuple((round(x, 3), round(y, 3)) for x, y in points)
        self.shapes.append({"points": points, "colour": colour, "weight": weight, "fill": fill, "dashed": dashed})

    def box(self, x: float, y: float, width: float, height: float, fill: str, weight: float = 0.3) -> None:
        self.line((x, y), (x + width, y), (x + width, y + height), (x, y + height), weight=weight, fill=fill)

    def dot(self, at: Point, radius: float, fill: str = INK) -> None:
        self.shapes.append({"at": at, "radius": radius, "fill": fill})

    def text(self, at: Point, text: str, align: str = "center", turned: bool = False, colour: str = INK) -> None:
        self.shapes.append({"at": at, "text": text, "align": align, "turned": turned, "colour": colour})

    def arrow(self, x: float, top: float, tip: float, size: float = 0.6) -> None:
        """Pointing down."""
        self.line((x, top), (x, tip - size))
        self.line((x, tip), (x - size, tip - 2.5 * size), (x + size, tip - 2.5 * size), fill=INK, weight=0.1)

    def dimension(self, start: Point, end: Point, text: str, beyond: bool = False, colour: str = INK) -> None:
        """A level or upright dimension line with ticks. A text that is too long for it goes past its end.

        An upright one has its text on the left, or `beyond` it on the right.
        """
        self.line(start, end, weight=0.3)
        upright = start[0] == end[0] and start[1] != end[1]
        for x, y in (start, end):
            self.line((x - 0.7, y + 0.7), (x + 0.7, y - 0.7), weight=0.6)
            self.line(*(((x - 1.5, y), (x + 1.5, y)) if upright else ((x, y - 1.5), (x, y + 1.5))), weight=0.3)
        middle, fits = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), math.dist(start, end) > 1.45 * len(text) + 1
        if upright:
            align = "center" if fits else "left" if beyond else "right"
            self.text((middle[0] + (2 if beyond else -2), middle[1]), text, align, turned=fits, colour=colour)
        else:
            at = (middle[0], middle[1] - 1.9) if fits else (end[0] + 2, end[1])
            self.text(at, text, "center" if fits else "left", colour=colour)


@dataclass(frozen=True)
class Series:
    """`style` is "line", "dashed" or "points". Without a name it stays out of the legend."""

    name: str
    points: Sequence[Sequence[float]]
    colour: str = styles.SERIES[0]
    style: str = "line"


def ticks(least: float, most: float, count: int = 7) -> list[float]:
    """Round values, about `count` steps or fewer, that hold 0 and both of these."""
    least, most = min(least, 0.0), max(most, 0.0)
    extent = most - least or 1.0
    power = 10.0 ** math.floor(math.log10(extent / count))
    step = next(power * size for size in (1, 2, 5, 10, 20) if extent / (power * size) <= count)
    first, last = math.floor(least * 1.02 / step), math.ceil(most * 1.02 / step)
    return [step * i for i in range(first, max(last, first + 1) + 1)]


def plot(width: float, height: float, x_title: str, y_title: str, series: Sequence[Series]) -> Drawing:
    """A chart that holds the origin, with its legend in the lower right corner."""
    drawing, left, top, right, bottom = Drawing(width, height), 13.0, 2.0, width - 3, height - 10
    values = [[point[axis] for each in series for point in each.points] for axis in (0, 1)]
    xs, ys = (ticks(min(each), max(each)) for each in values)

    def at(x: float, y: float) -> Point:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return left + (right - left) * across, bottom - (bottom - top) * up

    for x in xs:
        drawing.line(at(x, ys[0]), at(x, ys[-1]), colour="#E3E6EA" if x else INK)
        drawing.text((at(x, 0)[0], bottom + 2.5), f"{x:g}")
    for y in ys:
        drawing.line(at(xs[0], y), at(xs[-1], y), colour="#E3E6EA" if y else INK)
        drawing.text((left - 1.2, at(0, y)[1]), f"{y:g}", "right")
    drawing.text(((left + right) / 2, height - 3), x_title)
    drawing.text((2, (top + bottom) / 2), y_title, turned=True)
    names = [each.name for each in series if each.name]
    key, wide = bottom - 4 * len(names), 11 + 1.3 * max(map(len, names), default=0)
    if names:
        drawing.box(right - 1 - wide, key - 2.5, wide, 4 * len(names) + 1, "#FFFFFF")
    for each in series:
        marks = [[at(*point) for point in each.points]]
        if each.name:
            marks.append([(right - 8, key), (right - 2, key)] if each.style != "points" else [(right - 5, key)])
            drawing.text((right - 10, key), each.name, "right")
            key += 4
        for points in marks:
            if each.style != "points":
                drawing.line(*points, colour=each.colour, weight=1.1, dashed=each.style == "dashed")
            for point in points if each.style == "points" else ():
                drawing.dot(point, 0.8, each.colour)
    return drawing
