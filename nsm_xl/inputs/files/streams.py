"""Opens a file that may be too long to hold, to be read a row at a time."""

from __future__ import annotations

import codecs
import csv
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeAlias

from ...errors import FileError
from ..cells import Cell
from . import is_workbook, open_file, read_start
from .saved import SavedBook
from .text import DELIMITERS, fallback_encoding, marked_encoding

MOST_STREAMED_BYTES, MOST_STREAMED_UNPACKED = 300 << 20, 1200 << 20
_START = 1 << 16

Streamed: TypeAlias = Iterable[tuple[int, Sequence[Cell]]]


@dataclass(frozen=True)
class Stream:
    """Given some casefolded words, `rows` gives at least the rows that hold one, and the row after each."""

    name: str
    rows: Callable[[Collection[str]], Streamed]


def sheet_stream(book: SavedBook, title: str) -> Stream:
    name = title if title == book.path.name else f'sheet "{title}" of {book.path.name}'
    return Stream(name, partial(book.sheets.sifted, title))


def held_stream(name: str, rows: Mapping[int, Sequence[Cell]]) -> Stream:
    return Stream(name, lambda _: rows.items())


def _encoding(start: bytes, given: str | None) -> str:
    if known := marked_encoding(start) or given:
        return known
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return fallback_encoding()
    return "utf-8"


def _text_rows(path: Path, encoding: str, _: Collection[str]) -> Iterator[tuple[int, list[str]]]:
    try:
        with path.open(encoding=encoding, errors="replace", newline="") as file:
            lines = file.read(_START).splitlines()[:20]
            delimiter = max(DELIMITERS, key=lambda each: sum(line.count(each) > 3 for line in lines))
            file.seek(0)
            yield from enumerate(csv.reader(file, delimiter=delimiter, skipinitialspace=True))
    except LookupError:
        raise FileError(f'"{encoding}" is not a known encoding; try cp1250, cp1251, cp932 or gbk.') from None
    except csv.Error as error:
        raise FileError(f"{path.name} is damaged: {error}.") from None


def open_streams(path: Path, encoding: str | None = None) -> list[Stream]:
    """One for a text file, or one for each sheet of a workbook."""
    start = read_start(path, _START)
    if is_workbook(start):
        book = open_file(path, encoding, MOST_STREAMED_UNPACKED)
        return [sheet_stream(book, title) for title in book.sheets]
    if path.stat().st_size > MOST_STREAMED_BYTES:
        raise FileError(f"{path.name} is larger than the limit of {MOST_STREAMED_BYTES >> 20} MB.")
    return [Stream(path.name, partial(_text_rows, path, _encoding(start, encoding)))]
