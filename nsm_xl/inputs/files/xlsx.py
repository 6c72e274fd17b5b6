"""Reads an .xlsx or .xlsm workbook with openpyxl's parsers.

Its `load_workbook` gives formulas or their values but not both, and streams neither merged cells nor hidden rows.
"""

from __future__ import annotations

import functools
import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from ..cells import Cell, CellError, value_cell
from ..formats import says_more
from ..styled import Stroke
from ..view import View
from .saved import MOST_CELLS, MOST_ROWS, NOT_STORED, Rows, SavedBook, Source, is_empty, parse_area
from .sifting import sifted

_MAIN = f"{{{SHEET_MAIN_NS}}}"
_HEIGHTS = {"superscript": 1, "subscript": -1}
_STRICT = b"http://purl.oclc.org/ooxml/"
_TRANSITIONAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"drawingml/main": b"drawingml/2006/main",
}
# A program that cannot calculate stores 0 for each formula, and says so in one of these ways.
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)|calc(OnSave|Completed)=["'](0|false)""")
_VALUE = re.compile(rb"""(t=["']s["'][^<>]*>\s*)?<(?:\w+:)?[vt](?: [^<>]*)?>\s*([^<\s]+)""")


def _transitional(data: bytes) -> bytes:
    """Strict OOXML differs, for our purposes, in the names of its namespaces."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as strict, zipfile.ZipFile(copy, "w") as archive:
        for name in strict.namelist():
            part = strict.read(name)
            for old, new in _TRANSITIONAL.items():
                part = part.replace(_STRICT + old, b"http://schemas.openxmlformats.org/" + new)
            archive.writestr(name, part.replace(b' conformance="strict"', b""))
    return copy.getvalue()


class _Styled(str):
    """A text in runs. A run with no style of its own, here None, has its cell's."""

    runs: list[tuple[str, Stroke | None]]


def _style(properties: Any) -> Stroke:
    height, strike = properties.find(f"{_MAIN}vertAlign"), properties.find(f"{_MAIN}strike")
    struck = strike is not None and strike.get("val") not in ("0", "false")
    return Stroke("", 0 if height is None else _HEIGHTS.get(height.get("val"), 0), struck)


def _text(element: Any) -> str:
    """Phonetic guides are left out."""
    runs = [child for child in element if child.tag != f"{_MAIN}rPh"]
    texts = ["".join(each.text or "" for each in run.iter(f"{_MAIN}t")) for run in runs]
    texts = [text.replace("_x000D_", "\r").replace("x005F_", "") for text in texts]
    if not any(run.tag == f"{_MAIN}r" for run in runs):
        return "".join(texts)
    styled, styles = _Styled("".join(texts)), [run.find(f"{_MAIN}rPr") for run in runs]
    styled.runs = [(text, None if own is None else _style(own)) for text, own in zip(texts, styles, strict=True)]
    return styled


def _strings(part: bytes) -> Iterator[str]:
    """Several times as fast as openpyxl, which makes an object of each."""
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # only a DTD can declare the entities that defusedxml guards against
        raise ValueError("the strings have a DTD")
    for _, element in iterparse(io.BytesIO(part)):
        if element.tag == f"{_MAIN}si":
            yield _text(element)
            element.clear()


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        cell["formula"] = element.find(FORMULA_TAG) is not None
        if element.get("t") == "inlineStr" and (inline := element.find(f"{_MAIN}is")) is not None:
            cell["value"] = _text(inline)
        return cell


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    """A row or column of no size is hidden too."""
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(size, 1)) == 0


