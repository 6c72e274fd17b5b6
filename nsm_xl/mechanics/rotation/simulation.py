"""The load-deflection simulation of Shukri (2019): the beam is loaded until it fails, losing layers on the way."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...errors import InputError, SolverError
from ..beam import NONE, Beam
from ..roots import Array, fractions
from .member import greatest_permanent_moment, permanent_field
from .notes import member_notes, section_notes
from .pattern import Pattern
from .plane import Tooth
from .response import Response
from .segment import DEBONDING
from .stages import SEPARATION, Stage, first_load, held_stages, load_in_stages, peak_of
from .strengthening import SHEET, Separation, Strengthening

_NO_POINTS = np.empty(0)


@dataclass(frozen=True)
class Simulation:
    """The results, in N and mm. Loads are totals; they and the deflections come on top of the permanent load's.

    A load is None where the peak comes before it. `separation` is the first starter crack to have the energy to run,
    even if the beam fails otherwise first, and `onset_load` is its load. Crack widths and the two responses are those
    of the greatest moment. A section has only the first seven: no loads, and a curve with no points.
    """

    strengthened: Response
    bare: Response
    peak_moment: float
    peak_crack_width: float
    crack_spacing: float
    failure_mode: str
    notes: tuple[str, ...]
    deflection: Array
    load: Array
    crack_width: Array
    peak_load: float = NONE
    peak_deflection: float = NONE
    cracking_load: float | None = None
    yield_load: float | None = None
    onset_load: float | None = None
    separation_load: float | None = None
    debonding_load: float | None = None
    debonded_length: float | None = None
    separation: Separation | None = None

    def deflection_at(self, load: float) -> float:
        """Where the curve first reaches a load, which is not above its peak."""
        after = max(int(np.argmax(self.load >= min(load * (1 - 1e-9), self.peak_load))), 1)
        return float(np.interp(load, self.load[after - 1 : after + 1], self.deflection[after - 1 : after + 1]))


def _crack_width(model: Strengthening, response: Response, moment: Array) -> Array:
    slip = model.segment.L_def * response.cracked.strain_at(moment, model.segment.steel.depth)
    return np.where(moment > response.cracking_moment * (1 + 1e-9), 2 * np.maximum(slip, 0), 0.0)


def _trace(stage: Stage, model: Strengthening) -> Array:
    """Deflection, load and crack width through one stage, as three rows."""
    member, cracking, yielding = stage.member, stage.cracking_load, stage.yield_load
    kinks = [cracking, cracking * (1 + 1e-6), yielding, member.load_at(DEBONDING), stage.onset_load]
    start = stage.reached(yielding) or 0.75 * stage.load
    even, late = fractions(24 * model.refine), 1 - (1 - fractions(32 * model.refine)) ** 1.5
    loads = np.concatenate(([0.0], start * even, start + (stage.load - start) * late[:-1], kinks))
    loads = np.array([*sorted({load for load in loads.tolist() if 0 <= load < stage.load * (1 - 1e-9)}), stage.load])
    return np.array((member.deflection(loads), loads, _crack_width(model, member.middle, member.hardest.moment(loads))))


def _join(traces: list[Array]) -> Array:
    """One curve from the stages. When layers are lost, the load drops at that deflection to the next stage's."""
    curve = traces[0]
    for trace in traces[1:]:
        at = curve[0, -1]
        if trace[0, -1] > at:
            landing = np.array([[at], [np.interp(at, trace[0], trace[1])], [np.interp(at, trace[0], trace[2])]])
            curve = np.hstack((curve, landing, trace[:, trace[0] > at]))
        elif trace[1, -1] > curve[1, -1]:
            curve = np.hstack((curve, [[at], [trace[1, -1]], [trace[2, -1]]]))
    return curve


