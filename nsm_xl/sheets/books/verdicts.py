"""The verdicts of many members: as a table, and as a sheet with a colour for each utilisation."""

from __future__ import annotations

import collections
import itertools
import math
from collections.abc import Container, Iterable, Iterator, Sequence

from ...design.checks import FAIL, PASS
from ...design.declared import CHECKS
from ...inputs.cells import Cell, address
from ...inputs.field import Field
from ...inputs.labels import read_label
from ...jobs.batch import Results, amounts_in, has_failed
from ...jobs.quantities import Amounts
from ...jobs.verdicts import NO_VERDICT, NOT_RUN, UNBOUNDED, VERDICT_COLUMNS, WARNING
from ..drawing import takeoff
from ..parts import listing, styles
from ..parts.draft import NewBook, Region, Sheet
from ..parts.outputs import Fill, ResultList, is_number
from ..parts.runs import straight_into
from ..parts.styles import Style

TABLE_NAME = "verdicts_table"
_NEAR = 0.9
UTILISATION = {"num_format": '[>=1E+98]"∞";[>=9.995]0;0.00', "align": "center"}
STYLES = {
    "verdict": listing.CELL | styles.BOLD | {"align": "center"},
    "utilisation": listing.CELL | styles.BOLD | UTILISATION,
    "governing": listing.TEXT,
    "notes": listing.TEXT,
}
_WIDTHS = (125, 84, 70, 112, 550)
_CHECK_WIDTH = 28
_KEY = f"Utilisation is demand over limit: green to {_NEAR}, amber to 1, red over 1; ∞ has no capacity to offer"


def recognise(row: list[Cell], verdict: int = 1, texts: Container[int] = (0, 1, 3, 4)) -> list[bool]:
    """The cells of a row that look like results, with the columns of its verdict and of its other texts."""
    is_result = row[verdict] in (PASS, FAIL, NO_VERDICT, NOT_RUN)
    return [is_result and (at in texts or is_number(cell)) for at, cell in enumerate(row)]


TABLE = ResultList(TABLE_NAME, keyed=True, recognise=recognise)


def table(names: Iterable[str], results: Sequence[Results]) -> Iterator[list[Cell]]:
    yield ["name", *(result.name for result in VERDICT_COLUMNS)]
    for name, each in zip(names, results, strict=True):
        yield [name, *(each[result.name] for result in VERDICT_COLUMNS)]


def counted(results: Sequence[Results], what: str = "member") -> str:
    """Such as "15 members: 9 PASS, 6 FAIL."."""
    counts = collections.Counter(each["verdict"] for each in results)
    told = ", ".join(f"{counts[each]:,} {each}" for each in (PASS, FAIL, NO_VERDICT, NOT_RUN) if counts[each])
    return f"{len(results):,} {what}{'' if len(results) == 1 else 's'}: {told}."


def stored(cell: Cell) -> Cell:
    """A cell cannot hold infinity."""
    return UNBOUNDED if cell == math.inf else cell


def shown(share: float) -> str:
    """A utilisation as a sheet shows it. One that fails never reads as 1.00."""
    return "inf" if share == math.inf else ">1" if 1 < share < 1.0051 else f"{share:.2f}"


def colour_utilisations(region: Region) -> None:
    failing = styles.BAD | styles.BOLD
    region.sheet.highlight(
        region,
        ("AND(ISNUMBER(@),@>1,@<1.0051)", failing | {"num_format": '">1"'}),
        ("AND(ISNUMBER(@),@>1)", failing),
        (f"AND(ISNUMBER(@),@>{_NEAR})", styles.WARNING),
        ("ISNUMBER(@)", styles.GOOD),
    )


def colour_verdicts(region: Region, notes: Region) -> None:
    """A pass with a warning says so, and is not green."""
    first = address(notes.row, notes.column)
    unread, warned = listing.says_not_read(first), f'ISNUMBER(FIND("{WARNING}",{first}))'
    region.sheet.highlight(
        region,
        (f'OR(@="{FAIL}",@="{NOT_RUN}")', styles.BAD),
        (f'AND(@="{PASS}",{warned},{unread})', styles.WARNING | {"num_format": '0;0;0;@", not read"'}),
        (f'AND(@="{PASS}",{warned})', styles.WARNING | {"num_format": '0;0;0;@", warning"'}),
        (f'@="{PASS}"', styles.GOOD),
    )
    listing.colour_notes(notes)


