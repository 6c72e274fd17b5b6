"""Native charts, all in one style."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ...inputs.cells import Cell, Grid
from . import styles
from .draft import Region

_FONT = {"name": "Arial", "size": 9}

CURVE_ROWS = 400
"""The rows that a sheet keeps for one simulated curve."""

_GLYPHS = {"line": "▬▬", "dashed": "– –", "circle": "●", "triangle": "▲", "square": "■", "diamond": "♦"}


@dataclass(frozen=True)
class Key:
    colour: str
    shape: str = "line"


def key_cells(at: Region, name: str, keys: Iterable[Key], spare: int = 0) -> Region:
    """A legend in a column of cells, for a chart that a button fills. A chart's own shows its empty series too."""
    colours = [*(key.colour for key in keys), *["#000000"] * spare]
    for row, colour in enumerate(colours, at.row):
        at.sheet.put(row, at.column, None, styles.BOLD | {"font_color": colour})
    return at.sheet.draft.name(name, Region(at.sheet, at.row, at.column, len(colours)))


def key_rows(keys: Iterable[tuple[str, Key]]) -> Grid:
    return [[f"{_GLYPHS[key.shape]}  {name}"] for name, key in keys]


def is_key(row: list[Cell]) -> list[bool]:
    return [str(cell).startswith(tuple(_GLYPHS.values())) for cell in row]


def line(x: str, y: str, name: str, colour: str, dashed: bool = False) -> dict[str, Any]:
    stroke = {"color": colour, "width": 1.75, "dash_type": "dash" if dashed else "solid"}
    return {"name": name, "categories": x, "values": y, "line": stroke, "marker": {"type": "none"}}


def points(x: str, y: str, name: str, colour: str, shape: str = "circle", size: int = 7) -> dict[str, Any]:
    marker = {"type": shape, "size": size, "fill": {"color": colour}, "border": {"color": colour}}
    return {"name": name, "categories": x, "values": y, "line": {"none": True}, "marker": marker}


def _axis(title: str, from_zero: bool) -> dict[str, Any]:
    grid = {"visible": True, "line": {"color": "#E3E6EA"}}
    look = {"name_font": _FONT | {"bold": False}, "num_font": _FONT, "line": {"color": "#8A94A0"}}
    return {"name": title or None, "major_gridlines": grid, "num_format": "General", **look} | (
        {"min": 0} if from_zero else {}
    )


def scatter(
    at: Region,
    size: tuple[int, int],
    titles: tuple[str, str, str],
    series: list[dict[str, Any]],
    x_from_zero: bool = True,
    small: bool = False,
    legend: bool = True,
    y_from_zero: bool = True,
    unkeyed: Sequence[int] = (),
) -> None:
    """Put a chart at a cell. `titles` are its own and its axes'; an empty one is left out.

    Calc does not follow a title that refers to a cell, so a label that a button changes belongs in a cell beside it.
    A `small` one keeps its margins tight, and has room for one line of keys. `unkeyed` series have no key.
    """
    chart = at.sheet.draft.native.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for each in series:
        chart.add_series(each)
    font = _FONT | {"size": 10, "bold": True, "color": styles.NAVY}
    chart.set_title({"name": titles[0], "name_font": font} if titles[0] else {"none": True})
    chart.set_x_axis(_axis(titles[1], x_from_zero) | ({} if y_from_zero else {"label_position": "low"}))
    chart.set_y_axis(_axis(titles[2], y_from_zero))
    keys = {"position": "bottom", "font": _FONT, "delete_series": list(unkeyed)}
    chart.set_legend(keys if legend and len(series) - len(unkeyed) > 1 else {"none": True})
    if small:
        chart.set_plotarea({"layout": {"x": 0.15, "y": 0.13, "width": 0.8, "height": 0.62}})
        chart.set_x_axis(_axis(titles[1], x_from_zero) | {"name_layout": {"x": 0.3, "y": 0.83}})
        chart.set_legend({"font": _FONT, "layout": {"x": 0.01, "y": 0.9, "width": 0.98, "height": 0.09}})
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.set_size({"width": size[0], "height": size[1]})
    at.sheet.native.insert_chart(at.row, at.column, chart, {"y_offset": 4, "object_position": 2})


def along(at: Region, size: tuple[int, int], series: list[dict[str, Any]], downwards: bool) -> None:
    """A diagram along a member, with both signs. Its title and key are left to the cells around it."""
    chart = at.sheet.draft.native.add_chart({"type": "scatter", "subtype": "straight"})
    for each in series:
        chart.add_series(each | {"line": each["line"] | {"width": 1.25}})
    small = {"num_font": _FONT | {"size": 8}}
    chart.set_title({"none": True})
    chart.set_x_axis(_axis("", True) | small | {"label_position": "high" if downwards else "low"})
    chart.set_y_axis(_axis("", False) | small | {"reverse": downwards})
    chart.set_legend({"none": True})
    chart.set_plotarea({"layout": {"x": 0.09, "y": 0.04, "width": 0.88, "height": 0.83}})
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.set_size({"width": size[0], "height": size[1]})
    at.sheet.native.insert_chart(at.row, at.column, chart, {"y_offset": 1, "object_position": 2})
