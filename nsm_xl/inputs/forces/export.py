"""Reads the tables of element forces that ETABS and SAP2000 export, keeping only the elements that are asked for."""

from __future__ import annotations

import math
import re
from array import array
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from ...errors import FileError, InputError
from ..cells import Cell, address, as_text, is_blank
from ..files.sifting import TITLE
from ..files.streams import Stream
from ..units import conversion, parse_quantity

MOST_KEPT_ROWS = 1_000_000
NUMBERS = ("Station", "M3", "V2", "P", "T")
"""A kept row holds these, in N and mm."""
_UNITS = ("mm", "Nmm", "N", "N", "Nmm")
_NAMES = {
    "label": ("beam", "frame"),
    "storey": ("story", "storey"),
    "unique": ("uniquename",),
    "case": ("outputcase", "loadcase/combo"),
    "type": ("casetype",),
    "step": ("steptype",),
    "number": ("stepnumber", "stepnum"),
    **{name: (name.casefold(),) for name in NUMBERS},
}
_COLUMNS = {spelling: name for name, spellings in _NAMES.items() for spelling in spellings}
HEADER_WORDS = _NAMES["label"]
_TONNE = 9806.65  # these programs' "tonf" is metric


def key_of(name: str) -> str:
    return " ".join(name.casefold().split())


def export_columns(row: Sequence[Cell]) -> dict[str, int]:
    """Where each known column is, if the row is the header of an export, and not that of a schedule made from one."""
    if not any(isinstance(cell, str) and "station" in cell.lower() for cell in row[:20]):
        return {}
    names = [re.sub(r"\s|[(\[].*", "", cell.casefold()) if isinstance(cell, str) else "" for cell in row[:60]]
    columns = {_COLUMNS[name]: at for at, name in enumerate(names) if name in _COLUMNS}
    return columns if columns.keys() >= {"label", "case", "Station"} and not {"b", "h"} <= {*names} else {}


def export_lines(grid: Sequence[Sequence[Cell]]) -> list[int]:
    """The rows of a sheet that its exports take: each from its title down to a blank row."""
    lines: set[int] = set()
    heads = (at for at, row in enumerate(grid) if row and at not in lines and export_columns(row))
    for head in heads:
        titled = head > 0 and any(as_text(cell).casefold().startswith(TITLE) for cell in grid[head - 1])
        end = next((at for at in range(head + 3, len(grid)) if all(map(is_blank, grid[at]))), len(grid))
        lines.update(range(head - titled, end))
    return sorted(lines)


def labels_of(elements: str) -> list[tuple[str, bool]]:
    """Each element's label, and whether it is drawn from right to left."""
    labels = [label.strip() for label in elements.lstrip("'").split("+")]
    return [(re.sub(r"^[-−–]\s*", "", label), label[:1] in ("-", "−", "–")) for label in labels]


def _size(unit: str, target: str) -> float:
    """A moment's unit is that of a force and that of a length, such as kgf-cm."""
    if target == "Nmm" and len(parts := re.split(r"\s*[-·*]\s*", unit)) == 2:
        try:
            return _size(parts[0], "N") * _size(parts[1], "mm")
        except ValueError:
            pass
    return _TONNE if target == "N" and unit.casefold() == "tonf" else conversion(unit, target)


@dataclass
class ExportedCase:
    """One element's rows of one case, by step. `type` is the program's, such as LinStatic or Combination."""

    name: str
    type: str
    steps: dict[str, array[float]] = field(default_factory=dict)
    fault: InputError | None = None

    def add(self, step: str, values: Iterable[float]) -> None:
        self.steps.setdefault(step, array("d")).extend(values)


@dataclass
class Element:
    label: str
    storey: str
    source: str
    uniques: set[str] = field(default_factory=set)
    cases: dict[str, ExportedCase] = field(default_factory=dict)


@dataclass
class Export:
    """`elements` are by label and then storey. `storeys` are all those on which each label that was sought stands."""

    names: list[str] = field(default_factory=list)
    elements: dict[str, dict[str, Element]] = field(default_factory=dict)
    storeys: dict[str, dict[str, None]] = field(default_factory=dict)
    kept: int = 0


