"""The simulation beside the thesis's measured cracks and its parametric studies, and the groove beside its fits."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

import nsm_xl

from .. import data
from ..functions.examples import tested_inputs
from ..inputs.record import record_of
from ..jobs import simulate
from ..mechanics.sources import S19, ZY16
from .ratios import Comparison, Prediction

_Varied = Sequence[tuple[Mapping[str, str], simulate.SimulatedBeam]]


def cracks() -> list[Comparison]:
    spacings, widths = [], []
    for row in data.rows("cracks"):
        name, load = row["name"], float(row["service_load"])
        result, assumed = simulate.run(record_of(tested_inputs(name))).simulation, data.tested_beam(name)["assumed"]
        seen = f"measured {row['least_spacing']} to {row['most_spacing']}"
        spacings.append(Prediction(name, result.crack_spacing, float(row["mean_spacing"]), seen, assumed))
        width = float(np.interp(1e3 * load, result.load, result.crack_width))
        widths.append(Prediction(name, width, float(row["service_width"]), f"at {load:g} kN", assumed))
    bare = tested_inputs("CB-H")
    moment = float(data.rows("cracks")[0]["service_load"]) * float(bare["shear_span"]) / 2e3
    closed = Prediction("CB-H", nsm_xl.crack_width(bare.keys(), bare.values(), moment), widths[0].reference)
    against = f"tests, {S19}, paper 4"
    return [
        Comparison(
            "Mean crack spacing", against, "mm", spacings, "It is too wide, and misses how a sheet closes it up."
        ),
        Comparison(
            "Crack width, simulated", against, "mm", widths, "At 60 % of the peak. It reads low on the bare beam."
        ),
        Comparison(
            "Crack width, closed form",
            against,
            "mm",
            [closed],
            "It reads low. It takes no sheet, so there is one case.",
        ),
    ]


def _varied(table: str, base: Mapping[str, float | str]) -> _Varied:
    def beam(row: Mapping[str, str]) -> dict[str, float | str]:
        return {**base, row["field"]: row["value"], "precracked": row.get("precracked", "no")}

    return [(row, simulate.run(record_of(beam(row)))) for row in data.rows(table)]


def _compared(title: str, paper: int, runs: _Varied, result: str, note: str = "") -> Comparison:
    """Of the rows that have the figure. One that only the thesis reaches is named in the note."""
    cases, missed = [], []
    for row, run in (pair for pair in runs if pair[0][result]):
        name = f"{row['field']} {row['value']}{', precracked' if row.get('precracked') == 'yes' else ''}"
        if isinstance(value := run.results()[result], float):
            cases.append(Prediction(name, value, float(row[result])))
        else:
            missed.append(name)
    note = f"{note} Missed, as the beam fails before it here: {'; '.join(missed)}." if missed else note
    against = f"the simulation of {S19}, paper {paper}"
    return Comparison(title, against, simulate.FIGURES[result].unit, cases, note.strip())


def studies() -> list[Comparison]:
    hybrid = _varied("hybrid_study", tested_inputs("CBC10P1"))
    moduli, bonds = hybrid[:8], hybrid[8:]
    side = _varied("side_study", tested_inputs("SNC12") | {"nsm_bond": 18.8})
    new, old = side[:9], side[9:]
    yields = "The thesis's are 12 to 16 % over the tests."
    bond = "The bond strength counts for far more here than in the thesis. The cause is not known."
    lengths = "Ours is one side of the crack, and the thesis may count both."
    return [
        _compared("Hybrid, moduli: peak load", 5, moduli, "peak_load"),
        _compared("Hybrid, moduli: yield load", 5, moduli, "yield_load", yields),
        _compared("Hybrid, bond: peak load", 5, bonds, "peak_load", bond),
        _compared("Hybrid: debonded length", 5, hybrid, "debonded_length", lengths),
        _compared("Side NSM: onset, new", 3, new, "onset_load"),
        _compared("Side NSM: onset, precracked", 3, old, "onset_load", "Precracking does not move it here."),
        _compared("Side NSM: peak load", 3, side, "peak_load"),
        _compared("Side NSM: stiffness K_e", 3, side, "pre_yield_stiffness"),
    ]


def grooves() -> list[Comparison]:
    """The finite elements over the closed forms, for a bar of 8 mm."""
    widths = (10, 12, 16, 24)
    solved = np.vstack([nsm_xl.groove_stiffness("bar", 8, 8, W, W, 3000) for W in widths])
    fitted = {
        "k_t": (nsm_xl.tangential_stiffness(8, widths, 3000), "MPa", ""),
        "k_n": (nsm_xl.normal_stiffness(8, widths, 3000), "MPa", "At ν 0.35. The paper does not give its ν."),
        "y_f": (nsm_xl.eccentricity(8, widths), "mm", "The closed form is our reconstruction of a garbled equation."),
    }
    found = []
    for own, (name, (theirs, unit, note)) in zip(solved.T, fitted.items(), strict=True):
        cases = [Prediction(f"W/D {W / 8:g}", float(a), float(b)) for W, a, b in zip(widths, own, theirs, strict=True)]
        found.append(Comparison(f"Groove's {name}, by elements", f"closed form, {ZY16}", unit, cases, note))
    return found
