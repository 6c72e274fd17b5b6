"""A parameter study: one beam, with one or two of its fields run over some values."""

from __future__ import annotations

import functools
import itertools
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..design.declared import CHECKS
from ..errors import InputError
from ..inputs.cells import as_text, is_blank
from ..inputs.field import Field
from ..inputs.fields import ALL_FIELDS, BEAM_FIELDS, LAW_FIELDS
from ..inputs.labels import find_field, near_fields
from ..inputs.record import Entry, Record, read_values
from ..inputs.units import conversion, parse_quantity
from ..mechanics.roots import Array
from . import gauges, simulate
from .along import read_any
from .batch import Progress, Results, check_all, has_failed, simulate_all
from .live_pattern import read_loaded_beam
from .verdicts import NO_VERDICT, VERDICT_COLUMNS

MOST_VALUES = (200, 8)
"""Of the first field, along the chart, and of the second, which has a line each."""

PEAK_LOAD = "peak_load"
UTILISATIONS = ("utilisation", *CHECKS)
"""What a study of a design may follow: a member's greatest utilisation, or that of one check."""

MOST_CURVES = 16


@dataclass(frozen=True)
class Family:
    """A kind of whole curve that a study may draw for each case, with the headers of its two columns."""

    title: str
    x: str
    y: str
    curve: Callable[[simulate.SimulatedBeam], Array]


def _against_load(column: str, run: simulate.SimulatedBeam) -> Array:
    columns = run.readings.while_there().columns if run.has_curve else {}
    own = columns.get(column, np.empty(0))
    return np.column_stack((own, columns.get(gauges.LOAD, own)[: len(own)]))


def _of_readings(title: str, column: str) -> Family:
    return Family(f"Load [kN] against {title}", column, gauges.LOAD, functools.partial(_against_load, column))


FAMILIES = {
    "load_deflection": _of_readings("deflection", gauges.DEFLECTION),
    "moment_curvature": Family(
        "Moment [kN·m] against curvature",
        gauges.CURVATURE,
        gauges.MOMENT,
        lambda run: simulate.moment_curvature(run.simulation.strengthened),
    ),
    "load_nsm_strain": _of_readings("NSM strain at a crack", gauges.at_crack("NSM")),
    "load_crack_width": _of_readings("crack width", gauges.CRACK_WIDTH),
}
SIMULATED = (*simulate.FIGURES, *FAMILIES)
"""What a study of a simulation may follow."""

_RIVALS = {"fc": "fcu", "fcu": "fc"}
_SIZES = {"d_nsm": ("groove_width", "groove_depth"), "t_nsm": ("groove_width",), "h_nsm": ("groove_depth",)}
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
    """`cases` hold a value for each axis, the first varying fastest. `result` is the one that is followed.

    If that is one of `FAMILIES`, each case has one of `curves`, which may be empty.
    """

    axes: Sequence[Axis]
    cases: list[tuple[float | str, ...]]
    results: list[Results]
    result: str
    beam_name: str
    curves: Sequence[Array] = ()

    @property
    def is_design(self) -> bool:
        return self.result in UTILISATIONS

    @property
    def family(self) -> Family | None:
        return FAMILIES.get(self.result)

    @property
    def title(self) -> str:
        if self.family:
            title = self.family.title
        elif self.is_design:
            title = next(each.label for each in VERDICT_COLUMNS if each.name == self.result)
        else:
            title = f"{simulate.FIGURES[self.result].label} and failure mode"
        return f"{title} ({self.beam_name})" if self.beam_name else title


