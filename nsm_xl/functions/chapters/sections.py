"""Worksheet functions for the closed-form checks of a beam's cross-section."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from ...algebra.symbolic import Condition, Values, given
from ...errors import InputError, NsmError
from ...inputs.beams import LENGTHWISE, read_beam, refusal
from ...inputs.field import Field
from ...inputs.record import Record
from ...mechanics import cracking
from ...mechanics.beam import NONE
from ...mechanics.closed_form import flexure
from ...mechanics.closed_form.separation import EndCheck, end_check
from ...mechanics.closed_form.springs import Springs, fitted_range, springs, with_coefficient
from ...mechanics.rotation.member import greatest_permanent_moment, permanent_field
from ...mechanics.rotation.strengthening import least_end_moment
from ..function import Answer, Chapter, Kind


def moment(name: str, label: str, blank: str = "") -> Field:
    return Field(name, label, "kN·m", 0, 100000, blank=blank)


SECTIONS = Chapter(
    "Closed-form checks of a beam",
    moment("M_a", "Moment at the tip of the starter crack, at the NSM's end"),
    moment("M", "Service moment, the permanent moment included"),
    moment("M_p", "Permanent moment at the time of strengthening", "that of the permanent loads, or M_permanent"),
    Field("method", "Cap on c2 of the NSM", choices=("capped", "published"), blank="capped at 1, the safe side"),
)


@dataclass(frozen=True)
class ReadSection:
    """A record read for the closed form, with all that is to be said of any result from it."""

    record: Record
    springs: Springs
    notes: tuple[str, ...]

    def permanent_moment(self, M_p: float = NONE) -> float:
        """`M_p` (kN·m) if given, or else the member's own at mid-span, at its root or as a section; in N·mm."""
        beam = self.springs.beam
        if given(M_p):
            return 1e6 * M_p
        if beam.member_type != "section" and not given(beam.span):
            if beam.permanent_load:
                raise refusal(self.record, "span", f"is needed with {permanent_field(beam)}")
            return 0.0
        return greatest_permanent_moment(beam)

    def permanent_slip(self, M_p: float = NONE, name: str = "M_p") -> float:
        s = self.springs
        slip = flexure.permanent_slip(s, s.bare(), self.permanent_moment(M_p))
        if flexure.service_stress(s, slip) > s.beam.fy:
            raise refusal(
                self.record, name if given(M_p) else permanent_field(s.beam), "yields the steel of the bare beam"
            )
        return float(slip)

    def answer(self, value: Values, *flags: Condition, more: Iterable[Condition] = ()) -> Answer:
        beam = self.springs.beam
        fitted = fitted_range(beam) if beam.has_nsm else ()
        return Answer(value, flags=itertools.chain(cracking.tested_range(beam), fitted, flags, more), notes=self.notes)


def read_section(record: Record, without: Collection[str] = (), needs_nsm: bool = False) -> ReadSection:
    reading = read_beam(record, {*LENGTHWISE, *without})
    if reading.beam.has_sheet:
        raise refusal(record, "eb_plies", "the closed form does not cover a bonded sheet; use NSM_SIMULATION")
    if needs_nsm and not reading.beam.has_nsm:
        raise refusal(record, "nsm_type", "is needed: this is a check of NSM, and the beam has none")
    return ReadSection(record, springs(with_coefficient(reading.beam)), reading.notes)


def _end(record: Record, method: str, *without: str) -> tuple[ReadSection, EndCheck]:
    read = read_section(record, ("ffu", "nsm_fy", *without), needs_nsm=True)
    return read, end_check(read.springs, read.springs.bare(), method == "published")


def _second_opinion(read: ReadSection, end: EndCheck) -> Iterator[Condition]:
    """Only NSM_EXPLAIN runs this."""
    beam = read.springs.beam
    if given(beam.fy) and given(beam.ffu) and (given(beam.nsm_fy) or not beam.has_steel_nsm):
        with contextlib.suppress(NsmError):
            moment = least_end_moment(beam)
            text = f"the simulation starts to separate the cover at {moment / 1e6:.3g} kN·m, sooner than this check"
            yield Condition(moment >= 0.9 * end.greatest, "NSM", text)


