"""A member template's sheet for sizing, and the macros that fill it and take a layout from it."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from ....errors import InputError
from ....functions.chapters.members import MEMBERS
from ....inputs.book import INPUT_PREFIX, OpenBook, first_cell, form_record, kind_of
from ....inputs.cells import Cell, as_text
from ....inputs.design_forms import without_idle
from ....inputs.field import Field
from ....inputs.fields import ALL_FIELDS
from ....inputs.labels import split_unit
from ....inputs.record import Record
from ....jobs.size import HEADER, OF_ONE_LAYOUT, PLAIN_COLUMNS, SIZES, Layout, size
from ....mechanics.beam import NONE
from ...parts import form, styles
from ...parts.buttons import MACROS
from ...parts.changes import patch_at
from ...parts.draft import Formula, Region, Sheet
from ...parts.ledger import mark
from ...parts.outputs import ResultColumns, fixed_columns, is_number
from ...parts.runs import ButtonRun, running
from ..measures import Measures
from ..refusals import in_its_own_words
from .cell_text import quoted
from .formulas import Cells
from .input_cells import in_us_units, title_block

_SIZE_ROWS, _LAYOUT_ROWS = 12, 30
_M_ED = MEMBERS.fields["M_Ed"]
_CHOICE = Field("layout", "Number of the layout in the list", "", 1, _LAYOUT_ROWS, whole=True)
_HEADER = styles.HEADER | styles.RIGHT
_INPUT = styles.INPUT | {"shrink": False}
_HINT = (
    "Tries each size below in each number or spacing that fits, with the member, loads, factors, modulus, strength "
    "and end of the Calculation sheet, and lists those that pass every check. A slab's length of groove is for a metre "
    "or foot of its width. A blank groove is the least that ACI 440.2R allows. The buttons need the add-in; so does "
    "the formula NSM_SIZE."
)
_US_SIZES: list[list[Any]] = [
    *(["bar", d, None, None, w, w, None, None] for d, w in ((0.25, 0.375), ("#3", 0.625), ("#4", 0.75))),
    *(["strip", None, t, 0.63, w, 1, None, None] for t, w in ((0.079, 0.25), (0.177, 0.625))),
]


_SPELLINGS = {"by": "governed by", "M_Rd": "capacity", "c_nsm": "face to centre", "s_nsm": "spacing"}
_NUMBER = "no."
_SHOWN = 4  # a layout is known by its name, area and groove


def _heading(name: str) -> str:
    return _SPELLINGS.get(name, name.replace("_", " "))


def _recognise(row: list[Cell]) -> list[bool]:
    """A layout, or a line on what stops them all."""
    if re.match(r"No layout passes|.* fails \d+ of \d+", str(row[0])):
        return [True]
    is_layout = sum(map(is_number, row)) > 2
    return [is_layout and (is_number(cell) or HEADER[at] in ("layout", "by")) for at, cell in enumerate(row)]


_LAYOUTS = ResultColumns(
    "sizing_layouts",
    tuple(f"{_heading(name)}|{name}" for name, _ in (split_unit(str(label)) for label in HEADER)),
    optional=len(HEADER) - PLAIN_COLUMNS,
    numbered=True,
    recognise=_recognise,
)


def _header(cells: Cells, label: Cell) -> Cell | Formula:
    name, unit = split_unit(str(label))
    name, shown = _heading(name), cells.unit(unit.replace("mm2", "mm²"))
    if not isinstance(shown, Formula):
        return f"{name} [{shown}]" if shown else name
    return Formula(f'{quoted(f"{name} [")}&{shown.text}&"]"', f"{name} [{shown.value}]")


def add_sizing(cells: Cells, hidden: Sheet) -> None:
    """The list of layouts comes first, so that it is in sight of the buttons."""
    draft, filled = hidden.draft, cells.filled
    places = (2, 3, 3, 3, 1, 3) if cells.switched else (1, 0, 0, 1, 1, 3)
    looks = [{}, {}, *map(styles.decimals, places), styles.INDENTED, *[styles.decimals(2 if cells.switched else 0)] * 2]
    looks.append(styles.decimals(1))
    sheet = draft.sheet("Sizing", [34, 170, 76, 76, 76, 80, 80, 76, 170, 64, 70, 70], looks)
    sheet.put(0, 0, "Sizing", styles.TITLE)
    sheet.native.set_row(0, 28)
    draft.button(Region(sheet, 0, 2), MACROS["SizeBeam"], "SizeBeam")
    draft.button(Region(sheet, 0, 4), MACROS["UseLayout"], "UseLayout")
    title_block(sheet, 1, filled.values, "", (2, 2, 2, 2, 1, 2), copy=True)
    sheet.paragraph(3, _HINT, {"font_color": styles.GREY})
    sheet.put(4, 0, "Design moment, factored", styles.BOLD)
    draft.name("sizing_moment", sheet.put(4, 2, None, _INPUT))
    sheet.put(4, 3, cells.unit("kN·m"), styles.INDENTED)
    sheet.put(4, 4, "Blank: that of the loads on the Calculation sheet.", {"font_color": styles.GREY})
    sheet.put(5, 0, "Layout to use", styles.BOLD)
    form.input_cell(sheet, 5, 2, _CHOICE, 1, "sizing_choice", strict=True)
    sheet.put(
        5,
        4,
        f"Its number in the list. {MACROS['UseLayout']} writes it into the Calculation sheet.",
        {"font_color": styles.GREY},
    )
    sheet.put_row(7, [_NUMBER, *(_header(cells, label) for label in HEADER)], styles.HEADER)
    for row in (6, 7):
        sheet.native.set_row(row, 26)
    layouts = draft.name("sizing_layouts", Region(sheet, 8, 1, _LAYOUT_ROWS, len(HEADER)))
    for number in range(1, _LAYOUT_ROWS + 1):
        sheet.put(7 + number, 0, Formula(f'IF(C{8 + number}="","",{number})'), {"align": "center"})
    row = layouts.corners[2] + 2
    sheet.band(row, "Sizes to try, in the units of their headings unless one is typed with them", styles.SUBHEADING)
    fields = [replace(ALL_FIELDS[name], unit=cells.measures.of_field(ALL_FIELDS[name])[0]) for name in SIZES[0]]
    sheet.put_row(row + 1, [field.header for field in fields], _HEADER, 1)
    sheet.native.set_row(row + 1, 38)
    sizes = draft.name("sizing_sizes", Region(sheet, row + 1, 1, 1 + _SIZE_ROWS, len(SIZES[0])))
    usual = _US_SIZES if cells.measures.us else SIZES[1:]
    for index in range(_SIZE_ROWS):
        sheet.put_row(sizes.row + 1 + index, usual[index] if index < len(usual) else [None] * sizes.columns, _INPUT, 1)
    sheet.native.data_validation(
        sizes.row + 1, 1, sizes.corners[2], 1, {"validate": "list", "source": ["bar", "strip"]}
    )
    member = [name for name in filled.template.symbols if name not in (*OF_ONE_LAYOUT, "c_nsm")]
    listed = [f"size_{i}_{j}" for i in range(1, sizes.rows) for j in range(sizes.columns)]
    for name, (i, j) in zip(listed, list(sizes.places())[sizes.columns :], strict=True):
        draft.name(name, Region(sheet, i, j))
    # The names of the sizes' cells do not reach a row that is inserted among them.
    total = Formula('SUM(sizing_sizes)&"|"&SUMPRODUCT(LEN(sizing_sizes)*COLUMN(sizing_sizes))')
    draft.name("sizing_total", hidden.put(max(hidden.values) + 2, 1, total))
    form.snapshot(hidden, "sizing", [*form.watched(member), "sizing_moment", *listed, "sizing_total"])
    form.status_cell(sheet, Region(sheet, 6, 0, 1, len(sheet.widths)), "sizing", "Press Find layouts.", [layouts])
    sheet.printed(sizes.corners[2], 3, landscape=True)


def _measures(book: OpenBook, record: Record) -> Measures:
    return Measures(kind_of(book) == "aci" and record["b"].unit == "in")


def _row(layout: Layout, measures: Measures) -> list[Cell]:
    units = [split_unit(str(label))[1].replace("mm2", "mm²") for label in HEADER]
    name = measures.prose(layout.row[0] if isinstance(layout.row[0], str) else "")
    sizes = [Measures().unit(unit)[1] / measures.unit(unit)[1] for unit in units]
    return [
        name,
        *(
            cell * size if isinstance(cell, int | float) else cell
            for cell, size in zip(layout.row[1:], sizes[1:], strict=True)
        ),
    ]


def _listed(run: ButtonRun) -> tuple[list[tuple[Layout, list[Cell]]], Measures]:
    """Size the form's member, and list the layouts. Gives each with its row."""
    book, record = run.book, form_record(run.book)
    measures = _measures(book, record)
    M_Ed = _M_ED.read(first_cell(book, "sizing_moment"), measures.unit("kN·m")[0])
    if as_text(record["nsm_type"].cell) == "none":  # its greyed modulus, strength and end are those to size with
        record["nsm_type"] = replace(record["nsm_type"], cell="bar")
    with in_its_own_words(book):
        member = without_idle(record, kind_of(book))
        found = size(member, NONE if M_Ed is None else float(M_Ed), book.read("sizing_sizes"))
    rows = [_row(layout, measures) for layout in found.passing[:_LAYOUT_ROWS]]
    run.fill(_LAYOUTS, rows or [[measures.prose(line)] for line in found.lines[1 : _LAYOUT_ROWS + 1]])
    shown = "the lightest are listed" if len(found.passing) > _LAYOUT_ROWS else "lightest first"
    run.message = f"{form.FRESH} Layouts that pass: {len(found.passing)}; {shown}." if rows else found.lines[0]
    return list(zip(found.passing, rows, strict=False)), measures


