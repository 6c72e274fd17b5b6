"""Whole members under a code: against a separate program, by hand, and what must hold of any of them."""

import math
import random
import re

import pytest
from cases import form
from members import EXPECTED, MEMBERS, checked, member, random_member, shares
from pytest import approx

import nsm_xl as nsm
from nsm_xl.design.declared import CHECKS, DECLARED
from nsm_xl.jobs.verdicts import UNBOUNDED


@pytest.mark.parametrize("name", MEMBERS)
def test_against_a_separate_program(name):
    results, expected = checked(MEMBERS[name]).results(), dict(EXPECTED[name])
    assert results["verdict"] == expected.pop("verdict")
    if MEMBERS[name]["flange_b"]:  # which that program leaves out
        assert expected.pop("separation") == "" and 0.1 < results["separation"] < 1
    for check, share in list(expected.items())[1:]:
        assert results[check] == (approx(float(share), rel=0.002, abs=0.0006) if share else None), check


def test_more_live_load_never_mends_a_member():
    draw, turned = random.Random(1), 0
    for _ in range(120):
        fields = random_member(draw, points=False)
        live = "M_live" if fields["member_type"] == "section" else "w_live"
        runs = [checked(fields | {live: fields[live] * times}) for times in (0, 0.6, 1, 1.7, 5)]
        failed = [{each.name for each in run.failures} for run in runs]
        verdicts = [run.verdict for run in runs]
        assert verdicts == sorted(verdicts, reverse=True), fields
        turned += "flexure" in failed[-1] - failed[0]
    assert turned > 40


def test_a_member_and_its_mirror_image_are_one():
    draw = random.Random(2)
    for _ in range(40):
        fields = random_member(draw, kind="simple")
        mirrored = {name: fields["span"] - at for name, at in fields.items() if name.endswith("_at")}
        assert shares(fields | mirrored) == approx(shares(fields), rel=1e-8)


def test_totals_are_the_same_loads():
    beam = member("new column", P1_dead=None, P1_live=None, P1_at=None)
    totals = {
        "w_permanent": None,
        "w_live": None,
        "permanent_load": 6 * (8 + 4.125),
        "live_load": 48,
        "loading": "uniform",
    }
    assert shares(beam | totals) == approx(shares(beam) | {"own_weight": 0.8 * 4.125 / 12.125})
    pair = {"P1_live": 20, "P1_at": 1500, "P2_live": 20, "P2_at": 4500}
    assert shares(beam | {"live_load": 40, "shear_span": 1500}) == approx(shares(beam | pair))


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_a_point_load_that_is_there_before_acts_as_a_sections_moment_does(code):
    """At 2 m of 6: 12.125 kN/m gives 48.5 kN·m and 8 kN/m gives 32; each kN there gives 4/3."""
    beam = member("new column", design_code=code, P1_dead=None, P1_permanent=30)
    section = {name: cell for name, cell in beam.items() if not name.startswith(("w_", "P1_"))}
    section |= {"member_type": "section", "M_permanent": 48.5 + 40, "M_live": 32 + 55 * 4 / 3, "V_Ed": 100}
    span, alone = shares(beam), shares(section | {"nsm_length": 1900, "M_end": 0})
    for name in ("flexure", "without_frp", "steel_stress", "frp_stress"):
        assert span[name] == approx(alone[name])
    assert span["steel_stress"] > 1.005 * shares(beam | {"P1_permanent": 0, "P1_dead": 30})["steel_stress"]


def test_a_given_moment_and_shear_count_only_where_they_are_greater():
    beam = member("new column")
    assert shares(beam | {"M_Ed": 100, "V_Ed": 50}) == approx(shares(beam))
    assert nsm.design_moment(*form(beam | {"M_Ed": 330})) == approx(330, rel=0.002)
    assert nsm.design_shear(*form(beam | {"V_Ed": 400})) == 400
    # 1.2 × 97.62 + 1.6 M_L = 450, so M_L = 208.04, and 1.1 D + 0.75 L = 263.4.
    assert checked(member("ACI example", M_Ed=450)).by_name["without_frp"].demand == approx(263.4e6, rel=1e-3)


