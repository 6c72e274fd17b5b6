import numpy as np
import pytest
from cases import form, lab
from pytest import approx

import nsm_xl as nsm
from nsm_xl.mechanics.bond.fitting import fit_law
from nsm_xl.mechanics.bond.tables import FORMS

JOINT = (160000, 28, 50)
LAWS = {"bilinear": (12, 0.15, 1.2), "bar": (9.31, 0.319, 0.65, -0.88), "strip": (7, 0.56)}


def record(name, L_b, seed=0, noise=0.02):
    slip, load = nsm.joint_curve(" ".join(map(str, (name, *LAWS[name]))), *JOINT, L_b).T
    return slip, load * (1 + noise * np.random.default_rng(seed).standard_normal(len(load)))


def values(rows):
    return [row[1] for row in rows]


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("L_b", [40, 150, 400])
def test_each_form_is_recovered_from_its_own_curve_with_noise(name, L_b):
    slip, load = record(name, L_b)
    fit = fit_law(FORMS[name], slip, 1e3 * load, 160000 * 28, 50, L_b)
    assert fit.curves < 200
    for found, true in zip(fit.parameters, LAWS[name], strict=True):
        assert found.value == approx(true, rel=0.08) and abs(found.value - true) < 4 * found.error and found.fixed


def test_the_rows_of_a_fit():
    rows = nsm.fit_bond(*record("bilinear", 150), *JOINT, 150)
    assert [row[0] for row in rows] == ["τ_m", "s_0", "s_f", "G_f"]
    assert rows[3][1] == approx(12 * 1.2 / 2, rel=0.01)
    assert rows[3][2] / rows[3][1] < rows[2][2] / rows[2][1], "the area is fixed better than the shape"


@pytest.mark.slow
@pytest.mark.parametrize("name", LAWS)
def test_standard_errors_are_the_scatter_of_repeated_fits(name):
    fits = np.array([[row[1:] for row in nsm.fit_bond(*record(name, 100, i), *JOINT, 100, name)] for i in range(30)])
    ratio = fits[:, :, 1].mean(axis=0) / fits[:, :, 0].std(axis=0, ddof=1)
    assert (ratio > 0.65).all() and (ratio < 2.5).all()


def test_a_record_that_stops_at_its_peak_does_not_fix_the_tail():
    slip, load = record("bilinear", 20)
    early = slip < 0.185
    rows = nsm.fit_bond(slip[early], load[early], *JOINT, 20)
    assert rows[0][:2] == ["τ_m", approx(12, rel=0.03)] and rows[2][0] == "s_f (not fixed by the record)"
    assert "s_f: not fixed by the record" in nsm.explain("fit_bond", slip[early], load[early], *JOINT, 20)


def test_unloading_loops_are_left_out():
    slip, load = record("bilinear", 60)
    back = np.append(np.linspace(0.9, 0.1, 9), np.linspace(0.1, 0.9, 9))
    cyclic = [np.insert(each, 90, each[89] * back) for each in (slip, load)]
    assert values(nsm.fit_bond(*cyclic, *JOINT, 60))[:3] == approx(LAWS["bilinear"], rel=0.03)
    assert "Left out" in nsm.explain("fit_bond", *cyclic, *JOINT, 60)


def test_a_long_record_with_noise_in_both_columns():
    draw, (slip, load) = np.random.default_rng(1), record("strip", 80, noise=0)
    many = np.linspace(0, 1, 100000)
    noisy = many + draw.normal(0, 0.003, len(many)), np.interp(many, slip, load) + draw.normal(0, 0.8, len(many))
    assert values(nsm.fit_bond(*noisy, *JOINT, 80, "strip"))[:2] == approx(LAWS["strip"], rel=0.01)


@pytest.mark.parametrize(
    "slip, load, said",
    [
        ([0, 0.1, 0.2, 0.4], [0, 20, 30, 25], "too short"),
        (np.full(30, 0.2), np.arange(30), "too short"),
        (np.linspace(0, 1, 30), np.full(30, 20.0), "too flat"),
        (np.linspace(0, 1, 30), np.append(0, np.full(29, 20.0)), "too flat"),
        (np.linspace(0, 1, 50), np.random.default_rng(0).normal(5, 1, 50), "too flat"),
        (np.linspace(0, 0.1, 30), np.linspace(0, 13, 30), "straight line"),
        (np.linspace(0, 0.1, 60), np.linspace(0, 13, 60) + np.random.default_rng(0).normal(0, 0.2, 60), "straight"),
        (np.linspace(0, 1, 30), np.zeros(30), "a positive peak"),
        (np.linspace(0, 1, 30), 30000 * np.sin(np.linspace(0, 3, 30)), "Check the units"),
    ],
)
def test_a_record_that_holds_no_law_is_refused(slip, load, said):
    with pytest.raises(nsm.InputError, match=said):
        nsm.fit_bond(slip, load, *JOINT, 60)


def test_a_fitted_law_goes_into_a_beam():
    """B2900's strip, pulled out by the paper's law, is fitted and put back."""
    slip, load, _ = nsm.pullout_curve(44, 4, 16, 131000, 8, 22, 100).T
    law = nsm.bond_law(nsm.fit_bond(slip, load, 131000, 64, 52, 100, "strip"))
    assert law.startswith("strip ")
    assert nsm.simulation(*form(lab("B2900", nsm_law=law))) == approx(109.8, rel=0.002)


@pytest.mark.parametrize("count", [6, pytest.param(90, marks=pytest.mark.slow)])
def test_coarse_records_of_any_joint_meet_no_false_minimum(count):
    draw, within = np.random.default_rng(count), []
    for name in list(LAWS) * (count // 3):
        law = np.array(LAWS[name]) * draw.uniform(0.7, 1.3, len(LAWS[name]))
        joint = (draw.uniform(70000, 200000), 40, 50, draw.uniform(30, 300))
        slip, load = nsm.joint_curve(" ".join(map(str, (name, *law))), *joint)[::5].T
        rows = nsm.fit_bond(slip, load * (1 + 0.02 * draw.standard_normal(len(load))), *joint, name)
        within += [abs(value - true) / error for (_, value, error), true in zip(rows, law, strict=False)]
    assert max(within) < 5 and np.mean(np.array(within) < 2) > 0.85
