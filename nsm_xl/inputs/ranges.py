"""Ranges as a worksheet function is handed them: of numbers, of a beam's fields, or of test readings."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .cells import Unreadable, as_text, is_blank
from .field import Field, TableKind
from .fields import ALL_FIELDS
from .fields.tables import KINDS
from .labels import Column, header_unit, match_labels
from .record import Record, row_record
from .tables.listing import TypedTable
from .tables.owners import Owners, is_for
from .tables.sheet import SheetContents
from .tables.stated import under_headings
from .units import is_like_a_unit, parse_quantity, same_unit
from .view import View

MOST_CELLS = 1_000_000
_HEADER_ROWS = 4
_QUANTITIES = "(?i)slip|disp|load|force"
TOO_MANY = Unreadable(f"has more than {MOST_CELLS:,} cells; refer to the rows in use, not to a whole column")


def is_range(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


def as_cells(name: str, value: Any) -> NDArray[Any]:
    """A range as an array: of floats if every cell is a plain number, and otherwise of the cells as they are."""
    if isinstance(value, Unreadable):
        raise InputError(name, value.cause)
    if hasattr(value, "__array__") and (array := np.asarray(value)).dtype.kind in "fiu":
        return array.astype(float, copy=False)
    listed = list(value) if is_range(value) and not hasattr(value, "__array__") else value
    cells = np.array(listed, dtype=object)
    kinds = set(map(type, cells.flat))
    if kinds & {list, tuple, np.ndarray}:
        raise InputError(name, "its rows are not all of one length")
    return cells.astype(float) if kinds <= {float, int} else cells


def read_cells(field: Field, cells: NDArray[Any], default: object) -> tuple[NDArray[Any], NDArray[Any] | None]:
    """Each cell's value, and an array of the errors if there are any. A `default` of None makes a blank an error."""
    numeric = cells.dtype.kind == "f" and field.is_number
    if numeric and field.low <= cells.min() and cells.max() <= field.high and not (field.whole and (cells % 1).any()):
        return cells, None
    values = np.full(cells.shape, np.nan) if field.is_number else np.full(cells.shape, field.choices[0], dtype=object)
    errors = np.full(cells.shape, None, dtype=object)
    blank = np.zeros(cells.shape, bool) if cells.dtype != object else np.isin(cells, np.array(["", None], object))
    # A long range may be mostly blank, and its blanks are read together.
    for at in (*zip(*np.nonzero(~blank), strict=True), *([blank] if blank.any() else [])):
        try:
            values[at] = read_cell(field, None if at is blank else cells[at], default)
        except InputError as error:
            errors[at] = error
    return values, errors if errors.astype(bool).any() else None


def read_cell(field: Field, cell: object, default: object) -> object:
    value = field.read(cell.item() if isinstance(cell, np.generic | np.ndarray) else cell)
    if value is None and default is None:
        raise InputError(field.name, "is needed, but is blank")
    return default if value is None else value


def _listing(kind: TableKind, cells: object) -> TypedTable:
    """A table from a range that has its header, and may have its title."""
    name = kind.title.casefold()
    array = as_cells(name, cells)
    grid = [[None if cell != cell else cell for cell in row] for row in np.atleast_2d(array).tolist()]
    if all(is_blank(cell) for row in grid for cell in row):
        return TypedTable(kind)
    sheet = SheetContents(View(grid), kind=kind)
    found = list(sheet.listings())
    if len(found) != 1 or found[0].kind is not kind or len(sheet.titled) > 1:
        labels = ", ".join(field.name for field in kind.fields[2:10])
        raise InputError(name, f"must be one {kind.title} table with its header row, which has labels among {labels}")
    outside = [row for row in sheet.pane.rows if row not in sheet.titled[0].rows and sheet.pane.has_figures(row)]
    found[0].unread += [f'"{sheet.pane.text(row)[:40]}" (row {row + 1} of {name})' for row in outside]
    return found[0]


