"""A member's cross-section to scale, the detail of its grooves, and its strains at failure."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ....design.codes.nsm.grooves import side_pitch
from ....design.single.design import findings
from ....inputs.units import BAR_SIZES
from ....mechanics.beam import Beam
from ...parts import styles
from ...parts.drawing import INK, Drawing, Point
from ..filled import Filled

CONCRETE, ADHESIVE, FRP, LINK = "#EDEDED", "#FFE9B3", "#C0392B", "#666666"


def spread(count: float, left: float, right: float) -> list[float]:
    return [(left + right) / 2] if round(count) <= 1 else list(np.linspace(left, right, round(count)).tolist())


def _at_spacing(count: float, spacing: float, width: float) -> list[float]:
    """About the middle. Of a fractional count, as many as lie within the width."""
    whole = max(min(math.ceil(count - 1e-9), math.ceil(width / spacing - 1e-9)), 1)
    return [(i - (whole - 1) / 2) * spacing for i in range(whole)]


class _Pen:
    """Takes x from the section's middle and y from its tension face, in mm of the member."""

    def __init__(self, drawing: Drawing, beam: Beam, scale: float, middle: float, top: float, depth: float) -> None:
        self.drawing, self.scale, self.middle, self.top, self.depth = drawing, scale, middle, top, depth
        self.beam, self.hogging = beam, beam.nsm_position == "top"

    def __call__(self, x: float, y: float) -> Point:
        return self.middle + x * self.scale, self.top + (y if self.hogging else self.depth - y) * self.scale

    def box(self, x: float, y: float, across: float, up: float, fill: str, weight: float = 0.2) -> None:
        """About its centre, and never too small to see."""
        (left, top), across, up = self(x, y), max(across * self.scale, 0.3), max(up * self.scale, 0.3)
        self.drawing.box(left - across / 2, top - up / 2, across, up, fill, weight)

    def bar(self, x: float, y: float, size: float, fill: str = INK) -> None:
        self.drawing.dot(self(x, y), max(size / 2 * self.scale, 0.25), fill)

    def groove(self, x: float, y: float, turned: bool = False) -> None:
        """At the centre of its piece. A side groove is turned, and runs in from the face at x."""
        beam = self.beam
        w, d = beam.groove_width, beam.groove_depth
        x = x - math.copysign(d / 2, x) if turned else x
        self.box(x, y if turned else d / 2, d if turned else w, w if turned else d, ADHESIVE)
        if beam.nsm_type == "strip":
            across, up = (beam.h_nsm, beam.t_nsm) if turned else (beam.t_nsm, beam.h_nsm)
            self.box(x, y, across, up, FRP, 0)
        else:
            self.bar(x, y, beam.d_nsm, FRP)


def _spacing(filled: Filled, beam: Beam) -> float:
    layout = findings(filled.template.calculation).grooves
    return max(float(filled.value(layout.s)), beam.groove_width) if layout else beam.b_t / beam.n_nsm


def _size(filled: Filled, diameter: float) -> str:
    names = [name for name, size in BAR_SIZES.items() if abs(size - diameter) < 0.06]
    return names[0] if names and filled.measures.us else f"Ø{filled.measures.number(diameter)}"


def _is_spaced(filled: Filled, beam: Beam) -> bool:
    return bool(beam.nsm_position != "side" and (beam.n_nsm > 1 or "n_nsm" not in filled.values))


def nsm_words(filled: Filled, beam: Beam) -> str:
    """Such as "3 strips 2.5 × 15 at 70", in the sheet's units."""
    values, number = filled.values, filled.measures.number
    size = f"{number(beam.t_nsm)} × {number(beam.h_nsm)}" if beam.nsm_type == "strip" else _size(filled, beam.d_nsm)
    count = f"{values['n_nsm']:g} " if "n_nsm" in values else ""
    kind = ("strip" if beam.nsm_type == "strip" else "bar") + ("" if count == "1 " else "s")
    return f"{count}{kind} {size}" + (f" at {number(_spacing(filled, beam))}" if _is_spaced(filled, beam) else "")


