"""Knows, in plain cell formulas, when a table of any size has changed since a button was pressed.

The button leaves a copy of the table's sheet on a hidden one. The formula reaches both through whole rows, which
outlive any row or column that is added or deleted.
"""

from __future__ import annotations

import re

from ...inputs.book import SCHEDULE_NAME, OpenBook, first_cell
from ...inputs.cells import Cell, CellError, Unreadable
from .changes import Patch, patch_at
from .draft import Formula, NewBook, Region, Sheet

_LAST_ROW = 1 << 20
_NAMED_SIZE = 200  # rows and columns of the name by which a button finds the sheet, so that it outlives some of them
_DATE, _ERROR = "#date", "#error"
# With this before each text, the copy has no labels, and is never taken for a second table of beams.
_MARK = "0|"


def watch(sheet: Sheet, top: int, run: str, table: str = "") -> str:
    """A test that a sheet, from the row `top` down, is as a run last saw it; or that none did.

    A run may watch several sheets, each under another word for its `table`.
    """
    draft, run = sheet.draft, f"{run}_{table}" if table else run
    draft.name(f"{run}_watched", Region(sheet, 0, 0, _NAMED_SIZE, _NAMED_SIZE))
    hidden = draft.sheet(f"nsm-xl {run}", [100])
    hidden.native.hide()
    rows, columns, counted, count, changes = (
        draft.name(f"{run}_{part}", hidden.put(0, column, None)).reference
        for column, part in enumerate(("rows", "columns", "counted", "count", "changes"))
    )
    draft.name(f"{run}_copy", Region(hidden, 1, 0))
    whole, kept = f"{sheet.prefix}${top + 1}:${_LAST_ROW}", f"$2:${_LAST_ROW}"
    first = hidden.put(0, 5, Formula(f"MIN(ROW(INDEX({whole},1,1)))", top + 1)).reference
    live = f"INDEX({whole},1,1):INDEX({whole},{rows}-{first}+1,{columns})"
    copy = f"INDEX({kept},{first},1):INDEX({kept},{rows},{columns})"
    number = f'IF({copy}="{_DATE}",1,ISNUMBER({copy})*({live}={copy}))'
    text = f'IF({live}="",{copy}="",EXACT("{_MARK}"&{live},{copy})+({live}={copy}))'
    same = f'IF(ISERROR({live}),{copy}="{_ERROR}",IF(ISNUMBER({live}),{number},{text}))'
    hidden.put(0, 3, Formula(f"COUNT({whole})+COUNTA({whole})", 0))
    hidden.put(0, 4, Formula(f'IF({rows}="",0,IFERROR(SUM(IF({same},0,1))+ABS({count}-{counted}),1))', 0, array=True))
    return f"IFERROR({changes}=0,FALSE)"


def _copied(cell: Cell) -> Cell:
    if isinstance(cell, CellError | Unreadable):
        return _ERROR if isinstance(cell, CellError) else _DATE
    return _MARK + cell if isinstance(cell, str) and cell else cell


def _count(draft: NewBook, run: str, title: str) -> None:
    """What a host would calculate, for a file in the making."""
    top = int(str(draft.view(f"{run}_rows").grid[0][5])) - 1
    cells = [cell for row in draft.sheet_view(title).grid[top:] for cell in row if cell not in (None, "")]
    draft.store(f"{run}_count", len(cells) + sum(isinstance(cell, int | float) for cell in cells))


def watched_sheets(book: OpenBook, run: str) -> dict[str, str]:
    """The sheet of each of a run's watches. Before format 4 there was one at most, on the schedule."""
    names = book.names()
    found = {run: SCHEDULE_NAME} if {f"{run}_copy", SCHEDULE_NAME} <= names else {}
    for name in sorted(names):
        if name.startswith(f"{run}_") and name.endswith("_watched"):
            found[name.removesuffix("_watched")] = name
    return {each: book.origin(name)[0] for each, name in found.items()}


def _last(book: OpenBook, name: str) -> int:
    cell = first_cell(book, name)
    return int(cell) if isinstance(cell, int | float) else 0


def remembered(book: OpenBook, run: str) -> list[Patch]:
    """A copy of each watched sheet. The count of its cells tells of any that are filled beyond the copy."""
    copies, sheets = [], watched_sheets(book, run)
    watches = {name.removesuffix("_copy") for name in book.names() if re.fullmatch(rf"{run}_\w+_copy", name)}
    counts = [patch_at(book, f"{deleted}_rows", [[None]]) for deleted in sorted(watches - sheets.keys())]
    for each, title in sheets.items():
        grid = book.contents(title).grid or [[None]]
        if isinstance(book, NewBook):
            _count(book, each, title)
        rows, columns = len(grid), max(map(len, grid))
        height, width = max(rows, _last(book, f"{each}_rows")), max(columns, _last(book, f"{each}_columns"))
        padded = [*grid, *[[]] * (height - rows)]
        copy = [[*map(_copied, row), *[None] * (width - len(row))] for row in padded]
        copies.append(patch_at(book, f"{each}_copy", copy))
        counts.append(patch_at(book, f"{each}_rows", [[rows, columns, first_cell(book, f"{each}_count")]]))
    return copies + counts


def forgotten(book: OpenBook, run: str) -> list[Patch]:
    """What makes the results stale, whatever the sheets hold: a count that none can have."""
    extents = {
        each: [max(_last(book, f"{each}_{part}"), 1) for part in ("rows", "columns")]
        for each in watched_sheets(book, run)
    }
    return [patch_at(book, f"{each}_rows", [[*extent, -1]]) for each, extent in extents.items()]
