"""What all the forms share: input cells, the stamp of kind and version, and knowing when results are stale."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...inputs.book import FIELDS_NAME, FORMAT_VERSION, INPUT_PREFIX, KIND_NAME, VERSION_NAME, OpenBook, first_cell
from ...inputs.cells import Cell, address, as_text
from ...inputs.customary import us_unit
from ...inputs.field import Field
from . import styles
from .changes import Patch, patch_at, write
from .draft import Formula, NewBook, Region, Sheet

FRESH, STALE = "Up to date.", "STALE: an input has changed since these results were made."
COPY = "This sheet is a copy, and cannot be calculated. Use a file of its own for each form."


def validate(region: Region, field: Field, strict: bool) -> None:
    """A drop-down or bounds, with a tool-tip. Unless `strict`, "150 GPa" only meets a warning."""
    rule = {"input_title": field.name, "input_message": field.help[:255], "error_title": field.name}
    if field.choices:
        options: dict[str, object] = {
            "validate": "list",
            "source": list(field.choices),
            "error_message": "Choose from the list.",
        }
    elif field.is_number:
        options = {
            "validate": "integer" if field.whole else "decimal",
            "criteria": "between",
            "minimum": field.low,
            "maximum": field.high,
            "error_type": "stop" if strict else "warning",
            "error_message": f"This {' and '.join(bound.text for bound in field.bounds(1.0))}."
            + ("" if strict else " Go on if you typed a unit with it."),
        }
    else:
        return
    region.sheet.native.data_validation(*region.corners, rule | options)


def guide(region: Region, field: Field, choices: tuple[str, ...] = ()) -> None:
    """A drop-down, or else only a tool-tip: for a cell that takes any notation, or whose unit may change."""
    if field.choices:
        validate(region, replace(field, choices=choices or field.choices), strict=True)
    elif not field.text:
        blank = f" If left out: {field.blank}." if field.blank else ""
        tip = {"input_title": field.name, "input_message": f"{field.label}.{blank}"[:255]}
        region.sheet.native.data_validation(*region.corners, {"validate": "any"} | tip)


def unit_cell(field: Field, us: bool = False) -> Cell | Formula:
    """A field's unit, which follows the form's switch."""
    if not field.unit or us_unit(field) == field.unit:
        return field.unit
    return Formula(f'IF(in_print_units="US","{us_unit(field)}","{field.unit}")', us_unit(field) if us else field.unit)


def input_cell(
    sheet: Sheet, row: int, column: int, field: Field, value: Cell, name: str, strict: bool, span: int = 1
) -> Region:
    style = styles.INPUT | ({"num_format": "@"} if field.text else {})
    region = sheet.draft.name(name, sheet.put(row, column, value, style, span))
    validate(region, field, strict)
    return region


def stamp(draft: NewBook, kind: str, fields: Sequence[str] = ()) -> Sheet:
    """The hidden sheet that says what a workbook is. Its rows from the fifth on are free for snapshots."""
    sheet = draft.sheet("nsm-xl", [160, 160, 100])
    sheet.native.hide()
    stamps: Sequence[tuple[str, Cell]] = (
        (KIND_NAME, kind),
        (VERSION_NAME, FORMAT_VERSION),
        (FIELDS_NAME, " ".join(fields)),
    )
    for row, (name, value) in enumerate(stamps):
        sheet.put(row, 0, name)
        draft.name(name, sheet.put(row, 1, value))
    return sheet


def is_original(hidden: Sheet, names: Sequence[str]) -> str:
    """A test for the form's own sheet. On a copy, names mean the copy's cells, while `hidden` reads the original's."""
    joined = '&"|"&'.join(names)
    echo = hidden.put(max(hidden.values) + 2, 0, Formula(f'IFERROR({joined},"")'))
    return f'EXACT(IFERROR({joined},""),{echo.reference})'


