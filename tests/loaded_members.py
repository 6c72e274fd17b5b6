"""Supports and loads, by hand and at random, and their envelopes."""

import itertools

import numpy as np

from nsm_xl.analysis.combinations import combinations_for
from nsm_xl.analysis.envelopes import Stations, analyse, places
from nsm_xl.model.basis import LoadFactors
from nsm_xl.model.loads import LineLoad, Loading, PointLoad, Supports

EC2, ACI = (combinations_for(code, LoadFactors()) for code in ("EC2", "ACI"))
KINDS = ("permanent", "dead", "live", "snow")


def uniform(supports, *points, redistribution=0.0, patterned=True, **loads):
    lines = tuple(LineLoad(kind, w, w, 0.0, supports.length) for kind, w in loads.items())
    return Loading(lines, points, patterned, redistribution)


def effects_of(supports, loading, combinations=EC2, more=(), **options):
    x, jumps = places(supports, loading, combinations)
    return analyse(supports, loading, combinations, Stations.at([*x, *more], jumps), **options)


def at(effects, values, x):
    """One value, or those to the left and to the right of a jump."""
    return list(getattr(values, "value", values)[np.abs(effects.stations.x - x) < 1e-2])


def random_supports(draw, most=5):
    while True:
        ends = draw.choice(["pinned", "fixed", "free"], 2, p=[0.5, 0.25, 0.25]).tolist()
        spans = (draw.integers(30, 80, draw.integers(1, most + 1)) * 100.0).tolist()
        for end, restraint in zip((0, -1), ends, strict=True):
            spans[end] = float(draw.integers(10, 25) * 100) if restraint == "free" else spans[end]
        supports = Supports(tuple(spans), *ends)
        if supports.redundancy >= 0 and len(supports.held):
            return supports


def random_loading(draw, supports, **more):
    """Loads of each kind, of which some cross supports, and some stand on a support or a tip."""
    lines = list(uniform(supports, permanent=draw.uniform(5, 20), live=draw.uniform(2, 15)).lines)
    points = []
    for kind in KINDS:
        for _ in range(draw.integers(3)):
            start, end = np.sort(draw.choice(np.arange(0, supports.length + 1, 100), 2, replace=False)).tolist()
            lines.append(LineLoad(kind, *draw.uniform(0, 10, 2).tolist(), start, end))
        for _ in range(draw.integers(3)):
            x = draw.choice(supports.nodes) if draw.random() < 0.3 else 100 * draw.integers(supports.length // 100)
            points.append(PointLoad(kind, draw.uniform(5e3, 40e3), float(x)))
    return Loading(tuple(lines), tuple(points), **more)


def on_spans(supports, loading, kinds):
    """(span, load from that span's left end) for each part of a load. One on a support goes to the span after it."""
    for span, (left, right) in enumerate(itertools.pairwise(supports.nodes)):
        for line in loading.lines:
            start, end = max(line.start, left), min(line.end, right)
            if line.kind in kinds and end > start:
                w = np.interp([start, end], [line.start, line.end], [line.w, line.w_end])
                yield span, LineLoad(line.kind, *w.tolist(), start - left, end - left)
        for point in loading.points:
            if point.kind in kinds and (left <= point.at < right or point.at == right == supports.length):
                yield span, PointLoad(point.kind, point.P, point.at - left)


def code_patterns(spans):
    """Written out from the rule, and not from the program."""
    odd, even = set(range(0, spans, 2)), set(range(1, spans, 2))
    beside = [
        {i for i in range(spans) if (node - 1 - i if i < node else i - node) % 2 == 0} for node in range(1, spans)
    ]
    return [set(), odd | even, odd, even, *beside]
