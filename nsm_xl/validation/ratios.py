"""Predictions beside their references, and the statistics of the ratios."""

from __future__ import annotations

import statistics
from dataclasses import dataclass


@dataclass(frozen=True)
class Prediction:
    name: str
    predicted: float
    reference: float
    remark: str = ""
    assumed: str = ""

    @property
    def ratio(self) -> float:
        return self.predicted / self.reference


@dataclass(frozen=True)
class Comparison:
    """`against` is what the references are: tests, finite elements, or a paper's own results."""

    title: str
    against: str
    unit: str
    cases: list[Prediction]
    note: str = ""
    listed: bool = True
    """Whether its cases need a table of their own."""

    @property
    def mean(self) -> float:
        return statistics.mean(case.ratio for case in self.cases)

    @property
    def scatter(self) -> float | None:
        """The ratios' sample standard deviation, which one case does not have."""
        return statistics.stdev(case.ratio for case in self.cases) if len(self.cases) > 1 else None

    @property
    def mean_error(self) -> float:
        return statistics.mean(abs(case.ratio - 1) for case in self.cases)

    @property
    def worst(self) -> Prediction:
        return max(self.cases, key=lambda case: abs(case.ratio - 1))
