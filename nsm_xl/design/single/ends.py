"""Each end of the NSM under a design code: cover separation, and anchorage with the group effect."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Values, either, given, may_be, named, otherwise, step, where
from ...mechanics import cracking
from ...mechanics.beam import Beam, with_materials
from ...mechanics.bond import strips
from ...mechanics.closed_form import tooth
from ...mechanics.closed_form.separation import end_check
from ...mechanics.closed_form.springs import fitted_range, springs
from ...mechanics.sources import OURS, S19, ZTY14, ZY17
from ..checks import Check, Length, Sentence
from ..codes.elastic import Cracked, Transformed
from ..codes.nsm.frp import BOND_STRESS, Frp, perimeter
from ..codes.nsm.grooves import Layout
from .design import LONGER, SpanDesign
from .places import End, Ends, furthest_for

ENDS = "The NSM's ends"


def at_the_ends(m: SpanDesign) -> Beam:
    """The beam with only that share of its tension steel which runs on to the NSM's ends."""
    beam, share = m.beam, m.basis.steel_at_end
    if not may_be(given(share)):
        return beam
    share = otherwise(share, 1.0)
    A_s = step(share * beam.A_s, "A_se", "mm²", "Area of the steel at the ends")
    return replace(beam, A_s=A_s, n_steel=step(share * beam.n_steel, "n_e", "", "Number of bars at the ends"))


def _nearer(m: SpanDesign, furthest: Values) -> Sentence:
    """How to mend an end, given the furthest that it may stop from its support or tip."""
    simple, known = m.typed.member_type == "simple", (m.typed.member_type == "simple") & (furthest >= 0)
    hopeless = where(simple, "no end will do; take a lighter NSM, or strengthen in another way", LONGER)
    words = where(known, "stop the NSM no further from the supports than ", hopeless)
    return words, Length(where(known, furthest, ""), up=False)


def separation_flags(m: SpanDesign, ends: Ends, beam: Beam, a_0: Values, passes: Values) -> list[Condition]:
    """`beam` is the one at the ends, with the papers' materials."""
    tested = True
    for condition in cracking.tested_range(beam):
        tested = tested & condition.holds
    larger = "the member lies outside the tests of this model (100 to 200 mm wide, 160 to 400 mm deep, 17 to 52 MPa)"
    near = f"the starter crack is taken {cracking.NEAREST_TIP:g} mm from the support, the nearest the model allows"
    flags = [
        Condition(tested, "separation", larger),
        Condition(m.basis.bar_surface != "plain", "separation", "the model is untested with plain bars"),
        Condition((m.typed.member_type != "simple") | (beam.nsm_end + a_0 >= cracking.NEAREST_TIP), "separation", near),
        *(Condition(flag.holds, "separation", f"the NSM {flag.text}") for flag in fitted_range(beam)),
    ]
    if may_be(beam.nsm_position != "side"):
        text = (
            "the design loads strain the NSM enough to break the concrete tooth at its end, by a second model that is"
            " not in the verdict; consider running the NSM further"
        )
        holds = (beam.nsm_position == "side") | np.logical_not(passes) | _tooth_holds(m, ends, beam)
        flags.append(Condition(holds, "separation", text))
    return flags


def _tooth_holds(m: SpanDesign, ends: Ends, beam: Beam) -> Values:
    """The moment at installation is taken as the same share of the design moment all along. Where it had not cracked
    the member, its strain is too small to be worth taking off."""
    m.calc.heading("The concrete tooth, for information", appendix=True)
    widths = tooth.tooth_widths(beam)
    s_c = tooth.tooth_spacing(beam, widths)
    breaking = tooth.tooth_strain(beam, s_c, widths, m.r.piece)

    def moment(end: End) -> Values:
        there = step(
            np.minimum(end.start + s_c, end.peak), f"z_t{end.mark}", "mm", f"To the tooth's far side{end.name}"
        )
        return step(end.moment(there), f"M_t{end.mark}", "kN·m", f"Design moment there{end.name}")

    M = named(ends.worst(np.maximum, moment), "M_t", "kN·m", "Design moment at the worse tooth")
    before = either(m.actions.M_i > 0, lambda: M * m.actions.M_i / m.actions.M_Ed, lambda: 0.0)
    cracked = Transformed(replace(m.r, beam=beam), beam.Ec, "t").strengthened()
    strain = cracked.strain(where(before > beam.fct * beam.b_t * beam.h**2 / 6, M - before, M), m.r.d_f)
    return step(strain, "ε_ft", "", "Strain of the NSM there") <= breaking


def _separation(m: SpanDesign, ends: Ends, at_end: Beam) -> Values:
    calc, r = m.calc, m.r
    calc.heading(f"Cover separation, after {S19}", appendix=True)
    beam = with_materials(at_end)
    s = springs(beam, (r.d, r.d_f), r.piece)
    M_cs = end_check(s, s.bare()).separating
    calc.heading(f"{ENDS}: cover separation")
    a_0 = cracking.starter_length(beam, beam.nsm_position == "side")
    M_a = ends.starter_moment(a_0)
    limit = step(M_cs / m.basis.gamma_sep, "M_csd", "kN·m", "Design separation moment, from the appendix", OURS)
    furthest = None
    if ends.near:
        furthest = ends.furthest(lambda end: furthest_for(end, limit, a_0, "z_s", "M_csd"))
        furthest = step(furthest, "L_asep", "mm", "Furthest end for separation")
    check = Check("separation", "Cover separation", M_a, limit, "kN·m", m.end_mend)
    calc.add(check)
    calc.flags += separation_flags(m, ends, beam, a_0, check.met)
    return furthest


