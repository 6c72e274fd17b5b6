"""The schedule workbook, and its Run schedule button."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...inputs.book import RESULTS_NAME, SCHEDULE_NAME, OpenBook
from ...inputs.cells import Cell
from ...inputs.schedule import named_schedule
from ...jobs.batch import check_all, not_read_in
from ..parts import form, watch
from ..parts.draft import NewBook, Region
from . import schedule_form, schedule_results, study_sheet, verdicts

_RUN = "run"
# The Calculation sheets button writes here. So does Run schedule in a workbook of format 1, which has no other place.
_MESSAGE = "schedule_message"


def schedule_draft(beams: Sequence[Mapping[str, Cell]], macros: bool = True) -> NewBook:
    """The template, with a row for each of some beams."""
    draft = NewBook(macros)
    sheet = schedule_form.add_inputs(draft, beams)
    verdicts.add_sheet(draft, _RUN)
    schedule_results.add_sheets(draft, _RUN)
    study_inputs = study_sheet.add_design_study(draft) if macros else []
    hidden = form.stamp(draft, "schedule")
    draft.name(_MESSAGE, hidden.put(3, 1, None))
    form.snapshot(hidden, _RUN, [], watch.watch(sheet, schedule_form.FIRST_WATCHED_ROW, _RUN))
    if study_inputs:
        form.snapshot(hidden, "study", study_inputs, watch.watch(sheet, schedule_form.FIRST_WATCHED_ROW, "study"))
    at = Region(sheet, schedule_form.STATUS_ROW, 1, 1, 10)
    prompt = "Press Run schedule." if macros else "Run the add-in's macro Run schedule (this copy has no buttons)."
    form.status_cell(sheet, at, _RUN, prompt, [], also=_MESSAGE)
    draft.name("status_message", Region(sheet, at.row, at.column))  # a cell so named is not read with the table
    return draft


def run_schedule_sheet(book: OpenBook) -> None:
    """The Run schedule button. Each row is checked and simulated, and gets whichever of the two it can have."""
    names = book.names()
    has_verdicts = f"{_RUN}_message" in names
    run = _RUN if has_verdicts else "schedule"
    for name in (RESULTS_NAME, *[verdicts.TABLE_NAME] * has_verdicts):
        book.clear_onward(name)
    with form.running(book, run, *[_MESSAGE] * has_verdicts, *schedule_results.chart_names(book)):
        if has_verdicts:
            watch.remember(book, run, SCHEDULE_NAME)
        schedule = named_schedule(book)
        simulated = schedule_results.run_schedule(schedule, lambda done, all_: book.progress(f"Beam {done} of {all_}"))
        schedule_results.fill(book, simulated, schedule_results.MOST_PLOTTED)
        ran = schedule_results.counted(simulated.results, "simulation")
        if not has_verdicts:
            said = [f"Last run: {ran} Results and Chart show the beams as they were then."]
            form.say(book, run, " ".join([*said, *not_read_in(simulated.results)]))
            return
        rows = (row.error or row.record for row in schedule.rows())
        checked = check_all(rows, schedule.count, lambda done, all_: book.progress(f"Member {done} of {all_}"))
        verdicts.fill(book, (row.name or row.place for row in schedule.rows()), checked)
        said = [form.FRESH, verdicts.counted(checked), ran, *not_read_in([*checked, *simulated.results])]
        form.say(book, run, " ".join(said))
