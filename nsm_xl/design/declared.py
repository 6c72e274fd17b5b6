"""Each check's clause, and how far that clause is confirmed. None is checked against a standard's own text."""

from __future__ import annotations

import enum


class Standing(enum.Enum):
    LIBRARY = "agrees with a library that cites the clause, or with extracts of the text"
    CALCULATORS = "agrees with others' calculators and published examples"
    UNCONFIRMED = "not confirmed by any source"
    PAPER = "as the paper gives it, with this program's factor"
    OURS = "this program's own rule, and no code's"


_L, _S, _M, _P, _O = Standing
_SHARED = {
    "separation": ("Shukri (2019); nsm-xl", _P),
    "anchorage_force": ("Zhang & Yu (2017); nsm-xl", _P),
    "anchorage_length": ("nsm-xl rule", _O),
    "development": ("ACI 440.2R 14.3", _S),
    "cover": ("ACI 440.2R 6.4.3", _L),
    **dict.fromkeys(("groove_width", "groove_depth", "spacing_min", "edge"), ("ACI 440.2R 14.3", _M)),
    "spacing_max": ("nsm-xl, after EC2 9.3.1.1", _M),
    "substrate": ("ACI 440.2R 1.2.1.4", _L),
    **dict.fromkeys(("own_weight", "shear_along", "elsewhere", "outer_layer"), ("nsm-xl rule", _O)),
}
_GUIDE = {
    "flexure": ("ACI 440.2R 10.2", _S),
    "without_frp": ("ACI 440.2R 9.2", _S),
    "steel_stress": ("ACI 440.2R 10.2.8", _S),
    "concrete_stress": ("ACI 440.2R 10.2.8", _S),
    "frp_stress": ("ACI 440.2R 10.2.9", _S),
}
CLAUSES: dict[str, dict[str, tuple[str, Standing]]] = {
    "EC2": {
        "flexure": ("EC2 3.1.7, 6.1", _L),
        "ductility": ("nsm-xl, after EC2 5.6.3", _M),
        "without_frp": ("nsm-xl, with EC2 2.4.2.4", _O),
        "shear": ("EC2 6.2.2, 6.2.3", _L),
        "shear_curtailed": ("EC2 6.2.2, 6.2.3", _L),
        "shear_crushing": ("EC2 6.2.3", _L),
        "steel_stress": ("EC2 7.2", _L),
        "concrete_stress": ("EC2 7.2", _L),
        "frp_stress": ("nsm-xl, after ACI 440.2R", _O),
        "crack_width": ("EC2 7.3.4", _L),
        "deflection": ("EC2 7.4.3, 7.4.1", _L),
        "curtailment": ("nsm-xl, after EC2 9.2.1.3", _M),
        **_SHARED,
    },
    "ACI": {
        **_GUIDE,
        "shear": ("ACI 318 22.5", _L),
        "shear_curtailed": ("ACI 318 22.5", _L),
        "deflection": ("ACI 318 24.2", _M),
        "deflection_long": ("ACI 318 24.2", _M),
        "curtailment": ("nsm-xl, after ACI 318 9.7.3", _M),
        **_SHARED,
    },
    "research": {
        **_GUIDE,
        "aci_flexure": _GUIDE["flexure"],
        "aci_steel_stress": _GUIDE["steel_stress"],
        **dict.fromkeys(("flexure", "installation", "bare_at_end", "crack_width"), _SHARED["separation"]),
        **dict.fromkeys(("ductility", "steel_stress", "nsm_stress"), ("nsm-xl rule", _O)),
        **dict.fromkeys(("bond_strength", "bond_length"), _SHARED["anchorage_force"]),
        **_SHARED,
    },
}

_UNREAD = "The clauses cited are not checked against the published text of the standards."
_GROOVES = "the sizes, spacing and edges of the grooves"
_MARKED = "What is marked nsm-xl is this program's own rule."
STANDING = {
    "EC2": f"{_UNREAD} Bending, shear and crack width agree with fib's structuralcodes. No source confirms the limits "
    f"on x/d and on deflection, the ψ factors, the rules for curtailed bars, or {_GROOVES}. {_MARKED}",
    "ACI": f"{_UNREAD} Bending and the service stresses reproduce two published examples. No source confirms the "
    "deflections, the stirrups' least amount and greatest spacing, the rule for curtailed bars, or "
    f"{_GROOVES}. {_MARKED}",
    "research": f"{_UNREAD} {_MARKED}",
}
"""What a sheet says, once, of its clauses."""
