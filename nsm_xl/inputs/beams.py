"""Turns a record into a checked beam."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from ..algebra.phrases import Phrase, Quantity
from ..algebra.symbolic import Condition, broken
from ..mechanics.beam import NONE, Beam, complete
from .beam_rules import needs, prism_rules, rules
from .cells import as_text
from .fields import ALL_FIELDS, BEAM_FIELDS, GROUPS, LAW_FIELDS, LINE_LOADS, POINT_LOADS, QUANTITIES
from .reader import Reader, refusal
from .record import Record, scaled
from .route import along_by_shape, has
from .unread import not_read_note, unread_warnings
from .usual_grooves import lacking_grooves, said_of_grooves

__all__ = ["LENGTHWISE", "Reading", "read_beam", "refusal"]

CUBE_TO_CYLINDER = 0.8
LENGTHWISE = frozenset({"span", "shear_span", "nsm_end", "eb_end"})
"""Fields that a calculation of one cross-section does without."""

# The field that switches a part on, the part's fields, and those of them that show that the part was meant.
_PARTS = (
    ("nsm_type", [f.name for f in GROUPS["NSM"] if f.name != "nsm_position"], ("n_nsm", "d_nsm", "t_nsm", "h_nsm")),
    ("eb_plies", [field.name for field in GROUPS["Bonded sheet or plate"]], ("eb_t", "eb_width", "eb_E", "eb_fu")),
    ("n_top", ["n_top", "d_top", "c_top"], ("d_top",)),
    ("n_steel2", ["n_steel2", "d_steel2", "c_steel2"], ("d_steel2",)),
)
_OF_A_BEAM = [field.name for field in (*BEAM_FIELDS.values(), *QUANTITIES) if field.name != "fcu"]
_ZERO_IS_NONE = ("d_link", "s_steel", "s_nsm")
_OWN_LOADS = ("w_permanent", *(field.name for field in (*LINE_LOADS, *POINT_LOADS)))


@dataclass(frozen=True, kw_only=True)
class Told:
    """`remarks` say how a record was read, `unread` names what was not, and `warnings` make a pass amber."""

    remarks: tuple[str, ...] = ()
    unread: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @staticmethod
    def by(reader: Reader) -> Told:
        return Told(remarks=tuple(reader.notes), unread=tuple(reader.unread), warnings=tuple(reader.warnings))

    @property
    def doubts(self) -> tuple[str, ...]:
        """All that makes a pass amber: the warnings, and what was not read and could matter."""
        return (*self.warnings, *unread_warnings(self.unread))

    @property
    def notes(self) -> tuple[str, ...]:
        return (*not_read_note(self.unread), *self.warnings, *self.remarks)


@dataclass(frozen=True)
class Reading(Told):
    """A checked beam with its defaults filled in, and the values as typed, in their fields' units."""

    beam: Beam
    values: dict[str, float | str]


def typed_beam(inputs: Mapping[str, object]) -> Beam:
    """The beam among some inputs in N and mm, which may be symbols."""
    present = {name: inputs[name] for name in _OF_A_BEAM if name in inputs}
    return Beam(**dict.fromkeys(("b", "h", "fc", "d_steel"), NONE) | present)  # type: ignore[arg-type]


def _unused(reader: Reader, settled: Collection[str]) -> set[str]:
    """The fields of parts that the beam does not have, or of the other shape of NSM. They are not read."""
    reader.read("nsm_type", "nsm_position", "member_type", "eb_plies", "n_top", "n_steel2", "loading")
    switches = reader.values
    unused: set[str] = {"shear_span"} if switches.get("loading") == "uniform" else set()
    for switch, names, signs in _PARTS:
        if switches.get(switch, 0) not in (0, "none") or switch in settled:
            continue
        unused.update(names)
        filled = [name for name in signs if reader.is_filled(name)]
        if filled and switch == "n_steel2" and switch not in switches and not reader.code:
            reader.object_to(filled[0], "n_steel2 is blank")
        elif filled and switch not in switches:
            off = '"none"' if switch == "nsm_type" else "0"
            reader.refuse(switch, f"is blank although {filled[0]} is given; fill it in, or write {off}")
    if not reader.is_filled("flange_b") and not reader.is_filled("flange_t"):
        unused.update(("flange_b", "flange_t"))
    several = has(reader.record, "n_nsm") and as_text(reader.record["n_nsm"].cell) not in ("0", "1")
    spread = several and switches.get("nsm_position") != "side"
    unused.update(name for name in _ZERO_IS_NONE if not reader.is_filled(name) and not (name == "s_nsm" and spread))
    kind = switches.get("nsm_type", "none")
    if kind == "none" and switches.get("nsm_position") != "top":
        unused.add("nsm_position")
    if switches.get("member_type") == "section":
        unused.update(LENGTHWISE)
    unused.update(("d_nsm", "nsm_bond") if kind == "strip" else ("t_nsm", "h_nsm"))
    return unused if kind == "steel" else unused | {"nsm_fy"}


