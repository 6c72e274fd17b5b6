"""What in the inputs of a single span or section would put its verdict under a code in doubt."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import starmap

import numpy as np

from ...algebra.phrases import Phrase, mm
from ...algebra.symbolic import Condition, Doubt, Values, absent, given, otherwise
from .. import doubts, weight
from ..codes.nsm import grooves
from .design import SpanDesign


def _layout(m: SpanDesign) -> Iterator[tuple[Values, str]]:
    """A spacing with no count suits a slab, or the flange of a beam in hogging."""
    beam, first = m.beam, m.beam.first_layer
    assert first
    inside = beam.b_t - 2 * (beam.clear_cover + otherwise(beam.d_link, 0.0))
    crowded = Phrase("the bars would be less than ", mm(15), " apart in one layer; if they are in two, give the second")
    yield beam.slab | (first.n * first.d + 15 * (first.n - 1) <= inside), crowded
    both = "a count and a spacing disagree, and the count is used; for a strip of a slab, give the spacing alone"
    typed, narrow = m.typed, beam.b < 2 * beam.h
    agree = [
        absent(n) | absent(s) | (n * s <= 1.01 * beam.b_t)
        for n, s in ((typed.n_steel, typed.s_steel), (typed.n_nsm, typed.s_nsm))
    ]
    yield narrow | (agree[0] & agree[1]), both
    even = (beam.nsm_position != "side") | doubts.is_whole(beam.n_nsm / 2)
    yield even, "an odd number of side pieces loads the member off its centre"
    at_pitch = absent(typed.s_nsm) | (beam.n_nsm <= 2) | ((typed.s_nsm - grooves.side_pitch(beam)) ** 2 < 1)
    yield (beam.nsm_position != "side") | at_pitch, "side grooves are taken at the least spacing, not at that given"
    whole = doubts.is_whole(first.n) & doubts.is_whole(beam.n_nsm)
    in_part = "a spacing with no count leaves this beam a fraction of a bar or of an NSM piece; give their number"
    yield beam.slab | (beam.b_t > beam.b) | whole, in_part


def _own_weight(m: SpanDesign) -> Iterator[tuple[Values, str]]:
    beam, actions = m.typed, m.actions
    yield weight.holds_own_weight(beam, actions.installed.w, actions.dead.w), doubts.LIGHT_BEFORE
    yield m.spanning | (actions.installed.M > 0), "there is no moment before strengthening, not even the self-weight's"
    alone = absent(beam.permanent_load) | (beam.add_self_weight == "yes") | (otherwise(beam.w_permanent, 0.0) <= 0)
    total = "the self-weight is taken to be in the total permanent load, which is too small to hold it; have it added"
    yield alone | (beam.permanent_load >= weight.least_weight(beam) * beam.span), total


def _lengths(m: SpanDesign) -> Iterator[tuple[Values, str]]:
    beam, basis = m.typed, m.basis
    for length, what in ((beam.nsm_end, "the NSM stops"), (basis.curtail_end, "some bars stop")):
        likely = (otherwise(length, 0.0) <= 0) | (length >= 50)
        yield (
            likely,
            Phrase(f"{what} less than ", mm(50), " from the support's centre or the tip; see that length's unit"),
        )
    yield otherwise(basis.curtail_length, 0.0) <= 20 * beam.h, "bars stop over 20 depths from the peak; see that unit"


def _doubts(m: SpanDesign) -> Iterator[Doubt]:
    beam, basis, actions = m.typed, m.basis, m.actions
    yield doubts.of_inputs(actions.M_Q > 0, "no live load is given")
    yield from starmap(doubts.of_inputs, _own_weight(m))
    yield from doubts.of_materials(beam, basis, beam.member_type == "cantilever")
    yield doubts.of_a_slab(beam, m.beam.slab)
    yield from starmap(doubts.of_inputs, _layout(m))
    yield from doubts.of_links(m.links, beam.b)
    yield doubts.of_a_flange(beam, basis.design_code, beam.span, beam.member_type != "simple")
    yield from starmap(doubts.of_inputs, _lengths(m))
    if beam.has_nsm:
        yield doubts.end_in_support(beam.member_type != "simple", beam.nsm_end, basis.support_width)
        yield doubts.of_an_area(beam)
        worse = "the moment at the NSM's end is more than the design moment, so a worse section lies there"
        yield doubts.of_inputs(otherwise(basis.M_end, 0.0) <= actions.M_Ed, worse)
        yield doubts.of_a_fibre(beam, basis)
        far = "the NSM runs more than 20 depths from the peak; see that length's unit"
        yield doubts.of_inputs(otherwise(basis.nsm_length, 0.0) <= 20 * beam.h, far)


def notes_on_inputs(m: SpanDesign) -> Iterator[Condition]:
    """On any basis: what became of a design moment that is given."""
    basis, actions = m.basis, m.actions
    if actions.of_the_loads is not None:
        none, text = absent(basis.M_Ed), "is less than that of the loads, and is not used"
        yield Condition(none | (basis.M_Ed >= 0.999 * actions.of_the_loads), "M_Ed", text)
        text = "is more than that of the loads, so live load is added to reach it"
        yield Condition(none | (basis.M_Ed <= 1.001 * actions.of_the_loads), "M_Ed", text)


def _of_a_given_shear(m: SpanDesign) -> Condition:
    V_Ed, text = m.basis.V_Ed, "is less than that of the loads, and is not used"
    lower = m.spanning & given(V_Ed)
    return Condition(np.logical_not(lower) | (V_Ed >= 0.999 * m.actions.shear_of_the_loads), "V_Ed", text)


def check_inputs(m: SpanDesign) -> None:
    m.heading("Actions")
    m.add(weight.own_weight_check(m.typed, m.actions.dead.w))
    m.flags += [*_doubts(m), *notes_on_inputs(m), _of_a_given_shear(m)]
