"""Quantities as a sheet shows them, in SI or in US customary units."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...algebra.phrases import Quantity, parts_of
from ...algebra.rescale import Rescaler
from ...algebra.symbolic import Label, Step
from ...inputs.customary import COUNTERPARTS, SIZES, us_unit
from ...inputs.field import Field
from ...jobs.check import inches, millimetres

_IN_PROSE_ONLY = {"°C": ("°F", 1.8), "kN/m²": ("psf", 20.8854), "kN/m³": ("lb/ft³", 6.36588)}
_STRONGEST_CONCRETE = 151.0  # MPa. Lower stresses read best in psi, and higher ones in ksi.


def figure(value: float, digits: int = 4) -> tuple[str, int]:
    """A number to some significant digits: its mantissa, and a power of a thousand if it is too long without one."""
    if value and not 1e-4 <= abs(value) < 1e6:
        power = 3 * math.floor(math.log10(abs(value)) / 3)
        return figure(value / 10.0**power, digits + 1)[0], power
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value * (1 + 1e-12):.{places}f}"  # a half is rounded up, as by hand
    return text.rstrip("0").rstrip(".") if "." in text else text, 0


def plain(value: float, digits: int = 5) -> str:
    mantissa, power = figure(value, digits)
    return f"{value:.{digits}g}" if power else mantissa


@dataclass(frozen=True)
class Measures:
    """Values come in N and mm, with the SI unit in which they would be shown."""

    us: bool = False

    def unit(self, si: str, value: float = math.inf) -> tuple[str, float]:
        """The unit in which to show a value, and its size in N and mm."""
        if not self.us:
            return si, Label("", si).scale
        unit = "psi" if si == "MPa" and abs(value) < _STRONGEST_CONCRETE else COUNTERPARTS[si][0]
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

    def _in_us_units(self, quantity: Quantity, digits: int) -> str:
        if quantity.customary or not quantity.unit:
            return quantity.customary or str(quantity)
        if quantity.unit in _IN_PROSE_ONLY:
            unit, per_si = _IN_PROSE_ONLY[quantity.unit]
            return quantity.written([plain(per_si * each, 3) for each in quantity.figures], unit)
        values = [each * Label("", quantity.unit).scale for each in quantity.figures]
        unit, size = self.unit(quantity.unit, values[-1])
        return quantity.written([plain(value / size, digits) for value in values], unit)

    def prose(self, text: str, digits: int = 3) -> str:
        """A sentence with its quantities in these units. Degrees are a difference."""
        if not self.us:
            return str(text)
        return "".join(part if isinstance(part, str) else self._in_us_units(part, digits) for part in parts_of(text))
