"""Worksheet functions for the design of a whole member, to its code or on the research basis."""

from __future__ import annotations

from collections.abc import Collection

from ...algebra.symbolic import Label
from ...design.declared import CHECKS
from ...design.outcomes import Outcome, governing
from ...errors import InputError, InputErrors
from ...inputs.beams import refusal
from ...inputs.cells import NOT_AVAILABLE, Cell, Grid
from ...inputs.field import Field
from ...inputs.record import Record
from ...inputs.unread import lost_loads
from ...jobs import size as sizing
from ...jobs.along import judge
from ...jobs.check import Checked, check
from ...jobs.verdicts import UNBOUNDED, Judged
from ...mechanics.beam import NONE
from ..function import Answer, Chapter, Kind, Range
from .sections import moment


class _CheckName(Field):
    """Its choices are too many for a tool-tip."""

    @property
    def help(self) -> str:
        return f'{self.label}, such as "flexure" or "shear"; NSM_CHECKS lists them. If left out: {self.blank}.'


MEMBERS = Chapter(
    "Design of a member",
    _CheckName("check", "Name of a check", choices=CHECKS, blank="the one that governs"),
    Field("term", "Deflection under ACI", choices=("live", "long"), blank="live"),
    moment("M_Ed", "Factored moment that the member must carry, by scaling its live load", "that of its loads"),
    Range("sizes", "A header row (nsm_type, d_nsm, t_nsm, h_nsm) and a row for each size", blank="ten usual sizes"),
)
_ENDS = frozenset({"nsm_end", "nsm_length", "M_end"})
_BENDING = _ENDS | {"clear_cover", "V_Ed", "d_link", "s_link", "fyw"}


def _checked(record: Record, without: Collection[str] = ()) -> Checked:
    checked = check(record, without)
    checked.need_a_verdict(record)
    return checked


def _judged(record: Record) -> Judged:
    checked = judge(record)
    checked.need_a_verdict(record)
    return checked


def _wholly_loaded(record: Record) -> Judged:
    """For a result that is one word or figure, and so has no room for a warning."""
    checked = _judged(record)
    if loads := lost_loads(checked.reading.unread):
        cause = "may be a load or a force, and is not read; give it a field's name, or add (own) to its label"
        raise InputErrors(*(InputError(label, cause) for label in loads))
    return checked


CHECKS_HEADER = ("check", "demand", "limit", "unit", "utilisation", "result", "what would mend it")


def check_row(checked: Judged, each: Outcome) -> list[Cell]:
    scale = Label("", each.check.unit).scale
    sides: list[Cell] = [
        float(side) / scale if not isinstance(side, str) and side == side else "" for side in (each.demand, each.limit)
    ]
    return [each.name, *sides, each.check.unit, min(each.utilisation, UNBOUNDED), each.status, str(checked.mend(each))]


def warning_rows(checked: Judged, width: int) -> Grid:
    rows = (["warning", "", "", "", "", "WARNING", str(text)] for text in checked.warnings())
    return [[*row, *("" for _ in range(len(row), width))] for row in rows]


def _part(record: Record, name: str, without: Collection[str], *codes: str) -> tuple[Outcome, tuple[str, ...]]:
    """One check of a member, which needs only some of its fields."""
    checked = _checked(record, without)
    if codes and checked.reading.values.get("design_code") not in codes:
        raise refusal(record, "design_code", f"must be {' or '.join(codes)} for this function")
    if name not in checked.by_name:
        raise refusal(record, "member_type", "is a section, which has no span to deflect")
    return checked.by_name[name], checked.reading.notes


@MEMBERS.add(Kind.WORD, '"PASS" or "FAIL"')
def verdict(record: Record) -> Answer:
    """The verdict of a member's checks, to its design_code. NSM_EXPLAIN says what fails and what would mend it."""
    checked = _wholly_loaded(record)
    return Answer(checked.verdict, notes=checked.notes())


@MEMBERS.add(Kind.EACH, "demand over limit; #N/A if the check does not apply, and 1E+99 if its limit is nothing")
def utilisation(record: Record, check: str = "") -> Answer:
    """The greatest utilisation of a member's checks, or that of one of them. Above 1 it fails."""
    checked = _wholly_loaded(record)
    if check and check not in checked.by_name:
        return Answer(NOT_AVAILABLE, notes=[f"{check} does not apply to this member", *checked.reading.notes])
    outcome = checked.by_name[check] if check else governing(checked.outcomes)
    return Answer(min(outcome.utilisation, UNBOUNDED), notes=checked.notes())


