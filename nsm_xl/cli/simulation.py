"""The simulate command."""

from __future__ import annotations

import itertools
from argparse import Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import FileError, InputError
from ..inputs.cells import Cell
from ..inputs.field import Field
from ..inputs.files import open_file
from ..inputs.files.saved import SavedBook
from ..inputs.measured import MeasuredCurve, named_curve, read_measured
from ..jobs import gauges
from ..sheets.books import beam_graphs, measured_sheets, schedule_results
from ..sheets.output import check_output, csv_bytes
from .common import TABLES, failures_of, open_input, print_table, progress, read_rows, status, tell
from .files import write

_AT = Field("--at", "Load", "kN", 0, 1e6)
_MORE = {"curves": (".csv",), "along": (".csv",), "picture": (".png", ".pdf", ".svg")}


def _in_file(path: Path, encoding: str | None) -> list[MeasuredCurve]:
    """One on each of its sheets, under the file's name if that is one."""
    file = open_file(path, encoding)
    try:
        found = {title: read_measured(file.sheets.view(title).shown(), file.delimiter) for title in file.sheets}
    except InputError as error:
        raise FileError(f"{path.name}: {error}") from None
    found = {title: curve for title, curve in found.items() if curve}
    if not found:
        raise FileError(f"{path.name} must hold one curve: a column of deflections and one of loads.")
    return [named_curve(title if len(found) > 1 else path.stem, curve) for title, curve in found.items()]


def _measured(options: Namespace, book: SavedBook) -> list[MeasuredCurve]:
    """Those of --measured, or else those in the workbook itself."""
    curves = [curve for path in options.measured for curve in _in_file(path, options.encoding)]
    if not curves and schedule_results.MEASURED_NAME in book.names():
        pasted = read_measured(book.read(schedule_results.MEASURED_NAME))
        curves = [named_curve("Measured", pasted)] if pasted else []
    if len(curves) > measured_sheets.MOST_CURVES:
        raise FileError(f"The chart takes at most {measured_sheets.MOST_CURVES} measured curves.")
    return curves or measured_sheets.read_curves(book)


def _check_outputs(options: Namespace) -> bool:
    """Whether there is a chart or a picture."""
    paths = [options.out] if options.out else []
    for name, suffixes in _MORE.items():
        if path := getattr(options, name):
            check_output(path, suffixes, [options.file, *options.measured])
            paths.append(path)
    if len({path.resolve() for path in paths}) < len(paths):
        raise FileError("Two of the outputs have one name.")
    charted = bool(options.picture or (options.out and options.out.suffix.lower() == ".xlsx"))
    if (options.measured and not charted) or (options.plot and not (charted or options.curves or options.along)):
        raise FileError("--plot and --measured need --out with an .xlsx file, or --picture, to hold the chart.")
    if options.at is not None and not (charted or options.along):
        raise FileError("--at needs --along, --picture, or --out with an .xlsx file.")
    return charted


def _long_table(headers: tuple[str, ...], beams: Iterable[tuple[str, gauges.Readings]]) -> bytes:
    rows: Iterator[list[Cell]] = (
        [name, *map(schedule_results.rounded, row)] for name, readings in beams for row in readings.under(headers)
    )
    return csv_bytes(itertools.chain([["name", *headers]], rows))


def simulate(options: Namespace) -> int:
    book, charted = open_input(options, TABLES, *options.measured), _check_outputs(options)
    load = _AT.read(options.at)
    assert not isinstance(load, str)
    schedule, measured = read_rows(book, options), _measured(options, book) if charted else []
    run = schedule_results.run_schedule(schedule, progress(), options.plot)
    if options.picture and not run.plotted:
        raise FileError("No beam has a load-deflection curve for the picture. Run without it to see why.")
    written = run.plotted if options.plot else run.with_curve()
    if short := run.short_of(load, written if options.along else run.plotted):
        tell(f"Not shown along the span, as they do not reach {load:g} kN: {', '.join(short)}")
    if not options.out:
        print_table(run.table())
    elif options.out.suffix.lower() == ".csv":
        write(options.out, csv_bytes(run.table()))
    else:
        write(options.out, schedule_results.results_workbook(run, measured, load))
    if options.curves:
        write(options.curves, _long_table(gauges.HISTORY, run.histories(written)))
    if options.along:
        write(options.along, _long_table(gauges.ALONG_SPAN, run.states(written, load)))
    if options.picture:
        inside = list(run.histories(run.plotted)), list(run.states(run.plotted, load))
        form = options.picture.suffix.lower().lstrip(".")
        write(options.picture, beam_graphs.picture(*inside, measured, schedule_results.at_load(load), form))
    return status(failures_of((row.name or row.place for row in schedule.rows()), run.results), schedule.count)
