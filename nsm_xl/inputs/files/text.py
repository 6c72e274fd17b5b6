"""Reads CSV and its kin, whatever their encoding and separator."""

from __future__ import annotations

import codecs
import csv
import io
import itertools
import locale
import re
from pathlib import Path

from ...errors import FileError
from ..labels import read_label
from .saved import Rows, SavedBook, Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
DELIMITERS = "\t;,|"


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    start = data[:400]
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    return None


def fallback_encoding() -> str:
    return locale.getencoding() if locale.getencoding().startswith("cp") else "cp1252"


def _decode(book: SavedBook, data: bytes, encoding: str | None) -> str:
    name, known = book.path.name, marked_encoding(data) or encoding
    try:
        return data.decode(known or "utf-8")
    except LookupError:
        raise FileError(f'"{encoding}" is not a known encoding; try cp1250, cp1251, cp932 or gbk.') from None
    except UnicodeDecodeError as error:
        if known:
            raise FileError(f"{name} is damaged, or is not {known} text: byte {error.start} is not valid.") from None
    mended = data.decode("utf-8", errors="replace")
    if 3 * mended.count("\ufffd") < len(re.findall(r"[^\x00-\x7f]", mended)) and "\ufffd\ufffd" not in mended:
        book.remarks.append(f"{name} is UTF-8 but for a few bytes, which were read as \ufffd.")
        return mended
    page = fallback_encoding()
    book.remarks.append(f"{name} is not Unicode and was read as {page}. If names look wrong, give --encoding.")
    return data.decode(page, errors="replace")


def _delimiter(text: str) -> str:
    """The separator under which some early line has the most names of fields, or else the most cells."""

    def score(delimiter: str) -> tuple[int, int]:
        rows = [line.split(delimiter) for line in itertools.islice(io.StringIO(text, newline=None), 200)]
        named = max(sum(bool(read_label(cell.strip('" \n')).fields) for cell in row[:300]) for row in rows)
        return named, sum(len(row) > 1 for row in rows)

    return max(DELIMITERS, key=score)


def _rows(path: Path, text: str, delimiter: str) -> Rows:
    reader = csv.reader(io.StringIO(text.replace("\x00", ""), newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        for index, row in enumerate(reader):
            # A quote left open swallows the rows after it into one cell, and they would be lost without a word.
            if any("\n" in cell and cell.count(delimiter) > 12 for cell in row):
                raise FileError(f'{path.name} is damaged: a quote (") in row {index + 1} is not closed.')
            yield index, list(row)
    except csv.Error as error:
        raise FileError(f"{path.name} is damaged at line {reader.line_num}: {error}.") from None


def read_text(path: Path, data: bytes, encoding: str | None = None) -> SavedBook:
    book = SavedBook(path)
    text = _decode(book, data, encoding).lstrip("\ufeff").rstrip("\x1a")
    if not text.strip():
        raise FileError(f"{path.name} is empty.")
    if re.search(r"[\x01-\x08]|\x00.*\x00.*\x00|^\s*(%PDF|<[!?a-z]|\{)", text[:4000]):
        raise FileError(f"{path.name} is not a table of text or a spreadsheet (.csv, .xlsx, .xlsm, .xls or .ods).")
    declared = re.match(r'"?sep=(.)"?[\r\n]', text)
    book.delimiter = declared[1] if declared else _delimiter(text)
    book.sheets.sources[path.name] = Source(lambda _: _rows(path, text, book.delimiter))
    rows = book.sheets[path.name]
    if len(rows) > 1 and len(rows[-1]) < len(rows[-2]) and text[-1] not in "\r\n":
        book.remarks.append(f"The last line of {path.name} is short and unfinished. Check that it was not cut off.")
    return book
