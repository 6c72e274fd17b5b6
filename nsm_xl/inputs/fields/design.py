"""What a design adds to a beam besides loads: its code, links, ends, factors and title block."""

from __future__ import annotations

from ...model.basis import Basis
from ..field import CODES, YES_OR_NO, Field, group
from ..notation import exposure_of
from . import usual, when
from .usual import of

_EC2, _ACI, _RESEARCH, _FACTORED = ("EC2",), ("ACI",), ("research",), ("EC2", "research")

CODE = group(
    "Design: code",
    Field(
        "design_code",
        "Design code",
        choices=("EC2", "ACI", "research"),
        default=Basis.design_code,
        # With any part, year or national prefix. The second generation of Eurocode 2, of 2023, is another code.
        synonyms={
            "EC2": r"(ec2|eurocode2?|([a-z]{2,5})?en1992(11)?)(:?2004(\+a1:?2014)?)?",
            "ACI": r"aci((318|440(\.2r?)?)m?(\d\d)?([/+&](aci)?)?)*",
        },
        usual=("code",),
    ),
    Field(
        "print_units",
        "Units of the printed sheet",
        choices=("SI", "US"),
        blank="SI",
        synonyms={"SI": "metric|siunits", "US": r"usunits|uscustomary|customary|imperial|inchpound|u\.s"},
    ),
    forgiven=True,
)
LINKS = group(
    "Design: links",
    Field(
        "s_link",
        "Widest spacing of the links",
        "mm",
        20,
        2000,
        "s",
        usual=("spacing", of(usual.LINKS, usual.SPACING)),
        companion="d_link",
    ),
    Field(
        "n_legs",
        "Legs of a link",
        "",
        1,
        40,
        "n_w",
        whole=True,
        default=Basis.n_legs,
        usual=("legs", of(usual.LINKS, "legs")),
        companion="d_link",
    ),
    Field(
        "fyw",
        "Yield strength of the links",
        "MPa",
        150,
        1000,
        "f_yw",
        usual=(of(usual.LINKS, usual.YIELD),),
        symbols="f_ywk f_yt",
    ),
    bases=CODES,
    used=when.with_links,
    forgiven=True,
)
ENDS = group(
    "Design: the NSM's ends",
    Field(
        "nsm_length",
        "Section or root to the NSM's nearer end",
        "mm",
        20,
        50000,
        "L_n",
        us="ft",
        usual=("length",),
        used=when.not_simple,
    ),
    Field("M_end", "Design moment at that end, factored", "kN·m", 0, 1e5, "M_end", used=when.not_simple),
    Field("steel_at_end", "Share of the tension steel at the NSM's ends", "", 0.05, 1, "k_s", "1"),
    Field(
        "curtail_end",
        "Support or tip to where the other bars stop",
        "mm",
        0,
        50000,
        "L_c",
        "not checked",
        us="ft",
        bases=CODES,
        used=lambda beam, basis: when.on_a_span(beam, basis) & when.curtailed(beam, basis),
    ),
    Field(
        "curtail_length",
        "Section or root to where the other bars stop",
        "mm",
        20,
        50000,
        "L_cn",
        "not checked",
        us="ft",
        bases=CODES,
        used=lambda beam, basis: when.not_simple(beam, basis) & when.curtailed(beam, basis),
    ),
    Field(
        "bar_surface",
        "Surface of the tension bars",
        choices=("ribbed", "plain"),
        default=Basis.bar_surface,
        synonyms={"ribbed": "deformed|highbond", "plain": "smooth|plainround|round"},
    ),
    forgiven=True,
)
FACTORS = group(
    "Design: factors and limits",
    Field(
        "gamma_G",
        "Partial factor on permanent and dead load",
        "",
        1,
        3,
        "γ_G",
        default=Basis.gamma_G,
        symbols="γ_g",
        bases=_FACTORED,
    ),
    Field(
        "gamma_Q", "Partial factor on live load", "", 1, 3, "γ_Q", default=Basis.gamma_Q, symbols="γ_q", bases=_FACTORED
    ),
    Field("gamma_M", "Partial factor on moment capacity", "", 1, 5, "γ_M", default=Basis.gamma_M, bases=_RESEARCH),
    Field("gamma_sep", "Partial factor on the separation moment", "", 1, 5, "γ_sep", default=Basis.gamma_sep),
    Field(
        "crack_limit",
        "Greatest crack width in service",
        "mm",
        0.01,
        2,
        "w_max",
        default=Basis.crack_limit,
        bases=_FACTORED,
    ),
    stated=True,
)
CODE_FACTORS = group(
    "Design: factors and limits",
    Field(
        "sustained_live",
        "The live load is sustained, as in storage",
        choices=("no", "yes"),
        default=Basis.sustained_live,
    ),
    Field("psi_1", "Frequent share of the live load", "", 0, 1, "ψ_1", "0.5, or 0.9 if sustained", bases=_EC2),
    Field("psi_2", "Quasi-permanent share of the live load", "", 0, 1, "ψ_2", "0.3, or 0.8 if sustained", bases=_EC2),
    Field("creep", "Creep coefficient", "", 0, 8, "φ", default=Basis.creep, stated=True, bases=_EC2),
    Field(
        "alpha_cc",
        "Long-term factor on the concrete's strength",
        "",
        0.5,
        1,
        "α_cc",
        default=Basis.alpha_cc,
        stated=True,
        bases=_EC2,
    ),
    Field(
        "alpha_cc_shear",
        "That factor in shear; the UK's annex allows 1",
        "",
        0.5,
        1,
        "α_cc,v",
        "alpha_cc",
        bases=_EC2,
    ),
    Field(
        "gamma_c",
        "Partial factor on concrete",
        "",
        1,
        3,
        "γ_c",
        default=Basis.gamma_c,
        stated=True,
        symbols="γ_C",
        bases=_EC2,
    ),
    Field(
        "gamma_s",
        "Partial factor on steel",
        "",
        1,
        3,
        "γ_s",
        default=Basis.gamma_s,
        stated=True,
        symbols="γ_S",
        bases=_EC2,
    ),
    Field(
        "gamma_f", "Partial factor on the FRP's strain", "", 1, 5, "γ_f", default=Basis.gamma_f, stated=True, bases=_EC2
    ),
    Field(
        "gamma_b", "Partial factor on bond strength", "", 1, 5, "γ_b", default=Basis.gamma_b, stated=True, bases=CODES
    ),
    Field(
        "deflection_limit",
        "Span over the greatest deflection",
        "",
        50,
        5000,
        "n_δ",
        "250; ACI, of the live load, 360; half for a cantilever",
        bases=CODES,
        used=when.on_a_span,
    ),
    Field(
        "deflection_long_limit",
        "Span over ACI's long-term deflection",
        "",
        50,
        5000,
        "n_δLT",
        "240; half for a cantilever",
        bases=_ACI,
        used=when.on_a_span,
    ),
    forgiven=True,
)
ACI_OPTIONS = group(
    "Design: the FRP",
    Field(
        "aci_check",
        "The ACI check counts in the verdict",
        choices=YES_OR_NO,
        default=Basis.aci_check,
        stated=True,
        bases=_RESEARCH,
    ),
    Field(
        "fibre",
        "Fibre",
        choices=("carbon", "glass", "aramid"),
        blank="by Ef: carbon or glass",
        aliases=("fiber",),
        synonyms={"carbon": "cfrp", "glass": "gfrp", "aramid": "afrp"},
    ),
    Field(
        "exposure",
        "Exposure",
        choices=("interior", "exterior", "aggressive", "carbonation"),
        default=Basis.exposure,
        stated=True,
        synonyms={"interior": "internal|indoors?", "exterior": "external|outdoors?"},
        classes=exposure_of,
        usual=("exposure condition, exposure class",),
    ),
    Field("efu", "Rupture strain of the NSM", "", 0.001, 0.06, "ε_fu", "ffu/Ef"),
)
TITLE_BLOCK = group(
    "Design: title block",
    Field("project", "Project"),
    Field("job_number", "Job number", usual=("job, job no, project no, project number",)),
    Field("by", "By", usual=("designed by, made by",)),
    Field("checked", "Checked", usual=("checked by",)),
    Field("date", "Date"),
    Field("revision", "Revision", usual=("rev",)),
    text=True,
    blank="empty",
)
