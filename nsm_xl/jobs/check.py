"""Checks one section of a member on its own basis."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from ..algebra.symbolic import Values, broken, given
from ..design.calculation import Calculation
from ..design.outcomes import outcomes
from ..design.single import methods
from ..design.single.design import Findings, findings
from ..design.single.lesser import first_words
from ..inputs.beams import Reading, refusal, typed_beam
from ..inputs.designs import LIVE, basis_of, read_design
from ..inputs.fields import ALL_FIELDS
from ..inputs.record import Record, scaled
from ..mechanics.closed_form.springs import with_coefficient
from ..model.member import Member
from .single_span import as_member
from .verdicts import Judged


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


def is_loaded(values: Mapping[str, object]) -> bool:
    return values.get("design_code", "research") != "research" or any(name in values for name in LIVE)


class Checked(Judged):
    """A single span or a section, checked where its moment is greatest."""

    reading: Reading

    def __init__(self, reading: Reading) -> None:
        no_verdict = "" if is_loaded(reading.values) else "No live load is given"
        no_verdict = "The checks do not cover a bonded sheet" if reading.beam.has_sheet else no_verdict
        inputs = scaled(reading.values, ALL_FIELDS)
        self.calculation = (
            Calculation()
            if reading.beam.has_sheet
            else calculate({name: v if isinstance(v, str) else np.float64(v) for name, v in inputs.items()})
        )
        judged = Calculation() if no_verdict else self.calculation
        super().__init__(reading, outcomes(judged.checks), broken(judged.flags), no_verdict)

    @property
    def found(self) -> Findings:
        return findings(self.calculation)

    @property
    def member(self) -> Member:
        """To be drawn and measured."""
        return as_member(self.reading)

    @property
    def has_length(self) -> bool:
        return self.reading.beam.member_type != "section"

    @property
    def moments(self) -> tuple[float, float]:
        M_Ed = float(self.by_name["flexure"].demand)
        return (0.0, M_Ed) if self.reading.beam.nsm_position == "top" else (M_Ed, 0.0)

    def first_words(self) -> str:
        return first_words(self.calculation)

    def need_a_verdict(self, record: Record) -> None:
        if self.reading.beam.has_sheet:
            raise refusal(record, "eb_plies", "the design checks do not cover a bonded sheet")
        if self.no_verdict:
            raise refusal(record, "live_load", "is needed for a verdict, or another live load, or M_Ed")


def check(record: Record, without: Collection[str] = ()) -> Checked:
    return Checked(read(record, without))
