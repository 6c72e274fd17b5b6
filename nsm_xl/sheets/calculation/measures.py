"""Quantities as a sheet shows them, in SI or in US customary units."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from ...algebra.rescale import Rescaler
from ...algebra.symbolic import Label, Step
from ...inputs.customary import COUNTERPARTS, SIZES, us_unit
from ...inputs.field import Field
from ...jobs.check import inches, millimetres

_QUANTITY = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?)(?: to (\d+(?:\.\d+)?))? (mm²|mm|MPa|kN·m|kN/m[²³]?|kN|°C)(?![\w/·])")
_IN_PROSE_ONLY = {"°C": ("°F", 1.8), "kN/m²": ("psf", 20.8854), "kN/m³": ("lb/ft³", 6.36588)}
_CUSTOMARY = {  # as the guide's inch-pound text has them, which is no conversion: these phrases only
    "pull-off strength of at least 1.4 MPa": "pull-off strength of at least 200 psi",
    "Cracks of 0.3 mm or wider": "Cracks of 0.01 in or wider",
}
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

    def prose(self, text: str, digits: int = 3) -> str:
        """A sentence with its SI quantities in these units. Degrees are a difference."""

        def converted(match: re.Match[str]) -> str:
            values = [float(each) for each in match.group(1, 2) if each]
            if match[3] in _IN_PROSE_ONLY:
                unit, per_si = _IN_PROSE_ONLY[match[3]]
                return f"{plain(per_si * values[0], 3)} {unit}"
            values = [value * Label("", match[3]).scale for value in values]
            unit, size = self.unit(match[3], values[-1])
            return f"{' to '.join(plain(value / size, digits) for value in values)} {unit}"

        if not self.us:
            return text
        for metric, customary in _CUSTOMARY.items():
            text = text.replace(metric, customary)
        return _QUANTITY.sub(converted, text)
