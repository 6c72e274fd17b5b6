"""A member's verdict, with each check and what would mend it, however it was checked."""

from __future__ import annotations

import abc
import functools
import math
from collections.abc import Callable, Sequence

from ..algebra.phrases import Phrase, listing
from ..algebra.symbolic import Condition, Doubt, Values
from ..design.checks import FAIL, PASS, Length, Sentence
from ..design.declared import CHECKS
from ..design.outcomes import Outcome, governing, outcomes
from ..inputs.along import MemberReading
from ..inputs.beams import Reading
from ..inputs.cells import Cell
from ..inputs.customary import INCH, in_us_words
from ..inputs.field import Field
from ..inputs.record import Record
from ..inputs.unread import not_read_note
from ..model.member import Member

NO_VERDICT, NOT_RUN = "NO VERDICT", "NOT RUN"
WARNING = "Warning:"
"""It starts a note that a checker must clear before signing."""

UNBOUNDED = 1e99
"""What a cell holds for the utilisation of a check that has nothing to offer, since it cannot hold infinity."""

_FIRST_CHECKS = CHECKS.index("outer_layer") + 1
VERDICT_COLUMNS = (
    Field("verdict", "Verdict", text=True),
    Field("utilisation", "Greatest utilisation"),
    Field("governing", "Governing check", text=True),
    Field("notes", "Notes", text=True),
    *(Field(name, f"Utilisation: {name.replace('_', ' ')}") for name in CHECKS[:_FIRST_CHECKS]),
    Field("warning", "Has a warning that a checker must clear", text=True),
    Field("governing_at", "Place of the governing check", "mm"),
    Field("governing_case", "Its load case", text=True),
    Field("M_sagging", "Greatest design moment in sagging", "kN·m"),
    Field("M_hogging", "Greatest design moment in hogging", "kN·m"),
    *(Field(name, f"Utilisation: {name.replace('_', ' ')}") for name in CHECKS[_FIRST_CHECKS:]),
)
"""The columns of a table of verdicts. Users refer to them by position, so a new one comes last."""


def millimetres(length: float, up: bool) -> str:
    return f"{math.ceil(length - 1e-9) if up else math.floor(length + 1e-9)} mm"


def inches(length: float, up: bool) -> str:
    hundredths = 100 * length / INCH
    return f"{(math.ceil(hundredths - 1e-9) if up else math.floor(hundredths + 1e-9)) / 100:g} in"


def spoken(
    sentence: Sentence, value: Callable[[Values], Values], length: Callable[[float, bool], str] = millimetres
) -> str:
    def part(each: Values) -> str:
        if not isinstance(each, Length):
            return f"{said:g}" if isinstance(said := value(each), float) else str(said)
        size = value(each.value)
        return "" if isinstance(size, str) or not math.isfinite(size) else length(size, each.up)

    return "".join(map(part, sentence))


class Judged(abc.ABC):
    """`flags` are those that are raised, and `no_verdict` says why it has none, if so."""

    def __init__(
        self, reading: Reading | MemberReading, found: list[Outcome], flags: Sequence[Condition], no_verdict: str = ""
    ) -> None:
        self.reading, self.outcomes, self.flags, self.no_verdict = reading, found, flags, no_verdict

    @property
    @abc.abstractmethod
    def member(self) -> Member: ...

    @property
    def has_length(self) -> bool:
        return True

    @property
    @abc.abstractmethod
    def moments(self) -> tuple[float, float]:
        """The greatest design moments (N·mm), in sagging and in hogging."""

    @abc.abstractmethod
    def first_words(self) -> str:
        """What its reader should know before all else, such as that no strengthening is needed."""

    def need_a_verdict(self, record: Record) -> None:  # noqa: B027
        """Refuses a record that has none."""

    @property
    def failures(self) -> list[Outcome]:
        return [each for each in self.outcomes if each.status == FAIL]

    @property
    def verdict(self) -> str:
        return NO_VERDICT if self.no_verdict else FAIL if self.failures else PASS

    @functools.cached_property
    def by_name(self) -> dict[str, Outcome]:
        return {each.name: each for each in self.outcomes}

    def said(self, sentence: Sentence) -> str:
        us = self.reading.values.get("print_units") == "US"
        return spoken(sentence, lambda number: number, inches if us else millimetres)

    def in_its_units(self, text: str) -> str:
        return in_us_words(text, 4) if self.reading.values.get("print_units") == "US" else text

    def mend(self, outcome: Outcome) -> str:
        if outcome.status != FAIL:
            return ""
        if parts := [part for part in outcomes(outcome.check.parts) if part.status == FAIL]:
            worst = governing(parts)
            return Phrase(f"{worst.check.title[0].lower()}{worst.check.title[1:]}: ", self.mend(worst))
        return self.said(outcome.check.mend)

    def failure_note(self, outcome: Outcome) -> str:
        return Phrase(f"{outcome.name}: ", self.mend(outcome))

    def warnings(self) -> list[str]:
        """What a checker must clear before signing. With any, a pass is amber."""
        doubts = (flag for flag in self.flags if isinstance(flag, Doubt))
        texts = [*self.reading.doubts, *(str(flag) if flag.field == "own_weight" else flag.text for flag in doubts)]
        return [self.in_its_units(text) for text in texts]

    def notes(self) -> list[str]:
        """What fails and would mend it; the warnings; how it was read; and what a verdict with no code leaves out."""
        first = self.no_verdict or self.first_words()
        notes = [*([first] if first else []), *map(self.failure_note, self.failures)]
        notes += [
            *not_read_note(self.reading.unread),
            *(f"{WARNING} {text}" for text in self.warnings()),
            *self.reading.remarks,
        ]
        notes += [str(flag) for flag in self.flags if not isinstance(flag, Doubt)]
        if not self.no_verdict and self.reading.values.get("design_code", "research") == "research":
            notes.append("Research basis, not a design code: shear and deflection are not checked")
        return list(map(self.in_its_units, notes))

    def results(self) -> dict[str, Cell]:
        """Each of `VERDICT_COLUMNS`; None for one that does not apply."""
        found: dict[str, Cell] = dict.fromkeys(result.name for result in VERDICT_COLUMNS)
        found |= {"verdict": self.verdict, "notes": str(listing(self.notes(), ". "))}
        if not self.outcomes:
            return found
        worst, (sagging, hogging) = governing(self.outcomes), self.moments
        found |= {"utilisation": worst.utilisation, "governing": worst.name}
        found |= {"warning": "yes" if self.warnings() else "no"}
        found |= {"M_sagging": round(sagging / 1e6, 3), "M_hogging": round(hogging / 1e6, 3)}
        if site := worst.check.site:
            found |= {"governing_at": round(site.x, 1), "governing_case": site.case or None}
        return found | {each.name: each.utilisation for each in self.outcomes}
