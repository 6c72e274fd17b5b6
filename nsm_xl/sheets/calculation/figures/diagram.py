"""The design moment along a member, and its capacities, as expressions for the PDF and the template's chart alike."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from ....algebra.symbolic import Values, either, where
from ....design.calculation import Calculation
from ....design.single.design import SpanDesign
from ..templates import Template

Point = tuple[Values, Values]


@dataclass(frozen=True)
class Diagram:
    """x runs from the left support, or from a cantilever's root or a section; the given end lies behind those."""

    member: SpanDesign

    @property
    def spacing(self) -> Values:
        """Of the grooves, between centres."""
        assert self.member.found.grooves
        return self.member.found.grooves.s

    @property
    def greatest_capacity(self) -> Values:
        return self.member.found.capacity

    @property
    def _behind(self) -> Values:
        return self.member.basis.nsm_length if self.member.beam.has_nsm else 0.0

    @property
    def extent(self) -> Point:
        span = self.member.actions.span
        left = span.by_kind(lambda: 0.0, lambda: -self._behind, lambda: -self._behind)
        return left, span.by_kind(lambda: span.L, lambda: span.L, lambda: 0.0)

    @property
    def strengthened(self) -> Point:
        """The NSM's two ends. A section's other end is not known, so it is drawn as far as the section."""
        span, end, (left, right) = self.member.actions.span, self.member.beam.nsm_end, self.extent
        return where(span.kind == "simple", end, left), where(span.kind == "section", right, right - end)

    def moment(self, x: Values) -> Values:
        actions, ends = self.member.actions, self.member.found.ends
        behind = ends.given.moment(self._behind + x) if ends and ends.given else actions.M_Ed
        return actions.span.by_kind(
            lambda: actions.design_moment(x), lambda: where(x < 0, behind, actions.design_moment(x)), lambda: behind
        )

    @property
    def anchored(self) -> Point:
        """Where the NSM has had its anchorage length, and starts to count."""
        if not self.member.beam.has_nsm:
            return self.extent
        (start, end), length = self.strengthened, self.member.found.anchorage
        length = 0.0 if length is None else length
        section = self.member.actions.span.kind == "section"
        first = np.minimum(start + length, where(section, end, (start + end) / 2))
        return first, where(section, end, np.maximum(end - length, first))

    def capacity(self) -> list[Point]:
        """That of the member as it is strengthened: the bare section's until the NSM is anchored."""
        found, (left, right) = self.member.found, self.extent
        whole, curtailed = found.capacity, found.curtailed
        if not self.member.beam.has_nsm and not (curtailed and "near" in curtailed.counting):
            return [(left, whole), (right, whole)]
        first, last = self.anchored
        fewer = where(self.member.curtailed, curtailed.capacity, whole) if curtailed else whole
        bare = found.bare if self.member.beam.has_nsm else fewer
        beyond = where(self.member.actions.span.kind == "section", whole, bare)
        middle = [(first, whole), (last, whole)]
        if curtailed:
            some = self.member.curtailed
            start, end = (
                where(some, *pair) for pair in zip(self._with_all_bars(curtailed.counting), (first, last), strict=True)
            )
            past = where(self.member.actions.span.kind == "section", whole, fewer)
            middle = [(first, fewer), (start, fewer), (start, whole), (end, whole), (end, past), (last, past)]
        return [(left, bare), (first, bare), *middle, (last, beyond), (right, beyond)]

    def _with_all_bars(self, needed: Mapping[str, Values]) -> Point:
        """The length over which the bars that stop count, or else must, within that of the anchored NSM."""
        span, (first, last) = self.member.actions.span, self.anchored
        start = either(
            span.kind == "simple",
            lambda: needed["near"],
            lambda: needed["given"] - self._behind if self.member.beam.has_nsm else first,
        )
        end = span.by_kind(
            lambda: span.L - needed.get("far", needed["near"]), lambda: span.L - needed["near"], lambda: last
        )
        start = np.minimum(np.maximum(start, first), last)
        return start, np.maximum(np.minimum(end, last), start)


def diagram_of(calculation: Calculation) -> Diagram | None:
    return Diagram(calculation) if isinstance(calculation, SpanDesign) else None


@dataclass(frozen=True)
class _OrBare(Diagram):
    """That of the `bare` member where it is `chosen`."""

    chosen: Values
    bare: Diagram

    @property
    def _own(self) -> Diagram:
        return Diagram(self.member)

    def _either(self, own: Point, bare: Point) -> Point:
        return where(self.chosen, bare[0], own[0]), where(self.chosen, bare[1], own[1])

    @property
    def extent(self) -> Point:
        return self._either(self._own.extent, self.bare.extent)

    @property
    def greatest_capacity(self) -> Values:
        return where(self.chosen, self.bare.greatest_capacity, self._own.greatest_capacity)

    def moment(self, x: Values) -> Values:
        at_a_section = self.chosen & (self.member.actions.span.kind == "section")
        return where(at_a_section, self.member.actions.M_Ed, self._own.moment(x))

    def capacity(self) -> list[Point]:
        bare = self.bare.capacity()
        return [self._either(*pair) for pair in zip_longest(self._own.capacity(), bare, fillvalue=bare[-1])]


def template_diagram(template: Template) -> Diagram | None:
    if not template.bare:
        return diagram_of(template.calculation)
    own, bare = map(diagram_of, template.bare.designs)
    assert own and bare
    return _OrBare(own.member, template.bare.chosen, bare)
