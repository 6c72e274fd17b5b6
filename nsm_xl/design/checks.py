"""A check: a demand, its limit, its place, and what would mend it."""

from __future__ import annotations

import functools
import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from ..algebra.symbolic import Expr, Values, greatest, may_be, step, where
from ..mechanics.sources import OURS
from .declared import DECLARED, Declared

PASS, FAIL, NOT_APPLICABLE = "PASS", "FAIL", "n/a"


@dataclass(frozen=True)
class Length:
    """A length (mm) inside a sentence, to be rounded `up` or down to one that still serves."""

    value: Values
    up: bool = True


Sentence: TypeAlias = Sequence[Any]
"""Words, expressions that give words or a count, and `Length`s, run together. A length that is a word is unsaid."""


@dataclass(frozen=True)
class Site:
    """Where along a member a check is made, and under which case. `part` names the span, support or run, if any."""

    x: float
    case: str = ""
    part: str = ""


@dataclass(frozen=True)
class Check:
    """A demand that must not pass a limit, both shown in `unit`. `mend` says what to change if it does.

    Where it is not `possible`, or a side is not a number, the check fails. One with `parts` is the worst of them.
    One with no `site` is made at the critical section, or is the same everywhere.
    """

    name: str
    title: str
    demand: Values
    limit: Values
    unit: str
    mend: Sentence = ()
    applies: Values = True
    possible: Values = True
    parts: Sequence[Check] = ()
    site: Site | None = None

    @classmethod
    def of(
        cls, name: str, demand: Values, limit: Values, mend: Sentence = (), applies: Values = True, **more: Values
    ) -> Check:
        """One that is declared. `more` may give any other field, such as a title for one of its parts."""
        declared: dict[str, Values] = {"title": DECLARED[name].title, "unit": DECLARED[name].unit} | more
        return cls(name, demand=demand, limit=limit, mend=mend, applies=applies, **declared)

    @property
    def declared(self) -> Declared:
        return DECLARED[self.name]

    def cited(self, code: str) -> str:
        return self.declared.clauses[code].cited

    @property
    def utilisation(self) -> Values:
        return self.demand / self.limit

    @property
    def met(self) -> Values:
        """A groove of exactly 3 × 1.4 mm must not fail on its last binary digit, hence the margin."""
        if not isinstance(self.possible, Expr) and not self.possible:
            return False
        return self.possible & (self.demand <= self.limit * (1 + 1e-9))

    @property
    def status(self) -> Values:
        return where(self.applies, where(self.met, PASS, FAIL), NOT_APPLICABLE)

    def again(self, place: str, demand: Values, applies: Values) -> Check:
        """The same check at another place in the member, with the demand there."""
        return replace(self, title=f"{self.title.removesuffix(' in service')}, {place}", demand=demand, applies=applies)


def worst_of(name: str, symbol: str, parts: Sequence[Check], mend: Sentence) -> Check:
    """Several checks under one name. A cell shows the worst, and a printed sheet each that applies."""
    parts = [replace(part, mend=part.mend or mend) for part in parts if may_be(part.applies)]
    share = greatest([where(part.applies, part.utilisation, 0.0) for part in parts] or [0.0])
    possible = functools.reduce(operator.and_, (np.logical_not(part.applies) | part.possible for part in parts), True)
    share = step(share, symbol, "", "Greatest of demand over limit", OURS)
    applies = functools.reduce(operator.or_, (part.applies for part in parts), False)
    return Check.of(name, share, 1.0, mend, applies, possible=possible, parts=parts)
