from dataclasses import replace

import numpy as np
import pytest
from loaded_members import ACI, EC2, at, effects_of, random_loading, random_supports, uniform
from pytest import approx

from nsm_xl.analysis.combinations import combinations_for, live_patterns
from nsm_xl.analysis.envelopes import places
from nsm_xl.errors import InputError
from nsm_xl.model.basis import LoadFactors
from nsm_xl.model.loads import LineLoad, Loading, PointLoad, Supports

L, W, P = 6000.0, 10.0, 50e3
ONE, TWO, THREE = (Supports((L,) * n) for n in (1, 2, 3))


@pytest.mark.parametrize(
    ("supports", "sagging", "hogging", "shear"),
    [
        (ONE, 1 / 8, 0, 1 / 2),
        (Supports((L,), "fixed"), 9 / 128, 1 / 8, 5 / 8),
        (Supports((L,), "fixed", "fixed"), 1 / 24, 1 / 12, 1 / 2),
        (Supports((L,), "fixed", "free"), 0, 1 / 2, 1),
        (Supports((L,), "free", "fixed"), 0, 1 / 2, 1),
        (TWO, 9 / 128, 1 / 8, 5 / 8),
        (THREE, 0.08, 0.1, 0.6),
        (Supports((L / 4, L, L / 4), "free", "free"), 3 / 32, 1 / 32, 1 / 2),
    ],
)
def test_a_uniform_load(supports, sagging, hogging, shear):
    effects = effects_of(supports, uniform(supports, permanent=W))
    assert effects.service.sagging.value.max() == approx(sagging * W * L**2, abs=0, rel=1e-9)
    assert effects.service.hogging.value.max() == approx(hogging * W * L**2, abs=0, rel=1e-9)
    assert effects.service.shear.value.max() == approx(shear * W * L)
    assert not effects.has_live


def test_a_triangle_peaks_at_the_span_over_root_three():
    effects = effects_of(ONE, Loading((LineLoad("snow", 0, W, 0, L),)))
    assert at(effects, effects.service.sagging, L / 3**0.5) == approx([W * L**2 / 9 / 3**0.5])


def test_both_sides_of_a_point_load():
    effects = effects_of(ONE, uniform(ONE, PointLoad("permanent", P, L / 4)))
    assert at(effects, effects.service.shear, L / 4) == approx([0.75 * P, 0.25 * P])
    assert at(effects, effects.stations.right, L / 4) == [False, True]
    assert at(effects, effects.permanent, L / 4) == approx([3 * P * L / 16] * 2)


def test_exactly_at_a_support():
    """A central load on one of two spans: M = −3 P L/32, and the reactions are 13, 22 and −3 of P/32."""
    effects = effects_of(TWO, uniform(TWO, PointLoad("permanent", P, L / 2)))
    assert at(effects, effects.service.hogging, L) == approx([3 * P * L / 32] * 2)
    shears = [V for x in TWO.nodes for V in at(effects, effects.service.shear, x)]
    assert shears == approx(np.array([13, 19, 3, 3]) * P / 32)
    assert [each.permanent for each in effects.reactions] == approx(np.array([13, 22, -3]) * P / 32)
    assert at(effects, effects.design.sagging, 0) == at(effects, effects.design.hogging, 2 * L) == [0]


@pytest.mark.parametrize("x", [0, L, L + 1e-9, L - 1e-9, 2 * L])
def test_a_load_on_a_support_goes_straight_into_it(x):
    plain, loaded = (effects_of(TWO, uniform(TWO, *more, permanent=W)) for more in ([], [PointLoad("permanent", P, x)]))
    assert loaded.design.shear.value == approx(plain.design.shear.value)
    assert loaded.permanent == approx(plain.permanent)
    node = round(x / L)
    assert loaded.reactions[node].greatest - plain.reactions[node].greatest == approx(1.35 * P)
    assert loaded.uplift[node].holding - plain.uplift[node].holding == approx(0.9 * P)


@pytest.mark.parametrize(
    ("supports", "tip", "root", "far"),
    [(Supports((L / 3, L), "free"), 0, L / 3, 2), (Supports((L, L / 3), right="free"), 4 * L / 3, L, 0)],
)
def test_a_load_on_a_tip(supports, tip, root, far):
    effects = effects_of(supports, uniform(supports, PointLoad("live", P, tip), permanent=W))
    assert at(effects, effects.service.shear, tip) == approx([P])
    assert at(effects, effects.service.hogging, tip) == [0]
    assert at(effects, effects.service.hogging, root) == approx([P * L / 3 + W * L**2 / 18] * 2)
    lifted = next(each for each in effects.uplift if each.node == far)
    assert lifted[1:] == approx((1.5 * P / 3 + 1.1 * W * L / 18, 0.9 * W * L / 2))