def _refuse_if_idle(study: Study, records: Sequence[Record]) -> None:
    """A flat or empty chart must not pass for a finding."""
    ran = [(record, each) for record, each in zip(records, study.results, strict=True) if not has_failed(each)]
    if not ran:
        return
    for name in (axis.field.name for axis in study.axes if axis.field.name not in (*_RIVALS, *_SWITCHES)):
        readings = (read_any(record) if study.is_design else read_loaded_beam(record).reading for record, _ in ran)
        if not any(name in reading.values for reading in readings):
            raise InputError(name, "plays no part in this beam, so varying it would show nothing")
    if any(map(len, study.curves)) or any(isinstance(each.get(study.result), float) for _, each in ran):
        return
    first = ran[0][1]
    if first.get("verdict") == NO_VERDICT:
        raise InputError(study.result, f"this beam has no verdict. {first['notes']}")
    if study.is_design:
        raise InputError(study.result, "this check does not apply to the member")
    is_section = first[PEAK_LOAD] == simulate.NOT_APPLICABLE
    raise InputError(study.result, "a section has none" if is_section else "no case of this study has one")


def _following(beam: Record, names: Sequence[str]) -> Callable[[Sequence[float | str]], dict[str, Entry]]:
    """For the values of a case, the groove in proportion to its bar or strip. NSM in the tension face keeps its place
    in the groove, and a maker's area its share of the nominal one."""
    base = read_values(
        beam, (ALL_FIELDS[name] for name in (*_SIZES, *_SIZES["d_nsm"], "c_nsm", "A_nsm", "nsm_position"))
    )
    if not any(name in _SIZES and name in base for name in names):
        raise InputError("groove_follows", "needs d_nsm, t_nsm or h_nsm to be varied, and given for the beam")

    def entries(case: Sequence[float | str]) -> dict[str, Entry]:
        factors: dict[str, float] = {}
        for name, value in zip(names, case, strict=True):
            for side in _SIZES.get(name, ()) if name in base else ():
                factors[side] = float(value) / float(base[name])
        factors["A_nsm"] = math.prod(factors.values())
        if base.get("nsm_position") != "side":
            factors["c_nsm"] = factors.get("groove_depth", 1.0)
        return {name: Entry(float(base[name]) * factor) for name, factor in factors.items() if name in base}

    return entries


def _checked_axes(axes: Sequence[Axis], result: str) -> list[Axis]:
    if len(axes) not in (1, 2) or len({axis.field for axis in axes}) < len(axes):
        raise InputError("study", "needs one field to vary, or two different ones")
    axes = sorted(axes, key=lambda axis: not axis.field.is_number)
    if result in FAMILIES and (count := math.prod(len(axis.values) for axis in axes)) > MOST_CURVES:
        raise InputError("study", f"would draw {count} whole curves, and a chart takes {MOST_CURVES}")
    if result not in FAMILIES and not axes[0].field.is_number:
        raise InputError("study", "needs one field that is a number, to run along the chart")
    for axis, most in zip(axes, MOST_VALUES, strict=False):
        if len(axis.values) > most:
            raise InputError(axis.field.name, f"has more than the limit of {most} values for its place in a study")
        if result in SIMULATED and axis.field.name not in BEAM_FIELDS | LAW_FIELDS:
            how = "study a utilisation instead, with --result or in the schedule workbook"
            raise InputError(axis.field.name, f"is a field of a design, and not of the simulated beam; {how}")
    return axes


def run_study(
    beam: Record, axes: Sequence[Axis], progress: Progress, result: str = PEAK_LOAD, groove_follows: bool = False
) -> Study:
    """`result` is one of `SIMULATED` or of `UTILISATIONS`."""
    axes = _checked_axes(axes, result)
    names = [axis.field.name for axis in axes]
    kept = {name: entry for name, entry in beam.items() if _RIVALS.get(name) not in names}
    cases = [case[::-1] for case in itertools.product(*(axis.values for axis in reversed(axes)))]
    groove = _following(beam, names) if groove_follows else lambda case: {}
    records = [kept | groove(case) | dict(zip(names, map(Entry, case), strict=True)) for case in cases]
    results = (check_all if result in UTILISATIONS else simulate_all)(records, len(records), progress)
    curves = [
        np.empty((0, 2)) if has_failed(each) else FAMILIES[result].curve(simulate.run(record))
        for record, each in zip(records, results, strict=True)
        if result in FAMILIES
    ]
    study = Study(axes, cases, results, result, as_text(beam["name"].cell) if "name" in beam else "", curves)
    _refuse_if_idle(study, records)
    return study
