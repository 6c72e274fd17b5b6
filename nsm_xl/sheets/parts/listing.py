"""A sheet of results with a row for each beam, as many as there are. It prints unshrunk, on A4 or Letter."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from ...inputs.files.saved import MOST_ROWS
from . import form, styles
from .draft import Formula, Region, Sheet

PAGE_PIXELS = 950
"""The width that landscape Letter leaves between the margins. A4 leaves more."""

CELL = styles.LINE | {"font_size": 8}
TEXT = CELL | styles.INDENTED | styles.WRAPPED
NAME = CELL | styles.BOLD | styles.WRAPPED | {"align": "left"}
HEADER = styles.HEADER | {"font_size": 8, "valign": "bottom"}


def unshrunk(sheet: Sheet, last_row: int | None = None, repeat: int = 0) -> None:
    sheet.printed(last_row, repeat, landscape=True)
    sheet.native.set_print_scale(100)


def body(sheet: Sheet, top: int, column: int, columns: int = 1) -> Region:
    """Some columns under the header in the row `top`."""
    return Region(sheet, top + 1, column, MOST_ROWS, columns)


def head(sheet: Sheet, name: str, pixels: int, run: str = "", breaks: Sequence[int] = ()) -> int:
    """Name a header so many pixels tall, and give its row.

    In a workbook with a button for `run`, a row above it tells of stale results, on each page across.
    """
    top = int(bool(run))
    if run:
        warning = f'IF({run}_fresh=1,"","{form.STALE}")'
        sheet.put_row(0, [None] * len(sheet.widths), {})
        for first, last in itertools.pairwise([1, *breaks, len(sheet.widths)]):
            sheet.put(0, first, Formula(warning), styles.BOLD, min(last - first, 20))
        sheet.highlight(Region(sheet, 0, 0, 1, len(sheet.widths)), (f"{run}_fresh=0", styles.WARNING))
        sheet.highlight(body(sheet, top, 0, len(sheet.widths)), (f"{run}_fresh=0", styles.STALE))
    sheet.native.set_row_pixels(top, pixels, sheet.draft.format(HEADER))
    sheet.native.freeze_panes(top + 1, 1)
    unshrunk(sheet, repeat=top + 1)
    sheet.draft.name(name, Region(sheet, top, 0))
    return top


def says_not_read(cell: str) -> str:
    return f'ISNUMBER(SEARCH("not read",{cell}))'


def colour_notes(notes: Region) -> None:
    notes.sheet.highlight(notes, ('LEFT(@,7)="Not run"', styles.BAD), (says_not_read("@"), styles.WARNING))
