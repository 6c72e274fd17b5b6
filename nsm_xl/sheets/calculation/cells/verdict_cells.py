"""A template's checks, what would mend them, its flags, and the verdict that heads every page."""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence
from dataclasses import replace

from ....algebra.phrases import Phrase
from ....algebra.symbolic import Doubt, where
from ....design.checks import FAIL, NOT_APPLICABLE, PASS, Check, Sentence
from ....design.outcomes import governing
from ....jobs.verdicts import NO_VERDICT
from ...parts import form, styles
from ...parts.draft import Formula, Region
from .. import summary
from ..filled import INCOMPLETE
from . import grid, input_cells
from .cell_text import quoted
from .rows import RowPart

_ONE_LINE, _MORE = 160, "… (in full under the inputs)"
_MET, _WARNED = "Every check that applies is met. ", "See the warning below."


class Verdict(RowPart):
    """`remarks` comes before `head`, which repeats some of them."""

    def _of_check(self, check: Check) -> tuple[Formula, Formula]:
        """Its utilisation and result. One that cannot be worked out fails."""
        cells, value = self.cells, self.filled.value
        share = where(check.applies, where(check.possible, check.utilisation, "∞"), "–")
        return (
            cells.gated(
                f'IFERROR({cells.print(share)},"∞")',
                lambda: cells.stored(value(share)) or ("∞" if value(share) else 0),
                True,
            ),
            cells.gated(f'IFERROR({cells.print(check.status)},"{FAIL}")', lambda: value(check.status), True),
        )

    def _check_row(self, row: int, number: int, check: Check) -> None:
        sheet, (share, status) = self.sheet, self._of_check(check)
        sheet.put(row, grid.CHECK, self.cells.said((check.title,)), styles.LINE)
        self.draft.name(f"{self.prefix}utilisation_{number}", sheet.put(row, grid.SHARE, share, grid.NUMBER))
        result = sheet.put(row, grid.RESULT, status, styles.LINE | styles.BOLD | styles.RIGHT)
        self.draft.name(f"{self.prefix}check_{number}", result)

    def _block(self, row: int, checks: Sequence[tuple[int, Check]]) -> Region:
        """Some checks, each with its number, from a row on. Gives their titles."""
        sheet, count = self.sheet, len(checks)
        for offset, (number, check) in enumerate(checks):
            self._check_row(row + offset, number, check)
        result = f"${chr(ord('A') + grid.RESULT)}{row + 1}"
        looks = (f'{result}="{NOT_APPLICABLE}"', grid.IDLE), (f'{result}="{FAIL}"', styles.BAD)
        sheet.highlight(Region(sheet, row, grid.CHECK, count, 3), *looks)
        sheet.highlight(Region(sheet, row, grid.RESULT, count), grid.VERDICTS[0])
        bar = {"type": "data_bar", "bar_color": "#9DC3E6", "bar_solid": True, "bar_no_border": True}
        ends = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
        sheet.native.conditional_format(*Region(sheet, row, grid.SHARE, count).corners, bar | ends)
        return Region(sheet, row, grid.CHECK, count)

    def _rules(self, row: int, rules: Sequence[tuple[int, Check]]) -> None:
        """The checks that are only met or not. They may run off the first screen, so their heading sums them up."""
        results = replace(self._block(row + 1, rules), column=grid.RESULT).reference.removeprefix(self.sheet.prefix)
        failed = f'COUNTIF({results},"{FAIL}")'

        def stored() -> str:
            count = sum(self.filled.value(check.status) == FAIL for _, check in rules)
            return f"{count} not met" if count else "all met"

        total = self.cells.gated(f'IF({failed}>0,{failed}&" not met","all met")', stored, True)
        self.sheet.put(row, grid.CHECK, "Detailing rules", styles.HEADING)
        cell = self.sheet.put(row, grid.SHARE, total, styles.HEADING | styles.RIGHT, 2)
        self.sheet.highlight(cell, ('RIGHT(@,7)="not met"', styles.BAD))

    def table(self) -> int:
        """Gives the row under them."""
        sheet, checks = self.sheet, list(enumerate(self.calculation.checks, 1))
        if not checks:
            return grid.TOP
        sheet.put(grid.TOP, grid.CHECK, "Check", styles.HEADING)
        sheet.put_row(grid.TOP, ["Utilisation", "Result"], styles.HEADING | styles.RIGHT, grid.SHARE)
        self.margins = self._block(grid.TOP + 1, [each for each in checks if not each[1].declared.yes_or_no])
        self.end = self.margins.row + self.margins.rows
        if rules := [each for each in checks if each[1].declared.yes_or_no]:
            self._rules(self.end, rules)
            self.end += 1 + len(rules)
        return self.end

    def _joined(self, title: str, parts: Sequence[tuple[str, Sentence, bool]]) -> tuple[str, str]:
        """A hidden text of those sentences whose tests hold: a reference to it, and its value.

        Each part is a test, a sentence, and whether the test holds as the workbook is stored.
        """
        cells, references, stored = self.cells, [], ""
        for test, sentence, holds in parts:
            said = cells.said(sentence) if holds else ""
            references.append(
                cells.hidden(
                    title,
                    cells.gated(
                        f'IFERROR(IF({test},{cells.sentence(sentence)},""),"")', functools.partial(str, said), True
                    ),
                )
            )
            stored += said
        return cells.hidden(title, Formula("&".join(references) or '""', stored)), stored

    def _greyed(self) -> tuple[str, str]:
        """Names the figures that were typed into greyed cells: a formula, and its value."""
        cells, filled, tests, stored = self.cells, self.filled, [], ""
        for name in (name for name in self.template.used if name in self.template.symbols):
            field, cell = self.template.fields[name], cells.input_name(name)
            if field.is_number:
                blanks = (0, field.default or 0)
                typed = ",".join(f"{cell}<>{blank:g}" for blank in dict.fromkeys(blanks))
                tests.append(f'IF(AND({self.prefix}idle_{name},{cell}<>"",{typed})," {name}","")')
                stored += f" {name}" if name in filled.unused and filled.values.get(name, 0) not in blanks else ""
        names = cells.hidden("greyed", Formula("&".join(tests) or '""', stored))
        said = f'IF({names}="","","Greyed, so not used:"&{names}&". ")'
        return said, f"Greyed, so not used:{stored}. " if stored else ""

    def remarks(self) -> None:
        """What would mend each check that fails, and the flags."""
        checks, cells, filled = self.calculation.checks, self.cells, self.filled
        if not checks:
            return
        failed = [f'{self.prefix}check_{number}="{FAIL}"' for number in range(1, len(checks) + 1)]
        fails = [filled.has_checks and filled.value(check.status) == FAIL for check in checks]
        mends = [(f"{check.title}: " if check.mend else check.title, *check.mend, ". ") for check in checks]
        self.failing = self._joined(
            "fails", list(zip(failed, [(f"{check.title}; ",) for check in checks], fails, strict=True))
        )
        raised = filled.flags()
        flags = [
            (
                f"NOT({cells.print(flag.holds)})",
                (Phrase(summary.flag_text(self.template, flag, True), ". "),),
                any(flag is each for each in raised),
            )
            for flag in self.calculation.flags
        ]
        of_loads = [part for part, flag in zip(flags, self.calculation.flags, strict=True) if isinstance(flag, Doubt)]
        self.doubts = self._joined("doubt of the loads", of_loads)
        if self.template.code != "research":
            unchecked = ("Not checked: ", *self.template.not_checked, ".")
            text = Formula(f'IFERROR({cells.sentence(unchecked)},"")', cells.said(unchecked))
            self.draft.name(f"{self.prefix}unchecked", self.rows.paragraph(text, "word " * 100))
            warnings = self.rows.paragraph(Formula(*self.doubts), "word " * 100, styles.BOLD)
            self.sheet.highlight(self.draft.name(f"{self.prefix}warnings", warnings), ('@<>""', styles.WARNING))
        for title, name, parts, style in (
            (
                "What to change, if a check fails",
                "mends",
                list(zip(failed, mends, fails, strict=True)),
                styles.BOLD,
            ),
            ("Outside the tested range, and other flags", "flags", flags, {}),
        ):
            if name == {"anchorage": "", "beam": "flags"}.get(self.template.kind, "mends"):
                self.rows.new_page()
            self.rows.heading(title)
            reference, stored = self._joined(name, parts)
            if name == "flags":
                greyed, said = self._greyed()
                reference, stored = cells.hidden(name, Formula(f"{greyed}&{reference}", said + stored)), said + stored
            text = cells.gated(
                f'IF({reference}="","Nothing.",{reference})', functools.partial(str, stored or "Nothing."), True
            )
            self.draft.name(self.prefix + name, self.rows.paragraph(text, "word " * 130, style))

    def _verdict(self) -> Formula:
        verdict, count = quoted(NO_VERDICT), len(self.calculation.checks)
        if count:
            statuses = Region(self.sheet, grid.TOP + 1, grid.RESULT, self.end - grid.TOP - 1).reference.removeprefix(
                self.sheet.prefix
            )
            passed = "+".join(f'COUNTIF({statuses},"{word}")' for word in (PASS, NOT_APPLICABLE))
            verdict = f'IF({self.cells.print(self.template.loaded)},IF({passed}={count},"{PASS}","{FAIL}"),{verdict})'
        return Formula(f'IFERROR(IF({self.cells.valid},{verdict},"{INCOMPLETE}"),"{INCOMPLETE}")', self.filled.verdict)

    def _statement(self) -> Formula:
        """Beside the verdict: the first input to mend, or the checks that fail, or the greatest utilisation."""
        filled, prefix, checks = self.filled, self.prefix, self.calculation.checks
        text = quoted(
            stored := "No live load is given, so there are capacities only."
            if checks
            else "The checks do not cover a bonded sheet."
        )
        if checks:
            (failing, failed), (doubts, doubted) = self.failing, self.doubts
            if self.template.code != "research":  # the row below has them
                doubts, doubted = f'IF({doubts}="","","{_WARNED}")', _WARNED if doubted else ""
            shares = [f"{prefix}utilisation_{n}" for n, check in enumerate(checks, 1) if not check.declared.yes_or_no]
            most, listed = f"MAX({','.join(shares)})", self.margins
            title = f"INDEX({listed.reference},MATCH({most},{replace(listed, column=grid.SHARE).reference},0))"
            met = f'"{_MET}"&{title.replace(self.sheet.prefix, "")}&" governs, at "&FIXED({most},3)&". "'
            fails = f'"Fails: "&LEFT({failing},LEN({failing})-2)&". "'
            first = self.cells.aside(self.template.first_words)
            said = f'IF({first}="","",{first}&". ")&IF({prefix}verdict="{PASS}",{met},{fails})&{doubts}'
            text = f'IF({prefix}verdict="{NO_VERDICT}",{text},{said})'
            if filled.has_checks:
                worst = governing(filled.outcomes)
                greatest = f"{_MET}{self.cells.said((worst.check.title,))} governs, at {worst.utilisation:.3f}. "
                stored = filled.first_words + (f"Fails: {failed[:-2]}. " if failed else greatest) + doubted
        if filled.missing:
            stored = (
                f"{self.draft.read(f'{prefix}first_wrong')[0][0]}. Inputs to correct, in red: {len(filled.missing)}."
            )
        wrong = f'{prefix}first_wrong&". Inputs to correct, in red: "&{prefix}faults&"."'
        text = f'IF({prefix}faults<0,"{form.COPY}",IF({prefix}faults>0,{wrong},{text}))'
        unread = "".join(f" {note}." for note in filled.unread_notes())
        return Formula(f'IFERROR({text},"")&{quoted(unread)}', stored + unread)

    def _qualified(self) -> list[tuple[str, styles.Style]]:
        """A pass with a warning beside it is not green."""
        if not self.calculation.checks:
            return []
        lost = bool(self.filled.reading and self.filled.reading.doubts)
        doubted = Formula("TRUE" if lost else f'{self.doubts[0]}<>""', lost or bool(self.doubts[1]))
        return [(f'AND(@="{PASS}",{self.cells.hidden("in doubt", doubted, f"{self.prefix}doubted")})', styles.WARNING)]

    def _scope(self) -> None:
        """The member's name and its basis; or, under a code, the warnings in the basis's place."""
        cells, template, name = self.cells, self.template, self.cells.input_name("name")
        scope: Sentence = (f"Basis: {template.basis}. Not checked: ", *template.not_checked, ".")
        text, stored = cells.sentence(scope), cells.said(scope)
        if template.code != "research":
            (doubts, doubted), basis = self.doubts, f"Basis: {template.basis}. What is not checked is under the inputs."
            cut = f'IF(LEN({doubts})>{_ONE_LINE},LEFT({doubts},{_ONE_LINE - len(_MORE)})&"{_MORE}",{doubts})'
            stored = doubted[: _ONE_LINE - len(_MORE)] + _MORE if len(doubted) > _ONE_LINE else doubted or basis
            text = f'IF({doubts}="",{quoted(basis)},{cut})'
        stored = f"{self.filled.name}. {stored}" if self.filled.name else stored
        cell = Formula(f'IFERROR(IF({name}="","",{name}&". ")&{text},"")', stored)
        region = self.sheet.put(1, 0, cell, styles.PARAGRAPH | styles.BOXED, len(grid.WIDTHS))
        self.draft.name(f"{self.prefix}scope", region)
        if template.code != "research":
            self.sheet.highlight(region, (f'{self.prefix}warnings<>""', styles.WARNING))

    def in_a_line(self) -> Formula:
        """The basis, the statement and the warnings, for a summary of many sheets. It comes after `head`."""
        basis, said = self.template.code.replace("research", "Research basis") + ". ", str(self.said.value)
        if self.template.code == "research":
            return Formula(f'"{basis}"&{self.prefix}statement', basis + said)
        text = f'"{basis}"&SUBSTITUTE({self.prefix}statement,"{_WARNED}",{self.prefix}warnings)'
        return Formula(text, basis + said.replace(_WARNED, self.doubts[1]))

    def head(self) -> None:
        """The rows that head every page; and beside them the switch that every step hangs on."""
        sheet, cells, template, prefix = self.sheet, self.cells, self.template, self.prefix
        original = form.is_original(
            cells.working, [cells.input_name(name) for name in template.symbols if name in template.fields]
        )
        switch = Formula(f"IF({original},{prefix}inputs_wrong,-1)", len(self.filled.missing))
        self.draft.name(f"{prefix}faults", sheet.put(1, len(grid.WIDTHS), switch, {"num_format": ";;;"}))
        title = where(template.bare.chosen, template.bare.title, template.title) if template.bare else template.title
        shown = Formula(f'IFERROR({cells.print(title)},"")', cells.said((title,))) if template.bare else title
        sheet.put(0, 0, shown, styles.TITLE | {"font_size": 13, "text_wrap": True}, 4)
        look = styles.BOXED | styles.BOLD | {"font_size": 10, "align": "center"}
        verdict = self.draft.name(f"{prefix}verdict", sheet.put(0, 4, self._verdict(), look, 2))
        sheet.highlight(verdict, *self._qualified(), *grid.VERDICTS)
        self.said = self._statement()
        look = styles.BOXED | styles.BOLD | styles.WRAPPED | styles.INDENTED
        self.draft.name(f"{prefix}statement", sheet.put(0, grid.CHECK, self.said, look, 4))
        self._scope()
        unread_lines = math.ceil(len(" ".join(self.filled.unread_notes())) / 75)
        sheet.native.set_row(0, (36 if template.code == "research" else 26) + 12 * min(unread_lines, 8))
        sheet.native.set_row(1, 25 if template.code == "research" else 13)
        input_cells.title_block(sheet, 2, self.filled.values, prefix, (3, 1, 2, 1, 2, 1))
