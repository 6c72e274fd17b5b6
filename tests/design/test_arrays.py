"""Each clause gives the same figures on an array of sections as on each in turn."""

import numpy as np
import pytest
from pytest import approx

from nsm_xl.design.codes import elastic
from nsm_xl.design.codes.aci import flexure
from nsm_xl.design.codes.aci import service as aci_service
from nsm_xl.design.codes.aci.shear import Web
from nsm_xl.design.codes.eurocode import bending, materials, service, shear
from nsm_xl.design.codes.planes import Held
from nsm_xl.model.basis import Factors, Links
from nsm_xl.model.beam import Bars
from nsm_xl.model.section import SAGGING, Layer, Section

RANGES = {"A_s": (100, 6000), "A_top": (0, 900), "A_f": (0, 300), "b_c": (300, 1200), "h_c": (30, 150)}
RANGES |= {"eps_fd": (0.0005, 0.012), "M_i": (0, 2e7), "s": (80, 500), "fc": (20, 50)}


def section(v):
    layers = {"steel": Layer(v["A_s"], 550, 2e5), "opposite": Layer(v["A_top"], 50, 2e5)}
    frp = Layer(v["A_f"], 590, 165e3), Layer(v["A_f"] / 2, 480, 131e3)
    return Section(
        b=300, h=600, flange_b=v["b_c"], flange_t=v["h_c"], sign=SAGGING, fc=v["fc"], fy=500, frp=frp, **layers
    )


def eurocode(v):
    s, links = section(v), Links(d_link=8, s_link=v["s"], fyw=500)
    transformed = elastic.Transformed(s, 11000)
    stages = service.Stages(*transformed.both(), v["M_i"])
    held = [Held(stages.installed_strain(layer), v["eps_fd"]) for layer in s.frp]
    truss, stress = shear.Truss.of(s, links, s.fc, Factors()), stages.steel_stress(9e7, transformed.alpha_s, s.d)
    face = service.TensionFace(300, Bars(4, 20, 50), 20, False)
    return (
        bending.failure(s, materials.strengths(s.fc, 500, 1, 1.5, 1.15), "", held).moment,
        bending.accidental_resistance(s, s.fc, 1),
        shear.resistance(shear.Unlinked.of(s, s.fc, 1.5).resistance(s.A_s), truss.best(), truss.counted),
        service.concrete_stages(s, 11000, 33000, v["M_i"]).concrete_stress(9e7),
        stages.frp_stress(9e7, s.frp[0]),
        service.Cracks.of(s, face, stages.strengthened.x, 2.9, 33000).width(stress),
    )


def to_aci(v):
    s, E_c = section(v), 4700 * np.sqrt(v["fc"])
    bare, cracked = elastic.Transformed(s, E_c).both()
    eps_bi = [aci_service.installed_strain(bare, v["M_i"], layer) for layer in s.frp]
    stresses = aci_service.stresses(s, cracked, 9e7, eps_bi)
    return (
        flexure.strength(s, E_c, [Held(each, v["eps_fd"]) for each in eps_bi]).capacity,
        flexure.bare_to_318(s).capacity,
        Web.of(s, Links(d_link=8, s_link=v["s"], fyw=420), False).strength(s.A_s),
        *(stresses.steel, stresses.concrete, *stresses.frp),
    )


@pytest.mark.parametrize("clauses", [eurocode, to_aci])
def test_an_array_of_sections_is_each_of_them(clauses):
    draw = np.random.default_rng(1)
    values = {name: draw.uniform(*bounds, 60) for name, bounds in RANGES.items()}
    in_turn = [clauses({name: column[i] for name, column in values.items()}) for i in range(60)]
    assert approx(np.array(in_turn), rel=1e-9) == np.array(clauses(values)).T


def test_the_truss_at_a_given_angle_by_hand():
    """z = 495. Two legs of 8 at 200: 100.5/200 × 435 = 218.5 N/mm. The struts: 0.6 × 0.88 × 20 = 10.56 MPa."""
    s = section(dict.fromkeys(RANGES, 30))
    truss = shear.Truss.of(s, Links(d_link=8, s_link=200, fyw=500), 30, Factors())
    assert (truss.V_Rds(2), truss.V_Rdmax(2)) == approx((218.5 * 495 * 2, 300 * 495 * 10.56 / 2.5), rel=1e-3)
