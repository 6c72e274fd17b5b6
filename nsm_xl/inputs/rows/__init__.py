"""From one row's cells to plain fields. Each filled cell is read, refused, or named as not read."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from ..cells import Unreadable, as_text, is_blank
from ..fields import ALL_FIELDS
from ..labels import Column, Known, near_fields, read_label
from ..units import FORCE, is_like_a_unit, is_spread, same_unit, unit_kind
from ..unread import Unread, unread_cell
from .bars import KIND_OF, place_second_layer, put_bars
from .doubts import doubt_bare_among_us, doubt_lengths, is_possible, with_near_unit
from .draft import Entry, RowDraft
from .loads import LINE_FIELD, add_part, place_lone_dead_load, put_spread
from .usual import put_usual

_NOTATION = re.compile(r"^\W*[^\W\d]|#|\d\s*/\s*\d|['′’]|ft\W*\d|[¼-¾⅛-⅞]|\d,\d{3}\b|MN/m|/cm|lb|kgf")


def _put(draft: RowDraft, name: str, entry: Entry) -> bool:
    return put_bars(draft, name, entry) if name in KIND_OF else name in LINE_FIELD and put_spread(draft, name, entry)


def _put_named(draft: RowDraft, names: Collection[str]) -> None:
    for name in [name for name in draft.entries if name in names]:
        if draft.has(name):
            entry = draft.entries[name]
            try:
                _put(draft, name, entry)
            except ValueError as error:
                draft.spoil(name, entry, error)


def own_cell(column: Column, entry: Entry, table: str) -> str:
    """How a cell of the user's own is named, in a table other than the members'."""
    if not column.label:
        return _own(column, entry, ())
    return unread_cell(column.label, entry.cell, entry.unit, table)


def _as_member_type(column: Column, entry: Entry, has_spans: bool) -> Column:
    """A "Support type" may also tell a simple span from a cantilever, or be a single span's own column."""
    if column.fields != (ALL_FIELDS["support_type"],) or is_possible(entry, column.field):
        return column
    kind = ALL_FIELDS["member_type"]
    return replace(column, fields=(kind,), known=Known.WORD) if is_possible(entry, kind) or not has_spans else column


def _own(column: Column, entry: Entry, named: Collection[str]) -> str:
    """How a cell of the user's own is named."""
    if not column.label:
        where = entry.place or f"value {column.index + 1}"
        return unread_cell("", entry.cell, entry.unit, f"{where}, with no label", f'"{as_text(entry.cell)[:30]}"')
    given = {*named, *(("fc", "fcu") if "fc" in named or "fcu" in named else ())}
    near = [field.name for field in near_fields(column.label) if field.name not in given]
    is_load = unit_kind(entry.own_unit) == FORCE or is_spread(entry.own_unit)
    aside = f"did you mean {near[0]}?" if near else as_text(entry.cell)[:30] if is_load else ""
    if column.index == 0 and re.fullmatch(r"(?i)no\.?|nr\.?|#", column.label):  # the row's own number
        return Unread(column.label, matters=False)
    return unread_cell(column.label, entry.cell, entry.unit, aside)


def _with_unit_beside(before: Column, entry: Entry, column: Column, cell: object) -> tuple[Column, Entry] | None:
    """A number with the unit in the cell on its right. A column of "Units" may be meant for the whole row."""
    label, beside = column.label.casefold(), before.fields and column.index == before.index + 1
    if not (beside and label in ("", "unit", "units") and isinstance(cell, str) and is_like_a_unit(cell)):
        return None
    if label == "units" and not is_spread(cell):
        return replace(before, maybe="" if entry.unit else cell), entry
    entry = replace(entry, unit=cell.strip())
    return (replace(before, maybe=""), entry) if is_spread(cell) or is_possible(entry, before.field) else None


def _filled_in(
    columns: Sequence[Column], cells: Sequence[object], places: Sequence[str], decimal: str
) -> list[tuple[Column, Entry]]:
    found: list[tuple[Column, Entry]] = []
    for column in columns:
        cell = cells[column.index] if column.index < len(cells) else None
        if column.known is not Known.NAME and (column.ours or is_blank(cell) or as_text(cell).casefold() == "value"):
            continue
        if not column.fields and found and (joined := _with_unit_beside(*found[-1], column, cell)):
            found[-1] = joined
            continue
        cell = Unreadable(column.fault) if column.fault and not is_blank(cell) else cell
        place = places[column.index] if places else ""
        found.append((column, Entry(cell, column.unit, place, decimal, column.label)))
    return [
        (column, with_near_unit(column, entry) if column.maybe and column.fields else entry) for column, entry in found
    ]


def _has_unit_from_afar(column: Column, entry: Entry) -> bool:
    if not (column.fields and entry.unit) or same_unit(entry.unit, column.field.unit) or is_blank(entry.cell):
        return False
    return entry.unit != read_label(column.label).unit and not entry.own_unit


def drafted(
    columns: Sequence[Column], cells: Sequence[object], places: Sequence[str], decimal: str, spaced: bool = False
) -> RowDraft:
    draft, usual, parts = RowDraft(spaced=spaced), [], []
    named = {column.field.name for column in columns if column.known is Known.NAME}
    filled = _filled_in(columns, cells, places, decimal)
    spans = any(column.fields == (ALL_FIELDS["spans"],) and not is_blank(entry.cell) for column, entry in filled)
    filled = [(_as_member_type(column, entry, spans), entry) for column, entry in filled]
    if units := [f"{entry.label} in {entry.unit}" for column, entry in filled if _has_unit_from_afar(column, entry)]:
        draft.notes.append(f"Units are taken from other cells: {', '.join(units)}")
    for column, entry in filled:
        if not column.fields:
            draft.unread.append(_own(column, entry, named))
        elif column.summed:
            parts.append(entry)
        elif column.known is not Known.NAME:
            usual.append((column, entry))
        elif not is_blank(entry.cell) or column.field.name not in draft.entries:
            draft.entries[column.field.name] = entry
    place_lone_dead_load(draft, {field.name for column in columns if not column.summed for field in column.fields})
    _put_named(draft, KIND_OF)
    if usual:
        put_usual(draft, usual, named, _put)
    _put_named(draft, LINE_FIELD)
    for entry in parts:
        add_part(draft, entry)
    place_second_layer(draft)
    doubt_lengths(draft)
    doubt_bare_among_us(draft, filled)
    for name, entry in draft.entries.items():
        written = isinstance(entry.cell, str) and ALL_FIELDS[name].is_number and _NOTATION.search(entry.cell)
        if written and draft.number(name):
            draft.say(entry, {name: draft.number(name)})
    return draft
