"""Parts a pane into blocks: each a header, its beams, and the rows that are no beams."""

from __future__ import annotations

import bisect
import functools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...errors import InputError
from ..cells import Cell, as_text, is_blank
from ..fields import MEMBERS
from ..headers import is_comment
from ..labels import Column
from .asides import settings_in, units_in_words
from .body import Block, Body, holds_choice
from .header import Header, with_units
from .pane import LEAST_FIELDS, SEARCHED_ROWS, Pane, is_figure, is_unit_cell, names_among
from .stated import Stated, stated_units, under_headings, with_stated

_HEADING_ROWS = 3


def fill_down(pane: Pane) -> None:
    """A value merged down a column is meant for each of its rows that holds anything else."""
    for row in pane.rows:
        for top, left, _, _ in pane.merged.get(row, ()):
            if top < row and not is_blank(pane.cell(top, left)) and pane.has_figures(top) and not pane.labels(top):
                pane.grid[row].extend([None] * (left + 1 - len(pane.grid[row])))
                pane.grid[row][left] = pane.grid[top][left]


def _runs(pane: Pane) -> Iterator[tuple[dict[int, list[Column]], int | None]]:
    """The rows of labels in each run of rows with no figures, and the row of figures after it."""
    run: dict[int, list[Column]] = {}
    for row in pane.rows:
        if labels := pane.labels(row):
            run[row] = labels
        elif run and pane.has_figures(row) and not is_comment(pane.grid[row]):
            yield run, row
            run = {}
    if run:
        yield run, None


def _main_rows(pane: Pane) -> Iterator[int]:
    """The row of each header that has most of its labels."""
    found = False
    for run, first in _runs(pane):
        if not found and min(run) > pane.rows[:SEARCHED_ROWS][-1]:
            return
        full = [row for row, labels in run.items() if len(labels) >= LEAST_FIELDS] or list(run)
        last = [
            row for row in full if all(pane.grid[between] and pane.filled(between) for between in range(row, full[-1]))
        ]
        main = max(last, key=lambda row: (names_among(run[row]), len(run[row]), row))
        if found and len(run[main]) < LEAST_FIELDS:
            headed = {column for row in (*run, min(main + 1, (first or 1) - 1)) for column in pane.filled(row)}
            if first is None or 2 * len(headed & set(pane.filled(first))) <= len(pane.filled(first)):
                continue
        if not found or first is not None:
            found = True
            yield main


def _continues_header(pane: Pane, main: int, row: int) -> bool:
    """Whether a row of words under a header is part of it, and no subheading or beam."""
    cells, filled = pane.grid[row], pane.filled(row)
    if pane.has_figures(row) or is_comment(cells):
        return False
    if pane.kind is not MEMBERS:
        return any(map(is_unit_cell, cells)) and not any(map(is_figure, cells))
    if any(map(is_unit_cell, cells)) or pane.labels(row):
        return True
    first, over = pane.filled(main)[0], {column.index: column for column in pane.labels(main)}
    if any(holds_choice(over[j], cells[j]) for j in filled if j in over):
        return False
    lone = len(filled) == 1 and (filled[0] <= first or len(as_text(cells[filled[0]]).split()) > 2)
    return row == main + 1 and not lone and not any(j in over and over[j].field.text for j in filled)


def header_at(pane: Pane, main: int, floor: int) -> Header:
    """`floor` is the last row of the header before it."""
    rows = [main]
    while len(rows) <= _HEADING_ROWS and (row := rows[0] - 1) > floor and pane.filled(row):
        if is_comment(pane.grid[row]) or (pane.has_figures(row) and (floor >= 0 or settings_in(pane, row))):
            break
        if floor >= 0 and pane.repeats(row):
            break
        rows.insert(0, row)
    for row in pane.rows[bisect.bisect(pane.rows, main) :][:_HEADING_ROWS]:
        if not _continues_header(pane, main, row):
            break
        rows.append(row)
    return Header(pane, rows, main)


