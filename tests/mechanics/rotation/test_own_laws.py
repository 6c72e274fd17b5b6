"""A user's bond laws, hardening, crushing strain and choice of analysis, in a beam."""

import math
import random

import hand
import numpy as np
import pytest
from cases import SHEET, building, form, lab, random_beam, simulated
from pytest import approx

import nsm_xl as nsm
from nsm_xl.mechanics.bond.tables import FORMS
from nsm_xl.mechanics.rotation.prism import Prism
from nsm_xl.mechanics.rotation.yielding import yielding_curve

SLIPS = np.union1d(np.geomspace(1e-4, 30, 120), [0.162, 0.319, 1, 3, 8])
W = math.sqrt(1.25 / 2.25)
SHEET_PEAK, SHEET_RISEN, SHEET_SPENT = 1.5 * W * 5.5, 0.0195 * W * 5.5, 0.616 * W / (1.5 * math.sqrt(5.5))


def tabled(law, slips=SLIPS):
    return nsm.bond_law([[s, max(law(s), 0)] for s in slips])


def sheet_law(peak=SHEET_PEAK):
    slips = np.append(SHEET_RISEN * np.linspace(0, 1, 30) ** 2, SHEET_SPENT)
    return tabled(lambda s: peak * math.sqrt(s / SHEET_RISEN) if s < SHEET_SPENT else 0, slips)


def figures(fields):
    result = simulated(fields)
    return result.peak_load, result.peak_deflection, result.yield_load, result.debonded_length or 0


NSM_STEEL = {"nsm_type": "steel", "nsm_fy": 500, "Ef": None, "ffu": None}
AS_TABLES = {
    "bars, wide groove": (lab("A2"), lambda: {"nsm_law": tabled(hand.bar_law(9.31, True))}),
    "bars, narrow groove": (lab("SNC8"), lambda: {"nsm_law": tabled(hand.bar_law(21, False))}),
    "bars, named": (lab("SNC10"), lambda: {"nsm_law": "bar 21 0.162 0.8 -0.66"}),
    "strips": (lab("B2900"), lambda: {"nsm_law": tabled(hand.strip_law(44, 8, 22), np.linspace(0, 1.1, 60))}),
    "steel": (lab("CB-S"), lambda: {"steel_law": tabled(hand.steel_law(40))}),
    "NSM steel": (lab("SNC8", **NSM_STEEL), lambda: {"nsm_law": tabled(hand.bar_law(21, False))}),
    "NSM steel under a sheet": (lab("CBC8P1", **NSM_STEEL), lambda: {"nsm_law": "bar 9.31 0.319 0.65 -0.88"}),
    "sheet": (lab("CB-H", **SHEET), lambda: {"eb_law": sheet_law()}),
    "hybrid": (lab("CBC10P2"), lambda: {"eb_law": sheet_law(), "nsm_law": tabled(hand.bar_law(9.31, True))}),
}


@pytest.mark.parametrize("name", AS_TABLES)
def test_the_papers_laws_as_tables_give_the_papers_results(name):
    fields, laws = AS_TABLES[name]
    own = figures(fields | laws())
    assert own == approx(figures(fields), rel=0.01) and own != figures(fields)


@pytest.mark.parametrize("law", [(12, 0.15, 1.2), (3, 0.05, 0.3)])
def test_a_yielding_bar_whose_bond_is_spent_against_marching(law):
    table, area = FORMS["bilinear"].table(*law), 36 * math.pi
    curve = yielding_curve(Prism(2e5, area, 12 * math.pi, 1.4e8, 70), table, 500, 550, 1000)
    strain = lambda F: min(F / area, 500) / 2e5 + max(F / area - 500, 0) / 1000  # noqa: E731
    for at in (10, 32, 36, 50, 64):
        marched = hand.shot_force(curve.slip[at], strain, table.stress, 12 * math.pi, 1.4e8, 70, 1000 * area)
        assert curve.force[at] == approx(marched, rel=1e-3)


def test_a_sheet_levels_off_at_its_own_laws_energy():
    force = nsm.prism_curve(*form(lab("CB-H", **SHEET, eb_law="bilinear 6 0.05 0.4")), "sheet")[-1, 1]
    assert 1e3 * force == approx(125 * math.sqrt(230000 * 0.17 * 6 * 0.4))


def test_eb_bond_keeps_the_slips():
    assert figures(lab("CBC10P1", eb_bond=15)) == approx(figures(lab("CBC10P1", eb_law=sheet_law(15))), rel=0.002)


def test_the_crushing_strain_and_the_hardening():
    result = simulated(lab("SNC8", crushing_strain=0.003))
    curve = result.strengthened.cracked
    assert curve.curvature[-1] * curve.neutral_axis[-1] == approx(0.003)
    # With next to no bond, the bar breaks at its whole length's strain.
    slip, _ = nsm.prism_curve(*form(lab("CB-S", steel_hardening="2 GPa", steel_law="0.1 0.01")))[-1]
    assert slip == approx((520 / 2e5 + 50 / 2000) * simulated(lab("CB-S")).crack_spacing / 2, rel=0.01)
    assert simulated(lab("CB-S", steel_hardening=2000)).peak_deflection < 0.6 * simulated(lab("CB-S")).peak_deflection


