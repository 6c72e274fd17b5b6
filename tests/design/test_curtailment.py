"""Members in which some of the bars stop short."""

import random
import re

import numpy as np
import pytest
from members import checked, member, parts, random_member, shares
from pytest import approx


def test_curtailed_steel_counts_in_shear():
    beam = member("weak in shear", steel_at_end=0.5)
    assert shares(beam)["shear_curtailed"] == approx(1.711 * 2 ** (1 / 3), rel=1e-3)


def test_curtailed_steel_counts_in_a_cantilevers_shear():
    """By hand, half the bars give a V_Rd,c of 155.4 kN."""
    slab = {"design_code": "EC2", "member_type": "cantilever", "span": 1500, "b": 1000, "h": 300, "fc": 30, "fy": 500}
    slab |= {"d_steel": 20, "s_steel": 100, "clear_cover": 25, "w_live": 2, "P1_live": 112, "P1_at": 1400}
    run = checked(slab | {"steel_at_end": 0.5})
    assert run.by_name["shear"].status == "PASS" and run.by_name["shear_curtailed"].status == "FAIL"
    assert run.by_name["shear_curtailed"].limit == approx(155.4e3, rel=3e-3)


def test_bars_too_short_to_be_developed_fail_to_aci():
    """Top bars of 16 mm at 500 MPa: 1.3 × 1.15 × 500 × 16/(2.1 √35) = 962.7 mm."""
    run = checked(member("over a support", design_code="ACI", steel_at_end=0.9, curtail_length=900))
    development = parts(run)["Bars' development"]
    assert (development.demand, development.limit, run.verdict) == (approx(962.7, abs=0.1), 900, "FAIL")


