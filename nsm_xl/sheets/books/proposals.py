"""A user's members with what is proposed for them, as an ordinary input file."""

from __future__ import annotations

import contextlib
import itertools
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...inputs.cells import Cell, Grid, Unreadable, as_text, is_blank
from ...inputs.field import Field, TableKind
from ...inputs.fields import ALL_FIELDS
from ...inputs.fields.tables import KINDS, NSM
from ...inputs.forces.records import exported_rows
from ...inputs.labels import match_labels
from ...inputs.record import Entry, Record, TableRow, not_read, row_record, tables_of
from ...inputs.schedule import Row
from ...inputs.units import parse_quantity
from ...jobs.proposal import Proposal, nsm_row
from ...jobs.propose import summary, words_of
from ..parts import listing
from ..parts.draft import NewBook

_SAID, _LOST = "proposal (own)", "left behind"
_PLAIN = re.compile(r"\s*[-+]?[\d.,]+\s*")


def _cell(cell: object, field: Field | None, decimal: str) -> Cell:
    """With a decimal point. One that could not be read still cannot."""
    if isinstance(cell, Unreadable):
        return f"{as_text(cell)} (unreadable)"
    if isinstance(cell, str) and field and field.is_number:
        with contextlib.suppress(ValueError):
            if _PLAIN.fullmatch(cell):
                return parse_quantity(cell, decimal, "")[0]
        return re.sub(r"(?<=\d),(?=\d)", ".", cell) if decimal == "," else cell
    return cell if cell is None or isinstance(cell, str | float | int) else as_text(cell)


def _with_unit(cell: Cell, unit: str) -> Cell:
    return f"{cell:.12g} {unit}" if isinstance(cell, float | int) and unit else cell


@dataclass(frozen=True)
class _Written:
    """One member: its name in the new file, its cells by their columns, and the rows of its tables."""

    name: str
    cells: dict[int, Cell]
    tables: Mapping[str, Sequence[TableRow]]


