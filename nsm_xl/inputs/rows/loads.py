"""Turns a load that is given by length or by area into a line load."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from ...algebra.phrases import Phrase, Quantity, mm
from ...mechanics.beam import UNIT_WEIGHT
from ..cells import as_text
from ..fields import ALL_FIELDS
from ..labels import LINE_OF, find_field
from ..units import LINE_LOAD, is_spread, unit_kind
from .draft import Entry, RowDraft

LINE_FIELD = LINE_OF | {line: line for line in (*LINE_OF.values(), "w_snow")}
_STRIP, _DEEPEST_SLAB = 1000, 400  # mm
_LIGHTEST_CONCRETE = 0.9  # of our unit weight: 23.6 and 24 kN/m³ are as usual


def _is_slab(draft: RowDraft) -> bool:
    """A beam carries more floor than its own width, so a load by area says nothing of it."""
    spaced = draft.spaced or (draft.has("s_steel") and not draft.has("n_steel"))
    return not draft.number("flange_b") and (
        spaced or (draft.number("b") == _STRIP and draft.number("h") <= _DEEPEST_SLAB)
    )


def place_lone_dead_load(draft: RowDraft, offered: Collection[str]) -> None:
    """With no other column for it, a "Dead load" by length is on the member already: the safer reading too.

    As a total it keeps its field's meaning. `offered` are the fields that the row's labels may mean.
    """
    if not draft.has("dead_load") or {"permanent_load", "w_permanent"} & set(offered):
        return
    entry = draft.entries["dead_load"]
    if is_spread(entry.own_unit or entry.unit) and re.match(r"dead +load\s*($|[(\[,]|kN|kip)", entry.label, re.I):
        draft.entries["w_permanent"] = draft.entries.pop("dead_load")
        draft.notes.append(f"{entry.label} is read as w_permanent, there before strengthening")


def put_spread(draft: RowDraft, name: str, entry: Entry) -> bool:
    """Put in the line load for which a cell stands, if it needs converting. A ValueError changes nothing."""
    unit, line = entry.own_unit or entry.unit, LINE_FIELD[name]
    by_area = unit_kind(unit) != LINE_LOAD
    if not unit or not is_spread(unit) or (name == line and not by_area):
        return False
    if by_area and not (_is_slab(draft) and draft.number("b")):
        raise ValueError(
            f'"{unit}" is a load on an area, and this is not a slab strip (s_steel with no n_steel); '
            "multiply it by the width of floor that the beam carries, and give kN/m"
        )
    field = replace(ALL_FIELDS[line], unit="kN/m²" if by_area else "kN/m")
    field = replace(field, low=-field.high) if draft.is_hogging else field
    load = float(field.value(entry.cell, entry.unit, entry.decimal) or 0)
    if name != line and draft.number(line):
        raise ValueError(f"is given by length, and so is {draft.entries[line].label}; keep one")
    w = float(f"{load * (draft.number('b') / 1000 if by_area else 1):.12g}")
    draft.entries.pop(name, None)
    draft.entries[line] = entry.holding(w)
    on_strip = Phrase(" (", Quantity(load, "kN/m²"), " on a strip ", mm(draft.number("b")), " wide)") if by_area else ""
    draft.notes.append(Phrase(f"{entry.label} is read as the line load {line} = ", Quantity(w, "kN/m"), on_strip))
    if name == "permanent_load" or (name == "w_permanent" and is_whole_load(entry)):
        include_self_weight(draft, entry)
    return True


def _part(draft: RowDraft, entry: Entry) -> tuple[str, float]:
    """The field and the size of one of several dead loads."""
    if draft.value("member_type") == "section":
        raise ValueError("is a load on a span, and a section has none")
    alone = RowDraft({name: each for name, each in draft.entries.items() if name != "w_dead"}, spaced=draft.spaced)
    if put_spread(alone, "dead_load", entry):
        return "w_dead", alone.number("w_dead")
    if entry.unit or entry.own_unit or not any(map(draft.has, LINE_OF.values())):
        return "dead_load", float(entry.read_as("dead_load") or 0)
    if size := float(entry.read_as("w_dead") or 0):
        draft.warn(f"{entry.label} has no unit, and is taken in kN/m as the other loads are; give it its unit")
    return "w_dead", size


def add_part(draft: RowDraft, entry: Entry) -> None:
    """Finishes, partitions and the like are dead loads of their own, added after the strengthening."""
    try:
        name, size = _part(draft, entry)
    except ValueError as error:
        if draft.is_to_a_code and re.search(r"\d", as_text(entry.cell)) and draft.value("member_type") != "section":
            draft.spoil("dead_load", entry, error)
        else:
            draft.leave(entry, str(error))
        return
    if size and (not draft.has(name) or draft.value(name) is not None):
        said = "is added to" if draft.has(name) else "is read as"
        draft.entries[name] = draft.entries.get(name, entry).holding(round(draft.number(name) + size, 9))
        draft.notes.append(
            Phrase(f"{entry.label} {said} {name}, which makes ", Quantity(draft.number(name), ALL_FIELDS[name].unit))
        )
    elif size:
        draft.leave(entry, f"{name} cannot be read")


def is_whole_load(entry: Entry) -> bool:
    """g_k is the whole permanent load. The other labels of `w_permanent` leave the self-weight out."""
    return entry.label.startswith("g") and not find_field(entry.label)


def include_self_weight(draft: RowDraft, entry: Entry) -> None:
    """For a label that stands for the whole permanent load; but a load that is too small for that has it added."""
    if draft.has("add_self_weight"):
        return
    b, overhang = draft.number("b"), max(draft.number("flange_b") - draft.number("b"), 0)
    weight = UNIT_WEIGHT * (b * draft.number("h") + overhang * draft.number("flange_t"))
    light = not find_field(entry.label) and abs(draft.number("w_permanent")) < _LIGHTEST_CONCRETE * weight
    draft.entries["add_self_weight"] = entry.holding("yes" if light else "no")
    said = (
        "is less than the member weighs, so the self-weight is added"
        if light
        else "is taken to include the self-weight"
    )
    draft.notes.append(f"{entry.label} {said}")