def test_dead_load_alone_governs_under_aci():
    beam = member("warehouse beam", w_live=0.1, P1_dead=100, P1_at=1000)
    w = 1.4 * (12 + 25 * (0.35 * 0.6 + 0.85 * 0.125))
    right = w * 3.5 + 140 / 7
    assert nsm.design_moment(*form(beam)) == approx(right**2 / (2 * w))


def test_the_furthest_end_passes_and_no_further():
    draw, tried = random.Random(3), 0
    for _ in range(60):
        fields = random_member(draw, kind=draw.choice(["simple", "cantilever"]))
        furthest = nsm.furthest_end(*form(fields))
        if furthest is not None and furthest < fields["span"] * 0.49:
            at = [shares(fields | {"nsm_end": furthest + by}) for by in (-0.01, 0.01)]
            worst = [max(each[name] for name in ("separation", "anchorage_length", "development")) for each in at]
            assert worst[1] > 1 and (worst[0] <= 1 or fields["member_type"] == "cantilever"), fields
            tried += 1
    assert tried > 25


def test_the_end_behind_a_cantilevers_root_counts():
    assert nsm.verdict(*form(member("balcony", M_end=26))) == "FAIL"
    assert shares(member("balcony", nsm_length=100))["development"] == approx(12 * 0.095, rel=0.01)


def test_a_crack_under_a_dead_point_load_is_not_lost_to_a_live_one_further_along():
    beam = member("new column", clear_cover=40, n_steel=3, d_steel=25, n_top=None, d_top=None, c_top=None, s_link=100)
    beam |= {"n_nsm": 3, "s_nsm": None, "w_permanent": 0, "w_live": 0, "P1_dead": 190, "P1_live": None, "P1_at": 1200}
    alone, both = checked(beam), checked(beam | {"P2_live": 145, "P2_at": 4500})
    assert [each.name for each in alone.failures] == ["crack_width"] and "elsewhere" not in alone.by_name
    assert both.by_name["crack_width"].status == "PASS" and both.verdict == "FAIL"
    assert both.by_name["elsewhere"].utilisation > alone.by_name["crack_width"].utilisation
    assert "elsewhere: crack width, at its moment's peak: add FRP" in both.results()["notes"]
    aci = checked(beam | {"P2_live": 145, "P2_at": 4500, "design_code": "ACI"})
    left = 1.1 * (190 * 0.8 + 4.125 * 3) + 0.75 * 145 * 0.25
    limiting = (left * 1.2 - 1.1 * 4.125 * 0.72) * 1e6 / aci.by_name["without_frp"].limit
    assert aci.by_name["elsewhere"].utilisation >= limiting > 1.02 * aci.by_name["without_frp"].utilisation


def test_the_shear_that_the_given_moments_imply_counts():
    slip = checked(member("over a support", V_Ed=33, d_link=None, s_link=None, fyw=None))
    assert [each.name for each in slip.failures] == ["shear_along"]
    assert slip.by_name["shear_along"].demand == approx((324 - 20) / 1.5 * 1e3)


def test_a_beam_given_by_spacings_keeps_its_edges():
    assert "edge" in [
        each.name for each in checked(member("new column", n_steel=None, s_steel=71, n_nsm=None, s_nsm=60)).failures
    ]


def test_strong_bars_need_more_strain_for_the_full_factor():
    beam = member("ACI example", nsm_type="none", fy=552, n_steel=4)
    force = 4 * 645.12 * 552
    depth = force / (0.85 * 34.47 * 304.8)
    strain = 0.003 * (546.1 * (0.85 - 0.05 * 6.47 / 7) / depth - 1)
    assert 0.005 < strain < 0.00576
    phi = 0.65 + 0.25 * (strain - 0.00276) / 0.003
    assert nsm.moment_resistance(*form(beam)) == approx(phi * force * (546.1 - depth / 2) / 1e6, rel=1e-4)


