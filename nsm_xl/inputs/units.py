"""Numbers as people type them, with or without a unit."""

from __future__ import annotations

import functools
import re
import unicodedata

from .cells import Ambiguous

_INCH, _FOOT, _POUND, _KILO = 25.4, 304.8, 4.4482216152605, 9.80665
_PSI, _KIP = _POUND / _INCH**2, 1e3 * _POUND

_BAR_INCHES = {3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1, 9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}
BAR_SIZES = {f"#{size}": round(inches * _INCH, 4) for size, inches in _BAR_INCHES.items()}
"""The nominal diameters (mm) of US bars."""

LENGTH, STRESS, FORCE, LINE_LOAD, PLAIN = "a length", "a stress", "a force", "a force per length", "a plain number"
_AREA_LOADS = {"kn/m2 kpa kn/sqm": 1e-3, "n/m2": 1e-6, "psf lb/ft2 lb/sqft": _PSI / 144, "ksf kip/ft2": _PSI / 0.144}
# Each kind of quantity, with the size of its units in N and mm, spelled as `_key` leaves them.
_KINDS: dict[str, dict[str, float]] = {
    LENGTH: {"mm millimetre millimeter": 1, "cm centimetre centimeter": 10, "m metre meter": 1e3}
    | {"μm um micron": 1e-3, "ft feet foot '": _FOOT, 'in inch inches ins "': _INCH},
    "an area": {"mm2 sqmm": 1, "cm2": 100, "m2": 1e6, "in2 sqin": _INCH**2},
    STRESS: {"mpa n/mm2 mn/m2": 1, "gpa kn/mm2 gn/m2": 1e3, "kn/cm2": 10, "pa": 1e-6, "kgf/cm2 kg/cm2": _KILO / 100}
    | {"psi lb/in2": _PSI, "ksi kip/in2": 1e3 * _PSI, "msi": 1e6 * _PSI}
    | _AREA_LOADS,
    FORCE: {"n newton": 1, "dan": 10, "kn kilonewton": 1e3, "mn": 1e6, "kgf": _KILO, "lb pound": _POUND, "kip": _KIP},
    "a moment": {"nmm": 1, "nm": 1e3, "knmm": 1e3, "kncm": 1e4, "knm": 1e6, "mnm": 1e9}
    | {"lbft ftlb": _POUND * _FOOT, "lbin inlb": _POUND * _INCH}
    | {"kipft ftkip kft ftk": _KIP * _FOOT, "kipin inkip": _KIP * _INCH},
    LINE_LOAD: {"n/mm kn/m": 1, "n/m": 1e-3, "kn/mm mn/m": 1e3, "lb/ft plf": _POUND / _FOOT, "lb/in": _POUND / _INCH}
    | {"kip/ft k/ft klf": _KIP / _FOOT, "kip/in": _KIP / _INCH},
    "an angle": {"° deg degree degrees": 1},
    "a unit weight": {"kn/m3": 1e-6, "n/m3": 1e-9, "lb/ft3 pcf": _POUND / _FOOT**3, "kip/ft3 kcf": _KIP / _FOOT**3},
    PLAIN: {" no nos nr pcs ea #": 1, "% percent": 0.01, "‰": 1e-3, "με microstrain": 1e-6},
}
_UNITS = {
    unit: (kind, float(size))
    for kind, sizes in _KINDS.items()
    for units, size in sizes.items()
    for unit in units.split(" ")
}
# What is plainly meant for a unit, though it cannot be converted: a ton has three sizes, and "k" may be kips or kN.
_DOUBTFUL = re.compile(
    r"(t|tf|te|tons?|tonnes?|kg|k|klb|kp|yd|yards?|mils?|dm)(/(m|ft)[23]?)?|(k?n|lb|kip|kgf|dan)/(c?m|ft|in)[23]?"
)
_ONLY_IN_THOUSANDS = ("psi", "lb", "pound", "lb/ft", "plf", "psf", "lbft", "ftlb", "lbin", "inlb")
_MARKS = str.maketrans({"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "⁄": "/", "−": "-"})
_QUANTITY = re.compile(r"([-+]?[\d.,](?:[\d.,]|[\s'](?=\d{3}(?!\d)))*)([eE][-+]?\d+)?\s*([^\d\s].*)?", re.ASCII)
_FRACTION = r"(?:(\d+)[\s-]+)?(\d+)/(2|4|8|16|32|64)"
_FEET_AND_INCHES = re.compile(
    rf"""(\d+)\s*(?:'|ft\.?|feet|foot)\s*[-–]?\s*(?:{_FRACTION}|(\d\d?(?:\.\d+)?))\s*(?:"|in\.?|inch|inches)?""", re.I
)
_THOUSANDS = r"[-+]?[1-9]\d{{0,2}}(?:{0}\d{{3}})+"


def with_plain_marks(text: str) -> str:
    """A text with ' and " for every kind of prime and quote."""
    return text.translate(_MARKS).replace("''", '"')


@functools.lru_cache(maxsize=1024)
def _key(unit: str) -> str:
    text = with_plain_marks(unicodedata.normalize("NFKC", unit)).casefold()
    text = re.sub(r"(?<=kip|tre|ter|ton|ron|und)s\b|(?<=lb)[sf]\b|(?<=\w)\s+run$", "", text)
    text = re.sub(r"[\s·.]+(m|ft)\^?-([12])$", lambda power: f"/{power[1]}{power[2].strip('1')}", text)
    text = re.sub(r"[\s·⋅*.^\-–—]", "", re.sub(r"\s+per\s+", "/", text))
    return re.sub(r"/(metre|meter|lm|ml)$", "/m", text).replace("/foot", "/ft")


def is_unit(text: str) -> bool:
    return _key(text) in _UNITS


def is_like_a_unit(text: str) -> bool:
    """A unit, known or not; but not a blank or a word for counting."""
    key = _key(text)
    return _UNITS[key] != (PLAIN, 1) if key in _UNITS else bool(_DOUBTFUL.fullmatch(key))


def unit_kind(unit: str) -> str:
    """What a unit measures, or "" if it is not known."""
    return _UNITS.get(_key(unit), ("", 0))[0]


def same_unit(one: str, other: str) -> bool:
    return _UNITS.get(_key(one), one) == _UNITS.get(_key(other), other)


@functools.lru_cache(maxsize=256)
def is_spread(unit: str) -> bool:
    """Whether it is the unit of a load on a length or on a floor."""
    return unit_kind(unit) == LINE_LOAD or any(_key(unit) in units.split() for units in _AREA_LOADS)


def conversion(unit: str, target: str) -> float:
    """What a number in `unit` is multiplied by to be in `target`."""
    kind, size = _UNITS[_key(target)]
    if _key(unit) not in _UNITS:
        raise ValueError(f'"{unit}" is not a known unit' + (f"; use {target}" if target else ""))
    given_kind, given_size = _UNITS[_key(unit)]
    if given_kind != kind:
        raise ValueError(f'"{unit}" is the unit of {given_kind}, but {kind} is needed')
    return given_size / size


def _plain_digits(digits: str, decimal: str) -> str:
    """Digits with a point for their decimal mark and no grouping."""
    whole = re.split(r"[.,]", digits)[0]
    if re.search(r"[\s']", whole) and re.fullmatch(_THOUSANDS.format(r"[\s']"), whole):
        return (re.sub(r"[\s']", "", whole) + digits[len(whole) :]).replace(",", ".")
    for group, mark in ((",", "."), (".", ",")):
        if not re.fullmatch(_THOUSANDS.format(re.escape(group)) + rf"(?:{re.escape(mark)}\d*)?", digits):
            continue
        as_grouped = digits.replace(group, "").replace(mark, ".")
        if mark in digits or digits.count(group) > 1:
            return as_grouped
        if group != (decimal or "."):
            raise Ambiguous(
                f'"{digits}" could be {as_grouped} or {float(digits.replace(group, ".")):g}; '
                "write it without a thousands separator, or with other than three decimals"
            )
    return digits.replace(",", ".")


def _in_inches(text: str, unit: str) -> float | None:
    """Feet and inches, or a fraction of an inch."""
    if match := _FEET_AND_INCHES.fullmatch(text):
        feet, whole, top, bottom, inches = match.groups()
        rest = float(inches) if inches else int(whole or 0) + int(top) / int(bottom)
        return 12 * int(feet) + rest if rest < 12 else None
    match = re.fullmatch(rf"{_FRACTION}\s*(\D*)", text)
    if match and same_unit(match[4] or unit, "in") and int(match[2]) < int(match[3]):
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    return None


def parse_quantity(text: str, decimal: str = "", unit: str = "") -> tuple[float, str]:
    """The number in a text and the unit after it, if any. `unit` is the one in its header.

    `decimal` is the decimal mark that the rest of the file is known to use. "1,250" is refused as ambiguous unless
    it is ",", in which case "1.250" is. With "?", for a file that could use either, both are. Pounds and psi are
    too small for three decimals, so their comma marks thousands.
    """
    if text.isascii() and text.isdigit():
        return float(text), ""
    cleaned = re.sub(r"([¼-¾⅛-⅞])", r" \1", text)  # or 1½ would become 11/2
    cleaned = "".join(c if c in "²³" else unicodedata.normalize("NFKC", c) for c in re.sub(r"\s", " ", cleaned))
    cleaned = with_plain_marks(cleaned).strip(" \u200b\ufeff").removeprefix("'")
    if (inches := _in_inches(cleaned, unit)) is not None:
        return inches, "in"
    match = _QUANTITY.fullmatch(cleaned)
    if match and re.search(r"\d", match[1]):
        digits, key = match[1], _key(match[3] or unit)
        small = key in _ONLY_IN_THOUSANDS or (key == "ksi" and decimal != ",")
        grouped = small and re.fullmatch(_THOUSANDS.format(","), digits)
        digits = digits.replace(",", "") if grouped else _plain_digits(digits, decimal)
        if re.fullmatch(r"[-+]?\d*\.?\d*", digits):
            return float(digits + (match[2] or "")), match[3] or ""
    raise ValueError(f'"{text.strip()[:40]}" is not a number')


def series(text: str, most: int, unit: str = "") -> tuple[list[str], str]:
    """The terms of a text such as "6500+7500" or "3×6 m", and their unit: the one after the last, or else `unit`."""
    terms: list[tuple[int, str]] = []
    for term in text.strip().removeprefix("'").split("+", most):
        if before := re.fullmatch(r"\s*(\d\d?)\s*(?:[×x*@]|no\.?\s|spans? of)\s*(\d.*)", term, re.I):
            terms.append((int(before[1]), before[2]))
        elif after := re.fullmatch(r"(.*\S)\s*[×x*]\s*(\d\d?)\s*", term, re.I):
            terms.append((int(after[2]), after[1]))
        elif not term.strip() or re.search(r"[;×x*]|,\s|\d{4},\d{3}", term):
            raise ValueError(f'"{text.strip()[:40]}" is not some lengths joined by +, as in 6500+7500 or 3×6 m')
        else:
            terms.append((1, term))
    if not all(count for count, _ in terms) or sum(count for count, _ in terms) > most:
        raise ValueError(f"must be from 1 to the limit of {most} in number")
    last = re.search(r"\d\s*([^\W\d]+)\.?\s*$", terms[-1][1])
    return [term for count, term in terms for _ in range(count)], last[1] if last else unit
