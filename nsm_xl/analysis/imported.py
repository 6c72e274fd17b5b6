"""The cases of a member whose forces come from another program."""

from __future__ import annotations

import numpy as np

from ..model.forces import ForceCase, ForceDiagram, Forces
from ..model.loads import Supports
from .cases import Alternatives, held_at
from .effects import SAME_PLACE, Array, Stations, distinct

_ROUNDING = 1e-3
"""A step in shear under this share of the member's greatest is no jump."""


def imported_places(forces: Forces) -> tuple[Array, Array]:
    """Between its diagrams' own stations, an envelope has no peak."""
    xs = [np.array(diagram.x) for case in forces.cases for diagram in case.diagrams]
    return distinct(np.concatenate(xs)), distinct(np.concatenate([x[1:][x[1:] - x[:-1] <= SAME_PLACE] for x in xs]))


def values_at(diagram: ForceDiagram, stations: Stations) -> Array:
    """M and V, as [effect, station]."""
    x, values = np.array(diagram.x), np.array([diagram.M, diagram.V])
    piece = stations.among(x)
    share = (stations.x - x[piece]) / np.maximum(x[piece + 1] - x[piece], SAME_PLACE)
    return values[:, piece] + share.clip(0.0, 1.0) * (values[:, piece + 1] - values[:, piece])


def _steps(diagram: ForceDiagram, least: float) -> Array:
    """[start or end, step]: where the shear jumps. A point load between two stations shows as a stretch over twice as
    steep as those beside it."""
    x, drop = np.array(diagram.x), np.abs(np.diff(diagram.V))
    h = np.diff(x)
    rate = np.where(h > SAME_PLACE, drop / np.maximum(h, SAME_PLACE), 0.0)
    beside = np.maximum(np.append(rate[1:], 0.0), np.append(0.0, rate[:-1]))
    sudden = drop > 2 * np.maximum(beside, np.median(rate)) * h + least
    return np.array([x[:-1][sudden], x[1:][sudden]])


class ImportedBeam:
    def __init__(self, supports: Supports, forces: Forces, stations: Stations, relief: float) -> None:
        self.supports, self.forces, self.stations = supports, forces, stations
        self.held = self._held(relief)
        self.permanent, self.dead = self._sum(forces.of_kind("permanent")), self._sum(forces.of_kind("dead"))

    def _held(self, relief: float) -> Stations:
        """Where each station's relieved shear is read: at `relief` from the face, unless a diagram jumps before it."""
        diagrams = [diagram for case in self.forces.cases for diagram in case.diagrams]
        least = _ROUNDING * max(max(map(abs, diagram.V)) for diagram in diagrams)
        starts, ends = np.concatenate([_steps(diagram, least) for diagram in diagrams], axis=1)
        bounds, nodes = held_at(self.supports, relief), self.supports.nodes
        for span, (left, right) in enumerate(bounds.T.tolist()):
            first, last = self.supports.faces(span)
            if np.any((ends > first + SAME_PLACE) & (starts < left + SAME_PLACE)):
                bounds[0, span] = nodes[span]
            if np.any((starts < last - SAME_PLACE) & (ends > right - SAME_PLACE)):
                bounds[1, span] = nodes[span + 1]
        x = self.stations.x
        held = x.clip(*bounds[:, self.stations.among(np.array(nodes))])
        return Stations(held, np.where(held == x, self.stations.right, held < x))

    def _range(self, case: ForceCase) -> Array:
        """[greatest or least, effect, station]."""
        each = np.array([[*values_at(one, self.stations), values_at(one, self.held)[1]] for one in case.diagrams])
        return np.array([each.max(axis=0), each.min(axis=0)])

    def _sum(self, cases: list[ForceCase]) -> Array:
        return sum(map(self._range, cases), np.zeros((2, 3, len(self.stations.x))))

    def alternatives(self) -> Alternatives:
        """Q is the sum of the live cases that have the sign in hand, and S is the worst snow case."""
        live, snow = self.forces.of_kind("live"), self.forces.of_kind("snow")
        Q = np.zeros((3, *self.permanent.shape[1:]))
        for greatest, least in map(self._range, live):
            Q[1] += np.maximum(greatest, 0.0)
            Q[2] += np.minimum(least, 0.0)
        S = np.concatenate([Q[:1], *map(self._range, snow)])
        names = tuple(f"({case.name})" if len(snow) > 1 else "" for case in snow for _ in range(2))
        return Alternatives(self.permanent + self.dead, Q if live else Q[:1], S, ("", "") if live else (), names)

    def words(self, patterned: bool) -> tuple[str, ...]:
        live = "Q is the sum of the live cases that add to the effect" + ("" if patterned else ", with no patterns")
        lines = [live] if self.forces.of_kind("live") else []
        return (*lines, "S is the worst snow case, or none") if self.forces.of_kind("snow") else tuple(lines)


def greater_moment(ranged: Array) -> Array:
    """Of the greatest and the least moment, that which is further from 0."""
    greatest, least = ranged[:, 0]
    return np.where(greatest >= -least, greatest, least)
