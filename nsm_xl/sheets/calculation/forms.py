"""Which fields each member's template has, and in what order."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

from ...inputs.designs import foreign_fields
from ...inputs.field import Field
from ...inputs.fields import ALL_FIELDS, QUANTITIES, TITLE_BLOCK

RARE = "Factors and rarer inputs"
_GROUPS = {
    "Member": "name member_type span b h flange_b flange_t exposure",
    "Concrete and steel": "fc fy clear_cover n_steel s_steel d_steel c_steel n_steel2 d_steel2 c_steel2 "
    "d_link s_link n_legs fyw n_top d_top c_top bar_surface steel_at_end curtail_end curtail_length "
    "fct Ec Es fu aggregate precracked",
    "From an analysis, factored": "M_Ed V_Ed",
    "Loads, unfactored": "add_self_weight w_permanent w_dead w_live loading shear_span permanent_load dead_load "
    "live_load P1_permanent P1_dead P1_live P1_at P2_permanent P2_dead P2_live P2_at M_permanent M_dead M_live "
    "sustained_live",
    "NSM": "nsm_type nsm_position n_nsm s_nsm d_nsm t_nsm h_nsm A_nsm groove_width groove_depth c_nsm Ef ffu efu "
    "fibre nsm_fy nsm_bond nsm_c2 nsm_end nsm_length M_end",
    "Bonded sheet or plate": "eb_plies eb_t eb_width eb_E eb_fu eb_end",
    "Factors and limits": "gamma_G gamma_Q gamma_M gamma_c gamma_s gamma_f gamma_sep gamma_b alpha_cc psi_1 psi_2 "
    "creep crack_limit deflection_limit deflection_long_limit aci_check debonding_model print_units",
}
_PLACED = {title: names.split() for title, names in _GROUPS.items()}
_OTHERS = [
    name
    for name, field in ALL_FIELDS.items()
    if not (
        field.text
        or field.along
        or not field.bases
        or field in QUANTITIES
        or name in ("fcu", "design_code")
        or any(name in each for each in _PLACED.values())
    )
]
"""A field with no place above stands with most of its group, among the rarer inputs of the bases that it belongs to."""


def _heading(name: str) -> str:
    group = ALL_FIELDS[name].group
    return max(_PLACED, key=lambda title: sum(ALL_FIELDS[each].group == group for each in _PLACED[title]))


_ORDER = {title: [*names, *(name for name in _OTHERS if _heading(name) == title)] for title, names in _PLACED.items()}
_POINTS = [tuple(f"P{i}_{part}" for part in ("permanent", "dead", "live", "at")) for i in "12"]

_OF_A_CODE = {name for names in _ORDER.values() for name in names} - {
    *("loading", "shear_span", "permanent_load", "dead_load", "live_load", "fu", "precracked", "nsm_fy", "nsm_bond"),
    *("debonding_model", *_ORDER["Bonded sheet or plate"]),
}
_OF_RESEARCH = {name for names in _ORDER.values() for name in names} - {
    *("member_type", "s_steel", "n_steel2", "d_steel2", "c_steel2", "d_link", "bar_surface", "steel_at_end"),
    *("add_self_weight", "w_permanent", "w_dead", "w_live", "M_permanent", "M_dead", "M_live", "M_end", "nsm_length"),
    *(*_POINTS[0], *_POINTS[1], "A_nsm", "debonding_model"),
    *_ORDER["Bonded sheet or plate"],
}
_OF_FRP = ("efu", "fibre", "aci_check")
_LEFT_OUT = {
    "frp": ("nsm_fy",),
    "steel": ("t_nsm", "h_nsm", *_OF_FRP),
    "any": ("nsm_c2", *_OF_FRP),
    "none": (
        *(name for name in _ORDER["NSM"] if name != "nsm_position"),
        "M_end",
        "curtail_length",
        "gamma_sep",
        "gamma_b",
        "gamma_f",
        "aci_check",
    ),
}
_COMPANIONS = (
    ("n_steel2", "d_steel2", "c_steel2"),
    *_POINTS,
    ("M_permanent", "M_dead", "M_live"),
    ("permanent_load", "dead_load", "live_load", "loading", "shear_span"),
)
_SCREEN = {
    "Member": "name print_units member_type span b h flange_b flange_t exposure sustained_live",
    "Concrete, steel and links": "fc fy clear_cover d_link s_link fyw precracked",
    "Tension bars": "n_steel n_steel2 s_steel d_steel d_steel2 c_steel c_steel2",
    "Tension bars that stop short": "steel_at_end curtail_end curtail_length",
    "Loads, unfactored": "add_self_weight w_permanent w_dead w_live loading shear_span permanent_load dead_load "
    "live_load",
    "Point loads, unfactored": " ".join(name for pair in zip(*_POINTS, strict=True) for name in pair),
    "NSM": "nsm_type nsm_position n_nsm s_nsm d_nsm t_nsm h_nsm Ef ffu nsm_fy nsm_end groove_width groove_depth c_nsm",
    "Bonded sheet or plate": " ".join(_ORDER["Bonded sheet or plate"]),
    "NSM's end behind a root or section": "nsm_length M_end",
    "From your own analysis": "M_permanent M_dead M_live M_Ed V_Ed",
}
"""The inputs at the top of a template. The others are listed under `RARE`."""

ON_THE_LEFT = (*list(_SCREEN)[:4], "From your own analysis", "Concrete and strip")
BESIDE = {f"{name}_steel": f"{name}_steel2" for name in "ndc"} | dict(zip(*_POINTS, strict=True))
"""The second of each pair has its cell beside the first's, and their group's heading has `COLUMNS`."""

COLUMNS = {"Tension bars": ("Layer 1", "Layer 2"), "Point loads, unfactored": ("Load 1", "Load 2")}


def grouped(names: Collection[str]) -> dict[str, list[Field]]:
    return {title: [ALL_FIELDS[name] for name in order if name in names] for title, order in _ORDER.items()}


def with_companions(names: Iterable[str]) -> set[str]:
    """Some fields, with those that their rules speak of."""
    found = set(names) - {"design_code", "nsm_type", "member_type", *(each.name for each in TITLE_BLOCK)}
    found.discard("loading")  # a code's default, which says nothing without a total
    return found | {name for group in _COMPANIONS if found.intersection(group) for name in group}


def form(
    code: str, nsm: str, extra: Collection[str], member_type: str
) -> tuple[dict[str, list[Field]], dict[str, str]]:
    """A template's groups of fields, and the words that it is made for."""
    names = (_OF_RESEARCH if code == "research" else _OF_A_CODE) - foreign_fields(code) - set(_LEFT_OUT[nsm]) | set(
        extra
    )
    frp = ("bar", "strip") if code == "research" else ("bar", "strip", "none")
    own: dict[str, dict[str, Any]] = {
        "nsm_type": {"choices": {"steel": ("steel",), "any": ("bar", "strip", "steel")}.get(nsm, frp)},
        "print_units": {"label": "Units of this workbook and its sheet"} if code == "ACI" else {},
        **{
            name: {"blank": "the least that ACI 440.2R allows, rounded up"} for name in ("groove_width", "groove_depth")
        },
        "c_nsm": {"blank": "half the groove's depth, unless it is in the sides"},
        "nsm_c2": {"blank": "fitted for CFRP; otherwise enter NSM_PRISM_C2"},
    }
    fixed = {"nsm_type": "steel"} if nsm == "steel" else {}
    if code == "research":
        fixed["member_type"] = member_type
        own["nsm_position"] = {
            "choices": {"simple": ("soffit", "side"), "cantilever": ("top",)}.get(
                member_type, ("soffit", "side", "top")
            )
        }
    shown = names if code == "ACI" else names - {"print_units"}
    groups = {title: [ALL_FIELDS[name] for name in order.split() if name in shown] for title, order in _SCREEN.items()}
    rare = names - {field.name for group in groups.values() for field in group}
    groups[RARE] = [each for group in grouped(rare).values() for each in group]
    return {title: [replace(f, **own.get(f.name, {})) for f in group] for title, group in groups.items()}, fixed


