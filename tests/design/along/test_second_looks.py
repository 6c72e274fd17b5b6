"""Passes that a checker would question. Each member is amber, and its sound twin is not."""

import numpy as np
import pytest
from continuous import STRIP, along
from pytest import approx

BEAM = {"design_code": "EC2", "spans": "6000", "support_width": 300, "b": 300, "h": 600, "fc": 30, "fy": 500}
BEAM |= {"clear_cover": 30, "d_link": 10, "s_link": 150, "fyw": 500, "w_permanent": 1, "w_live": 4}
ACI = BEAM | {"design_code": "ACI", "fc": 28, "fy": 414, "fyw": 414, "clear_cover": 38}


def bars(face, n, diameter, start=None, end=None, **more):
    return {"face": face, "n": n, "diameter": diameter, "from": start, "to": end, **more}


def tip(end):
    loads = [{"kind": "permanent", "P": 200, "at": 5750}, {"kind": "live", "P": 130, "at": 5750}]
    fields = BEAM | {
        "spans": "5000+900",
        "right_end": "free",
        "held_down": "yes",
        "b": 400,
        "d_link": 12,
        "s_link": 100,
    }
    return fields | {"Loads": loads, "Bars": [bars("bottom", 3, 20), bars("top", 3, 32, None, end)]}


def lapped(fields, lap):
    return fields | {"Bars": [bars("bottom", 4, 25, None, 700 + lap), bars("bottom", 4, 25, 700)]}


def snowed(n):
    """With half the snow on the overhang, sagging rises from 144.5 to 172 kN·m."""
    fields = ACI | {"spans": "7000+3000", "right_end": "free", "w_live": None, "w_snow": 18}
    return fields | {"Bars": [bars("bottom", n, 22), bars("top", 3, 22)]}


def loaded_at(x):
    """At the face V_u is 274 kN, against 240."""
    fields = ACI | {"spans": "5000", "s_link": 200, "w_permanent": 40, "w_live": 30, "Bars": [bars("bottom", 4, 28)]}
    return fields | {"Loads": [{"kind": "live", "P": 25, "at": x}]}


def shedding(w_live):
    fields = ACI | STRIP | {"t_nsm": 2.5, "h_nsm": 15, "groove_width": 8, "groove_depth": 23, "c_nsm": 11.5}
    fields |= {"spans": "8000", "left_end": "fixed", "right_end": "fixed", "redistribution": 17, "M_end": 0}
    fields |= {"Bars": [bars("bottom", 4, 20), bars("top", 3, 20), bars("top", 1, 12, None, 3500)], "w_permanent": 8}
    return fields | {"w_live": w_live, "NSM": [{"position": "top", "n": 2, "spacing": 100, "from": 5000, "to": 9800}]}


def built_in(top_spacing):
    """With its ends' rotations brought to nothing, a separate script gives 1.21 of the limit for bars at 200."""
    fields = {name: value for name, value in BEAM.items() if name not in ("d_link", "s_link", "fyw")}
    fields |= {"spans": "7500", "left_end": "fixed", "right_end": "fixed", "b": 1000, "h": 180, "clear_cover": 25}
    mesh = [{"face": "bottom", "spacing": 100, "diameter": 12}, {"face": "top", "spacing": top_spacing, "diameter": 16}]
    return fields | {"w_permanent": 1.5, "w_live": 2, "deflection_limit": 500, "Bars": mesh}


def corroded(w_live):
    """A fibre section has 49.9 kN in each strip in the patch and 8.8 kN beside it, where P_Rd is 39 kN."""
    rows = bars("bottom", 4, 20, None, 2900), bars("bottom", 4, 20, 2900, 3100, loss=50), bars("bottom", 4, 20, 3100)
    fields = BEAM | STRIP | {"t_nsm": 2.5, "h_nsm": 15, "groove_width": 8, "groove_depth": 23, "c_nsm": 11.5}
    fields |= {"h": 500, "w_permanent": 2, "w_live": w_live, "Bars": [*rows, bars("top", 2, 12)]}
    return fields | {"NSM": [{"position": "soffit", "n": 2, "from": 150, "to": 5850}]}


def steel(*rows, **more):
    return BEAM | {"Bars": list(rows)} | more


PAIRS = {
    "straight ones would be too short": (tip(5800), tip(None)),
    "shorter than EC2 8.7.3": (lapped(BEAM, 350), lapped(BEAM, 420)),
    "shorter than ACI 318-19 25.5.2": (lapped(ACI, 1000), lapped(ACI, 2400)),
    "half of it gone": (snowed(2), snowed(3)),
    "counts at its face": (loaded_at(500), loaded_at(1200)),
    "less than the least steel": (
        steel(bars("bottom", 2, 10), spans="3000"),
        steel(bars("bottom", 2, 16), spans="3000"),
    ),
    "adds to that at the next": (shedding(17.4), shedding(14)),
    "EC2 9.2.1.2": (
        steel(bars("bottom", 4, 20), support_type="monolithic"),
        steel(bars("bottom", 4, 20), bars("top", 2, 12), support_type="monolithic"),
    ),
    "have lost steel": (corroded(18.4), corroded(15)),
    "as the member cracks": (built_in(200), built_in(200) | {"deflection_limit": 390}),
}


@pytest.mark.parametrize("words", PAIRS)
def test_a_pass_that_a_stricter_rule_overturns_is_amber(words):
    doubtful, sound = map(along, PAIRS[words])
    assert (doubtful.verdict, sound.verdict) == ("PASS", "PASS")
    assert [words in " ".join(member.warnings()) for member in (doubtful, sound)] == [True, False]


@pytest.mark.parametrize("top_starts", [4750, 4600])
def test_a_section_that_no_bar_crosses_fails(top_starts):
    rows = [bars("bottom", 3, 16, *ends) for ends in ((None, 4600), (5500, 6500), (7400, None))]
    member = along(steel(*rows, bars("top", 3, 20, top_starts, 7400), spans="6000+6000", w_live=1))
    assert member.by_name["flexure"].utilisation == np.inf


def test_corrosion_of_a_rows_bars_reaches_both_faces_of_a_continuous_member():
    row = BEAM | {"spans": "6000+6000", "n_steel": 4, "d_steel": 20, "n_top": 4, "d_top": 20, "steel_loss": 30}
    assert along(row).found.sampled.cut.section.A_s == approx(0.7 * 4 * 314.16, rel=1e-4)


def test_bars_may_lose_steel_over_a_part_of_their_length():
    lengths = bars("bottom", 4, 20, None, 2500), bars("bottom", 4, 20, 2500, 3500, loss=15), bars("bottom", 4, 20, 3500)
    part, whole = along(steel(*lengths)), along(steel(bars("bottom", 4, 20, loss=15)))
    assert part.by_name["flexure"].utilisation == approx(whole.by_name["flexure"].utilisation)
    assert part.by_name["bars_at_support"].utilisation == approx(0.25)
