"""Calculation sheets as PDF. All that a user typed reaches Typst as data, never as markup."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from .... import __version__
from ....algebra.symbolic import Doubt
from ....design.checks import FAIL
from ....design.declared import STANDING
from ....design.outcomes import governing
from ....design.single.design import findings
from ....inputs.fields import TITLE_BLOCK
from ....jobs.batch import Progress
from ....jobs.simulate import RESULTS, places
from ...typesetting import joined, typeset
from .. import summary, wording
from ..figures import section, span
from ..figures.anchorage import anchorage_drawings
from ..figures.diagram import diagram_of
from ..filled import Filled, shown_results
from ..measures import Measures, plain
from ..references import references
from .working import Working, spelled

_IN_US = (
    "Empirical constants are exact conversions of the metric ones. Numbers are put in as lb, in and psi, so "
    "1 kip·ft is 12000."
)
_AT_ONCE = 5  # sheets in one run of Typst, which bounds its memory


def _sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}".rstrip(".") + "."


def _breakable(text: str) -> str:
    """A user's text on one line, with somewhere to break in a very long word."""
    return re.sub(r"(\S{24})(?=\S{6})", "\\1\u200b", re.sub(r"\s+", " ", text))


def _input_groups(filled: Filled) -> Iterator[dict[str, Any]]:
    for title, fields in filled.template.groups.items():
        rows = []
        for field in (field for field in fields if field.name in filled.values and not field.text):
            value, (unit, size) = filled.values[field.name], filled.measures.of_field(field)
            word = "simply supported" if value == "simple" else value
            shown = word if isinstance(value, str) else f"{plain(value * field.printed.scale / size)} {unit}".strip()
            rows.append(
                {
                    "title": field.label,
                    "symbol": spelled(field.printed.symbol) if field.is_number else "",
                    "value": shown,
                }
            )
        if rows:
            yield {"title": title, "rows": rows}


def _statement(filled: Filled) -> str:
    if not filled.has_checks:
        why = (
            "No live load is given" if filled.template.calculation.checks else "The checks do not cover a bonded sheet"
        )
        return f"{why}, so this sheet gives capacities only."
    worst = governing(filled.in_full)
    if filled.failures():
        return filled.said((f"Fails: {'; '.join(filled.failures())}.",))
    but = ", but see the warning below" if summary.is_in_doubt(filled) else ""
    return filled.said(
        (f"Every check on this sheet is met{but}. {worst.check.title} governs, at {worst.utilisation:.3f}.",)
    )


def _checks_and_warnings(filled: Filled, working: Working) -> tuple[list[dict[str, Any]], list[str]]:
    """Each check has its mend and its flags under it. A doubt of the loads, or of an input, goes with the verdict."""
    rows, flags = working.check_rows(), filled.flags()
    for row, outcome in zip(rows, filled.in_full, strict=True):
        own = [flag for flag in flags if flag.field == outcome.name and not isinstance(flag, Doubt)]
        flags = [flag for flag in flags if not any(flag is each for each in own)]
        row["mend"] = (
            _sentence(filled.said(outcome.check.mend)) if outcome.status == FAIL and outcome.check.mend else ""
        )
        row["flags"] = " ".join(_sentence(filled.said((flag.text,))) for flag in own)
    unread = [_breakable(f"{note}.") for note in filled.unread_notes()]
    return rows, [*unread, *(_sentence(filled.said((summary.flag_text(filled.template, flag),))) for flag in flags)]


def _simulation(filled: Filled) -> dict[str, Any] | None:
    if not filled.run:
        return None
    values, rows = filled.run.results(), []
    for result in (result for result in RESULTS if values[result.name] not in (None, "") and result.name != "notes"):
        value, (unit, size) = values[result.name], filled.measures.unit(result.unit)
        digits = places(result) + (unit == "in")
        rows.append(
            [
                result.label,
                f"{value * result.printed.scale / size:.{digits}f} {unit}" if isinstance(value, float) else value,
            ]
        )
    notes = [note for note in filled.run.simulation.notes if "tested range" not in note or not filled.has_checks]
    plot = asdict(span.load_plot(filled.run, filled.measures)) if filled.run.has_curve else None
    return {"plot": plot, "rows": rows, "notes": [_sentence(filled.said((summary.in_words(note),))) for note in notes]}


def _drawings(filled: Filled) -> dict[str, Any]:
    if not filled.reading:
        return {"across": list(map(asdict, anchorage_drawings(filled.values))), "along": None, "strains": None}
    beam, calculation = filled.reading.beam, filled.template.calculation
    across = [section.section_drawing(filled, beam), *([section.groove_drawing(filled, beam)] if beam.has_nsm else [])]
    diagram, strains = diagram_of(calculation), findings(calculation).strains
    known = strains and all(math.isfinite(filled.value(each)) for each in (strains.x, strains.concrete, strains.steel))
    return {
        "across": list(map(asdict, across)),
        "along": asdict(span.span_drawing(filled, beam, diagram)) if diagram else None,
        "strains": asdict(section.strain_drawing(filled, beam)) if known else None,
    }


