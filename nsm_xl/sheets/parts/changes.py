"""Changes to an open workbook, of which none is made unless all can be."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...errors import NsmError
from ...inputs.book import Ability, Contents, OpenBook
from ...inputs.cells import Grid, address
from ...inputs.files.saved import Area
from .ledger import mark

_BLOCK, _MOST_NAMED = 1000, 4


class NotWritten(NsmError):
    """The workbook, as its user has changed it, cannot take what a button has to write."""


@dataclass(frozen=True)
class Patch:
    """New values for a rectangle of cells. None empties one."""

    sheet: str
    row: int
    column: int
    rows: Grid

    @property
    def area(self) -> Area:
        return Area(self.sheet, self.row, self.column, len(self.rows), max(map(len, self.rows)))

    def differences(self, contents: Contents) -> Iterator[tuple[int, int]]:
        """The cells that hold something else now."""
        for row, cells in enumerate(self.rows, self.row):
            for column, cell in enumerate(cells, self.column):
                held = contents.cell(row, column)
                if (row, column) in contents.formulas or (cell != held and mark(cell) != mark(held)):
                    yield row, column


def patch_at(book: OpenBook, name: str, rows: Grid, row: int = 0, column: int = 0) -> Patch:
    """From a name's first cell plus an offset."""
    area = book.area(name)
    return Patch(area.sheet, area.row + row, area.column + column, rows)


def cell_name(sheet: str, row: int, column: int) -> str:
    return f"{sheet}!{address(row, column)}"


def listed(cells: Sequence[str]) -> str:
    more = len(cells) - _MOST_NAMED
    return ", ".join(cells[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def check(book: OpenBook, patches: Iterable[Patch]) -> None:
    locked = list(dict.fromkeys(patch.sheet for patch in patches if book.is_locked(patch.area)))
    if len(locked) == 1:
        raise NotWritten(f'The sheet "{locked[0]}" is protected. Unprotect it, and press the button again.')
    if locked:
        titles = ", ".join(f'"{title}"' for title in locked)
        raise NotWritten(f"The sheets {titles} are protected. Unprotect them, and press the button again.")


def write(book: OpenBook, patches: Iterable[Patch]) -> None:
    """In blocks, so that a host is never handed a long table at once."""
    for patch in patches:
        for start in range(0, len(patch.rows), _BLOCK):
            book.put(patch.sheet, patch.row + start, patch.column, patch.rows[start : start + _BLOCK])


def verify(book: OpenBook, patches: Sequence[Patch]) -> None:
    """A host may drop or misplace a value in silence, as in a filtered range."""
    for sheet in dict.fromkeys(patch.sheet for patch in patches):
        contents = book.contents(sheet)
        for place in (place for patch in patches if patch.sheet == sheet for place in patch.differences(contents)):
            raise NotWritten(
                f"{cell_name(sheet, *place)} did not take its value. Remove any filter, merging or protection there."
            )


def replace_inputs(book: OpenBook, patches: Sequence[Patch], question: str = "") -> bool:
    """Write over the user's inputs, and tell whether that was done.

    The user is asked `question` first, if a filled cell would change; and in any case before a formula is replaced.
    """
    sheets = {sheet: book.contents(sheet) for sheet in {patch.sheet for patch in patches}}
    changed = [(patch.sheet, *place) for patch in patches for place in patch.differences(sheets[patch.sheet])]
    formulas = [cell_name(*place) for place in changed if place[1:] in sheets[place[0]].formulas]
    typed = formulas or [cell_name(*place) for place in changed if sheets[place[0]].is_filled(*place[1:])]
    asked = [question] if question and typed else []
    asked += [f"Replace your formulas in {listed(formulas)} with values?"] if formulas else []
    if asked and Ability.QUESTIONS not in book.abilities:
        raise NotWritten(f"This would replace {listed(typed)}, and this add-in cannot ask first. Empty those cells.")
    check(book, patches)
    if asked and not book.confirm("\n\n".join(asked)):
        return False
    write(book, patches)
    verify(book, patches)
    return True
