"""The validate command: the models beside the published figures, or the simulation beside a user's own tests."""

from __future__ import annotations

from argparse import Namespace

from ..errors import FileError
from ..inputs.schedule import read_schedule
from ..sheets.output import check_output, csv_bytes
from ..validation import comparisons, report
from ..validation.measurements import labelled, read_tests
from ..validation.trial import Trial, run_trial
from .common import open_input, progress, status, tell
from .files import write

_SUFFIXES = (".xlsx", ".png", ".csv")
_UNCONFIRMED = "The concrete tooth of the model best is not checked against the published text."


def _own_trial(options: Namespace) -> Trial:
    schedule = read_schedule(open_input(options, _SUFFIXES), options.sheet)
    for remark in schedule.remarks:
        tell(remark)
    if unread := [label for label in schedule.not_read() if not labelled(label)]:
        tell(f"Given but not read: {', '.join(unread)}")
    read = list(read_tests(schedule))
    if not read:
        raise FileError(f"No beam of {options.file.name} has a test_load.")
    if len(read) < schedule.count:
        tell(f"Left out, as they have no test_load: {schedule.count - len(read)} of {schedule.count} beams.")
    trial = run_trial(read, progress())
    if not trial.beams:
        name, reason = trial.failures[0]
        raise FileError(f"No beam of {options.file.name} ran. {name}: {reason}")
    return trial


def validate(options: Namespace) -> int:
    if options.file:
        trial = _own_trial(options)
        found = trial.comparisons()
        closing = [_UNCONFIRMED, *(f"Not run, and not counted. {name}: {reason}" for name, reason in trial.failures)]
    else:
        if options.out:
            check_output(options.out, _SUFFIXES)
        trial = comparisons.tested_beams()
        found, closing = comparisons.everything(trial), [report.UNCOMPARED]
    print(report.text(trial, found, *closing))
    if not options.out:
        tell("For the chart of predicted against measured, add --out with an .xlsx or .png file.")
    elif options.out.suffix.lower() == ".csv":
        write(options.out, csv_bytes(trial.rows()))
    elif options.out.suffix.lower() == ".png":
        write(options.out, report.picture(report.by_quantity(trial)))
    else:
        write(options.out, report.workbook(trial, found, *closing))
    return status(trial.failures, len(trial.beams) + len(trial.failures))
