"""The summary of a table's calculation sheets: a line for each beam, whether or not it has a sheet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...algebra.symbolic import Condition, Doubt, Step, Symbol
from ...design.checks import PASS
from ...design.declared import CHECKS
from ...design.outcomes import governing
from ...inputs.fields import ALL_FIELDS
from ...inputs.unread import may_be_loads
from ...jobs.check import NO_VERDICT
from .filled import Filled, shown_results
from .measures import Measures
from .templates import Template

COLUMNS = (
    "Beam",
    "Bare, nominal",
    "Nominal",
    "Design capacity",
    "End moment, factored",
    "Design moment",
    "Verdict",
    "Remarks",
)
_RESEARCH = (
    " On the research basis, which alone has nominal and end moments, a beam without a live load has no verdict."
)
# For each column of figures, the symbols that may fill it; the first that a calculation has does.
_SYMBOLS = (("M_0",), ("M_n", "M_pk", "M_0"), ("M_Rd", "φM_n", "M_Rd0", "φM_n0"), ("M_sepd",), ("M_Ed", "M_u"))


@dataclass(frozen=True)
class Refused:
    """A row of a table for which there is no sheet."""

    name: str
    reason: str


def measures_of(beams: Sequence[Filled | Refused]) -> Measures:
    """US units if every sheet is in them."""
    in_us = [beam.measures.us for beam in beams if isinstance(beam, Filled)]
    return Measures(bool(in_us) and all(in_us))


def legend(beams: Sequence[Filled | Refused]) -> str:
    research = any(isinstance(beam, Filled) and beam.template.code == "research" for beam in beams)
    text = f"Moments in {measures_of(beams).unit('kN·m')[0]}. Each sheet says what is not checked."
    return text + _RESEARCH if research else text


def figures(filled: Filled) -> list[Step | Symbol | None]:
    results = {result.label.symbol: result for result in shown_results(filled)}
    return [next((results[symbol] for symbol in symbols if symbol in results), None) for symbols in _SYMBOLS]


def remark(filled: Filled) -> str:
    parts = [filled.template.code.replace("research", "Research basis")]
    if filled.failures():
        parts.append("Fails: " + ", ".join(filled.failures()))
    elif filled.outcomes:
        worst = governing(filled.in_full)
        parts.append(f"{worst.check.title} governs, at {worst.utilisation:.2f}")
    parts += ["Bonded sheet: simulated capacity"] if not filled.template.calculation.checks else []
    for flag in filled.doubts():
        light = flag.field == "own_weight"
        parts.append("Lighter than its own weight" if light else filled.said((flag_text(filled.template, flag),)))
    return ". ".join([*parts, *filled.unread_notes()])


def in_words(text: str) -> str:
    """A note with the names of fields in it spelled out."""

    def label(match: re.Match[str]) -> str:
        return ALL_FIELDS[match[0]].label.lower() if match[0] in ALL_FIELDS else match[0].replace("_", " ")

    return re.sub(r"^\w+(?=:)|\b[a-z]{2,}(?:_[a-z]+)+\b|\bffu\b", label, text)


def flag_text(template: Template, flag: Condition, titled: bool = False) -> str:
    """A flag of an input starts with that input's label; and one of a check, if `titled`, with its title."""
    titles = {check.name: check.title for check in template.calculation.checks if titled}
    titles |= {name: field.label for name, field in template.fields.items()}
    if isinstance(flag, Doubt) or (flag.field in CHECKS and not titled):
        return flag.text[0].upper() + flag.text[1:]
    return f"{titles.get(flag.field, flag.field)}: {flag.text}"


def is_in_doubt(filled: Filled) -> bool:
    """Whether it passes with a warning that a checker must clear."""
    lost = may_be_loads(filled.reading.unread) if filled.reading else []
    return filled.verdict == PASS and bool(lost or filled.doubts())


def worded_verdict(filled: Filled) -> str:
    return f"{PASS}, with a warning" if is_in_doubt(filled) else filled.verdict


def shown_verdict(filled: Filled) -> str:
    return "–" if filled.verdict == NO_VERDICT else worded_verdict(filled)
