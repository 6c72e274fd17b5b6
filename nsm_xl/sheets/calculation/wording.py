"""What a sheet says in words: its assumptions, what the site must meet, and each code's own symbols."""

from __future__ import annotations

from collections.abc import Iterator
from operator import methodcaller

from ...algebra.phrases import Phrase, Quantity, reworded
from ...algebra.symbolic import Values, absent, given, otherwise, where
from ...design.checks import Sentence
from ...design.codes.eurocode.service import limits_the_concrete
from ...design.single.design import in_the_web
from ...design.single.methods import METHODS
from ...mechanics.beam import Beam
from ...model.basis import Basis

SITE = (
    Phrase(
        "The concrete has a pull-off strength of at least ",
        Quantity(1.4, "MPa", customary="200 psi"),
        ", and no active corrosion.",
    ),
    "A cover survey confirms the cover and the bars before any groove is cut.",
    Phrase("Cracks of ", Quantity(0.3, "mm", customary="0.01 in"), " or wider are injected first."),
    Phrase("The service temperature stays ", Quantity(15, "°C"), " below the adhesive's glass transition."),
    "No more than the load entered as there before strengthening is on the member until the adhesive has cured.",
)
"""After ACI 440.2R-17, 1.2.1 and 6.4."""

_STRENGTHS = (
    "Strengths are characteristic or guaranteed values. The research models were fitted to mean strengths and give "
    "nominal values; the partial factors are the designer's inputs, and are not calibrated to a code."
)
ANCHORAGE_BASIS = "the bond models of Zhang et al. (2014) and Zhang & Yu (2017), with a factor that belongs to no code"
ANCHORAGE_NOT_CHECKED = (
    "shear, fire, fatigue, creep rupture, failure in the adhesive, and the member that holds the strips"
)
ANCHORAGE_ASSUMPTIONS = (
    _STRENGTHS,
    "The strips are CFRP, alike, evenly spaced and pulled along their length. The bond fails in the concrete.",
)
OF_A_BASIS = {
    "EC2": "The 2004 edition of Eurocode 2 has no rules for FRP, and those of the 2023 edition are not used: its "
    "strain is held to that of ACI 440.2R-17 over γ_f. Deflection leaves out shrinkage. The check without the FRP is "
    "of the cold member, and is no fire rating.",
    "ACI": "At crushing the concrete follows the guide's parabola. The check without the FRP is no fire rating. "
    "PRC-440.2-23 supersedes this edition of the guide.",
    "research": f"{_STRENGTHS} The closed form leaves out top steel and strain hardening, and a flange counts in "
    "compression only. Its crack width is not a code's: in real beams it is 0.4 to 0.7 of Eurocode 2's.",
}
_DEFLECTIONS = (
    "Deflections take the member as already cracked by the whole service load, and creep under the load there before "
    "strengthening as over. The working gives what new cracking would add, and the verdict warns if that matters."
)
_BOND = (
    "P_Rd is what a strip can anchor at its end. A long strip carries more, since it gains force between each pair of "
    "cracks; the check of bond past yield limits how fast."
)
_SHEET = (
    "The closed-form checks do not cover a bonded sheet or plate, so this sheet gives the simulated capacity and no "
    "verdict."
)


def not_checked(beam: Beam, basis: Basis, slab: Values) -> Sentence:
    code = basis.design_code
    if code == "research":
        more = where(
            beam.has_nsm and not beam.has_steel_nsm and basis.aci_check != "yes", "the checks of ACI 440.2R, ", ""
        )
    else:
        more = where(beam.member_type == "section", "deflection, ", "")
    indoors = where(code != "EC2" or limits_the_concrete(basis.exposure), "", "the concrete's stress in service, ")
    slab = given(beam.b) & given(beam.h) & slab
    strip = where(code != "research" and slab, "the least links and edge distances (it is taken as a slab strip), ", "")
    root = where(code != "research" and beam.member_type == "cantilever", "deflection from the root's rotation, ", "")
    flanged = where(code != "research" and given(beam.flange_b), "shear between the flange and the web, ", "")
    finishes = where(code == "EC2" and beam.member_type != "section", "deflection after finishes, ", "")
    stopped = where(
        code != "research" and otherwise(basis.steel_at_end, 1.0) < 1, "stresses and cracks where bars stop, ", ""
    )
    beside = where(code == "EC2" and in_the_web(beam), "cracks in the flange, beside the bars, ", "")
    held = where(beam.has_nsm and basis.end_anchor == "yes", "cover separation, the ends' anchors, ", "")
    return held, strip, more, root, indoors, beside, flanged, finishes, stopped, METHODS[code].not_checked


