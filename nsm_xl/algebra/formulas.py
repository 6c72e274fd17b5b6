"""Expressions as spreadsheet formulas."""

from __future__ import annotations

import re
import unicodedata
from typing import ClassVar

from .printer import ATOM, COMPARISON, PRODUCT, Piece, Printer
from .symbolic import Values


def plain_name(symbol: str) -> str:
    """A symbol in ASCII letters, digits and underscores: τ_max is tau_max."""

    def spelled(match: re.Match[str]) -> str:
        name = unicodedata.name(match[0]).split()[-1].lower().replace("lamda", "lambda")
        return {"∞": "long", "φ": "phi", ",": "_", "Ø": "dia", "′": "", "*": ""}.get(match[0], name)

    return re.sub(r"[^A-Za-z0-9_]", spelled, symbol)


class CellFormula(Printer):
    """For one value in one cell. A left-out input is a blank cell."""

    OPERATORS: ClassVar = {
        **{"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "^", "equal": "=", "not_equal": "<>"},
        **{"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">="},
    }
    FUNCTIONS: ClassVar = {
        **{"minimum": "MIN", "maximum": "MAX", "sqrt": "SQRT", "exp": "EXP", "sin": "SIN", "cos": "COS"},
        **{"floor": "INT", "where": "IF", "logical_not": "NOT"},
    }
    PI_TEXT = "PI()"

    def print_given(self, value: Values) -> Piece:
        return Piece(self(value) + '<>""', COMPARISON)

    def print_logical_or(self, first: Values, second: Values) -> Piece:
        """Not OR(), which would evaluate a second part that the first is there to guard."""
        return Piece(f"IF({self(first)},TRUE,{self(second)})")

    def print_logical_and(self, a: Values, b: Values) -> Piece:
        return Piece(f"IF({self(a)},{self(b)},FALSE)")

    def number(self, value: float) -> str:
        return super().number(value).upper() if value == value else "NA()"

    def word(self, value: str | bool) -> str:
        return str(value).upper() if isinstance(value, bool) else '"' + value.replace('"', '""') + '"'


class ArrayFormula(CellFormula):
    """For ranges, cell by cell: MIN, MAX and AND would fold a whole range into one wrong number."""

    def print_minimum(self, a: Values, b: Values) -> Piece:
        return Piece(f"IF({self.plain('less', a, b).text},{self(a)},{self(b)})")

    def print_maximum(self, a: Values, b: Values) -> Piece:
        return Piece(f"IF({self.plain('greater', a, b).text},{self(a)},{self(b)})")

    def print_logical_and(self, a: Values, b: Values) -> Piece:
        return Piece(f"{self.bound(a, ATOM)}*{self.bound(b, ATOM)}", PRODUCT)

    def print_logical_or(self, first: Values, second: Values) -> Piece:
        return Piece(f"IF({self(first)},1,{self(second)})")

    def print_logical_not(self, a: Values) -> Piece:
        return Piece(f"IF({self(a)},0,1)")
