import math
from types import SimpleNamespace

import hand
import numpy as np
import pytest
from cases import beam, building, lab
from pytest import approx

from nsm_xl.mechanics.bond.laws import BarBond, SteelBond
from nsm_xl.mechanics.rotation.layers import SlippingLayer
from nsm_xl.mechanics.rotation.prism import LoadSlip, Prism, elastic_curve, steel_curve
from nsm_xl.mechanics.rotation.segment import YIELD, Case, Segment
from nsm_xl.mechanics.rotation.strengthening import Strengthening

T_BEAM = building(flange_b=700, flange_t=40, n_top=2, d_top=12, permanent_load=0)


def sized_stress(v, L_def):
    strain = np.linspace(0, 0.02, 40001)
    peak = 4.76e-6 * v.fc + 2.13e-3
    r = v.Ec / (v.Ec - v.fc / peak)
    stress = v.fc * strain / peak * r / (r - 1 + (strain / peak) ** r)
    sized = np.maximum.accumulate(stress / v.Ec + (strain - stress / v.Ec) * 100 / L_def)
    return lambda at: np.interp(at, sized, stress)


@pytest.mark.parametrize("fields", [lab("CB-S"), lab("SNC12"), lab("B2900"), lab("CBC10P2"), T_BEAM, building()])
def test_every_state_is_in_equilibrium(fields):
    v = beam(fields)
    model = Strengthening(v)
    response, L_def = model.member(frozenset(model.ends)).middle, model.segment.L_def
    curve, stress = response.cracked, sized_stress(v, L_def)
    assert len(curve.moment) > 50
    for curvature, moment, x in list(zip(curve.curvature, curve.moment, curve.neutral_axis, strict=True))[1:]:
        edges = np.unique([*np.linspace(0, x, 2000), min(v.flange_t, x)])
        y = (edges[1:] + edges[:-1]) / 2
        pushes = stress(curvature * (x - y)) * np.where(y < v.flange_t, v.flange_b, v.b) * np.diff(edges)
        top = v.n_top * math.pi * v.d_top**2 / 4 * np.clip(v.Es * curvature * (x - v.c_top), -v.fy, v.fy)
        layers = [(model.segment.steel, 0), *zip(response.case.layers, response.case.slack, strict=True)]
        pulls = [(layer.force(curvature * L_def * (layer.depth - x) - slack), layer.depth) for layer, slack in layers]
        assert pushes.sum() + top == approx(sum(pull for pull, _ in pulls), rel=1e-3)
        assert sum(pull * depth for pull, depth in pulls) - pushes @ y - top * v.c_top == approx(moment, rel=1e-3)


def steel_stress(strain):
    return float(np.interp(strain, [-1, -0.0025, 0.0025, 0.2025], [-500, -500, 500, 550]))


def fibres(fields):
    return SimpleNamespace(**fields, Ec=4700 * 30**0.5)


@pytest.mark.parametrize("fields", [building(), T_BEAM], ids=["rectangle", "T with top steel"])
@pytest.mark.parametrize("earlier", [0, 0.001], ids=["new", "strained before bonding"])
def test_bars_that_strain_with_the_section_give_ordinary_section_analysis(fields, earlier):
    """With a segment of 100 mm the concrete keeps its own curve, and a slip of ε L_def is what perfect bond means."""
    steel_area, frp = 300 * math.pi, 165000 * 32 * math.pi
    strains = np.concatenate((np.linspace(0, 0.0025, 20), np.linspace(0.003, 0.2025, 200)))
    forces = np.array([steel_stress(strain) for strain in strains]) * steel_area
    steel = SlippingLayer("steel", 450, 1, LoadSlip(100 * strains, forces, 20.25, 0.25), 0)
    nsm = SlippingLayer("NSM", 492, 1, LoadSlip(np.array([0, 100.0]), np.array([0, frp])), 0)
    (curve,) = Segment(beam(fields), 100, steel).curves([Case((nsm,), (100 * earlier,))])
    layers = [(450, lambda e: steel_area * steel_stress(e)), (492, lambda e: frp * max(e - earlier, 0))]
    if "n_top" in fields:
        layers.append((50, lambda e: 72 * math.pi * np.clip(2e5 * e, -500, 500)))
    expected = [hand.fibre_moment(curvature, fibres(fields), layers) for curvature in curve.curvature[1::6]]
    assert curve.moment[1::6] == approx(expected, rel=2e-3)
    assert curve.curvature[-1] * curve.neutral_axis[-1] == approx(0.0035)


def test_a_very_stiff_bond_with_close_cracks_meets_ordinary_section_analysis():
    """Bond a hundred times the real one, through the real prisms, with cracks too close to stiffen the concrete."""
    L_def, A_r, A_f = 0.01, 100 * math.pi, 16 * math.pi
    bar = steel_curve(Prism(2e5, A_r, 20 * math.pi, 2.3e8, L_def), SteelBond(1400), 500, 550)
    rod = elastic_curve(Prism(165000, A_f, 8 * math.pi, 4e7, L_def), BarBond.in_groove(931, 8, 16), 2800)
    segment = Segment(beam(building()), L_def, SlippingLayer("steel", 450, 3, bar, 0))
    segment.concrete = Segment(beam(building()), 100, segment.steel).concrete
    (curve,) = segment.curves([Case((SlippingLayer("NSM", 492, 2, rod, 0),), (0,))])
    layers = [(450, lambda e: 3 * A_r * steel_stress(e)), (492, lambda e: 2 * A_f * 165000 * e)]
    working = curve.moment > 0.3 * curve.events[YIELD]
    expected = [hand.fibre_moment(curvature, fibres(building()), layers) for curvature in curve.curvature[working]]
    assert curve.moment[working] == approx(expected, rel=0.01)
