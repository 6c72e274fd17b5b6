"""What a member's NSM comes to: its pieces, where each lies, and the totals of FRP, groove, adhesive and cost."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from ..algebra.symbolic import given
from ..design.along.widths import tension_widths
from ..design.codes.nsm.grooves import even_spacing, least_edge
from ..inputs.customary import SIZES
from ..model.beam import Outline, Product
from ..model.member import Member, Run

METRE = 1000.0


def _whole(count: float) -> int:
    return max(math.ceil(count - 1e-6), 1)


def piece_area(product: Product) -> float:
    """Of its nominal size, which is what displaces the adhesive."""
    return float(product.t_nsm * product.h_nsm if product.nsm_type == "strip" else math.pi * product.d_nsm**2 / 4)


def web_height(outline: Outline) -> float:
    return float(outline.h - outline.flange_t if given(outline.flange_t) else outline.h)


def face_width(member: Member, run: Run) -> float:
    """Over which the pieces of a soffit or top run are shared."""
    return float(tension_widths(member.beam, member.supports)[run.position == "top"])


def centres(member: Member, run: Run) -> float:
    """The spacing of a soffit or top run, as it is checked."""
    if given(run.spacing):
        return run.spacing
    width, product = face_width(member, run), run.product
    if run.n < 2:
        return width
    return float(even_spacing(run.n, width, product.groove_width, least_edge(product.groove_depth)))


def web_places(run: Run) -> list[float]:
    """The x of each strip at mid-height. Where the spacing does not divide the run, they close up."""
    if run.end - run.start < 1e-6:
        return [run.start]
    gaps = _whole((run.end - run.start) / run.spacing)
    return [run.start + (run.end - run.start) * i / gaps for i in range(gaps + 1)]


@dataclass(frozen=True)
class Cutting:
    """A line of the cutting list: the like pieces of one run. A groove is as long as its piece."""

    mark: str
    run: Run
    pieces: float
    length: float

    @property
    def groove(self) -> float:
        return self.pieces * self.length

    @property
    def adhesive(self) -> float:
        """In mm³, with nothing for waste."""
        product = self.run.product
        return self.groove * float(product.groove_width * product.groove_depth - piece_area(product))

    @property
    def cost(self) -> float | None:
        return self.groove / METRE * self.run.product.price if given(self.run.product.price) else None


class Amounts(NamedTuple):
    """The totals of `Quantities`, in mm and mm³."""

    groove: float
    adhesive: float
    cost: float | None
    per_width: float | None


@dataclass(frozen=True)
class Quantities:
    """For the whole member; or, for a slab of unknown width, for each `per_width` of it."""

    cuts: tuple[Cutting, ...]
    per_width: float | None = None

    @property
    def groove(self) -> float:
        """The length of the grooves, and so of the FRP."""
        return sum(cut.groove for cut in self.cuts)

    @property
    def frp(self) -> float:
        """In mm³."""
        return sum(cut.groove * piece_area(cut.run.product) for cut in self.cuts)

    @property
    def adhesive(self) -> float:
        return sum(cut.adhesive for cut in self.cuts)

    @property
    def cost(self) -> float | None:
        """None unless every piece has a price."""
        costs = [cut.cost for cut in self.cuts if cut.cost is not None]
        return sum(costs) if costs and len(costs) == len(self.cuts) else None

    @property
    def amounts(self) -> Amounts:
        return Amounts(self.groove, self.adhesive, self.cost, self.per_width)


def _cut(member: Member, run: Run, mark: str, per_width: float | None) -> Cutting:
    if run.position == "web":
        return Cutting(mark, run, 2 * len(web_places(run)), web_height(member.beam) / math.sin(math.radians(run.angle)))
    if given(run.n):
        pieces = run.n
    elif per_width:
        pieces = per_width / run.spacing
    else:
        pieces = _whole((member.beam.slab_width if member.is_slab else face_width(member, run)) / run.spacing)
    return Cutting(mark, run, pieces, run.end - run.start)


def quantities(member: Member, us: bool = False) -> Quantities:
    """The runs are marked N1, N2 and so on, in their order. A slab's unit of width is a metre, or a foot if `us`."""
    per_width = (SIZES["ft"] if us else METRE) if member.is_slab and not given(member.beam.slab_width) else None
    return Quantities(tuple(_cut(member, run, f"N{i}", per_width) for i, run in enumerate(member.runs, 1)), per_width)
