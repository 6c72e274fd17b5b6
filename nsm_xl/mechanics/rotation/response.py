"""A cross-section's whole response: uncracked up to its cracking moment, and the segment's curve after it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..roots import Array, Mask
from .layers import SlippingLayer
from .segment import YIELD, Case, Curve, Segment

CRACKING = "cracking"


@dataclass(frozen=True)
class Uncracked:
    """The transformed section: its flexural stiffness (N·mm²), neutral axis (mm) and cracking moment (N·mm)."""

    stiffness: float
    neutral_axis: float
    cracking_moment: float


def uncracked(segment: Segment, layers: Sequence[SlippingLayer] = ()) -> Uncracked:
    """Steel bars displace their own area of concrete; a groove is taken to be refilled as stiff as it was."""
    beam, steel = segment.beam, segment.steel
    overhang, net = (beam.flange_b - beam.b) * beam.flange_t, 1 - beam.Ec / beam.Es
    pulled = beam.tension_flange_t
    parts = [  # E A, depth of the centroid, and the square of the radius of gyration
        (beam.Ec * beam.b * beam.h, beam.h / 2, beam.h**2 / 12),
        (beam.Ec * overhang, beam.flange_t / 2, beam.flange_t**2 / 12),
        (beam.Ec * (beam.b_t - beam.b) * pulled, beam.h - pulled / 2, pulled**2 / 12),
        (net * steel.stiffness, steel.depth, 0.0),
        (net * beam.Es * segment.top_area, beam.c_top, 0.0),
        *((layer.stiffness, layer.depth, 0.0) for layer in layers),
    ]
    x = sum(EA * depth for EA, depth, _ in parts) / sum(EA for EA, _, _ in parts)
    stiffness = sum(EA * (gyration + (depth - x) ** 2) for EA, depth, gyration in parts)
    return Uncracked(stiffness, x, beam.fct / beam.Ec * stiffness / (beam.h - x))


@dataclass(frozen=True)
class Response:
    """Curvature against total moment for one cross-section, and the cracked curve that it rests on."""

    cracked: Curve
    case: Case
    cracking_moment: float
    moment: Array
    curvature: Array
    # The uncracked section's neutral axis before and after its layers were bonded.
    axes: tuple[float, float]

    @property
    def capacity(self) -> float:
        return float(self.moment[-1])

    @property
    def fails_on_cracking(self) -> bool:
        return self.cracking_moment >= self.cracked.capacity

    @property
    def ending(self) -> str:
        return CRACKING if self.fails_on_cracking else self.cracked.ending

    @property
    def yield_moment(self) -> float:
        """A section whose steel cannot take over what the concrete held yields as it cracks."""
        return max(self.cracked.events.get(YIELD, math.inf), self.cracking_moment)

    def is_cracked(self, moment: Array) -> Mask:
        return moment > self.cracking_moment * (1 + 1e-9)

    def curvature_at(self, moment: Array) -> Array:
        return np.interp(moment, self.moment, self.curvature)

    def strain_at(self, moment: Array, depth: float) -> Array:
        """The average strain at a depth, positive in tension."""
        bonded, cracks = self.curvature[1:3]
        before = bonded * (depth - self.axes[0])
        whole = np.interp(moment, self.moment[:3], [0, before, before + (cracks - bonded) * (depth - self.axes[1])])
        return np.where(self.is_cracked(moment), self.cracked.strain_at(moment, depth), whole)

    def slip(self, name: str, moment: float, L_def: float) -> float | None:
        """The slip of one of its added layers under a moment, if it has that layer."""
        for layer, slack in zip(self.case.layers, self.case.slack, strict=True):
            if layer.name == name:
                return L_def * float(self.cracked.strain_at(moment, layer.depth)) - slack
        return None


def _response(curve: Curve, case: Case, bare: Uncracked, whole: Uncracked, earlier: float) -> Response:
    """`earlier` is the moment that the bare section carried before the layers were added."""
    earlier = min(earlier, bare.cracking_moment)
    cracking = earlier + (1 - earlier / bare.cracking_moment) * whole.cracking_moment
    before = earlier / bare.stiffness
    at_cracking = before + (cracking - earlier) / whole.stiffness
    moment, curvature = np.array([0.0, earlier, cracking]), np.array([0.0, before, at_cracking])
    if cracking < curve.capacity:
        later = np.concatenate(([cracking * (1 + 1e-9)], curve.moment[curve.moment > cracking * (1 + 1e-9)]))
        # The prisms are infinitely stiff at zero slip, but a crack never makes a section stiffer.
        opened = np.maximum(curve.curvature_at(later), at_cracking + (later - cracking) / whole.stiffness)
        moment, curvature = np.concatenate((moment, later)), np.concatenate((curvature, opened))
    return Response(curve, case, cracking, moment, curvature, (bare.neutral_axis, whole.neutral_axis))


def responses(
    segment: Segment, wanted: Sequence[tuple[tuple[SlippingLayer, ...], float]], cracked: Curve | None = None
) -> list[Response]:
    """The response of each set of layers, bonded while the bare section carried the moment given with it.

    `cracked` is the bare section's curve, if that is known already.
    """
    bare = uncracked(segment)
    if not cracked and any(moment > bare.cracking_moment for _, moment in wanted):
        (cracked,) = segment.curves([Case()])

    def slack(moment: float, depth: float) -> float:
        if cracked and moment > bare.cracking_moment:
            return segment.L_def * float(cracked.strain_at(moment, depth))
        return segment.L_def * moment / bare.stiffness * (depth - bare.neutral_axis)

    cases = [Case(layers, tuple(slack(moment, layer.depth) for layer in layers)) for layers, moment in wanted]
    return [
        _response(curve, case, bare, uncracked(segment, case.layers), moment)
        for curve, case, (_, moment) in zip(segment.curves(cases), cases, wanted, strict=True)
    ]
