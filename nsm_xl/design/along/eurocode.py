"""A member along its length to EN 1992-1-1:2004."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Values, either, may_be, named, step, where
from ...mechanics.sources import EC2
from ...model.basis import Fibres, Links
from ...model.beam import Bars, Product
from ...model.member import BarRow, Member
from ...model.section import Section
from .. import advice, doubts
from ..advice import stress_check
from ..checks import Check
from ..codes.elastic import Cracked, layer_marks
from ..codes.eurocode import bars, bending, materials, service, shear
from ..codes.nsm.frp import Frp
from ..codes.nsm.web import with_truss
from ..codes.planes import Held, Strains
from . import mends
from .bars import BarRules
from .cuts import Cut, Resistance, WebCut
from .rules import CodeRules, ShearFound, Staged
from .tracing import Pad


class EurocodeRules(CodeRules):
    widest_links, counts_opposite = 0.75, True

    def __init__(self, pad: Pad, member: Member) -> None:
        super().__init__(pad, member)
        beam, basis = self.beam, self.basis
        self.f_ck = materials.design_grade(beam.fc)
        self.strengths = materials.strengths(self.f_ck, beam.fy, basis.alpha_cc, basis.gamma_c, basis.gamma_s)
        self.E_cm, self.f_ctm = materials.mean_modulus(beam), materials.mean_tensile_strength(self.f_ck, beam.fct)
        self.f_y, self.E = self.strengths.f_yd, materials.effective_modulus(self.E_cm, basis.creep)

    def frp(self, product: Product, fibres: Fibres) -> Frp:
        return Frp(product, fibres, self.basis.gamma_f)

    def bar_rules(self, widths: Sequence[float]) -> BarRules:
        def develop(row: BarRow, layer: Bars) -> float:
            poor, plain = bars.has_poor_bond(row.face == "top", self.beam.h), self.basis.bar_surface == "plain"
            f_bd = bars.bond_stress(row.diameter, poor, plain, self.f_ctm, self.basis.gamma_c)
            return float(bars.anchorage_length(row.diameter, self.f_y, f_bd))

        return BarRules(
            develop,
            bars.LAP,
            lambda row: 10 * row.diameter,
            lambda row: 0.0,
            lambda size, l_bd, _: bars.least_lap(size, l_bd),
        )

    def cracking_moment(self, I_g: Values, y_t: Values) -> Values:
        return service.cracking_moment(self.f_ctm, I_g, y_t)

    def shift(self, section: Section, links: Links, V: Values) -> Values:
        """9.2.1.3 (2), with the steepest struts at which the links carry V."""
        truss = shear.Truss.of(section, links, self.f_ck, self.basis)
        return where(truss.counted, truss.z / 2 * np.clip(V / truss.V_Rds(1), 1, shear.FLATTEST), section.d)

    def installed_strains(self, section: Section, bare: Cracked, M_i: Values) -> list[Values]:
        stages = service.Stages(bare, bare, M_i)
        return [stages.installed_strain(*each) for each in zip(section.frp, layer_marks(section), strict=True)]

    def bare(self, section: Section) -> Resistance:
        state = bending.failure(section, self.strengths, "0")
        return Resistance(
            step(state.moment, "M_Rd0", "kN·m", "Moment of resistance, bare", bending.CLAUSE), state.strains
        )

    def accidental(self, section: Section, bare: Resistance) -> Values:
        return bending.accidental_resistance(section, self.f_ck, self.basis.alpha_cc)

    def strengthened(self, section: Section, held: Sequence[Held], has_bars: Values) -> Resistance:
        state = bending.failure(section, self.strengths, "", held)
        return Resistance(step(state.moment, "M_Rd", "kN·m", "Moment of resistance", bending.CLAUSE), state.strains)

    def ductility(self, section: Section, strains: Strains, with_frp: Values) -> Iterator[Check]:
        return bending.ductility_checks(section, self.strengths, strains, with_frp)

    def service(self, cut: Cut, staged: Staged) -> Iterator[Check]:
        section, outer, limit = cut.section, cut.outermost, self.basis.crack_limit
        stages = service.Stages(staged.bare, staged.cracked, cut.M_i)

        def steel(M: Values, d: Values, symbol: str, title: str, clause: str) -> Values:
            return step(stages.steel_stress(M, staged.transformed.alpha_s, d), symbol, "MPa", title, clause)

        stress = steel(cut.M_k, section.d, "σ_s", "Steel's stress, characteristic", service.STRESSES)
        yield (rare := stress_check("steel_stress", stress, service.steel_limit(self.beam.fy), cut.has_bars))
        if service.limits_the_concrete(self.basis.exposure):
            stress = service.concrete_stages(section, self.E, self.E_cm, cut.M_i).concrete_stress(cut.M_k)
            yield stress_check("concrete_stress", stress, service.concrete_limit(self.f_ck))
        for layer, bonded in zip(section.frp, cut.bonded, strict=True):
            yield stress_check("frp_stress", stages.frp_stress(cut.M_qp, layer), bonded.creep_limit, bonded.run >= 0)
        if not may_be(cut.has_bars):
            return
        self.pad.heading("Crack width")
        stress = steel(cut.M_qp, section.d, "σ_s,qp", "Steel's stress, quasi-permanent", service.CRACKS)
        cracks = service.Cracks.of(section, cut.face, staged.cracked.x, self.f_ctm, self.E_cm)
        yield (width := Check.of("crack_width", cracks.width(stress), limit, (advice.PROP,), cut.has_bars))
        if may_be(outer.apart):
            self.pad.heading("The outer layer of bars")
            cracks = cracks.of_outer(outer.area, outer.c_inner, outer.apart)
            stress = steel(cut.M_k, outer.d, "σ_s,o", "Its stress, characteristic", service.STRESSES)
            yield replace(rare.again("outer layer", stress, outer.apart), name="outer_layer")
            stress = steel(cut.M_qp, outer.d, "σ_s,qo", "Its stress, quasi-permanent", service.CRACKS)
            yield replace(width.again("outer layer", cracks.width(stress, ",o"), outer.apart), name="outer_layer")

    def shear(self, web: WebCut) -> ShearFound:
        section, stripped = web.section, web.stripped
        V_Rdc = shear.Unlinked.of(section, self.f_ck, self.basis.gamma_c).resistance(section.A_s)
        truss = shear.Truss.of(section, web.links, self.f_ck, self.basis)
        bare = shear.resistance(V_Rdc, truss.best(), truss.counted)
        V_Rd = either(stripped, lambda: shear.resistance(V_Rdc, with_truss(truss, web.V_f), True), lambda: bare)
        checks = [
            Check.of("shear", web.V_Ed, V_Rd, mends.for_shear(web, truss.counted, self.slab)),
            Check.of("shear_crushing", web.V_0, truss.crushing(), advice.CRUSHED),
        ]
        if may_be(stripped):
            self.pad.heading("Shear without the FRP, as an accidental situation")
            checks.append(Check.of("shear_without_frp", web.V_A, self._if_lost(web), mends.SHEAR_IF_LOST, stripped))
        few = doubts.least_links(self.slab | truss.has_least_links)
        apart = doubts.legs_apart(web.links, section, self.beam.clear_cover, "EC2", self.slab)
        return ShearFound(checks, [few, apart], bare, V_Rd)

    def _if_lost(self, web: WebCut) -> Values:
        factors = self.basis.but(gamma_c=materials.ACCIDENTAL_GAMMA_C, gamma_s=1)
        V_Rdc = shear.Unlinked.of(web.section, self.f_ck, factors.gamma_c).resistance(web.A_bars, "A", ", accidental")
        truss = shear.Truss.of(web.section, web.links, self.f_ck, factors)
        return shear.resistance(V_Rdc, truss.best(), truss.counted, ",A", ", accidental")

    def may_shed(self, section: Section, strains: Strains) -> Values:
        """The class of old bars is seldom known, so it is held to that of the least ductile."""
        allowed = np.minimum(56 - 125 * strains.x / section.d, 20)
        return named(allowed, "r_lim", "", "Per cent that may be shed", f"{EC2} 5.5 (4)")
