"""Runs a button's macro on a workbook, whichever host holds it."""

from __future__ import annotations

from ..errors import NsmError
from ..inputs.book import BEAM_FORMS, MEMBER_KIND, OpenBook, kind_of
from ..inputs.design_forms import CODES
from ..inputs.files.saved import Area
from .books.bond_book import run_bond
from .books.member_book import propose_for_member, run_member
from .books.schedule_book import propose_for_schedule, run_schedule_sheet
from .books.simulation_book import run_simulation
from .books.study_sheet import run_study_sheet
from .calculation.cells.sizing_sheet import run_sizing, use_layout
from .calculation.documents import FORMS, print_sheet
from .drawing.documents import draw_site
from .parts.buttons import MACROS


def _propose(book: OpenBook) -> None:
    (propose_for_member if kind_of(book) == MEMBER_KIND else propose_for_schedule)(book)


# Each macro, the kinds of workbook that it is for, and a name that shows that the workbook has its sheet.
_RUN = {
    "RunSimulation": (run_simulation, ("simulation",), "simulation_message"),
    "RunBond": (run_bond, ("bond",), "bond_message"),
    "RunStudy": (run_study_sheet, ("simulation", "schedule"), "study_message"),
    "RunSchedule": (run_schedule_sheet, ("schedule",), "schedule_message"),
    "SizeBeam": (run_sizing, tuple(CODES), "sizing_message"),
    "UseLayout": (use_layout, tuple(CODES), "sizing_choice"),
    "PrintSheet": (print_sheet, (*FORMS, "schedule", MEMBER_KIND), "nsm_kind"),
    "DrawSite": (draw_site, (*BEAM_FORMS, "schedule", MEMBER_KIND), "nsm_kind"),
    "CheckMember": (run_member, (MEMBER_KIND,), "member_message"),
    "ProposeNsm": (_propose, (MEMBER_KIND, "schedule"), "sheet_nsm"),
}


class _Checked:
    """A host's workbook, which names a range that its user has deleted instead of failing obscurely."""

    def __init__(self, book: OpenBook) -> None:
        self._book, self._names = book, book.names()

    def names(self) -> set[str]:
        return self._names

    def define(self, name: str, area: Area) -> None:
        self._book.define(name, area)
        self._names.add(name)

    def __getattr__(self, method: str) -> object:
        if method not in ("read", "view", "origin", "area"):
            return getattr(self._book, method)

        def call(name: str) -> object:
            if name not in self._names:
                raise NsmError(f"The cells named {name} have been deleted from this workbook. Start from a new one.")
            return getattr(self._book, method)(name)

        return call


def run_macro(name: str, host_book: OpenBook) -> str:
    """Run a macro, and give what the host should say in a box, if anything. It never raises."""
    macro, kinds, sign = _RUN[name]
    try:
        book: OpenBook = _Checked(host_book)  # type: ignore[assignment]
        if kind_of(book) not in kinds or sign not in book.names():
            return f'"{MACROS[name]}" works on a workbook made by: nsm-xl new {" or ".join(kinds)}'
        return macro(book) or ""
    except NsmError as error:
        return str(error)
    except Exception as error:
        return f'"{MACROS[name]}" stopped: {error} ({type(error).__name__}).'
