"""Sorts the rows under a header into beams, rows of units, totals and subheadings."""

from __future__ import annotations

import functools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ...errors import InputError
from ..cells import Cell, Unreadable, as_text, is_blank
from ..headers import is_comment
from ..labels import Column
from .asides import settings_in, units_in_words
from .header import Header, units_in, with_units
from .pane import SEARCHED_ROWS, Pane, is_ditto, is_figure
from .stated import Stated, with_stated

STRUCK = "is struck out; delete it, or take the line off"
TOTAL = re.compile(r"(\w+ )?(sub-?)?(totals?|sum|Σ)\b.*|(average|mean|max(imum)?|min(imum)?|count)\W*", re.I)


@dataclass
class BodyRow:
    """A row of a pane with the columns that hold for it, and what there is to say of it."""

    row: int
    columns: Sequence[Column]
    notes: tuple[str, ...] = ()


@dataclass
class Block:
    """`unread` names what stands around it and was not read; `remarks` tell of the rows passed over.

    Its `error` matters only if it turns out to be a table of beams.
    """

    pane: Pane
    header: Header
    columns: list[Column]
    beams: list[BodyRow] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    error: InputError | None = None

    @property
    def fields(self) -> set[str]:
        return {column.field.name for column in self.columns if len(column.fields) == 1}

    def name(self, row: int) -> str:
        return "" if self._names is None else as_text(self.pane.cell(row, self._names))

    @functools.cached_property
    def _names(self) -> int | None:
        return next((column.index for column in self.columns if column.fields and column.field.name == "name"), None)


def holds_choice(column: Column, cell: Cell) -> bool:
    try:
        return bool(column.fields and column.field.choices and column.field.read(cell))
    except InputError:
        return False


def is_struck_out(pane: Pane, row: int, columns: Sequence[Column]) -> bool:
    """Whether most of a row is, so that the line is through the member and not through some of its values."""
    read = [column.index for column in columns if column.fields and not is_blank(pane.cell(row, column.index))]
    return 2 * sum((row, at) in pane.view.struck for at in read) > len(read)


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name.casefold())