def _fill_in(reader: Reader) -> None:
    """The defaults that depend on what else is given."""
    values, kind = reader.values, reader.values.get("member_type", "simple")
    if "fcu" in values and "fc" in values:
        reader.refuse("fcu", "is given as well as fc; keep one")
    elif "fcu" in values:
        cube = float(values.pop("fcu"))
        values["fc"] = round(CUBE_TO_CYLINDER * cube, 9)
        taken = f", taken as {CUBE_TO_CYLINDER} of the cube strength fcu = "
        reader.notes.append(Phrase("fc = ", Quantity(float(values["fc"]), "MPa"), taken, Quantity(cube, "MPa")))
    if not reader.code and values.get("n_steel2") and not {"d_steel2", "c_steel2"} <= values.keys():
        for name in filter(values.get, ("n_steel2", "d_steel2", "c_steel2")):
            reader.object_to(name, "a second layer needs n_steel2, d_steel2 and c_steel2")
    if reader.code and lacking_grooves(values):
        reader.read("print_units")
        values |= (grooves := lacking_grooves(values))
        reader.notes.append(said_of_grooves(grooves))
    if kind == "cantilever" and values.get("nsm_type", "none") == "none":
        values["nsm_position"] = "top"
    if kind == "section":
        for name in filter(values.get, ("permanent_load", "w_permanent")):
            reader.refuse(name, "is a load on a span, and a section has none; put its moment into M_permanent")
    elif values.get("M_permanent"):
        reader.object_to("M_permanent", "is a section's; set member_type to section, or leave it blank")
    elif reader.code and "permanent_load" not in values:
        values.setdefault("add_self_weight", "yes")
    own_loads = reader.code or kind != "simple" or any(map(reader.is_filled, _OWN_LOADS))
    if own_loads and "shear_span" not in values and not reader.is_filled("live_load"):
        values.setdefault("loading", "uniform")


def refuse_along(reader: Reader, reason: str) -> None:
    """For a calculation of one span with one section. `reason` is the field or table that makes a member more."""
    if reason:
        cause = "makes this a continuous member, or another that is checked along its length"
        raise refusal(reader.record, reason, f"{cause}. This calculation does not take one; use check")


def _name_own_laws(reader: Reader) -> None:
    """With their values, since a calculation sheet may print a simulation that rests on them."""
    own = [
        f"{name} {textwrap.shorten(as_text(reader.record[name].cell), 60)}"
        for name in filter(reader.is_filled, LAW_FIELDS)
    ]
    if own:
        reader.notes.append(f"Used by the simulation alone, as the closed form keeps its fitted c_2: {', '.join(own)}")


def gather_beam(
    reader: Reader,
    without: Collection[str] = (),
    idle: Collection[str] = (),
    kept: Collection[str] = (),
    simulated: bool = False,
) -> Beam:
    """Read a beam's fields, and give it as it was typed. Nothing is refused yet.

    `idle` fields are not read and `kept` ones are, whatever parts the beam has.
    """
    if "span" not in without:
        refuse_along(reader, along_by_shape(reader.record))
    if has(reader.record, "span") and has(reader.record, "spans"):
        reader.warnings.append(
            "Both span and spans are given, and span is used; leave it blank for a continuous member"
        )
    if has(reader.record, "span") and re.search(
        r"\d\s*(?:mm|m|ft|')?\s*[+×]\s*\d", as_text(reader.record["span"].cell)
    ):
        reader.refuse("span", "holds several lengths; for a continuous member, name its column spans")
    unused = (_unused(reader, {*idle, *kept}) - set(kept)) | set(idle)
    reader.read(*(name for name in BEAM_FIELDS if name not in unused))
    for name in unused:
        reader.values.pop(name, None)
    switches = {switch for switch, _, _ in _PARTS}
    reader.pass_over(
        "No part of this member", (name for name in BEAM_FIELDS if name in unused - (switches - set(idle)))
    )
    if not simulated:
        _name_own_laws(reader)
    _fill_in(reader)
    typed = typed_beam(scaled(reader.values, ALL_FIELDS))
    reader.need(needs(typed), without)
    return typed


def _spares(reader: Reader) -> set[str]:
    """Those given that the beam can do without. With no code they may be a user's own columns, and stop no row."""
    counted = {spacing for spacing, count in (("s_steel", "n_steel"), ("s_nsm", "n_nsm")) if count in reader.values}
    return {"A_nsm", *counted} & reader.values.keys()


def finish_beam(reader: Reader, typed: Beam, more: Callable[[Beam], Iterable[Condition]] = lambda beam: ()) -> Reading:
    """Hold a beam to its rules, once its fields are right one by one; and refuse all that is wrong."""
    if not reader.code and not reader.errors and (spare := _spares(reader)):
        with np.errstate(all="ignore"):
            for rule in broken(rule for rule in rules(typed) if rule.field in spare):
                if rule.field in reader.values:
                    reader.object_to(rule.field, rule.text)
        typed = typed_beam(scaled(reader.values, ALL_FIELDS))
    for test in (lambda beam: (*rules(beam), *more(beam)), prism_rules):
        reader.stop_if_wrong()
        with np.errstate(all="ignore"):
            reader.hold_to(test(typed))
    reader.stop_if_wrong()
    return Reading(complete(typed), reader.values, **vars(Told.by(reader)))


def read_beam(record: Record, without: Collection[str] = ()) -> Reading:
    """Check a record and make its beam. `without` names the fields that the caller's calculation does not need."""
    reader = Reader(record)
    return finish_beam(reader, gather_beam(reader, without))
