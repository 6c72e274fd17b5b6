"""What acts at a station, in bending and in shear. Each field is an array of stations, or one station's symbol."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...algebra.symbolic import Values
from ...model.basis import Links
from ...model.beam import Part
from ...model.section import Section
from ..codes.eurocode.service import TensionFace
from ..codes.planes import Strains


class Bonded(NamedTuple):
    """A layer of NSM: which `run` it is, or -1 for none; the distance `u` from its nearer end; the force `q` that its
    bond passes per length; the area of a `piece`; and its limits. `stacked` side pieces are `pitch` apart."""

    run: Values
    u: Values
    q: Values
    piece: Values
    eps_fd: Values
    creep_limit: Values
    stacked: Values
    pitch: Values


class Outermost(NamedTuple):
    """The outer of two layers of bars that are `apart`: its depth and area, and the height of the inner one."""

    apart: Values
    d: Values
    area: Values
    c_inner: Values


@dataclass(frozen=True, kw_only=True)
class Cut(Part):
    """`M_Ed` and `M_A`, the moments with the FRP and without it, are shifted. `M_plain` is 0 where it is no resistance.

    A `peak` is one of the design envelope's. The service checks are made where it is `in_service`.
    """

    section: Section
    has_bars: Values
    face: TensionFace
    outermost: Outermost
    bonded: tuple[Bonded, ...]
    M_plain: Values
    M_i: Values
    M_Ed: Values
    M_A: Values
    M_k: Values
    M_qp: Values
    peak: Values
    in_service: Values


@dataclass(frozen=True, kw_only=True)
class WebCut(Part):
    """The section's steel is A_sl, of which `A_bars` is no NSM. `V_0` has no relief near a support, and `V_A` is the
    shear without the FRP. `V_f` is what strips carry, where the web is `stripped`."""

    section: Section
    A_bars: Values
    links: Links
    V_Ed: Values
    V_0: Values
    V_A: Values
    V_f: Values
    stripped: Values
    in_span: Values


class Resistance(NamedTuple):
    moment: Values
    strains: Strains
