"""The sheet Measured, which takes a user's load-deflection curves, and Compare, which lays them over a simulation's."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...inputs.book import Book
from ...inputs.cells import Grid, as_text
from ...inputs.measured import MeasuredCurve, curves_beside
from ...jobs.comparison import FEATURES, RULES, error_rows
from ...mechanics.bond.records import sparse
from ...mechanics.roots import Array
from ..parts import charts, listing, styles, watch
from ..parts.chart_page import COLUMNS, ChartPage
from ..parts.draft import NewBook, Region, Sheet
from ..parts.outputs import Fill, ResultCells, ResultColumns
from .beam_graphs import LOAD_DEFLECTION, MEASURED_COLOURS

MOST_CURVES = len(MEASURED_COLOURS)
_NAME = "measured_curves"
_PAIR = ("deflection [mm]", "load [kN]")
_DRAWN = tuple(ResultColumns(f"compared_{number}", _PAIR) for number in range(1, MOST_CURVES + 1))
_ERRORS, _KEY = ResultCells("compared_errors"), ResultCells("compared_key")
OUTPUTS = (*_DRAWN, _ERRORS, _KEY)

_NAMES_ROW = 2
_PARTS = ("test", "model", "error")
_LOOKS = [listing.CELL | {"num_format": form, "align": "right"} for form in ("0.0#", "0.0#", "+0.0%;-0.0%;0.0%")]


def _add_inputs(draft: NewBook, run: str) -> str:
    plain = {"bg_color": styles.INPUT["bg_color"], "font_color": styles.INPUT["font_color"]}
    sheet = draft.sheet("Measured", [96, 62] * MOST_CURVES, [plain] * 2 * MOST_CURVES)
    for row in range(_NAMES_ROW):
        sheet.put_row(row, [None] * len(sheet.widths), {})
    sheet.put(0, 0, "Measured curves", styles.TITLE)
    hint = "Paste each test under a name, press Simulate, and see the sheet Compare. You may change the units."
    sheet.put(1, 0, hint, styles.HINT)
    sheet.native.set_row_pixels(0, 36)
    draft.button(Region(sheet, 0, 3), "Simulate", "RunSimulation")
    for slot in range(MOST_CURVES):
        sheet.put(_NAMES_ROW, 2 * slot, f"Test {slot + 1}", styles.INPUT | styles.BOLD | {"align": "center"}, 2)
    sheet.put_row(_NAMES_ROW + 1, _PAIR * MOST_CURVES, styles.HEADING | styles.RIGHT)
    draft.name(_NAME, Region(sheet, _NAMES_ROW, 0, 2, 2 * MOST_CURVES))
    sheet.native.freeze_panes(_NAMES_ROW + 2, 0)
    listing.unshrunk(sheet, repeat=_NAMES_ROW + 2)
    return watch.watch(sheet, _NAMES_ROW, run, "measured")


def _error_table(sheet: Sheet, top: int, first: int, rows: int) -> Region:
    """Under two rows of headings, from the column `first` on."""
    for index, feature in enumerate(FEATURES):
        column = first + len(_PARTS) * index
        sheet.put(top, column, feature, listing.HEADER, len(_PARTS))
        sheet.put_row(top + 1, _PARTS, styles.SUBHEADING | styles.RIGHT, column)
        for row in range(top + 2, top + 2 + rows):
            for offset, look in enumerate(_LOOKS):
                sheet.put(row, column + offset, None, look)
    return Region(sheet, top + 2, 0, rows, first + len(_PARTS) * len(FEATURES))


def add_sheets(draft: NewBook, run: str, simulated: Region) -> str:
    """Gives the test that Measured is as the button of `run` last saw it."""
    unchanged, top = _add_inputs(draft, run), 5 + MOST_CURVES
    page = ChartPage(draft, "Compare", RULES, 1, run, top, widths=[132, *[68] * COLUMNS])
    page.sheet.put(2, 0, None, listing.HEADER)
    page.sheet.put(3, 0, "measured curve", styles.SUBHEADING)
    for row in range(4, 4 + MOST_CURVES):
        page.sheet.put(row, 0, None, listing.CELL | styles.BOLD)
    page.results(draft.name(_ERRORS.name, _error_table(page.sheet, 2, 1, MOST_CURVES)))
    series = [charts.line(simulated.part(0), simulated.part(1), "Simulated", styles.SERIES[0])]
    for number, (output, colour) in enumerate(zip(_DRAWN, MEASURED_COLOURS, strict=True), 1):
        x, y = page.table(f"Curve {number}, as drawn", output).values()
        series.append(charts.line(x.part(0), y.part(0), f"Test {number}", colour, dashed=True))
    page.chart(LOAD_DEFLECTION, series, wide=True, legend=False)
    keys = map(charts.Key, (styles.SERIES[0], *MEASURED_COLOURS))
    charts.key_cells(Region(page.sheet, top + 1, COLUMNS - 2), _KEY.name, keys)
    return unchanged


def read_curves(book: Book) -> list[MeasuredCurve]:
    """Those on the sheet Measured, if the workbook has one."""
    if _NAME not in book.names():
        return []
    return curves_beside(book.view(_NAME).shown(), book.origin(_NAME)[1], MOST_CURVES)


def fill(put: Fill, simulated: Array, measured: Sequence[MeasuredCurve]) -> None:
    rows: Grid = [[as_text(test), *rest] for test, _, *rest in error_rows([("", simulated)], list(measured))]
    put(_ERRORS, [["–" if cell is None else cell for cell in row] for row in rows])
    for output, each in zip(_DRAWN, measured, strict=False):
        put(output, sparse(each.points, charts.CURVE_ROWS).tolist())
    put(
        _KEY,
        charts.key_rows([("Simulated", charts.Key("")), *((each.name, charts.Key("", "dashed")) for each in measured)]),
    )


def add_results(draft: NewBook, simulated: Sequence[tuple[str, Grid]], measured: Sequence[MeasuredCurve]) -> None:
    """The errors of some beams, in a file of results."""
    rows = error_rows([(name, np.array(curve)) for name, curve in simulated], list(measured))
    sheet = draft.sheet("Compare", [110, 110, *[60] * COLUMNS])
    sheet.paragraph(0, RULES, styles.HINT)
    sheet.put_row(1, [None, None], listing.HEADER)
    sheet.put_row(2, ["measured curve", "beam"], styles.SUBHEADING)
    for row in range(3, 3 + len(rows)):
        sheet.put_row(row, [None, None], listing.NAME)
    draft.name(_ERRORS.name, _error_table(sheet, 1, 2, max(len(rows), 1)))
    draft.write(_ERRORS.name, rows)
    listing.unshrunk(sheet)
