"""Proposals: each passes, is tight, and costs no more than an exhaustive search finds."""

import itertools
import math
import random
from dataclasses import replace

import numpy as np
import pytest
from cases import form
from continuous import BAR, EXPECTED, STRIP, grid, random_continuous, record, worked
from members import member, random_member
from pytest import approx

import nsm_xl as nsm
from nsm_xl.algebra.symbolic import Doubt
from nsm_xl.design.along.assessment import Assessment
from nsm_xl.design.along.doubts import Notice
from nsm_xl.design.codes.nsm.separation import TOOTH
from nsm_xl.inputs.along import read_member
from nsm_xl.inputs.book import Stopped
from nsm_xl.inputs.record import tables_of, with_tables
from nsm_xl.jobs.along import check_member
from nsm_xl.jobs.proposal import changed
from nsm_xl.jobs.propose import NO_LAYOUT, NOT_NEEDED, NOT_RUN, PASSED_OVER, PROPOSED, propose, propose_all, words_of
from nsm_xl.jobs.quantities import quantities
from nsm_xl.jobs.size import SPACINGS
from nsm_xl.model.member import Run

BEAM = {"design_code": "EC2", "spans": 6000, "support_width": 300, "b": 350, "h": 550, "fc": 30, "fy": 500}
BEAM |= {"clear_cover": 30, "n_steel": 3, "d_steel": 20, "d_link": 10, "s_link": 200, "fyw": 500}
BEAM |= {"w_permanent": 10, "w_live": 20, "Ef": 165000, "ffu": 2800}


def warnings(found):
    doubts = {flag.text for flag in found.flags if isinstance(flag, Doubt) and not isinstance(flag, Notice)}
    return doubts | {flag.text for flag in found.flags if flag.text == TOOTH}


class Examiner:
    """Judges other runs on a member, by the whole check alone."""

    def __init__(self, whole):
        self.whole, self.bare = whole, Assessment(replace(whole, runs=()))

    def passes(self, runs):
        found = Assessment(replace(self.whole, runs=tuple(runs)))
        return not found.failures and warnings(found) <= warnings(self.bare)

    def groove(self, runs):
        return quantities(replace(self.whole, runs=tuple(runs))).groove


def lighter(run):
    if run.n == run.n:
        yield [replace(run, n=run.n - 1)] if run.n > 1 else []
    else:
        yield [replace(run, spacing=wider) for wider in SPACINGS[::-1] if wider > run.spacing][:1]
    if run.end - run.start > 300:
        yield [replace(run, start=run.start + 200)] if run.M_end != run.M_end or run.start >= 0 else None
        yield [replace(run, end=run.end - 200)] if run.M_end != run.M_end or run.start < 0 else None


def assert_tight(proposal):
    whole = proposal.checked.member
    examiner = Examiner(whole)
    assert examiner.passes(whole.runs)
    for run in whole.runs:
        assert all(min(x % 50, -x % 50) < 1e-6 for x in (run.start, run.end))
        others = [each for each in whole.runs if each is not run]
        assert not any(examiner.passes([*others, *less]) for less in lighter(run) if less is not None), run


def failing(draw):
    """With its live load set so that it fails in bending or shear, by a little or by much."""
    while True:
        fields = {name: value for name, value in random_continuous(draw).items() if name != "NSM"}
        fields |= {"nsm_length": 2000, "M_end": 0} if "fixed" in (fields["left_end"], fields["right_end"]) else {}
        fields |= {"faces": "soffit top side web"} if draw.random() < 0.3 else {}
        aim = draw.uniform(1.05, 1.4)
        for _ in range(3):
            found = check_member(record(fields)).by_name
            share = max(found[name].utilisation for name in ("flexure", "shear"))
            fields["w_live"] *= min(max(aim / share, 0.5), 2) ** 1.5
        found = check_member(record(fields))
        if found.failures and max(each.utilisation for each in found.failures) < 1.7:
            return fields


@pytest.mark.parametrize("seed, count", [(1, 2), pytest.param(2, 16, marks=pytest.mark.slow)])
def test_a_proposal_passes_and_is_tight(seed, count):
    draw, proposed = random.Random(seed), 0
    while proposed < count:
        proposal = propose(record(failing(draw)))
        if proposal.status == PROPOSED:
            assert_tight(proposal)
            proposed += 1


