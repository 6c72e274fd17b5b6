"""A sheet of charts, two abreast, with their figures in tables underneath. Only the charts are printed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from . import charts, form, listing, styles
from .draft import NewBook, Region
from .outputs import ResultColumns
from .styles import Style

COLUMNS, _PIXELS = 12, 79
_CHART_ROWS, _ALONE_ROWS, _ROW_PIXELS = 14, 20, 20
FIGURE = listing.CELL | {"num_format": "[=0]0;[>=10]0.0;0.00###"}
_BODY = {"font_size": 8, "num_format": FIGURE["num_format"], "align": "right"}


def _heading(text: str) -> str:
    """With spaces to wrap at. A button finds it all the same."""
    name, bracket, unit = text.partition("[")
    return name.replace("_", " ").replace("nsm", "NSM") + bracket + unit


class ChartPage:
    """The charts start in the row `top`; the rows from the third up to it are the caller's.

    With the name of a `run`, the page is for a button to fill, and tells when it is stale.
    """

    def __init__(
        self,
        draft: NewBook,
        title: str,
        hint: str,
        chart_rows: int,
        run: str = "",
        top: int = 2,
        widths: Sequence[int] = (_PIXELS,) * COLUMNS,
    ) -> None:
        self.draft, self.run, self._top, self._charts, self._column = draft, run, top, 0, 0
        self._tall = _CHART_ROWS if chart_rows > 1 else _ALONE_ROWS
        self._tables_at = top + chart_rows * self._tall + 1
        sheet = self.sheet = draft.sheet(title, widths)
        sheet.put(0, 0, title, styles.TITLE)
        sheet.put(0, 2, hint, styles.HINT | styles.WRAPPED, len(widths) - 2)
        for row in range(self._tables_at):
            sheet.native.set_row_pixels(row, {0: 38, 1: 16}.get(row, _ROW_PIXELS) + 0.01)
        sheet.native.set_row_pixels(self._tables_at + 1, 44)
        if run:
            form.echo_status(sheet, 1, run)
        listing.unshrunk(sheet, self._tables_at - 2)
        sheet.native.set_h_pagebreaks(list(range(top + 2 * self._tall, self._tables_at - 1, 2 * self._tall)))

    def results(self, region: Region) -> Region:
        """Have a region struck out when it is stale."""
        if self.run:
            self.sheet.highlight(region, (f"{self.run}_fresh=0", styles.STALE))
        return region

    def figure(self, row: int, column: int, label: str, name: str, style: Style = FIGURE, span: int = 3) -> None:
        """A label over some columns, and after it a named cell."""
        self.sheet.put(row, column, label, styles.LINE | styles.INDENTED, span)
        look = style | styles.RIGHT | styles.BOLD | {"font_size": 9}
        self.results(self.draft.name(name, self.sheet.put(row, column + span, None, look)))

    def table(self, title: str, output: ResultColumns, rows: int = charts.CURVE_ROWS) -> Mapping[str, Region]:
        """Add a table to the right of the last, and give each column's region by its heading."""
        sheet, first, count = self.sheet, self._column, len(output.headings)
        sheet.band(self._tables_at, title, styles.SUBHEADING, first, count)
        sheet.put_row(self._tables_at + 1, list(map(_heading, output.headings)), listing.HEADER, first)
        for column in range(first, first + count):
            pixels = sheet.widths[column] if column < len(sheet.widths) else _PIXELS
            sheet.native.set_column_pixels(column, column, pixels, self.draft.format(_BODY))
        body = self.results(self.draft.name(output.name, Region(sheet, self._tables_at + 2, first, rows, count)))
        self._column += count + 1
        return {text: Region(sheet, body.row, first + at, rows) for at, text in enumerate(output.headings)}

    def chart(
        self, titles: tuple[str, str, str], series: list[dict[str, Any]], wide: bool = False, **options: Any
    ) -> None:
        """In the next free place. A `wide` one is alone, and leaves three columns for its key."""
        down, across = divmod(self._charts, 2)
        at = Region(self.sheet, self._top + down * self._tall, across * COLUMNS // 2)
        pixels = sum(self.sheet.widths[:-3]) if wide else COLUMNS // 2 * _PIXELS
        charts.scatter(at, (pixels - 8, self._tall * _ROW_PIXELS - 8), titles, series, **options)
        self._charts += 1
