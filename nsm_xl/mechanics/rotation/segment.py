"""The moment-rotation curve of a cracked segment, half a crack spacing long.

The segment turns by θ about a neutral axis at depth x. Each layer slips θ (d − x) and takes its prism's force, and
the concrete's strain is θ y/L_def. A state is picked by fixing the strain at one depth, its pivot, and solving x for
equilibrium. Yield, rupture and crushing are pivots themselves, so each is met exactly and not between two steps.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...errors import SolverError
from ..beam import Beam
from ..cracking import CRUSHING_STRAIN
from ..roots import Array, find_roots, fractions
from .concrete import SizedConcrete
from .layers import SlippingLayer

CRUSHING, SHEET_LOST = "crushing", "sheet debonding"
YIELD, DEBONDING = "yield", "start of debonding"


def rupture_of(name: str) -> str:
    return f"{name} rupture"


@dataclass(frozen=True)
class Case:
    """A cross-section's layers besides the steel, each with the slip (mm) that its level had before it was bonded."""

    layers: tuple[SlippingLayer, ...] = ()
    slack: tuple[float, ...] = ()


@dataclass(frozen=True)
class Curve:
    """Cracked states from the origin to the end of the curve, with the moment (N·mm) strictly rising."""

    curvature: Array
    moment: Array
    neutral_axis: Array
    ending: str
    events: Mapping[str, float] = field(default_factory=dict)

    @property
    def capacity(self) -> float:
        return float(self.moment[-1])

    def curvature_at(self, moment: Array | float) -> Array:
        return np.asarray(np.interp(moment, self.moment, self.curvature))

    def strain_at(self, moment: Array | float, depth: float) -> Array:
        """The slip per unit length at a depth."""
        return np.asarray(np.interp(moment, self.moment, self.curvature * (depth - self.neutral_axis)))


