"""What a cell can hold, whichever host or file it came from."""

from __future__ import annotations

import datetime
import functools
from dataclasses import dataclass
from typing import TypeAlias


class Ambiguous(ValueError):
    """A cell that could stand for either of two values."""


class Negative(ValueError):
    """A number that is wrong by its sign."""


class Absent(ValueError):
    """A cell that must be filled, and is not."""


class Warned(str):
    """A note of how cells were read, which a checker must clear."""


@dataclass(frozen=True)
class CellError:
    """A spreadsheet's error value, such as #N/A."""

    code: str

    def __str__(self) -> str:
        return self.code


@dataclass(frozen=True)
class Unreadable:
    """A cell whose value cannot be taken, such as a date or a formula that was never calculated."""

    cause: str
    shown: str = ""
    fault: type[ValueError] = ValueError

    def __str__(self) -> str:
        return self.shown


Cell: TypeAlias = float | int | bool | str | CellError | Unreadable | None
Grid: TypeAlias = list[list[Cell]]

VALUE_ERROR = CellError("#VALUE!")
NUM_ERROR = CellError("#NUM!")
NOT_AVAILABLE = CellError("#N/A")
ERROR_CODES = frozenset({"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!"})


def date_cell(shown: str) -> Unreadable:
    return Unreadable(f"the cell holds the date or time {shown}, not a number", shown)


def value_cell(value: object) -> Cell:
    """A cell from a value as openpyxl or xlwings gives it."""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return date_cell(str(value).removesuffix(" 00:00:00"))
    return value if value is None or isinstance(value, str | bool | int | float) else float(value)  # type: ignore[arg-type]


def is_blank(cell: object) -> bool:
    """Empty, only spaces, or the dash that people put for "none"."""
    return cell is None or (isinstance(cell, str) and cell.strip().strip("\u200b\ufeff") in ("", "-", "–", "—"))


def as_text(cell: object) -> str:
    """A cell as its user typed it: a beam named 12 is "12", not "12.0"."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).strip()


@functools.lru_cache(maxsize=1024)
def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def address(row: int, column: int) -> str:
    """The A1 address of a cell, counting from 0."""
    return f"{_letters(column)}{row + 1}"
