"""A sheet as a person sees it. A saved file, Excel and Calc each give one, and one reader serves them all."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

from .cells import Cell, Grid
from .formats import as_shown
from .styled import Stroke, as_seen


@dataclass
class View:
    """Rows and columns count from 0. `merged` holds each area's row, column, and numbers of rows and columns.

    `formats` are the number formats that show more than the number. `unseen` names what a host could not tell, and
    `remarks` what it told with some doubt.
    """

    grid: Grid = field(default_factory=list)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    struck: set[tuple[int, int]] = field(default_factory=set)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    unseen: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    styled: dict[tuple[int, int], tuple[str, Cell]] = field(default_factory=dict)
    """The texts that do not read as their plain characters: those, and how they do read."""

    def restyle(self, row: int, column: int, strokes: Sequence[Stroke]) -> None:
        """Note a text whose pieces may differ in style. They tell what is struck out, and not the cell's own style."""
        if all(stroke.struck for stroke in strokes if stroke.text.strip()):
            self.struck.add((row, column))
            strokes = [stroke._replace(struck=False) for stroke in strokes]
        else:
            self.struck.discard((row, column))
        if (seen := as_seen(strokes)) is not None:
            self.styled[row, column] = "".join(stroke.text for stroke in strokes), seen

    def as_read(self, row: int, column: int, cell: Cell) -> Cell:
        """A host's cell may be newer than the file that told its styles."""
        plain, seen = self.styled.get((row, column), (None, cell))
        return seen if isinstance(cell, str) and plain and cell.split() == plain.split() else cell

    def shown(self) -> Grid:
        """A copy of the cells, with the unit of a number's format written out and nothing under a merged area."""
        grid = [list(cells) if cells else cells for cells in self.grid]
        for (row, column), pattern in self.formats.items():
            if row < len(grid) and column < len(grid[row]):
                grid[row][column] = as_shown(grid[row][column], pattern)
        for row, column in self.styled:
            if row < len(grid) and column < len(grid[row]):
                grid[row][column] = self.as_read(row, column, grid[row][column])
        for top, left, rows, columns in self.merged:
            for row, cells in enumerate(grid[top : top + rows], top):
                covered = range(left + (row == top), min(left + columns, len(cells)))
                cells[covered.start : covered.stop] = [None] * len(covered)
        return grid

    def turned(self) -> View:
        """With its rows as columns."""
        return View(
            [list(cells) for cells in itertools.zip_longest(*self.grid)],
            [(column, row, columns, rows) for row, column, rows, columns in self.merged],
            {(column, row): pattern for (row, column), pattern in self.formats.items()},
            {(column, row) for row, column in self.struck},
            self.hidden_columns,
            self.hidden_rows,
            self.unseen,
            self.remarks,
            {(column, row): text for (row, column), text in self.styled.items()},
        )
