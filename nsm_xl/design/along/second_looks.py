"""Where a check's rule takes a liberty, a stricter one is tried too. If that would overturn a pass, it is a warning."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Doubt
from ...analysis.combinations import LoadSum
from ...analysis.effects import SAME_PLACE, Array
from ...analysis.envelopes import analyse
from ...mechanics.sources import ACI318, EC2
from ...model.forces import LoadKind
from ...model.loads import Loading
from .. import doubts
from .sampled import Sampled, moments


def _overturns(s: Sampled, more: Array) -> bool:
    """Whether bending that passes would fail with so much more moment, or so much less resistance."""
    spare = s.bending.resistance - s.cut.M_Ed
    return bool(((spare >= 0) & (spare + 1e-6 * s.bending.resistance < more)).any())


def _straight_ends(s: Sampled) -> Iterator[Doubt]:
    """Bars that are taken as anchored at an end which was typed, developed from that end as any other."""
    if not any(laid.excused for face in s.plan.bars for laid in face):
        return
    strict = np.zeros(s.M.shape)
    for sign, face in enumerate(s.plan.bars):
        for laid in face:
            strict[sign] += laid.area * replace(laid, stops=laid.stops + laid.excused).share(s.stations)
    lost = np.where(s.cut.has_bars, s.bending.bare.moment * (1 - strict / s.cut.section.A_s), 0.0)
    lost = np.minimum(lost, s.bending.resistance - s.cut.M_plain)
    text = (
        "bars that stop near an end of the member are taken as anchored, but straight ones would be too short; if "
        "they are hooked or otherwise anchored, leave that end blank"
    )
    yield Doubt(not _overturns(s, lost * s.web.in_span), "flexure", text)


def _laps(s: Sampled) -> Iterator[Doubt]:
    clause = f"{ACI318} 25.5.2" if s.plan.member.basis.design_code == "ACI" else f"{EC2} 8.7.3"
    for sign, face in enumerate(s.plan.bars):
        for stop in (stop for laid in face for stop in laid.stops if stop.too_short):
            in_tension = np.interp(stop.x, s.x, s.M[sign] - s.M_plain) > 0
            yield Doubt(not in_tension, "flexure", f"a lap in tension is shorter than {clause} allows")


def _drifted_snow(s: Sampled) -> Iterator[Doubt]:
    """With half of the snow gone from some spans."""
    loading = s.plan.member.loading
    lines = [replace(a, w=a.w / 2, w_end=a.w_end / 2) for a in loading.lines if a.kind == "snow"]
    points = [replace(a, P=a.P / 2) for a in loading.points if a.kind == "snow"]
    if len(s.supports.spans) < 2 or not (lines or points):
        return
    kinds: tuple[LoadKind, ...] = ("permanent", "live")
    halves = Loading(
        tuple(replace(a, kind=kind) for a in lines for kind in kinds),
        tuple(replace(a, kind=kind) for a in points for kind in kinds),
    )
    unfactored = replace(s.plan.combinations, design=(LoadSum(1.0, 1.0),))
    found = analyse(s.supports, halves, unfactored, s.stations)
    everywhere = np.maximum(np.array([[2], [-2]]) * found.permanent, 0)
    more = max(each.S for each in s.plan.combinations.design) * (moments(found.elastic_design) - everywhere)
    text = "snow is taken on all spans or on none; with half of it gone from some, bending may fail"
    yield Doubt(not _overturns(s, np.where(s.M > 0, more, 0.0)), "flexure", text)


def _loads_near_a_face(s: Sampled, strength: Array) -> Iterator[Doubt]:
    """ACI 318, 9.4.3.2 (c), then allows no relief."""
    if s.plan.member.basis.design_code != "ACI":
        return
    web, d = s.web, s.plan.least_d
    for span in range(len(s.supports.spans)):
        for node, face, inward in zip((span, span + 1), s.supports.faces(span), (1, -1), strict=True):
            near = any(SAME_PLACE < inward * (point.at - face) < d for point in s.plan.member.loading.points)
            if near and node in s.supports.held:
                part = s.between(*sorted((face, face + inward * d)))
                overturned = (s.span_of == span) & (web.V_Ed <= strength) & (strength < web.V_0)
                yield doubts.shear_at_the_face(not overturned[part].any())


def _brittle_peaks(s: Sampled) -> Iterator[Doubt]:
    """ACI 318, 9.6.1.3, excuses a section that has a third more than it needs."""
    spare = 4 / 3 if s.plan.member.basis.design_code == "ACI" else np.inf
    weak = s.cut.peak & (s.bending.resistance < np.minimum(s.plan.M_cr, spare * s.M))
    text = "a section has less than the least steel: it resists less than the moment that cracks it"
    yield Doubt(not (weak & (s.bending.resistance >= s.cut.M_Ed)).any(), "flexure", text)


def _carried_over(s: Sampled) -> Iterator[Doubt]:
    """A support that sheds moment passes some to the next, and one with top NSM cannot yield to it."""
    supports, more = s.supports, np.zeros(s.M.shape)
    for node in s.effects.redistributed:
        at = s.between(supports.nodes[node], supports.nodes[node])
        shed = (s.effects.elastic_design.hogging.value - s.M[1])[at].max()
        for other in s.plan.keep & {node - 1, node + 1}:
            fixed, ends = other in (0, len(supports.spans)), sorted((node, other))
            rising = np.interp(s.x, [supports.nodes[end] for end in ends], [end == other for end in ends], 0, 0)
            more[1] += (0.5 if fixed else 0.3) * shed * rising * s.bending.acts[1]
    text = "the moment that is shed at one support adds to that at the next, whose NSM may not carry it"
    yield Doubt(not (more.any() and _overturns(s, more)), "redistribution", text)


def _monolithic_ends(s: Sampled) -> Iterator[Doubt]:
    supports = s.supports
    if not supports.monolithic or s.plan.member.basis.design_code != "EC2":
        return
    text = (
        f"a monolithic end that is taken as pinned cannot resist the share of the span's moment that {EC2} 9.2.1.2 asks"
    )
    for span, side, restraint in ((0, 0, supports.left), (len(supports.spans) - 1, 1, supports.right)):
        if restraint == "pinned":
            there = np.interp(supports.faces(span)[side], s.x, s.bending.bare.moment[1] * s.cut.has_bars[1])
            yield Doubt(there >= 0.15 * s.M[0, s.in_span(span)].max(), "flexure", text)


def second_looks(s: Sampled, shear_strength: Array) -> Iterator[Doubt]:
    for look in (_straight_ends, _laps, _drifted_snow, _brittle_peaks, _carried_over, _monolithic_ends):
        yield from look(s)
    yield from _loads_near_a_face(s, shear_strength)
