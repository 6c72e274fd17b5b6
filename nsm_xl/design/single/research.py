"""The research basis: the thesis's closed form with plain partial factors, and the ACI guide's checks beside it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Values, absent, given, may_be, step, where
from ...mechanics import cracking
from ...mechanics.beam import Beam, with_materials
from ...mechanics.closed_form import flexure
from ...mechanics.closed_form.separation import end_check
from ...mechanics.closed_form.springs import Elastic, Springs, springs
from ...mechanics.sources import ACI, OURS
from ...model.basis import Basis
from ..checks import Calculation, Check
from ..codes.aci.flexure import Section, bare_strength
from ..codes.nsm import grooves
from ..codes.nsm.frp import Frp
from . import guide
from .design import MORE_FRP, NO_CURE, SpanDesign
from .ends import at_the_ends, development, report_furthest, separation_flags
from .places import End, Ends, furthest_for

LIGHT = (
    "the permanent and dead loads are less than the beam weighs: see that the self-weight is in them, and that they "
    "are totals and not per metre"
)


def design(typed: Beam, basis: Basis) -> Calculation:
    """The calculation for a beam with NSM, or a bare one."""
    m = SpanDesign(typed, basis, [(basis.gamma_G, basis.gamma_Q)])
    calc, M = m.calc, m.actions
    heavy_enough = np.logical_not(m.spanning) | (M.dead.w >= grooves.least_weight(typed))
    calc.flags.append(Condition(heavy_enough, "own_weight", LIGHT))
    calc.heading("Materials")
    beam = m.beam = with_materials(m.beam)
    m.r = replace(m.r, beam=beam)
    frp = Frp(beam, basis) if beam.has_nsm and not beam.has_steel_nsm else None
    calc.heading("Crack spacing and load-slip stiffness")
    s = springs(beam, (m.r.d, m.r.d_f), m.r.piece)
    calc.heading("The beam before strengthening")
    bare = s.bare()
    delta_p = flexure.permanent_slip(s, bare, M.M_i)
    unstrengthened = flexure.capacity(s, None)
    M_Rd0 = step(unstrengthened.moment / basis.gamma_M, "M_Rd0", "kN·m", "Factored capacity, bare")
    calc.results += [M.M_Ed, unstrengthened.moment, M_Rd0]
    calc.of_the_loads.append(M.M_Ed)
    calc.working.append(unstrengthened.compression)
    calc.drawn["bare"] = M_Rd0
    if not beam.has_nsm:
        _flexure(m, s, unstrengthened, M_Rd0, unstrengthened.steel_slip)
        calc.flags += cracking.tested_range(beam)
        _service(m, s, bare, delta_p)
        return calc
    _strengthened(m, s, flexure.slack(s, bare, delta_p), frp)
    mend = (f"the beam cannot carry what is on it already, and {NO_CURE}",)
    calc.add(Check("installation", "Bare beam at installation", M.M_i, M_Rd0, "kN·m", mend))
    ends = Ends(M, beam)
    furthest = _separation(m, ends, s, bare, M_Rd0)
    _service(m, s, None, delta_p)
    _grooves(m)
    if frp:
        developed = _aci(m, ends, frp)
        if ends.near:
            furthest = where(basis.aci_check == "yes", np.minimum(furthest, developed), furthest)
    if ends.near:
        calc.heading("The NSM's end")
        report_furthest(m, furthest)
    return calc


def _flexure(m: SpanDesign, s: Springs, capacity: flexure.Capacity, M_Rd: Values, slip: Values) -> None:
    """`slip` is the steel's at failure."""
    m.calc.add(Check("flexure", "Flexure", m.actions.M_Ed, M_Rd, "kN·m", (MORE_FRP,)))
    yielding = step(s.beam.A_s * s.beam.fy / s.a_1, "δ_y", "mm", "Slip at which the steel yields")
    mend = ("the beam would fail without warning; take less NSM, or one that stretches further",)
    m.calc.add(Check("ductility", "The steel yields", yielding, slip, "mm", mend, possible=slip > 0))
    m.calc.results.append(step(capacity.governs, "", "", "What governs the nominal capacity"))
    m.calc.drawn["capacity"] = M_Rd


def _strengthened(m: SpanDesign, s: Springs, slack: Values, frp: Frp | None) -> None:
    """The nominal capacity lets the FRP reach its strength. The design holds it to where it may debond."""
    calc = m.calc
    calc.heading("Moment capacity, strengthened")
    nominal = held = flexure.capacity(s, slack)
    slip = nominal.steel_slip
    if frp:
        calc.heading("Moment capacity with the FRP held to its debonding stress")
        f_fd = step(
            np.minimum(cracking.DEBONDING_SHARE * frp.f_fu, s.beam.Ef * frp.eps_fd),
            "f_fd",
            "MPa",
            "Stress to which the FRP is held",
            f"{ACI} 10.1.1",
        )
        held = flexure.capacity(s, slack, f_fd)
        reached = (m.r.A_f * f_fd / s.a_3 + slack) * (s.d_s - held.x) / (s.d_f - held.x)
        slip = where(held.x < s.d_f, np.minimum(held.steel_slip, reached), held.steel_slip)
        slip = step(slip, "δ_u", "mm", "Steel's slip when the FRP or the concrete gives way", OURS)
    M_Rd = step(held.moment / m.basis.gamma_M, "M_Rd", "kN·m", "Factored capacity, strengthened")
    calc.results += [nominal.moment, M_Rd]
    calc.working += [nominal.compression, held.compression]
    _flexure(m, s, nominal, M_Rd, slip)


