"""The commands that check a user's beams: check and sheet."""

from __future__ import annotations

import sys
from argparse import Namespace

from ..errors import FileError
from ..inputs.book import kind_of
from ..jobs.batch import check_all
from ..sheets.books import verdicts
from ..sheets.calculation import documents
from ..sheets.output import csv_bytes
from .common import TABLES, failures_of, open_input, print_table, progress, read_rows, status, tell
from .files import write


def check(options: Namespace) -> int:
    schedule = read_rows(open_input(options, TABLES), options)
    names = [row.name or row.place for row in schedule.rows()]
    results = check_all((row.error or row.record for row in schedule.rows()), schedule.count, progress())
    if not options.out:
        print_table(verdicts.table(names, results))
    elif options.out.suffix.lower() == ".csv":
        write(options.out, csv_bytes(verdicts.table(names, results)))
    else:
        write(options.out, verdicts.workbook(names, results))
    sys.stdout.flush()
    tell(verdicts.counted(results))
    return status(failures_of(names, results), schedule.count)


def sheet(options: Namespace) -> int:
    book, suffix = open_input(options, (".pdf", ".xlsx")), options.out.suffix.lower()
    if options.summary and suffix != ".pdf":
        raise FileError("--summary needs --out with a .pdf file.")
    if kind_of(book) in documents.FORMS and options.sheet is None:
        sheets = documents.form_sheets(book)
        print(f"Verdict: {getattr(sheets.beams[0], 'verdict', '')}")
    else:
        sheets = documents.table_sheets(read_rows(book, options), options.file.name)
    write(options.out, sheets.pdf(progress(), options.summary) if suffix == ".pdf" else sheets.workbook(progress()))
    if suffix == ".pdf" and (warning := sheets.unprintable()):
        tell(warning)
    return status([(beam.name, beam.reason) for beam in sheets.refused], len(sheets.beams))
