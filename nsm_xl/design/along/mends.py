"""What would mend the checks that only a member along its length has."""

from __future__ import annotations

from ...algebra.symbolic import Values, given, where
from ..advice import LONGER, MORE_FRP, NO_CURE, OR_ANCHOR, of_links
from ..checks import Sentence
from .cuts import WebCut

SHEAR_IF_LOST = (f"the member must carry this shear if its FRP is lost, and {NO_CURE}",)
SEPARATES = (LONGER, OR_ANCHOR)
TOO_FEW = (f"a quarter of the span's bottom bars must reach the support, and {NO_CURE}",)
LIFTS = (f"the member lifts off this support, and {NO_CURE}; hold it down, and set held_down",)
SHEDS_TOO_MUCH = ("this support cannot turn so far; lessen the redistribution, or strengthen it with top NSM",)


def for_bending(hogging: Values, acts: Values, developed: Values, crushes: Values) -> Sentence:
    """`acts` is whether there is NSM at the station, and `developed` whether its end is too far off to limit it."""
    more = where(crushes, f"{MORE_FRP}; the concrete crushes first, so more gains ever less", MORE_FRP)
    none = where(hogging, "add NSM in the top face here", "add NSM in the soffit or the sides here")
    return (where(acts, where(developed, more, "the NSM ends too near; run it further"), none),)


def for_shear(web: WebCut, counted: Values, slab: bool) -> Sentence:
    strips = where(web.stripped, "; close up the strips in the web", "; add NSM strips in the web")
    return of_links(given(web.links.d_link), counted), f", and {NO_CURE}" if slab else strips
