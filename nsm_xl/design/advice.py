"""What would mend a check, in the words that every kind of member shares."""

from __future__ import annotations

from ..algebra.symbolic import Values, where
from .checks import Check, Sentence

MORE_FRP = "add FRP, or take a stiffer one"
LONGER = "run the NSM on to where the moment is less"
NO_CURE = "NSM cannot mend that"
PROP = "add FRP; if that is not enough, jack the member up while it is installed, or else lessen the load"
NOT_NEEDED = "No strengthening is needed"
NOT_NEEDED_WITH_NSM = f"{NOT_NEEDED}: the member passes with no NSM"
OR_ANCHOR = "; or have its ends held by U-wraps or bolts, designed apart, and set end_anchor to yes"
HELD = "; without the least stirrups a beam is held to the shear that would call for them"

OVER_REINFORCED = (f"the section is over-reinforced as it stands, and {NO_CURE}",)
BRITTLE = ("the FRP gives way before the steel yields, with no warning; take one that stretches further",)
IF_LOST = (f"the member must carry this much if its FRP is lost, and {NO_CURE}",)
CRUSHED = (f"the web crushes, and {NO_CURE}",)
MORE_BOND = ("take thinner strips, at a wider spacing; deeper grooves help too",)
MORE_TRANSFER = ("past yield the NSM takes up force faster than its bond passes it; take more pieces, well apart",)
OUTERMOST = (f"the outermost bars or NSM are strained more than their centroid; {PROP}",)
FALLS_TOO_FAST = ("the moment falls to the given end faster than the shear resistance allows; check that moment",)
STIFFEN = ("NSM adds little stiffness; lessen the load, or stiffen the member in another way",)

_OF_A_STRESS = {
    "steel_stress": PROP,
    "frp_stress": "add FRP",
    "concrete_stress": "NSM does little for it; lessen the load",
}


def stress_check(name: str, stress: Values, limit: Values, applies: Values = True) -> Check:
    return Check.of(name, stress, limit, (_OF_A_STRESS[name],), applies)


def for_bending(has_nsm: bool, crushes: Values, in_reach: Values = True) -> Sentence:
    """`crushes` is whether the concrete gives way before the FRP does, and `in_reach` whether any amount of FRP would
    do without over-reinforcing the section."""
    more = where(crushes, f"{MORE_FRP}; the concrete crushes first, so more gains ever less", MORE_FRP)
    more = where(in_reach, more, f"the FRP that this needs would over-reinforce the section, so {NO_CURE}")
    return (more if has_nsm else "the member needs strengthening",)


def for_ductility(ductile_bare: Values) -> Sentence:
    return (where(ductile_bare, "the FRP over-reinforces the section; take less of it", *OVER_REINFORCED),)


def for_deflection(has_nsm: bool) -> Sentence:
    return STIFFEN


def for_shear(linked: Values, counted: Values, slab: Values, crushes: Values = False) -> Sentence:
    """`crushes` is whether no links would do."""
    why = where(crushes, "the struts are too weak", of_links(linked, counted))
    return why, f", and lengthwise {NO_CURE}", where(slab | crushes, "", "; strips in the web may")


def of_links(linked: Values, counted: Values) -> Values:
    without = where(linked, "the links are too far apart to count", "there are no links")
    return where(counted, "the links are too weak", without)
