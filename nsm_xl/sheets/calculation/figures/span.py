"""A member along its length: its elevation with the loads, and its design moment against its capacities."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from ....design.single.design import findings
from ....jobs.simulate import SimulatedBeam
from ....mechanics.beam import Beam
from ...parts import styles
from ...parts.drawing import INK, Drawing, Series, plot
from ..filled import Filled
from ..measures import Measures
from .diagram import Diagram
from .section import CONCRETE, FRP, LINK, spread

_LEFT, _RIGHT, _WIDTH = 12.0, 140.0, 176.0
_LETTER = 1.4  # mm, a little more than the mean width of a label's letters


def _loads_text(filled: Filled, diagram: Diagram) -> str:
    actions, value, measures = diagram.member.actions, filled.value, filled.measures
    if filled.values.get("member_type") == "section":
        unit, loads = "kN·m", (actions.installed.M, actions.added.M, actions.live.M)
    else:
        unit, loads = "kN/m", (actions.installed.w, actions.added.w, actions.live.w)
    first = "there before, with the self-weight" if filled.values.get("add_self_weight") == "yes" else "there before"
    raised = value(actions.raised_by) > 0
    pairs = zip(
        (first, "added dead", "live, raised to the given moment" if raised else "live"), map(value, loads), strict=True
    )
    return ", ".join(f"{measures.text(load, unit)} {name}" for name, load in pairs if load) or "No line load"


def _point_loads(filled: Filled, diagram: Diagram) -> Iterator[tuple[float, str]]:
    actions, value = diagram.member.actions, filled.value
    loads = {"there before": actions.installed, "added dead": actions.added, "live": actions.live}
    for index, at in enumerate(actions.span.places):
        forces = {name: value(load.forces[index]) for name, load in loads.items()}
        if parts := [f"{filled.measures.text(P, 'kN')} {name}" for name, P in forces.items() if P]:
            yield float(value(at)), ", ".join(parts)


class _Length:
    """Draws along a member, which fills the same width whatever its length."""

    def __init__(self, filled: Filled, beam: Beam, diagram: Diagram) -> None:
        self.filled, self.beam, self.diagram, self.drawing = filled, beam, diagram, Drawing(_WIDTH, 0)
        self.left, self.right = (float(filled.value(end)) for end in diagram.extent)
        if self.left == self.right:
            self.left = -4 * beam.h
        self.long = filled.measures.long

    def x(self, along: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (float(self.filled.value(along)) - self.left) / (self.right - self.left)

    def _supports(self, top: float, soffit: float) -> None:
        drawing, kind = self.drawing, self.beam.member_type
        for x in {"simple": (_LEFT, _RIGHT), "cantilever": (self.x(0),), "section": ()}[kind]:
            drawing.line((x, soffit), (x - 1.6, soffit + 2.6), (x + 1.6, soffit + 2.6), fill="#FFFFFF")
        if kind == "cantilever" and not self.beam.has_nsm:
            drawing.line((_LEFT - 2, top), (_LEFT - 9, top), (_LEFT - 9, soffit), (_LEFT - 2, soffit), dashed=True)
        if kind == "section":
            drawing.line((_RIGHT, top - 2), (_RIGHT, soffit + 2), dashed=True)
            drawing.text((_RIGHT + 4, top + 0.5), "the section", "left")
            for line, words in enumerate(("NSM at least as far", "on its other side") if self.beam.has_nsm else ()):
                drawing.text((_RIGHT + 4, soffit - 1 + 3.2 * line), words, "left", colour=FRP)

    def _loads(self, top: float) -> None:
        drawing = self.drawing
        if self.beam.member_type != "section":
            drawing.line((self.x(0), top - 3), (_RIGHT, top - 3), weight=0.3)
            for x in spread((_RIGHT - self.x(0)) / 6, self.x(0), _RIGHT):
                drawing.arrow(x, top - 3, top - 0.2, 0.45)
        for x, text, leftwards, row in self._point_labels():
            level = top - 6 - 3.2 * row
            drawing.arrow(x, level - 1, top - 0.2, 0.9)
            drawing.text((x + (-1.5 if leftwards else 1.5), level), text, "right" if leftwards else "left")

    def _point_labels(self) -> list[tuple[float, str, bool, int]]:
        """Each point load's place, its words, their side and their row. Words that would meet others go above them."""
        points, labels = sorted(_point_loads(self.filled, self.diagram)), []
        for index, (at, loads) in enumerate(points):
            x, text = self.x(at), f"{loads} at {self.long(at)}"
            width = _LETTER * len(text) + 2
            leftwards = (len(points) > 1 and not index % 2 and x > width) or x + width > _WIDTH
            labels.append((leftwards, x if leftwards else -x, x, text, (x - width, x) if leftwards else (x, x + width)))
        placed, taken = [], list[tuple[float, float, int]]()
        for leftwards, _, x, text, (start, end) in sorted(labels):
            row = max((under + 1 for a, b, under in taken if a < end and start < b), default=0)
            taken.append((start, end, row))
            placed.append((x, text, leftwards, row))
        return placed

    def elevation(self) -> float:
        """Gives the level under it."""
        drawing, beam = self.drawing, self.beam
        drawing.text((_LEFT - 2, 1.8), f"Unfactored: {_loads_text(self.filled, self.diagram)}", "left")
        top = 7.5 + 3.6 * max((row + 1 for *_, row in self._point_labels()), default=0) + 1
        soffit = top + 5
        drawing.box(_LEFT - 2, top, _RIGHT - _LEFT + (4 if beam.member_type != "cantilever" else 2), 5, CONCRETE, 0.7)
        self._supports(top, soffit)
        self._loads(top)
        level = soffit + 7
        marks = [self.left, self.right, *([0.0] if beam.member_type == "cantilever" else [])]
        if beam.has_nsm:
            start, end = (float(self.filled.value(each)) for each in self.diagram.strengthened)
            y = top + 0.7 if beam.nsm_position == "top" else soffit - max(5 * beam.c_nsm / beam.h, 0.7)
            drawing.line((self.x(start), y), (self.x(end), y), colour=FRP, weight=1.4)
            if beam.member_type != "section":
                drawing.dimension(
                    (self.x(end), level), (_RIGHT, level), f"{self.long(beam.nsm_end)} to the NSM", colour=FRP
                )
                both = "each end alike" if beam.member_type == "simple" else ""
                drawing.text((_RIGHT + 2, level + 3.2), both, "left", colour=FRP)
                level += 4.6
        marks = sorted(set(marks))
        for a, b in itertools.pairwise(marks):
            behind = " to the NSM's end" if a < 0 else ""
            if beam.has_nsm or not behind:
                drawing.dimension((self.x(a), level), (self.x(b), level), self.long(b - a) + behind)
        return level

    def moments(self, top: float, height: float = 25.0) -> None:
        drawing, value, text = self.drawing, self.filled.value, self.filled.measures.text
        kinks = [0.0, *(at for at, _ in _point_loads(self.filled, self.diagram))]
        xs = sorted({*np.linspace(self.left, self.right, 41).tolist(), *kinks})
        moments = [float(value(self.diagram.moment(x))) for x in xs]
        capacity = [(x, float(value(M))) for x, M in self.diagram.capacity()]
        greatest = float(value(self.diagram.member.actions.M_Ed))
        most, base = max(greatest, *moments, *(M for _, M in capacity)), top + height

        def y(M: float) -> float:
            return base - height * M / most

        drawing.line(
            (_LEFT, base),
            *zip(map(self.x, xs), map(y, moments), strict=True),
            (_RIGHT, base),
            fill="#DCE6F2",
            colour=styles.SERIES[0],
            weight=0.9,
        )
        labels = [(greatest, "design moment", styles.SERIES[0]), (capacity[len(capacity) // 2][1], "capacity", FRP)]
        if self.beam.has_nsm:
            drawing.line((_LEFT, y(capacity[0][1])), (_RIGHT, y(capacity[0][1])), colour=LINK, dashed=True)
            labels.append((capacity[0][1], "bare, ends" if "steel_at_end" in self.filled.values else "bare", LINK))
            self._anchorage(base)
        if len(capacity) > 6 and capacity[2][1] not in (capacity[0][1], labels[1][0]):
            labels.append((capacity[2][1], "fewer bars", FRP))
        drawing.line(*((self.x(x), y(M)) for x, M in capacity), colour=FRP, weight=1.0)
        level = top - 10
        for M, name, colour in sorted(labels, reverse=True):
            level = max(y(M), level + 3.3)
            drawing.text((_RIGHT + 2, level), f"{name} {text(M, 'kN·m')}", "left", colour=colour)
        drawing.text(
            (_LEFT - 4, top + height / 2),
            self.filled.said(("Hogging" if self.beam.nsm_position == "top" else "Sagging",)).lower(),
            turned=True,
            colour=INK,
        )
        drawing.height = base + 6

    def _anchorage(self, base: float) -> None:
        if (anchorage := findings(self.filled.template.calculation).anchorage) is None:
            return
        length = self.long(float(self.filled.value(anchorage)))
        for index, ends in enumerate(zip(self.diagram.strengthened, self.diagram.anchored, strict=True)):
            start, end = sorted(map(self.x, ends))
            if end > start:
                self.drawing.box(start, base + 0.6, end - start, 1.1, FRP, 0)
                self.drawing.text(
                    (end if index else start, base + 3.8),
                    f"anchorage {length}",
                    "right" if index else "left",
                    colour=FRP,
                )


def span_drawing(filled: Filled, beam: Beam, diagram: Diagram) -> Drawing:
    along = _Length(filled, beam, diagram)
    level = along.elevation()
    along.drawing.height = level + 3
    if filled.has_checks:
        along.moments(level + 4.5)
    return along.drawing


def load_plot(run: SimulatedBeam, measures: Measures) -> Drawing:
    (length, per_length), (force, per_force) = measures.unit("mm"), measures.unit("kN")
    simulation = run.simulation
    curve = np.column_stack((simulation.deflection / per_length, simulation.load / per_force)).tolist()
    peak = [(simulation.peak_deflection / per_length, simulation.peak_load / per_force)]
    series = [Series("", curve), Series(f"peak, {peak[0][1]:.1f} {force}", peak, FRP, "points")]
    return plot(100, 56, f"Deflection ({length})", f"Total load ({force})", series)