def _callouts(filled: Filled, beam: Beam) -> Iterator[tuple[str, str]]:
    values, number = filled.values, filled.measures.number

    def bars(count: str, size: str, spacing: str = "") -> str:
        name = _size(filled, float(values[size]))
        return f"{values[count]:g} {name}" if count in values else f"{name} at {number(float(values[spacing]))}"

    steel = bars("n_steel", "d_steel", "s_steel") + (
        f" + {bars('n_steel2', 'd_steel2')}" if "n_steel2" in values else ""
    )
    others = [f"{bars('n_top', 'd_top')} in compression"] if beam.n_top else []
    others += [f"links {bars('', 'd_link', 's_link')}"] if "d_link" in values and "s_link" in values else []
    yield filled.said(("; ".join([f"Steel {steel}", *others]),)), INK
    if (share := float(values.get("steel_at_end", 1))) < 1:
        stops = {"curtail_end": "tip" if beam.member_type == "cantilever" else "supports"}
        stops["curtail_length"] = "root, behind it" if beam.member_type == "cantilever" else "section"
        unknown = " short; drawn below as far as it is needed"
        places = [f" {filled.measures.long(float(values[n]))} from the {at}" for n, at in stops.items() if n in values]
        yield f"{100 * (1 - share):.0f} % of the tension steel stops{' and'.join(places) or unknown}", INK
    if beam.has_nsm:
        evenly = " (spread evenly)" if _is_spaced(filled, beam) and "s_nsm" not in values else ""
        sides = ", shared by the two sides" if beam.nsm_position == "side" else ""
        yield f"NSM {nsm_words(filled, beam)}{evenly}{sides}", FRP
    if beam.has_sheet:
        yield f"Sheet {beam.eb_plies:g} × {number(beam.eb_t)} thick, {number(beam.eb_width)} wide", styles.SERIES[0]


def _reinforcement(pen: _Pen, filled: Filled, beam: Beam) -> None:
    values, first = filled.values, beam.first_layer
    assert first
    link = float(values.get("d_link", 0))
    cover = float(values.get("clear_cover", first.c - first.d / 2 - link))
    if link:
        x, low, high = beam.b / 2 - cover - link / 2, cover + link / 2, beam.h - cover - link / 2
        corners = [pen(-x, low), pen(x, low), pen(x, high), pen(-x, high), pen(-x, low)]
        pen.drawing.line(*corners, colour=LINK, weight=max(2.83 * link * pen.scale, 0.5))
    layers = [(first.n, first.d, first.c, beam.b_t), (beam.n_top, beam.d_top, beam.h - beam.c_top, beam.b)]
    if "n_steel2" in values:
        layers.append((beam.n_steel2, beam.d_steel2, beam.c_steel2, beam.b_t))
    for index, (count, size, y, width) in enumerate(layer for layer in layers if layer[0]):
        reach = max(width / 2 - cover - link - size / 2, width / 5)
        places = spread(count, -reach, reach)
        if beam.slab or (not index and "n_steel" not in values):
            places = _at_spacing(count, width / count, width)
        elif index and abs(y - first.c) < (size + first.d) / 2:  # a second size, between the first
            places = spread(count + 2, -reach * (1 - 1 / first.n), reach * (1 - 1 / first.n))[1:-1]
        for x in places:
            pen.bar(x, y, size)


