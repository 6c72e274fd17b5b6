"""The commands that look after the spreadsheet programs: install, uninstall and doctor."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..errors import NsmError
from ..hosts import doctor as examine
from ..hosts import folder as workbooks
from ..hosts.calc import setup as calc
from ..hosts.excel import setup as excel

_NO_HOST = "Neither Excel nor LibreOffice was found."
_WITHOUT = "Install LibreOffice 25.2 or later, or give --xlstart. The templates and the other commands need neither."


def _hosts(options: Namespace) -> tuple[Path | None, calc.Office | None]:
    """Excel's start-up folder and LibreOffice: those that the flags name, or else whichever are there."""
    if options.xlstart or options.calc_profile:
        return options.xlstart, calc.find_office(options.calc_profile) if options.calc_profile else None
    return excel.start_folder(), calc.find_office()


def _attempt(action: Callable[[Any], str], place: object) -> bool:
    try:
        print(action(place))
    except (NsmError, OSError) as error:
        print(f"nsm-xl: {error}", file=sys.stderr)
        return False
    return True


def _warn_of_root(command: str) -> None:
    """At a terminal it asks. A script is only told, so that one that ran before still does."""
    print(
        f"Calc: run as root, {command} changes LibreOffice for every user of this machine, whatever HOME says. "
        "For one user, run it as that user, or give --calc-profile.",
        flush=True,
    )
    if sys.stdin and sys.stdin.isatty() and input("Go on? [y/N] ").strip().casefold() not in ("y", "yes"):
        raise NsmError("Nothing was changed.")


def _for_each_host(options: Namespace) -> int:
    """Trouble with one host does not hold up the other."""
    found = [(host, place) for host, place in zip((excel, calc), _hosts(options), strict=True) if place]
    if not found:
        raise NsmError(f"{_NO_HOST} {_WITHOUT}")
    if any(isinstance(place, calc.Office) and place.is_machine_wide for _, place in found):
        _warn_of_root(options.command)
    done = [_attempt(getattr(host, options.command), place) for host, place in found]
    if not any(done):
        return 2
    done.append(_attempt(getattr(workbooks, options.command), workbooks.workbooks_folder()))
    return int(not all(done))


def install(options: Namespace) -> int:
    status = _for_each_host(options)
    if not status:
        print("Try it: type =NSM_BOND_STRENGTH(30,2,20,150000,6,24) in a cell. It should show 61.8.")
    return status


def uninstall(options: Namespace) -> int:
    if not any(_hosts(options)):
        print(f"{_NO_HOST} There is no add-in to remove.")
        return int(not _attempt(workbooks.uninstall, workbooks.workbooks_folder()))
    return _for_each_host(options)


def doctor(options: Namespace) -> int:
    folder, office = _hosts(options)
    findings = [*examine.python_findings()]
    findings += examine.excel_findings(folder) if folder else []
    findings += examine.calc_findings(office) if office else []
    findings += [] if folder or office else [examine.Finding(_NO_HOST, _WITHOUT)]
    findings += examine.workbook_findings(options.workbook, folder) if options.workbook else []
    print(*findings, sep="\n")
    return int(any(finding.mend for finding in findings))
