"""Every worksheet function, by name."""

from __future__ import annotations

from ..errors import InputError
from ..inputs.cells import as_text
from ..inputs.field import Field
from .chapters.aci import ACI_SECTION
from .chapters.along import ALONG
from .chapters.bars import INTERACTION, RECYCLED
from .chapters.cracks import CRACKS
from .chapters.grooves import GROOVES
from .chapters.joints import JOINTS
from .chapters.members import MEMBERS
from .chapters.records import RECORDS
from .chapters.sections import SECTIONS
from .chapters.simulations import SIMULATIONS
from .chapters.strips import STRIPS
from .function import Answer, Argument, Chapter, Function, Kind, Range

_WORKING = (
    MEMBERS,
    ALONG,
    STRIPS,
    CRACKS,
    SECTIONS,
    SIMULATIONS,
    ACI_SECTION,
    RECYCLED,
    RECORDS,
    JOINTS,
    INTERACTION,
    GROOVES,
)
_EXPLAINED = {function.name: function for chapter in _WORKING for function in chapter.functions}


def find(name: object) -> Function:
    """The function that NSM_EXPLAIN is asked about, with or without its NSM_ and in any case."""
    key = "NSM_" + as_text(name).upper().lstrip("=").rstrip("()").removeprefix("NSM_")
    if key not in _EXPLAINED:
        import difflib

        likely = "".join(f"; did you mean {near}?" for near in difflib.get_close_matches(key, _EXPLAINED, 1))
        raise InputError("function_name", f'"{as_text(name)[:40]}" is not an NSM function{likely}')
    return _EXPLAINED[key]


EXPLAIN = Function(
    "NSM_EXPLAIN",
    "Says why an NSM function gives an error, or which of its inputs lie outside the tested range.",
    '"OK" or the reasons',
    (
        Argument(Field("function_name", 'Name of the function, in quotes, such as "NSM_BOND_STRENGTH"', text=True)),
        *(
            Argument(Range(f"arg_{number}", f"That function's argument {number}"), optional=True)
            for number in range(1, 1 + max(len(function.arguments) for function in _EXPLAINED.values()))
        ),
    ),
    Kind.WORD,
    Answer,
)
_HELP = Chapter("Help")
_HELP.functions.append(EXPLAIN)

CHAPTERS = (*_WORKING, _HELP)
FUNCTIONS = {**_EXPLAINED, EXPLAIN.name: EXPLAIN}
