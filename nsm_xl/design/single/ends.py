"""Each end of the NSM under a design code: cover separation, and anchorage with the group effect."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...algebra.phrases import Phrase, mm
from ...algebra.symbolic import (
    Condition,
    Values,
    absent,
    either,
    given,
    greatest,
    may_be,
    named,
    otherwise,
    step,
    where,
)
from ...mechanics import cracking
from ...mechanics.beam import Beam, with_materials
from ...mechanics.closed_form import tooth
from ...mechanics.closed_form.springs import fitted_range
from ...mechanics.sources import ACI, OURS, S19, ZTY14, ZY17
from ...model.section import Section
from .. import doubts
from ..advice import LONGER, MORE_BOND
from ..checks import Check, Length, Sentence
from ..codes.nsm import bond, separation
from ..codes.nsm.frp import Frp
from ..codes.nsm.grooves import Grooves, groove_checks, saw_clearance
from .design import SpanDesign
from .places import End, Ends, furthest_for

ENDS = "The NSM's ends"


class Yielding(NamedTuple):
    """The strengthened elastic section's neutral axis, the steel's design yield stress, and the strain at the FRP's
    level when it was installed."""

    x: Values
    f_y: Values
    eps_bi: Values


def at_the_ends(m: SpanDesign) -> Beam:
    """The beam with only that share of its tension steel which runs on to the NSM's ends."""
    beam, share = m.beam, m.basis.steel_at_end
    if not may_be(given(share)):
        return beam
    share = otherwise(share, 1.0)
    A_s = step(share * beam.A_s, "A_se", "mm²", "Area of the steel at the ends")
    return beam.but(A_s=A_s, n_steel=step(share * beam.n_steel, "n_e", "", "Number of bars at the ends"))


def _nearer(m: SpanDesign, furthest: Values) -> Sentence:
    """How to mend an end, given the furthest that it may stop from its support or tip."""
    simple, width = m.typed.member_type == "simple", m.basis.support_width
    known = m.spanning & (furthest >= where(simple, otherwise(width, 0.0) / 2, 0.0))
    hopeless = where(m.spanning, "no end outside the support will do for this NSM", LONGER)
    at_the_tip = f"behind the root, {LONGER}; and stop it no further from the tip than "
    words = where(known, where(simple, "stop the NSM no further from the supports than ", at_the_tip), hopeless)
    doubtful = known & simple & absent(width) & (furthest < doubts.CLEAR_OF_A_SUPPORT)
    return words, Length(where(known, furthest, ""), up=False), where(doubtful, ", if that is clear of them", "")


def separation_flags(m: SpanDesign, ends: Ends, beam: Beam, a_0: Values, passes: Values) -> list[Condition]:
    """`beam` is the one at the ends, with the papers' materials."""
    near = Phrase(
        "the starter crack is taken ", mm(cracking.NEAREST_TIP), " from the support, the nearest the model allows"
    )
    flags = [
        *separation.untested(beam, m.basis.bar_surface),
        Condition((m.typed.member_type != "simple") | (beam.nsm_end + a_0 >= cracking.NEAREST_TIP), "separation", near),
        *(Condition(flag.holds, "separation", Phrase("the NSM ", flag.text)) for flag in fitted_range(beam)),
    ]
    if may_be(beam.nsm_position != "side"):
        holds = (beam.nsm_position == "side") | np.logical_not(passes) | _tooth_holds(m, ends, beam)
        flags.append(Condition(holds, "separation", separation.TOOTH))
    return flags


def _tooth_holds(m: SpanDesign, ends: Ends, beam: Beam) -> Values:
    """The moment at installation is taken as the same share of the design moment all along."""
    m.heading("The concrete tooth, for information", appendix=True)
    widths = tooth.tooth_widths(beam)
    s_c = tooth.tooth_spacing(beam, widths)
    breaking = tooth.tooth_strain(beam, s_c, widths, m.piece)

    def moment(end: End) -> Values:
        there = step(
            np.minimum(end.start + s_c, end.peak), f"z_t{end.mark}", "mm", f"To the tooth's far side{end.name}"
        )
        return step(end.moment(there), f"M_t{end.mark}", "kN·m", f"Design moment there{end.name}")

    M = named(ends.worst(np.maximum, moment), "M_t", "kN·m", "Design moment at the worse tooth")
    before = either(m.actions.M_i > 0, lambda: M * m.actions.M_i / m.actions.M_Ed, lambda: 0.0)
    return separation.strain_at_tooth(beam, m.section.with_steel(beam.A_s), M, before) <= breaking


