"""Advice is tested by following it."""

import math
import random
import re
from collections import Counter
from dataclasses import replace

import pytest
from members import checked, random_member

from nsm_xl.design.outcomes import outcomes
from nsm_xl.jobs.check import Checked

NOTHING_WILL = ("cannot mend that", "no end outside the support will do", "are too few for this load")
LOADS = re.compile(r"(w|M|P\d)_(permanent|dead|live)|M_Ed|V_Ed|M_end")


def more_frp(f):
    """As the maker's area, so that the grooves stay as they are."""
    for k in (1.2, 1.5, 2, 3, 5, 8, 15, 40, 150):
        area = f["t_nsm"] * f["h_nsm"] if f["nsm_type"] == "strip" else math.pi * f["d_nsm"] ** 2 / 4
        yield {"A_nsm": k * area}


def less_frp(f):
    area = f["t_nsm"] * f["h_nsm"] if f["nsm_type"] == "strip" else math.pi * f["d_nsm"] ** 2 / 4
    return [{"A_nsm": area / k} for k in (2, 30)]


def run_on(f):
    return [{"nsm_length": f["nsm_length"] * k, "M_end": 0} for k in (1, 3, 10) if f["nsm_length"] * k < 50000]


def lighter(f):
    return [{name: f[name] / 30 for name in f if LOADS.fullmatch(name)} | {"add_self_weight": "no"}]


def fewer_bars(f):
    counts = {name: f[name] for name in ("n_steel", "n_steel2") if name in f}
    return [dict.fromkeys(("steel_at_end", "curtail_end", "curtail_length")) | counts]


# A pattern of the advice, and the changes that an engineer might try on reading it.
WAYS = {
    r"jack the member up": lambda f: [*(each | {"unloading": 1} for each in more_frp(f)), *lighter(f)],
    r"may stop no further from the support or tip than (\d+)": lambda f, n: [{"curtail_end": n}],
    r"must run at least (\d+)": lambda f, n: [{"curtail_length": n}],
    r"add FRP": more_frp,
    r"take less of it": less_frp,
    r"stretches further": lambda f: [{"ffu": 4500, "efu": None, "fibre": None}],
    r"lessen the load": lighter,
    r"from the tip than (\d+)": lambda f, n: [each | {"nsm_end": n} for each in run_on(f)],
    r"from the supports than (\d+)": lambda f, n: [{"nsm_end": n}],
    r"to where the moment is less|check that moment": run_on,
    r"thinner strips": lambda f: [{"t_nsm": t, "s_nsm": 150} for t in (1, 0.5, 0.2)],
    r"take more pieces": lambda f: [{"n_nsm": n, "s_nsm": 150} for n in (2, 4, 8, 16, 40)],
    r"centres of at least (\d+)": lambda f, s: [{"s_nsm": s}],
    r"centres of (\d+) mm to (\d+)": lambda f, *s: [{"s_nsm": each} for each in (*s, None)],
    r"room for (\d+) of": lambda f, n: [{"n_nsm": n, "s_nsm": None}],
    r"take shallower ones": lambda f: [
        {"nsm_type": "bar", "d_nsm": 4, "groove_width": 6, "groove_depth": 6, "c_nsm": 3, "n_nsm": 1, "s_nsm": None}
    ],
    r"raise the side NSM to (\d+)": lambda f, c: [{"c_nsm": c}],
    r"a piece in each (\d+)": lambda f, s: [{"n_nsm": None, "s_nsm": s}],
    r"grooves of at most (\d+)": lambda f, h: [{"groove_depth": h, "h_nsm": h / 1.5, "c_nsm": h / 2}],
    r"add the self-weight": lambda f: [{"add_self_weight": "yes"}],
    r"leave them out": fewer_bars,
}


def failures(fields, changes=()):
    """Each failing check or part of one, with its advice. The changes are not held to the inputs' bounds."""
    reading = checked(fields).reading
    values = {name: value for name, value in {**reading.values, **dict(changes)}.items() if value is not None}
    run = Checked(replace(reading, values=values))
    parts = [part for each in run.failures for part in outcomes(each.check.parts) or [each]]
    return {(each.name, each.check.title): run.mend(each) for each in parts if each.status == "FAIL"}


def is_mended(fields, changes, check):
    return check not in failures(fields, changes)


@pytest.mark.parametrize("count, kinds", [(35, 11), pytest.param(300, 19, marks=pytest.mark.slow)])
def test_following_the_advice_passes_the_check(count, kinds):
    draw, followed = random.Random(18), Counter()
    for _ in range(count):
        fields = random_member(draw)
        for check, advice in failures(fields).items():
            if "end_anchor" in advice:
                assert is_mended(fields, {"end_anchor": "yes"}, check)
            if any(words in advice for words in NOTHING_WILL):
                continue
            pattern, found = next((pattern, found) for pattern in WAYS if (found := re.search(pattern, advice)))
            tries = WAYS[pattern](fields, *map(int, found.groups()))
            assert any(is_mended(fields, changes, check) for changes in tries), (check, advice, fields)
            followed[check[0]] += 1
    assert len(followed) >= kinds and followed.total() > 1.5 * count, followed


def test_where_frp_cannot_mend_bending_none_does():
    draw, tried = random.Random(19), 0
    for _ in range(40):
        fields = random_member(draw, "EC2", "section")
        fields |= {"M_live": 4 * fields["M_live"]}
        if "cannot mend" in failures(fields).get(("flexure", "Bending"), ""):
            tried += 1
            for changes in more_frp(fields):
                assert {"flexure", "ductility"} & {name for name, _ in failures(fields, changes)}, fields
    assert tried > 5
