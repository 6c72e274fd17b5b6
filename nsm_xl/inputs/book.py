"""A workbook as the product sees it: named ranges. Excel, Calc and a saved file each provide one."""

from __future__ import annotations

import enum
import functools
import re
from collections.abc import Set
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

from ..errors import FileError, NsmError
from .cells import Cell, Grid, address, as_text
from .customary import us_unit
from .fields import ALL_FIELDS
from .files.saved import Area, is_empty
from .record import Entry, Record, read_values
from .view import View

FORMAT_VERSION = 4
BEAM_FORMS = ("beam", "ec2", "aci", "simulation")
"""The kinds of workbook that are a form for one beam."""
MEMBER_KIND = "member"
_NAMED_BESIDE = ("simulation", MEMBER_KIND)  # the forms that have each field's name beside its cell
KIND_NAME, VERSION_NAME, FIELDS_NAME = "nsm_kind", "nsm_format", "nsm_fields"
SCHEDULE_NAME, RESULTS_NAME = "schedule_header", "results_table"
_WORDS = frozenset(name for name, field in ALL_FIELDS.items() if not field.is_number)
INPUT_PREFIX = "in_"
"""A form's input cell for the field `fc` is named `in_fc`."""


class Book(Protocol):
    """A workbook to read. Ranges are found by their workbook-wide names, so that added rows do no harm."""

    @property
    def path(self) -> Path | None:
        """Where it is saved; None if it never was, or not on a disk."""

    def names(self) -> set[str]:
        """The names that refer to a range."""

    def read(self, name: str) -> Grid:
        """The cells of a named range."""

    def view(self, name: str) -> View:
        """The whole sheet that a name is on, as a person sees it."""

    def origin(self, name: str) -> tuple[str, int, int]:
        """The sheet, row and column of a name's first cell, counting from 0."""


class Ability(enum.Enum):
    """What a host may lack, as Calc's half is frozen in each installed extension. Each value ends "It can …"."""

    SHEETS = "read tables on any sheet"
    FORMULAS = "tell your formulas from values"
    NAMES = "follow a heading that you rename"
    QUESTIONS = "ask before it replaces an input"
    LABELS = "relabel an older workbook's charts"
    CONTROL = "be stopped with Esc, and undone in one step"


class Stopped(NsmError):
    def __init__(self, message: str = "You stopped it.") -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Contents:
    """A sheet's values, and the places of its formulas. The host may not tell the rows above `seen_from`."""

    grid: Grid
    formulas: Set[tuple[int, int]] = frozenset()
    seen_from: int = 0

    @functools.cached_property
    def width(self) -> int:
        return max(map(len, self.grid), default=0)

    def cell(self, row: int, column: int) -> Cell:
        return self.grid[row][column] if row < len(self.grid) and column < len(self.grid[row]) else None

    def constant(self, row: int, column: int) -> Cell:
        return None if (row, column) in self.formulas else self.cell(row, column)

    def is_filled(self, row: int, column: int) -> bool:
        return (row, column) in self.formulas or not is_empty(self.cell(row, column))


class OpenBook(Book, Protocol):
    """A workbook that is open in a host. Buttons change it only through `sheets.parts.runs` and `changes`."""

    @property
    def abilities(self) -> Set[Ability]: ...

    def area(self, name: str) -> Area: ...

    def titles(self) -> list[str]:
        """Its sheets. Without `Ability.SHEETS`, only those that have a name on them."""

    def sheet_view(self, title: str) -> View: ...

    def contents(self, title: str) -> Contents: ...

    def is_locked(self, area: Area) -> bool:
        """Whether protection keeps any of these cells from being written."""

    def put(self, title: str, row: int, column: int, rows: Grid) -> None:
        """Text stays text, even "=1+1"; None empties a cell."""

    def define(self, name: str, area: Area) -> None: ...

    def relabel(self, title: str, heading: str, axis: str) -> None:
        """Renew the title and x axis of a sheet's first chart, in a host where they cannot follow their cells."""

    def confirm(self, question: str) -> bool: ...

    def progress(self, text: str) -> None:
        """Show how far a long run has come, and that it is alive. Raises `Stopped` if the user has pressed Esc."""


