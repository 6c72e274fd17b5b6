"""A calculation's lines for the PDF: symbol = formula = numbers = result, in SI or in US units."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ....algebra.symbolic import Evaluation, Expr, Root, Step, Symbol, Values, is_zero
from ....design.calculation import Calculation
from ....design.outcomes import Outcome
from ..filled import Filled, shown_results
from ..lines import balance_of, groups_of, lines_of
from ..measures import Measures
from ..notation import Substituted, Typeset, typeset_number
from . import fitting

_OPPOSITES = {"less": "greater_equal", "less_equal": "greater", "greater": "less_equal", "greater_equal": "less"}


def spelled(symbol: str) -> str:
    return Typeset(bool).spell(symbol) if symbol else ""


def _names_an_input(step: Step) -> bool:
    """Such as M_L for a section's live moment: the code's symbol for it is worth a line."""
    return isinstance(step.formula, Symbol) and step.formula.label.symbol != step.label.symbol


class LinePrinter:
    """Prints steps, and notes which others the printed text refers to, so that no idle line is shown.

    `named` are the inputs that it refers to, by serial.
    """

    def __init__(self, calculation: Calculation, value: Evaluation, measures: Measures) -> None:
        self.value, self.measures = value, measures
        self.wanted: set[int] = set()
        self.named: dict[int, Symbol] = {}
        self._groups = groups_of(calculation)
        self._steps = lines_of(self._groups)

    def chosen(self, node: Values, taken: list[Expr] | None = None) -> Values:
        """The branch that applies. A line that only repeats another quantity gives way to it."""
        while isinstance(node, Expr) and node.op == "where":
            self._note(node.args[0], taken)
            node = node.args[1 if self.value(node.args[0]) else 2]
        if isinstance(node, Step) and node.label.symbol and not node.label.says and not _names_an_input(node):
            inner = self.chosen(node.formula)
            return inner if isinstance(inner, Symbol | Step) else node
        return node

    def _note(self, condition: Expr, taken: list[Expr] | None) -> None:
        """Keep the comparisons that decided a branch, each the way round in which it holds."""
        if taken is None or not isinstance(condition, Expr):
            return
        holds = bool(self.value(condition))
        if condition.op in _OPPOSITES and not any(is_zero(side) for side in condition.args):
            taken.append(condition if holds else Expr(_OPPOSITES[condition.op], *condition.args))
        elif condition.op in ("logical_and", "logical_or"):
            parts = [part for part in condition.args if bool(self.value(part)) == holds]
            for part in parts if holds == (condition.op == "logical_and") else parts[:1]:
                self._note(part, taken)

    def resolved(self, node: Values, taken: list[Expr] | None = None) -> Values:
        """An expression with no branches left in it. What it refers to is then wanted."""
        node = self.chosen(node, taken)
        if isinstance(node, Step):
            self.wanted.add(node.serial)
        elif isinstance(node, Symbol):
            self.named[node.serial] = node
        if not isinstance(node, Expr) or isinstance(node, Symbol | Step) or node.op == "unknown":
            return node
        args = [self.resolved(arg, taken) for arg in node.args]
        if node.op in ("add", "subtract", "multiply", "divide") and any(isinstance(arg, Expr) for arg in args):
            return getattr(np, node.op)(*args)
        return Expr(node.op, *args)

    def quantity(self, node: Values, unit: str, like: float | None = None) -> str:
        """A value in its shown unit, as mathematics. `like` is a value whose unit it is to share."""
        value = self.value(node)
        if isinstance(value, str) or not math.isfinite(value):
            return f'"{value}"' if isinstance(value, str) else '"none"'
        shown, size = self.measures.unit(unit, value if like is None else like)
        number = typeset_number(value / size, 5 if isinstance(node, Symbol) else 4).text
        return f'{number} "{shown}"' if shown else number

    def sides(self, outcome: Outcome) -> list[str]:
        """A check's demand and limit, each as "symbol = value"."""
        check, texts = outcome.check, []
        for side in map(self.resolved, (check.demand, check.limit)):
            named = f"{spelled(side.label.symbol)} = " if isinstance(side, Symbol | Step) else ""
            texts.append(named + self.quantity(side, check.unit, outcome.limit))
        return texts

    def _printers(self, step: Step, flat: bool) -> tuple[Typeset, Substituted]:
        def number_of(node: Any) -> float:
            return float(self.value(node)) / self.measures.base(node.label.unit)

        printers = Typeset(bool, flat), Substituted(number_of, bool, flat)
        for printer in printers:
            printer.unknown = step.label.symbol
        return printers

    def formula(self, step: Step, taken: list[Expr] | None = None) -> Values:
        """A step's own formula, for quantities in the sheet's units."""
        return self.measures.rescaler(step)(self.resolved(step.formula, taken), self.measures.base(step.label.unit))

    def numbers(self, step: Step) -> str:
        return self._printers(step, False)[1](self.formula(step))

    def _compared(self, step: Step, sides: list[Values]) -> list[Values]:
        rescale = self.measures.rescaler(step)
        return [rescale(side, rescale.common_unit(sides)) for side in sides]

    def _as_put_in(self, step: Step) -> str:
        """A line load in kip/ft looks nothing like its figure in lb/in, so both are shown."""
        if not self.measures.us or step.label.unit != "kN/m" or not math.isfinite(value := self.value(step)):
            return ""
        return f'{typeset_number(value / self.measures.base("kN/m")).text} "lb/in" = '

    def line(self, step: Step) -> dict[str, Any]:
        """Each of `parts` is built up and then flat. A `balance` is an equation that the result satisfies."""
        taken: list[Expr] = []
        label, parts, balance = step.label, [], []
        printers = [self._printers(step, flat) for flat in (False, True)]
        by_trial = isinstance(step.formula, Root)
        if (sides := balance_of(step, self._steps)) and not label.says:
            left, right = self._compared(step, list(map(self.resolved, sides)))
            balance = [[f"{show[i](left)} = {show[i](right)}" for show in printers] for i in (0, 1)]
        elif not label.says and isinstance(formula := self.formula(step, taken), Expr):
            parts = [[show[i](formula) for show in printers] for i in range(1 if _names_an_input(step) else 2)]
        result = self.quantity(step, label.unit)
        since = [Expr(each.op, *self._compared(step, list(map(self.resolved, each.args)))) for each in taken]
        symbol, says = (
            spelled(label.symbol),
            label.says or ("by trial, so that" if by_trial else "so that" if balance else ""),
        )
        put_in = self._as_put_in(step)
        parts.append([result, result])
        before = fitting.width(f"{symbol} = {result}") + 0.45 * len(says)
        return {
            "title": self.measures.prose(label.title),
            "symbol": symbol,
            "parts": parts,
            "rows": fitting.rows(symbol, [*parts[:-1], [put_in + result] * 2]),
            "says": says,
            "balance_rows": fitting.balance_rows(before, balance) if balance else [],
            "balance": balance,
            "since": list(dict.fromkeys(map(printers[1][0], since))),
            "source": label.source,
        }

    def printed(self) -> dict[int, dict[str, Any]]:
        """The lines that are wanted, and those that they want in turn, by serial."""
        printed: dict[int, dict[str, Any]] = {}
        while waiting := [step for step in self._steps if step.serial in self.wanted - printed.keys()]:
            printed |= {step.serial: self.line(step) for step in waiting}
        return printed

    def ending(self, outcome: Outcome, title: str, clause: str) -> dict[str, Any]:
        demand, limit = self.sides(outcome)
        return {
            "title": title,
            "demand": demand,
            "limit": limit,
            "sign": "≤" if outcome.status == "PASS" else ">",
            "share": f"{outcome.utilisation:.3f}" if math.isfinite(outcome.utilisation) else "∞",
            "bar": min(max(outcome.utilisation, 0), 1),
            "status": outcome.status,
            "rule": outcome.check.declared.yes_or_no,
            "clause": clause,
        }


