"""One input: what it is called, what it may hold, and how a cell becomes its value."""

from __future__ import annotations

import functools
import math
import numbers
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..algebra.symbolic import Condition, Label, Symbol, Values
from ..errors import InputError
from .cells import ERROR_CODES, CellError, Unreadable, as_text, is_blank
from .notation import exposure_of, named_value
from .units import conversion, parse_quantity

_SYNONYMS = {
    "yes": ("y", "true", "1", "x", "ja", "oui", "si", "sí", "wahr", "vrai"),
    "no": ("n", "false", "0", "nein", "non", "falsch", "faux"),
    "none": ("no", "bare"),
    "bar": ("bars", "rod", "round"),
    "strip": ("strips", "laminate"),
    "soffit": ("bottom", "underside"),
    "top": ("topface", "topside", "upper", "hogging"),
    "side": ("sides",),
    "points": ("point",),
    "uniform": ("udl", "distributed"),
    "published": ("thesis", "printed"),
    "carbon": ("cfrp",),
    "glass": ("gfrp",),
    "aramid": ("afrp",),
    "simple": ("simplysupported", "simplysupportedbeam", "simplespan", "simplebeam", "singlespan", "ss", "s/s"),
    "cantilever": ("cantilevered", "cantileverbeam", "cant"),
    "section": ("crosssection",),
    "ribbed": ("deformed", "highbond"),
    "plain": ("smooth", "plainround", "round"),
    "interior": ("internal", "indoor", "indoors"),
    "exterior": ("external", "outdoor", "outdoors"),
    "SI": ("metric", "siunits"),
    "US": ("usunits", "uscustomary", "customary", "imperial", "inchpound", "u.s"),
}
# With any part, year or national prefix. The second generation of Eurocode 2, of 2023, is another code.
_CODES = {
    "EC2": r"(ec2|eurocode2?|([a-z]{2,5})?en1992(11)?)(:?2004(\+a1:?2014)?)?",
    "ACI": r"aci((318|440(\.2r?)?)m?(\d\d)?([/+&](aci)?)?)*",
}


def _word(text: str) -> str:
    return (
        re.sub(r"[\s_\-–\u200b\ufeff]", "", unicodedata.normalize("NFKC", text))
        .casefold()
        .replace(",", ".")
        .rstrip(".")
    )


@dataclass(frozen=True)
class Field:
    """A field of a beam or a template, or an argument of a worksheet function.

    It holds one of `choices`, free `text`, or else a number in `unit` between `low` and `high`. Those bounds are
    of what can be meant at all, and catch a wrong unit; the tested range is narrower and only flagged.
    `blank` says in words what leaving the field out means, and is empty for a field that has no default.
    """

    name: str
    label: str
    unit: str = ""
    low: float = 0.0
    high: float = 1e9
    symbol: str = ""
    blank: str = ""
    whole: bool = False
    choices: tuple[str, ...] = ()
    text: bool = False
    aliases: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return not (self.choices or self.text)

    @property
    def header(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @functools.cached_property
    def printed(self) -> Label:
        return Label(self.symbol or self.name, self.unit, self.label)

    @property
    def help(self) -> str:
        """One sentence for a tool-tip: meaning, unit or choices, and default."""
        kind = f", {self.unit}" if self.unit else f": {self._listed()}" if self.choices else ""
        return f"{self.label}{kind}." + (f" If left out: {self.blank}." if self.blank else "")

    def as_symbol(self) -> Symbol:
        return Symbol(self.name, self.printed)

    def bounds(self, value: Values) -> Iterator[Condition]:
        """What a number in this field's unit must meet."""
        span = f"from {self.low:g} to {self.high:.10g} {self.unit}".rstrip()
        yield Condition((value >= self.low) & (value <= self.high), self.name, f"must be {span}")
        if self.whole:
            yield Condition(np.floor(value) == value, self.name, "must be a whole number")

    def read(self, cell: object, unit: str = "", decimal: str = "", place: str = "") -> float | str | None:
        """The value of a cell in this field's unit, or None for a blank. `unit` is the one in the cell's header."""
        if is_blank(cell):
            return None
        try:
            if isinstance(cell, Unreadable) and not (self.text and cell.shown):
                raise ValueError(cell.cause)
            if self.text:
                return as_text(cell)
            if isinstance(cell, CellError) or (isinstance(cell, str) and cell.strip() in ERROR_CODES):
                raise ValueError(f"the cell holds the error {cell}")
            return self._choice(cell) if self.choices else self._checked(self._number(cell, unit, decimal))
        except (ValueError, OverflowError) as error:
            raise InputError(self.name, str(error), place) from None

    def _listed(self) -> str:
        quoted = [f'"{choice}"' for choice in self.choices]
        return " or ".join([", ".join(quoted[:-1]), quoted[-1]]) if len(quoted) > 1 else quoted[0]

    def _choice(self, cell: object) -> str:
        word = _word(as_text(cell))
        word = exposure_of(word) if self.name == "exposure" else word
        for choice in self.choices:
            if word == _word(choice) or word in _SYNONYMS.get(choice, ()):
                return choice
            if choice in _CODES and re.fullmatch(_CODES[choice], word):
                return choice
        raise ValueError(f'"{as_text(cell)[:40]}" is not one of {self._listed()}')

    def _number(self, cell: object, unit: str, decimal: str) -> float:
        if isinstance(cell, str):
            value, own_unit = named_value(self.name, cell) or parse_quantity(cell, decimal, unit)
            unit = own_unit or unit
        elif isinstance(cell, numbers.Real) and not isinstance(cell, bool):
            value = float(cell)
        else:
            raise ValueError(f"{str(cell)[:40]} is not a number")
        if not math.isfinite(value):
            raise ValueError(f"{str(cell)[:40]} is not a finite number")
        if unit == "#" and (size := named_value(self.name, f"#{value:g}")):
            value, unit = size
        return float(f"{value * conversion(unit, self.unit):.15g}") if unit else value

    def _checked(self, value: float) -> float:
        if self.low <= value <= self.high and (not self.whole or value.is_integer()):
            return value
        if value == 0 < self.low:
            raise ValueError("must be more than zero, but is 0 or blank")
        if value < 0 < self.low:
            raise ValueError(f"must be more than zero, but is {value:g}")
        if value < 0 <= self.low:
            raise ValueError(f"must not be negative, but is {value:g}")
        failed = next(condition for condition in self.bounds(value) if not condition.holds)
        raise ValueError(f"{failed.text}, but is {value:g}{self._likely_unit(value)}")

    def _likely_unit(self, value: float) -> str:
        others = {
            ("MPa", True): ("ksi",) if self.low < 500 else ("GPa",),
            ("MPa", False): ("psi",),
            ("mm", True): ("m", "ft", "in") if self.high >= 50000 else ("m", "in"),
            ("", False): ("%",) if self.high <= 1 else (),
        }.get((self.unit, value < self.low), ())
        return "".join(
            f'; if that is in {"inches" if other == "in" else other}, write {meant:g} or "{value:g} {other}"'
            for other in others
            if self.low <= (meant := value * conversion(other, self.unit)) <= self.high
        )
