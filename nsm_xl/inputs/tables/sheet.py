"""All that one sheet holds: its members, its other tables, and what is neither."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from dataclasses import replace

from ..field import TableKind
from ..forces.export import export_lines
from ..unread import Unread, is_harmless
from ..view import View
from .asides import named_table, units_in_words
from .beams import Tables, tables_in
from .listing import TypedTable, listing_of
from .pane import SEARCHED_ROWS, Pane, is_figure
from .titled import Titled, kind_titled, titled_on, without


def _is_among(table: Titled, members: Tables) -> bool:
    """Whether the members' table takes it for one of its parts, or for a part of its header."""
    blocks = [block for block in members.blocks if block.beams]
    return any(block.pane.turned or table.main in block.header.rows for block in blocks)


class SheetContents:
    """`kind` is that of a table which the sheet is known to hold, whatever its title.

    `exported` are the rows of a frame program's tables, which are no part of its `view`. `file` names its file, if that
    is not the members'.
    """

    def __init__(self, view: View, title: str = "", kind: TableKind | None = None, file: str = "") -> None:
        self.exported, self.file = {row: view.grid[row] for row in export_lines(view.grid)}, file
        if self.exported:
            view = replace(view, grid=[[] if at in self.exported else cells for at, cells in enumerate(view.grid)])
        self.view, self.title = view, title
        self.pane = Pane(view, view.shown())
        found = titled_on(self.pane, kind or kind_titled(title))
        self.titled = [table for table in found if table.sure]
        if len(self.titled) < len(found):
            members = tables_in(without(view, self.titled))
            self.titled = [table for table in found if table.sure or not (members.rank and _is_among(table, members))]

    @functools.cached_property
    def members(self) -> Tables:
        return tables_in(without(self.view, self.titled), None if self.titled else self.pane.grid)

    def listings(self, elsewhere: bool = False, delimiter: str = "") -> Iterator[TypedTable]:
        """Their places name the sheet if it is `elsewhere` than the members, and not plain from the table's title."""
        rest = Pane(self.view, without(View(self.pane.grid), self.titled).grid) if self.titled else None
        words = [row for row in rest.rows[:SEARCHED_ROWS] if len(rest.filled(row)) == 1] if rest else []
        about = [each for row in words if rest for each in units_in_words(rest, row)]
        for table in self.titled:
            if table.kind:
                where = f' on sheet "{self.title}"' if elsewhere and self.title != table.kind.title else ""
                yield listing_of(self.pane, table, about, where + (f" of {self.file}" if self.file else ""), delimiter)

    def unread(self, elsewhere: bool = False) -> list[str]:
        """The tables that are not read. On a sheet `elsewhere` than the members, that is any words over figures."""
        on = f' on sheet "{self.title}"' if elsewhere else ""
        named = [table.named(self.pane) + on for table in self.titled if not table.kind]
        if not elsewhere:
            return named
        rest = Pane(self.view, without(View(self.pane.grid), self.titled).grid)
        for row, below in itertools.pairwise(rest.rows[:SEARCHED_ROWS]):
            if len(rest.filled(row)) > 1 and len(rest.filled(below)) > 1 and any(map(is_figure, rest.grid[below])):
                return [*named, Unread(named_table(rest, row) + on, matters=not is_harmless(self.title))]
        return named
