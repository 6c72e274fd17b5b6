"""Writes a template's sheet downwards: headings, paragraphs, and the lines of a calculation."""

from __future__ import annotations

from ....inputs.cells import Cell
from ...parts import styles
from ...parts.draft import Formula, Region, Sheet
from . import grid
from .formulas import Cells


class Rows:
    """`row` is the next that is free."""

    def __init__(self, sheet: Sheet, cells: Cells, row: int) -> None:
        self.sheet, self.cells, self.row = sheet, cells, row
        self._breaks: list[int] = []

    def next(self) -> int:
        self.row += 1
        return self.row - 1

    def new_page(self) -> None:
        self._breaks.append(self.row)
        self.sheet.native.set_h_pagebreaks(self._breaks)

    def heading(self, title: str) -> int:
        gap = self.sheet.put(self.next(), 0, None, {})  # a streamed book keeps no height for a row without cells
        self.sheet.native.set_row(gap.row, 6)
        self.sheet.band(self.row, title, styles.HEADING)
        return self.next()

    def paragraph(self, text: Formula | str, longest: str, style: styles.Style | None = None) -> Region:
        row = self.next()
        self.sheet.fit(row, (longest, sum(grid.WIDTHS)))
        return self.sheet.put(row, 0, text, styles.PARAGRAPH | (style or {}), len(grid.WIDTHS))

    def line(self, title: str, symbol: str, middle: Cell | Formula, value: Formula, unit: str, source: str) -> Region:
        sheet, row = self.sheet, self.next()
        sheet.put(row, 0, title, grid.CELL, 2)
        sheet.put(row, 2, symbol, styles.LINE | styles.BOLD)
        sheet.put(row, 3, middle, grid.CELL | styles.INDENTED, 4)
        sheet.put(row, grid.RESULT, self.cells.unit(unit), styles.LINE)
        sheet.put(row, grid.CHART, source, grid.GREY | styles.INDENTED | styles.WRAPPED)
        return sheet.put(row, grid.SHARE, value, grid.NUMBER)


class RowPart:
    """A part of the sheet, with what every part needs at hand."""

    def __init__(self, rows: Rows) -> None:
        self.rows, self.sheet, self.cells, self.draft = rows, rows.sheet, rows.cells, rows.sheet.draft
        self.filled, self.prefix = rows.cells.filled, rows.cells.prefix
        self.template, self.calculation = self.filled.template, self.filled.template.calculation
