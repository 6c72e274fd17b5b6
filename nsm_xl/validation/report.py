"""The comparisons as text, as a workbook with charts, and as the manual's tables and picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from ..inputs.cells import Cell, as_text
from ..sheets.parts import charts, styles
from ..sheets.parts.draft import NewBook, Region, Sheet
from ..sheets.parts.drawing import Series, plot
from ..sheets.typesetting import typeset
from .ratios import Comparison
from .trial import MODELS, Table, Trial

SUMMARY = ("model", "against", "cases", "mean ratio", "scatter (SD)", "mean error", "worst ratio", "worst case")
CASES = ("case", "predicted", "reference", "ratio", "remark", "assumed inputs")
UNCOMPARED = (
    "The papers give no figures for the forces along a bar or the ACI check. The test suite compares those with "
    "independent solutions."
)


def summary_rows(found: Sequence[Comparison]) -> list[list[str]]:
    return [
        [
            *(c.title, c.against, str(len(c.cases)), f"{c.mean:.3f}", "–" if c.scatter is None else f"{c.scatter:.3f}"),
            *(f"{100 * c.mean_error:.1f} %", f"{c.worst.ratio:.2f}", c.worst.name),
        ]
        for c in found
    ]


def case_rows(comparison: Comparison) -> list[list[str]]:
    return [
        [case.name, f"{case.predicted:.2f}", f"{case.reference:.2f}", f"{case.ratio:.3f}", case.remark, case.assumed]
        for case in comparison.cases
    ]


def _aligned(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) if any(column[1:]) else 0 for column in zip(header, *rows, strict=True)]
    lines = ("  ".join(t.ljust(w) for t, w in zip(row, widths, strict=True) if w) for row in (header, *rows))
    return "\n".join(line.rstrip() for line in lines)


def shown(table: Table) -> list[list[str]]:
    """Its rows as text."""
    places = [3 if "ratio" in label else 2 for label in table.header]
    return [
        [f"{cell:.{n}f}" if isinstance(cell, float) else as_text(cell) for cell, n in zip(row, places, strict=True)]
        for row in table.rows
    ]


def text(trial: Trial, found: Sequence[Comparison], *closing: str) -> str:
    parts = [f"{table.title}\n{_aligned(table.header, shown(table))}\n{table.note}".strip() for table in trial.tables()]
    parts += [
        f"{c.title} [{c.unit or '-'}], against {c.against}\n{_aligned(CASES, case_rows(c))}\n{c.note}".strip()
        for c in found
        if c.listed
    ]
    summary = "Summary. A ratio is predicted over reference.\n" + _aligned(SUMMARY, summary_rows(found))
    notes = "\n".join(f"{c.title}: {c.note}" for c in found if c.note and not c.listed)
    return "\n\n".join(filter(None, [*parts, summary, notes, *closing]))


def _most(comparison: Comparison) -> float:
    return max(max(case.predicted, case.reference) for case in comparison.cases)


def _chart(sheet: Sheet, title: str, unit: str, against: str, most: float, series: list[dict[str, Any]]) -> None:
    """Predictions against references, beside a line of equality whose ends lie hidden under the chart."""
    equality = Region(sheet, 2, 0, 2)
    for row, end in enumerate((0, most), 2):
        sheet.put(row, equality.column, end, {"num_format": ";;;"})
    series = [*series, charts.line(equality.part(0), equality.part(0), "equality", styles.GREY, dashed=True)]
    unit = f" ({unit})" if unit else ""
    charts.scatter(
        Region(sheet, 1, 0), (sheet.widths[0] - 28, 400), (title, f"{against}{unit}", f"Predicted{unit}"), series
    )


def _put_table(sheet: Sheet, title: str, header: Sequence[str], rows: Sequence[Sequence[Cell]], column: int) -> None:
    sheet.paragraph(0, title, styles.BOLD)
    sheet.native.set_row(1, 26)
    sheet.put_row(1, header, styles.HEADER, column)
    for index, cells in enumerate(rows, 2):
        for offset, cell in enumerate(cells, column):
            look = styles.decimals(2) if isinstance(cell, float) else styles.INDENTED | styles.WRAPPED
            sheet.put(index, offset, cell, styles.LINE | look)
    sheet.printed(landscape=True)


def _side_by_side(draft: NewBook, table: Table) -> None:
    """A table of figures has the test's in its second column, and then each model's with its ratio."""
    if not table.unit:
        sheet = draft.sheet(table.name, [130, 150, 150, 75, 150, 75])
        _put_table(sheet, f"{table.title}. {table.note}", table.header, table.rows, 0)
        return
    sheet = draft.sheet(table.name, [380, 110, 58, 58, 54, 58, 54, 215])
    _put_table(sheet, table.title, table.header, table.rows, 1)
    figures = Region(sheet, 2, 2, len(table.rows), 5)
    series = [
        charts.points(figures.part(0), figures.part(1 + 2 * index), model, styles.SERIES[index], shape, size)
        for index, (model, shape, size) in enumerate(zip(MODELS, ("x", "circle"), (10, 6), strict=True))
    ]
    most = max(cell for row in table.rows for cell in (row[1], row[2], row[4]) if isinstance(cell, float))
    _chart(sheet, table.name, table.unit, "Measured", most, series)


def _alone(draft: NewBook, number: int, comparison: Comparison) -> None:
    name = f"{number} {comparison.title.replace('/', ' to ').replace(':', ',')}"[:31]
    sheet = draft.sheet(name, [350, 150, 68, 68, 48, 125, 180])
    rows: list[list[Cell]] = [
        [c.name, c.predicted, c.reference, c.ratio, c.remark, c.assumed] for c in comparison.cases
    ]
    _put_table(sheet, f"{comparison.title}, against {comparison.against}. {comparison.note}", CASES, rows, 1)
    figures = Region(sheet, 2, 2, len(rows), 2)
    series = [charts.points(figures.part(1), figures.part(0), "cases", styles.SERIES[0], size=5)]
    _chart(sheet, comparison.title, comparison.unit, "Reference", _most(comparison), series)


def workbook(trial: Trial, found: Sequence[Comparison], *closing: str) -> bytes:
    draft = NewBook()
    front = draft.sheet("Summary", [265, 240, 45, 72, 82, 72, 72, 142])
    front.put(0, 0, "Validation", styles.TITLE)
    front.native.set_row(0, 28)
    front.put_row(1, SUMMARY, styles.HEADING)
    for table in trial.tables():
        _side_by_side(draft, table)
    for number, (comparison, row) in enumerate(zip(found, summary_rows(found), strict=True), 1):
        front.put_row(1 + number, [f"{number}. {row[0]}", *row[1:]], styles.LINE)
        if comparison.listed:
            _alone(draft, number, comparison)
    notes = [table.note for table in trial.tables()] + [
        f"{c.title}: {c.note}" for c in found if c.note and not c.listed
    ]
    for index, note in enumerate(filter(None, ("A ratio is predicted over reference.", *notes, *closing))):
        front.paragraph(len(found) + 3 + index, note)
    front.printed(landscape=True)
    return draft.save()


def by_quantity(trial: Trial) -> list[tuple[str, list[Comparison]]]:
    """The two models' comparisons of each measured quantity, as groups for a picture."""
    found, keys = trial.comparisons(), ("thesis, where it differs", "best")
    return [
        (f"{title} against tests", [replace(c, title=key) for c, key in zip(pair, keys, strict=True)])
        for title, pair in (("Peak load", found[:2]), ("Deflection at the peak", found[2:]))
        if pair
    ]


def picture(groups: Sequence[tuple[str, Sequence[Comparison]]]) -> bytes:
    """A PNG with a titled chart for each group of comparisons."""
    drawings = []
    for title, found in groups:
        most, unit = max(map(_most, found)), found[0].unit
        against = "Measured" if found[0].against.startswith("tests") else "Reference"
        series = [Series("", [(0, 0), (most, most)], styles.GREY, "dashed")]
        for c, colour in zip(found, styles.SERIES, strict=False):
            points = [(case.reference, case.predicted) for case in c.cases]
            series.append(Series(c.title if len(found) > 1 else "", points, colour, "points"))
        drawings.append((title, asdict(plot(88, 70, f"{against} ({unit})", f"Predicted ({unit})", series))))
    return typeset("figure.typ", drawings, "png")
