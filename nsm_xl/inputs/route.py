"""Which members are checked along their length. A row that the single-section check can take stays with that."""

from __future__ import annotations

import contextlib

from .cells import is_blank
from .fields.tables import KINDS
from .record import Record, tables_of


def _value(record: Record, name: str) -> float | str | None:
    """None also for a cell that cannot be read, which is dealt with when its turn comes."""
    with contextlib.suppress(ValueError):
        return record[name].read_as(name) if name in record else None
    return None


def has(record: Record, name: str) -> bool:
    return name in record and not is_blank(record[name].cell)


def along_by_shape(record: Record) -> str:
    """The field or table that makes a member more than one span of one section, if any."""
    tables, kind = tables_of(record), _value(record, "member_type")
    if titles := [each.title for each in KINDS if tables.get(each.title) and not each.common]:
        return f"{titles[0]} table"
    if kind == "section":
        return ""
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
