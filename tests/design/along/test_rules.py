"""Each rule of a member along its length, on the smallest member that shows it. The working is in the docstrings."""

import re

import numpy as np
import pytest
from continuous import STRIP, along
from pytest import approx

from nsm_xl import InputError

BEAM = {"design_code": "EC2", "spans": "6000+6000", "support_width": 300, "b": 300, "h": 500, "fc": 30, "fy": 500}
BEAM |= {"clear_cover": 30, "d_link": 10, "s_link": 200, "fyw": 500, "w_permanent": 10, "w_live": 10, **STRIP}
BOTTOM, TOP = ({"face": face, "n": 3, "diameter": 20} for face in ("bottom", "top"))
BEAM |= {"Bars": [BOTTOM, TOP], "NSM": []}
SLAB = {name: value for name, value in BEAM.items() if name not in ("d_link", "s_link", "fyw")}
SLAB |= {"b": 1000, "h": 200, "spans": "4000+4000", "w_permanent": 1, "w_live": 2}
MESH = {"face": "bottom", "spacing": 150, "diameter": 12}


def steel_at(member, face, x):
    s = member.found.sampled
    return np.interp(x, s.x, s.bars[face].area)


def warned(member):
    return " ".join(member.warnings())


def test_a_row_develops_in_a_straight_line_from_its_end():
    """f_bd = 2.25 × 0.7 × 0.7 × 2.896/1.5 = 2.129 for top bars, so l_bd = 20 × 434.8/(4 × 2.129) = 1021 mm."""
    member = along(BEAM | {"Bars": [BOTTOM, TOP | {"from": 3000, "to": 9000, "loss": 10}]})
    assert steel_at(member, 1, [2990, 3510.5, 4021, 8489.5]) == approx([0, 424.1, 848.2, 424.1], rel=1e-3)


def test_lapped_rows_add_up_and_a_short_lap_does_not():
    """For bottom bars l_bd is 715 mm, and a lap 1072 mm."""

    def lapped(lap):
        return along(BEAM | {"Bars": [BOTTOM | {"to": 3000 + lap}, BOTTOM | {"from": 3000}, TOP]})

    assert steel_at(lapped(1072), 0, [3000, 3536, 4072]) == approx([942.5] * 3, rel=2e-3)
    assert steel_at(lapped(536), 0, 3268) == approx(942.5 / 2, rel=2e-3)


def test_to_aci_a_row_does_not_count_within_d_of_its_end():
    """d = 450, and l_d = 500 × 1.3 × 1.15 × 20/(1.7 × √30) = 1606 mm."""
    member = along(BEAM | {"design_code": "ACI", "Bars": [BOTTOM, TOP | {"from": 3000, "to": 9000}]})
    assert steel_at(member, 1, [3440, 3803]) == approx([0, 942.5 / 2], rel=2e-3)


def test_bars_that_run_as_much_further_as_the_notes_say_are_enough():
    def stopping(x):
        return along(BEAM | {"w_live": 8, "Bars": [BOTTOM, TOP | {"n": 4, "from": x}]})

    short = stopping(4800)
    further = int(re.search(r"stop (\d+) mm too soon", short.mend(short.by_name["flexure"]))[1])
    assert [stopping(4800 - more).by_name["flexure"].status for more in (further - 50, further)] == ["FAIL", "PASS"]


def test_plain_concrete_carries_a_little_hogging_in_a_span_but_none_at_a_support():
    """M_plain = 0.8 × 0.7 × 2.896/1.5 × 1000 × 200²/6 = 7.21 kN·m."""
    over_the_support = {"face": "top", "spacing": 150, "diameter": 12, "from": 2600, "to": 5400}
    member = along(SLAB | {"Bars": [MESH | {"spacing": 250}, over_the_support]})
    found = member.found.profile
    assert (member.verdict, np.interp(2000, found.x, found.M_Rd[1])) == ("PASS", approx(7.21e6, rel=1e-3))
    (left, right) = along(SLAB | {"w_live": 4, "Bars": [MESH, over_the_support]}).found.relied_on_plain
    assert left[0] == right[0] == 1 and (left[2], right[1]) == approx((2600, 5400))
    unreinforced = along(SLAB | {"spans": "1500+1500", "Bars": [MESH]}).by_name["flexure"]
    assert (unreinforced.utilisation, unreinforced.check.site.x) == (np.inf, 1500)


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_neither_plain_concrete_nor_the_bottom_bars_hold_up_an_overhang(code):
    top = {"face": "top", "spacing": 150, "diameter": 12, "to": 8500}
    member = along(SLAB | {"design_code": code, "spans": "4000+4000+1200", "right_end": "free", "Bars": [MESH, top]})
    assert member.by_name["flexure"].utilisation == np.inf and member.by_name["flexure"].check.site.x > 8000


