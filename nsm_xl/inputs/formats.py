"""The unit that a cell's number format shows, as in 0.0 "kN/m"."""

from __future__ import annotations

import functools
import re

from .cells import Cell, Unreadable
from .labels import header_unit
from .units import is_like_a_unit

_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|[0#?](?:[0#?.,/ ]*[0#?])?(?:E[-+]0+)?[.,]*)|(.)',
    re.I | re.S,
)
_SHOWN = re.compile(r"(\D*?)([-−]?\d(?:[\d.,/\s]*\d)?(?:E[-+]\d+)?)(.*)", re.S)


def says_more(pattern: str) -> bool:
    """Whether a format may show a unit or a scaled number."""
    return any(unit or scale != 1 for unit, scale in _sections(pattern))


@functools.lru_cache(maxsize=1024)
def _sections(pattern: str) -> list[tuple[str, float]]:
    """For each part of a format, its unit ("#" for a US bar size), and what it multiplies the number by."""
    found = []
    for section in re.findall(r'(?:"[^"]*"|\\.|[^;])+', pattern)[:3]:
        texts, scale = [""], 1.0
        for quoted, escaped, currency, digits, other in _PIECE.findall(section):
            texts[-1] += quoted + escaped + currency + other
            scale *= 100 if other == "%" else 1000.0 ** -(len(digits) - len(digits.rstrip(",")))
            if digits:
                texts.append("")
        units = [unit for text in reversed(texts) if is_like_a_unit(unit := header_unit(text))]
        size = texts[0].strip().casefold() in ("#", "no.")
        found.append(("#" if size else units[0] if units else "", scale) if len(texts) > 1 else ("", 1.0))
    return found


def as_shown(cell: Cell, pattern: str) -> Cell:
    """A number as a text with the unit that its format shows. Any other cell stays as it is."""
    if isinstance(cell, bool) or not isinstance(cell, int | float) or not cell or not (sections := _sections(pattern)):
        return cell
    unit, scale = sections[1 if cell < 0 and len(sections) > 1 else 0]
    if re.search(r"\[[<>=]", pattern) and len({each for each in sections if each != ("", 1.0)}) > 1:
        return Unreadable("its number format shows one of several units; type the unit in the cell or its header")
    number = f"{cell * scale:.15g}"
    if not unit:
        cause = f"holds {cell:g}, but its number format shows {number}; type the number that is meant"
        return cell if scale == 1 else Unreadable(cause, number)
    if unit == "#":
        return f"#{number}"
    # Three decimals could be taken for thousands.
    return f"{number}0 {unit}" if re.search(r"[.][0-9]{3}$", number) else f"{number} {unit}"


def format_from(shown: str, value: float) -> str:
    """A format that would show a number so, for a host that tells the text more surely than the format."""
    match = _SHOWN.fullmatch(shown.strip())
    if not match or not value:
        return ""
    before, digits, after = match.groups()
    figures, whole = re.sub(r"\D", "", digits), re.sub(r"\D.*", "", digits.lstrip("-−"))
    size = abs(value)
    if after.strip() == "%" and abs(int(whole) - 100 * size) <= 1:
        return "0%"
    places = len(figures) - len(whole)
    in_thousands = places != 3 and size >= 10 and abs(int(figures) / 10**places - size / 1000) <= 0.51 / 10**places
    quoted = ["".join(f"\\{letter}" for letter in text) for text in (before, after)]
    number = "0," if in_thousands and "E" not in digits and "/" not in digits else "0"
    return f"{quoted[0]}{number}{quoted[1]}"
