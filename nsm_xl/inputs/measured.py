"""Measured load-deflection curves, from a file of their own or from a workbook's sheet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import FileError, InputError
from ..mechanics.roots import Array
from .cells import Cell, Grid, address, as_text, is_blank
from .field import Field
from .headers import decimal_mark, is_comment
from .labels import header_unit
from .tables.pane import is_ditto, is_figure, is_unit_cell
from .tables.stated import heading_units
from .units import is_like_a_unit, same_unit, unit_kind

MOST_POINTS = 20000
"""The rows that a workbook keeps for a curve. One of up to `_MOST_READ` points is thinned to fit."""

_MOST_READ = 100000
_PLAIN = re.compile(r"-?\d{1,9}(\.\d+)?", re.ASCII).fullmatch
_HEADER_ROWS = 50
_DEFLECTION, _LOAD = Field("deflection", "Deflection", "mm", -1000, 10000), Field("load", "Load", "kN", -1e4, 1e6)
_WORDS = {_DEFLECTION: r"defl|disp|δ|\bdelta\b", _LOAD: r"load|force|\bp\b"}


def _is_for(field: Field, cell: Cell) -> bool:
    """By its words, or by its unit if it has no word for the other."""
    text = as_text(cell).casefold()
    named = [each for each, words in _WORDS.items() if re.search(words, text)]
    return field in named or (not named and unit_kind(header_unit(text)) == unit_kind(field.unit))


def _named_columns(cells: list[Cell]) -> list[int] | None:
    """Where the deflection and the load stand, if this row is a header."""
    found = [[i for i, cell in enumerate(cells) if not is_figure(cell) and _is_for(field, cell)] for field in _WORDS]
    if not all(found) or found[0] == found[1]:
        return None
    worded = [
        [i for i in each if re.search(words, as_text(cells[i]).casefold())]
        for each, words in zip(found, _WORDS.values(), strict=True)
    ]
    found = [some or each for some, each in zip(worded, found, strict=True)]
    if len(found[0]) + len(found[1]) > 2:
        raise InputError("measured curve", "has several columns of deflections or of loads; keep one of each")
    return [found[0][0], found[1][0]]


def _cell(cells: list[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else None


def _unit(field: Field, column: int, head: Sequence[tuple[int, list[Cell]]], first: int) -> str:
    """A column's unit, from any row above its readings: its own cells, or else a title. Its labels start at `first`."""
    own = [(header_unit(as_text(_cell(cells, column))), index) for index, cells in head[first:]]
    own += [
        (header_unit(as_text(cell)), index)
        for index, cells in head[:first]
        if is_unit_cell(cell := _cell(cells, column))
    ]
    own = [(unit, index) for unit, index in own if unit and not is_blank(unit)]
    titles = [(as_text(cell), index) for index, cells in head[:first] for cell in cells]
    said = [(unit, index) for text, index in titles for unit in _said_units(text)]
    units = (
        [each for each in own if is_like_a_unit(each[0])] or own or [each for each in said if _may_be(field, each[0])]
    )
    for unit, index in units:
        if not same_unit(unit, units[0][0]):
            place = f"row {index + 1} of the measured curve"
            raise InputError(field.name, f'has two units, "{units[0][0]}" and "{unit}"', place)
    return units[0][0] if units else ""


def _said_units(text: str) -> list[str]:
    return [*heading_units(text), *filter(is_like_a_unit, re.findall(r"\bin (\w+)", text))]


def _may_be(field: Field, unit: str) -> bool:
    return unit_kind(unit) == unit_kind(field.unit) or (field is _LOAD and not unit_kind(unit))


