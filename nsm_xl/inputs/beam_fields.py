"""The fields of a beam: the same in a sheet, a formula and a file."""

from __future__ import annotations

from .field import Field

CUBE_TO_CYLINDER = 0.8

GROUPS: dict[str, tuple[Field, ...]] = {
    "Member": (
        Field("name", "Name of the beam", text=True, blank="no name"),
        Field("member_type", "Kind of member", choices=("simple", "cantilever", "section"), blank="simple"),
        Field("b", "Width of the web", "mm", 20, 20000, "b", aliases=("bw", "width")),
        Field("h", "Overall depth", "mm", 40, 10000, "h", aliases=("height",)),
        Field("flange_b", "Width of the flange", "mm", 20, 20000, "b_fl", "no flange", aliases=("flange width",)),
        Field(
            "flange_t", "Thickness of the flange", "mm", 10, 5000, "h_fl", "no flange", aliases=("flange thickness",)
        ),
        Field("span", "Span", "mm", 200, 100000, "L"),
        Field(
            "loading", "Arrangement of the load", choices=("points", "uniform"), blank="points", aliases=("load type",)
        ),
        Field("shear_span", "Support to point load (span/2 for one)", "mm", 20, 50000, "a"),
        Field(
            "permanent_load",
            "Uniform load there before strengthening, total",
            "kN",
            0,
            1e5,
            "W_p",
            "none",
            aliases=("perm load",),
        ),
        Field("w_permanent", "Line load there before strengthening", "kN/m", 0, 1e4, "w_p", "none"),
        Field(
            "add_self_weight",
            "Add the self-weight to it",
            choices=("yes", "no"),
            blank="yes under a code, unless permanent_load is given; else no",
        ),
        Field("M_permanent", "A section's moment before strengthening", "kN·m", 0, 1e5, "M_p"),
    ),
    "Concrete": (
        Field("fc", "Cylinder strength", "MPa", 8, 150, "f_c", aliases=("fck", "fcm")),
        Field("fcu", "Cube strength, in place of fc", "MPa", 10, 185, "f_cu", "fc is used", aliases=("fck cube",)),
        Field("fct", "Tensile strength", "MPa", 0.3, 15, "f_ct", "0.3 fc^(2/3)", aliases=("fctm", "ft")),
        Field("Ec", "Modulus of the concrete", "MPa", 5000, 100000, "E_c", "4700 sqrt(fc)", aliases=("Ecm",)),
        Field("aggregate", "Largest aggregate", "mm", 2, 100, "S_a", "20 mm", aliases=("aggregate size",)),
        Field("precracked", "Cracked before strengthening", choices=("no", "yes"), blank="no", aliases=("cracked",)),
    ),
    "Steel": (
        Field("n_steel", "Number of tension bars", "", 1, 200, "n_r", whole=True),
        Field("s_steel", "Spacing of the tension bars", "mm", 20, 2000, "s_r", "n_steel is used"),
        Field("d_steel", "Diameter of the tension bars", "mm", 3, 60, "d_r"),
        Field(
            "c_steel",
            "Tension face to centre of the tension bars",
            "mm",
            5,
            1000,
            "c_r",
            "from clear_cover",
            aliases=("Soffit to centre of the tension bars",),
        ),
        Field("n_steel2", "Number of bars in a second layer or size", "", 0, 200, "n_2", "none", whole=True),
        Field("d_steel2", "Diameter of the second bars", "mm", 3, 60, "Ø_2"),
        Field("c_steel2", "Tension face to centre of the second bars", "mm", 5, 1000, "c_2"),
        Field("clear_cover", "Clear cover to the outermost steel", "mm", 5, 200, "c_nom"),
        Field("d_link", "Diameter of the links", "mm", 3, 32, "Ø_w", "no links"),
        Field("fy", "Yield strength of the steel", "MPa", 150, 2000, "f_y", aliases=("fyk",)),
        Field("fu", "Tensile strength of the steel", "MPa", 150, 2500, "f_u", "1.1 fy"),
        Field("Es", "Modulus of the steel", "MPa", 100000, 300000, "E_s", "200000 MPa"),
        Field("n_top", "Number of top bars", "", 0, 200, "n_top", "none", whole=True),
        Field("d_top", "Diameter of the top bars", "mm", 3, 60, "d_top"),
        Field("c_top", "Top face to centre of the top bars", "mm", 5, 1000, "c_top", "as c_steel"),
    ),
    "NSM": (
        Field("nsm_type", "Kind of NSM", choices=("bar", "strip", "steel", "none"), blank="none"),
        Field("nsm_position", "Face that holds the grooves", choices=("soffit", "side", "top"), blank="soffit"),
        Field("n_nsm", "Number of NSM bars or strips, in all", "", 1, 200, "n_f", whole=True),
        Field("s_nsm", "Centre spacing of the grooves", "mm", 5, 5000, "s_f", "spread evenly, clear of the edges"),
        Field("d_nsm", "Diameter of the NSM bar", "mm", 2, 40, "d_b"),
        Field("t_nsm", "Thickness of the strip", "mm", 0.3, 30, "t_f"),
        Field("h_nsm", "Height of the strip", "mm", 2, 100, "h_f"),
        Field("A_nsm", "Maker's area of one bar or strip", "mm²", 1, 3000, "A_f", "from its size"),
        Field("groove_width", "Width of the groove", "mm", 1, 100, "w_g"),
        Field("groove_depth", "Depth of the groove", "mm", 2, 150, "h_g"),
        Field(
            "c_nsm", "Tension face to centre of the NSM", "mm", 1, 5000, "c_f", aliases=("Soffit to centre of the NSM",)
        ),
        Field("Ef", "Modulus of the NSM", "MPa", 10000, 800000, "E_f"),
        Field("ffu", "Tensile strength of the NSM", "MPa", 100, 8000, "f_fu"),
        Field("nsm_fy", "Yield strength of NSM steel", "MPa", 150, 2000, "f_yf"),
        Field("nsm_bond", "Peak bond stress of an NSM bar", "MPa", 0.5, 100, "τ_m", "9.31 MPa"),
        Field("nsm_c2", "Bond coefficient of the NSM", "", 0.05, 20, "c_2f", "fitted for CFRP, else from the prism"),
        Field("nsm_end", "Support to the end of the NSM", "mm", 0, 50000, "L_a"),
    ),
    "Bonded sheet or plate": (
        Field("eb_plies", "Number of plies", "", 0, 20, "n_e", "no sheet", whole=True),
        Field("eb_t", "Thickness of one ply", "mm", 0.02, 30, "t_e"),
        Field("eb_width", "Width of the sheet", "mm", 5, 20000, "b_e"),
        Field("eb_E", "Modulus of the sheet", "MPa", 5000, 800000, "E_e"),
        Field("eb_fu", "Tensile strength of the sheet", "MPa", 50, 8000, "f_eu"),
        Field("eb_end", "Support to the end of the sheet", "mm", 0, 50000, "L_ae"),
    ),
    "Simulation": (Field("debonding_model", "Model of debonding", choices=("thesis", "best"), blank="thesis"),),
}
BEAM_FIELDS = {field.name: field for group in GROUPS.values() for field in group}

