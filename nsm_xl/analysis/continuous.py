"""A continuous beam in closed form: linear elastic, with constant EI and knife-edge supports.

A diagram is that of each span taken as simply supported (its free diagram), plus a straight line between the moments
at its nodes. The three-moment equation gives those. Arrays by kind of load are in the order of `KINDS`.
"""

from __future__ import annotations

import bisect
from typing import get_args

import numpy as np

from ..errors import InputError
from ..model.forces import LoadKind
from ..model.loads import Loading, Supports
from .effects import SAME_PLACE, Array, Indices, Stations

KINDS: tuple[LoadKind, ...] = get_args(LoadKind)
PERMANENT, DEAD, LIVE, SNOW = range(4)
_POWERS = np.arange(1.0, 5.0)[:, None, None]


def breaks_of(supports: Supports, loading: Loading) -> Array:
    """The nodes, and wherever else the load changes."""
    breaks = list(supports.nodes)
    ends = {x for line in loading.lines for x in (line.start, line.end)} | {point.at for point in loading.points}
    for x in sorted(ends):
        at = bisect.bisect(breaks, x)
        if 0 < at < len(breaks) and breaks[at - 1] + SAME_PLACE < x < breaks[at] - SAME_PLACE:
            breaks.insert(at, x)
    return np.array(breaks)


def roots_of(supports: Supports) -> dict[int, int]:
    """The node at the root of each overhang, and that overhang."""
    last = len(supports.spans) - 1
    return ({1: 0} if supports.left == "free" else {}) | ({last: last} if supports.right == "free" else {})


def redundant_nodes(supports: Supports) -> list[int]:
    """The supports whose moment statics alone does not give."""
    spans = len(supports.spans)
    nodes = range(0 if supports.left == "fixed" else 1, spans + 1 if supports.right == "fixed" else spans)
    roots = roots_of(supports)
    return [node for node in nodes if node not in roots]


