"""Lengths, bars and NSM in the words of a drawing."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction

from ...algebra.symbolic import given
from ...inputs.customary import INCH
from ...inputs.units import BAR_SIZES
from ...jobs.quantities import centres, web_places
from ...model.beam import Product
from ...model.member import BarRow, LinkZone, Member, Run
from ..calculation.measures import Measures


def one_line(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", text).strip()


@dataclass(frozen=True)
class Callouts:
    measures: Measures

    def size(self, length: float) -> str:
        """Across a section, in mm or inches."""
        return self.measures.number(length)

    def length(self, length: float) -> str:
        """Along a member: in whole mm, or in feet and inches to the eighth."""
        if not self.measures.us:
            return str(round(length)).replace("-", "−")
        feet, eighths = divmod(round(8 * abs(length) / INCH), 96)
        inches = f"{eighths // 8} {Fraction(eighths % 8, 8)}" if eighths % 8 else str(eighths // 8)
        return ("−" if length < 0 else "") + (f"{feet}'-{inches}\"" if feet else f'{inches}"')

    def bar(self, diameter: float) -> str:
        names = [name for name, size in BAR_SIZES.items() if abs(size - diameter) < 0.06]
        return names[0] if names and self.measures.us else f"Ø{self.size(diameter)}"

    def bars(self, row: BarRow) -> str:
        bar = self.bar(row.diameter)
        return f"{row.n:g} {bar}" if given(row.n) else f"{bar} at {self.size(row.spacing)}"

    def links(self, zone: LinkZone) -> str:
        return f"{self.bar(zone.diameter)} at {self.size(zone.spacing)}" + (
            "" if zone.legs == 2 else f", {zone.legs:g} legs"
        )

    def piece(self, product: Product) -> str:
        if product.nsm_type == "strip":
            return f"{self.size(product.t_nsm)} × {self.size(product.h_nsm)}"
        return self.bar(product.d_nsm)

    def run(self, member: Member, run: Run) -> str:
        """Such as "2 strips 2.5 × 15 at 120"."""
        kind, piece = "strip" if run.product.nsm_type == "strip" else "bar", self.piece(run.product)
        if run.position == "web":
            places = web_places(run)
            spacing = f" at {self.size(round(places[1] - places[0], 1))}" if len(places) > 1 else ""
            if len(places) > 1 and places[1] - places[0] < run.spacing - 0.5:
                spacing += f" (≤ {self.size(run.spacing)})"
            return f"{len(places)} a side, {piece}{spacing}, {run.angle:g}°"
        if not given(run.n):
            return f"{kind}s {piece} at {self.size(run.spacing)}"
        if run.n == 1:
            return f"1 {kind} {piece}"
        placed = ", shared by the sides" if run.position == "side" else f" at {self.size(centres(member, run))}"
        return f"{run.n:g} {kind}s {piece}{placed}"
