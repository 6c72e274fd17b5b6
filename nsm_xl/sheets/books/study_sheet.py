"""The sheet of a parameter study: what to vary, its chart and its table.

That of the simulation workbook studies any result, or whole curves; that of the schedule workbook, a utilisation.
"""

from __future__ import annotations

import functools
from collections.abc import Iterable

from ...design.declared import CHECKS
from ...errors import InputError
from ...inputs.book import SCHEDULE_NAME, Ability, OpenBook, first_cell, form_record
from ...inputs.cells import Cell, Grid, as_text, is_blank
from ...inputs.field import Field
from ...inputs.fields import ALL_FIELDS, BEAM_FIELDS, LAW_FIELDS
from ...inputs.schedule import Row, Schedule, named_schedule
from ...jobs import simulate
from ...jobs.batch import not_read_in
from ...jobs.study import PEAK_LOAD, SIMULATED, UTILISATIONS, Axis, Study, listed_axis, run_study, stepped_axis
from ...jobs.verdicts import VERDICT_COLUMNS
from ..parts import form, listing, styles
from ..parts.buttons import MACROS
from ..parts.draft import NewBook, Region, Sheet
from ..parts.outputs import Fill, ResultList
from ..parts.runs import ButtonRun, running, straight_into
from . import schedule_results, study_chart, table_sheets, verdicts

_PARTS = ("field", "from", "to", "step", "list")
_EXAMPLE: Grid = [["Ef", 60000, 200000, 20000, None], ["fc", None, None, None, "30; 40; 50"]]
_DESIGN_EXAMPLE: Grid = [["w_live", 10, 40, 2.5, None], ["n_nsm", None, None, None, "1; 2; 3"]]
_SIMULATED = simulate.RESULTS[:7]
_WIDTHS = (100, 100, 66, 92, 66, 84, 96, 96, 248)
_DESIGN_WIDTHS = (100, 110, 96, 76, 112, 104, 350)
_STATUS, _CHART, _TOP = 7, 8, 26
_CHART_ROW_PIXELS = 21
_FOLLOWS = Field("study_groove", "The groove follows the size of the bar or strip", choices=("no", "yes"), blank="no")
_ANY_FIGURE = {"num_format": "[=0]0.0;[<1]0.00###;0.0#"}
_STUDIED = 6  # the column of separation_load, which gives way to a result that the table would otherwise lack
_NOT_RELABELLED = "The chart's title and axis may be an earlier study's."


def _headings(design: bool) -> list[str]:
    """Before any run. The first two columns are for the values varied, and a design's sixth for the check studied."""
    checked = ["verdict", "utilisation", "governing", "", "notes"]
    return ["", "", *(checked if design else (result.header for result in _SIMULATED))]


def _earlier_headings(design: bool, header: list[str]) -> list[str]:
    headings = _headings(design)
    before = header[: header.index(headings[2])] if headings[2] in header else []
    varied = [text for text in before if any(text == field.header for field in ALL_FIELDS.values())]
    headings[: len(varied[:2])] = varied[:2]
    if design:
        headings[5] = next((text for text in header[len(before) :] if text in CHECKS), "")
    return headings


def _table(design: bool) -> ResultList:
    checked = functools.partial(verdicts.recognise, verdict=2, texts=(1, 2, 4, 6))
    recognise = checked if design else functools.partial(schedule_results.recognise, first=2)
    return ResultList("study_table", recognise=recognise, earlier=functools.partial(_earlier_headings, design))


def study_table(study: Study) -> Grid:
    """The values varied, and then the first results of a simulation and the one studied, or all those of a check."""
    studied = [each for each in simulate.RESULTS[len(_SIMULATED) :] if each.name == study.result]
    shown = VERDICT_COLUMNS if study.is_design else (*_SIMULATED, *studied)
    header: list[Cell] = [*(axis.field.header for axis in study.axes), *(result.header for result in shown)]
    rows = zip(study.cases, study.results, strict=True)
    return [header, *([*case, *(schedule_results.rounded(each[r.name]) for r in shown)] for case, each in rows)]


def curves_table(study: Study) -> Grid:
    """A family's points, each after the values varied."""
    assert study.family
    points = ((case, point) for case, curve in zip(study.cases, study.curves, strict=True) for point in curve.tolist())
    header: list[Cell] = [*(axis.field.header for axis in study.axes), study.family.x, study.family.y]
    return [header, *([*case, *map(schedule_results.rounded, point)] for case, point in points)]


