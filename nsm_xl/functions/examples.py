"""An example of each function. No expected value comes from this program: each is published, or worked out apart."""

from __future__ import annotations

from dataclasses import dataclass

from .. import data
from ..inputs.cells import Cell, Grid
from ..inputs.fields import BEAM_FIELDS

DESIGN_BEAM: dict[str, float | str] = {
    **{"name": "B1", "b": 300, "h": 500, "span": 6000, "loading": "uniform", "permanent_load": 60},
    **{"dead_load": 15, "live_load": 100, "fc": 30, "n_steel": 3, "d_steel": 20, "c_steel": 50, "fy": 500},
    **{"nsm_type": "bar", "nsm_position": "soffit", "n_nsm": 2, "d_nsm": 8, "groove_width": 16, "groove_depth": 16},
    **{"c_nsm": 8, "Ef": 165000, "ffu": 2800, "nsm_end": 75},
}
DESIGN_ANCHORAGE: dict[str, float | str] = {
    **{"name": "A1", "fc": 30, "t_f": 2, "h_f": 16, "E_f": 150000, "f_fu": 2400, "w_g": 6, "h_g": 24},
    **{"n": 2, "a_g": 60, "a_e": 100, "L_b": 200, "N_Ed": 60},
}
OFFICE_BEAM: dict[str, float | str] = {
    **{"name": "Office T-beam", "design_code": "EC2", "b": 350, "h": 600, "flange_b": 1200, "flange_t": 150},
    **{"span": 7500, "fc": 30, "fy": 500, "clear_cover": 30, "n_steel": 3, "d_steel": 25, "n_steel2": 2},
    **{"d_steel2": 20, "c_steel2": 100, "d_link": 10, "s_link": 200, "fyw": 500, "w_permanent": 14, "w_dead": 6},
    **{"w_live": 24, "nsm_type": "strip", "n_nsm": 3, "s_nsm": 70, "t_nsm": 2.5, "h_nsm": 15, "groove_width": 8},
    **{"groove_depth": 23, "c_nsm": 11.5, "Ef": 165000, "ffu": 2800, "support_width": 300, "nsm_end": 200},
}
FLOOR_SLAB: dict[str, float | str] = {
    **{"design_code": "EC2", "b": 1000, "h": 200, "span": 4200, "fc": 25, "fy": 500, "clear_cover": 20},
    **{"s_steel": 200, "d_steel": 12, "w_permanent": 1, "w_dead": 1, "w_live": 7.5, "nsm_type": "strip"},
    **{"s_nsm": 300, "t_nsm": 1.4, "h_nsm": 10, "groove_width": 5, "groove_depth": 15, "c_nsm": 7.5},
    **{"Ef": 165000, "ffu": 2800, "nsm_end": 150},
}
TWO_SPANS: dict[str, float | str] = {
    **{"design_code": "EC2", "spans": "4800+4800", "support_width": 200, "b": 1000, "h": 200, "fc": 25, "fy": 500},
    **{"clear_cover": 20, "w_permanent": 1.5, "w_live": 7.5, "nsm_type": "strip", "t_nsm": 1.4, "h_nsm": 10},
    **{"groove_width": 5, "groove_depth": 15, "c_nsm": 7.5, "Ef": 165000, "ffu": 2800},
}
# The beam of the NSM example of ACI 440.2R-17. Its stirrups, cover and layout of grooves are this project's.
US_BEAM: dict[str, float | str] = {
    **{"name": "Floor beam", "design_code": "ACI", "print_units": "US", "b": "12 in", "h": "24 in", "span": "24 ft"},
    **{"fc": "5000 psi", "fy": "60 ksi", "clear_cover": "1.5 in", "n_steel": 3, "d_steel": "#9", "c_steel": "2.5 in"},
    **{"d_link": "#3", "s_link": "10 in", "fyw": "60 ksi", "w_permanent": "0.7 kip/ft", "w_live": "1.8 kip/ft"},
    **{
        "nsm_type": "bar",
        "n_nsm": 3,
        "s_nsm": "2.75 in",
        "d_nsm": "#3",
        "A_nsm": "0.1 in²",
        "groove_width": "0.625 in",
    },
    **{"groove_depth": "0.625 in", "c_nsm": "0.3 in", "Ef": "19230 ksi", "ffu": "250 ksi", "efu": 0.013},
    **{"support_width": "12 in", "nsm_end": "8 in"},
}
# The NSM example of ACI 440.2R-17: three 1 in² steel bars and three 0.1 in² carbon bars.
ACI_BEAM: dict[str, float | str] = {
    **{"b": "12 in", "h": "24 in", "fc": "5 ksi", "n_steel": 3, "d_steel": "1.1284 in", "c_steel": "2.5 in"},
    **{"fy": "60 ksi", "nsm_type": "bar", "n_nsm": 3, "d_nsm": "0.35682 in", "groove_width": "0.6 in"},
    **{"groove_depth": "0.6 in", "c_nsm": "0.3 in", "Ef": "19230 ksi", "ffu": "250 ksi", "efu": 0.013},
}


