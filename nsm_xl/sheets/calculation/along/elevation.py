"""The sheet's elevation: the member to scale under its loads, with its steel and NSM drawn out beneath."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....algebra.symbolic import given
from ....model.loads import LineLoad, PointLoad
from ...drawing import placing
from ...drawing.lengthwise import ROW, Lengthwise
from ...drawing.shapes import DrawingLayer as On
from ...drawing.shapes import Projection, lanes
from ..measures import Measures

_MOST_LABELS = 10
_Item = tuple[float, float, str]


def _line_words(load: LineLoad, measures: Measures) -> str:
    varying = "" if load.w == load.w_end else f"{measures.number(load.w, 'kN/m')} to "
    return f"{varying}{measures.text(load.w_end, 'kN/m')} {load.kind}"


def _everywhere(part: Lengthwise, view: Projection, loads: Sequence[LineLoad], level: float) -> float:
    """The uniform loads on the whole member, as one band. Gives the level above it."""
    if not loads:
        return level
    totals = {load.kind: sum(each.w for each in loads if each.kind == load.kind) for load in loads}
    text = ", ".join(f"{part.words.measures.text(w, 'kN/m')} {kind}" for kind, w in totals.items())
    start, end = part.within(0.0, part.member.supports.length) or (0.0, 0.0)
    view.box(On.LOADS, start, level, end, level + 3.6 * view.pen)
    view.say(((start + end) / 2, level + 1.8 * view.pen), text, layer=On.LOADS)
    return level + 4.2 * view.pen


def _patches(part: Lengthwise, view: Projection, loads: Sequence[LineLoad], level: float) -> float:
    shown = [(load, seen) for load in loads if (seen := part.within(load.start, load.end)) and seen[1] > seen[0]]
    if len(shown) > _MOST_LABELS:
        places = [(0.0, level)] * len(shown)
    else:
        places = part.labelled(
            view, level, 5.6, [(*seen, _line_words(load, part.words.measures)) for load, seen in shown]
        )
    for (load, (start, end)), (x, y) in zip(shown, places, strict=True):
        rise, most = (load.w_end - load.w) / (load.end - load.start), max(load.w, load.w_end)
        tops = [(at, y + 2 * view.pen * (load.w + rise * (at - load.start)) / most) for at in (end, start)]
        view.line(On.LOADS, (start, y), (end, y), *tops, closed=True)
        if len(shown) <= _MOST_LABELS:
            view.say((x, y + 3.6 * view.pen), _line_words(load, part.words.measures), layer=On.LOADS)
    return max((y + 5.6 * view.pen for _, y in places), default=level)


def _points(part: Lengthwise, view: Projection, loads: Sequence[PointLoad], level: float) -> None:
    pen, words = view.pen, dict[float, list[str]]()
    for load in (load for load in loads if part.within(load.at, load.at)):
        words.setdefault(load.at, []).append(f"{part.words.measures.text(load.P, 'kN')} {load.kind}")
    items = [(x, x, ", ".join(words[x])) for x in sorted(words)]
    for (x, _, text), at in zip(items, part.labelled(view, level + 6 * pen, ROW, items), strict=True):
        view.line(On.LOADS, (x, level + 4.2 * pen), (x, level))
        view.line(On.LOADS, (x - 0.8 * pen, level + 1.8 * pen), (x, level), (x + 0.8 * pen, level + 1.8 * pen))
        if len(items) <= _MOST_LABELS:
            view.say(at, text, layer=On.LOADS)


def _loads(part: Lengthwise, view: Projection) -> None:
    loading, length = part.member.loading, part.member.supports.length
    lines = [load for load in loading.lines if load.w or load.w_end]
    whole = [load for load in lines if load.w == load.w_end and load.end - load.start > length - 1e-3]
    level = _everywhere(part, view, whole, part.member.beam.h + view.pen)
    level = _patches(part, view, [load for load in lines if load not in whole], level)
    _points(part, view, [load for load in loading.points if load.P], level)


def _drawn_out(part: Lengthwise) -> Iterator[tuple[str, On, list[_Item]]]:
    """From the top face down: a title, a layer, and each length with its words."""
    member, words = part.member, part.words

    def extent(start: float, end: float) -> str:
        return f"{words.length(start)} to {words.length(end)}"

    def runs(*positions: str) -> list[_Item]:
        chosen = [(cut.mark, cut.run) for cut in part.cuts if cut.run.position in positions]
        return [(r.start, r.end, f"{mark}: {words.run(member, r)}, {extent(r.start, r.end)}") for mark, r in chosen]

    def bars(face: str) -> Iterator[_Item]:
        for row in (row for row in member.bars if row.face == face):
            start, end = placing.reach(member, row)
            stops = f", {extent(start, end)}" if given(row.start) or given(row.end) else ""
            yield start, end, f"{words.bars(row)}{stops}" + (f", {100 * row.loss:g} % lost" if row.loss else "")

    yield "top NSM", On.NSM, runs("top")
    yield "top bars", On.BARS, list(bars("top"))
    links = "stirrups" if member.basis.design_code == "ACI" else "links"
    yield links, On.LINKS, [(zone.start, zone.end, words.links(zone)) for zone in placing.link_zones(member)]
    yield "web", On.NSM, runs("web")
    yield "bottom", On.BARS, list(bars("bottom"))
    yield "side", On.NSM, runs("side")
    yield "soffit", On.NSM, runs("soffit")


def _beneath(part: Lengthwise, view: Projection, level: float) -> None:
    pen = view.pen
    for title, layer, every in _drawn_out(part):
        items = [(*seen, text) for start, end, text in every if (seen := part.within(start, end)) and seen[1] > seen[0]]
        labelled = len(items) <= 2 * _MOST_LABELS
        places = [(0.0, level - 1.2 * pen * lane) for lane in lanes([item[:2] for item in items])]
        places = part.labelled(view, level, -4.8, items) if labelled else places
        for (start, end, text), (x, y) in zip(items, places, strict=True):
            view.line(layer, (start, y + 0.7 * pen), (start, y), (end, y), (end, y + 0.7 * pen))
            if labelled:
                view.say((x, y + 2.1 * pen), text, layer=On.NSM if layer is On.NSM else On.TEXT)
        if items:
            view.say((part.left - 1.5 * pen, level + 0.8 * pen), title, "right", On.NSM if layer is On.NSM else On.TEXT)
            level = min(y for _, y in places) - 4.8 * pen


def elevation(part: Lengthwise, pen: float) -> Projection:
    view = Projection("Elevation", pen, letter=1.27)
    part.body(view)
    _loads(part, view)
    part.spans(view, -7.5 * pen, -7 * pen)
    _beneath(part, view, -14 * pen)
    return view
