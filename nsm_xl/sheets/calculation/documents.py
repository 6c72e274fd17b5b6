"""From any workbook or table to its calculation sheets; and the Calculation sheet button."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...errors import FileError, NsmError, reason_for
from ...inputs.along import is_along
from ...inputs.book import BEAM_FORMS, Book, OpenBook, first_cell, form_record, kind_of
from ...inputs.design_forms import to_be_printed
from ...inputs.schedule import Row, Schedule, named_schedule
from ...inputs.unread import not_read_note
from ...jobs.along import check_member
from ...jobs.batch import Progress
from ..output import free_name, write_whole
from ..parts import form
from ..parts.changes import patch_at, write
from ..parts.runs import leave_message
from ..typesetting import missing_fonts
from .along.sheet import MemberSheet
from .cells.xlsx import table_workbook, template_workbook
from .filled import Filled, filled_anchorage, filled_beam
from .overview import Listed, listed
from .print.pdf import calculation_pdf
from .refusals import in_its_own_words
from .summary import Refused

MOST_SHEETS = 200
FORMS = ("anchorage", *BEAM_FORMS)


@dataclass(frozen=True)
class Dossier:
    """The calculations of one form, or of a table named `source`."""

    beams: Sequence[Filled | MemberSheet | Refused]
    source: str | None = None

    @functools.cached_property
    def lines(self) -> list[Listed]:
        return list(map(listed, self.beams))

    @property
    def refused(self) -> list[Refused]:
        return [Refused(line.name, line.remark) for line in self.lines if not line.ran]

    def unprintable(self) -> str:
        """A warning if the PDF has boxes for some of what the user typed, or else nothing."""
        typed = (text for line in self.lines for text in (line.name, line.remark, *line.block, *line.remarks))
        return missing_fonts("".join([self.source or "", *typed]))

    def pdf(self, progress: Progress = lambda done, count: None, brief: bool = False) -> bytes:
        return calculation_pdf(self.beams, self.lines, self.source, progress, brief)

    def workbook(self, progress: Progress) -> bytes:
        if self.source is None and isinstance(first := self.beams[0], Filled):
            return template_workbook(first)
        return table_workbook(self.beams, self.lines, self.source or "", progress)


def form_sheets(book: Book) -> Dossier:
    kind, record = kind_of(book), form_record(book)
    if kind == "anchorage":
        return Dossier([filled_anchorage(record)])
    return Dossier([filled_beam(to_be_printed(record, kind))])


def _row_sheet(row: Row) -> Filled | MemberSheet | Refused:
    try:
        if row.error:
            raise row.error
        return MemberSheet(check_member(row.record)) if is_along(row.record) else filled_beam(row.record)
    except Exception as error:  # whatever it is, the other rows must not be lost
        return Refused(row.name or row.place, reason_for(error))


class _RowSheets(Sequence[Filled | MemberSheet | Refused]):
    """Each is worked out when it is asked for and not kept, so that a long table takes no more memory."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: Any) -> Any:
        return _RowSheets(self._rows[index]) if isinstance(index, slice) else _row_sheet(self._rows[index])


def table_sheets(schedule: Schedule, source: str) -> Dossier:
    if schedule.count > MOST_SHEETS:
        raise FileError(
            f"{source} has {schedule.count:,} beams; the limit is {MOST_SHEETS} sheets in a file. Split it."
        )
    return Dossier(_RowSheets(list(schedule.rows())), source)


def _agree(book: OpenBook, filled: Filled) -> str:
    """A format-1 template may hold a simulated moment, which no longer counts. The cells of any earlier format may
    lack a check that the sheet has, and then the user must be told. They cannot take a verdict back after an edit, so
    none that agrees is left in them."""
    if "last_simulated_separation" in book.names():
        write(book, [patch_at(book, "last_simulated_separation", [[None]])])
    if "verdict" not in book.names() or first_cell(book, "verdict") == filled.verdict:
        return f" Verdict: {filled.verdict}." if "sheet_fresh" in book.names() else ""
    return f" Its verdict is {filled.verdict}, not that of this workbook's cells; copy the inputs to a new template."


def print_sheet(book: OpenBook) -> str:
    """The Calculation sheet button. Gives what to tell the user."""
    try:
        verdict = ""
        if kind_of(book) in FORMS:
            with in_its_own_words(book):
                sheets = form_sheets(book)
            assert isinstance(sheets.beams[0], Filled)
            verdict = _agree(book, sheets.beams[0])
        else:
            source = book.path.name if book.path else "the schedule"
            sheets = table_sheets(named_schedule(book), source)
        path = free_name((book.path or Path.home() / "nsm-xl calculation").with_suffix(".pdf"))
        write_whole(path, sheets.pdf(lambda done, count: book.progress(f"Sheet {done} of {count}")))
        unread = dict.fromkeys(label for line in sheets.lines for label in line.unread)
        refused = f"Its summary says why {len(sheets.refused)} did not run." if sheets.refused else ""
        notes = (verdict.strip(), refused, *(f"{note}." for note in not_read_note(unread)), sheets.unprintable())
        message = f"Written: {path}\n{' '.join(filter(None, notes))}".strip()
    except NsmError as error:
        message = f"No sheet was written. {error}"
    return left_in(book, message)


def left_in(book: OpenBook, message: str) -> str:
    """Leaves a printing button's message in the workbook."""
    with contextlib.suppress(NsmError):  # a protected sheet
        form.remember(book, "sheet")
    for name in {"sheet_message", "schedule_message"} & book.names():
        leave_message(book, name, message, ("Written", "No sheet", "Last run", "Not run", "Press"))
    return message
