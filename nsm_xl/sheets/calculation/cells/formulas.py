"""Turns a filled template's expressions into native formulas, each with its value stored."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

from ....algebra.formulas import CellFormula, plain_name
from ....algebra.printer import PRODUCT, Piece
from ....algebra.symbolic import HALVINGS, Expr, Root, Step, Symbol, Values
from ....design.checks import Length, Sentence
from ....inputs.book import INPUT_PREFIX
from ....inputs.cells import Cell, address
from ....inputs.customary import INCH
from ....inputs.field import Field
from ...parts import styles
from ...parts.draft import Formula, Sheet
from .. import wording
from ..filled import Filled
from ..measures import Measures
from .cell_text import Branching, quoted

STEP_PREFIX = "x_"
_ROW = "\x00"
_SI, _US = Measures(), Measures(us=True)


def step_name(step: Step, taken: Mapping[str, Any]) -> str:
    """A name from a step's symbol. Names ignore case, so the later of c_0 and C_0 gets a suffix."""
    name = STEP_PREFIX + (plain_name(step.label.symbol) or "note")
    while name.casefold() in taken:
        name += "_"
    return name


class _Formulas(CellFormula):
    def __init__(self, refer: Callable[[Expr], Piece], words: Callable[[str], str]) -> None:
        super().__init__(refer)
        self.words = words

    def word(self, value: str | bool) -> str:
        return (
            super().word(value)
            if isinstance(value, bool)
            else f"({text})"
            if "&" in (text := self.words(value))
            else text
        )


