"""A design calculation: its checks, the results it reports, and the headings of its printed lines."""

from __future__ import annotations

import contextlib
import functools
import operator
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..algebra.symbolic import Condition, Expr, Values, may_be, where
from .checks import Check

ASIDE = "Aside"
"""The heading of lines that only choose the advice, and are not printed."""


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

    A flag's field is the check that it concerns, or else an input. One that is a `Doubt` is a warning.
    """

    checks: list[Check] = field(default_factory=list)
    results: list[Values] = field(default_factory=list)
    of_the_loads: list[Values] = field(default_factory=list)
    working: list[Values] = field(default_factory=list)
    flags: list[Condition] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)

    def heading(self, title: str, appendix: bool = False) -> None:
        """Put the lines that are made from now on under a title. One that was used before is taken up again."""
        self.headings.append(Heading(Expr("heading").serial, title, appendix))

    @contextlib.contextmanager
    def aside(self) -> Iterator[None]:
        last = self.headings[-1]
        self.heading(ASIDE)
        yield
        self.heading(last.title, last.appendix)

    @property
    def passes(self) -> Values:
        """By the checks that it has so far."""
        return functools.reduce(operator.and_, (where(each.applies, each.met, True) for each in self.checks), True)

    def check(self, name: str) -> Check:
        return next(each for each in self.checks if each.name == name)

    def add(self, *checks: Check) -> None:
        for check in checks:
            if may_be(check.applies):
                self.checks.append(check)
                self.headings[-1].checks.append(check)
