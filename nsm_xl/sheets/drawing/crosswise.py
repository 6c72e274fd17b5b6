"""A member's sections, and the detail of a groove with the steel behind it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

from ...algebra.symbolic import given, otherwise
from ...jobs.quantities import Cutting, web_height
from ...model.beam import Product
from ...model.member import BarRow, LinkZone, Member, Run
from . import placing
from .callouts import Callouts
from .lengthwise import ROW
from .shapes import DrawingLayer as On
from .shapes import Projection


def section_places(member: Member) -> list[float]:
    """One in each run that no other cuts, outside the supports, less those that would show the same."""
    supports, places = member.supports, list[float]()
    for run in sorted(member.runs, key=lambda run: run.end - run.start):
        if not any(run.start <= x <= run.end for x in places):
            x = min(max((run.start + run.end) / 2, 0.0), supports.length)
            centre = min(supports.centres, key=lambda centre: abs(centre - x))
            if abs(x - centre) < (clear := supports.width / 2 + member.beam.h / 2):
                x = min(centre + clear, run.end) if centre < supports.length else max(centre - clear, run.start)
            places.append(x)

    def seen(x: float) -> str:
        runs = [(r.position, r.product, r.n, r.spacing, r.angle) for r in member.runs if r.start <= x <= r.end]
        return repr((runs, [(row.face, row.diameter, row.n, row.spacing) for row in _rows_at(member, x)]))

    return sorted({seen(x): x for x in sorted(places, reverse=True)}.values()) or [supports.spans[0] / 2]


def _rows_at(member: Member, x: float) -> list[BarRow]:
    return [row for row in member.bars if placing.reach(member, row)[0] <= x <= placing.reach(member, row)[1]]


def _zone_at(member: Member, x: float) -> LinkZone | None:
    return next((zone for zone in placing.link_zones(member) if zone.start <= x <= zone.end), None)


def _piece(view: Projection, product: Product, x: float, y: float, turned: bool = False) -> None:
    if product.nsm_type != "strip":
        view.disc(On.NSM, (x, y), product.d_nsm)
        return
    across, up = (product.h_nsm, product.t_nsm) if turned else (product.t_nsm, product.h_nsm)
    view.box(On.NSM, x - across / 2, y - up / 2, x + across / 2, y + up / 2)


def _grooves(view: Projection, member: Member, run: Run) -> None:
    beam, product = member.beam, run.product
    w, depth = product.groove_width, product.groove_depth
    if run.position == "web":
        for side in (-1, 1):
            view.box(On.GROOVES, side * beam.b / 2, 0, side * (beam.b / 2 - depth), web_height(beam))
            inner, outer = (side * (beam.b / 2 - (depth + sign * product.h_nsm) / 2) for sign in (1, -1))
            view.box(On.NSM, inner, 0, outer, web_height(beam))
    elif run.position == "side":
        for side, y in placing.up_the_sides(member, run):
            view.box(On.GROOVES, side * beam.b / 2, y - w / 2, side * (beam.b / 2 - depth), y + w / 2)
            _piece(view, product, side * (beam.b - depth) / 2, y, turned=True)
    else:
        face, inwards = (0.0, 1) if run.position == "soffit" else (beam.h, -1)
        for x in placing.across(member, run):
            view.box(On.GROOVES, x - w / 2, face, x + w / 2, face + inwards * depth)
            _piece(view, product, x, face + inwards * product.c_nsm)


def _bars(view: Projection, member: Member, rows: Sequence[BarRow], inside: float) -> None:
    """Counted rows at one level share the web's width. Those given by spacing lie between each other."""
    beam = member.beam
    for _, group in itertools.groupby(sorted(rows, key=lambda r: (r.face, r.c)), lambda r: (r.face, round(r.c / 15))):
        level = list(group)
        counted = [row for row in level if given(row.n) for _ in range(round(row.n))]
        reach = max(inside - max(row.diameter for row in level) / 2, beam.b / 5)
        slots = placing.at_spacing(len(counted), 2 * reach / max(len(counted) - 1, 1))
        places = list(zip(counted, sorted(slots, key=abs, reverse=True), strict=False))
        for index, row in enumerate(row for row in level if not given(row.n)):
            width = beam.flange_b if row.face == "top" and given(beam.flange_b) else beam.b
            xs = (x + index % 2 * row.spacing / 3 for x in placing.at_spacing(width / row.spacing, row.spacing))
            places += [(row, x) for x in xs if abs(x) < width / 2]
        for row, x in places:
            view.disc(On.BARS, (x, row.c if row.face == "bottom" else beam.h - row.c), row.diameter)


def _setting_out(view: Projection, member: Member, run: Run, words: Callouts, base: float, line: float) -> None:
    """From the edges of the face to the grooves' centres. Of many grooves, or in a slab, one spacing."""
    xs, beam = placing.across(member, run), member.beam
    half = (beam.flange_b if run.position == "top" and given(beam.flange_b) else beam.b) / 2
    pairs = list(itertools.pairwise(xs[:2] if member.is_slab else [-half, *xs, half]))
    pairs = pairs if len(pairs) < 7 else [*pairs[:2], pairs[-1]]
    view.chain([(a, b, words.size(b - a)) for a, b in pairs], base, line)