def _service(m: SpanDesign, s: Springs, cracked: Elastic | None, delta_p: Values) -> None:
    calc, beam, M = m.calc, s.beam, m.actions
    calc.heading("Crack width in service, which is not a code's")
    cracked = cracked or s.strengthened()
    slip = flexure.service_slip(s, cracked, M.M_k, M.M_i, delta_p)
    stress, mend = flexure.service_stress(s, slip), ("add NSM, or prop the beam while it is installed",)
    calc.add(Check("steel_stress", "Steel elastic in service", stress, beam.fy, "MPa", mend))
    if beam.has_steel_nsm:
        nsm_stress = flexure.nsm_service_stress(s, cracked, M.M_k, M.M_i)
        calc.add(Check("nsm_stress", "NSM steel elastic in service", nsm_stress, beam.nsm_fy, "MPa", ("add NSM",)))
    width = flexure.crack_width(s, slip, stress)
    calc.add(Check("crack_width", "Crack width", width, m.basis.crack_limit, "mm", mend, possible=stress <= beam.fy))
    if beam.has_nsm:
        uncracked = (beam.precracked == "yes") | (M.M_i <= beam.fct * beam.b * beam.h**2 / 6)
        calc.flags.append(
            Condition(
                uncracked,
                "crack_width",
                "the permanent load is likely to have cracked the beam, but it is not entered as precracked",
            )
        )


def _separation(m: SpanDesign, ends: Ends, s: Springs, bare: Elastic, M_Rd0: Values) -> Values:
    """Gives the furthest end that passes, or a negative length if none does."""
    calc, basis = m.calc, m.basis
    if may_be(given(basis.steel_at_end)):
        calc.heading("The section at the NSM's ends, with the steel that reaches them")
        s = springs(at_the_ends(m), (m.r.d, m.r.d_f), m.r.piece)
        bare, there = s.bare(), flexure.capacity(s, None)
        M_Rd0 = calc.drawn["bare"] = step(
            there.moment / basis.gamma_M, "M_Rde", "kN·m", "Factored capacity there, bare"
        )
        calc.working.append(there.compression)
    calc.heading("Cover separation at the NSM's ends")
    end = end_check(s, bare)
    closed = step(end.greatest, "M_cf", "kN·m", "Greatest end moment, closed form")
    allowed = step(closed / basis.gamma_sep, "M_sepd", "kN·m", "Factored greatest end moment")
    a_0 = cracking.starter_length(s.beam, s.beam.nsm_position == "side")
    M_a, furthest = ends.starter_moment(a_0), None
    if ends.near:
        limit = step(np.minimum(allowed, M_Rd0), "M_al", "kN·m", "Limit at the end, for both checks")
        furthest = ends.furthest(lambda each: furthest_for(each, limit, a_0, "z_max", "it"))
        furthest = step(furthest, "L_asep", "mm", "Furthest end for separation; none if negative")
    check = Check("separation", "Cover separation", M_a, allowed, "kN·m", m.end_mend)
    calc.add(check, Check("bare_at_end", "Bare section at the end", M_a, M_Rd0, "kN·m", check.mend))
    calc.results += [closed, allowed, M_a]
    calc.of_the_loads.append(M_a)
    calc.drawn["ends"] = ends
    calc.flags += separation_flags(m, ends, s.beam, a_0, check.met)
    return furthest


def _grooves(m: SpanDesign) -> None:
    beam, calc = m.beam, m.calc
    calc.heading("Grooves")
    layout = calc.drawn["layout"] = grooves.Layout(beam)
    calc.add(grooves.cover_check(beam), *layout.checks(strict=False))
    to_main_bars = absent(beam.clear_cover) & absent(beam.d_link)
    text = "no clear cover is given, so it is taken to the main bars, and links are not allowed for"
    calc.flags.append(Condition(np.logical_not(to_main_bars), "cover", text))


def _aci(m: SpanDesign, ends: Ends, frp: Frp) -> Values:
    """Gives the furthest end that leaves the development length."""
    calc, beam, counts = m.calc, m.beam, m.basis.aci_check == "yes"
    if not may_be(counts):
        return 0.0
    section = Section(m.r, frp, m.actions.M_i, calc, f"{ACI}. ")
    bare = bare_strength(beam, m.r.d, "b")
    calc.results.append(section.strength.capacity)
    calc.working += [where(counts, force, 0.0) for force in (section.strength.F_c, bare.F_c)]
    calc.heading(f"{ACI}. Loads and service stresses")
    checks = guide.load_checks(section, bare.capacity, m.actions.M_G, m.actions.M_Q, m.basis.sustained_live)
    calc.add(*(replace(check, applies=counts) for check in checks))
    calc.heading(f"{ACI}. Detailing")

    def peak(end: End) -> Values:
        """Between two equal point loads the moment is all but level, so the NSM must be developed at the first."""
        level = (beam.member_type == "simple") & (beam.loading != "uniform") & given(m.basis.live_load)
        return where(level, np.minimum(end.peak, beam.shear_span), end.peak)

    length, furthest = development(m, ends, frp.development_length(m.r.piece), peak)
    checks = [length, *grooves.groove_sizes(beam), grooves.substrate_check(beam)]
    calc.add(*(replace(guide.as_aci(check), applies=counts) for check in checks))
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
