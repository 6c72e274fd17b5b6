"""The simulation workbook's inputs: the usual ones first, and greyed where the beam does not use them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ...inputs.book import INPUT_PREFIX
from ...inputs.cells import Cell
from ...inputs.fields import ALL_FIELDS, GROUPS, LAW_FIELDS, LAW_GROUPS
from ...jobs.live_pattern import LIVE_FIELDS
from ..parts import form, styles
from ..parts.draft import Region, Sheet

WIDTHS = (262, 116, 72, 48, 156)
_USUAL = {
    "Member": ("name", "debonding_model", "member_type", "b", "h", "span", "loading", "shear_span"),
    "Concrete and steel": ("fc", "n_steel", "d_steel", "c_steel", "fy"),
    "NSM": (
        *("nsm_type", "nsm_position", "n_nsm", "d_nsm", "t_nsm", "h_nsm"),
        *("groove_width", "groove_depth", "c_nsm", "Ef", "ffu", "nsm_end"),
    ),
    "Flange": ("flange_b", "flange_t"),
    "Permanent loads": ("permanent_load", "w_permanent", "add_self_weight", "M_permanent"),
    "Live loads to raise in proportion, in place of loading and shear_span": LIVE_FIELDS,
}
_HINTS = {
    "debonding_model": "thesis, or blank: lower bound",
    "loading": "blank: points if shear_span",
    "shear_span": "cantilever: from the root",
    "nsm_end": "cantilever: from the tip",
    "nsm_position": "blank: soffit; top for hogging",
    "add_self_weight": "blank: no",
    "s_nsm": "blank: n_nsm is used",
    "nsm_c2": "closed form only",
}
_UNUSED = {"font_color": "#8A94A0", "bg_color": "#F1F3F5"}


def groups() -> dict[str, list[str]]:
    """The form's fields under their headings."""
    usual = {name for names in _USUAL.values() for name in names}
    others = {title: [field.name for field in fields if field.name not in usual] for title, fields in GROUPS.items()}
    more = {
        f"{title}, further" if len(names) < len(GROUPS[title]) else title: names
        for title, names in others.items()
        if names
    }
    laws = {title: [field.name for field in fields] for title, fields in LAW_GROUPS.items()}
    return {title: list(names) for title, names in _USUAL.items()} | more | laws


def _names(group: str, but: str) -> Iterable[str]:
    return (field.name for field in GROUPS[group] if field.name != but)


def _unused_when() -> dict[str, list[str]]:
    """The conditions, as cell formulas, under which each field plays no part."""
    lengthwise = ("span", "loading", "shear_span", "nsm_end", "eb_end", *LIVE_FIELDS)
    rules: dict[str, Iterable[str]] = {
        'in_member_type="section"': (*lengthwise, "permanent_load", "w_permanent", "add_self_weight"),
        'in_member_type<>"section"': ("M_permanent",),
        'in_loading="uniform"': ("shear_span",),
        "SUM(in_w_live,in_P1_live,in_P2_live)>0": ("loading", "shear_span"),
        'OR(in_nsm_type="",in_nsm_type="none")': {*_names("NSM", "nsm_type"), "nsm_law", "crack_model"}
        - {"nsm_position"},
        'in_nsm_type="strip"': ("d_nsm", "nsm_bond"),
        'in_nsm_type<>"strip"': ("t_nsm", "h_nsm"),
        'in_nsm_type<>"steel"': ("nsm_fy",),
        "in_eb_plies=0": (*_names("Bonded sheet or plate", "eb_plies"), "eb_law", "eb_bond", "crack_model"),
        'in_nsm_law<>""': ("nsm_bond",),
        'in_eb_law<>""': ("eb_bond",),
        "in_n_top=0": ("d_top", "c_top"),
        "in_n_steel2=0": ("d_steel2", "c_steel2"),
        **{f"in_P{i}_live=0": (f"P{i}_at",) for i in "12"},
    }
    conditions: dict[str, list[str]] = {}
    for condition, names in rules.items():
        for name in names:
            conditions.setdefault(name, []).append(condition)
    return conditions


def add_inputs(sheet: Sheet, top: int, values: Mapping[str, Cell]) -> list[int]:
    """Lay the form out from a row down. Gives the row of each heading, and lastly the row after the form."""
    row, headings, unused = top, [], _unused_when()
    for title, names in groups().items():
        headings.append(row)
        sheet.band(row, title, styles.SUBHEADING, span=len(WIDTHS))
        for field in map(ALL_FIELDS.__getitem__, names):
            row += 1
            sheet.put(row, 0, field.label, styles.LINE)
            sheet.put(row, 1, field.name, styles.LINE | styles.BOLD)
            name, span = INPUT_PREFIX + field.name, 3 if field.text else 1
            form.input_cell(sheet, row, 2, field, values.get(field.name), name, strict=False, span=span)
            if field.text and field.name in LAW_FIELDS:  # a cell formatted as text would not take =NSM_BOND_LAW(…)
                sheet.put(row, 2, values.get(field.name), styles.INPUT, span)
            if not field.text:
                sheet.put(row, 3, field.unit, styles.LINE | styles.INDENTED)
                hint = _HINTS.get(field.name, field.blank and f"blank: {field.blank}")
                sheet.put(row, 4, hint, styles.LINE | styles.HINT)
            if field.name in unused:
                sheet.highlight(Region(sheet, row, 0, 1, len(WIDTHS)), (f"OR({','.join(unused[field.name])})", _UNUSED))
        row += 1
    return [*headings, row]
