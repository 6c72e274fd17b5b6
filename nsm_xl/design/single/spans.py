"""The statics of a simple span, a cantilever, or a section whose moments are given."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...algebra.symbolic import Values, either, is_zero, where


@dataclass(frozen=True)
class SpanLoad:
    """A line load, and a force at each of its span's `places`; or else a section's moment."""

    w: Values = 0.0
    forces: tuple[Values, ...] = ()
    M: Values = 0.0


@dataclass(frozen=True)
class Span:
    """z and the `places` of point loads run from the left support, or from a cantilever's root."""

    kind: Values
    L: Values
    places: tuple[Values, ...] = ()

    def by_kind(
        self, simple: Callable[[], Values], cantilever: Callable[[], Values], section: Callable[[], Values]
    ) -> Values:
        return either(self.kind == "simple", simple, lambda: either(self.kind == "cantilever", cantilever, section))

    def _points(self, load: SpanLoad, effect: Callable[[Values, Values], Values]) -> Values:
        return sum(effect(P, a) for P, a in zip(load.forces, self.places, strict=False) if not is_zero(P))

    def _simple(self, load: SpanLoad, t: Values, right: bool = False) -> Values:
        L = self.L

        def of_point(P: Values, a: Values) -> Values:
            near, far = (L - a, a) if right else (a, L - a)
            return where(t - near <= 0, P * t * far / L, P * near * (L - t) / L)

        return load.w * t * (L - t) / 2 + self._points(load, of_point)

    def moment(self, load: SpanLoad, z: Values) -> Values:
        def cantilever() -> Values:
            return load.w * (self.L - z) ** 2 / 2 + self._points(load, lambda P, a: P * np.maximum(a - z, 0))

        return self.by_kind(lambda: self._simple(load, z), cantilever, lambda: load.M)

    def moment_from_end(self, load: SpanLoad, t: Values, right: bool) -> Values:
        """At t from a support, or from a cantilever's tip."""
        return either(
            self.kind == "simple",
            lambda: self._simple(load, t, right),
            lambda: load.w * t**2 / 2 + self._points(load, lambda P, a: P * np.maximum(t + a - self.L, 0)),
        )

    def moment_at_peak(self, load: SpanLoad, z: Values | None) -> Values:
        """At a cantilever's root, and else at z. None is mid-span, under loads that are the same from both ends."""
        L = self.L

        def middle() -> Values:
            return load.w * L**2 / 8 + self._points(load, lambda P, a: P * np.minimum(a, L - a) / 2)

        return self.by_kind(
            middle if z is None else lambda: self.moment(load, z),
            lambda: load.w * L**2 / 2 + self._points(load, lambda P, a: P * a),
            lambda: load.M,
        )

    def reaction(self, load: SpanLoad, right: bool = False) -> Values:
        L = self.L
        return either(
            self.kind == "simple",
            lambda: load.w * L / 2 + self._points(load, lambda P, a: P * (a if right else L - a) / L),
            lambda: load.w * L + self._points(load, lambda P, a: P),
        )

    def load_up_to(self, load: SpanLoad, z: Values) -> Values:
        return load.w * z + self._points(load, lambda P, a: where(z >= a, P, 0.0))

    def unit_deflection(self, load: SpanLoad) -> Values:
        """EI times the deflection at mid-span, or at a cantilever's tip."""
        L = self.L

        def off_centre(P: Values, a: Values) -> Values:
            near = where(a <= L / 2, a, L - a)
            return P * near * (3 * L**2 - 4 * near**2) / 48

        return either(
            self.kind == "simple",
            lambda: 5 * load.w * L**4 / 384 + self._points(load, off_centre),
            lambda: load.w * L**4 / 8 + self._points(load, lambda P, a: P * a**2 * (3 * L - a) / 6),
        )
