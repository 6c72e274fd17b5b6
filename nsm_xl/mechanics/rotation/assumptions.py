"""What a researcher may put in place of the thesis's laws. A design never sees them."""

from __future__ import annotations

from dataclasses import dataclass

from ..bond.tables import TableBond
from ..cracking import CRUSHING_STRAIN


@dataclass(frozen=True)
class Assumptions:
    """Under the names of their fields. None leaves a bond law, or the sheet's peak bond stress, as the thesis has it.

    `steel_hardening` is the slope after yield (MPa). One much steeper than the default breaks a bar far too early.
    """

    steel_hardening: float = 250.0
    crushing_strain: float = CRUSHING_STRAIN
    steel_law: TableBond | None = None
    nsm_law: TableBond | None = None
    eb_law: TableBond | None = None
    eb_bond: float | None = None
    crack_model: str = "single"


THESIS = Assumptions()
