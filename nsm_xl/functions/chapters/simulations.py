"""Worksheet functions for the moment-rotation simulation and its parts."""

from __future__ import annotations

import numpy as np

from ...algebra.symbolic import Condition, given
from ...errors import InputError
from ...inputs.assumptions import read_with_laws
from ...inputs.beams import LENGTHWISE, Reading, read_beam, refusal
from ...inputs.cells import NOT_AVAILABLE
from ...inputs.field import Field
from ...inputs.record import Record
from ...jobs import gauges, simulate
from ...mechanics.beam import NONE
from ...mechanics.closed_form import tooth
from ...mechanics.cracking import prisms, tested_range
from ...mechanics.rotation.layers import nsm_prism
from ...mechanics.rotation.notes import NO_CURVE
from ...mechanics.rotation.prism import bond_coefficient
from ...mechanics.rotation.strengthening import NSM, SHEET, Strengthening
from ..function import Answer, Chapter, Kind


class ResultName(Field):
    """Its choices are too many for a tool-tip."""

    @property
    def help(self) -> str:
        named = '"yield_load", "peak_deflection", "pre_yield_stiffness" or "peak_nsm_strain"'
        return f"Any figure that simulate writes, such as {named}. If left out: {self.blank}."


SIMULATIONS = Chapter(
    "Simulation",
    ResultName("result", "Result", choices=tuple(simulate.FIGURES), blank="peak_load"),
    Field("section", "Cross-section of the greatest moment", choices=("strengthened", "bare"), blank="strengthened"),
    Field("layer", "Reinforcement", choices=("steel", NSM, SHEET), blank="steel"),
    Field("load", "Total load, as on the load-deflection curve", "kN", 0, 1e6),
    Field("s_c", "Crack spacing at the NSM's end", "mm", 20, 2000, blank="that of NSM_TOOTH_SPACING"),
    Field("slip", "Slip at which the straight line meets the curve", "mm", 0.001, 10, blank="0.0025 L_def"),
)


def _no_curve(record: Record) -> InputError:
    return refusal(record, "member_type", f"{NO_CURVE}; NSM_MOMENT_CURVATURE and the result peak_moment are for it")


def _with_curve(record: Record) -> simulate.SimulatedBeam:
    run = simulate.run(record)
    if not run.has_curve:
        raise _no_curve(record)
    return run


@SIMULATIONS.add(Kind.TABLE, "two columns: deflection of mid-span or a cantilever's tip in mm, total load in kN")
def load_deflection(record: Record) -> Answer:
    """The load-deflection curve of a beam, by the moment-rotation simulation of Shukri (2019)."""
    run = _with_curve(record)
    return Answer(run.load_deflection(), notes=run.notes)


@SIMULATIONS.add(Kind.TABLE, "a table with a header: load, deflection, each layer's strains, and the crack width")
def strains(record: Record) -> Answer:
    """Strain in NSM, sheet and steel, at a crack and averaged, and in the concrete, where the beam works hardest."""
    run = _with_curve(record)
    return Answer(run.readings.table(), notes=run.notes)


@SIMULATIONS.add(Kind.TABLE, "a table with a header: x from the left support or the root, and the state there")
def along_span(record: Record, load: float) -> Answer:
    """Moment, curvature, deflection and strains along a simulated beam, when a load is first reached."""
    run = _with_curve(record)
    return Answer(gauges.along_span(run.simulation, load).table(), notes=run.notes)


@SIMULATIONS.add(Kind.EACH, "kN, kN·m, mm, kN/mm or a plain number; #N/A for what the beam never reaches")
def simulation(record: Record, result: str = "peak_load") -> Answer:
    """One result of the simulation. Given the rows of a schedule, one for each beam. Crack widths may read low."""
    run = simulate.run(record)
    value = run.results()[result]
    if value == simulate.NOT_APPLICABLE:
        raise _no_curve(record)
    if value is None:
        return Answer(NOT_AVAILABLE, notes=[f"{result}: this beam fails without reaching it", *run.notes])
    return Answer(value, notes=run.notes)


@SIMULATIONS.add(Kind.WORD, "a phrase")
def failure_mode(record: Record) -> Answer:
    """How the simulated beam fails: crushing, cover separation, a rupture, sheet debonding or cracking."""
    run = simulate.run(record)
    return Answer(run.simulation.failure_mode, notes=run.notes)


