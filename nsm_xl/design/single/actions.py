"""A member's loads, their combinations, and the moments and shears that its checks take."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import (
    ZERO,
    Values,
    either,
    given,
    greatest,
    is_zero,
    may_be,
    named,
    otherwise,
    solve,
    step,
    where,
)
from ...mechanics.beam import Beam, permanent_line_load
from ...mechanics.sources import OURS
from ...model.basis import Basis
from .spans import Span, SpanLoad

Combination = tuple[Values, Values]
"""The factors on dead and on live load."""


def _nothing_if_blank(value: Values) -> Values:
    return otherwise(value, ZERO)


def _loads(beam: Beam, basis: Basis) -> tuple[Span, tuple[Values, ...], SpanLoad, SpanLoad, bool]:
    """The span; the point loads there before strengthening; the dead and live loads that follow it; and whether they
    may differ from end to end."""
    L = beam.span
    points = [tuple(map(_nothing_if_blank, (point.at, *point.forces))) for point in basis.points if may_be(point.given)]
    lopsided, total, spread = bool(points), _nothing_if_blank(basis.live_load), beam.loading == "uniform"
    if may_be(beam.loading != "uniform") and not is_zero(total):
        if may_be(beam.member_type == "simple"):
            half, a = where(spread, 0.0, total / 2), where(spread, 0.0, beam.shear_span)
            points += [(a, 0.0, 0.0, half), (L - a, 0.0, 0.0, half)]
        else:
            points.append((otherwise(beam.shear_span, L), 0.0, 0.0, where(spread, 0.0, total)))
    w_dead = _nothing_if_blank(basis.w_dead) + either(given(basis.dead_load), lambda: basis.dead_load / L, lambda: 0.0)
    w_live = _nothing_if_blank(basis.w_live) + either(not is_zero(total) and spread, lambda: total / L, lambda: 0.0)
    places, before, deads, lives = zip(*points, strict=True) if points else ((), (), (), ())
    dead, live = (
        SpanLoad(w_dead, deads, _nothing_if_blank(basis.M_dead)),
        SpanLoad(w_live, lives, _nothing_if_blank(basis.M_live)),
    )
    return Span(beam.member_type, L, places), before, dead, live, lopsided


def combined(dead: SpanLoad, live: SpanLoad, combination: Combination) -> SpanLoad:
    on_dead, on_live = combination
    forces = tuple(on_dead * G + on_live * Q for G, Q in zip(dead.forces, live.forces, strict=True))
    return SpanLoad(on_dead * dead.w + on_live * live.w, forces, on_dead * dead.M + on_live * live.M)


class Actions:
    """Every moment is taken where the design moment is greatest. The beam is as it was typed.

    `dead` holds the permanent load too, and `added` is the dead load without it. `later` has what was jacked off as
    well. `live` holds what must be added to reach a given design moment. The first combination is that with live load.
    """

    def __init__(self, beam: Beam, basis: Basis, combinations: Sequence[Combination], source: str = "") -> None:
        self.basis, self.combinations, self.source = basis, combinations, source
        self.span, before, self.added, live, self.lopsided = _loads(beam, basis)
        w_i = named(permanent_line_load(beam), "g_i", "kN/m", "Line load when the FRP is installed")
        self.installed = SpanLoad(w_i, before, _nothing_if_blank(beam.M_permanent))
        w_G = named(w_i + self.added.w, "g_k", "kN/m", "Whole permanent line load")
        self.dead = replace(combined(self.installed, self.added, (1, 1)), w=w_G)
        self.jacked = otherwise(basis.unloading, 0.0) if beam.has_nsm else 0.0
        self.later = combined(self.added, self.installed, (1, self.jacked))
        self.raised_by: Values = 0.0
        self.of_the_loads: Values = None
        live = self._raised(live) if may_be(given(basis.M_Ed)) else live
        self.live = replace(live, w=named(live.w, "q_k", "kN/m", "Live line load"))
        self.factored = self._factored(self.live, "")
        self.peaks, self.z_m = self._peaks(self.factored, "")
        M_i = self.unjacked(self.span.moment_at_peak(self.installed, self.z_m))
        self.M_i = step(M_i, "M_i", "kN·m", "Moment when the FRP is installed")
        self.M_G = self.moment(self.dead, "M_G", "Permanent moment")
        self.M_Q = self.moment(self.live, "M_Q", "Live moment")
        self.M_Ed = step(self.worst(self.M_G, self.M_Q), "M_Ed", "kN·m", "Design moment", source)
        self.M_k = step(self.M_G + self.M_Q, "M_k", "kN·m", "Service moment")

    def unjacked(self, permanent: Values) -> Values:
        return permanent if is_zero(self.jacked) else (1 - self.jacked) * permanent

    def worst(self, dead: Values, live: Values) -> Values:
        return greatest(on_dead * dead + on_live * live for on_dead, on_live in self.combinations)

    def moment(self, load: SpanLoad, symbol: str, title: str) -> Values:
        return step(self.span.moment_at_peak(load, self.z_m), symbol, "kN·m", title)

    def _factored(self, live: SpanLoad, mark: str) -> list[SpanLoad]:
        """A load for each combination. Without point loads they all have one shape, so the worst will do."""
        loads = [combined(self.dead, live, combination) for combination in self.combinations]
        if not self.span.places:
            loads = [SpanLoad(self.worst(self.dead.w, live.w))]
        marks, before = [mark, f"{mark}b"], " as given" if mark else ""
        return [
            SpanLoad(
                step(load.w, f"w_Ed{m}", "kN/m", f"Design line load{which}", self.source),
                tuple(
                    step(P, f"P_Ed{i},{m}".rstrip(","), "kN", f"Design point load {i}{which}", self.source)
                    for i, P in enumerate(load.forces, 1)
                ),
            )
            for load, m, which in zip(loads, marks, (before, f"{before}, dead alone"), strict=False)
        ]

    def peak(self, load: SpanLoad, symbol: str, title: str) -> Values:
        """Where a load's moment is greatest on a simple span."""
        span, reaction = self.span, self.span.reaction(load)
        z = solve(lambda z: span.load_up_to(load, z) - reaction, 0.0, span.L)
        return step(z, symbol, "mm", title, says="where the shear changes sign")

    def _peaks(self, factored: Sequence[SpanLoad], mark: str) -> tuple[list[Values], Values | None]:
        """Where each factored load's moment is greatest on a simple span, and where the worst's is."""
        span = self.span
        if not self.lopsided or not may_be(span.kind == "simple"):
            return [span.L / 2] * len(factored), None

        marks = [mark] if len(factored) == 1 else [f"{mark}a", f"{mark}b"]
        peaks = [
            self.peak(load, f"z_m{m}", "Left support to the greatest moment")
            for load, m in zip(factored, marks, strict=True)
        ]
        if len(peaks) == 1:
            return peaks, peaks[0]
        first, second = map(span.moment, factored, peaks)
        title, says = "Left support to the greatest design moment", "that of the worse combination"
        return peaks, step(where(first >= second, *peaks), f"z_m{mark}", "mm", title, says=says)

    def _raised(self, live: SpanLoad) -> SpanLoad:
        """The live load with what brings the design moment up to a greater one that is given."""
        span, M_Ed, (on_dead, on_live) = self.span, self.basis.M_Ed, self.combinations[0]
        z = self._peaks(self._factored(live, "0"), "0")[1]
        M_G = step(span.moment_at_peak(self.dead, z), "M_G0", "kN·m", "Permanent moment of the loads as given")
        M_Q = step(span.moment_at_peak(live, z), "M_Q0", "kN·m", "Live moment of the loads as given")
        self.of_the_loads = self.worst(M_G, M_Q)
        short = given(M_Ed) & (M_Ed > self.of_the_loads)
        if z is not None and may_be(short):
            z = where(short, self._raised_peak(combined(self.dead, live, self.combinations[0])), z)
            M_G, M_Q = (span.moment_at_peak(load, z) for load in (self.dead, live))
        more = where(short, (M_Ed - on_dead * M_G) / on_live - M_Q, 0.0)
        more = self.raised_by = step(more, "ΔM_Q", "kN·m", "Live moment added to reach the given design moment", OURS)
        L = span.L
        w = span.by_kind(
            lambda: 8 * more / L**2 if z is None else 2 * more / (z * (L - z)), lambda: 2 * more / L**2, lambda: 0.0
        )
        return SpanLoad(live.w + w, live.forces, live.M + more)

    def _raised_peak(self, load: SpanLoad) -> Values:
        """Uniform load moves the peak towards mid-span. This is where the least of it brings the moment to M_Ed."""
        span, L, reaction = self.span, self.span.L, self.span.reaction(load)

        def unbalance(z: Values) -> Values:
            lacking = self.basis.M_Ed - span.moment(load, z)
            return (span.load_up_to(load, z) - reaction) * z * (L - z) - lacking * (L - 2 * z)

        title, says = "Left support to where that moment is reached", "where the least added load reaches it"
        return step(solve(unbalance, 0.0, L), "z_m1", "mm", title, OURS, says)

    def design_moment(self, z: Values) -> Values:
        """At z along a span or a cantilever."""
        return greatest(self.span.moment(load, z) for load in self.factored)

    def shears(self, d: Values, source: str) -> tuple[Values, Values]:
        """The design shear at the support, and at d from it. A given one is both, where it is greater."""
        span, V_given = self.span, self.basis.V_Ed

        def reaction(load: SpanLoad) -> Values:
            if self.lopsided and may_be(span.kind == "simple"):
                return np.maximum(span.reaction(load), span.reaction(load, right=True))
            return span.reaction(load)

        def or_given(of_loads: Values) -> Values:
            return where(
                span.kind == "section", V_given, where(given(V_given), np.maximum(of_loads, V_given), of_loads)
            )

        pairs = zip(self.factored, ("V_0", "V_0b"), ("", ", dead alone"), strict=False)
        reactions = [step(reaction(load), s, "kN", f"Design reaction{which}", self.source) for load, s, which in pairs]
        at_d = greatest(V - load.w * d for V, load in zip(reactions, self.factored, strict=True))
        self.shear_of_the_loads = at_d
        V_0 = named(or_given(greatest(reactions)), "V_Ed0", "kN", "Design shear at the support")
        return V_0, named(or_given(at_d), "V_Ed", "kN", "Design shear at d from the support", source)
