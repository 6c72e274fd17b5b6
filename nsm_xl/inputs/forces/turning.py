"""Which spans' diagrams seem to be the wrong way round.

There are two signs. On a bearing, the moments of two spans agree. A column takes some moment, but the spans still
turn together at the joint, and with one stiffness throughout their rotations follow from their moments.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from ...analysis.effects import Array
from ...model.loads import Supports
from .pieces import M, V, X


def _ends(piece: Array, left: float, right: float) -> Array:
    """[moment or rotation times EI, left or right], at the centres. The piece's shear is its moment's slope."""
    ends = piece[M, [0, -1]] + piece[V, [0, -1]] * (np.array([left, right]) - piece[X, [0, -1]])
    x, moment = np.r_[left, piece[X], right], np.r_[ends[0], piece[M], ends[1]]
    share = (x - left) / (right - left)
    curves = np.array([moment * (share - 1), moment * share])
    return np.array([ends, (curves[:, 1:] + curves[:, :-1]) / 2 @ np.diff(x)])


class Turning:
    """`permanent` and `others` hold each case's pieces. Envelopes, which are no one state, are left out."""

    def __init__(self, supports: Supports, permanent: Sequence[list[Array]], others: Sequence[list[Array]]) -> None:
        self.supports, spans = supports, list(itertools.pairwise(supports.nodes))
        cases = [*permanent, *others]
        ends = np.array([[_ends(piece, *span) for piece, span in zip(case, spans, strict=True)] for case in cases])
        self.moments, self.rotations = ends[: len(permanent), :, 0].sum(axis=0).tolist(), ends[:, :, 1]
        self.peak = sum(max(np.abs(piece[M]).max() for piece in case) for case in permanent)

    def _kink(self, node: int, left: bool, right: bool) -> float:
        """Between the rotations either side of a support, with those spans turned or not."""
        before = -self.rotations[:, node - 1, 0] if left else self.rotations[:, node - 1, 1]
        after = -self.rotations[:, node, 1] if right else self.rotations[:, node, 0]
        return float(np.abs(before - after).sum())

    def _kinks(self, turned: Sequence[int]) -> float:
        """At the joints of some spans: the kinks as they are, less twice those with the spans turned."""
        joints = [node for node in self._joints() if {node - 1, node} & {*turned}]
        return sum(
            self._kink(node, False, False) - 2 * self._kink(node, node - 1 in turned, node in turned) for node in joints
        )

    def _joints(self) -> list[int]:
        inner = range(1, len(self.supports.spans))
        return [node for node in inner if not any(map(self.supports.is_overhang, (node - 1, node)))]

    def _by_rotation(self) -> Iterator[tuple[int, ...]]:
        """Each run of spans whose turning would halve the kinks at its supports, and by more than a trifle."""
        between = [span for span in range(len(self.supports.spans)) if not self.supports.is_overhang(span)]
        runs = [tuple(between[a:b]) for a, b in itertools.combinations(range(len(between) + 1), 2)]
        if not self._joints():
            return
        trifle = 0.005 * self.peak * max(self.supports.spans)
        gains = {run: self._kinks(run) - trifle * len(run) for run in runs}
        taken: set[int] = set()
        for run in sorted(runs, key=gains.__getitem__, reverse=True):
            if gains[run] > 0 and taken.isdisjoint(range(run[0] - 1, run[-1] + 2)):
                taken.update(run)
                yield run

    def _is_smooth(self, node: int, turned: tuple[int, ...]) -> bool:
        """Whether the rotations at a support speak against turning some spans."""
        as_turned = self._kink(node, node - 1 in turned, node in turned)
        return node in self._joints() and self._kink(node, False, False) < as_turned / 2

    def _by_moment(self) -> Iterator[tuple[int, ...]]:
        for node in range(1, len(self.moments)):
            (far_left, left), (right, far_right) = self.moments[node - 1 : node + 1]
            gaps = {(node - 1,): far_left - right, (node,): left - far_right, (node - 1, node): far_left - far_right}
            fits = {
                spans: abs(gap)
                for spans, gap in gaps.items()
                if not any(map(self.supports.is_overhang, spans))
                and not self._is_smooth(node, spans)
                and (far_left if node - 1 in spans else left) < min(left, right, 0.0) / 2
            }
            gap, most = abs(left - right), max(abs(left), abs(right))
            if gap > max(0.1 * most, 0.02 * self.peak) and fits and min(fits.values()) < gap / 3:
                yield min(fits, key=fits.__getitem__)

    def _propped(self) -> Iterator[tuple[int, ...]]:
        if len(self.moments) == 1 and {self.supports.left, self.supports.right} == {"pinned", "fixed"}:
            fixed, pinned = self.moments[0] if self.supports.left == "fixed" else self.moments[0][::-1]
            if pinned < fixed - 0.1 * self.peak:
                yield (0,)

    def suspects(self) -> list[int]:
        runs = list(self._by_rotation()) or [*self._by_moment(), *self._propped()]
        return sorted({span for run in runs for span in run})
