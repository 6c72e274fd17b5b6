"""Turns a record into a checked design: a beam with its loads, links, ends and factors."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Collection, Mapping

from ..algebra.symbolic import Values
from ..model.basis import Basis
from ..model.beam import Beam
from . import design_rules
from .beams import Reading, finish_beam, gather_beam, refuse_along
from .cells import as_text
from .fields import ALL_FIELDS, DESIGN_GROUPS, GROUPS, LAW_FIELDS, LINE_LOADS, LOADS, POINT_LOADS
from .lost_loads import refuse_lost_loads
from .reader import Reader
from .record import Record, scaled
from .route import along_by, has

ON_A_SPAN = tuple(field.name for field in (*LOADS, *LINE_LOADS, *POINT_LOADS))
LIVE = ("live_load", "w_live", "P1_live", "P2_live", "M_live", "M_Ed")
"""On the research basis, a beam with none of these has no verdict."""

# A 0 in these stands for a blank only where the row has none of the others.
_NOTHING_WITHOUT = {
    **dict.fromkeys(("s_link", "n_legs", "fyw"), ("d_link",)),
    **{f"P{i}_at": (f"P{i}_permanent", f"P{i}_dead", f"P{i}_live") for i in "12"},
}
_OF_THE_NSM = ({field.name for field in GROUPS["NSM"]} | {"efu", "fibre"}) - {"nsm_type", "nsm_position"}
_BASIS = frozenset(field.name for field in dataclasses.fields(Basis))


def basis_of(inputs: Mapping[str, Values]) -> Basis:
    """The basis among some inputs in N and mm, which may be symbols."""
    return Basis(**{name: value for name, value in inputs.items() if name in _BASIS})


def defaults(code: str) -> dict[str, float | str]:
    """The factors that a basis has, and the other defaults that a sheet states."""
    return {name: field.default for name, field in ALL_FIELDS.items() if field.stated and code in field.bases}


def foreign_fields(code: str) -> set[str]:
    """The fields of the other bases, which play no part in this one."""
    return {name for name, field in ALL_FIELDS.items() if code not in field.bases}


def _out_of_place(reader: Reader) -> None:
    """A load that this kind of member cannot take must not be dropped unseen."""
    values = reader.values
    kind = values.get("member_type", "simple")
    for name in filter(values.get, ON_A_SPAN if kind == "section" else ("M_dead", "M_live")):
        other = "is a load on a span, and a section has none; give its moment"
        reader.object_to(
            name, other if kind == "section" else "is a section's; set member_type to section, or leave it blank"
        )
    idle = {"simple": ("nsm_length", "M_end", "curtail_length"), "section": ("curtail_end",)}.get(str(kind), ())
    for name in (*(ON_A_SPAN if kind == "section" else ()), *idle):
        values.pop(name, None)
    reader.pass_over(f"No part of a {'simple span' if kind == 'simple' else kind}", idle)
    for point in ("P1", "P2"):
        if not any(values.get(f"{point}_{kind}") for kind in ("permanent", "dead", "live")):
            values.pop(f"{point}_at", None)
            reader.pass_over("No load stands there", [f"{point}_at"])


def used(beam: Beam, basis: Basis) -> dict[str, Values]:
    """The condition under which each field plays a part, for those that do not always."""
    plays = {name: field.used(beam, basis) for name, field in ALL_FIELDS.items() if field.used}
    return plays | {name: (beam.nsm_type != "none") & plays.get(name, True) for name in sorted(_OF_THE_NSM)}


def name_idle(reader: Reader, beam: Beam, basis: Basis) -> None:
    """Say which fields were read and play no part, unless they hold their default."""
    plays = used(beam, basis) | {"fu": False, "loading": True}
    plays |= dict.fromkeys(("precracked", "nsm_bond"), False) if reader.code else {}
    plays |= {} if reader.values.get("live_load") else {"shear_span": False}
    plays |= (
        {} if beam.has_nsm else dict.fromkeys(("end_anchor", "unloading", "gamma_f", "gamma_b", "gamma_sep"), False)
    )
    typed = (name for name, value in reader.values.items() if value != ALL_FIELDS[name].default)
    reader.pass_over("No part of this member's checks", (name for name in typed if not plays.get(name, True)))


def under_a_code(reader: Reader, loaded: bool = False) -> None:
    """A member is `loaded` if a table may hold its live load."""
    values = reader.values
    if values.get("nsm_type") == "steel":
        reader.refuse("nsm_type", "the design codes here cover FRP, not NSM steel")
    if values.get("eb_plies"):
        reader.refuse("eb_plies", "the design checks do not cover a bonded sheet")
    if "fc" in reader.record and re.match(r"f[_ ]?c[_,]?m(?![a-z])", reader.record["fc"].label.casefold()):
        reader.refuse("fc", "is labelled fcm, a mean strength; a design code takes the characteristic one")
    refuse_lost_loads(reader, () if loaded else LIVE)
    if "d_link" in values:
        values.setdefault("n_legs", Basis.n_legs)


def gather_basis(reader: Reader, along: bool = False) -> None:
    """Read the fields that a design adds to a beam, and fill in the defaults that its basis states."""
    code = reader.code or "research"
    foreign = foreign_fields(code)
    fields = [field for group in DESIGN_GROUPS.values() for field in group if field.name not in foreign]
    names = [field.name for field in fields if field.name != "spans" or not has(reader.record, "span")]
    if reader.values.get("member_type") == "section":
        names = [name for name in names if name != "spans"]
    reader.read(
        *(
            name
            for name in names
            if reader.is_filled(name)
            or name not in _NOTHING_WITHOUT
            or any(map(reader.is_filled, _NOTHING_WITHOUT[name]))
        )
    )
    basis_name = "the research basis" if code == "research" else code
    reader.pass_over(
        f"No part of {basis_name}",
        (name for name in ALL_FIELDS if name not in LAW_FIELDS and name in foreign and name != "spans"),
    )
    if not along:
        if reader.values.get("w_snow"):
            reader.refuse("w_snow", "is a load on a span, and a section has none; put its moment into M_live")
        idle = [field.name for field in fields if field.along and reader.values.pop(field.name, None) is not None]
        reader.pass_over("No part of the check of one section", idle)
    for name, value in defaults(code).items():
        reader.values.setdefault(name, value)


def read_design(record: Record, without: Collection[str] = ()) -> Reading:
    """Check a record as a design. Its values hold the defaults of its basis, and none of another's.

    `without` names the fields that the caller's part of the calculation does not need.
    """
    reader = Reader(record)
    refuse_along(reader, along_by(record))
    typed, values = gather_beam(reader, without), reader.values
    gather_basis(reader)
    _out_of_place(reader)
    if reader.code:
        under_a_code(reader)
    elif "design_code" not in values and reader.is_filled("design_code") and values.keys() & set(LIVE[1:-1]):
        # No table of format 1 had such loads, so this column is ours, and its code must not be dropped for none.
        cause = 'is not "EC2", "ACI" or "research"; a national annex goes into the factors'
        reader.refuse("design_code", f'"{as_text(record["design_code"].cell)[:40]}" {cause}')
    basis = basis_of(scaled(values, ALL_FIELDS))
    reader.need(design_rules.needs(typed, basis), without)
    name_idle(reader, typed, basis)
    return finish_beam(reader, typed, lambda beam: design_rules.rules(beam, basis))
