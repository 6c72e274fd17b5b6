"""A workbook in the making. It is an `OpenBook` too, so that the macros' own code fills the files that we write."""

from __future__ import annotations

import datetime
import io
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...errors import FileError
from ...inputs.book import Ability, Contents
from ...inputs.cells import Cell, Grid, address
from ...inputs.files.saved import Area
from ...inputs.view import View
from . import styles
from .buttons import vba_project
from .styles import Style

# Fixed, so that the same release always builds the same bytes.
_CREATED = datetime.datetime(2026, 1, 1)

LONGEST_FORMULA = 8192
"""Excel's limit, in characters. It takes a file with a longer one for a damaged file."""


@dataclass(frozen=True)
class Formula:
    """A formula without its "=", and the value to be stored with it."""

    text: str
    value: Cell = ""
    array: bool = False


@dataclass(frozen=True)
class Region:
    sheet: Sheet
    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.row, self.column, self.row + self.rows - 1, self.column + self.columns - 1

    @property
    def first(self) -> str:
        return address(self.row, self.column)

    @property
    def reference(self) -> str:
        from xlsxwriter.utility import xl_range_abs

        return f"{self.sheet.prefix}{xl_range_abs(*self.corners)}"

    def part(self, column: int) -> str:
        """A formula that refers to one of its columns, for a chart."""
        return "=" + Region(self.sheet, self.row, self.column + column, self.rows).reference

    def places(self) -> Iterator[tuple[int, int]]:
        return ((self.row + i, self.column + j) for i in range(self.rows) for j in range(self.columns))


