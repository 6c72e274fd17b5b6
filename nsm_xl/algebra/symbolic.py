"""Lets one plain Python equation serve as a number, a cell formula and a typeset line.

An equation is an ordinary function. Called with numbers or arrays, it computes. Called with `Symbol`s, the same
code builds a tree, from which the printers derive the other forms. Such a function may use arithmetic,
comparisons, `&`, `|`, the NumPy functions in `OPERATIONS`, and `where`, `given` and `solve` in place of `if`.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeAlias

import numpy as np

from .phrases import Phrase, Quantity

Values: TypeAlias = Any
"""A number, a word, an array of them, or an `Expr`. NaN stands for an optional input that was left out."""

PI = math.pi
ZERO = np.float64(0)
"""Dividing by it gives NaN, as a branch that does not apply may, where Python's own zero would raise."""

HALVINGS = 52
"""Bisections that `solve` makes, in Python and in cells alike: enough to use up a double's digits."""

OPERATIONS = {
    name: getattr(np, name)
    for name in (
        *("add", "subtract", "multiply", "divide", "power", "negative", "minimum", "maximum"),
        *("sqrt", "exp", "sin", "cos", "floor", "less", "less_equal", "greater", "greater_equal"),
        *("equal", "not_equal", "logical_and", "logical_or", "logical_not"),
    )
}
_P = ParamSpec("_P")
_serial = itertools.count()


def is_zero(value: Values) -> bool:
    """Whether something is known to be nothing, whatever the inputs."""
    return isinstance(value, int | float) and value == 0


def _operation(op: str, *args: Values) -> Values:
    """A term that is nothing drops out, so that a sheet does not print the loads that a member does not have."""
    first, last = args[0], args[-1]
    if (op in ("multiply", "divide") and is_zero(first)) or (op == "multiply" and is_zero(last)):
        return ZERO
    if op in ("add", "subtract") and is_zero(last):
        return first
    if op == "add" and is_zero(first):
        return last
    if op == "multiply" and any(type(arg) is int and arg == 1 for arg in args):
        return first if isinstance(first, Expr) else last
    if op in ("logical_and", "logical_or") and not isinstance(first, Expr):
        return last & first if op == "logical_and" else last | first
    return Expr(op, *args)


def _forward(op: str) -> Callable[[Expr, Values], Any]:
    return lambda self, other: _operation(op, self, other)


def _reflected(op: str) -> Callable[[Expr, Values], Any]:
    return lambda self, other: _operation(op, other, self)


class Expr:
    """An operation on numbers, words and other expressions."""

    def __init__(self, op: str, *args: Values) -> None:
        self.op = op
        self.args = tuple(a.item() if isinstance(a, np.generic | np.ndarray) else a for a in args)
        self.serial = next(_serial)

    __add__, __radd__ = _forward("add"), _reflected("add")
    __sub__, __rsub__ = _forward("subtract"), _reflected("subtract")
    __mul__, __rmul__ = _forward("multiply"), _reflected("multiply")
    __truediv__, __rtruediv__ = _forward("divide"), _reflected("divide")
    __pow__, __rpow__ = _forward("power"), _reflected("power")
    __lt__, __le__ = _forward("less"), _forward("less_equal")
    __gt__, __ge__ = _forward("greater"), _forward("greater_equal")

    def __eq__(self, other: object) -> Any:
        return Expr("equal", self, other)

    def __ne__(self, other: object) -> Any:
        return Expr("not_equal", self, other)

    def __and__(self, other: Values) -> Values:
        return Expr("logical_and", self, other) if isinstance(other, Expr) else self if other else False

    def __or__(self, other: Values) -> Values:
        return Expr("logical_or", self, other) if isinstance(other, Expr) else True if other else self

    __rand__, __ror__ = __and__, __or__

    def __neg__(self) -> Expr:
        return Expr("negative", self)

    def __hash__(self) -> int:
        return self.serial

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value: use where() in place of if")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *args: Values) -> Expr:
        name = {"bitwise_and": "logical_and", "bitwise_or": "logical_or"}.get(ufunc.__name__, ufunc.__name__)
        if name not in OPERATIONS:
            raise TypeError(f"np.{name} has no cell formula")
        return _operation(name, *args)


@dataclass(frozen=True)
class Label:
    """How a quantity is printed. It is held in N and mm whatever `unit` it is shown in."""

    symbol: str
    unit: str = ""
    title: str = ""
    source: str = ""
    says: str = ""
    """Words that are printed in place of a formula which would tell a reader less."""

    @property
    def scale(self) -> float:
        """The number of N-and-mm units in one shown unit."""
        return {"m": 1e3, "kN": 1e3, "kN/mm": 1e3, "kN·m": 1e6, "kN/m³": 1e-6}.get(self.unit, 1.0)