def snapshot(hidden: Sheet, run: str, watched: Sequence[str], also: str = "") -> None:
    """Cells in which a macro leaves its message and copies of the named cells, and `<run>_fresh` compares them.

    `also` is a further test that fresh results must meet.
    """
    draft, top = hidden.draft, max(hidden.values, default=0) + 2
    hidden.put(top, 0, f"{run}_message")
    draft.name(f"{run}_message", hidden.put(top, 1, None))
    for row, name in enumerate(watched, top + 1):
        copy = address(row, 1)
        hidden.put(row, 0, name)
        hidden.put(row, 2, Formula(f'IFERROR(IF(AND({name}={copy},({name}="")=({copy}="")),0,1),1)', 0))
    tests = [also] if also else []
    if watched:
        draft.name(f"{run}_inputs", Region(hidden, top + 1, 0, len(watched), 2))
        tests.append(f"SUM({Region(hidden, top + 1, 2, len(watched)).reference})=0")
    draft.name(f"{run}_fresh", hidden.put(top, 2, Formula(f"IF(AND({','.join(tests)}),1,0)", 1)))


def status_cell(
    sheet: Sheet,
    at: Region,
    run: str,
    prompt: str,
    results: Sequence[Region],
    original: str = "",
    also: str = "",
    small: bool = False,
) -> None:
    """Shows the run's message, or that it is stale, in which case `results` are struck out.

    The text of the cell named `also` follows either.
    """
    message = f"{run}_message"
    refused = f'IF(LEFT({message},7)="Not run",{message}&" STALE.","{STALE}")'
    text = f'IF({message}="","{prompt}",IF({run}_fresh=1,{message},{refused}))'
    text = f'IF({original},{text},"Not run. {COPY}")' if original else text
    text += f'&IF({also}="",""," "&SUBSTITUTE({also},CHAR(10)," "))' if also else ""
    style = styles.BOXED | styles.WRAPPED | styles.BOLD | styles.INDENTED | ({"font_size": 8} if small else {})
    sheet.draft.name(f"{run}_status", sheet.put(at.row, at.column, Formula(text, prompt), style, at.columns, at.rows))
    colour_status(Region(sheet, at.row, at.column))
    for region in results:
        region.sheet.highlight(region, (f"{run}_fresh=0", styles.STALE))


def colour_status(cell: Region) -> None:
    amber = ",".join(f'ISNUMBER(SEARCH("{words}",@))' for words in ("not read", "did not", "will not", "warning"))
    cell.sheet.highlight(
        cell,
        ('LEFT(@,7)="Not run"', styles.BAD),
        ('LEFT(@,5)="STALE"', styles.WARNING),
        ('OR(ISNUMBER(FIND(" FAIL",@)),ISNUMBER(FIND(" NOT RUN",@)))', styles.BAD),
        (f"OR({amber})", styles.WARNING),
        ('LEFT(@,10)="Up to date"', styles.GOOD),
    )


def echo_status(sheet: Sheet, row: int, run: str) -> None:
    """A warning on another sheet of results, shown only when they are stale."""
    warning = Formula(f'IF(OR({run}_fresh=1,{run}_message=""),"","{STALE}")')
    region = sheet.put(row, 0, warning, styles.BOLD, len(sheet.widths))
    sheet.highlight(region, ('@<>""', styles.WARNING))


def watched(fields: Sequence[str]) -> list[str]:
    return [INPUT_PREFIX + field for field in fields]


def remembered(book: OpenBook, run: str) -> list[Patch]:
    """The watched cells, copied into the snapshot."""
    names = book.names()
    if f"{run}_inputs" not in names:
        return []
    cells = [as_text(name) for name, _ in book.read(f"{run}_inputs")]
    copies = [[first_cell(book, name) if name in names else None] for name in cells]
    return [patch_at(book, f"{run}_inputs", copies, column=1)]


def remember(book: OpenBook, run: str) -> None:
    write(book, remembered(book, run))


def forgotten(book: OpenBook, run: str) -> list[Patch]:
    """What makes the results stale, whatever the inputs. It is the snapshot's last cell, which is restored last."""
    name = f"{run}_inputs"
    return [patch_at(book, name, [["#stale"]], book.area(name).rows - 1, 1)] if name in book.names() else []
