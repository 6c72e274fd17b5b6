"""Gives each member's record its own part of an export, and writes such parts out again."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...errors import FileError
from ..cells import Grid, as_text
from ..files.streams import Stream
from ..record import EXPORT, Entry, Record
from .export import NUMBERS, Export, key_of, labels_of, read_export

_HEAD: Grid = [
    ["TABLE:  Element Forces - Beams"],
    ["Story", "Beam", "Output Case", "Case Type", "Step Type", *NUMBERS],
    [None, None, None, None, None, "mm", "kN-m", "kN", "kN", "kN-m"],
]
_SIZES = (1.0, 1e6, 1e3, 1e3, 1e6)


def export_of(record: Record) -> Export | FileError | None:
    """What was exported of a member's elements, or why that could not be read. None if there is no export."""
    cell = record[EXPORT].cell if EXPORT in record else None
    return cell if isinstance(cell, Export | FileError) else None


def _named(record: Record) -> list[tuple[str, str]]:
    elements, storey = (as_text(record[name].cell) if name in record else "" for name in ("elements", "storey"))
    return [(label, storey) for label, _ in labels_of(elements) if label]


def read_for(records: Iterable[Record], streams: Sequence[Stream]) -> Export:
    return read_export(streams, [each for record in records for each in _named(record)])


def with_export(record: Record, export: Export | FileError | None) -> dict[str, Entry]:
    """A record may be sent to another process, so it takes no more than is its own. None stands for a plain table."""
    if not isinstance(export, Export):
        return {**record, EXPORT: Entry(export)}
    own = Export(export.names)
    for label, storey in ((label.casefold(), key_of(storey)) for label, storey in _named(record)):
        found = export.elements.get(label, {})
        own.elements[label] = {on: element for on, element in found.items() if not storey or on in (storey, "")}
        own.storeys[label] = export.storeys.get(label, {})
    return {**record, EXPORT: Entry(own)}


def exported_rows(records: Iterable[Record]) -> Grid:
    """The members' own rows of their export, as a table that is read again with them. Empty if they have none.

    An element or a case is left out if the copy would hide what is wrong with it.
    """
    exports = [each for each in map(export_of, records) if isinstance(each, Export)]
    elements = {(a, b): each for own in exports for a, found in own.elements.items() for b, each in found.items()}
    rows: Grid = [
        [element.storey or None, element.label, case.name, case.type or None, step.title() or None]
        + [float(f"{value:.10g}") + 0.0 for value in numbers]
        for element in elements.values()
        if len(element.uniques) == 1
        for case in element.cases.values()
        if not case.fault
        for step, values in case.steps.items()
        for numbers in np.reshape(values, (-1, len(NUMBERS))) / _SIZES
    ]
    return [*map(list, _HEAD), *rows] if rows else []