class _Table:
    def __init__(self, source: str, header: Sequence[Cell], columns: dict[str, int]) -> None:
        self.source, self.header, self.columns = source, header, columns
        if missing := [name for name in NUMBERS if name not in columns]:
            raise FileError(f"{source} has no column {' or '.join(missing)}. Export the table with all its columns.")
        self.numbers = [columns[name] for name in NUMBERS]
        self.texts = [columns.get(name) for name in ("storey", "unique", "case", "type", "step", "number")]
        self.width = max(columns.values()) + 1
        self.sizes: list[float] = []
        self.marks: set[str] = set()

    def read_units(self, row: Sequence[Cell]) -> None:
        """From the row under the header, or from brackets in the header."""
        for name, at, target in zip(NUMBERS, self.numbers, _UNITS, strict=True):
            bracketed = re.search(r"[(\[](.+)[)\]]", as_text(self.header[at]))
            unit = bracketed[1].strip() if bracketed else as_text(row[at]) if at < len(row) else ""
            if not re.match(r"[^\W\d]", unit):
                raise FileError(
                    f"{self.source} has no unit under {name}. Export it again, and keep the row of units under the "
                    "header."
                )
            try:
                self.sizes.append(_size(unit, target))
            except ValueError as error:
                raise FileError(f"{self.source}, under {name}: {error}.") from None

    def _number(self, cell: Cell) -> float:
        if isinstance(cell, str):
            marks = [mark for mark in ".," if mark in cell]
            try:
                value, unit = float(cell if marks != [","] else cell.replace(",", ".")), ""
                self.marks.update(marks)
            except ValueError:
                value, unit = parse_quantity(cell, "?")
            if len(self.marks) > 1:
                raise ValueError(f'"{cell}" is in a table with both points and commas in its numbers')
            if not unit and math.isfinite(value):
                return value
        elif isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
            return cell
        raise ValueError(f'"{as_text(cell)}" is not a number')

    def keep(self, index: int, row: Sequence[Cell], label: str, on: Collection[str], export: Export) -> None:
        row = row if len(row) >= self.width else [*row, *[None] * self.width]
        storey = "" if self.texts[0] is None else as_text(row[self.texts[0]])
        export.storeys.setdefault(label, {})[storey] = None
        if storey and "" not in on and key_of(storey) not in on:
            return
        export.kept += 1
        if export.kept > MOST_KEPT_ROWS:
            raise FileError(f"{self.source} has more than the limit of {MOST_KEPT_ROWS:,} rows of the named elements.")
        _, unique, name, kind, step, number = ("" if at is None else as_text(row[at]) for at in self.texts)
        if self.texts[4] is None:
            name, step = split_step(name)
        elements = export.elements.setdefault(label, {})
        if not (element := elements.get(key_of(storey))):
            element = elements[key_of(storey)] = Element(as_text(row[self.columns["label"]]), storey, self.source)
        element.uniques.add(unique)
        case = element.cases.get(key_of(name)) or element.cases.setdefault(key_of(name), ExportedCase(name, kind))
        values = []
        for column, at, size in zip(NUMBERS, self.numbers, self.sizes, strict=True):
            try:
                values.append(self._number(row[at]) * size)
            except ValueError as error:
                case.fault = case.fault or InputError(column, str(error), f"{self.source}, {address(index, at)}")
                return
        case.add(key_of(f"{step} {number}"), values)


def split_step(name: str) -> tuple[str, str]:
    """Older exports, and a plain table, end a case's name with its Max or Min."""
    match = re.fullmatch(r"(.+?)\s+(max|min)", name, re.I)
    return (match[1], match[2]) if match else (name, "")


def _read(stream: Stream, wanted: dict[str, set[str]], export: Export) -> None:
    """Nearly all rows are of other elements, so as little as can be is done for them."""
    table, at, titled = None, 0, ""
    for index, row in stream.rows({*wanted, *HEADER_WORDS}):
        if table and not table.sizes:
            if not any(map(as_text, row)):
                continue
            table.read_units(row)
        cell = row[at] if at < len(row) else ""
        label = (cell.strip() if isinstance(cell, str) else as_text(cell)).casefold()
        if table and label in wanted:
            table.keep(index, row, label, wanted[label], export)
        elif not table or not label or label == titled or label.startswith(TITLE):
            if columns := export_columns(row):
                table, at = _Table(stream.name, row, columns), columns["label"]
                titled = as_text(row[at]).casefold()
                export.names.append(stream.name)
            elif any(as_text(each).casefold().startswith(TITLE) for each in row[: at + 1]):
                table = None


def read_export(streams: Iterable[Stream], elements: Iterable[tuple[str, str]]) -> Export:
    """`elements` are the labels to keep, each with its storey or ""."""
    wanted: dict[str, set[str]] = {}
    for label, storey in elements:
        wanted.setdefault(label.casefold(), set()).add(key_of(storey))
    export = Export()
    for stream in streams:
        _read(stream, wanted, export)
    return export
