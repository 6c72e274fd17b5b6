"""The load-deflection simulation of Shukri (2019): the beam is loaded until it fails, losing layers on the way."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...errors import InputError, SolverError
from ..beam import NONE, Beam
from ..roots import Array
from .assumptions import THESIS, Assumptions
from .history import history
from .member import greatest_permanent_moment, permanent_field
from .notes import Yardsticks, member_notes, section_notes
from .pattern import Pattern
from .plane import Tooth
from .response import Response
from .segment import DEBONDING, Segment
from .stages import SEPARATION, Stage, best_stages, first_load, load_in_stages, peak_of
from .strengthening import SHEET, Separation, Strengthening

_NO_POINTS = np.empty(0)


@dataclass(frozen=True)
class Simulation:
    """The results, in N and mm. Loads are totals; they and the deflections come on top of the permanent load's.

    A load is None where the peak comes before it. `separation` is the first starter crack to have the energy to run,
    even if the beam fails otherwise first, and `onset_load` is its load. Crack widths and the two responses are those
    of the greatest moment. A section has only the first eight: no loads, and a curve with no points.
    """

    segment: Segment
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
    stages: tuple[Stage, ...] = ()

    @property
    def yield_deflection(self) -> float | None:
        return self.deflection_at(self.yield_load) if self.yield_load else None

    @property
    def pre_yield_stiffness(self) -> float | None:
        """K_e (N/mm): the secant from the cracking load to the yield load."""
        if self.cracking_load is None or not self.yield_load or self.yield_load <= self.cracking_load:
            return None
        moved = self.deflection_at(self.yield_load) - self.deflection_at(self.cracking_load)
        return (self.yield_load - self.cracking_load) / moved if moved > 0 else None

    @property
    def deflection_ductility(self) -> float | None:
        return self.peak_deflection / at_yield if (at_yield := self.yield_deflection) else None

    @property
    def peak_energy(self) -> float:
        """The area under the curve up to its peak (N·mm)."""
        top = int(np.argmax(self.load))
        return float(np.diff(self.deflection[: top + 1]) @ (self.load[:top] + self.load[1 : top + 1]) / 2)

    def deflection_at(self, load: float) -> float:
        """Where the curve first reaches a load, which is not above its peak."""
        after = max(int(np.argmax(self.load >= min(load * (1 - 1e-9), self.peak_load))), 1)
        return float(np.interp(load, self.load[after - 1 : after + 1], self.deflection[after - 1 : after + 1]))


def _crack_width(model: Strengthening, response: Response, moment: Array) -> Array:
    slip = model.segment.L_def * response.cracked.strain_at(moment, model.segment.steel.depth)
    return np.where(response.is_cracked(moment), 2 * np.maximum(slip, 0), 0.0)


def _debonded_length(model: Strengthening, first: Stage) -> float | None:
    """None without a sheet, or with one that debonds all at once or not at all."""
    slip = first.member.middle.slip(SHEET, first.member.hardest.moment(first.load), model.segment.L_def)
    if slip is None or model.sheet_is_held or model.between_cracks:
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


def _bare_load(model: Strengthening, peak: Stage) -> float | None:
    """The peak load of the beam as it was before strengthening, where that may be the greater.

    Its cracks were spaced otherwise, which moves its peak by up to a few per cent.
    """
    if not model.ends or model.member(frozenset()).first(lambda response: response.capacity)[0] < 0.95 * peak.load:
        return None
    before = Strengthening(model.beam.but(nsm_type="none", eb_plies=0.0), model.refine, False, model.pattern, model.own)
    return load_in_stages(before, before)[0].load


def _section(model: Strengthening, tooth: Tooth | None) -> Simulation:
    bare, (response,) = _bare(model), model.responses([(frozenset(model.ends), 0.0)])
    width = float(_crack_width(model, response, np.array(response.capacity)))
    notes, curve = tuple(section_notes(model, response, bare, tooth)), (_NO_POINTS,) * 3
    return Simulation(
        model.segment, response, bare, response.capacity, width, model.S_cr, response.ending, notes, *curve
    )


def simulate(
    beam: Beam, tooth: Tooth | None, pattern: Pattern | None = None, refine: int = 1, own: Assumptions = THESIS
) -> Simulation:
    """Load a complete beam to failure. `tooth` is that at its NSM's end, if any; `refine` divides every step size."""
    precracked = beam.precracked == "yes" and beam.has_nsm
    model = Strengthening(beam, refine, precracked, pattern, own)
    if beam.member_type == "section":
        return _section(model, tooth)
    ends = Strengthening(beam, refine, pattern=pattern, own=own) if precracked else model
    if beam.permanent_load:
        _bare(model)
    stages = load_in_stages(model, ends)
    held_to = model.tooth_load(tooth) if tooth and stages[0].ending == SEPARATION else None
    if beam.debonding_model == "best":
        stages = best = best_stages(model, ends, stages, held_to)
    elif set(model.ends) == {SHEET}:
        held = model.with_held_sheet()
        best = best_stages(held, held, load_in_stages(held, held), None)
    else:
        best = best_stages(model, ends, stages, held_to)
    first, peak = stages[0], peak_of(stages)
    curve = history(stages, lambda s, loads: [_crack_width(model, s.member.middle, s.member.hardest.moment(loads))])
    deflection, load, width = curve
    if not np.isfinite(curve).all() or not 0 < peak.load < math.inf:
        raise SolverError("The solver found no load-deflection curve. Check that the inputs describe a real beam.")
    top = int(np.argmax(load))
    to_peak = stages[: next(index for index, stage in enumerate(stages) if stage is peak) + 1]
    return Simulation(
        segment=model.segment,
        strengthened=first.member.middle,
        bare=_bare(model),
        peak_moment=peak.member.greatest_moment(peak.load),
        peak_crack_width=float(width[top]),
        crack_spacing=model.S_cr,
        failure_mode=SEPARATION if peak is not first and stages[-2].ending == SEPARATION else peak.ending,
        notes=tuple(member_notes(model, stages, Yardsticks(held_to, peak_of(best).load, _bare_load(model, peak)))),
        deflection=deflection,
        load=load,
        crack_width=width,
        peak_load=float(load[top]),
        peak_deflection=float(deflection[top]),
        cracking_load=first_load(to_peak, lambda stage: stage.cracking_load),
        yield_load=first_load(to_peak, lambda stage: stage.yield_load),
        onset_load=next((s.onset_load for s in to_peak if s.onset_load <= s.load), None),
        separation_load=next((stage.load for stage in to_peak if stage.ending == SEPARATION), None),
        debonding_load=first.reached(first.member.load_at(DEBONDING)),
        debonded_length=_debonded_length(model, first),
        separation=first.onset,
        stages=tuple(stages),
    )
