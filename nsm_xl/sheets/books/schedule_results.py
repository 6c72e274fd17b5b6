"""A schedule's simulations beside its own columns, with a chart of chosen beams."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...errors import InputError
from ...inputs.book import RESULTS_NAME
from ...inputs.cells import Cell, Grid, as_text
from ...inputs.field import Field
from ...inputs.labels import find_field, split_unit
from ...inputs.measured import MOST_POINTS, MeasuredCurve
from ...inputs.record import Record
from ...inputs.schedule import Schedule
from ...jobs import gauges
from ...jobs import simulate as named
from ...jobs.batch import Progress, Results, has_failed, simulate_all
from ...mechanics.bond.records import sparse
from ..parts import charts, form, listing, styles
from ..parts.draft import Formula, NewBook, Region, Sheet
from ..parts.outputs import Fill, ResultCells, ResultColumns, ResultList, is_number
from ..parts.runs import straight_into
from ..parts.styles import Style
from . import inside_sheets, measured_sheets
from .beam_graphs import LOAD_DEFLECTION, MEASURED_COLOURS

MOST_PLOTTED = len(styles.SERIES)
MEASURED_NAME = "measured_curve"
PLOT = Field("plot", "Show this beam on the chart", choices=("yes", "no"), blank="the first eight, if none is chosen")
_PRINTED_WIDTHS = (125, 66, 92, 66, 84, 96, 100, 318)
_IN_EVERY_RELEASE = 11  # of the results
_CHART_PIXELS = 720
_HEADINGS: list[Cell] = ["name", *(result.header for result in named.RESULTS)]


def recognise(row: list[Cell], first: int = 1) -> list[bool]:
    """The cells of a row that look like results, whose peak load is in the column `first`."""
    results = dict(zip(named.RESULTS[:_IN_EVERY_RELEASE], row[first:], strict=False))
    texts = [cell for result, cell in results.items() if result.text]
    is_result = bool(texts[0] and (is_number(row[first]) or texts[1])) or str(texts[1]).startswith("Not run")
    fitting = [result.text or is_number(cell) for result, cell in results.items()]
    return [is_result and fits for fits in [*[True] * first, *fitting, *[True] * len(row)]]


def _earlier_headings(header: list[str]) -> list[str]:
    """The results, and then the schedule's own columns as they were: up to the last that is a field."""
    ours = list(map(as_text, _HEADINGS))
    start = max((at + 1 for at, text in enumerate(header) if text in ours), default=len(header))
    end = max((at + 1 for at, text in enumerate(header) if text == PLOT.name or find_field(text)), default=0)
    return [*(text for text in ours if text in header), *header[start:end]]


TABLE = ResultList(RESULTS_NAME, keyed=True, recognise=recognise, earlier=_earlier_headings)
_CURVES = ResultColumns("plotted_curves", ("deflection [mm]", "load [kN]") * MOST_PLOTTED)
_TITLES = ResultCells("plotted_names", over=_CURVES)
_KEY = ResultCells("plotted_key", recognise=charts.is_key)
OUTPUTS = (TABLE, _CURVES, _TITLES, _KEY)


def rounded(cell: Cell) -> Cell:
    """Six digits: more would only show the solver's steps."""
    return float(f"{cell:.6g}") if isinstance(cell, float) else cell


def result_style(result: Field) -> Style:
    return (
        listing.CELL | styles.decimals(named.places(result)) | {"align": "right", "indent": 1}
        if result.is_number
        else listing.TEXT
    )


def counted(results: Sequence[Results], what: str) -> str:
    failures = sum(map(has_failed, results))
    ran = f"{len(results) - failures} of {len(results)} {what}{'s' if len(results) != 1 else ''} ran"
    return ran + (f"; the notes say why {failures} did not." if failures else ".")


