"""A workbook as the product sees it: named ranges. Excel, Calc and a saved file each provide one."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Protocol

from ..errors import FileError
from .cells import Cell, Grid, address, as_text
from .customary import us_unit
from .fields import ALL_FIELDS
from .record import Entry, Record, read_values
from .view import View

FORMAT_VERSION = 3
BEAM_FORMS = ("beam", "ec2", "aci", "simulation")
"""The kinds of workbook that are a form for one beam."""
KIND_NAME, VERSION_NAME, FIELDS_NAME = "nsm_kind", "nsm_format", "nsm_fields"
SCHEDULE_NAME, RESULTS_NAME = "schedule_header", "results_table"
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


class OpenBook(Book, Protocol):
    """A workbook that is open in a host, for a macro to fill in."""

    def write(self, name: str, rows: Grid, row: int = 0, column: int = 0) -> None:
        """Put values from a name's first cell plus an offset. Text stays text, even "=1+1"; None empties a cell."""

    def clear(self, name: str) -> None:
        """Empty a named range, and keep its formatting."""

    def clear_onward(self, name: str) -> None:
        """Empty the whole rows from a name's first row to the last that is used."""

    def progress(self, text: str) -> None:
        """Show how far a long run has come. It also tells the host that the run is alive."""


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
    return _in_us_units(record) if kind_of(book) == "aci" else record


def _in_us_units(form: Record) -> dict[str, Entry]:
    """The record of a form with a switch for its units. If that says US, so are the numbers that name no unit."""
    if read_values(form, [ALL_FIELDS["print_units"]]).get("print_units") != "US":
        return dict(form)
    return {name: replace(e, unit=us_unit(ALL_FIELDS[name])) if name in ALL_FIELDS else e for name, e in form.items()}
