"""Checks a member on its own basis: a record in, and a verdict out, with each check and what would mend it."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

import numpy as np

from ..algebra.phrases import Phrase
from ..algebra.symbolic import Condition, Doubt, Values, given
from ..design.calculation import Calculation
from ..design.checks import FAIL, PASS, Length, Sentence
from ..design.declared import CHECKS
from ..design.outcomes import Outcome, governing, outcomes
from ..design.single import methods
from ..design.single.design import Findings, findings
from ..design.single.lesser import first_words
from ..inputs.beams import Reading, typed_beam
from ..inputs.cells import Cell
from ..inputs.customary import INCH, in_us_words
from ..inputs.designs import LIVE, basis_of, read_design
from ..inputs.field import Field
from ..inputs.fields import ALL_FIELDS
from ..inputs.record import Record, scaled
from ..inputs.unread import load_warning, not_read_note
from ..mechanics.closed_form.springs import with_coefficient

NO_VERDICT, NOT_RUN = "NO VERDICT", "NOT RUN"
WARNING = "Warning:"
"""It starts a note that a checker must clear before signing."""

UNBOUNDED = 1e99
"""What a cell holds for the utilisation of a check that has nothing to offer, since it cannot hold infinity."""

RESULTS = (
    Field("verdict", "Verdict", text=True),
    Field("utilisation", "Greatest utilisation"),
    Field("governing", "Governing check", text=True),
    Field("notes", "Notes", text=True),
    *(Field(name, f"Utilisation: {name.replace('_', ' ')}") for name in CHECKS),
)


def calculate(inputs: Mapping[str, Values]) -> Calculation:
    """The design calculation for inputs in N and mm, which may be symbols."""
    with np.errstate(all="ignore"):  # in branches that do not apply
        return methods.calculate(typed_beam(inputs), basis_of(inputs))


def printable(value: float) -> float:
    """A solver's figure becomes an input of the calculation, so it is cut to what a sheet can show of it."""
    return float(f"{value:.5g}")


def read(record: Record, without: Collection[str] = ()) -> Reading:
    """A design as it is calculated: NSM that no fitted line covers takes its bond coefficient from its prism."""
    reading = read_design(record, without)
    beam = reading.beam
    if beam.has_sheet or "nsm_c2" in reading.values or not given(c_2 := with_coefficient(beam).nsm_c2):
        return reading
    remark = "The NSM's bond coefficient was found from its prism, for this NSM alone"
    return replace(reading, values=reading.values | {"nsm_c2": printable(c_2)}, remarks=(*reading.remarks, remark))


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


def _noted(flag: Condition) -> str:
    if not isinstance(flag, Doubt):
        return str(flag)
    return Phrase(f"{WARNING} ", str(flag) if flag.field == "own_weight" else flag.text)


def is_loaded(values: Mapping[str, object]) -> bool:
    return values.get("design_code", "research") != "research" or any(name in values for name in LIVE)


class Checked:
    """A member that has been checked. `no_verdict` says why it has none, if so."""

    def __init__(self, reading: Reading) -> None:
        self.reading, self.basis = reading, methods.METHODS[str(reading.values.get("design_code", "research"))]
        self.no_verdict = "" if is_loaded(reading.values) else "No live load is given"
        self.no_verdict = "The checks do not cover a bonded sheet" if reading.beam.has_sheet else self.no_verdict
        inputs = scaled(reading.values, ALL_FIELDS)
        self.calculation = (
            Calculation()
            if reading.beam.has_sheet
            else calculate({name: v if isinstance(v, str) else np.float64(v) for name, v in inputs.items()})
        )
        self.outcomes = [] if self.no_verdict else outcomes(self.calculation.checks)

    @property
    def found(self) -> Findings:
        return findings(self.calculation)

    @property
    def failures(self) -> list[Outcome]:
        return [each for each in self.outcomes if each.status == FAIL]

    @property
    def verdict(self) -> str:
        return NO_VERDICT if self.no_verdict else FAIL if self.failures else PASS

    @functools.cached_property
    def by_name(self) -> dict[str, Outcome]:
        return {each.name: each for each in self.outcomes}

    def mend(self, outcome: Outcome) -> str:
        if outcome.status != FAIL:
            return ""
        if parts := [part for part in outcomes(outcome.check.parts) if part.status == FAIL]:
            worst = governing(parts)
            return f"{worst.check.title[0].lower()}{worst.check.title[1:]}: {self.mend(worst)}"
        us = self.reading.values.get("print_units") == "US"
        return spoken(outcome.check.mend, lambda number: number, inches if us else millimetres)

    def notes(self) -> list[str]:
        """What fails and would mend it; what was not read; the flags; and what a verdict with no code leaves out."""
        notes = [self.no_verdict] if self.no_verdict else [f"{each.name}: {self.mend(each)}" for each in self.failures]
        flags = [_noted(flag) for flag in self.calculation.flags if not flag.holds and not self.no_verdict]
        research = not self.no_verdict and self.basis is methods.METHODS["research"]
        caveat = ["Research basis, not a design code: shear and deflection are not checked"] * research
        lost = load_warning(self.reading.unread) if self.verdict == PASS else []
        notes += [*not_read_note(self.reading.unread), *lost, *self.reading.remarks, *flags, *caveat]
        if not self.no_verdict and (first := first_words(self.calculation)):
            notes.insert(0, first)
        return [in_us_words(note, 4) for note in notes] if self.reading.values.get("print_units") == "US" else notes

    def results(self) -> dict[str, Cell]:
        """Each of `RESULTS`; None for a check that does not apply."""
        worst = governing(self.outcomes) if self.outcomes else None
        return {
            "verdict": self.verdict,
            "utilisation": worst.utilisation if worst else None,
            "governing": worst.name if worst else None,
            "notes": ". ".join(self.notes()),
            **{name: self.by_name[name].utilisation if name in self.by_name else None for name in CHECKS},
        }


def check(record: Record, without: Collection[str] = ()) -> Checked:
    return Checked(read(record, without))