@SIMULATIONS.add(Kind.TABLE, "two columns: curvature in 1/m, moment in kN·m")
def moment_curvature(record: Record, section: str = "strengthened") -> Answer:
    """The moment-curvature curve that the simulation uses: uncracked, and then cracked."""
    run = simulate.run(record)
    return Answer(simulate.moment_curvature(getattr(run.simulation, section)), notes=run.notes)


@SIMULATIONS.add(Kind.TABLE, "three columns: rotation in rad, moment in kN·m, neutral axis in mm")
def moment_rotation(record: Record, section: str = "strengthened") -> Answer:
    """The moment-rotation curve of a cracked segment half a crack spacing long."""
    run = simulate.run(record)
    curve, L_def = getattr(run.simulation, section).cracked, run.simulation.crack_spacing / 2
    return Answer(np.column_stack((curve.curvature * L_def, curve.moment / 1e6, curve.neutral_axis)), notes=run.notes)


@SIMULATIONS.add(Kind.TABLE, "two columns: slip at the crack face in mm, force in kN")
def prism_curve(record: Record, layer: str = "steel") -> Answer:
    """The load-slip curve of one steel bar, one NSM piece or the sheet, in its prism of concrete."""
    reading, own = read_with_laws(record, LENGTHWISE)
    beam = reading.beam
    model = Strengthening(beam, precracked=beam.precracked == "yes", own=own)
    if layer != "steel" and layer not in model.ends:
        raise InputError("layer", f"the beam has no {layer}")
    curve = (model.segment.steel if layer == "steel" else model.layer(layer, beam.has_sheet)).curve
    # A single crack's curve runs on level for ever; a slip of 5 mm shows all that happens to it.
    end = curve.rupture_slip if np.isfinite(curve.rupture_slip) else 5.0
    if layer == SHEET and model.sheet_is_held:
        end = curve.slip[-1]
    slip = np.append(curve.slip[curve.slip < end], end)
    table = np.column_stack((slip, np.interp(slip, curve.slip, curve.force) / 1e3))
    return Answer(table, flags=tested_range(beam), notes=reading.notes)


@SIMULATIONS.add(Kind.EACH, "a coefficient")
def prism_c2(record: Record, slip: float = NONE) -> Answer:
    """Bond coefficient c2 of the beam's NSM from its prism, for a material, groove or law that NSM_C2 lacks."""
    reading, own = read_with_laws(record, {*LENGTHWISE, "fy", "ffu", "nsm_fy"})
    if not reading.beam.has_nsm:
        raise refusal(record, "nsm_type", "is needed: the beam has no NSM")
    p = prisms(reading.beam)
    c_2 = bond_coefficient(*nsm_prism(reading.beam, p, p.L_def, own), slip if given(slip) else None)
    return Answer(c_2, flags=tested_range(reading.beam), notes=reading.notes)


def _read_tooth(record: Record) -> Reading:
    reading = read_beam(record, {*LENGTHWISE, "fy", "ffu", "nsm_fy"})
    if not reading.beam.has_nsm:
        raise refusal(record, "nsm_type", "is needed: the beam has no NSM")
    if reading.beam.nsm_position == "side":
        raise refusal(record, "nsm_position", "is side, and the concrete tooth is a model of NSM in the tension face")
    return reading


def _tooth_answer(reading: Reading, value: float, *rules: Condition) -> Answer:
    beam = reading.beam
    flags = [
        Condition(beam.nsm_type == "strip", "nsm_type", "the tooth's equations were fitted to strips"),
        Condition(not beam.has_sheet, "eb_plies", "the tooth takes no account of a sheet"),
    ]
    return Answer(value, rules, [*flags, *tested_range(beam)], reading.notes)


@SIMULATIONS.add(Kind.EACH, "mm")
def tooth_spacing(record: Record) -> Answer:
    """Crack spacing at the end of soffit or top NSM (Teng et al. 2016; not checked against the published text)."""
    reading = _read_tooth(record)
    return _tooth_answer(reading, tooth.tooth_spacing(reading.beam))


@SIMULATIONS.add(Kind.EACH, "a strain")
def tooth_strain(record: Record, s_c: float = NONE) -> Answer:
    """NSM strain, one crack spacing from its end, that breaks the cover there (Teng et al. 2016; not checked against
    the published text)."""
    reading = _read_tooth(record)
    strain = tooth.tooth_strain(reading.beam, s_c if given(s_c) else tooth.tooth_spacing(reading.beam))
    beyond = "is beyond the tooth's equation: the cracks are too close for the cover, or the bars fill its width"
    return _tooth_answer(reading, strain, Condition(strain > 0, "s_c" if given(s_c) else "c_steel", beyond))
