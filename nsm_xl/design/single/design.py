"""What every design of a member starts from, and the checks that the two codes word alike."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...algebra.symbolic import Condition, Values, absent, given, may_be, otherwise, step, where
from ...mechanics.beam import Beam, arranged
from ...mechanics.sources import OURS
from ...model.basis import Basis
from ..checks import Calculation, Check
from ..codes.elastic import reinforcement
from ..codes.nsm import grooves
from .actions import Actions, Combination

MORE_FRP = "add FRP, or take a stiffer one"
LONGER = "run the NSM on to where the moment is less"
NO_CURE = "NSM cannot mend that"


def stress_check(name: str, stress: Values, limit: Values, applies: Values = True) -> Check:
    what = {"steel_stress": "Steel", "concrete_stress": "Concrete", "frp_stress": "FRP"}[name]
    mend = "add FRP, or prop the member while it is installed" if name != "frp_stress" else "add FRP"
    if name == "concrete_stress":
        mend = "NSM does little for it, and compression bars are not counted in it; lessen the load"
    return Check(name, f"{what} stress in service", stress, limit, "MPa", (mend,), applies)


@dataclass(frozen=True)
class WithoutFrp:
    """What a member must carry if its FRP is lost. `peak` is where, if that is not the design moment's section."""

    combination: Combination
    M: Values
    capacity: Values
    peak: Values = None


class SpanDesign:
    """A calculation that has got as far as its actions. `typed` is the beam as it was given, and `beam` arranged."""

    def __init__(self, typed: Beam, basis: Basis, combinations: Sequence[Combination], source: str = "") -> None:
        self.typed, self.basis, self.calc = typed, basis, Calculation()
        self.calc.heading("The section")
        self.beam = arranged(typed)
        self.r = reinforcement(self.beam)
        self.calc.heading("Actions")
        self.actions = Actions(typed, basis, combinations, source)
        self.end_mend: list[Values] = [LONGER]
        self.without_frp: WithoutFrp | None = None
        self.spanning = typed.member_type != "section"
        self.curtailed = given(basis.steel_at_end) & (basis.steel_at_end < 1)
        self.calc.drawn |= {"member": self}

    def check_flexure(self, capacity: Values, crushes: Values) -> None:
        """`crushes` is whether the concrete gives way before the FRP does."""
        more = where(crushes, f"{MORE_FRP}; the concrete crushes first, so more gains ever less", MORE_FRP)
        mend = more if self.beam.has_nsm else "the member needs strengthening"
        self.calc.add(Check("flexure", "Bending", self.actions.M_Ed, capacity, "kN·m", (mend,)))
        self.calc.drawn["capacity"] = capacity
        self.calc.results += [self.actions.M_Ed, capacity]

    def check_without_frp(self, combination: Combination, M: Values, bare: Values) -> None:
        self.without_frp = WithoutFrp(combination, M, bare)
        mend = (f"the member must carry this much if its FRP is lost, and {NO_CURE}",)
        self.calc.add(Check("without_frp", "Without the FRP", M, bare, "kN·m", mend, self.beam.has_nsm))

    def check_shear(
        self, V: Values, resistance: Values, counted: Values, with_steel: Callable[[Values], Values], more: Values = ""
    ) -> None:
        """`counted` is whether it has links that count; `with_steel` gives the resistance with less steel; and
        `more` goes on from the mend."""
        basis, kind = self.basis, self.typed.member_type
        without = where(absent(self.beam.d_link), "there are no links", "the links are too far apart to count")
        mend = (where(counted, "the links are too weak", without), f", and {NO_CURE}", more)
        self.calc.add(Check("shear", "Shear", V, resistance, "kN", mend))
        self.calc.flags.append(Condition((kind != "section") | (V > 0), "shear", "the design shear is given as 0"))
        if may_be(self.curtailed):
            anchored = with_steel(basis.steel_at_end * self.beam.A_s)
            self.calc.add(
                Check("shear_curtailed", "Shear, with curtailed steel", V, anchored, "kN", mend, self.curtailed)
            )
        if self.beam.has_nsm and may_be(kind != "simple"):
            V_m = (self.actions.M_Ed - basis.M_end) / basis.nsm_length
            V_m = step(V_m, "V_m", "kN", "Mean shear that the moment at the given end implies", OURS)
            slow = "the moment falls to the NSM's end faster than the design shear allows; check that end's moment"
            self.calc.flags.append(Condition((kind != "section") | (V_m <= 1.05 * V), "shear", slow))
            fall = ("the moment falls to the given end faster than the shear resistance allows; check that moment",)
            self.calc.add(
                Check("shear_along", "Shear along the NSM", V_m, resistance, "kN", fall, (kind != "simple") & (V_m > V))
            )

    def deflection_check(
        self, name: str, title: str, delta: Values, usual: float, divisor: Values, source: str
    ) -> Check:
        """The usual divisor of the span is halved for a cantilever."""
        cantilever = self.typed.member_type == "cantilever"
        limit = self.typed.span / otherwise(divisor, where(cantilever, usual / 2, usual))
        source += f"; a cantilever's: {OURS}" * (cantilever is not False)
        limit = step(limit, "δ_lim" + ",LT" * (name != "deflection"), "mm", f"Limit of the {title.lower()}", source)
        prop = "prop the member while it is installed" if self.beam.has_nsm else "stiffen the member in another way"
        mend = (f"NSM adds little stiffness; {prop}, or lessen the load",)
        return Check(name, title, delta, limit, "mm", mend, self.spanning)

    def check_grooves(self, layout: grooves.Layout) -> None:
        beam = self.beam
        self.calc.heading("Grooves")
        self.calc.add(grooves.within_cover(beam, beam.clear_cover), *grooves.groove_sizes(beam), *layout.checks())
        self.calc.add(grooves.substrate_check(beam))
        spare = beam.clear_cover - beam.groove_depth
        tight = "the saw has less than 3 mm to spare, so the cover survey must find no less cover anywhere"
        self.calc.flags.append(Condition((spare >= 3) | (spare < -1e-6), "cover", tight))
