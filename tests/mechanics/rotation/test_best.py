"""The best estimate: the concrete tooth, and a sheet among many cracks."""

import math
import random
from types import SimpleNamespace

import hand
import numpy as np
import pytest
from cases import SHEET, beam, building, form, lab, random_beam, simulated
from pytest import approx
from scipy.optimize import brentq

import nsm_xl as nsm
from nsm_xl import data
from nsm_xl.mechanics.rotation.plane import Tooth, tooth_moment
from nsm_xl.mechanics.rotation.simulation import simulate
from nsm_xl.mechanics.rotation.stages import load_in_stages
from nsm_xl.mechanics.rotation.strengthening import Strengthening

BEST = {"debonding_model": "best"}
PEAKS = {"A1": 89.1, "F2C1": 96.3, "S-C-210": 111.8, "B1800": 94.0, "B1200": 67.9, "NSM-S2": 94.8}
PEAKS |= {"A2": 128.4, "A10": 30.9}


@pytest.mark.parametrize("name", PEAKS)
def test_peak_loads_of_an_independent_program(name):
    assert nsm.simulation(*form(lab(name, **BEST))) == approx(PEAKS[name], rel=0.002)


def test_mean_error_against_all_the_tests():
    errors = [abs(nsm.simulation(*form(row | BEST)) / float(row["test_load"]) - 1) for row in data.rows("beams")]
    assert len(errors) == 23 and np.mean(errors) < 0.09


def test_the_curve_runs_on_from_the_thesiss_onset():
    thesis, best = simulated(lab("F2C1")), simulated(lab("F2C1", **BEST))
    assert (best.onset_load, best.separation_load) == approx((77.2e3, 96.3e3), rel=0.002)
    assert best.deflection_at(best.onset_load) == approx(thesis.peak_deflection)
    assert best.peak_deflection > 1.2 * thesis.peak_deflection
    assert thesis.notes[0].endswith("the best estimate (debonding_model best) is 96.3 kN")
    assert "onset at 77.2 kN" in best.notes[0] and "not checked against the published text" in best.notes[0]
    assert "the thesis's load stands" in simulated(lab("A10", **BEST)).notes[0]


@pytest.mark.parametrize("fields", [lab("SNC12"), lab("CBC10P2"), lab("CBC8P1", nsm_end=400, eb_end=400), lab("CB-S")])
def test_side_nsm_hybrid_and_bare_beams_are_the_same_in_both(fields):
    thesis, best = simulated(fields), simulated(fields | BEST)
    assert (list(best.load), list(best.deflection)) == (list(thesis.load), list(thesis.deflection))
    assert best.notes == thesis.notes


def ordinary(depth, strain, layers):
    """The moment of the design beam's ordinary cracked section when the strain at a depth is as given."""
    v = SimpleNamespace(b=300, h=500, fc=30, Ec=4700 * 30**0.5)
    layers = [(450, lambda e: 300 * math.pi * np.clip(2e5 * e, -500, 500)), *layers]
    seen = []

    def miss(curvature):
        hand.fibre_moment(curvature, v, [*layers, (depth, lambda e: seen.append(e) or 0.0)])
        return seen[-1] - strain

    return hand.fibre_moment(brentq(miss, strain / depth, 1.7 * strain / depth, rtol=1e-6), v, layers)


@pytest.mark.parametrize("strain, earlier", [(0.001, 0), (0.004, 0), (0.002, 0.0012)])
def test_the_tooths_moment_is_that_of_an_ordinary_section(strain, earlier):
    frp = (492, lambda e: 165000 * 32 * math.pi * max(e - earlier, 0))
    M_p = ordinary(492, earlier, []) if earlier else 0.0
    expected = ordinary(492, strain + earlier, [frp])
    assert tooth_moment(Strengthening(beam(building())).segment, Tooth(150, strain), M_p) == approx(expected, rel=1e-3)


def test_a_section_that_crushes_first_never_breaks_its_tooth():
    assert tooth_moment(Strengthening(beam(building())).segment, Tooth(150, 0.03), 0.0) == math.inf


