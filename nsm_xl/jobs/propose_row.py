"""Proposes NSM in a member's own row: for a section, and for a span that only the check of one section can take."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..algebra.phrases import Phrase, mm
from ..algebra.symbolic import Doubt
from ..design.codes.nsm.separation import TOOTH
from ..design.outcomes import Outcome
from ..errors import InputError, MissingInput
from ..inputs.customary import INCH
from ..inputs.fields import ALL_FIELDS
from ..inputs.reader import Reader
from ..inputs.record import Record
from ..inputs.usual_grooves import lacking_grooves
from ..mechanics.cracking import nsm_area
from ..model.beam import NONE
from . import size
from .check import Checked, check
from .live_factor import live_inputs
from .products import Offer
from .proposal import (
    MOST_NAMED,
    NO_LAYOUT,
    NO_MORE,
    OF_MORE_FRP,
    PROPOSED,
    Cells,
    Proposal,
    amount_in_words,
    changed,
    most_live_load,
    typed,
)
from .verdicts import Judged


def faults_of(checked: Judged, target: float) -> list[Outcome]:
    """The worst first."""
    over = (each for each in checked.outcomes if not each.check.declared.yes_or_no and each.utilisation > target + 1e-9)
    return sorted({id(each): each for each in (*checked.failures, *over)}.values(), key=lambda each: -each.utilisation)


@dataclass(frozen=True)
class _Tried:
    cells: Cells
    checked: Checked
    faults: list[Outcome]
    warns: bool

    @property
    def passes(self) -> bool:
        return not (self.faults or self.warns)

    @property
    def cost(self) -> tuple[float, ...]:
        """A section has no length, so its lightest layout is taken, as NSM_SIZE lists it first."""
        beam = self.checked.reading.beam
        area = float(beam.n_nsm * nsm_area(beam))
        if not self.checked.has_length:
            return (area,)
        (run,) = self.checked.member.runs
        length = run.end - run.start
        return round(beam.n_nsm * length * float(self.checked.reading.values.get("price", 1.0)), 3), area * length


class RowProposer:
    """`bare` is the check of `record` with no NSM."""

    def __init__(self, record: Record, bare: Checked, offers: Sequence[Offer], target: float) -> None:
        self.record, self.bare, self.offers, self.target = record, bare, offers, target
        self.us = bare.reading.values.get("print_units") == "US"
        self.step = 2 * INCH if self.us else 50.0
        half = float(bare.reading.values.get("support_width", 200.0)) / 2
        self.nearest_end = math.ceil(half / self.step - 1e-9) if bare.reading.beam.member_type == "simple" else 0

    def _tried(self, values: dict[str, float | str]) -> _Tried | None:
        """None if the grooves do not fit."""
        cells = {name: typed(ALL_FIELDS[name], value, self.us) for name, value in values.items()}
        try:
            checked = check(changed(self.record, cells))
        except InputError as error:
            if error.field not in (*size.OF_THE_FIT, "nsm_end") or isinstance(error.errors[0], MissingInput):
                raise
            return None
        own = {flag.text for flag in checked.flags if isinstance(flag, Doubt) and flag.field in ("flexure", "shear")}
        own |= {flag.text for flag in checked.flags if flag.text == TOOTH}
        warns = checked.has_length and bool(own - {flag.text for flag in self.bare.flags})
        return _Tried(cells, checked, faults_of(checked, self.target), warns)

    def _drawn_in(self, values: dict[str, float | str], longest: _Tried) -> _Tried:
        low, high, best = self.nearest_end, math.floor(float(longest.checked.found.furthest) / self.step) + 1, longest
        while high - low > 1:
            tried = self._tried(values | {"nsm_end": (middle := (low + high) // 2) * self.step})
            low, high, best = (middle, high, tried) if tried and tried.passes else (low, middle, best)
        return best

    def every(self) -> Iterator[_Tried]:
        """Each product in rising amounts, up to the first that passes."""
        reader, spanning = Reader(self.record), self.bare.has_length
        reader.read(
            "nsm_position", "nsm_type", "d_nsm", "t_nsm", "h_nsm", "groove_width", "groove_depth", "print_units"
        )
        side = reader.values.get("nsm_position") == "side"
        for offer in self.offers:
            product = {name: value for name, value in offer.values.items() if not (side and name == "c_nsm")}
            sized = {**reader.values, **product}
            for amount in size.amounts(reader, self.bare.reading, {**lacking_grooves(sized), **sized}):
                values = {**product, **amount, **({"nsm_end": self.nearest_end * self.step} if spanning else {})}
                if not (tried := self._tried(values)):
                    break
                yield self._drawn_in(values, tried) if tried.passes and spanning else tried
                if tried.passes or any(each.check.declared.hopeless for each in tried.faults):
                    break

    def _has_layout(self, factor: float) -> bool:
        record = changed(self.record, live_inputs(self.bare, factor))
        bare = check(changed(record, {"nsm_type": "none"}))
        tried = RowProposer(record, bare, self.offers, self.target).every()
        return not faults_of(bare, self.target) or any(each.passes for each in tried)

    def proposal(self, row: Cells, none: Cells) -> Proposal:
        """`row` has the changes that made the record, and `none` those that leave it bare."""
        every = list(self.every())
        if best := min((each for each in every if each.passes), key=lambda each: each.cost, default=None):
            return Proposal(PROPOSED, [], (), {**row, **best.cells}, best.checked, _in_words(best.checked))
        nearest = min(every, key=lambda each: sum(min(a.utilisation, 10) for a in each.faults), default=None)
        checked, faults = (nearest.checked, nearest.faults) if nearest else (self.bare, [])
        faults = [each for each in faults if each.check.declared.hopeless] or faults
        notes = [f"{each.name} ({each.utilisation:.2f}): {_mend(checked, each)}" for each in faults[:MOST_NAMED]]
        notes.append(f"That is with {_in_words(checked)}, which came nearest" if nearest else "No groove fits")
        return Proposal(NO_LAYOUT, [*notes, most_live_load(self._has_layout)], (), none, self.bare)


def _mend(checked: Checked, fault: Outcome) -> str:
    return NO_MORE if fault.name in OF_MORE_FRP else checked.said(fault.check.mend)


def _in_words(checked: Checked) -> str:
    values, beam = checked.reading.values, checked.reading.beam
    spacing = (" at ", mm(float(values["s_nsm"]))) if "s_nsm" in values else ()
    origin = "each support" if beam.member_type == "simple" else "the tip"
    end = (", to ", mm(beam.nsm_end), f" from {origin}") if checked.has_length else ()
    pieces = amount_in_words(beam, float(values.get("n_nsm", NONE)))
    return checked.in_its_units(Phrase(f"{beam.nsm_position}: ", pieces, *spacing, *end))
