"""A member's forces from another program: its rows of a Forces table, or its elements of an export."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from ...algebra.symbolic import given
from ...errors import FileError, InputError
from ...model.forces import Forces
from ...model.loads import Loading
from ...model.member import Member
from ..cells import Absent
from ..fields.tables import CASES, FORCES, LOADS
from ..forces.export import key_of
from ..forces.kinds import CaseKind
from ..forces.members import ForceRow, Kinds, exported_forces, typed_forces
from ..forces.records import export_of
from ..forces.scrutiny import Scrutinised
from ..lost_loads import refuse_uncovered
from ..reader import Reader
from ..record import EXPORT, tables_of
from ..route import OWN_LOADS, expects_export
from .cells import rows_of

_MOST_WRONG_ROWS = 5


def has_forces(reader: Reader) -> bool:
    return reader.has_table(FORCES) or expects_export(reader.record)


def _kinds(reader: Reader) -> Kinds | None:
    kinds: dict[str, CaseKind] = {}
    spelled: dict[str, str] = {}
    for row in rows_of(reader, CASES, 0.0):
        row.read(CASES.fields)
        row.need("case")
        if not row.wrong and (kind := cast(CaseKind | None, row.values.get("kind"))):
            name = spelled.setdefault(key_of(str(row.values["case"])), str(row.values["case"]))
            if kinds.setdefault(name, kind) != kind:
                row.refuse("kind", f'is a second one for "{name}"')
    return kinds if reader.has_table(CASES) else None


def _rows(reader: Reader, length: float) -> Iterator[ForceRow]:
    wrong = 0
    for row in rows_of(reader, FORCES, length):
        row.read(FORCES.fields)
        row.need("case", "x", "M", "V")
        if not row.wrong:
            kind = cast(CaseKind | None, row.values.get("kind"))
            yield ForceRow(str(row.values["case"]), kind, row.number("x"), row.number("M") * 1e6, row.number("V") * 1e3)
        elif (wrong := wrong + 1) == _MOST_WRONG_ROWS:
            return


def _refuse_loads(reader: Reader) -> None:
    cause = "is given beside another program's forces, which must hold every load"
    for name in filter(reader.is_filled, OWN_LOADS):
        reader.refuse(name, cause)
    if reader.has_table(LOADS):
        reader.refuse(f"{LOADS.title} table", cause)
    if reader.is_filled("add_self_weight") and reader.values.get("add_self_weight") == "yes":
        reader.refuse("add_self_weight", "must be no with another program's forces; a permanent case must hold it")
    refuse_uncovered(reader)


def _forces(reader: Reader, subject: Scrutinised) -> Forces | None:
    kinds, export, values = _kinds(reader), export_of(reader.record), reader.values
    if reader.has_table(FORCES):
        if export and "elements" in values:
            reader.refuse("elements", "is given, and so are rows of a Forces table; keep one")
        rows = list(_rows(reader, subject.supports.length))
        source = tables_of(reader.record)[FORCES.title][0].source
        return None if reader.errors else typed_forces(rows, kinds, subject, source)
    if export is None and EXPORT in reader.record:
        reader.refuse(f"{FORCES.title} table", Absent("has no rows for this member, which has no loads of its own"))
    elif export is None:
        cause = "there is no export of element forces. Give it with --forces, or put it on a sheet of the workbook"
        reader.refuse("elements" if "elements" in values else CASES.title, cause)
    elif isinstance(export, FileError):
        reader.refuse("elements", str(export).rstrip("."))
    elif "elements" not in values:
        reader.refuse("elements", Absent("is needed, to say which of the export's are this member's, as B1+B2"))
    elif not reader.errors:
        return exported_forces(export, str(values["elements"]), str(values.get("storey", "")), kinds, subject)
    return None


def _held_ends(member: Member, forces: Forces) -> Iterator[str]:
    """An end that hogs is no pin. That matters where a pin's short anchorage or its whole flange would be counted."""
    supports = member.supports
    lasting = [case.diagrams[0].M for case in forces.of_kind("permanent", "dead")]
    peak, tops = sum(max(map(abs, M)) for M in lasting), [row for row in member.bars if row.face == "top"]
    whole_flange = given(member.beam.flange_b) and len(supports.spans) == 1
    for name, restraint, at, short in (
        ("left_end", supports.left, 0, [row.start for row in tops]),
        ("right_end", supports.right, -1, [supports.length - row.end for row in tops]),
    ):
        matters = whole_flange or any(0 < each < supports.width / 2 for each in short)
        if restraint == "pinned" and matters and sum(M[at] for M in lasting) < -0.1 * peak:
            yield f"{name} is pinned, but the forces have a hogging moment there. Make it fixed."


def read_forces(reader: Reader, member: Member) -> Loading:
    """The diagrams are judged only once the rest of the member is in order."""
    _refuse_loads(reader)
    reader.pass_over("No part of a member with another program's forces", ("redistribution",))
    patterned = reader.values.get("load_patterns") != "none"
    try:
        forces = _forces(reader, Scrutinised(member.supports, member.beam, patterned))
    except InputError as error:
        reader.errors |= {f"{FORCES.title} {at}": each for at, each in enumerate(error.errors)}
        return Loading()
    if forces:
        forces = replace(forces, doubts=(*forces.doubts, *_held_ends(member, forces)))
    return Loading(patterned=patterned, forces=forces)