def _elastic_at(M_a: float, end: EndCheck) -> Condition:
    holds = not 1e6 * M_a > end.yielding  # so that it holds when fy is left out
    return Condition(holds, "M_a", "yields the bare section, which fails the check whatever the ratio")


@SECTIONS.add(Kind.EACH, "G_a/G_max, which fails above 1")
def ccs_ratio(record: Record, M_a: float, method: str = "capped") -> Answer:
    """Energy released by cover separation at the NSM's end over that which the concrete resists (Shukri 2019)."""
    read, end = _end(record, method, "fy")
    return read.answer(end.ratio(1e6 * M_a), _elastic_at(M_a, end), more=_second_opinion(read, end))


@SECTIONS.add(Kind.WORD, '"OK" or "FAIL"')
def ccs_check(record: Record, M_a: float, method: str = "capped") -> Answer:
    """Nominal cover-separation check. It also fails where M_a yields the bare section."""
    read, end = _end(record, method)
    return read.answer(
        "OK" if 1e6 * M_a <= end.greatest * (1 + 1e-12) else "FAIL",
        _elastic_at(M_a, end),
        more=_second_opinion(read, end),
    )


@SECTIONS.add(Kind.EACH, "kN·m")
def ccs_moment(record: Record, method: str = "capped") -> Answer:
    """The greatest nominal moment at the NSM's end that neither separates the cover nor yields the bare section."""
    read, end = _end(record, method)
    return read.answer(end.greatest / 1e6, more=_second_opinion(read, end))


def _at_crushing(record: Record, M_p: float) -> tuple[ReadSection, flexure.Capacity, list[Condition]]:
    read = read_section(record)
    s, delta_p = read.springs, read.permanent_slip(M_p)
    capacity = flexure.capacity(s, flexure.slack(s, s.bare(), delta_p) if s.beam.has_nsm else None)
    return read, capacity, list(flexure.stress_range(s, capacity))


@SECTIONS.add(Kind.EACH, "kN·m")
def moment_capacity(record: Record, M_p: float = NONE) -> Answer:
    """Nominal moment capacity of a strengthened or bare section (Shukri 2019). It does not check cover separation."""
    read, capacity, flags = _at_crushing(record, M_p)
    return read.answer(capacity.moment / 1e6, *flags)


@SECTIONS.add(Kind.WORD, "a phrase")
def capacity_mode(record: Record, M_p: float = NONE) -> Answer:
    """What governs NSM_MOMENT_CAPACITY: crushing before or after the steel yields, or rupture of the NSM."""
    read, capacity, flags = _at_crushing(record, M_p)
    return read.answer(capacity.governs, *flags)


@SECTIONS.add(Kind.EACH, "mm")
def crack_width(record: Record, M: float, M_p: float = NONE) -> Answer:
    """Crack width in service at the steel's level (Shukri 2019). It reads low: 0.19 mm on a tested beam with 0.34. It
    is not a code's, and is 0.4 to 0.7 of w_k."""
    read = read_section(record, ("ffu",))
    s, permanent = read.springs, read.permanent_moment(M_p)
    if permanent > 1e6 * M * (1 + 1e-12):
        raise InputError("M", f"must include the permanent moment, {permanent / 1e6:.4g} kN·m, but is less")
    cracked = s.strengthened()
    if s.beam.has_steel_nsm and flexure.nsm_service_stress(s, cracked, 1e6 * M, permanent) > s.beam.nsm_fy:
        raise InputError("M", "yields the NSM steel, and the formula holds only while it is elastic")
    slip = flexure.service_slip(s, cracked, 1e6 * M, permanent, read.permanent_slip(M_p))
    width = flexure.crack_width(s, slip, flexure.service_stress(s, slip))
    if isinstance(width, str):
        raise InputError("M", "yields the steel, and the formula holds only while it is elastic")
    return read.answer(width)


@SECTIONS.add(Kind.EACH, "mm")
def failure_crack_width(record: Record, M_p: float = NONE) -> Answer:
    """Crack width at failure, when the concrete crushes (Shukri 2019). Not for comparing with a service limit."""
    read, capacity, flags = _at_crushing(record, M_p)
    return read.answer(flexure.failure_crack_width(read.permanent_slip(M_p), capacity), *flags)
