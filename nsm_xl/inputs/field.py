"""One input: what it is called, what it may hold, and how a cell becomes its value."""

from __future__ import annotations

import dataclasses
import functools
import math
import numbers
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..algebra.phrases import Phrase, Quantity
from ..algebra.symbolic import Condition, Label, Symbol, Values
from ..errors import InputError, MissingInput
from .cells import ERROR_CODES, Absent, Ambiguous, CellError, Negative, Unreadable, as_text, is_blank
from .styled import check_figures
from .units import conversion, parse_quantity, series

if TYPE_CHECKING:
    from ..model.basis import Basis
    from ..model.beam import Beam

CODES = ("EC2", "ACI")
YES_OR_NO = ("yes", "no")

# Of the words that many fields and arguments share.
_SYNONYMS = {
    "yes": "y|true|1|x|ja|oui|si|sí|wahr|vrai",
    "no": "n|false|0|nein|non|falsch|faux",
    "bar": "bars|rod|round",
    "strip": "strips|laminate",
    "published": "thesis|printed",
}


def _word(text: str) -> str:
    return (
        re.sub(r"[\s_\-–\u200b\ufeff]", "", unicodedata.normalize("NFKC", text))
        .casefold()
        .replace(",", ".")
        .rstrip(".")
    )


def _tidy(value: float) -> float:
    """Without the last bits that a spreadsheet's sums leave, as in 3300.0000000000005."""
    if value.is_integer():
        return value
    rounded = float(f"{value:.11g}")
    return 0.0 if abs(value) < 1e-11 else rounded if abs(rounded - value) < 2e-15 * abs(value) else value


