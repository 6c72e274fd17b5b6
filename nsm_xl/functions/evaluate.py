"""Checks a function's arguments, spreads it over ranges, and keeps each cell's error apart from the others."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algebra.symbolic import broken
from ..errors import InputError, NsmError, SolverError
from ..inputs.cells import is_blank
from ..inputs.ranges import MOST_CELLS, as_cells, is_range, read_cell, read_cells, read_records
from .function import Answer, Function, Kind, MemberTable

_BLOCK = 15000
_NO_RESULT = SolverError("These inputs give no finite result.")


@dataclass
class Computed:
    """A result, or an array of them with `errors` beside it (None where all is well), and what to say of each."""

    value: Any
    errors: NDArray[Any] | None = None
    remarks: Any = ""


@dataclass
class _Arguments:
    """Checked arguments. Those in `spread` are arrays, for each element of which there is a result."""

    fixed: dict[str, Any]
    spread: dict[str, NDArray[Any]]
    errors: list[NDArray[Any]]

    def shape(self) -> tuple[int, ...]:
        shape: tuple[int, ...] = ()
        for name, array in self.spread.items():
            try:
                shape = np.broadcast_shapes(shape, array.shape)
            except ValueError:
                sizes = " and ".join(" × ".join(map(str, each)) for each in (array.shape, shape))
                raise InputError(name, f"is not of the same size as the ranges before it ({sizes})") from None
            if array.shape != shape and math.prod(shape) > max(MOST_CELLS, *(a.size for a in self.spread.values())):
                raise InputError(name, f"with the other ranges it would give more than {MOST_CELLS:,} results")
        return shape


def _read(function: Function, cells: Sequence[object]) -> _Arguments:
    if any(not is_blank(cell) for cell in cells[len(function.arguments) :]):
        raise InputError(function.name, f"takes at most {len(function.arguments)} arguments")
    read = _Arguments({}, {}, [])
    pairs = list(zip(function.arguments, [*cells, *[None] * len(function.arguments)], strict=False))
    if function.takes_beam:
        tables = {
            a.field.title: None if is_blank(cell) else cell for a, cell in pairs if isinstance(a.field, MemberTable)
        }
        records, name = read_records(pairs[0][1], pairs[1][1], tables), "member" if tables else "record"
        read.spread, read.fixed = ({name: records}, {}) if records.ndim else ({}, {name: records.item()})
        pairs = pairs[2 + len(tables) :]
    for argument, cell in pairs:
        name, default = argument.name, argument.default if argument.optional else None
        if argument.whole_range:
            read.fixed[name] = None if is_blank(cell) else cell
        elif not is_range(cell):
            read.fixed[name] = read_cell(argument.field, cell, default)
        else:
            array = as_cells(name, cell)
            if not array.size:
                raise InputError(name, "is an empty range")
            read.spread[name], errors = read_cells(argument.field, array, default)
            read.errors += [] if errors is None else [errors]
    return read


def _compute(function: Function, arguments: dict[str, Any]) -> Answer:
    """On NumPy's numbers, which give NaN where Python's would raise."""
    return function.compute(**{name: np.float64(v) if type(v) is float else v for name, v in arguments.items()})


def _one(function: Function, arguments: dict[str, Any], explain: bool) -> Computed:
    """The result for one set of single values."""
    answer = _compute(function, arguments)
    for rule in broken(answer.rules):
        raise InputError(rule.field, rule.text)
    value = answer.value.item() if isinstance(answer.value, np.generic) else answer.value
    if isinstance(value, float | np.ndarray) and not np.isfinite(value).all():
        raise _NO_RESULT
    return Computed(value, None, ". ".join([*answer.notes, *map(str, broken(answer.flags))]) if explain else "")


def _marked(errors: NDArray[Any] | None, bad: Any, error: Any, shape: tuple[int, ...]) -> NDArray[Any] | None:
    """The errors, with another put where `bad` and there is none yet."""
    if not np.any(bad):
        return errors
    errors = np.full(shape, None, dtype=object) if errors is None else errors
    return np.where(bad & ~errors.astype(bool), error, errors)


def _all_at_once(function: Function, read: _Arguments, errors: NDArray[Any] | None, explain: bool) -> Computed:
    shape = read.shape()
    answer = _compute(function, read.fixed | read.spread)
    for rule in answer.rules:
        if not np.all(rule.holds):
            errors = _marked(errors, np.logical_not(rule.holds), InputError(rule.field, rule.text), shape)
    value = np.asarray(answer.value, dtype=float)
    value = value if value.shape == shape else np.broadcast_to(value, shape).copy()
    outcome = Computed(value, _marked(errors, ~np.isfinite(value), _NO_RESULT, shape))
    if explain:
        outcome.remarks = np.full(shape, "", dtype=object)
        for flag in answer.flags:
            joined = np.where(outcome.remarks == "", outcome.remarks, outcome.remarks + ". ") + str(flag)
            outcome.remarks = np.where(flag.holds, outcome.remarks, joined)
    return outcome


def _in_blocks(function: Function, read: _Arguments, errors: NDArray[Any] | None, explain: bool) -> Computed:
    """A long range goes through in blocks of rows, whose intermediate arrays stay in the processor's cache."""
    shape = read.shape()
    rows = max(_BLOCK // math.prod(shape[1:]), 1)
    if explain or shape[0] <= rows:
        return _all_at_once(function, read, errors, explain)
    values, spread = np.empty(shape), {name: np.broadcast_to(array, shape) for name, array in read.spread.items()}
    for block in (slice(start, start + rows) for start in range(0, shape[0], rows)):
        part = _Arguments(read.fixed, {name: array[block] for name, array in spread.items()}, [])
        outcome = _all_at_once(function, part, None if errors is None else errors[block], explain)
        values[block] = outcome.value
        if outcome.errors is not None:
            errors = np.full(shape, None, dtype=object) if errors is None else errors
            errors[block] = outcome.errors
    return Computed(values, errors)


def _one_by_one(function: Function, read: _Arguments, errors: NDArray[Any] | None, explain: bool) -> Computed:
    shape = read.shape()
    values, remarks = np.full(shape, None, dtype=object), np.full(shape, "", dtype=object)
    errors = np.full(shape, None, dtype=object) if errors is None else errors
    spread = {name: np.broadcast_to(array, shape) for name, array in read.spread.items()}
    for index in np.ndindex(shape):
        if errors[index] is None:
            try:
                outcome = _one(function, read.fixed | {name: array[index] for name, array in spread.items()}, explain)
                values[index], remarks[index] = outcome.value, outcome.remarks
            except NsmError as error:
                errors[index] = error
    return Computed(values, errors if errors.astype(bool).any() else None, remarks)


def evaluate(function: Function, cells: Sequence[object], explain: bool = False) -> Computed:
    """Run a function on its arguments as they came. Raises for an error that spoils every result."""
    read = _read(function, cells)
    with np.errstate(all="ignore"):
        if not read.spread:
            return _one(function, read.fixed, explain)
        if function.kind is Kind.TABLE:
            name = next(iter(read.spread))
            raise InputError(
                "values" if name in ("record", "member") else name, "must describe one case: the result is a table"
            )
        errors, shape = None, read.shape()
        for found in read.errors:
            errors = _marked(errors, found.astype(bool), found, shape)
        return (_in_blocks if function.kind is Kind.PLAIN else _one_by_one)(function, read, errors, explain)


def explanation(function: Function, cells: Sequence[object]) -> Any:
    """What NSM_EXPLAIN says: a text, or an array of them for a range."""
    try:
        outcome = evaluate(function, cells, explain=True)
    except NsmError as error:
        return str(error)
    if isinstance(outcome.remarks, str):
        return outcome.remarks or "OK"
    errors = np.full(outcome.remarks.shape, None) if outcome.errors is None else outcome.errors
    return np.frompyfunc(lambda error, remark: str(error or remark or "OK"), 2, 1)(errors, outcome.remarks)
