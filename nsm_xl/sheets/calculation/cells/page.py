"""Lays a filled template out on a sheet that recalculates with no add-in."""

from __future__ import annotations

from ....algebra.phrases import listing
from ....algebra.symbolic import Step, where
from ....design.declared import STANDING
from ...parts import form, styles
from ...parts.draft import Formula, NewBook
from .. import forms, wording
from ..figures.diagram import template_diagram
from ..filled import Filled
from ..lines import groups_of
from . import grid, input_cells
from .formulas import Cells, step_name
from .input_checks import check_inputs
from .rows import Rows
from .sketches import add_sketches
from .step_cells import Steps
from .verdict_cells import Verdict


class CalculationSheet:
    """The sheet of one calculation. Its parts are written from the top, but each may refer to any other by name."""

    def __init__(self, draft: NewBook, filled: Filled, title: str = "Calculation", prefix: str = "") -> None:
        self.draft, self.filled, self.template, self.prefix = draft, filled, filled.template, prefix
        self.calculation, self.groups = filled.template.calculation, groups_of(filled.template.calculation)
        self.sheet = draft.sheet(title, grid.WIDTHS)
        self.working = draft.sheet(f"{prefix}working", [110] * 24)
        self.working.native.hide()
        self.working.put(0, 0, "Working for the calculation sheet. Do not edit.", styles.BOLD)
        self.cells = Cells(filled, prefix, self.working)
        self._name_steps()
        self._simulated()
        check_inputs(self.cells)
        self.rows = Rows(self.sheet, self.cells, grid.TOP)
        diagram, verdict, steps = template_diagram(self.template), Verdict(self.rows), Steps(self.rows)
        self.rows.row = max(
            input_cells.first_screen(self.cells, self.sheet),
            verdict.table(),
            add_sketches(self.cells, self.sheet, diagram) if diagram else 0,
        )
        for row in range(grid.TOP, self.rows.row):
            self.sheet.native.set_row(row, grid.ROW)
        verdict.remarks()
        self._rare()
        steps.results()
        self._notes()
        steps.working(self.groups)
        verdict.head()
        self.remark = verdict.in_a_line()
        self.sheet.native.freeze_panes(2, 0)
        self.sheet.printed(self.rows.row - 1, grid.TOP, landscape=True)
        if filled.measures.us:
            self.sheet.native.set_paper(1)

    def _name_steps(self) -> None:
        phrases = [
            result for result in self.calculation.results if isinstance(result, Step) and not result.label.symbol
        ]
        taken: dict[str, Step] = {}
        for step in [*(step for group in self.groups for step in group.steps), *phrases]:
            name = step_name(step, taken)
            taken[name.casefold()] = step
            self.cells.placed[step.serial] = self.prefix + name
        if bare := self.template.bare:  # the charts are drawn from the two designs' own steps
            placed = self.cells.placed
            placed |= {serial: placed[line.serial] for serial, line in bare.lines.items() if line.serial in placed}

    def _simulated(self) -> None:
        """A simulation's figure counts only while the inputs are those that it was made from."""
        for field in self.template.simulated:
            run, value, cells = f"{self.prefix}print", self.filled.values.get(field.name), self.cells
            last = cells.hidden(field.name, value, f"{self.prefix}last_{field.name}")
            cells.hidden(field.name, Formula(f'IF({run}_fresh=1,{last},"")', value), cells.input_name(field.name))
            form.snapshot(self.working, run, [cells.input_name(name) for name in self.template.simulation_inputs])

    def _rare(self) -> None:
        if fields := self.template.groups.get(forms.RARE):
            self.rows.heading(forms.RARE)
            input_cells.listed(self.cells, self.sheet, self.rows.row, fields)
            self.rows.row += len(fields)

    def _notes(self) -> None:
        template, cells, reading = self.template, self.cells, self.filled.reading
        if template.kind == "anchorage" or "nsm_type" in template.fields:
            self.rows.heading("What the site must meet")
            site = listing(wording.SITE, " ")
            said = (where(template.bare.chosen, "Nothing, as there is no NSM.", site) if template.bare else site,)
            self.rows.paragraph(Formula(f'IFERROR({cells.sentence(said)},"")', cells.said(said)), site)
        self.rows.heading("Assumptions, and the standing of the clauses")
        sentence = [part for each in template.assumptions for part in (each, where(each == "", "", " "))]
        text = Formula(f'IFERROR({cells.sentence(sentence)},"")', cells.said(sentence))
        self.rows.paragraph(text, str(text.value) + " word" * 60)
        for paragraph in (
            STANDING[template.code],
            *(f"As filled in: {cells.measures.prose(r, 4)}." for r in (reading.remarks if reading else ())),
        ):
            self.rows.paragraph(paragraph, paragraph)
