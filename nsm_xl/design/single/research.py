"""The research basis: the thesis's closed form with plain partial factors, and the ACI guide's checks beside it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Doubt, Values, absent, given, may_be, step, where
from ...mechanics import cracking
from ...mechanics.beam import Beam, with_materials
from ...mechanics.closed_form import flexure
from ...mechanics.closed_form.separation import end_check
from ...mechanics.closed_form.springs import Elastic, Springs, springs
from ...mechanics.sources import ACI, OURS
from ...model.basis import Basis
from .. import weight
from ..advice import MORE_FRP, NO_CURE
from ..calculation import Calculation
from ..checks import Check
from ..codes.aci.flexure import bare_strength
from ..codes.nsm import grooves
from ..codes.nsm.frp import Frp
from . import guide
from .design import SpanDesign
from .ends import at_the_ends, development, report_furthest, separation_flags
from .inputs import notes_on_inputs
from .places import End, Ends, furthest_for

LIGHT = (
    "the permanent and dead loads are less than the beam weighs: see that the self-weight is in them, and that they "
    "are totals and not per metre"
)


def design(typed: Beam, basis: Basis) -> SpanDesign:
    """The calculation for a beam with NSM, or a bare one."""
    m = SpanDesign(typed, basis, [(basis.gamma_G, basis.gamma_Q)])
    M = m.actions
    heavy_enough = np.logical_not(m.spanning) | (M.dead.w >= weight.least_weight(typed))
    m.flags.append(Doubt(heavy_enough, "own_weight", LIGHT))
    m.flags += notes_on_inputs(m)
    m.heading("Materials")
    beam = m.beam = with_materials(m.beam)
    frp = Frp(beam, basis) if beam.has_nsm and not beam.has_steel_nsm else None
    m.heading("Crack spacing and load-slip stiffness")
    s = _springs(m, beam)
    m.heading("The beam before strengthening")
    bare = s.bare()
    delta_p = flexure.permanent_slip(s, bare, M.M_i)
    unstrengthened = flexure.capacity(s, None)
    M_Rd0 = step(unstrengthened.moment / basis.gamma_M, "M_Rd0", "kN·m", "Factored capacity, bare")
    m.results += [M.M_Ed, unstrengthened.moment, M_Rd0]
    m.of_the_loads.append(M.M_Ed)
    m.working.append(unstrengthened.compression)
    m.found.bare = M_Rd0
    if not beam.has_nsm:
        _flexure(m, s, unstrengthened, M_Rd0, unstrengthened.steel_slip)
        m.flags += cracking.tested_range(beam)
        _service(m, s, bare, delta_p)
        return m
    _strengthened(m, s, flexure.slack(s, bare, delta_p), frp)
    mend = (f"the beam cannot carry what is on it already, and {NO_CURE}",)
    m.add(Check.of("installation", M.M_i, M_Rd0, mend))
    ends = Ends(M, beam)
    furthest = _separation(m, ends, s, bare, M_Rd0)
    _service(m, s, None, delta_p)
    _grooves(m)
    if frp:
        developed = _aci(m, ends, frp)
        if ends.near:
            furthest = where(basis.aci_check == "yes", np.minimum(furthest, developed), furthest)
    if ends.near:
        m.heading("The NSM's end")
        report_furthest(m, furthest)
    return m


def _springs(m: SpanDesign, beam: Beam) -> Springs:
    return springs(beam, (m.section.d, m.section.frp[0].depth if beam.has_nsm else 0.0), m.piece)


def _flexure(m: SpanDesign, s: Springs, capacity: flexure.Capacity, M_Rd: Values, slip: Values) -> None:
    """`slip` is the steel's at failure."""
    m.add(Check.of("flexure", m.actions.M_Ed, M_Rd, (MORE_FRP,), title="Flexure"))
    yielding = step(s.beam.A_s * s.beam.fy / s.a_1, "δ_y", "mm", "Slip at which the steel yields")
    mend = ("the beam would fail without warning; take less NSM, or one that stretches further",)
    m.add(Check.of("ductility", yielding, slip, mend, possible=slip > 0, title="The steel yields"))
    m.results.append(step(capacity.governs, "", "", "What governs the nominal capacity"))
    m.found.capacity = M_Rd


def _strengthened(m: SpanDesign, s: Springs, slack: Values, frp: Frp | None) -> None:
    """The nominal capacity lets the FRP reach its strength. The design holds it to where it may debond."""
    m.heading("Moment capacity, strengthened")
    nominal = held = flexure.capacity(s, slack)
    slip = nominal.steel_slip
    if frp:
        m.heading("Moment capacity with the FRP held to its debonding stress")
        f_fd = step(
            np.minimum(cracking.DEBONDING_SHARE * frp.f_fu, s.beam.Ef * frp.eps_fd),
            "f_fd",
            "MPa",
            "Stress to which the FRP is held",
            f"{ACI} 10.1.1",
        )
        held = flexure.capacity(s, slack, f_fd)
        reached = (m.section.frp[0].area * f_fd / s.a_3 + slack) * (s.d_s - held.x) / (s.d_f - held.x)
        slip = where(held.x < s.d_f, np.minimum(held.steel_slip, reached), held.steel_slip)
        slip = step(slip, "δ_u", "mm", "Steel's slip when the FRP or the concrete gives way", OURS)
    M_Rd = step(held.moment / m.basis.gamma_M, "M_Rd", "kN·m", "Factored capacity, strengthened")
    m.results += [nominal.moment, M_Rd]
    m.working += [nominal.compression, held.compression]
    _flexure(m, s, nominal, M_Rd, slip)


