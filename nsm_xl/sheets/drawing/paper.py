"""Sets a view on paper."""

from __future__ import annotations

from ..parts.drawing import Drawing, Point
from .shapes import Dimension, Disc, DrawingLayer, Lettering, Polyline, Projection

_SMALLEST = 0.22  # mm, of a radius that still prints


def on_paper(view: Projection, edges: tuple[float, float] | None = None) -> Drawing:
    """At a mm for each `pen`. Views that are to line up are given the same left and right `edges`."""
    left, low, right, high = view.bounds()
    left, right = edges or (left, right)
    drawing = Drawing((right - left) / view.pen, (high - low) / view.pen)

    def at(point: Point) -> Point:
        return (point[0] - left) / view.pen, (high - point[1]) / view.pen

    for shape in view.shapes:
        if isinstance(shape, Polyline):
            layer, points = shape.layer, [at(point) for point in shape.points]
            fill = layer.fill if shape.closed else None
            drawing.line(
                *points,
                *(points[:1] if shape.closed else ()),
                colour=layer.colour,
                weight=0.3 if fill == layer.colour else layer.weight,
                fill=fill,
                dashed=layer is DrawingLayer.HIDDEN,
            )
        elif isinstance(shape, Disc):
            drawing.dot(at(shape.centre), max(shape.radius / view.pen, _SMALLEST), shape.layer.colour)
        elif isinstance(shape, Lettering):
            drawing.text(at(shape.at), shape.text, shape.align, colour=shape.layer.colour)
        else:
            _dimension(drawing, shape, [at(p) for p in (shape.start, shape.end, *shape.ends, shape.text_at)])
    return drawing


def _dimension(drawing: Drawing, dimension: Dimension, points: list[Point]) -> None:
    start, end, first, last, text_at = points
    drawing.line(first, last, weight=0.3)
    for (x_0, y_0), (x, y) in ((start, first), (end, last)):
        drawing.line((x - 0.6, y + 0.6), (x + 0.6, y - 0.6), weight=0.6)
        if length := abs(x - x_0) + abs(y - y_0):
            dx, dy = (x - x_0) / length, (y - y_0) / length
            drawing.line((x_0 + 0.6 * dx, y_0 + 0.6 * dy), (x + dx, y + dy), weight=0.2)
    drawing.text(text_at, dimension.text, turned=dimension.upright)