class ContinuousBeam:
    """`cubics` [power, kind, piece] are the free moments between `breaks`, in the distance from a piece's start.

    `moments` [kind, span, node] and `reactions` [kind, span, node] are those of one kind of load on one span.
    `direct` [kind, node] is the load that stands on a support, and so belongs to no span.
    """

    def __init__(self, supports: Supports, loading: Loading) -> None:
        if supports.redundancy < 0:
            raise InputError("spans", "the member is a mechanism: it needs another support, or a fixed end")
        self.supports, self.loading = supports, loading
        self.nodes, self.lengths = np.array(supports.nodes), np.array(supports.spans, float)
        self.breaks = breaks_of(supports, loading)
        self.widths = self.breaks[1:] - self.breaks[:-1]
        self.node_break = self.breaks.searchsorted(self.nodes)
        self.span_of = self.nodes[1:].searchsorted(self.breaks[1:])
        self.offsets = self.breaks[:-1] - self.nodes[self.span_of]
        points = self._points()
        self.direct = points[:, self.node_break]
        points[:, self.node_break] = 0.0
        self.cubics = self._free_moments(points[:, :-1])
        left, right = self._free_reactions()
        self.moments = self._node_moments(left, right)
        self.reactions = self.reactions_of(self.moments)
        spans = np.arange(len(self.lengths))
        self.reactions[:, spans, spans] += left
        self.reactions[:, spans, spans + 1] += right

    def _points(self) -> Array:
        points = np.zeros((len(KINDS), len(self.breaks)))
        for point in self.loading.points:
            points[KINDS.index(point.kind), np.abs(self.breaks - point.at).argmin()] += point.P
        return points

    def _free_moments(self, points: Array) -> Array:
        """The load is integrated twice from the left end, and each span's chord is taken off."""
        starts, h = self.breaks[:-1], self.widths
        w, slope = np.zeros((2, *points.shape))
        middles = starts + h / 2
        for line in self.loading.lines:
            on = KINDS.index(line.kind), slice(*middles.searchsorted((line.start, line.end)))
            if line.w_end == line.w:
                w[on] += line.w
            elif line.end > line.start:
                rise = (line.w_end - line.w) / (line.end - line.start)
                w[on] += line.w + rise * (starts[on[1]] - line.start)
                slope[on] += rise
        weight = (w + slope * h / 2) * h
        V = weight - (weight + points).cumsum(axis=1)
        M = np.zeros((len(KINDS), len(self.breaks)))
        M[:, 1:] = ((V - (w / 2 + slope * h / 6) * h) * h).cumsum(axis=1)
        at_nodes = M.take(self.node_break, axis=1)
        chord = self.slopes(at_nodes).take(self.span_of, axis=1)
        M_0 = M[:, :-1] - at_nodes.take(self.span_of, axis=1) - chord * self.offsets
        return np.array([M_0, V - chord, -w / 2, -slope / 6])

    def _free_reactions(self) -> tuple[Array, Array]:
        """[kind, span], at its left and its right. A load on a tip moves here from `direct`."""
        last = self.node_break[1:] - 1
        left, right = self.cubics[1][:, self.node_break[:-1]], -shear_of(self.cubics[:, :, last], self.widths[last])
        for end, side, restraint in ((0, left, self.supports.left), (-1, right, self.supports.right)):
            if restraint == "free":
                side[:, end] += self.direct[:, end]
                self.direct[:, end] = 0.0
        return left, right

    def _node_moments(self, left: Array, right: Array) -> Array:
        """Clapeyron's equation at each redundant support. An overhang's root has the moment that frees its tip."""
        L, n, h = self.lengths, len(self.lengths), self.widths
        terms = self.cubics * h**_POWERS
        area = (terms / _POWERS).sum(axis=0)
        lever = (terms / (_POWERS + 1)).sum(axis=0) * h + area * self.offsets
        turn_right = np.add.reduceat(lever, self.node_break[:-1], axis=1) / L
        turn_left = np.add.reduceat(area, self.node_break[:-1], axis=1) - turn_right
        matrix, known = np.eye(n + 1), np.zeros((n + 1, len(KINDS), n))
        for node in redundant_nodes(self.supports):
            beside = [(span, far) for span, far in ((node - 1, node - 1), (node, node + 1)) if 0 <= span < n]
            twice = 2 * sum(self.supports.spans[span] for span, _ in beside)
            for span, far in beside:
                matrix[node, far] = L[span] / twice
                known[node, :, span] = (turn_left if far > node else turn_right)[:, span] * (-6 / twice)
        for node, span in roots_of(self.supports).items():
            known[node, :, span] = -(right if node == span else left)[:, span] * L[span]
        moments = np.asarray(np.linalg.solve(matrix, known.reshape(n + 1, -1)), float)
        return moments.T.reshape(len(KINDS), n, n + 1)

    def slopes(self, moments: Array) -> Array:
        """The shear in each span from the moments [..., node] alone."""
        return (moments[..., 1:] - moments[..., :-1]) / self.lengths

    def reactions_of(self, moments: Array) -> Array:
        """The reactions [..., node] from the moments [..., node] alone."""
        shears, reactions = self.slopes(moments), np.zeros(moments.shape)
        reactions[..., :-1] = shears
        reactions[..., 1:] -= shears
        return reactions

    def straight(self, moments: Array, span: Indices, x: Array) -> tuple[Array, Array]:
        """M and V at each x, which is in that `span`, from the moments [..., node] alone."""
        V = self.slopes(moments).take(span, axis=-1)
        return moments.take(span, axis=-1) + V * (x - self.nodes[span]), V

    def free(self, stations: Stations) -> tuple[Array, Array, Indices]:
        """The free M and V [kind, station], and each station's span."""
        piece = stations.among(self.breaks)
        cubics, t = self.cubics.take(piece, axis=2), stations.x - self.breaks[piece]
        return moment_of(cubics, t), shear_of(cubics, t), self.span_of[piece]

    def uniform(self) -> Array:
        """[kind, span]: the loads that cover a whole span, each at the lesser of its values at the two ends."""
        nodes, w = self.supports.nodes, np.zeros((len(KINDS), len(self.lengths)))
        for line in self.loading.lines:
            first, after = self.nodes.searchsorted((line.start - SAME_PLACE, line.end + SAME_PLACE)).tolist()
            for span in range(first, after - 1):
                rise = (line.w_end - line.w) / (line.end - line.start)
                w[KINDS.index(line.kind), span] += line.w + rise * (nodes[span + (rise < 0)] - line.start)
        return w


def moment_of(cubics: Array, t: Array) -> Array:
    return cubics[0] + t * (cubics[1] + t * (cubics[2] + t * cubics[3]))


def shear_of(cubics: Array, t: Array) -> Array:
    return cubics[1] + t * (2 * cubics[2] + 3 * t * cubics[3])


def summit_of(cubics: Array, widths: Array) -> Array:
    """Where the moment is greatest in each piece. Under downward load the shear only falls, so it has one root."""
    V, w, bend = np.maximum(cubics[1], 0.0), -cubics[2], -3 * cubics[3]
    below = w + np.sqrt(np.maximum(w * w + bend * V, 0.0))
    return np.minimum(V / np.maximum(below, 1e-30), widths)
