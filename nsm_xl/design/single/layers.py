"""The outer of two layers of bars, and the lowest of stacked side grooves: more strained than their centroids."""

from __future__ import annotations

from dataclasses import replace

from ...algebra.symbolic import PI, Values, given, may_be, step, where
from ...mechanics.beam import sound_share
from ..advice import OUTERMOST
from ..checks import Check, worst_of
from ..codes.nsm.frp import Frp
from ..codes.nsm.grooves import side_pitch
from ..codes.nsm.stack import stacked_capacity
from .design import SpanDesign


class OuterLayer:
    """It `applies` if the layers are apart. `d` is its depth, or else that of all the steel."""

    def __init__(self, m: SpanDesign) -> None:
        self.m, typed, first = m, m.typed, m.beam.first_layer
        assert first
        self.applies = given(typed.n_steel2) & ((typed.c_steel2 - first.c) ** 2 - 1 > 0)
        inner_is_second = typed.c_steel2 - first.c > 0
        depth = typed.h - where(inner_is_second, first.c, typed.c_steel2)
        self.d = where(self.applies, step(depth, "d_o", "mm", "Depth of the outer layer"), m.section.d)
        self.c_inner = where(inner_is_second, typed.c_steel2, first.c)
        squares = where(inner_is_second, first.n * first.d**2, typed.n_steel2 * typed.d_steel2**2)
        self.area = sound_share(typed) * PI * squares / 4

    def repeat(self, name: str, demand: Values) -> Check:
        """One of the member's checks, with the outer layer's demand."""
        return self.m.check(name).again("outer layer", demand, self.applies)


def _lowest_side_groove(m: SpanDesign, frp: Frp) -> Check:
    """Bending with the lowest of a stack, and not its centre, at the FRP's limit."""
    beam, flexure, strains = m.beam, m.check("flexure"), m.found.strains
    assert strains
    (layer,), (eps_f,) = m.section.frp, strains.frp
    left = stacked_capacity(flexure.limit, layer, beam.n_nsm, side_pitch(beam), strains.x, eps_f, frp.eps_fd)
    stacked = (beam.nsm_position == "side") & (beam.n_nsm > 2) & (eps_f > 0)
    return replace(flexure, name="outer_layer", title="Bending, lowest side groove", limit=left, applies=stacked)


def check_outermost(m: SpanDesign, frp: Frp | None, repeated: list[Check]) -> None:
    """`repeated` are the checks of the outer layer of bars."""
    stack = [_lowest_side_groove(m, frp)] if frp and may_be(m.beam.nsm_position == "side") else []
    m.add(worst_of("outer_layer", "u_o", [*repeated, *stack], OUTERMOST))
