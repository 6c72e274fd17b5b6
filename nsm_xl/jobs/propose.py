"""Proposes the NSM of any member, or of many. The member's own NSM is set aside, and all else is kept."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..design.advice import NOT_NEEDED as NO_STRENGTHENING
from ..design.outcomes import governing
from ..errors import InputError, NsmError, reason_for
from ..inputs.along import is_along, read_member
from ..inputs.along.runs import PLACING
from ..inputs.book import Stopped
from ..inputs.cells import Cell
from ..inputs.fields.tables import PRODUCTS
from ..inputs.reader import Reader
from ..inputs.record import Record
from ..inputs.route import has
from ..inputs.unread import not_read_note
from .along import judge
from .batch import Beams, Progress
from .check import Checked
from .products import faces_of, has_own_product, offers
from .proposal import NO_LAYOUT, NOT_NEEDED, PASSED_OVER, PROPOSED, Cells, Proposal, changed
from .propose_row import RowProposer, faults_of
from .propose_runs import RunProposer
from .quantities import METRE, quantities
from .verdicts import NOT_RUN, WARNING

__all__ = ["NOT_NEEDED", "NOT_RUN", "NO_LAYOUT", "PASSED_OVER", "PROPOSED", "Proposal", "propose", "propose_all"]
SUMMARY = ("name", "result", "utilisation", "governing", "groove [m]", "cost", "notes")


def _has_runs(record: Record) -> bool:
    """Whether it can be checked along its length, which a given force or a share of curtailed bars forbids."""
    with contextlib.suppress(InputError):
        return bool(read_member(record))
    return False


def _proposal(record: Record, reader: Reader) -> Proposal:
    row: Cells = {name: None for name in PLACING if has(record, name)}
    unplaced = changed(record, row)
    none = {**row, "nsm_type": "none"} if has(record, "nsm_type") and not is_along(unplaced) else row
    bare, faces = judge(changed(record, none)), faces_of(reader)
    reader.read("target")
    reader.stop_if_wrong()
    if not faults_of(bare, target := float(reader.values.get("target", 1.0))):
        return Proposal(NOT_NEEDED, [NO_STRENGTHENING], (), none, bare)
    offered = offers(reader)
    if (is_along(unplaced) or _has_runs(unplaced)) and (found := RunProposer(record, row, offered, faces).proposal()):
        return replace(found, row=none, checked=bare) if found.status == NO_LAYOUT else found
    assert isinstance(bare, Checked)
    position = bare.reading.beam.nsm_position
    if has(record, "faces") and position not in faces:
        return Proposal(NO_LAYOUT, [f"It needs NSM in the {position}, which is not among its faces"], (), none, bare)
    return RowProposer(unplaced, bare, offered, target).proposal(row, none)


def propose(record: Record) -> Proposal:
    reader = Reader(record)
    if not reader.code:
        note = "It has no design_code of EC2 or ACI, so nothing is proposed and its row is unchanged"
        return Proposal(PASSED_OVER, [note])
    found = _proposal(record, reader)
    assert found.checked
    notes = [*found.notes, *not_read_note(found.checked.reading.unread)]
    if found.status != NOT_NEEDED and has_own_product(reader) and reader.has_table(PRODUCTS):
        notes.append("The row has a product of its own, so the Products table is not used")
    if found.status == PROPOSED:
        notes += [found.checked.in_its_units(str(flag)) for flag in found.checked.flags if flag.field == "cover"]
    warnings = found.checked.warnings() if found.status != NO_LAYOUT else []
    return replace(found, notes=[*notes, *(f"{WARNING} {text}" for text in warnings)])


def _proposed(beam: Record | NsmError) -> Proposal:
    try:
        return Proposal(NOT_RUN, [reason_for(beam)]) if isinstance(beam, NsmError) else propose(beam)
    except Stopped:
        raise
    except Exception as error:  # whatever it is, the other rows must not be lost
        return Proposal(NOT_RUN, [reason_for(error)])


def propose_all(beams: Beams, count: int, progress: Progress) -> list[Proposal]:
    """If the user stops it, those that are done."""
    done: list[Proposal] = []
    with contextlib.suppress(Stopped, KeyboardInterrupt):
        for beam in beams:
            done.append(_proposed(beam))
            progress(len(done), count)
    return done


def words_of(proposal: Proposal) -> str:
    return ". ".join(filter(None, (proposal.layout, *proposal.notes)))


def summary(names: Iterable[str], proposals: Sequence[Proposal]) -> Iterator[list[Cell]]:
    """The utilisation of a member with no layout is that as it stands."""
    yield list(SUMMARY)
    for name, each in zip(names, proposals, strict=False):
        figures: list[Cell] = [None] * 4
        if each.checked:
            worst = governing(each.checked.outcomes)
            figures[:2] = round(worst.utilisation, 6), worst.name
        if each.checked and each.checked.has_length and each.status == PROPOSED:
            measured = quantities(each.checked.member)
            figures[2:] = round(measured.groove / METRE, 2), measured.cost and round(measured.cost, 2)
        yield [name, each.status, *figures, words_of(each)]
