"""The two workbooks of functions: one that tests the add-in, and one that holds LAMBDAs and needs none."""

from __future__ import annotations

from collections.abc import Callable

from ...functions.catalogue import CHAPTERS
from ...functions.examples import EXAMPLES, RANGES, Example
from ...functions.function import Function, Kind
from ...functions.traced import lambda_formula
from ...functions.worksheet import call
from ...inputs.cells import Cell, address, as_text
from ..parts import form, listing, styles
from ..parts.draft import Formula, NewBook, Region

_WIDTHS = (290, 250, 94, 94, 46, 46, 128)
_TOP = 4


def example_call(name: str, example: Example) -> str:
    def literal(argument: Cell) -> str:
        return f'"{argument}"' if isinstance(argument, str) and argument not in RANGES else as_text(argument)

    text = f"{name}({', '.join(map(literal, example.arguments))})"
    if not example.pick:
        return text
    row, column = example.pick
    return f"INDEX({text}, {row}, {column})" if row else f"MAX(INDEX({text}, 0, {column}))"


def _examples(draft: NewBook, title: str, hint: str, wanted: Callable[[Function], bool], stored: bool) -> None:
    """Unless `stored`, no value is saved with a formula: a pass must come from the machine that opens the file."""
    sheet = draft.sheet("Functions", _WIDTHS)
    sheet.put(0, 0, title, styles.TITLE)
    sheet.native.set_row(0, 28)
    sheet.paragraph(1, hint, styles.HINT)
    sheet.native.set_row(2, 4)
    sheet.put_row(
        3, ["Function", "Example", "Live result", "Expected", "Within", "Test", "Expected from"], styles.HEADER
    )
    row, count, cell = _TOP, 0, styles.LINE | styles.WRAPPED
    for chapter in CHAPTERS:
        functions = [function for function in chapter.functions if wanted(function)]
        if functions:
            sheet.band(row, chapter.title, styles.SUBHEADING)
            row += 1
        for function in functions:
            example = EXAMPLES[function.name]
            text, live, expected = example_call(function.name, example), address(row, 2), address(row, 3)
            is_text = isinstance(example.expected, str)
            test = f"{live}={expected}" if is_text else f"ABS({live}/{expected}-1)<={address(row, 4)}"
            value = call(function.name, example.arguments)[0][0] if stored else ""
            sheet.put(row, 0, f"{function.signature}\n{function.help}", cell | {"font_size": 8})
            sheet.put(row, 1, "=" + text, cell | {"font_color": styles.NAVY, "font_size": 8})
            look = cell | styles.RIGHT | {"num_format": "0.0###"}
            sheet.put(row, 2, Formula(text.replace(", ", ","), value, bool(example.pick)), look | styles.BOLD)
            sheet.put(row, 3, example.expected, look)
            sheet.put(row, 4, None if is_text else example.tolerance, cell | {"num_format": "0.0%"})
            verdict = Formula(f'IFERROR(IF({test},"PASS","FAIL"),"FAIL")', "PASS" if stored else "")
            sheet.put(row, 5, verdict, cell | styles.BOLD | {"align": "center"})
            sheet.put(row, 6, example.source, cell | styles.HINT)
            sheet.fit(
                row,
                (f"{function.signature} {'.' * 40} {function.help}", _WIDTHS[0] + 40),
                (text, _WIDTHS[1]),
                (example.source, _WIDTHS[6]),
            )
            row, count = row + 1, count + 1
    tests = Region(sheet, _TOP, 5, row - _TOP)
    passed = f'COUNTIF({tests.reference},"PASS")'
    tally = f'IF({passed}={count},"PASS: all {count}","FAIL: "&({count}-{passed})&" of {count}")'
    total = Formula(tally, f"PASS: all {count}" if stored else "")
    box = draft.name("all_tests", sheet.put(0, 5, total, styles.BOXED | styles.BOLD | {"align": "center"}, 2))
    for region in (tests, box):
        sheet.highlight(region, ('LEFT(@,4)="PASS"', styles.GOOD), ('LEFT(@,4)="FAIL"', styles.BAD))
    sheet.native.freeze_panes(_TOP, 0)
    listing.unshrunk(sheet, row - 1, _TOP)


def functions_workbook() -> bytes:
    draft = NewBook()
    hint = (
        "Opening this workbook tests the add-in. If the results are empty, recalculate (Ctrl+Alt+F9 in Excel, "
        "Ctrl+Shift+F9 in Calc). If Excel shows #NAME? though it has the NSM tab, select column C, press Ctrl+H, "
        "and replace all = with =. If they still fail, run: nsm-xl doctor. "
        "The named ranges are on the sheet Example data."
    )
    _examples(draft, "nsm-xl worksheet functions", hint, lambda function: True, stored=False)
    sheet, column = draft.sheet("Example data", [100] * sum(len(grid[0]) for grid in RANGES.values())), 0
    for name, grid in RANGES.items():
        sheet.band(0, name, styles.HEADING, column, len(grid[0]))
        for row, cells in enumerate(grid, 1):
            sheet.put_row(row, cells, styles.LINE | styles.INDENTED | (styles.BOLD if "labels" in name else {}), column)
        draft.name(name, Region(sheet, 1, column, len(grid), len(grid[0])))
        column += len(grid[0])
    listing.unshrunk(sheet)
    form.stamp(draft, "functions")
    return draft.save()


def lambdas_workbook() -> bytes:
    draft = NewBook()
    hint = (
        "These functions are named LAMBDAs in this workbook, for Excel 365 or 2024, on Mac and on the web too; they "
        "need no add-in. Work in this file, or copy this sheet into yours, which takes the names along. They take "
        "plain numbers in mm, MPa and kN, give #VALUE! for bad input, and do not flag the tested range."
    )
    _examples(draft, "nsm-xl functions without the add-in", hint, lambda f: f.kind is Kind.PLAIN, stored=True)
    for function in (function for chapter in CHAPTERS for function in chapter.functions):
        if function.kind is Kind.PLAIN:
            draft.native.define_name(function.name, "=" + lambda_formula(function))
    form.stamp(draft, "lambdas")
    return draft.save()
