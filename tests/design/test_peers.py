"""Seeded random members against fib's structuralcodes and the frame program PyNite."""

import math
import random

import numpy as np
import pytest
from members import checked, random_member
from peer_sections import bending_strength, cracked, steel_of
from Pynite import FEModel3D
from pytest import approx
from structuralcodes.codes import ec2_2004 as ec2

FACTORS = {"EC2": {"u": (1.35, 1.35, 1.5)}, "ACI": {"u": (1.2, 1.2, 1.6), "d": (1.4, 1.4, 0)}}


def plain_member(draw, code, kind=None):
    """With the codes' own moduli, and with no given moment or shear where loads give them."""
    fields = random_member(draw, code, kind)
    dropped = {"Ec", "fct", "Es", "efu", "fibre", "M_Ed", "exposure", *["V_Ed"] * ("span" in fields)}
    return {name: value for name, value in fields.items() if name not in dropped}


def own_weight(f):
    area = f["b"] * f["h"] + (f.get("flange_b", f["b"]) - f["b"]) * f.get("flange_t", 0)
    return 25e-6 * area * (f["add_self_weight"] == "yes")


def frame(f, combinations, EI=1e14):
    """Forces in N, and lengths in mm. P is the load there before, D that added, and L the live load."""
    model, L = FEModel3D(), f["span"]
    model.add_node("a", 0, 0, 0)
    model.add_node("b", L, 0, 0)
    model.add_material("m", 1e4, 4e3, 0.2, 0)
    model.add_section("s", 1e5, EI / 1e4, EI / 1e4, 1e9)
    model.add_member("beam", "a", "b", "m", "s")
    fixed = f["member_type"] == "cantilever"
    model.def_support("a", True, True, True, True, fixed, fixed)
    model.def_support("b", False, not fixed, not fixed)
    for case, w in (("P", f["w_permanent"] + own_weight(f)), ("D", f["w_dead"]), ("L", f["w_live"])):
        model.add_member_dist_load("beam", "Fy", -w, -w, case=case)
    for point in ("P1", "P2"):
        for case, name in (("P", f"{point}_permanent"), ("D", f"{point}_dead"), ("L", f"{point}_live")):
            if name in f:
                model.add_member_pt_load("beam", "Fy", -1e3 * f[name], f[f"{point}_at"], case)
    for name, factors in combinations.items():
        model.add_load_combo(name, dict(zip("PDL", factors, strict=True)))
    model.analyze_linear(sparse=False, check_stability=False)
    return model.members["beam"]


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_moments_shears_and_the_ends_against_a_frame_program(code):
    draw = random.Random(code)
    factors = FACTORS[code]
    for _ in range(18):
        f = plain_member(draw, code, draw.choice(["simple", "simple", "cantilever"]))
        beam, ours, L = frame(f, factors), checked(f).by_name, f["span"]
        _, c, size = steel_of(f)

        def moment(z, beam=beam):
            return max(abs(beam.moment("Mz", z, name)) for name in factors)

        assert ours["flexure"].demand == approx(
            max(abs(M("Mz", name)) for M in (beam.max_moment, beam.min_moment) for name in factors)
        )
        ends = (0, L) if f["member_type"] == "simple" else (0,)
        w = {
            name: np.dot(each, [f["w_permanent"] + own_weight(f), f["w_dead"], f["w_live"]])
            for name, each in factors.items()
        }
        assert ours["shear"].demand == approx(
            max(abs(beam.shear("Fy", z, n)) - w[n] * (f["h"] - c) for z in ends for n in factors)
        )
        tip = max(f["nsm_end"] + (c - size / 2) * (f["nsm_position"] != "side"), 50)
        if f["member_type"] == "simple":
            assert ours["separation"].demand == approx(max(moment(tip), moment(L - tip)))
            stations = np.linspace(0, L, 401)
            peak = stations[np.max([abs(beam.moment_array("Mz", 401, name)[1]) for name in factors], 0).argmax()]
            assert ours["development"].limit == approx(min(peak, L - peak) - f["nsm_end"], abs=L / 390)
        else:
            assert ours["separation"].demand >= moment(L - tip) * (1 - 1e-9)


def service_moments(f, code):
    """At installation, of all the permanent load and of the live load, where the design moment is greatest."""
    if f["member_type"] == "section":
        return 1e6 * f["M_permanent"], 1e6 * (f["M_permanent"] + f["M_dead"]), 1e6 * f["M_live"]
    beam = frame(f, FACTORS[code] | {"i": (1, 0, 0), "G": (1, 1, 0), "Q": (0, 0, 1)})
    places = np.union1d(np.linspace(0, f["span"], 4001), [f[at] for at in ("P1_at", "P2_at") if at in f])
    design = np.max([abs(beam.moment_array("Mz", 0, name, places)[1]) for name in FACTORS[code]], 0)
    return tuple(abs(beam.moment("Mz", places[design.argmax()], name)) for name in "iGQ")


