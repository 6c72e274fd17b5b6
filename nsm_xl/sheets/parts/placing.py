"""Puts new results in place of the old ones, around every cell that is the user's."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...inputs.book import Ability, Contents, OpenBook
from ...inputs.cells import Cell, Grid, as_text
from ...inputs.files.saved import Area, is_empty
from .changes import NotWritten, Patch, cell_name, listed
from .ledger import Written, mark, written
from .outputs import Output, Recogniser, ResultColumns, ResultList, fixed_columns, headed_columns, with_room

_Owned = dict[int, set[int]]  # for each row, the columns that hold results


@dataclass(frozen=True)
class Placement:
    """`names` are for headings that have none yet."""

    patches: list[Patch]
    written: list[Written]
    names: Mapping[str, Area] = field(default_factory=dict)


def _recorded(contents: Contents, rows: range, columns: Sequence[int | None], old: Sequence[Written]) -> _Owned:
    """A value counts as often as it was written; and not alone in its row, if every row had several."""
    left = [(column, each.counts()) for column, each in zip(columns, old, strict=False) if column is not None]
    lengths = sorted(counts.total() for _, counts in left)
    least, owned = 2 if lengths[1:] and lengths[-1] == lengths[-2] else 1, {}
    for row in rows:
        marks = [(column, counts, mark(contents.constant(row, column))) for column, counts in left]
        found = [(column, counts, each) for column, counts, each in marks if counts[each] > 0]
        if len(found) >= least:
            owned[row] = {column for column, _, _ in found}
            for _, counts, each in found:
                counts[each] -= 1
    return owned


def _recognised(contents: Contents, rows: range, columns: Sequence[int | None], recognise: Recogniser) -> _Owned:
    owned: _Owned = {}
    for row in rows:
        cells = [None if column is None else contents.constant(row, column) for column in columns]
        for column, cell, is_ours in zip(columns, cells, recognise(cells), strict=False):
            if column is not None and is_ours and not is_empty(cell):
                owned.setdefault(row, set()).add(column)
    return owned


def _keyed(contents: Contents, top: int, key: int | None, owned: _Owned, rows: Grid) -> dict[int, list[Cell]]:
    """A row with a note keeps its name, even with no results; and is left empty once that name has gone."""
    waiting: dict[str, list[int]] = {}
    for index, cells in enumerate(rows):
        waiting.setdefault(as_text(cells[0]), []).append(index)
    placed: dict[int, list[Cell]] = {}
    pinned = set()
    for row in range(top, max(owned, default=0) + 1):
        ours = owned.get(row, set())
        if all(is_empty(contents.constant(row, at)) for at in range(len(contents.grid[row])) if at not in ours):
            continue
        name = contents.cell(row, key) if key is not None and key in ours else None
        placed[row] = [] if rows else [name]
        if ours and waiting.get(as_text(name)):
            pinned.add(index := waiting[as_text(name)].pop(0))
            placed[row] = rows[index]
    free = (row for row in itertools.count(top) if row not in placed)
    return placed | dict(zip(free, (cells for at, cells in enumerate(rows) if at not in pinned), strict=False))


def _runs(numbers: Sequence[int]) -> Iterator[list[int]]:
    """Those that follow each other."""
    for _, run in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        yield [number for _, number in run]


def _patches(sheet: str, contents: Contents, owned: _Owned, new: Mapping[int, Mapping[int, Cell]]) -> list[Patch]:
    """As few rectangles as leave out the user's cells. Refuses where a result needs one of those."""
    columns = sorted({column for cells in (*new.values(), *owned.values()) for column in cells})
    shapes: dict[tuple[int, ...], list[int]] = {}
    in_the_way = []
    for row in sorted({*new, *owned}):
        theirs = [at for at in columns if at not in owned.get(row, ()) and contents.is_filled(row, at)]
        in_the_way += [cell_name(sheet, row, at) for at in theirs if not is_empty(new.get(row, {}).get(at))]
        shapes.setdefault(tuple(theirs), []).append(row)
    if in_the_way:
        raise NotWritten(f"The results need the room of your own entry in {listed(in_the_way)}. Move or delete it.")
    patches = [
        Patch(sheet, down[0], across[0], [[new.get(row, {}).get(at) for at in across] for row in down])
        for skipped, rows in shapes.items()
        for down in _runs(rows)
        for across in _runs([column for column in columns if column not in skipped])
    ]
    return [patch for patch in patches if any(patch.differences(contents))]


