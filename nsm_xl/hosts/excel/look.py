"""The look of a sheet that is open in Excel: its merged cells, number formats, and hidden or struck rows.

They are taken from a copy of the workbook, by the reader of files. To ask Excel would take a call for each cell.
"""

from __future__ import annotations

import contextlib
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...errors import FileError
from ...inputs.cells import Grid, Unreadable, as_text, is_blank
from ...inputs.files import open_file
from ...inputs.files.saved import Area, SavedBook
from ...inputs.view import View

_LOOK = "merged cells, units in number formats, and hidden or struck-out rows"


def _filled(grid: Grid) -> dict[tuple[int, int], str]:
    """Dates and the last digits of a number come differently from Excel and from a file."""
    cells = ((row, column, cell) for row, line in enumerate(grid) for column, cell in enumerate(line))
    return {
        (row, column): f"{cell:.4g}"
        if isinstance(cell, int | float)
        else ""
        if isinstance(cell, Unreadable)
        else as_text(cell)[:3]
        for row, column, cell in cells
        if not is_blank(cell)
    }


class Looks:
    """One copy serves all the sheets."""

    def __init__(self, book: Any, on_mac: bool) -> None:
        self._book, self._on_mac = book, on_mac
        self._copy: SavedBook | None = None

    def forget(self) -> None:
        self._copy = None

    def _copied(self, suffix: str) -> SavedBook:
        if self._copy is None:
            with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                self._book.api.SaveCopyAs(str(path := Path(folder, "copy" + suffix)))
                self._copy = open_file(path)
        return self._copy

    def view(self, grid: Grid, header: Area, path: Path | None) -> View:
        """Excel on Mac may not write a copy. The saved file serves, if it has the same cells from `header` down."""
        if not self._on_mac:
            # Excel's errors come as pywin32's, and a protected or binary workbook gives a copy that cannot be read.
            with contextlib.suppress(Exception):
                return replace(self._copied(path.suffix if path else ".xlsx").sheets.view(header.sheet), grid=grid)
        with contextlib.suppress(FileError, KeyError):
            saved = open_file(path).sheets.view(header.sheet) if path else None
            if saved and _filled(saved.grid[header.row :]) == _filled(grid[header.row :]):
                return replace(saved, grid=grid, remarks=(f"The sheet's {_LOOK} are read as they were last saved",))
        return View(grid, unseen=(f"any {_LOOK} (save the workbook, and run it again)",))