class Segment:
    """A beam's segment, ready to be turned with any set of added layers."""

    def __init__(
        self, beam: Beam, L_def: float, steel: SlippingLayer, refine: int = 1, crushing: float = CRUSHING_STRAIN
    ) -> None:
        self.beam, self.L_def, self.steel, self.refine, self.crushing = beam, L_def, steel, refine, crushing
        self.concrete = SizedConcrete(beam.fc, beam.Ec, L_def, refine, crushing)
        self.top_area = beam.n_top * math.pi * beam.d_top**2 / 4

    def _marks(self, case: Case) -> dict[str, tuple[float, float]]:
        """The pivot, as depth and slip, of each thing that may happen to a case."""
        steel = self.steel
        marks = {
            YIELD: (steel.depth, steel.curve.yield_slip),
            rupture_of(steel.name): (steel.depth, steel.curve.rupture_slip),
        }
        for layer, slack in zip(case.layers, case.slack, strict=True):
            slips = {
                rupture_of(layer.name): layer.curve.rupture_slip,
                f"{layer.name} yield": layer.curve.yield_slip,
                DEBONDING: layer.debonding_slip,
                SHEET_LOST: layer.loss_slip,
            }
            marks |= {name: (layer.depth, slip + slack) for name, slip in slips.items() if math.isfinite(slip)}
        return marks

    def curves(self, cases: Sequence[Case]) -> list[Curve]:
        """The curve of each case. All their states are solved together."""
        top = -self.crushing * fractions(40 * self.refine) ** 0.7
        grid_strain = np.concatenate((top, self.steel.curve.slip[1:-1] / self.L_def))
        grid_depth = np.where(grid_strain < 0, 0.0, self.steel.depth)
        marks = [self._marks(case) for case in cases]
        extra = max(map(len, marks))
        depth, strain = np.empty((2, len(cases), extra + len(grid_depth)))
        depth[:, extra:], strain[:, extra:] = grid_depth, grid_strain
        depth[:, :extra], strain[:, :extra] = 0.0, top[0]
        for row, pivots in enumerate(marks):
            for column, (level, slip) in enumerate(pivots.values()):
                depth[row, column], strain[row, column] = level, slip / self.L_def
        layers = self._gather(cases)

        def unbalance(x: Array) -> Array:
            curvature = strain / (depth - x)
            rotation = curvature * self.L_def
            tension = self.steel.force(rotation * (self.steel.depth - x))
            for layer, slack in layers:
                tension += layer.force(rotation * (layer.depth - x) - slack)
            compression: Array = np.maximum(self.concrete.force(self.beam, curvature, x), 1e-30)
            if self.top_area:
                top_force = self._top_force(curvature, x)
                compression, tension = compression + np.maximum(top_force, 0), tension - np.minimum(top_force, 0)
            compression, tension = np.sqrt(compression), np.sqrt(tension)
            return (compression - tension) / (compression + tension)

        # A state that would need more than the crushing strain at the top lies past the end of the curve.
        deepest = np.where(strain < 0, self.beam.h, depth * self.crushing / (self.crushing + np.abs(strain)))
        usual = np.minimum(0.2 * self.steel.depth, 0.8 * deepest)
        x, found = find_roots(unbalance, 1e-7 * deepest, deepest, "the cracked section", -1.0, usual)
        if not found[:, extra + len(top) - 1].all():
            raise SolverError("The solver found no equilibrium of the section at crushing. Check the reinforcement.")
        curvature = strain / (depth - x)
        moment = self._moment(curvature, x, layers)
        top_strain = np.where(found, curvature * x, math.inf)
        return [
            _trim(curvature[i], moment[i], x[i], top_strain[i], list(marks[i]), self.crushing)
            for i in range(len(cases))
        ]

    @staticmethod
    def _gather(cases: Sequence[Case]) -> list[tuple[SlippingLayer, Array]]:
        """Each distinct layer, with its slack in each case as a column. A case without it has infinite slack."""
        gathered: dict[int, tuple[SlippingLayer, Array]] = {}
        for row, case in enumerate(cases):
            for layer, slack in zip(case.layers, case.slack, strict=True):
                gathered.setdefault(id(layer), (layer, np.full((len(cases), 1), math.inf)))[1][row] = slack
        return list(gathered.values())

    def _top_force(self, curvature: Array, x: Array) -> Array:
        beam = self.beam
        return self.top_area * np.minimum(np.maximum(beam.Es * curvature * (x - beam.c_top), -beam.fy), beam.fy)

    def _moment(self, curvature: Array, x: Array, layers: Sequence[tuple[SlippingLayer, Array]]) -> Array:
        """The moment about the neutral axis."""
        beam = self.beam
        moment: Array = self.concrete.couple(beam, curvature, x)
        if self.top_area:
            moment += self._top_force(curvature, x) * (x - beam.c_top)
        for layer, slack in [(self.steel, np.zeros(1)), *layers]:
            moment += layer.force(curvature * self.L_def * (layer.depth - x) - slack) * (layer.depth - x)
        return moment


def _trim(curvature: Array, moment: Array, x: Array, top_strain: Array, marks: Sequence[str], crushing: float) -> Curve:
    """Order the states, of which the first are the marked ones, and end them at a rupture, crushing or the peak."""
    ending, limit = CRUSHING, crushing * (1 + 1e-9)
    for index, name in enumerate(marks):
        if (name.endswith("rupture") or name == SHEET_LOST) and top_strain[index] < limit:
            ending, limit = name, top_strain[index]
    order = np.argsort(top_strain, kind="stable")[: np.count_nonzero(top_strain <= limit)]
    reached = np.maximum.accumulate(moment[order])
    if moment[order[-1]] < reached[-1] * (1 - 1e-6):
        ending = CRUSHING
    order = order[np.concatenate(([True], reached[1:] > reached[:-1]))]
    last = top_strain[order[-1]] * (1 + 1e-6)
    return Curve(
        np.concatenate(([0.0], np.maximum.accumulate(curvature[order]))),
        np.concatenate(([0.0], moment[order])),
        np.concatenate((x[order[:1]], x[order])),
        ending,
        {name: float(moment[index]) for index, name in enumerate(marks) if top_strain[index] <= last},
    )