class Symbol(Expr):
    """An input, known by its field's name. One that is `present` is known not to have been left out."""

    def __init__(self, name: str, label: Label, present: bool = False) -> None:
        super().__init__("symbol")
        self.name, self.label, self.present = name, label, present


class Step(Expr):
    """A named result: one line of a calculation. Later lines refer to it by its symbol."""

    def __init__(self, formula: Values, label: Label) -> None:
        super().__init__("step", formula)
        self.formula, self.label = self.args[0], label


class Root(Expr):
    """The value of `unknown` between `low` and `high` at which `residual` rises through zero."""

    def __init__(self, residual: Callable[[Values], Values], low: Values, high: Values) -> None:
        self.unknown = Expr("unknown")
        self.residual = residual(self.unknown)
        used = [node for node in nodes(self.residual, since=self.unknown.serial) if isinstance(node, Step | Symbol)]
        self.inner = [node for node in used if isinstance(node, Step) and node.serial > self.unknown.serial]
        super().__init__("root", low, high, *(node for node in used if node.serial < self.unknown.serial))
        self.low, self.high = self.args[:2]


@dataclass(frozen=True)
class Condition:
    """Something that should hold of the inputs, and what to say of `field` where it does not."""

    holds: Values
    field: str
    text: str

    def __str__(self) -> str:
        return Phrase(f"{self.field}: ", self.text)


@dataclass(frozen=True)
class Doubt(Condition):
    """A warning: where it does not hold, the whole verdict is in doubt, and a checker must clear it."""


def within(field: str, value: Values, low: float, high: float, unit: str = "") -> Condition:
    """The flag for a value outside the range on which a model was tested."""
    text = Phrase("outside the tested range, ", Quantity(low, unit, high))
    return Condition((value >= low) & (value <= high), field, text)


def broken(conditions: Iterable[Condition]) -> list[Condition]:
    """Those conditions on plain numbers that do not hold."""
    return [condition for condition in conditions if not condition.holds]


def step(value: Values, symbol: str, unit: str, title: str, source: str = "", says: str = "") -> Values:
    """Make a value a line of the printed calculation, or rename one that already is. Numbers pass through."""
    if isinstance(value, Step):
        return Step(value.formula, Label(symbol, unit, title, source or value.label.source, says))
    return Step(value, Label(symbol, unit, title, source, says)) if isinstance(value, Expr) else value


def named(value: Values, symbol: str, unit: str, title: str, source: str = "") -> Values:
    """A line of the calculation, unless the value is an input or a line already."""
    return value if isinstance(value, Symbol | Step) else step(value, symbol, unit, title, source)


def equation(
    symbol: str, unit: str, title: str, source: str = ""
) -> Callable[[Callable[_P, Values]], Callable[_P, Values]]:
    """Declare a function to be one line of a calculation: its symbol, shown unit, title and source."""
    label = Label(symbol, unit, title, source)

    def declare(function: Callable[_P, Values]) -> Callable[_P, Values]:
        @functools.wraps(function)
        def line(*args: _P.args, **kwargs: _P.kwargs) -> Values:
            value = function(*args, **kwargs)
            return Step(value, label) if isinstance(value, Expr) else value

        return line

    return declare


def where(condition: Values, yes: Values, no: Values) -> Values:
    """`yes` where the condition holds and `no` elsewhere."""
    if isinstance(condition, Expr):
        return Expr("where", condition, yes, no)
    if isinstance(condition, np.ndarray):
        return np.where(condition, yes, no)
    return yes if condition else no


def either(condition: Values, yes: Callable[[], Values], no: Callable[[], Values]) -> Values:
    """As `where`, but a branch that is known to apply nowhere is not worked out."""
    if not may_be(condition):
        return no()
    if isinstance(condition, Expr | np.ndarray) and may_be(np.logical_not(condition)):
        return where(condition, yes(), no())
    return yes()


def may_be(condition: Values) -> bool:
    """False only where a condition is known to hold nowhere."""
    if isinstance(condition, np.ndarray):
        return bool(np.count_nonzero(condition))  # several times as fast as any() on a short array
    return isinstance(condition, Expr) or bool(condition)


def greatest(values: Iterable[Values]) -> Values:
    return functools.reduce(np.maximum, values)


def given(value: Values) -> Values:
    """Whether an optional input was given."""
    if isinstance(value, Symbol) and value.present:
        return True
    return Expr("given", value) if isinstance(value, Expr) else value == value


def absent(value: Values) -> Values:
    """Whether an optional input was left out."""
    return np.logical_not(given(value))


def otherwise(value: Values, default: Values) -> Values:
    """An optional input, or its default."""
    return where(given(value), value, default)


