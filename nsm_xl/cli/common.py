"""What the commands that read a user's beams share: opening the file, progress, printing and the exit status."""

from __future__ import annotations

import shutil
import sys
import textwrap
import time
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import FileError
from ..inputs.book import kind_of
from ..inputs.cells import Cell, as_text
from ..inputs.files import open_file
from ..inputs.files.saved import SavedBook
from ..inputs.forces.sources import open_forces
from ..inputs.schedule import Schedule, read_schedule
from ..jobs.batch import Progress, Results, has_failed
from ..jobs.simulate import MAIN_RESULTS
from ..jobs.study import UTILISATIONS
from ..sheets.books import verdicts
from ..sheets.calculation import documents
from ..sheets.output import check_output, csv_text

TABLES = (".csv", ".xlsx")
_MOST_LISTED = 10
_SIMULATED = [result.header for result in MAIN_RESULTS if "width" not in result.name]


def tell(text: str) -> None:
    print(f"nsm-xl: {text}", file=sys.stderr)


def progress() -> Progress:
    """Silent for the first second. On a terminal it keeps to one line; in a log it writes one now and then."""
    live, due = sys.stderr.isatty(), time.monotonic() + 1
    shown = False

    def show(done: int, count: int) -> None:
        nonlocal due, shown
        if time.monotonic() > due or (shown and done == count):
            print(
                f"{done:,} of {count:,} done", end="\r" if live and done < count else "\n", file=sys.stderr, flush=True
            )
            due, shown = time.monotonic() + (0.2 if live else 5), True

    return show


def open_input(options: Namespace, suffixes: Sequence[str], *other_inputs: Path | None) -> SavedBook:
    if options.out:
        check_output(options.out, inputs=[options.file, *filter(None, (options.forces, *other_inputs))])
        check_output(options.out, suffixes)
    book = open_file(options.file, options.encoding)
    for remark in book.remarks:
        tell(remark)
    if options.forces and kind_of(book) in documents.FORMS:
        raise FileError(f"{book.path.name} is a form for one section, which takes no --forces. Use a table of members.")
    if kind_of(book) in documents.FORMS and "in_fc" in book.names() and (copies := book.copies_of("in_fc")):
        raise FileError(f"{book.path.name} has a copy of its form ({', '.join(copies)}). Keep one form in a file.")
    return book


def read_rows(book: SavedBook, options: Namespace) -> Schedule:
    forces = open_forces(options.forces, options.encoding) if options.forces else None
    schedule = read_schedule(book, options.sheet, forces)
    for remark in schedule.remarks:
        tell(remark)
    if unread := schedule.not_read():
        tell(f"Given but not read: {', '.join(unread)}")
    return schedule


def _shown(label: Cell, cell: Cell) -> str:
    if not isinstance(cell, float):
        return as_text(cell)
    return verdicts.shown(cell) if label in UTILISATIONS else f"{cell:.1f}" if label in _SIMULATED else f"{cell:g}"


def print_table(rows: Iterable[Sequence[Cell]], also: str = "") -> None:
    """CSV for a pipe. For a terminal, the columns before the notes and the one named `also`, with the notes under."""
    if not sys.stdout.isatty():
        sys.stdout.write(csv_text(rows).replace("\r\n", "\n"))
        return
    header, *body = rows
    notes = header.index("notes")
    columns = [at for at, label in enumerate(header) if at < notes or label == also]
    texts = [[_shown(header[at], row[at]) for at in columns] for row in (header, *body)]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    for line, note in zip(texts, (None, *(row[notes] for row in body)), strict=True):
        print("  ".join(map(str.ljust, line, widths)).rstrip())
        for part in textwrap.wrap(as_text(note), max(shutil.get_terminal_size().columns - 5, 40)):
            print(f"    {part}")


def status(failures: Sequence[tuple[str, str]], count: int) -> int:
    for name, reason in failures[:_MOST_LISTED]:
        tell(f"{name}: {reason}")
    if failures:
        tell(f"{len(failures)} of {count} did not run; the output says why for each.")
    return int(bool(failures))


def failures_of(names: Iterable[str], results: Sequence[Results]) -> list[tuple[str, str]]:
    return [(name, str(each["notes"])) for name, each in zip(names, results, strict=True) if has_failed(each)]
