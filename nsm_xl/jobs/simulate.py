"""A simulation's results as users see them: their names, units and order, wherever they are shown."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..inputs.beams import Reading, refusal
from ..inputs.cells import Cell, as_text
from ..inputs.field import Field
from ..inputs.record import Record
from ..mechanics.beam import Beam
from ..mechanics.closed_form.tooth import tooth_spacing, tooth_strain
from ..mechanics.roots import Array
from ..mechanics.rotation.inside import LAYERS
from ..mechanics.rotation.plane import Tooth
from ..mechanics.rotation.response import Response
from ..mechanics.rotation.simulation import Simulation, simulate
from . import gauges
from .live_pattern import read_loaded_beam

MAIN_RESULTS = (
    Field("peak_load", "Peak load", "kN"),
    Field("peak_deflection", "Deflection at the peak", "mm"),
    Field("yield_load", "Load at which the steel yields", "kN"),
    Field("cracking_load", "Cracking load", "kN"),
    Field("separation_load", "Load at which the cover separates", "kN"),
    Field("failure_mode", "Failure mode", text=True),
    Field("notes", "Notes", text=True),
    Field("crack_spacing", "Crack spacing", "mm"),
    Field("peak_crack_width", "Crack width at failure", "mm"),
    Field("debonding_load", "Load at which the sheet starts to debond", "kN"),
    Field("debonded_length", "Debonded length of the sheet", "mm"),
    Field("onset_load", "Load at which the thesis starts separation", "kN"),
    Field("peak_moment", "Greatest moment at the peak", "kN·m"),
)
RESULTS = (
    *MAIN_RESULTS,
    Field("yield_deflection", "Deflection at yield", "mm"),
    Field("pre_yield_stiffness", "Stiffness K_e, from cracking to yield", "kN/mm"),
    Field("deflection_ductility", "Ductility: peak over yield deflection"),
    Field("peak_energy", "Energy absorbed up to the peak", "kN·m"),
    Field("peak_nsm_strain", "Greatest NSM strain, at a crack"),
    Field("peak_sheet_strain", "Greatest sheet strain, at a crack"),
    Field("peak_steel_strain", "Greatest steel strain, at a crack"),
    Field("peak_concrete_strain", "Greatest concrete strain"),
)
FIGURES = {result.name: result for result in RESULTS if result.is_number}
_GREATEST = {f"peak_{layer.lower()}_strain": gauges.at_crack(layer) for layer in LAYERS}
_GREATEST["peak_concrete_strain"] = gauges.CONCRETE
_OF_A_SECTION = ("failure_mode", "notes", "crack_spacing", "peak_crack_width", "peak_moment")
NOT_APPLICABLE = ""
"""A section's loads and deflection. None is for a load that a beam never reaches."""

_SCALES = {"": 1, "mm": 1, "kN": 1e3, "kN/mm": 1e3, "kN·m": 1e6}
_SMALL = ("pre_yield_stiffness", "deflection_ductility", "peak_energy")
_DESIGN_LOADS = ("dead_load", "w_dead", "w_snow", "P1_permanent", "P1_dead", "P2_permanent", "P2_dead")


def places(result: Field) -> int:
    """The decimal places with which a result is shown."""
    return 5 if result.name in _GREATEST else 2 if "width" in result.name or result.name in _SMALL else 1


@dataclass(frozen=True)
class SimulatedBeam:
    """A beam as it was read, and its simulation."""

    reading: Reading
    simulation: Simulation
    notes: tuple[str, ...]

    @property
    def has_curve(self) -> bool:
        """Whether it has a load-deflection curve. The notes say why not."""
        return bool(self.simulation.load.size)

    @functools.cached_property
    def readings(self) -> gauges.Readings:
        return gauges.against_load(self.simulation)

    def _result(self, result: Field) -> Cell:
        if result.name == "notes":
            return ". ".join(self.notes)
        if not self.has_curve and result.name not in _OF_A_SECTION:
            return NOT_APPLICABLE
        if result.name in _GREATEST:
            column = self.readings.columns.get(_GREATEST[result.name])
            return None if column is None else float(column[: self.simulation.load.argmax() + 1].max())
        value = getattr(self.simulation, result.name)
        return value if value is None or result.text else float(value) / _SCALES[result.unit]

    def results(self) -> dict[str, Cell]:
        """Each of `RESULTS` in its unit; None for what the beam never reached, and empty for a section's loads."""
        return {result.name: self._result(result) for result in RESULTS}

    def load_deflection(self) -> Array:
        """Two columns: mm and kN. A section has no rows."""
        return np.column_stack((self.simulation.deflection, self.simulation.load / 1e3))


def moment_curvature(response: Response) -> Array:
    """Two columns: 1/m and kN·m."""
    distinct = np.concatenate(([True], np.diff(response.moment) > 0))
    return np.column_stack((response.curvature * 1e3, response.moment / 1e6))[distinct]


def tooth_of(beam: Beam) -> Tooth | None:
    """Side NSM has none, and nor has NSM under a sheet."""
    if not beam.has_nsm or beam.nsm_position == "side" or beam.has_sheet:
        return None
    s_c = tooth_spacing(beam)
    return Tooth(float(s_c), float(tooth_strain(beam, s_c)))


def _left_to_the_design(record: Record, beam: Beam) -> Iterator[str]:
    """What a row says that would lower its strength, and that the simulation does not take."""

    def says(name: str, *nothing: str) -> bool:
        return name in record and as_text(record[name].cell).casefold() not in ("", *nothing)

    later = [name for name in _DESIGN_LOADS if says(name, "0")]
    if later and beam.member_type != "section":
        subject, them = ("are design inputs", "them") if later[1:] else ("is a design input", "it")
        yield f"{' and '.join(later)} {subject}: the simulated loads are not reduced by {them}"
    if says("steel_at_end", "1"):
        yield "steel_at_end is a design input: in the simulation all the bars run on to the ends"
    if says("bar_surface", "ribbed"):
        yield "bar_surface is a design input: the simulation has the bond of ribbed bars"


def run(record: Record, refine: int = 1) -> SimulatedBeam:
    """Read a beam and simulate it. `refine` divides every step size."""
    reading, pattern, of_the_load, own = read_loaded_beam(record)
    beam = reading.beam
    try:
        simulation = simulate(beam, tooth_of(beam), pattern, refine, own)
    except InputError as error:
        raise refusal(record, error.field, error.cause) from None
    return SimulatedBeam(
        reading, simulation, (*reading.notes, *of_the_load, *simulation.notes, *_left_to_the_design(record, beam))
    )
