"""A template's results, and its working: a row for each step, and one for each check in which a group ends."""

from __future__ import annotations

from collections.abc import Sequence

from ....algebra.symbolic import Step, Symbol
from ....design.checks import FAIL, NOT_APPLICABLE, PASS, Check
from ...parts import styles
from ...parts.draft import Formula, Region
from ..lines import Passage, balance_of, lines_of, when_used
from ..references import references
from . import grid
from .cell_text import quoted
from .rows import RowPart

_HOW = (
    "Formulas take {}; values are shown in the unit beside them, and a dash marks a line that this member "
    "does not need. The working of the input checks, and of any line found by trial, is on a hidden sheet."
)


class Steps(RowPart):
    def results(self) -> None:
        cells, first = self.cells, self.rows.heading("Results") + 1
        for result in (each for each in self.calculation.results if isinstance(each, Step | Symbol)):
            label, loaded = result.label, any(result is each for each in self.calculation.of_the_loads)
            if label.symbol or isinstance(result, Symbol):
                value = cells.quantity(result, label.unit, loaded)
                cell = self.rows.line(label.title, label.symbol, None, value, label.unit, "")
                unit, shown = cells.unit_text(label.unit)
                beside = Formula(
                    f'IF(ISNUMBER({cell.reference}),{unit},"")', shown if isinstance(value.value, float) else ""
                )
                self.sheet.put(cell.row, grid.RESULT, beside)
            else:
                self.rows.line(label.title, "", cells.step(result, [True]), Formula('""'), "", "")
                self.draft.name(cells.placed[result.serial], Region(self.sheet, self.rows.row - 1, 3))
            self.sheet.fit(self.rows.row - 1, (label.title, sum(grid.WIDTHS[:2])))
        self.sheet.highlight(Region(self.sheet, first, grid.SHARE, self.rows.row - first), *grid.DIGITS)

    def _ending(self, check: Check) -> None:
        """The row in which a group ends: demand ≤ limit."""
        cells, value = self.cells, self.filled.value
        number = next(index for index, each in enumerate(self.calculation.checks, 1) if each is check)
        status = f"{self.prefix}check_{number}"
        now = value(check.status) if self.filled.has_checks else ""
        texts, stored, places = [], [], 2 if check.unit and check.name != "crack_width" else 4
        for side in (check.demand, check.limit):
            symbol = f"{side.label.symbol} = " if isinstance(side, Step | Symbol) else ""
            size = cells.in_shown_unit(cells.print(side), check.unit)
            texts.append(f'{quoted(symbol)}&IFERROR(FIXED({size},{places},TRUE),"none")')
            shown = cells.stored(value(side), check.unit) if now in (PASS, FAIL) else ""
            stored.append(symbol + (f"{shown * (1 + 1e-14):.{places}f}" if isinstance(shown, float) else "none"))
        sign = f'IF({status}="{PASS}","  ≤  ","  >  ")'
        unit_text, unit = cells.unit_text(check.unit)
        text = f'IF(OR({status}="{PASS}",{status}="{FAIL}"),{texts[0]}&{sign}&{texts[1]}&" "&{unit_text},"")'
        said = f"  {'≤' if now == PASS else '>'}  ".join(stored) + f" {unit}"
        comparison = Formula(text, said if now in (PASS, FAIL) else "")
        self.rows.line(
            cells.said((check.title,)),
            "",
            comparison,
            Formula(status, now),
            "",
            check.cited(self.template.code),
        )
        self.sheet.native.set_row(self.rows.row - 1, 14)
        result = f"${chr(ord('A') + grid.SHARE)}{self.rows.row}"
        looks = ((PASS, styles.GOOD | styles.BOLD), (FAIL, styles.BAD | styles.BOLD), (NOT_APPLICABLE, grid.IDLE))
        self.sheet.highlight(
            Region(self.sheet, self.rows.row - 1, 0, 1, len(grid.WIDTHS)),
            *((f'{result}="{word}"', look) for word, look in looks),
        )

    def _group(self, group: Passage, lines: Sequence[Step], used: dict[int, list[object]]) -> None:
        sheet, cells = self.sheet, self.cells
        sheet.band(self.rows.next(), f"Appendix. {group.title}" if group.appendix else group.title, styles.SUBHEADING)
        for step in group.steps:
            label, name, value = step.label, cells.placed[step.serial], cells.step(step, used[step.serial])
            notation, longest = cells.notation(step, balance_of(step, lines), name, value.value)
            self.draft.name(name, self.rows.line(label.title, label.symbol, notation, value, label.unit, label.source))
            sheet.fit(
                self.rows.row - 1,
                (label.title, sum(grid.WIDTHS[:2])),
                (longest, sum(grid.WIDTHS[3:7])),
                (label.source, grid.WIDTHS[grid.CHART]),
            )
        for check in group.checks:
            self._ending(check)

    def working(self, groups: Sequence[Passage]) -> None:
        self.rows.new_page()
        self.rows.heading("Calculation")
        how = _HOW.format("N, mm and MPa"), _HOW.format("lb, in and psi, with the metric constants converted exactly")
        text = Formula(self.cells.by_units(*map(quoted, how)), how[self.cells.measures.us])
        self.rows.paragraph(text, how[1], {"font_color": styles.GREY})
        first, lines, used = self.rows.row, lines_of(groups), when_used(self.calculation)
        for group in groups:
            self._group(group, lines, used)
        self.sheet.highlight(Region(self.sheet, first, grid.SHARE, self.rows.row - first), *grid.DIGITS)
        idle = f'${chr(ord("A") + grid.SHARE)}{first + 1}="–"'
        whole = Region(self.sheet, first, 0, self.rows.row - first, len(grid.WIDTHS))
        self.sheet.highlight(whole, (idle, {"font_color": grid.IDLE["font_color"]}))
        self.rows.heading("References")
        for reference in references(step.label.source for group in groups for step in group.steps):
            self.rows.paragraph(reference, reference)