class _Workbook:
    def __init__(self, data: bytes, description: bytes) -> None:
        self.reader = reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
        reader.read_manifest()
        if part := reader.package.find(SHARED_STRINGS):
            reader.shared_strings = list(_strings(reader.archive.read(part.PartName[1:])))
        reader.read_workbook()
        apply_stylesheet(reader.archive, reader.wb)
        self.calculated = not _NOT_CALCULATED.search(description)
        styles, patterns = list(enumerate(reader.wb._cell_styles)), dict(BUILTIN_FORMATS)
        patterns |= dict(enumerate(reader.wb._number_formats, BUILTIN_FORMATS_MAX_SIZE))
        self.formats = {at: pattern for at, style in styles if says_more(pattern := patterns.get(style.numFmtId, ""))}
        fonts = [Stroke("", _HEIGHTS.get(font.vertAlign, 0), bool(font.strike)) for font in reader.wb._fonts]
        self.fonts = {at: fonts[style.fontId] for at, style in styles if style.fontId < len(fonts)}
        self.struck = {at for at, font in self.fonts.items() if font.struck}

    def size(self, part: str) -> tuple[int, int]:
        text = self.reader.archive.read(part)
        cells = text.count(b"</v>") + text.count(b"</is>")
        if text.count(b"row>") <= MOST_ROWS and cells <= MOST_CELLS:
            return 0, 0
        blanks = {str(at).encode() for at, string in enumerate(self.reader.shared_strings) if is_empty(string)}
        filled = (
            any(not value[1] or value[2] not in blanks for value in _VALUE.finditer(row)) for row in text.split(b"row>")
        )
        return sum(filled), cells - text.count(b"<v></v>")

    def _cell(self, cell: dict[str, Any]) -> Cell:
        value, kind = cell["value"], cell["data_type"]
        if cell["formula"] and ((value is None and kind != "str") or (value in (0, "0") and not self.calculated)):
            return NOT_STORED
        return CellError(str(value)) if kind == "e" else value_cell(value)

    def sift(self, part: str, words: Collection[str]) -> Rows:
        return self.rows(part, View(), words)

    def rows(self, part: str, view: View, words: Collection[str] = ()) -> Rows:
        book = self.reader.wb
        with self.reader.archive.open(part) as whole:
            source = sifted(whole, words, self.reader.shared_strings) if words else whole
            parser = _Parser(
                source, self.reader.shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats
            )
            parsed = parser.parse()
            while row := _quietly(lambda: next(parsed, None)):
                index, cells = row[0] - 1, list[Cell]()
                for each in row[1]:
                    if (cell := self._cell(each)) is None:
                        continue
                    column, style = each["column"] - 1, each["style_id"]
                    cells += [None] * (column + 1 - len(cells))
                    cells[column] = cell
                    if style in self.formats:
                        view.formats[index, column] = self.formats[style]
                    if style in self.struck:
                        view.struck.add((index, column))
                    if isinstance(cell, _Styled):
                        font = self.fonts.get(style, Stroke(""))
                        view.restyle(index, column, [(own or font)._replace(text=text) for text, own in cell.runs])
                        cells[column] = "".join(cell)
                if _is_hidden(parser.row_dimensions.pop(str(index + 1), {}), "ht") and cells:
                    view.hidden_rows.add(index)
                yield index, cells
        for columns in parser.column_dimensions.values():
            if _is_hidden(columns, "width"):
                view.hidden_columns.update(range(int(columns["min"]) - 1, min(int(columns["max"]), 16384)))
        for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
            if area := parse_area(f"_!{merged.ref}"):
                view.merged.append((area.row, area.column, area.rows, area.columns))


def _quietly(call: Any) -> Any:
    """openpyxl warns of features that it would lose on saving."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return call()


def read_xlsx(path: Path, data: bytes, description: bytes) -> SavedBook:
    """`description` is the part xl/workbook.xml."""
    data = _transitional(data) if _STRICT in description else data
    book, workbook = SavedBook(path), _quietly(lambda: _Workbook(data, description))
    parser = workbook.reader.parser
    for sheet, relation in _quietly(lambda: list(parser.find_sheets())):
        if relation.Type.endswith("/worksheet") and relation.target in workbook.reader.valid_files:
            book.sheets.sources[sheet.name] = Source(
                functools.partial(workbook.rows, relation.target),
                functools.partial(workbook.size, relation.target),
                functools.partial(workbook.sift, relation.target),
            )
    for name in parser.defined_names.definedName:
        if name.localSheetId is None:
            book.name(name.name, parse_area(name.attr_text or ""))
    return book
