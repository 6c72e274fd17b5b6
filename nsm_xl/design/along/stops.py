"""Where bending fails beside bars that stop: how much further they would have had to run."""

from __future__ import annotations

import bisect
import math
from dataclasses import replace

import numpy as np

from ...model.member import BarRow
from .assessment import Assessment
from .bars import Laid, Stop
from .plan import Plan
from .sampled import Sampled, sampled

STEP = 50.0
"""The length is found to this (mm)."""


def _passes(s: Sampled, sign: int, start: float, end: float) -> bool:
    part = sign, s.between(min(start, end), max(start, end))
    return bool(np.all(s.cut.M_Ed[part] <= s.bending.resistance[part]))


def _further(found: Assessment, sign: int, x: float, laid: Laid, stop: Stop) -> float | None:
    member = found.member
    room = stop.x if stop.inward > 0 else member.supports.length - stop.x

    def is_enough(steps: int) -> bool:
        end = stop.x - stop.inward * min(steps * STEP, room)
        longer = replace(laid.row, start=end) if stop.inward > 0 else replace(laid.row, end=end)
        trial = replace(member, bars=tuple(longer if row is laid.row else row for row in member.bars))
        s = sampled(Plan(trial))
        return _passes(s, sign, end, stop.x + stop.inward * stop.length) and _passes(s, sign, x, stop.x)

    most = math.ceil(min(room, max(member.supports.spans)) / STEP)
    doubling = [2**power for power in range(2, most.bit_length())]
    enough = next((steps for steps in (*doubling, most) if is_enough(steps)), None)
    if enough is None:
        return None
    return min(STEP * bisect.bisect_left(range(enough), True, lo=1, key=is_enough), room)


def short_row(found: Assessment) -> tuple[BarRow, float] | None:
    """The row beside whose end `flexure` fails, and the further length with which it would pass there."""
    placed = found.checks["flexure"]
    assert placed.check.site and placed.sign is not None
    x, reach = placed.check.site.x, 2 * found.member.beam.h
    ends = [(laid, stop) for laid in found.plan.bars[placed.sign] for stop in laid.stops]
    near = [(laid, stop) for laid, stop in ends if -reach - stop.length < stop.inward * (x - stop.x) < stop.length]
    with np.errstate(all="ignore"):
        for laid, stop in sorted(near, key=lambda end: abs(end[1].x - x))[:2]:
            if length := _further(found, placed.sign, x, laid, stop):
                return laid.row, length
    return None
