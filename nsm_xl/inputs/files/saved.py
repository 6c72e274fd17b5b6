"""A file's sheets and named ranges, and the limits on their size. A sheet is read only when it is asked for."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from ...errors import FileError
from ..cells import Cell, Grid, Unreadable, address, as_text
from ..unread import unread_cell
from ..view import View

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 100_000, 1000, 10_000_000
MOST_FILE_BYTES, MOST_UNPACKED_BYTES = 100 << 20, 300 << 20
NOT_STORED = Unreadable(
    "the cell holds a formula with no stored value, as it was never calculated; "
    "open the file in Excel or Calc, recalculate it (Ctrl+Shift+F9 in Calc) and save it"
)
_MOST_STRAYS = 8  # in one row, beyond the last column that is read
_LAST_ROW = 1 << 24  # no spreadsheet has more

_REFERENCE = re.compile(r"=?\$?('(?:[^']|'')+'|[^!]+?)[!.]\$?([A-Z]+)\$?(\d+)(?::(?:[^!]*[!.])?\$?([A-Z]+)\$?(\d+))?")

Rows: TypeAlias = Iterator[tuple[int, list[Cell]]]


@dataclass(frozen=True)
class Area:
    sheet: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1


def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def parse_area(reference: str) -> Area | None:
    """The area of a reference in Excel's or OpenDocument's form, or None for a formula or a deleted range."""
    match = _REFERENCE.fullmatch(reference)
    if not match:
        return None
    sheet = match[1][1:-1].replace("''", "'") if match[1].startswith("'") else match[1]
    row, column = int(match[3]) - 1, _column(match[2])
    return Area(sheet, row, column, int(match[5] or match[3]) - row, _column(match[4] or match[2]) + 1 - column)


def is_empty(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _stray(cell: Cell, row: int, column: int) -> str:
    return unread_cell("", cell, aside=f"cell {address(row, column)}, with no label", shown=f'"{as_text(cell)[:30]}"')


@contextlib.contextmanager
def parsing(path: Path) -> Iterator[None]:
    """The parsers raise all kinds of errors on damaged data."""
    try:
        yield
    except FileError:
        raise
    except Exception as error:
        raise FileError(f"{path.name} is damaged, or is not a spreadsheet ({type(error).__name__}).") from None


@dataclass
class Source:
    """`rows` gives a sheet's rows in order, and notes their look in a view as it goes.

    `size` counts its filled rows and cells far faster than that, or gives less. `sift` gives only the rows
    that hold one of some casefolded words, and the row after each, and is as fast.
    """

    rows: Callable[[View], Rows]
    size: Callable[[], tuple[int, int]] = lambda: (0, 0)
    sift: Callable[[Collection[str]], Rows] | None = None


class SavedSheets(Mapping[str, Grid]):
    """The cells of each sheet, by its title."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.sources: dict[str, Source] = {}
        self._views: dict[str, View] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self.sources)

    def __len__(self) -> int:
        return len(self.sources)

    def __contains__(self, title: object) -> bool:
        return title in self.sources

    def __getitem__(self, title: str) -> Grid:
        return self.view(title).grid

    def _hold_to_limits(self, title: str, rows: int, cells: int, columns: int = 0) -> None:
        for count, most, what in (
            (rows, MOST_ROWS, "rows"),
            (columns, MOST_COLUMNS, "columns"),
            (cells, MOST_CELLS, "cells"),
        ):
            if count > most:
                which = title if title == self.path.name else f'Sheet "{title}" of {self.path.name}'
                raise FileError(f"{which} has more than the limit of {most:,} {what}. Split it.")

    def sifted(self, title: str, words: Collection[str]) -> Rows:
        """At least the rows that hold one of the words, and the row after each. None is kept, so there is no limit."""
        source = self.sources[title]
        with parsing(self.path):
            yield from source.sift(words) if source.sift else source.rows(View())

    def view(self, title: str, head: int | None = None) -> View:
        """A whole sheet; or at least its first `head` filled rows, to which the limits do not apply."""
        if title in self._views:
            return self._views[title]
        view, source, rows, cells, whole = View(), self.sources[title], 0, 0, True
        with parsing(self.path):
            self._hold_to_limits(title, *((0, 0) if head else source.size()))
            for index, row in source.rows(view):
                width = next((at for at in range(len(row), 0, -1) if not is_empty(row[at - 1])), 0)
                if not width:
                    continue
                if rows == head:
                    return view
                filled = [at for at in range(width) if not is_empty(row[at])] if width > MOST_COLUMNS else []
                strays = [at for at in filled if at >= MOST_COLUMNS]
                if strays and len(strays) <= _MOST_STRAYS and len(view.unseen) < 5 * _MOST_STRAYS:
                    view.unseen += tuple(_stray(row[at], index, at) for at in strays)
                    width = max((at + 1 for at in filled if at < MOST_COLUMNS), default=0)
                rows, cells = rows + 1, cells + width
                whole = whole and width <= MOST_COLUMNS
                self._hold_to_limits(title, rows if index < _LAST_ROW else index, cells, 0 if head else width)
                view.grid += [[]] * (index - len(view.grid))
                # A row of CSV keeps its empty last cells, which show a stray separator.
                view.grid.append(row[: MOST_COLUMNS if title == self.path.name else min(width, MOST_COLUMNS)])
        if whole:
            self._views[title] = view
        return view


@dataclass
class SavedBook:
    """A `Book` read from a file. `remarks` are for the user."""

    path: Path
    areas: dict[str, Area] = field(default_factory=dict)
    delimiter: str = ""
    remarks: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.sheets = SavedSheets(self.path)

    def copies_of(self, name: str) -> list[str]:
        """The other sheets that start as that of a name does."""
        own, heads = self.areas[name].sheet, {sheet: self.sheets.view(sheet, 1).grid for sheet in self.sheets}
        titles = {sheet: rows[0][0] for sheet, rows in heads.items() if rows and rows[0]}
        return [sheet for sheet, title in titles.items() if sheet != own and title == titles.get(own)]

    def name(self, name: str, area: Area | None) -> None:
        if area and area.sheet in self.sheets and area.rows * area.columns <= MOST_ROWS:
            self.areas[name] = area

    def names(self) -> set[str]:
        return set(self.areas)

    def origin(self, name: str) -> tuple[str, int, int]:
        area = self.areas[name]
        return area.sheet, area.row, area.column

    def view(self, name: str) -> View:
        return self.sheets.view(self.areas[name].sheet)

    def titles(self) -> list[str]:
        return list(self.sheets)

    def sheet_view(self, title: str) -> View:
        return self.sheets.view(title)

    def read(self, name: str) -> Grid:
        area = self.areas[name]
        rows = self.sheets[area.sheet][area.row : area.row + area.rows]
        rows += [[]] * (area.rows - len(rows))
        blanks: list[Cell] = [None] * area.columns
        return [(row[area.column :] + blanks)[: area.columns] for row in rows]