def test_the_ends_have_one_mend():
    run = checked(member("given moment"))
    assert len(run.failures) == 2 and len({run.mend(each).split(";")[0] for each in run.failures}) == 1


@pytest.mark.parametrize(
    "loads",
    [
        {"Existing DL (kN/m)": 14, "New DL (kN/m)": 6, "New LL (kN/m)": 24, "add_self_weight": "yes"},
        {"Dead load (kN/m)": 14, "SDL (kN/m)": 6, "LL (kN/m)": 24},
    ],
)
def test_loads_in_an_engineers_words(loads):
    rest = {name: cell for name, cell in member("office T-beam").items() if not name.startswith("w_")}
    assert shares(rest | loads) == approx(shares(member("office T-beam")))


def test_a_figure_with_no_unit_among_us_units_is_refused():
    beam = {"design_code": "ACI", "span (ft)": 24, "b (in)": 12, "h (in)": 24, "fc (psi)": 5000, "fy (ksi)": 60}
    beam |= {"clear_cover (in)": 1.5, "n_steel": 3, "d_steel": "#9", "w_permanent (kip/ft)": 0.7}
    with pytest.raises(nsm.InputError, match=r'w_live.*no unit among US units; write "1.2 kip/ft" or "1.2 kN/m"'):
        checked(beam | {"w_live": 1.2})
    links = {"w_live (kip/ft)": 1.2, "d_link": "#3", "fyw (ksi)": 60, "P1_live (kip)": 2, "P1_at (ft)": 8}
    with pytest.raises(nsm.InputError, match=r's_link.*write "24 in" or "24 mm"'):
        checked(beam | links | {"s_link": 24})
    assert checked(beam | links | {"s_link": 250}).reading.values["s_link"] == 250
    assert checked(beam | {"w_live": "17.5 kN/m", "w_dead": 0}).reading.values["w_live"] == 17.5


def test_frp_that_gives_way_before_the_steel_yields_fails():
    """0.7 × 0.95 × 1350/450000/1.3 leaves the FRP 1.5 ‰, and the steel needs 2.17."""
    bars = {"nsm_type": "bar", "d_nsm": 6, "groove_width": 10, "groove_depth": 10, "c_nsm": 5, "s_nsm": 150}
    run = checked(member("floor slab", **bars, Ef=450000, ffu=1350, fc=35, w_permanent=0, nsm_end=50))
    assert [each.check.title for each in run.failures] == ["Brittle failure of the FRP"] and run.results()[
        "ductility"
    ] > 1


def test_an_exposure_class_is_read():
    for name, word in (("XC1", "interior"), ("XC4/XF1", "exterior"), ("XC4, XD3", "aggressive"), ("2b", "interior")):
        assert checked(member("floor slab") | {"Exposure class": name}).reading.values["exposure"] == word


def doubts(fields):
    return " ".join(flag.text for flag in checked(fields).calculation.flags if not flag.holds)


