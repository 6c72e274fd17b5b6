"""A record: the cells that describe one beam, before any of them is read."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from .field import Field
from .labels import Column, match_labels
from .notation import parse_bars
from .rows import drafted
from .rows.draft import Entry

Record: TypeAlias = Mapping[str, Entry]
"""A member's row, as entries by the name of their field; and its tables."""


@dataclass(frozen=True)
class TableRow:
    """A row of a member's table of loads, bars or the like. Its `entries` are the filled ones.

    A row with a `fault` cannot be read, and `at_fault` is the column to blame, if any one is. `source` names
    the table, for a reader of the results.
    """

    place: str
    entries: Mapping[str, Entry]
    unread: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    fault: str = ""
    at_fault: str = ""
    source: str = ""


NOT_READ, UNDERSTOOD, TABLES, EXPORT = "(not read)", "(understood)", "(tables)", "(export)"
"""The keys of entries that are no field's, so that they travel with any copy of a record."""


def tables_of(record: Record) -> Mapping[str, Sequence[TableRow]]:
    """A member's rows of each table, by the title of its kind."""
    cell = record[TABLES].cell if TABLES in record else None
    return cell if isinstance(cell, Mapping) else {}


def with_tables(record: Record, tables: Mapping[str, Sequence[TableRow]]) -> dict[str, Entry]:
    """A copy of a record with these tables in place of its own of those kinds. One with no rows is dropped."""
    kept = {title: rows for title, rows in {**tables_of(record), **tables}.items() if rows}
    row = {name: entry for name, entry in record.items() if name != TABLES}
    return row | {TABLES: Entry(kept)} if kept else row


def not_read(record: Record) -> tuple[str, ...]:
    """The labels, or else the addresses, of a record's filled cells that were not read."""
    return _texts(record, NOT_READ)


def understood(record: Record) -> tuple[str, ...]:
    """Sentences that say how a record's notation and layout were understood."""
    return _texts(record, UNDERSTOOD)


def _texts(record: Record, key: str) -> tuple[str, ...]:
    cell = record[key].cell if key in record else ()
    return cell if isinstance(cell, tuple) else ()


def _is_spaced(bars: Mapping[str, Entry]) -> bool:
    with contextlib.suppress(ValueError):
        if written := [
            each for name in ("n", "diameter", "spacing") if name in bars for each in parse_bars(str(bars[name].cell))
        ]:
            return not any(each.count for each in written) and ("n" not in bars or bars["n"].is_worded)
    return "n" not in bars


def row_record(
    columns: Sequence[Column],
    cells: Sequence[object],
    places: Sequence[str] = (),
    decimal: str = "",
    unread: Sequence[str] = (),
    notes: Sequence[str] = (),
    tables: Mapping[str, Sequence[TableRow]] | None = None,
) -> dict[str, Entry]:
    """The record in one row of a table, with its notation written out as plain fields.

    `unread` and `notes` are what the table has to say of the row already.
    """
    bars = [row.entries for row in tables.get("Bars", ())] if tables else []
    draft = drafted(columns, cells, places, decimal, bool(bars) and all(map(_is_spaced, bars)))
    told = {NOT_READ: (*draft.unread, *unread), UNDERSTOOD: (*notes, *draft.notes)}
    record = draft.entries | {key: Entry(tuple(dict.fromkeys(texts))) for key, texts in told.items() if texts}
    return with_tables(record, tables) if tables else record


def record_of(cells: Mapping[str, object]) -> dict[str, Entry]:
    """The record of a mapping from labels to values."""
    return row_record(match_labels(list(cells)), list(cells.values()))


def read_values(record: Record, fields: Iterable[Field]) -> dict[str, float | str]:
    """The checked values of those fields that are not blank, each in its field's unit."""
    values = {}
    for field in fields:
        entry = record.get(field.name)
        value = field.read(entry.cell, entry.unit, entry.decimal, entry.place) if entry else None
        if value is not None:
            values[field.name] = value
    return values


def scaled(values: Mapping[str, float | str], fields: Mapping[str, Field]) -> dict[str, Any]:
    """Values in their fields' units, as N and mm."""
    return {name: v if isinstance(v, str) else v * fields[name].printed.scale for name, v in values.items()}
