"""Knows, in plain cell formulas, when a table of any size has changed since a button was pressed.

The button leaves a copy of the table's sheet on a hidden one. The formula reaches both through whole rows, which
outlive any row or column that is added or deleted.
"""

from __future__ import annotations

from ...inputs.book import OpenBook, first_cell
from ...inputs.cells import Cell, CellError, Unreadable
from . import listing
from .draft import Formula, NewBook, Region, Sheet

_LAST_ROW = 1 << 20
_DATE, _ERROR = "#date", "#error"
# With this before each text, the copy has no labels, and is never taken for a second table of beams.
_MARK = "0|"


def watch(sheet: Sheet, top: int, run: str) -> str:
    """A test that a sheet, from the row `top` down, is as `remember` last saw it; or that it never did."""
    draft = sheet.draft
    hidden = draft.sheet(f"nsm-xl {run}", [100])
    hidden.native.hide()
    rows, columns, counted, count, changes = (
        draft.name(f"{run}_{part}", hidden.put(0, column, None)).reference
        for column, part in enumerate(("rows", "columns", "counted", "count", "changes"))
    )
    draft.name(f"{run}_copy", Region(hidden, 1, 0))
    table, kept = f"{sheet.prefix}${top + 1}:${_LAST_ROW}", f"$2:${_LAST_ROW}"
    first = hidden.put(0, 5, Formula(f"MIN(ROW(INDEX({table},1,1)))", top + 1)).reference
    live = f"INDEX({table},1,1):INDEX({table},{rows}-{first}+1,{columns})"
    copy = f"INDEX({kept},{first},1):INDEX({kept},{rows},{columns})"
    number = f'IF({copy}="{_DATE}",1,ISNUMBER({copy})*({live}={copy}))'
    text = f'IF({live}="",{copy}="",EXACT("{_MARK}"&{live},{copy})+({live}={copy}))'
    same = f'IF(ISERROR({live}),{copy}="{_ERROR}",IF(ISNUMBER({live}),{number},{text}))'
    hidden.put(0, 3, Formula(f"COUNT({table})+COUNTA({table})", 0))
    hidden.put(0, 4, Formula(f'IF({rows}="",0,IFERROR(SUM(IF({same},0,1))+ABS({count}-{counted}),1))', 0, array=True))
    return f"IFERROR({changes}=0,FALSE)"


def _copied(cell: Cell) -> Cell:
    if isinstance(cell, CellError | Unreadable):
        return _ERROR if isinstance(cell, CellError) else _DATE
    return _MARK + cell if isinstance(cell, str) and cell else cell


def _count(draft: NewBook, run: str, name: str) -> None:
    """What a host would calculate, for a file in the making."""
    top = int(str(draft.view(f"{run}_rows").grid[0][5])) - 1
    cells = [cell for row in draft.view(name).grid[top:] for cell in row if cell not in (None, "")]
    draft.store(f"{run}_count", len(cells) + sum(isinstance(cell, int | float) for cell in cells))


def remember(book: OpenBook, run: str, name: str) -> None:
    """Copy the sheet that a name is on. The count of its cells tells of any that are filled beyond the copy."""
    grid = book.view(name).grid
    if isinstance(book, NewBook):
        _count(book, run, name)
    book.clear_onward(f"{run}_copy")
    listing.write(book, f"{run}_copy", (list(map(_copied, row)) or [None] for row in grid))
    book.write(f"{run}_rows", [[len(grid), max(map(len, grid)), first_cell(book, f"{run}_count")]])
