"""The grooves, on their real spacing, and the concrete that they are cut in. All bases share these."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....algebra.phrases import Phrase, mm
from ....algebra.symbolic import Condition, Values, either, equation, given, may_be, named, otherwise, step, where
from ....mechanics.closed_form.compression import is_flanged
from ....mechanics.sources import ACI, OURS
from ....model.beam import NONE, Beam, Product
from ...checks import Check, Length, Sentence

GROOVES = f"{ACI} 14.3"


@equation("w_min", "mm", "Least groove width", GROOVES)
def least_groove_width(strip: Values, t_f: Values, d: Values = NONE) -> Values:
    return where(strip, 3 * t_f, 1.5 * d)


@equation("h_min", "mm", "Least groove depth", GROOVES)
def least_groove_depth(strip: Values, h_f: Values, d: Values = NONE) -> Values:
    return where(strip, 1.5 * h_f, 1.5 * d)


@equation("a_min", "mm", "Least clear spacing", GROOVES)
def least_spacing(h_g: Values) -> Values:
    return 2 * h_g


@equation("e_min", "mm", "Least edge distance", GROOVES)
def least_edge(h_g: Values) -> Values:
    return 4 * h_g


def side_pitch(beam: Product) -> Values:
    """Side grooves are stacked at the least spacing."""
    return beam.groove_width + 2 * beam.groove_depth


def even_spacing(n: Values, b_t: Values, w_g: Values, edge: Values) -> Values:
    """Of two or more grooves spread over a face, or closer where its edges need that."""
    return np.minimum(b_t / n, (b_t - 2 * edge - w_g) / (n - 1))


def least_groove(product: Product, code: str = "") -> tuple[Values, Values]:
    """Its width and depth. Under EC2 a strip may have the makers' slot, since the bond model takes the real one."""
    strip, t, h, d = product.nsm_type == "strip", product.t_nsm, product.h_nsm, product.d_nsm
    if code != "EC2" or not may_be(strip):
        return least_groove_width(strip, t, d), least_groove_depth(strip, h, d)
    width, depth = (where(strip, np.minimum(k * size, size + 2), 1.5 * d) for k, size in ((3, t), (1.5, h)))
    source = f"{OURS}, after makers' slots"
    return step(width, "w_min", "mm", "Least groove width", source), step(
        depth, "h_min", "mm", "Least groove depth", source
    )


def groove_sizes(beam: Product, code: str = "") -> Iterator[Check]:
    width, depth = least_groove(beam, code)
    yield Check.of("groove_width", width, beam.groove_width, ("widen the grooves to ", Length(width)))
    yield Check.of("groove_depth", depth, beam.groove_depth, ("deepen the grooves to ", Length(depth)))


def cover_check(beam: Beam) -> Check:
    """Without a clear cover, the links are allowed for only if their diameter is given."""
    first = beam.first_layer
    assert first
    to_steel = first.c - first.d / 2 - otherwise(beam.d_link, 0.0)
    cover = where(given(beam.clear_cover), np.minimum(beam.clear_cover, to_steel), to_steel)
    return within_cover(beam, step(cover, "c_cl", "mm", "Clear cover, taken as the same at the sides"))


def within_cover(beam: Product, cover: Values) -> Check:
    mend = ("the grooves would cut the steel; take a shallower size, in grooves of at most ", Length(cover, up=False))
    return Check.of("cover", beam.groove_depth, cover, mend, possible=cover > 0)


def substrate_check(beam: Beam) -> Check:
    mend = ("the concrete is too weak to bond FRP to, and NSM cannot mend that",)
    return Check.of("substrate", 17.0, beam.fc, mend)


