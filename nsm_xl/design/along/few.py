"""A solver need see only some of the stations: those with NSM, or those whose section is not their neighbour's."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ...algebra.symbolic import Values
from ...model.section import Layer, Section
from ..codes.planes import Strains
from .cuts import Resistance


class Few:
    """The stations that are `chosen`. Each of the others is given the result of the last before it that is.

    A single station, in a trace, passes through.
    """

    def __init__(self, chosen: Values) -> None:
        self.chosen: NDArray[np.bool_] | None = chosen if np.ndim(chosen) else None
        if self.chosen is not None:
            self.source = np.maximum(chosen.cumsum() - 1, 0).reshape(chosen.shape)

    @classmethod
    def unlike(cls, section: Section) -> Few:
        if not np.ndim(section.A_s):
            return cls(True)
        bars = np.array([section.A_s, section.d, section.opposite.area, section.opposite.depth])
        return cls(np.diff(bars, prepend=-1.0).any(0))

    def of(self, value: Values) -> Values:
        if self.chosen is None or not np.ndim(value):
            return value
        shape = self.chosen.shape
        return (value if value.shape == shape else np.broadcast_to(value, shape))[self.chosen]

    def section(self, whole: Section) -> Section:
        layers = (whole.steel, whole.opposite, *whole.frp)
        steel, opposite, *frp = (Layer(*map(self.of, vars(layer).values())) for layer in layers)
        flange = {"flange_b": self.of(whole.flange_b), "flange_t": self.of(whole.flange_t)}
        return whole.but(**flange, sign=self.of(whole.sign), steel=steel, opposite=opposite, frp=tuple(frp))

    def spread(self, value: Values) -> Values:
        return value[self.source] if self.chosen is not None and np.ndim(value) else value

    def capacity(self, found: Resistance) -> Resistance:
        x, concrete, steel, *frp = map(
            self.spread, (found.strains.x, found.strains.concrete, found.strains.steel, *found.strains.frp)
        )
        return Resistance(self.spread(found.moment), Strains(x, concrete, steel, tuple(frp)))
