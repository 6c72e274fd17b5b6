"""A template's input cells: those of the first screen in two blocks, and the rare ones in a list."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....algebra.phrases import Phrase, listing
from ....inputs.cells import Cell
from ....inputs.field import Field
from ....inputs.fields import DIAMETERS, SIGNED, TITLE_BLOCK
from ....inputs.units import BAR_SIZES
from ...parts import form, styles
from ...parts.draft import Formula, Region, Sheet
from .. import forms, wording
from ..measures import Measures
from . import grid
from .cell_text import quoted
from .formulas import Cells
from .input_checks import takes_bar_sizes

_INPUT = styles.INPUT | {"shrink": False, "border_color": styles.RULE}


def typed(cells: Cells, field: Field, value: float | str | None) -> Cell:
    """A field's value as its cell holds it: in the workbook's units, or as a US bar's size."""
    if not isinstance(value, int | float) or not cells.measures.us:
        return value
    return in_us_units(field, value)


def in_us_units(field: Field, value: float) -> Cell:
    sizes = [name for name, size in BAR_SIZES.items() if field.name in DIAMETERS and abs(size - value) < 1e-9]
    return sizes[0] if sizes else float(f"{value * field.printed.scale / Measures(us=True).of_field(field)[1]:.12g}")


def _validate(cells: Cells, region: Region, field: Field) -> None:
    """Bounds in SI would refuse good numbers in US units, so there the sheet's own checks do it."""
    if not cells.switched or not field.unit:
        signed = field.name in SIGNED and cells.filled.template.code != "research"
        form.validate(region, replace(field, low=-field.high) if signed else field, strict=True)
        return
    tip = cells.measures.prose(replace(field, unit="").help)
    rule: dict[str, object] = {"input_title": field.name, "input_message": tip[:255], "validate": "any"}
    if takes_bar_sizes(cells, field):
        rule |= {"validate": "list", "source": list(BAR_SIZES), "show_error": False}
    region.sheet.native.data_validation(*region.corners, rule)


def _unit(cells: Cells, field: Field) -> Cell | Formula:
    """Beside a blank that has a default, with the value that is used."""
    filled, twin = cells.filled, cells.twin_name(field.name)
    if field.name not in filled.template.defaults:
        return cells.unit(field)
    (unit, shown), value = cells.unit_text(field.unit), filled.value(filled.template.symbols[field.name])
    used = f'"→ "&ROUND({cells.in_shown_unit(twin, field)},3)&" "'
    text = f'IF(AND(ISBLANK({cells.input_name(field.name)}),ISNUMBER({twin})),{used},"")&{unit}'
    taken = field.name not in filled.values and math.isfinite(value)
    return Formula(text, f"→ {round(value / cells.scale(field) + 1e-9, 3):g} {shown}" if taken else shown)


def _input(cells: Cells, sheet: Sheet, field: Field, row: int, column: int, with_it: range) -> None:
    """The field's cell. It is greyed with the columns `with_it` while it plays no part."""
    value, prefix = typed(cells, field, cells.filled.values.get(field.name)), cells.prefix
    look = _INPUT | ({"num_format": "@", "align": "left", "text_wrap": True} if field.text else {})
    look |= {"align": "left"} if field.choices else {}
    cell = sheet.draft.name(
        cells.input_name(field.name), sheet.put(row, column, value, look, 1 if field.is_number else 2)
    )
    if field.text:
        return
    _validate(cells, cell, field)
    if field.name in cells.filled.template.symbols:
        sheet.highlight(cell, (f'{prefix}wrong_{field.name}<>""', styles.BAD))
    if field.name in cells.filled.template.used:
        sheet.highlight(Region(sheet, row, with_it.start, 1, len(with_it)), (f"{prefix}idle_{field.name}", grid.IDLE))


