"""US customary units, as the ACI template takes them and a sheet prints them."""

from __future__ import annotations

from ..algebra.digits import plain
from ..algebra.phrases import Quantity, parts_of
from ..algebra.symbolic import Label
from .field import Field

INCH, POUND = 25.4, 4.4482216152605

SIZES = {
    **{"in": INCH, "ft": 12 * INCH, "in²": INCH**2, "in⁴": INCH**4, "1/in": 1 / INCH},
    **{"lb": POUND, "kip": 1e3 * POUND, "psi": POUND / INCH**2, "ksi": 1e3 * POUND / INCH**2},
    **{"lb·in": POUND * INCH, "kip·ft": 12e3 * POUND * INCH, "lb·in²": POUND * INCH**2},
    **{"lb/in": POUND / INCH, "kip/in": 1e3 * POUND / INCH, "kip/ft": 1e3 * POUND / (12 * INCH), "": 1.0},
    **{"lb/ft³": POUND / (12 * INCH) ** 3, "lb/in³": POUND / INCH**3},
    **{"%": 1.0, "°": 1.0},
}
"""Of each unit, in N and mm."""

COUNTERPARTS = {
    **{"mm": ("in", "in"), "mm²": ("in²", "in²"), "mm⁴": ("in⁴", "in⁴"), "1/mm": ("1/in", "1/in")},
    **{"MPa": ("ksi", "psi"), "kN": ("kip", "lb"), "kN·m": ("kip·ft", "lb·in"), "N·mm²": ("lb·in²", "lb·in²")},
    **{"kN/m": ("kip/ft", "lb/in"), "kN/mm": ("kip/in", "lb/in"), "N/mm": ("lb/in", "lb/in"), "": ("", "")},
    **{"m": ("ft", "in"), "%": ("%", "%"), "°": ("°", "°"), "kN/m²": ("psf", "psf"), "kN/m³": ("lb/ft³", "lb/in³")},
}
"""For each SI unit, the US one in which a result is shown, and that in which it is put into a formula."""

_IN_PROSE_ONLY = {"°C": ("°F", 1.8), "kN/m²": ("psf", 20.8854)}
_STRONGEST_CONCRETE = 151.0  # MPa. Lower stresses read best in psi, and higher ones in ksi.


def us_unit(field: Field) -> str:
    return field.us or COUNTERPARTS[field.unit][0]


def shown_unit(si: str, value: float) -> str:
    """The US unit in which a value, in N and mm, reads best."""
    return "psi" if si == "MPa" and abs(value) < _STRONGEST_CONCRETE else COUNTERPARTS[si][0]


def _in_us_units(quantity: Quantity, digits: int) -> str:
    if quantity.customary or not quantity.unit:
        return quantity.customary or str(quantity)
    if quantity.unit in _IN_PROSE_ONLY:
        unit, per_si = _IN_PROSE_ONLY[quantity.unit]
        return quantity.written([plain(per_si * each, 3) for each in quantity.figures], unit)
    values = [each * Label("", quantity.unit).scale for each in quantity.figures]
    unit = quantity.us or shown_unit(quantity.unit, values[-1])
    return quantity.written([plain(value / SIZES[unit], digits) for value in values], unit)


def in_us_words(text: str, digits: int = 3) -> str:
    """A sentence with its quantities in US units. Degrees are a difference."""
    return "".join(part if isinstance(part, str) else _in_us_units(part, digits) for part in parts_of(text))
