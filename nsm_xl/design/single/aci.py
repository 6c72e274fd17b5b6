"""The design of one section to ACI 440.2R-17, with ACI 318-19."""

from __future__ import annotations

import functools
from collections.abc import Iterator

import numpy as np

from ...algebra.symbolic import Doubt, Values, given, may_be, step, where
from ...analysis.combinations import limit_factors
from ...mechanics.beam import concrete_modulus
from ...mechanics.sources import ACI318, OURS
from ...model.basis import Basis
from ...model.beam import Beam
from ...model.section import Section
from .. import advice, doubts
from ..codes.aci import bars, deflection, service
from ..codes.aci.flexure import COMBINATIONS, Strength, bare_to_318, most_with_frp, strengthening_limit
from ..codes.aci.shear import Web
from ..codes.elastic import Cracked, gross_section
from ..codes.limits import DEFLECTIONS
from ..codes.nsm.frp import Frp
from .curtailment import check_curtailment, largest_bar
from .design import SpanDesign
from .elsewhere import check_elsewhere, has_other_peaks, peak_of, without_frp_elsewhere
from .ends import Yielding, check_ends
from .guide import GuideSection
from .inputs import check_inputs
from .layers import OuterLayer, check_outermost


def _without_frp(m: SpanDesign) -> Strength:
    m.heading("Without the FRP")
    M_lim = strengthening_limit(m.actions.M_G, m.actions.M_Q, m.basis.sustained_live)
    bare = bare_to_318(m.section)
    m.working.append(bare.F_c)
    m.check_without_frp(limit_factors(m.basis.sustained_live), M_lim, bare.capacity)
    return bare


def _shear_doubts(m: SpanDesign, V_0: Values, V_u: Values, strength: Values) -> Iterator[Doubt]:
    """Of a shear that is met. `V_0` is that at the support."""
    L, d, simple = m.typed.span, m.section.d, m.typed.member_type == "simple"
    near: Values = False
    for point in (point for point in m.basis.points if may_be(point.given)):
        near = near | (point.is_loaded & ((point.at < d) | (simple & (L - point.at < d))))
    yield doubts.shear_at_the_face(np.logical_not(near) | (V_u > strength) | (strength >= V_0))
    yield doubts.metric_shear(V_u, strength)


def _stop_in_tension(m: SpanDesign, V_0: Values) -> Doubt:
    """Only on a simple span is the shear known to fall towards the cut-off."""
    shear, w = m.check("shear_curtailed"), functools.reduce(np.minimum, (load.w for load in m.actions.factored))
    V = where(m.typed.member_type == "simple", np.minimum(V_0 - w * m.basis.curtail_end, shear.demand), shear.demand)
    placed = m.curtailed & (given(m.basis.curtail_end) | given(m.basis.curtail_length))
    V = step(V, "V_ub", "kN", "Most that the shear is where the bars stop", OURS)
    most = bars.shear_at_a_stop(shear.limit)
    m.working += [where(placed, each, 0.0) for each in (V, most)]
    return doubts.stop_in_tension(np.logical_not(placed) | (most >= V))


def _shear(m: SpanDesign) -> Web:
    m.heading("Shear")
    V_0, V_u = m.actions.shears(m.section.d, f"{ACI318} 9.4.3.2")
    web = Web.of(m.section, m.links, m.beam.slab)
    strength = web.strength(m.section.A_s)
    m.check_shear(V_u, web.counted, web.strength, strength, where(web.allowed, "", advice.HELD))
    m.flags += _shear_doubts(m, V_0, V_u, strength)
    m.flags.append(doubts.legs_apart(m.links, m.section, m.beam.clear_cover, "ACI", m.beam.slab))
    if may_be(m.curtailed):
        m.flags.append(_stop_in_tension(m, V_0))
    return web


