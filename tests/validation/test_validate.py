import re
from pathlib import Path

import openpyxl
import pytest
from cases import lab, table, write_csv
from pytest import approx

from nsm_xl.validation.trial import agrees

# By an independent program, thesis and best give 77.2 and 96.3 kN for F2C1, and 54.0 and 94.0 for B1800.
TESTS = [
    lab("F2C1", test_load=100, test_deflection=10, test_mode="Concrete cover separation", debonding_model="thesis"),
    lab("B1800", test_load=90, test_mode="crushing"),
]


def summary(out, title):
    """Cases, mean, scatter, mean error, worst ratio and worst case."""
    line = next(line for line in out.partition("Summary")[2].splitlines() if line.startswith(title))
    count, mean, scatter, error, worst, name = re.split(r"\s{2,}", line)[2:]
    return int(count), float(mean), scatter, float(error.rstrip(" %")), float(worst), name


def test_the_published_beams_by_both_models(cli):
    status, out, _ = cli("validate")
    assert status == 0 and "no blind test" in out and "not checked against the published text" in out
    assert (summary(out, "Peak load, thesis")[3], summary(out, "Peak load, best")[3]) == approx((14.3, 8.7), abs=0.11)
    assert re.search(r"SNC8 +rupture +crushing +miss +crushing +miss", out)
    assert re.search(r"CB-H +0.19 +0.34", out) and summary(out, "Mean crack spacing")[0] == 5
    assert re.search(r"CB-H +156.\d+ +109", out) and re.search(r"nsm_bond 5 +69.4.*\n.*\n.*\nnsm_bond 20 +84.5", out)
    assert summary(out, "Hybrid, moduli: peak load")[::4] == (8, approx(1, abs=0.011))
    assert summary(out, "Side NSM: onset, new")[::4] == (7, approx(1, abs=0.041))
    assert "Missed, as the beam fails before it here: nsm_bond 9.4, precracked" in out


def test_a_users_own_tests(cli):
    status, out, _ = cli("validate", write_csv("mine.csv", TESTS), "--out", "v.xlsx")
    assert status == 0
    for model, (first, second), worst in (("thesis", (0.772, 0.6), "B1800"), ("best", (0.963, 94 / 90), "B1800")):
        count, mean, scatter, _, ratio, name = summary(out, f"Peak load, {model}")
        assert (count, name) == (2, worst)
        assert (mean, float(scatter)) == approx(((first + second) / 2, abs(first - second) / 2**0.5), abs=0.002)
        assert ratio == approx(second, abs=0.006)
    assert summary(out, "Deflection at the peak, best")[:3:2] == (1, "–")
    assert "Of 2 failure modes, the simulation's agrees with the test's: thesis in 1, best in 1" in out
    sheet = openpyxl.load_workbook("v.xlsx")["Peak load"]
    assert [cell.value for cell in sheet[3][2:7]] == approx([100, 77.2, 0.772, 96.3, 0.963], rel=0.002)
    drawn = [(series.xVal.numRef.f, series.yVal.numRef.f) for series in sheet._charts[0].series[:2]]
    assert drawn == [("'Peak load'!$C$3:$C$4", f"'Peak load'!${y}$3:${y}$4") for y in "DF"]
    assert cli("validate", "mine.csv", "--out", "v.png")[0] == 0 and Path("v.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "label, unit, cell",
    [
        ("Test load (kip)", "", "22.481"),
        ("test_load_N", "", "100000"),
        ("test_load", "N", "1e5"),
        ("test_load", "", "0.1 MN"),
    ],
)
def test_the_unit_of_the_measured_load(cli, label, unit, cell):
    units = [dict.fromkeys(("b", "h", "span"), "mm") | {label: unit}] if unit else []
    write_csv("mine.csv", [*units, lab("F2C1") | {label: cell}])
    assert cli("validate", "mine.csv", "--out", "v.csv")[0] == 0 and "not read" not in Path("v.csv").read_text()
    assert [float(row["load_ratio"]) for row in table(Path("v.csv").read_text())] == approx([0.772, 0.963], abs=0.002)


def test_rows_that_cannot_be_compared_are_named_and_not_counted(cli):
    bad = [
        lab("A1", test_load="high"),
        lab("A2", test_load=90, fc=None),
        lab("A10", test_load=9, member_type="section"),
    ]
    status, out, said = cli("validate", write_csv("mine.csv", [*bad, lab("CB-S"), *TESTS]))
    assert status == 1 and summary(out, "Peak load, best")[0] == 2
    for part in ("A1: test_load", "A2: fc", "A10: member_type: a section has no span", "no test_load: 1 of 6"):
        assert part in said


@pytest.mark.parametrize(
    "beam, message",
    [
        (lab("A1"), "has no column test_load"),
        (lab("A1", test_load=None), "has a test_load"),
        (lab("A1", test_load=0), "A1: test_load: must be more than zero"),
        (lab("A1", test_load=1) | {"Test load [kN]": 1}, "test_load: is given twice"),
    ],
)
def test_a_file_with_nothing_to_compare(cli, beam, message):
    status, _, said = cli("validate", write_csv("mine.csv", [beam]))
    assert status == 2 and message in said


def test_the_words_of_a_tests_report():
    assert agrees("FRP rupture", "NSM rupture") and agrees("flexure", "crushing")
    assert (agrees("rupture", "steel rupture"), agrees("shear", "crushing"), agrees("B+C", "crushing")) == (
        False,
        False,
        None,
    )