class Body:
    """`rows` are those from a block's header to the next."""

    def __init__(self, block: Block, rows: Sequence[int]) -> None:
        self.block, self.pane, self.rows = block, block.pane, rows
        self.known = [column for column in block.columns if column.fields]
        self.numeric = [column.index for column in self.known if column.field.is_number]
        self.choices = [column for column in self.known if column.field.choices]
        self.shapes: set[str] | None = None

    def is_named_as_a_beam(self, row: int) -> bool:
        if self.shapes is None:
            self.shapes = {_shape(self.block.name(each)) for each in self.rows if self.figures(each) > 2} - {""}
        return _shape(self.block.name(row)) in self.shapes

    def figures(self, row: int) -> int:
        return sum(is_figure(self.pane.cell(row, column)) for column in self.numeric)

    def is_sum(self, row: int) -> bool:
        """Whether all that a row holds is the sums of the beams above it."""
        if self.block.name(row):
            return False
        rows = [row, *(beam.row for beam in self.block.beams[-SEARCHED_ROWS:])]
        try:
            columns = [[float(as_text(self.pane.cell(each, at)) or 0) for each in rows] for at in self.pane.filled(row)]
        except ValueError:
            return False
        return len(rows) > 2 and all(math.isclose(total, sum(parts), rel_tol=1e-3) for total, *parts in columns)

    def is_total(self, row: int) -> bool:
        first = next(cell for cell in self.pane.grid[row] if not is_blank(cell))
        if not self.pane.is_full(row) and self.is_sum(row):
            return True
        match = TOTAL.fullmatch(first.strip()) if isinstance(first, str) else None
        if not match or any(holds_choice(column, self.pane.cell(row, column.index)) for column in self.choices):
            return False
        return bool(match[3] or self.choices) or 2 * self.figures(row) < len(self.numeric)

    def has_dittos(self, row: int) -> bool:
        """Marks alone in their row are dittos too, unless all stand under lengths."""
        marked = [column for column in self.known if is_ditto(self.pane.cell(row, column.index))]
        alone = len(marked) == len(self.pane.filled(row)) and any(column.field.unit != "mm" for column in marked)
        return bool(marked) and (alone or self.pane.repeats(row))

    def is_beam(self, row: int) -> bool:
        pane = self.pane
        if is_comment(pane.grid[row]) or self.is_total(row):
            return False
        if pane.is_full(row):
            return any(is_figure(pane.cell(row, column)) for column in self.numeric) or self.has_dittos(row)
        filled = pane.filled(row)
        if self.figures(row) and pane.has_figures(row):
            beams = self.block.beams
            apart = (bool(beams) and beams[-1].row < row - 1) or bool(
                pane.label(as_text(pane.cell(row, filled[0]))).fields
            )
            return len(filled) > 4 or not (apart and settings_in(pane, row)) or self.is_named_as_a_beam(row)
        chosen = any(holds_choice(column, pane.cell(row, column.index)) for column in self.choices)
        return (chosen and len(filled) > 1) or self.has_dittos(row) or self.is_named_as_a_beam(row)

    def filled_in(self, row: int, columns: Sequence[Column]) -> Iterator[str]:
        """Writes out a beam's ditto marks and its numbers merged across, and tells of it."""
        pane, cells, beams = self.pane, self.pane.grid[row], self.block.beams
        marked = [j for j, cell in enumerate(cells) if is_ditto(cell)] if beams and beams[-1].columns is columns else []
        for at in marked:
            cells[at] = pane.cell(beams[-1].row, at)
        if marked:
            yield f"The ditto marks repeat {pane.line(beams[-1].row)}"
        if pane.view.struck and not is_struck_out(pane, row, self.known):
            for column in self.known:
                if (row, column.index) in pane.view.struck and not column.field.text and pane.cell(row, column.index):
                    cells[column.index] = Unreadable(STRUCK, as_text(cells[column.index]))
        for _, left, _, width in pane.merged.get(row, ()):
            shared = [c for c in self.known if left <= c.index < left + width and c.field.is_number]
            cell = pane.cell(row, left)
            if len(shared) < 2 or not re.fullmatch(r"[\d.,]*[1-9][\d.,]*\s*\D*", as_text(cell)):
                continue
            labels = " and ".join(column.label for column in shared)
            alike = all(column.field.unit == "mm" for column in shared)
            cause = f"is merged across {labels}; give each a cell of its own"
            cells.extend([None] * (shared[-1].index + 1 - len(cells)))
            for column in shared:
                cells[column.index] = cell if alike else Unreadable(cause, as_text(cell))
            yield f"One merged cell is read for {labels}"

    def pass_over(self, row: int) -> str:
        pane = self.pane
        if pane.filled(row) == [c.index for c in self.block.columns if c.fields and c.field.name == "debonding_model"]:
            return ""  # an unused row of the template
        if not self.is_total(row) and (settings := settings_in(pane, row)):
            self.block.unread += settings
            return ""
        if not self.is_total(row) and pane.has_figures(row) and not re.fullmatch(r"\d+[.)]? +\D{4,}", pane.text(row)):
            self.block.unread.append(f'"{pane.text(row)[:40]}" ({pane.line(row)})')
            return ""
        what = "a total" if self.is_total(row) else "a heading or a remark"
        remark = f'{pane.title(row)} ("{pane.text(row)[:80]}") is passed over as {what}, not a beam'
        self.block.remarks.append(remark)
        return remark

    def sort(self) -> list[Stated]:
        """Fills the block. Gives the units that are stated after its last beam."""
        block, pane = self.block, self.pane
        columns: Sequence[Column] = block.columns
        notes: list[str] = []
        stated: list[Stated] = []
        unit_rows: list[int] = []
        headed = False
        for row in self.rows:
            if self.is_beam(row):
                if unit_rows:
                    columns = [
                        replace(column, unit=pane.label(column.label).unit, maybe="") for column in block.columns
                    ]
                    for each in unit_rows:
                        columns = with_units(pane, columns, each)
                    columns = [
                        new if new.unit or not old.unit else replace(new, maybe=old.unit)
                        for new, old in zip(columns, block.columns, strict=True)
                    ]
                if stated:
                    columns = [with_stated(column, stated) for column in (columns if unit_rows else block.columns)]
                elif headed and not unit_rows and columns is not block.columns:
                    pairs = zip(columns, block.columns, strict=True)
                    columns = [old if old.unit else replace(old, maybe=new.unit or new.maybe) for new, old in pairs]
                block.beams.append(BodyRow(row, columns, (*notes, *self.filled_in(row, columns))))
                notes, stated, unit_rows, headed = [], [], [], False
            elif not pane.has_figures(row) and not self.is_total(row) and self.has_units(row):
                unit_rows.append(row)
            else:
                stated += units_in_words(pane, row)
                if not is_comment(pane.grid[row]) and not pane.labels(row) and (remark := self.pass_over(row)):
                    headed = True
                    if self.is_total(row) and block.beams:
                        block.beams[-1].notes += (remark,)
                    else:
                        notes.append(remark)
        self.close(unit_rows, notes)
        return stated

    def has_units(self, row: int) -> bool:
        return not is_comment(self.pane.grid[row]) and bool(units_in(self.pane, self.known, row))

    def close(self, unit_rows: Sequence[int], notes: Sequence[str]) -> None:
        """A row of units after the last beam is that of the beams above it."""
        beams = self.block.beams
        for row in unit_rows:
            old = beams[-1].columns if beams else self.block.columns
            new = with_units(self.pane, old, row)
            for beam in beams:
                beam.columns = new if beam.columns is old else beam.columns
        if beams:
            beams[-1].notes += tuple(notes)
