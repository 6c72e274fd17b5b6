"""Checks a member along its length, and gives any record the check that is its own."""

from __future__ import annotations

import functools
from dataclasses import replace

from ..algebra.phrases import Phrase, Quantity
from ..design.advice import NOT_NEEDED, NOT_NEEDED_WITH_NSM
from ..design.along.assessment import Assessment, Worked
from ..design.along.stops import short_row
from ..design.checks import Length
from ..design.outcomes import Outcome, outcomes
from ..inputs.along import MemberReading, is_along, read_member
from ..inputs.beams import Reading
from ..inputs.fields import ALL_FIELDS
from ..inputs.record import Record
from ..model.member import Member
from .check import Checked, check, read
from .verdicts import Judged

_LABELS = {name: field.printed for name, field in ALL_FIELDS.items()}


class CheckedMember(Judged):
    reading: MemberReading

    def __init__(self, reading: MemberReading) -> None:
        self.found = Assessment(reading.member)
        super().__init__(reading, outcomes(placed.check for placed in self.found.checks.values()), self.found.flags)

    @property
    def member(self) -> Member:
        return self.reading.member

    @functools.cached_property
    def bare(self) -> CheckedMember:
        """The member as it stands, with no NSM."""
        return CheckedMember(replace(self.reading, member=replace(self.member, runs=()))) if self.member.runs else self

    def first_words(self) -> str:
        if self.member.runs and (self.found.needs_its_nsm or self.bare.failures):
            return ""
        return NOT_NEEDED_WITH_NSM if self.member.runs else "" if self.failures else NOT_NEEDED

    @functools.cached_property
    def _short_row(self) -> str:
        if not (found := short_row(self.found)):
            return ""
        row, length = found
        bars = f"the {row.face} bars ({row.row})" if row.row else f"the {row.face} bars"
        return Phrase(f"{bars} stop ", self.said([Length(length)]), " too soon; ")

    def mend(self, outcome: Outcome) -> str:
        mend = super().mend(outcome)
        return Phrase(self._short_row, mend) if mend and outcome.name == "flexure" else mend

    def failure_note(self, outcome: Outcome) -> str:
        if not (site := outcome.check.site):
            return super().failure_note(outcome)
        place = Quantity(round(site.x), "mm")
        return Phrase(f"{outcome.name} at ", place, f" ({site.part})" if site.part else "", ": ", self.mend(outcome))

    def notes(self) -> list[str]:
        forces = self.member.forces
        return [*super().notes(), *([f"{forces.words[0]}. Deflection and uplift are not checked"] if forces else [])]

    @property
    def moments(self) -> tuple[float, float]:
        sagging, hogging = self.found.sampled.M.max(axis=1)
        return float(sagging), float(hogging)

    def working(self) -> list[Worked]:
        return self.found.working(_LABELS)


def check_member(record: Record) -> CheckedMember:
    """Along its length, even if the check of one section could take it."""
    return CheckedMember(read_member(record))


def judge(record: Record) -> Checked | CheckedMember:
    return check_member(record) if is_along(record) else check(record)


def read_any(record: Record) -> Reading | MemberReading:
    return read_member(record) if is_along(record) else read(record)
