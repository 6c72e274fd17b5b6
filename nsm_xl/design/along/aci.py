"""A member along its length to ACI 440.2R-17, with ACI 318-19."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Values, either, may_be, named, where
from ...mechanics.beam import concrete_modulus
from ...mechanics.sources import ACI318
from ...model.basis import Fibres, Links
from ...model.beam import Bars, Product
from ...model.member import BarRow, Member
from ...model.section import SAGGING, Layer, Section
from .. import advice, doubts
from ..advice import stress_check
from ..checks import Check
from ..codes.aci import bars, deflection, flexure, service
from ..codes.aci.shear import Web
from ..codes.elastic import Cracked, layer_marks
from ..codes.nsm.frp import Frp
from ..codes.nsm.web import with_stirrups
from ..codes.planes import Held, Strains
from . import mends
from .bars import BarRules
from .cuts import Cut, Resistance, WebCut
from .rules import CodeRules, ShearFound, Staged
from .tracing import Pad


class AciRules(CodeRules):
    widest_links, counts_opposite = 0.5, False
    axis = "kd"

    def __init__(self, pad: Pad, member: Member) -> None:
        super().__init__(pad, member)
        self.f_y, self.E = self.beam.fy, concrete_modulus(self.beam.fc, self.beam.Ec)
        self.zones = member.links

    def frp(self, product: Product, fibres: Fibres) -> Frp:
        return Frp(product, fibres)

    def _has_stirrups(self, d: float) -> bool:
        """Whether it has the least stirrups all along."""
        beam, row, bar = self.beam, Links.among(self.beam, self.basis), Layer(0.0, d, self.beam.Es)
        section = Section(b=beam.b, h=beam.h, sign=SAGGING, fc=beam.fc, fy=beam.fy, steel=bar, opposite=bar)
        zones = [row.but(d_link=zone.diameter, s_link=zone.spacing, n_legs=zone.legs) for zone in self.zones]
        return all(Web.of(section, links, self.slab).enough for links in (*zones, row) if links.d_link > 0 or not zones)

    def bar_rules(self, widths: Sequence[float]) -> BarRules:
        beam = self.beam

        def develop(row: BarRow, layer: Bars) -> float:
            top, d, size = row.face == "top", beam.h - row.c, row.diameter
            roomy = bars.has_room(layer, widths[top], self.slab, size, self._has_stirrups(d))
            factors, plain = (
                (bars.casting_factor(top, d), bars.grade_factor(beam.fy)),
                self.basis.bar_surface == "plain",
            )
            return float(bars.development_length(size, beam.fy, beam.fc, *factors, roomy, plain))

        def idle(row: BarRow) -> float:
            return float(bars.run_on(beam.h - row.c, row.diameter))

        return BarRules(develop, bars.LAP, lambda row: 150.0, idle, lambda _, *l_d: bars.least_lap(*l_d))

    def cracking_moment(self, I_g: Values, y_t: Values) -> Values:
        return deflection.cracking_moment(self.beam.fc, I_g, y_t)

    def shift(self, section: Section, links: Links, V: Values) -> Values:
        """None, since a bar does not count near its end."""
        return 0.0

    def installed_strains(self, section: Section, bare: Cracked, M_i: Values) -> list[Values]:
        layers = zip(section.frp, layer_marks(section), strict=True)
        return [service.installed_strain(bare, M_i, *each) for each in layers]

    def bare(self, section: Section) -> Resistance:
        found = flexure.bare_to_318(section)
        return Resistance(found.capacity, found.strains)

    def accidental(self, section: Section, bare: Resistance) -> Values:
        return bare.moment

    def strengthened(self, section: Section, held: Sequence[Held], has_bars: Values) -> Resistance:
        found = flexure.strength(section, self.E, held, has_bars)
        return Resistance(found.capacity, found.strains)

    def ductility(self, section: Section, strains: Strains, with_frp: Values) -> Iterator[Condition]:
        yield doubts.over_reinforced(strains.steel)

    def service(self, cut: Cut, staged: Staged) -> Iterator[Check]:
        """They are limits of the FRP's guide, so they apply only where NSM acts."""
        section, outer = cut.section, cut.outermost
        if not section.frp:
            return
        acts = np.any([bonded.run >= 0 for bonded in cut.bonded], 0)
        stress = service.stresses(section, staged.cracked, cut.M_k, staged.eps_bi)
        steel = stress_check("steel_stress", stress.steel, service.steel_limit(section.fy), acts & cut.has_bars)
        yield steel
        yield stress_check("concrete_stress", stress.concrete, service.concrete_limit(section.fc), acts)
        for f_fs, bonded in zip(stress.frp, cut.bonded, strict=True):
            yield stress_check("frp_stress", f_fs, bonded.creep_limit, bonded.run >= 0)
        if may_be(outer.apart):
            f_so = service.outer_stress(stress.steel, section, staged.cracked.x, outer.d)
            yield replace(steel.again("outer layer", f_so, acts & outer.apart), name="outer_layer")

    def shear(self, web: WebCut) -> ShearFound:
        section, stripped = web.section, web.stripped
        stirrups = Web.of(section, web.links, self.slab)
        bare = stirrups.strength(section.A_s)
        strength = either(stripped, lambda: with_stirrups(stirrups, section.A_s, web.V_f), lambda: bare)
        mend = (*mends.for_shear(web, stirrups.counted, self.slab), where(stirrups.allowed | stripped, "", advice.HELD))
        checks = [Check.of("shear", web.V_Ed, strength, mend)]
        if may_be(stripped):
            self.pad.heading("Shear without the FRP")
            lost = stirrups.strength(web.A_bars, "0", ", bare")
            checks.append(Check.of("shear_without_frp", web.V_A, lost, mends.SHEAR_IF_LOST, stripped))
        apart = doubts.legs_apart(web.links, section, self.beam.clear_cover, "ACI", self.slab)
        return ShearFound(checks, [doubts.metric_shear(web.V_Ed, strength), apart], bare, strength)

    def may_shed(self, section: Section, strains: Strains) -> Values:
        allowed = where(strains.steel >= 0.0075, np.minimum(1000 * strains.steel, 20), 0.0)
        return named(allowed, "r_lim", "", "Per cent that may be shed", f"{ACI318} 6.6.5")
