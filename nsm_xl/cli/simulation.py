"""The simulate command."""

from __future__ import annotations

from argparse import Namespace

from ..errors import FileError
from ..inputs.cells import Grid
from ..inputs.files import open_file
from ..inputs.files.saved import SavedBook
from ..inputs.measured import read_measured
from ..sheets.books import schedule_results
from ..sheets.output import csv_bytes
from .common import TABLES, failures_of, open_input, print_table, progress, read_rows, status
from .files import write


def _measured(options: Namespace, book: SavedBook) -> Grid:
    if not options.measured:
        return (
            read_measured(book.read(schedule_results.MEASURED_NAME))
            if schedule_results.MEASURED_NAME in book.names()
            else []
        )
    file = open_file(options.measured, options.encoding)
    grids = [file.sheets.view(title).shown() for title in file.sheets]
    curves = [curve for grid in grids if (curve := read_measured(grid, file.delimiter))]
    if len(curves) != 1:
        raise FileError(f"{options.measured.name} must hold one curve: a column of deflections and one of loads.")
    return curves[0]


def simulate(options: Namespace) -> int:
    book = open_input(options, TABLES, options.measured)
    charted = options.out and options.out.suffix.lower() == ".xlsx"
    if (options.plot or options.measured) and not charted:
        raise FileError("--plot and --measured need --out with an .xlsx file, to hold the chart.")
    schedule, measured = read_rows(book, options), _measured(options, book) if charted else []
    run = schedule_results.run_schedule(schedule, progress(), options.plot)
    if options.out:
        write(options.out, schedule_results.results_workbook(run, measured) if charted else csv_bytes(run.table()))
    else:
        print_table(run.table())
    return status(failures_of((row.name or row.place for row in schedule.rows()), run.results), schedule.count)
