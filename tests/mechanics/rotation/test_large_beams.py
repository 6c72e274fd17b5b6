"""Beams far larger than the tested ones, where the ends and the bounds behave differently."""

import random
import re
from pathlib import Path

import numpy as np
import pytest
from cases import SHEET, lab, random_beam, simulated, table
from pytest import approx

import nsm_xl as nsm

BEST, THESIS = {"debonding_model": "best"}, {"debonding_model": "thesis"}


def rows(name):
    return table((Path(__file__).with_name("large") / f"{name}.csv").read_text())


def said(result):
    return ". ".join(result.notes)


@pytest.mark.parametrize("model", [THESIS, BEST])
def test_a_cover_that_the_permanent_load_separates(model):
    result = simulated(rows("negative-load")[0] | model)
    assert result.separation_load == 0 == result.load.min() == result.load[0]
    assert "The permanent load alone separates the cover" in result.notes


def test_a_beam_that_is_weaker_than_a_bare_one_says_so_and_runs_on_under_best():
    bare, weak = map(simulated, rows("weaker-than-bare"))
    assert (weak.peak_load, bare.peak_load) == approx((1422.7e3, 1608.4e3), abs=50)
    assert "It is weaker than the bare beam, which carries 1608.4 kN" in weak.notes
    best = simulated(rows("weaker-than-bare")[1] | BEST)
    assert best.peak_load == approx(bare.peak_load, rel=1e-3) and np.diff(best.load).min() < 0
    assert "The NSM is lost at 1422.7 kN" in said(best)
    section = rows("weaker-than-bare")[1] | {"member_type": "section", "permanent_load": None}
    assert "weaker than the bare section" in said(simulated(section))


def test_a_sheet_that_breaks_early_is_of_the_same_kind():
    fields = lab("CB-H", **SHEET | {"eb_fu": 300, "eb_width": 20})
    assert "weaker than the bare beam" in said(simulated(fields))
    assert simulated(fields | BEST).peak_load == approx(simulated(lab("CB-H")).peak_load)
    assert "The sheet is lost" in said(simulated(fields | BEST))


def test_each_end_is_checked_whichever_comes_first():
    before, after = map(simulated, rows("end-jump"))
    assert before.separation_load == approx(846.5e3, abs=50)
    assert (after.separation_load, after.peak_load) == approx((before.separation_load, before.peak_load), rel=0.005)


@pytest.mark.parametrize(
    "changes", [{}, {"nsm_position": "side", "n_nsm": 2, "c_nsm": 39}, {"eb_width": 30, "eb_t": 1.4}]
)
def test_separation_has_no_jump_as_one_end_passes_the_other(changes):
    ends = np.arange(360, 441, 4.0)
    loads = [simulated(lab("CBC10P1", **changes, nsm_end=end, eb_end=400)).separation.load for end in ends]
    assert np.abs(np.diff(np.log(loads))).max() < 0.012


def test_a_sheet_whose_best_estimate_is_lower_is_no_bound():
    notes = said(simulated(rows("bound-above-best")[0]))
    assert "bound" not in notes and "is 2288.1 kN" in notes


@pytest.mark.parametrize("count", [40, pytest.param(600, marks=pytest.mark.slow)])
def test_the_notes_and_loads_of_large_beams_are_true(count):
    draw, bounds, weaker = random.Random(count), 0, 0
    for _ in range(count):
        fields = random_beam(draw)
        fields |= {name: 2.5 * fields[name] for name in ("b", "h", "span", "shear_span", "flange_b") if name in fields}
        fields |= {"n_steel": min(3 * fields["n_steel"], 200), "permanent_load": 5 * fields["permanent_load"]}
        try:
            thesis, best = simulated(fields), simulated(fields | BEST)
            bare = simulated(fields | {"nsm_type": "none", "eb_plies": 0})
        except nsm.InputError:
            continue
        for result in (thesis, best):
            assert result.load.min() == 0 and not re.search(r"-\d", said(result)), fields
            if result.peak_load < 0.99 * bare.peak_load:
                weaker += 1
                assert f"carries {bare.peak_load / 1e3:.1f} kN" in said(result), fields
        if "Lower bound" in said(thesis):
            bounds += 1
            assert best.peak_load > 0.9999 * thesis.peak_load, fields
        if quoted := re.search(r"best\) is ([\d.]+) kN", said(thesis)):
            assert float(quoted[1]) == approx(best.peak_load / 1e3, abs=0.051), fields
    assert weaker and (bounds or count < 100)
