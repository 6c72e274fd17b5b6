"""The compression zone of a rectangle or a T in the closed-form checks: a triangle of stress, or a block."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...algebra.symbolic import Values, equation, solved, where
from ...model.beam import Outline
from ..sources import S19


@equation("x", "mm", "Neutral axis", f"{S19}, Eqs. 22, 34")
def elastic_axis(beam: Outline, a_2: Values, layers: Sequence[tuple[Values, Values]]) -> Values:
    """x, from a_2 x² = Σ a (d − x) over the layers' stiffnesses a and depths d.

    a_2 is for the compression face's width. Below the flange, the concrete beside the web is taken away.
    """
    total, first = sum(a for a, _ in layers), sum(a * d for a, d in layers)
    b, b_c, h_c = beam.b, beam.flange_b, beam.flange_t
    in_web = is_flanged(beam) and a_2 * h_c**2 + total * h_c < first
    p, q = total / (2 * a_2), first / a_2
    p = where(in_web, b_c / b * p + (b_c / b - 1) * h_c, p)
    q = where(in_web, b_c / b * q + (b_c / b - 1) * h_c**2, q)

    def balance(x: Values) -> tuple[Values, Values]:
        pressed = where(in_web, a_2 * (x**2 - (1 - b / b_c) * (x - h_c) ** 2), a_2 * x**2)
        return pressed, sum(a * (d - x) for a, d in layers)

    return solved(np.sqrt(p**2 + q) - p, balance)


def is_flanged(beam: Outline) -> bool:
    """False where the compression face is known to be the web's."""
    return beam.flange_b is not beam.b


@equation("y", "mm", "Centre of compression")
def triangle_centre(beam: Outline, x: Values) -> Values:
    b_c, h_c = beam.flange_b, beam.flange_t
    missing = (b_c - beam.b) * (x - h_c) ** 2
    return where(
        is_flanged(beam) and x > h_c, (b_c * x**3 - missing * (x + 2 * h_c)) / (3 * (b_c * x**2 - missing)), x / 3
    )


def block_area(beam: Outline, depth: Values) -> Values:
    """Area (mm²) of the section down to a depth."""
    return where(
        is_flanged(beam) and depth > beam.flange_t,
        (beam.flange_b - beam.b) * beam.flange_t + beam.b * depth,
        beam.flange_b * depth,
    )


@equation("y", "mm", "Top face to the block's centre")
def block_centre(beam: Outline, depth: Values) -> Values:
    overhang, web = (beam.flange_b - beam.b) * beam.flange_t, beam.b * depth
    return where(
        is_flanged(beam) and depth > beam.flange_t,
        (overhang * beam.flange_t + web * depth) / (2 * (overhang + web)),
        depth / 2,
    )
