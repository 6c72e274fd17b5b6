"""Each check, declared once: its name, its title, and on each basis its rule, clause and standing.

No clause is checked against a standard's own text.
"""

from __future__ import annotations

import enum
from collections.abc import Mapping
from dataclasses import dataclass


class Standing(enum.Enum):
    LIBRARY = "agrees with a library that cites the clause, or with extracts of the text"
    CALCULATORS = "agrees with others' calculators and published examples"
    UNCONFIRMED = "not confirmed by any source"
    PAPER = "as the paper gives it, with this program's factor"
    OURS = "this program's own rule, and no code's"

    @property
    def mark(self) -> str:
        return self.name.lower()


_L, _S, _M, _P, _O = Standing


@dataclass(frozen=True)
class Clause:
    """`rule` says in a line what must hold."""

    cited: str
    standing: Standing
    rule: str


@dataclass(frozen=True)
class Declared:
    """A check that is `yes_or_no` has no margin to speak of, and does not govern a member while it passes. One that is
    `hopeless` is not mended by more of the same NSM."""

    name: str
    title: str
    unit: str
    clauses: Mapping[str, Clause]
    yes_or_no: bool = False
    hopeless: bool = False


def _codes(cited: str, standing: Standing, rule: str) -> dict[str, Clause]:
    return dict.fromkeys(("EC2", "ACI"), Clause(cited, standing, rule))


def _all(cited: str, standing: Standing, rule: str) -> dict[str, Clause]:
    return dict.fromkeys(("EC2", "ACI", "research"), Clause(cited, standing, rule))


def _ec2(cited: str, standing: Standing, rule: str) -> dict[str, Clause]:
    return {"EC2": Clause(cited, standing, rule)}


def _aci(cited: str, standing: Standing, rule: str) -> dict[str, Clause]:
    return {"ACI": Clause(cited, standing, rule)}


def _guide(cited: str, rule: str) -> dict[str, Clause]:
    """The research basis takes these from ACI too."""
    return dict.fromkeys(("ACI", "research"), Clause(f"ACI 440.2R {cited}", _S, rule))


def _research(cited: str, standing: Standing, rule: str) -> dict[str, Clause]:
    return {"research": Clause(cited, standing, rule)}


def _slot(size: str) -> dict[str, Clause]:
    return _ec2("nsm-xl, after ACI 440.2R", _M, f"as ACI's, but a strip's slot need be no more than {size} + 2 mm")


def _site(name: str, title: str, unit: str, clauses: Mapping[str, Clause], hopeless: bool = True) -> Declared:
    return Declared(name, title, unit, clauses, yes_or_no=True, hopeless=hopeless)


_OWN, _THESIS, _GROUP, _SLOTS = "nsm-xl rule", "Shukri (2019); nsm-xl", "Zhang & Yu (2017); nsm-xl", "ACI 440.2R 14.3"
_QUARTER = "at each face, at least a quarter of the span's bottom bars"
_CURTAILED = "`shear` with `steel_at_end` of the bars"
_CUT_OFF = "`flexure` and `without_frp` without the bars that stop; and their development"

