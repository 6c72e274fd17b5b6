"""A member's elevation and the plans of its faces, with its runs dimensioned from the supports' faces."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ...algebra.symbolic import given
from ...jobs.quantities import Cutting, web_height, web_places
from ...model.loads import Supports
from ...model.member import Member, Run
from ..parts.drawing import Point
from . import placing
from .callouts import Callouts
from .shapes import DrawingLayer as On
from .shapes import Projection, lanes

ROW = 3.6
"""From one line of lettering to the next, in pens."""
_MOST_LINKS = 1500
_MOST_PLAN = 42


def support_name(supports: Supports, node: int) -> str:
    return chr(ord("A") + node - supports.held.start)


def stretches(member: Member, longest: float) -> list[tuple[float, float]]:
    """The member in as few like pieces as are no longer than that, cut at supports, with what runs past its ends."""
    nodes, half = member.supports.nodes, member.supports.width / 2
    count = len(nodes) - 1
    for parts in range(1, count + 1):
        cuts = [nodes[round(i * count / parts)] for i in range(parts + 1)]
        if max(b - a for a, b in itertools.pairwise(cuts)) <= longest:
            break
    held = member.supports.centres
    ends = [*(x + side * half for x in held for side in (-1, 1)), *(x for r in member.runs for x in (r.start, r.end))]
    edges = [(a - half, b + half) for a, b in itertools.pairwise(cuts)]
    edges[0] = (min(0.0, *ends), edges[0][1])
    edges[-1] = (edges[-1][0], max(nodes[-1], *ends))
    return edges


def towards_nearest_support(supports: Supports, x: float) -> int:
    """The sign of the shear at x under a uniform load, near enough."""
    return 1 if min(supports.centres, key=lambda centre: abs(centre - x)) <= x else -1


@dataclass(frozen=True)
class Lengthwise:
    """Draws a member from `left` to `right`. `shear_sign` says which way the web's strips lean at some x."""

    member: Member
    cuts: Sequence[Cutting]
    words: Callouts
    left: float
    right: float
    shear_sign: Callable[[float], int]

    def within(self, start: float, end: float) -> tuple[float, float] | None:
        start, end = max(start, self.left), min(end, self.right)
        return (start, end) if start <= end else None

    def _shown(self, *positions: str) -> Iterator[tuple[Cutting, float, float]]:
        for cut in self.cuts:
            if cut.run.position in positions and (seen := self.within(cut.run.start, cut.run.end)):
                yield cut, *seen

    @property
    def nodes(self) -> list[tuple[int, float]]:
        supports = self.member.supports
        return [(node, supports.nodes[node]) for node in supports.held if self.within(*[supports.nodes[node]] * 2)]

    def _support(self, view: Projection, node: int, x: float) -> None:
        supports, h, pen = self.member.supports, self.member.beam.h, view.pen
        half = supports.width / 2
        fixed = (node, "fixed") in ((0, supports.left), (len(supports.spans), supports.right))
        if fixed:
            outwards = -1 if node == 0 else 1
            face = x - outwards * half
            view.box(On.SUPPORTS, face, -3 * pen, face + outwards * max(2 * half, 1.5 * pen), h + 2 * pen)
        elif half:
            view.box(On.SUPPORTS, x - half, -3 * pen, x + half, 0)
        else:
            view.line(On.SUPPORTS, (x, 0), (x - 1.6 * pen, -3 * pen), (x + 1.6 * pen, -3 * pen), closed=True)
        view.say((x, -5 * pen), support_name(supports, node))

    def _steel(self, view: Projection) -> None:
        member, h = self.member, self.member.beam.h
        cover = placing.cover(member)
        for zone in placing.link_zones(member):
            if (seen := self.within(zone.start, zone.end)) and (seen[1] - seen[0]) / zone.spacing < _MOST_LINKS:
                gaps = max(math.floor((seen[1] - seen[0]) / zone.spacing + 1e-6), 1)
                for offset in placing.at_spacing(gaps, zone.spacing):
                    x = sum(seen) / 2 + offset
                    view.line(On.LINKS, (x, cover), (x, h - cover))
        for row in member.bars:
            if seen := self.within(*placing.reach(member, row)):
                y = row.c if row.face == "bottom" else h - row.c
                view.line(On.BARS, (seen[0], y), (seen[1], y))

    def _levels(self, run: Run) -> set[float]:
        if run.position == "side":
            return {y for _, y in placing.up_the_sides(self.member, run)}
        return {run.product.c_nsm if run.position == "soffit" else self.member.beam.h - run.product.c_nsm}

    def turns(self, run: Run) -> list[float]:
        """Where the lean of a web run's strips reverses: half way between two of them."""
        pairs = itertools.pairwise(web_places(run) if run.angle < 90 else ())
        return [(a + b) / 2 for a, b in pairs if self.shear_sign(a) != self.shear_sign(b)]

    def _strip(self, run: Run, x: float, turns: Sequence[float]) -> tuple[Point, Point]:
        """Its foot and its head. It stops a groove's depth short of a turn, so that it meets no strip from beyond."""
        half, clear = web_height(self.member.beam) / 2, run.product.groove_depth
        lean = self.shear_sign(x) * half / math.tan(math.radians(run.angle))

        def end(across: float, up: float) -> Point:
            room = min((abs(turn - x) - clear for turn in turns if (turn - x) * across > 0), default=math.inf)
            kept = max(room, 0.0) / abs(across) if room < abs(across) else 1.0
            return x + kept * across, half + kept * up

        return end(lean, -half), end(-lean, half)

    def body(self, view: Projection) -> None:
        """The concrete on its supports, with its steel and its NSM."""
        beam = self.member.beam
        view.box(On.CONCRETE, self.left, 0, self.right, beam.h)
        if given(beam.flange_t):
            view.line(On.HIDDEN, (self.left, web_height(beam)), (self.right, web_height(beam)))
        for node, x in self.nodes:
            self._support(view, node, x)
        self._steel(view)
        for cut, start, end in self._shown("soffit", "top", "side"):
            for y in sorted(self._levels(cut.run)):
                view.line(On.NSM, (start, y), (end, y))
        for cut, start, end in self._shown("web"):
            turns = self.turns(cut.run)
            for x in (x for x in web_places(cut.run) if start <= x <= end):
                view.line(On.NSM, *self._strip(cut.run, x, turns))
        if beam.has_sheet:
            view.line(On.SHEET, (beam.eb_end, -beam.eb_t), (beam.span - beam.eb_end, -beam.eb_t))

    def spans(self, view: Projection, line: float, base: float) -> None:
        pairs = itertools.pairwise(self.member.supports.nodes)
        lengths = [(a, b, self.words.length(b - a)) for a, b in pairs if self.left <= a and b <= self.right]
        view.chain(lengths, base, line)

    def _from_faces(self, view: Projection, position: str, base: float, line: float) -> None:
        """Every length between two neighbours among the runs' ends and the supports' faces, if one is a run's end."""
        supports = self.member.supports
        ends = {x for cut in self.cuts if cut.run.position == position for x in (cut.run.start, cut.run.end)}
        faces = {x for span in range(len(supports.spans)) for x in supports.faces(span)}
        widths = {(x - supports.width / 2, x + supports.width / 2) for x in supports.centres}
        marks = sorted(x for x in ends | faces if self.left <= x <= self.right)
        pairs = [(a, b) for a, b in itertools.pairwise(marks) if {a, b} & ends and b - a > 0.5 and (a, b) not in widths]
        view.chain([(a, b, self.words.length(b - a)) for a, b in pairs], base, line)

    def labelled(
        self, view: Projection, level: float, step: float, items: Sequence[tuple[float, float, str]]
    ) -> list[tuple[float, float]]:
        """Where to centre the words of some lengths, in rows from `level`, so that none meet or leave the view."""
        middles, extents = [], []
        for start, end, text in items:
            half = view.width_of(text) / 2
            middles.append(max(min((start + end) / 2, self.right - half), self.left + half))
            extents.append((min(start, middles[-1] - half), max(end, middles[-1] + half)))
        return [(x, level + lane * step * view.pen) for x, lane in zip(middles, lanes(extents), strict=True)]

    def _marks(self, view: Projection, level: float, *positions: str, brief: bool = False) -> float:
        """Above `level`. Gives the level above them."""
        items = []
        for cut, start, end in self._shown(*positions):
            long = "" if cut.run.position == "web" else f", {self.words.length(cut.length)} long"
            text = f"{cut.run.position}" if brief else f"{self.words.run(self.member, cut.run)}{long}"
            items.append((start, end, f"{cut.mark}: {text}"))
        places = self.labelled(view, level + 2.6 * view.pen, ROW, items)
        for at, (*_, text) in zip(places, items, strict=True):
            view.say(at, text, layer=On.NSM)
        return max((y + view.pen for _, y in places), default=level)

    def elevation(self, pen: float, sections: Sequence[tuple[str, float]]) -> Projection:
        view, h = Projection("Elevation", pen), self.member.beam.h
        self.body(view)
        level = self._marks(view, self._marks(view, h, "top", brief=True), "side", "web")
        for cut, start, end in self._shown("soffit"):
            view.say(((start + end) / 2 + pen, -2.6 * pen), f"{cut.mark}: soffit", "left", On.NSM)
        places = [(x, x, name) for name, x in sections if self.left <= x <= self.right]
        for (_, y), (x, _, name) in zip(self.labelled(view, level + 5.5 * pen, ROW, places), places, strict=True):
            view.line(On.TEXT, (x, level + 1.5 * pen), (x, y - 1.6 * pen))
            view.line(On.HIDDEN, (x, -2 * pen), (x, h))
            view.say((x, y), name)
        line = -11.5 * pen
        for position in ("side", "web"):
            if any(self._shown(position)):
                self._from_faces(view, position, -6.5 * pen, line)
                view.say((self.left - 3 * pen, line), position, "right", On.NSM)
                line -= 8.5 * pen
        self.spans(view, line, -6.5 * pen)
        return view

    def plan(self, pen: float, position: str) -> Projection | None:
        """A wide slab is shown in part."""
        member, beam, shown = self.member, self.member.beam, list(self._shown(position))
        if not shown:
            return None
        width = float(beam.flange_b if position == "top" and given(beam.flange_b) else beam.b)
        title = f"Plan of the {'top face' if position == 'top' else 'soffit, seen from above'}"
        if member.is_slab:
            whole = beam.slab_width if given(beam.slab_width) else math.inf
            width = min(whole, _MOST_PLAN * pen) if given(beam.slab_width) else width
            if not given(beam.slab_width):
                title += f": a strip {self.words.length(width)} wide"
            elif width < whole:
                title += f": part of its width of {self.words.length(whole)}"
        view, half, thick = Projection(title, pen), width / 2, member.supports.width / 2
        view.box(On.CONCRETE, self.left, -half, self.right, half)
        for node, x in self.nodes:
            for face in {x - thick, x + thick}:
                view.line(On.HIDDEN, (face, -half - pen), (face, half + pen))
            view.say(
                (x if thick > 1.5 * pen else x - thick - 2 * pen, -half - 3 * pen), support_name(member.supports, node)
            )
        for y in (-beam.b / 2, beam.b / 2) if position == "top" and given(beam.flange_b) else ():
            view.line(On.HIDDEN, (self.left, y), (self.right, y))
        for cut, start, end in shown:
            for y in placing.across(member, cut.run, width if member.is_slab else None):
                view.line(On.NSM, (start, y), (end, y))
        self._marks(view, half, position)
        self._from_faces(view, position, -half, -half - 9 * pen)
        return view