def read_measured(grid: Grid, delimiter: str = "") -> Grid:
    """Deflections (mm) and loads (kN): the columns that a header names, or else the only two, in that order."""
    filled = [(index, cells) for index, cells in enumerate(grid) if not all(map(is_blank, cells))]
    rows = [(index, cells) for index, cells in filled if not is_comment(cells)]
    columns, start = sorted({i for _, cells in rows for i, cell in enumerate(cells) if not is_blank(cell)}), 0
    labelled = rows[0][0] if rows else 0
    for position, (index, cells) in enumerate(rows[:_HEADER_ROWS]):
        if named := _named_columns(cells):
            columns, start, labelled = named, position + 1, index
            break
    if rows and len(columns) != 2:
        raise InputError("measured curve", 'needs two columns, or a header that names its "deflection" and "load"')
    while start < min(len(rows), _HEADER_ROWS) and _is_heading(rows[start][1], columns):
        start += 1
    rows = rows[start:]
    if len(rows) > _MOST_READ:
        raise FileError(f"The measured curve has more than the limit of {_MOST_READ:,} points.")
    head = [(index, cells) for index, cells in filled if rows and index < rows[0][0]]
    first = sum(index < labelled for index, _ in head)
    units = [_unit(field, column, head, first) for field, column in zip(_WORDS, columns, strict=False)]
    decimal = decimal_mark((cell for _, cells in rows for cell in cells), delimiter)
    if decimal in ("", "."):  # a logger's file is long, and its plain numbers need no parsing for units
        rows = [(index, [float(c) if isinstance(c, str) and _PLAIN(c) else c for c in cells]) for index, cells in rows]
    curve: Grid = []
    for index, cells in rows:
        curve.append([])
        for field, unit, column in zip(_WORDS, units, columns, strict=True):
            place, beside = f"cell {address(index, column)} of the measured curve", _cell(cells, column + 1)
            value = field.read(
                _cell(cells, column),
                as_text(beside) if is_unit_cell(beside) and not is_ditto(beside) else unit,
                decimal,
                place,
            )
            if value is None:
                raise InputError(field.name, "is blank", place)
            curve[-1].append(value)
    return curve


def _is_heading(cells: list[Cell], columns: Sequence[int]) -> bool:
    own = [_cell(cells, column) for column in columns]
    return not any(map(is_figure, own)) and any(
        _is_for(field, cell) or is_unit_cell(cell) for field in _WORDS for cell in own
    )


class MeasuredCurve(NamedTuple):
    """`points` are two columns, mm and kN."""

    name: str
    points: Array


def named_curve(name: str, curve: Grid) -> MeasuredCurve:
    """A column that runs negative, as some machines record pushing down, is turned round."""
    points = np.array(curve, dtype=float)
    return MeasuredCurve(name, points * np.where(-points.min(axis=0) > points.max(axis=0), -1, 1) + 0.0)


def curves_beside(grid: Grid, names_row: int, most: int) -> list[MeasuredCurve]:
    """Curves side by side. Under a row of names, each is a heading for deflection and the column after it."""
    rows: Grid = [*grid[names_row:], [], []]
    names, headings, *body = rows
    starts = [at for at, cell in enumerate(headings) if _is_for(_DEFLECTION, cell)]
    filled = {at for cells in body for at, cell in enumerate(cells) if isinstance(cell, int | float) or as_text(cell)}
    for stray in sorted(filled - {at + side for at in starts for side in (0, 1)}):
        if sum(is_figure(_cell(cells, stray)) for cells in body) > 2:
            place = f"cell {address(names_row + 1, stray)} of the measured curves"
            raise InputError(
                "measured curve", 'has readings under no heading "deflection" with "load" beside it', place
            )
    curves: list[MeasuredCurve] = []
    for at in (at for at in starts if {at, at + 1} & filled):
        own: Grid = [[*[None] * at, _cell(cells, at), _cell(cells, at + 1)] for cells in (headings, *body)]
        if curve := read_measured([*[[]] * (names_row + 1), *own]):
            curves.append(named_curve(as_text(_cell(names, at)) or f"Test {len(curves) + 1}", curve))
    if len(curves) > most:
        raise InputError("measured curve", f"the chart takes at most {most} of them")
    return curves