def _sheet_table(study: Study) -> Grid:
    """Always with two columns for the values varied; and of the checks only the one that is studied."""
    table = [row if study.axes[1:] else [row[0], None, *row[1:]] for row in study_table(study)]
    if not study.is_design:
        return [[*row[:_STUDIED], row[-1], *row[_STUDIED + 1 : -1]] if row[len(_WIDTHS) :] else row for row in table]
    at = table[0].index(study.result, 2)
    return [[*row[:2], *map(verdicts.stored, (*row[2:5], row[at] if at > 5 else None, row[5]))] for row in table]


def _output(draft: NewBook, title: str, design: bool, study: Study | None = None) -> Sheet:
    """Without a `study`, it is for a button to fill."""
    results = [verdicts.STYLES[name] for name in ("verdict", "utilisation", "governing", "utilisation", "notes")]
    results = results if design else list(map(schedule_results.result_style, _SIMULATED))
    if not design:
        results[_STUDIED - 2] = results[_STUDIED - 2] | _ANY_FIGURE
    widths = list(_DESIGN_WIDTHS if design else _WIDTHS)
    notes = len(results) + 1
    sheet = draft.sheet("Study", widths, [*[listing.CELL | {"align": "center"}] * 2, *results])
    for row in range(_TOP):
        sheet.put_row(row, [None] * len(widths), {})
        sheet.native.set_row_pixels(row, {0: 36, _STATUS: 46}.get(row, _CHART_ROW_PIXELS))
    sheet.put(0, 0, title, styles.TITLE)
    sheet.put_row(_TOP, _headings(design), listing.HEADER)
    sheet.native.set_row_pixels(_TOP, 32)
    table = draft.name("study_table", Region(sheet, _TOP, 0, study_chart.MOST_CASES + 1, len(widths)))
    chart = Region(sheet, _CHART, 0, _TOP - _CHART, len(widths) if study else notes)
    study_chart.add_chart(chart, design, _CHART_ROW_PIXELS, study)
    if not study:
        body = listing.body(sheet, _TOP, 0, table.columns)
        form.status_cell(sheet, Region(sheet, _STATUS, 0, 1, len(widths)), "study", "Press Run study.", [body])
    if design:
        verdicts.colour_verdicts(listing.body(sheet, _TOP, 2), listing.body(sheet, _TOP, notes))
        for column in (3, 5):
            verdicts.colour_utilisations(listing.body(sheet, _TOP, column))
    else:
        listing.colour_notes(listing.body(sheet, _TOP, notes))
    listing.unshrunk(sheet)
    sheet.native.set_h_pagebreaks([_TOP])
    sheet.native.repeat_rows(_TOP)
    return sheet


def _drop_down(at: Region, name: str, column: int, choices: Iterable[str]) -> None:
    """Its choices stand in a column of the chart's hidden sheet, being too many for the rule itself."""
    draft, listed = at.sheet.draft, list(choices)
    hidden = draft.regions["study_lines"].sheet
    for row, choice in enumerate(listed):
        hidden.put(row, column, choice)
    draft.name(name, Region(hidden, 0, column, len(listed)))
    at.sheet.native.data_validation(*at.corners, {"validate": "list", "source": f"={name}"})


def _inputs(sheet: Sheet, hint: str, example: Grid, fields: Iterable[str]) -> list[str]:
    draft, names = sheet.draft, []
    sheet.put(1, 0, f"{hint} A list overrules a range.", styles.HINT)
    sheet.put_row(3, [None, *_PARTS[:4]], listing.HEADER)
    sheet.put(3, 5, "or a list: 30; 40; 50", listing.HEADER | {"align": "left"}, 2)
    for number, values in enumerate(example, 1):
        sheet.put(3 + number, 0, ("Along the chart", "A line for each")[number - 1], styles.BOLD)
        for column, (part, value) in enumerate(zip(_PARTS, values, strict=True), 1):
            style = styles.INPUT | ({"num_format": "@", "align": "left"} if part == "list" else {})
            names.append(f"study_{part}_{number}")
            draft.name(names[-1], sheet.put(3 + number, column, value, style, 2 if part == "list" else 1))
    _drop_down(Region(sheet, 4, 1, 2), "study_fields", 19, (name for name in fields if not ALL_FIELDS[name].text))
    sheet.put(6, 0, _FOLLOWS.label, styles.BOLD | styles.RIGHT | {"indent": 1}, 4)
    form.input_cell(sheet, 6, 4, _FOLLOWS, None, _FOLLOWS.name, strict=True)
    draft.button(Region(sheet, 0, 2), MACROS["RunStudy"], "RunStudy")
    return [*names, _FOLLOWS.name]


