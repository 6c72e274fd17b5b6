"""From a form or a table to its drawings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...design.checks import PASS
from ...design.outcomes import governing
from ...errors import FileError, NsmError, reason_for
from ...inputs.book import BEAM_FORMS, Book, OpenBook, form_record, kind_of
from ...inputs.design_forms import to_be_printed
from ...inputs.record import Record
from ...inputs.schedule import Row, Schedule, named_schedule
from ...jobs.along import CheckedMember, judge
from ...jobs.batch import Progress
from ...jobs.quantities import Amounts, quantities
from ...jobs.verdicts import NOT_RUN, WARNING
from ..calculation.documents import left_in
from ..calculation.summary import Refused
from ..output import free_name, write_whole
from . import takeoff
from .dxf import drawings_dxf
from .pdf import drawings_pdf
from .site import STAMP, Subject, shear_sign_of, site_drawing

MOST_DRAWINGS = 200


def subject_of(record: Record) -> Subject:
    checked = judge(record)
    remarks = [checked.no_verdict] if checked.no_verdict else []
    if checked.failures:
        remarks.append(f"Fails: {'; '.join(each.check.title for each in checked.failures)}")
    elif checked.outcomes:
        worst = governing(checked.outcomes)
        remarks.append(f"{worst.check.title} governs, at {worst.utilisation:.2f}")
    remarks += [f"{WARNING} {text}" for text in checked.warnings()]
    signs = shear_sign_of(checked.found) if isinstance(checked, CheckedMember) else None
    return Subject(checked.member, checked.reading.values, checked.verdict, remarks, signs, bool(checked.warnings()))


@dataclass(frozen=True)
class DrawingSet:
    members: Sequence[Subject | Refused]

    @property
    def refused(self) -> list[Refused]:
        return [each for each in self.members if isinstance(each, Refused)]

    @property
    def subjects(self) -> list[Subject]:
        return [each for each in self.members if isinstance(each, Subject)]

    def stamped(self) -> str:
        count = sum(each.verdict != PASS for each in self.subjects)
        return f'Stamped "{STAMP.lower()}", for want of a pass: {count} of {len(self.subjects)}.' if count else ""

    def totals(self) -> takeoff.Listing:
        us = bool(self.subjects) and all(each.measures.us for each in self.subjects)

        def row(each: Subject | Refused) -> tuple[str, str, Amounts | str]:
            if isinstance(each, Refused):
                return each.name, NOT_RUN, each.reason
            return (
                each.name,
                each.worded_verdict,
                takeoff.NO_LENGTH if each.is_section else quantities(each.member, us).amounts,
            )

        return takeoff.schedule_totals(list(map(row, self.members)), us)

    def _front(self) -> takeoff.Listing | None:
        return self.totals() if len(self.members) > 1 or self.refused else None

    def pdf(self, progress: Progress = lambda done, count: None) -> bytes:
        return drawings_pdf(list(map(site_drawing, self.subjects)), self._front(), progress)

    def dxf(self, progress: Progress = lambda done, count: None) -> bytes:
        return drawings_dxf(list(map(site_drawing, self.subjects)), self._front(), progress)


def form_drawings(book: Book) -> DrawingSet:
    if kind_of(book) == "anchorage":
        raise FileError("An anchorage has no member to draw; its calculation sheet shows the grooves.")
    return DrawingSet([subject_of(to_be_printed(form_record(book), kind_of(book)))])


def _row_subject(row: Row) -> Subject | Refused:
    try:
        if row.error:
            raise row.error
        subject = subject_of(row.record)
    except Exception as error:  # whatever it is, the other rows must not be lost
        return Refused(row.name or row.place, reason_for(error))
    return replace(subject, values={"name": row.name or row.place, **subject.values})


def table_drawings(schedule: Schedule) -> DrawingSet:
    if schedule.count > MOST_DRAWINGS:
        raise FileError(f"The table has {schedule.count:,} members; the limit is {MOST_DRAWINGS} drawings. Split it.")
    return DrawingSet(list(map(_row_subject, schedule.rows())))


def draw_site(book: OpenBook) -> str:
    """The Drawing button, which writes both formats. Gives what to tell the user."""
    try:
        drawings = form_drawings(book) if kind_of(book) in BEAM_FORMS else table_drawings(named_schedule(book))
        beside = book.path or Path.home() / "nsm-xl"
        path = free_name(beside.with_name(f"{beside.stem} drawing.pdf"), ".dxf")
        write_whole(path, drawings.pdf(lambda done, count: book.progress(f"Drawing {done} of {count}")))
        write_whole(path.with_suffix(".dxf"), drawings.dxf())
        refused = f"Its first page says why {len(drawings.refused)} did not run." if drawings.refused else ""
        message = f"Written: {path}, and its .dxf\n{' '.join(filter(None, (drawings.stamped(), refused)))}".strip()
    except NsmError as error:
        message = f"No sheet was written. {error}"
    return left_in(book, message)
