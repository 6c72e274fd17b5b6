"""A design template's inputs: those that it greys, which play no part, and those that it wants stated."""

from __future__ import annotations

from dataclasses import replace

from .beams import typed_beam
from .cells import Absent, Unreadable, Warned, is_blank
from .designs import basis_of, defaults, used
from .fields import ALL_FIELDS, SIGNED
from .reader import MISSING, Reader
from .record import UNDERSTOOD, Entry, Record, scaled, understood
from .usual_grooves import lacking_grooves

CODES = {"ec2": "EC2", "aci": "ACI", "beam": "research"}
"""The basis of each kind of template."""


def stated(code: str) -> tuple[str, ...]:
    """The fields that a template wants filled although they have a default, so that none is taken unseen."""
    loads = (
        ("permanent_load", "dead_load")
        if code == "research"
        else ("member_type", "sustained_live", "steel_at_end", "n_legs", "bar_surface")
    )
    return (
        *loads,
        *defaults(code),
        "loading",
        "add_self_weight",
        "nsm_type",
        "nsm_position",
        "eb_plies",
        *(["print_units"] if code == "ACI" else []),
    )


def _is_typed(reader: Reader, name: str, code: str) -> bool:
    """Whether a cell holds more than a new template does."""
    field = ALL_FIELDS[name]
    preset = name in stated(code) and (bool(field.choices) or reader.values.get(name) == field.default)
    return reader.is_filled(name) and not preset


def without_idle(form: Record, kind: str | None) -> Record:
    """A template's record less its greyed inputs, which it names. Other forms pass whole."""
    if kind not in CODES:
        return form
    reader = Reader(form)
    reader.read(*ALL_FIELDS)
    inputs = {"nsm_type": "bar"} | scaled(reader.values, ALL_FIELDS)  # a blank must not pass for "none"
    idle = {name for name, plays in used(typed_beam(inputs), basis_of(inputs)).items() if not plays}
    kept = {name: entry for name, entry in form.items() if name not in idle}
    if greyed := [name for name in form if name in idle and _is_typed(reader, name, CODES[kind])]:
        note = f"Greyed, so not used: {', '.join(greyed)}"
        loaded = any(name in SIGNED for name in greyed)
        kept[UNDERSTOOD] = Entry((*understood(form), Warned(note) if loaded else note))
    if CODES[kind] == "research":  # under a code, any record has usual grooves
        usual = lacking_grooves(reader.values).items()
        kept |= {name: kept[name].holding(size) for name, size in usual if name in kept and is_blank(kept[name].cell)}
    return kept


def to_be_printed(form: Record, kind: str | None) -> Record:
    """The same, but a blank that the template wants stated will be refused with whatever else is wrong."""
    kept, wanted = without_idle(form, kind), stated(CODES[kind]) if kind in CODES else ()
    blank = Unreadable(MISSING, fault=Absent)
    return {name: replace(e, cell=blank) if name in wanted and is_blank(e.cell) else e for name, e in kept.items()}
