"""Which fields each member's template has, and in what order."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace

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
_BELOW = {
    *("n_top", "d_top", "c_top", "bar_surface", "fct", "Ec", "Es", "fu", "aggregate", *_POINTS[1]),
    *("A_nsm", "efu", "fibre", "nsm_bond", "nsm_c2", "n_legs", *_ORDER["Factors and limits"], *_OTHERS),
}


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
    own = {
        "nsm_type": {"choices": {"steel": ("steel",), "any": ("bar", "strip", "steel")}.get(nsm, ("bar", "strip"))},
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
    below = _BELOW - {"print_units"} if code == "ACI" else _BELOW
    groups = grouped(names - below - {"print_units"})
    if code == "ACI":
        groups["Member"].insert(1, replace(ALL_FIELDS["print_units"], label="Units of this workbook and its sheet"))
    groups[RARE] = [each for group in grouped(names & below).values() for each in group]
    return {title: [replace(f, **own.get(f.name, {})) for f in group] for title, group in groups.items()}, fixed  # type: ignore[arg-type]


_SHORT = {
    **{"name": "Name", "member_type": "Kind of member", "print_units": "Units", "b": "Web width", "h": "Depth"},
    **{"flange_b": "Flange width", "flange_t": "Flange depth", "fc": "Cylinder strength", "fy": "Yield strength"},
    **{"clear_cover": "Clear cover", "n_steel": "Tension bars, no.", "s_steel": "or their spacing"},
    **{"d_steel": "Bar diameter", "c_steel": "Face to bar centre", "n_steel2": "Layer 2, no."},
    **{"d_steel2": "Layer 2 diameter", "c_steel2": "Face to layer 2", "d_link": "Link diameter"},
    **{"s_link": "Link spacing", "fyw": "Link yield", "steel_at_end": "Bars at ends, share"},
    **{"precracked": "Precracked", "add_self_weight": "Add self-weight", "w_permanent": "Existing dead"},
    **{"w_dead": "Added dead", "w_live": "Live", "loading": "Live load is", "shear_span": "Support to load"},
    **{"live_load": "Live, total", "permanent_load": "Existing, total", "dead_load": "Added, total"},
    **{"P1_permanent": "Point, existing", "P1_dead": "Point, added", "P1_live": "Point, live"},
    **{"P1_at": "Point load position", "M_permanent": "Existing moment", "M_dead": "Added moment"},
    **{"M_live": "Live moment", "sustained_live": "Live load sustained", "M_Ed": "Design moment"},
    **{
        "V_Ed": "Design shear",
        "M_end": "Design M there",
        "nsm_type": "Bar or strip",
        "nsm_position": "Face with grooves",
    },
    **{"n_nsm": "Number", "s_nsm": "Centre spacing", "d_nsm": "Bar diameter", "t_nsm": "Strip thickness"},
    **{"h_nsm": "Strip height", "groove_width": "Groove width", "groove_depth": "Groove depth"},
    **{"c_nsm": "Face to centre", "Ef": "Modulus", "ffu": "Tensile strength", "nsm_fy": "Yield strength"},
    **{"curtail_end": "Others stop short by", "curtail_length": "Others run on by"},
    **{"nsm_end": "Stops short by", "nsm_length": "Runs past peak by"},
    **{"t_f": "Strip thickness", "h_f": "Strip height", "E_f": "Modulus", "f_fu": "Tensile strength"},
    **{"a_g": "Clear spacing", "a_e": "Edge distance", "method": "Spacing factor"},
    **{"N_Ed": "Design force", "gamma_b": "Bond factor", "w_g": "Groove width", "h_g": "Groove depth"},
}


def short_label(field: Field) -> str:
    """For the first screen, with the symbol that the working uses. The tool-tip has the whole of it."""
    label = _SHORT.get(field.name, field.label)
    return f"{label}  {field.printed.symbol}".strip() if field.is_number else label
