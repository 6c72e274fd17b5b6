"""A beam's readings as its load rises, through all its stages."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..roots import Array, fractions
from .segment import DEBONDING
from .stages import Stage


def _loads(stage: Stage, refine: int) -> Array:
    member, cracking, yielding = stage.member, stage.cracking_load, stage.yield_load
    kinks = [cracking, cracking * (1 + 1e-6), yielding, member.load_at(DEBONDING), stage.onset_load]
    start = stage.reached(yielding) or 0.75 * stage.load
    even, late = fractions(24 * refine), 1 - (1 - fractions(32 * refine)) ** 1.5
    loads = np.concatenate(([0.0], start * even, start + (stage.load - start) * late[:-1], kinks))
    return np.array([*sorted({load for load in loads.tolist() if 0 <= load < stage.load * (1 - 1e-9)}), stage.load])


def history(stages: Sequence[Stage], gauges: Callable[[Stage, Array], Sequence[Array]]) -> Array:
    """Rows of deflection, of load, and of whatever `gauges` reads at some loads of a stage.

    When layers are lost, the load drops at that deflection to the next stage's. The deflection under the permanent
    load is taken off.
    """
    traces = []
    for stage in stages:
        loads = _loads(stage, stage.member.refine)
        traces.append(np.array((stage.member.deflection(loads), loads, *gauges(stage, loads))))
    curve = traces[0]
    for trace in traces[1:]:
        at = curve[0, -1]
        if trace[0, -1] > at:
            landing = [at, *(np.interp(at, trace[0], row) for row in trace[1:])]
            curve = np.column_stack((curve, landing, trace[:, trace[0] > at]))
        elif trace[1, -1] > curve[1, -1]:
            curve = np.column_stack((curve, [at, *trace[1:, -1]]))
    curve[0] = np.maximum.accumulate(curve[0] - curve[0, 0])
    return curve
