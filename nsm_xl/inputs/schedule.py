"""The beams of a file or of an open workbook, each as a record."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..errors import FileError, InputError
from .book import BEAM_FORMS, RESULTS_NAME, SCHEDULE_NAME, Book, form_record, kind_of
from .cells import Cell, as_text, is_blank
from .design_forms import without_idle
from .fields import ALL_FIELDS
from .files.saved import MOST_ROWS, SavedBook
from .headers import decimal_mark
from .record import Entry, not_read, row_record
from .tables.beams import Parts, Tables, cells_of, columns_of, heading, marks, tables_in, width
from .tables.pane import SEARCHED_ROWS
from .view import View

_MOST_LISTED = 5


@dataclass(frozen=True)
class Row:
    """One beam's cells as they were typed, and its record; or the reason why they cannot be one."""

    cells: list[Cell]
    name: str
    place: str
    make_record: Callable[[], dict[str, Entry]]
    error: InputError | None = None

    @functools.cached_property
    def record(self) -> dict[str, Entry]:
        """Made only when asked for: most passes over a schedule want its names or its cells."""
        return self.make_record()


@dataclass(frozen=True)
class Schedule:
    """Its rows are made as they are asked for, which keeps a long one small. `remarks` are about the whole table."""

    header: list[Cell]
    count: int
    rows: Callable[[], Iterator[Row]]
    remarks: Sequence[str] = ()

    def not_read(self) -> list[str]:
        """What was not read in the first rows, each thing once. Every row's record has its own."""
        found = dict.fromkeys(
            text for row in itertools.islice(self.rows(), SEARCHED_ROWS) for text in not_read(row.record)
        )
        return [*list(found)[: 4 * _MOST_LISTED], "and more"] if len(found) > 4 * _MOST_LISTED else list(found)


class _Rows:
    """Makes the rows of some tables, with their cells under one header."""

    def __init__(self, tables: Tables, view: View, delimiter: str) -> None:
        self.tables, self.view, self.delimiter = tables, view, delimiter
        self.positions: dict[tuple[str, int], int] = {}
        self.layouts: dict[tuple[int, ...], list[int]] = {}
        self.names: dict[str, list[str]] = {}
        for parts in tables.beams:
            self.layout(parts)
            block, beam = parts[0]
            self.names.setdefault(block.name(beam.row), []).append(block.pane.line(beam.row))
        for block in tables.blocks if not tables.beams else ():
            self.positions |= {(heading(column), column.index): column.index for column in block.columns}
        beams = [(block.pane, beam) for parts in tables.beams for block, beam in parts]
        cells = (pane.cell(b.row, c.index) for pane, b in beams for c in b.columns if c.fields and c.field.is_number)
        self.decimal = decimal_mark(cells, delimiter)

    def layout(self, parts: Parts) -> list[int]:
        """Where each of a beam's cells stands under the header, which grows as need be."""
        key = tuple(each for block, beam in parts for each in (id(beam.columns), len(block.pane.grid[beam.row])))
        if key not in self.layouts:
            headings = list(map(heading, columns_of(parts)))
            counted = [(text, headings[:at].count(text)) for at, text in enumerate(headings)]
            self.layouts[key] = [self.positions.setdefault(each, len(self.positions)) for each in counted]
        return self.layouts[key]

    def notes(self, parts: Parts) -> Iterator[str]:
        for block, beam in parts:
            yield from (*marks(block, beam), *beam.notes)
        block, beam = parts[0]
        name = block.name(beam.row)
        if name and len(lines := self.names[name]) > 1:
            more = f" and {len(lines) - _MOST_LISTED} more" if len(lines) > _MOST_LISTED else ""
            yield f'The name "{name}" is repeated: it is that of {", ".join(lines[:_MOST_LISTED])}{more}'
        yield from self.view.remarks

    def record(self, parts: Parts) -> dict[str, Entry]:
        places = [block.pane.place(beam.row, at) for block, beam in parts for at in range(width(block, beam))]
        unread, notes = (*self.tables.unread, *self.view.unseen), list(self.notes(parts))
        return row_record(columns_of(parts), cells_of(parts), places, self.decimal, unread, notes)

    def row(self, parts: Parts) -> Row:
        block, beam = parts[0]
        where, error, echo = block.pane.line(beam.row), None, list[Cell]([None]) * len(self.positions)
        if self.delimiter and not block.pane.turned and len(block.pane.grid[beam.row]) > block.header.width:
            error = InputError(where, f'has more cells than the header; is there a stray "{self.delimiter}" in it?')
        for position, cell in zip(self.layout(parts), cells_of(parts), strict=True):
            echo[position] = cell
        return Row(echo, block.name(beam.row), where, functools.partial(self.record, parts), error)


