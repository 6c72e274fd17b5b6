"""A parameter study: one beam, with one or two of its fields run over some values."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..inputs.cells import as_text, is_blank
from ..inputs.field import Field
from ..inputs.fields import ALL_FIELDS, BEAM_FIELDS
from ..inputs.labels import find_field, near_fields
from ..inputs.record import Entry, Record
from ..inputs.units import conversion, parse_quantity
from . import check
from .batch import Progress, Results, check_all, has_failed, simulate_all
from .live_pattern import read_loaded_beam

MOST_VALUES = (200, 8)
"""Of the first field, along the chart, and of the second, which has a line each."""

PEAK_LOAD = "peak_load"
UTILISATIONS = ("utilisation", *check.CHECKS)
"""What a study may follow in place of the peak load: a member's greatest utilisation, or that of one check."""

_RIVALS = {"fc": "fcu", "fcu": "fc"}
_SWITCHES = ("nsm_type", "eb_plies", "n_top")


@dataclass(frozen=True)
class Axis:
    field: Field
    values: tuple[float | str, ...]


def _field(label: object) -> tuple[Field, str]:
    found = find_field(as_text(label))
    if not found or found[0].name not in ALL_FIELDS or found[0].text:
        likely = "".join(f'; did you mean "{near.name}"?' for near in near_fields(as_text(label))[:1])
        raise InputError(f'"{as_text(label)}"', f"is not a field of a beam that can be varied{likely}")
    return found


def listed_axis(label: object, listed: object) -> Axis:
    """From a list such as "30; 40; 50" or "no,yes". With semicolons in it, a comma is a decimal mark."""
    field, unit = _field(label)
    text = as_text(listed)
    values = [field.read(item, unit) for item in re.split(";" if ";" in text else ",", text)]
    if None in values:
        raise InputError(field.name, "has a blank among the values to be studied")
    return Axis(field, tuple(value for value in values if value is not None))


def stepped_axis(label: object, first: object, last: object, step: object) -> Axis:
    field, unit = _field(label)
    if not field.is_number:
        raise InputError(field.name, "is not a number: give a list of its values")
    start, end = field.read(first, unit), field.read(last, unit)
    if not (isinstance(start, float) and isinstance(end, float)) or is_blank(step):
        raise InputError(field.name, "needs a first value, a last value and a step, or else a list")
    try:
        size, own_unit = parse_quantity(as_text(step))
        size *= conversion(own_unit or unit or field.unit, field.unit)
    except ValueError as error:
        raise InputError(field.name, f"its step: {error}") from None
    if not 0 < size < math.inf or end < start:
        raise InputError(field.name, "must run upwards, by a step of more than zero")
    count = int(min((end - start) / size + 1e-9, max(MOST_VALUES))) + 1
    return Axis(field, tuple(float(f"{start + i * size:.12g}") for i in range(count)))


@dataclass(frozen=True)
class Study:
    """`cases` hold a value for each axis, the first varying fastest. `result` is the one that is followed."""

    axes: Sequence[Axis]
    cases: list[tuple[float | str, ...]]
    results: list[Results]
    result: str
    beam_name: str

    @property
    def title(self) -> str:
        titles = {PEAK_LOAD: "Peak load and failure mode"} | {each.name: each.label for each in check.RESULTS}
        return f"{titles[self.result]} ({self.beam_name})" if self.beam_name else titles[self.result]


def _refuse_if_idle(study: Study, records: Sequence[Record]) -> None:
    """A flat or empty chart must not pass for a finding."""
    ran = [(record, each) for record, each in zip(records, study.results, strict=True) if not has_failed(each)]
    if not ran:
        return
    simulated = study.result == PEAK_LOAD
    for name in (axis.field.name for axis in study.axes if axis.field.name not in (*_RIVALS, *_SWITCHES)):
        readings = (read_loaded_beam(record)[0] if simulated else check.read(record) for record, _ in ran)
        if not any(name in reading.values for reading in readings):
            raise InputError(name, "plays no part in this beam, so varying it would show nothing")
    if not any(isinstance(each[study.result], float) for _, each in ran):
        first = ran[0][1]
        if first.get("verdict") == check.NO_VERDICT:
            raise InputError(study.result, f"this beam has no verdict. {first['notes']}")
        raise InputError(study.result, "a section has none" if simulated else "this check does not apply to the member")


def run_study(beam: Record, axes: Sequence[Axis], progress: Progress, result: str = PEAK_LOAD) -> Study:
    """`result` is the peak load, or one of `UTILISATIONS`."""
    if len(axes) not in (1, 2) or len({axis.field for axis in axes}) < len(axes):
        raise InputError("study", "needs one field to vary, or two different ones")
    axes = sorted(axes, key=lambda axis: not axis.field.is_number)
    if not axes[0].field.is_number:
        raise InputError("study", "needs one field that is a number, to run along the chart")
    for axis, most in zip(axes, MOST_VALUES, strict=False):
        if len(axis.values) > most:
            raise InputError(axis.field.name, f"has more than the limit of {most} values for its place in a study")
        if result == PEAK_LOAD and axis.field.name not in BEAM_FIELDS:
            how = "study a utilisation instead, with --result or in the schedule workbook"
            raise InputError(axis.field.name, f"is a field of a design, and not of the simulated beam; {how}")
    names = [axis.field.name for axis in axes]
    kept = {name: entry for name, entry in beam.items() if _RIVALS.get(name) not in names}
    cases = [case[::-1] for case in itertools.product(*(axis.values for axis in reversed(axes)))]
    records = [kept | {name: Entry(value) for name, value in zip(names, case, strict=True)} for case in cases]
    results = (simulate_all if result == PEAK_LOAD else check_all)(records, len(records), progress)
    study = Study(axes, cases, results, result, as_text(beam["name"].cell) if "name" in beam else "")
    _refuse_if_idle(study, records)
    return study
