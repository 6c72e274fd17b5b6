"""A pull-out joint with any bond-slip law: E A s″ = C τ(s), on a rigid base and with no force at the free end.

Over each straight piece of the law the equation is linear, so it is solved exactly, piece by piece from the free end.
"""

from __future__ import annotations

import functools
import math
from dataclasses import dataclass

import numpy as np

from ..roots import Array, find_root, fractions
from .tables import TableBond

_STILL = 1e-7
"""A free end that has slipped this share of the law's rise has as good as not moved."""


@dataclass(frozen=True)
class JointCurve:
    """States in order, from the origin: the loaded end's slip (mm), the force (N) and the free end's slip."""

    slip: Array
    force: Array
    free: Array


@dataclass(frozen=True)
class BondedJoint:
    """`stiffness` is E A (N), and `perimeter` and `length` are those that are bonded."""

    law: TableBond
    stiffness: float
    perimeter: float
    length: float

    @functools.cached_property
    def _slack(self) -> float:
        """The slip before the law has any stress."""
        return float(self.law.slips[np.argmax(self.law.stresses > 0) - 1])

    @functools.cached_property
    def _first_free(self) -> float:
        law = self.law
        return self._slack + _STILL * float(law.slips[np.argmax(law.stresses >= law.stresses.max() / 2)] - self._slack)

    def _march(self, free: Array, x: Array | float) -> tuple[Array, Array]:
        """Slip and force at x from a free end that has slipped by `free`."""
        law, k, rows = self.law, self.perimeter / self.stiffness, np.arange(len(free))
        rate, rising = np.maximum(np.sqrt(k * np.abs(law.slopes)), 1e-12), law.slopes > 0
        slips = np.maximum(law.slips, free[:, None])
        strains = np.sqrt(2 * k * np.maximum(law.works - law.work(free)[:, None], 0))
        # A piece takes the length Δx for which tanh(rate Δx/2), or its tan where the law falls, is `half`.
        half = rate[:-1] * np.diff(slips) / (strains[:, 1:] + strains[:, :-1] + 1e-150)
        up = rising[:-1]
        half[:, up], half[:, ~up] = np.arctanh(np.minimum(half[:, up], 1 - 1e-16)), np.arctan(half[:, ~up])
        reached = np.zeros_like(slips)
        np.cumsum(half * (2 / rate[:-1]), axis=1, out=reached[:, 1:])
        at = np.count_nonzero(reached <= np.reshape(x, (-1, 1)), axis=1) - 1
        start, strain, rate, rising = slips[rows, at], strains[rows, at], rate[at], rising[at]
        turn, bend = np.minimum(rate * (x - reached[rows, at]), 50), k * law.stress(start) / rate
        sine = np.where(rising, np.sinh(turn), np.sin(turn))
        versine = 2 * np.where(rising, np.sinh(turn / 2), np.sin(turn / 2)) ** 2
        slip = start + (strain * sine + bend * versine) / rate
        force = self.stiffness * (strain * (1 + np.where(rising, versine, -versine)) + bend * sine)
        held = law.stress(free) > 0
        return np.where(held, slip, free), np.where(held, force, 0.0)

    def _endless(self, slip: Array) -> Array:
        """The force while the free end has not moved."""
        return np.sqrt(2 * self.stiffness * self.perimeter * self.law.work(slip))

    def curve(self, points: int = 200, until: float = math.inf) -> JointCurve:
        """In about so many points, to the law's end; or, if that is given, in detail as far as the slip `until`.

        It is driven by the free end's slip, because the loaded end of a long joint snaps back.
        """
        law, slack = self.law, self._slack
        last = min(law.s_f if law.is_spent else math.inf, law.shown_to if math.isinf(until) else until)
        first, rest = self._first_free - slack, last - slack
        free = slack + np.append(np.geomspace(first, rest / 8, 24), rest * fractions(8)[1:])
        free[-1] = last
        slip, force = self._march(free, self.length)
        for _ in range(2 if points < 200 else 4):
            seen = np.minimum(slip, until)
            gaps = np.hypot(np.diff(seen) / seen.max(), np.diff(force) / force.max())
            parts = np.ceil(gaps * points / 3)
            ends = np.append(0, np.cumsum(np.maximum(parts, 1)))
            new = np.setdiff1d(np.arange(ends[-1]), ends, assume_unique=True)
            if not new.size:
                break
            more = slack + np.exp(np.interp(new, ends, np.log(free - slack)))
            order = np.argsort(np.append(ends, new))
            added = (more, *self._march(more, self.length))
            free, slip, force = (np.append(*pair)[order] for pair in zip((free, slip, force), added, strict=True))
        early = np.unique([0.0, slack])
        if force[0] > force.max() / points:
            reach = min(slip[0], last) - slack
            early = np.append(early, slack + reach * fractions(points // 3)[:-1] ** 2)
            early = np.append(early, np.geomspace(last, slip[0], 12)[:-1] if slip[0] > last else [])
        return JointCurve(
            np.append(early, slip), np.append(self._endless(early), force), np.append(np.minimum(early, slack), free)
        )

    def along(self, curve: JointCurve, target: float, by_slip: bool, points: int = 100) -> Array:
        """Rows of distance from the loaded end, slip, bond stress and force, when the loaded end's force, or its slip,
        first reaches a positive target that is on the curve."""
        which = 0 if by_slip else 1
        after = int(np.argmax((curve.slip, curve.force)[which] >= target))

        def short(free: float, length: float) -> float:
            return float(self._march(np.array([free]), length)[which][0]) / target - 1

        free, active = self._first_free, self.length
        if by_slip and target <= free:
            free = target
        elif short(free, active) >= 0:
            active = find_root(lambda length: short(self._first_free, length), 0, active, "the joint")
        else:
            low, high = max(curve.free[after - 1], free), curve.free[after]
            free = find_root(lambda each: short(each, self.length), low, high, "the joint")
        x = np.linspace(0, active, points + 1)
        x = np.append(x, self.length) if active < self.length else x
        slip, force = self._march(np.full(len(x), free), np.maximum(active - x, 0))
        return np.column_stack((x, slip, self.law.stress(slip), force))
