"""Reads a header of one row or several into columns, each with its field and its unit."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...errors import InputError
from ..cells import as_text, is_blank
from ..headers import unit_text
from ..labels import LINE_OF, Column, Known, checked_columns, header_unit, is_marked_own, label_text, split_unit
from ..units import LENGTH, is_like_a_unit, is_spread, is_unit, same_unit, unit_kind
from .pane import TITLE_BLOCK, Pane, is_ditto, is_figure, is_unit_cell
from .stated import Stated, fits, heading_units, with_stated

_LONGEST_HEADING = 60


@dataclass(frozen=True)
class _Piece:
    """A text in a header over a column. It starts in column `left`, and runs on to others `loosely` if not merged."""

    text: str
    row: int
    left: int
    wide: bool
    loosely: bool = False


def _known(pane: Pane, *texts: str) -> Column | None:
    """The meaning of some texts, one under another, as one label. Only the last keeps its unit."""
    *groups, last = texts
    column = pane.label(" ".join([*(split_unit(text)[0] for text in groups), last]))
    return column if column.fields else None


def with_unit(column: Column, unit: str, place: str) -> Column:
    """A column with a unit from a cell of its own. A bad one stops the table only if the column is surely a field's."""
    if not column.fields or not column.field.is_number:
        return replace(column, unit=unit) if not column.fields else column
    cause = "" if is_unit(unit) else f'"{unit}" is not a known unit'
    if not cause and column.unit and not same_unit(column.unit, unit):
        cause = f'has two units, "{column.unit}" and "{unit}"'
    if cause and column.known is Known.NAME and not column.field.forgiven:
        raise InputError(column.field.name, cause, place)
    return replace(column, fault=f"{cause} in {place}") if cause else replace(column, unit=unit, maybe="")


def units_in(pane: Pane, columns: Sequence[Column], row: int) -> dict[int, str]:
    """The units in a row of words, by column. Among units, a word that is none is still meant for one."""
    texts = {column.index: unit_text(pane.cell(row, column.index)) for column in columns}
    numeric = [column for column in columns if column.fields and column.field.is_number and texts[column.index]]
    first = min(column.index for column in columns if column.label)
    known = [column for column in numeric if is_unit(texts[column.index]) or is_like_a_unit(texts[column.index])]
    units = {column.index: texts[column.index] for column in columns if is_unit_cell(texts[column.index])}
    for column in numeric:
        text, cell = texts[column.index], as_text(pane.cell(row, column.index))
        if is_like_a_unit(said := header_unit(cell)) and fits(column.field, said) and column.index > first:
            units.setdefault(column.index, said)
        elif 2 * len(known) >= len(numeric) and not re.fullmatch(r"units?:?", text, re.I) and not _known(pane, text):
            units.setdefault(column.index, text)
    return units


def with_units(pane: Pane, columns: Sequence[Column], row: int) -> list[Column]:
    """The columns with the units of a row of them."""
    units, found = units_in(pane, columns, row), []
    for column in columns:
        unit, before = units.get(column.index), units.get(column.index - 1, "")
        if (
            unit
            and is_ditto(unit)
            and before
            and (unit_kind(before) != LENGTH or before.casefold() in ("mm", "cm", "m"))
        ):
            if column.fields and column.field.unit == "mm" and unit_kind(before) == LENGTH:
                cause = f'its unit " could be inches, or a ditto of "{before}"; write the unit out'
                raise InputError(column.field.name, cause, pane.place(row, column.index))
            unit = units[column.index] = unit if column.fields and column.field.unit == "mm" else before
        found.append(with_unit(column, unit, pane.place(row, column.index)) if unit else column)
    return list(_beside_spread(pane, found, units, row))


def _beside_spread(pane: Pane, columns: Sequence[Column], units: dict[int, str], row: int) -> Iterator[Column]:
    """A unit merged over several columns counts for each. So may "kN/m" over the first of the loads alone."""
    merged = {
        j: units[left]
        for _, left, _, width in pane.merged.get(row, ())
        if left in units
        for j in range(left, left + width)
    }
    loads = [column.index for column in columns if column.fields and column.field.name in LINE_OF]
    lone = len([j for j in loads if not is_blank(pane.cell(row, j))]) == 1 and is_spread(units.get(loads[0], ""))
    for column in columns:
        if column.fields and column.index in merged and fits(column.field, merged[column.index]):
            yield column if column.unit else replace(column, unit=merged[column.index], maybe="")
        elif (
            lone and column.index in loads and not column.unit and column.index - loads[0] == loads.index(column.index)
        ):
            yield replace(column, maybe=units[loads[0]])
        else:
            yield column


