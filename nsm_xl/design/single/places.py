"""The NSM's ends, and how the design moment rises from each towards its greatest."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ...algebra.symbolic import Values, either, greatest, may_be, named, solve, step, where
from ...mechanics import cracking
from ...mechanics.beam import Beam
from ...mechanics.sources import OURS, S19
from .actions import Actions, Combination, combined
from .spans import SpanLoad


@dataclass(frozen=True)
class WithoutFrp:
    """What a member must carry if its FRP is lost. `peak` is where, if that is not the design moment's section."""

    combination: Combination
    M: Values
    capacity: Values
    peak: Values = None


class End(Protocol):
    """Distances run from an origin towards the greatest moment: `start` to the NSM's end, and `peak` to that moment.

    `mark` and `name` tell an end's printed lines from the other's, and `applies` is whether the member has that end.
    """

    mark: str
    name: str
    applies: Values
    start: Values
    peak: Values

    def moment(self, t: Values) -> Values: ...

    def highest_by(self, t: Values) -> Values:
        """The greatest design moment up to t. One combination may peak, and fall again, before the other does."""

    def without_frp(self, case: WithoutFrp, t: Values) -> Values:
        """The same for what the member must carry if its FRP is lost."""

    def reach(self, M: Values, symbol: str, what: str) -> Values:
        """Where the design moment first reaches M, or the peak if it never does."""

    def tip(self, a_0: Values) -> Values:
        """Of a starter crack of that length."""

    def loads(self) -> list[Values]:
        """To each point load, or to the peak if that comes first."""


class _OnSpan:
    """An end that stops short of a support, or of a cantilever's tip."""

    def __init__(self, actions: Actions, beam: Beam, right: bool, mark: str, name: str) -> None:
        self.actions, self.start, self.right, self.mark, self.name = actions, beam.nsm_end, right, mark, name
        self.span, self.simple = actions.span, actions.span.kind == "simple"
        self.applies = self.simple if right else self.span.kind != "section"
        middle = self.span.L / 2 if actions.z_m is None else self._from_here(actions.z_m)
        self.peak = where(self.simple, middle, self.span.L)

    def _from_here(self, z: Values) -> Values:
        return self.span.L - z if self.right else z

    def moment(self, t: Values) -> Values:
        return greatest(self.span.moment_from_end(load, t, self.right) for load in self.actions.factored)

    def _highest(self, load: SpanLoad, peak: Values, t: Values) -> Values:
        """Up to t, of a load whose moment is greatest at `peak`, where that may come first."""
        if self.actions.lopsided and peak is not self.actions.z_m:
            t = where(self.simple & (t - self._from_here(peak) > 0), self._from_here(peak), t)
        return self.span.moment_from_end(load, t, self.right)

    def highest_by(self, t: Values) -> Values:
        pairs = zip(self.actions.factored, self.actions.peaks, strict=True)
        return greatest(self._highest(load, peak, t) for load, peak in pairs)

    def without_frp(self, case: WithoutFrp, t: Values) -> Values:
        return self._highest(combined(self.actions.dead, self.actions.live, case.combination), case.peak, t)

    def reach(self, M: Values, symbol: str, what: str) -> Values:
        L, M_Ed, title = self.span.L, self.actions.M_Ed, f"Where the design moment reaches {what}{self.name}"
        if self.span.places:
            found = solve(lambda t: self.highest_by(t) - M, 0.0, self.peak)
            return step(
                found, symbol + self.mark, "mm", title, says="by trial; if it never does, to the greatest moment"
            )
        rising = either(self.simple, lambda: L / 2 * (1 - np.sqrt(1 - M / M_Ed)), lambda: L * np.sqrt(M / M_Ed))
        return step(where(M_Ed > M, rising, self.peak), symbol + self.mark, "mm", title)

    def tip(self, a_0: Values) -> Values:
        tip = np.minimum(
            np.maximum(self.start + a_0, cracking.NEAREST_TIP), where(self.simple, self.span.L / 2, self.span.L)
        )
        return step(
            tip, f"z_a{self.mark}", "mm", f"To the starter crack's tip{self.name}", f"{S19}, Fig. 4; floor: nsm-xl"
        )

    def loads(self) -> list[Values]:
        return [
            np.minimum(where(self.simple, self._from_here(a), self.span.L - a), self.peak) for a in self.span.places
        ]


