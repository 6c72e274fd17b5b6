"""A member's loads: those of its row, its own weight, and its table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from ...algebra.symbolic import given, otherwise
from ...mechanics.beam import own_weight
from ...model.basis import Basis
from ...model.beam import NONE, Beam
from ...model.loads import LineLoad, Loading, LoadKind, PointLoad, Supports
from ..beam_rules import ROUNDING
from ..cells import as_text
from ..fields.tables import LOADS
from ..lost_loads import refuse_uncovered
from ..reader import Reader
from ..units import LINE_LOAD, is_spread, unit_kind
from ..unread import NOT_COVERED
from .cells import TableReader, rows_of

_KINDS: tuple[LoadKind, ...] = ("permanent", "dead", "live")
_LIGHTEST = 0.8  # of its own weight, for a member whose permanent loads are said to hold that


def _of_the_row(reader: Reader, beam: Beam, basis: Basis, supports: Supports) -> Iterator[LineLoad | PointLoad]:
    length, values = supports.length, reader.values
    if beam.add_self_weight == "yes":
        yield LineLoad("permanent", w := float(own_weight(beam)), w, 0.0, length, "self-weight")
    for kind in (*_KINDS, "snow"):
        if w := float(values.get(f"w_{kind}", 0)):
            yield LineLoad(cast(LoadKind, kind), w, w, 0.0, length, f"w_{kind}")
    for kind, total in zip(_KINDS, (beam.permanent_load, basis.dead_load, basis.live_load), strict=True):
        name = f"{kind}_load"
        if not otherwise(total, 0.0):
            continue
        if len(supports.spans) > 1:
            reader.refuse(name, f"is a total, and there are several spans; give w_{kind} in kN/m")
        elif kind != "live" or beam.loading == "uniform":
            yield LineLoad(kind, total / length, total / length, 0.0, length, name)
        elif given(beam.shear_span) and supports.held == range(2) and beam.shear_span <= length / 2:
            yield from (PointLoad(kind, total / 2, at, name) for at in (beam.shear_span, length - beam.shear_span))
        else:
            reader.refuse(
                name, 'needs loading "uniform", or a shear_span within half a span; or put it in a Loads table'
            )
    for point in (point for point in basis.points if point.is_loaded and given(point.at)):
        if point.at > length + ROUNDING:
            reader.refuse(f"{point.name}_at", f"is outside the member, which runs from 0 to {length:g} mm")
        at = min(point.at, length)
        at = length - at if beam.member_type == "cantilever" and supports.left == "free" else at
        forces = zip(_KINDS, point.forces, strict=True)
        yield from (PointLoad(kind, P, at, f"{point.name}_{kind}") for kind, P in forces if otherwise(P, 0.0))


def _unit(row: TableReader, name: str) -> str:
    return row.entries[name].own_unit or row.entries[name].unit


def _is_per_width(row: TableReader, name: str) -> bool:
    """A line load by area, or a point load by length."""
    unit = _unit(row, name)
    return is_spread(unit) and (unit_kind(unit) == LINE_LOAD) == (name == "P")


def _sized(row: TableReader, name: str, strip: float) -> float:
    """A load in N and mm. One that is per width acts on the row's `width`, or else on a slab's `strip`."""
    field, unit, width = LOADS.by_name[name], _unit(row, name), row.number("width", strip)
    per_width = _is_per_width(row, name)
    if row.has("width") and not per_width and (unit or name == "P"):
        per = "kN/m" if name == "P" else "kN/m²"
        row.refuse(
            "width", f"is given, but {name} is in {unit or field.unit}; write {name} in {per}, or leave width blank"
        )
    elif per_width and not given(width) and not row.has("width"):
        row.refuse("width", f"is needed, as {name} is in {unit} and the member is no slab strip")
    per_width = per_width or (row.has("width") and not unit and name != "P")
    field = replace(field, low=-field.high, unit=("kN/m" if name == "P" else "kN/m²") if per_width else field.unit)
    row.read([field])
    if (size := row.number(name)) < 0:
        row.refuse(name, "acts upwards, which these checks do not cover; loads act downwards")
    return size * (width / 1000 if per_width else 1) * (1000 if name == "P" else 1)


def _of_a_table_row(row: TableReader, strip: float) -> Iterator[LineLoad | PointLoad]:
    if row.has("kind") and (word := NOT_COVERED.search(as_text(row.entries["kind"].cell))):
        row.refuse("kind", f"is {word[0].lower()}, which these checks do not cover")
    row.read(field for field in LOADS.fields if field.name not in ("w", "w_end", "P"))
    row.need("kind")
    sizes = {name: _sized(row, name, strip) for name in ("w", "w_end", "P") if row.has(name)}
    kind, name = cast(LoadKind, row.values.get("kind")), str(row.values.get("name", row.row.place))
    if not sizes or "w_end" in sizes:
        row.need("w")
    if (
        row.has("w")
        and row.has("w_end")
        and not row.has("width")
        and all(map(row.values.get, ("w", "w_end")))
        and _is_per_width(row, "w") != _is_per_width(row, "w_end")
    ):
        row.refuse("w_end", "and w must both be by area, or both by length; give each its unit")
    if sizes.get("P"):
        row.need("at")
        row.doubt_metres("at")
        yield PointLoad(kind, sizes["P"], row.place("at"), name)
    elif "w" in sizes:
        row.forbid("is the place of a point load P; a line load has from and to", "at")
    if sizes.get("w") or sizes.get("w_end"):
        start, end = row.stretch()
        w = sizes.get("w", NONE)
        yield LineLoad(kind, w, sizes.get("w_end", w), otherwise(start, 0.0), otherwise(end, row.length), name)
    elif sizes.get("P"):
        row.forbid("is for a line load w; a point load has at", "from", "to")


def read_loading(reader: Reader, beam: Beam, basis: Basis, supports: Supports, is_slab: bool) -> Loading:
    loads = list(_of_the_row(reader, beam, basis, supports))
    for row in rows_of(reader, LOADS, supports.length):
        loads += _of_a_table_row(row, beam.b if is_slab else NONE)
    refuse_uncovered(reader)
    lines = tuple(load for load in loads if isinstance(load, LineLoad))
    dead = sum((each.w + each.w_end) / 2 * (each.end - each.start) for each in lines if each.kind in _KINDS[:2])
    if dead < _LIGHTEST * own_weight(beam) * supports.length:
        reader.warnings.append(
            "The self-weight is not added, and the permanent and dead loads are less than the member weighs"
        )
    return Loading(
        lines,
        tuple(load for load in loads if isinstance(load, PointLoad)),
        patterned=reader.values.get("load_patterns") != "none",
        redistribution=float(reader.values.get("redistribution", 0)) / 100,
    )
