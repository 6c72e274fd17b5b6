"""The design of one section to EN 1992-1-1:2004."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Values, given, may_be, named, otherwise, step, where
from ...mechanics.sources import EC0, EC2, OURS
from ...model.basis import Basis, usual_shares
from ...model.beam import Beam
from ...model.section import Section
from .. import advice, doubts
from ..advice import stress_check
from ..checks import Check
from ..codes.elastic import Transformed, gross_section
from ..codes.eurocode import bars, bending, materials, service, shear
from ..codes.limits import DEFLECTIONS
from ..codes.nsm.frp import Frp
from ..codes.planes import Held
from .actions import combined
from .curtailment import check_curtailment, largest_bar
from .design import SpanDesign
from .elsewhere import check_elsewhere, has_other_peaks, peak_of, without_frp_elsewhere
from .ends import Yielding, check_ends
from .inputs import check_inputs
from .layers import OuterLayer, check_outermost


class _ToEurocode:
    def __init__(self, typed: Beam, basis: Basis) -> None:
        m = self.m = SpanDesign(typed, basis, [(basis.gamma_G, basis.gamma_Q)], f"{EC0} (6.10)")
        beam, actions = m.beam, m.actions
        psi_1, psi_2 = usual_shares(basis.sustained_live)
        self.psi_1 = named(otherwise(basis.psi_1, psi_1), "ψ_1", "", "Frequent share of the live load", EC0)
        self.psi_2 = named(otherwise(basis.psi_2, psi_2), "ψ_2", "", "Quasi-permanent share of the live load", EC0)
        self.M_qp = step(
            actions.M_G + self.psi_2 * actions.M_Q, "M_qp", "kN·m", "Quasi-permanent moment", f"{EC0} (6.16)"
        )
        self.exposed = service.limits_the_concrete(basis.exposure)
        m.heading("Materials")
        self.f_ck = materials.design_grade(beam.fc)
        self.strengths = materials.strengths(self.f_ck, beam.fy, basis.alpha_cc, basis.gamma_c, basis.gamma_s)
        self.E_cm, self.f_ctm = materials.mean_modulus(beam), materials.mean_tensile_strength(self.f_ck, beam.fct)
        E_eff = materials.effective_modulus(self.E_cm, basis.creep)
        self.frp = Frp(beam, basis, basis.gamma_f) if beam.has_nsm else None
        m.heading("Cracked elastic section, long-term")
        self.long_term = Transformed(m.section, E_eff)
        self.stages = service.Stages(*self.long_term.both(), actions.M_i)

    def bending(self) -> None:
        m, section = self.m, self.m.section
        m.heading("Bending")
        held = self.held = [Held(self.stages.installed_strain(section.frp[0]), self.frp.eps_fd)] if self.frp else []
        state = bending.failure(section, self.strengths, "", held)
        M_Rd, strains = step(state.moment, "M_Rd", "kN·m", "Moment of resistance", bending.CLAUSE), state.strains
        with m.aside():
            most, ductile = bending.most_with_frp(section, self.strengths, held) if held else (M_Rd, False)
        m.check_flexure(M_Rd, strains, strains.frp[0] < self.frp.eps_fd if self.frp else True, most)
        m.add(*bending.ductility_checks(section, self.strengths, strains, bool(self.frp), ductile))

    def bare_capacity(self, section: Section, mark: str, place: str) -> Values:
        state = bending.failure(section, self.strengths, mark)
        return step(state.moment, f"M_Rd{mark}", "kN·m", f"Moment of resistance{place}, bare", bending.CLAUSE)

    def without_frp(self) -> None:
        m = self.m
        m.heading("Without the FRP, as an accidental situation")
        M = step(m.actions.M_G + self.psi_1 * m.actions.M_Q, "M_Ed,A", "kN·m", "Accidental moment", f"{EC0} (6.11)")
        m.check_without_frp((1, self.psi_1), M, bending.accidental_resistance(m.section, self.f_ck, m.basis.alpha_cc))

    def shear(self) -> None:
        m = self.m
        m.heading("Shear")
        self.V_0, V_d = m.actions.shears(m.section.d, f"{EC2} 6.2.1 (8)")
        unlinked = shear.Unlinked.of(m.section, self.f_ck, m.basis.gamma_c)
        V_Rdc = unlinked.resistance(m.section.A_s)
        truss = shear.Truss.of(m.section, m.links, self.f_ck, m.basis)
        best = truss.best()

        def with_steel(A_sl: Values, mark: str, which: str) -> Values:
            return shear.resistance(unlinked.resistance(A_sl, mark, which), best, truss.counted, mark, which)

        V_Rd, crushing = shear.resistance(V_Rdc, best, truss.counted), truss.crushing()
        m.check_shear(V_d, truss.counted, with_steel, V_Rd, crushes=V_d > crushing)
        m.add(Check.of("shear_crushing", self.V_0, crushing, advice.CRUSHED))
        m.flags.append(doubts.least_links(m.beam.slab | truss.has_least_links))
        m.flags.append(doubts.legs_apart(m.links, m.section, m.beam.clear_cover, "EC2", m.beam.slab))
        m.working.append(where(m.beam.slab | np.logical_not(truss.counted), 0.0, truss.share_of_least))

    def _steel_stress(self, M: Values, M_i: Values, symbol: str, title: str, clause: str, d: Values = None) -> Values:
        depth = self.m.section.d if d is None else d
        stress = replace(self.stages, M_i=M_i).steel_stress(M, self.long_term.alpha_s, depth)
        return step(stress, symbol, "MPa", title, clause)

    def service(self) -> None:
        m, stages, beam, M_k = self.m, self.stages, self.m.beam, self.m.actions.M_k
        m.heading("Stresses in service")
        stress = self._steel_stress(M_k, stages.M_i, "σ_s", "Steel's stress, characteristic", service.STRESSES)
        m.add(stress_check("steel_stress", stress, service.steel_limit(beam.fy)))
        if may_be(self.exposed):
            self.pressed = service.concrete_stages(m.section, self.long_term.E, self.E_cm, stages.M_i)
            stress = self.pressed.concrete_stress(M_k)
            m.add(stress_check("concrete_stress", stress, service.concrete_limit(self.f_ck), self.exposed))
        if self.frp:
            m.add(stress_check("frp_stress", stages.frp_stress(self.M_qp, m.section.frp[0]), self.frp.creep_limit()))
        m.heading("Crack width")
        stress = self._steel_stress(self.M_qp, stages.M_i, "σ_s,qp", "Steel's stress, quasi-permanent", service.CRACKS)
        assert beam.first_layer
        face = service.TensionFace(m.bar_width, beam.first_layer, beam.d_steel, m.basis.bar_surface == "plain")
        self.cracks = service.Cracks.of(m.section, face, stages.strengthened.x, self.f_ctm, self.E_cm)
        m.add(Check.of("crack_width", self.cracks.width(stress), m.basis.crack_limit, (advice.PROP,)))
        self._outer_layer()
        if may_be(m.spanning):
            m.heading("Deflection")
            m.add(m.deflection_check(DEFLECTIONS["EC2"][0], self._deflection(), advice.STIFFEN))

    def _deflection(self) -> Values:
        """Long-term, with the curvature at the greatest moment, and no rotation of a cantilever's root."""
        actions, L = self.m.actions, self.m.typed.span
        I_g, y_t = gross_section(self.m.typed, self.m.hogging)
        zeta = service.cracked_share(actions.M_k, service.cracking_moment(self.f_ctm, I_g, y_t))
        chi = service.curvature(self.stages, self.M_qp, zeta, I_g)
        K = actions.span.unit_deflection(combined(actions.dead, actions.live, (1, self.psi_2))) / (self.M_qp * L**2)
        K = step(K, "K", "", "Factor for the shape of the moment diagram")
        return step(K * L**2 * chi, "δ", "mm", "Long-term deflection", service.DEFLECTION)

    def _outer_layer(self) -> None:
        """From here on the stresses and cracks are those of the outer bars."""
        m, M_i = self.m, self.stages.M_i
        m.heading("The outermost reinforcement")
        outer = OuterLayer(m)
        self.d_outer, repeated = outer.d, []
        if may_be(outer.applies):
            self.cracks = self.cracks.of_outer(outer.area, outer.c_inner, outer.applies)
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
            stress = replace(self.pressed, M_i=rare.M_i).concrete_stress(rare.M)
            repeated.append(rare.repeat(m, "concrete_stress", step(stress, "σ_c,k", "MPa", "Concrete's stress there")))
        lasting = peak_of(m, (1, self.psi_2), "qp", "quasi-permanent")
        stress = self._steel_stress(
            lasting.M, lasting.M_i, "σ_s,q", "Steel's stress there", service.CRACKS, self.d_outer
        )
        repeated.append(lasting.repeat(m, "crack_width", self.cracks.width(stress, ",q")))
        if self.frp:
            stress = replace(self.stages, M_i=lasting.M_i).frp_stress(lasting.M, m.section.frp[0])
            repeated.append(lasting.repeat(m, "frp_stress", step(stress, "σ_f,q", "MPa", "FRP's stress there")))
            repeated.append(without_frp_elsewhere(m, "A", "accidental"))
        check_elsewhere(m, repeated)

    def anchorage_length(self) -> Values:
        m, size = self.m, largest_bar(self.m)
        poor, plain = bars.has_poor_bond(m.hogging, m.beam.h), m.basis.bar_surface == "plain"
        f_bd = bars.bond_stress(size, poor, plain, self.f_ctm, m.basis.gamma_c)
        return bars.anchorage_length(size, self.strengths.f_yd, f_bd)

    def run_on(self, l_bd: Values, gain: Values) -> Values:
        """From a bar's end to where it counts, with the shift of the tension at the flattest struts.

        Over their anchorage the bars add `gain` to the capacity, in a straight line. The moment rises no faster than
        the greatest shear, so the last gain/V of that length is safe.
        """
        m, basis, least = self.m, self.m.basis, bars.least_anchorage(largest_bar(self.m), l_bd)
        steepest = np.maximum(self.V_0, 2 * (m.actions.M_Ed - basis.M_end) / basis.nsm_length)
        V = where(given(basis.nsm_length), steepest, self.V_0)
        V = named(V, "V_max", "kN", "Steepest slope of the design moment", OURS)
        title = "Anchorage, less where the bars' growing force suffices"
        l_0 = step(np.maximum(l_bd - gain / V, least), "l_0", "mm", title, f"{OURS}, after {EC2} 9.2.1.3 (3)")
        title = "That and the greatest shift of the tension"
        return step(l_0 + 1.125 * m.section.d, "l_c", "mm", title, f"{EC2} 9.2.1.3 (2)")


def design(typed: Beam, basis: Basis, trial: bool = False) -> SpanDesign:
    """The calculation for a member with FRP, or a bare one. A `trial` stops if bending fails."""
    each = _ToEurocode(typed, basis)
    each.bending()
    if trial and not may_be(each.m.passes):
        return each.m
    if each.frp:
        each.without_frp()
    each.shear()
    each.service()
    if has_other_peaks(each.m):
        each.elsewhere()
    if each.frp:
        yielding = Yielding(each.stages.strengthened.x, each.strengths.f_yd, each.held[0].eps_bi)
        check_ends(each.m, each.frp, yielding, each.bare_capacity)
    check_curtailment(each.m, each.strengths.f_yd, each.anchorage_length, each.run_on)
    check_inputs(each.m)
    return each.m
