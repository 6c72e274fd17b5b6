"""Quantities as a sheet shows them, in SI or in US customary units."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...algebra.digits import plain
from ...algebra.phrases import parts_of
from ...algebra.rescale import Rescaler
from ...algebra.symbolic import Label, Step
from ...inputs.customary import COUNTERPARTS, SIZES, in_us_words, shown_unit, us_unit
from ...inputs.field import Field
from ...jobs.verdicts import inches, millimetres


@dataclass(frozen=True)
class Measures:
    """Values come in N and mm, with the SI unit in which they would be shown."""

    us: bool = False

    def unit(self, si: str, value: float = math.inf) -> tuple[str, float]:
        """The unit in which to show a value, and its size in N and mm."""
        if not self.us:
            return si, Label("", si).scale
        unit = shown_unit(si, value)
        return unit, SIZES[unit]

    def of_field(self, field: Field) -> tuple[str, float]:
        return (us_unit(field), SIZES[us_unit(field)]) if self.us else self.unit(field.unit)

    def base(self, si: str) -> float:
        """The size of the unit in which such a quantity is put into a formula."""
        return SIZES[COUNTERPARTS[si][1]] if self.us else 1.0

    def rescaler(self, step: Step) -> Rescaler:
        """Rewrites a step's formula for those units."""
        return Rescaler(lambda node: self.base(getattr(node, "label", step.label).unit))

    def number(self, value: float, si: str = "mm", digits: int = 4) -> str:
        return plain(value / self.unit(si, value)[1], digits)

    def text(self, value: float, si: str = "mm", digits: int = 4) -> str:
        return f"{self.number(value, si, digits)} {self.unit(si, value)[0]}".strip()

    def long(self, length: float) -> str:
        """A span, or a length along it."""
        return (
            f"{plain(length / SIZES['ft'], 4)} ft"
            if self.us and length >= 3 * SIZES["ft"]
            else self.text(length).removesuffix(" mm")
        )

    def length(self, size: float, up: bool) -> str:
        """Rounded the way that still serves."""
        return (inches if self.us else millimetres)(size, up)

    def prose(self, text: str, digits: int = 3) -> str:
        """A sentence with its quantities in these units, as plain text."""
        return in_us_words(text, digits) if self.us else "".join(map(str, parts_of(text)))
