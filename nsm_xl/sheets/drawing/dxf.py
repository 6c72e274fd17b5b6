"""Drawings as a DXF. Every view is at true size in model space, and its lettering suits the scale in its title."""

from __future__ import annotations

import io
import re
import textwrap
from collections.abc import Sequence
from typing import Any

from ...inputs.customary import INCH
from ...jobs.batch import Progress
from ..parts.drawing import Point
from .shapes import Dimension, Disc, DrawingLayer, Lettering, Polyline, Projection
from .site import ZOOM, SiteDrawing, scale_of
from .takeoff import Listing

_HEIGHT, _ROW, _GAP = 1.8, 4.0, 12.0  # in pens
_COLUMNS = 150
_STYLE, _STAMP = "NSM", "STAMP"


def literal(text: str) -> str:
    """TEXT has no markup but for %% codes, %< fields, carets, and \\U+ and \\M+ escapes."""
    text = text.replace("%", "%%%") if re.search("%[%<]", text) else text
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")


def _words(title: str, lines: Sequence[str], pen: float) -> Projection:
    view = Projection(title, pen)
    rows = [row for line in lines for row in textwrap.wrap(line, _COLUMNS, subsequent_indent="   ")]
    for index, row in enumerate(rows or [""]):
        view.say((0, -index * _ROW * pen), row, "left")
    return view


def _table(listing: Listing, pen: float) -> Projection:
    view, left = Projection(listing.title, pen), 0.0
    rows = [[textwrap.wrap(cell, 70) for cell in row] for row in (listing.header, *listing.texts())]
    tops = [0.0]
    for row in rows:
        tops.append(tops[-1] - (max(map(len, row)) * _ROW + 1) * pen)
    for column, cells in enumerate(zip(*rows, strict=True)):
        width = max(view.width_of(line) for cell in cells for line in cell) + 5 * pen
        for top, cell in zip(tops, cells, strict=False):
            for index, line in enumerate(cell):
                y = top - (2.5 + index * _ROW) * pen
                if column < listing.words:
                    view.say((left + pen, y), line, "left")
                else:
                    view.say((left + width - pen, y), line, "right")
        left += width
    for y in tops:
        view.line(DrawingLayer.TEXT, (0, y), (left, y))
    view.say((0, tops[-1] - 3 * pen), listing.note, "left")
    return view


