"""Finds a formula that would show only the first of a range's results. It runs in LibreOffice's Python.

Calc hands an add-in the whole range, and tells neither the calling cell nor whether that is an array formula
(ScInterpreter::ScExternal, SC_ADDINARG_VALUE_OR_ARRAY). So the open documents are searched for the call.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

_TOKEN = re.compile(r'"[^"]*"|\'[^\']*\'|\{[^}]*\}|[\w.]*\(|.', re.S)
_ONE_VALUE = re.compile(r'[-+]?[\d.]+(E[-+]?\d+)?|"[^"]*"|\$?[A-Z]+\$?\d+|')
# Inside any other function, such as SUM or INDEX, all of the results may be used.
_CELL_BY_CELL = {"", "IF", "IFERROR", "IFNA", "ABS", "SQRT", "INT", "ROUND", "ROUNDUP", "ROUNDDOWN", "TEXT"}


def bare_calls(formula: str, names: Sequence[str]) -> Iterator[list[str]]:
    """The arguments of each call of a function whose result goes on as one value."""
    open_calls: list[tuple[str, list[str]]] = []
    for token in _TOKEN.findall(formula):
        if token == ")" and open_calls:
            name, arguments = open_calls.pop()
            if name.endswith(tuple(names)) and all(outer in _CELL_BY_CELL for outer, _ in open_calls):
                yield [argument.strip() for argument in arguments]
            token = "()"
        if token.endswith("("):
            open_calls.append((token[:-1].upper(), [""]))
        elif token == ";" and open_calls:
            open_calls[-1][1].append("")
        elif open_calls:
            open_calls[-1][1][-1] += token


def _range(document: Any, sheet: Any, text: str) -> Any:
    for names in (sheet.NamedRanges, document.NamedRanges):
        if names.hasByName(text):
            return names.getByName(text).ReferredCells
    try:
        return (
            (document.Sheets.getCellRangesByName(text) or [None])[0] if "." in text else sheet.getCellRangeByName(text)
        )
    except Exception:  # it is no reference
        return None


def _may_be(document: Any, sheet: Any, text: str, given: Any) -> bool:
    if isinstance(given, tuple):
        cells = _range(document, sheet, text)
        return bool(cells and cells.Rows.Count == len(given) and cells.getDataArray() == given)
    return not re.fullmatch(r"[\d.]+", text) or float(text) == given


def _formulas(sheet: Any, name: str) -> Iterator[str]:
    """An array formula comes in braces, or empty."""
    search = sheet.createSearchDescriptor()
    search.SearchString = name
    for cells in sheet.findAll(search) or ():
        yield from dict.fromkeys(text for row in cells.getFormulaArray() for text in row if text.startswith("="))


def is_cut_short(documents: Any, name: str, method: str, given: Sequence[Any]) -> bool:
    """Whether some plain formula makes this very call, and keeps only its first result."""
    ranges = [at for at, each in enumerate(given) if isinstance(each, tuple)]
    for document in (each for each in documents if each.supportsService("com.sun.star.sheet.SpreadsheetDocument")):
        for sheet in document.Sheets:
            for texts in (call for text in _formulas(sheet, name) for call in bare_calls(text, (name, method.upper()))):
                if all(at < len(texts) and not _ONE_VALUE.fullmatch(texts[at]) for at in ranges) and all(
                    _may_be(document, sheet, text, each) for text, each in zip(texts, given, strict=False)
                ):
                    return True
    return False