def solve(residual: Callable[[Values], Values], low: Values, high: Values) -> Values:
    """The point between `low` and `high` at which a residual rises through zero. Cells find it by bisection."""
    middle = residual((low + high) / 2)
    if any(isinstance(value, Expr) for value in (low, high, middle)):
        return Root(residual, low, high)
    if not np.ndim(middle):
        return _bracketed(residual, low, high)
    with np.errstate(all="ignore"):
        return _each_bracketed(residual, low, high, middle)


def _bracketed(residual: Callable[[Values], Values], low: float, high: float) -> float:
    """What bisection would find, in fewer steps: the Illinois method, once there is a trial on each side.

    The bounds themselves are never tried, since a neutral axis of no depth has no strains.
    """
    close, below, above, last = (high - low) * 2.0**-48, math.nan, math.nan, None
    for trial in range(4 * HALVINGS):
        if not high - low > 2 * close:
            break
        x = (low * above - high * below) / (above - below) if trial < 12 or trial % 2 else math.nan
        x = min(max(x, low + close), high - close) if x == x else (low + high) / 2
        value = residual(x)
        past = bool(value > 0)
        if past:
            high, above, below = x, value, below / 2 if last is past else below
        else:
            low, below, above = x, value, above / 2 if last is past else above
        last = past
    return (low + high) / 2


def _each_bracketed(residual: Callable[[Values], Values], low: Values, high: Values, value: Values) -> Values:
    """The same for every element of an array at once, with Anderson and Björck's weights.

    `value` is the residual half-way. `x` is the latest trial, and `far` the other end of its bracket.
    """
    x: Values = (low + high) / 2
    close = (high - low) * 2.0**-40
    far: Values = np.where(value > 0, low, high)
    there: Values = np.full(value.shape, math.nan)
    for trial in range(1, 4 * HALVINGS):
        gap = far - x
        room = np.abs(gap)
        if not may_be(room > 2 * close):
            break
        share = value / (value - there) if trial < 24 or trial % 2 else np.full(value.shape, math.nan)
        least = np.minimum(close / room, 0.5)
        nearer = x + gap * np.where(share == share, np.minimum(np.maximum(share, least), 1 - least), 0.5)
        found = residual(nearer)
        crossed, shrink = (found > 0) != (value > 0), 1 - found / value
        far, there = np.where(crossed, x, far), np.where(crossed, value, there * np.where(shrink > 0.1, shrink, 0.5))
        x, value = nearer, found
    return (x + far) / 2


def solved(value: Values, balance: Callable[[Values], tuple[Values, Values]]) -> Values:
    """A root that is known in closed form. It is printed as the two sides that it makes equal."""
    return Expr("solved", value, *balance(Expr("unknown"))) if isinstance(value, Expr) else value


def nodes(*roots: Values, since: int = -1) -> list[Expr]:
    """Every expression that the roots depend on, in the order in which the Python made them.

    A step that was made before the serial `since` is not looked into.
    """
    found: dict[int, Expr] = {}
    waiting = list(roots)
    while waiting:
        node = waiting.pop()
        if isinstance(node, Expr) and node.serial not in found:
            found[node.serial] = node
            waiting.extend(() if isinstance(node, Step) and node.serial < since else node.args)
    return [found[serial] for serial in sorted(found)]


class Evaluation:
    """The values that expressions take for one set of inputs, in N and mm."""

    def __init__(self, inputs: Mapping[str, Values], known: Mapping[int, Values] | None = None) -> None:
        self.inputs = inputs
        self._known = dict(known or {})

    def __call__(self, node: Values) -> Values:
        if not isinstance(node, Expr):
            return node
        if node.serial not in self._known:
            with np.errstate(all="ignore"):
                self._known[node.serial] = self._compute(node)
        return self._known[node.serial]

    def trial(self, root: Root, unknown: Values) -> Evaluation:
        """The values inside a root's residual at a trial value of its unknown."""
        return Evaluation(self.inputs, {**self._known, root.unknown.serial: unknown})

    def _compute(self, node: Expr) -> Values:
        if isinstance(node, Symbol):
            return self.inputs.get(node.name, math.nan)
        if isinstance(node, Step):
            return self(node.formula)
        if isinstance(node, Root):
            low, high, *_ = map(self, node.args)
            return solve(lambda unknown: self.trial(node, unknown)(node.residual), low, high)
        if node.op == "where":
            return self(node.args[1] if self(node.args[0]) else node.args[2])
        if node.op == "solved":
            return self(node.args[0])
        args = [self(arg) for arg in node.args]
        if node.op == "given":
            return given(args[0])
        if node.op in ("equal", "not_equal"):
            return (args[0] == args[1]) == (node.op == "equal")
        if node.op != "logical_not" and any(isinstance(arg, str) for arg in args):
            return math.nan
        return OPERATIONS[node.op](*args)