def _alone(cells: Cells, sheet: Sheet, field: Field, label: Region, column: int) -> None:
    """The value and its unit, on the label's row."""
    _input(cells, sheet, field, label.row, column, range(label.column, column + 2))
    if field.is_number:
        sheet.put(label.row, column + 1, _unit(cells, field), styles.LINE)


def _row(cells: Cells, sheet: Sheet, field: Field, row: int, column: int) -> None:
    """A label, with the symbols that the working uses; and one value with its unit, or two with it in the label."""
    template = cells.filled.template
    second = template.fields.get(forms.BESIDE.get(field.name, ""))
    label = wording.own_words(template.code, forms.row_label(field))
    symbols = ", ".join(each.printed.symbol for each in (field, second) if each and each.is_number)
    if not second:
        _alone(cells, sheet, field, sheet.put(row, column, f"{label}  {symbols}".strip(), styles.LINE), column + 1)
        return
    unit = cells.unit(field)
    if isinstance(unit, Formula):
        text: Cell | Formula = Formula(
            f"{quoted(f'{label} (')}&{unit.text}&{quoted(f')  {symbols}')}", f"{label} ({unit.value})  {symbols}"
        )
    else:
        text = f"{label} ({unit})  {symbols}" if unit else f"{label}  {symbols}"
    sheet.put(row, column, text, styles.LINE)
    for at, each in enumerate((field, second), column + 1):
        _input(cells, sheet, each, row, at, range(at, at + 1))


def first_screen(cells: Cells, sheet: Sheet) -> int:
    """Gives the row under the longer block."""
    template, rows = cells.filled.template, {0: grid.TOP, 3: grid.TOP}
    seconds = {second for first, second in forms.BESIDE.items() if first in template.fields}
    for title, fields in ((title, fields) for title, fields in template.groups.items() if title != forms.RARE):
        column = 0 if title in forms.ON_THE_LEFT else 3
        sheet.band(rows[column], wording.own_words(template.code, title), styles.HEADING, column, 3)
        if any(field.name in seconds for field in fields):
            sheet.put_row(rows[column], forms.COLUMNS[title], styles.HEADING | styles.RIGHT, column + 1)
        own = [field for field in fields if field.name not in seconds]
        for row, field in enumerate(own, rows[column] + 1):
            _row(cells, sheet, field, row, column)
        rows[column] += 1 + len(own)
    return max(rows.values())


def listed(cells: Cells, sheet: Sheet, row: int, fields: Sequence[Field]) -> None:
    for offset, field in enumerate(fields):
        _alone(cells, sheet, field, sheet.put(row + offset, 0, field.label, styles.LINE, 4), 4)
        hint = (
            Phrase("blank: ", field.blank)
            if field.blank and cells.filled.template.needs.get(field.name) is not True
            else ""
        )
        hint = listing(filter(None, (field.symbol, hint)), "; ")
        sheet.put(
            row + offset,
            grid.CHECK,
            Formula(cells.words(hint), cells.said((hint,))) if cells.switched else hint,
            grid.GREY | styles.INDENTED,
            4,
        )
        sheet.native.set_row(row + offset, grid.ROW)


def title_block(
    sheet: Sheet, row: int, values: Mapping[str, object], prefix: str, spans: Sequence[int], copy: bool = False
) -> None:
    """Two rows, of labels and of entries. A `copy` shows the first one's entries."""
    column = 0
    for field, span in zip(TITLE_BLOCK, spans, strict=True):
        name, value = f"{prefix}in_{field.name}", str(values.get(field.name, ""))
        sheet.put(row, column, field.label, styles.BOXED | styles.SUBHEADING | {"bold": False}, span)
        if copy:
            sheet.put(row + 1, column, Formula(f'{name}&""', value), styles.BOXED | {"align": "left"}, span)
        else:
            sheet.draft.name(
                name, sheet.put(row + 1, column, value, _INPUT | {"num_format": "@", "align": "left"}, span)
            )
        column += span
    for each in (row, row + 1):
        sheet.native.set_row(each, grid.ROW)
