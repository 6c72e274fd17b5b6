"""A cross-section under a moment of one sign. Each field may be an array, for all the stations of a member at once."""

from __future__ import annotations

from dataclasses import dataclass

from ..algebra.symbolic import Values
from .beam import Outline

SAGGING, HOGGING = 1, -1


@dataclass(frozen=True)
class Layer:
    """Bars or NSM at one depth from the compression face. Its area may be nothing."""

    area: Values
    depth: Values
    modulus: Values


@dataclass(frozen=True, kw_only=True)
class Section(Outline):
    """`steel` is at the tension face and `opposite` at the other.

    `flange_b` and `flange_t` are those of the compression face, so a rectangle, or a T in hogging, is a T whose flange
    is the web itself.
    """

    sign: Values
    fc: Values
    fy: Values
    steel: Layer
    opposite: Layer
    frp: tuple[Layer, ...] = ()

    @property
    def d(self) -> Values:
        return self.steel.depth

    @property
    def A_s(self) -> Values:
        return self.steel.area

    @property
    def Es(self) -> Values:
        return self.steel.modulus

    def bare(self) -> Section:
        return self.but(frp=())

    def with_steel(self, area: Values) -> Section:
        return self.but(steel=Layer(area, self.d, self.Es))
