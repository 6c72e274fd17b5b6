"""The design of a member to ACI 440.2R-17, with ACI 318-19."""

from __future__ import annotations

from dataclasses import replace

from ...algebra.symbolic import Values, may_be, step, where
from ...mechanics.beam import Beam, concrete_modulus
from ...mechanics.sources import ACI318
from ...model.basis import Basis
from ..checks import Calculation
from ..codes.aci.bars import development_length, run_on, stop_in_tension
from ..codes.aci.deflection import check_deflections
from ..codes.aci.flexure import (
    COMBINATIONS,
    SERVICE,
    Section,
    Strength,
    bare_to_318,
    limit_factors,
    strengthening_limit,
)
from ..codes.aci.shear import Shear, doubts
from ..codes.nsm.frp import Frp
from .curtailment import check_curtailment
from .design import SpanDesign, stress_check
from .doubts import check_inputs
from .elsewhere import check_elsewhere, has_other_peaks, peak_of, without_frp_elsewhere
from .ends import check_ends
from .layers import OuterLayer, check_outermost


def _without_frp(m: SpanDesign) -> Strength:
    m.calc.heading("Without the FRP")
    M_lim = strengthening_limit(m.actions.M_G, m.actions.M_Q, m.basis.sustained_live)
    bare = bare_to_318(m.beam, m.r.d, "0")
    m.calc.working.append(bare.F_c)
    m.check_without_frp(limit_factors(m.basis.sustained_live), M_lim, bare.capacity)
    return bare


def _shear(m: SpanDesign) -> Shear:
    m.calc.heading("Shear")
    V_0, V_u = m.actions.shears(m.r.d, f"{ACI318} 9.4.3.2")
    shear = Shear(m.beam, m.basis, m.r.d)
    held = where(shear.held, "; without the least stirrups a beam is held to the shear that would call for them", "")
    m.check_shear(V_u, shear.resistance, shear.counted, shear.with_steel, held)
    m.calc.flags += doubts(m, V_0, V_u, shear.resistance)
    if may_be(m.curtailed):
        m.calc.flags.append(stop_in_tension(m, V_0))
    return shear


def _in_outer_bars(outer: OuterLayer, section: Section, f_ss: Values, symbol: str) -> Values:
    kd = section.cracked.x
    stress = step(f_ss * (outer.d - kd) / (section.r.d - kd), symbol, "MPa", "Stress of the outer layer", SERVICE)
    return where(outer.applies, stress, f_ss)


def _elsewhere(m: SpanDesign, section: Section, outer: OuterLayer) -> None:
    service = peak_of(m, (1, 1), "sv", "service")
    steel, frp, concrete = section.service_stresses(service.M, service.M_i)
    steel = _in_outer_bars(outer, section, steel, "f_so,s")
    repeated = [service.repeat(m, "steel_stress", steel), service.repeat(m, "concrete_stress", concrete)]
    if section.frp:
        repeated += [service.repeat(m, "frp_stress", frp), without_frp_elsewhere(m, "lim", "limiting")]
    check_elsewhere(m, repeated)


def _service(m: SpanDesign, section: Section) -> None:
    calc = m.calc
    calc.heading("Stresses in service")
    stresses, limits = section.service_stresses(m.actions.M_k), section.stress_limits()
    steel, frp, concrete = zip(stresses, limits, strict=True)
    calc.add(stress_check("steel_stress", *steel), stress_check("concrete_stress", *concrete))
    calc.add(stress_check("frp_stress", *frp, m.beam.has_nsm))
    calc.heading("The outermost reinforcement")
    outer = OuterLayer(m)
    check_outermost(m, section.frp, [outer.repeat("steel_stress", _in_outer_bars(outer, section, stresses[0], "f_so"))])
    if may_be(m.spanning):
        check_deflections(m, section.cracked)
    if has_other_peaks(m):
        _elsewhere(m, section, outer)


def design(typed: Beam, basis: Basis) -> Calculation:
    """The calculation for a member with FRP, or a bare one."""
    m = SpanDesign(typed, basis, COMBINATIONS, f"{ACI318} 5.3.1")
    calc, actions = m.calc, m.actions
    calc.heading("Materials")
    m.beam = replace(m.beam, Ec=concrete_modulus(typed.fc, typed.Ec))
    m.r = replace(m.r, beam=m.beam)
    section = Section(m.r, Frp(m.beam, basis) if m.beam.has_nsm else None, actions.M_i, calc)
    strength = section.strength
    calc.working.append(strength.F_c)
    calc.drawn["strains"] = strength.c, strength.eps_c, strength.eps_s, strength.eps_f
    m.check_flexure(strength.capacity, section.crushes)
    bare = _without_frp(m) if section.frp else strength
    shear = _shear(m)
    _service(m, section)

    def bare_capacity(beam: Beam) -> Values:
        at_end = bare if beam is m.beam else bare_to_318(beam, m.r.d, "e")
        calc.working.append(at_end.F_c)
        return at_end.capacity

    if section.frp:
        check_ends(m, section.frp, section.cracked, m.beam.fy, bare_capacity)
    check_curtailment(m, m.beam.fy, lambda: development_length(m, shear.enough), lambda *_: run_on(m))
    check_inputs(m)
    return calc
