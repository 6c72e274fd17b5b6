"""The schedule workbook, and its Run schedule button."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...inputs.book import OpenBook
from ...inputs.cells import Cell
from ...inputs.schedule import named_schedule
from ...jobs.batch import check_all, not_read_in
from ..parts import form, watch
from ..parts.buttons import MACROS
from ..parts.draft import NewBook, Region
from ..parts.outputs import ResultCells
from ..parts.runs import running
from . import schedule_form, schedule_results, study_sheet, table_sheets, verdicts

_RUN = "run"
# The Calculation sheets button writes here. So does Run schedule in a workbook of format 1, which has no other place.
_MESSAGE = "schedule_message"


def schedule_draft(
    beams: Sequence[Mapping[str, Cell]], macros: bool = True, typed: table_sheets.Typed | None = None
) -> NewBook:
    """The template, with a row for each of some beams."""
    draft = NewBook(macros)
    sheet = schedule_form.add_inputs(draft, beams)
    tables = table_sheets.add_tables(draft, f"{_RUN}_status", typed or {})
    verdicts.add_sheet(draft, _RUN)
    schedule_results.add_sheets(draft, _RUN)
    study_inputs = study_sheet.add_design_study(draft) if macros else []
    hidden = form.stamp(draft, "schedule")
    draft.name(_MESSAGE, hidden.put(3, 1, None))
    for run, inputs in {_RUN: [], **({"study": study_inputs} if study_inputs else {})}.items():
        tests = [watch.watch(sheet, schedule_form.FIRST_WATCHED_ROW, run), *table_sheets.watches(tables, run)]
        form.snapshot(hidden, run, inputs, ",".join(tests))
    for each in tables.values():
        draft.button(Region(each, 0, 1), MACROS["RunSchedule"], "RunSchedule")
    at = Region(sheet, schedule_form.STATUS_ROW, 1, 1, 10)
    prompt = "Press Run schedule." if macros else "Run the add-in's macro Run schedule (this copy has no buttons)."
    form.status_cell(sheet, at, _RUN, prompt, [], also=_MESSAGE)
    draft.name("status_message", Region(sheet, at.row, at.column))  # a cell so named is not read with the table
    return draft


def run_schedule_sheet(book: OpenBook) -> None:
    """The Run schedule button. Each row is checked and simulated, and gets whichever of the two it can have."""
    if f"{_RUN}_message" not in book.names():
        _run_first_format(book)
        return
    with running(book, _RUN, verdicts.TABLE, ResultCells(_MESSAGE), *schedule_results.OUTPUTS) as run:
        schedule = named_schedule(book)
        simulated = schedule_results.run_schedule(schedule, run.progress("Beam"))
        schedule_results.fill(run.fill, simulated, schedule_results.MOST_PLOTTED)
        checked = check_all(
            (row.error or row.record for row in schedule.rows()), schedule.count, run.progress("Member")
        )
        limits = table_sheets.unwatched(book, _RUN, schedule)
        for each in checked if limits else ():
            each["notes"] = " ".join([*limits, str(each["notes"] or "")]).strip()
        verdicts.fill(run.fill, (row.name or row.place for row in schedule.rows()), checked)
        counts = verdicts.counted(checked), schedule_results.counted(simulated.results, "simulation")
        run.message = " ".join([form.FRESH, *counts, *not_read_in([*checked, *simulated.results]), *limits])


def _run_first_format(book: OpenBook) -> None:
    """It has no verdicts, and cannot tell when its results are stale."""
    with running(book, "schedule", *schedule_results.OUTPUTS) as run:
        simulated = schedule_results.run_schedule(named_schedule(book), run.progress("Beam"))
        schedule_results.fill(run.fill, simulated, schedule_results.MOST_PLOTTED)
        ran = schedule_results.counted(simulated.results, "simulation")
        said = f"Last run: {ran} Results and Chart show the beams as they were then."
        run.message = " ".join([said, *not_read_in(simulated.results)])
