"""A member's runs of NSM: those of its table, or else its row's in every span."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import cast

from ...algebra.phrases import Phrase
from ...algebra.symbolic import Condition, given, otherwise
from ...design.codes.nsm.frp import likely_fibre
from ...mechanics.beam import arranged
from ...model.basis import Basis, Fibres
from ...model.beam import NONE, Beam, Product
from ...model.loads import Supports
from ...model.member import Position, Run
from ..beam_rules import ROUNDING, nsm_rules, product_needs
from ..cells import Absent
from ..design_rules import fibre_rules
from ..fields import ALL_FIELDS
from ..fields.tables import NSM, OF_A_RUN
from ..reader import MISSING, Reader
from ..record import scaled
from ..route import has
from ..usual_grooves import GROOVE_FIELDS, lacking_grooves, said_of_grooves
from .cells import TableReader, refuse_overlaps, rows_of

_COLUMNS = {"n_nsm": "n", "s_nsm": "spacing", "nsm_position": "position"}
PLACING = ("n_nsm", "s_nsm", "nsm_end")
_SIZES = ("nsm_type", "d_nsm", "t_nsm", "h_nsm")
# What the row says of its own product, and the fields by which a run shows that it has another.
_OWN_TO = {
    "price": (*_SIZES, "product"),
    **dict.fromkeys(("A_nsm", "product"), _SIZES),
    "nsm_c2": (*_SIZES, "Ef", "groove_width", "groove_depth"),
    **dict.fromkeys(("efu", "fibre"), ("Ef", "ffu")),
}


def has_own_nsm(reader: Reader) -> bool:
    """Whether the row places NSM itself. Otherwise its NSM fields only describe a product."""
    return not reader.has_table(NSM) and any(map(reader.is_filled, PLACING))


def _support_entered(start: float, end: float, supports: Supports) -> float | None:
    half = supports.width / 2 - ROUNDING
    return next((x for x in supports.centres if start < x + half and end > x - half), None)


def _need_its_material(row: TableReader, common: Mapping[str, object], own: Mapping[str, object]) -> None:
    """A run of another fibre must not take the row's modulus or strength."""
    fibre = common.get("fibre") or ("Ef" in common and likely_fibre(Product(Ef=common["Ef"])))
    other = own.get("fibre") or ("Ef" in own and likely_fibre(Product(Ef=own["Ef"])))
    for name in ("Ef", "ffu") if fibre and other and fibre != other else ():
        if name not in own:
            row.refuse(name, Absent(f"is needed in this table, since this run is {other} and the row's NSM is {fibre}"))


def _inputs(row: TableReader) -> dict[str, float | str]:
    """The row's NSM fields, with those that this run gives for itself."""
    common = {field.name: row.reader.values[field.name] for field in OF_A_RUN if field.name in row.reader.values}
    own = {field.name: row.values[field.name] for field in OF_A_RUN if field.name in row.values}
    _need_its_material(row, common, own)
    for name, signs in _OWN_TO.items():
        if any(sign in own and sign in common and own[sign] != common[sign] for sign in signs):
            common.pop(name, None)
    inputs = {
        name: value for name, value in common.items() if name not in GROOVE_FIELDS or has(row.reader.record, name)
    } | own
    place = {"nsm_position": row.values.get("position", ""), "print_units": row.reader.values.get("print_units", "")}
    inputs |= (usual := lacking_grooves(inputs | place))
    if any(size != common.get(name) for name, size in usual.items()):
        row.reader.notes.append(Phrase(said_of_grooves(usual), f" ({row.row.place})"))
    for name in ("d_nsm", "nsm_bond") if inputs.get("nsm_type") == "strip" else ("t_nsm", "h_nsm"):
        if inputs.pop(name, None) and name in own and inputs.get("nsm_type", "none") != "none":
            row.refuse(name, f"is given, but the nsm_type of this run is {inputs['nsm_type']}")
    return inputs