def _said(member: Member, cuts: Sequence[Cutting], x: float, words: Callouts) -> Iterator[tuple[str, On]]:
    yield from ((f"{cut.mark}: {words.run(member, cut.run)}", On.NSM) for cut in cuts)
    for face in ("top", "bottom"):
        if rows := [words.bars(row) for row in _rows_at(member, x) if row.face == face]:
            yield f"{face.capitalize()} bars {' + '.join(rows)}", On.TEXT
    if zone := _zone_at(member, x):
        yield f"{'Stirrups' if member.basis.design_code == 'ACI' else 'Links'} {words.links(zone)}", On.TEXT
    if member.beam.has_sheet:
        beam = member.beam
        yield f"Sheet {beam.eb_plies:g} × {words.size(beam.eb_t)} thick, {words.size(beam.eb_width)} wide", On.SHEET


def section(
    member: Member, cuts: Sequence[Cutting], x: float, title: str, pen: float, words: Callouts, set_out: bool = True
) -> Projection:
    """One that is `set_out` has its grooves dimensioned."""
    view, beam = Projection(title, pen), member.beam
    web, flange, under = beam.b / 2, float(otherwise(beam.flange_b, beam.b)) / 2, web_height(beam)
    half = [(web, 0.0), *([(web, under), (flange, under)] if given(beam.flange_b) else []), (flange, beam.h)]
    view.line(On.CONCRETE, *half, *((-a, b) for a, b in reversed(half)), closed=True)
    inset, zone = placing.cover(member), _zone_at(member, x)
    if zone:
        centre = inset + zone.diameter / 2
        low, high, side = centre, beam.h - centre, web - centre
        view.line(On.LINKS, (-side, low), (side, low), (side, high), (-side, high), (-side, low))
    _bars(view, member, _rows_at(member, x), web - inset - (zone.diameter if zone else 0.0))
    here, below, above = [cut for cut in cuts if cut.run.start <= x <= cut.run.end], -6 * pen, beam.h + 6 * pen
    for run in (cut.run for cut in here):
        _grooves(view, member, run)
        if not set_out:
            continue
        if run.position == "soffit":
            _setting_out(view, member, run, words, 0, below)
            below -= 8 * pen
        elif run.position == "top":
            _setting_out(view, member, run, words, beam.h, above)
            above += 9 * pen
        elif run.position == "side":
            levels = sorted({y for side, y in placing.up_the_sides(member, run) if side < 0})
            for index, y in enumerate(levels):
                view.height(0, y, words.size(y), web, flange + (6 + 5 * index) * pen)
    if beam.has_sheet:
        view.line(On.SHEET, (-beam.eb_width / 2, -beam.eb_t), (beam.eb_width / 2, -beam.eb_t))
    if member.is_slab or not set_out or all(cut.run.position != "soffit" for cut in here):
        view.chain([(-web, web, words.size(beam.b))], 0, below)
    else:
        below += 5 * pen
    view.height(0, beam.h, words.size(beam.h), -flange, -flange - 4 * pen)
    if given(beam.flange_b):
        view.chain([(-flange, flange, words.size(beam.flange_b))], beam.h, above)
        view.height(under, beam.h, words.size(beam.flange_t), flange, flange + 6 * pen)
    for index, (text, layer) in enumerate(_said(member, here, x, words)):
        view.say((0, below - (5 + ROW * index) * pen), text, layer=layer)
    return view


def detail_depth(member: Member, product: Product) -> float:
    thickest = max((row.diameter for row in member.bars), default=0.0)
    link = max((zone.diameter for zone in placing.link_zones(member)), default=otherwise(member.beam.d_link, 0.0))
    return float(max(placing.cover(member) + (link or thickest), product.groove_depth) + 6)


def sunk(run: Run) -> float:
    """From the grooved face to the centre of a piece."""
    return float(run.product.c_nsm if run.position in ("soffit", "top") else run.product.groove_depth / 2)


def groove(member: Member, cuts: Sequence[Cutting], pen: float, words: Callouts) -> Projection:
    """That of some runs alike, with its face downwards."""
    run, cover = cuts[0].run, placing.cover(member)
    product, view = run.product, Projection(f"Groove of {', '.join(cut.mark for cut in cuts)}", pen)
    w, depth, deep = product.groove_width, product.groove_depth, detail_depth(member, run.product)
    half = max(w / 2 + 8 * pen, 14 * pen)
    link = max((zone.diameter for zone in placing.link_zones(member)), default=otherwise(member.beam.d_link, 0.0))
    view.box(On.CONCRETE, -half, 0, half, deep)
    if link:
        view.box(On.LINKS, -half, cover, half, cover + link)
        steel = "stirrup" if member.basis.design_code == "ACI" else "link"
        view.say((half + 1.5 * pen, cover + link / 2), steel, "left")
    else:
        size = max(row.diameter for row in member.bars)
        view.disc(On.BARS, (0, cover + size / 2), size)
    view.box(On.GROOVES, -w / 2, 0, w / 2, depth)
    centre = sunk(run)
    _piece(view, product, 0, centre)
    view.height(0, cover, words.size(cover), -half, -half - 9 * pen)
    view.height(0, depth, words.size(depth), -w / 2, -half - 3 * pen)
    view.height(0, centre, words.size(centre), w / 2, half + 6 * pen)
    view.chain([(-w / 2, w / 2, words.size(w))], 0, -5 * pen)
    spare = cover - depth
    lines = (
        f"Groove {words.size(w)} wide, {words.size(depth)} deep, for {words.piece(product)}",
        f"Cover {words.size(cover)} to the {'outermost steel' if link else 'bars'}: "
        + (f"{words.size(spare)} to spare" if spare >= 0 or math.isnan(spare) else "THE GROOVE CUTS IT"),
    )
    for index, text in enumerate(lines):
        view.say((0, -(12 + ROW * index) * pen), text)
    return view