def _look(column: Field) -> tuple[int, Style]:
    """The width and style of a column after the notes."""
    if column.name in CHECKS:
        return _CHECK_WIDTH, listing.CELL | UTILISATION | {"shrink": True}
    if column.text:
        return 200 if column.name == "governing_case" else 40, listing.TEXT
    return 56, listing.CELL | styles.decimals(0 if column.unit == "mm" else 1)


def add_sheet(draft: NewBook, run: str = "") -> Sheet:
    """It prints the verdicts on one page across, and the rest on two more. `run` names the button's, if any."""
    first, later = len(_WIDTHS), VERDICT_COLUMNS[len(STYLES) :]
    widths, looks = zip(*map(_look, later), strict=True)
    sheet = draft.sheet("Verdicts", [*_WIDTHS, *widths], [listing.NAME, *STYLES.values(), *looks])
    breaks = [first, first + next(at for at, column in enumerate(later) if column.name not in CHECKS)]
    top = listing.head(sheet, TABLE_NAME, 112, run, breaks)
    sheet.put_row(top, [None] * len(later), listing.HEADER | {"rotation": 90, "text_wrap": False}, first)
    draft.write(TABLE_NAME, [_headings(bool(run))])
    sheet.native.set_header(f'&L&"Arial,Regular"&8{_KEY}', {"margin": 0.25})
    sheet.native.set_v_pagebreaks(breaks)
    sheet.native.repeat_columns(0)
    colour_verdicts(listing.body(sheet, top, 1), listing.body(sheet, top, 4))
    colour_utilisations(listing.body(sheet, top, 2))
    for are_checks, columns in itertools.groupby(enumerate(later, first), lambda each: each[1].name in CHECKS):
        places = [at for at, _ in columns]
        if are_checks:
            colour_utilisations(listing.body(sheet, top, places[0], len(places)))
    return sheet


def _headings(beside_schedule: bool) -> list[Cell]:
    """Beside a schedule, a check that is named like a field is told from it, lest this be read as a table of beams."""
    alike = {name for name in CHECKS if beside_schedule and read_label(name).fields}
    return [f"{name} check" if name in alike else name for name in next(table([], []))]


def fill(put: Fill, names: Iterable[str], results: Sequence[Results], beside_schedule: bool = True) -> None:
    rows = itertools.islice(table(names, results), 1, None)
    put(TABLE, itertools.chain([_headings(beside_schedule)], (list(map(stored, row)) for row in rows)))


def _add_quantities(draft: NewBook, names: Sequence[str], results: Sequence[Results]) -> None:
    def measured(each: Results) -> Amounts | str:
        return amounts_in(each) or ("" if has_failed(each) else takeoff.NO_LENGTH)

    members = [(name, str(each["verdict"]), measured(each)) for name, each in zip(names, results, strict=True)]
    totals = takeoff.schedule_totals(members, us=False)
    figure = listing.CELL | {"num_format": "#,##0.00"}
    formats = [listing.NAME, listing.TEXT, listing.TEXT, *[figure] * (len(totals.header) - totals.words)]
    sheet = draft.sheet("Quantities", [160, 84, 220, *[110] * (len(formats) - totals.words)], formats)
    listing.head(sheet, "quantities_table", 30)
    draft.write("quantities_table", [list(totals.header), *map(list, totals.rows)])
    sheet.highlight(listing.body(sheet, 0, 0, len(formats)), (f"ROW()>{len(members) + 1}", styles.BOLD))
    sheet.paragraph(len(totals.rows) + 2, totals.note, styles.HINT | styles.PARAGRAPH)


def workbook(names: Sequence[str], results: Sequence[Results]) -> bytes:
    """The columns that apply to no member are hidden."""
    draft = NewBook()
    sheet = add_sheet(draft)
    fill(straight_into(draft), names, results, beside_schedule=False)
    for column, result in enumerate(VERDICT_COLUMNS, 1):
        if all(each[result.name] is None for each in results) and column >= len(_WIDTHS):
            sheet.native.set_column_pixels(column, column, _CHECK_WIDTH, None, {"hidden": True})
    if any(amounts and amounts.groove for amounts in map(amounts_in, results)):
        _add_quantities(draft, names, results)
    return draft.save()