@pytest.mark.parametrize(
    "name, changes, doubt",
    [
        ("office T-beam", {"steel_at_end": 0.5}, "where they stop is not given"),
        ("weak in shear", {"add_self_weight": "no", "w_permanent": 0, "w_dead": 20}, "less than the member weighs"),
        ("office T-beam", {"bar_surface": "plain"}, "usually mild steel"),
        ("ACI example", {"V_Ed": 217}, "inch-pound"),
        ("office T-beam", {"gamma_Q": 1.2}, "below its usual value"),
        ("warehouse beam", {"Ec": 16500}, "lightweight"),
        ("warehouse beam", {"deflection_limit": 800}, "on first loading"),
        ("floor slab", {"fibre": "carbon", "Ef": 45000, "ffu": 900}, "does not suit the fibre"),
        ("warehouse beam", {"flange_t": 50}, "wider than the code allows"),
        ("office T-beam", {"flange_b": 3400}, "wider than the code allows"),
        ("warehouse beam", {"P1_live": 45, "P1_at": 6700}, "within d of a support"),
        ("new column", {"n_nsm": None, "s_nsm": 110}, "a fraction of a bar"),
        ("new column", {"n_steel": None, "s_steel": 80}, "a fraction of a bar"),
        ("floor slab", {"b": 500, "h": 500}, "taken as a strip of a slab"),
        ("floor slab", {"deflection_limit": 100}, "laxer than usual"),
        ("floor slab", {"sustained_live": "yes", "psi_2": 0.3}, "laxer than usual"),
        ("warehouse beam", {"deflection_long_limit": 180}, "laxer than usual"),
        ("floor slab", {"fy": 900}, "stronger than the code covers"),
        ("floor slab", {"groove_depth": 20}, "the saw has less"),
        ("floor slab", {"nsm_end": 1.5}, "the NSM stops less than 50 mm"),
        ("floor slab", {"steel_at_end": 0.5, "curtail_end": 1.5}, "some bars stop less than 50 mm"),
        ("balcony", {"steel_at_end": 0.5, "curtail_length": 9000}, "over 20 depths"),
        ("office T-beam", {"fyw": 1000}, "stronger than the code covers"),
        ("office T-beam", {"Es": 300000}, "more than steel has"),
        ("office T-beam", {"psi_2": 0}, "laxer than usual"),
        ("over a support", {"V_Ed": 150}, "faster than the design shear allows"),
        ("office T-beam", {"n_steel": 10}, "less than 15 mm apart"),
        ("floor slab", {"s_steel": 300, "n_steel": 4}, "a count and a spacing disagree"),
        ("floor slab", {"n_nsm": 4}, "a count and a spacing disagree"),
        ("floor slab", {"Ec": 48000}, "unusually high"),
        ("new column", {"nsm_position": "side", "n_nsm": 3, "c_nsm": 120}, "an odd number"),
        ("new column", {"nsm_position": "side", "n_nsm": 4, "c_nsm": 120}, "not at that given"),
        ("office T-beam", {"A_nsm": 45}, "over a tenth more"),
        ("office T-beam", {"n_legs": 12}, "legs are less than 50 mm apart"),
        ("office T-beam", {"s_link": 24}, "links are less than 50 mm apart"),
        ("new column", {"permanent_load": 6}, "too small to hold it"),
        ("new column", {"permanent_load": 0}, "too small to hold it"),
        ("over a support", {"M_permanent": 0}, "not even the self-weight's"),
        ("balcony", {"M_end": 30}, "more than the design moment"),
        ("balcony", {"nsm_length": 12000}, "more than 20 depths"),
        ("over a support", {"V_Ed": 0}, "shear is given as 0"),
    ],
)
def test_what_puts_a_verdict_in_doubt_is_flagged(name, changes, doubt):
    assert doubt in doubts(member(name, **changes)) and doubt not in doubts(member(name))
    assert ("Warning: " in checked(member(name, **changes)).results()["notes"]) == ("saw" not in doubt)


