"""The cells of a sheet, or of one of the tables that stand side by side on it, and what each row looks like."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..cells import Cell, CellError, Grid, Unreadable, address, as_text, is_blank
from ..field import TableKind
from ..fields import BEAM_FIELDS, MEMBERS
from ..headers import is_comment, unit_text
from ..labels import Column, Known, read_label
from ..units import is_like_a_unit, with_plain_marks
from ..view import View

SEARCHED_ROWS = 200
LEAST_FIELDS = 4  # in a header, for its table to be a schedule
TITLE_BLOCK = re.compile(r"(job|project|date|rev|revision|sheet|pane|by|checked|calc|drawing|client|ref)\b", re.I)
_FIGURE = re.compile(r"\s*[-+.,]?\d(?!\d*(?:st|nd|rd|th)\b)")
_DITTO = ('"', "〃", "„", ",,", '-"-', "ditto", "do", "do.", "-do-", "idem", "as above")


def is_figure(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_FIGURE.match(cell))
    return isinstance(cell, int | float | CellError) or (isinstance(cell, Unreadable) and not cell.shown)


def is_ditto(cell: Cell) -> bool:
    short = isinstance(cell, str) and len(cell) < 12 and not cell.isdigit()
    return short and with_plain_marks(str(cell)).strip().casefold() in _DITTO


def is_unit_cell(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 30 and is_like_a_unit(unit_text(cell))


def names_among(columns: list[Column]) -> int:
    """How many of a beam's fields are there by their own names."""
    return len({column.field for column in columns if column.known is Known.NAME and column.field.name in BEAM_FIELDS})


@dataclass
class Pane:
    """A pane that is `turned` has the sheet's columns as its rows. Its labels are those of a `kind` of table."""

    view: View
    grid: Grid
    turned: bool = False
    kind: TableKind = MEMBERS

    def label(self, text: str) -> Column:
        return read_label(text, self.kind)

    def cell(self, row: int, column: int) -> Cell:
        return self.grid[row][column] if column < len(self.grid[row]) else None

    def place(self, row: int, column: int) -> str:
        return f"cell {address(column, row) if self.turned else address(row, column)}"

    def line(self, row: int, across: bool = False) -> str:
        """What the user calls a row of the pane, or one of its columns."""
        return f"column {address(0, row)[:-1]}" if self.turned != across else f"row {row + 1}"

    def title(self, row: int) -> str:
        """The same, to start a sentence."""
        return self.line(row)[0].upper() + self.line(row)[1:]

    def filled(self, row: int) -> list[int]:
        return [column for column, cell in enumerate(self.grid[row]) if not is_blank(cell)]

    def text(self, row: int) -> str:
        return " ".join(as_text(self.grid[row][column]) for column in self.filled(row))

    @functools.cached_property
    def rows(self) -> list[int]:
        """Those that hold something."""
        return [row for row, cells in enumerate(self.grid) if cells and not all(map(is_blank, cells))]

    @functools.cached_property
    def merged(self) -> dict[int, list[tuple[int, int, int, int]]]:
        """The merged areas that each row runs through."""
        areas: dict[int, list[tuple[int, int, int, int]]] = {}
        for area in self.view.merged:
            for row in range(area[0], min(area[0] + area[2], len(self.grid))):
                if self.grid[row]:
                    areas.setdefault(row, []).append(area)
        return areas

    def labels(self, row: int) -> list[Column]:
        """The known labels of a row that could be a header, which has more of them than of figures."""
        cells = self.grid[row]
        if self.is_full(row) and 2 * sum(map(is_figure, cells)) >= len(cells):
            return []
        texts = [(at, cell) for at, cell in enumerate(cells) if isinstance(cell, str) and not _FIGURE.match(cell)]
        figures = sum(map(is_figure, cells))
        if figures >= sum(not is_blank(text) for _, text in texts) or is_comment(cells):
            return []
        known = [replace(column, index=at) for at, text in texts if (column := self.label(text.strip())).fields]
        known = [
            column
            for column in known
            if not is_unit_cell(column.label) or len(known) > 2 * sum(map(is_unit_cell, cells))
        ]
        return known if len({column.fields for column in known}) > max(min(figures, LEAST_FIELDS - 1), 1) else []

    def is_full(self, row: int) -> bool:
        """Whether it has more figures than a title or a row of units would."""
        return any(True for _ in itertools.islice(filter(is_figure, self.grid[row]), 4, None))

    def has_figures(self, row: int) -> bool:
        """More than it has units: "10³ MPa" may stand in a row of those."""
        cells = self.grid[row]
        return self.is_full(row) or max(1, sum(is_unit_cell(cell) and not is_ditto(cell) for cell in cells)) <= sum(
            map(is_figure, cells)
        )

    def repeats(self, row: int) -> bool:
        """Whether it has ditto marks. Alone, or among units, those are inches or repeat a unit."""
        cells = [self.grid[row][column] for column in self.filled(row)]
        others = [cell for cell in cells if not is_ditto(cell)]
        return 0 < len(others) < len(cells) and not any(map(is_unit_cell, others))

    def _cuts_at_gaps(self, head: list[int]) -> Iterator[int]:
        """After an empty column, a header starts another table if it repeats fields of the one on its left."""
        used = sorted({column for row in head for column in self.filled(row)})
        starts = [column for before, column in itertools.pairwise(used) if column > before + 1]
        edge = 0
        for left, right in itertools.pairwise([*starts, used[-1] + 1]):
            before, after = self.window(edge, left, head[-1] + 1), self.window(left, right, head[-1] + 1)
            row = max(after.rows, key=lambda each: len(after.labels(each)))
            theirs = before.labels(row) or max(map(before.labels, before.rows), key=len)
            shared = {column.field.name for column in theirs} & {column.field.name for column in after.labels(row)}
            if len(shared) >= 3 or "name" in shared:
                yield (edge := left)

    def _cuts_in_header(self, head: list[int]) -> list[int]:
        """Where a header starts again with no gap."""
        header = max(map(self.labels, head), key=names_among)
        named = [column for column in header if column.known is Known.NAME]
        if len(named) - len({column.field for column in named}) < LEAST_FIELDS:
            return []
        lead = named[0].index - header[0].index
        return [column.index - lead for column in named[1:] if column.fields == named[0].fields]

    def window(self, left: int, right: int, rows: int | None = None) -> Pane:
        blanks: list[Cell] = [None] * left
        return replace(self, grid=[blanks + cells[left:right] if cells else cells for cells in self.grid[:rows]])

    def side_by_side(self) -> list[Pane]:
        head = self.rows[:SEARCHED_ROWS]
        cuts = head and (list(self._cuts_at_gaps(head)) or self._cuts_in_header(head))
        edges = itertools.pairwise([0, *cuts, max(map(len, self.grid), default=0)])
        return [self.window(left, right) for left, right in edges] if cuts else [self]