def tested_inputs(name: str) -> dict[str, float | str]:
    """The fields of one of the tested beams, as numbers and words."""
    row = data.tested_beam(name)
    return {key: value for key, field in BEAM_FIELDS.items() if (value := field.read(row.get(key))) is not None}


def _form(title: str, beam: dict[str, float | str]) -> dict[str, Grid]:
    return {f"{title}_labels": [[label] for label in beam], f"{title}_values": [[value] for value in beam.values()]}


def _long_joint(slip: float) -> float:
    """The load (kN) on a long joint with the law of `bond_points`, from the area under that law."""
    work = 40 * slip**2 if slip < 0.15 else 7.2 - 12 * max(1.2 - slip, 0) ** 2 / 2.1
    return float((2 * 160000 * 28 * 50 * work) ** 0.5 / 1e3)


_PULL_SLIPS = (0, 0.04, 0.08, 0.12, 0.2, 0.3, 0.4, 0.6, 0.8, 1, 1.2, 1.5)
_SLIPS, _LOADS = (0, 0.1, 0.05, 0.1, 0.2, 0.3), (0, 5, 0, 5, 10, 15)
RANGES: dict[str, Grid] = {
    **_form("tested", tested_inputs("B2900")),
    **_form("side", tested_inputs("SNC12")),
    **_form("aci", ACI_BEAM),
    **_form("design", DESIGN_BEAM),
    **_form("member", OFFICE_BEAM),
    **_form("slab", FLOOR_SLAB),
    **_form("spans", TWO_SPANS),
    "span_bars": [
        ["face", "spacing", "diameter", "from", "to"],
        ["bottom", 250, 12, None, None],
        ["top", 175, 12, 3300, 6300],
    ],
    "span_runs": [
        ["position", "spacing", "from", "to"],
        ["soffit", 400, 200, 4200],
        ["soffit", 400, 5400, 9400],
        ["top", 200, 2500, 7100],
    ],
    "slips": [[slip] for slip in _SLIPS],
    "loads": [[load] for load in _LOADS],
    "bond_points": [[0, 0], [0.15, 12], [1.2, 0]],
    "pull_slips": [[slip] for slip in _PULL_SLIPS],
    "pull_loads": [[round(_long_joint(slip), 1)] for slip in _PULL_SLIPS],
    "two_records": [[0, 0, 0, 0], [0.2, 10, 0.4, 10]],
}


@dataclass(frozen=True)
class Example:
    """An argument that is the name of one of `RANGES` stands for that range.

    Of a table, the cell at `pick` (row and column, from 1) is compared; with row 0, that column's greatest value.
    """

    arguments: tuple[Cell, ...]
    expected: float | str
    source: str
    tolerance: float = 0.001
    pick: tuple[int, int] | None = None


