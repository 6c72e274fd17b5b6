"""Moment and shear along a member, in both signs, lined up under its elevation."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ....analysis.effects import Array
from ....model.forces import Forces
from ....model.member import Run
from ...drawing.lengthwise import Lengthwise
from ...drawing.site import shear_sign_of, shear_signs
from ...parts import styles
from ...parts.drawing import INK, LETTER, Drawing, Point, ticks
from .subject import Described, share

WIDTH, MARGIN, LENGTH = 182.0, 15.0, 163.0
"""In mm of paper: a figure's width, the room on its left, and the most that the member takes."""

_DEMAND, _WASH, _BARE, _NSM, _GAINED, SHORT = styles.SERIES[0], "#DCE6F2", "#555555", "#C0392B", "#C0392B26", "#FF9500"
_GRID = "#E3E6EA"
_HEADROOM = 3.5  # times the greatest demand, beyond which a resistance leaves the plot


def _stretches(where: NDArray[np.bool_]) -> Iterator[slice]:
    edges = np.flatnonzero(np.diff(where, prepend=False, append=False))
    return (slice(first, after) for first, after in zip(edges[::2], edges[1::2], strict=True))


class _Frame:
    """Values from `least` to `most`, in N and mm. Moments are drawn `downwards`, on the side that they stretch."""

    def __init__(
        self, of: Described, part: Lengthwise, pen: float, height: float, unit: str, bounds: Point, downwards: bool
    ) -> None:
        self.of, self.part, self.pen, self.unit, self.downwards = of, part, pen, unit, downwards
        self.drawing, self.top, self.bottom = Drawing(WIDTH, height), 3.4, height - 3.4
        self.least, self.most = bounds if bounds[1] > bounds[0] else (-1.0, 1.0)
        size, left, right = of.measures.unit(unit)[1], self.x(part.left), self.x(part.right)
        for tick in ticks(self.least / size, self.most / size, round(height / 6)):
            if self.least <= tick * size <= self.most:
                y = self.y(tick * size)
                self.drawing.line((left, y), (right, y), colour=_GRID, weight=0.4)
                self.drawing.text((left - 1.2, y), f"{tick:g}".replace("-", "−"), "right")
        for node, x in part.nodes:
            self.drawing.line((self.x(x), self.top), (self.x(x), self.bottom), colour=styles.RULE)
            self.drawing.text((self.x(x), height - 1.5), of.support(node), colour=styles.GREY)

    def x(self, x: float) -> float:
        return MARGIN + (x - self.part.left) / self.pen

    def y(self, value: float) -> float:
        along = (value - self.least) / (self.most - self.least)
        return self.top + (self.bottom - self.top) * (along if self.downwards else 1 - along)

    def _points(self, x: Array, values: Array) -> list[Point]:
        """Less those on a straight line between their neighbours."""
        across, up = MARGIN + (x - self.part.left) / self.pen, np.array([self.y(value) for value in values])
        kept = [0]
        for i in range(1, len(x) - 1):
            level = abs(up[i] - up[kept[-1]]) < 1e-3 and abs(up[i + 1] - up[i]) < 1e-3
            kept += [] if level else [i]
        return [(float(across[i]), float(up[i])) for i in (*kept, len(x) - 1)]

    def _seen(self, x: Array) -> NDArray[np.bool_]:
        return (x >= self.part.left) & (x <= self.part.right)

    def curve(self, x: Array, values: Array, colour: str, weight: float, dashed: bool = False) -> None:
        """It breaks off where it is no number, or leaves the plot."""
        for each in _stretches(self._seen(x) & (values >= self.least) & (values <= self.most)):
            self.drawing.line(*self._points(x[each], values[each]), colour=colour, weight=weight, dashed=dashed)

    def between(self, x: Array, one: Array, other: Array, fill: str, where: NDArray[np.bool_] | bool = True) -> None:
        one, other = (np.clip(each, self.least, self.most) for each in (one, other))
        for each in _stretches(self._seen(x) & where):
            outline = (*self._points(x[each], one[each]), *self._points(x[each], other[each])[::-1])
            self.drawing.line(*outline, colour=fill, weight=1.2 if fill == SHORT else 0, fill=fill)

    def against(self, x: Array, way: Array | float, demand: Array, bare: Array, resistance: Array) -> None:
        """A demand against its resistances. All are magnitudes, to be drawn one `way` or the other."""
        gained = resistance > bare * (1 + 1e-6)
        edge = gained | np.append(gained[1:], False) | np.append(False, gained[:-1])
        self.between(x, way * bare, way * resistance, _GAINED, edge & np.isfinite(bare))
        self.between(x, way * resistance, way * demand, SHORT, demand > resistance * (1 + 1e-9))
        self.curve(x, way * bare, _BARE, 0.8)
        self.curve(x, np.where(edge, way * resistance, np.nan), _NSM, 1.1)
        self.curve(x, np.where(demand > 0, way * demand, np.nan), _DEMAND, 0.9)

    def note(self, x: float, y: float, text: str, colour: str = INK, backed: bool = False) -> None:
        if self.part.within(x, x):
            half = LETTER * len(text) / 2
            across = min(max(self.x(x), self.x(self.part.left) + half), self.x(self.part.right) - half)
            if backed:
                self.drawing.box(across - half, y - 1.3, 2 * half, 2.7, "#FFFFFFDD", 0)
            self.drawing.text((across, y), text, colour=colour)

    def run(self, start: float, end: float, mark: str, way: int, inner: bool = False) -> None:
        """A run's length, along the edge of the plot that has its sign; or further in, if it is the `inner` of two."""
        if not (seen := self.part.within(start, end)):
            return
        above = (way < 0) == self.downwards
        level, (left, right) = self.top - 1.6 if above else self.bottom + 1.6, map(self.x, seen)
        middle = (3 * left + right) / 4 if inner else (left + right) / 2
        if not above and any(abs(self.x(x) - middle) < 5 for _, x in self.part.nodes):
            middle = (middle + right) / 2
        for a, b in ((left, middle - 3), (middle + 3, right)):
            if a < b and not inner:
                self.drawing.line((a, level), (b, level), colour=_NSM, weight=0.5)
        self.drawing.text((middle, level - 2.2 * inner), mark, colour=_NSM)
        for x in (self.x(x) for x in (start, end) if x in seen):
            self.drawing.line((x, level), (x, self.y(0)), colour=_NSM, weight=0.3, dashed=True)

    def governs(self, name: str, way: float) -> None:
        placed = self.of.found.checks.get(name)
        if placed and (site := placed.check.site) and self.part.within(site.x, site.x):
            y = self.y(way * placed.check.demand)
            self.drawing.dot((self.x(site.x), y), 0.7)
            inwards = 2.6 if y < self.y(0) else -2.6
            outside = (not placed.check.met or abs(y - self.y(0)) < 7) and self.top + 4 < y < self.bottom - 4
            self.note(site.x, y + (-inwards if outside else inwards), share(placed.share, 2), backed=True)

    def finished(self, title: str) -> Drawing:
        self.drawing.line((self.x(self.part.left), self.y(0)), (self.x(self.part.right), self.y(0)), weight=0.5)
        self.drawing.text((2, (self.top + self.bottom) / 2), f"{title} ({self.of.unit(self.unit)})", turned=True)
        return self.drawing


