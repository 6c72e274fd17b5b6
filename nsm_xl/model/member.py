"""A member along its length: its bars, links and runs of NSM. `row` names the input that each came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ..algebra.symbolic import given
from .basis import Basis, Fibres
from .beam import NONE, Beam, Product
from .forces import Forces
from .loads import Loading, Supports

Face: TypeAlias = Literal["bottom", "top"]
Position: TypeAlias = Literal["soffit", "top", "side", "web"]


@dataclass(frozen=True)
class BarRow:
    """Like bars, by number or by spacing, `c` from their face. `loss` is the share of their area that is gone.

    With no `start` or no `end`, they run to that end of the member and are anchored there.
    """

    face: Face
    diameter: float
    c: float
    n: float = NONE
    spacing: float = NONE
    start: float = NONE
    end: float = NONE
    loss: float = 0.0
    row: str = ""


@dataclass(frozen=True)
class LinkZone:
    diameter: float
    spacing: float
    legs: float
    start: float
    end: float
    row: str = ""


@dataclass(frozen=True)
class Run:
    """Like pieces of NSM, by number or by spacing or both.

    In the web, `spacing` is along the member, `angle` is to its axis in degrees, and `start` and `end` are the first
    and last strip at mid-height. A top run that passes a fixed end has the design moment `M_end` where it stops.
    """

    position: Position
    product: Product
    fibres: Fibres
    start: float
    end: float
    n: float = NONE
    spacing: float = NONE
    angle: float = NONE
    M_end: float = NONE
    row: str = ""


@dataclass(frozen=True)
class Member:
    """`beam` and `basis` are the row as it was typed, for its outline, materials, cover and factors.

    The row's own loads, bars and NSM have been put among `loading`, `bars` and `runs`. Its links, those of `basis`,
    apply wherever `links` has none.
    """

    beam: Beam
    basis: Basis
    supports: Supports
    loading: Loading
    bars: tuple[BarRow, ...]
    links: tuple[LinkZone, ...] = ()
    runs: tuple[Run, ...] = ()

    @property
    def forces(self) -> Forces | None:
        """Those from another program, if the member is not analysed here."""
        return self.loading.forces

    @property
    def is_slab(self) -> bool:
        """A strip of a slab has spacings and no counts, no flange, and is at least as wide as it is deep."""
        counted = any(given(each.n) for each in self.bars) or any(given(each.n) for each in self.runs)
        return not (counted or given(self.beam.flange_b)) and self.beam.b >= self.beam.h
