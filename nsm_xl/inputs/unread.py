"""What was not read, and whether it could matter. It could, unless it is known to be harmless."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Collection, Iterable
from typing import Self

from .cells import CellError, Unreadable, as_text
from .fields import ALL_FIELDS

NOT_COVERED = re.compile(
    r"(?<![a-z])(wind|axial|uplift|upward|seismic|earthquake|prestress|N_?(Ed|u|sd))(?![a-z])", re.I
)
"""Actions that no check covers."""

IN_FORCE = re.compile(r"(?<![a-z])(kN|kPa|kips?|[kp][ls]f|lbs?)(?![a-z])", re.I)
_IN_MOMENT_OR_MASS = re.compile(r"(?<![a-z])(kNm|k-?ft|kg|tonnes?|tons?)(?![a-z])", re.I)
_LOAD = re.compile(
    r"(?i:(?<![a-z])(loads?|loading|udl|snow|wind|partitions?|cladding|screed|services|finishes|surcharge|imposed|live"
    r"|dead|walls?|plant|equipment|crane|ceiling|traffic|tank|blockwork|axial|shear|moments?|forces?|torsion"
    r"|reactions?)"
    r"(?![a-z]))|(?<![A-Za-z])(S?[DLW]L|P[DLGQ\d]?|[GQ][k\d]|[NMVT]_?(?i:Ed|u|sd|max|ult))(?![A-Za-z])"
)
_OF_STRENGTH = re.compile(r"(?i:capacit|resist|strength|allowable|test|measured)|Rd|φ")
_NO_LOAD = re.compile(r"case|combination|factor\b|width|thick|\bmm\b|links?\b|span|connect|stud|reinf", re.I)
_HARMLESS = re.compile(
    r"(floor )?level|floor|store?y|grid( ?lines?)?|grids|revisions?|rev|issue|drawings?|dwg|sheet|page|item|row|index"
    r"|serial|ref(erence)?|id|mark|tag|location|zone|building|block|room|bay|phase|status|notes?|comments?|remarks?"
    r"|description|dated?|year|cost|client|engineer|author|photo|cover sheet|contents|title"
    r"|results?|verdicts?|tested by|source",
    re.I,
)
_FIGURE = re.compile(r"^\W*\d|^(?:[CHTRYØ#]|No\.? ?)\d", re.I)
_MOST_WARNED = 6


class Unread(str):
    """How something that was not read is named: its `label`, and an aside.

    It `matters` if it could bear on a verdict, and `is_load` if it has the unit or the name of a load or a force.
    """

    label: str
    matters: bool
    is_load: bool

    def __new__(cls, label: str, aside: str = "", matters: bool = True, is_load: bool = False) -> Self:
        unread = super().__new__(cls, f"{label} ({aside})" if aside else label)
        unread.label, unread.matters, unread.is_load = label, matters or is_load, is_load
        return unread


def is_harmless(label: str) -> bool:
    words = re.sub(r"[\W_]+", " ", re.sub(r"[(\[].*", "", label)).strip()
    return bool(_HARMLESS.fullmatch(re.sub(r"(?i)(?<=.) (no|nr|number|name|ref|id)$", "", words)))


def _some_field_takes(cell: object) -> bool:
    if isinstance(cell, CellError | Unreadable):
        return not str(cell) or isinstance(cell, CellError) or bool(_FIGURE.match(str(cell)))
    if not isinstance(cell, str) or _FIGURE.match(cell):
        return True
    for field in ALL_FIELDS.values() if len(cell) < 30 else ():
        with contextlib.suppress(ValueError):
            if field.choices and field.value(cell):
                return True
    return False


def _has_force(text: str) -> bool:
    return bool(IN_FORCE.search(text) or _IN_MOMENT_OR_MASS.search(text))


def unread_cell(label: str, cell: object, unit: str = "", aside: str = "", shown: str = "") -> Unread:
    """A filled cell under a label, which may be empty. It is named by `shown`, if not by its label."""
    text, label = as_text(cell), " ".join(label.split())
    sized = _has_force(f"{label} {unit}") or bool(re.search(r"\d", text) and _has_force(text))
    named = bool(_LOAD.search(label)) and not _NO_LOAD.search(label)
    is_load = (sized or named) and not _OF_STRENGTH.search(label) and bool(re.sub(r"^[0.,]+\D*$", "", text))
    matters = not is_harmless(label) and _some_field_takes(cell)
    return Unread(shown or label, aside, matters, is_load)


def _typed(unread: Iterable[str]) -> list[Unread]:
    """What has no label of its own, such as a table or a line of text, is judged by the user's words in it."""
    return [
        each if isinstance(each, Unread) else Unread(each, is_load=_has_force(each) and not _OF_STRENGTH.search(each))
        for each in unread
    ]


def lost_loads(unread: Iterable[str]) -> list[str]:
    return [each.label for each in _typed(unread) if each.is_load]


def not_read_note(unread: Collection[str]) -> list[str]:
    return [f"Given but not read: {', '.join(unread)}"] if unread else []


def unread_warnings(unread: Collection[str]) -> list[str]:
    """For a verdict, which what was not read may overturn."""
    loads, warnings = lost_loads(unread), []
    if loads:
        they, are = ("may be loads. They", "are") if loads[1:] else ("may be a load. It", "is")
        warnings.append(
            f"{', '.join(loads)} {they} {are} in no check, so do not sign until the loads that are read allow for that"
        )
    if others := [each.label for each in _typed(unread) if each.matters and not each.is_load]:
        listed = ", ".join([*others[:_MOST_WARNED], "and more"] if others[_MOST_WARNED:] else others)
        warnings.append(f"{listed} may bear on the verdict; if not, delete it or add (own) to its label")
    return warnings
