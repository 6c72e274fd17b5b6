"""What the buttons wrote last time, kept on the workbook's hidden sheet.

It holds each column's heading and a checksum of each value, but no addresses. So it still tells a result from a cell
of the user's after rows and columns have been inserted, deleted, moved or sorted.
"""

from __future__ import annotations

import collections
import itertools
import json
import zlib
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from ...inputs.book import Contents
from ...inputs.cells import Cell, Grid

COLUMN = 10
"""Its offset from the cell that holds the workbook's kind. No format has anything else there."""

PREFIX = "0|written|"
_DIGITS, _CHUNK = 8, 4000


class Written(NamedTuple):
    heading: str
    marks: str = ""

    def counts(self) -> collections.Counter[str]:
        return collections.Counter(self.marks[at : at + _DIGITS] for at in range(0, len(self.marks), _DIGITS))


Ledger: TypeAlias = dict[str, list[Written]]


def storable(cell: Cell) -> Cell:
    """With no more digits than every kind of file keeps."""
    return float(f"{cell:.12g}") if isinstance(cell, float) else cell


def mark(cell: Cell) -> str:
    """The same in each host and kind of file, and empty for a blank."""
    text = f"{cell + 0.0:.12g}" if isinstance(cell, int | float) else "".join(str(cell or "").split())
    return f"{zlib.crc32(text.encode(errors='replace')):08x}" if text else ""


def written(heading: str, cells: Iterable[Cell]) -> Written:
    return Written(heading, "".join(map(mark, cells)))


def _chunks(hidden: Contents, row: int, column: int) -> list[str]:
    cells = (str(hidden.cell(at, column)) for at in itertools.count(row))
    return [text.removeprefix(PREFIX)[:-1] for text in itertools.takewhile(lambda t: t.startswith(PREFIX), cells)]


def read(hidden: Contents, row: int, column: int) -> Ledger:
    """One that is damaged claims nothing."""
    try:
        tables = json.loads("".join(_chunks(hidden, row, column)))
        return {name: [Written(*each) for each in columns] for name, columns in tables.items()}
    except (ValueError, TypeError, AttributeError):
        return {}


def cells(ledger: Ledger) -> Grid:
    """Each piece ends in a bar, as a host may trim spaces. An empty cell ends the list."""
    text = json.dumps(ledger, separators=(",", ":"))
    pieces: Grid = [[f"{PREFIX}{text[at : at + _CHUNK]}|"] for at in range(0, len(text), _CHUNK)]
    return [*pieces, [None]]
