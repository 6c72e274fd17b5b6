"""Checks with their numbers, and the one that governs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..algebra.symbolic import Values
from .checks import FAIL, NOT_APPLICABLE, Check


@dataclass(frozen=True)
class Outcome:
    """A check with its numbers, in N and mm. One that cannot be worked out fails, with an infinite utilisation."""

    check: Check
    demand: Values
    limit: Values
    status: str
    utilisation: float

    @property
    def name(self) -> str:
        return self.check.name


def outcomes(checks: Iterable[Check], value: Callable[[Values], Values] = lambda number: number) -> list[Outcome]:
    """Of the checks that apply. `value` gives an expression's number, where the calculation is in symbols."""
    found = []
    with np.errstate(all="ignore"):
        for check in checks:
            if (status := str(value(check.status))) != NOT_APPLICABLE:
                demand, limit = value(check.demand), value(check.limit)
                share = float(np.divide(demand, limit)) if value(check.possible) else math.inf
                found.append(Outcome(check, demand, limit, status, share if share == share else math.inf))
    return found


def governing(found: list[Outcome]) -> Outcome:
    """The check with the greatest utilisation among those that fail; or else among those that have a margin."""
    failed = [each for each in found if each.status == FAIL]
    return max(
        failed or [each for each in found if not each.check.declared.yes_or_no] or found,
        key=lambda each: each.utilisation,
    )