# What a design adds to a beam. A simulation passes over them.
LOADS = (
    Field("dead_load", "Uniform dead load added afterwards, total", "kN", 0, 1e5, "W_d", "none"),
    Field("live_load", "Live load, total", "kN", 0, 1e5, "W_q", aliases=("imposed load",)),
)
LINE_LOADS = (
    Field("w_dead", "Dead line load added afterwards", "kN/m", 0, 1e4, "w_d", "none"),
    Field("w_live", "Live line load", "kN/m", 0, 1e4, "w_q", "none"),
)
POINT_LOADS = tuple(
    field
    for i in "12"
    for field in (
        Field(f"P{i}_permanent", f"Point load {i}, there before strengthening", "kN", 0, 1e5, f"G_p{i}", "none"),
        Field(f"P{i}_dead", f"Point load {i}, dead, added afterwards", "kN", 0, 1e5, f"G_{i}", "none"),
        Field(f"P{i}_live", f"Point load {i}, live", "kN", 0, 1e5, f"Q_{i}", "none"),
        Field(f"P{i}_at", f"Left support or root to point load {i}", "mm", 20, 100000, f"z_{i}"),
    )
)
MOMENTS = (
    Field("M_dead", "A section's dead moment added afterwards", "kN·m", 0, 1e5, "M_d", "none"),
    Field("M_live", "A section's live moment", "kN·m", 0, 1e5, "M_q"),
    Field("M_Ed", "Design moment from an analysis, factored", "kN·m", 0, 1e5, "M_an", "that of the loads"),
    Field("V_Ed", "Design shear from an analysis, factored", "kN", 0, 1e5, "V_an", "that of the loads"),
)
LINKS = (
    Field("s_link", "Widest spacing of the links", "mm", 20, 2000, "s"),
    Field("n_legs", "Legs of a link", "", 1, 40, "n_w", "2", whole=True),
    Field("fyw", "Yield strength of the links", "MPa", 150, 1000, "f_yw"),
)
ENDS = (
    Field("nsm_length", "Section or root to the NSM's nearer end", "mm", 20, 50000, "L_n"),
    Field("M_end", "Design moment at that end, factored", "kN·m", 0, 1e5, "M_end"),
    Field("steel_at_end", "Share of the tension steel at the NSM's ends", "", 0.05, 1, "k_s", "1"),
    Field("curtail_end", "Support or tip to where the other bars stop", "mm", 0, 50000, "L_c", "not checked"),
    Field("curtail_length", "Section or root to where the other bars stop", "mm", 20, 50000, "L_cn", "not checked"),
    Field("bar_surface", "Surface of the tension bars", choices=("ribbed", "plain"), blank="ribbed"),
)
CODE = (
    Field("design_code", "Design code", choices=("EC2", "ACI", "research"), blank="research"),
    Field("print_units", "Units of the printed sheet", choices=("SI", "US"), blank="SI"),
)
CODE_FACTORS = (
    Field("sustained_live", "The live load is sustained, as in storage", choices=("no", "yes"), blank="no"),
    Field("psi_1", "Frequent share of the live load", "", 0, 1, "ψ_1", "0.5, or 0.9 if sustained"),
    Field("psi_2", "Quasi-permanent share of the live load", "", 0, 1, "ψ_2", "0.3, or 0.8 if sustained"),
    Field("creep", "Creep coefficient", "", 0, 8, "φ", "2"),
    Field("alpha_cc", "Long-term factor on the concrete's strength", "", 0.5, 1, "α_cc", "1"),
    Field("gamma_c", "Partial factor on concrete", "", 1, 3, "γ_c", "1.5"),
    Field("gamma_s", "Partial factor on steel", "", 1, 3, "γ_s", "1.15"),
    Field("gamma_f", "Partial factor on the FRP's strain", "", 1, 5, "γ_f", "1.3"),
    Field("gamma_b", "Partial factor on bond strength", "", 1, 5, "γ_b", "1.5"),
    Field(
        "deflection_limit",
        "Span over the greatest deflection",
        "",
        50,
        5000,
        "n_δ",
        "250; ACI, of the live load, 360; half for a cantilever",
    ),
    Field(
        "deflection_long_limit",
        "Span over ACI's long-term deflection",
        "",
        50,
        5000,
        "n_δLT",
        "240; half for a cantilever",
    ),
)
FACTORS = (
    Field("gamma_G", "Partial factor on permanent and dead load", "", 1, 3, "γ_G", "1.35"),
    Field("gamma_Q", "Partial factor on live load", "", 1, 3, "γ_Q", "1.5"),
    Field("gamma_M", "Partial factor on moment capacity", "", 1, 5, "γ_M", "1.3"),
    Field("gamma_sep", "Partial factor on the separation moment", "", 1, 5, "γ_sep", "1.5"),
    Field("crack_limit", "Greatest crack width in service", "mm", 0.01, 2, "w_max", "0.3 mm"),
)
ACI_OPTIONS = (
    Field("aci_check", "The ACI check counts in the verdict", choices=("yes", "no"), blank="yes"),
    Field("fibre", "Fibre", choices=("carbon", "glass", "aramid"), blank="by Ef: carbon or glass", aliases=("fiber",)),
    Field("exposure", "Exposure", choices=("interior", "exterior", "aggressive"), blank="interior"),
    Field("efu", "Rupture strain of the NSM", "", 0.001, 0.06, "ε_fu", "ffu/Ef"),
)
TITLE_BLOCK = (
    Field("project", "Project", text=True, blank="empty"),
    Field("job_number", "Job number", text=True, blank="empty"),
    Field("by", "By", text=True, blank="empty"),
    Field("checked", "Checked", text=True, blank="empty"),
    Field("date", "Date", text=True, blank="empty"),
    Field("revision", "Revision", text=True, blank="empty"),
)
DESIGN_GROUPS = {
    "Design: code": CODE,
    "Design: loads": (*LOADS, *LINE_LOADS, *POINT_LOADS, *MOMENTS),
    "Design: links": LINKS,
    "Design: the NSM's ends": ENDS,
    "Design: factors and limits": (*FACTORS, *CODE_FACTORS),
    "Design: the FRP": ACI_OPTIONS,
    "Design: title block": TITLE_BLOCK,
}
ALL_FIELDS = BEAM_FIELDS | {field.name: field for group in DESIGN_GROUPS.values() for field in group}

SIGNED = frozenset(name for name, field in ALL_FIELDS.items() if field.unit in ("kN", "kN/m", "kN·m")) - {"M_end"}
"""An analysis gives hogging a minus sign, which these may lose. That of M_end could mean either sense."""

FORGIVEN = frozenset(
    {"member_type", "w_permanent", "add_self_weight", "M_permanent", "s_steel", "n_steel2", "d_steel2", "c_steel2"}
    | {"clear_cover", "d_link", "s_nsm", "A_nsm", "debonding_model"}
    | {field.name for field in (*LINE_LOADS, *POINT_LOADS, *MOMENTS, *LINKS, *ENDS, *CODE, *CODE_FACTORS)}
)
"""A table of format 1 may have columns of its own under these names. So in a row with no design code, a value of
theirs that cannot be read is reported as not read, where any other is refused."""
