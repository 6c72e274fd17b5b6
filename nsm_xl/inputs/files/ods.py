"""Reads the stored values of an OpenDocument spreadsheet, with its errors, its look and its names."""

from __future__ import annotations

import functools
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse

from ..cells import Cell, CellError, date_cell
from ..formats import format_from, says_more
from ..styled import Stroke
from ..view import View
from .saved import MOST_ROWS, NOT_STORED, Rows, SavedBook, Source, is_empty, parse_area

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_LAST_COLUMN = 16384
_BLANKS = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}

_Styles: TypeAlias = dict[str, tuple[int | None, bool | None]]
"""The height of each style's text and whether it is struck out, where the style says."""


def _strokes(element: Element, style: Stroke, styles: _Styles) -> Iterator[Stroke]:
    if element.tag in _BLANKS:
        yield Stroke(_BLANKS[element.tag] * min(int(element.get(_TEXT + "c", "1")), 100))
        return
    height, struck = styles.get(element.get(_TEXT + "style-name", ""), (None, None))
    style = Stroke("", style.height if height is None else height, style.struck if struck is None else struck)
    yield style._replace(text=element.text or "")
    for child in element:
        yield from _strokes(child, style, styles)
        yield style._replace(text=child.tail or "")


def _text(paragraph: Element) -> str:
    return (
        "".join(stroke.text for stroke in _strokes(paragraph, Stroke(""), {}))
        if len(paragraph)
        else paragraph.text or ""
    )


def _cell(element: Element) -> tuple[Cell, str]:
    """A cell's value, and the text that it shows."""
    kind, paragraphs = element.get(_OFFICE + "value-type"), element.findall(_TEXT + "p")
    shown = "\n".join(map(_text, paragraphs))
    if element.get(_CALC + "value-type") == "error":
        return CellError(shown), shown
    if kind in ("float", "percentage", "currency"):
        return float(element.attrib[_OFFICE + "value"]), shown
    if kind == "boolean":
        return element.get(_OFFICE + "boolean-value") == "true", shown
    if kind in ("date", "time"):
        return date_cell(element.get(_OFFICE + "date-value", shown)), shown
    if kind is None and not paragraphs:
        return NOT_STORED if element.get(_TABLE + "formula") else None, shown
    return shown or element.get(_OFFICE + "string-value"), shown


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))


def _height(position: str) -> int:
    word = position.split()[0]
    shift = {"super": 1.0, "sub": -1.0}.get(word) or float(word.rstrip("%"))
    return (shift > 0) - (shift < 0)


def _styles(*documents: Element) -> _Styles:
    """Styles come before those that are based on them."""
    styles: _Styles = {}
    for style in (style for document in documents for style in document.iter(_STYLE + "style")):
        height, struck = styles.get(style.get(_STYLE + "parent-style-name", ""), (None, None))
        for each in style.iter(_STYLE + "text-properties"):
            lines = {each.get(f"{_STYLE}text-line-through-{part}") for part in ("style", "type")} - {None}
            position = each.get(_STYLE + "text-position")
            height, struck = _height(position) if position else height, "none" not in lines if lines else struck
        if (height, struck) != (None, None):
            styles[style.get(_STYLE + "name", "")] = height, struck
    return styles


def _note_style(view: View, row: int, column: int, cell: Element, name: str, styles: _Styles) -> None:
    height, struck = styles.get(name, (None, None))
    if struck:
        view.struck.add((row, column))
    if cell.get(_OFFICE + "value-type", "string") == "string" and cell.find(f"{_TEXT}p/{_TEXT}span") is not None:
        base = Stroke("", height or 0, bool(struck))
        lines = ([*_strokes(paragraph, base, styles), Stroke("\n")] for paragraph in cell.findall(_TEXT + "p"))
        view.restyle(row, column, [stroke for line in lines for stroke in line][:-1])


def _is_hidden(element: Element) -> bool:
    return element.get(_TABLE + "visibility", "visible") != "visible"


