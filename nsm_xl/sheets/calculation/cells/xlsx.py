"""Whole workbooks of calculations: one template, or a summary and a sheet for each beam of a table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ....algebra.symbolic import Values
from ....inputs.cells import Cell
from ....inputs.fields import TITLE_BLOCK
from ....jobs.batch import Progress
from ...parts import form, styles
from ...parts.buttons import MACROS
from ...parts.draft import Formula, NewBook, Region, Sheet
from .. import overview, summary
from ..filled import Filled
from ..measures import Measures
from .formulas import Cells
from .grid import VERDICTS, WIDTHS
from .page import CalculationSheet
from .sizing_sheet import add_sizing

_VERDICTS = (*VERDICTS, ('@="NOT RUN"', styles.BAD))
_CHANGED = "An input has changed since the last sheet was printed."


def _page(draft: NewBook, filled: Filled, title: str = "Calculation", prefix: str = "") -> CalculationSheet:
    page = CalculationSheet(draft, filled.in_cells(), title, prefix)
    if page.template.simulated:
        form.remember(draft, f"{prefix}print")
    return page


def _message(hidden: Sheet, at: Region, fields: Sequence[str]) -> None:
    """What the button said, for as long as the inputs are those that it printed."""
    form.snapshot(hidden, "sheet", form.watched(fields))
    later = f'IF(LEFT(sheet_message,7)="Written","{_CHANGED}","")'
    text = Formula(f'IF(sheet_fresh=1,sheet_message&"",{later})')
    cell = at.sheet.put(at.row, at.column, text, styles.PARAGRAPH | styles.BOLD, rows=at.rows)
    hidden.draft.name("sheet_status", cell)


def template_workbook(filled: Filled, macros: bool = False) -> bytes:
    draft = NewBook(macros)
    page = _page(draft, filled)
    sheet, template, beside = page.sheet, page.template, len(WIDTHS) + 1
    unseen = {
        name: word
        for name, word in template.fixed.items()
        if name not in template.fields and word not in ("research", "simple")
    }
    hidden = form.stamp(draft, template.kind, [*template.fields, *unseen, *(field.name for field in TITLE_BLOCK)])
    for name, word in unseen.items():
        page.cells.hidden(name, word, page.cells.input_name(name))
    sheet.native.set_column_pixels(beside - 1, beside - 1, 8)
    sheet.native.set_column_pixels(beside, beside, 150)
    draft.button(Region(sheet, 0, beside), MACROS["PrintSheet"], "PrintSheet", 140)
    if macros:
        _message(hidden, Region(sheet, 2, beside, 16), [*template.fields, *(field.name for field in TITLE_BLOCK)])
    if "nsm_type" in template.symbols and not template.simulated:
        add_sizing(page.cells, hidden)
    return draft.save()


def _moment(cells: Cells, node: Values, measures: Measures) -> Formula:
    """In the summary's unit, whatever those of its own sheet."""
    size = measures.unit("kN·m")[1]
    return cells.gated(f"({cells.print(node)})/{size!r}", lambda: float(cells.filled.value(node)) / size)


def table_workbook(
    beams: Iterable[Filled | overview.AlongSheet | summary.Refused],
    lines: Sequence[overview.Listed],
    source: str,
    progress: Progress,
) -> bytes:
    draft, measures = NewBook(streamed=True), overview.measures_of(lines)
    sheet = draft.sheet("Summary", [120, 70, 70, 70, 85, 70, 95, 400])
    sheet.put(0, 0, f"Summary of {source}", styles.TITLE)
    sheet.native.set_row(0, 27)
    sheet.paragraph(1, overview.legend(lines))
    sheet.put_row(2, ("Beam", *summary.MOMENTS, "Verdict", "Remarks"), styles.HEADER)
    sheet.native.set_row(2, 26)
    for number, (beam, listed) in enumerate(zip(beams, lines, strict=True), 1):
        moments = [None if M is None else M / measures.unit("kN·m")[1] for M in listed.moments]
        line: list[Cell | Formula] = [*moments, listed.verdict, listed.remark]
        title = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "", f"{number} {listed.name}")[:24].strip()
        if isinstance(beam, Filled):
            page = _page(draft, beam, title, f"beam{number}_")
            line = [
                None if node is None else _moment(page.cells, node, measures) for node in summary.figures(page.filled)
            ]
            line += [Formula(f"beam{number}_verdict", beam.verdict), page.remark]
            if page.calculation.checks:
                warned = f'AND(@="PASS",beam{number}_doubted)', styles.WARNING
                sheet.highlight(Region(sheet, 2 + number, 6), warned, *_VERDICTS)
            page.sheet.flush()
            page.working.flush()
            draft.regions.clear()
        else:
            sheet.highlight(Region(sheet, 2 + number, 6), ('LEFT(@,5)="PASS,"', styles.WARNING), *_VERDICTS)
            if not isinstance(beam, summary.Refused):
                beam.add_to(draft, title)
        sheet.put_row(2 + number, [listed.name, *line], styles.LINE | styles.WRAPPED | styles.decimals(1))
        sheet.put(2 + number, 6, line[5], styles.LINE | styles.BOLD | {"align": "center"})
        sheet.fit(2 + number, (listed.name, 120), (str(getattr(line[6], "value", line[6])) + " word" * 30, 400))
        progress(number, len(lines))
    for column in range(1, 6):
        if all(sheet.values[3 + row][column] is None for row in range(len(lines))):
            sheet.native.set_column_pixels(column, column, sheet.widths[column], None, {"hidden": True})
    sheet.printed(2 + len(lines), repeat=3, landscape=True)
    return draft.save()
