"""A Calc document, for the worker's macros. It runs in LibreOffice's Python."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import Any

import uno
import unohelper
from com.sun.star.awt import XKeyHandler
from com.sun.star.awt.Key import ESCAPE
from com.sun.star.awt.MessageBoxType import QUERYBOX
from com.sun.star.document import XUndoAction
from com.sun.star.sheet.FillDirection import TO_BOTTOM

ABILITIES = ("SHEETS", "FORMULAS", "NAMES", "QUESTIONS", "LABELS", "CONTROL")
"""What this extension declares to the worker, which may be of a later release."""

_CONTENTS = 1 | 2 | 4 | 16  # CellFlags: values, dates, texts and formulas
_TEXTS, _FORMULAS, _FORMATTED = 4, 16, 512
_DATE_OR_TIME, _LOGICAL = 2 | 4, 1024  # NumberFormat
_YES_OR_NO, _YES = 3 | 0x60000, 2  # MessageBoxButtons, with No as the default; MessageBoxResults
_NOT_STRUCK = (0, 3)  # FontStrikeout: none, and not known
_MOST_CELLS = 10_000_000


def _each(container: Any) -> Iterator[Any]:
    found = container.createEnumeration()
    while found.hasMoreElements():
        yield found.nextElement()


def _strokes(cell: Any) -> list[tuple[str, int, bool]]:
    """The pieces of a text in several styles: whether each is raised or lowered, and whether it is struck out."""
    strokes = []
    for paragraph in _each(cell):
        for piece in _each(paragraph):
            height = (piece.CharEscapement > 0) - (piece.CharEscapement < 0)
            strokes.append((piece.String, height, piece.CharStrikeout not in _NOT_STRUCK))
        strokes.append(("\n", 0, False))
    return strokes[:-1]


class _Labels(unohelper.Base, XUndoAction):
    """A change of a chart's labels, which Calc would leave out of its Undo."""

    Title = "Label the chart"

    def __init__(self, chart: Any, heading: str, axis: str) -> None:
        shapes = [(chart.Title, heading)] if heading and chart.HasMainTitle else []
        shapes += [(chart.Diagram.XAxisTitle, axis)] if chart.Diagram.HasXAxisTitle else []
        self.changes = [(shape, shape.String, text) for shape, text in shapes]

    def undo(self) -> None:
        for shape, old, _ in self.changes:
            shape.String = old

    def redo(self) -> None:
        for shape, _, new in self.changes:
            shape.String = new


