"""The outer of two layers of bars, which is more highly stressed than their centroid."""

from __future__ import annotations

from dataclasses import replace

from ..algebra.symbolic import PI, Values, given, step, where
from .checks import Check, worst_of
from .member import Member


class OuterLayer:
    """It `applies` if the layers are apart. `d` is its depth, or else that of all the steel."""

    def __init__(self, m: Member) -> None:
        self.m, typed, first = m, m.typed, m.beam.first_layer
        assert first
        self.applies = given(typed.n_steel2) & ((typed.c_steel2 - first.c) ** 2 - 1 > 0)
        inner_is_second = typed.c_steel2 - first.c > 0
        depth = typed.h - where(inner_is_second, first.c, typed.c_steel2)
        self.d = where(self.applies, step(depth, "d_o", "mm", "Depth of the outer layer"), m.r.d)
        self.c_inner = where(inner_is_second, typed.c_steel2, first.c)
        self.area = PI * where(inner_is_second, first.n * first.d**2, typed.n_steel2 * typed.d_steel2**2) / 4

    def check(self, **demands: Values) -> None:
        """Make some of the member's checks again, by name, with these demands."""
        parts: list[Check] = []
        for name, demand in demands.items():
            check = self.m.calc.check(name)
            title = f"{check.title.removesuffix(' in service')}, outer layer"
            parts.append(replace(check, title=title, demand=demand, applies=self.applies))
        mend = (
            "the outer bars are stressed more than the centroid; add FRP, or prop the member while it is installed",
        )
        self.m.calc.add(worst_of("outer_layer", "Outer layer of bars", "u_o", parts, mend))
