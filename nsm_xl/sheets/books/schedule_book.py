"""The schedule workbook, and its buttons Run schedule and Propose."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...inputs.book import SCHEDULE_NAME, OpenBook
from ...inputs.cells import Cell
from ...inputs.fields import MEMBERS
from ...inputs.fields.tables import NSM
from ...inputs.record import tables_of
from ...inputs.schedule import Row, named_schedule
from ...jobs.batch import check_all, not_read_in
from ...jobs.propose import NO_LAYOUT, NOT_RUN, PROPOSED, SUMMARY, Proposal, propose_all, summary
from ..parts import form, listing, styles, watch
from ..parts.buttons import MACROS
from ..parts.draft import NewBook, Region
from ..parts.outputs import Output, ResultCells, ResultList
from ..parts.runs import ButtonRun, running
from . import proposing, schedule_form, schedule_results, study_sheet, table_sheets, verdicts

_RUN = "run"
# The Calculation sheets button writes here. So does Run schedule in a workbook of format 1, which has no other place.
_MESSAGE = "schedule_message"
_OUTPUTS: tuple[Output, ...] = (verdicts.TABLE, ResultCells(_MESSAGE), *schedule_results.OUTPUTS)
_PROPOSALS = ResultList("proposals_table", keyed=True)
_UNTOLD = "Not written: it needs a row and a name of its own, and its NSM rows under that name on the NSM sheet"


def _add_proposals(draft: NewBook) -> None:
    figure = listing.CELL | styles.decimals(2)
    looks = [listing.NAME, verdicts.STYLES["verdict"], verdicts.STYLES["utilisation"], listing.TEXT, figure, figure]
    sheet = draft.sheet("Proposals", [125, 90, 66, 104, 66, 66, 424], [*looks, listing.TEXT])
    top = listing.head(sheet, _PROPOSALS.name, 32, _RUN)
    draft.write(_PROPOSALS.name, [list(SUMMARY)])
    sheet.highlight(listing.body(sheet, top, 1), (f'OR(@="{NO_LAYOUT}",@="{NOT_RUN}")', styles.BAD))


def schedule_draft(
    beams: Sequence[Mapping[str, Cell]], macros: bool = True, typed: table_sheets.Typed | None = None
) -> NewBook:
    """The template, with a row for each of some beams."""
    draft = NewBook(macros)
    sheet = schedule_form.add_inputs(draft, beams)
    tables = table_sheets.add_tables(draft, f"{_RUN}_status", typed or {})
    verdicts.add_sheet(draft, _RUN)
    _add_proposals(draft)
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


def _run_all(run: ButtonRun) -> None:
    schedule = named_schedule(run.book)
    simulated = schedule_results.run_schedule(schedule, run.progress("Beam"))
    schedule_results.fill(run.fill, simulated, schedule_results.MOST_PLOTTED)
    checked = check_all((row.error or row.record for row in schedule.rows()), schedule.count, run.progress("Member"))
    limits = table_sheets.unwatched(run.book, _RUN, schedule)
    for each in checked if limits else ():
        each["notes"] = " ".join([*limits, str(each["notes"] or "")]).strip()
    verdicts.fill(run.fill, (row.name or row.place for row in schedule.rows()), checked)
    counts = verdicts.counted(checked), schedule_results.counted(simulated.results, "simulation")
    run.message = " ".join([form.FRESH, *counts, *not_read_in([*checked, *simulated.results]), *limits])


def run_schedule_sheet(book: OpenBook) -> None:
    """The Run schedule button. Each row is checked and simulated, and gets whichever of the two it can have."""
    if f"{_RUN}_message" not in book.names():
        _run_first_format(book)
        return
    with running(book, _RUN, *_OUTPUTS, *([_PROPOSALS] if _PROPOSALS.name in book.names() else [])) as run:
        _run_all(run)


def _run_first_format(book: OpenBook) -> None:
    """It has no verdicts, and cannot tell when its results are stale."""
    with running(book, "schedule", *schedule_results.OUTPUTS) as run:
        simulated = schedule_results.run_schedule(named_schedule(book), run.progress("Beam"))
        schedule_results.fill(run.fill, simulated, schedule_results.MOST_PLOTTED)
        ran = schedule_results.counted(simulated.results, "simulation")
        said = f"Last run: {ran} Results and Chart show the beams as they were then."
        run.message = " ".join([said, *not_read_in(simulated.results)])


def _entered(run: ButtonRun, rows: Sequence[Row], proposals: list[Proposal]) -> bool:
    """A member with no layout keeps the NSM that it has. So does one whose cells cannot be told, and says so."""
    sheet, top, _ = run.book.origin(SCHEDULE_NAME)
    members, runs = proposing.TypedCells(run.book, sheet, top, MEMBERS), proposing.nsm_table(run.book)
    old_count = new_count = 0
    for index, (row, proposal) in enumerate(zip(rows, proposals, strict=False)):
        if not proposal.changes_inputs or proposal.status == NO_LAYOUT:
            continue
        own, old = members.rows_with("name", row.name), runs.rows_with("member", row.name)
        if len(own) != 1 or not row.name or len(old) != len(tables_of(row.record).get(NSM.title, ())):
            proposals[index] = replace(proposal, notes=[_UNTOLD, *proposal.notes])
            continue
        members.put(own[0], proposal.row)
        runs.replace(old, [{"member": row.name, **each} for each in proposal.runs])
        old_count, new_count = old_count + len(old), new_count + len(proposal.runs)
    return run.enter([*members.patches(), *runs.patches()], proposing.question(old_count, new_count))


def propose_for_schedule(book: OpenBook) -> None:
    """The Propose button. If it is stopped, the members that are done are kept. Then the schedule is run."""
    with running(book, _RUN, *_OUTPUTS, _PROPOSALS) as run:
        rows = list(named_schedule(book).rows())
        proposals = propose_all((row.error or row.record for row in rows), len(rows), run.progress("Proposal"))
        taken = _entered(run, rows, proposals)
        run.fill(_PROPOSALS, summary((row.name or row.place for row in rows), proposals))
        _run_all(run)
        written = sum(each.status == PROPOSED and _UNTOLD not in each.notes for each in proposals)
        said = f"A proposal was written for {written} of {len(rows)}" if taken else "Your NSM was kept"
        run.message += f" {said}: see Proposals."