def test_multiple_cracks_hold_a_hybrid_beams_layers_between_them():
    fields = lab("CBC10P1", crack_model="multiple")
    single, multiple = simulated(lab("CBC10P1")), simulated(fields)
    assert multiple.peak_load > 1.15 * single.peak_load and "reads high" in multiple.notes[0]
    assert (multiple.debonding_load, multiple.debonded_length) == (None, None)
    assert nsm.prism_curve(*form(fields), "NSM") == approx(nsm.prism_curve(*form(lab("CBC10P1", eb_plies=0)), "NSM"))
    slip, force = nsm.prism_curve(*form(fields), "sheet")[40]
    tau = lambda s: np.interp(s, [SHEET_RISEN, SHEET_SPENT], [1, 0]) * SHEET_PEAK * min(s / SHEET_RISEN, 1) ** 0.5  # noqa: E731
    length, strain = multiple.crack_spacing / 2, lambda F: F / (230000 * 0.17 * 125)
    assert 1e3 * force == approx(
        hand.shot_force(slip, strain, lambda s: tau(max(s, 0)), 125, math.inf, length, 1e6), rel=2e-3
    )


@pytest.mark.parametrize(
    "fields, said",
    [
        (lab("A2", nsm_law="strip 7 0.5", nsm_bond=12), "Replaced by nsm_law, so not used: nsm_bond"),
        (lab("B2900", nsm_bond=12), "so not used: nsm_bond"),
        (lab("A2", eb_law="strip 7 0.5", eb_bond=5), "No part of this member, so not used: eb_law, eb_bond"),
        (lab("CB-S", nsm_law="strip 7 0.5"), "so not used: nsm_law"),
        (lab("A2", crack_model="multiple"), "so not used: crack_model"),
        (lab("CB-H", **SHEET, eb_bond=5, debonding_model="best"), "has no bond law, so not used: eb_bond"),
        (lab("CBC8P1", eb_law="0.1 5; 0.3 1"), "eb_law: must fall to zero"),
        (lab("A2", nsm_law="0.3 5; 0.1 1"), "nsm_law: at point 2, its slips must rise"),
        (lab("A2", steel_law="elastic-plastic"), "Given but not read: steel_law ("),
        (lab("A2", nsm_law=12), "nsm_law: at point 1, needs a slip and a stress"),
    ],
)
def test_a_law_that_is_wrong_or_plays_no_part_is_named(fields, said):
    assert said in nsm.explain("simulation", *form(fields))


def test_a_design_takes_none_of_them_and_says_so():
    own = {"nsm_law": "bilinear 2 0.5 1", "crushing_strain": 0.005, "steel_hardening": 3000}
    for fields in (building(), building(Ef=45000, ffu=900)):
        assert nsm.checks(*form(fields | own))[:6] == nsm.checks(*form(fields))[:6]
        assert nsm.ccs_moment(*form(fields | own)) == nsm.ccs_moment(*form(fields))
    said = "keeps its fitted c_2: steel_hardening 3000, crushing_strain 0.005, nsm_law bilinear 2 0.5 1"
    assert said in nsm.explain("ccs_moment", *form(building(**own)))
    assert said in nsm.explain("verdict", *form(building(**own)))
    assert nsm.prism_c2(*form(building(nsm_law="0.1 0.01"))) == approx(1, abs=0.002)


@pytest.mark.parametrize("count", [10, pytest.param(120, marks=pytest.mark.slow)])
def test_any_law_runs_forwards(count):
    draw, ran = random.Random(count), 0

    def law(spent):
        slips = sorted(draw.sample(range(1, 3000), draw.randint(2, 6)))
        stresses = [draw.choice([0, draw.uniform(0.1, 40)]) for _ in slips]
        stresses[draw.randrange(len(slips) - 1)], stresses[-1] = draw.uniform(0.5, 30), 0 if spent else stresses[-1]
        return "; ".join(f"{s / 1000} {tau:.3f}" for s, tau in zip(slips, stresses, strict=True))

    for _ in range(count):
        fields = random_beam(draw) | {"nsm_law": law(False), "eb_law": law(True)}
        fields |= {"crack_model": draw.choice(["single", "multiple"]), "crushing_strain": draw.uniform(0.002, 0.008)}
        fields |= draw.choice([{}, {"steel_law": law(False), "steel_hardening": draw.uniform(50, 5000)}])
        try:
            result = simulated(fields)
        except nsm.InputError as error:
            assert "law" not in error.field
            continue
        ran += 1
        assert result.peak_load > 0 and (np.diff(result.deflection) >= 0).all()
        assert simulated(fields, 2).peak_load == approx(result.peak_load, rel=0.01), fields
    assert ran > 0.8 * count
