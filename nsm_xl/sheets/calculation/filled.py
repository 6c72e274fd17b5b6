"""A template with its inputs: the value of every line, and the verdict."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ...algebra.symbolic import Condition, Doubt, Evaluation, Step, Symbol, Values
from ...design.checks import FAIL, PASS, Sentence
from ...design.codes.nsm.frp import likely_fibre
from ...design.outcomes import Outcome, outcomes
from ...errors import InputErrors, NsmError
from ...inputs.beams import Reading, refusal
from ...inputs.fields import TITLE_BLOCK
from ...inputs.record import Record, read_values, scaled
from ...inputs.unread import not_read_note
from ...jobs import check, simulate
from ...jobs.verdicts import NO_VERDICT, spoken
from ...model.basis import usual_shares
from . import wording
from .measures import Measures
from .templates import SIMULATED, Template, anchorage_template, printed_template, template_for

INCOMPLETE = "INCOMPLETE"

BLANKS: dict[str, float | str] = {"nsm_position": "soffit", "member_type": "simple", "sustained_live": "no"}
BLANKS |= {"steel_at_end": 1.0, "n_legs": 2.0, "bar_surface": "ribbed", "add_self_weight": "no", "print_units": "SI"}
"""What a template states for the fields that a table's row may leave out."""

_MISSING = "is needed, but is blank"


@dataclass(frozen=True)
class Filled:
    """`values` are in their fields' units, and are valid as far as they go."""

    template: Template
    values: Mapping[str, float | str]
    reading: Reading | None = field(default=None, compare=False)
    run: simulate.SimulatedBeam | None = field(default=None, compare=False)

    @functools.cached_property
    def _inputs(self) -> dict[str, Values]:
        known = self.template.fields | {each.name: each for each in self.template.simulated}
        return scaled({name: v for name, v in self.values.items() if name in known}, known)

    @functools.cached_property
    def unused(self) -> set[str]:
        typed = Evaluation(self._inputs)
        return {name for name, used in self.template.used.items() if not typed(used)}

    @functools.cached_property
    def value(self) -> Evaluation:
        """Gives the value of any of the template's expressions, in N and mm."""
        inputs = {name: value for name, value in self._inputs.items() if name not in self.unused}
        for name, usual in self.template.defaults.items():
            if name not in inputs and name not in self.unused:
                inputs[name] = Evaluation(inputs)(usual)
        return Evaluation(inputs)

    @property
    def name(self) -> str:
        return str(self.values.get("name", ""))

    @property
    def measures(self) -> Measures:
        return Measures(self.values.get("print_units") == "US")

    @functools.cached_property
    def missing(self) -> list[str]:
        needs = self.template.needs.items()
        return [name for name, needed in needs if name not in (*self.values, *self.unused) and self.value(needed)]

    @property
    def has_checks(self) -> bool:
        return not self.missing and bool(self.value(self.template.loaded))

    @functools.cached_property
    def outcomes(self) -> list[Outcome]:
        return outcomes(self.template.calculation.checks, self.value) if self.has_checks else []

    @functools.cached_property
    def in_full(self) -> list[Outcome]:
        """With each check's parts in its place. The rules that are only met or not come last."""
        found = [part for each in self.outcomes for part in outcomes(each.check.parts, self.value) or [each]]
        return sorted(found, key=lambda each: each.check.declared.yes_or_no)

    def failures(self) -> list[str]:
        return [each.check.title for each in self.in_full if each.status == FAIL]

    @property
    def verdict(self) -> str:
        return INCOMPLETE if self.missing else NO_VERDICT if not self.has_checks else FAIL if self.failures() else PASS

    @functools.cached_property
    def first_words(self) -> str:
        """With a full stop and a space, if there are any."""
        words = self.value(self.template.first_words) if self.has_checks else ""
        return f"{words}. " if words else ""

    def flags(self) -> list[Condition]:
        flags = self.template.calculation.flags if self.has_checks else []
        return [flag for flag in flags if not self.value(flag.holds)]

    def doubts(self) -> list[Doubt]:
        return [flag for flag in self.flags() if isinstance(flag, Doubt)]

    def unread_notes(self) -> list[str]:
        if not self.reading:
            return []
        doubts = self.reading.doubts if self.verdict == PASS else self.reading.warnings
        return [*not_read_note(self.reading.unread), *map(self.measures.prose, doubts)]

    def said(self, sentence: Sentence, measures: Measures | None = None) -> str:
        measures = measures or self.measures

        def worded(part: Values) -> Values:
            return measures.prose(value) if isinstance(value := self.value(part), str) else value

        text = spoken(sentence, worded, measures.length)
        return wording.own_words(self.template.code, text)

    def in_cells(self) -> Filled:
        """The same design on a template whose every input may be changed."""
        if not self.reading:
            return self
        typed, beam = self.reading.values, self.reading.beam
        template, simulated = (
            template_for(typed),
            {name: v for name, v in self.values.items() if name == SIMULATED.name},
        )
        stated = BLANKS | {"nsm_type": "none", "loading": beam.loading, "permanent_load": 0.0, "dead_load": 0.0}
        return replace(
            self,
            template=template,
            values={**{n: v for n, v in stated.items() if n in template.fields}, **typed, **simulated},
        )


def shown_results(filled: Filled) -> list[Step | Symbol]:
    """Without a live load, only those that need none."""
    calculation = filled.template.calculation
    results = [result for result in calculation.results if isinstance(result, Step | Symbol)]
    return [r for r in results if filled.has_checks or not any(r is loaded for loaded in calculation.of_the_loads)]


def _unstated(reading: Reading) -> dict[str, float | str]:
    """Defaults that a sheet prints as inputs, so that its formulas can name them."""
    values = reading.values
    usual: dict[str, float | str] = {"Es": reading.beam.Es}
    if values.get("design_code") == "EC2":
        usual |= zip(("psi_1", "psi_2"), usual_shares(values.get("sustained_live", "no")), strict=True)
    if values.get("member_type") != "section":
        usual["add_self_weight"] = "no"
    if reading.beam.has_nsm:
        usual["aggregate"] = reading.beam.aggregate
    if reading.beam.has_nsm and values.get("design_code", "research") != "research":
        usual["fibre"] = likely_fibre(reading.beam)
    return {name: value for name, value in usual.items() if name not in values}


def filled_beam(record: Record) -> Filled:
    """A member's design, to be printed. On the research basis its simulation goes with it, for information."""
    reading, run = check.read(record), None
    values = dict(reading.values)
    if reading.beam.has_sheet:
        run = simulate.run(record)
        values[SIMULATED.name] = check.printable(run.simulation.peak_moment / 1e6)
    elif values.get("design_code", "research") == "research":
        with contextlib.suppress(NsmError):
            run = simulate.run(record)
    return Filled(printed_template(values | _unstated(reading)), values | _unstated(reading), reading, run)


def filled_anchorage(record: Record) -> Filled:
    template = anchorage_template()
    filled = Filled(template, read_values(record, (*template.fields.values(), *TITLE_BLOCK)))
    if filled.missing:
        raise InputErrors(*(refusal(record, name, _MISSING) for name in filled.missing))
    for rule in template.rules:
        if not filled.value(rule.holds):
            raise refusal(record, rule.field, rule.text)
    return filled
