"""A member along its length in a workbook of sheets: its checks and its stations, as values."""

from __future__ import annotations

from collections.abc import Sequence

from ....inputs.cells import Cell
from ....jobs.verdicts import UNBOUNDED
from ...parts import styles
from ...parts.draft import NewBook
from . import statements
from .subject import Described

VALUES_ONLY = (
    "This member is checked along its length, which cell formulas cannot do. These figures are values, and do not "
    "follow any input. Its working and its assumptions are in the PDF (nsm-xl sheet, with --out X.pdf)."
)


def _checks(of: Described) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["Check", "Place", "Case", "Demand", "Limit", "Unit", "Utilisation", "Result"]]
    for outcome in of.checked.outcomes:
        check, (unit, size) = outcome.check, of.measures.unit(outcome.check.unit, outcome.limit)
        sides = [float(each / size) if abs(each) < UNBOUNDED else None for each in (outcome.demand, outcome.limit)]
        place, case = of.place(of.found.checks[outcome.name]), check.site.case if check.site else ""
        rows.append(
            [of.said(check.title), place, case, *sides, unit, min(outcome.utilisation, UNBOUNDED), outcome.status]
        )
    return rows


def _stations(of: Described) -> list[list[Cell]]:
    found = of.found.profile
    columns = [("x", "mm", found.x)]
    for sign in (0, 1):
        word = of.sign(sign).capitalize()
        columns += [(f"{word} moment, as checked", "kN·m", found.M_checked[sign])]
        columns += [("Resistance, bare", "kN·m", found.M_bare[sign]), ("With the NSM", "kN·m", found.M_Rd[sign])]
    shears = (("Shear, as checked", found.V_checked), ("Resistance, bare", found.V_bare), ("With the NSM", found.V_Rd))
    columns += [(title, "kN", values) for title, values in shears]
    rows: list[list[Cell]] = [[f"{title} ({of.unit(unit)})" for title, unit, _ in columns]]
    for i, in_span in enumerate(found.in_span):
        shown = columns if in_span else columns[:-3]
        rows.append([float(values[i] / of.measures.unit(unit)[1]) for _, unit, values in shown])
    return rows


def add_member(draft: NewBook, title: str, of: Described, warnings: Sequence[str]) -> None:
    sheet = draft.sheet(title, [170, 190, 280, *[100] * 7])
    sheet.put(0, 0, f"{of.name}: {of.verdict}".removeprefix(": "), styles.TITLE)
    sheet.native.set_row(0, 27)
    said = (statements.statement(of), *warnings, statements.not_checked(of), VALUES_ONLY)
    for row, text in enumerate(said, 1):
        sheet.paragraph(row, text)
    row = len(said) + 1
    for header, *rows in (_checks(of), _stations(of)):
        sheet.put_row(row := row + 1, header, styles.HEADER)
        sheet.native.set_row(row, 38)
        for cells in rows:
            look = styles.LINE | {"num_format": '[>=1E+98]"∞";0.00', "indent": 1}
            sheet.put_row(row := row + 1, cells, look | (styles.BAD if cells[-1] == "FAIL" else {}))
        row += 1
    sheet.printed(len(said) + 2 + len(of.checked.outcomes), landscape=True)  # the stations would take many pages
    sheet.flush()
