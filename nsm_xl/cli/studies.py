"""The study command."""

from __future__ import annotations

from argparse import Namespace

from ..errors import FileError, InputError
from ..inputs.cells import as_text
from ..jobs.study import PEAK_LOAD, UTILISATIONS, Axis, listed_axis, run_study, stepped_axis
from ..sheets.books import study_sheet
from ..sheets.output import csv_bytes
from .common import TABLES, failures_of, open_input, print_table, progress, read_rows, status
from .files import write


def _axis(text: str) -> Axis:
    label, equals, values = text.partition("=")
    steps = values.split(":")
    if not equals or len(steps) not in (1, 3):
        raise InputError("--vary", f'"{text}" must be like fc=30:50:5 (from, to, step) or fc=30,40,50')
    return stepped_axis(label, *steps) if len(steps) == 3 else listed_axis(label, values)


def study(options: Namespace) -> int:
    result = options.result.casefold().replace("utiliz", "utilis")
    if result not in (PEAK_LOAD, *UTILISATIONS):
        raise InputError("--result", f'"{options.result}" is not one of {", ".join((PEAK_LOAD, *UTILISATIONS))}')
    schedule = read_rows(open_input(options, TABLES), options)
    rows = [row for row in schedule.rows() if options.beam in (None, row.name)]
    if len(rows) != 1:
        which = f'named "{options.beam}"' if options.beam else "in it; choose one with --beam"
        raise FileError(f"{options.file.name} has {len(rows)} beams {which}.")
    if rows[0].error:
        raise rows[0].error
    done = run_study(rows[0].record, list(map(_axis, options.vary)), progress(), result)
    if not options.out:
        print_table(study_sheet.study_table(done), also=result)
    elif options.out.suffix.lower() == ".csv":
        write(options.out, csv_bytes(study_sheet.study_table(done)))
    else:
        write(options.out, study_sheet.study_workbook(done))
    return status(failures_of((", ".join(map(as_text, case)) for case in done.cases), done.results), len(done.cases))
