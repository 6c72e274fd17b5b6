"""Makes the rows of a table of loads, bars or the like into entries by field."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ...errors import InputError
from ..cells import Cell, Unreadable, address, as_text, is_blank
from ..field import TableKind
from ..headers import decimal_mark, is_comment
from ..labels import Column, Known
from ..record import Entry, TableRow
from ..rows import own_cell
from ..rows.doubts import with_near_unit
from .asides import units_in_words
from .blocks import fill_down, header_at
from .body import STRUCK, TOTAL, holds_choice
from .header import units_in, with_units
from .pane import Pane, is_ditto, is_figure, is_unit_cell
from .stated import Stated, heading_units, stated_units, with_stated
from .titled import Titled

_OF_A_TITLE = frozenset({"from", "to", "at", "x", "width", "w", "w_end", "P", "M", "V"})
"""The columns that a unit in a table's title is meant for, as in "Loads (kN, m)"."""


@dataclass
class TypedTable:
    """A table as it was typed. An `error` is of the whole of it, and `unread` names what stands among its rows."""

    kind: TableKind
    rows: list[TableRow] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    error: InputError | None = None


def _single(columns: Sequence[Column]) -> Iterator[Column]:
    """A field's name comes before a usual label. Of several usual labels for one field, none is taken."""
    for column in columns:
        rivals = [other for other in columns if other.fields == column.fields and other is not column]
        sure = len(column.fields) == 1 and (column.known is Known.NAME or not rivals)
        yield column if sure else Column(column.label, index=column.index, ours=column.ours)


class _Lister:
    """`about` are the units that are stated elsewhere on its sheet, and `where` names that sheet if need be."""

    def __init__(self, pane: Pane, table: Titled, about: Sequence[Stated], where: str, delimiter: str) -> None:
        self.pane, self.table, self.about, self.delimiter = pane, table, about, delimiter
        self.title = f"{pane.kind.title} table{where}"
        self.listing = TypedTable(pane.kind)

    def place(self, row: int, column: int | None = None) -> str:
        return f"{self.title}, row {row + 1}" + ("" if column is None else f", column {address(0, column)[:-1]}")

    def is_entry(self, row: int, columns: Sequence[Column]) -> bool:
        pane, filled = self.pane, self.pane.filled(row)
        first = as_text(pane.cell(row, filled[0]))
        chosen = any(holds_choice(column, pane.cell(row, column.index)) for column in columns)
        if is_comment(pane.grid[row]) and not pane.has_figures(row):
            return False
        if not chosen and ((total := TOTAL.fullmatch(first)) and total[3]):
            return False
        if len(filled) == 1:
            return chosen or (pane.has_figures(row) and len(first.split()) < 3)
        return chosen or not {c.index for c in pane.labels(row)} >= set(filled)

    def is_of_units(self, row: int) -> bool:
        cells = [self.pane.cell(row, at) for at in self.pane.filled(row)]
        return any(is_unit_cell(cell) and not is_ditto(cell) for cell in cells) and not any(map(is_figure, cells))

    def row(self, row: int, columns: Sequence[Column], above: dict[int, Cell], decimal: str) -> TableRow:
        pane, entries, unread, notes = self.pane, {}, [], []
        for at in pane.filled(row):
            column = columns[at] if at < len(columns) else Column("", index=at)
            cell = pane.cell(row, at)
            if column.ours:
                continue
            if is_ditto(cell):
                cell = above.get(at) if above else Unreadable("is a ditto mark, with no row above it")
                pane.grid[row][at] = cell
            if (row, at) in pane.view.struck and column.fields:
                cell = Unreadable(STRUCK)
            entry = Entry(
                Unreadable(column.fault) if column.fault else cell,
                column.unit,
                self.place(row, at),
                decimal,
                column.label,
            )
            if not column.fields:
                unread.append(own_cell(column, entry, self.title))
            elif not is_blank(cell):
                entries[column.field.name] = with_near_unit(column, entry) if column.maybe else entry
        for _, left, _, width in pane.merged.get(row, ()):
            shared = [column for column in columns[left : left + width] if column.fields and column.field.is_number]
            if len(shared) > 1 and pane.has_figures(row) and (name := shared[0].field.name) in entries:
                entries[name] = entries[name].holding(Unreadable("is merged across columns; give each its own cell"))
        if row in pane.view.hidden_rows:
            notes.append(f"{self.place(row)} is hidden, and is read all the same")
        stray = self.delimiter and pane.filled(row)[-1] >= len(columns)
        fault = f'has more cells than the header; is there a stray "{self.delimiter}" in it?' if stray else ""
        return TableRow(self.place(row), entries, tuple(unread), tuple(notes), fault, source=f"the {self.title}")

    def read(self) -> None:
        pane, table = self.pane, self.table
        fill_down(pane)
        header = header_at(pane, table.main, table.rows[0] if table.rows[0] < table.main else table.main - 1)
        body = [row for row in table.rows if row > header.rows[-1]]
        columns = header.columns()[: max(pane.filled(row)[-1] for row in header.rows) + 1]
        columns = list(_single(columns))
        said = [each for row in table.rows if row < header.rows[0] for each in units_in_words(pane, row)]
        if table.rows[0] < table.main and heading_units(title := pane.text(table.rows[0])):
            said = [
                *(Stated(_OF_A_TITLE, unit) for unit in heading_units(title)),
                *(each for each in said if each.sure),
            ]
        said += [each for title in header.titles() for each in stated_units(title)]
        found: list[tuple[int, list[Column]]] = []
        for row in body:
            if self.is_of_units(row) and units_in(pane, columns, row):
                columns = with_units(pane, columns, row)
            elif self.is_entry(row, columns):
                found.append((row, columns))
            elif stated := units_in_words(pane, row):
                said += stated
            elif pane.labels(row):
                if pane.text(row) != pane.text(table.main):
                    raise InputError("header", "is a second one; give its table a title of its own", f"row {row + 1}")
            elif not is_comment(pane.grid[row]) and not TOTAL.fullmatch(as_text(pane.cell(row, pane.filled(row)[0]))):
                self.listing.unread.append(f'"{pane.text(row)[:40]}" ({self.place(row)})')
        numeric = [column.index for column in columns if column.fields and column.field.is_number]
        decimal = decimal_mark((pane.cell(row, at) for row, _ in found for at in numeric), self.delimiter)
        statements, above = [*said, *self.about], dict[int, Cell]()
        for row, own in found:
            own = [with_stated(column, statements) for column in own] if statements else own
            self.listing.rows.append(self.row(row, own, above, decimal))
            above = dict(enumerate(pane.grid[row]))


def listing_of(
    sheet: Pane, table: Titled, about: Sequence[Stated] = (), where: str = "", delimiter: str = ""
) -> TypedTable:
    lister = _Lister(table.pane(sheet), table, [replace(each, sure=False) for each in about], where, delimiter)
    try:
        lister.read()
    except InputError as error:
        lister.listing.error = InputError(error.field, error.cause, f"{lister.title}, {error.place}".strip(", "))
    return lister.listing