def _schedule(tables: Tables, view: View, delimiter: str = "") -> Schedule:
    for block in tables.blocks:
        if block.error:
            raise block.error
    if len(tables.beams) > MOST_ROWS:
        raise FileError(f"The schedule has more than the limit of {MOST_ROWS:,} rows. Split it.")
    rows, remarks = _Rows(tables, view, delimiter), [remark for block in tables.blocks for remark in block.remarks]
    if len(remarks) > _MOST_LISTED:
        remarks[_MOST_LISTED:] = [f"So are {len(remarks) - _MOST_LISTED} more rows"]
    header: list[Cell] = [text for text, _ in rows.positions]
    told = [tables.as_told()] if tables.missing() else []
    return Schedule(header, len(tables.beams), lambda: map(rows.row, tables.beams), [*told, *remarks])


def _without_messages(book: Book, title: str, view: View) -> View:
    """What a button wrote above a table is no part of it."""
    grid = list(view.grid)
    for name in book.names():
        if name.endswith("_message") and (origin := book.origin(name))[0] == title and origin[1] < len(grid):
            grid[origin[1]] = [None if at == origin[2] else cell for at, cell in enumerate(grid[origin[1]])]
    return replace(view, grid=grid)


def named_schedule(book: Book) -> Schedule:
    """The schedule on the sheet of the product's own template, read as that sheet would be from a file."""
    view = _without_messages(book, book.origin(SCHEDULE_NAME)[0], book.view(SCHEDULE_NAME))
    tables = tables_in(view)
    if not tables.rank:
        raise FileError("The schedule's header row, with the names of the fields, is missing.")
    return _schedule(tables, view)


def form_schedule(book: Book) -> Schedule:
    """A filled form as a schedule of one beam."""
    record = {
        name: entry for name, entry in without_idle(form_record(book), kind_of(book)).items() if name in ALL_FIELDS
    }
    filled = [name for name, entry in record.items() if not is_blank(entry.cell)]
    name = as_text(record["name"].cell) if "name" in record else ""
    row = Row([record[each].cell for each in filled], name, "the form", lambda: record)  # type: ignore[misc]
    return Schedule(
        [f"{name} [{record[name].unit}]" if record[name].unit else name for name in filled], 1, lambda: iter([row])
    )


def _chosen(book: SavedBook, titles: Sequence[str]) -> Schedule:
    """The one sheet of beams among some. A long sheet is read whole only if its head is a schedule's."""
    name, views = book.path.name, {title: book.sheets.view(title, SEARCHED_ROWS + 1) for title in titles}
    found = {title: tables_in(_without_messages(book, title, view)) for title, view in views.items()}
    best = max((tables.rank for tables in found.values()), default=0)
    if not best:
        nearest = max(found.values(), key=lambda each: each.known, default=Tables([]))
        hint = f" {nearest.as_told()}." if nearest.known else ""
        raise FileError(f"{name} has no header row with the names of a beam's fields (b, h, span, fc and so on).{hint}")
    for rank in range(best, 0, -1):
        for title in [title for title in titles if found[title].rank == rank]:
            if (view := book.sheets.view(title)) is not views[title]:
                views[title], found[title] = view, tables_in(_without_messages(book, title, view))
        filled = [title for title in titles if found[title].rank >= rank and found[title].has_rows]
        if len(filled) > 1:
            raise FileError(f"{name} has beams on several sheets ({', '.join(filled)}). Choose one with --sheet.")
        if filled:
            others = [title for title in titles if title not in filled and found[title].rank and found[title].has_rows]
            found[filled[0]].unread += [f'the table on sheet "{title}"' for title in others]
            return _schedule(found[filled[0]], views[filled[0]], book.delimiter)
    if any(re.fullmatch(r"beam\d+_verdict", each) for each in book.names()):
        raise FileError(f"{name} holds a table's calculations, and is not read again. Use the table, or a template.")
    raise FileError(f"{name} has a header but no beams under it.")


def read_schedule(book: SavedBook, sheet: str | None = None) -> Schedule:
    """The beams of a file: one of the product's forms or its schedule, or anyone's table."""
    name, kind = book.path.name, kind_of(book)
    if kind == "anchorage":
        raise FileError(f"{name} is an anchorage template, and holds no beam.")
    if sheet is not None and sheet not in book.sheets:
        raise FileError(f'{name} has no sheet "{sheet}". It has: {", ".join(book.sheets)}.')
    if sheet is None and kind in BEAM_FORMS:
        return form_schedule(book)
    echo = book.origin(RESULTS_NAME)[0] if RESULTS_NAME in book.names() and kind else None
    return _chosen(book, [title for title in book.sheets if title == sheet or (sheet is None and title != echo)])