def _restate(block: Block, statements: Sequence[Stated]) -> None:
    done: dict[int, list[Column]] = {}
    for beam, old in [(beam, beam.columns) for beam in block.beams]:
        if id(old) not in done:
            done[id(old)] = [with_stated(column, statements) for column in old]
        beam.columns = done[id(old)]


def _needs_unit(column: Column, cell: Cell, unit: str) -> bool:
    for given in ("", unit):
        try:
            column.field.read(cell, given)
        except InputError:
            continue
        return bool(given)
    return False


def _carry_units(earlier: Block, block: Block) -> None:
    """A header that is repeated without its units loses them, unless its first beam makes no sense without them."""
    if not (earlier.beams and block.beams) or [c.label for c in earlier.columns] != [c.label for c in block.columns]:
        return
    first, old = block.beams[0], earlier.beams[-1].columns
    lost = [a for a, b in zip(old, first.columns, strict=True) if a.fields and a.unit and not b.unit]
    lost = [column for column in lost if column.unit != column.field.unit]
    if not lost:
        return
    listed = ", ".join(f"{column.label} in {column.unit}" for column in lost)
    if any(_needs_unit(column, block.pane.cell(first.row, column.index), column.unit) for column in lost):
        _restate(block, [Stated(frozenset({column.field.name}), column.unit) for column in lost])
        note = f"The units of the table above are taken to go on ({listed})"
    else:
        note = f"The units of the table above ({listed}) are not repeated with its header, and are not used here"
    for beam in block.beams:
        beam.notes += (note,)


def _is_empty(pane: Pane, rows: Sequence[int], column: Column) -> bool:
    return all(is_blank(pane.cell(row, column.index)) for row in rows)


def blocks_on(pane: Pane) -> list[Block]:
    """The tables that stand one under another. A unit that is stated near one casts doubt on the others."""
    fill_down(pane)
    headers: list[Header] = []
    for main in _main_rows(pane):
        if not headers or main > headers[-1].rows[-1]:
            headers.append(header_at(pane, main, headers[-1].rows[-1] if headers else -1))
    if not headers:
        return []
    above = [row for row in pane.rows[:SEARCHED_ROWS] if row < headers[0].rows[0]]
    blocks: list[Block] = []
    said = [[each for row in above for each in units_in_words(pane, row)]]
    for header, after in zip(headers, [*headers[1:], None], strict=True):
        block = Block(pane, header, header.meanings())
        start = bisect.bisect(pane.rows, header.rows[-1])
        rows = pane.rows[start : bisect.bisect_left(pane.rows, after.rows[0]) if after else None]
        said[-1] += [each for title in header.titles() for each in stated_units(title)]
        try:
            block.columns = header.columns()
            for row in above if not blocks else ():
                if all(is_unit_cell(pane.cell(row, column)) for column in pane.filled(row)):
                    block.columns = with_units(pane, block.columns, row)
            block.columns = under_headings(block.columns, functools.partial(_is_empty, pane, rows))
            trailing = Body(block, rows).sort()
        except InputError as error:
            block.error, trailing = error, []
        close = bool(block.beams) and rows[-1] - block.beams[-1].row == len(rows) - 1 - rows.index(block.beams[-1].row)
        footnote = after is None or (close and rows[-1] < after.rows[0] - 1)
        said[-1] += trailing if footnote else []
        said.append([] if footnote else trailing)
        blocks.append(block)
    around = [*above, *(row for row in headers[0].rows if row < headers[0].main and len(pane.filled(row)) == 1)]
    blocks[0].unread += [each for row in around for each in settings_in(pane, row)]
    doubts = [replace(each, sure=False) for statements in said for each in statements]
    for at, block in enumerate(blocks):
        if doubts:
            _restate(block, [*said[at], *doubts])
        if at:
            _carry_units(blocks[at - 1], block)
    return blocks
