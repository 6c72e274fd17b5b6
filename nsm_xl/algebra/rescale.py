"""Rewrites a formula for quantities in other units.

A formula that is true in any units comes out as it went in. In an empirical one the constants change, so that
0.17 √f_c in MPa becomes 2.047 √f_c in psi; where there is no constant to take a factor, one is put in.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from .symbolic import PI, Expr, Step, Symbol, Values

_ALIKE = ("add", "subtract", "minimum", "maximum", "negative", "where")


class Rescaler:
    """`size` gives the unit of a symbol, a step or an unknown, in N and mm. A branch's condition is left as it is."""

    def __init__(self, size: Callable[[Expr], float]) -> None:
        self.size = size

    def _parts(self, node: Values) -> tuple[str, list[Values]]:
        if not isinstance(node, Expr):
            return "constant", []
        if isinstance(node, Symbol | Step) or node.op == "unknown":
            return "quantity", []
        args = list(node.args[1:] if node.op == "where" else node.args)
        if node.op == "sqrt":
            return "power", [args[0], 0.5]
        return ("pure" if node.op == "power" and isinstance(args[1], Expr) else node.op), args

    def _takes_a_factor(self, node: Values) -> bool:
        op, args = self._parts(node)
        if op in ("multiply", "divide"):
            return any(map(self._takes_a_factor, args))
        if op == "where":
            return all(self._takes_a_factor(arg) for arg in args if not isinstance(arg, str))
        if op in (*_ALIKE, "power"):
            return all(map(self._takes_a_factor, args[:1] if op == "power" else args))
        return op == "constant" and not isinstance(node, str) and node != PI

    def unit(self, node: Values) -> float:
        """The unit in which an expression comes out if its constants are left alone, as far as they can be."""
        op, args = self._parts(node)
        if op in ("multiply", "divide"):
            return self.unit(args[0]) * self.unit(args[1]) ** (1 if op == "multiply" else -1)
        if op == "power":
            return float(self.unit(args[0]) ** args[1])
        return self.common_unit(args) if op in _ALIKE else self.size(node) if op == "quantity" else 1.0

    def common_unit(self, terms: list[Values]) -> float:
        """Of things that are added or compared: that of one which takes no factor, or else of a bare constant."""
        terms = [term for term in terms if isinstance(term, Expr) or not (isinstance(term, str) or term == 0)] or [1.0]
        fixed = [term for term in terms if not self._takes_a_factor(term)]
        return self.unit((fixed or [term for term in terms if not isinstance(term, Expr)] or terms)[0])

    def __call__(self, node: Values, unit: float) -> Values:
        """An expression that gives the same quantity in `unit`."""
        op, args = self._parts(node)
        ratio = self.unit(node) / unit
        same = math.isclose(ratio, 1, rel_tol=1e-9)
        if op == "where":
            return Expr(op, node.args[0], *(self(arg, unit) for arg in args))
        if op in _ALIKE and (same or self._takes_a_factor(node)):
            return Expr(op, *(self(arg, unit) for arg in args))
        if isinstance(node, str) or (same and not args):
            return node
        if not same and not self._takes_a_factor(node):
            return (
                0 if not isinstance(node, Expr) and node == 0 else Expr("multiply", ratio, self(node, self.unit(node)))
            )
        if op == "constant":
            return node * ratio
        if op == "power":
            base = self(args[0], unit ** (1 / args[1]))
            return Expr("sqrt", base) if node.op == "sqrt" else Expr("power", base, args[1])
        if op not in ("multiply", "divide"):
            return Expr(node.op, *(self(arg, 1.0) for arg in args))
        units = [self.unit(arg) for arg in args]
        second = not self._takes_a_factor(args[0]) or (op == "divide" and not isinstance(args[1], Expr))
        units[second] *= 1.0 if same else ratio if second and op == "divide" else 1 / ratio
        return Expr(op, *map(self, args, units))
