"""The gross concrete section, and the cracked elastic one with perfect bond and no compression steel."""

from __future__ import annotations

from dataclasses import dataclass

from ...algebra.symbolic import Values, either, given, step, where
from ...mechanics import cracking
from ...mechanics.beam import Beam
from ...mechanics.closed_form.compression import elastic_axis, is_flanged


@dataclass(frozen=True)
class Reinforcement:
    """The depths of the steel and the FRP, and the FRP's area: of one piece, and in all. A bare beam has none."""

    beam: Beam
    d: Values
    d_f: Values = 0.0
    piece: Values = 0.0
    A_f: Values = 0.0


def reinforcement(beam: Beam) -> Reinforcement:
    d = step(beam.h - beam.c_steel, "d", "mm", "Effective depth")
    if not beam.has_nsm:
        return Reinforcement(beam, d)
    d_f = step(beam.h - beam.c_nsm, "d_f", "mm", "Depth of the FRP")
    piece = cracking.nsm_area(beam)
    return Reinforcement(beam, d, d_f, piece, step(beam.n_nsm * piece, "A_ft", "mm²", "Area of all the FRP"))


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
    `term` their titles. `axis` is the code's symbol for the neutral axis."""

    def __init__(self, r: Reinforcement, E: Values, mark: str = "", axis: str = "x", term: str = "") -> None:
        self.r, self.E, self.mark, self.axis, self.term = r, E, mark, axis, term
        self.alpha_s = step(r.beam.Es / E, f"α_s{mark}", "", f"Modular ratio of the steel{term}")

    def bare(self) -> Cracked:
        return self._cracked([(self.alpha_s * self.r.beam.A_s, self.r.d)], "0", "bare")

    def strengthened(self) -> Cracked:
        r = self.r
        alpha_f = step(r.beam.Ef / self.E, f"α_f{self.mark}", "", f"Modular ratio of the FRP{self.term}")
        return self._cracked([(self.alpha_s * r.beam.A_s, r.d), (alpha_f * r.A_f, r.d_f)], "1", "strengthened")

    def both(self) -> tuple[Cracked, Cracked]:
        """Before the NSM and with it. Without any they are one."""
        bare = self.bare()
        return bare, self.strengthened() if self.r.beam.has_nsm else bare

    def _cracked(self, layers: list[tuple[Values, Values]], number: str, name: str) -> Cracked:
        beam, mark = self.r.beam, number + self.mark
        x = elastic_axis(beam, beam.flange_b / 2, layers)
        x = step(x, f"{self.axis}_{mark}", "mm", f"Cracked neutral axis, {name}{self.term}", "Elastic theory")
        whole, h_c = beam.flange_b * x**3 / 3, beam.flange_t
        concrete = where(is_flanged(beam) and x > h_c, whole - (beam.flange_b - beam.b) * (x - h_c) ** 3 / 3, whole)
        inertia = sum((area * (depth - x) ** 2 for area, depth in layers), concrete)
        return Cracked(x, step(inertia, f"I_{mark}", "mm⁴", f"Cracked second moment, {name}{self.term}"), self.E)


def gross_section(typed: Beam) -> tuple[Values, Values]:
    """I_g of the concrete alone, and the distance y_t from its centroid to the tension face."""
    b, h, t, flanged = typed.b, typed.h, typed.flange_t, given(typed.flange_b)
    wings = (typed.flange_b - b) * t
    y_g = (b * h**2 + (typed.flange_b - b) * t**2) / (2 * (b * h + wings))
    y_g = step(y_g, "y_g", "mm", "Flange's face to the gross centroid")
    tee = b * h**3 / 3 + (typed.flange_b - b) * t**3 / 3 - (b * h + wings) * y_g**2
    I_g = step(where(flanged, tee, b * h**3 / 12), "I_g", "mm⁴", "Gross second moment")
    y_t = either(flanged, lambda: where(typed.nsm_position == "top", y_g, h - y_g), lambda: h / 2)
    return I_g, step(y_t, "y_t", "mm", "Gross centroid to the tension face")
