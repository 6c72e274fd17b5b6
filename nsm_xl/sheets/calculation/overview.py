"""What the first page of a table's sheets says of each member. These lines are all that is kept of a long table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from ...design.outcomes import Outcome, governing, outcomes
from ...errors import NsmError
from ...inputs.fields import TITLE_BLOCK
from ...inputs.record import record_of
from ...jobs import check
from ...jobs.verdicts import NOT_RUN
from ..parts.draft import NewBook
from . import summary
from .figures.section import nsm_words
from .filled import Filled
from .measures import Measures
from .summary import Refused

_RESEARCH = (
    " On the research basis, which alone has nominal and end moments, a beam without a live load has no verdict."
)


@dataclass(frozen=True)
class Governing:
    title: str
    utilisation: float


@dataclass(frozen=True)
class Listed:
    """One member. `moments` are those of `summary.MOMENTS`, in N·mm, and `block` the entries of its title block."""

    name: str
    verdict: str
    remark: str
    code: str = ""
    us: bool = False
    layout: str = "–"
    bare: Governing | None = None
    strengthened: Governing | None = None
    moments: Sequence[float | None] = (None,) * len(summary.MOMENTS)
    block: Sequence[str] = ()
    unread: Sequence[str] = ()
    remarks: Sequence[str] = ()

    @property
    def ran(self) -> bool:
        return self.verdict != NOT_RUN


class AlongSheet(Protocol):
    """The sheet of a member along its length, which lists, prints and tabulates itself."""

    def listed(self) -> Listed: ...

    def printed(self, brief: bool) -> dict[str, Any]: ...

    def add_to(self, draft: NewBook, title: str) -> None: ...


def _governing(filled: Filled, found: list[Outcome]) -> Governing | None:
    if not found:
        return None
    worst = governing([part for each in found for part in outcomes(each.check.parts) or [each]])
    return Governing(filled.said((worst.check.title,)), worst.utilisation)


def _bare(filled: Filled) -> Governing | None:
    """The same member and loads, checked as it stands."""
    assert filled.reading
    try:
        return _governing(filled, check.check(record_of({**filled.reading.values, "nsm_type": "none"})).outcomes)
    except NsmError:
        return None


def listed(beam: Filled | AlongSheet | Refused) -> Listed:
    if isinstance(beam, Refused):
        return Listed(beam.name, NOT_RUN, beam.reason)
    if not isinstance(beam, Filled):
        return beam.listed()
    worst = governing(beam.in_full) if beam.outcomes else None
    own = Governing(beam.said((worst.check.title,)), worst.utilisation) if worst else None
    member = beam.reading.beam if beam.reading else None
    layout, bare, strengthened = "none", own, None
    if member and member.has_nsm:
        face = {"soffit": "", "top": ", on top", "side": ", in the sides"}[member.nsm_position]
        layout, bare, strengthened = nsm_words(beam, member) + face, _bare(beam) if own else None, own
    if member and member.has_sheet:
        layout = f"{layout}, and a bonded sheet" if member.has_nsm else "a bonded sheet"
    return Listed(
        name=beam.name,
        verdict=summary.shown_verdict(beam),
        remark=summary.remark(beam),
        code=beam.template.code,
        us=beam.measures.us,
        layout=layout,
        bare=bare,
        strengthened=strengthened,
        moments=[None if node is None else float(beam.value(node)) for node in summary.figures(beam)],
        block=[str(beam.values.get(field.name, "")) for field in TITLE_BLOCK],
        unread=tuple(beam.reading.unread) if beam.reading else (),
        remarks=tuple(beam.reading.remarks) if beam.reading else (),
    )


def measures_of(lines: Sequence[Listed]) -> Measures:
    """US units if every sheet is in them."""
    in_us = [line.us for line in lines if line.ran]
    return Measures(bool(in_us) and all(in_us))


def legend(lines: Sequence[Listed]) -> str:
    text = f"Moments in {measures_of(lines).unit('kN·m')[0]}. Each sheet says what is not checked."
    return text + _RESEARCH if any(line.code == "research" for line in lines) else text
