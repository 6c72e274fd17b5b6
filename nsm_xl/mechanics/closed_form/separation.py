"""The closed-form check of cover separation at the NSM's end, by energy balance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...algebra.symbolic import Values, equation, step
from ..cracking import base_fracture_energy
from ..sources import S19
from .springs import Elastic, Springs


@equation("G_max", "N/mm", "Fracture energy of the concrete", f"{S19}, Eq. 41; cap: nsm-xl")
def fracture_energy(G_fo: Values, S_a: Values, f_c: Values) -> Values:
    """The thesis has S_a where the Model Code has f_c. The lesser is on the safe side."""
    return G_fo * (np.minimum(np.minimum(S_a, 20), f_c) / 10) ** 0.7


@equation("G_a", "N/mm", "Energy release rate", f"{S19}, Eqs. 42-45")
def release_rate(M_a: Values, EI_u: Values, EI_s: Values, b_f: Values) -> Values:
    return M_a**2 / b_f * (1 / EI_u - 1 / EI_s)


@equation("M_cs", "kN·m", "Moment at which G_a reaches G_max", f"{S19}, Eqs. 42-45")
def separating_moment(G_max: Values, EI_u: Values, EI_s: Values, b_f: Values) -> Values:
    return np.sqrt(G_max * b_f / (1 / EI_u - 1 / EI_s))


@dataclass(frozen=True)
class EndCheck:
    """The moments at the starter crack's tip that separate the cover and that yield the bare section."""

    EI_u: Values
    EI_s: Values
    b_f: Values
    G_max: Values
    separating: Values
    yielding: Values

    @property
    def greatest(self) -> Values:
        return np.minimum(self.separating, self.yielding)

    def ratio(self, M_a: Values) -> Values:
        return release_rate(M_a, self.EI_u, self.EI_s, self.b_f) / self.G_max


def end_check(s: Springs, bare: Elastic, published: bool = False) -> EndCheck:
    """Unless `published`, the NSM's c_2 is capped at 1: a strip's fitted 1.3 is softer than no bond at all."""
    beam, b_f = s.beam, s.prisms.b_f
    capped = step(s.a_3 * np.maximum(s.c_2f, 1), "a_3e", "kN/mm", "NSM's stiffness, c_2f at most 1", "nsm-xl rule")
    end = s.elastic(s.a_3 if published else capped, "e", "NSM's end")
    G_max = fracture_energy(base_fracture_energy(beam.aggregate), beam.aggregate, beam.fc)
    separating = separating_moment(G_max, bare.EI, end.EI, b_f)
    yielding = beam.n_steel * s.prisms.A_r * beam.fy * (s.d_s - bare.y)
    yielding = step(yielding, "M_y", "kN·m", "Moment that yields the bare section", f"{S19}, Eq. 24")
    return EndCheck(bare.EI, end.EI, b_f, G_max, separating, yielding)
