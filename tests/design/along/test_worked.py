"""Worked members from a separate program, with stations 10 mm apart, through each way in."""

import pytest
from cases import table
from continuous import EXPECTED, FOLDER, grid, worked
from pytest import approx

import nsm_xl as nsm
from nsm_xl.design.declared import CHECKS
from nsm_xl.functions.examples import RANGES
from nsm_xl.jobs.along import judge

SLAB = RANGES["spans_labels"], RANGES["spans_values"], None, RANGES["span_bars"], None, RANGES["span_runs"]


@pytest.mark.parametrize("name", EXPECTED)
def test_check_meets_the_separate_program(cli, tmp_path, name):
    cli("check", FOLDER / name, "--out", "r.csv")
    (row,), expected = table((tmp_path / "r.csv").read_text(encoding="utf-8-sig")), EXPECTED[name]
    assert row["verdict"] == expected["verdict"]
    for moment in ("M_sagging", "M_hogging"):
        assert float(row[moment]) == approx(float(expected[moment]), rel=0.005)
    flanged = "flange_b" in (FOLDER / name).read_text()
    for check in expected.keys() & CHECKS:
        if expected[check]:
            assert abs(float(row[check]) - float(expected[check])) <= 0.02 * float(expected[check]) + 0.01, check
        else:
            assert bool(row[check]) == (check == "separation" and flanged and bool(expected["without_frp"])), check


def test_a_failure_has_its_place_its_case_and_the_row_that_stops_too_soon():
    """The top bars stop at 3300 mm, where the pattern with live load on span 2 alone still hogs."""
    results = judge(worked(9)).results()
    assert (results["governing"], results["governing_case"]) == ("flexure", "G + 1.5 Q on span 2")
    assert results["governing_at"] == approx(3300, abs=40)
    assert (
        "the top bars (Bars table, row 8) stop " in results["notes"] and "add NSM in the top face" in results["notes"]
    )


def test_the_table_of_checks_and_the_envelope_show_the_same_numbers():
    header, *rows = nsm.member_checks(*SLAB)
    checks = {row[0]: dict(zip(header, row, strict=True)) for row in rows}
    names, *stations = nsm.envelope(*SLAB)
    columns = dict(zip(names, zip(*stations, strict=True), strict=True))

    def greatest(demand, limit):
        return max(d / r for d, r in zip(columns[demand], columns[limit], strict=True) if d)

    bending = max(greatest(f"M checked {sign} [kN·m]", f"M_Rd {sign} [kN·m]") for sign in ("sagging", "hogging"))
    assert bending == approx(checks["flexure"]["utilisation"]) == approx(0.934, abs=0.003)
    assert greatest("V checked [kN]", "V_Rd [kN]") == approx(checks["shear"]["utilisation"]) == approx(0.622, abs=0.003)
    assert min(columns["M hogging [kN·m]"]) == approx(-57.672, rel=1e-4)
    assert (checks["steel_stress"]["at [mm]"], checks["steel_stress"]["in"]) == (4800, "hogging")


def test_a_bad_row_of_a_functions_table_is_named():
    bars = grid([{"face": "bottom", "spacing": 250, "diameter": 12, "to": 20000}])
    with pytest.raises(nsm.InputError, match=r"to \(.*Bars"):
        nsm.member_checks(*SLAB[:3], bars)


def test_a_study_follows_a_members_utilisation(cli, tmp_path):
    cli("study", FOLDER / "02-two-span-slab.csv", "--vary", "w_live=7.5,15", "--result", "flexure", "--out", "s.csv")
    light, heavy = table((tmp_path / "s.csv").read_text(encoding="utf-8-sig"))
    assert (float(light["flexure"]), heavy["verdict"]) == (approx(0.934, abs=0.003), "FAIL")
