"""A member's bars and links: those of its tables, or else of its row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from ...algebra.phrases import Phrase, mm
from ...algebra.symbolic import given, otherwise
from ...model.basis import Basis
from ...model.beam import NONE, Beam
from ...model.loads import Supports
from ...model.member import BarRow, Face, LinkZone
from ..beam_rules import ROUNDING
from ..fields.tables import BARS, LINKS
from ..reader import Reader
from ..rows.bars import second_layer
from .cells import TableReader, refuse_overlaps, rows_of


def read_links(reader: Reader, basis: Basis, supports: Supports) -> tuple[LinkZone, ...]:
    zones = []
    for row in rows_of(reader, LINKS, supports.length):
        row.write_out_bars()
        row.read(LINKS.fields)
        row.need("spacing", *(() if given(basis.d_link) else ("diameter",)))
        start, end = row.stretch()
        sizes = row.number("diameter", basis.d_link), row.number("spacing"), row.number("legs", basis.n_legs)
        if not row.wrong:
            zones.append((LinkZone(*sizes, otherwise(start, 0.0), otherwise(end, row.length), row.row.place), row))
    refuse_overlaps(((zone.start, zone.end, row) for zone, row in zones), "links")
    return tuple(zone for zone, _ in zones)


def _centre(beam: Beam, face: Face, diameter: float, link: float) -> float:
    """From a face to its bars, where a table does not say."""
    typed = otherwise(beam.c_top, beam.c_steel) if face == "top" else beam.c_steel
    return float(otherwise(typed, beam.clear_cover + link + diameter / 2))


def _room(beam: Beam, face: Face) -> float:
    width = otherwise(beam.flange_b, beam.b) if face == "top" else beam.b
    return float(width - (0 if beam.b >= 2 * beam.h else 2 * beam.clear_cover))


def _width_taken(bars: BarRow, rows: Sequence[BarRow]) -> float:
    """By the counted bars of its layer, where it starts."""
    x = otherwise(bars.start, 0.0)
    layer = (each for each in rows if each.face == bars.face and abs(each.c - bars.c) < bars.diameter)
    return float(sum(otherwise(each.n, 0.0) * each.diameter for each in layer if not (each.start > x or each.end <= x)))


def _check(row: TableReader, bars: BarRow, beam: Beam, link: float) -> None:
    width = _room(beam, bars.face)
    if bars.c >= beam.h / 2:
        row.refuse("c", "must be less than half the depth h: it is measured from the bars' own face")
    elif bars.c - bars.diameter / 2 - link + ROUNDING < beam.clear_cover:
        row.refuse("c", "leaves less than clear_cover outside the bars and links: it is measured to the bars' centre")
    if bars.n * bars.diameter >= width:
        row.refuse("n", "that many bars do not fit in one layer")
    if bars.spacing <= bars.diameter:
        row.refuse("spacing", "is less than the bars' diameter")
    if (bars.n - 1) * row.number("spacing") >= width:
        row.refuse("spacing", "does not leave room for n bars; give one of the two")


def _of_a_table_row(row: TableReader, beam: Beam, link: float) -> Iterator[BarRow]:
    row.write_out_bars(most=2)
    row.read(BARS.fields)
    row.need("face", "diameter", *(() if row.has("spacing") else ("n",)))
    start, end = row.stretch()
    if row.wrong:
        return
    face, diameter, reader = cast(Face, row.values["face"]), row.number("diameter"), row.reader
    c = row.number("c", _centre(beam, face, diameter, link))
    loss = row.number("loss", float(reader.values.get("steel_loss", 0))) / 100
    spacing = NONE if row.has("n") else row.number("spacing")
    layers = [BarRow(face, diameter, c, row.number("n"), spacing, start, end, loss, row.row.place)]
    for second in row.written[1:]:
        further = second_layer(c, diameter, second.diameter)
        layers.append(replace(layers[0], diameter=second.diameter, c=further, n=float(second.count or 0)))
        reader.notes.append(
            Phrase(f"The second bars of {row.row.place} are taken as a layer further in, at c = ", mm(further))
        )
    if any(bars.mark == "R" for bars in row.written) and "bar_surface" not in reader.values:
        reader.values["bar_surface"] = "plain"
        reader.notes.append("R bars are plain, so all the bars are taken as plain")
    for bars in layers:
        _check(row, bars, beam, link)
        yield bars


def _of_the_row(beam: Beam, link: float, loss: float, hogs: bool) -> Iterator[BarRow]:
    """In a member that `hogs` as well as sags, the bars of both faces are tension bars, and lose steel."""
    tension, other = cast(tuple[Face, Face], ("top", "bottom") if beam.nsm_position == "top" else ("bottom", "top"))
    c = otherwise(beam.c_steel, beam.clear_cover + link + beam.d_steel / 2)
    spacing = NONE if given(beam.n_steel) else beam.s_steel
    yield BarRow(tension, beam.d_steel, c, beam.n_steel, spacing, loss=loss, row="the row's tension bars")
    if otherwise(beam.n_steel2, 0.0):
        yield BarRow(tension, beam.d_steel2, beam.c_steel2, beam.n_steel2, loss=loss, row="the row's second bars")
    if otherwise(beam.n_top, 0.0):
        yield BarRow(
            other, beam.d_top, otherwise(beam.c_top, c), beam.n_top, loss=loss if hogs else 0.0, row="the row's n_top"
        )


def read_bars(reader: Reader, beam: Beam, supports: Supports, zones: Sequence[LinkZone]) -> tuple[BarRow, ...]:
    link = otherwise(beam.d_link, max((zone.diameter for zone in zones), default=0.0))
    if not reader.has_table(BARS):
        hogs = len(supports.spans) > 1 or supports.redundancy > 0
        return tuple(_of_the_row(beam, link, float(reader.values.get("steel_loss", 0)) / 100, hogs))
    rows = tuple(bars for row in rows_of(reader, BARS, supports.length) for bars in _of_a_table_row(row, beam, link))
    if crowded := next((bars for bars in rows if _width_taken(bars, rows) >= _room(beam, bars.face)), None):
        reader.warnings.append(
            f"The bars of {crowded.row} do not fit in one layer with the others there; give each layer its c"
        )
    return rows