class Sheet:
    """Cells are kept until the workbook is saved. All else goes straight to XlsxWriter's worksheet, `native`."""

    def __init__(self, draft: NewBook, title: str, widths: Sequence[int], formats: Sequence[Style] = ()) -> None:
        self.draft, self.title, self.widths = draft, title, list(widths)
        self.prefix = "'" + title.replace("'", "''") + "'!"
        self.native = draft.native.add_worksheet(title)
        self.native.hide_gridlines(2)
        self.values: dict[int, dict[int, Cell | Formula]] = {}
        self.formats: dict[tuple[int, int], Any] = {}
        self._merged: dict[int, dict[int, Region]] = {}
        for column, width in enumerate(widths):
            style = formats[column] if column < len(formats) else {}
            self.native.set_column_pixels(column, column, width, draft.format(style))

    def put(
        self, row: int, column: int, value: Cell | Formula, style: Style | None = None, span: int = 1, rows: int = 1
    ) -> Region:
        """Set a cell, merged over `span` columns and `rows` rows."""
        self.values.setdefault(row, {})[column] = value
        if style is not None:
            self.formats[row, column] = self.draft.format(style)
        if span > 1 or rows > 1:
            assert rows == 1 or not self.draft.streamed, "a stream cannot go back to an earlier row"
            self._merged.setdefault(row, {})[column] = Region(self, row, column, rows, span)
        return Region(self, row, column)

    def put_row(self, row: int, values: Sequence[Cell | Formula], style: Style, column: int = 0) -> None:
        for offset, value in enumerate(values):
            self.put(row, column + offset, value, style)

    def band(self, row: int, text: str, style: Style, column: int = 0, span: int | None = None) -> None:
        """A heading across the page, or across `span` columns."""
        self.put_row(row, [text, *[None] * ((span or len(self.widths) - column) - 1)], style, column)

    def fit(self, row: int, *texts: tuple[str, int]) -> None:
        """Make a row tall enough for texts wrapped in so many pixels. Hosts do not do so for formulas or merges."""
        import textwrap

        lines = max(len(textwrap.wrap(text, max(int((pixels - 8) / 5.9), 1))) for text, pixels in texts)
        self.native.set_row(row, max(14, 11.5 * lines + 2.5))

    def paragraph(self, row: int, text: str, style: Style | None = None) -> None:
        self.put(row, 0, text, styles.PARAGRAPH | (style or {}), len(self.widths))
        self.fit(row, (text, sum(self.widths)))

    def highlight(self, region: Region, *rules: tuple[str, Style]) -> None:
        """Conditional formats; "@" in a condition stands for the region's first cell."""
        for condition, style in rules:
            criteria = "=" + condition.replace("@", address(region.row, region.column))
            look = self.draft.highlight_format(style)
            self.native.conditional_format(*region.corners, {"type": "formula", "criteria": criteria, "format": look})

    def printed(self, last_row: int | None = None, repeat: int = 0, landscape: bool = False, tall: int = 0) -> None:
        """One page wide on any paper, with page numbers and the first `repeat` rows on every page."""
        from ... import __version__

        self.native.set_paper(9)
        self.native.fit_to_pages(1, tall)
        self.native.set_margins(0.6, 0.45, 0.5, 0.7)
        self.native.set_footer(
            f'&L&"Arial,Regular"&9nsm-xl {__version__}&R&"Arial,Regular"&9Page &P of &N', {"scale_with_doc": False}
        )
        if landscape:
            self.native.set_landscape()
        if repeat:
            self.native.repeat_rows(0, repeat - 1)
        if last_row is not None:
            self.native.print_area(0, 0, last_row, len(self.widths) - 1)

    def flush(self) -> None:
        """Hand the cells over, from the top. In a streamed book the sheet is then finished, and leaves the memory."""
        for row in sorted(self.values):
            for column, region in self._merged.pop(row, {}).items():
                self.native.merge_range(*region.corners, "", self.formats.get((row, column)))
            for column, value in self.values.pop(row).items():
                self._write(row, column, value, self.formats.get((row, column)))
        if self.draft.streamed:
            self.formats.clear()
            self.native.merged_cells.clear()
            self.native._opt_close()  # or each sheet would keep a file open, and macOS allows 256

    def _write(self, row: int, column: int, value: Cell | Formula, look: Any) -> None:
        if isinstance(value, Formula) and len(value.text) >= LONGEST_FORMULA:
            raise FileError(
                f"The formula for {self.title}!{address(row, column)} has {len(value.text) + 1:,} characters, and "
                f"Excel holds {LONGEST_FORMULA:,}. No workbook was written."
            )
        if isinstance(value, Formula) and value.array:
            self.native.write_array_formula(row, column, row, column, f"{{={value.text}}}", look, value.value)
        elif isinstance(value, Formula):
            self.native.write_formula(row, column, "=" + value.text, look, value.value)
        elif value is None or value == "":
            self.native.write_blank(row, column, None, look)
        elif isinstance(value, bool):
            self.native.write_boolean(row, column, value, look)
        elif isinstance(value, int | float):
            self.native.write_number(row, column, value, look)
        else:
            # XlsxWriter takes a text shaped like <r>…</r> for its own markup.
            text = str(value)
            self.native.write_string(row, column, text + " " if text.startswith("<r>") else text, look)


