"""Finds the NSM layouts that pass every check of a member's basis, by count or by spacing."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..algebra.phrases import Phrase, Quantity
from ..algebra.symbolic import given, solve
from ..design.codes.aci.flexure import COMBINATIONS
from ..design.codes.nsm import grooves
from ..design.outcomes import governing
from ..design.single.actions import Actions
from ..errors import InputError, MissingInput
from ..inputs.beams import Reading, refusal, typed_beam
from ..inputs.cells import Cell, Grid, is_blank
from ..inputs.designs import LIVE, basis_of, read_design
from ..inputs.fields import ALL_FIELDS
from ..inputs.labels import match_labels
from ..inputs.ranges import as_cells
from ..inputs.reader import Reader
from ..inputs.record import Entry, Record, read_values, row_record, scaled
from ..mechanics.beam import NONE
from ..mechanics.cracking import nsm_area
from .check import Checked, check, is_loaded
from .quantities import METRE, quantities

SIZE_FIELDS = ("nsm_type", "d_nsm", "t_nsm", "h_nsm", "groove_width", "groove_depth", "Ef", "ffu")
SIZES: list[list[Any]] = [
    list(SIZE_FIELDS),
    *(["bar", d, None, None, None, None, None, None] for d in (6, 8, 10, 12, 16)),
    *(["strip", None, t, h, None, None, None, None] for t, h in ((1.4, 10), (1.4, 20), (2, 16), (2.5, 15), (3, 10))),
]
HEADER: list[Cell] = [
    "layout",
    "area [mm²]",
    *(ALL_FIELDS[name].header for name in ("groove_width", "groove_depth", "c_nsm")),
    "M_Rd [kN·m]",
    "utilisation",
    "by",
    ALL_FIELDS["s_nsm"].header,
    "furthest end [mm]",
    "groove length [m]",
]
PLAIN_COLUMNS, CODE_COLUMNS = 8, 10
"""Those of NSM_SIZE without a design_code and with one. Its table keeps the width that workbooks have left for it."""

MOST_PIECES, MOST_SIZES = 40, 100
SPACINGS = (400, 350, 300, 250, 200, 175, 150, 125, 100, 75, 50)
US_SPACINGS = tuple(25.4 * inches for inches in (15, 12, 10, 9, 8, 6, 5, 4, 3, 2))
OF_ONE_LAYOUT = (*SIZE_FIELDS[:6], "n_nsm", "s_nsm", "A_nsm", "nsm_c2")
OF_THE_FIT = ("n_nsm", "s_nsm", "groove_depth", "c_nsm")
_NO_FIT = "Fit of the grooves"


@dataclass(frozen=True)
class Layout:
    """`failed` has what would mend each check that it fails, by title. `row` is its line under `HEADER`."""

    area: float
    failed: Mapping[str, str]
    row: list[Cell] = field(default_factory=list)
    inputs: Mapping[str, float | str] = field(default_factory=dict)
    last: bool = False


def _read_sizes(sizes: object) -> Iterator[dict[str, float | str]]:
    cells = as_cells("sizes", sizes)
    if cells.ndim != 2 or len(cells) < 2:
        raise InputError("sizes", f"must be a header row ({', '.join(SIZE_FIELDS)}) and a row for each size")
    header, *rows = cells.tolist()
    columns = match_labels(header)
    filled = [(number, row) for number, row in enumerate(rows, 1) if not all(map(is_blank, row))]
    if not 0 < len(filled) <= MOST_SIZES:
        raise InputError("sizes", f"must list from 1 to {MOST_SIZES} sizes")
    for number, row in filled:
        record = row_record(columns, row, [f"size {number}"] * len(row))
        size = read_values(record, (ALL_FIELDS[name] for name in SIZE_FIELDS))
        strip = size.setdefault("nsm_type", "bar" if "d_nsm" in size else "strip") == "strip"
        for name in ("t_nsm", "h_nsm") if strip else ("d_nsm",):
            if name not in size or size["nsm_type"] == "none":
                raise InputError(name, "is needed, but is blank or missing", f"size {number}")
        d, t, h = (size.get(name, NONE) for name in ("d_nsm", "t_nsm", "h_nsm"))
        size.setdefault("groove_width", float(math.ceil(grooves.least_groove_width(strip, t, d) - 1e-9)))
        size.setdefault("groove_depth", float(math.ceil(grooves.least_groove_depth(strip, h, d) - 1e-9)))
        yield size


def _carrying(record: Record, bare: Reading, M_Ed: float) -> Record:
    """The record with its live loads scaled so that the design moment is M_Ed (kN·m). Without any, it gains one."""
    values = {name: value for name, value in bare.values.items() if name != "M_Ed"}
    live = {name: float(values[name]) for name in LIVE if values.get(name)}
    live = live or {"M_live" if bare.beam.member_type == "section" else "live_load": 1.0}

    def moment(share: float) -> float:
        inputs = scaled(values | {name: share * load for name, load in live.items()}, ALL_FIELDS)
        basis = basis_of(inputs)
        combinations = COMBINATIONS if basis.design_code == "ACI" else [(basis.gamma_G, basis.gamma_Q)]
        return float(Actions(typed_beam(inputs), basis, combinations).M_Ed) / 1e6

    if M_Ed < moment(0.0):
        raise InputError("M_Ed", f"is less than the factored moment of the dead loads alone, {moment(0.0):.4g} kN·m")
    most = 1.0
    while moment(most) < M_Ed:
        most *= 2
    share = solve(lambda share: moment(share) - M_Ed, 0.0, most)
    loads = {name: Entry(share * load) for name, load in live.items()}
    return {**record, **loads, "M_Ed": Entry(None), "loading": Entry(bare.beam.loading)}


def _name(checked: Checked, size: Mapping[str, float | str]) -> str:
    values, beam = checked.reading.values, checked.reading.beam
    kind = beam.nsm_type + ("s" if values.get("n_nsm") != 1 and not beam.has_steel_nsm else "")
    name = Phrase(f"{values['n_nsm']:g} {kind} " if "n_nsm" in values else f"{kind} ", beam.nsm_size)
    if "n_nsm" not in values:
        name = Phrase(name, " at ", Quantity(float(values["s_nsm"]), "mm", bare=True))
    return Phrase(name, ", Ef ", Quantity(beam.Ef, "MPa", bare=True)) if "Ef" in size else name


def _with_coefficient(inputs: Mapping[str, float | str], checked: Checked) -> dict[str, float | str]:
    """A template cannot find it from the prism, so a layout that needs one brings it along."""
    return {**inputs, **{name: value for name, value in checked.reading.values.items() if name == "nsm_c2"}}


def _layout(record: Record, inputs: Mapping[str, float | str]) -> Layout:
    try:
        checked = check({**record, **{name: Entry(value) for name, value in inputs.items()}})
    except InputError as error:
        if error.field not in OF_THE_FIT or isinstance(error.errors[0], MissingInput):
            raise
        return Layout(math.inf, {_NO_FIT: ""}, last=True)
    found, beam = checked.found, checked.reading.beam
    area = float(beam.n_nsm * nsm_area(beam)) if beam.has_nsm else 0.0
    if checked.failures:
        failed = {each.check.title: checked.mend(each) for each in checked.failures}
        return Layout(area, failed, last=any(each.check.declared.hopeless for each in checked.failures))
    worst = governing(checked.outcomes)
    capacity: list[Cell] = [float(found.capacity) / 1e6, worst.utilisation, worst.check.title]
    if not beam.has_nsm:
        return Layout(area, {}, ["none: bare beam", area, "", "", "", *capacity, "", "", 0.0])
    figures = map(float, (area, beam.groove_width, beam.groove_depth, beam.c_nsm))
    spaced = beam.nsm_position != "side" and (beam.n_nsm > 1 or "s_nsm" in inputs)
    furthest = "" if found.furthest is None else found.furthest
    more: list[Cell] = [
        float(found.grooves.s) if spaced and found.grooves else "",
        "" if isinstance(furthest, str) else math.floor(furthest + 1e-6),
        quantities(checked.member, checked.reading.values.get("print_units") == "US").groove / METRE
        if checked.has_length
        else "",
    ]
    return Layout(area, {}, [_name(checked, inputs), *figures, *capacity, *more], _with_coefficient(inputs, checked))


def amounts(reader: Reader, bare: Reading, size: Mapping[str, float | str]) -> list[dict[str, float]]:
    """Rising. A slab is sized by spacing, and so is a wide face whose NSM is given by its spacing alone."""
    if reader.values.get("nsm_position") == "side":
        return [{"n_nsm": n} for n in (2, 4, 6)]
    in_inches = bare.values.get("print_units") == "US"
    wide = bare.beam.b >= 2 * bare.beam.h or bare.beam.b_t > bare.beam.b
    if "n_steel" not in bare.values or (wide and reader.is_filled("s_nsm") and not reader.is_filled("n_nsm")):
        return [{"s_nsm": s} for s in (US_SPACINGS if in_inches else SPACINGS) if s <= 3 * bare.beam.h]
    if not reader.code:
        return [{"n_nsm": n} for n in range(1, MOST_PIECES + 1)]
    # Under a code a spacing is one that can be set out: whole millimetres, or eighths of an inch.
    width, depth, step = float(size["groove_width"]), float(size["groove_depth"]), 3.175 if in_inches else 1.0
    widest = {
        n: grooves.even_spacing(n, bare.beam.b_t, width, grooves.least_edge(depth)) for n in range(2, MOST_PIECES + 1)
    }
    spacings = {n: round(step * math.floor(s / step + 1e-9), 6) for n, s in widest.items()}
    return [{"n_nsm": 1}, *({"n_nsm": n, "s_nsm": s} for n, s in spacings.items() if s > max(width, 5))]


def _layouts(reader: Reader, record: Record, bare: Reading, sizes: object) -> Iterator[Layout]:
    for size in _read_sizes(sizes):
        own_material = ("efu", "fibre") if "Ef" in size else ()
        candidate = {name: entry for name, entry in record.items() if name not in (*OF_ONE_LAYOUT, *own_material)}
        if reader.values.get("nsm_position") != "side":
            size["c_nsm"] = float(size["groove_depth"]) / 2
        for index, amount in enumerate(amounts(reader, bare, size)):
            layout = _layout(candidate, size | amount)
            if _NO_FIT not in layout.failed or not index:
                yield layout
            if layout.last:
                break


@dataclass(frozen=True)
class Sizing:
    """The layouts that pass, lightest first; or else `lines` that say what stops them all."""

    passing: list[Layout]
    lines: list[str]
    columns: int
    notes: tuple[str, ...]

    def table(self) -> Grid:
        rows = [HEADER, *(layout.row for layout in self.passing)]
        return [row[: self.columns] for row in rows] if self.passing else [[line] for line in self.lines]


def _stoppers(layouts: list[Layout]) -> list[str]:
    fitting = [layout for layout in layouts if _NO_FIT not in layout.failed] or layouts
    counts = Counter(title for layout in fitting for title in sorted(layout.failed)).most_common()
    stoppers = [title for title, count in counts if count == len(fitting)]
    verdict = f"Stopped by: {'; '.join(stoppers)}" if stoppers else "No one check stops them all"
    lines = [f"No layout passes. {verdict}."]
    for title, count in counts:
        mend = fitting[0].failed[title] if title in stoppers else ""
        lines.append(f"{title} fails {count} of {len(fitting)}" + (f": {mend}." if mend else "."))
    return lines


def size(record: Record, M_Ed: float = NONE, sizes: object = None) -> Sizing:
    """Under a code, NSM with no `nsm_end` is taken to run to the support, and its furthest end then tells the rest."""
    reader = Reader(record)
    reader.read("eb_plies", "nsm_position")
    if reader.values.get("eb_plies"):
        raise refusal(record, "eb_plies", "the design checks do not cover a bonded sheet")
    if reader.code and ("nsm_end" not in record or is_blank(record["nsm_end"].cell)):
        reader.read("support_width")
        record = {**record, "nsm_end": Entry(float(reader.values.get("support_width", 0.0)) / 2)}
    bare = read_design({**record, "nsm_type": Entry("none")}, ("M_live",) if given(M_Ed) else ())
    if given(M_Ed):
        record = _carrying(record, bare, M_Ed)
    elif not is_loaded(bare.values):
        raise refusal(record, "live_load", "is needed, unless the design moment M_Ed is given")
    layouts = list(_layouts(reader, record, bare, SIZES if sizes is None else sizes))
    every = [_layout(record, {"nsm_type": "none"}), *layouts]
    passing = sorted((layout for layout in every if not layout.failed), key=lambda layout: layout.area)
    columns = CODE_COLUMNS if "design_code" in bare.values else PLAIN_COLUMNS
    return Sizing(passing, [] if passing else _stoppers(layouts), columns, bare.notes)
