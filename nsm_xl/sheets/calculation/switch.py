"""Joins two calculations on the same inputs into one, which a condition switches between them.

So a template holds a member with its NSM and without, while a design only ever knows of one of the two. Lines with the
same symbol become one line, and what only one calculation has is idle in the other.
"""

from __future__ import annotations

import bisect
import difflib
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ...algebra.symbolic import Condition, Expr, Root, Step, Symbol, Values, nodes, where
from ...design.calculation import Calculation
from ...design.checks import Check, Length, Sentence
from .lines import roots_of

_T = TypeVar("_T")
_Pair = tuple[_T | None, _T | None]


def _paired(usual: Sequence[_T], other: Sequence[_T], key: Callable[[_T], Hashable]) -> Iterator[_Pair[_T]]:
    """In the usual order, with what only the other has at the end."""
    waiting = list(other)
    for each in usual:
        index = next((index for index, twin in enumerate(waiting) if key(twin) == key(each)), None)
        yield each, None if index is None else waiting.pop(index)
    yield from ((None, each) for each in waiting)


def _line(step: Step) -> Hashable:
    return step.label.symbol or step.label.title, step.label.unit


def _steps(calculation: Calculation) -> list[Step]:
    return [node for node in nodes(*roots_of(calculation)) if isinstance(node, Step)]


