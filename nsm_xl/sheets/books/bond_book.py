"""The bond workbook: one joint's strength, its bond law and pull-out curve, its end forces, and a cyclic record."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...inputs.book import OpenBook
from ...inputs.cells import Cell, Grid
from ..parts import charts, form, listing, styles
from ..parts.buttons import MACROS
from ..parts.chart_page import FIGURE, ChartPage
from ..parts.draft import NewBook, Region, Sheet
from ..parts.outputs import ResultCells, ResultColumns
from ..parts.runs import running
from . import bond_form
from .bond_results import LAWS, MOST_CYCLES, BondResults

_RUN = "bond"
_SLIP, _LOAD, _STRESS = "slip [mm]", "load [kN]", "bond stress [MPa]"
_HEADINGS = {
    "by_length": ("bond length [mm]", "formula [kN]", "pull-out curve [kN]"),
    "by_spacing": ("spacing [mm]", "quadratic [kN]", "linear [kN]"),
    **{f"law_{key}": (_SLIP, _STRESS) for key in LAWS},
    **{f"pullout_{key}": (_SLIP, _LOAD) for key in LAWS},
    **dict.fromkeys(("measured", "record", "envelope"), (_SLIP, _LOAD)),
    "along": ("x [mm]", _SLIP, _STRESS, "force [kN]"),
    "end_forces": ("x [mm]", "along [N/mm]", "across [N/mm]"),
    "cycles": ("cycle", "peak [kN]", "energy [J]", "total [J]"),
}
_TABLES = {name: ResultColumns(f"bond_{name}", headings) for name, headings in _HEADINGS.items()}
_FIT = ResultCells("bond_fit")
_FIGURES = {
    "Strips (Zhang et al. 2014; Zhang & Yu 2017)": {
        "strength": ("Bond strength, all strips together", "kN"),
        "effective_length": ("Effective bond length", "mm"),
        "threshold": ("Threshold spacing", "mm"),
        "energy": ("Fracture energy", "N/mm"),
        "peak_stress": ("Peak bond stress", "MPa"),
    },
    "Peak of one piece's pull-out curve": {f"peak_{key}": (f"Law: {name}", "kN") for key, name in LAWS.items()},
    "The groove and the end (Zhang & Yu 2016)": {
        "k_t": ("Stiffness along the piece, k_t", "MPa"),
        "k_n": ("Stiffness across it, k_n", "MPa"),
        "y_f": ("Eccentricity, y_f", "mm"),
        "end_along": ("Force along it at its end", "N/mm"),
        "end_across": ("Force across it, positive if it peels", "N/mm"),
    },
    "Recycled concrete, and the cyclic record": {
        "recycled": ("Pull-out load of a GFRP bar", "kN"),
        "absorbed": ("Energy absorbed in all cycles", "J"),
        "second_stiffness": ("Stiffness of the second branch", "kN/mm"),
    },
}
_CELLS = (*(name for group in _FIGURES.values() for name in group), "notes", "fitted_text", "own_text", "along_shown")
_LEFT, _RESULT_WIDTHS, _TOP = len(bond_form.WIDTHS) + 1, (216, 76, 56), 3


def _cell(name: str) -> ResultCells:
    return ResultCells(f"out_{name}")


def _results(sheet: Sheet, last_row: int) -> Region:
    row = _TOP
    sheet.band(_TOP - 1, "Results: nominal, with no partial factors", styles.HEADING, _LEFT)
    for title, figures in _FIGURES.items():
        sheet.band(row, title, styles.SUBHEADING, _LEFT)
        for name, (label, unit) in figures.items():
            row += 1
            sheet.put(row, _LEFT, label, styles.LINE)
            look = FIGURE | styles.RIGHT | styles.BOLD | {"font_size": 9, "num_format": "[>=100]0.0;0.00"}
            sheet.draft.name(_cell(name).name, sheet.put(row, _LEFT + 1, None, look))
            sheet.put(row, _LEFT + 2, unit, styles.LINE | styles.INDENTED)
        row += 1
    sheet.band(row, "Notes", styles.SUBHEADING, _LEFT)
    look = styles.PARAGRAPH | {"font_size": 8}
    sheet.draft.name(_cell("notes").name, sheet.put(row + 1, _LEFT, None, look, 3, last_row - row - 1))
    return Region(sheet, _TOP, _LEFT, last_row - _TOP, len(_RESULT_WIDTHS))


def _table(page: ChartPage, title: str, name: str, rows: int = charts.CURVE_ROWS) -> list[str]:
    """Gives a reference to each column."""
    return [column.part(0) for column in page.table(title, _TABLES[name], rows).values()]


def _lines(columns: list[str], *names: str) -> list[dict[str, Any]]:
    """The later columns against the first."""
    return [charts.line(columns[0], columns[at], name, styles.SERIES[at - 1]) for at, name in enumerate(names, 1)]


def _strength_page(draft: NewBook) -> None:
    hint = "For strips. The formula reads high for short joints. The group has n strips, or two if n is 1, at L_b."
    page = ChartPage(draft, "Strength", hint, 1, _RUN)
    titles = ("One strip against its bond length", "Bond length (mm)", "Strength (kN)")
    page.chart(titles, _lines(_table(page, "By length", "by_length"), "Formula", "Peak of the pull-out curve"))
    titles = ("The group against its spacing", "Clear spacing of the grooves (mm)", "Strength (kN)")
    page.chart(titles, _lines(_table(page, "By spacing", "by_spacing"), "Quadratic", "Linear"))


def _law_page(draft: NewBook) -> None:
    hint = (
        "For a beam, copy a law's text into its nsm_law. There it acts on π d for a bar, and 2 h_g + w_g for a strip. "
        "A record fixes a law's area, G_f, far better than its shape."
    )
    page = ChartPage(draft, "Bond law", hint, 1, _RUN, top=11)
    sheet = page.sheet
    for row, (name, label) in enumerate((("fitted_text", "The fitted law"), ("own_text", "Your own law")), 2):
        sheet.put(row, 0, label, styles.LINE | styles.BOLD, 2)
        page.results(draft.name(_cell(name).name, sheet.put(row, 2, None, styles.LINE, 10)))
    sheet.put_row(5, ("The fit", "value", "± std. error"), listing.HEADER, 2)
    sheet.band(5, "In MPa and mm", listing.HEADER | {"text_wrap": False, "align": "left"}, 0, 2)
    for row in range(6, 10):
        sheet.put_row(row, [None] * 2, listing.CELL)
        sheet.put(row, 2, None, listing.CELL | styles.BOLD | styles.RIGHT)
        sheet.put_row(row, [None] * 2, FIGURE | {"num_format": "0.0000"}, 3)
    page.results(draft.name(_FIT.name, Region(sheet, 6, 2, 4, 3)))
    laws, curves = [], []
    for colour, (key, name) in zip(styles.SERIES, LAWS.items(), strict=False):
        slip, stress = _table(page, f"Law: {name}", f"law_{key}")
        laws.append(charts.line(slip, stress, name, colour))
        slip, load = _table(page, f"Pull-out: {name}", f"pullout_{key}")
        curves.append(charts.line(slip, load, name, colour))
    slip, load = _table(page, "The record, as drawn", "measured")
    page.chart(("Bond-slip law", "Slip (mm)", "Bond stress (MPa)"), laws)
    curves.insert(0, charts.points(slip, load, "Record", "#000000", size=3))
    page.chart(("Pull-out curve", "Slip of the loaded end (mm)", "Load (kN)"), curves)


def _joint_page(draft: NewBook) -> None:
    page = ChartPage(draft, "The joint", "With your own law, or else the fitted one, or else the paper's.", 2, _RUN, 3)
    page.results(draft.name(_cell("along_shown").name, page.sheet.put(2, 0, None, styles.BOLD, 6)))
    x, *columns = _table(page, "Along the joint", "along")
    for column, (title, unit) in zip(columns, (("Slip", "mm"), ("Bond stress", "MPa"), ("Force", "kN")), strict=True):
        page.chart((title, "From the loaded end (mm)", f"{title} ({unit})"), _lines([x, column], title))


def _end_page(draft: NewBook) -> None:
    hint = "On one piece in an uncracked elastic beam under a uniform load, with the groove solved by finite elements."
    page = ChartPage(draft, "End forces", hint, 1, _RUN)
    x, *columns = _table(page, "Near the end", "end_forces")
    for column, title in zip(columns, ("Along the piece", "Across it; positive if it peels"), strict=True):
        page.chart((title, "From its end (mm)", "Force (N/mm)"), _lines([x, column], title), y_from_zero=False)


def _cycles_page(draft: NewBook) -> None:
    hint = "The envelope is the points whose load is higher than ever before. A cycle's energy is the area of its loop."
    page = ChartPage(draft, "Cycles", hint, 1, _RUN)
    cycle, _, energy, total = _table(page, "Cycles", "cycles", MOST_CYCLES)
    slip, load = _table(page, "Envelope", "envelope")
    envelope = charts.line(slip, load, "Envelope", styles.SERIES[1])
    record = _lines(_table(page, "The record, as drawn", "record", MOST_CYCLES), "Record")
    page.chart(("The record and its envelope", "Slip (mm)", "Load (kN)"), [*record, envelope], y_from_zero=False)
    series = [
        charts.points(cycle, energy, "In each cycle", styles.SERIES[0]),
        charts.line(cycle, total, "In all", styles.SERIES[1]),
    ]
    page.chart(("Energy absorbed", "Cycle", "Energy (J)"), series)


def bond_draft(values: Mapping[str, Cell], records: Mapping[str, Grid], macros: bool = True) -> NewBook:
    """The workbook with these inputs, not yet run."""
    draft = NewBook(macros)
    sheet = draft.sheet("Bond", [*bond_form.WIDTHS, 8, *_RESULT_WIDTHS])
    sheet.put(0, 0, "Bond of NSM", styles.TITLE)
    sheet.native.set_row_pixels(0, 36)
    how = f"press {MACROS['RunBond']}" if macros else "run the add-in's macro (this copy has no buttons)"
    sheet.put(1, 0, f"Fill in the yellow cells, put any tests on the sheet Records, and {how}.", styles.HINT)
    sheet.band(_TOP - 1, "Inputs", styles.HEADING, span=_LEFT - 1)
    end = bond_form.add_inputs(sheet, _TOP, values)
    figures = _results(sheet, end)
    sheet.native.freeze_panes(_TOP, 0)
    sheet.printed(end - 1, landscape=True, tall=1)
    recorded, unchanged = bond_form.add_records(draft, _RUN, records)
    for at in (Region(sheet, 0, 2), Region(recorded, 0, 3)):
        draft.button(at, MACROS["RunBond"], "RunBond")
    for add_page in (_strength_page, _law_page, _joint_page, _end_page, _cycles_page):
        add_page(draft)
    hidden, watched = form.stamp(draft, _RUN, list(bond_form.FIELDS)), form.watched(list(bond_form.FIELDS))
    form.snapshot(hidden, _RUN, watched, unchanged)
    at = Region(sheet, 0, _LEFT, 2, len(_RESULT_WIDTHS))
    form.status_cell(sheet, at, _RUN, f"Press {MACROS['RunBond']}.", [figures], form.is_original(hidden, watched))
    return draft


def run_bond(book: OpenBook) -> None:
    """The workbook's button."""
    with running(book, _RUN, *map(_cell, _CELLS), _FIT, *_TABLES.values()) as run:
        found = BondResults(bond_form.read_form(book), bond_form.read_tables(book))
        for name in _CELLS:
            run.fill(_cell(name), [[". ".join(found.notes) if name == "notes" else found.cells.get(name, "–")]])
        for name, rows in found.curves.items():
            run.fill(_TABLES.get(name, _FIT), rows)
