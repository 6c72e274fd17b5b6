"""The calling Excel workbook as an `OpenBook`, and the way in for the add-in's macros."""

from __future__ import annotations

import ctypes
import sys
from pathlib import Path
from typing import Any

import xlwings

from ...errors import FileError
from ...inputs.book import Ability, Contents, Stopped
from ...inputs.cells import Cell, Grid
from ...inputs.files.saved import MOST_CELLS, Area, parse_area
from ...inputs.view import View
from ...sheets.macros import run_macro
from .cells import READ_OPTIONS, as_grid
from .look import Looks
from .mac_cells import read_on_mac

ON_MAC = sys.platform == "darwin"


def _values(cells: Any) -> Grid:
    return read_on_mac(cells) if ON_MAC else as_grid(cells.options(**READ_OPTIONS).value)


def _for_excel(cell: Cell) -> object:
    """Excel reads a text put into a cell as if it were typed, so an apostrophe keeps "=1+1" and "1-2" as they are."""
    return cell if cell is None or isinstance(cell, int | float) else f"'{cell}" if str(cell) else None


def _escape_pressed() -> bool:
    """Since the last call, and with Excel in front. Excel itself is waiting for this process, and takes no keys."""
    if sys.platform != "win32":
        return False
    user32 = ctypes.windll.user32
    return bool(user32.GetAsyncKeyState(0x1B)) and f"--hwnd={user32.GetForegroundWindow()}" in sys.argv


class ExcelBook:
    abilities = frozenset(Ability)

    def __init__(self, book: Any) -> None:
        _escape_pressed()
        self._book, self._looks = book, Looks(book, ON_MAC)
        named = {name.name: parse_area(name.refers_to) for name in book.names}
        self._areas = {name: area for name, area in named.items() if area}

    @property
    def path(self) -> Path | None:
        """Asked for only when needed: of a workbook on OneDrive, xlwings may fail to find the local copy."""
        try:
            path = Path(self._book.fullname)
        except xlwings.XlwingsError:
            return None
        return path if path.is_absolute() and path.parent.is_dir() else None

    def names(self) -> set[str]:
        return set(self._areas)

    def origin(self, name: str) -> tuple[str, int, int]:
        area = self._areas[name]
        return area.sheet, area.row, area.column

    def area(self, name: str) -> Area:
        return self._areas[name]

    def titles(self) -> list[str]:
        return [sheet.name for sheet in self._book.sheets]

    def _range(self, area: Area) -> Any:
        last = (area.row + area.rows, area.column + area.columns)
        return self._book.sheets[area.sheet].range((area.row + 1, area.column + 1), last)

    def _used(self, title: str) -> Any:
        last = self._book.sheets[title].used_range.last_cell
        if last.row * last.column > MOST_CELLS:
            raise FileError(f'The sheet "{title}" uses more than {MOST_CELLS:,} cells. Delete its empty rows.')
        return self._range(Area(title, 0, 0, last.row, last.column))

    def read(self, name: str) -> Grid:
        return _values(self._range(self._areas[name]))

    def _view(self, header: Area) -> View:
        return self._looks.view(_values(self._used(header.sheet)), header, self.path)

    def view(self, name: str) -> View:
        return self._view(self._areas[name])

    def sheet_view(self, title: str) -> View:
        return self._view(Area(title, 0, 0))

    def contents(self, title: str) -> Contents:
        """Excel gives a text that starts with "=" as its own formula."""
        cells = self._used(title)
        grid, texts = _values(cells), cells.formula
        rows = [[texts]] if isinstance(texts, str) else [texts] if isinstance(texts[0], str) else texts
        places = ((row, column, text) for row, line in enumerate(rows) for column, text in enumerate(line))
        return Contents(grid, {(i, j) for i, j, text in places if str(text).startswith("=") and text != grid[i][j]})

    def is_locked(self, area: Area) -> bool:
        """Of cells that are partly locked, Excel gives neither true nor false."""
        sheet = self._book.sheets[area.sheet].api
        if not (sheet.protect_contents.get() if ON_MAC else sheet.ProtectContents):
            return False
        cells = self._range(area).api
        return (cells.locked.get() if ON_MAC else cells.Locked) is not False

    def put(self, title: str, row: int, column: int, rows: Grid) -> None:
        width = max(map(len, rows))
        values = [[*map(_for_excel, cells), *[None] * (width - len(cells))] for cells in rows]
        self._range(Area(title, row, column)).value = values
        self._looks.forget()

    def define(self, name: str, area: Area) -> None:
        from xlsxwriter.utility import xl_range_abs

        cells = xl_range_abs(area.row, area.column, area.row + area.rows - 1, area.column + area.columns - 1)
        self._book.names.add(name, "='{}'!{}".format(area.sheet.replace("'", "''"), cells))
        self._areas[name] = area

    def relabel(self, title: str, heading: str, axis: str) -> None:
        """In Excel they follow their cells."""

    def confirm(self, question: str) -> bool:
        return bool(self._book.app.alert(question, "nsm-xl", "yes_no") == "yes")

    def progress(self, text: str) -> None:
        self._book.app.status_bar = text if ON_MAC else f"{text}. Esc stops it."
        if _escape_pressed():
            raise Stopped


def caller() -> Any:
    """The workbook whose button was pressed. xlwings cuts its name at an equals sign, as in "L=6m.xlsm"."""
    name = next((each.removeprefix("--wb=") for each in sys.argv if each.startswith("--wb=")), "")
    return xlwings.books[name] if "=" in name else xlwings.Book.caller()


def run(macro: str) -> None:
    book = caller()
    try:
        message = run_macro(macro, ExcelBook(book))
    finally:
        book.app.status_bar = False
    if message:
        book.app.alert(message, "nsm-xl")