@pytest.mark.parametrize(
    "name, changes, failed",
    [
        ("office T-beam", {"s_nsm": 50}, "spacing_min"),
        ("office T-beam", {"s_nsm": 100}, "edge"),
        ("office T-beam", {"groove_width": 4.4}, "groove_width"),
        ("office T-beam", {"groove_depth": 16.9}, "groove_depth"),
        ("office T-beam", {"s_link": 410}, "shear"),
        ("floor slab", {"s_nsm": 410, "w_live": 6}, "spacing_max"),
        ("floor slab", {"add_self_weight": "no"}, "own_weight"),
        ("floor slab", {"deflection_limit": 300}, "deflection"),
        ("floor slab", {"s_steel": None, "n_steel": 5, "crack_limit": 0.1}, "crack_width"),
        ("warehouse beam", {"fc": 16.5, "w_live": 10}, "substrate"),
        ("warehouse beam", {"deflection_long_limit": 480}, "deflection_long"),
        ("warehouse beam", {"s_link": 280}, "shear"),
        ("over a support", {"gamma_b": 4.5}, "anchorage_force"),
    ],
)
def test_each_rule_can_fail_a_member_alone(name, changes, failed):
    results = checked(member(name, **changes)).results()
    assert [each.name for each in checked(member(name, **changes)).failures] == [failed]
    assert (results["verdict"], results["governing"]) == ("FAIL", failed) and results["utilisation"] > 1
    assert re.match(f"(No strengthening is needed[^.]*. )?{failed}: ", results["notes"])


def test_the_group_effect_is_that_of_the_bond_functions():
    for name, changes, position in (("office T-beam", {}, "inner"), ("warehouse beam", {}, "outer")):
        beam = member(name, **changes)
        beta = nsm.beta_g(float(beam["s_nsm"]) - 8, beam["fc"], 23, position=position)
        strength = nsm.bond_strength(beam["fc"], 2.5, 15, 165000, 8, 23)
        assert checked(beam).by_name["anchorage_force"].limit == approx(1e3 * beta * strength / 1.5)


def test_separation_of_a_t_beam_is_that_of_the_closed_form():
    beam = member("office T-beam")
    M_a = checked(beam).by_name["separation"].limit * 1.5 / 1e6
    assert nsm.ccs_ratio(*form(beam), M_a) == approx(1)


def test_the_tooth_is_flagged_in_a_deep_beam_and_is_no_part_of_the_verdict():
    girder = checked(member("bridge girder", nsm_end=900))
    assert girder.verdict == "PASS" and "concrete tooth" in girder.results()["notes"]
    assert "tooth" not in checked(member("bridge girder", nsm_end=0)).results()["notes"]


def test_the_functions_of_a_member():
    beam = form(member("curtailed steel"))
    assert nsm.utilisation(*beam) == nsm.utilisation(*beam, "anchorage_length") == UNBOUNDED
    assert nsm.utilisation(*beam, "concrete_stress") is None
    rows = {row[0]: row[1:] for row in nsm.checks(*beam)[1:]}
    assert (
        rows["separation"][2:5] == ["kN·m", approx(1.574, abs=1e-3), "FAIL"] and "no further" in rows["separation"][5]
    )
    assert "shear: the links are too weak" in nsm.explain("verdict", *form(member("old steel")))
    warehouse = form(member("warehouse beam"))
    assert [nsm.deflection(*warehouse), nsm.deflection(*warehouse, "long")] == approx(
        [0.423 * 7000 / 360, 0.931 * 7000 / 240], rel=2e-3
    )
    section = {
        name: value for name, value in member("over a support").items() if name not in ("V_Ed", "M_end", "nsm_length")
    }
    assert nsm.moment_resistance(*form(section)) == approx((1.35 * 90 + 1.5 * 135) / 0.852, rel=1e-3)
    assert nsm.shear_resistance(*form(section)) == approx(330 / 0.584, rel=1e-3)


def test_an_analysis_may_give_hogging_a_minus_sign():
    signed = member("over a support", M_permanent=-70, M_dead=-20, M_live=-135, V_Ed=-330)
    assert shares(signed) == shares(member("over a support"))


