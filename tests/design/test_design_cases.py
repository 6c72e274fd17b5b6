"""Members that once passed or failed wrongly, each the smallest of its kind, and others like them."""

import math
import random

import pytest
from cases import ROOT, form, table
from members import checked, member, random_member, shares
from pytest import approx

import nsm_xl as nsm
from nsm_xl.inputs.record import record_of
from nsm_xl.sheets.calculation.filled import filled_beam


def case(name, row=0, **changes):
    rows = table((ROOT / "tests" / "design" / "cases" / f"{name}.csv").read_text())
    return {label: cell for label, cell in rows[row].items() if cell} | changes


def notes(fields):
    return checked(fields).results()["notes"]


def outcome(fields):
    results = checked(fields).results()
    return results["verdict"], "Warning: " in results["notes"]


def test_alpha_cc_reaches_the_struts_unless_shear_has_its_own():
    assert checked(case("alpha-cc", 1)).results()["utilisation"] == approx(1.102, abs=5e-4)
    assert "strips in the web" not in notes(case("alpha-cc", 1))
    for fields in (case("alpha-cc"), case("alpha-cc", 1, alpha_cc_shear=1)):
        assert shares(fields)["shear"] == approx(0.937, abs=5e-4)


@pytest.mark.parametrize("row, legs", [(0, 5), (1, 4)])
def test_legs_that_are_far_apart_warn(row, legs):
    """1,124 mm between the outer legs. d is 391.5, so Eurocode 2 allows 294 and ACI 391."""
    assert outcome(case("legs-far-apart", row)) == ("PASS", True)
    assert ["legs" in notes(case("legs-far-apart", row, n_legs=n)) for n in (legs - 1, legs)] == [True, False]


def test_an_over_reinforced_beam_warns_under_aci():
    assert outcome(case("aci-over-reinforced")) == ("PASS", True)
    assert "over-reinforced" in notes(case("aci-over-reinforced", nsm_type="none"))
    assert "over-reinforced" not in notes(case("aci-over-reinforced", d_steel=20))


def test_an_end_in_the_support_warns_or_is_refused():
    assert outcome(case("end-in-the-support")) == ("PASS", True)
    assert outcome(case("end-in-the-support", nsm_end=100)) == ("PASS", False)
    assert outcome(case("end-in-the-support", nsm_end=75, support_width=150)) == ("PASS", False)
    with pytest.raises(nsm.InputError, match=r"nsm_end.*support"):
        checked(case("end-in-the-support", support_width=300))


def test_a_force_above_the_bond_strength_is_reconciled():
    assert shares(case("force-above-bond"))["bond_transfer"] == approx(0.311, abs=0.001)
    sheet = filled_beam(record_of(case("force-above-bond")))
    assert any("A long strip carries more" in sheet.said((each,)) for each in sheet.template.assumptions)


def test_the_steepest_rise_past_yield_is_the_greatest_along_the_span():
    draw, steep = random.Random(11), 0
    for _ in range(40):
        run = checked(random_member(draw, kind="simple"))
        m, at = run.calculation, [i / 2000 * run.reading.beam.span for i in range(2001)]
        force, half = run.by_name["bond_transfer"].demand, m.section.d / 2
        if force > 0:
            M_y = m.found.yield_moment
            above = {z: max(m.actions.design_moment(z), M_y) for z in at[::4]}
            rise = max(
                M - max(m.actions.design_moment(z + way), M_y) for z, M in above.items() for way in (half, -half)
            )
            assert force * m.beam.n_nsm * 0.9 * m.section.frp[0].depth == approx(rise, rel=0.04)
            steep += 1
    assert steep > 5


def test_a_given_force_says_whether_it_is_used():
    assert "M_Ed: is less than that of the loads, and is not used" in notes(case("given-moment-lower"))
    assert "M_Ed: is more" in notes(case("given-moment-lower", M_Ed=320))
    assert "M_Ed" not in notes(case("given-moment-lower", M_Ed=298.5))
    assert ["V_Ed: is less" in notes(member("new column", V_Ed=V)) for V in (50, 400)] == [True, False]


