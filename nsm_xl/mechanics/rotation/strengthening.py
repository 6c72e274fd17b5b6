"""Lays a beam's NSM and sheet along its span, and finds the load at which their ends tear the cover off."""

from __future__ import annotations

import copy
import functools
import itertools
import math
from dataclasses import dataclass, replace

import numpy as np

from .. import cracking
from ..beam import Beam
from .assumptions import THESIS, Assumptions
from .layers import SlippingLayer, held_sheet_layer, nsm_layer, sheet_layer, steel_layer
from .member import HalfSpan, Stretch, load_for, permanent_moment
from .pattern import Pattern, load_pattern
from .plane import Tooth, tooth_moment
from .response import Response, responses
from .segment import Curve, Segment

NSM, SHEET = "NSM", "sheet"
_SLICES = 8  # of each strengthened region, when a permanent load makes its response vary along it


@dataclass(frozen=True)
class Separation:
    """The applied load (N) at which a starter crack runs, the total moment at its tip, and where that is (mm)."""

    load: float
    moment: float
    tip: float
    soffit: bool


def onset_moment(bare: Curve, strengthened: Curve, b_f: float, G_max: float) -> float:
    """The least moment at which G = M (χ_u − χ_s)/b_f passes G_max. Past the bare capacity, χ_u has no bound."""
    moment = np.sort(np.concatenate((bare.moment, strengthened.moment)))
    moment = moment[moment <= min(bare.capacity, strengthened.capacity)]
    gap = bare.curvature_at(moment) - strengthened.curvature_at(moment)
    past = np.flatnonzero(moment * gap > G_max * b_f)
    if not len(past):
        return bare.capacity
    i = past[0]
    slope = (gap[i] - gap[i - 1]) / (moment[i] - moment[i - 1])
    intercept = gap[i] - slope * moment[i]
    return float(2 * G_max * b_f / (intercept + math.sqrt(intercept**2 + 4 * slope * G_max * b_f)))


