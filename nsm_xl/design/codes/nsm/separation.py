"""Separation of the cover at the NSM's end. The beam is the section there, with the papers' materials."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterator

from ....algebra.phrases import Phrase, Quantity, mm
from ....algebra.symbolic import Condition, Values, equation, step, where
from ....mechanics import cracking
from ....mechanics.closed_form.separation import end_check
from ....mechanics.closed_form.springs import springs
from ....mechanics.sources import OURS
from ....model.beam import Beam
from ....model.section import Section
from ..elastic import Transformed

TOOTH = (
    "the design loads strain the NSM enough to break the concrete tooth at its end, by a second model that is"
    " not in the verdict; consider running the NSM further"
)


def separating_moment(beam: Beam, section: Section, piece: Values) -> Values:
    s = springs(beam, (section.d, section.frp[0].depth), piece)
    return end_check(s, s.bare()).separating


@equation("M_csd", "kN·m", "Design separation moment", OURS)
def design_moment(M_cs: Values, gamma_sep: Values) -> Values:
    return M_cs / gamma_sep


def untested(beam: Beam, bar_surface: Values) -> Iterator[Condition]:
    tested = functools.reduce(operator.and_, (each.holds for each in cracking.tested_range(beam)), True)
    sizes = Phrase(mm(100, 200), " wide, ", mm(160, 400), " deep, ", Quantity(17, "MPa", 52))
    larger = Phrase("the member lies outside the tests of this model (", sizes, ")")
    yield Condition(tested, "separation", larger)
    yield Condition(bar_surface != "plain", "separation", "the model is untested with plain bars")


def strain_at_tooth(beam: Beam, section: Section, M: Values, M_i: Values) -> Values:
    """Where `M_i` had not cracked the member, its strain is too small to be worth taking off."""
    cracked = Transformed(section, beam.Ec, "t").strengthened()
    strain = cracked.strain(where(M_i > beam.fct * beam.b_t * beam.h**2 / 6, M - M_i, M), section.frp[0].depth)
    return step(strain, "ε_ft", "", "Strain of the NSM there")
