"""The three shapes that a button's results take, and how each finds its columns in a workbook that was changed."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...inputs.book import Contents, OpenBook
from ...inputs.cells import Cell, as_text
from ...inputs.files.saved import Area
from .changes import NotWritten, cell_name
from .ledger import Written, mark

Recogniser: TypeAlias = Callable[[list[Cell]], Iterable[bool]]
"""Which cells of a row look like results. It serves once in a workbook of format 1 to 3, which came with no ledger."""


def is_number(cell: Cell) -> bool:
    return isinstance(cell, int | float)


def figures(row: list[Cell]) -> Iterable[bool]:
    """A `Recogniser` for the points of curves."""
    return map(is_number, row) if sum(map(is_number, row)) > 1 else ()


def anything(row: list[Cell]) -> Iterable[bool]:
    return itertools.repeat(True)


@dataclass(frozen=True)
class ResultList:
    """A table of any length, whose first row of headings the button writes too, from the named cell on.

    If it is `keyed`, its first column names each row, and a row with a note of the user's beside it stays there.
    `earlier` tells from the header row which headings a release with no ledger wrote, if not today's.
    """

    name: str
    keyed: bool = False
    recognise: Recogniser = figures
    earlier: Callable[[list[str]], list[str]] | None = None


@dataclass(frozen=True)
class ResultColumns:
    """A named range under headings that the workbook was made with, such as a chart's figures.

    A heading is matched without its unit, and may list other spellings after a "|". The last `optional` ones may be
    missing. If `numbered`, formulas to the left number the rows, best first: an inserted row is passed
    over, and the list is cut to those that are left.
    """

    name: str
    headings: tuple[str, ...]
    optional: int = 0
    numbered: bool = False
    recognise: Recogniser = figures

    def column_name(self, index: int) -> str:
        return f"{self.name}_heading_{index + 1}"


@dataclass(frozen=True)
class ResultCells:
    """A named cell, or range with no headings, which older workbooks may lack. It may stand `over` some columns."""

    name: str
    over: ResultColumns | None = None
    recognise: Recogniser = anything


Output: TypeAlias = ResultList | ResultColumns | ResultCells
Fill: TypeAlias = Callable[[Output, Iterable[list[Cell]]], None]


def _plain(heading: Cell) -> str:
    return " ".join(as_text(heading).partition("[")[0].replace("_", " ").split()).casefold()


def fixed_columns(book: OpenBook, output: ResultColumns, contents: Contents) -> tuple[int | None, list[int | None]]:
    """The row of the headings, and the column of each: by its text, or else by the name that it was given."""
    area, count = book.area(output.name), len(output.headings)
    span, needed = range(area.column, area.column + area.columns), count - output.optional
    if contents.seen_from >= area.row and area.columns in (needed, count):
        return None, [*span, *[None] * (count - area.columns)]
    spellings = [set(map(_plain, heading.split("|"))) for heading in output.headings]

    def found_in(row: int) -> list[int | None]:
        found: list[int | None] = []
        for index, wanted in enumerate(spellings):
            alike = [column for column in span if _plain(contents.cell(row, column)) in wanted]
            found.append(alike[spellings[:index].count(wanted)] if len(alike) == spellings.count(wanted) else None)
        return found

    top = min(range(area.row - 1, -1, -1), key=lambda row: found_in(row).count(None), default=0)
    columns = found_in(top)
    for index, heading in enumerate(output.headings):
        if columns[index] is None and output.column_name(index) in book.names():
            named = book.area(output.column_name(index))
            is_free = (named.sheet, named.row) == (area.sheet, top) and named.column not in columns
            columns[index] = named.column if is_free and named.column in span else None
        if columns[index] is None and index < needed:
            raise NotWritten(
                f'The column "{heading.partition("|")[0]}" on the sheet "{area.sheet}" has been deleted, moved, '
                "repeated or renamed. Undo that, or start from a new workbook."
            )
    return top, columns


def _holds(contents: Contents, top: int, column: int, old: Written) -> bool:
    """Whether most of a column's old values stand in this one."""
    counts = old.counts()
    held = sum(mark(contents.cell(row, column)) in counts for row in range(top, len(contents.grid)))
    return 2 * held > counts.total() > 0


def headed_columns(area: Area, contents: Contents, old: Sequence[Written]) -> list[int | None]:
    """Where each of a list's headings stands now. Old results under a heading that is gone would pass for new."""
    header = [as_text(contents.cell(area.row, column)) for column in range(contents.width)]
    headings = [each.heading for each in old]
    columns: list[int | None] = []
    for index, heading in enumerate(headings):
        alike = [column for column, text in enumerate(header) if heading and text == heading]
        if len(alike) > headings.count(heading):
            near = [column for column in alike if _is_beside(header, column, headings, index)]
            if len(near) != 1:
                where = " and ".join(cell_name(area.sheet, area.row, column) for column in alike[:2])
                raise NotWritten(f'The heading "{heading}" is in both {where}. Rename the one that is yours.')
            alike = near
        earlier = headings[:index].count(heading)
        columns.append(alike[earlier] if earlier < len(alike) else None)
    for each in (each for each, column in zip(old, columns, strict=True) if column is None and each.marks):
        for column in range(contents.width):
            if column not in columns and _holds(contents, area.row, column, each):
                place = cell_name(area.sheet, area.row, column)
                raise NotWritten(f'{place} no longer reads "{each.heading}". Put that back, or empty its column.')
    return columns


def _is_beside(header: Sequence[str], column: int, headings: Sequence[str], index: int) -> bool:
    """Whether a heading has the neighbours that it was written with."""
    sides = [step for step in (-1, 1) if 0 <= index + step < len(headings)]
    return all(0 <= column + step < len(header) and header[column + step] == headings[index + step] for step in sides)


def with_room(area: Area, contents: Contents, found: Sequence[int | None], count: int) -> list[int]:
    """A column for each of `count` headings: its old one, or else the next that has no heading."""
    columns: list[int] = []
    taken = set(found)
    for column in [*found, *[None] * count][:count]:
        if column is None:
            onward = itertools.count(columns[-1] + 1 if columns else area.column)
            column = next(at for at in onward if at not in taken and not contents.is_filled(area.row, at))
            taken.add(column)
        columns.append(column)
    return columns
