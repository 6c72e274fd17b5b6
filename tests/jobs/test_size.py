import math
import re

import pytest
from cases import building, form
from members import member
from pytest import approx

import nsm_xl as nsm
from nsm_xl.inputs.record import record_of
from nsm_xl.jobs.size import size
from nsm_xl.sheets.calculation.filled import filled_beam

BARS = [["nsm_type", "d_nsm"], ["bar", 10], [None, None], ["bar", 6]]


def layout(n, d):
    return {"n_nsm": n, "d_nsm": d, "groove_width": 1.5 * d, "groove_depth": 1.5 * d, "c_nsm": 0.75 * d}


def test_layouts_are_those_whose_sheet_passes_lightest_first():
    beam = building(live_load=112, nsm_end=200)
    _, *rows = nsm.size(*form(beam), sizes=BARS)
    verdicts = {
        (n * d * d, f"{n} bar{'s' * (n > 1)} Ø{d}"): nsm.verdict(*form(beam | layout(n, d)))
        for d in (6, 10)
        for n in range(1, 11)
    }
    assert [row[0] for row in rows] == [name for (_, name), verdict in sorted(verdicts.items()) if verdict == "PASS"]
    assert 2 < len(rows) < 12


def test_the_lightest_layout_by_hand():
    def capacity(n, d):
        """With the FRP at 0.7 C_E f_fu, which it passes before the concrete crushes."""
        steel, frp = 300 * math.pi * 500, n * math.pi * d * d / 4 * 0.7 * 0.95 * 2800
        centre = (steel + frp) / (0.85 * 30 * 300) / 2
        return (steel * (450 - centre) + frp * (500 - 0.75 * d - centre)) / 1.3e6

    assert capacity(1, 6) < 180 < capacity(1, 8)
    first = nsm.size(*form(building()), 180, [["d_nsm", "nsm_type"], [6, "bar"], [8, "bar"]])[1]
    assert first[:1] + first[5:] == ["1 bar Ø8", approx(capacity(1, 8)), approx(180 / capacity(1, 8)), "Flexure"]


def as_fields(row):
    count, kind, size, spacing = re.fullmatch(r"(\d+ )?(bar|strip)s? (.+?)(?: at (.+))?", row[0]).groups()
    sizes = {"d_nsm": size[1:]} if kind == "bar" else dict(zip(("t_nsm", "h_nsm"), size.split(" × "), strict=True))
    grooves = dict(zip(("groove_width", "groove_depth", "c_nsm"), row[2:5], strict=True))
    return {"nsm_type": kind, "n_nsm": count, "s_nsm": spacing} | sizes | grooves


@pytest.mark.parametrize("name", ["office T-beam", "floor slab", "balcony", "over a support", "warehouse beam"])
def test_under_a_code_each_layout_passes_as_far_as_its_furthest_end(name):
    header, *rows = nsm.size(*form(member(name, nsm_end=None)))
    assert header[-2:] == ["s_nsm [mm]", "furthest end [mm]"] and len(rows) > 2
    assert all((" at " in row[0]) == (name in ("floor slab", "balcony")) for row in rows)
    assert [row[1] for row in rows] == sorted(row[1] for row in rows)
    for row in rows[:: len(rows) // 3]:
        fields = member(name) | as_fields(row) | {"s_nsm": row[8]}
        assert nsm.verdict(*form(fields | {"nsm_end": row[9]})) == "PASS"
        assert name == "over a support" or nsm.verdict(*form(fields | {"nsm_end": row[9] + 1})) == "FAIL"


def test_a_given_moment_scales_the_live_loads():
    rows = nsm.size(*form(member("floor slab", M_Ed=70)), 45.6435)
    assert [row[0] for row in rows] == [row[0] for row in nsm.size(*form(member("floor slab")))]


def test_it_says_when_nsm_cannot_mend_a_member():
    lines = [line for (line,) in nsm.size(*form(member("old steel")))]
    assert lines[0] == "No layout passes. Stopped by: Shear." and "the links are too weak" in lines[1]


def test_it_needs_no_layout_to_start_from():
    bare = {name: value for name, value in building().items() if "nsm" not in name and "groove" not in name}
    assert nsm.size(*form(bare | {"nsm_end": 75}), 185) == nsm.size(*form(building()), 185)


def test_it_says_which_check_stops_them_all():
    assert nsm.size(*form(building(nsm_end=1500)))[0] == ["No layout passes. Stopped by: Cover separation."]
    assert "ACI strengthening limit" in nsm.size(*form(building()), 400)[0][0]


@pytest.mark.parametrize(
    "changes, M_Ed, sizes, message",
    [
        ({}, 50, None, "M_Ed: is less than the factored moment of the dead loads"),
        ({"live_load": None}, None, None, "live_load: is needed"),
        ({"Ef": None}, 185, None, "Ef: is needed"),
        ({}, 185, [["nsm_type", "t_nsm"], ["strip", 2]], r"h_nsm \(size 1\): is needed"),
    ],
)
def test_bad_sizing_input(changes, M_Ed, sizes, message):
    with pytest.raises(nsm.InputError, match=message):
        nsm.size(*form(building(**changes)), M_Ed, sizes)


def test_a_beam_that_needs_nothing_is_told_so():
    assert nsm.size(*form(building(live_load=30)))[1][:2] == ["none: bare beam", 0]


def test_grooves_are_never_crowded_even_without_the_aci_check():
    rows = nsm.size(*form(building(live_load=170, aci_check="no")))[1:]
    assert rows and all(int(name.split()[0]) * (w + 2 * h) + 6 * h <= 300 for name, _, w, h, *_ in rows)


@pytest.mark.parametrize(
    "changes", [{"nsm_end": 600}, layout(1, 12) | {"loading": "points", "shear_span": 1000, "live_load": 60}]
)
def test_the_furthest_end_that_a_sheet_prints_passes_and_no_further(changes):
    filled = filled_beam(record_of(building(**changes)))
    furthest = filled.value(filled.template.calculation.results[-1])
    verdicts = [filled_beam(record_of(building(**changes) | {"nsm_end": furthest + by})).verdict for by in (-0.1, 0.1)]
    assert verdicts == ["PASS", "FAIL"]


def test_the_buttons_list_has_the_length_of_groove():
    """The NSM stops 100 mm from each support of 7.5 m. A slab's is for a metre of width."""
    for layout in size(record_of(member("office T-beam"))).passing:
        assert layout.row[-1] == approx(7.3 * layout.inputs["n_nsm"])
    lightest = size(record_of(member("floor slab"))).passing[0]
    assert lightest.row[-1] == approx(3.9 * 1000 / lightest.inputs["s_nsm"])
