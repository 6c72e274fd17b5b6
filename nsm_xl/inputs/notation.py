"""Engineers' notation for concrete and bars: C30/37, XC3, #8, 3H25+2H20, H10-200."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from .cells import Ambiguous
from .styled import check_figures
from .units import BAR_SIZES, LENGTH, conversion, parse_quantity, unit_kind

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
class WrittenBars:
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
            raise Ambiguous(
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


def parse_bars(text: str, unit: str = "", in_us_units: bool = False) -> list[WrittenBars]:
    """The bars in a text, or none if it is not in their notation. `unit` is its header's, and serves for a spacing."""
    check_figures(text)
    terms = " ".join(unicodedata.normalize("NFKC", text[:200]).translate(_SIGNS).split()).replace("&", "+").split("+")
    matches = [match for term in terms if (match := _BARS.fullmatch(term.strip()))]
    found = []
    for match in matches if len(matches) == len(terms) else ():
        mark, diameter = _diameter(match, in_us_units)
        count = int(match["count"]) if match["count"] else None
        spacing = _spacing(match["spacing"], mark, unit) if match["spacing"] else None
        legs = count if match["legs"] else int(match["legs_after"]) if match["legs_after"] else None
        found.append(WrittenBars(mark, diameter, None if match["legs"] else count, spacing, legs))
    return found


def bar_size(text: str) -> tuple[float, str] | None:
    """The diameter for which a text such as H20 or #8 stands."""
    bars = parse_bars(text)
    alone = len(bars) == 1 and bars[0] == WrittenBars(bars[0].mark, bars[0].diameter)
    return (bars[0].diameter, "mm") if alone else None


def _strengths(text: str) -> tuple[float | None, float] | None:
    """The cylinder and cube strengths of a class of concrete. A lone figure may be either."""
    match = _GRADE.fullmatch(text.strip())
    if not match:
        return None
    if match[3]:
        return None, float(match[3])
    if not 0.74 <= int(match[1]) / int(match[2]) <= 0.9:
        raise ValueError(f'"{match[0]}" is not a class of concrete, which has the cylinder and then the cube strength')
    return float(match[1]), float(match[2])


def cylinder_strength(text: str) -> tuple[float, str] | None:
    if not (strengths := _strengths(text)):
        return None
    if strengths[0] is None:
        raise Ambiguous(
            f'"{text.strip()}" could be a cylinder strength (fc) or a cube strength (fcu); write both, as in C30/37, '
            "or a number under one of those names"
        )
    return strengths[0], "MPa"


def cube_strength(text: str) -> tuple[float, str] | None:
    return (strengths[1], "MPa") if (strengths := _strengths(text)) else None


def exposure_of(word: str) -> str:
    """For the worst of some exposure classes of EN 206, in lower case with no spaces. Any other word stays."""
    if not re.fullmatch(r"(x(0|[cdsfa][1-4](/[1-4])*)[/+&.;]?)+", word):
        return word
    if re.search(r"x[dsa]|xf[\d/]*[24]", word):
        return "aggressive"
    return "exterior" if "xf" in word else "carbonation" if re.search("[234]", word) else "interior"