def _debonded_length(model: Strengthening, first: Stage) -> float | None:
    """None without a sheet, or with one that debonds all at once."""
    slip = first.member.middle.slip(SHEET, first.member.hardest.moment(first.load), model.segment.L_def)
    if slip is None or model.sheet_is_held:
        return None
    sheet = model.layer(SHEET, True)
    return max(slip - sheet.debonding_slip, 0) / sheet.debonding_strain


def _bare(model: Strengthening) -> Response:
    """The bare section, which must have carried the permanent load."""
    beam, (bare,) = model.beam, model.responses([(frozenset(), 0.0)])
    if (moment := greatest_permanent_moment(beam)) < bare.capacity:
        return bare
    field, share = permanent_field(beam), bare.capacity / moment
    if field == "M_permanent":
        limit = f"{bare.capacity / 1e6:.1f} kN·m"
    elif field == "permanent_load":
        limit = f"{share * beam.permanent_load / 1e3:.1f} kN"
    else:
        limit = f"{share * beam.permanent_load / beam.span:.1f} kN/m in all"
    subject = "the permanent load " if field == "add_self_weight" else ""
    raise InputError(field, f"{subject}is more than the beam carried before it was strengthened, {limit}")


def _section(model: Strengthening, tooth: Tooth | None) -> Simulation:
    bare, (response,) = _bare(model), model.responses([(frozenset(model.ends), 0.0)])
    width = float(_crack_width(model, response, np.array(response.capacity)))
    notes, curve = tuple(section_notes(model, response, tooth)), (_NO_POINTS,) * 3
    return Simulation(response, bare, response.capacity, width, model.S_cr, response.ending, notes, *curve)


def simulate(beam: Beam, tooth: Tooth | None, pattern: Pattern | None = None, refine: int = 1) -> Simulation:
    """Load a complete beam to failure. `tooth` is that at its NSM's end, if any; `refine` divides every step size."""
    precracked = beam.precracked == "yes" and beam.has_nsm
    model = Strengthening(beam, refine, precracked, pattern)
    if beam.member_type == "section":
        return _section(model, tooth)
    ends = Strengthening(beam, refine, pattern=pattern) if precracked else model
    if beam.permanent_load:
        _bare(model)
    stages = load_in_stages(model, ends)
    held_to = model.tooth_load(tooth) if tooth and stages[0].ending == SEPARATION else None
    if held_to is not None and beam.debonding_model == "best":
        stages = held_stages(stages, held_to)
    first, peak = stages[0], peak_of(stages)
    curve = _join([_trace(stage, model) for stage in stages])
    deflection, load, width = np.maximum.accumulate(curve[0] - curve[0, 0]), curve[1], curve[2]
    if not np.isfinite(curve).all() or not 0 < peak.load < math.inf:
        raise SolverError("The solver found no load-deflection curve. Check that the inputs describe a real beam.")
    top = int(np.argmax(load))
    to_peak = stages[: next(index for index, stage in enumerate(stages) if stage is peak) + 1]
    return Simulation(
        strengthened=first.member.middle,
        bare=_bare(model),
        peak_moment=peak.member.greatest_moment(peak.load),
        peak_crack_width=float(width[top]),
        crack_spacing=model.S_cr,
        failure_mode=SEPARATION if peak is not first and stages[-2].ending == SEPARATION else peak.ending,
        notes=tuple(member_notes(model, stages, held_to)),
        deflection=deflection,
        load=load,
        crack_width=width,
        peak_load=float(load[top]),
        peak_deflection=float(deflection[top]),
        cracking_load=first_load(to_peak, lambda stage: stage.cracking_load),
        yield_load=first_load(to_peak, lambda stage: stage.yield_load),
        onset_load=next((max(s.onset_load, 0.0) for s in to_peak if s.onset_load <= s.load), None),
        separation_load=next((stage.load for stage in to_peak if stage.ending == SEPARATION), None),
        debonding_load=first.reached(first.member.load_at(DEBONDING)),
        debonded_length=_debonded_length(model, first),
        separation=first.onset,
    )