def test_the_weaker_links_fill_a_short_gap_and_none_a_long_one():
    def links_at(x, gap):
        zones = [{"spacing": 100, "from": 150, "to": 2000}, {"spacing": 200, "from": 2000 + gap, "to": 12000}]
        bare = {name: value for name, value in BEAM.items() if name not in ("d_link", "s_link")}
        s = along(bare | {"Links": [zone | {"diameter": 10} for zone in zones]}).found.sampled
        return s.links.s_link[s.x.searchsorted(x)]

    assert (links_at(2020, 200), links_at(2020, 600)) == (200, 100) and np.isnan(links_at(2200, 600))


def test_shear_at_a_pinned_end_rests_on_the_bottom_bars():
    """A_sl = 377 mm² at d = 164: v_min = 0.035 × 2^1.5 × √30 = 0.542 MPa governs, however much top steel there is."""
    member = along(SLAB | {"Bars": [MESH | {"spacing": 300}, {"face": "top", "spacing": 100, "diameter": 20}]})
    found = member.found.profile
    assert found.V_Rd[found.in_span][0] == approx(0.542 * 1000 * 164, rel=1e-3)


def test_too_few_bottom_bars_at_a_support_fail_and_short_ones_warn():
    few = along(BEAM | {"Bars": [BOTTOM | {"n": 1, "diameter": 12}, BOTTOM | {"from": 400, "to": 5600}, TOP]})
    assert few.by_name["bars_at_support"].utilisation == approx((113.1 + 942.5) / 4 / 113.1, rel=1e-3)
    short = along(BEAM | {"Bars": [BOTTOM | {"to": 5900}, BOTTOM | {"from": 6100}, TOP]})
    assert short.by_name["bars_at_support"].status == "PASS" and "too soon after its face" in warned(short)
    assert not along(BEAM).warnings()


def test_redistribution_is_refused_beside_a_much_shorter_span():
    assert along(BEAM | {"redistribution": 10}).by_name["redistribution"].utilisation == approx(0.5)
    assert along(BEAM | {"redistribution": 10, "spans": "6000+2900"}).by_name["redistribution"].status == "FAIL"


def test_an_uncracked_overhangs_tip_moves_with_its_root():
    """g = 5 N/mm, a = 1500 and L = 2000: δ = g a (4 a² L − L³ + 3 a³)/(24 EI), with E = 32837/3 and I = 6.667e8."""
    fields = SLAB | {"spans": "2000+1500", "right_end": "free", "w_permanent": 0, "w_live": 0, "held_down": "yes"}
    member = along(fields | {"Bars": [MESH, MESH | {"face": "top"}]})
    delta = 5 * 1500 * (4 * 1500**2 * 2000 - 2000**3 + 3 * 1500**3) / (24 * 32837 / 3 * 6.667e8)
    assert (member.by_name["deflection"].demand, member.by_name["deflection"].limit) == approx((delta, 12), rel=2e-3)


def test_strips_in_the_web_by_hand():
    """At 45°: ρ_f = 28/(300 × 150 × 0.7071) = 0.00088, ρ_sw = 157/(300 × 400), K = 0.407/38^⅔ = 0.036, and
    ε_DB = 1.685e-4 × K^−1.117 = 0.0069. So 0.004 governs, and V_f = 28/150 × 450 × 660 × √2 = 78.4 kN. The links are
    too far apart to count, and under ACI V_c = 0.66 × 0.845 × 0.00698^⅓ × √30 × 300 × 450 = 78.8 kN."""
    strips = {"position": "web", "spacing": 150, "angle": 45, "from": 200, "to": 5800}
    member = along(BEAM | {"design_code": "ACI", "spans": "6000", "s_link": 400, "NSM": [strips]})
    assert member.by_name["shear"].limit == approx(0.75 * (78.8e3 + 0.85 * 78.4e3), rel=2e-3)
    assert member.by_name["web_spacing"].limit == approx(450) and "no test has validated it" in warned(member)


def test_a_side_run_that_starts_beside_a_soffit_run_never_weakens_it():
    soffit = {"position": "soffit", "n": 2, "from": 200, "to": 5800}
    side = {"position": "side", "n": 2, "c_nsm": 90, "from": 2000, "to": 5000}
    one, both = (along(BEAM | {"NSM": runs}).found.profile for runs in ([soffit], [soffit, side]))
    gain = both.M_Rd[0] / np.interp(both.x, one.x, one.M_Rd[0])
    assert gain[(both.x > 1000) & (both.x < 5200)].min() > 0.9999 and np.interp(3500, both.x, gain) > 1.05


