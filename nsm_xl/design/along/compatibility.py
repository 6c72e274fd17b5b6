"""The support moments of an indeterminate member that has cracked, and so is not of one stiffness."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...analysis.effects import Array
from ...model.loads import Supports

_ROUNDS = 12


class Redundants:
    """A straight diagram for each support whose moment statics leaves open."""

    def __init__(self, supports: Supports, x: Array) -> None:
        last = len(supports.spans)
        fixed = {0: supports.left == "fixed", last: supports.right == "fixed"}
        nodes = [
            node
            for node in supports.held
            if fixed.get(node, True) and not any(supports.is_overhang(s) for s in (node - 1, node) if 0 <= s < last)
        ]
        self.shapes = np.array([np.interp(x, supports.nodes, np.arange(last + 1) == node) for node in nodes])
        self.lengths = np.diff(x, prepend=x[0]) / 2 + np.diff(x, append=x[-1]) / 2

    def change(self, M: Array, flexibility: Array) -> Array:
        """What must be added to M for the member to stay whole over its supports."""
        weighted = self.shapes * flexibility * self.lengths
        return -np.linalg.solve(weighted @ self.shapes.T, weighted @ M) @ self.shapes

    def settled(self, M: Array, flexibility: Callable[[Array], Array]) -> Array:
        """The flexibility that goes with its own change of M. Each round goes half-way, as cracking comes in a jump."""
        change = np.zeros(len(M))
        for _ in range(_ROUNDS):
            change = (change + self.change(M, flexibility(change))) / 2
        return flexibility(change)
