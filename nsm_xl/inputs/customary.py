"""US customary units, as the ACI template takes them and a sheet prints them."""

from __future__ import annotations

from .field import Field

INCH, POUND = 25.4, 4.4482216152605

SIZES = {
    **{"in": INCH, "ft": 12 * INCH, "in²": INCH**2, "in⁴": INCH**4, "1/in": 1 / INCH},
    **{"lb": POUND, "kip": 1e3 * POUND, "psi": POUND / INCH**2, "ksi": 1e3 * POUND / INCH**2},
    **{"lb·in": POUND * INCH, "kip·ft": 12e3 * POUND * INCH, "lb·in²": POUND * INCH**2},
    **{"lb/in": POUND / INCH, "kip/in": 1e3 * POUND / INCH, "kip/ft": 1e3 * POUND / (12 * INCH), "": 1.0},
    **{"%": 1.0, "°": 1.0},
}
"""Of each unit, in N and mm."""

COUNTERPARTS = {
    **{"mm": ("in", "in"), "mm²": ("in²", "in²"), "mm⁴": ("in⁴", "in⁴"), "1/mm": ("1/in", "1/in")},
    **{"MPa": ("ksi", "psi"), "kN": ("kip", "lb"), "kN·m": ("kip·ft", "lb·in"), "N·mm²": ("lb·in²", "lb·in²")},
    **{"kN/m": ("kip/ft", "lb/in"), "kN/mm": ("kip/in", "lb/in"), "N/mm": ("lb/in", "lb/in"), "": ("", "")},
    **{"%": ("%", "%"), "°": ("°", "°"), "kN/m²": ("psf", "psf")},
}
"""For each SI unit, the US one in which a result is shown, and that in which it is put into a formula."""


def us_unit(field: Field) -> str:
    return field.us or COUNTERPARTS[field.unit][0]