class Header:
    """`rows` are the header's, from the top; most of its labels are in `main`."""

    def __init__(self, pane: Pane, rows: Sequence[int], main: int) -> None:
        self.pane, self.rows, self.main = pane, rows, main
        self.width = max(len(pane.grid[row]) for row in rows if row >= main)
        self.width = max(self.width, *(pane.filled(row)[-1] + 1 for row in rows))
        self.stacks: list[list[_Piece]] = [[] for _ in range(self.width)]
        for row in rows:
            self._stack(row)

    def _stack(self, row: int) -> None:
        pane, filled = self.pane, self.pane.filled(row)
        widths = {left: width for top, left, _, width in pane.merged.get(row, ()) if top == row}
        for left, after in zip(filled, [*filled[1:], self.width], strict=True):
            cell = pane.cell(row, left)
            text = as_text(cell)
            if row != self.main and (is_unit_cell(cell) or is_figure(cell) or len(text) > _LONGEST_HEADING):
                continue
            if left in widths:
                covered = list(range(left + 1, min(left + widths[left], self.width)))
            else:
                covered = [j for j in range(left + 1, after) if any(self._has_word(r, j) for r in self.rows if r > row)]
            self.stacks[left].append(_Piece(text, row, left, bool(covered)))
            for column in covered:
                self.stacks[column].append(_Piece(text, row, left, True, left not in widths))

    def _has_word(self, row: int, column: int) -> bool:
        cell = self.pane.cell(row, column)
        return not is_blank(cell) and (row == self.main or not is_unit_cell(cell))

    def _meaning(self, index: int, repeated: set[Column]) -> Column:
        """The lowest label that is known, read with the headings above it where they change its meaning."""
        stack = self.stacks[index]
        if marked := [
            piece for piece in stack if is_marked_own(piece.text) and (piece.left == index or not piece.loosely)
        ]:
            return Column(marked[-1].text, ours=True)
        own = [at for at, piece in enumerate(stack) if piece.left == index]
        settled = [at for at in own if stack[at].row == self.main and not stack[at].wide]
        settled = [at for at in settled if self.pane.label(stack[at].text).known is Known.NAME]
        for at in settled or reversed(own):
            piece, alone = stack[at], _known(self.pane, stack[at].text)
            if piece.row < self.main and ((piece.wide and at != own[-1]) or (not alone and at != own[-1])):
                continue
            for above in (stack[max(at - 2, 0) : at], stack[max(at - 1, 0) : at]):
                joined = _known(self.pane, *(each.text for each in above), piece.text) if above else None
                if not joined or (
                    alone and ((joined.fields == alone.fields and not joined.zone) or len(joined.fields) > 1)
                ):
                    continue
                named = alone and alone.known is Known.NAME and replace(alone, label="", unit="") not in repeated
                if not (named and above[-1].loosely):
                    return replace(joined, known=Known.WORD)
            if alone:
                unsure = piece.row < self.main and at != own[-1]
                return replace(alone, known=Known.WORD) if unsure else alone
        lower = [stack[at].text for at in own if stack[at].row >= self.main]
        return Column(" ".join(lower or [stack[at].text for at in own if not stack[at].wide]))

    def _own_units(self, column: Column) -> Column:
        """The units in the other labels that stand over this column alone."""
        for piece in self.stacks[column.index]:
            if column.fields and not piece.wide and piece.text not in column.label:
                for unit in [unit for unit in heading_units(piece.text) if fits(column.field, unit)][:1]:
                    alike = piece.row > self.main or self.pane.label(piece.text).fields == column.fields
                    if alike or not column.unit:
                        column = with_unit(column, unit, self.pane.place(piece.row, piece.left))
        return column

    def _reach(self, columns: Sequence[Column], piece: _Piece, unit: str) -> tuple[list[int], list[int]]:
        """The columns that a heading's unit is surely meant for, and those that it may be."""
        under = [
            j for j, stack in enumerate(self.stacks) if any((p.row, p.left) == (piece.row, piece.left) for p in stack)
        ]
        sized = [j for j in under if columns[j].fields and (columns[j].field.unit or fits(columns[j].field, unit))]
        fitting = [j for j in sized if fits(columns[j].field, unit)]
        if not any(p.loosely for j in under for p in self.stacks[j] if (p.row, p.left) == (piece.row, piece.left)):
            return fitting or (sized if piece.left > self.pane.filled(self.main)[0] else []), []
        if not columns[piece.left].fields and columns[piece.left].label and piece.left > self.pane.filled(self.main)[0]:
            return [], fitting if is_spread(unit) else []
        if self.pane.label(piece.text).fields == columns[piece.left].fields != ():
            run = [j for at, j in enumerate(fitting) if sized[at] == j]
            return [piece.left], run if len(self.pane.filled(piece.row)) == 1 else []
        run = [j for at, j in enumerate(fitting) if sized[at] == j]
        before = range(piece.left - 1, -1, -1)
        free = [j for j in before if columns[j].fields and all(each.row != piece.row for each in self.stacks[j])]
        edge = next((j for j in before if j not in free or not fits(columns[j].field, unit)), -1)
        return run, [*fitting[len(run) :], *range(edge + 1, piece.left)]

    def _group_units(self, columns: list[Column]) -> list[Column]:
        """The nearest heading over a column gives it a unit, unless it has its own."""
        for row in reversed(self.rows):
            said: dict[int, list[Stated]] = {}
            for piece in [p for j, stack in enumerate(self.stacks) for p in stack if (p.row, p.left) == (row, j)]:
                units = heading_units(piece.text) if piece.wide or piece.row < self.main else []
                for unit in units:
                    sure, unsure = self._reach(columns, piece, unit)
                    for j in [*sure, *unsure]:
                        if fits(columns[j].field, unit):
                            said.setdefault(j, []).append(Stated(frozenset({columns[j].field.name}), unit, j in sure))
                        elif len(units) == 1 and not columns[j].unit:
                            columns[j] = replace(columns[j], unit=unit)
            columns = [with_stated(column, said.get(column.index, ())) for column in columns]
        return columns

    def titles(self) -> Iterator[str]:
        """The texts that speak of the whole table, and not of the columns under them."""
        pane, first = self.pane, self.pane.filled(self.main)[0]
        for row in self.rows[self.rows.index(self.main) + 1 :]:
            if len(pane.filled(row)) == 1 and not pane.merged.get(row):
                yield pane.text(row)
        for row in self.rows[: self.rows.index(self.main)]:
            narrow = {left for _, left, _, width in pane.merged.get(row, ()) if 2 * width < self.width}
            for left in pane.filled(row):
                text, under = as_text(pane.cell(row, left)), self.pane.label(as_text(pane.cell(self.main, left)))
                alone = left <= first and len(pane.filled(row)) == 1 and not (under.fields and under.field.unit)
                if len(text) > _LONGEST_HEADING or (
                    left not in narrow and (alone or re.search(r"\ball\b", text, re.I))
                ):
                    yield text

    def has_units(self, row: int) -> bool:
        """In a title block, "MN" is someone's initials."""
        cells = [self.pane.cell(row, column) for column in self.pane.filled(row)]
        return any(map(is_unit_cell, cells)) and not any(TITLE_BLOCK.match(as_text(cell)) for cell in cells)

    def meanings(self) -> list[Column]:
        """The columns, with only the units in their labels."""
        alone = Counter(
            replace(self.pane.label(piece.text), label="", unit="")
            for j, stack in enumerate(self.stacks)
            for piece in [piece for piece in stack if piece.left == j][-1:]
        )
        repeated = {column for column, count in alone.items() if count > 1}
        return self._shared([replace(self._meaning(index, repeated), index=index) for index in range(self.width)])

    def _shared(self, columns: list[Column]) -> list[Column]:
        """A field's label over several columns, each with an unknown label of its own, is as much meant for each."""
        for index, stack in enumerate(self.stacks):
            column = columns[index]
            if not (
                column.fields
                and stack[1:]
                and stack[-2].wide
                and stack[-2].left == index
                and stack[-2].text == column.label
            ):
                continue
            under = [
                j
                for j in range(index + 1, self.width)
                if not columns[j].fields
                and not columns[j].ours
                and any((p.row, p.left) == (stack[-2].row, index) for p in self.stacks[j])
            ]
            for j in (index, *under) if under else ():
                columns[j] = replace(
                    column, label=f"{column.label} {self.stacks[j][-1].text}", known=Known.WORD, index=j
                )
        return columns

    def columns(self) -> list[Column]:
        for at, cell in enumerate(self.pane.grid[self.main]):
            label_text(cell, self.pane.place(self.main, at))
        columns = self.meanings()
        columns = list(
            checked_columns(columns, [self.pane.place(self.main, j) for j in range(self.width)], self.pane.kind)
        )
        columns = list(map(self._own_units, columns))
        for row in self.rows:
            if row > self.main or (row < self.main and self.has_units(row)):
                columns = with_units(self.pane, columns, row)
        return self._group_units(columns)