class _ModelSpace:
    """Stacks views downwards from the origin. Its unit is the mm, or the inch if `us`."""

    def __init__(self, us: bool) -> None:
        import ezdxf

        self.unit, self.level = INCH if us else 1.0, 0.0
        self.document: Any = ezdxf.new("R2010", units=ezdxf.units.IN if us else ezdxf.units.MM)  # type: ignore[attr-defined]
        self.space, self.right = self.document.modelspace(), 0.0
        self.document.styles.add(_STYLE, font="arial.ttf")
        self.document.linetypes.add("DASHED", [length / self.unit for length in (60, 40, -20)])
        self.document.layers.add(_STAMP, color=1)
        for layer in DrawingLayer:
            kind = "DASHED" if layer is DrawingLayer.HIDDEN else "Continuous"
            weight = 50 if layer.weight > 1 else 35 if layer.weight > 0.6 else 18
            self.document.layers.add(layer.name, color=layer.cad_colour, linetype=kind, lineweight=weight)

    def _text(self, text: str, at: Point, height: float, layer: str, align: str = "left") -> None:
        from ezdxf.enums import TextEntityAlignment

        attributes = {"layer": layer, "style": _STYLE}
        entity = self.space.add_text(literal(text), height=height / self.unit, dxfattribs=attributes)
        entity.set_placement(at, align=TextEntityAlignment[f"MIDDLE_{align.upper()}"])

    def _dimension_style(self, pen: float) -> str:
        name, size = f"NSM-{pen / ZOOM:g}", pen / self.unit
        if name not in self.document.dimstyles:
            sizes = {"dimtxt": _HEIGHT, "dimtsz": 0.6, "dimasz": 0.6, "dimexo": 0.6, "dimexe": 1.0, "dimgap": 0.5}
            attributes = {"dimtxsty": _STYLE, "dimdec": 3, "dimzin": 8, "dimdsep": ord("."), "dimtmove": 2}
            attributes |= {"dimlfac": 1, "dimscale": 1, "dimtad": 0, "dimtih": 0, "dimtoh": 0}
            self.document.dimstyles.new(name, dxfattribs=attributes | {key: v * size for key, v in sizes.items()})
        return name

    def _dimension(self, shape: Dimension, points: Sequence[Point], pen: float) -> None:
        """Its text is left to the measurement wherever the two read alike, so that it follows a change."""
        start, end, base, text_at = points
        measured = abs(end[shape.upright] - start[shape.upright])
        self.space.add_linear_dim(
            base,
            start,
            end,
            location=text_at,
            text="<>" if f"{round(measured, 3):g}" == shape.text else shape.text,
            angle=90 if shape.upright else 0,
            dimstyle=self._dimension_style(pen),
            dxfattribs={"layer": DrawingLayer.DIMENSIONS.name},
        ).render()

    def _view(self, view: Projection, title: str, x: float) -> float:
        """With its title at the present level, and its origin at x. Gives its height."""
        left, low, right, high = view.bounds()
        lift = self.level - 5 * view.pen - high
        self.right = max(self.right, x + right)

        def at(point: Point) -> Point:
            return (point[0] + x) / self.unit, (point[1] + lift) / self.unit

        self._text(title, at((left, high + 3 * view.pen)), 1.3 * _HEIGHT * view.pen, DrawingLayer.TEXT.name)
        for shape in view.shapes:
            if isinstance(shape, Polyline):
                attributes = {"layer": shape.layer.name}
                self.space.add_lwpolyline(map(at, shape.points), close=shape.closed, dxfattribs=attributes)
            elif isinstance(shape, Disc):
                self.space.add_circle(at(shape.centre), shape.radius / self.unit, {"layer": shape.layer.name})
            elif isinstance(shape, Lettering):
                self._text(shape.text, at(shape.at), _HEIGHT * view.pen, DrawingLayer.TEXT.name, shape.align)
            else:
                self._dimension(shape, [at(p) for p in (shape.start, shape.end, shape.ends[0], shape.text_at)], view.pen)
        return high - low + 5 * view.pen

    def stack(self, view: Projection, title: str = "") -> None:
        self.level -= self._view(view, title or view.title, 0.0) + _GAP / 2 * view.pen

    def add(self, drawing: SiteDrawing) -> None:
        pen = max(view.pen for view in (*drawing.along, *drawing.across))
        for text, layer in ((drawing.name, DrawingLayer.TEXT.name), (drawing.stamp, _STAMP)):
            if text:
                self._text(text, (0, (self.level - 3 * pen) / self.unit), 4 * pen, layer)
                self.level -= 8 * pen
        entries = "; ".join(f"{label}: {entry}" for label, entry in drawing.block if entry)
        self.stack(_words(f"Verdict of the check: {drawing.verdict}", [*drawing.remarks, entries], pen))
        for view in drawing.along:
            self.stack(view, f"{view.title}, {scale_of(view)}")
        x, tallest = 0.0, 0.0
        for view in drawing.across:
            left, _, right, _ = view.bounds()
            tallest = max(tallest, self._view(view, f"{view.title}, {scale_of(view)}", x - left))
            x += right - left + _GAP * pen
        self.level -= tallest + _GAP / 2 * pen
        if drawing.cutting_list:
            self.stack(_table(drawing.cutting_list, pen))
        notes = [f"{i}. {note}" for i, note in enumerate(drawing.notes, 1)]
        self.stack(_words("Notes, and what the site must meet", notes, pen))
        self.level -= 2 * _GAP * pen

    def saved(self) -> bytes:
        width, height, text = self.right / self.unit, -self.level / self.unit, io.StringIO()
        self.space.reset_extents((-0.05 * width, -height, 0), (1.02 * width, 0, 0))
        self.document.set_modelspace_vport(max(height, 0.6 * width), (width / 2, -height / 2))
        self.document.write(text)
        return text.getvalue().encode("utf-8", "replace")


def drawings_dxf(drawings: Sequence[SiteDrawing], totals: Listing | None, progress: Progress) -> bytes:
    """One under another, after the schedule's totals if there are any. It is in inches if all of them are."""
    space = _ModelSpace(bool(drawings) and all(drawing.us for drawing in drawings))
    if totals:
        space.stack(_table(totals, max((view.pen for each in drawings for view in each.along), default=25.0)))
    for done, drawing in enumerate(drawings, 1):
        space.add(drawing)
        progress(done, len(drawings))
    return space.saved()
