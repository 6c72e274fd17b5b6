"""The three bases of design: what each calculates, says of itself, and leaves unchecked."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass

from ...algebra.symbolic import Values
from ...mechanics.beam import Beam
from ...model.basis import Basis
from ..calculation import Calculation
from . import aci, eurocode, research

NEVER_CHECKED = (
    "fire, fatigue, seismic action, axial force, torsion, punching, the supports and the rest of the structure"
)


@dataclass(frozen=True)
class Method:
    title: str
    design: Callable[[Beam, Basis], Calculation]
    not_checked: str
    trial: Callable[[Beam, Basis], Calculation] | None = None
    """The same design, which may stop where it is sure to fail."""


METHODS = {
    "EC2": Method(
        "Eurocode 2 (EN 1992-1-1:2004), with the FRP's limits after ACI 440.2R-17",
        eurocode.design,
        f"{NEVER_CHECKED}, the laps of the bars and their anchorage at the supports, the least steel, and shrinkage",
        functools.partial(eurocode.design, trial=True),
    ),
    "ACI": Method(
        "ACI 440.2R-17, with ACI 318-19",
        aci.design,
        f"{NEVER_CHECKED}, the laps of the bars and their development at the supports, the least steel, "
        "deep-beam action under a load near a support, and crack control",
        functools.partial(aci.design, trial=True),
    ),
    "research": Method(
        "the research models of Shukri (2019), with partial factors that belong to no code",
        research.design,
        f"shear, {NEVER_CHECKED.replace('fatigue,', 'fatigue, deflection,')}",
    ),
}


def calculate(typed: Beam, basis: Basis) -> Calculation:
    """The calculation on a member's own basis, for inputs in N and mm, which may be symbols."""
    return (research.simulated_design if typed.has_sheet else METHODS[basis.design_code].design)(typed, basis)


def passes(typed: Beam, basis: Basis) -> Values:
    """Whether a member passes, where nothing else of its calculation is wanted."""
    trial = None if typed.has_sheet else METHODS[basis.design_code].trial
    return (trial or calculate)(typed, basis).passes
