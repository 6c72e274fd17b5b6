"""Units that are stated for many columns at once: "Loads (kN/m)", or "All dimensions in inches"."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..field import Field
from ..fields import ALL_FIELDS
from ..fields.tables import KINDS
from ..labels import LINE_OF, Column, Known, read_label
from ..units import FORCE, LINE_LOAD, PLAIN, is_like_a_unit, is_spread, same_unit, unit_kind, with_plain_marks

_EVERY = (*ALL_FIELDS.values(), *(field for kind in KINDS for field in kind.fields))
_NAMES = frozenset(field.name for field in _EVERY)


def _fields(*units: str) -> frozenset[str]:
    return frozenset(field.name for field in _EVERY if field.unit in units)


_MODULI = frozenset({"Ec", "Es", "Ef", "eb_E"})
_SUBJECTS = {
    word: fields
    for words, fields in {
        "dimension dimensions dims length lengths size sizes geometry": _fields("mm") - {"crack_limit"},
        "spans": frozenset({"span", "spans"}),
        "positions distances chainages": frozenset({"from", "to", "at"}),
        "load loads loading loadings force forces actions udl udls": _fields("kN", "kN/m"),
        "moment moments": _fields("kN·m"),
        "strength strengths stress stresses": _fields("MPa") - _MODULI,
        "modulus moduli": _MODULI,
        "unit units values figures materials": _NAMES,
    }.items()
    for word in words.split()
}
_SORTS = {"dead": "dead|permanent", "permanent": "dead|permanent", "live": "live", "imposed": "live", "point": r"P\d"}
_OPEN = ("", "all", "the", "note", "notes", "and", "unfactored", "characteristic", "service", "line", "uniform")
_LINKS = ("in", "are", "is", "given", "shown", "all", "and", "&", "(", "[", ":", "=", ",", "-", "–")
_US_UNITS = ("in", "psi", "kip", "kip/ft", "kip·ft")
_TOKEN = re.compile(r"""[^\W\d][\w²]*(?:(?:\ per\ |[/·\-])[^\W\d][\w²]*)*|[\d.]*\d|\S""", re.X)


@dataclass(frozen=True)
class Stated:
    """A unit for some fields. One that is not `sure` may be meant for other things."""

    fields: frozenset[str]
    unit: str
    sure: bool = True


def fits(field: Field, unit: str) -> bool:
    """Whether a unit that stands over several columns can be meant for this one."""
    kind, own = unit_kind(unit), unit_kind(field.unit)
    if not field.is_number or own == PLAIN:
        return kind == PLAIN and field.is_number and (field.high <= 1 or field.unit == "%")
    if (field.name in LINE_OF or field.unit == "kN/m") and is_spread(unit):
        return True
    if own == LINE_LOAD and kind == FORCE:
        return not same_unit(unit, "kN")
    return (kind == own and not is_spread(unit)) or (not kind and own in (FORCE, LINE_LOAD))


def _subject(word: str, before: str) -> tuple[frozenset[str], bool]:
    if word.casefold() not in _SUBJECTS:
        column = read_label(word)
        named = len(word) > 1 and len(column.fields) == 1 and not column.unit and column.field.unit
        return frozenset({column.field.name} if named else ()), True
    fields = _SUBJECTS[word.casefold()]
    if before in _SORTS:
        return frozenset(name for name in fields if re.search(_SORTS[before], name)), True
    return fields, before in _OPEN or not before.isalpha()


def _is_unit_at(tokens: list[str], at: int) -> bool:
    word, after = tokens[at], tokens[at + 1] if at + 1 < len(tokens) else ""
    if word.casefold() == "in":
        return tokens[at - 1].casefold() == "in" or not after[:1].isalnum() or after == "and"
    return is_like_a_unit(word) and word not in "'"


def stated_units(text: str) -> Iterator[Stated]:
    """The units that a sentence gives to lengths, loads or the like."""
    if re.search(r"\b(US|U\.S\.|[Ii]mperial|[Cc]ustomary) [Uu]nits|[Uu]nits\W+(US|[Ii]mperial)\b", text):
        yield from (Stated(_NAMES, unit, sure=False) for unit in _US_UNITS)
    tokens = _TOKEN.findall(with_plain_marks(text[:500]))
    fields: frozenset[str] = frozenset()
    sure, served = True, False
    for at, word in enumerate(tokens):
        before = tokens[at - 1].casefold() if at else ""
        if fields and _is_unit_at(tokens, at):
            yield Stated(fields, word, sure)
            served = True
        elif (found := _subject(word, before))[0]:
            listed = not served and before in ("and", ",", "&")
            fields, sure, served = found[0] | (fields if listed else frozenset()), found[1], False
        elif word.casefold() not in _LINKS and word.casefold() not in _SORTS:
            fields = frozenset()


def heading_units(text: str) -> list[str]:
    """The units of a heading over some columns: those in its brackets, those that it states, or itself."""
    inside = [
        part for each in re.findall(r"[\[(]([^\[\]()]*)[\])]", text) for part in re.split(r"[,;&]| and | or ", each)
    ]
    bare = re.fullmatch(r"[^\d(\[]+?(,| in)? +(\S{2,})", text)
    ending = [bare[2]] if bare and (bare[1] or is_spread(bare[2])) and bare[2].casefold() != "in" else []
    units = [text, *(re.sub(r"^(all )?in +(?=[^\d.])", "", part.strip()) for part in inside), *ending]
    return list(
        dict.fromkeys([*filter(is_like_a_unit, units), *(each.unit for each in stated_units(text) if each.sure)])
    )


def units_about(text: str) -> list[Stated]:
    """The units in a text that stands near a table, over no column. One that names no subject casts only doubt."""
    loose = [Stated(_NAMES, unit, sure=False) for unit in heading_units(text) if unit not in "N'"]
    return list(stated_units(text)) or loose


def with_stated(column: Column, statements: Iterable[Stated]) -> Column:
    """A column that has no unit of its own takes the one stated for it. Of several, none is sure."""
    if not column.fields or column.unit:
        return column
    field = column.field
    found = [each for each in statements if field.name in each.fields and fits(field, each.unit)]
    found = [each for each in found if each.sure] or found
    found = [each for each in found if len(each.fields) == min(len(other.fields) for other in found)]
    others = [each.unit for each in found if not same_unit(each.unit, field.unit)]
    if found and found[0].sure and all(same_unit(each.unit, found[0].unit) for each in found):
        return replace(column, unit=found[0].unit, maybe="")
    return replace(column, maybe=column.maybe or others[-1]) if others else column


def under_headings(columns: Sequence[Column], is_empty: Callable[[Column], bool]) -> list[Column]:
    """In a form, a label with no value, such as "Loads (kN/m)", heads the labels after it."""
    found: list[Column] = []
    said: list[Stated] = []
    for column in columns:
        if column.known is not Known.NAME and column.label and is_empty(column):
            plural = re.match(r"[^(\[]*(s|geometry|loading)\b", column.label, re.I)
            said = list(stated_units(column.label)) if plural and not column.fields else []
        found.append(with_stated(column, said) if said else column)
        if column.fields and column.field.unit and not any(fits(column.field, each.unit) for each in said):
            said = [replace(each, sure=False) for each in said]
    return found
