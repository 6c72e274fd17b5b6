"""The beams of a file or of an open workbook, each as a record."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ..errors import FileError, InputError
from .book import BEAM_FORMS, MEMBER_KIND, RESULTS_NAME, SCHEDULE_NAME, Book, OpenBook, form_record, kind_of
from .cells import Cell, as_text, is_blank
from .design_forms import without_idle
from .fields import ALL_FIELDS
from .fields.tables import FORCES, KINDS
from .files.saved import MOST_ROWS, SavedBook
from .files.streams import Stream, held_stream, sheet_stream
from .forces.export import Export
from .forces.records import read_for, with_export
from .forces.sources import ForcesFile
from .headers import decimal_mark
from .labels import is_marked_own
from .own_sheets import MemberForm, refuse_copy, table_on, table_sheets
from .record import NOT_READ, UNDERSTOOD, Entry, not_read, row_record, understood
from .route import has
from .tables.beams import Parts, Tables, cells_of, columns_of, heading, marks, width
from .tables.owners import Owners
from .tables.pane import SEARCHED_ROWS
from .tables.sheet import SheetContents
from .tables.titled import kind_titled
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
    """Its rows are made as they are asked for, which keeps a long one small. `remarks` are about the whole table.

    `sheets` are those of a workbook of our own, besides the members', from which tables were taken.
    """

    header: list[Cell]
    count: int
    rows: Callable[[], Iterator[Row]]
    remarks: Sequence[str] = ()
    sheets: Sequence[str] = ()

    def not_read(self) -> list[str]:
        """What was not read in the first rows, each thing once. Every row's record has its own."""
        found = dict.fromkeys(
            text for row in itertools.islice(self.rows(), SEARCHED_ROWS) for text in not_read(row.record)
        )
        return [*list(found)[: 4 * _MOST_LISTED], "and more"] if len(found) > 4 * _MOST_LISTED else list(found)


def _name(parts: Parts) -> str:
    block, beam = parts[0]
    return block.name(beam.row)


class _Rows:
    """Makes the rows of some tables, with their cells under one header."""

    def __init__(self, tables: Tables, view: View, delimiter: str, owners: Owners) -> None:
        self.tables, self.view, self.delimiter, self.owners = tables, view, delimiter, owners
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
        unread, notes = (*self.tables.unread, *self.owners.unread, *self.view.unseen), list(self.notes(parts))
        own = self.owners.tables(_name(parts))
        return row_record(columns_of(parts), cells_of(parts), places, self.decimal, unread, notes, own)

    def row(self, parts: Parts) -> Row:
        block, beam = parts[0]
        where, error, echo = block.pane.line(beam.row), None, list[Cell]([None]) * len(self.positions)
        if self.delimiter and not block.pane.turned and len(block.pane.grid[beam.row]) > block.header.width:
            error = InputError(where, f'has more cells than the header; is there a stray "{self.delimiter}" in it?')
        for position, cell in zip(self.layout(parts), cells_of(parts), strict=True):
            echo[position] = cell
        return Row(echo, block.name(beam.row), where, functools.partial(self.record, parts), error)

    def all(self) -> Iterator[Row]:
        """After the members come the names that other tables give, and no member has."""
        yield from map(self.row, self.tables.beams)
        for name, error in self.owners.errors().items():
            yield Row([None] * len(self.positions), name, error.place, dict, error)


def _schedule(
    sheet: SheetContents,
    others: Iterable[SheetContents] = (),
    delimiter: str = "",
    foreign: Collection[str] = (),
    forces: ForcesFile | None = None,
) -> Schedule:
    """The members on a sheet, with their tables from there and from `others`. `foreign` members are not wanted."""
    tables, view = sheet.members, sheet.view
    for block in tables.blocks:
        if block.error:
            raise block.error
    if len(tables.beams) > MOST_ROWS:
        raise FileError(f"The schedule has more than the limit of {MOST_ROWS:,} rows. Split it.")
    listings = list(sheet.listings(delimiter=delimiter))
    tables.unread += sheet.unread()
    for other in others:
        listings += other.listings(elsewhere=True)
        tables.unread += other.unread(elsewhere=True)
    if forces:
        listings = [*(each for each in listings if each.kind is not FORCES), *forces.listings]
    owners = Owners(list(map(_name, tables.beams)), listings, foreign)
    rows, remarks = (
        _Rows(tables, view, delimiter, owners),
        [remark for block in tables.blocks for remark in block.remarks],
    )
    if len(remarks) > _MOST_LISTED:
        remarks[_MOST_LISTED:] = [f"So are {len(remarks) - _MOST_LISTED} more rows"]
    header: list[Cell] = [text for text, _ in rows.positions]
    told = [tables.as_told()] if tables.missing() and not listings else []
    schedule = Schedule(header, len(tables.beams) + len(owners.strays), rows.all, [*told, *remarks])
    return _beside(schedule, None) if any(each.kind is FORCES and each.rows for each in listings) else schedule


