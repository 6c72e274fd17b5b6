"""The ordinary cracked section, with perfect bond, on which the strain of the concrete tooth is measured."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..cracking import nsm_area
from ..roots import find_root
from .concrete import CYLINDER, SizedConcrete
from .response import uncracked
from .segment import Segment


@dataclass(frozen=True)
class Tooth:
    """The cover between the last two cracks breaks when the NSM reaches `strain` at `spacing` (mm) from its end."""

    spacing: float
    strain: float


class _Plane:
    """Elastic-plastic bars, and concrete on its own curve: that of a segment as long as the test cylinder."""

    def __init__(self, segment: Segment) -> None:
        beam = self.beam = segment.beam
        self.concrete = SizedConcrete(beam.fc, beam.Ec, CYLINDER, segment.refine, segment.crushing)
        self.crushing = segment.crushing
        self.bars = ((beam.A_s, beam.h - beam.c_steel), (segment.top_area, beam.c_top))
        self.depth = beam.h - beam.c_nsm

    def _pulls(self, curvature: float, x: float, nsm: float) -> list[tuple[float, float]]:
        """Each layer's tension and depth."""
        E, f_y = self.beam.Es, self.beam.fy
        return [(nsm, self.depth), *((A * max(-f_y, min(E * curvature * (d - x), f_y)), d) for A, d in self.bars)]

    def moment(self, strain: float, nsm: float) -> float:
        """The moment at a strain of the NSM's level, with that force in the NSM; infinite if it crushes first."""

        def unbalance(x: float) -> float:
            curvature = strain / (self.depth - x)
            pulls = [pull for pull, _ in self._pulls(curvature, x, nsm)]
            push = float(self.concrete.force(self.beam, curvature, x))
            return (push - sum(pulls)) / (push + sum(map(abs, pulls)))

        deepest = self.depth * self.crushing / (self.crushing + strain)
        if unbalance(deepest) < 0:
            return math.inf
        x = find_root(unbalance, 1e-7 * deepest, deepest, "the section at the NSM's end")
        curvature = strain / (self.depth - x)
        arms = (pull * (depth - x) for pull, depth in self._pulls(curvature, x, nsm))
        return float(self.concrete.couple(self.beam, curvature, x)) + sum(arms)

    def bare_strain(self, moment: float) -> float:
        """The strain of the NSM's level under a moment. One that the bars carry only by hardening gives a large one."""

        def excess(strain: float) -> float:
            return min(self.moment(strain, 0.0) / moment - 1, 1.0)

        high = self.beam.fy / self.beam.Es
        while high < 0.1 and excess(high) < 0:
            high *= 2
        return high if high >= 0.1 else find_root(excess, 1e-6 * high, high, "the bare section at the NSM's end")


def tooth_moment(segment: Segment, tooth: Tooth, earlier: float) -> float:
    """The moment that breaks the tooth, if the NSM was bonded under the moment `earlier`; infinite if none does."""
    if tooth.strain <= 0:
        return earlier
    beam, plane, before = segment.beam, _Plane(segment), 0.0
    if earlier:
        bare = uncracked(segment)
        before = earlier / bare.stiffness * (plane.depth - bare.neutral_axis)
        if earlier > bare.cracking_moment:
            before = plane.bare_strain(earlier)
    stress = min(beam.Ef * tooth.strain, beam.nsm_fy if beam.has_steel_nsm else math.inf)
    return plane.moment(before + tooth.strain, beam.n_nsm * nsm_area(beam) * stress)
