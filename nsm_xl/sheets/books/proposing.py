"""Where a proposal goes among the user's own inputs."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence

from ...inputs.book import OpenBook
from ...inputs.cells import Cell, as_text
from ...inputs.customary import us_unit
from ...inputs.field import Field, TableKind
from ...inputs.fields.tables import NSM
from ...inputs.files.saved import is_empty
from ...inputs.labels import read_label, split_unit
from ...inputs.own_sheets import is_header, is_in_us_units, sheet_name
from ...inputs.tables.owners import is_for
from ...inputs.units import same_unit
from ..parts.changes import NotWritten, Patch


def as_typed(cell: Cell, field: Field, unit: str) -> Cell:
    """A number is in its field's unit, and takes that along into a cell that has another."""
    return f"{cell:.10g} {field.unit}" if isinstance(cell, int | float) and not same_unit(unit, field.unit) else cell


def question(old: int, new: int) -> str:
    typed = f" ({old} rows)" if old > 1 else ""
    return f"Replace the NSM that you typed{typed} with the proposal{'' if new else ', which needs no rows of NSM'}?"


class TypedCells:
    """A table of inputs on its sheet, and the changes that are to be made to it."""

    def __init__(self, book: OpenBook, sheet: str, top: int, kind: TableKind) -> None:
        self.sheet, self.top, self.kind, self.contents = sheet, top, kind, book.contents(sheet)
        self.labels = {at: as_text(cell) for at, cell in enumerate(self.contents.grid[top]) if as_text(cell)}
        named = {at: read_label(label, kind).fields for at, label in self.labels.items()}
        self.columns = {fields[0].name: at for at, fields in reversed(named.items()) if len(fields) == 1}
        self.us = is_in_us_units(book)
        self.changes: dict[int, dict[int, Cell]] = {}

    def rows_with(self, column: str = "", name: str = "") -> list[int]:
        """The rows that have an entry, or those whose `column` holds a `name`."""
        body = range(self.top + 1, len(self.contents.grid))
        if not column:
            return [row for row in body if any(self.contents.is_filled(row, at) for at in self.columns.values())]
        at = self.columns.get(column)
        return [row for row in body if at is not None and is_for(as_text(self.contents.cell(row, at)), name)]

    def _column(self, field: Field) -> int:
        """One that the table lacks is added after all that is on the sheet."""
        if field.name not in self.columns:
            self.columns[field.name] = at = max(self.contents.width, *(at + 1 for at in self.columns.values()))
            self.changes.setdefault(self.top, {})[at] = self.labels[at] = field.header
        return self.columns[field.name]

    def put(self, row: int, cells: Mapping[str, Cell]) -> None:
        for name, cell in cells.items():
            if cell is not None or name in self.columns:
                at = self._column(field := self.kind.by_name[name])
                unit = split_unit(self.labels[at])[1] or (us_unit(field) if self.us else field.unit)
                self.changes.setdefault(row, {})[at] = as_typed(cell, field, unit)

    def replace(self, old: Sequence[int], new: Sequence[Mapping[str, Cell]]) -> None:
        """The new rows take the old ones' places, and then those after the last. The user's own columns stay."""
        for row in old:
            self.put(row, dict.fromkeys(self.columns))
        filled = (row for row, cells in enumerate(self.contents.grid) if not all(map(is_empty, cells)))
        free = itertools.count(max(*filled, *(row for row, _ in self.contents.formulas), *self.changes) + 1)
        for row, cells in zip(itertools.chain(old, free), new, strict=False):
            self.put(row, cells)

    def patches(self) -> Iterator[Patch]:
        for row, cells in self.changes.items():
            for _, run in itertools.groupby(enumerate(sorted(cells)), lambda pair: pair[1] - pair[0]):
                columns = [column for _, column in run]
                yield Patch(self.sheet, row, columns[0], [[cells[column] for column in columns]])


def nsm_table(book: OpenBook) -> TypedCells:
    sheet = book.origin(sheet_name(NSM))[0]
    for top, cells in enumerate(book.contents(sheet).grid):
        if is_header(cells, NSM):
            return TypedCells(book, sheet, top, NSM)
    raise NotWritten(f'The sheet "{sheet}" has lost its header. Put it back.')