_OF_A_MEMBER = (
    Declared(
        "flexure",
        "Bending",
        "kN·m",
        _ec2(
            "EC2 3.1.7, 6.1",
            _L,
            "M_Ed ≤ M_Rd, with the parabola and rectangle, compression bars, and the FRP's strain less ε_bi",
        )
        | _aci("ACI 440.2R 10.2", _S, "M_u ≤ φM_n")
        | _research(_THESIS, _P, "M_Ed ≤ M_n/`gamma_M`"),
    ),
    Declared(
        "ductility",
        "Ductility",
        "mm",
        _ec2("nsm-xl, after EC2 5.6.3", _M, "x/d ≤ 0.45 at M_Rd, and the steel has yielded")
        | _research(_OWN, _O, "the steel yields before the FRP or the concrete gives way"),
    ),
    Declared(
        "without_frp",
        "Without the FRP",
        "kN·m",
        _ec2("nsm-xl, with EC2 2.4.2.4", _O, "M_G + ψ_1 M_Q ≤ the bare M_Rd with γ_c 1.2 and γ_s 1.0; no fire rating")
        | _guide("9.2", "1.1 D + 0.75 L ≤ the bare φM_n, with 1.0 L if sustained; no fire rating"),
        hopeless=True,
    ),
    Declared(
        "shear",
        "Shear",
        "kN",
        _ec2(
            "EC2 6.2.2, 6.2.3",
            _L,
            "V_Ed ≤ max(V_Rd,c, min(V_Rd,s, V_Rd,max)) at the best cot θ; links over 0.75 d apart do not count",
        )
        | _aci(
            "ACI 318 22.5",
            _L,
            "V_u ≤ 0.75 (V_c + V_s), with the least stirrups; no source confirms their greatest spacing",
        ),
        hopeless=True,
    ),
    Declared(
        "shear_crushing",
        "Crushing of the web",
        "kN",
        _ec2("EC2 6.2.3", _L, "the reaction ≤ V_Rd,max at 45°"),
        hopeless=True,
    ),
    Declared(
        "steel_stress",
        "Steel stress in service",
        "MPa",
        _ec2("EC2 7.2", _L, "σ_s under the characteristic load ≤ 0.8 f_yk")
        | _aci("ACI 440.2R 10.2.8", _S, "f_ss ≤ 0.80 f_y")
        | _research(_OWN, _O, "the steel is elastic in service"),
    ),
    Declared(
        "concrete_stress",
        "Concrete stress in service",
        "MPa",
        _ec2("EC2 7.2", _L, "σ_c under that load ≤ 0.6 f_ck; not if `exposure` is interior or an XC class alone")
        | _guide("10.2.8", "≤ 0.60 f′_c in service"),
    ),
    Declared(
        "frp_stress",
        "FRP stress in service",
        "MPa",
        _ec2("nsm-xl, after ACI 440.2R", _O, "σ_f under the quasi-permanent load ≤ ACI's creep-rupture limit")
        | _guide("10.2.9", "f_fs ≤ the creep-rupture limit"),
    ),
    Declared(
        "crack_width",
        "Crack width",
        "mm",
        _ec2("EC2 7.3.4", _L, "w_k under the quasi-permanent load, from the steel alone, ≤ `crack_limit`")
        | _research(_THESIS, _P, "the thesis's width ≤ `crack_limit`"),
    ),
    Declared(
        "deflection",
        "Long-term deflection",
        "mm",
        _ec2("EC2 7.4.3, 7.4.1", _L, "long-term ≤ span/250, an unconfirmed limit; our own span/125 for a cantilever")
        | _aci("ACI 318 24.2", _S, "of the live load, on I_e, ≤ span/360; our own span/180 for a cantilever"),
    ),
    Declared(
        "deflection_long",
        "Long-term deflection",
        "mm",
        _aci(
            "ACI 318 24.2", _S, "3 × that of later sustained load (unconfirmed), and the other live load's, ≤ span/240"
        ),
    ),
    Declared(
        "separation",
        "Cover separation",
        "kN·m",
        _all(_THESIS, _P, "the design moment at the starter crack's tip ≤ M_cs/`gamma_sep`; not with `end_anchor`"),
    ),
    Declared("anchorage_force", "Anchorage force", "kN", _codes(_GROUP, _P, "strips: F_0 ≤ β P_u/`gamma_b`")),
    Declared(
        "anchorage_length",
        "Anchorage length",
        "mm",
        _codes(
            _OWN, _O, "d + the bond length ≤ the distance from the end to where the bare section no longer suffices"
        ),
    ),
    Declared(
        "development",
        "Development length",
        "mm",
        _all(_SLOTS, _S, "A_f E_f ε_fd/(6.9 MPa × perimeter) ≤ the distance from the end to the greatest moment"),
    ),
    _site(
        "cover", "Groove within the cover", "mm", _all("ACI 440.2R 6.4.3", _L, "the groove's depth ≤ the clear cover")
    ),
    _site("groove_width", "Groove width", "mm", _all(_SLOTS, _M, "at least 1.5 d, or 3 t_f") | _slot("t_f")),
    _site("groove_depth", "Groove depth", "mm", _all(_SLOTS, _M, "at least 1.5 d, or 1.5 h_f") | _slot("h_f")),
    _site("spacing_min", "Clear groove spacing", "mm", _all(_SLOTS, _M, "a clear spacing of at least 2 groove depths")),
    _site("edge", "Edge distance", "mm", _all(_SLOTS, _M, "at least 4 groove depths; not in a slab")),
    _site(
        "spacing_max",
        "Greatest groove spacing",
        "mm",
        _all(
            "nsm-xl, after EC2 9.3.1.1",
            _M,
            "the greater of the spacing and b_t/n ≤ min(3 h, 400 mm); not for side grooves",
        ),
        hopeless=False,
    ),
    _site(
        "substrate", "Strength of the substrate", "MPa", _all("ACI 440.2R 1.2.1.4", _L, "concrete of at least 17 MPa")
    ),
    _site(
        "own_weight",
        "Own weight within the loads",
        "kN/m",
        _codes(_OWN, _O, "without `add_self_weight`, permanent and dead loads of at least 0.8 of the member's weight"),
    ),
    Declared(
        "shear_curtailed",
        "Shear, with curtailed steel",
        "kN",
        _ec2("EC2 6.2.2, 6.2.3", _L, _CURTAILED) | _aci("ACI 318 22.5", _L, _CURTAILED),
        hopeless=True,
    ),
    Declared(
        "shear_along",
        "Shear along the NSM",
        "kN",
        _codes(
            _OWN, _O, "(M_Ed − `M_end`)/`nsm_length` ≤ the shear resistance, where it is more than the design shear"
        ),
        hopeless=True,
    ),
    Declared(
        "elsewhere",
        "Service, at other sections",
        "",
        _codes(_OWN, _O, "the service checks and `without_frp` hold where point loads make their own moments greatest"),
    ),
    Declared(
        "installation",
        "Bare beam at installation",
        "kN·m",
        _research(_THESIS, _P, "the bare beam carries the permanent load"),
        hopeless=True,
    ),
    Declared(
        "bare_at_end",
        "Bare section at the end",
        "kN·m",
        _research(_THESIS, _P, "the bare beam carries the design moment at the NSM's end"),
    ),
    Declared(
        "nsm_stress", "NSM steel elastic in service", "MPa", _research(_OWN, _O, "NSM steel is elastic in service")
    ),
    Declared("aci_flexure", "ACI flexure", "kN·m", _research("ACI 440.2R 10.2", _S, "ACI's `flexure`")),
    Declared(
        "aci_steel_stress",
        "ACI steel stress in service",
        "MPa",
        _research("ACI 440.2R 10.2.8", _S, "ACI's `steel_stress`"),
    ),
    Declared(
        "curtailment",
        "At the bars' cut-off",
        "",
        _ec2("nsm-xl, after EC2 9.2.1.3", _O, f"{_CUT_OFF}. f_bd, l_b,rqd, l_b,min and the shift agree with Blueprints")
        | _aci("nsm-xl, after ACI 318 9.7.3", _O, f"{_CUT_OFF}. l_d agrees with others' calculators"),
    ),
    Declared(
        "outer_layer",
        "Outermost bars or NSM",
        "",
        _codes(
            _OWN, _O, "the outer layer meets `steel_stress` and `crack_width`, and the lowest side groove `flexure`"
        ),
    ),
    Declared(
        "bond_transfer",
        "Bond past yield",
        "kN",
        _codes(_OWN, _O, "the force that enters one piece over d/2, once the steel has yielded, ≤ q d/2"),
    ),
    Declared(
        "bars_at_support",
        "Bottom bars at a support",
        "mm²",
        _ec2("EC2 9.2.1.4, 9.2.1.5", _M, _QUARTER) | _aci("ACI 318 9.7.3.8", _M, _QUARTER),
        hopeless=True,
    ),
    Declared(
        "uplift",
        "Uplift at a support",
        "kN",
        _ec2("EN 1990 Table A1.2(A)", _M, "1.1 G + 1.5 (Q + S) that lift ≤ 0.9 G that holds down")
        | _aci(_OWN, _O, "1.2 D + 1.6 (L + S) that lift ≤ 0.9 D that holds down"),
        hopeless=True,
    ),
    Declared(
        "redistribution",
        "Redistribution, per cent",
        "",
        _ec2("EC2 5.5 (4)", _M, "≤ min(20, 56 − 125 x/d); none beside a span that is over twice its neighbour")
        | _aci("ACI 318 6.6.5", _M, "≤ min(20, 1000 ε_t); none if ε_t < 0.0075"),
    ),
    Declared(
        "shear_without_frp",
        "Shear without the FRP",
        "kN",
        _codes(_OWN, _O, "where strips in the web act, the shear of `without_frp` ≤ the bare resistance"),
        hopeless=True,
    ),
    _site(
        "web_spacing", "Spacing of the web's strips", "mm", _codes(_OWN, _O, "s ≤ 0.5 h_w (1 + cot α)"), hopeless=False
    ),
)
_OF_A_GROUP = (
    Declared(
        "bond_strength", "Bond strength", "kN", _research(_GROUP, _P, "the force ≤ the group's strength/`gamma_b`")
    ),
    Declared("bond_length", "Bond length", "mm", _research(_GROUP, _P, "the length that the force needs ≤ that given")),
)

DECLARED = {check.name: check for check in (*_OF_A_MEMBER, *_OF_A_GROUP)}
CHECKS = tuple(check.name for check in _OF_A_MEMBER)
"""The name of every check of a member. They head columns that users refer to, so a new one comes last."""

_UNREAD = "The clauses cited are not checked against the published text of the standards."
_GROOVES = "the sizes, spacing and edges of the grooves"
_MARKED = "What is marked nsm-xl is this program's own rule."
STANDING = {
    "EC2": f"{_UNREAD} Bending, shear and crack width agree with fib's structuralcodes, and the bars' anchorage "
    f"with Blueprints. No source confirms the limits on x/d and on deflection, the ψ factors, or {_GROOVES}. {_MARKED}",
    "ACI": f"{_UNREAD} Bending and the service stresses reproduce two published examples. Shear, I_e, l_d and the "
    "limits of deflection agree with public programs. No source confirms the long-term factor, the stirrups' greatest "
    f"spacing, how far a bar runs on, or {_GROOVES}. {_MARKED}",
    "research": f"{_UNREAD} {_MARKED}",
}
"""What a sheet says, once, of its clauses."""
