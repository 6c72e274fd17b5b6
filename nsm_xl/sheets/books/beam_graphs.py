"""The graphs of a simulated beam's inside, declared once for the workbooks' charts and for pictures."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, TypeVar

import numpy as np

from ...jobs import gauges
from ...jobs.gauges import Readings, at_crack, average
from ...mechanics.bond.records import sparse
from ...mechanics.roots import Array
from ..parts import charts, styles
from ..parts.chart_page import ChartPage
from ..parts.draft import Region
from ..parts.drawing import Series, plot
from ..typesetting import typeset

_Column = TypeVar("_Column")
_LOAD, _PLACE = "Total load (kN)", "From the left support or the root (mm)"
LOAD_DEFLECTION = ("Load against deflection", "Deflection of mid-span or tip (mm)", _LOAD)
MEASURED_COLOURS = ("#000000", "#C00000", "#8C6D31", "#17807E", "#7A5195", "#8A94A0")


@dataclass(frozen=True)
class GraphLine:
    """The headers of its columns. `shade` picks its colour on a graph of one beam."""

    x: str
    y: str
    label: str = ""
    dashed: bool = False
    shade: int = 0


@dataclass(frozen=True)
class Graph:
    titles: tuple[str, str, str]
    lines: tuple[GraphLine, ...]

    def titled(self, ending: str = "") -> tuple[str, str, str]:
        key = " (dashed: average)" if self.lines[1:] else ""
        return self.titles[0] + ending + key, *self.titles[1:]

    def traces(
        self, beams: Sequence[tuple[str, Mapping[str, _Column]]]
    ) -> Iterator[tuple[_Column, _Column, str, str, bool]]:
        """The columns, name, colour and dashes of each line that these beams have."""
        for index, (name, columns) in enumerate(beams):
            for line in (line for line in self.lines if {line.x, line.y} <= columns.keys()):
                label = ", ".join(
                    filter(None, (name if beams[1:] else "", line.label, "average" if line.dashed else ""))
                )
                colour = styles.SERIES[index if beams[1:] else line.shade]
                yield columns[line.x], columns[line.y], label or name, colour, line.dashed


def _strain_lines(layer: str, along: bool = False, shade: int = 0, named: bool = False) -> tuple[GraphLine, ...]:
    lines = []
    for column, dashed in ((at_crack(layer), False), (average(layer), True)):
        x, y = (gauges.PLACE, column) if along else (column, gauges.LOAD)
        lines.append(GraphLine(x, y, layer if named else "", dashed, shade))
    return tuple(lines)


def _of_the_layers(along: bool, together: bool) -> list[Graph]:
    axes = (_PLACE, "Strain") if along else ("Strain", _LOAD)
    if together:
        lines = (*_strain_lines("NSM", along, 0, True), *_strain_lines("sheet", along, 1, True))
        return [Graph(("Strain in NSM and sheet", *axes), lines)]
    return [Graph((f"Strain in the {layer}", *axes), _strain_lines(layer, along)) for layer in ("NSM", "sheet")]


def against_load(together: bool = False) -> list[Graph]:
    """NSM and sheet are `together` on a graph that must serve for any one beam."""
    return [
        *_of_the_layers(False, together),
        Graph(("Strain in the steel", "Strain", _LOAD), _strain_lines("steel")),
        Graph(
            ("Strain in the concrete", "Strain of the compression face", _LOAD),
            (GraphLine(gauges.CONCRETE, gauges.LOAD),),
        ),
        Graph(("Crack width", "Width at the steel (mm)", _LOAD), (GraphLine(gauges.CRACK_WIDTH, gauges.LOAD),)),
    ]


def along_span(together: bool = False) -> list[Graph]:
    plain = (
        ("Moment", "Moment (kN·m)", gauges.MOMENT),
        ("Curvature", "Curvature (1/m)", gauges.CURVATURE),
        ("Deflection", "Deflection (mm)", gauges.DEFLECTION),
    )
    graphs = [Graph((title, _PLACE, axis), (GraphLine(gauges.PLACE, column),)) for title, axis, column in plain]
    return [*graphs, *_of_the_layers(True, together)]


def shown(graphs: Sequence[Graph], beams: Sequence[tuple[str, Readings]]) -> list[Graph]:
    """Those on which some beam has a line."""
    return [graph for graph in graphs if any(graph.traces([(name, each.columns) for name, each in beams]))]


def add_charts(page: ChartPage, graphs: Sequence[Graph], beams: Sequence[tuple[str, Mapping[str, Region]]]) -> None:
    for graph in graphs:
        series = [
            charts.line(x.part(0), y.part(0), name, colour, dashed)
            for x, y, name, colour, dashed in graph.traces(beams)
        ]
        page.chart(graph.titled(), series, unkeyed=[at for at, each in enumerate(graph.traces(beams)) if each[-1]])


def _drawn(titles: tuple[str, str, str], series: Sequence[Series]) -> tuple[str, dict[str, Any]]:
    return titles[0], asdict(plot(110, 75, *titles[1:], series))


def picture(
    histories: Sequence[tuple[str, Readings]],
    states: Sequence[tuple[str, Readings]],
    measured: Sequence[tuple[str, Array]],
    at: str,
    form: str,
) -> bytes:
    """Every graph of some beams. The first has the key to their colours. `at` words the load of the `states`."""
    series = [
        Series(name, np.column_stack((each.columns[gauges.DEFLECTION], each.columns[gauges.LOAD])).tolist(), colour)
        for (name, each), colour in zip(histories, styles.SERIES, strict=False)
    ]
    series += [
        Series(f"{name}, measured", sparse(curve, charts.CURVE_ROWS).clip(0).tolist(), colour, "dashed")
        for (name, curve), colour in zip(measured, MEASURED_COLOURS, strict=False)
    ]
    reached = dict(states)
    states = [(name, reached.get(name, Readings({}))) for name, _ in histories]  # so that each keeps its colour
    lasting = [(name, each.while_there()) for name, each in histories]
    drawings = [_drawn(LOAD_DEFLECTION, series)]
    for graphs, beams, ending in ((against_load(), lasting, ""), (along_span(), states, f", {at}")):
        for graph in shown(graphs, beams):
            series = [
                Series("", list(zip(x.tolist(), y.tolist(), strict=False)), colour, "dashed" if dashed else "line")
                for x, y, _, colour, dashed in graph.traces([(name, each.columns) for name, each in beams])
            ]
            drawings.append(_drawn(graph.titled(ending), series))
    return typeset("figure.typ", drawings, form)