@MEMBERS.add(
    Kind.TABLE, "a header, and a row for each check: demand, limit, unit, utilisation, result, mend; then the warnings"
)
def checks(record: Record) -> Answer:
    """Every check that applies to a member, and what would mend those that fail."""
    checked = _judged(record)
    table: Grid = [list(CHECKS_HEADER), *(check_row(checked, each) for each in checked.outcomes)]
    table += warning_rows(checked, len(CHECKS_HEADER))
    return Answer(table, notes=checked.notes())


@MEMBERS.add(Kind.EACH, "kN·m")
def design_moment(record: Record) -> Answer:
    """The greatest factored moment of a member's loads: M_Ed, or M_u."""
    outcome, notes = _part(record, "flexure", _BENDING)
    return Answer(outcome.demand / 1e6, notes=notes)


@MEMBERS.add(Kind.EACH, "kN·m")
def moment_resistance(record: Record) -> Answer:
    """The design moment of resistance, M_Rd or phi Mn, with the FRP put on under the permanent load."""
    checked = check(record, _BENDING | {"M_live"})
    if checked.reading.beam.has_sheet:
        raise refusal(record, "eb_plies", "the design checks do not cover a bonded sheet")
    return Answer(checked.found.capacity / 1e6, notes=checked.reading.notes)


@MEMBERS.add(Kind.EACH, "kN")
def design_shear(record: Record) -> Answer:
    """The factored shear at the effective depth from the support, to Eurocode 2 or ACI."""
    outcome, notes = _part(record, "shear", _BENDING - {"V_Ed"}, "EC2", "ACI")
    return Answer(outcome.demand / 1e3, notes=notes)


@MEMBERS.add(Kind.EACH, "kN")
def shear_resistance(record: Record) -> Answer:
    """The design shear resistance, V_Rd or phi Vn, of the concrete and links. The NSM adds nothing."""
    without = _ENDS | {"clear_cover", "V_Ed", "span", "M_permanent", "M_live"}
    outcome, notes = _part(record, "shear", without, "EC2", "ACI")
    return Answer(outcome.limit / 1e3, notes=notes)


@MEMBERS.add(Kind.EACH, "mm")
def design_crack_width(record: Record) -> Answer:
    """Crack width w_k under the quasi-permanent load, to Eurocode 2, 7.3.4."""
    outcome, notes = _part(record, "crack_width", _BENDING, "EC2")
    return Answer(outcome.demand, notes=notes)


@MEMBERS.add(Kind.EACH, "mm")
def deflection(record: Record, term: str = "live") -> Answer:
    """Deflection at mid-span or the tip. To Eurocode 2 it is long-term; to ACI, of the live load or long-term."""
    long_term = term == "long" and check(record, _BENDING).reading.values.get("design_code") == "ACI"
    outcome, notes = _part(record, "deflection_long" if long_term else "deflection", _BENDING, "EC2", "ACI")
    return Answer(outcome.demand, notes=notes)


@MEMBERS.add(Kind.EACH, "mm; #N/A if no end will do")
def furthest_end(record: Record) -> Answer:
    """The furthest that the NSM may stop from the supports, or from a cantilever's tip."""
    checked = _checked(record, {"nsm_end"})
    if not checked.reading.beam.has_nsm:
        raise refusal(record, "nsm_type", "is needed: the member has no NSM")
    if checked.found.furthest is None:
        raise refusal(record, "member_type", "is a section, whose ends are given by nsm_length and M_end")
    furthest = checked.found.furthest
    if isinstance(furthest, str):
        return Answer(NOT_AVAILABLE, notes=["no end passes the checks of the ends", *checked.reading.notes])
    return Answer(furthest, notes=checked.reading.notes)


@MEMBERS.add(Kind.TABLE, "a header and a row for each layout, or lines that name the checks which stop them all")
def size(record: Record, M_Ed: float = NONE, sizes: object = None) -> Answer:
    """The NSM layouts that pass every check, lightest first; under a design_code, with spacing and furthest end."""
    found = sizing.size(record, M_Ed, sizes)
    return Answer(found.table(), notes=found.notes)
