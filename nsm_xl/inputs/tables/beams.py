"""Gathers the beams of a sheet's blocks, and says what else is on it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from ..cells import Cell, Grid, Warned, as_text, is_blank
from ..labels import LINE_OF, Column, read_label
from ..view import View
from .asides import named_table
from .blocks import blocks_on
from .body import Block, BodyRow, is_struck_out
from .pane import LEAST_FIELDS, SEARCHED_ROWS, Pane, names_among

_MOST_NAMED = 8
# Of each group, a table of beams has at least one field.
_NEEDED = (
    ("b",),
    ("h",),
    ("fc", "fcu"),
    ("n_steel", "d_steel", "s_steel", "spans"),
    ("c_steel", "clear_cover"),
    ("fy",),
)
_NEEDED_ON_A_SPAN = (("span", "spans"), ("loading", "shear_span"))


Parts: TypeAlias = list[tuple[Block, BodyRow]]


@dataclass
class Tables:
    """Each beam is a row of one block, and of any others that go on with it under the same name."""

    blocks: list[Block]
    beams: list[Parts] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)

    @property
    def rank(self) -> int:
        """3 with fields under their own names, 2 with all that a beam needs, 1 with enough to try, and else 0."""
        return max(map(_rank, self.blocks), default=0)

    @property
    def known(self) -> int:
        return sum(len(block.fields) for block in self.blocks)

    @property
    def has_rows(self) -> bool:
        return bool(self.beams) or any(block.error for block in self.blocks)

    def as_told(self) -> str:
        """The labels that are known, and the fields that are missing."""
        columns = [column for block in self.blocks for column in block.columns if len(column.fields) == 1]
        known = (c.label if c.label == c.field.name else f"{c.label} ({c.field.name})" for c in columns)
        missing = ", ".join(" or ".join(name for name in group if name != "spans") for group in self.missing())
        return f"Known labels: {', '.join(dict.fromkeys(known))}. Missing fields: {missing}"

    def missing(self) -> list[tuple[str, ...]]:
        fields = {name for block in self.blocks for name in block.fields}
        if "n_top" in fields and fields & {"member_type", "nsm_position"}:  # in hogging, top bars are the tension steel
            fields |= {"n_steel", "d_steel"}
        spread = any(
            column.unit and "/" in column.unit and column.fields[0].name in LINE_OF
            for block in self.blocks
            for column in block.columns
            if column.fields
        )
        uniform = spread or bool(fields & {"design_code", "member_type", *LINE_OF.values()})
        groups = (*_NEEDED, *_NEEDED_ON_A_SPAN[: 0 if "member_type" in fields else 1 if uniform else 2])
        return [group for group in groups if not fields.intersection(group)]


def _is_whole(block: Block) -> bool:
    return all(block.fields.intersection(group) for group in _NEEDED)


def _rank(block: Block) -> int:
    if names_among(block.columns) >= LEAST_FIELDS:
        return 3
    return 2 if _is_whole(block) else int(len(block.fields) >= LEAST_FIELDS)


def _joined(tables: Tables, block: Block) -> bool:
    """Adds a block's rows to the beams of the same names, if it has only new fields for them."""
    by_name: dict[str, list[Parts]] = {}
    for parts in tables.beams if "name" in block.fields else ():
        if not any(each.fields & block.fields - {"name"} for each, _ in parts):
            by_name.setdefault(parts[0][0].name(parts[0][1].row), []).append(parts)
    names = [block.name(beam.row) for beam in block.beams]
    if not names or len(set(names)) < len(names) or any(len(by_name.get(name, ())) != 1 for name in names):
        return False
    for name, beam in zip(names, block.beams, strict=True):
        beam.notes += (f"{block.pane.title(beam.row)} is read with it, by its name",)
        by_name.pop(name)[0].append((block, beam))
    for parts in itertools.chain(*by_name.values()):
        parts[0][1].notes += (
            f"It is not in the table at {block.pane.place(block.header.main, block.pane.filled(block.header.main)[0])}",
        )
    return True


