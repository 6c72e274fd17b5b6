"""Runs the public functions on the papers' cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import nsm_xl

from .. import data
from ..functions.examples import tested_inputs
from ..inputs.record import record_of
from ..mechanics.sources import RAC, S19, ZTY14, ZY17
from . import thesis_tables
from .measurements import TestedBeam
from .ratios import Comparison, Prediction
from .trial import Trial, run_trial

Row = Mapping[str, str]


def _numbers(row: Row, *names: str) -> list[float]:
    return [float(row[name]) for name in names]


def _strip(row: Row) -> list[float]:
    return _numbers(row, "fc", "t_f", "h_f", "E_f", "w_g", "h_g")


def _cases(rows: Iterable[Row], column: str, predict: Callable[[Row], Any]) -> list[Prediction]:
    """A case for each row that has a figure in the column. Beams carry their assumed inputs."""
    assumed = {row["name"]: row["assumed"] for row in data.rows("beams")}
    cases = []
    for row in rows:
        if row[column]:
            name = row.get("name") or " ".join(f"{key} {row[key]}" for key in ("fc", "h_g", "L_b") if key in row)
            predicted, *remark = result if isinstance(result := predict(row), tuple) else (result,)
            cases.append(Prediction(name, float(predicted), float(row[column]), "".join(remark), assumed.get(name, "")))
    return cases


def _bond() -> list[Comparison]:
    def pair(method: str) -> Callable[[Row], float]:
        return lambda row: nsm_xl.bond_strength(*_strip(row), n=2, a_g=row["a_g"], method=method)

    lengths, models, tests = data.rows("bond_length_fe"), data.rows("bond_groups_fe"), data.rows("bond_groups_tests")
    formula = _cases(lengths, "fe_kN", lambda row: nsm_xl.bond_strength(*_strip(row), row["L_b"]))
    curve = _cases(lengths, "fe_kN", lambda row: nsm_xl.pullout_curve(*_strip(row), row["L_b"])[:, 1].max())
    spacing = _cases(data.rows("threshold_spacing"), "fe_mm", lambda r: nsm_xl.threshold_spacing(r["fc"], r["h_g"]))
    printed = _cases([*models, *tests], "printed_quadratic_kN", pair("quadratic"))
    short = "It reads high for short joints, which are flagged."
    misprint = "The worst is a misprint: the table repeats its linear value."
    return [
        Comparison("Bond strength of one strip", f"finite elements, {ZTY14}", "kN", formula, short),
        Comparison("Peak of the pull-out curve", f"finite elements, {ZTY14}", "kN", curve),
        Comparison("Threshold spacing", f"finite elements, {ZY17}", "mm", spacing),
        Comparison("Two strips, quadratic", f"printed values, {ZY17}", "kN", printed, misprint),
        *(
            Comparison(f"Two strips, {method}", f"{what}, {ZY17}", "kN", _cases(rows, column, pair(method)))
            for what, rows, column in (("finite elements", models, "fe_kN"), ("tests", tests, "test_kN"))
            for method in ("quadratic", "linear")
        ),
    ]


def _recycled() -> Comparison:
    groups = (("recycled, monotonic", 22.4, 17.56), ("recycled, cyclic", 22.4, 17.33))
    groups += (("normal, monotonic", 26.3, 20.52), ("normal, cyclic", 26.3, 19.43))  # type: ignore[assignment]
    cases = [Prediction(name, nsm_xl.rac_pullout(fc, 15, 120), mean) for name, fc, mean in groups]
    return Comparison("Pull-out of a GFRP bar", f"means of tests, {RAC}", "kN", cases)


def _closed_form() -> list[Comparison]:
    rows = data.rows("ccs_design")

    def separation(row: Row) -> tuple[float, str]:
        beam = (row.keys(), row.values(), row["test_end_moment"])
        flagged, separated = nsm_xl.ccs_check(*beam) == "FAIL", row["test_separated"] == "yes"
        outcome = ("flagged" if flagged else "passed") + (", separated" if separated else ", held")
        return nsm_xl.ccs_ratio(*beam, "published"), outcome + (" (miss)" if flagged != separated else "")

    ratios = _cases(rows, "published_ratio", separation)
    counts = {
        word: [c.remark.startswith("flagged") for c in ratios if word in c.remark] for word in ("separated", "held")
    }
    note = (
        f"The check flags {sum(counts['separated'])} of the {len(counts['separated'])} beams that separated, and "
        f"{sum(counts['held'])} of the {len(counts['held'])} that did not. Where the ratio is high, the paper leaves "
        "out an input."
    )
    moments = _cases(rows, "published_moment", lambda row: nsm_xl.moment_capacity(row.keys(), row.values()))
    return [
        Comparison("Moment capacity", f"printed values, {S19}", "kN·m", moments),
        Comparison("Separation ratio G_a/G_max", f"printed values, {S19}", "", ratios, note),
    ]


def _coefficients() -> Comparison:
    """The thesis's own study: f_c 35, E_f 165000, and a crack spacing near 143 mm."""
    base = tested_inputs("A2") | {"fc": 35, "Ec": 27800, "fct": 3.2, "nsm_bond": 9.31}
    strip = {"nsm_type": "strip", "t_nsm": 4, "h_nsm": 16, "groove_width": 8, "groove_depth": 22, "c_nsm": 11}
    narrow = {"groove_width": 18, "groove_depth": 18, "c_nsm": 9}
    cases = []
    for kind, changes, area in (("bar 2", {}, 113.1), ("bar 1.5", narrow, 113.1), ("strip", strip, 64)):
        beam: dict[str, Any] = {**base, **changes}
        fitted = nsm_xl.c2(kind, area, beam["c_nsm"] * beam["b"])
        cases.append(Prediction(kind, nsm_xl.prism_c2(beam.keys(), beam.values()), fitted))
    note = "The fitted line for strips is above 1, softer than no bond at all, and no prism can give it."
    return Comparison("c_2 from the prism", f"fitted lines, {S19}", "", cases, note)


