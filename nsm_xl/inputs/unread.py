"""What to say of a row's cells that were not read, and which of them may be loads."""

from __future__ import annotations

import re
from collections.abc import Collection

from .reader import Reader

NOT_COVERED = re.compile(
    r"(?<![a-z])(wind|axial|uplift|upward|seismic|earthquake|prestress|N_?(Ed|u|sd))(?![a-z])", re.I
)
"""Actions that no check covers."""

_SLIP = re.compile(r"[wqgPM]\d*_(liv|dea|perm|imp|LL|DL|SDL)[a-z]*")
_POINT_LOAD = re.compile(r"(point|concentrated|conc\.?)[ _]loads?[ _]?\d?", re.I)
_IN_FORCE = re.compile(r"(?<![a-z])(kN|kPa|kips?|[kp][ls]f|lbs?)(?![a-z])", re.I)
_IN_MOMENT_OR_MASS = re.compile(r"(?<![a-z])(kNm|k-?ft|kg|tonnes?|tons?)(?![a-z])", re.I)
_LOAD = re.compile(
    r"(?i:(?<![a-z])(loads?|loading|udl|snow|wind|partitions?|cladding|screed|services|surcharge|imposed|live|dead"
    r"|walls?|plant|equipment|crane|ceiling|traffic|tank|blockwork|axial)"
    r"(?![a-z]))|(?<![A-Za-z])(S?[DLW]L|P[DLGQ\d]?|[GQ][k\d]|N_?(Ed|u))(?![A-Za-z])"
)
_NO_LOAD = re.compile(
    r"(?i:capacit|resist|strength|reaction|allowable|test|measured|case|combination|factor\b|width|thick|\bmm\b)|Rd|φ"
)


def may_be_loads(unread: Collection[str]) -> list[str]:
    """Those labels that name a load or have the unit of one, and the figures that have no label."""

    def may_be(text: str) -> bool:
        if "with no label" in text:
            return bool(re.match(r'"[-+\d.,]*[1-9]', text))
        return not _NO_LOAD.search(text) and any(each.search(text) for each in (_IN_FORCE, _IN_MOMENT_OR_MASS, _LOAD))

    return list(filter(may_be, unread))


def not_read_note(unread: Collection[str]) -> list[str]:
    return [f"Given but not read: {', '.join(unread)}"] if unread else []


def load_warning(unread: Collection[str]) -> list[str]:
    """For a verdict, which such a cell may overturn."""
    loads = [
        re.sub(r" \((did you mean|could be|as |is |each |\w+ is given|\"|has |must ).*", "", each)
        for each in may_be_loads(unread)
    ]
    if not loads:
        return []
    they, are = ("may be loads. They", "are") if loads[1:] else ("may be a load. It", "is")
    return [f"{', '.join(loads)} {they} {are} in no check, so do not sign until the loads that are read allow for that"]


def refuse_lost_loads(reader: Reader, live: Collection[str]) -> None:
    """Under a code, a cell that is surely meant for a load is not the user's own. `live` names the live loads."""
    for label in (text.partition(" (")[0] for text in reader.unread):
        if _SLIP.fullmatch(label):
            cause = "looks like a load, but is no field; give it its field's name, or another if it is no load"
            reader.refuse(f'"{label}"', cause)
        elif _POINT_LOAD.fullmatch(label) and not reader.values.keys() & {"P1_at", "P2_at"}:
            cause = "could be P1_permanent, P1_dead or P1_live; give it one of those names, with P1_at"
            reader.refuse(f'"{label}"', cause)
    if live and not any(map(reader.is_filled, live)) and (loads := list(filter(_IN_FORCE.search, reader.unread))):
        name = "M_live" if reader.values.get("member_type") == "section" else "w_live"
        reader.refuse(name, f'is not given, and "{loads[0]}" is not read; name the loads, or give 0 if there is none')


def refuse_uncovered(reader: Reader) -> None:
    """A member that is checked from its loads must have no others."""
    for text in reader.unread:
        if word := NOT_COVERED.search(label := text.partition(" (")[0]):
            reader.refuse(f'"{label}"', f"looks like {word[0]} load, which these checks do not cover")
