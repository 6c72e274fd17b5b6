"""A simulated load-deflection curve beside a measured one. The same rules read the same features off both."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..inputs.cells import Cell, Grid
from ..mechanics.bond.records import envelope
from ..mechanics.roots import Array

FEATURES = ("peak load [kN]", "yield load [kN]", "stiffness [kN/mm]", "deflection at peak [mm]")
RULES = (
    "Both curves are read alike, on their envelopes. Yield is the knee: the point furthest above the chord from half "
    "the peak load to the peak. Stiffness is the secant from 50 to 90 % of that load, or of the peak if there is no "
    "knee. So they differ a little from the simulation's own yield load and K_e. An error is simulated over measured, "
    "less 1."
)
_LEAST_KNEE = 0.04  # of the peak load


class CurveFeatures(NamedTuple):
    """In the order and units of `FEATURES`. None is for what a curve does not show."""

    peak: float | None
    knee: float | None
    stiffness: float | None
    deflection: float | None


def features(curve: Array) -> CurveFeatures:
    """Of two columns, mm and kN."""
    if not len(curve) or curve[:, 1].max() <= 0:
        return CurveFeatures(None, None, None, None)
    moved, load = envelope(*curve.T)
    peak, end, half = float(load[-1]), float(moved[-1]), float(np.interp(load[-1] / 2, load, moved))
    knee = stiffness = None
    if end > half:
        above = np.where(load > peak / 2, load - peak / 2 * (1 + (moved - half) / (end - half)), 0)
        knee = float(load[above.argmax()]) if above.max() > _LEAST_KNEE * peak else None
    low, high = np.interp(np.array([0.5, 0.9]) * (knee or peak), load, moved)
    if high > low and load[0] <= 0.5 * (knee or peak):
        stiffness = float(0.4 * (knee or peak) / (high - low))
    return CurveFeatures(peak, knee, stiffness, end if end > 0 else None)


def errors(simulated: CurveFeatures, measured: CurveFeatures) -> list[Cell]:
    """For each feature in turn: the measured figure, the simulated one, and the error."""
    triples = (
        (test, model, model / test - 1 if test and model else None)
        for model, test in zip(simulated, measured, strict=True)
    )
    return [cell for triple in triples for cell in triple]


def error_rows(simulated: list[tuple[str, Array]], measured: list[tuple[str, Array]]) -> Grid:
    """A row for each pair, which starts with its names. A test that has a beam's name is paired with it alone."""
    models, rows = [(name, features(curve)) for name, curve in simulated], []
    for test, curve in measured:
        own = [each for each in models if each[0].casefold() == test.casefold()]
        rows += [[test, name, *errors(model, features(curve))] for name, model in own or models]
    return rows
