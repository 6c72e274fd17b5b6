"""Reads the cells under usual labels. Any of them may be the user's own, so a field's name always comes first."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ...mechanics.beam import NONE, Beam
from ..beam_rules import rules
from ..cells import Ambiguous, CellError, Negative, Unreadable, as_text
from ..fields import ALL_FIELDS, BEAM_FIELDS
from ..labels import LINE_OF, Column, Known
from ..units import is_like_a_unit, is_spread, is_unit
from ..unread import Unread, unread_cell
from .bars import KIND_OF, NO_BARS
from .draft import Entry, RowDraft
from .loads import LINE_FIELD, include_self_weight, is_whole_load
from .zones import one_zone

Put: TypeAlias = Callable[[RowDraft, str, Entry], bool]

_IN_TURN = ("permanent_load", "dead_load")
"""A dead load of no stated age is the first of these that its row does not have already."""

# Fields of which one is enough.
_RIVALS = {name: pair for pair in (("fc", "fcu"), *LINE_OF.items()) for name in pair}
# Fields without which, or without the one beside them, a row does not run at all.
_NEEDED = {"fc": "fcu", "n_steel": "s_steel", "c_steel": "clear_cover", "clear_cover": "c_steel", "n_nsm": "s_nsm"}
_NEEDED |= dict.fromkeys(("b", "h", "span", "d_steel", "fy", "d_nsm", "t_nsm", "h_nsm", "Ef", "ffu", "nsm_end"), "")
_NEEDED |= dict.fromkeys(("groove_width", "groove_depth", "c_nsm"), "")
_FLANGE = ("flange_b", "flange_t")
_SPARE = (*_FLANGE, "A_nsm", "s_nsm", "s_steel", "c_top", "fct", "fu")
_OTHER_FACE = {"n_steel": "n_top", "d_steel": "d_top", "n_top": "n_steel", "d_top": "d_steel"}


def _either(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} or {names[-1]}"


@dataclass(frozen=True)
class _Aside:
    """A cell that could not be taken for a field. `said` names it if it is not refused.

    It is `figured` if it has figures in it, and `doubted` if what is wrong is only which value or unit they have.
    """

    name: str
    entry: Entry
    cause: str | ValueError
    said: str = ""
    figured: bool = False
    doubted: bool = False


def _failed(name: str, entry: Entry, cause: ValueError) -> _Aside:
    cell, unit = entry.cell, entry.own_unit or entry.unit
    broken = isinstance(cell, CellError) or (isinstance(cell, Unreadable) and not cell.shown)
    doubted = broken or isinstance(cause, Ambiguous) or (is_like_a_unit(unit) and not is_unit(unit))
    figured = broken or (name != "exposure" and bool(re.search(r"\d", as_text(cell))))
    return _Aside(name, entry, cause, unread_cell(entry.label, entry.cell, entry.unit, str(cause)), figured, doubted)


class _Placing:
    """`named` are the fields that have a column under their own name, filled or not."""

    def __init__(
        self, draft: RowDraft, cells: Sequence[tuple[Column, Entry]], named: Collection[str], put: Put
    ) -> None:
        self.draft, self.cells, self.named, self.put = draft, cells, named, put
        self.offered = {field.name for column, _ in cells for field in column.fields}
        self.read: dict[str, str] = {}
        self.aside: list[_Aside] = []

    def is_given(self, name: str) -> bool:
        return any(map(self.draft.has, _RIVALS.get(name, (name,))))

    def lacks(self, name: str, entry: Entry) -> str:
        """The companion of a field, if the row is without it. The notation of bars brings its own."""
        other = ALL_FIELDS[name].companion
        whole = other in KIND_OF.get(name, ()) and re.search(r"[^\W\d]|[#⌀∅]", as_text(entry.cell))
        return "" if whole or self.draft.has(other) or other in self.offered else other

    def meaning(self, column: Column, entry: Entry) -> list[str]:
        """The fields that a label may mean in this row."""
        names = [field.name for field in column.fields]
        if names[0] in KIND_OF and re.search("bot|btm|top", column.label, re.I) and self.draft.is_hogging:
            return [_OTHER_FACE[name] for name in names if name in _OTHER_FACE]
        if tuple(names) == _IN_TURN:
            later = self.is_given(names[0]) and not {names[1], LINE_OF[names[1]]} & set(self.named)
            return [names[later]]
        if column.known is Known.SYMBOL and len(names) > 1:
            return [name for name in names if not self.is_given(name) and not self.lacks(name, entry)] or names
        return names

    def takeable(self, claim: list[tuple[str, Entry]]) -> list[tuple[str, Entry]]:
        """Of several cells for one field, those that could be it, or else the first. The others are the user's own."""
        kept = []
        for name, entry in claim:
            with contextlib.suppress(ValueError):
                if (
                    self.put(RowDraft(dict(self.draft.entries), spaced=self.draft.spaced), name, entry)
                    or entry.read_as(name) is not None
                ):
                    kept.append((name, entry))
        kept = kept or claim[:1]
        for name, entry in claim:
            if (name, entry) not in kept:
                self.draft.leave(entry)
        return kept

    def place_all(self, cells: Sequence[tuple[Column, Entry]]) -> None:
        claims: dict[str, list[tuple[str, Entry]]] = {}
        for column, entry in cells:
            names = self.meaning(column, entry)
            if len(names) == 1:
                claims.setdefault(LINE_FIELD.get(names[0], names[0]), []).append((names[0], entry))
                continue
            if not names:
                self.draft.leave(entry)
                continue
            self.draft.leave(entry, f"could be {_either(names)}")
            cause = f'"{entry.label}" could be {_either(names)}; give it one of those names'
            needed = [name for name in names if name in _NEEDED and not self.lacks(name, entry)]
            self.aside += [_Aside(name, entry, cause) for name in needed]
        for claim in claims.values():
            (name, entry), *others = self.takeable(claim) if len(claim) > 1 else claim
            rivals = [other for _, other in others if (other.cell, other.unit) != (entry.cell, entry.unit)]
            if self.is_given(name):
                given = next(filter(self.draft.has, _RIVALS.get(name, (name,))))
                for each in (entry, *(other for _, other in others)):
                    self.shadow(each, given)
            elif rivals and not ALL_FIELDS[name].text:
                labels = " and ".join(each.label for each in (entry, *rivals))
                said = unread_cell(labels, entry.cell, entry.unit, f"each could be {name}")
                self.aside.append(_Aside(name, entry, f"is given twice, as {labels}", said, True, True))
            else:
                self.place(name, entry)
                for each in rivals:
                    self.draft.leave(each)

    def shadow(self, entry: Entry, given: str) -> None:
        """A cell for a field that another gives. It is harmless if they agree."""
        with contextlib.suppress(ValueError):
            if ALL_FIELDS[given].text or entry.read_as(given) == self.draft.value(given):
                self.draft.unread.append(Unread(entry.label, f"{given} is given", matters=False))
                return
        self.draft.leave(entry, f"{given} is given")

    def place(self, name: str, entry: Entry) -> None:
        draft = self.draft
        if name in KIND_OF and as_text(entry.cell).casefold() in NO_BARS:
            return
        other = self.lacks(name, entry)
        if other and not (other.endswith("_at") and draft.is_to_a_code):  # there, the position is asked for
            draft.leave(entry, f"as {name} it would need {other}")
            return
        try:
            if name in LINE_FIELD:
                self.check_load(name, entry)
            if self.put(draft, name, entry):
                return
            entry.read_as(name)
        except ValueError as error:
            self.aside.append(_failed(name, entry, error))
            return
        draft.entries[name] = entry
        unit = ALL_FIELDS[name].unit if name in LINE_FIELD and not (entry.unit or entry.own_unit) else ""
        total = "a total " if unit == "kN" else ""
        self.read[name] = f"{entry.label} as {name}" + (f" (with no unit, {total}in {unit})" if unit else "")
        if name == "w_permanent" and is_whole_load(entry):
            include_self_weight(draft, entry)
        elif name == "permanent_load":
            self.read[name] += " with the self-weight"

    def is_open(self, column: Column) -> bool:
        """Whether a column is of one load, which no other gives."""
        names = tuple(field.name for field in column.fields)
        return names[0] in LINE_FIELD and (len(names) == 1 or names == _IN_TURN) and not self.is_given(names[0])

    def check_load(self, name: str, entry: Entry) -> None:
        if self.draft.value("member_type") == "section":
            raise ValueError("is a load on a span, and a section has none")
        loads = [other for column, other in self.cells if self.is_open(column)]
        loads += [self.draft.entries[total] for total in LINE_OF if self.draft.has(total)]
        spread = any(is_spread(load.own_unit or load.unit) for load in loads) or any(
            map(self.draft.has, LINE_OF.values())
        )
        if name in LINE_OF and spread and not (entry.unit or entry.own_unit):
            raise Ambiguous(
                f"has no unit beside loads by length, so it could be {name} in kN or {LINE_OF[name]} in kN/m"
            )

    def settle(self, aside: _Aside) -> None:
        """A cell stops its row only if the row cannot run without it, or if it was surely meant for its field."""
        draft, name = self.draft, aside.name
        missing = name in _NEEDED and not draft.has(_NEEDED[name])
        meant = (aside.figured and draft.is_to_a_code) or (aside.doubted and name in LINE_FIELD)
        if draft.has(name) or not (missing or meant):
            draft.unread += filter(None, [aside.said])
        elif isinstance(aside.cause, Negative):  # which hogging allows
            draft.entries[name] = aside.entry
        else:
            draft.spoil(name, aside.entry, aside.cause)

    def drop_misfits(self) -> None:
        """With no design code, a value that breaks a rule of the beam is the user's own, if the beam can do without."""
        draft = self.draft
        spare = [name for name in self.read if name in _SPARE]
        if not spare or draft.is_to_a_code:
            return
        values = {name: value for name in BEAM_FIELDS if name != "fcu" and (value := draft.value(name)) is not None}
        with np.errstate(all="ignore"):
            beam = Beam(**dict.fromkeys(("b", "h", "fc", "d_steel"), NONE) | values)  # type: ignore[arg-type]
            broken = {rule.field: rule.text for rule in rules(beam) if rule.field in spare and not rule.holds}
        for name, text in broken.items():
            for each in {name, *(_FLANGE if name in _FLANGE else ())} & self.read.keys():
                draft.leave(draft.entries.pop(each), f"as {name} it {text}")
                del self.read[each]


def _turn(column: Column) -> int:
    """Loads depend on the section, and a label of several meanings on what the others leave."""
    return 2 * (column.field.name in LINE_FIELD) + (len(column.fields) > 1)


def put_usual(draft: RowDraft, cells: Sequence[tuple[Column, Entry]], named: Collection[str], put: Put) -> None:
    """Place the filled cells under usual labels. `put` writes a cell's notation out, and tells whether it had any."""
    placing = _Placing(draft, cells, named, put)
    words = [cell for cell in cells if cell[0].field.choices]  # such as member_type, on which the bars' faces depend
    placing.place_all(words)
    cells = one_zone(draft, cells, placing.meaning)
    for turn in range(4):
        placing.place_all([cell for cell in cells if not cell[0].field.choices and _turn(cell[0]) == turn])
    if draft.widest_links:
        draft.entries["s_link"] = draft.widest_links
    for aside in placing.aside:
        placing.settle(aside)
    placing.drop_misfits()
    if placing.read:
        draft.notes.insert(0, f"Labels are read thus: {', '.join(placing.read.values())}")
