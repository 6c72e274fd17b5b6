"""Reads the laws that a row puts in place of the simulation's own."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from ..errors import InputError
from ..mechanics.rotation.assumptions import THESIS, Assumptions
from ..model.beam import Beam
from .beams import Reading, finish_beam, gather_beam
from .bond_laws import read_law
from .fields import LAW_FIELDS
from .reader import Reader
from .record import Record

_REPLACED = {"nsm_law": "nsm_bond", "eb_law": "eb_bond"}


def _drop(reader: Reader, why: str, *names: str) -> None:
    reader.pass_over(why, [name for name in names if reader.values.pop(name, None) is not None])


def gather_assumptions(reader: Reader, beam: Beam) -> Assumptions:
    """A law that cannot be read stops the row: a simulation with another law would be a plausible wrong one.

    But words with no figure in them may be a stored table's own column.
    """
    if not any(name in reader.record for name in LAW_FIELDS):
        return THESIS
    reader.read(*LAW_FIELDS)
    values = reader.values
    _drop(reader, "No part of this member", *(() if beam.has_nsm else ("nsm_law",)))
    _drop(reader, "No part of this member", *(() if beam.has_sheet else ("eb_law", "eb_bond")))
    if not (beam.has_nsm and beam.has_sheet) and values.get("crack_model") != THESIS.crack_model:
        _drop(reader, "Only for NSM and a sheet together", "crack_model")
    if beam.debonding_model == "best" and not beam.has_nsm:
        _drop(reader, "The best estimate of a sheet alone has no bond law", "eb_law", "eb_bond")
    for law, stress in _REPLACED.items():
        if re.search(r"\d", str(values.get(law, ""))):
            _drop(reader, f"Replaced by {law}", stress)
    own: dict[str, Any] = {name: values[name] for name in LAW_FIELDS if name in values}
    for name in [name for name in own if LAW_FIELDS[name].text]:
        text = own.pop(name)
        try:
            law_read = read_law(name, text)
        except InputError as error:
            turn_away = reader.refuse if re.search(r"\d", text) else reader.object_to
            turn_away(name, f"at {error.place}, {error.cause}" if error.place else error.cause)
            continue
        own[name] = law_read.table
        reader.notes += law_read.notes
    if "eb_law" in own and not own["eb_law"].is_spent:
        reader.refuse("eb_law", "must fall to zero, where the sheet debonds")
    if "steel_law" in own:
        reader.notes.append("The crack spacing stays that of the thesis's law for the steel")
    return Assumptions(**own)


def read_with_laws(record: Record, without: Collection[str] = ()) -> tuple[Reading, Assumptions]:
    """As `read_beam`, for a part of the simulation."""
    reader = Reader(record)
    typed = gather_beam(reader, without, simulated=True)
    own = gather_assumptions(reader, typed)
    return finish_beam(reader, typed), own