def _with_its_tables(columns: Sequence[Column], cells: list[object], listings: Sequence[TypedTable]) -> Record:
    """The ranges may hold the rows of other members too."""
    name = next((as_text(cells[each.index]) for each in columns if each.fields == (ALL_FIELDS["name"],)), "")
    named = {as_text(row.entries["member"].cell) for each in listings for row in each.rows if "member" in row.entries}
    named = {part.strip() for each in named for part in ([each] if each == name else each.split(","))}
    others = sorted(each for each in named if each and not is_for(each, name)) if name else []
    owners = Owners([name], listings, others)
    notes = [f"Rows for other members are passed over: {', '.join(others[:8])}"] if others else []
    return row_record(columns, cells, unread=owners.unread, notes=notes, tables=owners.tables(name))


def read_records(labels: object, values: object, tables: Mapping[str, object] | None = None) -> NDArray[Any]:
    """The records that labels and values describe: one alone, or a row or column of them as the values lie.

    `tables` holds a range, with its header, under the title of each kind of table that is given.
    """
    listings = [_listing(kind, tables[kind.title]) for kind in KINDS if tables and tables.get(kind.title) is not None]
    names, cells = as_cells("labels", labels), as_cells("values", values)
    if names.ndim == 0 or names.size != max(names.shape) or names.size < 2:
        raise InputError("labels", "must be one row or one column of field names")
    columns = match_labels(names.ravel().tolist())
    if not any(column.fields for column in columns):
        raise InputError("labels", "holds no name of a field, such as b, h or fc")
    down = names.ndim == 2 and names.shape[1] == 1
    if cells.size == names.size == max(cells.shape, default=0):
        rows, shape = cells.reshape(1, -1), ()
    elif cells.ndim == 2 and cells.shape[0 if down else 1] == names.size:
        rows = cells.T if down else cells
        shape = (1, -1) if down else (-1, 1) if names.ndim == 2 else (-1,)  # type: ignore[assignment]
    else:
        raise InputError("values", f"must have one cell for each of the {names.size} labels")
    listed = rows.tolist()
    headed = under_headings(columns, lambda column: all(is_blank(row[column.index]) for row in listed))
    records = np.empty(len(rows), dtype=object)
    records[:] = [_with_its_tables(headed, row, listings) if listings else row_record(headed, row) for row in listed]
    return records.reshape(shape)


def _header_unit(cell: object) -> str | None:
    """The unit in a column's first cell if that is a header ("" if it names none), or None if it is a reading."""
    if not isinstance(cell, str) or is_blank(cell) or cell.startswith("#"):
        return None
    try:
        parse_quantity(cell)
    except ValueError:
        if cell.strip()[0] in "0123456789+-.,":
            return None
        return header_unit(cell)
    return None


def _header(field: Field, column: list[object]) -> tuple[int, str]:
    """The number of a column's rows that are its header, and the unit in any of them."""
    found = [_header_unit(cell) for cell in itertools.takewhile(_is_not_a_reading, column[:_HEADER_ROWS])]
    while found and found[-1] is None:
        found.pop()
    while (
        len(found) > 1
        and not is_like_a_unit(found[-1] or "")
        and not re.search(_QUANTITIES, str(column[len(found) - 1]))
    ):
        found.pop()  # a word in place of the first reading
    units = [unit for unit in found if unit and is_like_a_unit(unit)] or [unit for unit in found[-1:] if unit]
    for unit in units:
        if not same_unit(unit, units[0]):
            raise InputError(field.name, f'has two units in its header, "{units[0]}" and "{unit}"')
    return len(found), units[0] if units else ""


def _is_not_a_reading(cell: object) -> bool:
    return is_blank(cell) or _header_unit(cell) is not None


def read_column(field: Field, cells: NDArray[Any]) -> NDArray[np.float64]:
    """A column of readings, which may start with a header and end with blanks."""
    column = cells.ravel().tolist()
    while column and is_blank(column[-1]):
        column.pop()
    first, unit = _header(field, column)
    readings = []
    for row, cell in enumerate(column[first:], first + 1):
        value = field.read(cell, unit, place=f"row {row}")
        if value is None:
            raise InputError(field.name, "is blank in the middle of the record", f"row {row}")
        readings.append(value)
    return np.array(readings, dtype=float)