def test_aci_deflections_against_a_frame_program():
    draw = random.Random(5)
    for _ in range(15):
        f = plain_member(draw, "ACI", draw.choice(["simple", "cantilever"]))
        run, E = checked(f), 4700 * math.sqrt(f["fc"])
        I_g, y_t = cracked(f, E, gross=True)
        M_cr, M_a, (I_cr, _) = (
            0.62 * math.sqrt(f["fc"]) * I_g / y_t,
            sum(service_moments(f, "ACI")[1:]),
            cracked(f, E),
        )
        I_e = I_cr / (1 - (2 / 3 * M_cr / M_a) ** 2 * (1 - I_cr / I_g)) if M_a > 2 / 3 * M_cr else I_g
        beam = frame(f, {"live": (0, 0, 1), "long": (0, 3, 3 if "sustained_live" in f else 1)}, E * I_e)
        at = f["span"] / (2 if f["member_type"] == "simple" else 1)
        ours = [run.by_name[name].demand for name in ("deflection", "deflection_long")]
        assert ours == approx([-beam.deflection("dy", at, name) for name in ("live", "long")], rel=1e-3)


def test_eurocode_sections_against_structuralcodes():
    draw, crushing = random.Random(6), set()
    for _ in range(24):
        f = plain_member(draw, "EC2")
        run, f_ck, (A_s, c, size) = checked(f), min(f["fc"], 50), steel_of(f)
        ours, (M_i, M_G, M_Q), d, E_cm = run.by_name, service_moments(f, "EC2"), f["h"] - c, ec2.Ecm(f["fc"] + 8)
        (I_0, x_0), (I_1, x_1) = cracked(f, E_cm / 3, frp=False), cracked(f, E_cm / 3)
        eps_bi = M_i * (f["h"] - f["c_nsm"] - x_0) / (E_cm / 3 * I_0)
        eps_fd = 0.7 * 0.95 * f["ffu"] / f["Ef"] / 1.3
        assert ours["flexure"].limit == approx(bending_strength(f, 1.5, 1.15, (eps_bi, eps_fd)), rel=2e-3), f
        assert ours["without_frp"].limit == approx(bending_strength(f, 1.2, 1.0), rel=2e-3), f
        crushing.add(run.found.strains.concrete == 0.0035)

        area, f_cd = f["b"] * f["h"], f_ck / 1.5
        V_Rd = ec2.VRdc(f_ck, d, A_s, f["b"], 0, area, f_cd)
        if f.get("s_link", math.inf) <= 0.75 * d:
            A_sw = f["n_legs"] * math.pi * f["d_link"] ** 2 / 4
            for theta in np.linspace(21.802, 45, 300):
                struts = ec2.VRdmax(f["b"], 0.9 * d, f_ck, theta, 0, area, f_cd)
                V_Rd = max(V_Rd, min(ec2.VRds(A_sw, f["s_link"], 0.9 * d, theta, f["fyw"]), struts))
        assert ours["shear"].limit == approx(V_Rd, rel=2e-3)
        assert ours["shear_crushing"].limit == approx(ec2.VRdmax(f["b"], 0.9 * d, f_ck, 45, 0, area, f_cd))

        M_qp = M_G + (0.8 if "sustained_live" in f else 0.3) * M_Q
        stress = 6e5 / E_cm * (M_i * (d - x_0) / I_0 + (M_qp - M_i) * (d - x_1) / I_1)
        b_t = f.get("flange_b", f["b"]) if f["nsm_position"] == "top" and "n_steel" not in f else f["b"]
        rho = A_s / (b_t * ec2.hc_eff(f["h"], d, x_1))
        c_1 = f.get("c_steel", f["clear_cover"] + f.get("d_link", 0) + f["d_steel"] / 2)
        spacing = ec2.sr_max_close(
            c_1 - f["d_steel"] / 2, size, rho, ec2.k1("plain" if "bar_surface" in f else "bond"), 0.5
        )
        if f.get("s_steel", b_t / f.get("n_steel", 1)) > 5 * c_1:
            spacing = ec2.sr_max_far(f["h"], x_1)
        strain = ec2.eps_sm_eps_cm(stress, 2e5 / E_cm, rho, 0.4, ec2.fctm(f_ck), 2e5)
        assert ours["crack_width"].demand == approx(ec2.wk(spacing, strain), rel=2e-3)
    assert crushing == {True, False}
