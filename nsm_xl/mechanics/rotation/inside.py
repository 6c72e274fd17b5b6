"""What gauges would read inside a simulated beam: strains as the load rises, and the state along the span.

A strain at the crack is that of the prism's force; the average is the slip over L_def. The steel's and the concrete's
count from no load at all, and those of NSM and sheet from their bonding. A layer that is lost, or not there, reads 0.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..roots import Array
from .history import history
from .member import HalfSpan, permanent_moment
from .pattern import Pattern
from .response import Response
from .segment import Segment
from .stages import Stage
from .strengthening import NSM, SHEET

STEEL = "steel"
LAYERS = (NSM, SHEET, STEEL)
_STATIONS = 40  # in half a span


@dataclass(frozen=True)
class GaugeStrains:
    """Of the compression face, positive when pressed; and of each of `LAYERS` in a row, at a crack and on average."""

    concrete: Array
    at_crack: Array
    average: Array

    @classmethod
    def of_rows(cls, rows: Array) -> GaugeStrains:
        return cls(rows[0], rows[1 : 1 + len(LAYERS)], rows[1 + len(LAYERS) :])


def strain_rows(segment: Segment, response: Response, moment: Array) -> Array:
    """The rows of a cross-section's `GaugeStrains` under some total moments."""
    rows, cracked = np.zeros((1 + 2 * len(LAYERS), len(moment))), response.is_cracked(moment)
    rows[0] = -response.strain_at(moment, 0.0)
    for layer, slack in ((segment.steel, 0.0), *zip(response.case.layers, response.case.slack, strict=True)):
        average = np.maximum(response.strain_at(moment, layer.depth) - slack / segment.L_def, 0)
        row = 1 + LAYERS.index(layer.name)
        rows[row] = np.where(cracked, layer.crack_strain(average * segment.L_def), average)
        rows[row + len(LAYERS)] = average
    return rows


def strain_history(segment: Segment, stages: Sequence[Stage]) -> GaugeStrains:
    """At the cross-section that works hardest, for each point of the load-deflection curve."""

    def gauges(stage: Stage, loads: Array) -> list[Array]:
        return list(strain_rows(segment, stage.member.middle, stage.member.hardest.moment(loads)))

    return GaugeStrains.of_rows(history(stages, gauges)[2:])


@dataclass(frozen=True)
class SpanState:
    """At distances x from the left support or the root. Moment and curvature include the permanent load's; the
    deflection comes on top of it. Where the cross-section changes, x stands twice."""

    x: Array
    moment: Array
    curvature: Array
    deflection: Array
    strains: GaugeStrains


def _half(segment: Segment, member: HalfSpan, side: Pattern, load: float) -> Array:
    """Rows of z, moment, curvature, ∫χ dz, ∫χ z dz and the strains, from a support or the tip inwards."""
    parts, integrals = [], np.zeros((2, 1))
    for stretch in member.stretches:
        response, kinks = stretch.response, side.kinks_between(stretch.start, stretch.end)
        count = 2 + int(_STATIONS * (stretch.end - stretch.start) / side.length)
        z = np.union1d(np.linspace(stretch.start, stretch.end, count).round(7), kinks)
        edges = np.union1d(z, member.edges(side, stretch))
        middle = (edges[1:] + edges[:-1]) / 2
        moment, between = (load * side.moment(at) + permanent_moment(member.beam, at) for at in (z, middle))
        turn = response.curvature_at(between) * np.diff(edges)
        integrals = np.cumsum(np.hstack((integrals[:, -1:], [turn, turn * middle])), axis=1)
        shown = integrals[:, np.searchsorted(edges, z)]
        parts.append(
            np.vstack((z, moment, response.curvature_at(moment), shown, strain_rows(segment, response, moment)))
        )
    return np.hstack(parts)


def _whole(segment: Segment, member: HalfSpan, load: float) -> Array:
    """Rows of x, moment, curvature, deflection and the strains, by the moment-area theorems."""
    pattern = member.pattern
    halves = [_half(segment, member, side, load) for side in pattern.sides]
    left, right, span = halves[0], halves[-1], pattern.span
    rows = []
    for own, other in itertools.islice(((left, right), (right, left)), 1 if pattern.cantilever else 2):
        z, turn, area = own[0], own[3], own[4]
        if pattern.cantilever:
            deflection = area[-1] - area - z * (turn[-1] - turn)
        else:
            deflection = z * (turn[-1] + (other[4, -1] - area[-1]) / span - turn) + area
        rows.append(np.vstack((own[:3], deflection, own[5:])))
    rows[-1] = np.vstack((span - rows[-1][0], rows[-1][1:]))[:, ::-1]
    return np.hstack(rows)


def span_state(segment: Segment, stages: Sequence[Stage], load: float) -> SpanState:
    """When the load, which is not above the peak, is first reached."""
    stage = next(stage for stage in stages if load <= stage.load)
    rows, before = _whole(segment, stage.member, load), _whole(segment, stages[0].member, 0.0)
    rows[3] -= np.interp(rows[0], before[0], before[3])
    # Neighbouring slices of one region differ only by the little that their permanent moments do.
    ends = [each.end for each, after in itertools.pairwise(stage.member.stretches) if each.names != after.names]
    from_end = np.minimum(rows[0], stage.member.pattern.span - rows[0])
    if stage.member.pattern.cantilever:
        from_end = stage.member.pattern.span - rows[0]
    changes = np.isclose(from_end[:, None], ends, rtol=0, atol=1e-6).any(axis=1)
    critical = np.append(np.diff(rows[0]) > 1e-6, True)
    rows = rows[:, critical | changes]
    return SpanState(rows[0], rows[1], rows[2], rows[3], GaugeStrains.of_rows(rows[4:]))
