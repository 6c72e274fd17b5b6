"""ACI 318-19, 9.7.3 and 25.4: how far a bar must run."""

from __future__ import annotations

import numpy as np

from ...algebra.symbolic import Values, named, step, where
from ...mechanics.sources import ACI318, OURS
from ..actions import may_be
from ..curtailment import largest_bar
from ..member import Member

_FACTORS = f"{ACI318} 25.4.2.5"


def run_on(m: Member) -> Values:
    length = np.maximum(m.r.d, 12 * largest_bar(m))
    return step(length, "l_c", "mm", "Length past where a bar is needed", f"{ACI318} 9.7.3.3")


def development_length(m: Member) -> Values:
    """Of straight, uncoated bars with the usual cover and spacing. Plain ones, which it lacks, get twice that."""
    beam, size, plain = m.beam, largest_bar(m), m.basis.bar_surface == "plain"
    top = named(where((beam.nsm_position == "top") & (m.r.d > 300), 1.3, 1), "ψ_t", "", "Factor for top bars", _FACTORS)
    grade = step(where(beam.fy > 560, 1.3, where(beam.fy > 425, 1.15, 1)), "ψ_g", "", "Factor for the grade", _FACTORS)
    length = beam.fy * top * grade * size / (where(size < 19.5, 2.1, 1.7) * np.minimum(np.sqrt(beam.fc), 8.3))
    source = f"{ACI318} 25.4.2.3" + f"; if plain: {OURS}" * may_be(plain)
    return step(np.maximum(where(plain, 2 * length, length), 300), "l_d", "mm", "Development length of a bar", source)
