"""A design calculation: its checks, the results it reports, and the headings of its printed lines."""

from __future__ import annotations

import functools
import operator
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np

from ..algebra.symbolic import Condition, Expr, Values, greatest, may_be, step, where
from ..mechanics.sources import OURS

PASS, FAIL, NOT_APPLICABLE = "PASS", "FAIL", "n/a"

YES_OR_NO = frozenset(
    {"cover", "groove_width", "groove_depth", "spacing_min", "edge", "spacing_max", "substrate", "own_weight"}
)
"""The checks that are met or not, with no margin to speak of. While they pass, they do not govern a member."""


@dataclass(frozen=True)
class Length:
    """A length (mm) inside a sentence, to be rounded `up` or down to one that still serves."""

    value: Values
    up: bool = True


Sentence: TypeAlias = Sequence[Any]
"""Words, expressions that give words, and `Length`s, to be run together. A length that is None is left unsaid."""


@dataclass(frozen=True)
class Check:
    """A demand that must not pass a limit, both shown in `unit`. `mend` says what to change if it does.

    Where it is not `possible`, or a side is not a number, the check fails. One with `parts` is the worst of them.
    """

    name: str
    title: str
    demand: Values
    limit: Values
    unit: str
    mend: Sentence = ()
    applies: Values = True
    possible: Values = True
    strict: Values = False
    parts: Sequence[Check] = ()

    @property
    def utilisation(self) -> Values:
        return self.demand / self.limit

    @property
    def met(self) -> Values:
        """A groove of exactly 3 × 1.4 mm must not fail on its last binary digit, hence the margin."""
        if not isinstance(self.possible, Expr) and not self.possible:
            return False
        return self.possible & (self.demand <= self.limit * where(self.strict, 1 - 1e-9, 1 + 1e-9))

    @property
    def status(self) -> Values:
        return where(self.applies, where(self.met, PASS, FAIL), NOT_APPLICABLE)

    def again(self, place: str, demand: Values, applies: Values) -> Check:
        """The same check at another place in the member, with the demand there."""
        return replace(self, title=f"{self.title.removesuffix(' in service')}, {place}", demand=demand, applies=applies)


def worst_of(name: str, title: str, symbol: str, parts: Sequence[Check], mend: Sentence) -> Check:
    """Several checks under one name. A cell shows the worst, and a printed sheet each that applies."""
    parts = [replace(part, mend=part.mend or mend) for part in parts if may_be(part.applies)]
    share = greatest([where(part.applies, part.utilisation, 0.0) for part in parts] or [0.0])
    possible = functools.reduce(operator.and_, (np.logical_not(part.applies) | part.possible for part in parts), True)
    share = step(share, symbol, "", "Greatest of demand over limit", OURS)
    applies = functools.reduce(operator.or_, (part.applies for part in parts), False)
    return Check(name, title, share, 1.0, "", mend, applies, possible, parts=parts)


@dataclass
class Heading:
    """The lines made after `serial`, and the checks that they end in. The papers' models go to the `appendix`."""

    serial: int
    title: str
    appendix: bool = False
    checks: list[Check] = field(default_factory=list)


@dataclass
class Calculation:
    """`results` head the sheet, and those `of_the_loads` mean nothing without a live load.

    `working` holds lines that nothing depends on but a checker wants to see.

    A flag's field is the check that it concerns, or else an input. `drawn` holds what the figures need, by name.
    """

    checks: list[Check] = field(default_factory=list)
    results: list[Values] = field(default_factory=list)
    of_the_loads: list[Values] = field(default_factory=list)
    working: list[Values] = field(default_factory=list)
    flags: list[Condition] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    drawn: dict[str, Any] = field(default_factory=dict)

    def heading(self, title: str, appendix: bool = False) -> None:
        """Put the lines that are made from now on under a title. One that was used before is taken up again."""
        self.headings.append(Heading(Expr("heading").serial, title, appendix))

    def check(self, name: str) -> Check:
        return next(each for each in self.checks if each.name == name)

    def add(self, *checks: Check) -> None:
        for check in checks:
            if may_be(check.applies):
                self.checks.append(check)
                self.headings[-1].checks.append(check)
