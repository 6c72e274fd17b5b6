"""What a design adds to a beam: its later loads, its links, its ends, and the factors and limits."""

from __future__ import annotations

from dataclasses import dataclass

from ..algebra.symbolic import Values, given, otherwise, where
from .beam import NONE, Part


@dataclass(frozen=True)
class SpanPoint:
    """A point load of a row. `forces` are those there before strengthening, added afterwards, and live."""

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


@dataclass(frozen=True, kw_only=True)
class SpanLoads(Part):
    """What comes on to a single span after it is strengthened, and its two point loads."""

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

    @property
    def points(self) -> tuple[SpanPoint, SpanPoint]:
        return (
            SpanPoint("P1", self.P1_at, (self.P1_permanent, self.P1_dead, self.P1_live)),
            SpanPoint("P2", self.P2_at, (self.P2_permanent, self.P2_dead, self.P2_live)),
        )


@dataclass(frozen=True, kw_only=True)
class GivenForces(Part):
    """At one section, from the user's own analysis."""

    M_dead: Values = NONE
    M_live: Values = NONE
    M_Ed: Values = NONE
    V_Ed: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Links(Part):
    """With no `d_link` there are none."""

    d_link: Values = NONE
    s_link: Values = NONE
    n_legs: Values = 2.0
    fyw: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Stops(Part):
    """Where the NSM and the bars of a single span or a section end."""

    nsm_length: Values = NONE
    M_end: Values = NONE
    steel_at_end: Values = NONE
    curtail_end: Values = NONE
    curtail_length: Values = NONE
    support_width: Values = NONE
    end_anchor: Values = "no"
    bar_surface: Values = "ribbed"


@dataclass(frozen=True, kw_only=True)
class LoadFactors(Part):
    gamma_G: Values = 1.35
    gamma_Q: Values = 1.5
    sustained_live: Values = "no"
    psi_1: Values = NONE
    psi_2: Values = NONE
    psi_0: Values = NONE
    psi_0_snow: Values = 0.5
    psi_1_snow: Values = 0.2
    psi_2_snow: Values = 0.0
    xi: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Factors(Part):
    """On materials and models. The defaults are the usual values."""

    gamma_M: Values = 1.3
    gamma_sep: Values = 1.5
    gamma_b: Values = 1.5
    gamma_c: Values = 1.5
    gamma_s: Values = 1.15
    gamma_f: Values = 1.3
    alpha_cc: Values = 1.0
    alpha_cc_shear: Values = NONE
    creep: Values = 2.0


@dataclass(frozen=True, kw_only=True)
class Limits(Part):
    crack_limit: Values = 0.3
    deflection_limit: Values = NONE
    deflection_long_limit: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Fibres(Part):
    """What the FRP's design values depend on."""

    fibre: Values = NONE
    exposure: Values = "interior"
    efu: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Basis(SpanLoads, GivenForces, Links, Stops, LoadFactors, Factors, Limits, Fibres):
    design_code: str = "research"
    aci_check: Values = "yes"
    unloading: Values = 0.0
    simulated_capacity: Values = NONE


def usual_shares(sustained_live: Values) -> tuple[Values, Values]:
    """ψ_1 and ψ_2 of storage, and else of homes and offices. EN 1990, Table A1.1."""
    return where(sustained_live == "yes", 0.9, 0.5), where(sustained_live == "yes", 0.8, 0.3)
