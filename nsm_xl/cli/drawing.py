"""The command that draws a user's members for the site."""

from __future__ import annotations

from argparse import Namespace

from ..inputs.book import BEAM_FORMS, kind_of
from ..sheets.drawing import documents
from .common import open_input, progress, read_rows, status, tell
from .files import write


def drawing(options: Namespace) -> int:
    book = open_input(options, (".dxf", ".pdf"))
    if kind_of(book) in (*BEAM_FORMS, "anchorage") and options.sheet is None:
        drawings = documents.form_drawings(book)
    else:
        drawings = documents.table_drawings(read_rows(book, options))
    write(options.out, (drawings.pdf if options.out.suffix.lower() == ".pdf" else drawings.dxf)(progress()))
    if stamped := drawings.stamped():
        tell(stamped)
    return status([(each.name, each.reason) for each in drawings.refused], len(drawings.members))
