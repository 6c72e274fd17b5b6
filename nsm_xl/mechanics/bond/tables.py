"""A user's own bond-slip law: a table of points, or a named form that is turned into one."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..roots import Array, fractions
from .strips import strip_bond_stress

MOST_POINTS = 300
"""A longer table is thinned."""

_FAR_SLIP = 1000.0


@dataclass(frozen=True, eq=False)
class TableBond:
    """Straight between its points, of which the first is the origin, and level beyond the last.

    `shown_to` is the slip up to which it is worth drawing.
    """

    slips: Array
    stresses: Array
    shown_to: float

    @classmethod
    def through(cls, slips: Array, stresses: Array, shown_to: float | None = None) -> TableBond:
        """From rising slips. Points after the bond is spent for good are dropped."""
        if slips[0] > 0:
            slips, stresses = np.append(0.0, slips), np.append(0.0, stresses)
        count = int(np.flatnonzero(stresses)[-1]) + 2
        return cls(slips[:count], stresses[:count], shown_to or float(slips[:count][-1]))

    @functools.cached_property
    def slopes(self) -> Array:
        """After each point."""
        return np.append(np.diff(self.stresses) / np.diff(self.slips), 0.0)

    @functools.cached_property
    def works(self) -> Array:
        return np.append(0.0, np.cumsum(np.diff(self.slips) * (self.stresses[1:] + self.stresses[:-1]) / 2))

    @property
    def is_spent(self) -> bool:
        """Whether it falls to zero, which it then does at `s_f`."""
        return bool(self.stresses[-1] == 0)

    @property
    def s_f(self) -> float:
        return float(self.slips[-1])

    def stress(self, s: Array) -> Array:
        return np.interp(s, self.slips, self.stresses)

    def work(self, s: Array) -> Array:
        at = np.searchsorted(self.slips, s, side="right") - 1
        past = s - self.slips[at]
        return self.works[at] + past * (self.stresses[at] + self.slopes[at] * past / 2)


def thinned(x: Array, y: Array, most: int = MOST_POINTS) -> tuple[Array, Array, float]:
    """At most so many of a line's points, the worst missed being added each time; and the miss that is left."""
    if len(x) <= most:
        return x, y, 0.0
    kept, miss, enough = [0, len(x) - 1], np.empty(len(x)), 2e-5 * np.abs(y).max()
    start, end = kept
    while True:
        miss[start : end + 1] = np.abs(y[start : end + 1] - np.interp(x[start : end + 1], x[kept], y[kept]))
        worst = int(miss.argmax())
        if miss[worst] <= enough or len(kept) == most:
            return x[kept], y[kept], float(miss[worst])
        at = int(np.searchsorted(kept, worst))
        start, end = kept[at - 1], kept[at]
        kept.insert(at, worst)


def _bilinear(tau_m: float, s_0: float, s_f: float) -> TableBond:
    return TableBond(np.array([0, s_0, s_f]), np.array([0, tau_m, 0]), s_f)


def _bar(tau_m: float, s_m: float, p: float, q: float) -> TableBond:
    rising, falling = fractions(36) ** 3, (_FAR_SLIP / s_m) ** (fractions(72) ** 2)
    stresses = tau_m * np.concatenate((rising**p, falling**q))
    return TableBond.through(s_m * np.concatenate((rising, falling)), stresses, 20 * s_m)


def _strip(A: float, B: float) -> TableBond:
    slips = 2 * B * fractions(96) ** 1.6
    return TableBond.through(slips, strip_bond_stress(slips, A, B))


@dataclass(frozen=True)
class LawParameter:
    name: str
    unit: str
    low: float
    high: float


@dataclass(frozen=True)
class LawForm:
    """A named shape of law. `table` takes its parameters in order."""

    name: str
    parameters: tuple[LawParameter, ...]
    table: Callable[..., TableBond]


def _stress(name: str) -> LawParameter:
    return LawParameter(name, "MPa", 0.01, 200)


def _slip(name: str) -> LawParameter:
    return LawParameter(name, "mm", 1e-4, 100)


_EXPONENTS = (LawParameter("p", "", 0.02, 3), LawParameter("q", "", -5, 0))
FORMS = {
    form.name: form
    for form in (
        LawForm("bilinear", (_stress("τ_m"), _slip("s_0"), _slip("s_f")), _bilinear),
        LawForm("bar", (_stress("τ_m"), _slip("s_m"), *_EXPONENTS), _bar),
        LawForm("strip", (_stress("A"), _slip("B")), _strip),
    )
}
