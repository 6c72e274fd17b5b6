"""Engineers' notation for concrete and bars: C30/37, XC3, #8, 3H25+2H20, H10-200."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from .units import BAR_SIZES, LENGTH, conversion, parse_quantity, unit_kind

DIAMETERS = ("d_steel", "d_steel2", "d_top", "d_link", "d_nsm")
_LEAST_SPACING = 50  # mm; a smaller figure with no unit is in centimetres or inches, or is a bar's mark

_GRADE = re.compile(r"(?:R?C ?)?(\d\d\d?) ?/ ?(\d\d\d?)(?: ?MPa)?|[CM] ?(\d\d)", re.I)
_BARS = re.compile(
    r"""(?:(?P<count>\d+)\ ?(?P<legs>-?legs?|L\b|L(?=[HTRØ]))?\ ?(?:nos?\.?\ ?(?=[HTYRBNDØ])|[x×-])?\ ?)?
    (?P<mark>\#|no\.?|HA|[HTYRBNDØ])\ ?(?P<size>\d+(?:\.\d+)?)(?:\ ?mm)?(?:\ ?(?:bars?|links?|stirrups?))?
    (?:\ ?(?:@|-|/|at\ |c/)\ ?(?P<spacing>\d.*?)\ ?(?:c/c|cc|ctrs|crs|centres|centers|o\.?c\.?)?)?
    (?:,?\ ?\(?(?P<legs_after>\d)\ ?-?legs?\)?)?""",
    re.I | re.X,
)
_SIGNS = str.maketrans(dict.fromkeys("øφΦϕ⌀∅", "Ø") | {"–": "-"})


@dataclass(frozen=True)
class Bars:
    """Bars of one size, in mm. `mark` is the letter or sign before the size."""

    mark: str
    diameter: float
    count: int | None = None
    spacing: float | None = None
    legs: int | None = None


def _diameter(match: re.Match[str], in_us_units: bool) -> tuple[str, float]:
    """Britain writes "4 No. 10" for four bars of 10 mm, and America for four of 32 mm."""
    mark, size = match["mark"].upper().rstrip("."), match["size"]
    if mark == "NO" and f"#{size}" in BAR_SIZES:
        if match["count"] and size in ("6", "8", "10", "14", "18") and not in_us_units:
            count = match["count"]
            raise ValueError(
                f'"{match[0]}" could be US size #{size} or {size} mm; write {count}#{size} or {count}Ø{size}'
            )
        mark = "#"
    if mark == "#" and f"#{size}" not in BAR_SIZES:
        raise ValueError(f"#{size} is not a US bar size ({', '.join(BAR_SIZES)})")
    return mark, BAR_SIZES[f"#{size}"] if mark == "#" else float(size)


def _spacing(text: str, mark: str, unit: str) -> float:
    value, own_unit = parse_quantity(text)
    unit = own_unit or (unit if unit_kind(unit) == LENGTH else "")
    unit = unit or ("in" if mark == "#" and value < _LEAST_SPACING else "mm")
    spacing = round(value * conversion(unit, "mm"), 9)
    if spacing < _LEAST_SPACING and not own_unit:
        raise ValueError(f'a spacing of {spacing:g} mm is not likely; give it a unit, as in "{value:g} cm"')
    return spacing


def parse_bars(text: str, unit: str = "", in_us_units: bool = False) -> list[Bars]:
    """The bars in a text, or none if it is not in their notation. `unit` is its header's, and serves for a spacing."""
    terms = " ".join(unicodedata.normalize("NFKC", text[:200]).translate(_SIGNS).split()).replace("&", "+").split("+")
    matches = [match for term in terms if (match := _BARS.fullmatch(term.strip()))]
    found = []
    for match in matches if len(matches) == len(terms) else ():
        mark, diameter = _diameter(match, in_us_units)
        count = int(match["count"]) if match["count"] else None
        spacing = _spacing(match["spacing"], mark, unit) if match["spacing"] else None
        legs = count if match["legs"] else int(match["legs_after"]) if match["legs_after"] else None
        found.append(Bars(mark, diameter, None if match["legs"] else count, spacing, legs))
    return found


def _strength(field: str, text: str) -> float | None:
    match = _GRADE.fullmatch(text)
    if not match:
        return None
    if match[3] and field == "fc":
        raise ValueError(
            f'"{text}" could be a cylinder strength (fc) or a cube strength (fcu); write both, as in C30/37, '
            "or a number under one of those names"
        )
    if match[3]:
        return float(match[3])
    if not 0.74 <= int(match[1]) / int(match[2]) <= 0.9:
        raise ValueError(f'"{text}" is not a class of concrete, which has the cylinder and then the cube strength')
    return float(match[1 if field == "fc" else 2])


def exposure_of(word: str) -> str:
    """For the worst of some exposure classes of EN 206, in lower case with no spaces. Any other word stays."""
    if not re.fullmatch(r"(x(0|[cdsfa][1-4](/[1-4])*)[/+&.;]?)+", word):
        return word
    if re.search(r"x[dsa]|xf[\d/]*[24]", word):
        return "aggressive"
    return "exterior" if re.search(r"xf|[234]", word) else "interior"


def named_value(field: str, text: str) -> tuple[float, str] | None:
    """The value and unit for which a class of concrete or a size of bar stands in a field, if the text is one."""
    if field in ("fc", "fcu") and (strength := _strength(field, text.strip())):
        return strength, "MPa"
    if field in DIAMETERS and len(bars := parse_bars(text)) == 1 and bars[0] == Bars(bars[0].mark, bars[0].diameter):
        return bars[0].diameter, "mm"
    return None