def test_a_given_moment_is_reached_and_not_overshot():
    assert nsm.design_moment(*form(case("given-moment-overshot"))) == approx(36.72)
    draw = random.Random(12)
    for _ in range(25):
        fields = random_member(draw, kind="simple") | {"M_Ed": None}
        fields |= {"P1_at": 0.2 * fields["span"], "P1_live": 40}
        M_Ed = nsm.design_moment(*form(fields)) * draw.uniform(1.01, 2)
        assert nsm.design_moment(*form(fields | {"M_Ed": M_Ed})) == approx(M_Ed), fields


def test_an_xc_class_alone_sets_no_limit_on_the_concrete():
    assert [checked(case("exposure-xc3", row)).verdict for row in (0, 1)] == ["PASS", "PASS"]
    for classes, limited in (("XC3/4", False), ("XC4 XF1", True), ("XC3, XD1", True), ("exterior", True)):
        fields = case("exposure-xc3") | {"Exposure class": classes}
        assert ("concrete_stress" in shares(fields)) == limited
    outdoors = shares(case("exposure-xc3") | {"Exposure class": "exterior"})
    assert shares(case("exposure-xc3"))["flexure"] == outdoors["flexure"]


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_the_concretes_stress_with_compression_bars_by_hand(code):
    fields = member("new column", design_code=code, exposure="exterior")
    run, steel, top, frp = checked(fields), 400 * math.pi, 128 * math.pi, 50 * math.pi

    def stress_per_moment(E, bars, with_frp=True):
        layers = [(2e5 / E * steel, 507), ((2e5 / E - 1) * bars, 45), (with_frp * 15e4 / E * frp, 542)]
        total, first = sum(a for a, _ in layers), sum(a * d for a, d in layers)
        x = (math.sqrt(total**2 + 600 * first) - total) / 300
        return x / (100 * x**3 + sum(a * (d - x) ** 2 for a, d in layers))

    M_i, M_k = 48.5e6, (48.5 + 32 + 80 * 4 / 3) * 1e6
    if code == "EC2":
        E = 22000 * 3.8**0.3
        expected = M_i * stress_per_moment(E / 3, top, False) + (M_k - M_i) * stress_per_moment(E, top)
    else:
        without = checked(fields | {"n_top": 0}).by_name["concrete_stress"].demand
        expected = without * stress_per_moment(4700 * 30**0.5, top) / stress_per_moment(4700 * 30**0.5, 0)
    assert run.by_name["concrete_stress"].demand == approx(expected)


def test_the_counted_bars_of_a_tee_in_hogging_lie_in_its_web():
    assert [shares(case("tee-in-hogging", row))["crack_width"] for row in (0, 1)] == approx([0.725] * 2, abs=5e-4)
    assert "not used: s_steel" in notes(case("tee-in-hogging", 1))
    spread = case("tee-in-hogging", s_steel=350)
    assert shares(spread)["crack_width"] == approx(1.17, abs=5e-3) and "s_steel" not in notes(spread)
    in_cells = filled_beam(record_of(spread)).in_cells()
    assert "s_steel" not in in_cells.unused and "Crack width" in in_cells.failures()
    sheet = filled_beam(record_of(case("tee-in-hogging")))
    assert "cracks in the flange" in sheet.said(sheet.template.not_checked)


