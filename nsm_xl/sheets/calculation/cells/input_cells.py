"""A template's input cells: those of the first screen in two blocks, and the rare ones in a list."""

from __future__ import annotations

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
    rule: dict[str, object] = {
        "input_title": field.name,
        "input_message": replace(field, unit="").help[:255],
        "validate": "any",
    }
    if takes_bar_sizes(cells, field):
        rule |= {"validate": "list", "source": list(BAR_SIZES), "show_error": False}
    region.sheet.native.data_validation(*region.corners, rule)


def _input(cells: Cells, sheet: Sheet, field: Field, label: Region, column: int) -> None:
    """The value and its unit, on the label's row."""
    row, value, prefix = label.row, typed(cells, field, cells.filled.values.get(field.name)), cells.prefix
    look = _INPUT | ({"num_format": "@", "align": "left", "text_wrap": True} if field.text else {})
    cell = sheet.draft.name(cells.input_name(field.name), sheet.put(row, column, value, look, 2 if field.text else 1))
    if field.text:
        return
    _validate(cells, cell, field)
    sheet.put(row, column + 1, cells.unit(field), styles.LINE)
    if field.name in cells.filled.template.symbols:
        sheet.highlight(cell, (f'{prefix}wrong_{field.name}<>""', styles.BAD))
    if field.name in cells.filled.template.used:
        whole = Region(sheet, row, label.column, 1, column + 2 - label.column)
        sheet.highlight(whole, (f"{prefix}idle_{field.name}", grid.IDLE))


def first_screen(cells: Cells, sheet: Sheet) -> int:
    """Gives the row under the longer block."""
    template = cells.filled.template
    groups = [(title, fields) for title, fields in template.groups.items() if title != forms.RARE]
    rows = [sum(1 + len(fields) for _, fields in groups[:count]) for count in range(len(groups) + 1)]
    split = min(range(len(rows)), key=lambda count: max(rows[count], rows[-1] - rows[count]))
    for column, block in ((0, groups[:split]), (3, groups[split:])):
        row = grid.TOP
        for title, fields in block:
            sheet.band(row, title, styles.HEADING, column, 3)
            for row, field in enumerate(fields, row + 1):  # noqa: B020
                label = wording.own_words(template.code, forms.short_label(field))
                _input(cells, sheet, field, sheet.put(row, column, label, styles.LINE), column + 1)
            row += 1
    return grid.TOP + max(rows[split], rows[-1] - rows[split])


def listed(cells: Cells, sheet: Sheet, row: int, fields: Sequence[Field]) -> None:
    for offset, field in enumerate(fields):
        _input(cells, sheet, field, sheet.put(row + offset, 0, field.label, styles.LINE, 4), 4)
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