def section_drawing(filled: Filled, beam: Beam) -> Drawing:
    drawing, number = Drawing(104, 50), filled.measures.number
    wide, thick = float(filled.values.get("flange_b", beam.b)), float(filled.values.get("flange_t", beam.h))
    scale = min(72 / wide, 33 / beam.h)
    top, middle = 7.0 + (33 - beam.h * scale) / 2, 52.0
    pen, bottom = _Pen(drawing, beam, scale, middle, top, beam.h), top + beam.h * scale
    web, flange, under = beam.b * scale / 2, wide * scale / 2, top + thick * scale
    half = [(flange, top), (flange, under), (web, under), (web, bottom)]
    drawing.line(
        *((middle + x, y) for x, y in half), *((middle - x, y) for x, y in half[::-1]), fill=CONCRETE, weight=0.7
    )
    _reinforcement(pen, filled, beam)
    if beam.has_nsm and beam.nsm_position == "side":
        for x, count in ((-beam.b / 2, (beam.n_nsm + 1) // 2), (beam.b / 2, beam.n_nsm // 2)):
            pitch = side_pitch(beam)
            for i in range(int(count)):
                pen.groove(x, beam.c_nsm + (i - (count - 1) / 2) * pitch, turned=True)
    elif beam.has_nsm:
        for x in _at_spacing(beam.n_nsm, _spacing(filled, beam), beam.b_t):
            pen.groove(x, beam.c_nsm)
    if beam.has_sheet:
        pen.box(0, -0.4 / scale, beam.eb_width, 0.5 / scale, styles.SERIES[0], 0)
    drawing.dimension((middle - web, bottom + 5), (middle + web, bottom + 5), number(beam.b))
    drawing.dimension((middle - flange - 3, top), (middle - flange - 3, bottom), number(beam.h))
    depth, x = beam.h - beam.c_steel, middle + flange + 11
    ends = sorted(pen(0, y)[1] for y in (beam.c_steel, beam.h))
    drawing.dimension((x, ends[0]), (x, ends[1]), f"d {number(depth)}", beyond=True)
    if wide > beam.b:
        drawing.dimension((middle - flange, top - 3), (middle + flange, top - 3), number(wide))
        drawing.dimension((x - 8, top), (x - 8, under), number(thick), beyond=True)
    callouts = list(_callouts(filled, beam))
    for line, (text, colour) in enumerate(callouts):
        drawing.text((middle, 48.5 + 3.3 * line), text, colour=colour)
    drawing.height = 47.5 + 3.3 * len(callouts)
    return drawing


def groove_drawing(filled: Filled, beam: Beam) -> Drawing:
    """One groove and the steel behind it. A side groove is drawn with its face downwards."""
    drawing, number, first = Drawing(70, 54), filled.measures.number, beam.first_layer
    assert first
    link = float(filled.values.get("d_link", 0))
    cover = float(filled.values.get("clear_cover", first.c - first.d / 2 - link))
    w, d = beam.groove_width, beam.groove_depth
    depth = max(cover + link + first.d, d) + 4
    scale, top = min(33 / depth, 16 / w), 8.0
    pen, half = _Pen(drawing, beam, scale, 33, top, depth), 19 / scale
    pen.box(0, depth / 2, 2 * half, depth, CONCRETE, 0)
    drawing.line(pen(-half, 0), pen(half, 0), weight=0.8)
    if link:
        pen.box(0, cover + link / 2, 2 * half, link, LINK, 0)
    pen.bar(-half / 3, cover + link + first.d / 2, first.d)
    pen.groove(0, d / 2 if beam.nsm_position == "side" else beam.c_nsm)

    def upright(x: float, height: float, text: str, beyond: bool) -> None:
        ends = sorted(pen(0, y)[1] for y in (0, height))
        drawing.dimension((x, ends[0]), (x, ends[1]), text, beyond)

    upright(11, cover, f"cover {number(cover)}", False)
    upright(55, d, number(d), True)
    drawing.line(pen(w / 2, d), (55, pen(0, d)[1]), weight=0.2, dashed=True)
    level = pen(0, 0)[1] + (-3 if pen.hogging else 5.5)
    drawing.dimension((pen(-w / 2, 0)[0], level), (pen(w / 2, 0)[0], level), number(w))
    side = (
        f"; centred {number(beam.c_nsm)} up the side"
        if beam.nsm_position == "side"
        else f"; centre {number(beam.c_nsm)} deep"
    )
    if beam.nsm_position == "side":
        pitch = f", at {number(side_pitch(beam))} centres" if beam.n_nsm > 2 else ""
        drawing.text((33, 4.5), f"The side face, drawn downwards{pitch}", colour=LINK)
    drawing.text((33, 51.8), f"Groove {number(w)} × {number(d)}{side}", colour=FRP)
    return drawing


def strain_drawing(filled: Filled, beam: Beam) -> Drawing:
    """With the compression face upwards, whichever way up the member is."""
    found = findings(filled.template.calculation).strains
    assert found
    figures = found.x, found.concrete, found.steel, found.frp[0] if found.frp else 0.0
    x, eps_c, eps_s, eps_f = (float(filled.value(each)) for each in figures)
    drawing, top, scale, axis = Drawing(150, 36), 5.0, 27 / beam.h, 72.0
    per_strain = min(44 / (eps_c * (beam.h - x) / x), 22 / eps_c)

    def said(strain: float) -> str:
        return f"{strain:.5f}" if filled.template.code == "ACI" else f"{1e3 * strain:.2f} ‰"

    def at(depth: float) -> Point:
        return axis + eps_c * (x - depth) / x * per_strain, top + depth * scale

    drawing.line((axis, top), at(0), at(x), fill="#C9D8EA", weight=0.5)
    drawing.line(at(x), at(beam.h), (axis, at(beam.h)[1]), fill="#FFFFFF", weight=0.5)
    drawing.text((at(0)[0] + 2, top), f"concrete {said(eps_c)}", "left")
    d = beam.h - beam.c_steel
    levels = [(d, f"steel {said(eps_s)}", INK)]
    if beam.has_nsm:
        before = eps_c * (beam.h - beam.c_nsm - x) / x - eps_f
        levels.append((beam.h - beam.c_nsm, f"FRP {said(eps_f)}, after {said(before)} at installation", FRP))
    levels.sort()
    for index, (depth, text, colour) in enumerate(levels):
        y = at(depth)[1]
        drawing.line(at(depth), (axis, y), colour=colour, weight=1.2)
        drawing.text(
            (axis + 2, min(y, at(levels[-1][0])[1] - 3.3) if index < len(levels) - 1 else y),
            text,
            "left",
            colour=colour,
        )
    drawing.line((22, at(x)[1]), (axis + 8, at(x)[1]), weight=0.3, dashed=True)
    drawing.dimension((22, top), (22, at(x)[1]), "")
    axis_name = "c" if filled.template.code == "ACI" else "x"
    drawing.text((19.5, (top + at(x)[1]) / 2), f"{axis_name} = {filled.measures.text(x)}", "right")
    caption = "Strains at failure" + (", drawn with the soffit at the top" if beam.nsm_position == "top" else "")
    drawing.text((22, top - 3.6), caption, "left", colour=LINK)
    return drawing
