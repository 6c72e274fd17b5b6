"""Bond-slip laws. Each gives its work, the integral of τ over the slip (N/mm), which is what the prisms need."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..roots import Array
from .strips import strip_bond_law

WIDE_GROOVE = 1.75
"""A bar's groove counts as 2 d wide from this many diameters up, and as 1.5 d below."""


class BondLaw(Protocol):
    def work(self, s: Array) -> Array: ...


class RisingWork(BondLaw, Protocol):
    """A law that never loses all its bond, so that the work tells the slip and the stress."""

    def slip_at(self, work: Array) -> Array: ...

    def stress_at(self, work: Array) -> Array: ...


def _two_sevenths(x: Array) -> Array:
    """x^(2/7) to 12 digits, by one Newton step from single precision. The plain power was a sixth of a simulation."""
    x = np.maximum(x, 1e-36)
    y = np.exp(np.log(x.astype(np.float32)) * np.float32(2 / 7)).astype(float)
    ratio = x / (y * y * y)
    return (6 * y + ratio * ratio) / 7


@dataclass(frozen=True)
class SteelBond:
    """A ribbed bar: τ_m s^0.4 to 1 mm, flat to 3 mm, down to 40 % at 8 mm, then flat."""

    tau_m: float

    _RISEN = 1 / 1.4  # the work at 1 mm, over τ_m
    _FALL = 0.6 / 5  # the slope from 3 to 8 mm, over τ_m

    @classmethod
    def in_concrete(cls, f_c: float) -> SteelBond:
        return cls(2.5 * math.sqrt(f_c))

    def work(self, s: Array) -> Array:
        falling = np.clip(s - 3, 0, 5)
        later = np.clip(s - 1, 0, 2) + falling - self._FALL * falling**2 / 2 + 0.4 * np.maximum(s - 8, 0)
        return self.tau_m * (np.minimum(s, 1) ** 1.4 / 1.4 + later)

    def stress_at(self, work: Array) -> Array:
        w = work / self.tau_m
        stress = self.tau_m * _two_sevenths(np.minimum(1.4 * w, 1))
        if w.max() > self._RISEN + 2:
            stress *= np.sqrt(np.clip(1 - 2 * self._FALL * (w - self._RISEN - 2), 0.4**2, 1))
        return stress

    def slip_at(self, work: Array) -> Array:
        w = work / self.tau_m - self._RISEN
        falling = (1 - np.sqrt(1 - 2 * self._FALL * np.clip(w - 2, 0, 3.5))) / self._FALL
        rising = np.minimum(1.4 * work / self.tau_m, 1) ** (1 / 1.4)
        return rising + np.clip(w, 0, 2) + falling + np.maximum(w - 5.5, 0) / 0.4


@dataclass(frozen=True)
class BarBond:
    """An NSM bar: τ_m (s/s_m)^p up to s_m, and τ_m (s/s_m)^q beyond. De Lorenzis (2004), as the thesis uses it."""

    tau_m: float
    s_m: float
    p: float
    q: float

    @classmethod
    def in_groove(cls, tau_m: float, d: float, groove: float) -> BarBond:
        return cls(tau_m, 0.162, 0.8, -0.66) if groove < WIDE_GROOVE * d else cls(tau_m, 0.319, 0.65, -0.88)

    def work(self, s: Array) -> Array:
        r = s / self.s_m
        rising = np.minimum(r, 1) ** (1 + self.p) / (1 + self.p)
        return self.tau_m * self.s_m * (rising + (np.maximum(r, 1) ** (1 + self.q) - 1) / (1 + self.q))

    def _powers(self, work: Array) -> tuple[Array, Array]:
        """(s/s_m)^(1+p) on the rising branch and (s/s_m)^(1+q) on the falling one; each is 1 on the other."""
        w = work / (self.tau_m * self.s_m)
        return np.minimum(w * (1 + self.p), 1), np.maximum(1 + (w - 1 / (1 + self.p)) * (1 + self.q), 1)

    def slip_at(self, work: Array) -> Array:
        rising, falling = self._powers(work)
        return self.s_m * rising ** (1 / (1 + self.p)) * falling ** (1 / (1 + self.q))

    def stress_at(self, work: Array) -> Array:
        rising, falling = self._powers(work)
        return self.tau_m * rising ** (self.p / (1 + self.p)) * falling ** (self.q / (1 + self.q))


@dataclass(frozen=True)
class StripLaw:
    """An NSM strip: the law of `bond.strip_bond_stress`."""

    A: float
    B: float

    @classmethod
    def in_groove(cls, f_c: float, w_g: float, h_g: float) -> StripLaw:
        return cls(*strip_bond_law(f_c, h_g / w_g))

    def work(self, s: Array) -> Array:
        v, k = np.minimum(s / self.B, 2), math.pi / 2
        versine = 2 * np.sin(k * v / 2) ** 2  # 1 − cos, without the cancellation at small slips
        u = 2 - v
        exact = (v * (4 - v) + u**2 * versine) / k - 2 * u * np.sin(k * v) / k**2 - 2 * versine / k**3
        return self.A * self.B * np.where(v < 1e-5, 2 * k * v**2, exact)


@dataclass(frozen=True)
class SheetBond:
    """A bonded sheet or plate: τ_m √(s/s_0) up to s_0, then straight down to nothing at s_f. Lu et al. (2005)."""

    tau_m: float
    s_0: float
    s_f: float

    @classmethod
    def on_soffit(cls, f_ct: float, width_ratio: float) -> SheetBond:
        w = math.sqrt((2.25 - width_ratio) / (1.25 + width_ratio))
        tau_m, s_0 = 1.5 * w * f_ct, 0.0195 * w * f_ct
        # Above f_ct = 7.6 MPa the fitted s_f would come before s_0: the bond then drops at its peak.
        return cls(tau_m, s_0, max(2 * 0.308 * w**2 * math.sqrt(f_ct) / tau_m, 1.001 * s_0))

    def work(self, s: Array) -> Array:
        fall = self.s_f - self.s_0
        past = np.clip(s - self.s_0, 0, fall)
        return self.tau_m * (2 / 3 * self.s_0 * np.minimum(s / self.s_0, 1) ** 1.5 + past - past**2 / (2 * fall))
