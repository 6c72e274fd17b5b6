"""Under a code, a cell that is surely meant for a load is not the user's own."""

from __future__ import annotations

import re
from collections.abc import Collection

from .reader import Reader
from .unread import IN_FORCE, NOT_COVERED, Unread

_SLIP = re.compile(r"[wqgPM]\d*_(liv|dea|perm|imp|LL|DL|SDL)[a-z]*")
_POINT_LOAD = re.compile(r"(point|concentrated|conc\.?)[ _]loads?[ _]?\d?", re.I)


def _loads(reader: Reader) -> list[Unread]:
    return [each for each in reader.unread if isinstance(each, Unread) and each.matters]


def refuse_lost_loads(reader: Reader, live: Collection[str]) -> None:
    """`live` names the fields of which one must be filled if another load is not read."""
    for label in (each.label.partition(" (")[0] for each in _loads(reader)):
        if _SLIP.fullmatch(label):
            cause = "looks like a load, but is no field; give it its field's name, or another if it is no load"
            reader.refuse(f'"{label}"', cause)
        elif _POINT_LOAD.fullmatch(label) and not reader.values.keys() & {"P1_at", "P2_at"}:
            cause = "could be P1_permanent, P1_dead or P1_live; give it one of those names, with P1_at"
            reader.refuse(f'"{label}"', cause)
    if live and not any(map(reader.is_filled, live)) and (loads := list(filter(IN_FORCE.search, reader.unread))):
        name = "M_live" if reader.values.get("member_type") == "section" else "w_live"
        reader.refuse(name, f'is not given, and "{loads[0]}" is not read; name the loads, or give 0 if there is none')


def refuse_uncovered(reader: Reader) -> None:
    """A member that is checked from its loads must have no others."""
    for each in _loads(reader):
        if each.is_load and (word := NOT_COVERED.search(each.label)):
            reader.refuse(f'"{each.label}"', f"looks like {word[0]} load, which these checks do not cover")
