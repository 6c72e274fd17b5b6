"""What every design of one section starts from, and the checks that the two codes word alike."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algebra.symbolic import Doubt, Values, given, may_be, named, step, where
from ...mechanics.beam import arranged
from ...mechanics.sources import OURS
from ...model.basis import Basis, Links
from ...model.beam import Beam
from .. import advice
from ..calculation import Calculation
from ..checks import Check, Sentence
from ..codes.limits import SpanLimit
from ..codes.nsm.grooves import Grooves
from ..codes.planes import Strains
from ..sections import section_of
from .actions import Actions, Combination
from .places import Ends, WithoutFrp


@dataclass(frozen=True)
class Curtailed:
    """The capacity without the bars that stop, and by each end's name, from where those bars count."""

    capacity: Values
    counting: Mapping[str, Values]


@dataclass
class Findings:
    """What a design has found besides its checks. Each is None where the member has no such thing.

    `bare` is the capacity at the NSM's ends without it, `anchorage` the length in which the NSM comes to count, and
    `furthest` the greatest `nsm_end` that passes, or a word if none does.
    """

    capacity: Values = None
    strains: Strains | None = None
    ends: Ends | None = None
    bare: Values = None
    anchorage: Values = None
    furthest: Values = None
    yield_moment: Values = None
    grooves: Grooves | None = None
    curtailed: Curtailed | None = None
    without_frp: WithoutFrp | None = None


def in_the_web(typed: Beam) -> Values:
    """Whether it is a T in hogging whose bars are given by number."""
    return (typed.nsm_position == "top") & given(typed.flange_b) & given(typed.n_steel)


class SpanDesign(Calculation):
    """A calculation that has got as far as its actions. `typed` is the beam as it was given, and `beam` arranged.

    `piece` is the area of one piece of its NSM.
    """

    def __init__(self, typed: Beam, basis: Basis, combinations: Sequence[Combination], source: str = "") -> None:
        super().__init__()
        self.typed, self.basis, self.found = typed, basis, Findings()
        self.links = Links.among(typed, basis)
        self.heading("The section")
        self.beam = arranged(typed)
        self.section, self.piece = section_of(self.beam)
        self.heading("Actions")
        self.actions = Actions(typed, basis, combinations, source)
        self.end_mend: list[Values] = [advice.LONGER]
        self.separation_mend: list[Values] = [advice.LONGER, advice.OR_ANCHOR]
        self.spanning = typed.member_type != "section"
        self.hogging = typed.nsm_position == "top"
        self.curtailed = given(basis.steel_at_end) & (basis.steel_at_end < 1)

    @functools.cached_property
    def bar_width(self) -> Values:
        """That over which the tension bars lie. In a flange, counted ones lie in the web, or at their spacing."""
        typed, b_t = self.typed, self.beam.b_t
        spread = np.minimum(np.maximum(typed.b, typed.n_steel * typed.s_steel), b_t)
        width = where(in_the_web(typed), where(given(typed.s_steel), spread, typed.b), b_t)
        return named(width, "b_s", "mm", "Width over which the bars lie", OURS)

    def check_flexure(self, capacity: Values, strains: Strains, crushes: Values, most: Values) -> None:
        """`most` is the capacity with all the FRP that the section can take."""
        mend = advice.for_bending(self.beam.has_nsm, crushes, most >= self.actions.M_Ed)
        self.add(Check.of("flexure", self.actions.M_Ed, capacity, mend))
        self.found.capacity, self.found.strains = capacity, strains
        self.results += [self.actions.M_Ed, capacity]

    def check_without_frp(self, combination: Combination, M: Values, bare: Values) -> None:
        self.found.without_frp = WithoutFrp(combination, M, bare)
        self.add(Check.of("without_frp", M, bare, advice.IF_LOST, self.beam.has_nsm))

    def check_shear(
        self,
        V: Values,
        counted: Values,
        with_steel: Callable[..., Values],
        resistance: Values,
        more: Values = "",
        crushes: Values = False,
    ) -> None:
        """`counted` is whether it has links that count; `with_steel` gives the resistance with less steel; and
        `more` goes on from the mend."""
        basis, kind = self.basis, self.typed.member_type
        mend = (*advice.for_shear(given(self.beam.d_link), counted, self.beam.slab, crushes), more)
        self.add(Check.of("shear", V, resistance, mend))
        self.flags.append(Doubt((kind != "section") | (V > 0), "shear", "the design shear is given as 0"))
        if may_be(self.curtailed):
            anchored = with_steel(basis.steel_at_end * self.beam.A_s, "e", ", curtailed")
            self.add(Check.of("shear_curtailed", V, anchored, mend, self.curtailed))
        if self.beam.has_nsm and may_be(kind != "simple"):
            V_m = (self.actions.M_Ed - basis.M_end) / basis.nsm_length
            V_m = step(V_m, "V_m", "kN", "Mean shear that the moment at the given end implies", OURS)
            slow = "the moment falls to the NSM's end faster than the design shear allows; check that end's moment"
            self.flags.append(Doubt((kind != "section") | (V_m <= 1.05 * V), "shear", slow))
            self.add(Check.of("shear_along", V_m, resistance, advice.FALLS_TOO_FAST, (kind != "simple") & (V_m > V)))

    def deflection_check(self, limit: SpanLimit, delta: Values, mend: Sentence) -> Check:
        check = limit.check(delta, self.typed.span, self.typed.member_type == "cantilever", self.basis, mend)
        return replace(check, applies=self.spanning)


def findings(calculation: Calculation) -> Findings:
    """Nothing, unless it is the design of a member."""
    return calculation.found if isinstance(calculation, SpanDesign) else Findings()