def _beside(schedule: Schedule, export: Export | FileError | None) -> Schedule:
    """Its records know that the file has forces, so that one with none and no loads is not checked as if unloaded."""

    def joined(row: Row) -> Row:
        return replace(row, make_record=lambda: with_export(row.record, export))

    return replace(schedule, rows=lambda: map(joined, schedule.rows()))


def _with_exports(schedule: Schedule, streams: Sequence[Stream], strict: bool = False) -> Schedule:
    """An export that cannot be read stops only the members that need it, unless it was asked for by name."""
    if not streams:
        return schedule
    export: Export | FileError
    try:
        export = read_for((row.record for row in schedule.rows()), streams)
    except FileError as error:
        if strict:
            raise
        export = error
    unused = strict and not any(has(row.record, "elements") for row in schedule.rows())
    remarks = [*schedule.remarks, *(["No member has elements, so the export is not used"] if unused else [])]
    return _beside(replace(schedule, remarks=remarks), export)


def _exports(book: OpenBook | SavedBook, sheets: Iterable[SheetContents]) -> list[Stream]:
    """Of a saved sheet that holds nothing else, only the head has been read."""
    streams = []
    for sheet in (sheet for sheet in sheets if sheet.exported):
        if isinstance(book, SavedBook) and sheet.title and not sheet.members.rank:
            streams.append(sheet_stream(book, sheet.title))
        else:
            file = book.path.name if book.path else "the workbook"
            streams.append(held_stream(f'sheet "{sheet.title}" of {file}' if sheet.title else file, sheet.exported))
    return streams


def _without_messages(book: Book, title: str, view: View) -> View:
    """What a button wrote above a table is no part of it."""
    grid = list(view.grid)
    for name in book.names():
        if name.endswith("_message") and (origin := book.origin(name))[0] == title and origin[1] < len(grid):
            grid[origin[1]] = [None if at == origin[2] else cell for at, cell in enumerate(grid[origin[1]])]
    return replace(view, grid=grid)


def _own_sheets(book: Book) -> set[str]:
    """Those that the product made, in one of its own workbooks."""
    return {book.origin(name)[0] for name in book.names()} if kind_of(book) else set()


def _input_sheets(book: Book, titles: Collection[str]) -> list[str]:
    """Not those marked as the user's own; and of the product's own sheets, only those for a member's tables."""
    own = _own_sheets(book) if titles else set()
    titles = [title for title in titles if not is_marked_own(title)]
    return [title for title in titles if title not in own or title in table_sheets(book) or kind_titled(title) in KINDS]


def _other_sheet(book: OpenBook | SavedBook, title: str) -> SheetContents:
    if isinstance(book, SavedBook):
        head = _contents(book, title, SEARCHED_ROWS + 1)
        sheet = _whole(book, title, head) if head.titled else head
    else:
        sheet = SheetContents(book.sheet_view(title), title)
    refuse_copy(title, sheet.view)
    return sheet


def _with_tables(book: OpenBook | SavedBook, sheet: SheetContents, title: str, forces: ForcesFile | None) -> Schedule:
    """The members of one of the product's workbooks, which are on the sheet `title`, with their tables on any."""
    own = table_sheets(book)
    others = _input_sheets(book, [each for each in book.titles() if each != title and each not in own])
    sheets = [*(table_on(book, *each) for each in own.items()), *(_other_sheet(book, each) for each in others)]
    schedule = _schedule(sheet, sheets, forces=forces)
    schedule = _with_exports(schedule, forces.streams if forces else _exports(book, [sheet, *sheets]), bool(forces))
    return replace(schedule, sheets=[each.title for each in sheets if each.titled or each.exported])


def _member_schedule(book: OpenBook | SavedBook, forces: ForcesFile | None) -> Schedule:
    form = MemberForm(book)
    schedule = _with_tables(book, form.sheet, book.origin("in_spans")[0], forces)
    row = next(schedule.rows(), None) or Row([], "", "", dict)
    placed = replace(row, place="the member", make_record=lambda: form.placed(row.record))
    return replace(schedule, count=1, rows=lambda: iter([placed]), remarks=())


def named_schedule(book: OpenBook | SavedBook, forces: ForcesFile | None = None) -> Schedule:
    """The members of the product's own schedule or member workbook, with their tables, as from a file."""
    if kind_of(book) == MEMBER_KIND:
        return _member_schedule(book, forces)
    title = book.origin(SCHEDULE_NAME)[0]
    sheet = SheetContents(_without_messages(book, title, book.view(SCHEDULE_NAME)))
    if not sheet.members.rank:
        raise FileError("The schedule's header row, with the names of the fields, is missing.")
    return _with_tables(book, sheet, title, forces)