def small(draw):
    """One span under uniform load, so that its layouts are few."""
    slab, code = draw.random() < 0.4, draw.choice(["EC2", "ACI"])
    fields = BEAM | draw.choice([STRIP, BAR]) | {"design_code": code, "spans": 100 * draw.randint(35, 50)}
    if slab:
        fields = {name: value for name, value in fields.items() if name not in ("n_steel", "d_link", "s_link", "fyw")}
        fields |= {"b": 1000, "h": draw.randint(170, 230), "s_steel": 250, "d_steel": 10, "w_permanent": 0.5}
    else:
        fields |= {"h": draw.randint(350, 550), "d_steel": 16, "s_link": 125, "w_permanent": draw.uniform(2, 12)}
    aim = draw.uniform(1.02, 1.6)
    for _ in range(5):
        fields["w_live"] *= aim / check_member(record(fields)).by_name["flexure"].utilisation
    return fields


def every_layout(fields):
    """That covers the stations at which the bare member is too weak."""
    run = {"position": "soffit", "spacing": 400, "from": 200, "to": 900}
    whole = read_member(record(fields | {"NSM": [run]})).member
    found, (like,), length = Assessment(replace(whole, runs=())).profile, whole.runs, whole.supports.length
    first = found.x[found.M_checked[0] > found.M_bare[0]].min(initial=length / 2)
    amounts = [{"spacing": float(s)} for s in SPACINGS] if "s_steel" in fields else [{"n": n} for n in range(1, 9)]
    ends = np.arange(150, first + 1, 50.0)
    runs = (Run("soffit", like.product, like.fibres, x, length - x, **n) for n, x in itertools.product(amounts, ends))
    return Examiner(whole), [[run] for run in runs]


@pytest.mark.parametrize("seed, count", [(3, 2), pytest.param(4, 10, marks=pytest.mark.slow)])
def test_no_exhaustive_search_does_better(seed, count):
    draw = random.Random(seed)
    for _ in range(count):
        proposal = propose(record((fields := small(draw)) | {"faces": "soffit"}))
        examiner, layouts = every_layout(fields)
        cost = examiner.groove(proposal.checked.member.runs) if proposal.status == PROPOSED else math.inf
        assert not any(examiner.passes(runs) for runs in layouts if 1.05 * examiner.groove(runs) < cost), fields


@pytest.mark.parametrize("name", [name for name, row in EXPECTED.items() if row["verdict"] == "PASS"])
def test_no_more_groove_than_a_worked_layout(name):
    typed = worked(int(name[:2]))
    proposal = propose(typed)
    assert (proposal.status, proposal.checked.verdict) == (PROPOSED, "PASS")
    assert quantities(proposal.checked.member).groove <= quantities(read_member(typed).member).groove


def test_a_choice_of_products_costs_no_more_than_any_one_of_them():
    sizes = [{"t_nsm": 3, "h_nsm": 10}, {"name": "bar", "d_nsm": 6}]
    slab = changed(worked(9), dict.fromkeys(STRIP.keys() - {"Ef", "ffu"}))

    def groove(products):
        table = tables_of(record({"b": 1, "h": 1, "Products": products}))
        return quantities(propose(with_tables(slab, table)).checked.member).groove

    assert groove(sizes) == min(groove([size]) for size in sizes)


def test_a_symmetrical_member_has_like_halves_even_off_the_grid():
    runs = propose(record(BEAM | STRIP | {"spans": 6030})).runs
    assert [(run["from"] % 50, run["from"] + run["to"]) for run in runs] == [(0, 6030)]
    left, right, top = propose(worked(9)).runs
    assert (left["from"] + right["to"], left["to"] + right["from"], top["from"] + top["to"]) == (9600,) * 3


def test_the_cheapest_product_is_taken_and_between_equals_the_lightest():
    products = [{"name": "thin", "t_nsm": 1.4, "h_nsm": 10}, {"name": "stout", "t_nsm": 3, "h_nsm": 15}]

    def chosen(prices, **changes):
        priced = [each | {"price": price} for each, price in zip(products, prices, strict=True)]
        proposal = propose(record(BEAM | changes | {"Products": priced}))
        return proposal.runs[0]["product"], quantities(proposal.checked.member)

    name, measured = chosen((10, 12), w_live=22)
    assert name == "stout" and measured.cost == approx(12 * measured.groove / 1000)
    assert chosen((10, 90), w_live=22)[0] == "thin"
    assert propose(record(BEAM)).runs[0]["product"].startswith("generic ")
    with pytest.raises(nsm.InputError, match=r"price.*every product, or for none"):
        chosen((10, None))


def test_faces_and_target_are_kept_to():
    assert {run["position"] for run in propose(record(BEAM | {"faces": "sides"})).runs} == {"side"}
    assert "soffit, which is not among its faces" in words_of(propose(record(BEAM | {"faces": "top, web"})))
    with pytest.raises(nsm.InputError, match=r'faces.*"roof" is not one of'):
        propose(record(BEAM | {"faces": "roof"}))
    held = propose(record(BEAM | STRIP | {"w_live": 15, "target": 0.9})).checked
    assert held.member.runs and all(o.utilisation <= 0.9 for o in held.outcomes if not o.check.declared.yes_or_no)


