"""What a design needs besides its beam, and what its fields must meet. They run in Python and in cells alike."""

from __future__ import annotations

from collections.abc import Iterator

from ..algebra.symbolic import Condition, Values, absent, given, otherwise, where
from ..mechanics.beam import Beam, arranged
from ..model.basis import Basis, usual_shares
from .beam_rules import ROUNDING


def needs(beam: Beam, basis: Basis) -> dict[str, Values]:
    """The fields that this design must have, each with the condition under which it must."""
    section = beam.member_type == "section"
    needed: dict[str, Values] = {f"{point.name}_at": point.is_loaded for point in basis.points}
    needed |= dict.fromkeys(("M_permanent", "M_live"), section)
    if beam.has_nsm:
        needed |= dict.fromkeys(("nsm_length", "M_end"), beam.member_type != "simple")
    else:
        needed |= dict.fromkeys(("nsm_length", "M_end"), given(basis.curtail_length))
    if basis.design_code != "research":
        needed |= {"clear_cover": True, "V_Ed": section, "d_link": given(basis.s_link)}
        needed |= dict.fromkeys(("s_link", "fyw"), given(beam.d_link))
    return needed


def rules(typed: Beam, basis: Basis) -> Iterator[Condition]:
    for name, at in ((f"{point.name}_at", point.at) for point in basis.points):
        yield Condition(absent(at) | absent(typed.span) | (at <= typed.span), name, "is beyond the span")
        on_span = absent(at) | absent(typed.span) | (typed.member_type != "simple") | (at < typed.span)
        yield Condition(on_span, name, "is on the support, where it bends nothing")
    if basis.design_code == "research":
        return
    beam = arranged(typed)
    yield from cage_rules(typed, beam)
    for name, stop in (("curtail_end", basis.curtail_end), ("curtail_length", basis.curtail_length)):
        some = absent(stop) | (otherwise(basis.steel_at_end, 1.0) < 1)
        yield Condition(some, name, "is given, but no bars stop; give steel_at_end, the share that runs on")
    within = basis.curtail_end < where(typed.member_type == "simple", typed.span / 2, typed.span)
    yield Condition(
        absent(basis.curtail_end) | absent(typed.span) | within, "curtail_end", "leaves those bars no length"
    )
    depths = 3 if basis.design_code == "EC2" else 4
    slender = (typed.member_type != "simple") | absent(typed.span) | (typed.span >= depths * typed.h)
    yield Condition(slender, "span", f"is less than {depths} times the depth h: these checks do not cover a deep beam")
    yield from factor_rules(basis)
    if beam.has_nsm:
        clear = (typed.member_type != "simple") | absent(basis.support_width) | absent(typed.nsm_end)
        inside = "takes the NSM into the support: it must be at least half of support_width"
        yield Condition(clear | (typed.nsm_end >= basis.support_width / 2 - ROUNDING), "nsm_end", inside)
        yield from fibre_rules(beam, basis)


def cage_rules(typed: Beam, beam: Beam) -> Iterator[Condition]:
    """Those of a row's bars under a code. `beam` is the same one, arranged."""
    first = beam.first_layer
    assert first
    room = first.c - first.d / 2 - otherwise(beam.d_link, 0.0) + ROUNDING
    yield Condition(
        absent(beam.clear_cover) | (beam.clear_cover <= room),
        "clear_cover",
        "is more than c_steel leaves outside the bars and links",
    )
    inside = where(beam.slab | (beam.b >= 2 * beam.h), beam.b_t, beam.b_t - 2 * otherwise(beam.clear_cover, 0.0))
    yield Condition(first.n * first.d < inside, "n_steel", "that many bars do not fit in one layer")
    agree = absent(typed.n_steel) | absent(typed.s_steel) | ((typed.n_steel - 1) * typed.s_steel < beam.b_t)
    yield Condition(agree, "s_steel", "does not leave room for n_steel bars; give one of the two")


def factor_rules(basis: Basis) -> Iterator[Condition]:
    if basis.design_code == "EC2":
        psi_1, psi_2 = map(otherwise, (basis.psi_1, basis.psi_2), usual_shares(basis.sustained_live))
        yield Condition(psi_2 <= psi_1, "psi_2", "is more than psi_1")


def fibre_rules(beam: Beam, basis: Basis) -> Iterator[Condition]:
    likely = absent(basis.efu) | (basis.efu <= 1.2 * beam.ffu / beam.Ef)
    yield Condition(likely, "efu", "is far more than ffu/Ef, at which the FRP breaks")
