"""Which members are checked along their length. A row that the single-section check can take stays with that."""

from __future__ import annotations

import contextlib

from .cells import is_blank
from .field import CODES
from .fields import LINE_LOADS, LOADS, POINT_LOADS
from .fields.tables import CASES, KINDS
from .fields.tables import LOADS as TABLE_OF_LOADS
from .record import EXPORT, Record, tables_of

OWN_LOADS = (
    *(field.name for field in (*LOADS, *LINE_LOADS, *POINT_LOADS) if field.unit in ("kN", "kN/m")),
    *("permanent_load", "w_permanent", "w_snow", "M_permanent", "M_Ed"),
)


def _value(record: Record, name: str) -> float | str | None:
    """None also for a cell that cannot be read, which is dealt with when its turn comes."""
    with contextlib.suppress(ValueError):
        return record[name].read_as(name) if name in record else None
    return None


def has(record: Record, name: str) -> bool:
    return name in record and not is_blank(record[name].cell)


def expects_export(record: Record) -> bool:
    """It has `elements`, an export is in sight, or it has no loads: any two will do.

    Alone, `elements` may be a column of the user's own, and an export another member's.
    """
    tables = tables_of(record)
    in_sight, named = EXPORT in record or CASES.title in tables, has(record, "elements")
    if not (in_sight or named) or _value(record, "design_code") not in CODES:
        return in_sight and named
    return (in_sight and named) or not (TABLE_OF_LOADS.title in tables or any(has(record, name) for name in OWN_LOADS))


def along_by_shape(record: Record) -> str:
    """The field or table that makes a member more than one span of one section, if any."""
    tables, kind = tables_of(record), _value(record, "member_type")
    if titles := [each.title for each in KINDS if tables.get(each.title) and not each.common]:
        return f"{titles[0]} table"
    if kind == "section":
        return ""
    if expects_export(record):
        return "elements"
    if has(record, "spans") and not has(record, "span"):
        return "spans"
    ends = {name: end for name in ("left_end", "right_end") if (end := _value(record, name))}
    if kind == "cantilever" and len(set(ends.values()) - {"pinned"}) == len(ends):
        return ""
    return next((name for name, end in ends.items() if end != "pinned" or kind == "cantilever"), "")


def along_by(record: Record) -> str:
    """The field or table for which a member is checked along its length, or "" if it is not."""
    if (reason := along_by_shape(record)) or _value(record, "member_type") == "section":
        return reason
    if _value(record, "w_snow"):
        return "w_snow"
    return "xi" if _value(record, "xi") not in (None, 1) and _value(record, "design_code") == "EC2" else ""


def is_along(record: Record) -> bool:
    return bool(along_by(record))