def _deflections(m: SpanDesign, cracked: Cracked) -> None:
    """On the effective second moment under the whole service load. If the member has never yet been cracked as far
    as the live load cracks it, the dead load adds to each."""
    m.heading("Deflection")
    actions, clause = m.actions, f"{deflection.CLAUSE}.3"
    I_g, y_t = gross_section(m.typed, m.hogging)
    M_cr = deflection.cracking_moment(m.beam.fc, I_g, y_t)
    I_e = deflection.effective_inertia(actions.M_k, M_cr, cracked.I, I_g)
    live, dead = (actions.span.unit_deflection(load) / (cracked.E * I_e) for load in (actions.live, actions.later))
    live = step(live, "δ_L", "mm", "Deflection of the live load", clause)
    dead = step(dead, "δ_D", "mm", "Deflection of the added dead load", clause)
    long_term = deflection.long_term(dead, live, m.basis.sustained_live)
    I_D = deflection.effective_inertia(actions.M_G, M_cr, cracked.I, I_g)
    I_D = step(I_D, "I_eD", "mm⁴", "Effective second moment, dead load alone")
    cracking = actions.span.unit_deflection(actions.dead) / cracked.E * (1 / I_e - 1 / I_D)
    cracking = step(cracking, "δ_cr", "mm", "Added to each by new cracking, on first loading", clause)
    pairs = zip(DEFLECTIONS["ACI"], (live, long_term), strict=True)
    checks = [m.deflection_check(limit, delta, advice.STIFFEN) for limit, delta in pairs]
    m.add(*checks)
    m.working.append(where(m.spanning, cracking, 0.0))
    m.flags += [*(doubts.first_loading(check, cracking) for check in checks), doubts.one_limit(m.basis)]


def _in_outer_bars(outer: OuterLayer, guide: GuideSection, f_ss: Values, symbol: str) -> Values:
    return where(outer.applies, service.outer_stress(f_ss, guide.section, guide.cracked.x, outer.d, symbol), f_ss)


def _elsewhere(m: SpanDesign, guide: GuideSection, outer: OuterLayer) -> None:
    peak = peak_of(m, (1, 1), "sv", "service")
    stress = guide.stresses(peak.M, peak.M_i)
    steel = _in_outer_bars(outer, guide, stress.steel, "f_so,s")
    repeated = [peak.repeat(m, "steel_stress", steel), peak.repeat(m, "concrete_stress", stress.concrete)]
    if guide.frp:
        repeated += [peak.repeat(m, "frp_stress", *stress.frp), without_frp_elsewhere(m, "lim", "limiting")]
    check_elsewhere(m, repeated)


def _service(m: SpanDesign, guide: GuideSection) -> None:
    m.heading("Stresses in service")
    steel, concrete, *frp = guide.stress_checks(m.actions.M_k)
    m.add(steel, concrete, *frp)
    m.heading("The outermost reinforcement")
    outer = OuterLayer(m)
    check_outermost(m, guide.frp, [outer.repeat("steel_stress", _in_outer_bars(outer, guide, steel.demand, "f_so"))])
    if may_be(m.spanning):
        _deflections(m, guide.cracked)
    if has_other_peaks(m):
        _elsewhere(m, guide, outer)


def _development_length(m: SpanDesign, web: Web) -> Values:
    beam, size = m.beam, largest_bar(m)
    assert beam.first_layer
    factors = bars.casting_factor(m.hogging, m.section.d), bars.grade_factor(beam.fy)
    roomy = bars.has_room(beam.first_layer, m.bar_width, beam.slab, size, web.enough)
    return bars.development_length(size, beam.fy, beam.fc, *factors, roomy, m.basis.bar_surface == "plain")


def design(typed: Beam, basis: Basis, trial: bool = False) -> SpanDesign:
    """The calculation for a member with FRP, or a bare one. A `trial` stops if bending fails."""
    m = SpanDesign(typed, basis, COMBINATIONS, f"{ACI318} 5.3.1")
    m.heading("Materials")
    m.beam = m.beam.but(Ec=concrete_modulus(typed.fc, typed.Ec))
    guide = GuideSection(m.section, m.beam.Ec, Frp(m.beam, basis) if m.beam.has_nsm else None, m.actions.M_i, m)
    strength = guide.strength
    m.working.append(strength.F_c)
    with m.aside():
        most = most_with_frp(m.section, m.beam.Ec, guide.held) if guide.frp else strength.capacity
    m.check_flexure(strength.capacity, strength.strains, guide.crushes, most)
    if trial and not may_be(m.passes):
        return m
    m.flags.append(doubts.over_reinforced(strength.strains.steel))
    bare = _without_frp(m) if guide.frp else strength
    web = _shear(m)
    _service(m, guide)

    def bare_capacity(section: Section, mark: str, place: str) -> Values:
        at_end = bare if section.A_s is m.section.A_s else bare_to_318(section, mark, place)
        m.working.append(at_end.F_c)
        return at_end.capacity

    if guide.frp:
        check_ends(m, guide.frp, Yielding(guide.cracked.x, m.beam.fy, guide.eps_bi[0]), bare_capacity)
    check_curtailment(
        m, m.beam.fy, lambda: _development_length(m, web), lambda *_: bars.run_on(m.section.d, largest_bar(m))
    )
    check_inputs(m)
    return m
