import math
from types import SimpleNamespace

import pytest
from cases import beam, building, form
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import nsm_xl as nsm
from nsm_xl.design.calculation import Calculation
from nsm_xl.design.codes.aci.flexure import bare_strength
from nsm_xl.design.sections import section_of
from nsm_xl.design.single.guide import GuideSection
from nsm_xl.functions.examples import ACI_BEAM
from nsm_xl.model.section import Layer

KIP_FT, KSI = 1.355818e6, 6.894757


def installed(fields, eps_fd, M_i, A_f=None):
    """With a given debonding strain; and, given its area in in², with a sheet at the soffit in place of the NSM."""
    read = beam(fields | {"span": 9000, "loading": "uniform", "nsm_end": 0})
    section, _ = section_of(read)
    section = section.but(frp=(Layer(A_f * 25.4**2, read.h, read.Ef),)) if A_f else section
    return GuideSection(section, read.Ec, SimpleNamespace(eps_fd=eps_fd), M_i * KIP_FT, Calculation())


def test_the_guides_example_with_a_bonded_sheet():
    section = installed(ACI_BEAM | {"Ef": "5360 ksi"}, 0.009, 72, 0.96)
    assert [*section.eps_bi, section.strength.strains.x / 25.4] == approx([0.00061, 5.17], rel=0.01)
    assert [section.strength.M_ns / KIP_FT, section.strength.M_nf / KIP_FT] == approx([292, 85], abs=0.7)
    assert section.stresses(202 * KIP_FT).steel / KSI == approx(40.4, abs=0.1)


def test_the_example_of_simpson_strong_tie_2020():
    fields = ACI_BEAM | {"b": "14 in", "h": "27 in", "c_steel": "3 in", "fc": "4 ksi", "n_steel": 4, "Ef": "14200 ksi"}
    section = installed(fields, 0.005, 0, 0.96)
    section.eps_bi = [0.0013]
    assert bare_strength(section.section).capacity / KIP_FT == approx(387, abs=1.5)
    stress = section.stresses(340 * KIP_FT)
    assert [stress.steel / KSI, stress.frp[0] / KSI] == approx([46.1, 8.6], abs=0.15)


def test_the_concretes_stress_the_substrate_and_the_cover_come_after_the_other_rows():
    fields = building(fc=25, d_nsm=10, permanent_load=None)
    rows = nsm.aci_table(*form(fields), 70, 95)
    assert [row[0] for row in rows[-3:]] == [
        "ACI concrete stress in service",
        "ACI strength of the substrate",
        "Groove within the cover",
    ]
    assert rows[-3][1] == approx(0.83 * 25, abs=0.15) and [row[5] for row in rows[1:]].count("FAIL") == 1
    assert nsm.aci_check(*form(fields), 70, 95) == "FAIL"
    for changes, verdict in (({}, "OK"), ({"fc": 16}, "FAIL"), ({"clear_cover": 15}, "FAIL")):
        assert nsm.aci_check(*form(building(**changes)), 45, 20) == verdict


def test_the_guides_example():
    section = installed(ACI_BEAM, 0.7 * 0.95 * 0.013, 72)
    assert section.eps_bi[0] == approx(0.00060, abs=1e-5)
    assert section.strength.strains.x / 25.4 == approx(5.26, abs=0.01)
    assert [section.strength.M_ns / KIP_FT, section.strength.M_nf / KIP_FT] == approx([291.5, 89.9], abs=0.06)
    assert nsm.aci_capacity(*form(ACI_BEAM), "72 kip-ft") * 1e6 / KIP_FT == approx(331.2, abs=0.06)
    loads = ("72 kip-ft", "130 kip-ft")
    assert nsm.aci_steel_stress(*form(ACI_BEAM), *loads) / KSI == approx(40.3, abs=0.05)
    assert nsm.aci_frp_stress(*form(ACI_BEAM), *loads) / KSI == approx(19.4, abs=0.05)
    assert list(nsm.aci_check(*form(ACI_BEAM), "72 kip-ft", ["130 kip-ft", "160 kip-ft"])) == ["OK", "FAIL"]


@pytest.mark.parametrize("n_steel, d_steel, phi", [(2, 16, 0.9), (5, 25, None), (8, 32, 0.65)])
def test_capacity_against_an_integrated_parabola(n_steel, d_steel, phi):
    A_s, A_f, peak = n_steel * math.pi * d_steel**2 / 4, 32 * math.pi, 1.7 * 30 / (4700 * 30**0.5)

    def state(c):
        curvature = min(0.003 / c, 0.7 * 0.95 * 2800 / 165000 / (492 - c))
        stress = lambda y: 300 * 30 * (2 - curvature * y / peak) * curvature * y / peak  # noqa: E731
        force, arm = quad(stress, 0, c)[0], quad(lambda y: stress(y) * y, 0, c)[0]
        strain = curvature * (450 - c)
        return force, c - arm / force, A_s * min(2e5 * strain, 500), A_f * 165000 * curvature * (492 - c), strain

    _, y, steel, frp, strain = state(brentq(lambda c: state(c)[0] - sum(state(c)[2:4]), 10, 440))
    assert phi or 0.0025 < strain < 0.005
    phi = phi or 0.65 + 0.25 * (strain - 0.0025) / 0.0025
    expected = phi * (steel * (450 - y) + 0.85 * frp * (492 - y)) / 1e6
    assert nsm.aci_capacity(*form(building(n_steel=n_steel, d_steel=d_steel)), 0) == approx(expected)


@pytest.mark.parametrize(
    "fibre, creep, factors",
    [("carbon", 0.55, (0.95, 0.85, 0.85)), ("glass", 0.2, (0.75, 0.65, 0.5)), ("aramid", 0.3, (0.85, 0.75, 0.7))],
)
def test_environment_and_detailing(fibre, creep, factors):
    for exposure, C_E in zip(("interior", "exterior", "aggressive"), factors, strict=True):
        table = nsm.aci_table(*form(building(fibre=fibre, exposure=exposure)), 50, 80)
        rows = {row[0]: row[1:3] for row in table[1:]}
        assert rows["ACI FRP stress in service"][1] == approx(creep * C_E * 2800)
        assert rows["ACI development length"] == approx([2 * 0.7 * C_E * 2800 / 6.9, 2925])
    bare = 300 * math.pi * 500
    assert rows["ACI strengthening limit"] == approx([115, 0.9 * bare * (450 - bare / 25.5 / 600) / 1e6])
    assert rows["ACI flexure"][0] == approx(188)
    assert rows["Groove spacing and edges"] == approx([2 * 64 + 2 * 16 + 32, 300])


def test_the_moment_at_installation_is_the_permanent_loads_where_there_is_one():
    stresses = [nsm.aci_frp_stress(*form(building()), 90, 30, M_i) for M_i in (None, 45, 90)]
    assert (
        stresses[0]
        == stresses[1]
        > 2 * stresses[2]
        == 2 * nsm.aci_frp_stress(*form(building(permanent_load=None)), 90, 30)
    )


def test_states_that_cannot_be():
    fields = form(building())
    assert nsm.explain("aci_capacity", *fields, 1000).startswith("M_D: yields the steel of the bare beam")
    assert "less than the moment at installation" in nsm.explain("aci_frp_stress", *fields, 40, 10, 150)
    assert "would yield in service" in nsm.explain("aci_steel_stress", *fields, 150, 150)
