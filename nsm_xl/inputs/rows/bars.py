"""Writes the notation of bars out as counts, diameters and spacings."""

from __future__ import annotations

from ...algebra.phrases import Phrase, mm
from ..notation import WrittenBars, parse_bars
from ..units import same_unit
from .draft import Entry, RowDraft

# The fields of the count, the diameter and the spacing of each kind of bars. Any of them may hold the whole notation.
_KINDS = (
    ("n_steel", "d_steel", "s_steel"),
    ("n_steel2", "d_steel2", ""),
    ("n_top", "d_top", ""),
    ("", "d_link", "s_link"),
    ("n_nsm", "d_nsm", "s_nsm"),
)
KIND_OF = {name: kind for kind in _KINDS for name in kind if name}
NO_BARS = ("none", "nil", "n/a", "no")
_LEAST_GAP = 25.0  # mm between two layers


def _values(bars: WrittenBars, kind: tuple[str, str, str], width: float) -> dict[str, float]:
    count, diameter, spacing = kind
    given = {count: bars.count, diameter: bars.diameter}
    if spacing:
        given |= {spacing: bars.spacing, "n_legs": bars.legs if spacing == "s_link" else None}
    elif bars.spacing and not bars.count:
        given[count] = width // bars.spacing
    return {name: float(value) for name, value in given.items() if name and value is not None}


def _written_out(draft: RowDraft, name: str, entry: Entry) -> tuple[list[WrittenBars], dict[str, float]]:
    if not entry.is_worded:
        return [], {}
    depth = draft.entries.get("h")
    in_us_units = draft.value("design_code") == "ACI" or bool(depth and same_unit(depth.own_unit or depth.unit, "in"))
    terms = parse_bars(str(entry.cell), entry.unit, in_us_units)
    if not terms:
        return [], {}
    if len(terms) > (2 if KIND_OF[name] is _KINDS[0] else 1):
        raise ValueError(f'"{entry.cell}" has too many sizes: the tension bars may have two, and other bars one')
    if len(terms) == 2 and not (terms[0].count and terms[1].count):
        raise ValueError(f'"{entry.cell}" needs a count for each size, as in 3H25+2H20')
    values = _values(terms[0], KIND_OF[name], draft.number("b"))
    return terms, values | (_values(terms[1], _KINDS[1], 0) if terms[1:] else {})


def put_bars(draft: RowDraft, name: str, entry: Entry) -> bool:
    """Put in the fields for which a cell stands, if it is in the notation of bars. A ValueError changes nothing."""
    terms, values = _written_out(draft, name, entry)
    if not terms:
        return False
    for other, value in values.items():
        entry.holding(value).read_as(other)
        there = draft.entries.get(other)
        if there and draft.has(other) and there.cell != entry.cell and abs(draft.number(other) - value) > 0.05:
            raise ValueError(f'"{entry.cell}" means {other} = {value:g}, but {there.label} is "{there.cell}"')
    draft.entries.pop(name, None)
    draft.entries |= {other: entry.holding(value) for other, value in values.items()}
    draft.say(entry, values)
    if "d_link" in values and terms[0].count:
        draft.notes.append(f"The count {terms[0].count} of the links is not taken for their legs, which n_legs gives")
    if "d_steel" in values and terms[0].mark == "R" and not draft.has("bar_surface"):
        draft.entries["bar_surface"] = entry.holding("plain")
        draft.notes.append("R bars are taken as plain")
    return True


def second_layer(c_1: float, d_1: float, d_2: float) -> float:
    """From a face to the centre of a second layer of bars, at the least clear gap from the first."""
    return round(c_1 + d_1 / 2 + max(d_1, d_2, _LEAST_GAP) + d_2 / 2, 6)


def place_second_layer(draft: RowDraft) -> None:
    """Notation does not say where a second size lies. A layer further in is the cautious reading."""
    second = draft.entries.get("d_steel2")
    if not second or draft.has("c_steel2") or "n_steel" not in draft.entries:
        return
    d_1, d_2, cover = draft.number("d_steel"), draft.number("d_steel2"), draft.number("clear_cover")
    c_1 = draft.number("c_steel") or (cover and cover + draft.number("d_link") + d_1 / 2)
    from_notation = draft.entries.get("n_steel2", second).label == second.label
    if from_notation and c_1 and d_1 and d_2:
        c_2 = second_layer(c_1, d_1, d_2)
        gap = c_2 - c_1 - (d_1 + d_2) / 2
        draft.entries["c_steel2"] = second.holding(c_2)
        layer = Phrase("The second bars are taken as a layer of their own with a clear gap of ", mm(gap))
        draft.notes.append(Phrase(layer, ", so c_steel2 = ", mm(c_2), "; give c_steel2 if they lie elsewhere"))
