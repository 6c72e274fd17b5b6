"""The bond workbook's inputs: a form named after the functions' arguments, and a sheet for tables and records."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from ...functions.chapters.bars import RECYCLED
from ...functions.chapters.grooves import GROOVES
from ...functions.chapters.joints import JOINTS
from ...functions.chapters.strips import STRIPS
from ...inputs.book import INPUT_PREFIX, Book, form_record
from ...inputs.cells import Cell, Grid, is_blank
from ...inputs.field import Field
from ...inputs.record import read_values
from ...mechanics.bond.joint import BondedJoint
from ...mechanics.bond.tables import FORMS
from ..parts import form, styles, watch
from ..parts.draft import NewBook, Region, Sheet

WIDTHS = (290, 76, 84, 48, 190)
GROUPS: dict[str, tuple[Field, ...]] = {
    "The joint": (
        *(GROOVES.fields[name] for name in ("shape", "t_f")),
        replace(GROOVES.fields["h_f"], label="Height of the strip", blank="allowed for a bar"),
        *(GROOVES.fields[name] for name in ("w_g", "h_g", "E_f")),
        STRIPS.fields["fc"],
        JOINTS.fields["L_b"],
    ),
    "Strength of strips": (
        *(STRIPS.fields[name] for name in ("n", "a_g", "method")),
        replace(STRIPS.fields["f_fu"], blank="no rupture"),
    ),
    "Bond law": (
        Field("law", "Your own law, as bilinear 12 0.15 1.2", text=True, blank="the table on Records, if any"),
        replace(JOINTS.fields["form"], label="Form to fit to the pull-out record"),
        replace(JOINTS.fields["perimeter"], label="Bonded perimeter", blank="2 h_g + w_g; π d for a bar"),
        replace(JOINTS.fields["P"], label="Load at which the joint is shown", blank="the peak"),
    ),
    "End forces, if E_a is given": (
        *(GROOVES.fields[name] for name in ("E_a", "nu", "c_f", "b", "h", "E_b", "L", "a")),
        replace(GROOVES.fields["q"], label="Uniform load"),
    ),
    "Cyclic record, and a GFRP bar in recycled concrete": (
        Field("from_load", "Load at which the second branch starts", "kN", 0, 100000, blank="5 kN"),
        replace(RECYCLED.fields["method"], name="rac_method"),
    ),
}
FIELDS = {field.name: field for group in GROUPS.values() for field in group}

TABLES = {
    "own_law": ("Your own law", "stress [MPa]"),
    "pullout_record": ("Pull-out record, to fit", "load [kN]"),
    "cyclic_record": ("Cyclic record", "load [kN]"),
}
_TITLES_ROW = 2

EXAMPLE: dict[str, Cell] = {
    **{"shape": "strip", "t_f": 2, "h_f": 20, "w_g": 6, "h_g": 24, "E_f": 150000, "fc": 30, "L_b": 150},
    **{"n": 2, "a_g": 60, "E_a": 3000, "b": 150, "h": 300, "E_b": 30000, "L": 2400, "a": 300, "q": 30},
}


def example_records() -> dict[str, Grid]:
    """Made up: the curve of a bilinear law with a ripple, and five cycles of rising load."""
    curve = BondedJoint(FORMS["bilinear"].table(10, 0.2, 1.1), 150000 * 40, 54, 150).curve(90)
    rising = zip(curve.slip[: curve.slip.argmax() : 3].tolist(), curve.force[::3].tolist(), strict=False)
    pulled: Grid = [[round(s, 3), round(P / 1e3 * (1 + 0.02 * math.sin(i * i)), 2)] for i, (s, P) in enumerate(rising)]
    cycled: Grid = [[0.0, 0.0]]
    for peak in (3, 6, 9, 12, 15):
        start, top, left = float(str(cycled[-1][0])), 0.3 * (peak / 15) ** 1.4, 0.1 * (peak / 15) ** 2
        cycled += [[round(start + (top - start) * (i / 4) ** 1.2, 4), peak * i / 4] for i in (1, 2, 3, 4)]
        cycled += [[round(left + (top - left) * (i / 4) ** 0.8, 4), peak * i / 4] for i in (3, 2, 1, 0)]
    return {"pullout_record": pulled, "cyclic_record": cycled}


def add_inputs(sheet: Sheet, top: int, values: Mapping[str, Cell]) -> int:
    """Lay the form out from a row down, and give the row after it."""
    row = top
    for title, fields in GROUPS.items():
        sheet.band(row, title, styles.SUBHEADING, span=len(WIDTHS))
        for field in fields:
            row += 1
            sheet.put(row, 0, field.label, styles.LINE)
            sheet.put(row, 1, field.name, styles.LINE | styles.BOLD)
            span = 2 if field.text else 1
            form.input_cell(sheet, row, 2, field, values.get(field.name), INPUT_PREFIX + field.name, False, span)
            if not field.text:
                sheet.put(row, 3, field.unit, styles.LINE | styles.INDENTED)
            sheet.put(row, 4, field.blank and f"blank: {field.blank}", styles.LINE | styles.HINT | styles.INDENTED)
        row += 1
    return row


def add_records(draft: NewBook, run: str, records: Mapping[str, Grid]) -> tuple[Sheet, str]:
    """Gives the sheet, and the test that it is as the button of `run` last saw it."""
    plain = {"bg_color": styles.INPUT["bg_color"], "font_color": styles.INPUT["font_color"]}
    sheet = draft.sheet("Records", [90, 90, 16] * len(TABLES), [plain, plain, {}] * len(TABLES))
    for row in range(_TITLES_ROW):
        sheet.put_row(row, [None] * len(sheet.widths), {})
    sheet.put(0, 0, "Records", styles.TITLE)
    made_up = " The example's two are made up." if records else ""
    sheet.put(1, 0, f"Each may be left empty, and a heading's unit may be changed.{made_up}", styles.HINT)
    sheet.native.set_row_pixels(0, 36)
    for index, (name, (title, second)) in enumerate(TABLES.items()):
        sheet.band(_TITLES_ROW, title, styles.SUBHEADING, 3 * index, 2)
        sheet.put_row(_TITLES_ROW + 1, ("slip [mm]", second), styles.HEADING | styles.RIGHT, 3 * index)
        draft.name(name, Region(sheet, _TITLES_ROW + 1, 3 * index, 1, 2))
        draft.write(name, records.get(name, []), row=1)
    sheet.native.freeze_panes(_TITLES_ROW + 2, 0)
    sheet.printed(repeat=_TITLES_ROW + 2)
    return sheet, watch.watch(sheet, _TITLES_ROW, run, "records")


def read_form(book: Book) -> dict[str, float | str]:
    return read_values(form_record(book), FIELDS.values())


def read_tables(book: Book) -> dict[str, Grid]:
    """Each table that has readings, from its heading down to the sheet's end."""
    grid, tables = book.view(next(iter(TABLES))).shown(), {}
    for name in TABLES:
        _, top, first = book.origin(name)
        last = first + len(book.read(name)[0]) - 1
        rows = [[row[at] if at < len(row) else None for at in (first, last)] for row in grid[top:]]
        while rows[1:] and all(map(is_blank, rows[-1])):
            rows.pop()
        if rows[1:]:
            tables[name] = rows
    return tables
