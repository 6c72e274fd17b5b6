"""Seeded properties over the whole range of valid input."""

import math
import random

import numpy as np
import pytest
from cases import form, random_beam, simulated

import nsm_xl as nsm
from nsm_xl.functions.catalogue import FUNCTIONS
from nsm_xl.functions.function import Kind
from nsm_xl.functions.worksheet import call
from nsm_xl.inputs.cells import NUM_ERROR, CellError
from nsm_xl.inputs.fields import BEAM_FIELDS


def anywhere(draw, field):
    if field.choices:
        return draw.choice(field.choices)
    value = math.exp(draw.uniform(math.log(field.low or 0.01), math.log(field.high)))
    return float(math.ceil(value) if field.whole else value)


def test_bond_strength_rises_with_length_spacing_and_concrete():
    draw, count = np.random.default_rng(1), 50000
    h_g = draw.uniform(14, 34, count)
    w_g, h_f = h_g / draw.uniform(2.33, 5.67, count), h_g * draw.uniform(0.6, 1, count)
    joint = {"fc": draw.uniform(20, 40, count), "t_f": np.minimum(h_f / draw.uniform(5, 15, count), w_g), "h_f": h_f}
    joint |= {"E_f": draw.uniform(1e5, 2.5e5, count), "w_g": w_g, "h_g": h_g, "L_b": draw.uniform(10, 400, count)}
    group = {"n": draw.integers(2, 7, count), "a_g": draw.uniform(0, 200, count)}
    for method in ("quadratic", "linear"):
        strength = nsm.bond_strength(**joint, **group, method=method)
        assert (strength <= group["n"] * nsm.bond_strength(**joint) * (1 + 1e-12)).all()
        for name in ("L_b", "a_g", "fc"):
            more = joint | group | {name: (joint | group)[name] * 1.05}
            assert (nsm.bond_strength(**more, method=method) >= strength * (1 - 1e-12)).all()


@pytest.mark.parametrize("function", [f for f in FUNCTIONS.values() if f.kind is Kind.PLAIN], ids=lambda f: f.name)
def test_plain_functions_are_finite_wherever_they_are_valid(function):
    draw = random.Random(function.name)
    columns = [[[anywhere(draw, argument.field)] for _ in range(3000)] for argument in function.arguments]
    results = [cell for (cell,) in call(function.name, columns)]
    numbers = [cell for cell in results if not isinstance(cell, CellError)]
    assert NUM_ERROR not in results and len(numbers) > 30 and np.isfinite(numbers).all()


def check_simulation(result):
    assert np.isfinite([result.deflection, result.load, result.crack_width]).all()
    assert (result.deflection[0], result.load[0]) == (0, 0)
    assert (np.diff(result.deflection) >= 0).all() and (result.load >= 0).all()
    assert result.peak_load == result.load.max() > 0
    for load in (result.cracking_load, result.yield_load, result.separation_load):
        assert load is None or 0 <= load <= result.peak_load * (1 + 1e-9)
    for section in (result.strengthened, result.bare):
        assert (np.diff(section.moment) >= 0).all() and (np.diff(section.curvature) >= 0).all()


@pytest.mark.parametrize("seed", range(2))
def test_real_beams_run_forwards_and_do_not_depend_on_the_steps(seed):
    draw, ran = random.Random(seed), 0
    for _ in range(150):
        fields = random_beam(draw)
        try:
            result = simulated(fields)
        except nsm.InputError:
            continue
        ran += 1
        check_simulation(result)
        assert simulated(fields, refine=2).peak_load == pytest.approx(result.peak_load, rel=0.005), fields
        if "eb_plies" not in fields:
            assert 0 < nsm.moment_capacity(*form(fields), 0) < math.inf
    assert ran > 130


@pytest.mark.parametrize("seed", range(2))
def test_absurd_beams_run_or_are_refused(seed):
    draw, ran = random.Random(seed), 0
    for _ in range(600):
        fields = random_beam(draw)
        fields |= {name: anywhere(draw, BEAM_FIELDS[name]) for name in draw.sample(sorted(fields), 4)}
        try:
            check_simulation(simulated(fields))
            ran += 1
        except nsm.InputError:
            pass
    assert ran > 100