def run_sizing(book: OpenBook) -> None:
    """The Find layouts button."""
    with running(book, "sizing", _LAYOUTS) as run:
        _listed(run)


def _known_by(row: list[Cell]) -> tuple[str, ...]:
    return tuple(map(mark, row[:_SHOWN]))


def _shown(book: OpenBook) -> dict[tuple[str, ...], Cell]:
    """The layouts as the user sees them, from the top down, each with the number beside it."""
    area = book.area(_LAYOUTS.name)
    contents = book.contents(area.sheet)
    top, columns = fixed_columns(book, _LAYOUTS, contents)
    beside = [at for at in range(contents.width) if top is not None and as_text(contents.cell(top, at)) == _NUMBER]
    if not beside:
        raise InputError("layout", f'the column "{_NUMBER}" has been deleted or renamed')
    return {
        _known_by([contents.cell(row, at) for at in columns if at is not None]): contents.cell(row, beside[0])
        for row in range(area.row, area.row + area.rows)
    }


def _inputs(book: OpenBook, layout: Layout, measures: Measures) -> dict[str, Cell]:
    own_material = ("efu", "fibre") if "Ef" in layout.inputs else ()
    values = dict.fromkeys((*OF_ONE_LAYOUT, *own_material)) | dict(layout.inputs)
    return {
        INPUT_PREFIX + name: in_us_units(ALL_FIELDS[name], value) if measures.us and is_number(value) else value  # type: ignore[arg-type]
        for name, value in values.items()
        if INPUT_PREFIX + name in book.names()
    }