def test_patterns_on_three_spans():
    """The tables' coefficients: 0.101 in an end span, 0.075 and −0.05 in the middle one, and −0.117 at a support."""
    effects = effects_of(THREE, uniform(THREE, live=W))
    sagging, hogging = effects.service.sagging, effects.service.hogging
    for envelope, x, coefficient, name in (
        (sagging, 0.45 * L, 0.10125, "G + Q on spans 1, 3"),
        (sagging, 1.5 * L, 0.075, "G + Q on span 2"),
        (hogging, 1.5 * L, 0.05, "G + Q on spans 1, 3"),
        (hogging, L, 7 / 60, "G + Q on spans 1, 2"),
    ):
        station = np.abs(effects.stations.x - x).argmin()
        assert (envelope.value[station], envelope.name(station)) == (approx(coefficient * W * L**2), name)
    assert effects.reactions[1].live == approx(1.2 * W * L)
    assert effects.reactions[0].least == approx(-1.5 * 0.05 * W * L)


def test_with_no_patterns_the_words_say_so():
    effects = effects_of(THREE, uniform(THREE, live=W, patterned=False))
    assert effects.service.hogging.value.max() == approx(0.1 * W * L**2)
    assert effects.combinations[-1] == "Q is on all spans; or on none, with no patterns"


def test_the_patterns_of_five_spans():
    beside = [(0, 1, 3), (1, 2, 4), (0, 2, 3), (1, 3, 4)]
    assert list(live_patterns(5, True)) == [(0, 1, 2, 3, 4), (0, 2, 4), (1, 3), *beside]


@pytest.mark.parametrize(
    ("factors", "live", "snow", "name", "w"),
    [
        ({}, 5, 2, "1.35 G + 1.5 Q + 0.75 S", 22.5),
        ({}, 1, 6, "1.35 G + 1.05 Q + 1.5 S", 23.55),
        ({"sustained_live": "yes"}, 1, 6, "1.35 G + 1.5 Q + 1.5 S", 24),
        ({"xi": 0.85}, 1, 0, "1.35 G + 1.05 Q", 14.55),
        ({"xi": 0.8}, 10, 0, "1.08 G + 1.5 Q", 25.8),
        ({"psi_0": 0.4, "psi_0_snow": 0.7}, 5, 2, "1.35 G + 1.5 Q + 1.05 S", 23.1),
    ],
)
def test_the_combination_that_governs(factors, live, snow, name, w):
    combinations = combinations_for("EC2", LoadFactors(**factors))
    sagging = effects_of(ONE, uniform(ONE, dead=W, live=live, snow=snow), combinations).design.sagging
    assert (sagging.value.max(), sagging.name(sagging.value.argmax())) == (approx(w * L**2 / 8), name)


def test_sustained_live_load_counts_in_full_without_the_frp_under_aci():
    effects = effects_of(
        ONE, uniform(ONE, dead=W, live=4, snow=2), combinations_for("ACI", LoadFactors(sustained_live="yes"))
    )
    assert effects.accidental.sagging.value.max() == approx((11 + 4 + 1.5) * L**2 / 8)


def test_redistribution():
    """w = 1.35 × 10 + 1.5 × 4 = 19.5. Shedding a fifth leaves w L²/10 at the support, and so shears of 0.4 and
    0.6 w L. With live load on one span the support has (19.5 + 13.5) L²/16, which is shed to the same."""
    loading = uniform(TWO, permanent=W, live=4, redistribution=0.2)
    effects, w = effects_of(TWO, loading), 19.5
    assert effects.redistributed == (1,)
    assert effects.design.hogging.value.max() == approx(w * L**2 / 10)
    assert at(effects, effects.design.sagging, 0.4 * L) == approx([0.08 * w * L**2])
    assert at(effects, effects.design.shear, L) == approx([0.6 * w * L] * 2)
    assert effects.reactions[1].greatest == approx(1.2 * w * L)
    assert effects.accidental.hogging.value.max() == approx(12 * L**2 / 10)
    assert effects.elastic_design.hogging.value.max() == approx(w * L**2 / 8)
    assert effects.service.hogging.value.max() == approx(14 * L**2 / 8)
    kept = effects_of(TWO, loading, keep=[1])
    assert (kept.redistributed, kept.design.hogging.value.max()) == ((), approx(w * L**2 / 8))


def test_an_overhang_sheds_nothing():
    supports = Supports((L, L, L / 3), "fixed", "free")
    effects = effects_of(supports, uniform(supports, permanent=W, redistribution=0.2))
    assert effects.redistributed == (0, 1)
    assert at(effects, effects.design.hogging, 2 * L) == approx([1.35 * W * L**2 / 18] * 2)


