"""What engineers call the fields in tables of their own. A field's own names are in `beam_fields`."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from .beam_fields import ALL_FIELDS

IN_TURN = ("permanent_load", "dead_load")
"""A dead load of no stated age is the first of these that its row does not have already."""

LIKELIEST_NAMES = ("beam", "beamid", "beamname", "id", "mark", "ref", "specimen")

_WORDS = {
    "name": "beam, beam id, beam name, id, mark, ref, specimen, beam mark, beam ref, beam reference, beam no, "
    "beam number, reference, member, member id, member mark, member ref, element, specimen id, specimen name",
    "h": "depth, total depth, overall height, slab thickness, slab depth",
    "span": "effective span, span length",
    "fc": "concrete, compressive strength",
    "fy": "yield strength, yield stress",
    "clear_cover": "cover, clear cover, nominal cover, concrete cover, cover to links",
    "design_code": "code",
    "member_type": "support conditions, supports, support, support type",
    "exposure": "exposure condition, exposure class",
    "n_legs": "legs",
    "n_nsm": "NSM bars, FRP bars, CFRP bars",
    "permanent_load": "self weight, sw, own weight, permanent, existing dead load, existing load, existing dead, "
    "existing DL, existing Gk",
    " ".join(IN_TURN): "Gk, DL, dead, permanent action",
    "dead_load": "SDL, SIDL, superimposed dead, superimposed dead load, super dead, added dead load, "
    "additional dead load, new dead load, finishes, new dead, new DL, added DL, additional DL, new Gk",
    "live_load": "Qk, LL, live, imposed, variable, variable load, variable action, new live load, new live, "
    "new LL, new Qk, proposed live load, proposed LL",
    "M_Ed": "Mu, design moment, ultimate moment, factored moment",
    "V_Ed": "Vu, design shear, ultimate shear, factored shear",
    "job_number": "job, job no, project no, project number",
    "revision": "rev",
    "by": "designed by, made by",
    "checked": "checked by",
    # These could mean any of several, and are never read.
    "w_permanent w_dead w_live": "w, UDL, line load",
    "permanent_load dead_load live_load": "load, total load",
    "h flange_t t_nsm": "thickness",
    "span nsm_length": "length",
    "fc fy": "grade, strength",
    "n_steel fy": "steel",
    "d_steel d_nsm": "diameter, dia, Ø",
    "s_steel s_link s_nsm": "spacing",
    "Ec Es Ef": "E, modulus",
}

_COUNT, _SIZE, _SPACING = "no, nr, n, number, count, qty", "dia, diameter, size, Ø, d", "spacing, centres, pitch"
_YIELD, _MODULUS = "fy, fyk, grade, yield, yield strength", "E, modulus"
# The parts of a member, and what may be said of each: "Link spacing", "No. of bars", or "Width" under "Flange".
_PARTS = {
    "beam, web, section": {"b": "width, breadth, b", "h": "depth, height, h", "span": "span"},
    "flange": {"flange_b": "width, b, effective width", "flange_t": "thickness, depth, t, h"},
    "concrete": {"fc": "grade, class, strength, strength class", "Ec": _MODULUS},
    "steel, reinforcement, rebar": {"fy": _YIELD + ", strength", "Es": _MODULUS},
    "bars, bar, rebar, reinforcement, main bars, main bar, main steel, tension bars, tension bar, tension steel, "
    "tension reinforcement, bottom bars, bottom bar, bottom steel, bottom reinforcement, btm bars, bot bars": {
        "n_steel": _COUNT + ", ",
        "d_steel": _SIZE,
        "s_steel": _SPACING,
    },
    "top bars, top bar, top steel, top reinforcement, compression bars, compression steel": {
        "n_top": _COUNT + ", ",
        "d_top": _SIZE,
    },
    "links, link, shear links, stirrups, stirrup, shear reinforcement": {
        "d_link": _SIZE + ", ",
        "s_link": _SPACING,
        "n_legs": "legs",
        "fyw": _YIELD,
    },
    "NSM, FRP, CFRP, NSM bars, NSM bar, FRP bars, FRP bar": {
        "nsm_type": "type",
        "nsm_position": "position, face",
        "n_nsm": _COUNT,
        "d_nsm": _SIZE,
        "s_nsm": _SPACING,
        "Ef": _MODULUS,
        "ffu": "strength, tensile strength, fu",
        "nsm_end": "end distance",
    },
    "strip, strips": {"n_nsm": _COUNT, "t_nsm": "thickness, t", "h_nsm": "height, h"},
    "groove, grooves": {"groove_width": "width, b, w", "groove_depth": "depth, height, h", "s_nsm": _SPACING},
    "load, loads": {"permanent_load": "permanent", "dead_load": "superimposed", "live_load": "live, imposed"},
    "point load, point loads, point": {
        "P1_permanent": "existing, permanent",
        "P1_dead": "dead, DL, Gk",
        "P1_live": "live, LL, Qk",
        "P1_at": "position, at",
    },
    "moment, moments": {"M_permanent": "permanent", "M_dead": "dead, DL, SDL", "M_live": "live, LL, imposed"},
}

# Beside each field's own symbol. Case counts: M_d is not M_D, nor a A.
_SYMBOLS = {
    "flange_b": "b_eff b_f",
    "flange_t": "h_f t_f",
    "span": "l L_eff l_eff",
    "d_steel": "φ",
    "Es": "E_r",
    "fyw": "f_ywk f_yt",
    "w_permanent": "g_k",
    "w_live": "q_k",
    "gamma_G": "γ_g",
    "gamma_Q": "γ_q",
    "gamma_c": "γ_C",
    "gamma_s": "γ_S",
}

COMPANIONS = {
    "flange_b": "flange_t",
    "flange_t": "flange_b",
    **dict.fromkeys(("n_top", "c_top"), "d_top"),
    "d_top": "n_top",
    **dict.fromkeys(("n_steel2", "c_steel2"), "d_steel2"),
    "d_steel2": "n_steel2",
    **dict.fromkeys(("s_link", "n_legs"), "d_link"),
    **dict.fromkeys(("n_nsm", "d_nsm", "s_nsm", "A_nsm"), "nsm_type"),
    "t_nsm": "h_nsm",
    "h_nsm": "t_nsm",
    "eb_plies": "eb_t",
    **dict.fromkeys(("eb_t", "eb_width", "eb_E", "eb_fu", "eb_end"), "eb_plies"),
    **{f"P{i}_{kind}": f"P{i}_at" for i in "12" for kind in ("permanent", "dead", "live")},
}
"""A usual label is taken for one of these fields only in a row that has the other too."""


def usual_words() -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each label in words, with the fields that it may mean."""
    for parts, properties in _PARTS.items():
        for field, words in properties.items():
            for part, word in itertools.product(parts.split(", "), words.split(", ")):
                yield from ((label, (field,)) for label in (f"{part} {word}", f"{word} {part}"))
                if word:
                    yield f"{word} of {part}", (field,)
    for fields, labels in _WORDS.items():
        yield from ((label, tuple(fields.split())) for label in labels.split(", "))


def usual_symbols() -> Iterator[tuple[str, str]]:
    """Each symbol, with a field that it may mean."""
    yield from ((field.symbol, field.name) for field in ALL_FIELDS.values() if field.symbol)
    yield from ((symbol, field) for field, symbols in _SYMBOLS.items() for symbol in symbols.split())