def use_layout(book: OpenBook) -> None:
    """The Use layout button. It takes the layout that is shown beside the number, if that still passes."""
    with running(book, "sizing", _LAYOUTS) as run:
        shown, (listed, measures) = _shown(book), _listed(run)
        if not listed:
            return
        number = int(float(_CHOICE.read(first_cell(book, "sizing_choice")) or 1))
        chosen = [each for each in listed if shown.get(_known_by(each[1])) == number]
        if not chosen and number > len(listed):
            raise InputError("layout", f"is number {number}, but the list has {len(listed)}")
        if all(_known_by(row) in shown for _, row in listed):  # the user's own order is kept
            run.fill(_LAYOUTS, sorted((row for _, row in listed), key=lambda row: list(shown).index(_known_by(row))))
        if len(chosen) != 1:
            said = f"The list is new, so nothing was written: choose again, and press {MACROS['UseLayout']}."
        elif not chosen[0][0].inputs:
            said = "The bare member passes, so there is no layout to write."
        else:
            ((layout, row),) = chosen
            inputs = [patch_at(book, name, [[value]]) for name, value in _inputs(book, layout, measures).items()]
            said = f"Layout {number}, {row[0]}, is now on the Calculation sheet."
            said = said if run.enter(inputs) else "Your formulas were kept, so nothing was written."
        run.message = f"{form.FRESH} {said}"
