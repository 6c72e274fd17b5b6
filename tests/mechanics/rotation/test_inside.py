"""Strains against load, the state along the span, and the figures of a curve."""

import math
import random

import numpy as np
import pytest
from cases import building, form, lab, random_beam, simulated
from pytest import approx

import nsm_xl as nsm


def columns(table):
    return dict(zip((label.partition(" ")[0] for label in table[0]), np.array(table[1:]).T, strict=True))


def test_before_cracking_the_strains_are_the_transformed_sections():
    v = columns(nsm.strains(*form(lab("SNC8"))))
    parts = [(29700 * 125 * 250, 125), (170300 * 72 * math.pi, 211), (124000 * 32 * math.pi, 211)]
    x = sum(EA * d for EA, d in parts) / sum(EA for EA, _ in parts)
    EI = 29700 * 125 * 250**3 / 12 + sum(EA * (d - x) ** 2 for EA, d in parts)
    curvature = v["load"][2] * 1e3 / 2 * 650 / EI
    assert v["concrete_strain"][2] == approx(curvature * x) and v["crack_width"][2] == 0
    for name in ("nsm_strain_at_crack", "nsm_strain_average", "steel_strain_at_crack", "steel_strain_average"):
        assert v[name][2] == approx(curvature * (211 - x))
    assert "sheet_strain_average" not in v


def test_at_the_peak_the_forces_of_the_strains_carry_the_moment():
    """The lever arms lie between those of a block and a triangle over the compressed depth."""
    v = {name: column[-1] for name, column in columns(nsm.strains(*form(lab("CBC10P1")))).items()}
    x = 211 * v["concrete_strain"] / (v["concrete_strain"] + v["steel_strain_average"])
    pulls = {
        211: 72 * math.pi * (529 + 250 * (v["steel_strain_at_crack"] - 529 / 2e5)),
        240: 25 * math.pi * 165000 * v["nsm_strain_at_crack"],
        250: 0.17 * 125 * 230000 * v["sheet_strain_at_crack"],
    }
    least, most = (sum(pull * (d - share * x) for d, pull in pulls.items()) for share in (0.5, 1 / 3))
    assert least < v["load"] * 1e3 / 2 * 1250 < most
    assert v["concrete_strain"] == approx(0.0035)
    assert v["nsm_strain_average"] == approx(v["concrete_strain"] * (240 - x) / x)
    assert v["crack_width"] == approx(v["steel_strain_average"] * simulated(lab("CBC10P1")).crack_spacing)


def test_the_steel_yields_at_the_yield_load_and_the_nsm_breaks_at_its_strength():
    fields = lab("SNC8", ffu=900)
    v = columns(nsm.strains(*form(fields)))
    assert np.interp(nsm.simulation(*form(fields), "yield_load"), v["load"], v["steel_strain_at_crack"]) == approx(
        0.0026
    )
    assert nsm.simulation(*form(fields), "peak_nsm_strain") == approx(900 / 124000)
    assert (v["nsm_strain_average"] <= v["nsm_strain_at_crack"]).all()
    assert nsm.simulation(*form(fields), "peak_sheet_strain") is None


def test_nsm_counts_from_its_bonding_and_reads_nothing_once_lost():
    v = columns(nsm.strains(*form(building())))
    assert v["nsm_strain_average"][0] == approx(0, abs=1e-9) and v["steel_strain_average"][0] > 2e-4
    v = columns(nsm.strains(*form(lab("B1800"))))
    assert v["nsm_strain_at_crack"].max() > 1e-3 and v["nsm_strain_at_crack"][-1] == 0


def test_stiffness_ductility_and_energy_are_those_of_the_curve():
    beam = form(lab("SNC8"))
    deflection, load = nsm.load_deflection(*beam).T
    loads = [nsm.simulation(*beam, name) for name in ("cracking_load", "yield_load")]
    moved = np.interp(np.array(loads) * (1 - 1e-9), load, deflection)
    assert nsm.simulation(*beam, "pre_yield_stiffness") == approx(np.diff(loads)[0] / np.diff(moved)[0])
    assert nsm.simulation(*beam, "deflection_ductility") == approx(deflection[-1] / moved[1])
    fine = np.linspace(0, deflection[-1], 20001)
    assert nsm.simulation(*beam, "peak_energy") == approx(
        np.interp(fine, deflection, load).mean() * fine[-1] / 1e3, 1e-3
    )
    assert nsm.simulation(*form(lab("SNC12", Ef=200000, fc=30)), "deflection_ductility") is None


@pytest.mark.parametrize(
    "changes, shape",
    [
        ({"loading": "uniform"}, lambda x: x * (2000**3 - 2 * 2000 * x**2 + x**3) / (24 * 2000)),
        ({"member_type": "cantilever", "shear_span": None, "loading": "points"}, lambda x: x**2 * (6000 - x) / 6),
        (
            {"P1_live": 1, "P1_at": 600, "shear_span": None},
            lambda x: (
                np.where(x < 600, 1400 * x * (2000**2 - 1400**2 - x**2), 600 * (2000 - x) * (4000 * x - x**2 - 600**2))
                / 12000
            ),
        ),
    ],
)
def test_an_uncracked_span_takes_the_textbooks_shape(changes, shape):
    v = columns(nsm.along_span(*form(lab("CB-S", **changes)), 1))
    EI = 1e9 * v["moment"].max() / v["curvature"].max()
    assert (v["x"][0], v["x"][-1]) == (0, 2000) and (np.diff(v["x"]) > 0).all()
    assert v["deflection"] == approx(1e3 * shape(v["x"]) / EI, rel=2e-3, abs=1e-5)


def test_the_nsm_reads_only_where_it_is():
    v = columns(nsm.along_span(*form(lab("F2C1")), 70))
    assert v["nsm_strain_at_crack"][(v["x"] < 200) | (v["x"] > 2200)].max() == 0
    outside, inside = v["nsm_strain_at_crack"][v["x"] == 200]
    assert outside == 0 < inside
    assert nsm.explain("along_span", *form(lab("F2C1")), 78) == "load: is more than the beam's peak load, 77.2 kN"
    assert "a section has no span" in nsm.explain("strains", *form(lab("F2C1", member_type="section")))


def test_the_span_agrees_with_the_curve():
    draw, ran = random.Random(3), 0
    for _ in range(40):
        fields = random_beam(draw) | {"debonding_model": draw.choice(["thesis", "best"])}
        try:
            history = columns(nsm.strains(*form(fields)))
        except nsm.InputError:
            continue
        ran += 1
        records = np.flatnonzero(history["load"][1:] > np.maximum.accumulate(history["load"])[:-1]) + 1
        for at in (records[len(records) // 3], records[-1]):
            v = columns(nsm.along_span(*form(fields), history["load"][at]))
            middle = len(v["x"]) // 2
            assert v["deflection"][middle] == approx(history["deflection"][at], rel=0.02), fields
            assert v["steel_strain_average"][middle] == approx(history["steel_strain_average"][at], rel=0.01), fields
    assert ran > 30
