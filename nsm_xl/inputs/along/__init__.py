"""Turns a record into a checked member along its length. All that is wrong with it is refused at once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...algebra.symbolic import given
from ...mechanics.beam import arranged
from ...model.beam import NONE, Beam
from ...model.loads import Loading, Supports
from ...model.member import Member
from .. import beam_rules, design_rules
from ..beams import Told, gather_beam
from ..cells import as_text
from ..designs import basis_of, gather_basis, under_a_code
from ..fields import ALL_FIELDS, BEAM_FIELDS
from ..fields.tables import BARS, LINKS, LOADS, NSM, OF_A_RUN
from ..reader import Reader
from ..record import Record, scaled
from ..route import along_by, is_along
from .forces import has_forces, read_forces
from .loads import read_loading
from .runs import PLACING, has_own_nsm, read_runs
from .steel import read_bars, read_links
from .supports import read_supports

__all__ = ["MemberReading", "is_along", "read_member"]

_BARS = ("n_steel", "s_steel", "d_steel", "n_steel2", "d_steel2", "c_steel2", "n_top", "d_top")
_FORCES = ("M_Ed", "V_Ed", "M_dead", "M_live")
_CURTAILMENT = ("steel_at_end", "curtail_end", "curtail_length")


@dataclass(frozen=True, kw_only=True)
class MemberReading(Told):
    """A checked member, with its row's values as typed, in their fields' units."""

    member: Member
    values: dict[str, float | str]


def _gather_row(reader: Reader) -> Beam:
    """The row, less what its tables take the place of."""
    idle = (*(_BARS if reader.has_table(BARS) else ()), *(PLACING if reader.has_table(NSM) else ()))
    product = () if has_own_nsm(reader) else (*(f.name for f in OF_A_RUN if f.name in BEAM_FIELDS), "nsm_position")
    kept = (*product, *(("c_top",) if reader.has_table(BARS) else ()))
    return gather_beam(
        reader, {"span", "shear_span", "c_steel", *idle, *product, *(PLACING if product else ())}, idle, kept
    )


def _refuse_single(reader: Reader, supports: Supports) -> None:
    """What only the check of one section can take must not be dropped unseen."""
    values = reader.values
    for name in filter(values.get, _FORCES):
        reader.refuse(name, "is the force at one section, and this member is checked along its length from its loads")
    stopped = [name for name in _CURTAILMENT if values.get(name, 1) != 1]
    for name in stopped if not reader.has_table(BARS) else ():
        reader.refuse(name, "is not for a member that is checked along its length; give a Bars table with from and to")
    is_cantilever = len(supports.spans) == 1 and {supports.left, supports.right} == {"fixed", "free"}
    of_the_row = not reader.has_table(BARS) or has_own_nsm(reader)
    if values.get("nsm_position") == "top" and not is_cantilever and of_the_row:
        reader.refuse("nsm_position", "is top; give top runs in an NSM table, and the bars by face in a Bars table")
    elif values.get("member_type") == "cantilever" and values.get("nsm_position") != "top" and of_the_row:
        reader.refuse("nsm_position", "must be top: a cantilever is in tension at its top face")
    idle = [*stopped, *(() if is_cantilever and has_own_nsm(reader) else ("nsm_length",))]
    reader.pass_over("No part of this member", idle)


def _needs(reader: Reader) -> Iterator[str]:
    values = reader.values
    yield "clear_cover"
    if "d_link" in values or reader.has_table(LINKS):
        yield "fyw"
    if "d_link" in values and not reader.has_table(LINKS):
        yield "s_link"
    if "s_link" in values:
        yield "d_link"
    yield from (f"P{i}_at" for i in "12" if any(values.get(f"P{i}_{kind}") for kind in ("permanent", "dead", "live")))


def _as_continuous(record: Record) -> Record:
    """The word that a schedule may have for such a member is no choice of the single-section check."""
    word = as_text(record["member_type"].cell).casefold() if "member_type" in record else ""
    return {name: entry for name, entry in record.items() if name != "member_type" or "continuous" not in word}


def read_member(record: Record) -> MemberReading:
    """Check a record as a member along its length. Any row with a design code and a span can be read so."""
    reader = Reader(_as_continuous(record))
    if not reader.code:
        reason = along_by(record)
        cause = 'must be "EC2" or "ACI" for a member that is checked along its length'
        reader.refuse("design_code", f"{cause}, as this one is for its {reason}" if reason else cause)
        reader.stop_if_wrong()
    reader.read("member_type")
    if reader.values.get("member_type") == "section":
        reader.refuse(
            "member_type", f"is section, which has no length, so it cannot take a {along_by(record) or 'span'}"
        )
        reader.stop_if_wrong()
    beam = _gather_row(reader)
    gather_basis(reader, along=True)
    beam = beam.but(slab_width=reader.values.get("slab_width", NONE))
    under_a_code(reader, loaded=reader.has_table(LOADS) or has_forces(reader))
    reader.need(dict.fromkeys(_needs(reader), True))
    basis = basis_of(scaled(reader.values, ALL_FIELDS))
    supports = read_supports(reader)
    with np.errstate(all="ignore"):
        if not reader.errors:
            reader.hold_to(beam_rules.outline_rules(beam))
            if beam.flange_t >= beam.h - beam.clear_cover:
                reader.refuse("flange_t", "reaches down to the bottom bars")
            reader.hold_to(design_rules.factor_rules(basis))
        # With no supports to place them on, the tables can still be read for all else that is wrong in them.
        held = supports or Supports((float("inf"),), "free", "free")
        _refuse_single(reader, held)
        if not reader.errors and not reader.has_table(BARS):
            section = arranged(beam.but(nsm_type="none"))
            reader.hold_to((*beam_rules.bar_rules(beam, section), *design_rules.cage_rules(beam, section)))
        links = read_links(reader, basis, held)
        member = Member(beam, basis, held, Loading(), read_bars(reader, beam, held, links), links)
        member = replace(member, runs=read_runs(reader, beam, basis, held, member.is_slab))
        if has_forces(reader):
            loading = read_forces(reader, member)
        else:
            reader.pass_over("No part of a member that is analysed from its loads", ("elements",))
            loading = read_loading(reader, beam, basis, held, member.is_slab)
    reader.stop_if_wrong()
    basis = basis.but(bar_surface=reader.values.get("bar_surface", basis.bar_surface))
    member = replace(member, loading=loading, basis=basis if given(basis.s_link) else basis.but(d_link=NONE))
    return MemberReading(member=member, values=reader.values, **vars(Told.by(reader)))
