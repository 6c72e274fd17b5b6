"""Both models of debonding on some tested beams, side by side."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..inputs.cells import Cell, Grid, as_text
from ..inputs.record import Entry
from ..jobs.batch import Progress, Results, has_failed, simulate_all
from ..jobs.simulate import NOT_APPLICABLE
from ..mechanics.rotation.notes import NO_CURVE
from .measurements import TestedBeam
from .ratios import Comparison, Prediction

MODELS = ("thesis", "best")
_FRP_RUPTURE = ("NSM rupture", "sheet rupture")
_MEANINGS = {
    r"(concrete )?cover (separation|delamination)|separation|ccs": ("cover separation",),
    r"(concrete )?crushing|cc": ("crushing",),
    r"(c?frp )?rupture": _FRP_RUPTURE,
    r"flexure|flexural( failure)?": ("crushing", "steel rupture", *_FRP_RUPTURE),
    r"((sheet|plate|c?frp|ic) )?debonding": ("sheet debonding",),
    **{mode.casefold(): (mode,) for mode in (*_FRP_RUPTURE, "steel rupture", "cracking")},
    r"shear( failure)?|nsm debonding": (),
}
"""The words of a test's report, and the simulated modes that agree with them."""


def agrees(reported: str, simulated: str) -> bool | None:
    """None where the report's words are not known."""
    words = " ".join(reported.casefold().replace("_", " ").split())
    return next((simulated in modes for known, modes in _MEANINGS.items() if re.fullmatch(known, words)), None)


@dataclass(frozen=True)
class Table:
    name: str
    unit: str
    header: Sequence[str]
    rows: Grid
    note: str = ""

    @property
    def title(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


@dataclass(frozen=True)
class Trial:
    """The beams that ran, each with its results by each model; and the names of the others, with the reasons."""

    beams: Sequence[tuple[TestedBeam, Sequence[Results]]]
    failures: Sequence[tuple[str, str]]

    def _quantities(self) -> Iterator[tuple[str, str, list[list[Prediction]]]]:
        """The name and unit of each quantity that was measured, and each beam's case by each model."""
        for name, unit, measure in (("Peak load", "kN", "load"), ("Deflection at the peak", "mm", "deflection")):
            cases = [
                [Prediction(beam.name, _figure(each, measure), measured, "", beam.assumed) for each in results]
                for beam, results in self.beams
                if (measured := getattr(beam, measure))
            ]
            if cases:
                yield name, unit, cases

    def comparisons(self) -> list[Comparison]:
        return [
            Comparison(f"{name}, {model}", "tests", unit, [both[index] for both in cases], listed=False)
            for name, unit, cases in self._quantities()
            for index, model in enumerate(MODELS)
        ]

    def _modes(self) -> Table:
        reported = [(beam, [as_text(each["failure_mode"]) for each in all_]) for beam, all_ in self.beams if beam.mode]
        verdicts = [[agrees(beam.mode, mode) for mode in modes] for beam, modes in reported]
        said = {True: "yes", False: "miss", None: "unknown"}
        rows: Grid = [
            [beam.name, beam.mode, *(cell for mode, hit in zip(modes, hits, strict=True) for cell in (mode, said[hit]))]
            for (beam, modes), hits in zip(reported, verdicts, strict=True)
        ]
        known = [hits for hits in verdicts if None not in hits]
        counts = (f"{model} in {sum(bool(hits[i]) for hits in known)}" for i, model in enumerate(MODELS))
        note = f"Of {len(known)} failure modes, the simulation's agrees with the test's: {', '.join(counts)}."
        if len(known) < len(rows):
            note += f" {len(rows) - len(known)} more are in words that are not known, and are not counted."
        header = ("beam", "test", *(label for model in MODELS for label in (model, f"{model} agrees")))
        return Table("Failure mode", "", header, rows, note)

    def tables(self) -> list[Table]:
        header = ("beam", "test", *(label for model in MODELS for label in (model, f"{model} ratio")), "assumed inputs")
        tables = [Table(name, unit, header, list(map(_row, cases))) for name, unit, cases in self._quantities()]
        return [table for table in (*tables, self._modes()) if table.rows]

    def rows(self) -> Iterator[list[Cell]]:
        """All of it as one table, with a row for each beam and model."""
        yield [
            *("name", "debonding_model", "peak_load [kN]", "test_load [kN]", "load_ratio"),
            *("peak_deflection [mm]", "test_deflection [mm]", "deflection_ratio", "failure_mode", "test_mode", "notes"),
        ]
        for beam, results in self.beams:
            for model, each in zip(MODELS, results, strict=True):
                load = _beside(_figure(each, "load"), beam.load)
                deflection = _beside(_figure(each, "deflection"), beam.deflection)
                yield [beam.name, model, *load, *deflection, each["failure_mode"], beam.mode, each["notes"]]
        for name, reason in self.failures:
            yield [name, *[None] * 9, f"Not run. {reason}"]


def _row(cases: Sequence[Prediction]) -> list[Cell]:
    figures = (figure for case in cases for figure in (case.predicted, case.ratio))
    return [cases[0].name, cases[0].reference, *figures, cases[0].assumed]


def _figure(results: Results, measure: str) -> float:
    value = results[f"peak_{measure}"]
    assert isinstance(value, float)
    return value


def _beside(value: float, measured: float | None) -> list[Cell]:
    return [float(f"{value:.6g}"), measured, round(value / measured, 4) if measured else None]


def _reason(results: Results) -> str:
    if results["peak_load"] == NOT_APPLICABLE:
        return f"member_type: {NO_CURVE}"
    return as_text(results["notes"]).removeprefix("Not run. ") if has_failed(results) else ""


def run_trial(read: Sequence[TestedBeam | tuple[str, str]], progress: Progress = lambda done, count: None) -> Trial:
    """A row's own debonding_model is overruled. A name and a reason in a beam's place pass on as a failure."""
    tested = [beam for beam in read if isinstance(beam, TestedBeam)]
    records = ({**beam.record, "debonding_model": Entry(model)} for beam in tested for model in MODELS)
    results = iter(simulate_all(records, len(tested) * len(MODELS), progress))
    beams, failures = [], []
    for beam in read:
        if not isinstance(beam, TestedBeam):
            failures.append(beam)
            continue
        both = [next(results) for _ in MODELS]
        if reason := next(filter(None, map(_reason, both)), ""):
            failures.append((beam.name, reason))
        else:
            beams.append((beam, both))
    return Trial(beams, failures)