def test_a_member_that_needs_nothing_loses_its_nsm():
    proposal = propose(record(member("office T-beam", w_live=5)))
    assert (proposal.status, words_of(proposal), proposal.runs) == (NOT_NEEDED, "No strengthening is needed", ())
    assert proposal.row == {"n_nsm": None, "s_nsm": None, "nsm_end": None, "nsm_type": "none"}


def test_one_that_nsm_cannot_save_is_told_why_and_what_it_could_carry():
    fields = BEAM | {"t_nsm": 3, "h_nsm": 15, "w_live": 80}
    proposal = propose(record(fields))
    assert proposal.status == NO_LAYOUT and proposal.notes[0].startswith("without_frp (1.")
    assert " mm: the member must carry this much if its FRP is lost" in proposal.notes[0]
    factor = float(proposal.notes[-1].split(" is ")[-1].split()[0])
    found = [propose(record(fields | {"w_live": 80 * k})).status for k in (factor, factor + 0.02)]
    assert found == [PROPOSED, NO_LAYOUT]


def test_a_deflection_that_just_fails_is_mended():
    fields = BEAM | {"t_nsm": 3, "h_nsm": 15, "w_live": 12}
    fields["deflection_limit"] = 250 * 1.008 / check_member(record(fields)).by_name["deflection"].utilisation
    assert [each.name for each in check_member(record(fields)).failures] == ["deflection"]
    assert_tight(propose(record(fields)))


def test_behind_a_fixed_end_the_moment_is_the_users_to_give():
    (run,) = propose(record(member("balcony"))).runs
    assert (run["from"], run["M_end"]) == (-1200, 4)
    assert "give nsm_length" in words_of(propose(record(member("balcony", nsm_length=None, M_end=None))))


def test_a_section_gets_the_lightest_of_the_sizing():
    own = ("nsm_type", "t_nsm", "h_nsm", "groove_width", "groove_depth", "c_nsm", "n_nsm", "s_nsm")
    fields = {name: cell for name, cell in member("over a support").items() if name not in own}
    proposal = propose(record(fields))
    assert proposal.checked.verdict == "PASS" and not proposal.runs
    assert proposal.layout.startswith(f"top: {nsm.size(*form(fields))[1][0]}")


@pytest.mark.parametrize("name", ["curtailed steel", "given moment"])
def test_a_span_that_has_no_runs_gets_its_end_in_its_row(name):
    proposal = propose(record(member(name)))
    furthest = nsm.furthest_end(*form(member(name, s_nsm=proposal.row["s_nsm"])))
    assert proposal.checked.verdict == "PASS" and proposal.row["nsm_end"] == furthest // 50 * 50


def test_the_function_gives_a_table_that_the_others_take():
    labels, values = form(BEAM)
    table = nsm.layout(labels, values, products=grid([{"name": "S", "t_nsm": 2, "h_nsm": 16, "price": 30}]))
    assert {row[5] for row in nsm.member_checks(labels, values, nsm=table)[1:]} == {"PASS"}
    assert nsm.layout(*form(BEAM | {"w_live": 2})) == [["No strengthening is needed"]]


def test_a_job_that_is_stopped_keeps_the_members_that_are_done():
    def progress(done, count):
        if done == 3:
            raise Stopped

    beams = [record(BEAM | changes) for changes in ({"design_code": None}, {"fc": "x"}, STRIP, {})]
    assert [each.status for each in propose_all(beams, 4, progress)] == [PASSED_OVER, NOT_RUN, PROPOSED]


@pytest.mark.slow
def test_any_row_gets_an_answer():
    draw = random.Random(9)
    proposals = [propose(record(random_member(draw) | {"print_units": units})) for units in ["SI", "US"] * 20]
    assert all(each.checked.verdict == ("FAIL" if each.status == NO_LAYOUT else "PASS") for each in proposals)


def test_a_generic_size_does_not_take_the_price_of_a_named_product():
    priced, named = (propose(record(BEAM | {"price": 80} | more)) for more in ({}, {"product": "Maker's strip"}))
    costs = [quantities(each.checked.member) for each in (priced, named)]
    assert (costs[0].cost, costs[1].cost) == (approx(80 * costs[0].groove / 1000), None)


def test_a_proposal_says_when_the_saw_has_little_to_spare():
    assert "the saw has less than 3 mm" in words_of(propose(record(BEAM | STRIP | {"clear_cover": 16})))