class Grooves:
    """The grooves across the tension face, or up the sides. `clear` is the spacing at which their bond is taken."""

    def __init__(self, beam: Beam) -> None:
        self.beam, self.side = beam, beam.nsm_position == "side"
        n, w, b_t = beam.n_nsm, beam.groove_width, beam.b_t
        self.a_min, self.e_min = least_spacing(beam.groove_depth), least_edge(beam.groove_depth)
        spread = either(n >= 2, lambda: even_spacing(n, b_t, w, self.e_min), lambda: b_t)
        self.s = named(otherwise(beam.s_nsm, spread), "s_f", "mm", "Centre spacing of the grooves", OURS)
        self.clear = step(where(self.side, self.a_min, self.s - w), "a_g", "mm", "Clear spacing of the grooves")
        across = where(self.side, np.floor((n + 1) / 2), n)
        needed = 2 * self.e_min + across * w + (across - 1) * self.a_min
        self.needed = step(needed, "b_req", "mm", "Width that the grooves and edges need", GROOVES)

    def width_check(self) -> Check:
        """Whether the grooves fit at their least spacing and edge distance. Shukri (2019) has the same two rules."""
        beam, needed = self.beam, self.needed
        above = 2 * (beam.h - beam.flange_t + self.e_min - beam.c_nsm)
        too_high = is_flanged(beam) and (beam.flange_t < beam.h) & (above < 2 * beam.c_nsm)
        room = where(self.side, where(too_high, above, 2 * beam.c_nsm), beam.b_t)
        room = step(room, "b_av", "mm", "Width of face, centred on the grooves")
        lower = "the grooves reach the flange; take fewer, or lower the side NSM to as little as "
        mend = (where(too_high, lower, "raise the side NSM to "), Length(needed / 2), " from the tension face")
        return Check.of("edge", needed, room, mend, self.side, title="Side grooves and their edge", possible=room > 0)

    def _room(self, name: str, least: Values, found: Values, applies: Values, mend: Sentence) -> Check:
        """Where a gap has closed altogether, the width that the grooves need is held against that of the face."""
        shut = found <= 0
        demand, limit = where(shut, self.needed, least), where(shut, self.beam.b_t, found)
        return Check.of(name, demand, limit, mend, applies, possible=(found > 0) | (demand > limit))

    def _layout_mend(self) -> Sentence:
        """One that meets the least spacing and the edges together."""
        beam = self.beam
        n, w, edgeless = beam.n_nsm, beam.groove_width, beam.edgeless
        most = np.floor((beam.b_t - 2 * self.e_min + self.a_min) / (w + self.a_min) + 1e-9)
        widest = either(n >= 2, lambda: (beam.b_t - 2 * self.e_min - w) / (n - 1), lambda: beam.b_t)
        fits = (most >= n) & (np.floor(n) == n)
        sides = where(beam.nsm_position == "soffit", ", or cut them in the sides", "")

        def by_case(in_a_slab: Values, fitting: Values, too_many: Values, too_deep: Values) -> Values:
            return where(edgeless, in_a_slab, where(fits, fitting, where(most >= 1, too_many, too_deep)))

        centres, none = "set the grooves at centres of ", "no groove this deep fits between the edges; "
        return (
            by_case(f"{centres}at least ", centres, "this face has room for ", f"{none}take shallower ones"),
            Length(where(edgeless | fits, self.a_min + w, "")),
            by_case("", " to ", most, ""),
            Length(by_case("", widest, "", ""), up=False),
            by_case("", ", or leave their spacing blank", " of these grooves; take no more, and give no spacing", ""),
            by_case("", "", sides, sides),
        )

    def checks(self) -> Iterator[Check]:
        beam, face, mend = self.beam, self.beam.nsm_position != "side", self._layout_mend()
        n, w = beam.n_nsm, beam.groove_width
        yield self._room("spacing_min", self.a_min, self.clear, face & (beam.edgeless | (n > 1)), mend)
        edge = step((beam.b_t - (n - 1) * self.s - w) / 2, "e", "mm", "Groove to the edge of the face")
        yield self._room("edge", self.e_min, edge, face & np.logical_not(beam.edgeless), mend)
        yield self.width_check()
        widest = step(np.maximum(self.s, beam.b_t / n), "s_w", "mm", "Width that one piece serves", OURS)
        most = step(np.minimum(3 * beam.h, 400), "s_max", "mm", "Greatest spacing", f"{OURS}, after EC2 9.3.1.1")
        mend = ("take a piece in each ", Length(most, up=False), " of the width, and no further apart")
        yield Check.of("spacing_max", widest, most, mend, face)


def groove_checks(beam: Beam, grooves: Grooves, code: str = "") -> Iterator[Check]:
    """Of NSM in bending, under a code."""
    yield within_cover(beam, beam.clear_cover)
    yield from groove_sizes(beam, code)
    yield from grooves.checks()
    yield substrate_check(beam)


def saw_clearance(product: Product, clear_cover: Values) -> Condition:
    spare = clear_cover - product.groove_depth
    tight = Phrase("the saw has less than ", mm(3), " to spare, so the cover survey must find no less cover anywhere")
    return Condition((spare >= 3) | (spare < -1e-6), "cover", tight)
