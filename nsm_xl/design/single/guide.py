"""One section to ACI 440.2R-17 under given moments, for a design, the worksheet functions and the research basis."""

from __future__ import annotations

from dataclasses import replace

from ...algebra.symbolic import Values, greatest, step
from ...mechanics.sources import ACI318
from ...model.section import Section
from ..advice import MORE_FRP, NO_CURE, stress_check
from ..calculation import Calculation
from ..checks import Check
from ..codes.aci import flexure, service
from ..codes.elastic import Transformed
from ..codes.nsm.frp import Frp
from ..codes.planes import Held
from ..declared import DECLARED


class GuideSection:
    """A section that carried `M_i` when its FRP was installed. It may have none.

    The lines go under headings of their own in `calc`.
    """

    def __init__(
        self, section: Section, E_c: Values, frp: Frp | None, M_i: Values, calc: Calculation, title: str = ""
    ) -> None:
        self.section, self.frp, self.M_i = section, frp, M_i
        calc.heading(f"{title}Cracked elastic section")
        self.bare, self.cracked = Transformed(section, E_c, axis="kd").both()
        self.relief = service.relief(section, self.cracked)
        calc.heading(f"{title}Bending")
        self.eps_bi = [service.installed_strain(self.bare, M_i, layer) for layer in section.frp]
        self.held = [Held(self.eps_bi[0], frp.eps_fd)] if frp else []
        if frp:
            self.strength = flexure.strength(section, E_c, self.held)
            self.crushes = self.strength.strains.frp[0] < frp.eps_fd
        else:
            self.strength, self.crushes = flexure.bare_to_318(section), True

    def stresses(self, M_s: Values, M_i: Values = None) -> service.Stresses:
        """Given its `M_i`, those of another section."""
        if M_i is None:
            return service.stresses(self.section, self.cracked, M_s, self.eps_bi, left=self.relief)
        eps_bi = [self.bare.strain(M_i, layer.depth) for layer in self.section.frp]
        return service.stresses(self.section, self.cracked, M_s, eps_bi, ",s", self.relief)

    def stress_checks(self, M_s: Values) -> list[Check]:
        """Of the steel, the concrete and any FRP."""
        stress, steel = self.stresses(M_s), service.steel_limit(self.section.fy)
        frp = [stress_check("frp_stress", stress.frp[0], self.frp.creep_limit())] if self.frp else []
        concrete = stress_check("concrete_stress", stress.concrete, service.concrete_limit(self.section.fc))
        return [stress_check("steel_stress", stress.steel, steel), concrete, *frp]


def load_checks(guide: GuideSection, bare: Values, M_D: Values, M_L: Values, sustained_live: Values) -> list[Check]:
    """Strength, the strengthening limit, and the stresses in the steel, the FRP and the concrete."""
    M_u = greatest(on_dead * M_D + on_live * M_L for on_dead, on_live in flexure.COMBINATIONS)
    M_u = step(M_u, "M_u", "kN·m", "Factored moment", f"{ACI318} 5.3.1")
    M_lim = flexure.strengthening_limit(M_D, M_L, sustained_live)
    lost = (f"the beam must carry this much alone, and {NO_CURE}",)
    steel, concrete, frp = guide.stress_checks(M_D + M_L)
    return [
        Check.of("aci_flexure", M_u, guide.strength.capacity, (MORE_FRP,)),
        Check.of("without_frp", M_lim, bare, lost, title="ACI strengthening limit"),
        replace(steel, name="aci_steel_stress", title=DECLARED["aci_steel_stress"].title),
        as_aci(frp),
        as_aci(concrete),
    ]


def as_aci(check: Check) -> Check:
    """A check under the title that it has beside those of another basis."""
    title = check.title
    return replace(check, title=f"ACI {title if title.startswith('FRP') else title[0].lower() + title[1:]}")
