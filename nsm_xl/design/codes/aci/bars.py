"""ACI 318-19, 9.7.3 and 25.4: how far a bar must run."""

from __future__ import annotations

import functools

import numpy as np

from ....algebra.symbolic import Condition, Values, given, may_be, named, step, where
from ....mechanics.sources import ACI318, OURS
from ...single.curtailment import largest_bar
from ...single.design import SpanDesign

_FACTORS = f"{ACI318} 25.4.2.5"


def run_on(m: SpanDesign) -> Values:
    length = np.maximum(m.r.d, 12 * largest_bar(m))
    return step(length, "l_c", "mm", "Length past where a bar is needed", f"{ACI318} 9.7.3.3")


def _has_room(m: SpanDesign, size: Values, stirrups: Values) -> Values:
    """Whether the bars have the cover and spacing of the table's first row. `stirrups` is whether there are enough."""
    beam, first = m.beam, m.beam.first_layer
    assert first
    cover = step(first.c - first.d / 2, "c_cl", "mm", "Clear cover to the bars")
    centres = where(beam.slab | (first.n - 2 < 0), beam.b_t / first.n, (beam.b_t - 2 * first.c) / (first.n - 1))
    gap = step(centres - first.d, "s_b", "mm", "Clear spacing of the bars")
    return (cover >= size) & ((gap >= 2 * size) | (stirrups & (gap >= size)))


def development_length(m: SpanDesign, stirrups: Values) -> Values:
    """Of straight, uncoated bars. Plain ones, which the code lacks, get twice that."""
    beam, size, plain = m.beam, largest_bar(m), m.basis.bar_surface == "plain"
    top = where((beam.nsm_position == "top") & (m.r.d > 300), 1.3, 1)
    top = named(top, "ψ_t", "", "Factor for top bars", _FACTORS)
    grade = step(where(beam.fy > 560, 1.3, where(beam.fy > 425, 1.15, 1)), "ψ_g", "", "Factor for the grade", _FACTORS)
    row = where(_has_room(m, size, stirrups), where(size < 19.5, 2.1, 1.7), where(size < 19.5, 1.4, 1.1))
    length = beam.fy * top * grade * size / (row * np.minimum(np.sqrt(beam.fc), 8.3))
    source = f"{ACI318} 25.4.2.3" + f"; if plain: {OURS}" * may_be(plain)
    return step(np.maximum(where(plain, 2 * length, length), 300), "l_d", "mm", "Development length of a bar", source)


def stop_in_tension(m: SpanDesign, V_0: Values) -> Condition:
    """The first of the three ways in which a bar may stop in a tension zone. Only on a simple span is the shear known
    to fall towards the cut-off."""
    shear, w = m.calc.check("shear_curtailed"), functools.reduce(np.minimum, (load.w for load in m.actions.factored))
    V = where(m.typed.member_type == "simple", np.minimum(V_0 - w * m.basis.curtail_end, shear.demand), shear.demand)
    placed = m.curtailed & (given(m.basis.curtail_end) | given(m.basis.curtail_length))
    V = step(V, "V_ub", "kN", "Most that the shear is where the bars stop", OURS)
    most = step(2 / 3 * shear.limit, "V_b,lim", "kN", "Its limit, if they stop in tension", f"{ACI318} 9.7.3.5 (a)")
    m.calc.working += [where(placed, each, 0.0) for each in (V, most)]
    text = (
        "where the bars stop, the shear may be over two thirds of the design strength; if they stop in tension, show "
        f"that {ACI318} 9.7.3.5 (b) or (c) is met"
    )
    return Condition(np.logical_not(placed) | (most >= V), "shear", text)
