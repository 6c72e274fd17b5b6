"""Worksheet functions for the checks of one section to ACI 440.2R-17."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...algebra.symbolic import Values, given
from ...design.calculation import Calculation
from ...design.checks import FAIL, Check
from ...design.codes.aci.flexure import bare_strength
from ...design.codes.aci.service import Stresses
from ...design.codes.nsm import grooves
from ...design.codes.nsm.frp import Frp
from ...design.sections import section_of
from ...design.single import guide
from ...errors import InputError
from ...inputs.beams import refusal
from ...inputs.cells import Grid
from ...inputs.designs import basis_of
from ...inputs.fields import ACI_OPTIONS
from ...inputs.reader import Reader
from ...inputs.record import Record
from ...mechanics.beam import NONE
from ...mechanics.statics import greatest_moment_at
from ...model.beam import Beam
from ..function import Answer, Chapter, Kind
from .sections import moment, read_section

ACI_SECTION = Chapter(
    "A section to ACI 440.2R-17",
    moment("M_D", "Dead moment, unfactored"),
    moment("M_L", "Live moment, unfactored"),
    moment("M_i", "Moment on the beam when the FRP is installed", "that of permanent_load, or else M_D"),
)
_PERMANENT = ("permanent_load", "w_permanent", "M_permanent")


@dataclass(frozen=True)
class _Read:
    beam: Beam
    piece: Values
    section: guide.GuideSection
    frp: Frp
    sustained_live: Values
    notes: list[str]

    def stresses(self, M_D: float, M_L: float) -> Stresses:
        return self.section.stresses(1e6 * (M_D + M_L))

    def checks(self, M_D: float, M_L: float) -> list[Check]:
        """The four of strength and service, and then the concrete's stress, its strength and the groove's cover."""
        section, beam = self.section, self.beam
        bare = bare_strength(section.section).capacity
        checks = guide.load_checks(section, bare, 1e6 * M_D, 1e6 * M_L, self.sustained_live)
        return [*checks, guide.as_aci(grooves.substrate_check(beam)), grooves.cover_check(beam)]


def _section(record: Record, M_i: float, name: str = "M_D", otherwise: float = NONE) -> _Read:
    """Without `M_i` the moment at installation is the permanent load's; or, with no such load, `otherwise`."""
    read, options = read_section(record, needs_nsm=True), Reader(record)
    beam = read.springs.beam
    if beam.has_steel_nsm:
        raise refusal(record, "nsm_type", "the ACI guide covers FRP, not NSM steel")
    options.read(*(field.name for field in ACI_OPTIONS), "sustained_live", "unloading", *_PERMANENT)
    options.stop_if_wrong()
    if not given(M_i) and given(otherwise) and not (options.values.keys() & _PERMANENT or read.permanent_moment()):
        M_i, name = otherwise, "M_D"
    read.permanent_slip(M_i, name)  # refuses a moment that the bare beam could not have carried
    basis = basis_of(options.values)
    frp, notes = Frp(beam, basis), list(read.notes)
    if beam.fc < 17:
        notes.append("fc: is below 17 MPa, the least for which the ACI guide allows FRP")
    if not given(basis.fibre) and frp.fibre != "carbon":
        notes.append("fibre is taken as glass, from Ef")
    section, piece = section_of(beam)
    left = 1.0 if given(M_i) else 1 - basis.unloading
    installed = guide.GuideSection(section, beam.Ec, frp, left * read.permanent_moment(M_i), Calculation())
    return _Read(beam, piece, installed, frp, basis.sustained_live, notes)


def _loaded(record: Record, M_D: float, M_L: float, M_i: float) -> _Read:
    read = _section(record, M_i, "M_i", M_D)
    if read.section.M_i > 1e6 * (M_D + M_L) * (1 + 1e-12):
        raise InputError("M_D", f"with M_L, is less than the moment at installation, {read.section.M_i / 1e6:.4g} kN·m")
    if read.stresses(M_D, M_L).steel > read.beam.fy:
        read.notes.append("the steel would yield in service, so the elastic stresses only show that the check fails")
    return read


@ACI_SECTION.add(
    Kind.EACH, "kN·m", moment("M_D", "Moment on the beam when the FRP is installed", "that of permanent_load")
)
def aci_capacity(record: Record, M_D: float = NONE) -> Answer:
    """Design moment capacity phi Mn by ACI 440.2R-17. The fields fibre, exposure and efu are optional."""
    read = _section(record, M_D)
    return Answer(read.section.strength.capacity / 1e6, notes=read.notes)


@ACI_SECTION.add(Kind.EACH, "MPa")
def aci_steel_stress(record: Record, M_D: float, M_L: float, M_i: float = NONE) -> Answer:
    """Stress in the steel in service by ACI 440.2R-17, on an elastic cracked section."""
    read = _loaded(record, M_D, M_L, M_i)
    return Answer(read.stresses(M_D, M_L).steel, notes=read.notes)


@ACI_SECTION.add(Kind.EACH, "MPa")
def aci_frp_stress(record: Record, M_D: float, M_L: float, M_i: float = NONE) -> Answer:
    """Stress in the FRP in service by ACI 440.2R-17, on an elastic cracked section."""
    read = _loaded(record, M_D, M_L, M_i)
    return Answer(read.stresses(M_D, M_L).frp[0], notes=read.notes)


@ACI_SECTION.add(Kind.EACH, "mm")
def aci_development_length(record: Record) -> Answer:
    """Development length of an NSM bar or strip by ACI 440.2R-17."""
    read = _section(record, 0.0)
    return Answer(read.frp.development_length(read.piece), notes=read.notes)


@ACI_SECTION.add(Kind.WORD, '"OK" or "FAIL"')
def aci_check(record: Record, M_D: float, M_L: float, M_i: float = NONE) -> Answer:
    """Strength, strengthening limit, stresses, substrate and cover by ACI 440.2R-17. NSM_VERDICT checks a member."""
    read = _loaded(record, M_D, M_L, M_i)
    failed = [f"{check.title} fails" for check in read.checks(M_D, M_L) if check.status == FAIL]
    return Answer("FAIL" if failed else "OK", notes=[*failed, *read.notes])


@ACI_SECTION.add(Kind.TABLE, "a header, and a row for each check: demand, limit, unit, utilisation, result")
def aci_table(record: Record, M_D: float, M_L: float, M_i: float = NONE) -> Answer:
    """Each check of ACI 440.2R-17, with those of the grooves; and of the length, if the span and nsm_end are given."""
    read = _loaded(record, M_D, M_L, M_i)
    beam, loads = read.beam, read.checks(M_D, M_L)
    fit = replace(grooves.Grooves(beam).width_check(), title="Groove spacing and edges", applies=True)
    checks = [*loads[:4], *map(guide.as_aci, grooves.groove_sizes(beam)), fit]
    peak = beam.span if beam.member_type == "cantilever" else greatest_moment_at(beam)
    if given(beam.nsm_end) and given(peak):
        l_db, length = read.frp.development_length(read.piece), max(peak - beam.nsm_end, 0)
        checks.append(Check.of("development", l_db, length, possible=length > 0, title="ACI development length"))
    table: Grid = [["check", "demand", "limit", "unit", "utilisation", "result"]]
    for check in (*checks, *loads[4:]):
        scale = 1e6 if check.unit == "kN·m" else 1.0
        share: Values = float(check.utilisation) if check.possible else ""
        table.append(
            [check.title, float(check.demand) / scale, float(check.limit) / scale, check.unit, share, check.status]
        )
    return Answer(table, notes=read.notes)