@pytest.mark.parametrize("row, separation", [(1, 1.74), (2, 1.77)])
def test_anchors_may_hold_the_ends_of_a_deep_beam(row, separation):
    assert shares(case("deep-beam-ends", row))["separation"] == approx(separation, abs=5e-3)
    assert "set end_anchor to yes" in notes(case("deep-beam-ends", row))
    assert "no end outside the support" in notes(case("deep-beam-ends", row, support_width=600))
    held = case("deep-beam-ends", row, end_anchor="yes")
    run, sheet = checked(held), filled_beam(record_of(held))
    force = run.calculation.section.frp[0].area * 165 * run.found.strains.frp[0]
    assert outcome(held) == ("PASS", True) and f"for {force:.1f} kN" in notes(held)
    assert "separation" not in run.by_name and "anchorage_length" in run.by_name
    assert sheet.said(sheet.template.not_checked).startswith("cover separation") and sheet.doubts()
    assert [sheet.value(each) for each in sheet.template.calculation.results if each.label.symbol == "F_an"] == approx(
        [1e3 * force]
    )


@pytest.mark.parametrize("code, depth", [("EC2", 22), ("ACI", 30)])
def test_a_makers_slot_serves_under_eurocode_2(code, depth):
    assert checked(case("makers-slot", design_code=code)).by_name["groove_depth"].demand == depth


def test_a_layout_exactly_at_a_limit_passes():
    for spacing in (None, 54):
        assert shares(case("own-spacing-fails", s_nsm=spacing))["spacing_min"] == approx(1)
        assert checked(case("own-spacing-fails", s_nsm=spacing)).verdict == "PASS"
    assert checked(case("own-spacing-fails", s_nsm=53.9)).verdict == "FAIL"


def test_a_narrow_web_is_told_what_fits():
    """Two grooves need 2 × 92 + 2 × 8 + 46 = 246 of the 200 mm."""
    assert checked(case("narrow-web")).results()["utilisation"] == approx(1.23)
    assert "room for 1 of these" in notes(case("narrow-web")) and "in the sides" in notes(case("narrow-web"))
    for followed in ({"n_nsm": 1}, {"nsm_position": "side", "c_nsm": 96}):
        assert not {"spacing_min", "edge"} & {each.name for each in checked(case("narrow-web", **followed)).failures}


def test_a_member_that_passes_without_its_curtailed_bars_is_told_so_first():
    assert [checked(case("more-load-passes", row)).verdict for row in range(5)] == ["FAIL"] * 2 + ["PASS"] * 3
    first = "The member passes without its curtailed bars"
    assert notes(case("more-load-passes")).startswith(first)
    assert filled_beam(record_of(case("more-load-passes"))).first_words.startswith(first)
    assert first not in notes(case("more-load-passes", P1_dead=400))


def test_no_strengthening_is_needed_exactly_where_the_bare_member_passes():
    draw, seen = random.Random(13), []
    for _ in range(30):
        fields = random_member(draw) | {"fc": 35}
        bare = {name: cell for name, cell in fields.items() if name not in ("n_nsm", "s_nsm")} | {"nsm_type": "none"}
        seen.append(checked(bare).verdict == "PASS")
        assert [notes(each).startswith("No strengthening is needed") for each in (fields, bare)] == [seen[-1]] * 2
    assert 2 < sum(seen) < 28


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_lost_steel_is_less_area_in_the_same_bars(code):
    beam = member("new column", design_code=code, c_steel=43)
    lost, fewer = shares(beam | {"steel_loss": 25}), shares(beam | {"n_steel": 3})
    for name in ("flexure", "without_frp", "steel_stress", "deflection"):
        assert lost[name] == approx(fewer[name])
    assert lost["cover"] == shares(beam)["cover"] and lost["separation"] != shares(beam)["separation"]


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_what_is_jacked_off_is_dead_load_added_later(code):
    beam = member("new column", design_code=code, add_self_weight="no", w_permanent=12, P2_permanent=20, P2_at=4000)
    later = beam | {"w_permanent": 9, "w_dead": 3, "P2_permanent": 15, "P2_dead": 5}
    assert shares(beam | {"unloading": 0.25}) == approx(shares(later))
    assert shares(later)["steel_stress"] < shares(beam)["steel_stress"]


def test_the_guides_own_functions_take_the_jacks_too():
    beam = member("warehouse beam", unloading=0.4)
    assert nsm.aci_capacity(*form(beam)) == approx(nsm.moment_resistance(*form(beam)))