@pytest.mark.parametrize(
    "name, changes, message",
    [
        (
            "office T-beam",
            {"clear_cover": None, "fyw": None, "Ef": None, "h": -1},
            r"(?=.*clear_cover)(?=.*fyw)(?=.*Ef)h: must",
        ),
        ("office T-beam", {"nsm_type": "steel", "d_nsm": 8, "nsm_fy": 500}, "nsm_type: the design codes"),
        ("office T-beam", {"eb_plies": 1}, "eb_plies: the design checks"),
        ("office T-beam", {"M_live": 400}, "M_live: is a section's"),
        ("office T-beam", {"nsm_position": "top"}, "nsm_position: is top, but"),
        ("office T-beam", {"member_type": "continuous"}, "member_type: .*is not one of"),
        ("office T-beam", {"c_steel": 40}, "clear_cover: is more than"),
        ("office T-beam", {"P1_live": 10}, "P1_at: is needed"),
        ("office T-beam", {"P1_live": 10, "P1_at": 8000}, "P1_at: is beyond"),
        ("office T-beam", {"s_nsm": 200}, "s_nsm: puts the outer grooves"),
        ("office T-beam", {"A_nsm": 112}, "A_nsm: is far from"),
        ("office T-beam", {"efu": 0.05}, "efu: is far more"),
        ("office T-beam", {"w_live": -24}, "w_live: must not be negative"),
        ("weak in shear", {"design_code": "EC2 UK NA"}, 'design_code: "EC2 UK NA" is not'),
        ("office T-beam", {"w_live": None, "w_liv": 40}, '"w_liv": looks like a load'),
        ("office T-beam", {"P3_live": 200}, '"P3_live": looks like a load'),
        ("office T-beam", {"Point load (kN)": 100}, '"Point load": could be P1_permanent, P1_dead or P1_live'),
        ("office T-beam", {"w_live": None, "Crowd (kN/m)": 40}, 'w_live: is not given, and "Crowd'),
        ("office T-beam", {"Q1 (kN)": 100, "x1 (m)": 3.5}, "P1_at: is needed"),
        ("floor slab", {"curtail_end": 400}, "curtail_end: is given, but no bars stop"),
        ("floor slab", {"curtail_end": 2100, "steel_at_end": 0.5}, "curtail_end: leaves those bars no length"),
        ("floor slab", {"n_steel": 8}, "s_steel: does not leave room"),
        ("new column", {"n_steel": 14}, "n_steel: that many bars"),
        ("warehouse beam", {"span": 2300}, "span: is less than 4 times"),
        ("balcony", {"nsm_position": "soffit"}, "nsm_position: must be top"),
        ("balcony", {"M_end": None}, "M_end: is needed"),
        ("over a support", {"M_end": -20}, "M_end: must not be negative"),
        ("over a support", {"V_Ed": None}, "V_Ed: is needed"),
        ("over a support", {"w_live": 5}, "w_live: is a load on a span"),
    ],
)
def test_what_cannot_be_is_refused_by_name(name, changes, message):
    with pytest.raises(nsm.InputError, match=message):
        checked(member(name, **changes))


def test_a_mean_strength_is_refused_under_a_code():
    fields = {"fcm" if label == "fc" else label: cell for label, cell in member("floor slab").items()}
    with pytest.raises(nsm.InputError, match="fc: is labelled fcm"):
        checked(fields)
    for label in ("fc [MPa]", "fc, MPa", "fc_MPa"):
        assert checked({label if name == "fcm" else name: cell for name, cell in fields.items()}).verdict == "PASS"


def test_a_check_that_cannot_be_worked_out_fails():
    weightless = checked(member("floor slab", add_self_weight="no", w_permanent=0, w_dead=0, psi_2=0))
    assert (
        weightless.by_name["deflection"].status == "FAIL" and weightless.by_name["deflection"].utilisation == math.inf
    )


ONLY_ALONG = ("bars_at_support", "uplift", "redistribution", "shear_without_frp", "web_spacing")


def test_every_check_has_its_clause():
    draw, seen = random.Random(4), set()
    for _ in range(150):
        fields = random_member(draw, draw.choice(["EC2", "ACI", "research"]))
        names = checked(fields).by_name.keys()
        assert all(fields["design_code"] in DECLARED[name].clauses for name in names)
        seen |= names
    assert set(CHECKS) - seen == {"nsm_stress", *ONLY_ALONG}
