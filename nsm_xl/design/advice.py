"""What would mend a check, in the words that every kind of member shares."""

from __future__ import annotations

from ..algebra.symbolic import Values, where
from .checks import Check, Sentence

MORE_FRP = "add FRP, or take a stiffer one"
LONGER = "run the NSM on to where the moment is less"
NO_CURE = "NSM cannot mend that"
PROP = "add FRP, or prop the member while it is installed"
HELD = "; without the least stirrups a beam is held to the shear that would call for them"

OVER_REINFORCED = ("the section is over-reinforced, and FRP in tension only makes it more so",)
BRITTLE = ("the FRP gives way before the steel yields, with no warning; take one that stretches further",)
IF_LOST = (f"the member must carry this much if its FRP is lost, and {NO_CURE}",)
CRUSHED = (f"the web crushes, and {NO_CURE}",)
MORE_BOND = ("take thinner strips, deeper grooves or a wider spacing",)
MORE_TRANSFER = ("past yield the NSM takes up force faster than its bond passes it; take more pieces",)
OUTERMOST = ("the outermost bars or NSM are strained more than their centroid; add FRP, or prop the member",)
STIFFEN = ("NSM adds little stiffness; lessen the load, or stiffen the member in another way",)

_OF_A_STRESS = {
    "steel_stress": PROP,
    "frp_stress": "add FRP",
    "concrete_stress": "NSM does little for it; lessen the load",
}


def stress_check(name: str, stress: Values, limit: Values, applies: Values = True) -> Check:
    return Check.of(name, stress, limit, (_OF_A_STRESS[name],), applies)


def for_bending(has_nsm: bool, crushes: Values) -> Sentence:
    """`crushes` is whether the concrete gives way before the FRP does."""
    more = where(crushes, f"{MORE_FRP}; the concrete crushes first, so more gains ever less", MORE_FRP)
    return (more if has_nsm else "the member needs strengthening",)


def for_deflection(has_nsm: bool) -> Sentence:
    prop = "prop the member while it is installed" if has_nsm else "stiffen the member in another way"
    return (f"NSM adds little stiffness; {prop}, or lessen the load",)


def of_links(linked: Values, counted: Values) -> Values:
    without = where(linked, "the links are too far apart to count", "there are no links")
    return where(counted, "the links are too weak", without)
