"""Drawings as a DXF. Elevations and plans are at true size in model space, and the details at true size in blocks."""

from __future__ import annotations

import io
import itertools
import re
import textwrap
from collections.abc import Sequence
from typing import Any

from ...inputs.customary import INCH
from ...jobs.batch import Progress
from ..parts.drawing import Point
from .shapes import Dimension, Disc, DrawingLayer, Lettering, Polyline, Projection
from .site import ZOOM, SiteDrawing
from .takeoff import Listing

_HEIGHT, _ROW, _GAP, _TITLE = 1.8, 4.0, 6.0, 5.0  # in pens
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


def _pen_of(drawings: Sequence[SiteDrawing]) -> float:
    return max((view.pen for each in drawings for view in (*each.along, *each.across)), default=ZOOM)


class _ModelSpace:
    """Stacks views downwards from the origin. Its unit is the mm, or the inch if `us`."""

    def __init__(self, us: bool) -> None:
        import ezdxf

        self.unit, self.level = INCH if us else 1.0, 0.0
        self.document: Any = ezdxf.new("R2010", units=ezdxf.units.IN if us else ezdxf.units.MM)
        self.space, self.right, self.details = self.document.modelspace(), 0.0, itertools.count(1)
        self.document.styles.add(_STYLE, font="arial.ttf")
        self.document.linetypes.add("DASHED", [length / self.unit for length in (60, 40, -20)])
        self.document.layers.add(_STAMP, color=1)
        for layer in DrawingLayer:
            kind = "DASHED" if layer is DrawingLayer.HIDDEN else "Continuous"
            weight = 50 if layer.weight > 1 else 35 if layer.weight > 0.6 else 18
            self.document.layers.add(layer.name, color=layer.cad_colour, linetype=kind, lineweight=weight)

    def _text(self, space: Any, text: str, at: Point, height: float, align: str = "left", layer: str = "TEXT") -> None:
        from ezdxf.enums import TextEntityAlignment

        entity = space.add_text(literal(text), height=height / self.unit, dxfattribs={"layer": layer, "style": _STYLE})
        entity.set_placement(at, align=TextEntityAlignment[f"MIDDLE_{align.upper()}"])

    def _dimension_style(self, pen: float) -> str:
        name, size = f"NSM-{pen / ZOOM:g}", pen / self.unit
        if name not in self.document.dimstyles:
            sizes = {"dimtxt": _HEIGHT, "dimtsz": 0.6, "dimasz": 0.6, "dimexo": 0.6, "dimexe": 1.0, "dimgap": 0.5}
            attributes = {"dimtxsty": _STYLE, "dimdec": 3, "dimzin": 8, "dimdsep": ord("."), "dimtmove": 2}
            attributes |= {"dimlfac": 1, "dimscale": 1, "dimtad": 0, "dimtih": 0, "dimtoh": 0}
            self.document.dimstyles.new(name, dxfattribs=attributes | {key: v * size for key, v in sizes.items()})
        return name

    def _dimension(self, space: Any, shape: Dimension, points: Sequence[Point], pen: float) -> None:
        """In model space its text is left to the measurement wherever the two read alike, to follow a change."""
        start, end, base, text_at = points
        measured = abs(end[shape.upright] - start[shape.upright])
        space.add_linear_dim(
            base,
            start,
            end,
            location=text_at,
            text="<>" if space is self.space and f"{round(measured, 3):g}" == shape.text else shape.text,
            angle=90 if shape.upright else 0,
            dimstyle=self._dimension_style(pen),
            dxfattribs={"layer": DrawingLayer.DIMENSIONS.name},
        ).render()

    def _draw(self, space: Any, view: Projection, title: str, x: float, top: float) -> None:
        """With its origin at x, and its title under `top`."""
        left, _, _, high = view.bounds()

        def at(point: Point) -> Point:
            return (point[0] + x) / self.unit, (point[1] + top - _TITLE * view.pen - high) / self.unit

        self._text(space, title, at((left, high + 3 * view.pen)), 1.3 * _HEIGHT * view.pen)
        for shape in view.shapes:
            if isinstance(shape, Polyline):
                space.add_lwpolyline(map(at, shape.points), close=shape.closed, dxfattribs={"layer": shape.layer.name})
            elif isinstance(shape, Disc):
                space.add_circle(at(shape.centre), shape.radius / self.unit, {"layer": shape.layer.name})
            elif isinstance(shape, Lettering):
                self._text(space, shape.text, at(shape.at), _HEIGHT * view.pen, shape.align)
            else:
                points = (shape.start, shape.end, shape.ends[0], shape.text_at)
                self._dimension(space, shape, list(map(at, points)), view.pen)

    def stack(self, view: Projection) -> None:
        _, low, right, high = view.bounds()
        self._draw(self.space, view, view.title, 0.0, self.level)
        self.level -= high - low + (_TITLE + _GAP) * view.pen
        self.right = max(self.right, right)

    def _side_by_side(self, views: Sequence[Projection], pen: float) -> None:
        """Each is a block at true size, inserted so much enlarged that its lettering is that of `pen`."""
        x, tallest = 0.0, 0.0
        for view in views:
            (left, low, right, high), times = view.bounds(), pen / view.pen
            block = self.document.blocks.new(f"DETAIL_{next(self.details)}")
            self._draw(block, view, view.title + (f", enlarged {times:.3g} times" if times > 1 else ""), -left, 0.0)
            placed = self.space.add_blockref(block.name, (x / self.unit, self.level / self.unit))
            placed.set_scale(times)
            x += max((right - left) * times, 75 * pen) + _GAP * pen
            tallest = max(tallest, (high - low) * times)
        self.level -= tallest + (_TITLE + _GAP) * pen
        self.right = max(self.right, x)

    def add(self, drawing: SiteDrawing) -> None:
        pen = _pen_of([drawing])
        for text, layer in ((drawing.name, DrawingLayer.TEXT.name), (drawing.stamp, _STAMP)):
            if text:
                self._text(self.space, text, (0, (self.level - 4 * pen) / self.unit), 4 * pen, layer=layer)
                self.level -= 9 * pen
        entries = "; ".join(f"{label}: {entry}" for label, entry in drawing.block if entry)
        self.stack(_words(f"Verdict of the check: {drawing.verdict}", [*drawing.remarks, entries], pen))
        for view in drawing.along:
            self.stack(view)
        self._side_by_side(drawing.across, pen)
        if drawing.cutting_list:
            self.stack(_table(drawing.cutting_list, pen))
        notes = [f"{i}. {note}" for i, note in enumerate(drawing.notes, 1)]
        self.stack(_words("Notes, and what the site must meet", notes, pen))
        self.level -= 3 * _GAP * pen

    def saved(self, pen: float) -> bytes:
        """LibreCAD sizes all dimensions by the header, so that is given the style of `pen`."""
        self.document.dimstyles.get(self._dimension_style(pen)).copy_to_header(self.document)
        width, height, text = self.right / self.unit, -self.level / self.unit, io.StringIO()
        self.space.reset_extents((-0.05 * width, -height, 0), (1.02 * width, 0, 0))
        paper = (17, 11) if self.unit == INCH else (420, 297)
        self.document.header["$PLIMMAX"] = paper
        self.document.set_modelspace_vport(max(height, 0.6 * width), (width / 2, -height / 2))
        self.document.write(text)
        return text.getvalue().encode("utf-8", "replace")


def drawings_dxf(drawings: Sequence[SiteDrawing], totals: Listing | None, progress: Progress) -> bytes:
    """One under another, after the schedule's totals if there are any. It is in inches if all of them are."""
    space = _ModelSpace(bool(drawings) and all(drawing.us for drawing in drawings))
    if totals:
        space.stack(_table(totals, _pen_of(drawings)))
    for done, drawing in enumerate(drawings, 1):
        space.add(drawing)
        progress(done, len(drawings))
    return space.saved(_pen_of(drawings))
