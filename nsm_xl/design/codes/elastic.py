"""The gross concrete section, and the cracked elastic one with perfect bond."""

from __future__ import annotations

from dataclasses import dataclass

from ...algebra.symbolic import Values, either, given, may_be, step, where
from ...mechanics.closed_form.compression import elastic_axis, is_flanged
from ...model.beam import Outline
from ...model.section import Section


@dataclass(frozen=True)
class Cracked:
    """The neutral axis, and the second moment of area in units of concrete of modulus E."""

    x: Values
    I: Values  # noqa: E741
    E: Values

    def strain(self, M: Values, depth: Values) -> Values:
        return M * (depth - self.x) / (self.E * self.I)


class Transformed:
    """The sections of one modulus of the concrete. `mark` tells their printed lines from another's, and
    `term` their titles. `axis` is the code's symbol for the neutral axis. The compression bars count only if
    `opposite`, and then less the concrete that they displace."""

    def __init__(
        self, section: Section, E: Values, mark: str = "", axis: str = "x", term: str = "", opposite: bool = False
    ) -> None:
        self.section, self.E, self.mark, self.axis, self.term = section, E, mark, axis, term
        self.alpha_s = step(section.Es / E, f"α_s{mark}", "", f"Modular ratio of the steel{term}")
        self.bars = [(self.alpha_s * section.A_s, section.d)]
        if opposite and may_be(section.opposite.area > 0):
            self.bars.append(((self.alpha_s - 1) * section.opposite.area, section.opposite.depth))

    def bare(self) -> Cracked:
        return self._cracked(self.bars, "0", "bare")

    def strengthened(self) -> Cracked:
        layers = list(self.bars)
        for frp, mark in zip(self.section.frp, layer_marks(self.section), strict=True):
            title = f"Modular ratio of the FRP{self.term}"
            layers.append((step(frp.modulus / self.E, f"α_f{mark}{self.mark}", "", title) * frp.area, frp.depth))
        return self._cracked(layers, "1", "strengthened")

    def both(self) -> tuple[Cracked, Cracked]:
        """Before the NSM and with it. Without any they are one."""
        bare = self.bare()
        return bare, self.strengthened() if self.section.frp else bare

    def _cracked(self, layers: list[tuple[Values, Values]], number: str, name: str) -> Cracked:
        s, mark = self.section, number + self.mark
        x = elastic_axis(s, s.flange_b / 2, layers)
        x = step(x, f"{self.axis}_{mark}", "mm", f"Cracked neutral axis, {name}{self.term}", "Elastic theory")
        whole, h_c = s.flange_b * x**3 / 3, s.flange_t
        concrete = where(is_flanged(s) and x > h_c, whole - (s.flange_b - s.b) * (x - h_c) ** 3 / 3, whole)
        inertia = sum((area * (depth - x) ** 2 for area, depth in layers), concrete)
        return Cracked(x, step(inertia, f"I_{mark}", "mm⁴", f"Cracked second moment, {name}{self.term}"), self.E)


def layer_marks(section: Section) -> list[str]:
    """What tells the printed lines of one layer of FRP from another's."""
    return [str(number) if number > 1 else "" for number in range(1, len(section.frp) + 1)]


def gross_section(outline: Outline, hogging: Values) -> tuple[Values, Values]:
    """I_g of the concrete alone, and the distance y_t from its centroid to the tension face. The flange is on top."""
    b, h, t, flanged = outline.b, outline.h, outline.flange_t, given(outline.flange_b)
    wings = (outline.flange_b - b) * t
    y_g = (b * h**2 + (outline.flange_b - b) * t**2) / (2 * (b * h + wings))
    y_g = step(y_g, "y_g", "mm", "Flange's face to the gross centroid")
    tee = b * h**3 / 3 + (outline.flange_b - b) * t**3 / 3 - (b * h + wings) * y_g**2
    I_g = step(where(flanged, tee, b * h**3 / 12), "I_g", "mm⁴", "Gross second moment")
    y_t = either(flanged, lambda: where(hogging, y_g, h - y_g), lambda: h / 2)
    return I_g, step(y_t, "y_t", "mm", "Gross centroid to the tension face")
