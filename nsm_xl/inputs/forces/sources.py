"""A file of forces that is given beside the members' own: an export, or a plain Forces table."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from ...errors import FileError
from ..fields.tables import CASES, FORCES
from ..files import open_file
from ..files.streams import Stream, open_streams
from ..tables.listing import TypedTable
from ..tables.sheet import SheetContents
from ..tables.titled import kind_titled
from .export import HEADER_WORDS, export_columns


@dataclass(frozen=True)
class ForcesFile:
    streams: list[Stream] = field(default_factory=list)
    listings: list[TypedTable] = field(default_factory=list)


def _has_export(stream: Stream) -> bool:
    """In a CSV file it may follow other tables, however long."""
    return any(export_columns(row) for _, row in stream.rows(HEADER_WORDS))


def open_forces(path: Path, encoding: str | None = None) -> ForcesFile:
    if streams := list(filter(_has_export, open_streams(path, encoding))):
        return ForcesFile(streams)
    book, listings = open_file(path, encoding), list[TypedTable]()
    for title in book.sheets:
        kind = kind_titled(title) or FORCES
        sheet = SheetContents(book.sheets.view(title), "" if book.delimiter else title, kind, path.name)
        found = sheet.listings(elsewhere=not book.delimiter, delimiter=book.delimiter)
        listings += [each for each in found if each.kind in (FORCES, CASES)]
    if not any(each.kind is FORCES and (each.rows or each.error) for each in listings):
        raise FileError(
            f"{path.name} holds no forces. It needs ETABS' table Element Forces - Beams, SAP2000's Element Forces - "
            "Frames, or a table with the columns case, kind, x, M and V."
        )
    return ForcesFile(listings=listings)
