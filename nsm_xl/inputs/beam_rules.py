"""What a beam's fields must meet together. The same rules run in Python and in a template's cells."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..algebra.symbolic import Condition, Values, absent, given, otherwise, where
from ..mechanics import cracking
from ..mechanics.beam import arranged
from ..model.beam import Beam, Product

ROUNDING = 1.0
"""By so many mm may two heights or covers disagree, as those read off a drawing do."""


def needs(beam: Beam) -> dict[str, Values]:
    """The fields that this kind of beam must have, each with the condition under which it must."""
    needed: dict[str, Values] = dict.fromkeys(("b", "h", "fc", "d_steel", "fy"), True)
    spanning = beam.member_type != "section"
    needed |= {"n_steel": absent(beam.s_steel), "c_steel": absent(beam.clear_cover), "span": spanning}
    needed |= dict.fromkeys(("d_steel2", "c_steel2"), otherwise(beam.n_steel2, 0.0) > 0)
    needed |= {"flange_b": given(beam.flange_t), "flange_t": given(beam.flange_b)}
    needed |= {
        "shear_span": (beam.member_type == "simple") & (beam.loading != "uniform"),
        "d_top": otherwise(beam.n_top, 0.0) > 0,
    }
    if beam.has_nsm:
        needed |= {"n_nsm": absent(beam.s_nsm) | (beam.nsm_position == "side")}
        needed |= dict.fromkeys(("groove_width", "groove_depth", "c_nsm"), True) | {"nsm_end": spanning}
        needed |= product_needs(beam)
    if beam.has_sheet:
        needed |= dict.fromkeys(("eb_t", "eb_width", "eb_E", "eb_fu", "eb_end"), True)
    return needed


def product_needs(product: Product) -> dict[str, Values]:
    """The same, for one bar or strip of NSM in its groove."""
    strip, steel = product.nsm_type == "strip", product.nsm_type == "steel"
    needed: dict[str, Values] = dict.fromkeys(("groove_width", "groove_depth", "c_nsm"), True)
    needed |= {"d_nsm": product.nsm_type != "strip", "t_nsm": strip, "h_nsm": strip, "nsm_fy": steel}
    return needed | dict.fromkeys(("Ef", "ffu"), product.nsm_type != "steel")


def _unless(excused: Values, holds: Values, field: str, text: str) -> Condition:
    return Condition(excused | holds, field, text)


def rules(typed: Beam) -> Iterator[Condition]:
    """The rules of a beam as it was typed, before its defaults are filled in."""
    beam = arranged(typed)
    yield from bar_rules(typed, beam)
    yield from outline_rules(typed)
    yield from _span_rules(beam)
    if beam.has_nsm:
        yield from nsm_rules(beam)
    if beam.has_sheet:
        yield Condition(beam.eb_width <= beam.b_t, "eb_width", "is more than the web's width b")


def outline_rules(typed: Beam) -> Iterator[Condition]:
    """Those of its shape and materials."""
    yield _unless(absent(typed.flange_b), typed.flange_b >= typed.b, "flange_b", "is less than the web's width b")
    yield _unless(absent(typed.fct), typed.fct <= typed.fc / 4, "fct", "is more than a quarter of fc")
    yield _unless(absent(typed.fu) | absent(typed.fy), typed.fu >= typed.fy, "fu", "is less than the yield strength fy")


def bar_rules(typed: Beam, beam: Beam) -> Iterator[Condition]:
    """Those of its bars. `beam` is the same one, arranged."""
    first, one_layer = beam.first_layer, absent(beam.n_steel2) | (beam.n_steel2 == 0)
    assert first
    yield Condition(first.c > first.d / 2, "c_steel", "leaves no cover: it is measured to the bars' centre")
    yield Condition(first.c < beam.h / 2, "c_steel", "must be less than half the depth h")
    yield Condition(beam.A_s < beam.c_steel * beam.b_t, "n_steel", "that many bars do not fit the web")
    yield _unless(absent(beam.s_steel), beam.s_steel > first.d, "s_steel", "is less than the bars' diameter")
    yield _unless(one_layer, beam.c_steel2 < beam.h / 2, "c_steel2", "must be less than half the depth h")
    outside = "lies outside the first layer: it is measured from the tension face, as c_steel is"
    yield _unless(one_layer, beam.c_steel2 - beam.d_steel2 / 2 >= first.c - first.d / 2 - ROUNDING, "c_steel2", outside)
    shallow = typed.flange_t < beam.h - first.c
    yield _unless(absent(typed.flange_t), shallow, "flange_t", "reaches down to the tension bars")
    yield _unless(absent(typed.c_top), beam.c_top < beam.h / 2, "c_top", "must be less than half the depth h")
    yield Condition(beam.c_top > beam.d_top / 2, "c_top", "leaves the bars standing out of the concrete")


def _span_rules(beam: Beam) -> Iterator[Condition]:
    no_span = absent(beam.span) | (beam.member_type == "section")
    cantilever, other = beam.member_type == "cantilever", beam.member_type != "cantilever"
    hogging = "must be top: a cantilever is in tension at its top face"
    yield _unless(other, beam.nsm_position == "top", "nsm_position", hogging)
    sagging = "is top, but a simple span is in tension at its soffit; for hogging, set member_type"
    yield _unless(beam.member_type != "simple", beam.nsm_position != "top", "nsm_position", sagging)
    yield _unless(no_span, beam.span >= 2 * beam.h, "span", "is less than twice the depth h: this is not a beam")
    uniform = no_span | absent(beam.shear_span) | (beam.loading == "uniform")
    yield _unless(uniform | cantilever, beam.shear_span <= beam.span / 2, "shear_span", "is more than half the span")
    yield _unless(uniform | other, beam.shear_span <= beam.span, "shear_span", "is past the cantilever's tip")
    for name, end, there in (("nsm_end", beam.nsm_end, beam.has_nsm), ("eb_end", beam.eb_end, beam.has_sheet)):
        if there:
            yield _unless(no_span | absent(end) | cantilever, end < beam.span / 2, name, "is past mid-span")
            yield _unless(no_span | absent(end) | other, end < beam.span, name, "is past the cantilever's root")


def nsm_rules(beam: Beam) -> Iterator[Condition]:
    strip, bar = beam.nsm_type == "strip", beam.nsm_type != "strip"
    side, soffit = beam.nsm_position == "side", beam.nsm_position != "side"
    width, depth = beam.groove_width, beam.groove_depth
    yield _unless(strip, beam.d_nsm <= np.minimum(width, depth), "d_nsm", "the bar is larger than its groove")
    yield _unless(bar, beam.t_nsm <= width, "t_nsm", "the strip is thicker than its groove is wide")
    yield _unless(bar, beam.h_nsm <= depth, "h_nsm", "the strip is taller than its groove is deep")
    yield _unless(side, beam.n_nsm * width < beam.b_t, "n_nsm", "that many grooves do not fit the soffit")
    yield _unless(side, beam.c_nsm < depth, "c_nsm", "lies outside the groove: it must be less than groove_depth")
    yield _unless(soffit, 2 * depth < beam.b, "groove_depth", "the grooves of the two sides meet")
    stack = np.floor((beam.n_nsm + 1) / 2) * width
    yield _unless(soffit, beam.c_nsm >= stack / 2, "c_nsm", "the side grooves break through the soffit")
    tall = where(strip, beam.h_nsm, beam.d_nsm)
    yield _unless(side, beam.c_nsm >= tall / 2, "c_nsm", "leaves the NSM standing out of the soffit")
    yield _unless(soffit, beam.c_nsm < beam.h / 2, "c_nsm", "must be less than half the depth h")
    yield _unless(
        absent(beam.ffu) | absent(beam.nsm_fy) | (beam.nsm_type != "steel"),
        beam.ffu >= beam.nsm_fy,
        "ffu",
        "is less than the yield strength nsm_fy",
    )
    unspaced = absent(beam.s_nsm) | side
    yield _unless(unspaced, beam.s_nsm > width, "s_nsm", "is less than the groove's width: it is between centres")
    row = (beam.n_nsm - 1) * beam.s_nsm + width
    yield _unless(unspaced, row <= beam.b_t, "s_nsm", "puts the outer grooves beyond the face's edges")
    nominal = cracking.nominal_area(beam)
    likely = (beam.A_nsm >= nominal / 2) & (beam.A_nsm <= 1.25 * nominal)
    yield _unless(absent(beam.A_nsm), likely, "A_nsm", "is far from the area of its size: it is that of one piece")


def prism_rules(typed: Beam) -> Iterator[Condition]:
    """What the papers' models need of a beam that meets its `rules`."""
    if not typed.has_nsm:
        return
    beam = arranged(typed)
    A_cf = cracking.nsm_prism_area(beam, cracking.debonding_width(beam))
    A_cr = cracking.steel_prism_area(beam, A_cf)
    yield Condition(A_cr > cracking.bar_area(beam.d_steel), "c_nsm", "the NSM's prisms leave the steel no concrete")
    yield Condition(cracking.nsm_area(beam) < 0.8 * A_cf, "c_nsm", "leaves the NSM no concrete in its prism")
