"""What is seen inside a simulated beam, as tables in users' units."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..inputs.cells import Grid
from ..mechanics.roots import Array
from ..mechanics.rotation.inside import LAYERS, STEEL, GaugeStrains, span_state, strain_history
from ..mechanics.rotation.simulation import Simulation

LOAD, DEFLECTION, CRACK_WIDTH = "load [kN]", "deflection [mm]", "crack_width [mm]"
PLACE, MOMENT, CURVATURE = "x [mm]", "moment [kN·m]", "curvature [1/m]"
CONCRETE = "concrete_strain"


def at_crack(layer: str) -> str:
    return f"{layer.lower()}_strain_at_crack"


def average(layer: str) -> str:
    return f"{layer.lower()}_strain_average"


_STRAINS = (*(name(layer) for layer in LAYERS for name in (at_crack, average)), CONCRETE)
HISTORY = (LOAD, DEFLECTION, *_STRAINS, CRACK_WIDTH)
ALONG_SPAN = (PLACE, MOMENT, CURVATURE, DEFLECTION, *_STRAINS)
"""All the columns that the two tables can have. A beam has only those of its own layers."""


@dataclass(frozen=True)
class Readings:
    """Columns under their headers."""

    columns: dict[str, Array]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def table(self) -> Grid:
        return [list(self.columns), *np.column_stack(list(self.columns.values())).tolist()]

    def while_there(self) -> Readings:
        """For a chart against load: a layer's strains end where it is lost, and do not run back to 0."""
        layers = {name(layer) for layer in LAYERS for name in (at_crack, average)}
        return Readings(
            {
                name: each[: len(np.trim_zeros(each, "b")) or 2] if name in layers else each
                for name, each in self.columns.items()
            }
        )

    def under(self, headers: tuple[str, ...]) -> Grid:
        """The rows alone, with a blank under each header that it does not have."""
        columns: Grid = [self.columns[each].tolist() if each in self.columns else [] for each in headers]
        return [list(row) for row in itertools.zip_longest(*columns)]


def _strain_columns(simulation: Simulation, strains: GaugeStrains) -> dict[str, Array]:
    columns: dict[str, Array] = {}
    for row, layer in enumerate(LAYERS):
        if layer == STEEL or layer in simulation.stages[0].names:
            columns |= {at_crack(layer): strains.at_crack[row], average(layer): strains.average[row]}
    return columns | {CONCRETE: strains.concrete + 0.0}


def against_load(simulation: Simulation) -> Readings:
    """A row for each point of the load-deflection curve, at the cross-section that works hardest."""
    strains = _strain_columns(simulation, strain_history(simulation.segment, simulation.stages))
    curve = {LOAD: simulation.load / 1e3, DEFLECTION: simulation.deflection}
    return Readings(curve | strains | {CRACK_WIDTH: simulation.crack_width})


def reaches(peak: float, load: float) -> bool:
    """In kN. A load that only rounding puts above the peak is the peak."""
    return load <= peak + min(0.05, 1e-3 * peak)


def along_span(simulation: Simulation, load: float | None = None) -> Readings:
    """At a load in kN, or at the peak."""
    peak = simulation.peak_load
    if load is not None and not reaches(peak / 1e3, load):
        raise InputError("load", f"is more than the beam's peak load, {peak / 1e3:.1f} kN")
    state = span_state(simulation.segment, simulation.stages, peak if load is None else min(1e3 * load, peak))
    columns = {PLACE: state.x, MOMENT: state.moment / 1e6, CURVATURE: state.curvature * 1e3}
    return Readings(columns | {DEFLECTION: state.deflection} | _strain_columns(simulation, state.strains))