class Strengthening:
    """A beam's segment and layers for one crack spacing. The load is in the beam's own `pattern` unless given."""

    def __init__(
        self,
        beam: Beam,
        refine: int = 1,
        precracked: bool = False,
        pattern: Pattern | None = None,
        own: Assumptions = THESIS,
    ) -> None:
        self.own = own
        self.beam, self.refine, self.prisms, self._pattern = beam, refine, cracking.prisms(beam), pattern
        self.S_cr: float = self.prisms.S_cr
        if precracked:
            self.S_cr = cracking.beam_crack_spacing(beam, self.prisms.A_r, cracking.steel_prism_area(beam))
        L_def = self.S_cr / 2
        self.segment = Segment(
            beam, L_def, steel_layer(beam, self.prisms, L_def, refine, own), refine, own.crushing_strain
        )
        self.ends = ({NSM: beam.nsm_end} if beam.has_nsm else {}) | ({SHEET: beam.eb_end} if beam.has_sheet else {})
        self.sheet_is_held = beam.debonding_model == "best" and set(self.ends) == {SHEET}
        self.between_cracks = own.crack_model == "multiple" and len(self.ends) == 2
        self._layers: dict[tuple[str, bool], SlippingLayer] = {}
        self._responses: dict[tuple[frozenset[str], float], Response] = {}

    @functools.cached_property
    def pattern(self) -> Pattern:
        return self._pattern or load_pattern(self.beam)

    def with_held_sheet(self) -> Strengthening:
        """The same, but with its sheet among many cracks."""
        held = copy.copy(self)
        held.sheet_is_held, held._layers, held._responses = True, {}, {}
        return held

    def _new_layer(self, name: str, with_sheet: bool) -> SlippingLayer:
        beam, L_def = self.beam, self.segment.L_def
        length = math.inf if with_sheet and not self.between_cracks else L_def
        if name == NSM:
            return nsm_layer(beam, self.prisms, length, self.refine, self.own)
        if self.sheet_is_held:
            return held_sheet_layer(beam, L_def)
        reach = math.inf if beam.member_type == "section" else max(self.pattern.greatest_at() - beam.eb_end, 0)
        return sheet_layer(beam, length, reach, self.refine, self.own)

    def layer(self, name: str, with_sheet: bool) -> SlippingLayer:
        if (name, with_sheet) not in self._layers:
            self._layers[name, with_sheet] = self._new_layer(name, with_sheet)
        return self._layers[name, with_sheet]

    def responses(self, sections: list[tuple[frozenset[str], float]]) -> list[Response]:
        """The response with each set of layers at each distance from the support, each solved only once."""
        keys = [(names, permanent_moment(self.beam, z) if names else 0.0) for names, z in sections]
        new = [key for key in dict.fromkeys(keys) if key not in self._responses]
        if new:
            wanted = [(tuple(self.layer(n, SHEET in names) for n in sorted(names)), M) for names, M in new]
            bare = self._responses.get((frozenset(), 0.0))
            found = responses(self.segment, wanted, bare.cracked if bare else None)
            self._responses.update(zip(new, found, strict=True))
        return [self._responses[key] for key in keys]

    def _present(self, names: frozenset[str], z: float) -> frozenset[str]:
        return frozenset(name for name in names if self.ends[name] <= z)

    def _slices(self, start: float, end: float, count: int) -> list[tuple[float, float, float]]:
        """A region in slices, each with the z whose response it takes: where it may fail, or else its middle."""
        edges = [start + (end - start) * i / count for i in range(count)] + [end]
        peaks = [*self.pattern.kinks_between(start, end), end] if self.pattern.lopsided else [end]
        return [
            (left, right, right if right in peaks else left if left in peaks else (left + right) / 2)
            for left, right in itertools.pairwise(sorted({*edges, *peaks}))
        ]

    def member(self, names: frozenset[str]) -> HalfSpan:
        """The beam with these of its layers, each acting from its own end."""
        length, lopsided = self.pattern.length, self.pattern.lopsided
        pieces, sections = [], []
        for start, end in itertools.pairwise(sorted({0.0, length, *(self.ends[name] for name in names)})):
            present = self._present(names, start)
            count = _SLICES * self.refine if present and self.beam.permanent_load else 1
            for left, right, z in self._slices(start, end, count):
                pieces.append((left, right, lopsided or right == end, end == length))
                sections.append((present, z))
        # The bare section and the starter cracks' are wanted next, and cost little when solved with the others.
        found = self.responses(
            [*sections, (frozenset(), 0.0), *((torn, tip) for _, torn, tip in self._starters(names))]
        )
        stretches = [
            Stretch(a, b, r, critical, inner) for (a, b, critical, inner), r in zip(pieces, found, strict=False)
        ]
        return HalfSpan(self.beam, self.pattern, stretches, self.refine)

    def _is_side(self, name: str) -> bool:
        return bool(name == NSM and self.beam.nsm_position == "side")

    def _tip(self, name: str) -> float:
        """The z of the tip of the starter crack at a layer's end."""
        a_0 = cracking.starter_length(self.beam, self._is_side(name))
        return float(cracking.starter_tip(self.ends[name], a_0, 2 * self.pattern.length))

    def _starters(self, names: frozenset[str]) -> list[tuple[str, frozenset[str], float]]:
        """The layer at whose end each starter crack is, the layers that it would tear off, and its tip.

        Each layer may tear off alone, whatever lies beside it; and both together, from a tip that both reach.
        """
        tips = [(name, self._tip(name)) for name in sorted(names)]
        alone = [(name, frozenset({name}), tip) for name, tip in tips]
        return alone + [(name, names, tip) for name, tip in tips if len(self._present(names, tip)) > 1]

    def separation(self, names: frozenset[str]) -> Separation | None:
        """The first of the starter cracks at these layers' ends to have the energy to run."""
        beam, found = self.beam, []
        G_max = cracking.base_fracture_energy(beam.aggregate) * (beam.fc / 10) ** 0.7
        for name, present, tip in self._starters(names):
            b_f = max(self.prisms.b_f if NSM in present else 0, beam.eb_width if SHEET in present else 0)
            bare, strengthened = self.responses([(frozenset(), tip), (present, tip)])
            moment = onset_moment(bare.cracked, strengthened.cracked, b_f, G_max)
            found.append(Separation(load_for(beam, self.pattern, moment, tip), moment, tip, not self._is_side(name)))
        return min(found, key=lambda separation: separation.load, default=None)

    def tooth_load(self, tooth: Tooth) -> float:
        """The applied load (N) that breaks the tooth at the NSM's end; infinite if none does."""
        z = min(self.ends[NSM] + tooth.spacing, self.pattern.length)
        moment = tooth_moment(self.segment, tooth, permanent_moment(self.beam, z))
        return load_for(self.beam, self.pattern, moment, z)


def least_end_moment(beam: Beam, own: Assumptions = THESIS) -> float:
    """The moment at which the thesis's simulation starts to separate the cover, wherever the strengthening ends.

    As in the closed form, a permanent load gets no credit; with it the moment would depend on the end's place.
    """
    span = {"member_type": "simple", "span": 20 * beam.h, "loading": "uniform", "nsm_end": 0.0, "eb_end": 0.0}
    model = Strengthening(replace(beam, permanent_load=0.0, **span), own=own)
    separation = model.separation(frozenset(model.ends))
    assert separation
    return separation.moment