def _need_product(row: TableReader, beam: Beam, position: Position) -> None:
    """What neither the run nor the row gives is asked of the row, once for all its runs."""
    needs = product_needs(beam) | {"c_nsm": position != "web"} if beam.has_nsm else {"nsm_type": True}
    for name, needed in needs.items():
        value = getattr(beam, name)
        if needed and (value == "none" or not given(value)) and not row.has(name):
            row.reader.refuse(name, Absent(MISSING))
            row.wrong = True
    if beam.has_steel_nsm and row.has("nsm_type"):
        row.refuse("nsm_type", "the design codes here cover FRP, not NSM steel")
    if position == "side" and row.reader.values.get("nsm_position") != "side" and not row.has("c_nsm"):
        row.refuse("c_nsm", "is needed in this table for side grooves: it is their height above the soffit")


def _rules(beam: Beam, basis: Basis, run: Run) -> Iterator[Condition]:
    """The rules of a section that has this run."""
    if run.position == "web":
        yield Condition(run.product.nsm_type == "strip", "position", "is web, which takes strips and not bars")
        carbon = otherwise(run.fibres.fibre, likely_fibre(beam)) == "carbon"
        yield Condition(carbon, "position", "is web, which takes carbon fibre only")
        clear = run.spacing * math.sin(math.radians(run.angle)) > beam.groove_width
        yield Condition(clear, "spacing", "leaves no concrete between the grooves")
        yield Condition(2 * beam.groove_depth < beam.b, "groove_depth", "the grooves of the two sides meet")
        beam = beam.but(nsm_position="soffit", n_nsm=1.0, s_nsm=NONE, c_nsm=beam.groove_depth - 1e-6)
    else:
        beam = beam.but(nsm_position=run.position, n_nsm=run.n, s_nsm=run.spacing)
    yield from nsm_rules(arranged(beam))
    yield from fibre_rules(beam, basis.but(efu=run.fibres.efu))


def _place(
    row: TableReader, position: Position, supports: Supports, inputs: Mapping[str, object]
) -> tuple[float, float]:
    behind = [math.inf if position == "top" and end == "fixed" else 0.0 for end in (supports.left, supports.right)]
    start, end = row.stretch(-behind[0], supports.length + behind[1])
    if row.wrong:
        return start, end
    if end <= 0 or start >= supports.length:
        row.refuse("from", "leaves the whole run outside the member")
    elif (start < 0 or end > supports.length) and "M_end" not in inputs:
        row.refuse("M_end", Absent("is needed for a run that passes a fixed end: the design moment where it stops"))
    elif position != "top" and (centre := _support_entered(start, end, supports)) is not None:
        cause = f"takes {position} NSM into the support at {centre:g} mm; stop it at the support's face"
        row.refuse("from" if abs(start - centre) < abs(end - centre) else "to", cause)
    return start, end


def _of_a_table_row(row: TableReader, typed: Beam, basis: Basis, supports: Supports) -> Run | None:
    row.write_out_bars()
    row.read(NSM.fields)
    position = cast(Position, row.values.get("position"))
    by_spacing = row.has("spacing") and position != "side"
    row.need("position", "from", "to", *(("spacing", "angle") if position == "web" else () if by_spacing else ("n",)))
    if position == "web":
        row.forbid("is not for web strips, which from, to and spacing count; leave it blank", "n")
    elif position:
        row.forbid("is for web strips only; leave it blank", "angle")
    inputs = _inputs(row)
    start, end = _place(row, position, supports, inputs)
    sized = scaled(inputs, ALL_FIELDS)
    product = Product(**{name: value for name, value in sized.items() if hasattr(Product, name)})
    fibres = Fibres(**{name: value for name, value in sized.items() if hasattr(Fibres, name)})
    beam = typed.but(**vars(product))
    _need_product(row, beam, position)
    if row.wrong or any(field.name in row.reader.errors for field in OF_A_RUN):
        return None
    if position == "side" and row.has("spacing"):
        row.reader.notes.append(f"No part of side grooves, so not used: spacing ({row.row.place})")
    spacing = NONE if position == "side" else row.number("spacing")
    M_end = sized["M_end"] if start < 0 or end > supports.length else NONE
    run = Run(
        position, product, fibres, start, end, row.number("n"), spacing, row.number("angle"), M_end, row.row.place
    )
    if given(beam.b) and given(beam.h):
        row.hold_to(_rules(beam, basis, run), _COLUMNS if row.has("n") else _COLUMNS | {"n_nsm": "spacing"})
    return run