def _reach(demand: Array, resistance: Array, greatest: float) -> float:
    """How far a plot goes for one sign: to its demand, and to its resistances unless they dwarf the `greatest`."""
    shown = resistance[resistance <= _HEADROOM * greatest]
    return 1.04 * float(max(demand.max(), shown.max(initial=0.0))) if demand.max() > 0 else 0.0


def _has_soffit_beside(of: Described, run: Run) -> bool:
    soffits = (other for other in of.member.runs if other.position == "soffit")
    return run.position == "side" and any(other.start < run.end and run.start < other.end for other in soffits)


def moment_plot(of: Described, part: Lengthwise, pen: float, height: float) -> Drawing:
    found, supports = of.found.profile, of.supports
    x, greatest = found.x, float(found.M.max())
    sagging, hogging = (_reach(found.M_checked[sign], found.M_Rd[sign], greatest) for sign in (0, 1))
    frame = _Frame(of, part, pen, height, "kN·m", (-hogging, sagging), downwards=True)
    frame.between(x, found.M[0], -found.M[1], _WASH)
    for sign, way in ((0, 1), (1, -1)):
        if found.M[sign].max() > 0:
            frame.against(x, way, found.M_checked[sign], found.M_bare[sign], found.M_Rd[sign])
    for cut in (cut for cut in of.cuts if cut.run.position != "web"):
        frame.run(
            cut.run.start,
            cut.run.end,
            cut.mark,
            -1 if cut.run.position == "top" else 1,
            _has_soffit_beside(of, cut.run),
        )
    middles = [(a + b) / 2 for a, b in itertools.pairwise(supports.nodes)]
    for sign, edges in ((0, supports.nodes), (1, [0.0, *middles, supports.length])):
        for start, end in itertools.pairwise(edges):
            within = of.found.sampled.between(start, end)
            peak = within.start + int(found.M[sign, within].argmax())
            is_own = sign == 0 or any(abs(x[peak] - centre) <= supports.width / 2 + 1 for centre in supports.centres)
            if is_own and found.M[sign, peak] > 0.1 * greatest:
                frame.note(x[peak], frame.y(0) + (-2, 2)[not sign], of.figure(found.M[sign, peak], "kN·m"), _DEMAND)
    frame.governs("flexure", -1 if "flexure" in of.found.checks and of.found.checks["flexure"].sign else 1)
    return frame.finished("Moment")