class NewBook:
    path: Path | None = None
    abilities = frozenset(Ability)

    def __init__(self, macros: bool = False, streamed: bool = False) -> None:
        """A `streamed` book keeps each sheet on disk once it is flushed."""
        import xlsxwriter

        self._file = io.BytesIO()
        self.streamed = streamed
        self._folder = tempfile.TemporaryDirectory(prefix="nsm-xl-", ignore_cleanup_errors=True) if streamed else None
        kept = {"constant_memory": True, "tmpdir": self._folder.name} if self._folder else {"in_memory": True}
        self.native = xlsxwriter.Workbook(self._file, {**kept, "nan_inf_to_errors": True})
        self.native.set_properties({"created": _CREATED, "author": "nsm-xl"})
        # Columns are measured in digits of the default font. A Calc without Calibri would make them a third wider.
        self.native.formats[0].set_font_name(styles.BASE["font_name"])
        self.native.formats[0].set_font_size(styles.BASE["font_size"])
        self.native.set_size(2400, 1500)
        self.macros = macros
        self.sheets: list[Sheet] = []
        self.regions: dict[str, Region] = {}
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, style: Style) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self.native.add_format(styles.BASE | style)
        return self._formats[key]

    def highlight_format(self, style: Style) -> Any:
        """For a conditional format, which holds only what it changes."""
        key = ("highlight", *sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self.native.add_format(style)
        return self._formats[key]

    def sheet(self, title: str, widths: Sequence[int], formats: Sequence[Style] = ()) -> Sheet:
        """A new sheet with its columns' widths in pixels, and the styles that their unformatted cells take."""
        self.sheets.append(Sheet(self, title, widths, formats))
        return self.sheets[-1]

    def name(self, name: str, region: Region) -> Region:
        self.regions[name] = region
        self.native.define_name(name, "=" + region.reference)
        return region

    def button(self, at: Region, caption: str, macro: str, width: int = 130, x_offset: int = 0) -> None:
        """A button, if this workbook is to have macros. Buttons are not printed."""
        if self.macros:
            options = {"macro": macro, "caption": caption, "width": width, "height": 30, "x_offset": x_offset}
            at.sheet.native.insert_button(at.row, at.column, options | {"y_offset": 2})

    def names(self) -> set[str]:
        return set(self.regions)

    def origin(self, name: str) -> tuple[str, int, int]:
        region = self.regions[name]
        return region.sheet.title, region.row, region.column

    def _read(self, region: Region) -> Grid:
        cells = [region.sheet.values.get(row, {}).get(column) for row, column in region.places()]
        plain = [cell.value if isinstance(cell, Formula) else cell for cell in cells]
        return [plain[start : start + region.columns] for start in range(0, len(plain), region.columns)]

    def _sheet(self, title: str) -> Sheet:
        return next(sheet for sheet in self.sheets if sheet.title == title)

    def read(self, name: str) -> Grid:
        return self._read(self.regions[name])

    def area(self, name: str) -> Area:
        region = self.regions[name]
        return Area(region.sheet.title, region.row, region.column, region.rows, region.columns)

    def titles(self) -> list[str]:
        return [sheet.title for sheet in self.sheets]

    def sheet_view(self, title: str) -> View:
        sheet = self._sheet(title)
        columns = max((max(row, default=0) for row in sheet.values.values()), default=0) + 1
        return View(self._read(Region(sheet, 0, 0, max(sheet.values, default=0) + 1, columns)))

    def view(self, name: str) -> View:
        return self.sheet_view(self.regions[name].sheet.title)

    def contents(self, title: str) -> Contents:
        rows = self._sheet(title).values.items()
        formulas = {(row, at) for row, cells in rows for at, cell in cells.items() if isinstance(cell, Formula)}
        return Contents(self.sheet_view(title).grid, formulas)

    def is_locked(self, area: Area) -> bool:
        return False

    def put(self, title: str, row: int, column: int, rows: Iterable[list[Cell]]) -> None:
        values = self._sheet(title).values
        for index, cells in enumerate(rows, row):
            values.setdefault(index, {}).update(enumerate(cells, column))

    def write(self, name: str, rows: Iterable[list[Cell]], row: int = 0, column: int = 0) -> None:
        """From a name's first cell plus an offset."""
        first = self.regions[name]
        self.put(first.sheet.title, first.row + row, first.column + column, rows)

    def define(self, name: str, area: Area) -> None:
        self.name(name, Region(self._sheet(area.sheet), area.row, area.column, area.rows, area.columns))

    def relabel(self, title: str, heading: str, axis: str) -> None:
        """Its charts take their labels from cells."""

    def confirm(self, question: str) -> bool:
        return True

    def progress(self, text: str) -> None:
        """A file in the making has nowhere to show it."""

    def store(self, name: str, value: Cell) -> None:
        """Change the value stored with a named formula, after a macro has changed what it depends on."""
        region = self.regions[name]
        formula = region.sheet.values[region.row][region.column]
        assert isinstance(formula, Formula)
        region.sheet.values[region.row][region.column] = Formula(formula.text, value)

    def save(self) -> bytes:
        for sheet in self.sheets:
            sheet.flush()
        if self.macros:
            self.native.add_vba_project(io.BytesIO(vba_project()), is_stream=True)
        self.native.close()
        if self._folder:
            self._folder.cleanup()
        return self._file.getvalue()