def _of_the_row(reader: Reader, beam: Beam, basis: Basis, supports: Supports) -> Iterator[Run]:
    spacing = NONE if beam.nsm_position == "side" else beam.s_nsm

    def run(start: float, end: float, M_end: float = NONE) -> Run:
        product, fibres = Product.among(beam), Fibres.among(basis)
        return Run(
            beam.nsm_position, product, fibres, start, end, beam.n_nsm, spacing, M_end=M_end, row="the row's NSM"
        )

    if beam.nsm_position == "top":
        reader.need(dict.fromkeys(("nsm_length", "M_end"), True))
        ends = (-basis.nsm_length, supports.length - beam.nsm_end)
        runs = [
            run(
                *(ends if supports.left == "fixed" else (beam.nsm_end, supports.length + basis.nsm_length)), basis.M_end
            )
        ]
    else:
        spans = [at for at in range(len(supports.spans)) if not supports.is_overhang(at)]
        runs = [run(supports.nodes[at] + beam.nsm_end, supports.nodes[at + 1] - beam.nsm_end) for at in spans]
        if len(spans) < len(supports.spans):
            reader.notes.append("The row's NSM is not put on an overhang, which does not sag")
        if beam.nsm_end < supports.width / 2 - ROUNDING:
            reader.refuse("nsm_end", "takes the NSM into the supports: it is from their centres")
    if any(each.end <= max(each.start, 0) or each.start >= supports.length for each in runs):
        reader.refuse("nsm_end", "leaves the NSM no length in a span")
    if runs and not reader.errors:
        reader.hold_to(_rules(beam, basis, runs[0]))
    yield from runs


def _name_the_overruled(reader: Reader, rows: Sequence[TableReader]) -> None:
    """The row's NSM fields that every run gives otherwise. A user who changes them expects the result to follow."""
    typed = [field.name for field in OF_A_RUN if field.name in reader.values and has(reader.record, field.name)]
    idle = [
        name
        for name in typed
        if rows and all(row.values.get(name, reader.values[name]) != reader.values[name] for row in rows)
    ]
    if set(idle) & {*_SIZES, "Ef", "ffu"} and set(typed) & {"d_nsm", "t_nsm"}:
        reader.warnings.append(f"Every run of the NSM table overrules the member's own {', '.join(idle)}")
    else:
        reader.pass_over("Given otherwise for each run", idle)
    for name in idle:
        del reader.values[name]


def read_runs(reader: Reader, beam: Beam, basis: Basis, supports: Supports, spaced: bool) -> tuple[Run, ...]:
    """`spaced` is whether the member's outline and bars are those of a slab strip."""
    if has_own_nsm(reader) and beam.has_nsm:
        return tuple(_of_the_row(reader, beam, basis, supports))
    if beam.has_nsm and not reader.has_table(NSM):
        reader.notes.append(
            "The member has no NSM: the row names a product, but neither n_nsm nor an NSM table places it"
        )
    rows = rows_of(reader, NSM, supports.length)
    runs = [(run, row) for row in rows if (run := _of_a_table_row(row, beam, basis, supports))]
    for position in dict.fromkeys(run.position for run, _ in runs):
        refuse_overlaps(((run.start, run.end, row) for run, row in runs if run.position == position), f"{position} run")
    for run, row in runs:
        if run.position == "web" and spaced and not any(given(other.n) for other, _ in runs):
            row.refuse("position", "is web, and a slab strip has no web")
    _name_the_overruled(reader, [row for _, row in runs])
    return tuple(run for run, _ in runs)
