"""What a drawing is made of. Points are in mm of the member, with y upwards."""

from __future__ import annotations

import enum
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ..parts.drawing import INK, LETTER, Point

Align: TypeAlias = Literal["left", "center", "right"]


class DrawingLayer(enum.Enum):
    """Each with its colour and its pen (pt) on paper, its fill if it has one, and its colour's number in CAD."""

    CONCRETE = (INK, 0.7, "#EDEDED", 7)
    HIDDEN = ("#666666", 0.3, None, 8)
    SUPPORTS = (INK, 0.4, "#C9CFD6", 8)
    BARS = (INK, 0.45, INK, 5)
    LINKS = ("#808080", 0.25, "#A6A6A6", 3)
    GROOVES = (INK, 0.2, "#FFE9B3", 30)
    NSM = ("#C0392B", 1.3, "#C0392B", 1)
    SHEET = ("#1F5FA8", 1.1, None, 6)
    LOADS = ("#1F5FA8", 0.4, "#DCE6F2", 150)
    DIMENSIONS = (INK, 0.3, None, 7)
    TEXT = (INK, 0.4, None, 7)

    def __init__(self, colour: str, weight: float, fill: str | None, cad_colour: int) -> None:
        self.colour, self.weight, self.fill, self.cad_colour = colour, weight, fill, cad_colour


@dataclass(frozen=True)
class Polyline:
    layer: DrawingLayer
    points: Sequence[Point]
    closed: bool = False


@dataclass(frozen=True)
class Disc:
    layer: DrawingLayer
    centre: Point
    radius: float


@dataclass(frozen=True)
class Lettering:
    """`at` is at half the letters' height."""

    layer: DrawingLayer
    at: Point
    text: str
    align: Align = "center"


@dataclass(frozen=True)
class Dimension:
    """It measures between two points along x, on a line at y = `line`; or along y at x = `line` if it is `upright`.

    Its text is centred on `text_at`, and reads along it.
    """

    start: Point
    end: Point
    line: float
    text: str
    text_at: Point
    upright: bool = False

    @property
    def ends(self) -> tuple[Point, Point]:
        if self.upright:
            return (self.line, self.start[1]), (self.line, self.end[1])
        return (self.start[0], self.line), (self.end[0], self.line)


Shape: TypeAlias = Polyline | Disc | Lettering | Dimension


@dataclass
class Projection:
    """One view. `pen` is the length of member that a mm of small lettering covers, and sizes all its annotation."""

    title: str
    pen: float
    shapes: list[Shape] = field(default_factory=list)
    letter: float = LETTER
    """The width that is allowed for each, in pens."""

    def line(self, layer: DrawingLayer, *points: Point, closed: bool = False) -> None:
        self.shapes.append(Polyline(layer, points, closed))

    def box(self, layer: DrawingLayer, left: float, low: float, right: float, high: float) -> None:
        self.line(layer, (left, low), (right, low), (right, high), (left, high), closed=True)

    def disc(self, layer: DrawingLayer, centre: Point, diameter: float) -> None:
        self.shapes.append(Disc(layer, centre, diameter / 2))

    def say(self, at: Point, text: str, align: Align = "center", layer: DrawingLayer = DrawingLayer.TEXT) -> None:
        self.shapes.append(Lettering(layer, at, text, align))

    def width_of(self, text: str) -> float:
        return (self.letter * len(text) + 1) * self.pen

    def chain(self, lengths: Sequence[tuple[float, float, str]], base: float, line: float) -> None:
        """Level dimensions from the height `base`. Texts too long for their lengths go on the line's far side."""
        middles = {i: (a + b) / 2 for i, (a, b, text) in enumerate(lengths) if self.width_of(text) > b - a}
        moved, taken = {}, -float("inf")
        for i, middle in middles.items():
            moved[i] = max(middle, taken + self.width_of(lengths[i][2]) / 2)
            taken = moved[i] + self.width_of(lengths[i][2]) / 2
        back = sum(moved[i] - middles[i] for i in moved) / max(len(moved), 1)
        beyond = -3 if line < base else 2.4 if len(moved) == len(lengths) else 4.8
        for i, (start, end, text) in enumerate(lengths):
            at = (
                (moved[i] - back, line + beyond * self.pen)
                if i in moved
                else ((start + end) / 2, line + 1.8 * self.pen)
            )
            self.shapes.append(Dimension((start, base), (end, base), line, text, at))

    def height(self, low: float, high: float, text: str, base: float, line: float) -> None:
        """An upright dimension from x = `base`. A text too long for it goes above it."""
        width = self.width_of(text)
        y = (low + high) / 2 if width <= high - low else high + width / 2 + self.pen
        self.shapes.append(Dimension((base, low), (base, high), line, text, (line - 1.8 * self.pen, y), upright=True))

    def _corners(self, shape: Shape) -> Iterator[Point]:
        half = 1.6 * self.pen
        if isinstance(shape, Polyline):
            yield from shape.points
        elif isinstance(shape, Disc):
            yield from ((shape.centre[0] + r, shape.centre[1] + r) for r in (-shape.radius, shape.radius))
        elif isinstance(shape, Lettering):
            (x, y), width = shape.at, self.width_of(shape.text)
            left = x - width * {"left": 0, "center": 0.5, "right": 1}[shape.align]
            yield from ((left, y - half), (left + width, y + half))
        else:
            (x, y), reach = shape.text_at, self.width_of(shape.text) / 2
            across, up = (half, reach) if shape.upright else (reach, half)
            yield from ((x - across, y - up), (x + across, y + up))
            yield from ((a + past, b + past) for a, b in shape.ends for past in (-half, half))

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, low, right and high, with the lettering."""
        xs, ys = zip(*(corner for shape in self.shapes for corner in self._corners(shape)), strict=True)
        return min(xs), min(ys), max(xs), max(ys)


def lanes(extents: Sequence[tuple[float, float]]) -> list[int]:
    """For each extent in turn, the first lane in which it meets none of the earlier ones."""
    taken: list[list[tuple[float, float]]] = []
    found = []
    for start, end in extents:
        free = (i for i, lane in enumerate(taken) if all(end <= a + 1e-6 or b <= start + 1e-6 for a, b in lane))
        found.append(next(free, len(taken)))
        if found[-1] == len(taken):
            taken.append([])
        taken[found[-1]].append((start, end))
    return found