def _loose_labels(block: Block) -> Iterator[str]:
    """A label beside a table, in a column with no header, is likely meant for all its beams."""
    pane = block.pane
    headed = {column.index for column in block.columns if column.label}
    for row in [beam.row for beam in block.beams[:SEARCHED_ROWS]]:
        for at in set(pane.filled(row)) - headed:
            if any(not each.text for each in read_label(as_text(pane.cell(row, at))).fields):
                yield f'"{as_text(pane.cell(row, at))} {as_text(pane.cell(row, at + 1))}" ({pane.place(row, at)})'
    for column in block.columns:
        value = pane.cell(block.header.main, column.index + 1)
        if (
            column.fields
            and as_text(value)[:1].isdigit()
            and all(is_blank(pane.cell(b.row, column.index)) for b in block.beams)
        ):
            yield f'"{column.label} {as_text(value)}" ({pane.place(block.header.main, column.index)})'


def _gathered(blocks: Sequence[Block]) -> Tables:
    tables = Tables([])
    best, whole = max(map(_rank, blocks), default=0), any(map(_is_whole, blocks))
    for block in blocks:
        tables.unread += block.unread
        stray = whole and not _is_whole(block) and (_rank(block) < 3 or not block.fields & {"name", "b", "h"})
        if _joined(tables, block):
            tables.blocks.append(block)
        elif _rank(block) >= min(best, 1) and not stray:
            tables.blocks.append(block)
            tables.beams += [[(block, beam)] for beam in block.beams]
            tables.unread += _loose_labels(block)
        elif block.beams or block.error:
            tables.unread.append(named_table(block.pane, block.header.main))
    if (more := len(tables.unread) - _MOST_NAMED) > 0:
        tables.unread[_MOST_NAMED:] = [f"{more} more outside the table"]
    return tables


def _on(view: View, turned: bool, shown: Grid | None = None) -> Tables:
    pane = Pane(view, shown or view.shown(), turned)
    return _gathered([block for part in pane.side_by_side() for block in blocks_on(part)])


def _merit(tables: Tables) -> tuple[int, bool, int]:
    whole = any(map(_is_whole, tables.blocks))
    return 3 if whole else tables.rank, whole, tables.known


def tables_in(view: View, shown: Grid | None = None) -> Tables:
    """A row a beam; or, failing that, labels down a column and a column a beam. `shown` are the view's cells."""
    upright = _on(view, False, shown)
    if _merit(upright)[:2] == (3, True) or len(view.grid) > SEARCHED_ROWS:
        return upright
    return max(upright, _on(view.turned(), True), key=_merit)


def marks(block: Block, beam: BodyRow) -> Iterator[str]:
    """What is hidden or struck out of a beam's row. It is read all the same."""
    pane, view = block.pane, block.pane.view
    if beam.row in view.hidden_rows:
        yield f"{pane.title(beam.row)} is hidden, and is read all the same"
    if not view.struck and not view.hidden_columns:
        return
    read = [c for c in beam.columns if c.fields and not is_blank(pane.cell(beam.row, c.index))]
    if is_struck_out(pane, beam.row, read):
        yield Warned(f"{pane.title(beam.row)} is struck out, and is read all the same")
    if hidden := [column for column in read if column.index in view.hidden_columns]:
        yield f"Hidden, and read all the same: {', '.join(f'{c.label} ({pane.line(c.index, True)})' for c in hidden)}"


def heading(column: Column) -> str:
    """A label that would be read as the column was, with no other row."""
    return (
        column.label
        if read_label(column.label).unit == column.unit or not column.label
        else f"{column.label} [{column.unit}]"
    )


def width(block: Block, beam: BodyRow) -> int:
    return max(len(beam.columns), len(block.pane.grid[beam.row]))


def cells_of(parts: Parts) -> list[Cell]:
    cells: list[Cell] = []
    for block, beam in parts:
        row = block.pane.grid[beam.row]
        cells += [*row, *[None] * (len(beam.columns) - len(row))]
    return cells


def columns_of(parts: Parts) -> list[Column]:
    """A column for each of a beam's cells, those beyond its header too. Its name is read once."""
    columns: list[Column] = []
    for block, beam in parts:
        own = [*beam.columns, *(Column("", index=index) for index in range(len(beam.columns), width(block, beam)))]
        if start := len(columns):
            own = [replace(c, index=c.index + start, ours=c.ours or c.fields == read_label("name").fields) for c in own]
        columns += own
    return columns
