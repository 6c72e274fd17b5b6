"""EN 1992-1-1:2004, 8.4 and 9.2.1.3: how far a bar must run past the section that needs it."""

from __future__ import annotations

import numpy as np

from ....algebra.symbolic import Values, given, may_be, named, step, where
from ....mechanics.sources import EC2, OURS
from ...single.curtailment import largest_bar
from ...single.design import SpanDesign


def anchorage_length(m: SpanDesign, f_yd: Values, f_ctm: Values) -> Values:
    """Of a straight bar. The code has no plain bars; they are given half the bond."""
    beam, basis, size = m.beam, m.basis, largest_bar(m)
    poor, plain = (beam.nsm_position == "top") & (beam.h > 250), basis.bar_surface == "plain"
    by_size = np.minimum((132 - size) / 100, 1)
    eta = step(where(poor, 0.7 * by_size, by_size), "η_b", "", "Factors on bond, for position and size", f"{EC2} 8.4.2")
    bond, source = 2.25 * eta * 0.7 * f_ctm / basis.gamma_c, f"{EC2} 8.4.2" + f"; if plain: {OURS}" * may_be(plain)
    f_bd = step(where(plain, bond / 2, bond), "f_bd", "MPa", "Design bond stress", source)
    return step(size * f_yd / (4 * f_bd), "l_bd", "mm", "Anchorage length of a straight bar", f"{EC2} 8.4.3")


def run_on(m: SpanDesign, V_0: Values, l_bd: Values, gain: Values) -> Values:
    """From a bar's end to where it counts, with the shift of the tension at the flattest struts.

    Over their anchorage the bars add `gain` to the capacity, in a straight line. The moment rises no faster than the
    greatest shear, so the last gain/V of that length is safe.
    """
    basis, size = m.basis, largest_bar(m)
    least = np.maximum(np.maximum(0.3 * l_bd, 10 * size), 100)
    least = step(least, "l_b,min", "mm", "Least anchorage length", f"{EC2} 8.4.4 (8.6)")
    steepest = np.maximum(V_0, 2 * (m.actions.M_Ed - basis.M_end) / basis.nsm_length)
    V = named(where(given(basis.nsm_length), steepest, V_0), "V_max", "kN", "Steepest slope of the design moment", OURS)
    title = "Anchorage, less where the bars' growing force suffices"
    l_0 = step(np.maximum(l_bd - gain / V, least), "l_0", "mm", title, f"{OURS}, after {EC2} 9.2.1.3 (3)")
    return step(l_0 + 1.125 * m.r.d, "l_c", "mm", "That and the greatest shift of the tension", f"{EC2} 9.2.1.3 (2)")
