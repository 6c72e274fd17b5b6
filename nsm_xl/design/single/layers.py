"""The outer of two layers of bars, and the lowest of stacked side grooves: more strained than their centroids."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import PI, Values, given, may_be, step, where
from ...mechanics.sources import OURS
from ..checks import Check, worst_of
from ..codes.nsm.frp import Frp
from ..codes.nsm.grooves import side_pitch
from .design import SpanDesign


class OuterLayer:
    """It `applies` if the layers are apart. `d` is its depth, or else that of all the steel."""

    def __init__(self, m: SpanDesign) -> None:
        self.m, typed, first = m, m.typed, m.beam.first_layer
        assert first
        self.applies = given(typed.n_steel2) & ((typed.c_steel2 - first.c) ** 2 - 1 > 0)
        inner_is_second = typed.c_steel2 - first.c > 0
        depth = typed.h - where(inner_is_second, first.c, typed.c_steel2)
        self.d = where(self.applies, step(depth, "d_o", "mm", "Depth of the outer layer"), m.r.d)
        self.c_inner = where(inner_is_second, typed.c_steel2, first.c)
        self.area = PI * where(inner_is_second, first.n * first.d**2, typed.n_steel2 * typed.d_steel2**2) / 4

    def repeat(self, name: str, demand: Values) -> Check:
        """One of the member's checks, with the outer layer's demand."""
        return self.m.calc.check(name).again("outer layer", demand, self.applies)


def _lowest_side_groove(m: SpanDesign, frp: Frp) -> Check:
    """Bending with the lowest of a stack, and not its centre, at the FRP's limit. The force that is lost has a lever
    arm of less than d_f, so this errs safely."""
    beam, r, flexure = m.beam, m.r, m.calc.check("flexure")
    x, _, _, eps_f = m.calc.drawn["strains"]
    below = (np.floor((beam.n_nsm + 1) / 2) - 1) / 2 * side_pitch(beam)
    lowest = step(r.d_f + below, "d_fo", "mm", "Depth of the lowest side groove", OURS)
    held = step(frp.eps_fd * (r.d_f - x) / (lowest - x), "ε_fo", "", "Centre's strain with that at its limit", OURS)
    left = flexure.limit - r.A_f * beam.Ef * np.maximum(eps_f - held, 0) * r.d_f
    left = step(left, "M_Rfo", "kN·m", "Least capacity at that strain", OURS)
    stacked = (beam.nsm_position == "side") & (beam.n_nsm > 2) & (eps_f > 0)
    return replace(flexure, name="outer_layer", title="Bending, lowest side groove", limit=left, applies=stacked)


def check_outermost(m: SpanDesign, frp: Frp | None, repeated: list[Check]) -> None:
    """`repeated` are the checks of the outer layer of bars."""
    stack = [_lowest_side_groove(m, frp)] if frp and may_be(m.beam.nsm_position == "side") else []
    mend = ("the outermost bars or NSM are strained more than their centroid; add FRP, or prop the member",)
    m.calc.add(worst_of("outer_layer", "Outermost bars or NSM", "u_o", [*repeated, *stack], mend))
