"""Reads one row of a member's table, and adds what is wrong with it to the member's refusals."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ...algebra.phrases import Phrase, Quantity, listing
from ...algebra.symbolic import Condition
from ...model.beam import NONE
from ..beam_rules import ROUNDING
from ..cells import Absent, as_text
from ..customary import COUNTERPARTS, us_unit
from ..field import Field, TableKind, refused
from ..notation import WrittenBars, parse_bars
from ..reader import MISSING, Reader
from ..record import Entry, TableRow, tables_of
from ..rows.doubts import is_bare, is_possible
from ..units import conversion, same_unit
from ..unread import Unread

_US_LENGTH = re.compile(r"(?<![a-z])(ft|feet|foot|in|ins|inch|inches)(?![a-z])|['\"′″’”]", re.I)
_SHORTEST, _ABSURD, _DUST = 50.0, 10.0, 0.01  # mm


def _is_in_us_units(entry: Entry | None) -> bool:
    return bool(entry and _US_LENGTH.search(f"{as_text(entry.cell)} {entry.unit}"))


class TableReader:
    """`values` are in their fields' units. The row is `wrong` once any of it has been refused."""

    def __init__(self, reader: Reader, kind: TableKind, row: TableRow, length: float) -> None:
        self.reader, self.kind, self.row, self.length = reader, kind, row, length
        self.entries, self.values = dict(row.entries), dict[str, float | str]()
        self.wrong = False
        self.written: list[WrittenBars] = []
        self.in_us_units = any(_is_in_us_units(reader.record.get(name)) for name in ("h", "spans", "span"))
        reader.unread += [each for each in row.unread if each not in reader.unread]
        reader.notes += row.notes
        for each in row.unread:
            if isinstance(each, Unread) and re.match(r"(?i)(span|bay)(?![a-z])", each.label):
                self.refuse(each.label, "is not read: give from, to or at from the left end of the whole member")

    def refuse(self, name: str, cause: str | ValueError) -> None:
        place = self.entries[name].place if name in self.entries else self.row.place
        fault = ValueError(cause) if isinstance(cause, str) else cause
        self.reader.errors.setdefault(f"{self.row.place} {name}", refused(name, fault, place))
        self.wrong = True

    def has(self, name: str) -> bool:
        return name in self.entries

    def number(self, name: str, default: float = NONE) -> float:
        return float(self.values.get(name, default))

    def need(self, *names: str) -> None:
        for name in names:
            if not self.has(name):
                self.refuse(name, Absent(MISSING))

    def forbid(self, why: str, *names: str) -> None:
        for name in filter(self.values.get, names):
            self.refuse(name, why)

    def hold_to(self, rules: Iterable[Condition], columns: Mapping[str, str]) -> None:
        """Rules of a single section. `columns` gives this table's name for each of their fields."""
        for rule in rules:
            if not rule.holds:
                self.refuse(columns.get(rule.field, rule.field), rule.text)

    def read(self, fields: Iterable[Field]) -> None:
        for field in fields:
            if entry := self.entries.get(field.name):
                try:
                    self._doubt_among_us(field, entry)
                    if (value := field.value(entry.cell, entry.unit, entry.decimal)) is not None:
                        self.values[field.name] = value
                except ValueError as fault:
                    self.refuse(field.name, fault)

    def _doubt_among_us(self, field: Field, entry: Entry) -> None:
        if not self.in_us_units or entry.unit or us_unit(field) == field.unit or not is_bare(entry):
            return
        likely = dict.fromkeys((us_unit(field), COUNTERPARTS[field.unit][0]))
        if units := [unit for unit in likely if is_possible(replace(entry, unit=unit), field)]:
            choices = " or ".join(f'"{as_text(entry.cell)} {unit}"' for unit in (*units, field.unit))
            raise ValueError(f"has no unit, in a member in US units; write {choices}")

    def write_out_bars(self, most: int = 1) -> None:
        """Puts in the count, diameter, spacing and legs for which a cell such as 3H20 or H12@200 stands."""
        for name in [name for name in self.kind.bars if name in self.entries and self.entries[name].is_worded]:
            entry = self.row.entries[name]
            try:
                terms = parse_bars(str(entry.cell), entry.unit, self.in_us_units or self.reader.code == "ACI")
                if len(terms) > most or (terms[1:] and not all(term.count for term in terms)):
                    raise ValueError(f'"{entry.cell}" has several sizes; give each a row of its own')
                if terms:
                    self._put_bars(name, entry, terms)
            except ValueError as fault:
                self.refuse(name, fault)

    def _put_bars(self, name: str, entry: Entry, terms: list[WrittenBars]) -> None:
        bars = terms[0]
        given = dict(zip((*self.kind.bars, "legs"), (bars.count, bars.diameter, bars.spacing, bars.legs), strict=True))
        values = {other: value for other, value in given.items() if value is not None and other in self.kind.by_name}
        del self.entries[name]
        for other, value in values.items():
            there = self.entries.get(other)
            if there and other != name and there.cell != entry.cell:
                read = self.kind.by_name[other].value(there.cell, there.unit, there.decimal)
                if abs(float(read or 0) - value) > 0.05:
                    self.entries[name] = entry
                    raise ValueError(f'"{entry.cell}" means {other} = {value:g}, but {there.label} is "{there.cell}"')
        self.entries |= {other: entry.holding(float(value)) for other, value in values.items()}
        self.written = terms if len(terms) >= len(self.written) else self.written
        units = {other: self.kind.by_name[other].unit for other in values}
        said = listing(Phrase(f"{other} = ", Quantity(value, units[other])) for other, value in values.items())
        note = Phrase(f'In the {self.kind.title} table, "{as_text(entry.cell)}" is read as ', said)
        self.reader.notes += [] if note in self.reader.notes else [note]

    def place(self, name: str, low: float = 0.0, high: float | None = None) -> float:
        """A position on the member, or NaN. One that is outside by no more than rounding is brought in."""
        x, high = self.number(name), self.length if high is None else high
        if x < low - ROUNDING or x > high + ROUNDING:
            self.refuse(name, f"is {x:g} mm, outside the member, which runs from 0 to {self.length:g} mm")
        ends = [end for end in (0.0, self.length) if abs(x - end) <= ROUNDING]
        return ends[0] if ends else x

    def doubt_metres(self, *names: str) -> None:
        """A position of a few mm is likely in metres, and as mm it would put a load on a support."""
        typed = {name: abs(self.number(name)) for name in names if abs(self.number(name)) > _DUST}
        small = math.isfinite(self.length) and all(
            size * conversion("m", "mm") <= 1.5 * self.length for size in typed.values()
        )
        for name, size in typed.items():
            entry = self.entries[name]
            in_mm = is_bare(entry) and same_unit(entry.unit or "mm", "mm")
            if in_mm and (size < _ABSURD or (small and (size < _SHORTEST or len(typed) > 1))):
                x = self.number(name)
                self.refuse(name, f'is {x:g} mm, so it is likely in metres; write "{x:g} m" or "{x:g} mm"')

    def stretch(self, low: float = 0.0, high: float | None = None) -> tuple[float, float]:
        """`from` and `to`, with NaN for a blank."""
        self.doubt_metres("from", "to")
        start, end = self.place("from", low, high), self.place("to", low, high)
        if not self.wrong and (end if end == end else self.length) <= (start if start == start else 0.0):
            self.refuse("to" if self.has("to") else "from", "leaves the row no length: to must be more than from")
        return start, end


def rows_of(reader: Reader, kind: TableKind, length: float) -> Iterator[TableReader]:
    """A member's rows of one table. Past the table's limit none is read."""
    rows = tables_of(reader.record).get(kind.title, ())
    if len(rows) > kind.most:
        cause = f"has {len(rows):,} rows for this member, and the limit is {kind.most}"
        reader.errors[kind.title] = refused(f"{kind.title} table", ValueError(cause), rows[kind.most].place)
        return
    for row in rows:
        if row.fault:
            fault = refused(row.at_fault or row.place, ValueError(row.fault), row.place if row.at_fault else "")
            reader.errors[f"{row.place} {row.at_fault}"] = fault
        else:
            yield TableReader(reader, kind, row, length)


def refuse_overlaps(stretches: Iterable[tuple[float, float, TableReader]], what: str) -> None:
    reach, holder = -float("inf"), ""
    for start, end, row in sorted(stretches, key=lambda each: each[:2]):
        if start < reach - ROUNDING:
            row.refuse("from", f"overlaps the {what} of {holder}")
        if end > reach:
            reach, holder = end, row.row.place