def _sheet(filled: Filled, brief: bool) -> dict[str, Any]:
    template, working, us = filled.template, Working(filled), filled.measures.us
    checks, warnings = _checks_and_warnings(filled, working)
    groups = [] if brief else list(working.groups())
    remarks = [_breakable(remark) for remark in filled.reading.remarks] if filled.reading else []
    assumptions = [filled.said((each,)) for each in template.assumptions]
    in_checks = {
        side.serial
        for each in filled.outcomes
        for side in (each.check.demand, each.check.limit)
        if hasattr(side, "serial")
    }
    results = [r for r in shown_results(filled) if template.code == "research" or r.serial not in in_checks]
    has_site = template.kind == "anchorage" or (filled.reading and filled.reading.beam.has_nsm)
    return {
        "title": template.title,
        "name": _breakable(filled.name),
        "block": _block(filled),
        "paper": "us-letter" if us else "a4",
        "verdict": summary.worded_verdict(filled),
        "statement": _statement(filled),
        "basis": f"Basis: {template.basis}.",
        "unchecked": f"Not checked: {filled.said(template.not_checked)}.",
        "warnings": warnings,
        "drawings": _drawings(filled),
        "units": "Dimensions in inches unless marked." if us else "Dimensions in mm.",
        "checks": checks,
        "results": [
            {"title": r.label.title, "symbol": spelled(r.label.symbol), "value": working.quantity(r, r.label.unit)}
            for r in results
        ],
        "inputs": list(_input_groups(filled)),
        "site": [filled.said((each,)) for each in wording.SITE] if has_site else [],
        "assumptions": [_sentence(each) for each in assumptions if each],
        "remarks": [f"As read: {filled.measures.prose(remark, 4)}." for remark in remarks],
        "standing": STANDING[template.code],
        "brief": brief,
        "how": _IN_US if us else "Numbers are put in as N, mm and MPa.",
        "places": "At an end of the NSM, z runs from that end's support or tip, or else from the end itself."
        if has_site and filled.reading
        else "",
        "working": groups,
        "simulation": None if brief else _simulation(filled),
        "references": references(line["source"] for group in groups for line in group["lines"]),
    }


def _block(filled: Filled | None) -> list[list[str]]:
    return [
        [field.label, _breakable(str(filled.values.get(field.name, ""))) if filled else ""] for field in TITLE_BLOCK
    ]


def _summary_row(beam: Filled | summary.Refused, measures: Measures) -> list[str]:
    if isinstance(beam, summary.Refused):
        return [_breakable(beam.name), *["–"] * 5, "NOT RUN", _breakable(beam.reason)]
    size = measures.unit("kN·m")[1]
    moments = [
        "–" if node is None else f"{beam.value(node) / size * (1 + 1e-12):.1f}" for node in summary.figures(beam)
    ]
    return [_breakable(beam.name), *moments, summary.shown_verdict(beam), _breakable(summary.remark(beam))]


def _summary(beams: Sequence[Filled | summary.Refused], source: str) -> dict[str, Any]:
    """Its title block has the entries that all the sheets share."""
    filled = [beam for beam in beams if isinstance(beam, Filled)]
    blocks = list(map(_block, filled)) or [_block(None)]
    measures = summary.measures_of(beams)
    return {
        "title": "Summary",
        "name": _breakable(source),
        "paper": "us-letter" if measures.us else "a4",
        "block": [
            [label, text if all([label, text] in block for block in blocks) else ""] for label, text in blocks[0]
        ],
        "legend": summary.legend(beams),
        "columns": summary.COLUMNS,
        "rows": [_summary_row(beam, measures) for beam in beams],
    }


def calculation_pdf(
    beams: Sequence[Filled | summary.Refused], source: str | None, progress: Progress, brief: bool = False
) -> bytes:
    """A sheet for each, numbered on its own; after a summary page if they are those of a table named `source`.

    A `brief` sheet is its first two pages.
    """
    filled, parts = [beam for beam in beams if isinstance(beam, Filled)], []
    listed = source is not None and (len(beams) > 1 or not filled)
    for start in range(0, max(len(filled), 1), _AT_ONCE):
        front = _summary(beams, source or "") if listed and not start else None
        sheets = [_sheet(each, brief) for each in filled[start : start + _AT_ONCE]]
        parts.append(typeset("sheet.typ", {"version": __version__, "summary": front, "sheets": sheets}))
        progress(start + len(sheets), len(filled))
    return parts[0] if len(parts) == 1 else joined(parts)
