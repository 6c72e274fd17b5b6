"""The fields of a member, the same in a sheet, a formula and a file, and the lists that derive from them."""

from __future__ import annotations

from ..field import Field, TableKind
from ..notation import bar_size
from .along import ALONG, COMBINATIONS, PROPOSING, SUPPORTS
from .beam import CONCRETE, MEMBER, STEEL
from .design import ACI_OPTIONS, CODE, CODE_FACTORS, ENDS, FACTORS, LINKS, TITLE_BLOCK
from .laws import LAWS
from .loads import LINE_LOADS, LOADS, MOMENTS, POINT_LOADS
from .strengthening import NSM, QUANTITIES, SHEET, SIMULATION

__all__ = ["ACI_OPTIONS", "CODE_FACTORS", "FACTORS", "LINE_LOADS", "LOADS", "POINT_LOADS", "QUANTITIES", "TITLE_BLOCK"]


def _by_group(*fields: Field) -> dict[str, tuple[Field, ...]]:
    return {title: tuple(f for f in fields if f.group == title) for title in dict.fromkeys(f.group for f in fields)}


GROUPS = _by_group(*MEMBER, *CONCRETE, *STEEL, *NSM, *SHEET, *SIMULATION)
"""Those of `Beam`, which a simulation reads."""

DESIGN_GROUPS = _by_group(
    *(*CODE, *LOADS, *LINE_LOADS, *POINT_LOADS, *MOMENTS, *LINKS, *ENDS, *SUPPORTS),
    *(*FACTORS, *CODE_FACTORS, *ACI_OPTIONS, *ALONG, *COMBINATIONS, *PROPOSING, *QUANTITIES, *TITLE_BLOCK),
)
"""Those of `Basis`, of the quantities, and of the title block."""

LAW_GROUPS = _by_group(*LAWS)
"""Those of the simulation's `Assumptions`."""

LAW_FIELDS = {field.name: field for field in LAWS}
BEAM_FIELDS = {field.name: field for group in GROUPS.values() for field in group}
ALL_FIELDS = BEAM_FIELDS | LAW_FIELDS | {field.name: field for group in DESIGN_GROUPS.values() for field in group}
MEMBERS = TableKind("Members", tuple(ALL_FIELDS.values()), "members?|beams")

DIAMETERS = frozenset(name for name, field in ALL_FIELDS.items() if field.notation is bar_size)
SIGNED = frozenset(name for name, field in ALL_FIELDS.items() if field.unit in ("kN", "kN/m", "kN·m")) - {
    "M_end",
    "w_snow",
}
"""An analysis gives hogging a minus sign, which these may lose. That of M_end could mean either sense."""
