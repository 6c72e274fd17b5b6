"""The fields of a row that describe a member along its length."""

from __future__ import annotations

from ...model.basis import Basis
from ...model.loads import Supports
from ..field import CODES, Field, group
from . import usual, when
from .usual import of

MOST_SPANS = 20
_EC2 = ("EC2",)
_ENDS = ("pinned", "fixed", "free")
_END_WORDS = {
    "pinned": "pin|hinged?|roller|simple|simplysupported",
    "fixed": "builtin|encastr[eé]|clamped",
    "free": "overhang|cantilever",
}

SUPPORTS = group(
    "Design: supports",
    Field(
        "support_width",
        "Width of each support",
        "mm",
        0,
        5000,
        "t_s",
        "0, with a warning where it matters",
        usual=("bearing width, bearing length, width of support, width of supports",),
        used=when.on_a_span,
    ),
    Field("unloading", "Share of the permanent moment that jacks take off", "", 0, 1, "k_u", default=Basis.unloading),
    bases=CODES,
    forgiven=True,
)
ALONG = group(
    "Design: along the member",
    Field(
        "spans",
        "Spans between centres, as 6500+7500 or 3×6 m",
        "mm",
        200,
        100000,
        blank="span",
        several=MOST_SPANS,
        us="ft",
        usual=("span lengths",),
    ),
    Field(
        "left_end",
        "Left end; a free one makes its span an overhang",
        choices=_ENDS,
        default=Supports.left,
        synonyms=_END_WORDS,
    ),
    Field(
        "right_end",
        "Right end; a free one makes its span an overhang",
        choices=_ENDS,
        default=Supports.right,
        synonyms=_END_WORDS,
    ),
    Field(
        "support_type",
        "Kind of the supports",
        choices=("bearing", "monolithic"),
        blank="bearing",
        synonyms={"bearing": "bearings", "monolithic": "integral"},
    ),
    Field("held_down", "The bearing supports can take uplift", choices=("no", "yes"), blank="no"),
    Field("w_snow", "Snow line load", "kN/m", 0, 1e4, "w_s", "none", usual=("snow", "SL, Sk", of(usual.LOADS, "snow"))),
    Field(
        "load_patterns",
        "Patterns of live load; none puts it on all spans or on none",
        choices=("code", "none"),
        blank="code",
        synonyms={"code": "yes", "none": "no"},
    ),
    Field(
        "redistribution",
        "Moment redistributed from supports with no top NSM",
        "%",
        0,
        20,
        blank="0",
        usual=("moment redistribution",),
    ),
    Field(
        "elements",
        "Its elements in an export of forces, one a span, as B1+B2; -B2 is drawn from right to left",
        text=True,
        blank="it is analysed from its loads",
    ),
    Field("storey", "Storey of those elements", text=True, blank="their labels do not repeat", aliases=("story",)),
    bases=CODES,
    along=True,
    forgiven=True,
)
PROPOSING = group(
    "Design: proposing the NSM",
    Field(
        "faces",
        "Faces that can be reached: any of soffit, top, side and web",
        text=True,
        blank="soffit, top, web",
    ),
    Field("target", "Greatest utilisation that a proposal may have", "", 0.3, 1, "u_t", "1"),
    bases=CODES,
    along=True,
    forgiven=True,
)
COMBINATIONS = group(
    "Design: along the member",
    Field("xi", "Factor on the permanent load in expression 6.10b", "", 0.5, 1, "ξ", "expression 6.10 is used"),
    Field("psi_0", "Combination share of the live load", "", 0, 1, "ψ_0", "0.7, or 1 if sustained"),
    Field("psi_0_snow", "Combination share of the snow", "", 0, 1, "ψ_0,s", default=Basis.psi_0_snow),
    Field("psi_1_snow", "Frequent share of the snow", "", 0, 1, "ψ_1,s", default=Basis.psi_1_snow),
    Field("psi_2_snow", "Quasi-permanent share of the snow", "", 0, 1, "ψ_2,s", default=Basis.psi_2_snow),
    bases=_EC2,
    along=True,
    forgiven=True,
)