def _strip_bond(m: SpanDesign, layout: Layout) -> tuple[Values, Values]:
    """One strip's effective length, and its strength beside its neighbours."""
    beam = m.beam
    m.calc.heading(f"Bond of the strips, after {ZTY14} and {ZY17}", appendix=True)
    sizes = beam.fc, beam.t_nsm, beam.h_nsm, beam.Ef, beam.groove_width, beam.groove_depth
    joint = strips.Joint(*sizes, m.r.piece)
    P_u = strips.strip_strength(joint.P_long, beam.ffu, joint.A_f)
    outer = strips.outer_factor(np.maximum(layout.clear, 0), strips.threshold_spacing(beam.fc, beam.groove_depth))
    beta = where(beam.edgeless | (beam.n_nsm > 2), strips.inner_factor(outer), where(beam.n_nsm > 1, outer, 1.0))
    tested = True
    for condition in strips.strip_range(*sizes):
        tested = tested & condition.holds
    text = (
        "the strips lie outside the tests of the bond model (CFRP at least 5 times as tall as thick, grooves 14 to 34"
        " mm deep and 2.33 to 7.3 times as deep as wide, 20 to 58 MPa)"
    )
    m.calc.flags.append(Condition((beam.nsm_type != "strip") | tested, "anchorage_force", text))
    return joint.L_e, beta * P_u


def development(
    m: SpanDesign, ends: Ends, l_db: Values, peak: Callable[[End], Values] = lambda end: end.peak
) -> tuple[Check, Values]:
    """The check, and the furthest end that meets it."""
    length = ends.worst(np.minimum, lambda end: peak(end) - end.start)
    length = named(length, "l_av", "mm", "From the NSM's end to the greatest moment")
    furthest = ends.furthest(peak) - l_db if ends.near else None
    return Check("development", "Development length", l_db, length, "mm", m.end_mend, possible=length > 0), furthest


def moment_there(end: End, reach: Values) -> Values:
    """The proof of a place that was found by trial."""
    proof = step(end.highest_by(reach), f"M_y{end.mark}", "kN·m", f"Design moment there{end.name}")
    return where(end.applies, proof, 0.0)


def check_ends(m: SpanDesign, frp: Frp, cracked: Cracked, f_y: Values, bare_capacity: Callable[[Beam], Values]) -> None:
    """`cracked` is the strengthened section, `f_y` the steel's design yield stress, and `bare_capacity` gives the
    design capacity of a beam without its NSM. The grooves are checked too."""
    calc, beam, r, strip = m.calc, m.beam, m.r, m.beam.nsm_type == "strip"
    calc.heading(f"{ENDS}: cover separation")
    ends, at_end = Ends(m.actions, beam), at_the_ends(m)
    furthest = [_separation(m, ends, at_end)]
    calc.heading(f"{ENDS}: the bare section there")
    M_R = bare_capacity(at_end)
    calc.heading(f"{ENDS}: anchorage")
    calc.heading("Grooves")
    layout = Layout(beam)
    calc.heading(f"{ENDS}: anchorage")
    F_0 = r.piece * beam.Ef * (f_y / beam.Es) * (r.d_f - cracked.x) / (r.d - cracked.x)
    F_0 = step(F_0, "F_0", "kN", "One piece's force when the steel yields", OURS)
    L_e, strength = _strip_bond(m, layout) if may_be(strip) else (0.0, 0.0)
    calc.heading(f"{ENDS}: anchorage")
    if may_be(strip):
        P_Rd = step(strength / m.basis.gamma_b, "P_Rd", "kN", "Design bond strength, from the appendix", OURS)
        mend = ("take thinner strips, deeper grooves or a wider spacing",)
        calc.add(Check("anchorage_force", "Anchorage force", F_0, P_Rd, "kN", mend, strip))
    l_b = either(strip, lambda: L_e, lambda: F_0 / (BOND_STRESS * perimeter(beam)))
    needed = step(r.d + l_b, "l_req", "mm", "Shift of the tension, and bond length", OURS)
    reaches = ends.each(lambda end: end.reach(M_R, "z_y", "the bare capacity"))
    if ends.near and m.actions.span.places:
        calc.working += [
            moment_there(end, reaches[name]) for name, end in (("near", ends.near), ("far", ends.far)) if end
        ]
    lengths = {name: reach - getattr(ends, name).start for name, reach in reaches.items()}
    length = named(ends.worst_of(np.minimum, lengths), "l_y", "mm", "From the NSM's end to where it is needed")
    if ends.near:
        furthest.append(ends.furthest(lambda end: reaches["near" if end is ends.near else "far"]) - needed)
    calc.add(Check("anchorage_length", "Anchorage length", needed, length, "mm", m.end_mend, possible=length > 0))
    check, developed = development(m, ends, frp.development_length(r.piece))
    calc.add(check)
    calc.results.append(M_R)
    calc.drawn |= {"ends": ends, "bare": M_R, "anchorage": needed, "reaches": reaches, "layout": layout}
    if ends.near:
        report_furthest(m, np.minimum(np.minimum(*furthest), developed))
    m.check_grooves(layout)


def report_furthest(m: SpanDesign, furthest: Values) -> None:
    """Every check of the ends then gives this one figure for its mend."""
    m.end_mend[:] = _nearer(m, furthest)
    furthest = where(m.spanning, where(furthest < 0, "none", furthest), "none")
    m.calc.drawn["furthest"] = step(furthest, "L_amax", "mm", "Furthest that the NSM may stop from the support or tip")
    m.calc.results.append(m.calc.drawn["furthest"])
    m.calc.of_the_loads.append(m.calc.drawn["furthest"])