def assumptions(beam: Beam, basis: Basis) -> Iterator[Values]:
    """Sentences, or expressions that give one or else nothing."""
    kind = beam.member_type
    if beam.has_nsm or basis.design_code == "research":
        yield _SHEET if beam.has_sheet else OF_A_BASIS[basis.design_code]
    if basis.design_code != "research":
        normal = "The concrete is of normal weight."
        usual = Phrase(normal, " Its self-weight, where added, is at ", Quantity(25, "kN/m³"), ".")
        yield where(given(beam.unit_weight), normal, usual)
        yield where(absent(beam.flange_b), "", "The flange's width is its effective width.")
        spread = "The top bars are taken as spread over the whole width of the flange, and all count in shear."
        yield where(given(beam.flange_b) & (beam.nsm_position == "top") & absent(beam.n_steel), spread, "")
    if basis.design_code == "ACI":
        yield where(kind == "section", "", _DEFLECTIONS)
        yield where(otherwise(beam.n_top, 0.0) > 0, "The compression bars count only in the concrete's stress.", "")
    if basis.design_code != "research":
        jacks = "Jacks carry the given share of the permanent moment until the adhesive has cured."
        yield where(beam.has_nsm and otherwise(basis.unloading, 0.0) > 0, jacks, "")
        yield where(kind == "simple", "Lengths are from the supports' centres, and deflection is at mid-span.", "")
        both = given(beam.n_steel2) & (otherwise(basis.steel_at_end, 1.0) < 1)
        yield where(both, "The same share of each layer stops, so the effective depth stays the same.", "")
        yield where(beam.nsm_type == "strip", _BOND, "")
    if beam.has_nsm and basis.design_code != "research":
        unbroken = "The top NSM runs unbroken over the support: no column or wall stands in its way."
        yield where(beam.nsm_position == "top", unbroken, "")
    rigid = "The cantilever's root does not rotate, and the member behind it has the same section."
    yield where(
        kind == "simple",
        "",
        where(kind == "cantilever", rigid, "The moments and shear are from the designer's own analysis."),
    )
    if beam.has_nsm and not beam.has_sheet:
        curtailed = "All the tension steel runs on to the NSM's ends and the supports."
        yield where(absent(basis.steel_at_end) | (basis.steel_at_end == 1), curtailed, "")
        shape = (
            "From the given end to the greatest moment, the design moment is taken to follow a straight line in "
            "hogging and a parabola in sagging (nsm-xl rule)."
        )
        yield where(kind == "simple", "", shape)