class Switch:
    """`joined` is the `usual` calculation, and the `other` one where `to_other` holds.

    `lines` gives, for the serial of each step of those two, the line of `joined` that stands for it.
    """

    def __init__(self, to_other: Expr, usual: Calculation, other: Calculation) -> None:
        self.to_other, self.to_usual, self.joined = to_other, np.logical_not(to_other), Calculation()
        self._made: dict[int, Values] = {}
        self._shapes: dict[Hashable, int] = {}
        self._shaped: dict[int, int] = {}
        self._pairs: dict[int, _Pair[Step]] = {}
        self._titles: dict[int, tuple[str, bool]] = {}
        self._results = {getattr(each, "serial", -1) for each in (*usual.results, *other.results)}
        for calculation in (usual, other):
            starts = [heading.serial for heading in calculation.headings]
            for heading in calculation.headings:
                self.joined.heading(heading.title, heading.appendix)
            for step in _steps(calculation):
                heading = calculation.headings[bisect.bisect(starts, step.serial) - 1]
                self._titles[step.serial] = heading.title, heading.appendix
        for pair in _paired(_steps(usual), _steps(other), _line):
            self._pairs |= {each.serial: pair for each in pair if each is not None}
        self.lines: dict[int, Step] = {step.serial: self._new(step) for step in (*_steps(usual), *_steps(other))}
        self._join(usual, other)

    def _shape(self, node: Values) -> Hashable:
        """The same for two expressions that are written alike."""
        if not isinstance(node, Expr):
            return repr(node)
        if node.serial not in self._shaped:
            if isinstance(node, Symbol):
                key: Hashable = node.name
            elif isinstance(node, Step) and node.serial in self._pairs:
                key = _line(node)
            else:
                parts = (node.low, node.high, node.residual) if isinstance(node, Root) else node.args
                key = (node.op, *map(self._shape, parts))
            self._shaped[node.serial] = self._shapes.setdefault(key, len(self._shapes))
        return self._shaped[node.serial]

    def _new(self, node: Values) -> Values:
        """An expression of either calculation, on the joined lines."""
        if not isinstance(node, Expr) or isinstance(node, Symbol):
            return node
        if node.serial not in self._made:
            if node.serial in self._pairs:
                self._joined_line(*self._pairs[node.serial])
            elif isinstance(node, Step):
                self._made[node.serial] = Step(self._new(node.formula), node.label)
            elif isinstance(node, Root):
                self._made[node.serial] = self._root(node)
            else:
                self._made[node.serial] = Expr(node.op, *map(self._new, node.args))
        return self._made[node.serial]

    def _root(self, root: Root) -> Root:
        """What it needs from outside is made first, or that would be taken for a part of its trials."""
        low, high, *_ = [self._new(arg) for arg in root.args]

        def residual(unknown: Values) -> Values:
            self._made[root.unknown.serial] = unknown
            return self._new(root.residual)

        return Root(residual, low, high)

    def _joined_line(self, usual: Step | None, other: Step | None) -> None:
        steps = [each for each in (usual, other) if each is not None]
        if len(steps) == 2 or steps[0].serial in self._results:
            formula = self.either(*("none" if each is None else each.formula for each in (usual, other)))
        else:
            formula = self._new(steps[0].formula)
        source = "; bare: ".join(dict.fromkeys(each.label.source for each in steps if each.label.source))
        self.joined.heading(*self._titles[steps[0].serial])
        line = Step(formula, replace(steps[0].label, source=source))
        self._made |= {each.serial: line for each in steps}

    def either(self, usual: Values, other: Values) -> Values:
        if self._shape(usual) == self._shape(other):
            return self._new(usual)
        first = self._new(usual)
        return where(self.to_other, self._new(other), first)

    def sentence(self, usual: Sentence, other: Sentence) -> Sentence:
        """The parts that the two share are said once."""

        def shape(part: Values) -> Hashable:
            return (self._shape(part.value), part.up) if isinstance(part, Length) else self._shape(part)

        def joined(one: Values, two: Values) -> Values:
            length = next((each for each in (one, two) if isinstance(each, Length)), None)
            value = self.either(*(each.value if isinstance(each, Length) else each for each in (one, two)))
            return replace(length, value=value) if length else value

        parts = []
        matcher = difflib.SequenceMatcher(None, list(map(shape, usual)), list(map(shape, other)), autojunk=False)
        for kind, start, end, first, last in matcher.get_opcodes():
            parts += [joined(part, part if kind == "equal" else "") for part in usual[start:end]]
            parts += [joined("", part) for part in other[first:last] if kind != "equal"]
        return parts

    def conditions(self, usual: Sequence[Condition], other: Sequence[Condition]) -> list[Condition]:
        joined = []
        for pair in _paired(usual, other, lambda each: (type(each).__name__, each.field, each.text)):
            holds = self.either(*(True if each is None else each.holds for each in pair))
            joined.append(replace(next(each for each in pair if each is not None), holds=holds))
        return joined

    def needs(self, usual: Mapping[str, Values], other: Mapping[str, Values]) -> dict[str, Values]:
        return {name: self.either(usual.get(name, False), other.get(name, False)) for name in {**usual, **other}}

    def _check(self, usual: Check | None, other: Check | None) -> Check:
        one, two = usual or other, other or usual
        assert one and two
        sides = {name: self.either(getattr(one, name), getattr(two, name)) for name in _SIDES}
        if usual and other:
            applies = self.either(usual.applies, other.applies)
        else:
            applies = (self.to_usual if usual else self.to_other) & self._new(one.applies)
        parts = [
            self._check(*pair)
            for pair in _paired(usual.parts if usual else (), other.parts if other else (), _known_by)
        ]
        return replace(one, applies=applies, mend=self.sentence(one.mend, two.mend), parts=parts, **sides)

    def _join(self, usual: Calculation, other: Calculation) -> None:
        joined = self.joined
        under = {id(check): heading for each in (usual, other) for heading in each.headings for check in heading.checks}
        for pair in _paired(usual.checks, other.checks, _known_by):
            heading = under[id(pair[0] or pair[1])]
            joined.heading(heading.title, heading.appendix)
            joined.add(self._check(*pair))
        for name in ("results", "of_the_loads"):
            lines = map(self._new, (*getattr(usual, name), *getattr(other, name)))
            setattr(joined, name, list({id(line): line for line in lines}.values()))
        for pair in _paired(usual.working, other.working, self._shape):
            joined.working.append(self.either(*(0.0 if each is None else each for each in pair)))
        joined.flags = self.conditions(usual.flags, other.flags)


_SIDES = ("demand", "limit", "possible")


def _known_by(check: Check) -> Hashable:
    return check.name, check.title