def _by_column(placed: Mapping[int, list[Cell]], columns: Sequence[int | None]) -> dict[int, dict[int, Cell]]:
    return {
        row: {column: cell for column, cell in zip(columns, cells, strict=False) if column is not None}
        for row, cells in placed.items()
    }


def _written(headings: Sequence[str], rows: Grid) -> list[Written]:
    return [written(text, (row[at] for row in rows if at < len(row))) for at, text in enumerate(headings)]


def _headings(rows: Grid) -> list[str]:
    """A column of values needs some heading, to be found again by."""

    def is_used(at: int) -> bool:
        return any(not is_empty(cell) for row in rows for cell in row[at : at + 1])

    return [as_text(cell) or ("(no label)" if is_used(at) else "") for at, cell in enumerate(rows[0])]


def _list(
    area: Area, output: ResultList, contents: Contents, old: Sequence[Written] | None, rows: Grid, guess: bool
) -> Placement:
    """With no rows at all, the old headings stay."""
    headings = _headings(rows) if rows else [each.heading for each in old or ()]
    if old is None:
        header = [as_text(contents.cell(area.row, column)) for column in range(contents.width)]
        old = list(map(Written, output.earlier(header) if output.earlier else headings or header))
        headings = headings or [each.heading for each in old]
    found, body = headed_columns(area, contents, old), range(area.row + 1, len(contents.grid))
    owned = _recognised(contents, body, found, output.recognise) if guess else _recorded(contents, body, found, old)
    if guess and set(found) <= {None} and any(contents.is_filled(area.row, at) for at in range(contents.width)):
        raise NotWritten(f"The headings at {cell_name(area.sheet, area.row, area.column)} are lost. Empty that table.")
    columns = with_room(area, contents, found, len(headings))
    placed = dict(enumerate(rows[1:], body.start))
    if output.keyed:
        placed = _keyed(contents, body.start, found[0] if found else None, owned, rows[1:])
    entries = _written(headings, list(placed.values()))
    owned[area.row] = {column for column in found if column is not None}
    placed[area.row] = [text or None for text in headings]
    return Placement(_patches(area.sheet, contents, owned, _by_column(placed, columns)), entries)


def _numbered_rows(area: Area, contents: Contents, rows: range) -> list[int]:
    counts = ([row for row in rows if (row, column) in contents.formulas] for column in range(area.column))
    return max(counts, key=len, default=[]) or list(rows)


def placement(
    book: OpenBook, output: Output, contents: Contents, old: Sequence[Written] | None, rows: Grid, older: bool
) -> Placement:
    """`old` is the ledger's entry, if any. Without one, an `older` workbook's results are told by their look."""
    area, guess = book.area(output.name), older and old is None
    if isinstance(output, ResultList):
        return _list(area, output, contents, old, rows, guess)
    span, names = range(area.row, area.row + area.rows), {}
    room: Sequence[int] = span
    columns: list[int | None] = list(range(area.column, area.column + area.columns))
    if isinstance(output, ResultColumns):
        top, columns = fixed_columns(book, output, contents)
        if output.numbered:
            room = _numbered_rows(area, contents, span)
            rows = rows[: len(room)]
        for index, column in enumerate(columns if Ability.NAMES in book.abilities else ()):
            if top is not None and column is not None and output.column_name(index) not in book.names():
                names[output.column_name(index)] = Area(area.sheet, top, column)
    elif output.over:
        columns = fixed_columns(book, output.over, contents)[1]
    elif len(columns) < max(map(len, rows), default=0) or (old and len(old) != len(columns)):
        place = cell_name(area.sheet, area.row, area.column)
        raise NotWritten(f"Columns were added or deleted among the results at {place}. Undo that.")
    if len(rows) > len(room):
        place = cell_name(area.sheet, area.row, area.column)
        raise NotWritten(f"Rows were deleted from the results at {place}. Insert {len(rows) - len(room)} among them.")
    seen = range(span.start, min(span.stop, len(contents.grid)))
    if guess:
        owned = _recognised(contents, seen, columns, output.recognise)
    else:
        owned = _recorded(contents, seen, columns, old or ())
    new = _by_column(dict(zip(room, rows, strict=False)), columns)
    return Placement(_patches(area.sheet, contents, owned, new), _written([""] * len(columns), rows), names)