class ProposalFile:
    """The members' own columns are kept as they were typed. Those that have no proposal are unchanged."""

    def __init__(self, header: Sequence[Cell], rows: Sequence[Row], proposals: Sequence[Proposal]) -> None:
        self.header, self.typed = list(header), match_labels(list(header))
        self.columns = {each.fields[0].name: each for each in self.typed if len(each.fields) == 1}
        self.rows, self.proposals, self.left_behind = rows, proposals, list[str]()
        self._names = Counter(row.name for row in rows)
        pairs = itertools.zip_longest(rows, proposals)
        self.members = [self._written(row, proposal) for row, proposal in pairs if not all(map(is_blank, row.cells))]

    def _column(self, label: str) -> int:
        self.header += [] if label in self.header else [label]
        return self.header.index(label)

    def _put(self, cells: dict[int, Cell], name: str, cell: Cell, unit: str) -> None:
        if column := self.columns.get(name):
            cells[column.index] = cell if column.unit == unit else _with_unit(cell, unit)
        elif cell is not None:
            field = ALL_FIELDS[name]
            cells[self._column(field.header)] = cell if unit == field.unit else _with_unit(cell, unit)

    def _echo(self, row: Row, record: Record) -> dict[int, Cell]:
        """With whatever the record has from outside its row."""
        decimal = next((entry.decimal for entry in record.values() if entry.decimal), "")
        fields = {each.index: each.fields[0] for each in self.typed if each.fields}
        cells = {at: _cell(cell, fields.get(at), decimal) for at, cell in enumerate(row.cells)}
        again = row_record(self.typed, [cells.get(at) for at in range(len(self.typed))])
        for name, entry in record.items():
            if name in ALL_FIELDS and not is_blank(entry.cell) and (name not in again or is_blank(again[name].cell)):
                self._put(cells, name, _cell(entry.cell, ALL_FIELDS[name], entry.decimal), entry.unit)
        in_tables = (text for rows in tables_of(record).values() for each in rows for text in each.unread)
        if lost := [text for text in dict.fromkeys((*not_read(record), *in_tables)) if text not in not_read(again)]:
            cells[self._column(_LOST)] = "; ".join(lost)
            self.left_behind += [text for text in lost if text not in self.left_behind]
        return cells

    def _written(self, row: Row, proposal: Proposal | None) -> _Written:
        record = {} if row.error else row.record
        cells, tables, name = self._echo(row, record), dict(tables_of(record)), row.name
        if proposal and proposal.changes_inputs:
            tables[NSM.title] = [nsm_row(run, "") for run in proposal.runs]
            for field, cell in proposal.row.items():
                self._put(cells, field, cell, ALL_FIELDS[field].unit)
        if proposal and proposal.runs and len(self.rows) > 1 and (not name or self._names[name] > 1):
            self._put(cells, "name", name := f"{name} ({row.place})" if name else row.place, "")
        said = f"{proposal.status}. {words_of(proposal)}" if proposal else "Stopped before this member"
        cells[self._column(_SAID)] = said
        if row.error:  # its cells may be under the wrong labels, so it must not come to be checked
            cells |= {at: f"{as_text(cells[at])} (not run)" for at in range(len(row.cells)) if at and cells[at]}
        return _Written(name, cells, tables)

    def _table(self, kind: TableKind) -> Grid:
        """A row that several members share, or that is at fault, keeps the member that it named."""
        rows: dict[object, Mapping[str, Entry]] = {}
        for number, member in enumerate(self.members):
            for row in member.tables.get(kind.title, ()):
                if kind.common or row.fault or len(self.members) == 1:
                    rows[id(row)] = row.entries
                else:
                    rows[number, id(row)] = {**row.entries, "member": Entry(member.name)}
        fields = [field for field in kind.fields if any(field.name in entries for entries in rows.values())]
        units = {field: {row[field.name].unit for row in rows.values() if field.name in row} for field in fields}
        shared = {field: next(iter(found)) if len(found) == 1 else "" for field, found in units.items()}

        def cell(field: Field, entry: Entry | None) -> Cell:
            plain = _cell(entry.cell, field, entry.decimal) if entry else None
            return _with_unit(plain, entry.unit) if entry and not shared[field] else plain

        header: list[Cell] = [f"{field.name} [{unit}]" if unit else field.name for field, unit in shared.items()]
        return (
            [header, *([cell(field, row.get(field.name)) for field in fields] for row in rows.values())] if rows else []
        )

    def tables(self) -> dict[str, Grid]:
        """By title. An export of forces has its own."""
        members = [[each.cells.get(at) for at in range(len(self.header))] for each in self.members]
        found = {"Members": [self.header, *members], **{kind.title: self._table(kind) for kind in KINDS}}
        found[""] = exported_rows(row.record for row in self.rows if not row.error)
        return {title: rows for title, rows in found.items() if rows}

    def lines(self) -> Iterator[Sequence[Cell]]:
        """For a CSV file."""
        for number, (title, rows) in enumerate(self.tables().items()):
            yield from ([[]] if number else [])
            yield from ([[title]] if title else [])
            yield from rows

    def workbook(self) -> bytes:
        """A sheet for each table, after one that says what was proposed."""
        draft = NewBook()
        told = list(summary((row.name or row.place for row in self.rows), self.proposals))
        for title, rows in {"Proposals (own)": told, **self.tables()}.items():
            widths = [_width(column) for column in itertools.zip_longest(*rows)]
            sheet = draft.sheet(title or "Export", widths)
            sheet.put_row(0, rows[0], listing.HEADER)
            for number, row in enumerate(rows[1:], 1):
                for at, cell in enumerate(row):
                    sheet.put(number, at, cell, listing.TEXT | {"text_wrap": rows is told})
            sheet.native.freeze_panes(1, 0)
        return draft.save()


def _width(column: Sequence[Cell]) -> int:
    return min(32 + 8 * max(len(as_text(cell)) for cell in column), 620)
