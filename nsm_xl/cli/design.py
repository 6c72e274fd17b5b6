"""The command that proposes the NSM of a user's members."""

from __future__ import annotations

import collections
import contextlib
import math
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import NsmError
from ..inputs.files import open_file
from ..inputs.schedule import read_schedule
from ..jobs.along import judge
from ..jobs.propose import NOT_RUN, Proposal, propose_all, summary
from ..sheets.books.proposals import ProposalFile
from ..sheets.output import csv_bytes
from .common import TABLES, open_input, print_table, progress, read_rows, status, tell
from .files import write


def _altered(path: Path, proposals: Sequence[Proposal]) -> Iterator[tuple[str, str]]:
    """The members that the new file does not give back as they were checked."""
    for row, proposal in zip(read_schedule(open_file(path, None)).rows(), proposals, strict=False):
        try:
            again = judge(row.record).by_name if proposal.checked else {}
        except NsmError as error:
            yield row.name or row.place, f"{path.name} cannot be read for it: {error}"
            continue
        found = proposal.checked.by_name if proposal.checked else {}
        same = (math.isclose(each.utilisation, again[name].utilisation, rel_tol=1e-4) for name, each in found.items())
        if found.keys() != again.keys() or not all(same):
            yield row.name or row.place, f"{path.name} does not hold its inputs as they were read; compare the files"


def design(options: Namespace) -> int:
    schedule = read_rows(open_input(options, TABLES), options)
    rows = list(schedule.rows())
    names = [row.name or row.place for row in rows]
    proposals = propose_all((row.error or row.record for row in rows), len(rows), progress())
    failures = [(name, each.notes[0]) for name, each in zip(names, proposals, strict=False) if each.status == NOT_RUN]
    if options.out:
        file = ProposalFile(schedule.header, rows, proposals)
        with contextlib.redirect_stdout(sys.stderr):  # the output is the table alone
            write(options.out, csv_bytes(file.lines()) if options.out.suffix.lower() == ".csv" else file.workbook())
        failures += _altered(options.out, proposals)
        if file.left_behind:
            tell(f"Not read, and so not in {options.out.name}: {', '.join(file.left_behind)}")
    print_table(summary(names, proposals))
    sys.stdout.flush()
    counts = collections.Counter(each.status for each in proposals)
    told = ", ".join(f"{number:,} {word}" for word, number in counts.items())
    tell(f"{len(rows):,} {'member' if len(rows) == 1 else 'members'}: {told}.")
    if len(proposals) < len(rows):
        tell(f"Stopped after {len(proposals):,}. The others are unchanged.")
        return 130
    return status(failures, len(rows))