def _separation(m: SpanDesign, ends: Ends, at_end: Beam) -> Values:
    """Gives the furthest end that passes."""
    m.heading(f"Cover separation, after {S19}", appendix=True)
    beam = with_materials(at_end)
    M_cs = separation.separating_moment(beam, m.section, m.piece)
    m.heading(f"{ENDS}: cover separation")
    a_0 = cracking.starter_length(beam, beam.nsm_position == "side")
    M_a = ends.starter_moment(a_0)
    limit = separation.design_moment(M_cs, m.basis.gamma_sep)
    furthest = None
    if ends.near:
        furthest = ends.furthest(lambda end: furthest_for(end, limit, a_0, "z_s", "M_csd"))
        furthest = step(furthest, "L_asep", "mm", "Furthest end for separation")
    held = m.basis.end_anchor == "yes"
    check = Check.of("separation", M_a, limit, m.separation_mend, np.logical_not(held))
    m.add(check)
    if may_be(held):
        (layer,), (strain,) = m.section.frp, m.found.strains.frp if m.found.strains else ()
        force = layer.area * layer.modulus * np.maximum(strain, 0)
        force = step(where(held, force, "none"), "F_an", "kN", "Force to anchor at each end", f"{OURS}, after {ACI}")
        m.results.append(force)
        m.flags.append(doubts.anchored(held, force))
    m.flags += [replace(flag, holds=held | flag.holds) for flag in separation_flags(m, ends, beam, a_0, check.met)]
    return where(held, m.typed.span, furthest)


def _strip_bond(m: SpanDesign, layout: Grooves, F_0: Values) -> tuple[Values, Values]:
    """Checks one strip's design strength beside its neighbours, and gives that and its effective length."""
    beam = m.beam
    m.heading(f"Bond of the strips, after {ZTY14} and {ZY17}", appendix=True)
    strip = bond.strip_bond(beam, m.piece, beam.fc, layout.clear, beam.n_nsm, beam.edgeless)
    m.flags.append(strip.tested)
    m.heading(f"{ENDS}: anchorage")
    P_Rd = bond.design_strength(strip.strength, m.basis.gamma_b)
    m.add(Check.of("anchorage_force", F_0, P_Rd, MORE_BOND, beam.nsm_type == "strip"))
    return P_Rd, strip.L_e


def _transfer(m: SpanDesign, ends: Ends, M_y: Values, z_f: Values, q: Values) -> Check:
    """One load's moment is steepest where it reaches M_y, or at its greatest. Where a second combination may overtake
    the first, the lengths that end at the point loads are tried too."""
    d = m.section.d

    def steepest(end: End) -> Values:
        def moment(t: Values, symbol: str, place: str) -> Values:
            return step(end.highest_by(t), symbol + end.mark, "kN·m", f"Design moment {place}{end.name}")

        def up_to(t: Values) -> Values:
            return end.highest_by(t) - np.maximum(end.highest_by(np.maximum(t - d / 2, 0)), M_y)

        first = moment(np.minimum(end.reach(M_y, "z_p", "M_sy") + d / 2, end.peak), "M_p", "d/2 further on")
        last = moment(np.maximum(end.peak - d / 2, 0), "M_q", "d/2 before the greatest")
        start = np.maximum(M_y, m.basis.M_end) if end is ends.given else M_y
        rises = [first - start, m.actions.M_Ed - np.maximum(last, M_y), 0]
        if len(m.actions.factored) > 1 and (loads := end.loads()):
            title, says = f"Rise up to a point load{end.name}", "the greatest over d/2, past M_sy"
            rises.append(step(greatest(map(up_to, loads)), f"ΔM_P{end.mark}", "kN·m", title, OURS, says))
        return step(greatest(rises), f"ΔM{end.mark}", "kN·m", f"Greatest rise past M_sy over d/2{end.name}", OURS)

    rise = named(ends.worst(np.maximum, steepest), "ΔM", "kN·m", "That at the worse end")
    return bond.transfer_check(rise, m.beam.n_nsm, z_f, q, d)