def tested_beams() -> Trial:
    """Both models on the beams that the thesis gathers."""
    rows = data.rows("beams")
    beams = [
        TestedBeam(
            row["name"],
            record_of(row),
            float(row["test_load"]),
            float(row["test_deflection"]) if row["test_deflection"] else None,
            row["test_mode"],
            row["assumed"],
        )
        for row in rows
    ]
    return run_trial(beams)


def _simulation(trial: Trial) -> list[Comparison]:
    def result(name: str) -> Callable[[Row], Any]:
        return lambda row: nsm_xl.simulation(row.keys(), row.values(), name)

    beams, (thesis, best, *deflections) = data.rows("beams"), trial.comparisons()
    lower = "Where soffit NSM separates, it is a lower bound, unless the beam ends as a bare one."
    seen = (
        "The tooth's equations are not checked against the published text. No constant is fitted here, but the "
        "rule that joins the tooth to the energy was chosen with these beams in view, so they are no blind test."
    )
    modes = "The tests reported as ruptures end here by crushing, and the bare beams by the steel breaking."
    published = _cases(beams, "published_load", result("peak_load"))
    return [
        replace(thesis, note=lower),
        replace(best, note=seen),
        replace(thesis, title="Peak load, first 13 beams, either model", cases=thesis.cases[:13], note=modes),
        replace(thesis, title="Peak load, other 10 beams, thesis", cases=thesis.cases[13:]),
        replace(best, title="Peak load, other 10 beams, best", cases=best.cases[13:]),
        *deflections,
        Comparison("Yield load, either model", "tests", "kN", _cases(beams, "test_yield_load", result("yield_load"))),
        Comparison("Peak load, thesis", f"the simulation of {S19}", "kN", published),
    ]


def everything(trial: Trial) -> list[Comparison]:
    """`trial` is that of `tested_beams`."""
    return [
        *_simulation(trial),
        *_closed_form(),
        _coefficients(),
        *_bond(),
        _recycled(),
        *thesis_tables.cracks(),
        *thesis_tables.studies(),
        *thesis_tables.grooves(),
    ]