@dataclass(frozen=True)
class ScheduleRun:
    schedule: Schedule
    results: list[Results]
    plotted: list[int]

    def with_curve(self) -> list[int]:
        return [index for index, each in enumerate(self.results) if isinstance(each["peak_load"], float)]

    def _rows(self, chosen: Iterable[int]) -> Iterator[tuple[str, Record]]:
        wanted = set(chosen)
        rows = zip(range(max(wanted, default=-1) + 1), self.schedule.rows(), strict=False)
        return ((row.name or row.place, row.record) for index, row in rows if index in wanted)

    def histories(self, chosen: Iterable[int]) -> Iterator[tuple[str, gauges.Readings]]:
        """Some beams' names and readings against load. The results do not keep curves, so these beams run again."""
        return ((name, named.run(record).readings) for name, record in self._rows(chosen))

    def _reaching(self, load: float | None, chosen: Iterable[int]) -> set[int]:
        return {at for at in chosen if load is None or gauges.reaches(float(str(self.results[at]["peak_load"])), load)}

    def short_of(self, load: float | None, chosen: Sequence[int]) -> list[str]:
        return [name for name, _ in self._rows(set(chosen) - self._reaching(load, chosen))]

    def states(self, chosen: Iterable[int], load: float | None) -> Iterator[tuple[str, gauges.Readings]]:
        """The same along the span, of those that reach a load; or at their peaks."""
        rows = self._rows(self._reaching(load, chosen))
        return ((name, gauges.along_span(named.run(record).simulation, load)) for name, record in rows)

    @functools.cached_property
    def curves(self) -> list[tuple[str, Grid]]:
        """The plotted beams' names and curves."""
        return [(name, named.run(record).load_deflection().tolist()) for name, record in self._rows(self.plotted)]

    def table(self) -> Iterator[list[Cell]]:
        """A header, then each beam's name and results, and after them all the schedule's other columns."""
        header = self.schedule.header
        fields = [find_field(as_text(label)) for label in header]
        used = {i for row in self.schedule.rows() for i, cell in enumerate(row.cells) if as_text(cell)}
        kept = [
            i for i, f in enumerate(fields) if (as_text(header[i]) or i in used) and not (f and f[0].name == "name")
        ]
        taken = {result.name for result in named.RESULTS}
        labels = [as_text(header[i]) for i in kept]
        labels = [f"input {label}" if split_unit(label)[0].casefold() in taken else label for label in labels]
        yield [*_HEADINGS, *labels]
        for row, results in zip(self.schedule.rows(), self.results, strict=True):
            yield [row.name, *(rounded(results[r.name]) for r in named.RESULTS), *(row.cells[i] for i in kept)]


def _chosen(schedule: Schedule, names: Sequence[str]) -> list[int]:
    """The rows to plot: those named, or else those marked in a `plot` column. None may be."""
    if not names:
        column = next((i for i, label in enumerate(schedule.header) if as_text(label).casefold() == "plot"), None)
        return [] if column is None else [i for i, row in enumerate(schedule.rows()) if _is_marked(row.cells[column])]
    known = [row.name for row in schedule.rows()]
    for name in names:
        if name not in known:
            raise InputError("plot", f'the schedule has no beam named "{name}"')
    if len(names) > MOST_PLOTTED:
        raise InputError("plot", f"the chart takes at most {MOST_PLOTTED} beams")
    return [index for index, name in enumerate(known) if name in names]


def _is_marked(cell: Cell) -> bool:
    try:
        return PLOT.read(cell) == "yes"
    except InputError:
        return False


def run_schedule(schedule: Schedule, progress: Progress, plot: Sequence[str] = ()) -> ScheduleRun:
    chosen = _chosen(schedule, plot)
    results = simulate_all((row.error or row.record for row in schedule.rows()), schedule.count, progress)
    with_curve = [i for i in chosen or range(schedule.count) if isinstance(results[i]["peak_load"], float)]
    return ScheduleRun(schedule, results, with_curve[:MOST_PLOTTED])


def _results_sheet(draft: NewBook, run: str = "") -> None:
    """Its first columns, as far as the notes, are printed."""
    sheet = draft.sheet("Results", [*_PRINTED_WIDTHS, *[104] * 140], [listing.NAME, *map(result_style, named.RESULTS)])
    top = listing.head(sheet, RESULTS_NAME, 32, run, breaks=[len(_PRINTED_WIDTHS)])
    draft.write(RESULTS_NAME, [_HEADINGS])
    listing.colour_notes(listing.body(sheet, top, len(_PRINTED_WIDTHS) - 1))
    sheet.native.print_area(0, 0, 1048575, len(_PRINTED_WIDTHS) - 1)


def _measured_name(slot: int) -> str:
    return f"{MEASURED_NAME}_{slot + 1}" if slot else MEASURED_NAME


