"""The grooves, on their real spacing, and the concrete that they are cut in. All bases share these."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....algebra.phrases import Phrase, mm
from ....algebra.symbolic import Condition, Values, either, equation, given, may_be, named, otherwise, step, where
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


@equation("a_min", "mm", "Clear spacing to be exceeded", GROOVES)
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

    def width_check(self) -> Check:
        """Whether the grooves fit at their least spacing and edge distance. Shukri (2019) has the same two rules."""
        beam = self.beam
        n = where(self.side, np.floor((beam.n_nsm + 1) / 2), beam.n_nsm)
        needed = 2 * self.e_min + n * beam.groove_width + (n - 1) * self.a_min
        needed = step(needed, "b_req", "mm", "Width that the grooves and edges need", GROOVES)
        room = step(where(self.side, 2 * beam.c_nsm, beam.b_t), "b_av", "mm", "Width of face, centred on the grooves")
        mend = ("raise the side NSM to ", Length(needed / 2), " from the tension face")
        return Check.of("edge", needed, room, mend, self.side, title="Side grooves and their edge")

    def checks(self, strict: bool = True) -> Iterator[Check]:
        """Unless `strict`, grooves with no spacing given may be at the least one."""
        beam, face = self.beam, self.beam.nsm_position != "side"
        n, w = beam.n_nsm, beam.groove_width
        mend: Sentence = ("take fewer, larger pieces, at centres of more than ", Length(self.a_min + w))
        several, chosen = face & (beam.edgeless | (n > 1)), strict | given(beam.s_nsm)
        yield Check.of("spacing_min", self.a_min, self.clear, mend, several, possible=self.clear > 0, strict=chosen)
        edge = step((beam.b_t - (n - 1) * self.s - w) / 2, "e", "mm", "Groove to the edge of the face")
        mend = (
            "keep the grooves ",
            Length(self.e_min),
            " from the edges: close them up, or take fewer or shallower ones",
        )
        yield Check.of("edge", self.e_min, edge, mend, face & np.logical_not(beam.edgeless), possible=edge > 0)
        yield self.width_check()
        widest = step(np.maximum(self.s, beam.b_t / n), "s_w", "mm", "Width that one piece serves", OURS)
        most = step(np.minimum(3 * beam.h, 400), "s_max", "mm", "Greatest spacing", f"{OURS}, after EC2 9.3.1.1")
        mend = ("take more, smaller pieces: one in each ", Length(most, up=False), " of the width")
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