_STRIP = (30, 2, 20, 150000, 6, 24)
_TESTED, _ACI = ("tested_labels", "tested_values"), ("aci_labels", "aci_values", "72 kip-ft")
_BAR_END = (0, 150, 300, 30000, 2400, 300, 30, 8, 12, 150000, 3000)
_JOINT, _GROOVE = (160000, 28, 50), ("bar", 8, 8, 12, 12, 3000)
_HAND, _APART, _P6 = "worked from the equations", "an independent program", "Shukri (2019), paper 6"
_GUIDE = "the ACI guide's example"
_MEMBER = ("member_labels", "member_values")
_TWO_SPANS = ("spans_labels", "spans_values", "", "span_bars", "", "span_runs")
EXAMPLES = {
    "NSM_VERDICT": Example(_MEMBER, "PASS", _APART),
    "NSM_UTILISATION": Example(_MEMBER, 0.949, _APART),
    "NSM_CHECKS": Example(_MEMBER, 0.949, _APART, pick=(2, 5)),
    "NSM_MEMBER_CHECKS": Example(_TWO_SPANS, 0.934, _APART, 0.005, (2, 5)),
    "NSM_ENVELOPE": Example(_TWO_SPANS, 38.8, _APART, pick=(0, 2)),
    "NSM_LAYOUT": Example(_TWO_SPANS, 400, "the widest spacing that is allowed", pick=(2, 2)),
    "NSM_LIVE_FACTOR": Example(_MEMBER, 1.111, _HAND, 0.005),
    "NSM_DESIGN_MOMENT": Example(_MEMBER, 523.06, _HAND),
    "NSM_MOMENT_RESISTANCE": Example(_MEMBER, 551.2, _APART),
    "NSM_DESIGN_SHEAR": Example(_MEMBER, 239.29, _HAND),
    "NSM_SHEAR_RESISTANCE": Example(_MEMBER, 409.75, _HAND),
    "NSM_DESIGN_CRACK_WIDTH": Example(_MEMBER, 0.2415, _APART),
    "NSM_DEFLECTION": Example(_MEMBER, 18.75, _APART),
    "NSM_FURTHEST_END": Example(("slab_labels", "slab_values"), 693.4, _APART),
    "NSM_BOND_STRENGTH": Example(_STRIP, 61.8, "Zhang & Yu (2017), Table 3"),
    "NSM_BOND_LENGTH": Example((*_STRIP, 52.589), 100, _HAND),
    "NSM_EFFECTIVE_LENGTH": Example(_STRIP, 169.62, _HAND),
    "NSM_BETA_L": Example((*_STRIP, 100), 0.8509, _HAND),
    "NSM_BETA_G": Example((60, 30, 24), 0.9474, "Zhang & Yu (2017), Table 3"),
    "NSM_THRESHOLD_SPACING": Example((30, 24), 97.1, "Zhang & Yu (2017), Table 2"),
    "NSM_FRACTURE_ENERGY": Example((30, 6, 24), 5.895, _HAND),
    "NSM_PEAK_BOND_STRESS": Example((30, 6, 24), 11.2, _HAND),
    "NSM_BOND_STRESS": Example((0.3, 30, 6, 24), 11.21, _HAND),
    "NSM_PULLOUT_CURVE": Example((*_STRIP, 100), 52.01, "Zhang et al. (2014), Table 1", 0.025, (0, 2)),
    "NSM_CRACK_SPACING": Example((35, 12, 5125, 3.2, 27800), 143.56, _HAND),
    "NSM_C2": Example(("bar 2", 113.1, 1500), 0.8441, _HAND),
    "NSM_LOAD_SLIP_STIFFNESS": Example(("steel", 200000, 113.1, 5125, 143.56), 435.5, _HAND),
    "NSM_CCS_RATIO": Example((*_TESTED, 28.52, "published"), 6.61, _P6, 0.02),
    "NSM_CCS_CHECK": Example((*_TESTED, 28.52), "FAIL", "Teng et al. (2006): it separated"),
    "NSM_CCS_MOMENT": Example((*_TESTED, "published"), 11.09, _P6, 0.01),
    "NSM_MOMENT_CAPACITY": Example(_TESTED, 57.3, _P6, 0.01),
    "NSM_CAPACITY_MODE": Example(_TESTED, "crushing after the steel yields", _HAND),
    "NSM_CRACK_WIDTH": Example((*_TESTED, 25, 10), 0.2372, _HAND),
    "NSM_FAILURE_CRACK_WIDTH": Example(_TESTED, 2.137, _HAND),
    "NSM_LOAD_DEFLECTION": Example(_TESTED, 109.8, _APART, 0.01, (0, 2)),
    "NSM_SIMULATION": Example((*_TESTED, "peak_load"), 109.8, _APART, 0.01),
    "NSM_FAILURE_MODE": Example(("side_labels", "side_values"), "cover separation", "the test of Shukri et al. (2016)"),
    "NSM_MOMENT_CURVATURE": Example(_TESTED, 65.9, _APART, 0.01, (0, 2)),
    "NSM_MOMENT_ROTATION": Example((*_TESTED, "bare"), 32.4, _APART, 0.01, (0, 2)),
    "NSM_PRISM_CURVE": Example(_TESTED, 66.18, "the bar's area times 1.1 fy", pick=(0, 2)),
    "NSM_PRISM_C2": Example((*_TESTED, 0.2), 0.5377, "shooting along the prism"),
    "NSM_TOOTH_SPACING": Example(_TESTED, 179.0, _APART),
    "NSM_TOOTH_STRAIN": Example(_TESTED, 0.003753, _APART),
    "NSM_ACI_CAPACITY": Example(_ACI, 449.0, _GUIDE),
    "NSM_ACI_STEEL_STRESS": Example((*_ACI, "130 kip-ft"), 277.9, _GUIDE),
    "NSM_ACI_FRP_STRESS": Example((*_ACI, "130 kip-ft"), 133.8, _GUIDE, 0.005),
    "NSM_ACI_DEVELOPMENT_LENGTH": Example(_ACI[:2], 376.4, _HAND),
    "NSM_ACI_CHECK": Example((*_ACI, "130 kip-ft"), "OK", _GUIDE),
    "NSM_ACI_TABLE": Example((*_ACI, "130 kip-ft"), 449.0, _GUIDE, pick=(2, 3)),
    "NSM_SIZE": Example(("design_labels", "design_values", 180), 50.27, "the area of one 8 mm bar", pick=(2, 2)),
    "NSM_RAC_BOND_STRESS": Example((0.25, 22.4), 2.934, _HAND),
    "NSM_RAC_PULLOUT": Example((22.4, 15, 120), 15.85, _HAND),
    "NSM_RECORD_ENVELOPE": Example(("slips", "loads"), 0.2, _HAND, pick=(3, 1)),
    "NSM_RECORD_MEAN": Example(("two_records", 5), 0.15, _HAND, pick=(2, 2)),
    "NSM_RECORD_ENERGY": Example(("slips", "loads"), 0.125, _HAND, pick=(1, 3)),
    "NSM_RECORD_STIFFNESS": Example(("slips", "loads"), 50, _HAND),
    "NSM_TANGENTIAL_STIFFNESS": Example((8, 12, 3000), 12040, _HAND),
    "NSM_NORMAL_STIFFNESS": Example((8, 12, 3000), 18961, _HAND),
    "NSM_ECCENTRICITY": Example((8, 12), 0.8382, _HAND),
    "NSM_TANGENTIAL_FORCE": Example(_BAR_END, 42.60, _APART),
    "NSM_NORMAL_FORCE": Example(_BAR_END, 7.42, _APART),
    "NSM_STRAINS": Example(_TESTED, 109.8, _APART, 0.01, (0, 1)),
    "NSM_ALONG_SPAN": Example((*_TESTED, 50), 30, "25 kN at 1.2 m from each support", pick=(0, 2)),
    "NSM_JOINT_CURVE": Example(("bond_points", *_JOINT, 150), 55.83, "the closed form", pick=(0, 2)),
    "NSM_ALONG_JOINT": Example(("bond_points", *_JOINT, 400, 10), 0.0747, "P/√(E A C τ_m/s_0)", pick=(2, 2)),
    "NSM_FIT_BOND": Example(("pull_slips", "pull_loads", *_JOINT, 600), 12, "the record's own law", 0.01, (1, 2)),
    "NSM_BOND_LAW": Example(("bond_points",), "0 0; 0.15 12; 1.2 0", "the points"),
    "NSM_LAW_CURVE": Example(("strip 7 0.56",), 11.2, "1.6 A", 0.005, (0, 2)),
    "NSM_GROOVE_STIFFNESS": Example(_GROOVE, 11867, _APART, 0.002, (1, 1)),
    "NSM_END_FORCES": Example(
        (*_GROOVE, 150000, 150, 300, 30000, 2400, 300, 30), 42.6, "Zhang & Yu's fitted k_t", 0.01, (2, 2)
    ),
    "NSM_EXPLAIN": Example(("NSM_BOND_STRENGTH", *_STRIP), "OK", "inside the tested range"),
}
