"""Expressions for people to read, as plain text or as Typst mathematics. Only the branch that applies is shown."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from ...algebra.digits import figure, plain
from ...algebra.printer import ATOM, POWER, PRODUCT, SUM, Piece, Printer
from ...algebra.symbolic import PI, Expr, Step, Symbol, Values, is_zero
from .lines import is_by_trial

TIGHT_TIMES = 'class("normal", times)'
"""That of a power of ten, at which no line may break."""

_COMPARISONS = {"less": " < ", "less_equal": " ≤ ", "greater": " > ", "greater_equal": " ≥ "}


class Plain(Printer):
    """`choose` says whether a condition holds; `unknown` is the symbol of the root that is being printed."""

    OPERATORS: ClassVar = {"add": " + ", "subtract": " − ", "divide": "/", "power": "^", **_COMPARISONS}
    FUNCTIONS: ClassVar = {"minimum": "min", "maximum": "max", "sqrt": "√", "floor": "floor"} | {
        name: name for name in ("exp", "sin", "cos")
    }
    PI_TEXT, SEPARATOR, TIMES = "π", ", ", " × "

    def __init__(self, choose: Callable[[Expr], bool]) -> None:
        super().__init__(self.symbol)
        self.choose, self.unknown = choose, ""

    def symbol(self, node: Expr) -> Piece:
        return Piece(self.spell(node.label.symbol if isinstance(node, Symbol | Step) else self.unknown))

    def spell(self, symbol: str) -> str:
        return symbol

    def chosen(self, node: Values) -> Values:
        while isinstance(node, Expr) and node.op == "where":
            node = node.args[1 if self.choose(node.args[0]) else 2]
        return node

    def piece(self, node: Values) -> Piece:
        return super().piece(self.chosen(node))

    def side_by_side(self, right: str) -> bool:
        return not right[0].isdigit()

    def print_multiply(self, a: Values, b: Values) -> Piece:
        divided = getattr(self.chosen(a), "op", "") == "divide" or (not isinstance(a, Expr) and a in (1 / 3, 2 / 3))
        left, right = self.bound(a, POWER if divided else PRODUCT), self.piece(b)
        is_product = right.binding == PRODUCT and getattr(self.chosen(b), "op", "") == "multiply"
        is_product |= right.binding == PRODUCT and isinstance(self.chosen(b), Symbol | Step)
        text = right.text if is_product else self.bound(b, POWER)
        return Piece(left + (" " if self.side_by_side(text) else self.TIMES) + text, PRODUCT)

    def _terms(self, op: str, node: Values) -> list[Values]:
        """Those of a nest of minima, or of maxima, as one list."""
        inner = self.chosen(node)
        return [*self._terms(op, inner.args[0]), inner.args[1]] if getattr(inner, "op", "") == op else [node]

    def print_minimum(self, a: Values, b: Values) -> Piece:
        return self.plain("minimum", *self._terms("minimum", a), b)

    def print_maximum(self, a: Values, b: Values) -> Piece:
        return self.plain("maximum", *self._terms("maximum", a), b)

    def print_add(self, a: Values, b: Values) -> Piece:
        """A term whose branch is nothing is left out."""
        terms = [term for term in map(self.chosen, (a, b)) if not is_zero(term)] or [0]
        return self.piece(terms[0]) if len(terms) == 1 else Piece(f"{self(a)} + {self.bound(b, SUM)}", SUM)

    def word(self, value: str | bool) -> str:
        return str(value)

    def number(self, value: float) -> str:
        return plain(value)

    def formula(self, step: Step, sides: Sequence[Values]) -> str:
        """The right-hand side of a step's line, or the two `sides` that it makes equal."""
        if step.label.says or not sides:
            return step.label.says or self(step.formula)
        self.unknown = step.label.symbol
        how = "by trial, so that" if is_by_trial(step.formula) else "so that"
        return f"{how} {self(sides[0])} = {self(sides[1])}"


class Typeset(Plain):
    """Typst's mathematics. No text of a user's ever passes through it. If `flat`, it has no built-up fractions, and
    may break across lines anywhere."""

    FUNCTIONS: ClassVar = Plain.FUNCTIONS | {"sqrt": "sqrt"}
    TIMES = " times "
    _nested = False

    def __init__(self, choose: Callable[[Expr], bool], flat: bool = False) -> None:
        super().__init__(choose)
        self.flat = flat

    def spell(self, symbol: str) -> str:
        base, _, index = symbol.partition("_")
        prime, base = {"′": "'", "*": '^"*"'}.get(base[-1], ""), base.rstrip("′*")
        return (base if len(base) == 1 else f'italic("{base}")') + prime + (f'_"{index}"' if index else "")

    def bound(self, node: Values, least: int) -> str:
        text, binding = self.piece(node)
        return text if binding >= least else f"paren.l {text} paren.r" if self.flat else f"({text})"

    def plain(self, op: str, *args: Values) -> Piece:
        if self.flat and op in ("minimum", "maximum"):
            return Piece(f"{self.FUNCTIONS[op]} paren.l {' comma '.join(map(self, args))} paren.r")
        with self._inside(op in self.FUNCTIONS):
            return super().plain(op, *args)

    @contextlib.contextmanager
    def _inside(self, nested: bool = True) -> Iterator[None]:
        """A fraction inside a fraction, a function or an exponent is written with a stroke, to keep the line low."""
        was, self._nested = self._nested, self._nested or nested
        yield
        self._nested = was

    def print_divide(self, a: Values, b: Values) -> Piece:
        slight = self.piece(b).binding == ATOM and getattr(self.chosen(a), "op", "") not in (
            "add",
            "subtract",
            "divide",
        )
        if self._nested or self.flat or slight:
            return Piece(f"{self.bound(a, PRODUCT)} slash {self.bound(b, POWER)}", PRODUCT)
        with self._inside():
            return Piece(f"(display({self(a)}))/(display({self(b)}))", POWER)

    def print_power(self, a: Values, b: Values) -> Piece:
        with self._inside():
            base = self.bound(a, ATOM)
            return Piece(f"({base})^({self(b)})" if base.startswith("italic") else f"{base}^({self(b)})", POWER)

    def constant(self, value: Values) -> Piece:
        thirds = {2 / 3: 2, 1 / 3: 1}.get(value)
        if thirds or isinstance(value, str) or value == PI:
            return self.print_divide(thirds, 3) if thirds else super().constant(value)
        return typeset_number(value, 5)

    def word(self, value: str | bool) -> str:
        return f'"{value}"'


def typeset_number(value: float, digits: int = 4) -> Piece:
    mantissa, power = figure(value, digits)
    text = f"{mantissa} {TIGHT_TIMES} 10^({power})" if power else mantissa
    return Piece(text, SUM if value < 0 else PRODUCT if power else ATOM)


class Substituted(Typeset):
    """The same, with each quantity's number in its place. An unknown keeps its symbol."""

    def __init__(self, number_of: Callable[[Expr], float], choose: Callable[[Expr], bool], flat: bool = False) -> None:
        super().__init__(choose, flat)
        self.number_of = number_of

    def symbol(self, node: Expr) -> Piece:
        if not isinstance(node, Symbol | Step):
            return super().symbol(node)
        return typeset_number(self.number_of(node), 5 if isinstance(node, Symbol) else 4)

    def side_by_side(self, right: str) -> bool:
        return False
