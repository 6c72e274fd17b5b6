"""The member workbook's short form. What most members need comes first."""

from __future__ import annotations

from collections.abc import Mapping

from ...inputs.book import INPUT_PREFIX
from ...inputs.cells import Cell
from ...inputs.fields import ALL_FIELDS, TITLE_BLOCK
from ..parts import form, styles
from ..parts.draft import Region, Sheet

WIDTHS = (208, 60, 116, 48)
"""Of the label, the field's name (hidden), the input and its unit."""

GROUPS = {
    "Member": ("name", "design_code", "print_units", "spans", "left_end", "right_end", "support_width", "support_type"),
    "Section": ("b", "h", "flange_b", "flange_t", "fc", "fy", "clear_cover", "d_link", "s_link", "n_legs", "fyw"),
    "Line loads on every span, unfactored": ("w_permanent", "w_dead", "w_live", "w_snow", "add_self_weight"),
    "NSM product": ("nsm_type", "t_nsm", "h_nsm", "d_nsm", "Ef", "ffu", "groove_width", "groove_depth", "c_nsm"),
    "Conditions, if not the usual": (
        *("sustained_live", "exposure", "fibre", "bar_surface", "load_patterns", "redistribution", "held_down"),
        *(
            "unloading",
            "end_anchor",
            "steel_loss",
            "unit_weight",
            "Es",
            "crack_limit",
            "deflection_limit",
            "deflection_long_limit",
        ),
    ),
    "Eurocode factors, if not the recommended": (
        *("gamma_G", "gamma_Q", "xi", "psi_0", "psi_1", "psi_2", "alpha_cc", "alpha_cc_shear", "creep"),
    ),
    "For a proposal and the drawing": ("faces", "target", "product", "price", "slab_width"),
    "Forces from a frame program, in place of loads": ("elements", "storey"),
    "Title block": tuple(field.name for field in TITLE_BLOCK),
}
FIELDS = [name for names in GROUPS.values() for name in names]
_LABELS = {
    "name": "Name",
    "print_units": "Units, of all inputs and results",
    "spans": "Spans between centres, joined by +",
    "flange_b": "Effective width of the flange, if any",
    "n_legs": "Legs of a link (blank: 2)",
    "groove_width": "Groove width (blank: the least)",
    "groove_depth": "Groove depth (blank: the least)",
    "left_end": "Left end (free: an overhang)",
    "right_end": "Right end (free: an overhang)",
    "b": "Width of the web or slab strip",
    "fc": "Cylinder strength of the concrete",
    "fy": "Yield strength of the bars",
    "d_link": "Diameter of the usual links",
    "s_link": "Spacing of the usual links",
    "w_permanent": "Dead, there before strengthening",
    "w_dead": "Dead, added afterwards",
    "w_live": "Live (0 for none)",
    "w_snow": "Snow",
    "add_self_weight": "Add the self-weight",
    "nsm_type": "Bars or strips",
    "c_nsm": "Face to its centre (blank: mid-groove)",
    "sustained_live": "Live load is sustained (storage)",
    "load_patterns": "Patterns of live load",
    "redistribution": "Moment redistribution",
    "end_anchor": "The NSM's ends are anchored",
    "steel_loss": "Bars' area lost to corrosion",
    "held_down": "Bearings can take uplift",
    "unloading": "Share of dead load jacked off",
    "deflection_long_limit": "Span over long-term deflection",
    "gamma_G": "Partial factor on dead load",
    "xi": "ξ, for expression 6.10b",
    "psi_0": "ψ0 of the live load",
    "psi_1": "ψ1 of the live load",
    "psi_2": "ψ2 of the live load",
    "alpha_cc": "αcc, on the concrete's strength",
    "alpha_cc_shear": "αcc in shear",
    "faces": "Faces: soffit, top, side, web",
    "target": "Greatest utilisation to propose",
    "price": "Price of a metre, installed",
    "elements": "Elements, left to right, as B1+B2",
    "storey": "Their storey",
}
_CHOICES = {"design_code": ("EC2", "ACI"), "nsm_type": ("bar", "strip")}
_UNUSED = {"font_color": "#8A94A0", "bg_color": "#F1F3F5"}
_SMALL = {"font_size": 8}


def label(name: str) -> str:
    return _LABELS.get(name, ALL_FIELDS[name].label)


def _unused_when(name: str) -> list[str]:
    rules = {"t_nsm": 'in_nsm_type="bar"', "h_nsm": 'in_nsm_type="bar"', "d_nsm": 'in_nsm_type="strip"'}
    foreign = [f'in_design_code="{code}"' for code in ("EC2", "ACI") if code not in ALL_FIELDS[name].bases]
    return [*foreign, rules[name]] if name in rules else foreign


def add_inputs(sheet: Sheet, top: int, values: Mapping[str, Cell]) -> int:
    """Lay the form out from a row down, and give the row after it."""
    row, us = top, values.get("print_units") == "US"
    sheet.native.set_column_pixels(1, 1, WIDTHS[1], None, {"hidden": True})
    for title, names in GROUPS.items():
        sheet.band(row, title, (styles.HEADING if row == top else styles.SUBHEADING) | _SMALL, span=len(WIDTHS))
        for field in map(ALL_FIELDS.__getitem__, names):
            row += 1
            sheet.put_row(row, [label(field.name), field.name], styles.LINE | _SMALL)
            look = styles.INPUT | _SMALL | ({"num_format": "@"} if field.text or field.name == "spans" else {})
            cell = sheet.draft.name(INPUT_PREFIX + field.name, sheet.put(row, 2, values.get(field.name), look))
            form.guide(cell, field, _CHOICES.get(field.name, ()))
            sheet.put(row, 3, form.unit_cell(field, us), styles.LINE | styles.INDENTED | _SMALL)
            if tests := _unused_when(field.name):
                empty = f'{INPUT_PREFIX}{field.name}=""'
                sheet.highlight(Region(sheet, row, 0, 1, len(WIDTHS)), (f"AND({empty},OR({','.join(tests)}))", _UNUSED))
        row += 1
    return row
