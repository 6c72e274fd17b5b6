"""Words in cells that follow the inputs: a step's formula in symbols, with the branch that is taken."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from ....algebra.printer import PRODUCT, SUM, Piece
from ....algebra.symbolic import Expr, Step, Values, is_zero
from ..measures import Measures
from ..notation import Plain

_OPEN, _THEN, _ELSE, _CLOSE = "\x01\x02\x03\x04"
_INNERMOST = re.compile(f"{_OPEN}(\\d+){_THEN}([^{_OPEN}{_ELSE}]*){_ELSE}([^{_OPEN}{_CLOSE}]*){_CLOSE}")


def quoted(text: str) -> str:
    """A text inside a formula, in pieces of a length that Excel accepts."""
    pieces = [text[start : start + 200] for start in range(0, len(text), 200)] or [""]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


class Branching(Plain):
    """A step's formula with both sides of each branch in it, marked off. An input that may be blank for nothing is
    just named."""

    def __init__(self, step: Step, sides: Sequence[Values], measures: Measures | None = None) -> None:
        """With `measures`, the formula is rewritten for their units."""
        super().__init__(bool)
        self.conditions: list[Expr] = []
        if measures and not step.label.says:
            rescale = measures.rescaler(step)
            if sides:
                sides = [rescale(side, rescale.common_unit(list(sides))) for side in sides]
            else:
                step = Step(rescale(step.formula, measures.base(step.label.unit)), step.label)
        self.text = self.formula(step, sides)

    def chosen(self, node: Values) -> Values:
        blank_is_nothing = getattr(node, "op", "") == "where" and node.args[0].op == "given" and is_zero(node.args[2])
        return self.chosen(node.args[1]) if blank_is_nothing else node

    def _marked(self, condition: Expr, yes: str, no: str) -> str:
        self.conditions.append(condition)
        return f"{_OPEN}{len(self.conditions) - 1}{_THEN}{yes}{_ELSE}{no}{_CLOSE}"

    def print_where(self, condition: Expr, yes: Values, no: Values) -> Piece:
        first, second = self.piece(yes), self.piece(no)
        text = self._marked(condition, first.text, second.text)
        return first if first == second else Piece(text, min(first.binding, second.binding))

    def _unless_nothing(self, node: Values) -> tuple[Expr, Values] | None:
        """For a term that one of its branches makes nothing: when it is not, and what it is then."""
        node = self.chosen(node)
        if getattr(node, "op", "") == "where" and is_zero(node.args[2]):
            return node.args[0], node.args[1]
        if getattr(node, "op", "") == "multiply" and (first := self._unless_nothing(node.args[0])):
            return first[0], Expr("multiply", first[1], node.args[1])
        return None

    def _and_maybe(self, a: Values, op: str, b: Values) -> Piece | None:
        if not (term := self._unless_nothing(b)):
            return None
        more = self.OPERATORS[op] + self.bound(term[1], SUM if op == "add" else PRODUCT)
        return Piece(self(a) + self._marked(term[0], more, ""), SUM)

    def print_add(self, a: Values, b: Values) -> Piece:
        return self._and_maybe(a, "add", b) or super().print_add(a, b)

    def print_subtract(self, a: Values, b: Values) -> Piece:
        return self._and_maybe(a, "subtract", b) or self.plain("subtract", a, b)

    def side_by_side(self, right: str) -> bool:
        return right[0] != _OPEN and super().side_by_side(right)

    def taken(self, choose: Callable[[Expr, str, str], str]) -> str:
        """The text with one side of each branch, as `choose` picks from its condition and its two sides."""
        text, found = self.text, 1
        while found:
            text, found = _INNERMOST.subn(lambda m: choose(self.conditions[int(m[1])], m[2], m[3]), text)
        return text

    def as_formula(self, show: Callable[[Values], str]) -> str:
        marks = {_ELSE: ",", _CLOSE: ")&"}
        parts = re.split(f"({_OPEN}\\d+{_THEN}|{_ELSE}|{_CLOSE})", self.text)
        texts = [
            quoted(p) if i % 2 == 0 else marks.get(p) or f"&IF({show(self.conditions[int(p[1:-1])])},"
            for i, p in enumerate(parts)
        ]
        return "".join(texts)
