"""The member's form and the sheets of tables in the product's own workbooks, as the reader of tables takes them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ..errors import FileError
from .book import INPUT_PREFIX, MEMBER_KIND, Book, OpenBook, first_cell, form_record, kind_of
from .cells import Absent, Cell, Unreadable, address, as_text, is_blank
from .customary import us_unit
from .field import Field, TableKind
from .fields import ALL_FIELDS
from .fields.tables import FORCES, KINDS, LOADS
from .files.saved import SavedBook
from .labels import split_unit
from .reader import MISSING
from .record import NOT_READ, Entry, Record, not_read, tables_of
from .route import has
from .tables.sheet import SheetContents
from .view import View

GUIDE_MARK = "Type a row for each"
"""How the hint on a sheet of tables starts. It tells a copy of such a sheet."""


def sheet_name(kind: TableKind) -> str:
    """The name by which a table's sheet is found, whatever its user calls it."""
    return f"sheet_{kind.title.casefold()}"


def guide_name(kind: TableKind) -> str:
    """That of the rows of words above its header, which are not read."""
    return f"guide_{kind.title.casefold()}"


def table_sheets(book: Book) -> dict[str, TableKind]:
    names = book.names() if kind_of(book) else ()
    return {book.origin(sheet_name(kind))[0]: kind for kind in KINDS if sheet_name(kind) in names}


def is_in_us_units(book: Book) -> bool:
    return kind_of(book) == MEMBER_KIND and ALL_FIELDS["print_units"].read(first_cell(book, "in_print_units")) == "US"


def _in_us_units(label: Cell, fields: Mapping[str, Field]) -> Cell:
    field = fields.get(as_text(label))
    return f"{field.name} [{us_unit(field)}]" if field and field.unit else label


def is_header(cells: Iterable[Cell], kind: TableKind) -> bool:
    return sum(split_unit(as_text(cell))[0] in kind.by_name for cell in cells) > 2


def table_on(book: OpenBook | SavedBook, title: str, kind: TableKind) -> SheetContents:
    """A row that has lost its header must not drop out unseen."""
    view, guide = book.sheet_view(title), range(0)
    if guide_name(kind) in book.names():
        top = book.origin(guide_name(kind))[1]
        guide = range(top, top + len(book.read(guide_name(kind))))
    grid = [[] if row in guide else list(cells) for row, cells in enumerate(view.grid)]
    for row, cells in enumerate(grid):
        if is_header(cells, kind):
            grid[row] = [_in_us_units(cell, kind.by_name) for cell in cells] if is_in_us_units(book) else cells
            break
        if sum(not is_blank(cell) for cell in cells) > 1:
            raise FileError(f'Row {row + 1} of the sheet "{title}" has no header above it. Put the header back.')
    merged = [area for area in view.merged if area[0] not in guide]
    return SheetContents(replace(view, grid=grid, merged=merged), title, kind)


def refuse_copy(title: str, view: View) -> None:
    """Its bars would count twice."""
    if any(as_text(cell).startswith(GUIDE_MARK) for cells in view.grid[:9] for cell in cells):
        raise FileError(f'The sheet "{title}" is a copy of a table, and would add to it. Keep it in another workbook.')


def _strays(book: Book, fields: Iterable[str]) -> Iterator[str]:
    """What was typed under the form, or in a row added to it, as if it were one of its inputs."""
    origins = [book.origin(INPUT_PREFIX + name) for name in fields]
    rows, column = {row for _, row, _ in origins}, origins[0][2]
    for row, cells in enumerate(book.view(INPUT_PREFIX + "spans").grid):
        typed = [as_text(cell) for cell in cells[: column + 2] if not is_blank(cell)]
        if row not in rows and (typed[1:] or not all(map(is_blank, cells[column : column + 1]))):
            yield f'"{" ".join(typed)[:40]}" (row {row + 1}, which is none of the form\'s)'


class MemberForm:
    """The form as a table of one member, so that it takes every notation that a schedule does."""

    def __init__(self, book: Book) -> None:
        entries = {name: entry for name, entry in form_record(book).items() if name in ALL_FIELDS}
        labels: list[Cell] = [f"{name} [{entry.unit}]" if entry.unit else name for name, entry in entries.items()]
        cells: list[Cell] = [entry.cell for entry in entries.values()]  # type: ignore[misc]
        self.entries, self.sheet = entries, SheetContents(View([labels, cells]))
        self.strays = list(_strays(book, entries))
        self.places = {f"cell {address(1, at)}": entry.place for at, entry in enumerate(entries.values())}

    def placed(self, record: Record) -> dict[str, Entry]:
        """A row's record, with the places of the form's own cells. A forgotten live load must not pass for none."""
        kept = {name: replace(entry, place=self.places.get(entry.place, entry.place)) for name, entry in record.items()}
        if self.strays:
            kept[NOT_READ] = Entry((*not_read(record), *self.strays))
        is_loaded = tables_of(record).keys() & {LOADS.title, FORCES.title} or has(record, "elements")
        needed = ("spans", "design_code") if is_loaded else ("spans", "design_code", "w_live")
        blank = [name for name in needed if is_blank(self.entries[name].cell)]
        return kept | {name: replace(self.entries[name], cell=Unreadable(MISSING, fault=Absent)) for name in blank}
