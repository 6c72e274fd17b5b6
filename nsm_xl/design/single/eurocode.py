"""The design of a member to EN 1992-1-1:2004. It has no rules for FRP, so those are marked as the program's own."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...algebra.symbolic import Values, may_be, named, otherwise, step, where
from ...mechanics.beam import Beam
from ...mechanics.sources import EC0, EC2, OURS
from ...model.basis import Basis, usual_shares
from ..checks import Calculation, Check
from ..codes.elastic import Transformed
from ..codes.eurocode import bending, materials, service
from ..codes.eurocode.bars import anchorage_length, run_on
from ..codes.eurocode.shear import Shear
from ..codes.nsm.frp import Frp
from .curtailment import check_curtailment
from .design import NO_CURE, SpanDesign, stress_check
from .doubts import check_inputs
from .elsewhere import check_elsewhere, has_other_peaks, peak_of, without_frp_elsewhere
from .ends import check_ends
from .layers import OuterLayer, check_outermost


class _Design:
    def __init__(self, typed: Beam, basis: Basis) -> None:
        m = self.m = SpanDesign(typed, basis, [(basis.gamma_G, basis.gamma_Q)], f"{EC0} (6.10)")
        beam, calc, actions = m.beam, m.calc, m.actions
        psi_1, psi_2 = usual_shares(basis.sustained_live)
        self.psi_1 = named(otherwise(basis.psi_1, psi_1), "ψ_1", "", "Frequent share of the live load", EC0)
        self.psi_2 = named(otherwise(basis.psi_2, psi_2), "ψ_2", "", "Quasi-permanent share of the live load", EC0)
        self.M_qp = step(
            actions.M_G + self.psi_2 * actions.M_Q, "M_qp", "kN·m", "Quasi-permanent moment", f"{EC0} (6.16)"
        )
        self.exposed = basis.exposure != "interior"
        calc.heading("Materials")
        self.f_ck = materials.design_grade(beam.fc)
        self.strengths = materials.strengths(self.f_ck, beam.fy, basis.alpha_cc, basis.gamma_c, basis.gamma_s)
        self.E_cm, self.f_ctm = materials.mean_modulus(beam), materials.mean_tensile_strength(self.f_ck, beam.fct)
        E_eff = materials.effective_modulus(self.E_cm, basis.creep)
        self.frp = Frp(beam, basis, basis.gamma_f) if beam.has_nsm else None
        calc.heading("Cracked elastic section, long-term")
        self.long_term = Transformed(m.r, E_eff)
        self.stages = service.Stages(*self.long_term.both(), actions.M_i)

    def bending(self) -> None:
        m, r, calc = self.m, self.m.r, self.m.calc
        calc.heading("Bending")
        limits = None
        if self.frp:
            eps_bi = self.stages.bare.strain(m.actions.M_i, r.d_f)
            limits = step(eps_bi, "ε_bi", "", "Strain at the FRP's level on installation", OURS), self.frp.eps_fd
        state = bending.failure(r, self.strengths, "", limits)
        M_Rd = step(state.moment, "M_Rd", "kN·m", "Moment of resistance", bending.CLAUSE)
        calc.drawn |= {"strains": (state.x, state.eps_c, state.eps_s, state.eps_f)}
        m.check_flexure(M_Rd, state.eps_f < limits[1] if limits else True)
        x_lim = step(0.45 * r.d, "x_lim", "mm", "Deepest neutral axis", f"{OURS}, after {EC2} 5.6.3")
        mend = ("the section is over-reinforced, and FRP in tension only makes it more so",)
        calc.add(Check("ductility", "Ductility", state.x, x_lim, "mm", mend))
        if self.frp:
            eps_yd = step(self.strengths.f_yd / m.beam.Es, "ε_yd", "", "Yield strain of the steel", f"{EC2} 3.2.7")
            brittle = (state.x <= x_lim) & (state.eps_s < eps_yd)
            mend = ("the FRP gives way before the steel yields, with no warning; take one that stretches further",)
            calc.add(Check("ductility", "Brittle failure of the FRP", eps_yd, state.eps_s, "", mend, brittle))

    def bare_capacity(self, beam: Beam) -> Values:
        state = bending.failure(replace(self.m.r, beam=beam), self.strengths, "0")
        return step(state.moment, "M_Rd0", "kN·m", "Moment of resistance at the ends, bare", bending.CLAUSE)

    def without_frp(self) -> None:
        m = self.m
        m.calc.heading("Without the FRP, as an accidental situation")
        M = step(m.actions.M_G + self.psi_1 * m.actions.M_Q, "M_Ed,A", "kN·m", "Accidental moment", f"{EC0} (6.11)")
        state = bending.failure(m.r, materials.accidental_strengths(self.f_ck, m.beam.fy, m.basis.alpha_cc), "A")
        M_Rd = step(state.moment, "M_Rd,A", "kN·m", "Moment of resistance, bare", bending.CLAUSE)
        m.check_without_frp((1, self.psi_1), M, M_Rd)

    def shear(self) -> None:
        m = self.m
        m.calc.heading("Shear")
        self.V_0, V_d = m.actions.shears(m.r.d, f"{EC2} 6.2.1 (8)")
        shear = Shear(m.beam, m.basis, m.r.d, self.f_ck)
        m.check_shear(V_d, shear.resistance, shear.counted, shear.with_steel)
        mend = (f"the web crushes, and {NO_CURE}",)
        m.calc.add(Check("shear_crushing", "Crushing of the web", self.V_0, shear.crushing, "kN", mend))
        m.calc.flags.append(shear.least_links())
        m.calc.working.append(where(m.beam.slab | np.logical_not(shear.counted), 0.0, shear.share_of_least))

    def _steel_stress(self, M: Values, M_i: Values, symbol: str, title: str, clause: str, d: Values = None) -> Values:
        stress = replace(self.stages, M_i=M_i).steel_stress(M, self.long_term.alpha_s, self.m.r.d if d is None else d)
        return step(stress, symbol, "MPa", title, clause)

    def service(self) -> None:
        m, calc, stages, beam, M_k = self.m, self.m.calc, self.stages, self.m.beam, self.m.actions.M_k
        calc.heading("Stresses in service")
        stress = self._steel_stress(M_k, stages.M_i, "σ_s", "Steel's stress, characteristic", service.STRESSES)
        limit = step(0.8 * beam.fy, "σ_s,lim", "MPa", "Its limit", f"{service.STRESSES} (5)")
        calc.add(stress_check("steel_stress", stress, limit))
        if may_be(self.exposed):
            self.short_term = service.Stages(*Transformed(m.r, self.E_cm, "m", term=", short-term").both(), stages.M_i)
            stress = self.short_term.concrete_stress(M_k)
            limit = step(0.6 * self.f_ck, "σ_c,lim", "MPa", "Its limit", f"{service.STRESSES} (2)")
            calc.add(stress_check("concrete_stress", stress, limit, self.exposed))
        if self.frp:
            stress = stages.frp_stress(self.M_qp, beam.Ef, m.r.d_f)
            calc.add(stress_check("frp_stress", stress, self.frp.creep_limit()))
        calc.heading("Crack width")
        stress = self._steel_stress(self.M_qp, stages.M_i, "σ_s,qp", "Steel's stress, quasi-permanent", service.CRACKS)
        self.cracks = service.Cracks.of(m, stages.strengthened.x, self.f_ctm, self.E_cm)
        mend = ("add FRP, or prop the member while it is installed",)
        calc.add(Check("crack_width", "Crack width", self.cracks.width(stress), m.basis.crack_limit, "mm", mend))
        self._outer_layer()
        if may_be(m.spanning):
            calc.heading("Deflection")
            delta = service.deflection(m, stages, self.M_qp, self.psi_2, self.f_ctm)
            limit, source = m.basis.deflection_limit, f"{EC2} 7.4.1"
            calc.add(m.deflection_check("deflection", "Long-term deflection", delta, 250, limit, source))

    def _outer_layer(self) -> None:
        """From here on the stresses and cracks are those of the outer bars."""
        m, M_i = self.m, self.stages.M_i
        m.calc.heading("The outermost reinforcement")
        outer = OuterLayer(m)
        self.d_outer, repeated = outer.d, []
        if may_be(outer.applies):
            self.cracks = self.cracks.of_outer(outer)
            rare = self._steel_stress(
                m.actions.M_k, M_i, "σ_s,o", "Its stress, characteristic", service.STRESSES, outer.d
            )
            lasting = self._steel_stress(
                self.M_qp, M_i, "σ_s,qo", "Its stress, quasi-permanent", service.CRACKS, outer.d
            )
            repeated = [
                outer.repeat("steel_stress", rare),
                outer.repeat("crack_width", self.cracks.width(lasting, ",o")),
            ]
        check_outermost(m, self.frp, repeated)

    def elsewhere(self) -> None:
        m = self.m
        rare = peak_of(m, (1, 1), "k", "characteristic")
        stress = self._steel_stress(rare.M, rare.M_i, "σ_s,k", "Steel's stress there", service.STRESSES, self.d_outer)
        repeated = [rare.repeat(m, "steel_stress", stress)]
        if may_be(self.exposed):
            stress = replace(self.short_term, M_i=rare.M_i).concrete_stress(rare.M)
            repeated.append(rare.repeat(m, "concrete_stress", step(stress, "σ_c,k", "MPa", "Concrete's stress there")))
        lasting = peak_of(m, (1, self.psi_2), "qp", "quasi-permanent")
        stress = self._steel_stress(
            lasting.M, lasting.M_i, "σ_s,q", "Steel's stress there", service.CRACKS, self.d_outer
        )
        repeated.append(lasting.repeat(m, "crack_width", self.cracks.width(stress, ",q")))
        if self.frp:
            stress = replace(self.stages, M_i=lasting.M_i).frp_stress(lasting.M, m.beam.Ef, m.r.d_f)
            repeated.append(lasting.repeat(m, "frp_stress", step(stress, "σ_f,q", "MPa", "FRP's stress there")))
            repeated.append(without_frp_elsewhere(m, "A", "accidental"))
        check_elsewhere(m, repeated)


def design(typed: Beam, basis: Basis) -> Calculation:
    """The calculation for a member with FRP, or a bare one."""
    each = _Design(typed, basis)
    each.bending()
    if each.frp:
        each.without_frp()
    each.shear()
    each.service()
    if has_other_peaks(each.m):
        each.elsewhere()
    if each.frp:
        check_ends(each.m, each.frp, each.stages.strengthened, each.strengths.f_yd, each.bare_capacity)
    f_yd = each.strengths.f_yd
    check_curtailment(
        each.m, f_yd, partial(anchorage_length, each.m, f_yd, each.f_ctm), partial(run_on, each.m, each.V_0)
    )
    check_inputs(each.m)
    return each.m.calc