class _Given:
    """A section's nearer end, or the end behind a cantilever's root, at which the design moment is given."""

    start: Values = 0.0

    def __init__(self, actions: Actions, beam: Beam, mark: str, name: str) -> None:
        self.mark, self.name, self.peak = mark, name, actions.basis.nsm_length
        self.applies = actions.span.kind != "simple"
        self.M_Ed, self.M_end, self.hogging = actions.M_Ed, actions.basis.M_end, beam.nsm_position == "top"

    def moment(self, t: Values) -> Values:
        """A straight line in hogging and a parabola in sagging, each on the safe side of the usual diagram."""
        left = 1 - t / self.peak
        return self.M_Ed - (self.M_Ed - self.M_end) * where(self.hogging, left, left**2)

    def highest_by(self, t: Values) -> Values:
        return where(self.M_end - self.M_Ed > 0, self.M_end, self.moment(t))

    def without_frp(self, case: WithoutFrp, t: Values) -> Values:
        return self.highest_by(t) * case.M / self.M_Ed

    def reach(self, M: Values, symbol: str, what: str) -> Values:
        left = (self.M_Ed - M) / (self.M_Ed - self.M_end)
        rising = self.peak * (1 - where(self.hogging, left, np.sqrt(left)))
        found = where(self.M_end >= M, 0.0, where(self.M_Ed > M, rising, self.peak))
        return step(found, symbol + self.mark, "mm", f"Where the design moment reaches {what}{self.name}", OURS)

    def tip(self, a_0: Values) -> Values:
        return np.minimum(a_0, self.peak)

    def loads(self) -> list[Values]:
        return []


class Ends:
    """`near` is at the left support or the tip, `far` at the right support, and `given` is neither."""

    def __init__(self, actions: Actions, beam: Beam) -> None:
        self.span, kind = actions.span, actions.span.kind
        on_span, elsewhere = may_be(kind != "section"), may_be(kind != "simple")
        two = actions.lopsided and may_be(kind == "simple")
        sides = ""
        if on_span and (two or elsewhere):
            sides = "left or tip end" if two and elsewhere else "left end" if two else "near the tip"
        marks = ("1", f", {sides}") if sides else ("", "")
        self.near = _OnSpan(actions, beam, False, *marks) if on_span else None
        self.far = _OnSpan(actions, beam, True, "2", ", right end") if two else None
        named_too = ("3", ", given end" if may_be(kind == "section") else ", behind the root") if on_span else ("", "")
        self.given = _Given(actions, beam, *named_too) if elsewhere else None

    def each(self, value_of: Callable[[End], Values]) -> dict[str, Values]:
        ends: dict[str, End | None] = {"near": self.near, "far": self.far, "given": self.given}
        return {name: value_of(end) for name, end in ends.items() if end}

    def worst(self, pick: Callable[..., Values], value_of: Callable[[End], Values]) -> Values:
        return self.worst_of(pick, self.each(value_of))

    def worst_of(self, pick: Callable[..., Values], of: dict[str, Values]) -> Values:
        return self.span.by_kind(
            lambda: pick(of["near"], of["far"]) if "far" in of else of["near"],
            lambda: pick(of["near"], of["given"]),
            lambda: of["given"],
        )

    def starter_moment(self, a_0: Values) -> Values:
        """The greatest design moment at the tip of a starter crack."""

        def moment(end: End) -> Values:
            source = OURS if end is self.given else ""
            return step(
                end.moment(end.tip(a_0)),
                f"M_a{end.mark}",
                "kN·m",
                f"Design moment at the starter crack{end.name}",
                source,
            )

        return named(self.worst(np.maximum, moment), "M_a", "kN·m", "Design moment at the worse end")

    def furthest(self, of_end: Callable[[End], Values]) -> Values:
        """The least of a distance over the ends that `nsm_end` places. A section has none."""
        assert self.near
        near = of_end(self.near)
        if not self.far:
            return near
        return where(self.span.kind == "simple", np.minimum(near, of_end(self.far)), near)


def furthest_for(end: End, M: Values, a_0: Values, symbol: str, what: str) -> Values:
    """The furthest that an end may stop for the moment at its starter crack to stay within M. Negative if nowhere."""
    reach = end.reach(M, symbol, what)
    return where(reach < cracking.NEAREST_TIP, reach - cracking.NEAREST_TIP, reach - a_0)
