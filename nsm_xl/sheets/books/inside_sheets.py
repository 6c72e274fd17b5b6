"""The sheets Strains and Along the span: in the simulation workbook, and in a file of several beams' results."""

from __future__ import annotations

from collections.abc import Sequence

from ...inputs.book import OpenBook, first_cell
from ...inputs.field import Field
from ...jobs import gauges, simulate
from ...jobs.gauges import Readings
from ..parts import form, styles
from ..parts.chart_page import ChartPage
from ..parts.draft import NewBook, Region
from ..parts.outputs import Fill, ResultCells, ResultColumns
from . import beam_graphs

LOAD = Field("along_load", "Load at which the span is shown", "kN", 0, 1e6, blank="the peak")
_HISTORY, _STATE = ResultColumns("curve_strains", gauges.HISTORY), ResultColumns("curve_along", gauges.ALONG_SPAN)
_SHOWN_AT = ResultCells("along_shown")
OUTPUTS = (_HISTORY, _STATE, _SHOWN_AT)

_STRAINS, _ALONG = "Strains", "Along the span"
_STRAINS_HINT = (
    "At the cross-section that works hardest. At a crack: the bar's own strain there. Average: its slip over half a "
    "crack spacing. NSM and sheet count from their bonding, until they are lost. Crack widths may read low."
)
_ALONG_HINT = "Moment and curvature include the permanent load's; the deflection comes on top of it."


def add_sheets(draft: NewBook, run: str) -> None:
    """For the button of `run` to fill, with one beam."""
    page = ChartPage(draft, _STRAINS, _STRAINS_HINT, 2, run, top=3)
    for index, layer in enumerate(("NSM", "sheet", "steel", "concrete")):
        page.figure(2, 3 * index, f"Greatest in the {layer}", f"out_peak_{layer.lower()}_strain", span=2)
    beam_graphs.add_charts(page, beam_graphs.against_load(True), [("Beam", page.table("Against load", _HISTORY))])

    page = ChartPage(draft, _ALONG, _ALONG_HINT, 2, run, top=3)
    page.sheet.put(2, 0, "Load in kN (blank: the peak)", styles.BOLD, 3)
    form.input_cell(page.sheet, 2, 3, LOAD, None, LOAD.name, strict=False)
    page.results(draft.name(_SHOWN_AT.name, page.sheet.put(2, 4, None, styles.BOLD | styles.INDENTED, 6)))
    draft.button(Region(page.sheet, 1, 10), "Simulate", "RunSimulation")
    beam_graphs.add_charts(page, beam_graphs.along_span(True), [("Beam", page.table(_ALONG, _STATE))])


def fill(put: Fill, book: OpenBook, run: simulate.SimulatedBeam) -> None:
    """A load that the beam does not reach must not cost the other results, so the peak is shown, and named."""
    peak, load = run.simulation.peak_load / 1e3, LOAD.read(first_cell(book, LOAD.name), place=f"sheet {_ALONG}")
    assert not isinstance(load, str)
    said = f"Shown at the peak, {peak:.1f} kN" if load is None else f"Shown at {load:g} kN"
    if load is not None and not gauges.reaches(peak, load):
        load, said = None, f"The beam does not reach {load:g} kN: shown at its peak, {peak:.1f} kN"
    put(_HISTORY, run.readings.while_there().under(gauges.HISTORY))
    put(_STATE, gauges.along_span(run.simulation, load).under(gauges.ALONG_SPAN))
    put(_SHOWN_AT, [[said]])


def add_results(
    draft: NewBook, histories: Sequence[tuple[str, Readings]], states: Sequence[tuple[str, Readings]], at: str
) -> None:
    """With the figures of some beams. `at` words the load of the `states`."""
    for title, hint, graphs, beams, name in (
        (
            _STRAINS,
            _STRAINS_HINT,
            beam_graphs.against_load(),
            [(n, each.while_there()) for n, each in histories],
            _HISTORY.name,
        ),
        (_ALONG, f"Shown {at}. {_ALONG_HINT}", beam_graphs.along_span(), states, _STATE.name),
    ):
        if not beams:
            continue
        graphs, tables = beam_graphs.shown(graphs, beams), []
        page = ChartPage(draft, title, hint, (len(graphs) + 1) // 2)
        for number, (beam, readings) in enumerate(beams, 1):
            output = ResultColumns(f"{name}_{number}", tuple(readings.columns))
            tables.append((beam, page.table(beam, output, len(readings))))
            draft.write(output.name, readings.under(output.headings))
        beam_graphs.add_charts(page, graphs, tables)