def test_a_run_that_ends_where_it_is_needed_has_no_anchorage():
    member = along(BEAM | {"w_live": 22, "NSM": [{"position": "top", "n": 3, "from": 5800, "to": 9000}]})
    check = member.by_name["anchorage_length"]
    assert (check.utilisation, check.check.site.x) == (np.inf, 5800) and "left end" in member.mend(check)


def test_anchored_ends_are_not_checked_for_separation_and_give_their_force():
    """Two strips at ε_fd = 0.7 × 0.95 × 2800/165000/1.3: 28 × 1432 = 40.1 kN."""
    run = {"position": "soffit", "n": 2, "from": 200, "to": 5000}
    member = along(BEAM | {"NSM": [run], "end_anchor": "yes"})
    assert "separation" not in member.by_name and "40.1 kN" in warned(member)


@pytest.mark.parametrize("runs", [[], [{"position": "soffit", "n": 2, "from": 200, "to": 5000}]])
def test_a_member_that_passes_bare_is_told_so_first(runs):
    assert along(BEAM | {"NSM": runs}).notes()[0].startswith("No strengthening is needed")


@pytest.mark.parametrize(
    "tables",
    [
        {"NSM": [{"position": "web", "spacing": 100, "angle": 45, "from": 200, "to": 5800}]},
        {"Links": [{"diameter": 10, "spacing": 150, "from": 150, "to": 5850}]},
    ],
)
def test_links_or_strips_that_just_reach_a_face_count_at_it(tables):
    weak = BEAM | {"spans": "6000", "s_link": 400, "w_live": 18}
    before, after = (along(weak | more).found.profile for more in ({}, tables))
    assert after.V_Rd[after.in_span].min() == approx(after.V_Rd.max()) and after.V_Rd.max() > 1.05 * before.V_Rd.max()


def test_side_grooves_must_stay_under_the_flange():
    """Two grooves a side, 5 wide at centres of 35, reach 20 mm above their centre. The flange starts at 200."""

    def edge(c_nsm):
        run = {"position": "side", "n": 4, "c_nsm": c_nsm, "from": 200, "to": 5000}
        return along(BEAM | {"flange_b": 800, "flange_t": 300, "NSM": [run]}).by_name["edge"].status

    assert (edge(180), edge(181)) == ("PASS", "FAIL")


@pytest.mark.parametrize("own, missing", [({"fibre": "glass"}, "Ef"), ({"Ef": 50000}, "ffu")])
def test_a_run_of_another_fibre_does_not_take_the_rows_material(own, missing):
    with pytest.raises(InputError, match=rf"{missing} .*this run is glass"):
        along(BEAM | {"NSM": [{"position": "soffit", "n": 2, "from": 200, "to": 5000, **own}]})


def test_a_run_that_cannot_be_lengthened_is_to_be_joined_to_the_next():
    runs = [{"position": "soffit", "n": 2, "from": start, "to": end} for start, end in ((200, 2000), (2000, 5000))]
    member = along(BEAM | {"w_live": 40, "NSM": runs})
    assert "make the two one" in member.mend(member.by_name["anchorage_length"])


def test_a_members_own_product_that_no_run_takes_is_a_warning():
    def run(start, **own):
        return {"position": "soffit", "n": 2, "from": start, "to": start + 5000, **own}

    larger = {"t_nsm": 2.5, "groove_width": 8}
    every, one = (along(BEAM | {"NSM": [run(200, **larger), run(6800, **own)]}) for own in (larger, {}))
    assert "overrules the member's own t_nsm, groove_width" in warned(every) and "t_nsm" not in every.reading.values
    assert not one.warnings()


def test_the_site_is_told_of_grooves_beyond_the_web_and_of_strips_that_lean_into_a_column():
    def notes(spacing, start):
        runs = [{"position": "top", "n": 3, "spacing": spacing, "from": 4000, "to": 8000}]
        runs.append({"position": "web", "spacing": 150, "angle": 45, "from": start, "to": 2000})
        tee = BEAM | {"flange_b": 900, "flange_t": 150, "support_type": "monolithic", "NSM": runs}
        return [words in " ".join(along(tee).notes()) for words in ("beyond the web", "lean past its face")]

    assert (notes(250, 250), notes(100, 350)) == ([True, True], [False, False])
