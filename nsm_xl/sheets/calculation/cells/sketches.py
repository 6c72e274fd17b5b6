"""A template's two charts, which follow its inputs: the section to scale, and the moment along the member."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ....algebra.symbolic import Values, given, otherwise, step, where
from ....mechanics.beam import Beam
from ...parts import charts, styles
from ...parts.draft import Formula, Region, Sheet
from ..figures.diagram import Diagram, Point
from ..figures.section import FRP, LINK
from . import grid
from .cell_text import quoted
from .formulas import Cells

_MOST_DRAWN, _STATIONS = 14, 40
_AWAY = -9.0  # off the section's chart
_HALF_WIDTH, _HALF_HEIGHT = 0.9, 0.55
_FONT = {"name": "Arial", "size": 9}


def _cell(cells: Cells, node: Values, unit: str, otherwise: float) -> Formula:
    """A chart wants a number in every cell, whatever the inputs."""
    value = cells.stored(cells.filled.value(node), unit) if cells.complete else ""
    text = cells.in_shown_unit(cells.print(node), unit)
    return Formula(f"IFERROR(IF({cells.valid},{text},{otherwise}),{otherwise})", otherwise if value == "" else value)


def _table(cells: Cells, title: str, points: Sequence[Point], units: tuple[str, str], away: float) -> tuple[str, str]:
    rows = [[_cell(cells, node, unit, away) for node, unit in zip(point, units, strict=True)] for point in points]
    sheet, top = cells.working, max(cells.working.values) + 2
    sheet.put(top, 0, title, styles.BOLD)
    for row, pair in enumerate(rows, top + 1):
        sheet.put_row(row, pair, {})
    region = Region(sheet, top + 1, 0, len(points), 2)
    return region.part(0), region.part(1)


def _shared(cells: Cells, value: Values, title: str) -> Values:
    """A quantity that many points use, in a cell of its own."""
    node = step(value, title, "", title)
    if hasattr(node, "serial"):
        cells.placed[node.serial] = cells.hidden(title, _cell(cells, node.formula, "", 1.0))
    return node


def _row_of(count: Values, spacing: Values, y: Values) -> Iterator[Point]:
    """About the middle. Points beyond the count fall on the last; with no count they are off the chart."""
    for index in range(_MOST_DRAWN):
        yield where(count > 0, (np.minimum(index, count - 1) - (count - 1) / 2) * spacing, 1e6), y


def _section(cells: Cells, diagram: Diagram) -> list[dict[str, Any]]:
    typed, beam, first = diagram.member.typed, diagram.member.beam, diagram.member.beam.first_layer
    assert first
    wide, thick = otherwise(typed.flange_b, beam.b), otherwise(typed.flange_t, beam.h)
    size = _shared(cells, np.maximum(beam.h, wide * _HALF_HEIGHT / _HALF_WIDTH), "size of the sketch")

    def table(title: str, points: Sequence[Point]) -> tuple[str, str]:
        return _table(cells, title, [(x / size, (y - beam.h / 2) / size) for x, y in points], ("", ""), _AWAY)

    def up(height: Values) -> Values:
        return where(beam.nsm_position == "top", beam.h - height, height)

    def across(name: str, count: Values, width: Values, height: Values, spacing: Values = None) -> list[Point]:
        whole = _shared(cells, np.minimum(np.floor(count + 0.99), _MOST_DRAWN), f"{name} drawn")
        spread = where(beam.slab, width / np.maximum(whole, 1), (width - 2 * first.c) / np.maximum(whole - 1, 1))
        return list(_row_of(whole, _shared(cells, spread if spacing is None else spacing, f"{name} apart"), up(height)))

    half = [(beam.b / 2, 0), (beam.b / 2, beam.h - thick), (wide / 2, beam.h - thick), (wide / 2, beam.h)]
    outline = [*half, *((-x, y) for x, y in reversed(half)), half[0]]
    cover = where(given(beam.d_link), otherwise(beam.clear_cover, first.c / 2) + beam.d_link / 2, 0.0)
    x, low, high = beam.b / 2 - cover, cover, beam.h - cover
    link = [
        (where(given(beam.d_link), each, 1e6), y) for each, y in ((x, low), (x, high), (-x, high), (-x, low), (x, low))
    ]
    bars = across("bars", first.n, beam.b_t, first.c)
    bars += across("second bars", otherwise(beam.n_steel2, 0.0), beam.b_t, otherwise(beam.c_steel2, 0.0))
    bars += across("compression bars", beam.n_top, beam.b, beam.h - beam.c_top)
    series = [
        charts.line(*table("outline", outline), "Concrete", "#222222"),
        charts.line(*table("link", link), "Link", LINK) | {"line": {"color": LINK, "width": 0.75}},
        charts.points(*table("bars", bars), "Steel", "#222222", size=4),
    ]
    if beam.has_nsm:
        series.append(charts.points(*table("NSM", _nsm(beam, diagram, across)), "NSM", FRP, "square", 4))
    return series


def _nsm(beam: Beam, diagram: Diagram, across: Any) -> list[Point]:
    side, spacing = beam.nsm_position == "side", diagram.spacing
    return across(
        "NSM", where(side, 2.0, beam.n_nsm), beam.b_t, beam.c_nsm, where(side, beam.b - beam.groove_depth, spacing)
    )


def _moments(cells: Cells, diagram: Diagram) -> list[dict[str, Any]]:
    left, right = (
        _shared(cells, end, f"{name} of the diagram")
        for end, name in zip(diagram.extent, ("left", "right"), strict=True)
    )
    length = _shared(
        cells,
        where(cells.switched and cells.filled.template.symbols["print_units"] == "US", 304.8, 1000.0),
        "unit of length",
    )

    def table(title: str, points: Sequence[Point]) -> tuple[str, str]:
        return _table(cells, title, [(x / length, M) for x, M in points], ("", "kN·m"), 0.0)

    stations = [
        _shared(cells, left + (right - left) * index / _STATIONS, f"station {index}") for index in range(_STATIONS + 1)
    ]
    return [
        charts.line(*table("design moment", [(x, diagram.moment(x)) for x in stations]), "Moment", styles.SERIES[0]),
        charts.line(*table("capacity", diagram.capacity()), "Capacity", FRP),
    ]


def _chart(sheet: Sheet, series: list[dict[str, Any]], row: int, height: int) -> Any:
    chart = sheet.draft.native.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for each in series:
        chart.add_series(each)
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.set_size({"width": grid.CHART_WIDTH, "height": height})
    sheet.native.insert_chart(row, grid.CHART, chart, {"x_offset": 5, "y_offset": 2, "object_position": 2})
    return chart


def _figures(cells: Cells, diagram: Diagram) -> Iterator[Formula]:
    """Those that a reader of the diagram wants, and the spacing of the grooves, which may have been left blank."""
    beam = diagram.member.beam
    yield cells.figure("Moment", diagram.member.actions.M_Ed, "kN·m")
    yield cells.figure("Capacity", diagram.greatest_capacity, "kN·m")
    if beam.has_nsm:
        there = beam.nsm_type != "none"
        spaced = there & (beam.nsm_position != "side") & (beam.n_nsm != 1)
        yield cells.figure("Groove centres", diagram.spacing, "mm", spaced)
        yield cells.figure("NSM ends at", beam.nsm_end, "mm", there & diagram.member.spanning)


def add_sketches(cells: Cells, sheet: Sheet, diagram: Diagram) -> int:
    """Gives the row under them."""
    width, hidden = grid.CHART_WIDTH, {"visible": False, "major_gridlines": {"visible": False}}
    sheet.put(grid.TOP, grid.CHART, "Section, to scale", styles.HEADING | styles.INDENTED)
    section = _chart(sheet, _section(cells, diagram), grid.TOP + 1, round(width * _HALF_HEIGHT / _HALF_WIDTH))
    section.set_x_axis(hidden | {"min": -_HALF_WIDTH, "max": _HALF_WIDTH})
    section.set_y_axis(hidden | {"min": -_HALF_HEIGHT, "max": _HALF_HEIGHT})
    section.set_plotarea({"layout": {"x": 0.01, "y": 0.01, "width": 0.98, "height": 0.98}})
    section.set_legend({"none": True})
    section.set_title({"none": True})
    row, sense = grid.TOP + 9, (where(diagram.member.beam.nsm_position == "top", "Hogging", "Sagging"),)
    units = (" (kN·m); x in m", " (kip·ft); x in ft")
    title = f'IFERROR({cells.sentence(sense)},"Design")&{cells.by_units(*map(quoted, units))}'
    title_cell = Formula(title, cells.said(sense) + units[cells.measures.us])
    sheet.put(row, grid.CHART, title_cell, styles.HEADING | styles.INDENTED)
    moments = _chart(sheet, _moments(cells, diagram), row + 1, 146)
    axis = {
        "num_font": _FONT,
        "num_format": "General",
        "major_gridlines": {"visible": True, "line": {"color": "#E3E6EA"}},
    }
    moments.set_x_axis(axis)
    moments.set_y_axis(axis | {"min": 0, "label_position": "low"})
    moments.set_legend({"position": "bottom", "font": _FONT})
    moments.set_title({"none": True})
    for row, figure in enumerate(_figures(cells, diagram), row + 11):  # noqa: B020
        sheet.put(row, grid.CHART, figure, styles.INDENTED)
    return row + 1
