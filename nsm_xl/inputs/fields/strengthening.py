"""The fields of what is added to a member: NSM, or a bonded sheet; and the choice of a model for them."""

from __future__ import annotations

from ...algebra.phrases import Phrase, Quantity
from ...model.beam import Beam
from ..field import Field, group
from ..notation import bar_size
from . import usual, when
from .usual import of

FACES = {"soffit": "bottom|underside", "top": "topface|topside|upper|hogging", "side": "sides"}

NSM = group(
    "NSM",
    Field(
        "nsm_type",
        "Kind of NSM",
        choices=("bar", "strip", "steel", "none"),
        default=Beam.nsm_type,
        synonyms={"none": "no|bare"},
        usual=(of(usual.NSM, "type"),),
    ),
    Field(
        "nsm_position",
        "Face that holds the grooves",
        choices=("soffit", "side", "top"),
        default=Beam.nsm_position,
        synonyms=FACES,
        usual=(of(usual.NSM, "position, face"),),
    ),
    Field(
        "n_nsm",
        "Number of NSM bars or strips, in all",
        "",
        1,
        200,
        "n_f",
        whole=True,
        usual=("NSM bars, FRP bars, CFRP bars", of(f"{usual.NSM}, {usual.STRIPS}", usual.COUNT)),
        companion="nsm_type",
    ),
    Field(
        "s_nsm",
        "Centre spacing of the grooves",
        "mm",
        5,
        5000,
        "s_f",
        "spread evenly, clear of the edges",
        usual=("spacing", of(f"{usual.NSM}, {usual.GROOVES}", usual.SPACING)),
        companion="nsm_type",
        used=lambda beam, basis: beam.nsm_position != "side",
        forgiven=True,
    ),
    Field(
        "d_nsm",
        "Diameter of the NSM bar",
        "mm",
        2,
        40,
        "d_b",
        notation=bar_size,
        usual=("diameter, dia, Ø", of(usual.NSM, usual.SIZE)),
        companion="nsm_type",
        used=when.with_round_nsm,
    ),
    Field(
        "t_nsm",
        "Thickness of the strip",
        "mm",
        0.3,
        30,
        "t_f",
        usual=("thickness", of(usual.STRIPS, "thickness, t")),
        companion="h_nsm",
        used=when.with_strips,
    ),
    Field(
        "h_nsm",
        "Height of the strip",
        "mm",
        2,
        100,
        "h_f",
        usual=(of(usual.STRIPS, "height, h"),),
        companion="t_nsm",
        used=when.with_strips,
    ),
    Field(
        "A_nsm",
        "Maker's area of one bar or strip",
        "mm²",
        1,
        3000,
        "A_f",
        "from its size",
        companion="nsm_type",
        forgiven=True,
    ),
    Field("groove_width", "Width of the groove", "mm", 1, 100, "w_g", usual=(of(usual.GROOVES, "width, b, w"),)),
    Field("groove_depth", "Depth of the groove", "mm", 2, 150, "h_g", usual=(of(usual.GROOVES, "depth, height, h"),)),
    Field("c_nsm", "Tension face to centre of the NSM", "mm", 1, 5000, "c_f", aliases=("Soffit to centre of the NSM",)),
    Field("Ef", "Modulus of the NSM", "MPa", 10000, 800000, "E_f", usual=(usual.MODULUS, of(usual.NSM, usual.MODULUS))),
    Field(
        "ffu",
        "Tensile strength of the NSM",
        "MPa",
        100,
        8000,
        "f_fu",
        usual=(of(usual.NSM, "strength, tensile strength, fu"),),
    ),
    Field("nsm_fy", "Yield strength of NSM steel", "MPa", 150, 2000, "f_yf"),
    Field(
        "nsm_bond",
        "Peak bond stress of an NSM bar",
        "MPa",
        0.5,
        100,
        "τ_m",
        Phrase(Quantity(9.31, "MPa")),
        us="psi",
        used=when.with_round_nsm,
    ),
    Field("nsm_c2", "Bond coefficient of the NSM", "", 0.05, 20, "c_2f", "fitted for CFRP, else from the prism"),
    Field(
        "nsm_end",
        "Support to the end of the NSM",
        "mm",
        0,
        50000,
        "L_a",
        us="ft",
        usual=(of(usual.NSM, "end distance"),),
        used=when.on_a_span,
    ),
)
SHEET = group(
    "Bonded sheet or plate",
    Field("eb_plies", "Number of plies", "", 0, 20, "n_e", "no sheet", whole=True, companion="eb_t"),
    Field("eb_t", "Thickness of one ply", "mm", 0.02, 30, "t_e", companion="eb_plies"),
    Field("eb_width", "Width of the sheet", "mm", 5, 20000, "b_e", companion="eb_plies"),
    Field("eb_E", "Modulus of the sheet", "MPa", 5000, 800000, "E_e", companion="eb_plies"),
    Field("eb_fu", "Tensile strength of the sheet", "MPa", 50, 8000, "f_eu", companion="eb_plies"),
    Field("eb_end", "Support to the end of the sheet", "mm", 0, 50000, "L_ae", companion="eb_plies"),
)
SIMULATION = group(
    "Simulation",
    Field(
        "debonding_model", "Model of debonding", choices=("thesis", "best"), default=Beam.debonding_model, forgiven=True
    ),
)
QUANTITIES = group(
    "Design: quantities",
    Field("product", "Name of the NSM product", text=True, blank="no name"),
    Field("price", "Price of a metre of NSM, installed", "", 0, 1e9, blank="no cost is given", forgiven=True),
    Field(
        "slab_width", "Width of the whole slab", "mm", 100, 2e5, blank="quantities per metre", us="ft", forgiven=True
    ),
)
"""They play no part in any check."""