def development(
    m: SpanDesign, ends: Ends, l_db: Values, peak: Callable[[End], Values] = lambda end: end.peak
) -> tuple[Check, Values]:
    """The check, and the furthest end that meets it."""
    length = ends.worst(np.minimum, lambda end: peak(end) - end.start)
    length = named(length, "l_av", "mm", "From the NSM's end to the greatest moment")
    furthest = ends.furthest(peak) - l_db if ends.near else None
    return Check.of("development", l_db, length, m.end_mend, possible=length > 0), furthest


def moment_there(end: End, reach: Values) -> Values:
    """The proof of a place that was found by trial."""
    proof = step(end.highest_by(reach), f"M_y{end.mark}", "kN·m", f"Design moment there{end.name}")
    return where(end.applies, proof, 0.0)


def check_ends(m: SpanDesign, frp: Frp, at: Yielding, bare_capacity: Callable[[Section, str, str], Values]) -> None:
    """`bare_capacity` gives the design capacity of a section without its NSM, under a mark and the words for its place.
    The grooves are checked too."""
    beam, found = m.beam, m.found
    m.heading(f"{ENDS}: cover separation")
    ends, at_end = Ends(m.actions, beam), at_the_ends(m)
    furthest = [_separation(m, ends, at_end)]
    m.heading(f"{ENDS}: the bare section there")
    fewer = at_end is not beam
    M_R = bare_capacity(m.section.bare().with_steel(at_end.A_s), *(("e", " at the ends") if fewer else ("0", "")))
    m.heading(f"{ENDS}: anchorage")
    m.heading("Grooves")
    layout = Grooves(beam)
    m.heading(f"{ENDS}: anchorage")
    F_0 = bond.yield_force(m.section, m.section.frp[0], m.piece, at.f_y, at.x)
    P_Rd, L_e = _strip_bond(m, layout, F_0) if may_be(beam.nsm_type == "strip") else (0.0, 0.0)
    needed = bond.anchorage_length(beam, m.section.d, F_0, L_e)
    reaches = ends.each(lambda end: end.reach(M_R, "z_y", "the bare capacity"))
    if ends.near and m.actions.span.places:
        m.working += [moment_there(end, reaches[name]) for name, end in (("near", ends.near), ("far", ends.far)) if end]
    lengths = {name: reach - getattr(ends, name).start for name, reach in reaches.items()}
    length = named(ends.worst_of(np.minimum, lengths), "l_y", "mm", "From the NSM's end to where it is needed")
    if ends.near:
        furthest.append(ends.furthest(lambda end: reaches["near" if end is ends.near else "far"]) - needed)
    m.add(Check.of("anchorage_length", needed, length, m.end_mend, possible=length > 0))
    check, developed = development(m, ends, frp.development_length(m.piece))
    m.add(check)
    m.results.append(M_R)
    found.ends, found.bare, found.anchorage, found.grooves = ends, M_R, needed, layout
    if ends.near:
        report_furthest(m, np.minimum(np.minimum(*furthest), developed))
    m.heading("Bond past the steel's yield")
    whole = bare_capacity(m.section.bare(), "0", "") if fewer else M_R
    z_f = bond.lever_arm(m.section.frp[0])
    M_y = found.yield_moment = bond.yield_moment(whole, beam.n_nsm, z_f, F_0, m.piece * beam.Ef, at.eps_bi)
    m.add(_transfer(m, ends, M_y, z_f, bond.transfer_rate(beam, P_Rd, L_e)))
    m.heading("Grooves")
    m.add(*groove_checks(beam, layout, m.basis.design_code))
    m.flags.append(saw_clearance(beam, beam.clear_cover))


def report_furthest(m: SpanDesign, furthest: Values) -> None:
    """Every check of the ends then gives this one figure for its mend."""
    m.end_mend[:] = _nearer(m, furthest)
    m.separation_mend[:-1] = m.end_mend
    furthest = where(m.spanning, where(furthest < 0, "none", furthest), "none")
    m.found.furthest = step(furthest, "L_amax", "mm", "Furthest that the NSM may stop from the support or tip")
    m.results.append(m.found.furthest)
    m.of_the_loads.append(m.found.furthest)