def add_study(draft: NewBook) -> list[str]:
    """Add the sheet to the simulation workbook, and give the names of its input cells."""
    hint = "Varies one or two fields of the beam on the Simulation sheet. The schedule workbook studies a utilisation."
    sheet = _output(draft, "Parameter study", design=False)
    names = _inputs(sheet, hint, _EXAMPLE, BEAM_FIELDS | LAW_FIELDS)
    sheet.put(2, 0, "Result", styles.BOLD)
    result = draft.name("study_result", sheet.put(2, 1, PEAK_LOAD, styles.INPUT | {"align": "left"}, 2))
    sheet.put(
        2, 3, "The last four of its list draw a whole curve for each case, up to 16.", styles.HINT | styles.INDENTED
    )
    _drop_down(result, "study_results", 21, SIMULATED)
    return [*names, "study_result"]


def add_design_study(draft: NewBook) -> list[str]:
    """Add the sheet to the schedule workbook, and give the names of its input cells."""
    sheet = _output(draft, "Parameter study", design=True)
    hint = "Varies one or two fields of a member of the Beams sheet: the one named here, or else the first."
    names = _inputs(sheet, hint, _DESIGN_EXAMPLE, ALL_FIELDS)
    sheet.put(2, 0, "Member", styles.BOLD)
    draft.name("study_member", sheet.put(2, 1, None, styles.INPUT | {"num_format": "@", "align": "left"}, 2))
    sheet.put(2, 4, "Result", styles.BOLD | styles.RIGHT | {"indent": 1})
    result = draft.name("study_result", sheet.put(2, 5, UTILISATIONS[0], styles.INPUT))
    _drop_down(result, "study_results", 21, UTILISATIONS)
    return [*names, "study_member", "study_result"]


def _fill(put: Fill, study: Study) -> str:
    """Gives what to say of it."""
    put(_table(study.is_design), _sheet_table(study))
    study_chart.fill(put, study)
    counted = verdicts.counted if study.is_design else schedule_results.counted
    return " ".join([counted(study.results, "case"), *not_read_in(study.results)])


def study_workbook(study: Study) -> bytes:
    draft = NewBook()
    sheet = _output(draft, "Parameter study", study.is_design, study)
    for row in range(1, _STATUS):
        sheet.native.set_row(row, None, None, {"hidden": True})
    said = sheet.put(_STATUS, 0, _fill(straight_into(draft), study), styles.BOLD | styles.WRAPPED, len(sheet.widths))
    listing.colour_notes(said)
    return draft.save()


def _axes(book: OpenBook) -> list[Axis]:
    axes = []
    for number in (1, 2):
        field, first, last, step, listed = (first_cell(book, f"study_{part}_{number}") for part in _PARTS)
        if not is_blank(field):
            axes.append(stepped_axis(field, first, last, step) if is_blank(listed) else listed_axis(field, listed))
    return axes


def _member(book: OpenBook, schedule: Schedule) -> Row:
    name = as_text(first_cell(book, "study_member"))
    rows = [row for row in schedule.rows() if name in ("", row.name)]
    if not rows or (name and rows[1:]):
        named = f' named "{name}"' if name else ""
        raise InputError("Member", f"the schedule has {len(rows) or 'no'} members{named}")
    if rows[0].error:
        raise rows[0].error
    return rows[0]


def _relabel(run: ButtonRun, study: Study) -> None:
    """Before format 4 the labels were the chart's own, and in format 1 its title was fixed."""
    book = run.book
    if Ability.LABELS not in book.abilities:
        run.message += f" {_NOT_RELABELLED}"
    heading, sheet = study.title if "study_titles" in book.names() else "", book.origin("study_table")[0]
    run.afterwards.append(lambda: book.relabel(sheet, heading, study.axes[0].field.header))


def run_study_sheet(book: OpenBook) -> None:
    """The Run study button."""
    design = SCHEDULE_NAME in book.names()
    with running(book, "study", _table(design), *study_chart.OUTPUTS) as run:
        chosen, follows = (first_cell(book, n) if n in book.names() else None for n in ("study_result", _FOLLOWS.name))
        results = UTILISATIONS if design else SIMULATED
        schedule, result = named_schedule(book) if design else None, as_text(chosen) or results[0]
        limits = table_sheets.unwatched(book, "study", schedule) if schedule else []
        record = _member(book, schedule).record if schedule else form_record(book)
        if result not in results:
            raise InputError("Result", f'"{result}" is not in its list')
        study = run_study(record, _axes(book), run.progress("Case"), result, _FOLLOWS.read(follows) == "yes")
        run.message = " ".join([form.FRESH, _fill(run.fill, study), *limits])
        if "study_axis" not in book.names():
            _relabel(run, study)
