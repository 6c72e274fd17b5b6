"""How a member is held and loaded. x runs from its left end: the centre of the first support, or a free tip."""

from __future__ import annotations

import functools
import itertools
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from .forces import Forces, LoadKind

Restraint: TypeAlias = Literal["pinned", "fixed", "free"]


@dataclass(frozen=True)
class Supports:
    """`spans` are centre to centre, and the one beside a free end is an overhang. All supports have one `width`."""

    spans: tuple[float, ...]
    left: Restraint = "pinned"
    right: Restraint = "pinned"
    width: float = 0.0
    monolithic: bool = False
    held_down: bool = False

    @functools.cached_property
    def nodes(self) -> tuple[float, ...]:
        """The x of each span's ends."""
        return (0.0, *itertools.accumulate(self.spans))

    @property
    def length(self) -> float:
        return self.nodes[-1]

    @property
    def held(self) -> range:
        """Which of the nodes are supports."""
        return range(int(self.left == "free"), len(self.nodes) - (self.right == "free"))

    @property
    def centres(self) -> tuple[float, ...]:
        return tuple(self.nodes[node] for node in self.held)

    @property
    def redundancy(self) -> int:
        """0 for a statically determinate member, and less for a mechanism."""
        return len(self.held) + (self.left == "fixed") + (self.right == "fixed") - 2

    def is_overhang(self, span: int) -> bool:
        return span not in self.held or span + 1 not in self.held

    def faces(self, span: int) -> tuple[float, float]:
        """The clear length of a span: from a support's face or a tip, to the next."""
        left, right = (self.width / 2 if node in self.held else 0.0 for node in (span, span + 1))
        return self.nodes[span] + left, self.nodes[span + 1] - right


@dataclass(frozen=True)
class LineLoad:
    """Downwards, in N/mm: `w` at `start`, changing linearly to `w_end` at `end`. It may cross supports."""

    kind: LoadKind
    w: float
    w_end: float
    start: float
    end: float
    name: str = ""


@dataclass(frozen=True)
class PointLoad:
    kind: LoadKind
    P: float
    at: float
    name: str = ""


@dataclass(frozen=True)
class Loading:
    """Every load, the self-weight too. `redistribution` is a share, and not per cent.

    With `forces` from another program there are no loads, and nothing is redistributed.
    """

    lines: tuple[LineLoad, ...] = ()
    points: tuple[PointLoad, ...] = ()
    patterned: bool = True
    redistribution: float = 0.0
    forces: Forces | None = None

    def with_live(self, factor: float) -> Loading:
        """With every live load multiplied."""
        lines = (replace(a, w=a.w * factor, w_end=a.w_end * factor) if a.kind == "live" else a for a in self.lines)
        points = (replace(a, P=a.P * factor) if a.kind == "live" else a for a in self.points)
        forces = self.forces.with_live(factor) if self.forces else None
        return replace(self, lines=tuple(lines), points=tuple(points), forces=forces)