class Working(LinePrinter):
    """Of a filled template."""

    def __init__(self, filled: Filled) -> None:
        super().__init__(filled.template.calculation, filled.value, filled.measures)
        self.filled = filled

    def groups(self) -> Iterator[dict[str, Any]]:
        filled, calculation = self.filled, self.filled.template.calculation
        ends = {id(outcome.check): self._ending(outcome) for outcome in filled.in_full}
        for root in (*shown_results(filled), *calculation.working):
            self.resolved(root)
        printed = self.printed()
        for group in self._groups:
            rows = [printed[step.serial] for step in group.steps if step.serial in printed]
            checks = [ends[id(each)] for check in group.checks for each in check.parts or [check] if id(each) in ends]
            if rows or checks:
                yield {"title": group.title, "appendix": group.appendix, "lines": rows, "checks": checks}

    def _ending(self, outcome: Outcome) -> dict[str, Any]:
        clause, title = outcome.check.cited(self.filled.template.code), self.filled.said((outcome.check.title,))
        halved = outcome.name.startswith("deflection") and self.filled.values.get("member_type") == "cantilever"
        return self.ending(outcome, title, f"{clause.split(', ')[0]}; nsm-xl" if halved else clause)

    def check_rows(self) -> list[dict[str, Any]]:
        return list(map(self._ending, self.filled.in_full))
