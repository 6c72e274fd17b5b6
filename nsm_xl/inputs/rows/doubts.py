"""Refuses a number whose unit is in doubt, where the wrong one would still give a likely beam."""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence
from dataclasses import replace

from ..cells import Ambiguous, Unreadable, as_text, is_blank
from ..customary import COUNTERPARTS, us_unit
from ..field import Field
from ..fields import ALL_FIELDS
from ..labels import Column
from ..units import conversion, is_spread, same_unit, unit_kind
from .draft import Entry, RowDraft

_LENGTHS = [field.name for field in ALL_FIELDS.values() if field.unit == "mm" and field.name != "crack_limit"]
_FROM_ZERO = [name for name in _LENGTHS if ALL_FIELDS[name].low == 0]
_UNITS = ("mm", "cm", "m", "in", "ft")
_US = ("in", "ft", "psi", "ksi", "kip", "lb", "kip/ft", "plf", "psf", "kip·ft")
_ABSURD = 10  # mm


def is_possible(entry: Entry, field: Field) -> bool:
    try:
        field.value(entry.cell, entry.unit, entry.decimal)
    except ValueError:
        return False
    return True


def is_bare(entry: Entry) -> bool:
    """A number, other than nought, with no unit in its cell."""
    return not entry.is_worded and not isinstance(entry.cell, Unreadable) and bool(as_text(entry.cell).strip("0.,- "))


def with_near_unit(column: Column, entry: Entry) -> Entry:
    """An entry with the unit that stands near its header, if only that gives a possible value."""
    field, other = column.field, replace(entry, unit=column.maybe)
    if not is_bare(entry) or (
        unit_kind(column.maybe) and not is_spread(column.maybe) and not is_possible(other, field)
    ):
        return entry
    if not is_possible(entry, field):
        return other
    cause = f'could be in {column.field.unit} or in the "{column.maybe}" that is written near its table'
    return entry.holding(Unreadable(f"{cause}; put its unit in its own header", fault=Ambiguous))


@functools.lru_cache(maxsize=64)
def _length_unit(unit: str) -> str:
    return next((each for each in _UNITS if same_unit(unit, each)), "")


@functools.lru_cache(maxsize=64)
def _is_us(unit: str) -> bool:
    return any(same_unit(unit, each) for each in _US)


def doubt_bare_among_us(draft: RowDraft, cells: Sequence[tuple[Column, Entry]]) -> None:
    """Under a code, a figure with no unit is refused if most others are in US units, and it could be too.

    `cells` are the row's as they were typed.
    """
    if not draft.is_to_a_code:
        return
    typed = [(column.field, entry) for column, entry in cells if column.fields and column.field.unit]
    in_us = [entry for _, entry in typed if _is_us(entry.own_unit or entry.unit)]
    bare = [(field, entry) for field, entry in typed if not entry.unit and is_bare(entry)]
    if len(in_us) <= (1 if draft.value("print_units") == "US" else 2) * len(bare) + 1:
        return
    for field, entry in bare:
        likely = dict.fromkeys((us_unit(field), COUNTERPARTS[field.unit][0]))
        units = [unit for unit in likely if unit != field.unit and is_possible(replace(entry, unit=unit), field)]
        if units and draft.entries.get(field.name) is entry:
            choices = " or ".join(f'"{as_text(entry.cell)} {unit}"' for unit in (*units, field.unit))
            draft.spoil(field.name, entry, f"has no unit among US units; write {choices}")


def doubt_lengths(draft: RowDraft) -> None:
    """A length in mm is refused if it is absurd beside others in m, or is one of few with no unit among inches."""
    lengths = {name: entry for name in _LENGTHS if (entry := draft.entries.get(name)) and not is_blank(entry.cell)}
    units = {name: _length_unit(entry.own_unit or entry.unit) for name, entry in lengths.items()}
    others = [unit for unit in units.values() if unit not in ("", "mm")]
    if not others:
        return
    bare = [name for name, entry in lengths.items() if is_bare(entry) and units[name] not in others]
    unstated = [name for name in bare if not units[name]]
    large = next((unit for unit in others if conversion(unit, "mm") > 100), "")
    usual = max(others, key=others.count)
    for name in bare:
        entry, value = lengths[name], draft.number(name)
        if (
            name in _FROM_ZERO
            and large
            and 0 < value < _ABSURD
            and value * conversion(large, "mm") < (draft.number("span") or (math.inf if draft.has("spans") else 0))
        ):
            word = "metres" if same_unit(large, "m") else "feet"
            cause = f'is {value:g} mm beside lengths in {large}, so it is likely {word}; write "{value:g} {large}"'
            draft.spoil(name, entry, f'{cause} or "{value:g} mm"')
        elif (
            name in unstated
            and others.count(usual) > 2 * len(unstated) + 1
            and is_possible(replace(entry, unit=usual), ALL_FIELDS[name])
        ):
            cause = f'has no unit among lengths in {usual}; write "{as_text(entry.cell)} {usual}"'
            draft.spoil(name, entry, f'{cause} or "{as_text(entry.cell)} mm"')
