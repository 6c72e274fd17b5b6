"""The section of a beam that has been arranged."""

from __future__ import annotations

from ..algebra.symbolic import PI, Values, step, where
from ..mechanics import cracking
from ..model.beam import Beam
from ..model.section import HOGGING, SAGGING, Layer, Section


def section_of(beam: Beam) -> tuple[Section, Values]:
    """With the area of one piece of its NSM. The NSM is at the tension face, so it tells the sign."""
    steel = Layer(beam.A_s, step(beam.h - beam.c_steel, "d", "mm", "Effective depth"), beam.Es)
    bare = Section(
        b=beam.b,
        h=beam.h,
        flange_b=beam.flange_b,
        flange_t=beam.flange_t,
        sign=where(beam.nsm_position == "top", HOGGING, SAGGING),
        fc=beam.fc,
        fy=beam.fy,
        steel=steel,
        opposite=Layer(beam.n_top * PI * beam.d_top**2 / 4, beam.c_top, beam.Es),
    )
    if not beam.has_nsm:
        return bare, 0.0
    d_f = step(beam.h - beam.c_nsm, "d_f", "mm", "Depth of the FRP")
    piece = cracking.nsm_area(beam)
    return bare.but(frp=(Layer(step(beam.n_nsm * piece, "A_ft", "mm²", "Area of all the FRP"), d_f, beam.Ef),)), piece
