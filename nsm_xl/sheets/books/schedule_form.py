"""The schedule's sheet of inputs: what every member needs comes first, and what a row does not use is grey."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ...inputs.book import SCHEDULE_NAME
from ...inputs.cells import Cell, address
from ...inputs.designs import ON_A_SPAN, foreign_fields
from ...inputs.field import Field
from ...inputs.fields import ALL_FIELDS, CODE_FACTORS, FACTORS, GROUPS, POINT_LOADS, TITLE_BLOCK
from ..parts import form, listing, styles
from ..parts.buttons import MACROS
from ..parts.draft import NewBook, Region, Sheet
from .schedule_results import PLOT

STATUS_ROW, FIRST_WATCHED_ROW = 1, 2
# The empty row above the header keeps the words over it from being read as labels.
_GROUP_ROW, _MEANING_ROW, _HEADER_ROW = 2, 3, 5
_FORMATTED_ROWS, _GUIDED_ROWS = 20, 10000
_NAME_PIXELS = 130
_UNUSED = {"bg_color": "#E4E7EB"}
_CAPTIONS = {"PrintSheet": "Calculation sheets"}
_NEW_ROW: Mapping[str, Cell] = {"debonding_model": "best"}


def _names(fields: Iterable[Field]) -> tuple[str, ...]:
    return tuple(field.name for field in fields)


_GROUPS = {
    "Member": ("design_code", "member_type", "span", "b", "h", "flange_b", "flange_t"),
    "Line loads, unfactored": ("w_permanent", "w_dead", "w_live"),
    "Concrete and tension bars": ("fc", "fy", "clear_cover", "n_steel", "s_steel", "d_steel", "c_steel"),
    "Links": ("d_link", "s_link", "n_legs", "fyw"),
    "NSM": (
        *("nsm_type", "nsm_position", "n_nsm", "s_nsm", "d_nsm", "t_nsm", "h_nsm"),
        *("groove_width", "groove_depth", "c_nsm", "Ef", "ffu", "nsm_end"),
    ),
    "Continuous, in place of span; see the next four sheets": (
        *("spans", "left_end", "right_end", "support_width", "support_type", "w_snow", "redistribution"),
    ),
    "If any: more bars": ("n_steel2", "d_steel2", "c_steel2", "n_top", "d_top", "c_top"),
    "If any: point loads, unfactored": _names(POINT_LOADS),
    "For a section or a cantilever, or from an analysis": (
        *("M_permanent", "M_dead", "M_live", "M_Ed", "V_Ed", "nsm_length", "M_end"),
    ),
    "Loads as totals": ("permanent_load", "dead_load", "live_load"),
    "Conditions": ("add_self_weight", "sustained_live", "exposure", "bar_surface"),
    "If any: curtailed bars": ("steel_at_end", "curtail_end", "curtail_length"),
    "Tests and simulations": ("loading", "shear_span", "precracked", "debonding_model", PLOT.name),
    "Bonded sheet or plate: simulation only": _names(GROUPS["Bonded sheet or plate"]),
    "Factors and limits, if not the usual": _names(f for f in (*FACTORS, *CODE_FACTORS) if f.name != "sustained_live"),
    "For the calculation sheets": ("print_units", *_names(TITLE_BLOCK)),
}


def _groups() -> dict[str, list[Field]]:
    fields = ALL_FIELDS | {PLOT.name: PLOT}
    placed = {"name", *(name for names in _GROUPS.values() for name in names)}
    *first, last = _GROUPS.items()
    rest = ("Further properties", tuple(name for name in fields if name not in placed))
    return {title: [fields[name] for name in names] for title, names in (*first, rest, last)}


def _unused_when() -> Iterable[tuple[str, str, Iterable[str]]]:
    """A field, one of its choices, and the fields that then play no part."""
    of_a_span = ("span", "nsm_end", "loading", "shear_span", "permanent_load", "w_permanent", "add_self_weight")
    moments = ("M_permanent", "M_dead", "M_live")
    yield "member_type", "section", (*of_a_span, *ON_A_SPAN, "curtail_end")
    yield "member_type", "simple", (*moments, "nsm_length", "M_end", "curtail_length")
    yield "member_type", "cantilever", moments
    yield "nsm_type", "strip", ("d_nsm", "nsm_bond", "nsm_fy")
    yield "nsm_type", "bar", ("t_nsm", "h_nsm", "nsm_fy")
    for code in ALL_FIELDS["design_code"].choices:
        sheet = _names(GROUPS["Bonded sheet or plate"]) if code != "research" else ()
        yield "design_code", code, (*foreign_fields(code), *sheet)


def _grey_out(sheet: Sheet, fields: Sequence[Field]) -> None:
    """Only empty cells, so that nothing typed is ever played down."""
    cells = {field.name: "$" + address(_HEADER_ROW + 1, column) for column, field in enumerate(fields)}
    rules = list(_unused_when())
    for column, field in enumerate(fields):
        if tests := [f'{cells[switch]}="{choice}"' for switch, choice, names in rules if field.name in names]:
            region = Region(sheet, _HEADER_ROW + 1, column, _GUIDED_ROWS)
            sheet.highlight(region, (f'AND(@="",OR({",".join(tests)}))', _UNUSED))


def _width(field: Field) -> int:
    """Room for its name, and for the longest word of its meaning."""
    longest = max(len(field.name) + 1 + field.name.count("m"), *map(len, field.label.split()))
    return 100 if field.text else max(62, round(6 + 5.8 * longest))


def _headings(sheet: Sheet, groups: Mapping[str, Sequence[Field]]) -> None:
    """A band over each group, which starts a new page if it does not fit on the last."""
    column, used = 1, 0
    breaks: list[int] = []
    for number, (title, fields) in enumerate(groups.items()):
        shade = {"bg_color": ("#E6ECF3", "#CFDBE9")[number % 2], "font_size": 8}
        sheet.band(_GROUP_ROW, title, styles.SUBHEADING | shade, column, len(fields))
        meaning = shade | styles.WRAPPED | {"align": "center", "valign": "bottom", "font_color": "#333333"}
        sheet.put_row(_MEANING_ROW, [field.label for field in fields], meaning, column)
        pixels = sum(map(_width, fields))
        if used + pixels > listing.PAGE_PIXELS - _NAME_PIXELS:
            used, breaks = 0, [*breaks, column]
        column, used = column + len(fields), used + pixels
    sheet.native.set_v_pagebreaks(breaks)


def add_inputs(draft: NewBook, beams: Sequence[Mapping[str, Cell]]) -> Sheet:
    """The sheet, with a row for each of some beams."""
    groups = _groups()
    fields = [ALL_FIELDS["name"], *(field for group in groups.values() for field in group)]
    sheet = draft.sheet("Beams", [_NAME_PIXELS, *map(_width, fields[1:])])
    sheet.put(0, 0, "Schedule", styles.TITLE)
    offset = 0
    for macro, width in (("RunSchedule", 125), ("ProposeNsm", 90), ("PrintSheet", 175), ("DrawSite", 90)):
        draft.button(Region(sheet, 0, 1), _CAPTIONS.get(macro, MACROS[macro]), macro, width, offset)
        offset += width + 4
    hint = "A row for each member. The first five groups describe most. Select a cell to see what a blank there means."
    sheet.put(0, 9, hint, styles.HINT | styles.WRAPPED, 5)
    _headings(sheet, groups)
    sheet.put_row(_HEADER_ROW, [field.header for field in fields], listing.HEADER | {"valign": "top"})
    for row, pixels in enumerate((38, 46, 18, 84, 2, 30)):
        sheet.native.set_row_pixels(row, pixels)
    cell = styles.INPUT | {"border_color": styles.RULE, "font_size": 8, "shrink": False}
    for column, field in enumerate(fields):
        form.validate(Region(sheet, _HEADER_ROW + 1, column, _GUIDED_ROWS), field, strict=False)
        look = cell | ({"num_format": "@", "align": "left", "text_wrap": True} if field.text else {})
        for index in range(max(len(beams), _FORMATTED_ROWS)):
            sheet.put(
                _HEADER_ROW + 1 + index, column, (beams[index] if beams[index:] else _NEW_ROW).get(field.name), look
            )
    _grey_out(sheet, fields)
    draft.name(SCHEDULE_NAME, Region(sheet, _HEADER_ROW, 0, 1, len(fields)))
    sheet.native.freeze_panes(_HEADER_ROW + 1, 1)
    listing.unshrunk(sheet)
    sheet.native.repeat_rows(_GROUP_ROW, _HEADER_ROW)
    sheet.native.repeat_columns(0)
    return sheet