@dataclass(frozen=True)
class Field:
    """A field of a beam or a template, or an argument of a worksheet function.

    It holds one of `choices`, free `text`, or else a number in `unit` between `low` and `high`. Those bounds are
    of what can be meant at all, and catch a wrong unit; the tested range is narrower and only flagged.
    `blank` says in words what leaving the field out means, and is empty for a field that has no default.
    The attributes from `aliases` on are explained where they stand.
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
    """Other names, which are as sure as its own."""
    default: Any = None
    """Named from the model's record, as `Basis.creep`. It gives `blank` its words."""
    stated: bool = False
    """Whether the default is filled in, so that a sheet prints it."""
    us: str = ""
    """Its US unit, if not the usual counterpart of `unit`."""
    usual: tuple[str, ...] = ()
    """Labels, parted by commas, that may mean it in a user's own table. One that several fields have is never read."""
    summed: str = ""
    """The same, for the labels of loads that are each a part of it."""
    symbols: str = ""
    """The same, for symbols beside its own. Case counts: M_d is not M_D."""
    companion: str = ""
    """A usual label is taken for it only in a row that has this other field too."""
    synonyms: Mapping[str, str] = dataclasses.field(default_factory=dict)
    """For a choice, a pattern of other words for it, in lower case with no spaces or hyphens."""
    classes: Callable[[str], str] | None = None
    """Gives the choice for which a word of some standard stands."""
    notation: Callable[[str], tuple[float, str] | None] | None = None
    """Gives the number and unit for which a text such as C30/37 stands."""
    group: str = ""
    bases: tuple[str, ...] = (*CODES, "research")
    used: Callable[[Beam, Basis], Values] | None = None
    """When it plays a part, if not always."""
    several: int = 1
    """The most numbers that a cell may join with "+". Several have a text as their value, such as "6500+7500"."""
    along: bool = False
    """Whether only a member that is checked along its length takes it."""
    forgiven: bool = False
    """A stored table may have a column of its own under this name. So in a row with no design code, a value that
    cannot be read is reported as not read, where any other is refused."""

    def __post_init__(self) -> None:
        if self.default is not None and not self.blank:
            words = self.default if isinstance(self.default, str) else Phrase(Quantity(self.default, self.unit))
            object.__setattr__(self, "blank", words)

    def __hash__(self) -> int:
        return hash(self.name)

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
        return Phrase(f"{self.label}{kind}.", Phrase(" If left out: ", self.blank, ".") if self.blank else "")

    def as_symbol(self) -> Symbol:
        return Symbol(self.name, self.printed)

    def bounds(self, value: Values) -> Iterator[Condition]:
        """What a number in this field's unit must meet."""
        span = Quantity(self.low, self.unit, self.high, ".10g", us=self.us)
        yield Condition((value >= self.low) & (value <= self.high), self.name, Phrase("must be from ", span))
        if self.whole:
            yield Condition(np.floor(value) == value, self.name, "must be a whole number")

    def read(self, cell: object, unit: str = "", decimal: str = "", place: str = "") -> float | str | None:
        """The value of a cell in this field's unit, or None for a blank. `unit` is the one in the cell's header."""
        try:
            return self.value(cell, unit, decimal)
        except ValueError as error:
            raise refused(self.name, error, place) from None

    def value(self, cell: object, unit: str = "", decimal: str = "") -> float | str | None:
        """As `read`, but a bad cell raises a ValueError that holds the bare cause, and whose type tells its kind."""
        if is_blank(cell):
            return None
        if isinstance(cell, Unreadable) and not (self.text and cell.shown):
            raise cell.fault(cell.cause)
        if self.text:
            return as_text(cell)
        if isinstance(cell, CellError) or (isinstance(cell, str) and cell.strip() in ERROR_CODES):
            raise ValueError(f"the cell holds the error {cell}")
        try:
            return self._choice(cell) if self.choices else self._numbers(cell, unit, decimal)
        except OverflowError as error:
            raise ValueError(error) from None

    def _listed(self) -> str:
        quoted = [f'"{choice}"' for choice in self.choices]
        return " or ".join([", ".join(quoted[:-1]), quoted[-1]]) if len(quoted) > 1 else quoted[0]

    def _choice(self, cell: object) -> str:
        word = _word(as_text(cell))
        word = self.classes(word) if self.classes else word
        for choice in self.choices:
            others = self.synonyms.get(choice) or _SYNONYMS.get(choice)
            if word == _word(choice) or (others and re.fullmatch(others, word)):
                return choice
        raise ValueError(f'"{as_text(cell)[:40]}" is not one of {self._listed()}')

    def _numbers(self, cell: object, unit: str, decimal: str) -> float | str:
        if isinstance(cell, str):
            check_figures(cell)
        if self.several == 1 or not isinstance(cell, str):
            return self._checked(self._number(cell, unit, decimal))
        terms, unit = series(cell, self.several, unit)
        values = [self._checked(self._number(term, unit, decimal)) for term in terms]
        return "+".join(f"{value:.12g}" for value in values) if values[1:] else values[0]

    def _number(self, cell: object, unit: str, decimal: str) -> float:
        if isinstance(cell, str):
            value, own_unit = (self.notation and self.notation(cell)) or parse_quantity(cell, decimal, unit)
            unit = own_unit or unit
        elif isinstance(cell, numbers.Real) and not isinstance(cell, bool):
            value, own_unit = float(cell), ""
        else:
            raise ValueError(f"{str(cell)[:40]} is not a number")
        if not math.isfinite(value):
            raise ValueError(f"{str(cell)[:40]} is not a finite number")
        if self.unit == "%" and not own_unit and 0 < value < 1:
            raise Ambiguous(f'could be {value:g} % or {100 * value:g} %; write {100 * value:g}, or "{value:g} %"')
        if unit == "#" and self.notation and (size := self.notation(f"#{value:g}")):
            value, unit = size
        return _tidy(float(f"{value * conversion(unit, self.unit):.15g}") if unit else value)

    def _checked(self, value: float) -> float:
        if self.low <= value <= self.high and (not self.whole or value.is_integer()):
            return value
        if value == 0 < self.low:
            raise Absent("must be more than zero, but is 0 or blank")
        if value < 0 < self.low:
            raise ValueError(f"must be more than zero, but is {value:g}")
        if value < 0 <= self.low:
            raise Negative(f"must not be negative, but is {value:g}")
        failed = next(condition for condition in self.bounds(value) if not condition.holds)
        typed = Quantity(value, self.unit, bare=True, us=self.us or ("ksi" if self.unit == "MPa" else ""))
        raise ValueError(Phrase(failed.text, ", but is ", typed, self._likely_unit(value)))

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


def refused(name: str, fault: ValueError, place: str = "") -> InputError:
    """The error that a user sees for what is wrong with a field's cell."""
    return (MissingInput if isinstance(fault, Absent) else InputError)(name, str(fault), place)


def group(title: str, *fields: Field, **shared: Any) -> tuple[Field, ...]:
    """Some fields under a title, with the attributes that they all have."""
    return tuple(dataclasses.replace(field, group=title, **shared) for field in fields)


@dataclass(frozen=True, eq=False)
class TableKind:
    """A kind of table: its title, and the fields that may head its columns."""

    title: str
    fields: tuple[Field, ...]
    titles: str = ""
    """A pattern of its titles, in lower case with no spaces."""
    signs: tuple[str, ...] = ()
    """A header is of this kind if it has all the fields in any one of these."""
    bars: tuple[str, str, str] = ("", "", "")
    """Its fields of a count, a diameter and a spacing, any of which may hold a notation such as 3H20."""
    most: int = 200
    """Rows for one member."""
    common: bool = False
    """Whether a row that names no member is for all of them. Such a table does not change how a member is checked."""

    @functools.cached_property
    def by_name(self) -> dict[str, Field]:
        return {field.name: field for field in self.fields}
