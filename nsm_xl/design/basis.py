"""What a design adds to a beam: its later loads, its links, its ends, and the factors and limits."""

from __future__ import annotations

from dataclasses import dataclass

from ..algebra.symbolic import Values, given, otherwise, where
from ..mechanics.beam import NONE


@dataclass(frozen=True)
class PointLoad:
    """`forces` are those there before strengthening, added afterwards, and live."""

    name: str
    at: Values
    forces: tuple[Values, Values, Values]

    @property
    def given(self) -> Values:
        before, dead, live = map(given, self.forces)
        return before | dead | live

    @property
    def total(self) -> Values:
        return sum(otherwise(force, 0.0) for force in self.forces)

    @property
    def is_loaded(self) -> Values:
        return self.total > 0


@dataclass(frozen=True)
class Basis:
    """Under the names of the public fields, in N and mm. NaN marks a field that was left out."""

    design_code: str = "research"
    dead_load: Values = NONE
    live_load: Values = NONE
    w_dead: Values = NONE
    w_live: Values = NONE
    P1_permanent: Values = NONE
    P1_dead: Values = NONE
    P1_live: Values = NONE
    P1_at: Values = NONE
    P2_permanent: Values = NONE
    P2_dead: Values = NONE
    P2_live: Values = NONE
    P2_at: Values = NONE
    M_dead: Values = NONE
    M_live: Values = NONE
    M_Ed: Values = NONE
    V_Ed: Values = NONE
    s_link: Values = NONE
    n_legs: Values = 2.0
    fyw: Values = NONE
    nsm_length: Values = NONE
    M_end: Values = NONE
    steel_at_end: Values = NONE
    curtail_end: Values = NONE
    curtail_length: Values = NONE
    bar_surface: Values = "ribbed"
    gamma_G: Values = 1.35
    gamma_Q: Values = 1.5
    gamma_M: Values = 1.3
    gamma_sep: Values = 1.5
    gamma_b: Values = 1.5
    gamma_c: Values = 1.5
    gamma_s: Values = 1.15
    gamma_f: Values = 1.3
    alpha_cc: Values = 1.0
    creep: Values = 2.0
    sustained_live: Values = "no"
    psi_1: Values = NONE
    psi_2: Values = NONE
    crack_limit: Values = 0.3
    deflection_limit: Values = NONE
    deflection_long_limit: Values = NONE
    aci_check: Values = "yes"
    fibre: Values = NONE
    exposure: Values = "interior"
    efu: Values = NONE
    simulated_capacity: Values = NONE

    @property
    def points(self) -> tuple[PointLoad, PointLoad]:
        return (
            PointLoad("P1", self.P1_at, (self.P1_permanent, self.P1_dead, self.P1_live)),
            PointLoad("P2", self.P2_at, (self.P2_permanent, self.P2_dead, self.P2_live)),
        )


def usual_shares(sustained_live: Values) -> tuple[Values, Values]:
    """ψ_1 and ψ_2 of storage, and else of homes and offices. EN 1990, Table A1.1."""
    return where(sustained_live == "yes", 0.9, 0.5), where(sustained_live == "yes", 0.8, 0.3)