class Cells:
    """`prefix` keeps apart the names of several beams in one workbook. `working` is the hidden sheet.

    Each input has a twin there, in N and mm, which is empty if the input is blank or plays no part. Formulas refer to
    the twins. A step's own cell holds it in the unit that it is shown in.
    """

    def __init__(self, filled: Filled, prefix: str, working: Sheet) -> None:
        self.filled, self.prefix, self.working = filled, prefix, working
        self.placed: dict[int, str] = {}
        self.print = _Formulas(self._refer, self.words)
        self.valid = f"{prefix}faults=0"
        self.complete = not filled.missing
        self.switched = filled.template.kind == "aci"
        self.us = f'{self.input_name("print_units")}="US"'
        self.measures = filled.measures if self.switched else _SI
        self._sizes: dict[tuple[float, float], str] = {}

    def input_name(self, field: str) -> str:
        return self.prefix + INPUT_PREFIX + field

    def twin_name(self, field: str) -> str:
        return f"{self.prefix}v_{field}"

    def hidden(self, title: str, value: Cell | Formula, name: str = "") -> str:
        """Put a cell on the hidden sheet, and give a reference to it."""
        row = max(self.working.values, default=0) + 1
        self.working.put(row, 0, title)
        region = self.working.put(row, 1, value)
        if name:
            self.working.draft.name(name, region)
        return name or region.reference

    def by_units(self, si: str, us: str) -> str:
        """One of two formulas, as the workbook's switch stands."""
        return f"IF({self.us},{us},{si})" if self.switched and si != us else si

    def words(self, text: str) -> str:
        own = wording.own_words(self.filled.template.code, text)
        return self.by_units(quoted(own), quoted(_US.prose(own)))

    def _units(self, of: str | Field) -> list[tuple[str, float]]:
        return [each.of_field(of) if isinstance(of, Field) else each.unit(of) for each in (_SI, _US, self.measures)]

    def unit(self, of: str | Field) -> Cell | Formula:
        """The unit in which a field is typed, or in which a result with that SI unit is shown."""
        (si, _), (us, _), (now, _) = self._units(of)
        return Formula(self.by_units(quoted(si), quoted(us)), now) if self.switched and si != us else now

    def scale(self, of: str | Field) -> float:
        """The size of that unit in N and mm, as the workbook is stored."""
        return self._units(of)[2][1]

    def size(self, of: str | Field) -> str:
        """The same as a formula; empty for 1."""
        (_, si), (name, us), (_, now) = self._units(of)
        if not self.switched or si == us:
            return f"10^{round(math.log10(si))}" if si != 1 else ""
        if (si, us) not in self._sizes:
            cell = Formula(self.by_units(repr(si), repr(us)), now)
            self._sizes[si, us] = self.hidden(
                f"size of {name}, or else", cell, f"{self.prefix}unit_{len(self._sizes) + 1}"
            )
        return self._sizes[si, us]

    def in_shown_unit(self, text: str, unit: str | Field) -> str:
        return f"({text})/{self.size(unit)}" if self.size(unit) else text

    def _refer(self, node: Expr) -> Piece:
        """A step that has no cell of its own is written out where it is used."""
        if isinstance(node, Symbol):
            return Piece(self.twin_name(node.name))
        if not isinstance(node, Step):
            return Piece(self.placed[node.serial])
        if node.serial not in self.placed:
            return self.print.piece(node.formula)
        size = self.size(node.label.unit)
        return Piece(f"{self.placed[node.serial]}*{size}", PRODUCT) if size else Piece(self.placed[node.serial])

    def stored(self, value: Values, unit: str = "") -> Cell:
        return value if isinstance(value, str) else float(value) / self.scale(unit) if math.isfinite(value) else ""

    def gated(self, text: str, value: Callable[[], Cell], loaded: bool = False) -> Formula:
        """A formula that is empty while an input is wrong; or, if it must be `loaded`, while there is no live load.

        `value` gives what is stored with it, and is only asked if that shows.
        """
        is_loaded = self.filled.template.loaded
        if loaded and is_loaded is not True:
            text = f'IF({self.print(is_loaded)},{text},"")'
        shown = self.filled.has_checks if loaded else self.complete
        return Formula(f'IF({self.valid},{text},"")', value() if shown else "")

    def quantity(self, node: Values, unit: str, loaded: bool = False) -> Formula:
        """A cell that shows a quantity, or the word that stands in for it."""
        own = self.placed.get(node.serial) if isinstance(node, Step) and node.label.unit == unit else None
        text = own or self.in_shown_unit(self.print(node), unit)
        return self.gated(text, lambda: self.stored(self.filled.value(node), unit), loaded)

    def unit_text(self, unit: str) -> tuple[str, str]:
        """A shown unit as part of a formula, and as it is stored."""
        cell = self.unit(unit)
        return (cell.text, str(cell.value)) if isinstance(cell, Formula) else (quoted(str(cell)), str(cell))

    def figure(self, title: str, node: Values, unit: str, applies: Values = True) -> Formula:
        """A quantity with its title and unit, in one cell."""
        (text, shown), value = self.unit_text(unit), self.filled.value
        text = f'"{title} "&FIXED({self.in_shown_unit(self.print(node), unit)},2,TRUE)&" "&{text}'

        def stored() -> str:
            return f"{title} {value(node) / self.scale(unit) * (1 + 1e-14):.2f} {shown}" if value(applies) else ""

        return self.gated(f'IFERROR(IF({self.print(applies)},{text},""),"")', stored, True)

    def sentence(self, sentence: Sentence) -> str:
        def part(each: Values) -> str:
            if not isinstance(each, Length):
                return self.print.bound(each, PRODUCT)
            size, way = self.print(each.value), ("ROUNDUP((%s)-1E-9" if each.up else "ROUNDDOWN((%s)+1E-9")
            length = self.by_units(f'{way % size},0)&" mm"', f'{way % f"({size})/{INCH}"},2)&" in"')
            return f'IFERROR({length},"")'

        return "&".join(map(part, sentence)) or '""'

    def said(self, sentence: Sentence) -> str:
        """What that formula gives."""
        return self.filled.said(sentence, self.measures)

    def step(self, step: Step, ways: list[Values]) -> Formula:
        """A dash where none of the `ways` to it is taken."""
        value, unit = self.filled.value, step.label.unit
        text = self.in_shown_unit(
            self._bisect(step) if isinstance(step.formula, Root) else self.print(step.formula), unit
        )
        if getattr(step.formula, "op", "") == "where" and self.size(unit):  # which may give a word
            text = f"IF(ISTEXT({self.print(step.formula)}),{self.print(step.formula)},{text})"
        if not any(way is True for way in ways):
            taken = ",".join(f"IFERROR({self.print(way)},FALSE)" for way in ways) or "FALSE"
            text = f'IF(OR({taken}),{text},"–")'
        return self.gated(text, lambda: self.stored(value(step), unit) if any(map(value, ways)) else "–")

    def _bisect(self, step: Step) -> str:
        """Lay out the halvings of a root, a row each, and refer to where they end."""
        root, sheet, value = step.formula, self.working, self.filled.value
        for each in root.inner:
            self.size(each.label.unit)
        bounds = self.print(root.low), self.print(root.high)
        low, high = (value(root.low), value(root.high)) if self.complete else (math.nan, math.nan)
        row_texts = self._trial_row(root)
        top = max(sheet.values) + 2
        sheet.band(top, f"{step.label.symbol}: {step.label.title}", styles.HEADING)
        inner = [each.label.symbol for each in root.inner]
        sheet.put_row(top + 1, ["low", "high", "trial", "residual", *inner], styles.SUBHEADING | styles.RIGHT)
        for row in range(top + 2, top + 3 + HALVINGS):
            a, b, trial, residual = (address(row, column) for column in range(4))
            middle, texts = (low + high) / 2, [text.replace(_ROW, str(row + 1)) for text in row_texts]
            values: list[Cell] = [""] * (2 + len(texts))
            if middle == middle:
                at = value.trial(root, middle)
                values = [
                    low,
                    high,
                    middle,
                    self.stored(at(root.residual)),
                    *(self.stored(at(e), e.label.unit) for e in root.inner),
                ]
                low, high = (low, middle) if at(root.residual) > 0 else (middle, high)
            for column, text in enumerate([*bounds, *texts]):
                sheet.put(row, column, Formula(f'IFERROR({text},"")', values[column]))
            bounds = f"IF({residual}>0,{a},{trial})", f"IF({residual}>0,{trial},{b})"
        # Adding nothing times the residual turns a bisection that went wrong into an error, not into a bound.
        return f"{sheet.prefix}{trial}+0*{sheet.prefix}{residual}"

    def _trial_row(self, root: Root) -> list[str]:
        """The formulas of one halving from its trial value on, with a mark for the row's number."""
        self.placed[root.unknown.serial] = f"C{_ROW}"
        self.placed |= {each.serial: address(0, column)[:-1] + _ROW for column, each in enumerate(root.inner, 4)}
        inner = (self.in_shown_unit(self.print(each.formula), each.label.unit) for each in root.inner)
        return [f"(A{_ROW}+B{_ROW})/2", self.print(root.residual), *inner]

    def notation(self, step: Step, sides: list[Values], shown: str, stored: Cell) -> tuple[Cell | Formula, str]:
        """A step's formula in symbols, as a text that follows the branch taken; and the longest that it can be.

        `shown` is the step's cell, and `stored` its value.
        """
        si = Branching(step, sides)
        us = Branching(step, sides, _US) if self.switched else si
        branching, value = us if self.measures.us else si, self.filled.value
        longest = max((each.taken(lambda _, yes, no: max(yes, no, key=len)) for each in (si, us)), key=len)
        if longest == si.text == us.text:
            return longest, longest
        now = "" if stored in ("", "–") else branching.taken(lambda test, yes, no: yes if value(test) else no)
        text = self.by_units(si.as_formula(self.print), us.as_formula(self.print))
        return Formula(f'IFERROR(IF(OR({shown}="",{shown}="–"),"",{text}),"")', now), longest
