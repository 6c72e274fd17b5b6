"""The order of a calculation's lines, and when each of them is of use."""

from __future__ import annotations

import bisect
import functools
import operator
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...algebra.symbolic import Expr, Root, Step, Symbol, Values, nodes
from ...design.calculation import ASIDE, Calculation
from ...design.checks import Check, Length


def parts_of(check: Check) -> list[Values]:
    return [
        check.demand,
        check.limit,
        check.possible,
        *(part.value if isinstance(part, Length) else part for part in check.mend),
    ]


def _roots(calculation: Calculation) -> Iterator[tuple[Values, Values]]:
    """Every expression that a sheet shows or tests, with the condition under which it does."""
    for check in calculation.checks:
        yield check.applies, True
        yield from ((part, check.applies) for part in parts_of(check))
        yield from ((part, each.applies) for each in check.parts for part in parts_of(each))
    for root in (*calculation.results, *calculation.working, *(flag.holds for flag in calculation.flags)):
        yield root, True


def roots_of(calculation: Calculation) -> list[Values]:
    return [root for root, _ in _roots(calculation)]


@dataclass
class Passage:
    """The lines under one heading, and the checks in which they end."""

    title: str
    appendix: bool
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)


def groups_of(calculation: Calculation) -> list[Passage]:
    """With the appendix last. A step without a symbol is a phrase, and stands among the results only."""
    headings = calculation.headings
    starts, groups = [heading.serial for heading in headings], {h.title: Passage(h.title, h.appendix) for h in headings}
    for heading in headings:
        groups[heading.title].checks += heading.checks
    for node in nodes(*roots_of(calculation)):
        if isinstance(node, Step) and node.label.symbol:
            groups[headings[bisect.bisect(starts, node.serial) - 1].title].steps.append(node)
    shown = (group for group in groups.values() if (group.steps or group.checks) and group.title != ASIDE)
    return sorted(shown, key=lambda group: group.appendix)


def balance_of(step: Step, lines: Sequence[Step]) -> list[Values]:
    """The two sides that a step makes equal, if it is found from them. A root's are in the `lines` that follow it,
    and not in those of its trials."""
    return _balance(step.formula, step, lines)


def is_by_trial(formula: Values) -> bool:
    branches = formula.args[1:] if getattr(formula, "op", "") == "where" else ()
    return isinstance(formula, Root) or any(map(is_by_trial, branches))


def _balance(root: Values, step: Step, lines: Sequence[Step]) -> list[Values]:
    if getattr(root, "op", "") == "where":
        branches = [_balance(branch, step, lines) for branch in root.args[1:]]
        yes, no = (sides or [step, branch] for sides, branch in zip(branches, root.args[1:], strict=True))
        return [Expr("where", root.args[0], *pair) for pair in zip(yes, no, strict=True)] if is_by_trial(root) else []
    if not isinstance(root, Root):
        return list(root.args[1:]) if getattr(root, "op", "") == "solved" else []
    later = {each.label.symbol: each for each in reversed(lines) if each.serial > step.serial}
    twins = {each.serial: later.get(each.label.symbol, each) for each in root.inner} | {root.unknown.serial: step}

    def settled(node: Values) -> Values:
        if isinstance(node, Step) and twins.get(node.serial) is node:  # no line follows for it, so it is written out
            return settled(node.formula)
        if not isinstance(node, Expr) or isinstance(node, Symbol | Step) or node is root.unknown:
            return twins.get(getattr(node, "serial", -1), node)
        return Expr(node.op, *map(settled, node.args))

    return list(map(settled, root.residual.args if root.residual.op == "subtract" else (root.residual, 0)))


def lines_of(groups: Sequence[Passage]) -> list[Step]:
    """In the order in which they were made."""
    return sorted((step for group in groups for step in group.steps), key=lambda step: step.serial)


_Way = tuple[tuple[Hashable, bool], ...]
"""One way to a line: the conditions on it from the outermost, each with the answer that it must have."""


def _fewest(ways: list[_Way]) -> list[_Way]:
    """The same alternatives, less those that another covers, and less each condition whose opposite does as well."""
    ways = sorted(dict.fromkeys(ways), key=len)
    kept: list[_Way] = []
    for way in ways:
        if not any(set(other) <= set(way) for other in kept):
            kept.append(way)
    for way in kept:
        for name, answer in way:
            rest = tuple(each for each in way if each[0] != name)
            if any(set(other) <= {*rest, (name, not answer)} for other in kept):
                return _fewest([*kept, rest])
    return kept


def when_used(calculation: Calculation) -> dict[int, list[Values]]:
    """For each step, by serial, conditions of which one holds whenever a branch that is taken depends on it.

    A condition that needs the step itself, or a later one, is passed over: the step's cell would be circular.
    """
    conditions: dict[Hashable, Expr] = {}

    @functools.cache
    def latest(name: Hashable) -> float:
        outside_steps = nodes(conditions[name], since=conditions[name].serial)
        needed = [node for node in outside_steps if isinstance(node, Step) or node.op == "unknown"]
        return max((node.serial if isinstance(node, Step) else np.inf for node in needed), default=-1)

    def key(node: Values) -> Hashable:
        if isinstance(node, Symbol | Step):
            return node.serial
        return (node.op, *map(key, node.args)) if isinstance(node, Expr) else repr(node)

    def then(ways: list[_Way], condition: Values, answer: bool) -> list[_Way]:
        if not isinstance(condition, Expr):
            return ways
        if condition.op == ("logical_and" if answer else "logical_or"):
            return then(then(ways, condition.args[0], answer), condition.args[1], answer)
        if condition.op == "logical_not":
            return then(ways, condition.args[0], not answer)
        if condition.op == "not_equal":
            condition, answer = Expr("equal", *condition.args), not answer
        name = key(condition)
        conditions.setdefault(name, condition)
        return [
            way if (name, answer) in way else (*way, (name, answer)) for way in ways if (name, not answer) not in way
        ]

    uses: dict[int, list[_Way]] = {}
    for root, condition in _roots(calculation):
        if isinstance(root, Expr):
            uses.setdefault(root.serial, []).extend(then([()], condition, True))
    found: dict[int, list[Values]] = {}
    for node in reversed(nodes(*roots_of(calculation))):
        ways = uses.get(node.serial, [])
        if isinstance(node, Step):
            ways = _fewest([tuple(each for each in way if latest(each[0]) < node.serial) for way in ways])
            tests = [
                [conditions[name] if answer else np.logical_not(conditions[name]) for name, answer in way]
                for way in ways
            ]
            found[node.serial] = [functools.reduce(operator.and_, each, True) for each in tests]
        for index, arg in enumerate(node.args):
            if isinstance(arg, Expr):
                branch = index and {"where": index == 1, "logical_and": True, "logical_or": False}.get(node.op)
                guarded = index and node.op in ("where", "logical_and", "logical_or")
                uses.setdefault(arg.serial, []).extend(then(ways, node.args[0], bool(branch)) if guarded else ways)
    return found
