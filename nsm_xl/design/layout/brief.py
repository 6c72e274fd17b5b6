"""What a layout may be made of, and what it costs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from ...algebra.symbolic import given, otherwise
from ...analysis.effects import Array
from ...mechanics.cracking import nominal_area
from ...model.basis import Fibres
from ...model.beam import NONE, Product
from ...model.member import Member, Position, Run
from ..codes.nsm.grooves import least_edge, side_pitch

Runs: TypeAlias = tuple[Run, ...]
MOST_PIECES = 40
_IN_THE_SIDES = (2, 4, 6)


@dataclass(frozen=True)
class Stock:
    """A product, as it lies in a soffit's groove. `side_height` is where the user would have it in the sides."""

    product: Product
    fibres: Fibres
    side_height: float = NONE


class Behind(NamedTuple):
    """How far top NSM may run past a fixed end, and the design moment there."""

    length: float
    M_end: float


@dataclass(frozen=True)
class Brief:
    """Ends lie on a grid of `step`. `spacings` fall, and `behind` is for the left end and the right."""

    stock: tuple[Stock, ...]
    faces: frozenset[str]
    target: float
    step: float
    spacings: tuple[float, ...]
    behind: tuple[Behind | None, Behind | None] = (None, None)

    def grid(self, length: float, symmetrical: bool) -> Array:
        """A symmetrical member is set out from both its ends."""
        x = np.arange(0, (length / 2 if symmetrical else length) + 1e-6, self.step)
        x = np.concatenate([x, length - x[length - 2 * x > 1e-3][::-1]]) if symmetrical else x
        left, right = self.behind
        return np.concatenate([[-left.length] if left else [], x, [length + right.length] if right else []])

    def placed(self, run: Run, start: float, end: float, length: float) -> Run:
        passed = zip(self.behind, (start < 0, end > length + 1e-3), strict=True)
        M_end = max((each.M_end for each, passes in passed if each and passes), default=NONE)
        return replace(run, start=float(start), end=float(end), M_end=M_end)

    def amounts(self, member: Member, stock: Stock, position: Position) -> Iterator[Run]:
        """Rising, and not yet placed."""
        run = Run(position, stock.product, stock.fibres, -math.inf, math.inf)
        if position not in self.faces or (position == "side" and member.is_slab):
            return
        if position == "side":
            yield from (_in_the_sides(run, stock, n) for n in _IN_THE_SIDES)
        elif member.is_slab:
            yield from (replace(run, spacing=spacing) for spacing in self.spacings)
        else:
            yield from (replace(run, n=float(n)) for n in range(1, MOST_PIECES + 1))

    def stepped(self, run: Run, way: int) -> Run | None:
        """With the next amount up, or down. None where there is no such amount."""
        if given(run.n):
            n = run.n + way * (2 if run.position == "side" else 1)
            return replace(run, n=n) if n > 0 else None
        at = self.spacings.index(run.spacing) + way
        return replace(run, spacing=self.spacings[at]) if 0 <= at < len(self.spacings) else None


def _in_the_sides(run: Run, stock: Stock, n: int) -> Run:
    """As low as the edge allows, to the next 5 mm."""
    product = run.product
    least = least_edge(product.groove_depth) + (product.groove_width + (n / 2 - 1) * side_pitch(product)) / 2
    height = max(5 * math.ceil(least / 5 - 1e-9), otherwise(stock.side_height, 0.0))
    return replace(run, n=float(n), product=product.but(c_nsm=float(height)))


def pieces(member: Member, runs: Iterable[Run]) -> float:
    """Across the section."""
    return sum(run.n if given(run.n) else member.beam.b / run.spacing for run in runs)


def _groove(member: Member, run: Run) -> float:
    if run.position != "web":
        return pieces(member, [run]) * (run.end - run.start)
    strips = 1 + math.ceil((run.end - run.start) / run.spacing - 1e-6)
    return 2 * strips * (member.beam.h - otherwise(member.beam.flange_t, 0.0)) / math.sin(math.radians(run.angle))


class Cost(NamedTuple):
    """The length of groove times its price, if it has one; and, between equals, the volume of FRP."""

    priced: float
    frp: float


def cost_of(member: Member, runs: Sequence[Run]) -> Cost:
    grooves = [(_groove(member, run), run.product) for run in runs]
    priced = sum(length * otherwise(product.price, 1.0) for length, product in grooves)
    return Cost(round(priced, 3), sum(length * nominal_area(product) for length, product in grooves))