def test_a_sheet_alone_is_lost_at_the_guides_strain():
    fields = lab("CB-H", **SHEET | {"eb_plies": 2}, **BEST)
    result, strain = simulated(fields), 0.41 * math.sqrt(50.1 / (2 * 230000 * 0.17))
    curve = result.strengthened.cracked
    assert curve.curvature[-1] * (250.17 - curve.neutral_axis[-1]) == approx(strain)
    assert (result.failure_mode, result.debonding_load) == ("sheet debonding", approx(result.peak_load))
    slip, force = nsm.prism_curve(*form(fields), "sheet")[-1]
    assert (slip, force) == approx((strain * result.crack_spacing / 2, strain * 230 * 0.34 * 125))
    # The steel has yielded, and the lever arms are 0.85 to 0.95 of the depths.
    moment = 72 * math.pi * 529 * 211 + 1e3 * force * 250
    assert 0.85 * moment < result.peak_moment < 0.97 * moment
    thesis = simulated(fields | {"debonding_model": "thesis"})
    assert thesis.peak_load < result.peak_load and thesis.notes[0].endswith(f"{result.peak_load / 1e3:.1f} kN")


def test_a_weak_sheet_breaks_first():
    result = simulated(lab("CB-H", **SHEET | {"eb_fu": 1500}, **BEST))
    curve = result.strengthened.cracked
    assert curve.curvature[-1] * (250.085 - curve.neutral_axis[-1]) == approx(1500 / 230000)
    assert (result.failure_mode, result.debonding_load) == ("sheet rupture", None)


def test_nsm_that_breaks_after_the_onset_leaves_the_bare_beam():
    fields = lab("B1800", ffu=400)
    thesis, best = simulated(fields), simulated(fields | BEST)
    assert best.strengthened.cracked.ending == "NSM rupture" and best.strengthened.capacity < best.bare.capacity
    assert best.peak_load == thesis.peak_load == approx(54.0e3, rel=0.002)


@pytest.mark.parametrize("seed", range(2))
def test_the_peak_lies_between_the_thesiss_and_that_with_no_separation(seed, monkeypatch):
    draw, higher, lower = random.Random(seed), 0, 0
    for _ in range(50):
        fields = random_beam(draw, kinds=("bar", "strip", "steel"), sheets=False)
        # Lightly reinforced, with NSM that stops short: such beams separate.
        fields |= {"nsm_end": fields["span"] * draw.uniform(0.03, 0.3), "n_steel": math.ceil(fields["n_steel"] / 5)}
        fields["permanent_load"] /= 5
        try:
            thesis, best = simulated(fields), simulated(fields | BEST)
        except nsm.InputError:
            continue
        with monkeypatch.context() as patch:
            patch.setattr("nsm_xl.mechanics.rotation.strengthening.onset_moment", lambda *_: math.inf)
            whole = simulate(beam(fields), None)
        # NSM that breaks early can leave a beam weaker than a bare one, which a separated beam is.
        bare = load_in_stages(*[Strengthening(beam(fields), 1, "precracked" in fields)] * 2, frozenset())[0].load
        ceiling = max(whole.peak_load, bare if whole.failure_mode == "NSM rupture" else 0)
        assert thesis.peak_load * (1 - 1e-9) <= best.peak_load <= ceiling * (1 + 1e-9), fields
        higher += best.peak_load > 1.01 * thesis.peak_load
        lower += best.peak_load < 0.99 * ceiling
    assert higher >= 5 and lower >= 2


def test_halving_every_step_changes_little():
    draw = random.Random(7)
    beams = [*map(lab, PEAKS), lab("CB-H", **SHEET), building(nsm_end=900)]
    beams += [random_beam(draw, kinds=("bar", "strip", "none")) for _ in range(40)]
    ran = 0
    for fields in beams:
        try:
            coarse, fine = simulated(fields | BEST), simulated(fields | BEST, refine=2)
        except nsm.InputError:
            continue
        ran += 1
        assert fine.peak_load == approx(coarse.peak_load, rel=0.002), fields
        assert fine.peak_deflection == approx(coarse.peak_deflection, rel=0.02), fields
    assert ran > 40


def test_the_tooths_worksheet_functions():
    # At s_c = 200 in place of 179.0, only the factor (4.5/s^0.3 − 33/s)(s/100 − 0.1) changes.
    factor = (4.5 / 200**0.3 - 33 / 200) * 1.9 / ((4.5 / 179**0.3 - 33 / 179) * 1.69)
    assert nsm.tooth_strain(*form(lab("B1800")), 200) == approx(0.003753 * factor, rel=1e-3)
    assert nsm.explain("tooth_strain", *form(lab("B1800"))) == "OK"
    assert "fitted to strips" in nsm.explain("tooth_spacing", *form(lab("A1")))
    for fields, field in ((lab("SNC8"), "nsm_position"), (lab("CB-S"), "nsm_type")):
        with pytest.raises(nsm.InputError, match=f"^{field}"):
            nsm.tooth_spacing(*form(fields))
    with pytest.raises(nsm.InputError, match="s_c: is beyond the tooth's equation"):
        nsm.tooth_strain(*form(lab("B1800", c_steel=90)), 20)
