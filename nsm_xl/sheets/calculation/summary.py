"""The summary of a table's calculation sheets: a line for each beam, whether or not it has a sheet."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...algebra.phrases import Phrase, capitalised
from ...algebra.symbolic import Condition, Doubt, Values
from ...design.checks import PASS
from ...design.declared import CHECKS
from ...inputs.fields import ALL_FIELDS
from ...jobs.verdicts import NO_VERDICT
from .filled import Filled, shown_results
from .templates import Template

MOMENTS = ("Bare, nominal", "Nominal", "Design capacity", "End moment, factored", "Design moment")
# For each column of figures, the symbols that may fill it; the first that a calculation has does.
_SYMBOLS = (("M_0",), ("M_n", "M_pk", "M_0"), ("M_Rd", "φM_n", "M_Rd0", "φM_n0"), ("M_sepd",), ("M_Ed", "M_u"))


@dataclass(frozen=True)
class Refused:
    """A row of a table for which there is no sheet."""

    name: str
    reason: str


def figures(filled: Filled) -> list[Values]:
    """Those of `MOMENTS`, with None for one that the member does not have."""
    results = {result.label.symbol: result for result in shown_results(filled)}
    if filled.template.bare:
        flexure = filled.template.calculation.check("flexure")
        return [None, None, flexure.limit, None, flexure.demand]
    return [next((results[symbol] for symbol in symbols if symbol in results), None) for symbols in _SYMBOLS]


def remark(filled: Filled) -> str:
    """What a list of members must say beside the governing check."""
    failures = filled.failures()
    parts = [filled.first_words.removesuffix(". ")] if filled.first_words else []
    parts += [filled.said(("Fails: " + ", ".join(failures),))] if len(failures) > 1 else []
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
        return capitalised(flag.text)
    return Phrase(f"{titles.get(flag.field, flag.field)}: ", flag.text)


def is_in_doubt(filled: Filled) -> bool:
    """Whether it passes with a warning that a checker must clear."""
    lost = filled.reading.doubts if filled.reading else ()
    return filled.verdict == PASS and bool(lost or filled.doubts())


def worded_verdict(filled: Filled) -> str:
    return f"{PASS}, with a warning" if is_in_doubt(filled) else filled.verdict


def shown_verdict(filled: Filled) -> str:
    return "–" if filled.verdict == NO_VERDICT else worded_verdict(filled)
