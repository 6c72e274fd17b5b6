"""A user's bond-slip law: a range of points, the table of a fit, or either of them written as one text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algebra.phrases import Phrase, Quantity
from ..errors import InputError
from ..mechanics.bond.tables import FORMS, MOST_POINTS, LawForm, TableBond, thinned
from ..mechanics.roots import Array
from .cells import as_text, is_blank
from .field import Field
from .ranges import as_cells, read_column

_SLIP, _STRESS = Field("slip", "Slip", "mm", 0, 1000), Field("stress", "Bond stress", "MPa", 0, 200)
_JAGGED = 0.02  # of the peak stress
_LEAST_STRESS = 0.01
_SUDDEN = "for a sudden change, give a slip just above"
_NOTATION = 'write a form with its parameters, as "bilinear 12 0.15 1.2", or points, as "0.15 12; 1.2 0"'


@dataclass(frozen=True)
class OwnLaw:
    """`text` reads back as the same law, and `notes` say what was done to it."""

    table: TableBond
    text: str
    notes: tuple[str, ...] = ()


def _named(name: str, form: LawForm, cells: Sequence[object]) -> OwnLaw:
    if len(cells) != len(form.parameters):
        listed = ", ".join(each.name for each in form.parameters)
        raise InputError(name, f"the form {form.name} takes {len(form.parameters)} numbers: {listed}")
    values = []
    for each, cell in zip(form.parameters, cells, strict=True):
        try:
            value = Field(each.name, each.name, each.unit, each.low, each.high).read(cell)
        except InputError as error:
            raise InputError(name, f"its {error}") from None
        if value is None:
            raise InputError(name, f"its {each.name} is blank")
        values.append(float(value))
    if form.name == "bilinear" and values[2] <= values[1]:
        raise InputError(name, "its s_f must be more than its s_0")
    return OwnLaw(form.table(*values), " ".join([form.name, *(f"{value:.6g}" for value in values)]))


def _through(name: str, slips: Array, stresses: Array, place: str, first: int) -> OwnLaw:
    """`first` is the number of the first point, which `place` calls a row or a point."""
    for at in np.flatnonzero(np.diff(slips) <= 0)[:1] + 1:
        cause = f"its slips must rise, but {slips[at]:g} follows {slips[at - 1]:g}"
        raise InputError(name, f"{cause}; {_SUDDEN}" if slips[at] == slips[at - 1] else cause, f"{place} {first + at}")
    if slips[0] == 0 and stresses[0] > 0:
        raise InputError(name, f"has a stress with no slip; {_SUDDEN} 0", f"{place} {first}")
    if stresses.max() < _LEAST_STRESS:
        rows = f"{place}s {first} to {first + len(slips) - 1}" if len(slips) > 1 else f"{place} {first}"
        raise InputError(name, f"has no stress at all, or none of {_LEAST_STRESS} MPa", rows)
    kept, at_kept, miss = thinned(slips, stresses)
    if miss > _JAGGED * stresses.max():
        raise InputError(name, f"is too jagged to be thinned to {MOST_POINTS} points; smooth it, or fit a form")
    fewer = f"{name}: its {len(slips):,} points are thinned to {len(kept)}, which miss none by over "
    thinning = Phrase(fewer, Quantity(miss, "MPa", form=".2g"))
    text = "; ".join(f"{s:.9g} {tau:.6g}" for s, tau in zip(kept, at_kept, strict=True))
    return OwnLaw(TableBond.through(kept, at_kept), text, (thinning,) if len(kept) < len(slips) else ())


def _numbers(text: str) -> list[str]:
    return [word for word in re.split(r"[\s,;:()]+", text) if word]


def _written(name: str, text: str) -> OwnLaw:
    """In a text with no decimal point, a comma between digits is the decimal mark."""
    text = text if "." in text else re.sub(r"(?<=\d),(?=\d)", ".", text)
    first, *others = _numbers(text) or [""]
    if first.casefold() in FORMS:
        return _named(name, FORMS[first.casefold()], others)
    if not re.match(r"[-+−]?[\d.]", first):
        raise InputError(name, f'"{first[:40]}" is not one of the forms {", ".join(FORMS)}; {_NOTATION}')
    points = []
    for number, point in enumerate(filter(None, map(_numbers, re.split(r"[;\n]", text))), 1):
        if len(point) != 2:
            raise InputError(name, f"needs a slip and a stress; {_NOTATION}", f"point {number}")
        try:
            points.append([_SLIP.read(point[0]), _STRESS.read(point[1])])
        except InputError as error:
            raise InputError(name, f"its {error}", f"point {number}") from None
        if None in points[-1]:
            raise InputError(name, "has a blank", f"point {number}")
    slips, stresses = np.array(points, dtype=float).T
    return _through(name, slips, stresses, "point", 1)


def _fitted(name: str, cells: NDArray[Any]) -> OwnLaw | None:
    """From rows of a parameter's name and its value, as NSM_FIT_BOND gives them."""
    names = [as_text(cell).partition(" ")[0].replace("tau", "τ") for cell in cells[:4, 0]]
    for form in FORMS.values():
        if names[: len(form.parameters)] == [each.name for each in form.parameters]:
            return _named(name, form, cells[: len(form.parameters), 1].tolist())
    return None


def read_law(name: str, given: object) -> OwnLaw:
    """`name` is the field or argument that holds it."""
    if is_blank(given):
        raise InputError(name, "is needed, but is blank")
    if isinstance(given, str):
        return _written(name, given)
    cells = as_cells(name, given)
    if cells.size == 1 and isinstance(cells.item(), str):
        return _written(name, cells.item())
    if cells.ndim == 2 and cells.shape[1] > 1 and (law := _fitted(name, cells)):
        return law
    if cells.ndim != 2 or cells.shape[1] != 2:
        raise InputError(name, f"must be two columns, of slip and stress, or the table of a fit. Or {_NOTATION}")
    try:
        slips, stresses = read_column(_SLIP, cells[:, 0]), read_column(_STRESS, cells[:, 1])
    except InputError as error:
        raise InputError(name, f"its {error.field} {error.cause}", error.place) from None
    if len(slips) != len(stresses) or not len(slips):
        raise InputError(name, f"has {len(slips)} slips and {len(stresses)} stresses; each row needs one of both")
    last = next(row for row in range(len(cells), 0, -1) if not is_blank(cells[row - 1, 0]))
    return _through(name, slips, stresses, "row", last - len(slips) + 1)
