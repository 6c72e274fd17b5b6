"""The study command."""

from __future__ import annotations

from argparse import Namespace

from ..errors import FileError, InputError
from ..inputs.cells import as_text
from ..jobs.simulate import FIGURES
from ..jobs.study import FAMILIES, SIMULATED, UTILISATIONS, Axis, listed_axis, run_study, stepped_axis
from ..sheets.books import study_sheet
from ..sheets.output import check_output, csv_bytes
from .common import TABLES, failures_of, open_input, print_table, progress, read_rows, status, tell
from .files import write


def _axis(text: str) -> Axis:
    label, equals, values = text.partition("=")
    steps = values.split(":")
    if not equals or len(steps) not in (1, 3):
        raise InputError("--vary", f'"{text}" must be like fc=30:50:5 (from, to, step) or fc=30,40,50')
    return stepped_axis(label, *steps) if len(steps) == 3 else listed_axis(label, values)


def study(options: Namespace) -> int:
    result = options.result.casefold().replace("utiliz", "utilis")
    if result not in (*SIMULATED, *UTILISATIONS):
        raise InputError("--result", f'"{options.result}" is not one of {", ".join((*SIMULATED, *UTILISATIONS))}')
    if options.curves:
        if result not in FAMILIES:
            raise InputError("--curves", f"needs a --result that is a whole curve: {', '.join(FAMILIES)}")
        if options.out and options.out.resolve() == options.curves.resolve():
            raise FileError("Two of the outputs have one name.")
        check_output(options.curves, (".csv",), [options.file])
    schedule = read_rows(open_input(options, TABLES), options)
    rows = [row for row in schedule.rows() if options.beam in (None, row.name)]
    if len(rows) != 1:
        which = f'named "{options.beam}"' if options.beam else "in it; choose one with --beam"
        raise FileError(f"{options.file.name} has {len(rows)} beams {which}.")
    if rows[0].error:
        raise rows[0].error
    done = run_study(rows[0].record, list(map(_axis, options.vary)), progress(), result, options.groove_follows)
    if not options.out:
        print_table(study_sheet.study_table(done), also=FIGURES[result].header if result in FIGURES else result)
    elif options.out.suffix.lower() == ".csv":
        write(options.out, csv_bytes(study_sheet.study_table(done)))
    else:
        write(options.out, study_sheet.study_workbook(done))
    if options.curves:
        write(options.curves, csv_bytes(study_sheet.curves_table(done)))
    elif done.family and not (options.out and options.out.suffix.lower() == ".xlsx"):
        tell("For the curves themselves, add --curves with a .csv file, or --out with an .xlsx file.")
    return status(failures_of((", ".join(map(as_text, case)) for case in done.cases), done.results), len(done.cases))