@pytest.mark.parametrize("seed", range(12))
def test_equilibrium_after_redistribution(seed):
    """ACI has one case for dead load alone. Its shear is its moment's slope, and its reactions are the load."""
    draw = np.random.default_rng(seed)
    supports = Supports(tuple(draw.uniform(4e3, 7e3, 3).tolist()), "fixed")
    loading = uniform(supports, PointLoad("dead", P, draw.uniform(0, supports.length)), dead=W, redistribution=0.15)
    one_case = replace(ACI, design=ACI.design[:1])
    effects = effects_of(supports, loading, one_case, np.linspace(0, supports.length, 60))
    x, M, V = effects.stations.x, effects.design.sagging.value - effects.design.hogging.value, effects.design.shear
    apart = np.diff(x) > 1
    h, slope = np.diff(x)[apart], np.diff(M)[apart] / np.diff(x)[apart]
    assert np.abs(slope + 1.4 * W * h / 2) == approx(V.value[:-1][apart], abs=1)
    assert sum(each.greatest for each in effects.reactions) == approx(1.4 * (W * supports.length + P))
    assert M[0] == approx(-0.85 * effects.elastic_design.hogging.value[0])


@pytest.mark.parametrize(("width", "share"), [(400, 1 - 6 * (1 / 30) * (29 / 30)), (1200, 0.65)])
def test_a_monolithic_support_is_capped_at_its_face(width, share):
    """With fixed ends, M = w L²/12 × (1 − 6 ξ (1 − ξ)). At ξ = 0.1 that is 0.46, which is under 0.65."""
    supports = Supports((L,), "fixed", "fixed", width, monolithic=True)
    effects, centre = effects_of(supports, uniform(supports, permanent=W)), W * L**2 / 12
    for x in (0, L):
        assert at(effects, effects.lasting.hogging, x) == approx([share * centre])
        assert at(effects, effects.design.hogging, x) == approx([1.35 * share * centre])
        assert at(effects, effects.elastic_design.hogging, x) == approx([1.35 * centre])
    assert effects.uplift == ()


def test_only_the_uniform_load_is_relieved_near_a_support():
    """At the face, 100 from the centre, with d = 500. The trapezium's lesser value, 4, counts as uniform."""
    supports = Supports((L,), width=200)
    lines = LineLoad("dead", W, W, 0, L), LineLoad("dead", 10, 4, 0, L), LineLoad("dead", 7, 7, 0, 1000)
    effects = effects_of(supports, Loading(lines, (PointLoad("dead", P, 300),)), more=[600, L / 2], relief=500)
    relief = effects.design.shear.value - effects.relieved_design.value
    for x, length in ((100, 500), (L - 100, 500), (600, 0), (L / 2, 0)):
        assert at(effects, relief, x) == approx([1.35 * 14 * length], abs=1e-6)
    assert at(effects, effects.accidental.shear.value - effects.relieved_accidental.value, 100) == approx([14 * 500])


def mirrored(supports, loading):
    end = supports.length
    lines = tuple(LineLoad(each.kind, each.w_end, each.w, end - each.end, end - each.start) for each in loading.lines)
    points = tuple(replace(each, at=end - each.at) for each in loading.points)
    turned = replace(supports, spans=supports.spans[::-1], left=supports.right, right=supports.left)
    return turned, replace(loading, lines=lines, points=points)


@pytest.mark.parametrize("seed", range(30))
def test_a_mirror_changes_nothing_and_no_peak_is_missed(seed):
    draw = np.random.default_rng(seed)
    supports = replace(random_supports(draw), width=300, monolithic=bool(seed % 2))
    loading = random_loading(draw, supports, redistribution=draw.choice([0, 0.15]))
    ours, theirs = (effects_of(*each, relief=400) for each in ((supports, loading), mirrored(supports, loading)))
    assert ours.stations.x == approx(supports.length - theirs.stations.x[::-1])
    for name in ("sagging", "hogging", "shear"):
        assert getattr(ours.design, name).value == approx(getattr(theirs.design, name).value[::-1])
    assert ours.relieved_design.value == approx(theirs.relieved_design.value[::-1])
    assert np.array(ours.uplift).reshape(-1, 3)[:, 1:] == approx(np.array(theirs.uplift).reshape(-1, 3)[::-1, 1:])
    fine = effects_of(supports, loading, more=np.arange(0, supports.length, 10))
    assert ours.design.sagging.value.max() == approx(fine.design.sagging.value.max(), rel=1e-9)


def test_a_mechanism_is_refused():
    supports = Supports((L, L), "free", "free")
    with pytest.raises(InputError, match="mechanism"):
        places(supports, uniform(supports, dead=W), EC2)
