"""EN 1992-1-1:2004, 8.4: the anchorage of a straight bar."""

from __future__ import annotations

import numpy as np

from ....algebra.symbolic import Values, equation, may_be, step, where
from ....mechanics.sources import EC2, OURS

LAP = 1.5
"""A lap over l_bd, where all the bars are lapped at one place. Table 8.3."""


def has_poor_bond(top: Values, h: Values) -> Values:
    return top & (h > 250)


def bond_stress(size: Values, poor: Values, plain: Values, f_ctm: Values, gamma_c: Values) -> Values:
    """The code has no plain bars; they are given half the bond."""
    by_size = np.minimum((132 - size) / 100, 1)
    eta = step(where(poor, 0.7 * by_size, by_size), "η_b", "", "Factors on bond, for position and size", f"{EC2} 8.4.2")
    bond = 2.25 * eta * 0.7 * f_ctm / gamma_c
    source = f"{EC2} 8.4.2; if plain: {OURS}" if may_be(plain) else f"{EC2} 8.4.2"
    return step(where(plain, bond / 2, bond), "f_bd", "MPa", "Design bond stress", source)


@equation("l_bd", "mm", "Anchorage length of a straight bar", f"{EC2} 8.4.3")
def anchorage_length(size: Values, f_yd: Values, f_bd: Values) -> Values:
    return size * f_yd / (4 * f_bd)


@equation("l_b,min", "mm", "Least anchorage length", f"{EC2} 8.4.4 (8.6)")
def least_anchorage(size: Values, l_bd: Values) -> Values:
    return np.maximum(np.maximum(0.3 * l_bd, 10 * size), 100)


def least_lap(size: Values, l_bd: Values) -> Values:
    """8.7.3 (8.11)."""
    return np.maximum(np.maximum(0.3 * LAP * l_bd, 15 * size), 200)