_SHARED_SYMBOLS = {
    **{"b": "b_w", "flange_b": "b_eff", "flange_t": "h_f", "h_nsm": "w_f", "d_nsm": "Ø_f", "fct": "f_ct"},
    **{"n_steel": "n_1", "d_steel": "Ø_1", "c_steel": "c_1", "s_steel": "s_1", "n_top": "n_c", "d_top": "Ø_c"},
    "c_top": "d_c",
}
INPUT_SYMBOLS = {
    "EC2": _SHARED_SYMBOLS
    | {"fc": "f_ck", "fy": "f_yk", "fyw": "f_ywk", "Ec": "E_cm", "w_permanent": "g_p", "w_dead": "g_d", "w_live": "q"},
    "ACI": _SHARED_SYMBOLS
    | {
        "fc": "f′_c",
        "fyw": "f_yt",
        "ffu": "f*_fu",
        "efu": "ε*_fu",
        "clear_cover": "c_c",
        "w_live": "w_LL",
        "w_dead": "w_sd",
        "P1_permanent": "P_p1",
        "P2_permanent": "P_p2",
        "P1_dead": "P_D1",
        "P2_dead": "P_D2",
        "P1_live": "P_L1",
        "P2_live": "P_L2",
    },
    "research": {},
}
_SHARED_LABELS = {
    **{"M_end": "Factored moment at the NSM's end", "fct": "Tensile strength of the concrete"},
    **{"n_top": "Number of compression bars", "d_top": "Diameter of the compression bars"},
    **{"c_top": "Compression face to their centre", "add_self_weight": "The self-weight is added"},
}
OF_A_KIND = {
    "simple": {
        **{f"P{i}_at": f"Left support to point load {i}" for i in "12"},
        "curtail_end": "Support to where the other bars stop",
    },
    "cantilever": {
        **{"span": "Length of the cantilever", "nsm_end": "Tip to the end of the NSM"},
        **{"nsm_length": "Root to the NSM's end behind it", "M_end": "Factored moment at that end"},
        **{"curtail_end": "Tip to where the other bars stop", "curtail_length": "Root to where they stop behind it"},
        **{f"P{i}_at": f"Root to point load {i}" for i in "12"},
    },
    "section": {
        **{"nsm_length": "Section to the NSM's nearer end", "M_end": "Factored moment at that end"},
        **{"M_permanent": "Moment there before strengthening", "M_dead": "Dead moment added afterwards"},
        **{"M_live": "Live moment", "curtail_length": "Section to where the other bars stop"},
    },
}
"""A sheet is of one kind of member, so its labels need not serve them all."""
INPUT_LABELS = {
    "EC2": _SHARED_LABELS
    | {"fc": "Characteristic cylinder strength", "deflection_limit": "Span over the greatest deflection"},
    "ACI": _SHARED_LABELS
    | {"fc": "Specified compressive strength", "deflection_limit": "Span over the live load's deflection"},
    "research": _SHARED_LABELS | {"fc": "Characteristic cylinder strength"},
}
INPUT_DEFAULTS = {
    "EC2": {"Ec": "by Table 3.1", "fct": "by Table 3.1", "deflection_limit": "250; half for a cantilever"},
    "ACI": {
        "Ec": "by ACI 318, 19.2.2",
        "fct": "from f′_c, for the research models",
        "deflection_limit": "360; half for a cantilever",
    },
    "research": {},
}
_ACI_SYMBOLS = (
    ("_Ed", "_u"),
    ("M_G", "M_D"),
    ("M_Q", "M_L"),
    ("M_k", "M_s"),
    ("g_k", "w_D"),
    ("q_k", "w_L"),
    ("g_", "w_"),
    ("f_fud", "f_fu"),
    ("M_Rc", "φM_nc"),
    ("M_Rfo", "φM_nfo"),
)


def own_symbol(code: str, symbol: str) -> str:
    """The lines that the codes share are written in Eurocode 2's symbols."""
    for theirs, own in _ACI_SYMBOLS if code == "ACI" and symbol != "g_min" else ():
        symbol = symbol.replace(theirs, own)
    return symbol


def own_words(code: str, text: str) -> str:
    words = (
        ("links", "stirrups"),
        ("Links", "Stirrups"),
        ("a link", "a stirrup"),
        ("Link ", "Stirrup "),
        ("second moment", "moment of inertia"),
        ("in hogging", "under negative moment"),
        ("in sagging", "under positive moment"),
        ("Hogging", "Negative"),
        ("Sagging", "Positive"),
        ("Permanent", "Dead"),
        ("permanent line", "dead line"),
    )
    for theirs, own in words if code == "ACI" else ():
        text = reworded(text, methodcaller("replace", theirs, own))
    return text
