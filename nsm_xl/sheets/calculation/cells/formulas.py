"""Turns a filled template's expressions into native formulas, each with its value stored."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from itertools import zip_longest
from typing import Any

import numpy as np

from ....algebra.formulas import CellFormula, plain_name
from ....algebra.printer import PRODUCT, SUM, Piece
from ....algebra.symbolic import HALVINGS, Expr, Root, Step, Symbol, Values, nodes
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
_BOUNDS = 2  # the columns of a halving that come before its trial value
# In characters. An operation has three parts at most, and these keep a formula well within Excel's 8,192.
_LONGEST_PART, _LONGEST_LIST, _LONGEST_LISTED = 500, 2500, 40
_SI, _US = Measures(), Measures(us=True)


def step_name(step: Step, taken: Mapping[str, Any]) -> str:
    """A name from a step's symbol. Names ignore case, so the later of c_0 and C_0 gets a suffix."""
    name = STEP_PREFIX + (plain_name(step.label.symbol) or "note")
    while name.casefold() in taken:
        name += "_"
    return name


def _in_row(column: int) -> str:
    """A cell of a halving, with a mark for the row's number."""
    return address(0, column)[:-1] + _ROW


class _Formulas(CellFormula):
    """`apart` gives a long part a cell of its own, so that no formula grows with the depth of its expression."""

    def __init__(
        self, refer: Callable[[Expr], Piece], words: Callable[[str], str], apart: Callable[[Values, str], str]
    ) -> None:
        super().__init__(refer)
        self.words, self._apart = words, apart
        self.roots: dict[int, str] = {}
        """Where the halvings of each root end, by its serial."""
        self._printed: dict[int, Piece] = {}

    def whole(self, node: Values) -> Piece:
        """Its outermost operation is written out, however long its parts were."""
        if not isinstance(node, Expr):
            return super().piece(node)
        if isinstance(node, Root):
            return Piece(self.roots[node.serial], SUM)
        if node.serial not in self._printed:
            self._printed[node.serial] = super().piece(node)
        return self._printed[node.serial]

    def piece(self, node: Values, longest: int = _LONGEST_PART) -> Piece:
        piece = self.whole(node)
        return piece if len(piece.text) <= longest else Piece(self._apart(node, piece.text))

    def listing(self, build: Callable[[Callable[[Values], str]], str]) -> str:
        """A formula that `build` makes of any number of parts. If it is long, only the shortest stay in it."""
        text = build(lambda node: self.bound(node, PRODUCT))
        if len(text) <= _LONGEST_LIST:
            return text
        return build(lambda node: f"({self.piece(node, _LONGEST_LISTED).text})")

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
        self.print = _Formulas(self._refer, self.words, self._apart)
        self._parts: dict[str, str] = {}
        self._trial: list[tuple[Values, str]] = []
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

    def _apart(self, node: Values, text: str) -> str:
        """A reference to the cell of a long part. One that depends on a trial value has a column among the halvings."""
        if text not in self._parts and _ROW in text:
            self._parts[text] = _in_row(_BOUNDS + len(self._trial))
            self._trial.append((node, text))
        elif text not in self._parts:
            value = self.filled.value(node)
            cell = Formula(text, self.said((node,)) if isinstance(value, str) else self.stored(value))
            self._parts[text] = self.hidden("part of a long formula", cell)
        return self._parts[text]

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
        if isinstance(value, bool | np.bool_):
            return bool(value)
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
        def part(each: Values, show: Callable[[Values], str]) -> str:
            if not isinstance(each, Length):
                return show(each)
            size, way = show(each.value), ("ROUNDUP((%s)-1E-9" if each.up else "ROUNDDOWN((%s)+1E-9")
            length = self.by_units(f'{way % size},0)&" mm"', f'{way % f"({size})/{INCH}"},2)&" in"')
            return f'IFERROR({length},"")'

        return self.print.listing(lambda show: "&".join(part(each, show) for each in sentence)) or '""'

    def said(self, sentence: Sentence) -> str:
        """What that formula gives."""
        return self.filled.said(sentence, self.measures)

    def step(self, step: Step, ways: list[Values]) -> Formula:
        """A dash where none of the `ways` to it is taken."""
        value, unit = self.filled.value, step.label.unit
        for root in (node for node in nodes(step.formula, since=step.serial) if isinstance(node, Root)):
            self.print.roots[root.serial] = self._bisect(step, root)
        text = self.in_shown_unit(self.print.whole(step.formula).text, unit)
        if getattr(step.formula, "op", "") == "where" and self.size(unit):  # which may give a word
            text = f"IF(ISTEXT({self.print(step.formula)}),{self.print(step.formula)},{text})"
        if not any(way is True for way in ways):
            taken = self.print.listing(lambda show: ",".join(f"IFERROR({show(way)},FALSE)" for way in ways)) or "FALSE"
            text = f'IF(OR({taken}),{text},"–")'
        return self.gated(text, lambda: self.stored(value(step), unit) if any(map(value, ways)) else "–")

    def aside(self, words: Values) -> str:
        """A reference to a text whose working is all on the hidden sheet. It is empty if that goes wrong."""
        for step in (node for node in nodes(words) if isinstance(node, Step) and node.serial not in self.placed):
            cell = self.step(step, [True])
            self.placed[step.serial] = self.hidden(step.label.title, Formula(f'IFERROR({cell.text},"")', cell.value))
        return self.hidden("said first", self.gated(f'IFERROR({self.print(words)},"")', lambda: self.said((words,))))

    def _bisect(self, step: Step, root: Root) -> str:
        """Lay out the halvings of a root, a row each, and refer to where they end."""
        sheet, value = self.working, self.filled.value
        for each in root.inner:
            self.size(each.label.unit)
        bounds = self.print(root.low), self.print(root.high)
        low, high = (value(root.low), value(root.high)) if self.complete else (math.nan, math.nan)
        columns = self._trial_row(root)
        top = max(sheet.values) + 2
        sheet.band(top, f"{step.label.symbol}: {step.label.title}", styles.HEADING)
        inner = [each.label.symbol for each in root.inner]
        sheet.put_row(top + 1, ["low", "high", "trial", "residual", *inner], styles.SUBHEADING | styles.RIGHT)
        for row in range(top + 2, top + 3 + HALVINGS):
            a, b, trial, residual = (address(row, column) for column in range(4))
            middle, texts = (low + high) / 2, [text.replace(_ROW, str(row + 1)) for _, text in columns]
            values: list[Cell] = [""] * (2 + len(texts))
            if middle == middle:
                at = value.trial(root, middle)
                units = ["", "", *(each.label.unit for each in root.inner)]
                found = zip_longest((at(node) for node, _ in columns), units, fillvalue="")
                values = [low, high, *(self.stored(*each) for each in found)]
                low, high = (low, middle) if at(root.residual) > 0 else (middle, high)
            for column, text in enumerate([*bounds, *texts]):
                sheet.put(row, column, Formula(f'IFERROR({text},"")', values[column]))
            bounds = f"IF({residual}>0,{a},{trial})", f"IF({residual}>0,{trial},{b})"
        # Adding nothing times the residual turns a bisection that went wrong into an error, not into a bound.
        return f"{sheet.prefix}{trial}+0*{sheet.prefix}{residual}"

    def _trial_row(self, root: Root) -> list[tuple[Values, str]]:
        """What one halving holds from its trial value on, with its formula: residual, inner steps and long parts."""
        own = [root.unknown, root.residual, *root.inner]
        self.placed |= {
            each.serial: _in_row(column) for column, each in enumerate(own, _BOUNDS) if column != _BOUNDS + 1
        }
        self._trial = [(each, "") for each in own]
        self._parts = {text: cell for text, cell in self._parts.items() if _ROW not in text}
        inner = [self.in_shown_unit(self.print.whole(each.formula).text, each.label.unit) for each in root.inner]
        texts = [f"(A{_ROW}+B{_ROW})/2", self.print.whole(root.residual).text, *inner]
        return [*zip(own, texts, strict=True), *self._trial[len(own) :]]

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
        text = self.print.listing(lambda show: self.by_units(si.as_formula(show), us.as_formula(show)))
        return Formula(f'IFERROR(IF(OR({shown}="",{shown}="–"),"",{text}),"")', now), longest
