"""What is to be said beside a simulation's figures."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.phrases import Phrase, Quantity, listing, mm
from ...algebra.symbolic import broken
from .. import cracking
from .layers import sheet_debonding_strain
from .plane import Tooth, tooth_moment
from .response import CRACKING, Response
from .segment import SHEET_LOST, rupture_of
from .stages import SEPARATION, Stage, peak_of
from .strengthening import NSM, SHEET, Strengthening, least_end_moment

NO_CURVE = "a section has no span, so no loads and no load-deflection curve"
_UNCONFIRMED = "Its equations were fitted to strips, and are not checked against the published text"
_ONE_CRACK = "the sheet is held by one crack"
_SEPARATES = "failure is taken at the start of cover separation"
_ROUNDING = 1e-4
_WEAKER = "The cracked section is weaker than the uncracked one: the beam fails as it cracks"


@dataclass(frozen=True)
class Yardsticks:
    """Loads (N) beside which a peak is judged: that which breaks the tooth, if there is one and the onset is reached;
    the best estimate; and the peak before strengthening, if it may be the greater."""

    held_to: float | None
    best: float
    bare: float | None


def _kN(load: float) -> Quantity:
    return Quantity(load / 1e3, "kN", form=".1f")


def _kNm(moment: float, bare: bool = False) -> Quantity:
    return Quantity(moment / 1e6, "kN·m", form=".1f", bare=bare)


def _sheet_notes(model: Strengthening) -> Iterator[str]:
    if model.sheet_is_held:
        strain = sheet_debonding_strain(model.beam)
        yield f"Best estimate: many cracks hold the sheet, up to ACI 440.2R's debonding strain of {strain:.4f}"
    elif model.between_cracks:
        yield "With crack_model multiple, NSM and sheet are held between cracks and cannot debond: this reads high"
    elif model.beam.has_sheet and model.beam.has_nsm:
        yield "Under a sheet the NSM is held by one crack, and may give less than it would alone"


def _tooth_note(first: Stage, held_to: float) -> str:
    tooth, onset = "the concrete tooth at the NSM's end", _kN(first.onset_load)
    if held_to <= first.onset_load:
        return f"Best estimate: {tooth} is too weak to delay separation, so the thesis's load stands, and may be low"
    until = "until the cover separates" if first.ending == SEPARATION else "until the beam fails otherwise"
    return Phrase(f"Best estimate: {tooth} holds past the thesis's onset at ", onset, f", {until}. {_UNCONFIRMED}")


def _bound_notes(model: Strengthening, stages: Sequence[Stage], beside: Yardsticks) -> Iterator[str]:
    """Which model of debonding the figures rest on, where that matters. The thesis's also gives the best estimate.

    A peak is called a lower bound if the best estimate is above it, or if it is the load that starts separation and
    the best estimate is not below it.
    """
    beam, first, peak = model.beam, stages[0], peak_of(stages)
    separates = bool(first.ending == SEPARATION and first.onset and first.onset.soffit)
    gain = beside.best / peak.load - 1
    bound = gain > _ROUNDING or (separates and peak is first and gain > -_ROUNDING)
    lower = f"Lower bound: {_SEPARATES}, and most tested beams carried more"
    best = Phrase("the best estimate (debonding_model best) is ", _kN(beside.best))
    if beam.debonding_model == "best" and beside.held_to is not None:
        yield _tooth_note(first, beside.held_to)
    elif beam.debonding_model != "best" and (beside.held_to is not None or set(model.ends) == {SHEET}):
        if bound:
            yield Phrase(lower if separates else f"Lower bound: {_ONE_CRACK}, and many cracks hold more", "; ", best)
        else:
            yield Phrase((_SEPARATES if separates else _ONE_CRACK).capitalize(), "; ", best)
    else:
        if separates and bound:
            yield lower
        yield from _sheet_notes(model)
        if gain > _ROUNDING:
            yield Phrase("The run ends where a layer breaks. The beam would go on without it: ", best)


def _stress_notes(model: Strengthening, response: Response, moment: float) -> Iterator[str]:
    beam, slip = model.beam, response.slip(NSM, moment, model.segment.L_def)
    if slip is not None and not beam.has_steel_nsm:
        force = float(model.layer(NSM, beam.has_sheet).force(np.array(slip)))
        if (share := force / (beam.n_nsm * model.prisms.A_f * beam.ffu)) > cracking.DEBONDING_SHARE:
            yield f"The NSM reaches {share:.2f} ffu: above 0.7 it may debond from a flexural crack (not checked)"


def member_notes(model: Strengthening, stages: Sequence[Stage], beside: Yardsticks) -> Iterator[str]:
    beam, first, peak = model.beam, stages[0], peak_of(stages)
    origin = "tip" if model.pattern.cantilever else "support"
    yield from _bound_notes(model, stages, beside)
    if peak is not first:
        lost = "sheet is lost" if first.ending in (SHEET_LOST, rupture_of(SHEET)) else "NSM is lost"
        lost = "cover separates" if first.ending == SEPARATION else lost
        yield Phrase(f"The {lost} at ", _kN(first.load), f"; the peak is the beam's without it, by {peak.ending}")
    if first.ending == SEPARATION and first.load == 0:
        yield "The permanent load alone separates the cover"
    if beside.bare and beside.bare > 1.005 * peak.load:
        yield Phrase("It is weaker than the bare beam, which carries ", _kN(beside.bare))
    if first.ending not in (SEPARATION, CRACKING) and not first.weakest.stretch.innermost:
        z = first.weakest.z
        place = "where the strengthening stops" if z in model.ends.values() else "short of the strengthening"
        yield Phrase("The beam fails ", mm(z), f" from the {origin}, {place}")
    if first.ending == CRACKING:
        yield _WEAKER
    yield from _stress_notes(model, first.member.middle, first.member.hardest.moment(first.load))
    if first.onset and first.onset.tip == cracking.NEAREST_TIP > min(model.ends.values()):
        yield Phrase(
            "The starter crack is taken ", mm(cracking.NEAREST_TIP), f" from the {origin}, the nearest the model allows"
        )
    if beam.precracked == "yes":
        yield "Precracked: the old crack spacing is kept; below cracking_load the curve is an uncracked beam's"
    if model.pattern.cantilever:
        anchored = ", and the strengthening is taken as anchored behind it" if model.ends else ""
        yield f"Deflections are the tip's. The root does not turn{anchored}"
    if beam.permanent_load:
        yield "Loads and deflections are on top of the permanent load's"
        if first.cracking_load <= 0:
            yield f"The permanent load alone {'yields the steel' if first.yield_load <= 0 else 'cracks the beam'}"
    yield from map(str, broken(cracking.tested_range(beam)))


def section_notes(model: Strengthening, response: Response, bare: Response, tooth: Tooth | None) -> Iterator[str]:
    beam = model.beam
    yield f"Moment-curvature only: {NO_CURVE}"
    events = {"cracks": response.cracking_moment, "yields": response.yield_moment, "fails": response.capacity}
    reached = listing(
        Phrase(f"{event} at ", _kNm(moment, bare=event != "fails"))
        for event, moment in events.items()
        if moment <= response.capacity
    )
    yield Phrase("It ", reached, ", M_permanent included" if beam.M_permanent > 0 else "")
    if model.ends:
        onset = least_end_moment(beam, model.own)
        note = Phrase(
            "Cover separation is not in the curve: it starts under ", _kNm(onset), " at the strengthening's end"
        )
        if tooth and beam.debonding_model == "best" and (held := tooth_moment(model.segment, tooth, 0.0)) > onset:
            until = Phrase("to ", _kNm(held)) if math.isfinite(held) else "until the section crushes"
            note = Phrase(note, ", but the concrete tooth there holds ", until, f". {_UNCONFIRMED}")
        yield note
    yield from _sheet_notes(model)
    if response.capacity * (1 + _ROUNDING) < bare.capacity:
        yield Phrase("It is weaker than the bare section, which carries ", _kNm(bare.capacity))
    if set(model.ends) == {SHEET} and not model.sheet_is_held:
        (best,) = model.with_held_sheet().responses([(frozenset({SHEET}), 0.0)])
        start = f"Lower bound: {_ONE_CRACK}" if best.capacity > response.capacity else _ONE_CRACK.capitalize()
        yield Phrase(f"{start}; the best estimate (debonding_model best) is ", _kNm(best.capacity))
    if beam.has_sheet and not (model.sheet_is_held or model.between_cracks):
        yield "The sheet is taken as long enough for its debonding not to reach its end"
    if response.fails_on_cracking:
        yield _WEAKER
    yield from _stress_notes(model, response, response.capacity)
    if beam.precracked == "yes":
        yield "Precracked: the old crack spacing is kept; below its cracking the curve is an uncracked section's"
    yield from map(str, broken(cracking.tested_range(beam)))