_SHORT = {
    "name": "Name",
    "print_units": "Units",
    "member_type": "Kind of member",
    "b": "Width of the web",
    "h": "Overall depth",
    "flange_b": "Flange width, if a T",
    "flange_t": "Flange thickness",
    "sustained_live": "Live load is sustained",
    "fc": "Cylinder strength",
    "fy": "Bars' yield strength",
    "clear_cover": "Clear cover",
    "d_link": "Link diameter",
    "s_link": "Link spacing",
    "fyw": "Link yield strength",
    "precracked": "Cracked already",
    "n_steel": "Number of bars",
    "s_steel": "or, in a slab, their spacing",
    "d_steel": "Diameter",
    "c_steel": "Face to centre",
    "steel_at_end": "Share of bars that run on",
    "curtail_end": "Support/tip to bar ends",
    "curtail_length": "Root/section to bar ends",
    "add_self_weight": "Add the self-weight",
    "w_permanent": "Dead, before the NSM",
    "w_dead": "Dead, added afterwards",
    "w_live": "Live",
    "loading": "Live load's arrangement",
    "shear_span": "Support to point load",
    "permanent_load": "Dead, there before, total",
    "dead_load": "Dead, added later, total",
    "live_load": "Live, total",
    "P1_permanent": "Dead before",
    "P1_dead": "Dead added",
    "P1_live": "Live",
    "P1_at": "From left/root",
    "nsm_type": "Kind of NSM",
    "nsm_position": "Face in tension, or side",
    "n_nsm": "Number of bars or strips",
    "s_nsm": "Spacing of their centres",
    "d_nsm": "NSM bar's diameter",
    "t_nsm": "Strip thickness",
    "h_nsm": "Strip height",
    "Ef": "NSM modulus",
    "ffu": "NSM tensile strength",
    "nsm_fy": "NSM yield strength",
    "nsm_end": "Support/tip to NSM end",
    "groove_width": "Groove width",
    "groove_depth": "Groove depth",
    "c_nsm": "Face to NSM centre",
    "nsm_length": "Root/section to that end",
    "M_end": "Factored moment there",
    "M_permanent": "Dead moment, before",
    "M_dead": "Dead moment, added",
    "M_live": "Live moment, unfactored",
    "M_Ed": "Factored moment",
    "V_Ed": "Factored shear",
    **{"t_f": "Strip thickness", "h_f": "Strip height", "E_f": "Strip modulus", "f_fu": "Strip tensile strength"},
    **{"n": "Number of strips", "w_g": "Groove width", "h_g": "Groove depth", "a_g": "Clear spacing of grooves"},
    **{"a_e": "Groove to the edge, clear", "method": "Form of the spacing factor"},
    **{"N_Ed": "Factored force on all", "gamma_b": "Partial factor on bond"},
}
_FIRST = {second: first for first, second in BESIDE.items()}


def row_label(field: Field) -> str:
    """For the first screen. The tool-tip has the whole of it."""
    return _SHORT.get(_FIRST.get(field.name, field.name), field.label)


def short_label(field: Field) -> str:
    """The same with its column, if its row has two."""
    first = _FIRST.get(field.name, field.name)
    if first not in BESIDE:
        return row_label(field)
    kind = "Point load" if first in _POINTS[0] else "Bars, layer"
    return f"{kind} {1 if first == field.name else 2}, {row_label(field).lower()}"