def test_the_capacity_past_curtailed_bars_is_on_the_safe_side():
    draw, shares_of_it = random.Random(6), []
    while len(shares_of_it) < 60:
        fields = random_member(draw, kind="section") | {"M_permanent": 0, "steel_at_end": 0.5}
        if fields.get("n_steel", 1) % 2 == 0 and "n_steel2" not in fields:
            fewer = fields | {"n_steel": fields["n_steel"] // 2}
            exact = checked(fewer).by_name["flexure"].limit
            run = checked(fields).found
            shares_of_it.append(run.curtailed.capacity / max(exact, run.bare))
    assert 0.5 < min(shares_of_it) < max(shares_of_it) <= 1 + 1e-9


def test_where_bars_stop_by_hand():
    """Half of the slab's 12 mm bars stop at 300. f_bd = 2.25 × 0.7 × 2.565/1.5 = 2.693, so l_bd = 484.3; d is 174.

    They add 21.4 kN·m, which the reaction of 43.5 kN takes 492 mm to use up, so the least anchorage counts.
    """
    run, z = checked(member("floor slab", steel_at_end=0.5, curtail_end=300)), (300 + 0.3 * 484.3 + 1.125 * 174) / 1e3
    bending, lost, developed = parts(run).values()
    assert (developed.demand, developed.limit) == (approx(484.3, rel=1e-4), 1800)
    assert [bending.demand, lost.demand] == approx([w * z * (4.2 - z) / 2 * 1e6 for w in (20.7, 10.75)], rel=1e-4)
    assert bending.limit == approx(run.by_name["flexure"].limit - 282.74 * 500 / 1.15 * 174, rel=1e-4)
    assert lost.limit == approx(run.by_name["without_frp"].limit / 2)
    assert run.by_name["curtailment"].utilisation == max(bending.utilisation, lost.utilisation)
    assert "is not checked" not in run.results()["notes"]


def test_where_top_bars_stop_by_hand():
    """Poor bond: f_bd = 2.25 × 0.7 × 0.7 × 3.210/1.5 = 2.359, so l_bd = 737.2; d is 552. ACI asks for d alone.

    Three bars add 603.2 × 434.8 × 552 = 144.8 kN·m, and the slope is at most 2 × 304/1.5 = 405.3 kN.
    """
    for code, M, run_on in (("EC2", 324, 737.2 - 357.2 + 1.125 * 552), ("ACI", 324, 552)):
        run = checked(member("over a support", design_code=code, steel_at_end=0.5, curtail_length=1300))
        demand = parts(run)["Bending at the cut-off"].demand
        assert demand == approx((M - (M - 20) * (1300 - run_on) / 1500) * 1e6, rel=1e-3)


def test_bars_that_pass_keep_the_shifted_moment_under_their_growing_capacity():
    """Eurocode 2's Figure 9.2, drawn point by point."""
    draw, passed = random.Random(7), 0
    for _ in range(150):
        fields = random_member(draw, "EC2", "simple", points=False) | {"bar_surface": "ribbed", "fct": None}
        span, size = fields["span"], max(fields["d_steel"], fields.get("d_steel2", 0))
        run = checked(fields | {"steel_at_end": 0.5, "curtail_end": (stop := span * draw.uniform(0, 0.2))})
        bending, flexure = parts(run)["Bending at the cut-off"], run.by_name["flexure"]
        if bending.status == flexure.status == "PASS":
            l_bd = size / 4 * fields["fy"] / 1.15 / (2.25 * 0.21 * min(fields["fc"], 50) ** (2 / 3) / 1.5)
            z = np.linspace(0, span / 2, 400)
            shifted = np.minimum(z + 1.125 * run.calculation.section.d, span / 2)
            capacity = np.interp(z, [stop, stop + l_bd], [bending.limit, flexure.limit])
            assert all(4 * flexure.demand * shifted * (span - shifted) / span**2 <= capacity * (1 + 1e-9))
            passed += 1
    assert passed > 20


@pytest.mark.parametrize("nsm_type", ["strip", "none"])
def test_the_mend_of_curtailed_bars_just_serves(nsm_type):
    slab = member(
        "floor slab", nsm_type=nsm_type, steel_at_end=0.6, curtail_end=1500, w_live=4.5 + 3 * (nsm_type != "none")
    )
    run = checked(slab)
    assert "curtailment" in [each.name for each in run.failures]
    furthest = int(re.search(r"than (\d+) mm", run.mend(parts(run)["Bending at the cut-off"]))[1])
    at = [parts(checked(slab | {"curtail_end": furthest + by}))["Bending at the cut-off"].status for by in (0, 1)]
    assert at == ["PASS", "FAIL"]


def test_the_lost_frp_is_checked_at_its_own_peak_if_the_bars_stop_beyond_it():
    beam = member("new column", w_permanent=0, w_live=0, P1_dead=100, P1_live=None, P1_at=600, P2_live=40, P2_at=3000)
    run = checked(beam | {"psi_1": 0, "psi_2": 0, "steel_at_end": 0.5, "curtail_end": 900})
    under_the_load = (100 * 0.9 + 4.125 * 3) * 0.6 - 4.125 * 0.18
    assert parts(run)["No FRP at the cut-off, left end"].demand == approx(under_the_load * 1e6, rel=2e-3)


def test_bars_with_less_cover_than_their_size_need_the_longer_development():
    """25 mm bars under 20 mm of cover: 500 × 1.15 × 25/(1.1 √25), where 1.7 serves with 25 mm."""
    slab = member("floor slab", design_code="ACI", h=300, d_steel=25, steel_at_end=0.5, curtail_end=300)
    lengths = [parts(checked(slab | {"clear_cover": cover}))["Bars' development"].demand for cover in (20, 25)]
    assert lengths == approx([2875 / 1.1, 2875 / 1.7])


def test_bars_that_stop_where_the_shear_is_high_have_a_warning_to_aci():
    """The reaction is 195.6 kN under 55.89 kN/m, and two thirds of φV_n is 165.2 kN: that is reached at 544 mm."""
    beam = member("warehouse beam", steel_at_end=0.8)
    warned = ["9.7.3.5" in checked(beam | {"curtail_end": stop}).results()["notes"] for stop in (535, 555)]
    assert warned == [True, False]


def test_bars_that_are_not_anchored_at_the_greatest_moment_fail_though_bending_does_not_need_them():
    light = member("over a support", M_live=40, steel_at_end=0.6)
    runs = [checked(light | {"curtail_length": length}) for length in (730, 740)]
    assert [run.verdict for run in runs] == ["FAIL", "PASS"] and parts(runs[0])[
        "Bending at the cut-off"
    ].status == "PASS"


def test_a_cut_off_passes_just_where_the_sheet_says_that_it_may_be():
    draw, seen = random.Random(12), set()
    for _ in range(120):
        fields = random_member(draw, kind=draw.choice(["simple", "section"])) | {
            "steel_at_end": draw.uniform(0.5, 0.95)
        }
        on_span = "span" in fields
        stop = fields["span"] * draw.uniform(0, 0.45) if on_span else fields["nsm_length"] * draw.uniform(0.1, 1.5)
        run = checked(fields | {"curtail_end" if on_span else "curtail_length": stop})
        limit = run.calculation.results[-1]
        allowed = limit != "none" and bool(stop <= limit if on_span else stop >= limit)
        assert allowed == all(each.status == "PASS" for title, each in parts(run).items() if "No FRP" not in title), (
            fields
        )
        seen.add((on_span, allowed))
    assert len(seen) == 4