def _chart_sheet(draft: NewBook, beams: int, measured: Sequence[tuple[str, int]], run: str = "") -> Sheet:
    """With a button for `run`, the chart has all its slots, and a column of keys stands between it and its figures.

    `measured` has the name and the rows of each such curve.
    """
    left = [_CHART_PIXELS, listing.PAGE_PIXELS - _CHART_PIXELS] if run else [_CHART_PIXELS]
    tests = max(len(measured), 1)
    figures = 2 * (tests + beams)
    sheet = draft.sheet("Chart", [*left, *[100] * figures], [*[{}] * len(left), *[styles.decimals(2)] * figures])
    series, first = [], len(left) + 2 * tests
    for slot in range(beams):
        data = Region(sheet, 2, first + 2 * slot, charts.CURVE_ROWS, 2)
        title = sheet.put(0, data.column, None, styles.SUBHEADING)
        sheet.put(0, data.column + 1, None, styles.SUBHEADING)
        series.append(charts.line(data.part(0), data.part(1), "=" + title.reference, styles.SERIES[slot]))
    sheet.put_row(1, ["deflection [mm]", "load [kN]"] * (beams + tests), styles.HEADING | styles.RIGHT, len(left))
    for slot, (name, rows) in enumerate(measured or [("Measured", 0)]):
        data = Region(sheet, 2, len(left) + 2 * slot, max(rows, 1), 2)
        sheet.band(0, name, styles.SUBHEADING, data.column, 2)
        draft.name(_measured_name(slot), data)
        if rows:
            series.append(charts.line(data.part(0), data.part(1), name, MEASURED_COLOURS[slot], dashed=True))
    draft.name("plotted_names", Region(sheet, 0, first, 1, max(2 * beams, 1)))
    draft.name("plotted_curves", Region(sheet, 2, first, charts.CURVE_ROWS, max(2 * beams, 1)))
    if series:
        charts.scatter(
            Region(sheet, int(bool(run)), 0), (_CHART_PIXELS - 45, 480), LOAD_DEFLECTION, series, legend=not run
        )
    listing.unshrunk(sheet)
    sheet.native.print_area(0, 0, 30, len(left) - 1)
    return sheet


def add_sheets(draft: NewBook, run: str) -> None:
    """The template's Results and Chart, for the button of `run` to fill."""
    _results_sheet(draft, run)
    chart = _chart_sheet(draft, MOST_PLOTTED, [("Measured", MOST_POINTS)], run)
    chart.native.set_column_pixels(2, 3, 100, draft.format(styles.INPUT | {"border_color": styles.RULE}))
    warning = chart.put(0, 0, Formula(f'IF({run}_fresh=1,"","{form.STALE}")'), styles.BOLD)
    chart.highlight(warning, ('@<>""', styles.WARNING))
    ((key,),) = charts.key_rows([("Measured", charts.Key("#000000", "dashed"))])
    chart.put(2, 1, Formula(f'IF(COUNT({MEASURED_NAME})>0,"{key}","")'), styles.BOLD)
    charts.key_cells(Region(chart, 3, 1), "plotted_key", [charts.Key(colour) for colour in styles.SERIES])
    chart.put(4 + MOST_PLOTTED, 1, "Paste a measured curve on the right.", styles.HINT)


def _as_number(cell: Cell) -> Cell:
    """A plain number that came as text, as all do from CSV. One with a leading zero is an identifier."""
    plain = isinstance(cell, str) and re.fullmatch(r"-?(0|[1-9]\d{0,10})(\.\d+)?", cell)
    return float(str(cell)) if plain else cell


def fill(put: Fill, run: ScheduleRun, slots: int) -> None:
    own, rows = len(_HEADINGS), run.table()
    put(TABLE, itertools.chain([next(rows)], ([*row[:own], *map(_as_number, row[own:])] for row in rows)))
    put(_KEY, charts.key_rows((name, charts.Key("")) for name, _ in run.curves))
    titles = [name for name, _ in run.curves] + [" "] * (slots - len(run.curves))
    put(_TITLES, [[cell for title in titles for cell in (title, None)]])
    ended: list[Cell] = [None, None]
    points = itertools.zip_longest(*(curve for _, curve in run.curves), fillvalue=ended)
    put(_CURVES, ([cell for point in row for cell in point] for row in points))


def at_load(load: float | None) -> str:
    return "at the peak" if load is None else f"at {load:g} kN"


def results_workbook(run: ScheduleRun, measured: Sequence[MeasuredCurve], load: float | None = None) -> bytes:
    """The plotted beams are shown along their spans at `load`, or at their peaks."""
    draft, drawn = NewBook(), [sparse(each.points, MOST_POINTS).tolist() for each in measured]
    _results_sheet(draft)
    titles = [each.name if each.name == "Measured" else f"{each.name}, measured" for each in measured]
    _chart_sheet(draft, len(run.curves), list(zip(titles, map(len, drawn), strict=True)))
    fill(straight_into(draft), run, len(run.curves))
    for slot, points in enumerate(drawn):
        draft.write(_measured_name(slot), points)
    if measured:
        measured_sheets.add_results(draft, run.curves, measured)
    inside_sheets.add_results(
        draft, list(run.histories(run.plotted)), list(run.states(run.plotted, load)), at_load(load)
    )
    return draft.save()
