"""What in a member's inputs would put its whole verdict under a code in doubt."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterator

import numpy as np

from ...algebra.symbolic import PI, Condition, Values, absent, otherwise, where
from ...mechanics.closed_form.springs import LEAST_CFRP_MODULUS
from ...model.basis import Basis, usual_shares
from ..codes.nsm import grooves
from .design import SpanDesign


def _effective_flange(m: SpanDesign) -> Values:
    """To the nearest millimetre."""
    beam, to_ec2 = m.typed, m.basis.design_code == "EC2"
    overhangs = beam.flange_b - beam.b - 1
    of_span = (beam.member_type != "simple") | (overhangs <= (0.4 if to_ec2 else 0.25) * beam.span)
    return absent(beam.flange_b) | (of_span & (to_ec2 or overhangs <= 16 * beam.flange_t))


def _usual_factors(basis: Basis) -> Values:
    names = ("gamma_G", "gamma_Q", "gamma_c", "gamma_s", "gamma_f") * (basis.design_code == "EC2")
    usual = (getattr(basis, name) >= getattr(Basis, name) for name in (*names, "gamma_sep", "gamma_b"))
    return functools.reduce(operator.and_, usual)


def _usual_limits(m: SpanDesign) -> Values:
    basis, to_ec2 = m.basis, m.basis.design_code == "EC2"
    share = where(m.typed.member_type == "cantilever", 0.5, 1.0)
    usual = absent(basis.deflection_limit) | (basis.deflection_limit >= share * (250 if to_ec2 else 360))
    if not to_ec2:
        return usual & (absent(basis.deflection_long_limit) | (basis.deflection_long_limit >= share * 240))
    floor = (basis.sustained_live == "yes") | (basis.exposure == "interior")  # a roof or a bridge may have no ψ_2
    lasting = np.logical_not(floor) | (otherwise(basis.psi_2, 1.0) >= usual_shares(basis.sustained_live)[1])
    return usual & (basis.crack_limit <= 0.4) & (basis.creep >= 1) & lasting


def _is_whole(count: Values) -> Values:
    return (count - np.floor(count + 0.5)) ** 2 < 0.03**2


def _layout(m: SpanDesign) -> Iterator[tuple[Values, str]]:
    """A spacing with no count suits a slab, or the flange of a beam in hogging."""
    beam, first = m.beam, m.beam.first_layer
    assert first
    usual_strip = ((beam.b - 1000) ** 2 < 1) | ((beam.b - 304.8) ** 2 < 1) | (beam.b >= 5 * beam.h)
    as_a_slab = (
        "with spacings and no counts this is taken as a strip of a slab, which needs no links and has no edges; if it "
        "is a beam, give the number of its bars and of its NSM"
    )
    yield np.logical_not(beam.slab) | usual_strip, as_a_slab
    inside = beam.b_t - 2 * (beam.clear_cover + otherwise(beam.d_link, 0.0))
    crowded = "the bars would be less than 15 mm apart in one layer; if they are in two, give the second"
    yield beam.slab | (first.n * first.d + 15 * (first.n - 1) <= inside), crowded
    both = "a count and a spacing disagree, and the count is used; for a strip of a slab, give the spacing alone"
    typed, narrow = m.typed, beam.b < 2 * beam.h
    agree = [
        absent(n) | absent(s) | (n * s <= 1.01 * beam.b_t)
        for n, s in ((typed.n_steel, typed.s_steel), (typed.n_nsm, typed.s_nsm))
    ]
    yield narrow | (agree[0] & agree[1]), both
    even = (beam.nsm_position != "side") | _is_whole(beam.n_nsm / 2)
    yield even, "an odd number of side pieces loads the member off its centre"
    at_pitch = absent(typed.s_nsm) | (beam.n_nsm <= 2) | ((typed.s_nsm - grooves.side_pitch(beam)) ** 2 < 1)
    yield (beam.nsm_position != "side") | at_pitch, "side grooves are taken at the least spacing, not at that given"
    whole = _is_whole(first.n) & _is_whole(beam.n_nsm)
    in_part = "a spacing with no count leaves this beam a fraction of a bar or of an NSM piece; give their number"
    yield beam.slab | (beam.b_t > beam.b) | whole, in_part


def _own_weight(m: SpanDesign) -> Iterator[tuple[Values, str]]:
    beam, actions = m.typed, m.actions
    light = "the load there before strengthening is less than the member weighs; unless propped, add the self-weight"
    yield grooves.holds_own_weight(beam, actions.installed.w, actions.dead.w), light
    yield m.spanning | (actions.M_i > 0), "there is no moment before strengthening, not even the self-weight's"
    alone = absent(beam.permanent_load) | (beam.add_self_weight == "yes") | (otherwise(beam.w_permanent, 0.0) <= 0)
    total = "the self-weight is taken to be in the total permanent load, which is too small to hold it; have it added"
    yield alone | (beam.permanent_load >= grooves.least_weight(beam) * beam.span), total


def _expected(m: SpanDesign) -> Iterator[tuple[Values, str]]:
    """What should hold, and what to say if it does not."""
    beam, basis, actions = m.typed, m.basis, m.actions
    yield actions.M_Q > 0, "no live load is given"
    yield from _own_weight(m)
    dense = absent(beam.Ec) | (beam.Ec >= 3600 * beam.fc**0.5)
    yield absent(beam.Ec) | (beam.Ec <= 27500 * ((beam.fc + 8) / 10) ** 0.3), "the concrete's modulus is unusually high"
    yield dense, "so low a modulus suggests lightweight concrete, which is not covered"
    yield (basis.bar_surface != "plain") | (beam.fy <= 350), "plain bars are usually mild steel; confirm their strength"
    yield _usual_factors(basis), "a partial factor is below its usual value; the factors are among the inputs"
    yield _usual_limits(m), "a limit or a factor for service is laxer than usual; see the inputs"
    strongest = 600 if basis.design_code == "EC2" else 690
    yield (
        (beam.fy <= strongest) & (otherwise(basis.fyw, 0.0) <= strongest),
        "the steel is stronger than the code covers",
    )
    yield otherwise(beam.Es, 0.0) <= 215000, "the steel's modulus is more than steel has"
    yield from _layout(m)
    yield absent(beam.d_link) | (basis.s_link >= 50), "the links are less than 50 mm apart; see that spacing's unit"
    yield absent(beam.d_link) | (50 * (basis.n_legs - 1) <= beam.b), "the links' legs are less than 50 mm apart"
    yield _effective_flange(m), "the flange is wider than the code allows to be effective"
    for length, what in ((beam.nsm_end, "the NSM stops"), (basis.curtail_end, "some bars stop")):
        likely = (otherwise(length, 0.0) <= 0) | (length >= 50)
        yield likely, f"{what} less than 50 mm from the support's centre or the tip; see that length's unit"
    yield otherwise(basis.curtail_length, 0.0) <= 20 * beam.h, "bars stop over 20 depths from the peak; see that unit"
    if beam.has_nsm:
        nominal = where(beam.nsm_type == "strip", beam.t_nsm * beam.h_nsm, PI * beam.d_nsm**2 / 4)
        yield (
            absent(beam.A_nsm) | (beam.A_nsm <= 1.1 * nominal),
            "the maker's area is over a tenth more than its size gives",
        )
        falls = otherwise(basis.M_end, 0.0) <= actions.M_Ed
        yield falls, "the moment at the NSM's end is more than the design moment, so a worse section lies there"
        stiff = (basis.fibre != "carbon") | (beam.Ef >= LEAST_CFRP_MODULUS)
        yield stiff, "the FRP is given as carbon, but its modulus is too low for that"
        likely = otherwise(basis.nsm_length, 0.0) <= 20 * beam.h
        yield likely, "the NSM runs more than 20 depths from the peak; see that length's unit"


def check_inputs(m: SpanDesign) -> None:
    m.calc.heading("Actions")
    m.calc.add(grooves.own_weight_check(m.typed, m.actions.dead.w))
    m.calc.flags += [Condition(holds, "flexure", text) for holds, text in _expected(m)]