def shear_plot(of: Described, part: Lengthwise, pen: float, height: float) -> Drawing:
    found, ways = of.found.profile, shear_signs(of.found)
    x, greatest = found.x, float(found.V[found.in_span].max())
    down, up = (_reach(found.V * (ways == way), found.V_Rd[found.in_span], greatest) for way in (-1, 1))
    frame = _Frame(of, part, pen, height, "kN", (-down, up), downwards=False)
    frame.between(x, ways * found.V, 0 * x, _WASH)
    for way in (-1, 1):
        checked = np.where(found.in_span & (ways == way), 1.0, np.nan)
        frame.against(x, way, *(checked * each for each in (found.V_checked, found.V_bare, found.V_Rd)))

    for cut in (cut for cut in of.cuts if cut.run.position == "web"):
        frame.run(cut.run.start, cut.run.end, cut.mark, shear_sign_of(of.found)((cut.run.start + cut.run.end) / 2))
    if (placed := of.found.checks.get("shear")) and placed.station is not None:
        frame.governs("shear", ways[placed.station])
    return frame.finished("Shear")


def _key(entries: Sequence[tuple[str, str, bool]]) -> Drawing:
    """Each is its words, its colour, and whether it is an area. They run on in rows."""
    drawing, x, y = Drawing(WIDTH, 0), MARGIN, 1.8
    for text, colour, is_area in entries:
        width = 8.5 + 1.28 * len(text)
        x, y = (MARGIN, y + 3.5) if x + width > WIDTH + 3 and x > MARGIN else (x, y)
        if is_area:
            drawing.box(x, y - 1, 4.5, 2, colour, 0)
        else:
            drawing.line((x, y), (x + 4.5, y), colour=colour, weight=1.1)
        drawing.text((x + 5.5, y), text, "left")
        x += width
    drawing.height = y + 1.8
    return drawing


def legend(of: Described) -> Drawing:
    found = of.found.profile
    short = (found.M_checked > found.M_Rd).any() or (found.V_checked > found.V_Rd)[found.in_span].any()
    entries = [("design envelope", _WASH, True), ("as checked", _DEMAND, False), ("resistance, bare", _BARE, False)]
    entries += [("strengthened", _NSM, False)] if of.cuts else []
    return _key([*entries, *([("not enough", SHORT, True)] if short else [])])


def imported_plots(of: Described, forces: Forces, part: Lengthwise, pen: float) -> Iterator[Drawing]:
    """The unfactored moments and shears as they were read, with as many cases to a plot as there are colours."""
    for first in range(0, len(forces.cases), len(styles.SERIES)):
        cases = list(zip(forces.cases[first:], styles.SERIES, strict=False))
        for name, title, unit in (("M", "Moment", "kN·m"), ("V", "Shear", "kN")):
            every = [value for case, _ in cases for diagram in case.diagrams for value in getattr(diagram, name)]
            bounds = 1.04 * min(*every, 0.0), 1.04 * max(*every, 0.0)
            frame = _Frame(of, part, pen, 42, unit, bounds, downwards=name == "M")
            for case, colour in cases:
                for diagram in case.diagrams:
                    frame.curve(np.array(diagram.x), np.array(getattr(diagram, name)), colour, 0.9)
            yield frame.finished(title)
        yield _key([(" ".join(case.name.split())[:60], colour, False) for case, colour in cases])
