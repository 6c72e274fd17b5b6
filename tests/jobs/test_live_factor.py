"""The multiple of its live load that a member carries."""

import math
import random
from dataclasses import replace

import pytest
from cases import form
from continuous import worked
from members import checked, member, random_member
from pytest import approx

import nsm_xl as nsm
from nsm_xl.jobs.along import CheckedMember, check_member
from nsm_xl.jobs.live_factor import live_factor, live_load_words


def test_by_hand():
    """The live load's design moment is 253.1 kN·m of 523.06. The separate program gives a resistance of 551.2."""
    beam = member("office T-beam")
    assert nsm.live_factor(*form(beam)) == approx(1 + (551.2 - 523.06) / 253.125, rel=0.005)
    bare = nsm.moment_resistance(*form(beam | {"nsm_type": "none"}))
    assert nsm.live_factor(*form(beam), state="bare") == approx(1 + (bare - 523.06) / 253.125, rel=0.005)
    assert live_load_words(checked(beam)).count("limited by bending") == 2


def test_a_given_moment_is_scaled_with_the_live_load_that_it_stands_for():
    typed = member("floor slab", w_live=8)
    given = member("floor slab", w_live=0, M_Ed=nsm.design_moment(*form(typed)))
    assert nsm.live_factor(*form(given)) == approx(nsm.live_factor(*form(typed)), rel=0.005)


@pytest.mark.parametrize(
    "changes, factor, limit",
    [({"clear_cover": 15}, 0, "cover"), ({"w_dead": 90}, 0, "flexure"), ({"w_live": 0}, math.inf, None)],
)
def test_where_the_live_load_decides_nothing(changes, factor, limit):
    found = live_factor(checked(member("office T-beam", **changes)))
    assert found.factor == factor and bool(found.limit) == bool(limit)


def test_a_span_passes_at_its_factor_and_fails_one_per_cent_beyond():
    draw, seen = random.Random(22), []
    while len(seen) < 12:
        fields = random_member(draw, kind="simple") | {"M_Ed": None, "V_Ed": None}
        if (found := live_factor(checked(fields))).factor:
            live = [name for name in fields if name.endswith("_live") and name != "sustained_live"]
            at, beyond = (checked(fields | {n: fields[n] * found.factor * k for n in live}) for k in (1, 1.01))
            assert at.verdict == "PASS" and found.limit.name in [each.name for each in beyond.failures], fields
            seen.append(found.factor)
    assert min(seen) < 1 < max(seen)


def test_so_does_a_continuous_member():
    for number in (2, 8, 9):
        whole = check_member(worked(number))
        found = live_factor(whole)
        for k, verdict in ((1, "PASS"), (1.01, "FAIL")):
            loading = whole.member.loading.with_live(found.factor * k)
            assert (
                CheckedMember(replace(whole.reading, member=replace(whole.member, loading=loading))).verdict == verdict
            )
