"""What is to be said beside a simulation's figures."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...algebra.symbolic import broken
from .. import cracking
from .layers import sheet_debonding_strain
from .plane import Tooth, tooth_moment
from .response import CRACKING, Response
from .segment import SHEET_LOST
from .stages import SEPARATION, Stage, held_stages, load_in_stages, peak_of
from .strengthening import NSM, Strengthening, least_end_moment

NO_CURVE = "a section has no span, so no loads and no load-deflection curve"
_UNCONFIRMED = "Its equations were fitted to strips, and are not checked against the published text"
_ONE_CRACK = "Lower bound: the sheet is held by one crack, and many cracks hold more"
_WEAKER = "The cracked section is weaker than the uncracked one: the beam fails as it cracks"


def _kN(load: float) -> str:
    return f"{load / 1e3:.1f} kN"


def _sheet_notes(model: Strengthening) -> Iterator[str]:
    if model.sheet_is_held:
        strain = sheet_debonding_strain(model.beam)
        yield f"Best estimate: many cracks hold the sheet, up to ACI 440.2R's debonding strain of {strain:.4f}"
    elif model.beam.has_sheet and model.beam.has_nsm:
        yield "Lower bound: under a sheet the NSM is held by one crack, and may give less than it would alone"
    elif model.beam.has_sheet:
        yield _ONE_CRACK


def _tooth_note(first: Stage, held_to: float) -> str:
    tooth, onset = "the concrete tooth at the NSM's end", _kN(first.onset_load)
    if held_to <= first.onset_load:
        return f"Best estimate: {tooth} is too weak to delay separation, so the thesis's load stands, and may be low"
    until = "until the cover separates" if first.ending == SEPARATION else "until the beam fails otherwise"
    return f"Best estimate: {tooth} holds past the thesis's onset at {onset}, {until}. {_UNCONFIRMED}"


def _bound_notes(model: Strengthening, stages: Sequence[Stage], held_to: float | None) -> Iterator[str]:
    """Which model of debonding the figures rest on, where that matters. The thesis's also gives the best estimate."""
    beam, first = model.beam, stages[0]
    lower = "Lower bound: failure is taken at the start of cover separation, and most tested beams carried more"
    separates = first.ending == SEPARATION and first.onset and first.onset.soffit
    if beam.debonding_model == "best":
        if held_to is not None:
            yield _tooth_note(first, held_to)
        elif separates:
            yield lower
        if model.sheet_is_held or not separates:
            yield from _sheet_notes(model)
        return
    if held_to is not None:
        note, best = lower, held_stages(stages, held_to)
    elif beam.has_sheet and not beam.has_nsm:
        held = model.with_held_sheet()
        note, best = lower if separates else _ONE_CRACK, load_in_stages(held, held)
    else:
        yield from [lower] if separates else _sheet_notes(model)
        return
    yield f"{note}; the best estimate (debonding_model best) is {_kN(peak_of(best).load)}"


def _stress_notes(model: Strengthening, response: Response, moment: float) -> Iterator[str]:
    beam, slip = model.beam, response.slip(NSM, moment, model.segment.L_def)
    if slip is not None and not beam.has_steel_nsm:
        force = float(model.layer(NSM, beam.has_sheet).force(np.array(slip)))
        if (share := force / (beam.n_nsm * model.prisms.A_f * beam.ffu)) > cracking.DEBONDING_SHARE:
            yield f"The NSM reaches {share:.2f} ffu: above 0.7 it may debond from a flexural crack (not checked)"


def member_notes(model: Strengthening, stages: Sequence[Stage], held_to: float | None) -> Iterator[str]:
    """`held_to` is the load that breaks the tooth, if the beam has one and reaches the thesis's onset."""
    beam, first, peak = model.beam, stages[0], peak_of(stages)
    origin = "tip" if model.pattern.cantilever else "support"
    yield from _bound_notes(model, stages, held_to)
    if peak is not first:
        lost = {SEPARATION: "cover separates", SHEET_LOST: "sheet is lost"}.get(first.ending, "NSM is lost")
        yield f"The {lost} at {_kN(first.load)}; the peak is the beam's without it, by {peak.ending}"
    if first.ending not in (SEPARATION, CRACKING) and not first.weakest.stretch.innermost:
        z = first.weakest.z
        place = "where the strengthening stops" if z in model.ends.values() else "short of the strengthening"
        yield f"The beam fails {z:g} mm from the {origin}, {place}"
    if first.ending == CRACKING:
        yield _WEAKER
    yield from _stress_notes(model, first.member.middle, first.member.hardest.moment(first.load))
    if first.onset and first.onset.tip == cracking.NEAREST_TIP > min(model.ends.values()):
        yield f"The starter crack is taken {cracking.NEAREST_TIP:g} mm from the {origin}, the nearest the model allows"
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


def section_notes(model: Strengthening, response: Response, tooth: Tooth | None) -> Iterator[str]:
    beam = model.beam
    yield f"Moment-curvature only: {NO_CURVE}"
    events = {"cracks": response.cracking_moment, "yields": response.yield_moment, "fails": response.capacity}
    reached = (f"{event} at {moment / 1e6:.1f}" for event, moment in events.items() if moment <= response.capacity)
    yield f"It {', '.join(reached)} kN·m{', M_permanent included' if beam.M_permanent > 0 else ''}"
    if model.ends:
        onset = least_end_moment(beam)
        note = (
            f"Cover separation is not in the curve: it starts under {onset / 1e6:.1f} kN·m at the strengthening's end"
        )
        if tooth and beam.debonding_model == "best" and (held := tooth_moment(model.segment, tooth, 0.0)) > onset:
            until = f"to {held / 1e6:.1f} kN·m" if math.isfinite(held) else "until the section crushes"
            note += f", but the concrete tooth there holds {until}. {_UNCONFIRMED}"
        yield note
    yield from _sheet_notes(model)
    if beam.has_sheet and not model.sheet_is_held:
        yield "The sheet is taken as long enough for its debonding not to reach its end"
    if response.fails_on_cracking:
        yield _WEAKER
    yield from _stress_notes(model, response, response.capacity)
    if beam.precracked == "yes":
        yield "Precracked: the old crack spacing is kept; below its cracking the curve is an uncracked section's"
    yield from map(str, broken(cracking.tested_range(beam)))
