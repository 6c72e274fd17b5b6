"""Calculation sheets as PDF. All that a user typed reaches Typst as data, never as markup."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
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
from ....jobs.check import Checked
from ....jobs.live_factor import live_load_words
from ....jobs.simulate import MAIN_RESULTS, places
from ...typesetting import joined, typeset
from .. import overview, summary, wording
from ..figures import section, span
from ..figures.anchorage import anchorage_drawings
from ..figures.diagram import diagram_of
from ..filled import Filled, shown_results
from ..measures import Measures
from ..overview import AlongSheet, Governing, Listed
from ..references import references
from .pieces import breakable, how, input_groups, one_line, sentence, title_block
from .working import Working, spelled

_AT_ONCE = 2  # sheets in one run of Typst, which bounds its memory


def _live_load(filled: Filled) -> str:
    return filled.said((live_load_words(Checked(filled.reading)),)) if filled.reading and filled.has_checks else ""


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
        row["mend"] = sentence(filled.said(outcome.check.mend)) if outcome.status == FAIL and outcome.check.mend else ""
        row["flags"] = " ".join(sentence(filled.said((flag.text,))) for flag in own)
    unread = [breakable(f"{note}.") for note in filled.unread_notes()]
    return rows, [*unread, *(sentence(filled.said((summary.flag_text(filled.template, flag),))) for flag in flags)]


def _simulation(filled: Filled) -> dict[str, Any] | None:
    if not filled.run:
        return None
    values, rows = filled.run.results(), []
    for result in (
        result for result in MAIN_RESULTS if values[result.name] not in (None, "") and result.name != "notes"
    ):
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
    return {"plot": plot, "rows": rows, "notes": [sentence(summary.in_words(filled.said((note,)))) for note in notes]}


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
    remarks = filled.reading.remarks if filled.reading else ()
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
        "name": one_line(filled.name),
        "block": title_block(filled.values.get(field.name, "") for field in TITLE_BLOCK),
        "paper": "us-letter" if us else "a4",
        "verdict": summary.worded_verdict(filled),
        "statement": filled.first_words + _statement(filled),
        "basis": f"Basis: {template.basis}. {_live_load(filled)}".strip(),
        "unchecked": f"Not checked: {filled.said(template.not_checked)}.",
        "warnings": warnings,
        "drawings": _drawings(filled),
        "units": "Dimensions in inches unless marked." if us else "Dimensions in mm.",
        "checks": checks,
        "results": [
            {"title": r.label.title, "symbol": spelled(r.label.symbol), "value": working.quantity(r, r.label.unit)}
            for r in results
        ],
        "inputs": list(input_groups(template.groups, filled.values, filled.measures)),
        "site": [filled.said((each,)) for each in wording.SITE] if has_site else [],
        "assumptions": [sentence(each) for each in assumptions if each],
        "remarks": [breakable(f"As read: {filled.measures.prose(remark, 4)}.") for remark in remarks],
        "standing": STANDING[template.code],
        "brief": brief,
        "how": how(filled.measures),
        "places": "At an end of the NSM, z runs from that end's support or tip, or else from the end itself."
        if has_site and filled.reading
        else "",
        "working": groups,
        "simulation": None if brief else _simulation(filled),
        "references": references(line["source"] for group in groups for line in group["lines"]),
    }


def _share(worst: Governing | None) -> dict[str, Any]:
    if not worst:
        return {"figure": "–", "title": "", "over": False}
    figure = f"{worst.utilisation:.3f}" if math.isfinite(worst.utilisation) else "∞"
    return {"figure": figure, "title": worst.title, "over": worst.utilisation > 1}


def _overview_row(line: Listed, measures: Measures) -> dict[str, Any]:
    size = measures.unit("kN·m")[1]
    return {
        "name": one_line(line.name),
        "code": line.code.replace("research", "Research"),
        "layout": line.layout + (", in inches" if line.us and not measures.us and line.strengthened else ""),
        "bare": _share(line.bare),
        "strengthened": _share(line.strengthened),
        "verdict": line.verdict,
        "remark": breakable(line.remark),
        "moments": ["–" if each is None else f"{each / size * (1 + 1e-12):.1f}" for each in line.moments],
    }


def _overview(lines: Sequence[Listed], source: str) -> dict[str, Any]:
    """Its title block has the entries that all the sheets share."""
    blocks = [line.block for line in lines if line.ran] or [[""] * len(TITLE_BLOCK)]
    measures = overview.measures_of(lines)
    return {
        "title": "Summary",
        "name": one_line(source),
        "paper": "us-letter" if measures.us else "a4",
        "block": title_block(entries[0] if len(set(entries)) == 1 else "" for entries in zip(*blocks, strict=True)),
        "sizes": "inches" if measures.us else "mm",
        "legend": overview.legend(lines),
        "moments": summary.MOMENTS,
        "rows": [_overview_row(line, measures) for line in lines],
    }


def _data(sheet: Filled | AlongSheet, brief: bool) -> dict[str, Any]:
    return _sheet(sheet, brief) if isinstance(sheet, Filled) else sheet.printed(brief)


def _batches(
    beams: Iterable[Filled | AlongSheet | summary.Refused], lines: Sequence[Listed], source: str | None, brief: bool
) -> Iterator[dict[str, Any]]:
    """The data for each run of Typst. There is one at least."""
    filled = (beam for beam in beams if not isinstance(beam, summary.Refused))
    front = _overview(lines, source) if source is not None and (len(lines) > 1 or not lines[0].ran) else None
    while (sheets := [_data(each, brief) for each in itertools.islice(filled, _AT_ONCE)]) or front:
        yield {"version": __version__, "summary": front, "sheets": sheets}
        front = None


def calculation_pdf(
    beams: Iterable[Filled | AlongSheet | summary.Refused],
    lines: Sequence[Listed],
    source: str | None,
    progress: Progress,
    brief: bool = False,
) -> bytes:
    """A sheet for each, numbered on its own; after a page of their `lines` if they are a table's, named `source`.

    A `brief` sheet is its first two pages.
    """
    count = sum(line.ran for line in lines)

    def parts() -> Iterator[bytes]:
        for number, data in enumerate(_batches(beams, lines, source, brief), 1):
            yield typeset("sheet.typ", data, tagged=count <= _AT_ONCE)
            progress(min(number * _AT_ONCE, count), count)

    return b"".join(parts()) if count <= _AT_ONCE else joined(parts())