def _placed(row: Element) -> Iterator[tuple[int, Element]]:
    """Each cell that holds anything, with its column."""
    column = 0
    for child in row:
        repeats = _count(child, "columns-repeated")
        if len(child) or child.get(_OFFICE + "value-type") or child.get(_TABLE + "formula"):
            yield from ((at, child) for at in range(column, min(column + repeats, _LAST_COLUMN)))
        column += repeats


def _rows(table: bytes, text_styles: _Styles, view: View) -> Rows:
    index = 0
    styles: list[str | None] = []  # the default style of each column
    for _, element in iterparse(io.BytesIO(table)):
        if element.tag == _TABLE + "table-column":
            repeats = min(_count(element, "columns-repeated"), _LAST_COLUMN)
            if _is_hidden(element):
                view.hidden_columns.update(range(len(styles), len(styles) + repeats))
            styles += [element.get(_TABLE + "default-cell-style-name")] * repeats
        elif element.tag == _TABLE + "table-row":
            found = [(column, child, *_cell(child)) for column, child in _placed(element)]
            found = [each for each in found if not is_empty(each[2])]
            repeats = _count(element, "rows-repeated")
            for row in range(index, index + repeats) if found else ():
                cells: list[Cell] = [None] * (found[-1][0] + 1)
                for column, child, cell, shown in found:
                    cells[column] = cell
                    default = element.get(_TABLE + "default-cell-style-name") or next(
                        iter(styles[column : column + 1]), None
                    )
                    if text_styles:
                        _note_style(
                            view, row, column, child, child.get(_TABLE + "style-name", default or ""), text_styles
                        )
                    if type(cell) is float and shown != f"{cell:g}" and says_more(pattern := format_from(shown, cell)):
                        view.formats[row, column] = pattern
                    if (size := (_count(child, "rows-spanned"), _count(child, "columns-spanned"))) != (1, 1):
                        view.merged.append((row, column, *size))
                if _is_hidden(element):
                    view.hidden_rows.add(row)
                yield row, cells
            index += repeats
            element.clear()


def _size(table: bytes) -> tuple[int, int]:
    if table.count(b"table-row>") <= MOST_ROWS:
        return 0, 0
    return sum(bool(re.search(rb":p>\s*[^<\s]|:value=", row)) for row in table.split(b"table-row>")), 0


def read_ods(path: Path, content: bytes, styles: bytes) -> SavedBook:
    """All the sheets are in one part. They are cut out of it, so that each is parsed only if it is needed."""
    root = re.search(rb"<([\w:]*document-content)\s[^>]*>", content)
    prefix = re.search(rb"xmlns:(\w+)=.urn:oasis:names:tc:opendocument:xmlns:table:", content)
    if not root or not prefix:
        raise ValueError("not a document of tables")
    tag, book, tables, rest, end = prefix[1] + b":table", SavedBook(path), [], [], 0
    while start := re.compile(rb"<%b(\s[^>]*)?>" % tag).search(content, end):
        if start[0].endswith(b"/>"):
            rest.append(content[end : start.start()])
            end = start.end()
            continue
        rest.append(content[end : start.end()] + b"</%b>" % tag)
        end = content.index(b"</%b>" % tag, start.end()) + len(tag) + 3
        tables.append(root[0] + content[start.start() : end] + b"</%b>" % root[1])
    outline = fromstring(b"".join(rest) + content[end:])
    text_styles = _styles(*([fromstring(styles)] if styles else []), outline)
    titles = [each.get(_TABLE + "name", "") for each in outline.iter(_TABLE + "table")]
    for title, table in zip(titles, tables, strict=True):
        book.sheets.sources[title] = Source(
            functools.partial(_rows, table, text_styles), functools.partial(_size, table)
        )
    for name in outline.iter(_TABLE + "named-range"):
        book.name(name.get(_TABLE + "name", ""), parse_area(name.get(_TABLE + "cell-range-address", "")))
    return book