class Document(unohelper.Base, XKeyHandler):
    """What is written between `answer` and `finish` is one step of Undo."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.indicator: Any = None
        self.is_stopped = self.is_changed = False
        self.toolkit = (window := self.window()) and window.Toolkit
        if self.toolkit:
            self.toolkit.addKeyHandler(self)

    def answer(self, question: str, *arguments: Any) -> Any:
        if question in ("put", "define", "relabel") and not self.is_changed:
            self.model.UndoManager.enterUndoContext("NSM")
            self.is_changed = True
        return getattr(self, f"_{question}")(*arguments)

    def window(self) -> Any:
        """None if nobody would see a message."""
        window = getattr(self.model, "CurrentController", None) and self.model.CurrentController.Frame.ContainerWindow
        return window if window and window.isVisible() else None

    def _path(self) -> str:
        url = self.model.getURL()
        return str(uno.fileUrlToSystemPath(url)) if url.startswith("file:") else ""

    def _names(self) -> list[str]:
        """The name of a deleted cell still gives cells, those that took its place. Only its text tells."""
        named = {name: self.model.NamedRanges.getByName(name) for name in self.model.NamedRanges.ElementNames}
        return [name for name, each in named.items() if "#REF!" not in each.Content and each.ReferredCells is not None]

    def _cells(self, name: str) -> Any:
        return self.model.NamedRanges.getByName(name).ReferredCells

    def _range(self, title: str, row: int, column: int, rows: int, columns: int) -> Any:
        sheet = self.model.Sheets.getByName(title)
        return sheet.getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)

    def _area(self, name: str) -> tuple[str, int, int, int, int]:
        cells = self._cells(name)
        return cells.Spreadsheet.Name, *_corner_and_size(cells.RangeAddress)

    def _titles(self) -> list[str]:
        return list(self.model.Sheets.ElementNames)

    def _read(self, name: str) -> list[list[Any]]:
        return self._values(self._cells(name))

    def _contents(self, title: str) -> tuple[list[list[Any]], list[tuple[int, int, int, int]]]:
        sheet = self.model.Sheets.getByName(title)
        formulas = sheet.queryContentCells(_FORMULAS).RangeAddresses
        return self._values(_filled(sheet)), list(map(_corner_and_size, formulas))

    def _sheet_view(self, title: str) -> dict[str, Any]:
        """Calc gives the cells that share a format together, so each format is asked for once."""
        cells = _filled(self.model.Sheets.getByName(title))
        grid = self._values(cells)
        seen: dict[str, Any] = {"grid": grid, "merged": set(), "shown": [], "struck": [], "hidden": _hidden(cells)}
        for alike in cells.getUniqueCellFormatRanges():
            first = alike.getByIndex(0).getCellByPosition(0, 0)
            pattern = self.model.NumberFormats.getByKey(first.NumberFormat).FormatString
            worded = bool(re.search(r'["\\%]|\[\$|[0#][.,]+(;|$)', pattern))
            merged, struck = first.IsMerged, first.CharStrikeout not in _NOT_STRUCK
            for row, column in _places(alike.RangeAddresses) if worded or merged or struck else ():
                value = grid[row][column]
                if worded and isinstance(value, float):
                    seen["shown"].append((row, column, cells.getCellByPosition(column, row).String))
                if struck and value != "":
                    seen["struck"].append((row, column))
                if merged and value != "":
                    seen["merged"].add(_merged_area(cells, row, column))
        styled = _places(cells.queryContentCells(_FORMATTED).RangeAddresses)
        seen["styled"] = [(row, column, _strokes(cells.getCellByPosition(column, row))) for row, column in styled]
        return seen | {"merged": sorted(seen["merged"])}

    def _values(self, cells: Any) -> list[list[Any]]:
        """An error comes from Calc as None, and a date or TRUE as a plain number."""
        if cells.Rows.Count * cells.Columns.Count > _MOST_CELLS:
            raise ValueError(f"the sheet uses more than the limit of {_MOST_CELLS:,} cells")
        rows, corner = [list(row) for row in cells.getDataArray()], cells.RangeAddress
        for i, row in enumerate(rows):
            for j in [j for j, value in enumerate(row) if value is None]:
                row[j] = {"cell_error": cells.getCellByPosition(j, i).String}
        for alike in cells.getUniqueCellFormatRanges():
            kind = self.model.NumberFormats.getByKey(alike.getByIndex(0).NumberFormat).Type
            for down, across in _places(alike.RangeAddresses) if kind & (_DATE_OR_TIME | _LOGICAL) else ():
                i, j = down - corner.StartRow, across - corner.StartColumn
                if isinstance(rows[i][j], float):
                    rows[i][j] = bool(rows[i][j]) if kind & _LOGICAL else {"date": cells.getCellByPosition(j, i).String}
        return rows

    def _is_locked(self, *area: Any) -> bool:
        cells = self._range(*area)
        if not cells.Spreadsheet.isProtected():
            return False
        return any(alike.getByIndex(0).CellProtection.IsLocked for alike in cells.getUniqueCellFormatRanges())

    def _put(self, title: str, row: int, column: int, rows: list[list[Any]]) -> None:
        """setDataArray never reads a text as a formula or a number."""
        width = max(map(len, rows))
        values = tuple((*map(_plain, each), *[""] * (width - len(each))) for each in rows)
        cells = self._range(title, row, column, len(rows), width)
        # Calc's Undo of setDataArray leaves the new values in cells that were empty. That of a fill does not, and this
        # one has nothing to fill.
        cells.fillAuto(TO_BOTTOM, len(rows))
        cells.setDataArray(values)

    def _define(self, name: str, *area: Any) -> None:
        cells, names = self._range(*area), self.model.NamedRanges
        if names.hasByName(name):
            names.removeByName(name)
        names.addNewByName(name, cells.AbsoluteName, cells.getCellByPosition(0, 0).CellAddress, 0)

    def _relabel(self, title: str, heading: str, axis: str) -> None:
        """Calc turns a label that refers to a cell into plain text as it loads the file."""
        charts = self.model.Sheets.getByName(title).Charts
        if charts.Count:
            labels = _Labels(charts.getByIndex(0).EmbeddedObject, heading, axis)
            labels.redo()
            self.model.UndoManager.addUndoAction(labels)

    def _confirm(self, question: str) -> bool:
        window = self.window()
        box = window and window.Toolkit.createMessageBox(window, QUERYBOX, _YES_OR_NO, "nsm-xl", question)
        return bool(box and box.execute() == _YES)

    def _progress(self, text: str) -> bool:
        """Tells whether the user has stopped the run."""
        controller = self.model.CurrentController
        if self.indicator is None and controller:
            self.indicator = controller.Frame.createStatusIndicator()
            self.indicator.start(text, 0)
        if self.indicator is not None:
            self.indicator.setText(f"{text}. Esc stops it.")
        if self.toolkit:
            self.toolkit.processEventsToIdle()
        was_stopped, self.is_stopped = self.is_stopped, False
        return was_stopped

    def keyPressed(self, event: Any) -> bool:
        self.is_stopped |= event.KeyCode == ESCAPE
        return False

    def keyReleased(self, event: Any) -> bool:
        return False

    def disposing(self, event: Any) -> None:
        self.is_stopped = True

    def finish(self) -> None:
        if self.is_changed:
            self.model.UndoManager.leaveUndoContext()
        if self.indicator is not None:
            self.indicator.end()
        if self.toolkit:
            self.toolkit.removeKeyHandler(self)


def _corner_and_size(area: Any) -> tuple[int, int, int, int]:
    return area.StartRow, area.StartColumn, area.EndRow + 1 - area.StartRow, area.EndColumn + 1 - area.StartColumn


def _places(addresses: Any) -> Iterator[tuple[int, int]]:
    for area in addresses:
        yield from itertools.product(range(area.StartRow, area.EndRow + 1), range(area.StartColumn, area.EndColumn + 1))


def _filled(sheet: Any) -> Any:
    """From the first cell to the last that holds more than a stray space."""
    areas = [area for flags in (_CONTENTS & ~_TEXTS, _TEXTS) for area in sheet.queryContentCells(flags).RangeAddresses]

    def last(edge: str) -> int:
        for area in sorted(areas, key=lambda each: getattr(each, edge), reverse=True):
            if any(sheet.getCellByPosition(column, row).String.strip() for row, column in _places([area])):
                return int(getattr(area, edge))
        return 0

    return sheet.getCellRangeByPosition(0, 0, last("EndColumn"), last("EndRow"))


def _hidden(cells: Any) -> tuple[list[int], list[int]]:
    """Its hidden rows and columns."""
    visible = cells.queryVisibleCells().RangeAddresses
    rows = {row for area in visible for row in range(area.StartRow, area.EndRow + 1)}
    columns = {column for area in visible for column in range(area.StartColumn, area.EndColumn + 1)}
    return sorted(set(range(cells.Rows.Count)) - rows), sorted(set(range(cells.Columns.Count)) - columns)


def _merged_area(cells: Any, row: int, column: int) -> tuple[int, int, int, int]:
    cursor = cells.Spreadsheet.createCursorByRange(cells.getCellByPosition(column, row))
    cursor.collapseToMergedArea()
    return cursor.RangeAddress.StartRow, cursor.RangeAddress.StartColumn, cursor.Rows.Count, cursor.Columns.Count


def _plain(cell: Any) -> float | str:
    if isinstance(cell, dict):
        return str(cell["cell_error"])
    return "" if cell is None else cell if isinstance(cell, str) else float(cell)