def _service(m: SpanDesign, s: Springs, cracked: Elastic | None, delta_p: Values) -> None:
    beam, M = s.beam, m.actions
    m.heading("Crack width in service, which is not a code's")
    cracked = cracked or s.strengthened()
    slip = flexure.service_slip(s, cracked, M.M_k, M.M_i, delta_p)
    stress, mend = flexure.service_stress(s, slip), ("add NSM, or prop the beam while it is installed",)
    m.add(Check.of("steel_stress", stress, beam.fy, mend, title="Steel elastic in service"))
    if beam.has_steel_nsm:
        nsm_stress = flexure.nsm_service_stress(s, cracked, M.M_k, M.M_i)
        m.add(Check.of("nsm_stress", nsm_stress, beam.nsm_fy, ("add NSM",)))
    width = flexure.crack_width(s, slip, stress)
    m.add(Check.of("crack_width", width, m.basis.crack_limit, mend, possible=stress <= beam.fy))
    if beam.has_nsm:
        uncracked = (beam.precracked == "yes") | (M.M_i <= beam.fct * beam.b * beam.h**2 / 6)
        m.flags.append(
            Condition(
                uncracked,
                "crack_width",
                "the permanent load is likely to have cracked the beam, but it is not entered as precracked",
            )
        )


def _separation(m: SpanDesign, ends: Ends, s: Springs, bare: Elastic, M_Rd0: Values) -> Values:
    """Gives the furthest end that passes, or a negative length if none does."""
    basis = m.basis
    if may_be(given(basis.steel_at_end)):
        m.heading("The section at the NSM's ends, with the steel that reaches them")
        s = _springs(m, at_the_ends(m))
        bare, there = s.bare(), flexure.capacity(s, None)
        M_Rd0 = m.found.bare = step(there.moment / basis.gamma_M, "M_Rde", "kN·m", "Factored capacity there, bare")
        m.working.append(there.compression)
    m.heading("Cover separation at the NSM's ends")
    end = end_check(s, bare)
    closed = step(end.greatest, "M_cf", "kN·m", "Greatest end moment, closed form")
    allowed = step(closed / basis.gamma_sep, "M_sepd", "kN·m", "Factored greatest end moment")
    a_0 = cracking.starter_length(s.beam, s.beam.nsm_position == "side")
    M_a, furthest = ends.starter_moment(a_0), None
    if ends.near:
        limit = step(np.minimum(allowed, M_Rd0), "M_al", "kN·m", "Limit at the end, for both checks")
        furthest = ends.furthest(lambda each: furthest_for(each, limit, a_0, "z_max", "it"))
        furthest = step(furthest, "L_asep", "mm", "Furthest end for separation; none if negative")
    check = Check.of("separation", M_a, allowed, m.end_mend)
    m.add(check, Check.of("bare_at_end", M_a, M_Rd0, check.mend))
    m.results += [closed, allowed, M_a]
    m.of_the_loads.append(M_a)
    m.found.ends = ends
    m.flags += separation_flags(m, ends, s.beam, a_0, check.met)
    return furthest


def _grooves(m: SpanDesign) -> None:
    beam = m.beam
    m.heading("Grooves")
    layout = m.found.grooves = grooves.Grooves(beam)
    m.add(grooves.cover_check(beam), *layout.checks())
    to_main_bars = absent(beam.clear_cover) & absent(beam.d_link)
    text = "no clear cover is given, so it is taken to the main bars, and links are not allowed for"
    m.flags.append(Condition(np.logical_not(to_main_bars), "cover", text))


def _aci(m: SpanDesign, ends: Ends, frp: Frp) -> Values:
    """Gives the furthest end that leaves the development length."""
    beam, counts = m.beam, m.basis.aci_check == "yes"
    if not may_be(counts):
        return 0.0
    section = guide.GuideSection(m.section, beam.Ec, frp, m.actions.M_i, m, f"{ACI}. ")
    bare = bare_strength(m.section, "b")
    m.results.append(section.strength.capacity)
    m.working += [where(counts, force, 0.0) for force in (section.strength.F_c, bare.F_c)]
    m.heading(f"{ACI}. Loads and service stresses")
    checks = guide.load_checks(section, bare.capacity, m.actions.M_G, m.actions.M_Q, m.basis.sustained_live)
    m.add(*(replace(check, applies=counts) for check in checks))
    m.heading(f"{ACI}. Detailing")

    def peak(end: End) -> Values:
        """Between two equal point loads the moment is all but level, so the NSM must be developed at the first."""
        level = (beam.member_type == "simple") & (beam.loading != "uniform") & given(m.basis.live_load)
        return where(level, np.minimum(end.peak, beam.shear_span), end.peak)

    length, furthest = development(m, ends, frp.development_length(m.piece), peak)
    checks = [length, *grooves.groove_sizes(beam), grooves.substrate_check(beam)]
    m.add(*(replace(guide.as_aci(check), applies=counts) for check in checks))
    return furthest


def simulated_design(typed: Beam, basis: Basis) -> Calculation:
    """For a beam with a bonded sheet, which the closed form does not cover: the simulation's capacity, unchecked."""
    calc = Calculation()
    calc.heading("Capacity")
    factor = np.maximum(basis.gamma_M, basis.gamma_sep)
    factored = step(basis.simulated_capacity / factor, "M_Rd", "kN·m", "Factored capacity, strengthened")
    calc.results += [basis.simulated_capacity, factored]
    calc.flags += cracking.tested_range(typed)
    return calc
