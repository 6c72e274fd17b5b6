"""The simulation workbook: a form for one beam, its results and curves, and the macro that fills them."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...inputs.book import OpenBook, form_record
from ...inputs.cells import Cell, Grid
from ...inputs.unread import not_read_note
from ...jobs import simulate
from ..parts import charts, form, styles
from ..parts.buttons import MACROS
from ..parts.draft import NewBook, Region, Sheet
from ..parts.outputs import Output, ResultCells, ResultColumns
from ..parts.runs import running
from . import inside_sheets, measured_sheets, simulation_form, study_sheet
from .beam_graphs import LOAD_DEFLECTION

_CURVES = {
    "curve_load": ("Load-deflection", ("deflection [mm]", "load [kN]", "crack width [mm]")),
    "curve_strengthened": ("Strengthened section", ("curvature [1/m]", "moment [kN·m]")),
    "curve_bare": ("Bare section", ("curvature [1/m]", "moment [kN·m]")),
}
_MARKS = {
    "cracking_load": ("Cracking", styles.SERIES[2], "circle"),
    "yield_load": ("Yield", styles.SERIES[4], "square"),
    "onset_load": ("Thesis's onset", styles.SERIES[1], "triangle"),
}
_FIGURES = (
    {
        "peak_load": "Peak load",
        "failure_mode": "Failure mode",
        "peak_deflection": "Deflection at the peak",
        "peak_moment": "Moment at the peak",
        "crack_spacing": "Crack spacing",
        "peak_crack_width": "Crack width at failure",
        "pre_yield_stiffness": "Stiffness before yield",
        "peak_energy": "Energy to the peak",
    },
    {
        "cracking_load": "The concrete cracks at",
        "yield_load": "The steel yields at",
        "onset_load": "Thesis's onset of separation",
        "separation_load": "The cover separates at",
        "debonding_load": "The sheet starts to debond at",
        "debonded_length": "Debonded length of the sheet",
        "yield_deflection": "Deflection at yield",
        "deflection_ductility": "Ductility, peak over yield",
    },
)
_LIMITS = (
    "Nominal values, with no partial factors. Shear is not checked.\n\n"
    "Loads are the total on the beam, on top of any permanent load; without one the beam is weightless.\n\n"
    "Where soffit or top NSM separates, or a sheet acts alone, the model thesis gives a lower bound. The model best "
    "runs on to the predicted failure: it is an estimate, and may be above the true load."
)

# The results stand beside the form, so that both fit a laptop's screen, and each is narrow enough to print unshrunk.
_LEFT = len(simulation_form.WIDTHS) + 1
_RESULT_WIDTHS = (131, 106, 58, 100, 85, 70, 50)
_CHART_COLUMNS, _CHART_ROWS, _ROW_PIXELS = 4, 16, 18
_TOP = 3
_CHARTS_AT = (_TOP + len(_FIGURES[0]), _TOP + len(_FIGURES[0]) + _CHART_ROWS + 1)
_PAGE_ROWS = 46


def _results(sheet: Sheet) -> Region:
    draft, results = sheet.draft, {result.name: result for result in simulate.RESULTS}
    draft.name("out_summary", sheet.put(_TOP - 1, _LEFT, None, styles.HEADING, len(_RESULT_WIDTHS)))
    for labels, column, span in zip(_FIGURES, (_LEFT, _LEFT + 3), (1, 2), strict=True):
        for row, (name, label) in enumerate(labels.items(), _TOP):
            look = styles.LINE | (styles.BOLD if name in ("peak_load", "failure_mode") else {})
            sheet.put(row, column, label, look, span)
            look |= styles.RIGHT | styles.decimals(simulate.places(results[name]))
            draft.name(f"out_{name}", sheet.put(row, column + span, None, look))
            sheet.put(row, column + span + 1, results[name].unit, styles.LINE | styles.INDENTED)
    column, span = _LEFT + _CHART_COLUMNS, len(_RESULT_WIDTHS) - _CHART_COLUMNS
    texts = []
    for row, title, text in zip(_CHARTS_AT, ("Notes", "Limits"), (None, _LIMITS), strict=True):
        sheet.band(row, title, styles.SUBHEADING, column, span)
        texts.append(sheet.put(row + 1, column, text, styles.PARAGRAPH | {"font_size": 8}, span, _CHART_ROWS))
    draft.name("out_notes", texts[0])
    return Region(sheet, _TOP - 1, _LEFT, _CHARTS_AT[1] - _TOP + 1, len(_RESULT_WIDTHS))


def _curves(draft: NewBook) -> dict[str, Region]:
    places = [2, 2, 3, 0, 5, 2, 0, 5, 2]
    sheet = draft.sheet("Curves", [100, 66, 114, 6, 98, 98, 6, 98, 98], [styles.decimals(n) for n in places])
    sheet.put(0, 0, "Curves", styles.TITLE)
    sheet.put(0, 1, "Deflection is that of mid-span or the tip; the sections are at the greatest moment.")
    sheet.native.set_row(0, 26)
    form.echo_status(sheet, 1, "simulation")
    column, regions = 0, {}
    for name, (title, headers) in _CURVES.items():
        sheet.band(2, title, styles.SUBHEADING, column, len(headers))
        sheet.put_row(3, headers, styles.HEADING | styles.RIGHT, column)
        regions[name] = draft.name(name, Region(sheet, 4, column, charts.CURVE_ROWS, len(headers)))
        column += len(headers) + 1
    sheet.native.freeze_panes(4, 0)
    sheet.printed(repeat=4)
    sheet.native.set_print_scale(100)
    return regions


def _charts(sheet: Sheet, curves: Mapping[str, Region], hidden: Sheet) -> None:
    marks = sheet.draft.name("curve_marks", Region(hidden, 0, 4, len(_MARKS), 2))
    load, strong, bare = curves.values()
    series = [charts.line(load.part(0), load.part(1), "Curve", styles.SERIES[0])]
    for row, (title, colour, shape) in enumerate(_MARKS.values()):
        mark = Region(hidden, row, marks.column, 1, 2)
        series.append(charts.points(mark.part(0), mark.part(1), title, colour, shape, 8))
    size = (sum(_RESULT_WIDTHS[:_CHART_COLUMNS]) - 6, (_CHART_ROWS + 1) * _ROW_PIXELS - 8)
    charts.scatter(Region(sheet, _CHARTS_AT[0], _LEFT), size, LOAD_DEFLECTION, series, small=True)
    series = [
        charts.line(strong.part(0), strong.part(1), "Strengthened", styles.SERIES[0]),
        charts.line(bare.part(0), bare.part(1), "Bare", styles.GREY, dashed=True),
    ]
    titles = ("Moment against curvature", "Curvature (1/m)", "Moment (kN·m)")
    charts.scatter(Region(sheet, _CHARTS_AT[1], _LEFT), size, titles, series, small=True)


def _pages(sheet: Sheet, headings: list[int]) -> None:
    """The form, broken at a heading, and then the results on a page of their own."""
    sheet.printed()
    sheet.native.set_print_scale(100)
    sheet.native.set_h_pagebreaks([max(row for row in headings if row <= _PAGE_ROWS)])
    results = Region(sheet, 0, _LEFT, _CHARTS_AT[1] + _CHART_ROWS + 1, len(_RESULT_WIDTHS))
    inputs = Region(sheet, 0, 0, headings[-1], len(simulation_form.WIDTHS))
    sheet.draft.native.define_name(f"{sheet.title}!_xlnm.Print_Area", f"={inputs.reference},{results.reference}")


def simulation_draft(values: Mapping[str, Cell], macros: bool = True) -> NewBook:
    """The workbook with these inputs, not yet run."""
    draft = NewBook(macros)
    sheet = draft.sheet("Simulation", [*simulation_form.WIDTHS, 8, *_RESULT_WIDTHS])
    sheet.put(0, 0, "NSM beam simulation", styles.TITLE)
    how = "press Simulate" if macros else "run the add-in's macro (this copy has no buttons)"
    sheet.put(1, 0, f'Fill in the yellow cells and {how}. A number may have a unit: "150 GPa", "0.5 in".', styles.HINT)
    sheet.band(_TOP - 1, "Inputs. Grey ones play no part in this beam", styles.HEADING, span=_LEFT - 1)
    headings = simulation_form.add_inputs(sheet, _TOP, values)
    for row, pixels in enumerate((36, 20, 20, *[_ROW_PIXELS] * (headings[-1] - _TOP))):
        sheet.native.set_row_pixels(row, pixels + 0.01)  # at exactly the default, Calc would shrink the row
    figures, curves = _results(sheet), _curves(draft)
    draft.button(Region(sheet, 0, 1), MACROS["RunSimulation"], "RunSimulation", x_offset=60)
    draft.button(Region(sheet, 0, 3), MACROS["PrintSheet"], "PrintSheet", 160, 30)
    sheet.native.freeze_panes(_TOP, 0)
    _pages(sheet, headings)
    inside_sheets.add_sheets(draft, "simulation")
    unchanged = measured_sheets.add_sheets(draft, "simulation", curves["curve_load"])
    study_inputs = study_sheet.add_study(draft) if macros else []
    fields = [name for names in simulation_form.groups().values() for name in names]
    hidden, watched = form.stamp(draft, "simulation", fields), form.watched(fields)
    _charts(sheet, curves, hidden)
    form.snapshot(hidden, "simulation", [*watched, inside_sheets.LOAD.name], unchanged)
    if study_inputs:
        form.snapshot(hidden, "study", watched + study_inputs)
    at, outputs = Region(sheet, 0, _LEFT, 2, len(_RESULT_WIDTHS)), [figures, *curves.values()]
    form.status_cell(sheet, at, "simulation", "Press Simulate.", outputs, form.is_original(hidden, watched))
    return draft


def _summary(run: simulate.SimulatedBeam) -> str:
    """One line, which stays in view while the form is scrolled."""
    name, result = run.reading.beam.name, run.simulation
    if run.has_curve:
        text = f"Peak load {result.peak_load / 1e3:.1f} kN at {result.peak_deflection:.1f} mm, {result.failure_mode}"
    else:
        text = f"Peak moment {result.peak_moment / 1e6:.1f} kN·m, {result.failure_mode}; a section has no loads"
    return f"{text} ({name})" if name else text


def _marks(run: simulate.SimulatedBeam) -> Grid:
    """A load of nothing is one that the permanent load has passed, and so is not on the curve."""
    loads = (getattr(run.simulation, name) for name in _MARKS)
    return [[run.simulation.deflection_at(load), load / 1e3] if load else [None, None] for load in loads]


def run_simulation(book: OpenBook) -> None:
    """The Simulate button. A workbook of an earlier release lacks some cells and sheets, and goes without them."""
    cells = {result.name: ResultCells(f"out_{result.name}") for result in simulate.RESULTS}
    summary, marks = ResultCells("out_summary"), ResultCells("curve_marks")
    load, strengthened, bare = (ResultColumns(name, headings) for name, (_, headings) in _CURVES.items())
    inside, compared = (
        module.OUTPUTS if module.OUTPUTS[0].name in book.names() else () for module in (inside_sheets, measured_sheets)
    )
    outputs: tuple[Output, ...] = (*cells.values(), summary, marks, load, strengthened, bare, *inside, *compared)
    with running(book, "simulation", *outputs) as button:
        run = simulate.run(form_record(book))
        if inside and run.has_curve:
            inside_sheets.fill(button.fill, book, run)
        if compared:
            measured_sheets.fill(button.fill, run.load_deflection(), measured_sheets.read_curves(book))
        button.fill(summary, [[_summary(run)]])
        button.fill(marks, _marks(run))
        for name, value in run.results().items():
            button.fill(cells[name], [["–" if value in (None, simulate.NOT_APPLICABLE) else value]])
        if run.has_curve:
            button.fill(load, np.column_stack((run.load_deflection(), run.simulation.crack_width)).tolist())
        button.fill(bare, simulate.moment_curvature(run.simulation.bare).tolist())
        if run.simulation.strengthened is not run.simulation.bare:
            button.fill(strengthened, simulate.moment_curvature(run.simulation.strengthened).tolist())
        button.message = " ".join([form.FRESH, *not_read_note(run.reading.unread)])