def form_schedule(book: Book, unread: Sequence[str] = ()) -> Schedule:
    """A filled form as a schedule of one beam."""
    form = without_idle(form_record(book), kind_of(book))
    record = {name: entry for name, entry in form.items() if name in ALL_FIELDS}
    filled = [name for name, entry in record.items() if not is_blank(entry.cell)]
    name = as_text(record["name"].cell) if "name" in record else ""
    told = {NOT_READ: Entry(tuple(unread)), UNDERSTOOD: Entry(understood(form))}
    row = Row([record[each].cell for each in filled], name, "the form", lambda: record | told)  # type: ignore[misc]
    return Schedule(
        [f"{name} [{record[name].unit}]" if record[name].unit else name for name in filled], 1, lambda: iter([row])
    )


def _contents(book: SavedBook, title: str, head: int | None = None) -> SheetContents:
    return SheetContents(_without_messages(book, title, book.sheets.view(title, head)), "" if book.delimiter else title)


def _whole(book: SavedBook, title: str, head: SheetContents) -> SheetContents:
    return (
        head if book.delimiter or len(head.pane.rows) + len(head.exported) < SEARCHED_ROWS else _contents(book, title)
    )


def _with_others(
    book: SavedBook, chosen: str, found: Mapping[str, SheetContents], forces: ForcesFile | None
) -> Schedule:
    """`found` are the sheets that it was chosen from. Tables under another sheet's members are theirs."""
    others, foreign = [], set[str]()
    for title in _input_sheets(book, [title for title in book.sheets if title != chosen]):
        if kind := table_sheets(book).get(title):
            others.append(table_on(book, title, kind))
            continue
        sheet = found.get(title) or _contents(book, title, SEARCHED_ROWS + 1)
        refuse_copy(title, sheet.view)
        if not (sheet.members.rank and sheet.members.has_rows):
            others.append(_whole(book, title, sheet) if sheet.titled else sheet)
        elif title in found:
            found[chosen].members.unread.append(f'the table on sheet "{title}"')
        else:
            foreign.update(map(_name, sheet.members.beams))
    schedule = _schedule(found[chosen], others, book.delimiter, foreign, forces)
    return _with_exports(schedule, forces.streams if forces else _exports(book, [found[chosen], *others]), bool(forces))


def _chosen(book: SavedBook, titles: Sequence[str], forces: ForcesFile | None) -> Schedule:
    """The one sheet of beams among some. A long sheet is read whole only if its head is a schedule's, or a table's."""
    name, found = book.path.name, {title: _contents(book, title, SEARCHED_ROWS + 1) for title in titles}
    best = max((sheet.members.rank for sheet in found.values()), default=0)
    if not best and any(sheet.exported for sheet in found.values()):
        raise FileError(f"{name} is an export of forces. Describe the members in a file, and give this with --forces.")
    if not best:
        nearest = max((sheet.members for sheet in found.values()), key=lambda each: each.known, default=Tables([]))
        hint = f" {nearest.as_told()}." if nearest.known else ""
        raise FileError(f"{name} has no header row with the names of a beam's fields (b, h, span, fc and so on).{hint}")
    for rank in range(best, 0, -1):
        for title in [title for title in titles if found[title].members.rank == rank]:
            found[title] = _whole(book, title, found[title])
        filled = [title for title in titles if found[title].members.rank >= rank and found[title].members.has_rows]
        if len(filled) > 1:
            raise FileError(f"{name} has beams on several sheets ({', '.join(filled)}). Choose one with --sheet.")
        if filled:
            return _with_others(book, filled[0], found, forces)
    if any(re.fullmatch(r"beam\d+_verdict", each) for each in book.names()):
        raise FileError(f"{name} holds a table's calculations, and is not read again. Use the table, or a template.")
    raise FileError(f"{name} has a header but no beams under it.")


def read_schedule(book: SavedBook, sheet: str | None = None, forces: ForcesFile | None = None) -> Schedule:
    """The beams of a file: one of the product's forms or its schedule, or anyone's table.

    `forces` take the place of any that the file holds.
    """
    name, kind = book.path.name, kind_of(book)
    if kind == "anchorage":
        raise FileError(f"{name} is an anchorage template, and holds no beam.")
    if kind == "bond":
        raise FileError(f"{name} is a bond workbook, and holds no beam. Open it, and press its button.")
    if sheet is not None and sheet not in book.sheets:
        raise FileError(f'{name} has no sheet "{sheet}". It has: {", ".join(book.sheets)}.')
    if kind == MEMBER_KIND:
        return named_schedule(book, forces)
    if sheet is None and kind in BEAM_FORMS:
        added = [_contents(book, title, SEARCHED_ROWS + 1) for title in _input_sheets(book, book.sheets)]
        tables = [f'{table.named(each.pane)} on sheet "{each.title}"' for each in added for table in each.titled]
        return form_schedule(book, tables)
    echo = book.origin(RESULTS_NAME)[0] if RESULTS_NAME in book.names() and kind else None
    passed = {echo, *table_sheets(book), *filter(is_marked_own, book.sheets)}
    return _chosen(book, [sheet] if sheet else [title for title in book.sheets if title not in passed], forces)
