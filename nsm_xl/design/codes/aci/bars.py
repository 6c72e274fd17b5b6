"""ACI 318-19, 9.7.3 and 25.4: how far a bar must run."""

from __future__ import annotations

import numpy as np

from ....algebra.symbolic import Values, equation, may_be, named, step, where
from ....mechanics.sources import ACI318, OURS
from ....model.beam import Bars

LAP = 1.3
"""A lap of class B over l_d."""
_FACTORS = f"{ACI318} 25.4.2.5"


@equation("l_c", "mm", "Length past where a bar is needed", f"{ACI318} 9.7.3.3")
def run_on(d: Values, size: Values) -> Values:
    return np.maximum(d, 12 * size)


def casting_factor(top: Values, d: Values) -> Values:
    return named(where(top & (d > 300), 1.3, 1), "ψ_t", "", "Factor for top bars", _FACTORS)


@equation("ψ_g", "", "Factor for the grade", _FACTORS)
def grade_factor(f_y: Values) -> Values:
    return where(f_y > 560, 1.3, where(f_y > 425, 1.15, 1))


def has_room(layer: Bars, width: Values, slab: Values, size: Values, stirrups: Values) -> Values:
    """Whether the bars have the cover and spacing of the table's first row. `stirrups` is whether there are enough."""
    cover = step(layer.c - layer.d / 2, "c_cl", "mm", "Clear cover to the bars")
    centres = where(slab | (layer.n - 2 < 0), width / layer.n, (width - 2 * layer.c) / (layer.n - 1))
    gap = step(centres - layer.d, "s_b", "mm", "Clear spacing of the bars")
    return (cover >= size) & ((gap >= 2 * size) | (stirrups & (gap >= size)))


def development_length(
    size: Values, f_y: Values, f_c: Values, psi_t: Values, psi_g: Values, roomy: Values, plain: Values
) -> Values:
    """Of straight, uncoated bars. Plain ones, which the code lacks, get twice that."""
    row = where(roomy, where(size < 19.5, 2.1, 1.7), where(size < 19.5, 1.4, 1.1))
    length = f_y * psi_t * psi_g * size / (row * np.minimum(np.sqrt(f_c), 8.3))
    source = f"{ACI318} 25.4.2.3; if plain: {OURS}" if may_be(plain) else f"{ACI318} 25.4.2.3"
    return step(np.maximum(where(plain, 2 * length, length), 300), "l_d", "mm", "Development length of a bar", source)


@equation("V_b,lim", "kN", "Its limit, if they stop in tension", f"{ACI318} 9.7.3.5 (a)")
def shear_at_a_stop(strength: Values) -> Values:
    """The first of the three ways in which a bar may stop in a tension zone."""
    return 2 / 3 * strength


def least_lap(l_d_smaller: Values, l_d_larger: Values) -> Values:
    """Of two sizes of bar. 25.5.2."""
    return np.maximum(LAP * l_d_smaller, l_d_larger)
