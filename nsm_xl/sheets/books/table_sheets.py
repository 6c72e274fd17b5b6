"""A sheet for each of a member's tables, which its user lengthens by typing below or inserting rows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ...inputs.book import Ability, OpenBook, format_of
from ...inputs.cells import Cell
from ...inputs.field import Field, TableKind
from ...inputs.fields.tables import BARS, LINKS, LOADS, NSM, PRODUCTS
from ...inputs.own_sheets import GUIDE_MARK, guide_name, sheet_name
from ...inputs.schedule import Schedule
from ..parts import form, listing, styles, watch
from ..parts.draft import Formula, NewBook, Region, Sheet

Typed = Mapping[str, Sequence[Mapping[str, Cell]]]
"""The rows of some tables, by their titles."""

TABLES = (LOADS, BARS, LINKS, NSM, PRODUCTS)
HEADER_ROW = 4
_SHADED_ROWS, _GUIDED_ROWS, _REACH = 14, 2000, 200
_SPAN = 10  # the columns that one page takes
_SIZES = ("nsm_type", "t_nsm", "h_nsm", "d_nsm", "groove_width", "groove_depth")
_OF_A_RUN = ("c_nsm", "Ef", "ffu", "product", "price", "M_end")
_BLANKS = {"c": "from the cover and links"}
_HINTS = {
    LOADS: "unfactored load besides the member's own line loads and self-weight, which act on every span. Give w "
    "for a line load, or P and at for a point load.",
    BARS: "group of existing bars. A group counts only as far as it is developed from where it stops.",
    LINKS: "zone in which the links are not the member's usual ones.",
    NSM: "run of NSM, or none to check the member as it stands. A blank size is that of the member's own NSM.",
    PRODUCTS: "bar or strip that Propose may use, for a member with no size of its own. With none, it tries generic "
    "sizes with the member's modulus and strength. Give a price for all of them, or for none.",
}
_PLACES = "Places are measured from the member's left end: the centre of its first support, or a free tip."


def columns_of(kind: TableKind, of_one: bool) -> list[Field]:
    """Any other field of its kind may be added as a column."""
    if kind is PRODUCTS:
        return [kind.by_name[name] for name in ("name", *_SIZES, "Ef", "ffu", "price")]
    own = [field for field in kind.fields if field.name != "member" or not of_one]
    last = [field.name for field in own].index("to") + 1 if kind is NSM else len(own)
    return [*own[:last], *(kind.by_name[name] for name in (*_SIZES, *_OF_A_RUN) if kind is NSM)]


def _guide(sheet: Sheet, kind: TableKind, fields: Sequence[Field], status: str, switched: bool) -> None:
    hint = f"{GUIDE_MARK} {_HINTS[kind]} " + ("" if kind is PRODUCTS else _PLACES)
    sheet.put(0, 0, kind.title, styles.TITLE)
    said = sheet.put(0, 3, Formula(status), styles.BOLD | styles.WRAPPED | {"font_size": 8}, _SPAN - 3)
    form.colour_status(said)
    sheet.put(1, 0, hint, styles.PARAGRAPH | {"font_color": styles.GREY}, _SPAN)
    meaning = styles.SUBHEADING | styles.WRAPPED | {"align": "center", "valign": "bottom", "font_size": 8}
    for column, field in enumerate(fields):
        means = _BLANKS.get(field.name, field.blank)
        blank = f" (blank: {means})" if means and field.is_number and field.name not in (*_SIZES, *_OF_A_RUN) else ""
        sheet.put(2, column, field.label + blank, meaning | {"bold": False})
        sheet.put(3, column, form.unit_cell(field) if switched else None, meaning)
    for row, pixels in ((0, 52), (1, 34), (2, 88), (3, 17 if switched else 2)):
        sheet.native.set_row_pixels(row, pixels)


def add_tables(draft: NewBook, status: str, typed: Typed, of_one: bool = False) -> dict[str, Sheet]:
    """`status` is a formula to show on each. The tables `of_one` member have no column for it, and take its units."""
    sheets, cell = {}, styles.INPUT | {"border_color": styles.RULE, "shrink": False}
    for kind in TABLES:
        fields, rows = columns_of(kind, of_one), typed.get(kind.title, ())
        widths = [86 if field.is_number else 110 for field in fields]
        sheet = sheets[kind.title] = draft.sheet(kind.title, widths + [86] * (_SPAN - len(widths)))
        _guide(sheet, kind, fields, status, of_one)
        sheet.put_row(HEADER_ROW, [field.name if of_one else field.header for field in fields], listing.HEADER)
        for column, field in enumerate(fields):
            form.guide(Region(sheet, HEADER_ROW + 1, column, _GUIDED_ROWS), field)
            look = cell | ({"num_format": "@", "align": "left"} if field.text else {})
            for index in range(max(len(rows), _SHADED_ROWS)):
                sheet.put(HEADER_ROW + 1 + index, column, rows[index].get(field.name) if rows[index:] else None, look)
        draft.name(sheet_name(kind), Region(sheet, 0, 0, _REACH, _REACH))
        draft.name(guide_name(kind), Region(sheet, 0, 0, HEADER_ROW, len(sheet.widths)))
        sheet.native.freeze_panes(HEADER_ROW + 1, 0)
        listing.unshrunk(sheet, repeat=HEADER_ROW + 1)
    return sheets


def watches(sheets: Mapping[str, Sheet], run: str) -> Iterable[str]:
    return (watch.watch(sheet, HEADER_ROW, run, title.casefold()) for title, sheet in sheets.items())


def unwatched(book: OpenBook, run: str, schedule: Schedule) -> list[str]:
    """What the results must say where they would not turn stale with a table, or may lack one."""
    watched = watch.watched_sheets(book, run).values()
    titles = ", ".join(f'"{title}"' for title in schedule.sheets if title not in watched)
    said = [f"An edit on the sheet {titles} will not mark these results stale: run again after one."] if titles else []
    if Ability.SHEETS not in book.abilities and format_of(book) < 4:
        said.append("Any tables on sheets of your own were not read.")
    return said