def first_cell(book: Book, name: str) -> Cell:
    return book.read(name)[0][0]


def kind_of(book: Book) -> str | None:
    """Which of the product's workbooks this is, or None for any other. Refuses a format from a later release."""
    if not {KIND_NAME, VERSION_NAME} <= book.names():
        return None
    version = as_text(first_cell(book, VERSION_NAME))
    if version not in {str(known) for known in range(1, FORMAT_VERSION + 1)}:
        raise FileError(
            f'{book.path.name if book.path else "The workbook"} has format version "{version}", and this release '
            f"reads up to {FORMAT_VERSION}. Upgrade nsm-xl."
        )
    return as_text(first_cell(book, KIND_NAME))


def format_of(book: Book) -> int:
    return int(as_text(first_cell(book, VERSION_NAME)))


def form_record(book: Book) -> dict[str, Entry]:
    """The record in a form's input cells.

    The form lists its own fields, so one from an earlier release simply lacks those added since. A listed field whose
    cell was deleted is refused, not left to its default.
    """
    names, record = book.names(), {}
    if FIELDS_NAME not in names:
        raise FileError(f"The workbook's list of inputs (named {FIELDS_NAME}) has been deleted. Start from a new one.")
    for field in as_text(first_cell(book, FIELDS_NAME)).split():
        name = INPUT_PREFIX + field
        if name not in names:
            raise FileError(f"The input cell for {field} (named {name}) has been deleted. Start from a new template.")
        _, row, column = book.origin(name)
        record[field] = Entry(first_cell(book, name), place=f"cell {address(row, column)}")
    record |= _styled(book, record)
    if kind_of(book) in _NAMED_BESIDE:
        _refuse_if_sorted(book, record)
    return _in_us_units(record, format_of(book)) if kind_of(book) in ("aci", MEMBER_KIND) else record


def _styled(book: Book, record: Record) -> dict[str, Entry]:
    """The inputs that are texts with figures, as they read in their styles."""
    texts = {
        field: entry
        for field, entry in record.items()
        if isinstance(entry.cell, str) and re.search(r"\d.*\d", entry.cell, re.S) and field not in _WORDS
    }
    view = functools.cache(book.view)
    origins = {field: book.origin(INPUT_PREFIX + field) for field in texts}
    anchors = {sheet: INPUT_PREFIX + field for field, (sheet, _, _) in origins.items()}
    return {
        field: replace(texts[field], cell=view(anchors[sheet]).as_read(row, column, str(texts[field].cell)))
        for field, (sheet, row, column) in origins.items()
    }


def _refuse_if_sorted(book: Book, record: Record) -> None:
    """Sorting moves a form's values and labels, but not the names of its cells."""
    origins = {field: book.origin(INPUT_PREFIX + field) for field in record}
    first = next(iter(record))
    grid = book.view(INPUT_PREFIX + first).grid
    for field, (sheet, row, column) in origins.items():
        labels = record.keys() & grid[row][:column] if sheet == origins[first][0] and row < len(grid) else set()
        if labels and field not in labels:
            raise FileError(
                f"The form's rows have been sorted: the cell for {field}, {address(row, column)}, now stands beside "
                f"{min(labels)}. Undo that, or start from a new template."
            )


def _in_us_units(form: Record, version: int) -> dict[str, Entry]:
    """The record of a form with a switch for its units. If that says US, so are the numbers that name no unit."""
    if read_values(form, [ALL_FIELDS["print_units"]]).get("print_units") != "US":
        return dict(form)
    units = {name: us_unit(ALL_FIELDS[name]) for name in form if name in ALL_FIELDS}
    if version < 4:
        units["nsm_end"] = "in"
    return {name: replace(entry, unit=units[name]) if name in units else entry for name, entry in form.items()}
