"""Bars and links that a schedule gives by zone, such as Left, Middle and Right. One section must stand for them all."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from ..cells import as_text
from ..labels import Column, SpanZone
from .bars import KIND_OF, NO_BARS, put_bars
from .draft import Entry, RowDraft

Labelled: TypeAlias = tuple[Column, Entry]
_TENSION, _LINKS = KIND_OF["n_steel"], KIND_OF["d_link"]


@dataclass(frozen=True)
class _InZone:
    """One zone's cells. `area` is in proportion to its steel, and is -1 if they cannot be read."""

    zone: SpanZone
    cells: list[tuple[str, Column, Entry]]
    area: float
    spacing: float

    @property
    def label(self) -> str:
        return self.cells[0][2].label


def _kind(name: str) -> tuple[str, str, str]:
    return KIND_OF.get(name, _LINKS)


def _measured(row: RowDraft, zone: SpanZone, cells: list[tuple[str, Column, Entry]]) -> _InZone:
    count, diameter, spacing = _kind(cells[0][0])
    draft = RowDraft({name: entry for name, entry in row.entries.items() if name not in KIND_OF or not entry.is_worded})
    if any(as_text(entry.cell).casefold() in NO_BARS for _, _, entry in cells):
        return _InZone(zone, cells, 0.0, 0.0)
    try:
        for name, _, entry in cells:
            if not (name in KIND_OF and put_bars(draft, name, entry)):
                entry.read_as(name)
                draft.entries[name] = entry
    except ValueError:
        return _InZone(zone, cells, -1.0, 0.0)
    number = draft.number(count) if count else draft.number("n_legs") or 2.0
    per_length = 1.0 if count and number else 1000 / (draft.number(spacing) or 1000)
    second = draft.number("n_steel2") * draft.number("d_steel2") ** 2 if count == "n_steel" else 0.0
    area = (number or 1.0) * per_length * (draft.number(diameter) or 1.0) ** 2 + second
    return _InZone(zone, cells, area, draft.number(spacing))


def _of_links(draft: RowDraft, zones: Sequence[_InZone]) -> _InZone:
    weakest, widest = min(zones, key=lambda each: each.area), max(zones, key=lambda each: each.spacing)
    if weakest.area > 0 and widest.spacing > weakest.spacing:
        draft.widest_links = widest.cells[0][2].holding(widest.spacing)
    draft.notes.append(f"The links count at their widest and weakest, as under {weakest.label}")
    return weakest


def _of_bars(draft: RowDraft, zones: Sequence[_InZone], sagging: bool) -> _InZone:
    least = min(zones, key=lambda each: each.area)
    middle = min((each for each in zones if each.zone.is_middle), key=lambda each: each.area, default=None)
    if not sagging or not middle or least.area <= 0:
        if len({each.area for each in zones}) > 1:
            draft.notes.append(f"The bars count at their least, as under {least.label}")
        return least
    share = math.floor(1000 * least.area / middle.area + 1e-6) / 1000
    note = f"The tension bars are those under {middle.label}"
    if share < min(1.0, draft.number("steel_at_end") or 1.0):
        draft.entries["steel_at_end"] = least.cells[0][2].holding(share)
        note += f", and steel_at_end = {share:g} is from {least.label}"
    draft.notes.append(note)
    return middle


def one_zone(
    draft: RowDraft, cells: Sequence[Labelled], meaning: Callable[[Column, Entry], list[str]]
) -> list[Labelled]:
    """The cells with only the zone that counts of each kind of bars. `meaning` gives a cell's fields."""
    kinds: dict[tuple[str, str, str], dict[SpanZone, list[tuple[str, Column, Entry]]]] = {}
    kept = []
    for column, entry in cells:
        if column.zone and (names := meaning(column, entry)):
            kinds.setdefault(_kind(names[0]), {}).setdefault(column.zone, []).append((names[0], column, entry))
        else:
            kept.append((column, entry))
    for kind, by_zone in kinds.items():
        zones = [_measured(draft, zone, own) for zone, own in by_zone.items()]
        sagging = kind is _TENSION and not draft.is_hogging and draft.value("member_type") != "section"
        chosen = _of_links(draft, zones) if kind is _LINKS else _of_bars(draft, zones, sagging)
        if len(zones) == 1 and kind in (_LINKS, _TENSION) and draft.value("member_type") != "section":
            draft.warn(f"{chosen.label} is of one zone only, and is taken for the whole member")
        kept += [(replace(column, zone=None), entry) for _, column, entry in chosen.cells]
    return kept
