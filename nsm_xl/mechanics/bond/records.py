"""Treatments of load-slip test records, after section 4 of the recycled-concrete study. Any consistent units."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ..roots import Array

_REVERSAL = 0.05
"""A fall or rise of less than this share of the peak load is noise, not the turn of a cycle."""


def envelope(slip: Array, load: Array) -> tuple[Array, Array]:
    """The points of a record at which the load is higher than ever before, up to its peak."""
    new = np.concatenate(([True], load[1:] > np.maximum.accumulate(load)[:-1]))
    return slip[new], load[new]


def mean_curve(records: Sequence[tuple[Array, Array]], step: float) -> tuple[Array, Array, Array]:
    """Loads in equal steps up to the least peak, and the mean and sample standard deviation of the slips at each.

    A record that starts above zero load is taken to come straight from the origin.
    """
    envelopes = [envelope(*record) for record in records]
    top = min(load[-1] for _, load in envelopes)
    if top / step > 100000:
        raise InputError("increment", "gives more than 100,000 points")
    loads = np.append(step * np.arange(np.ceil(top / step - 1e-9)), top)
    slips = np.array(
        [np.interp(loads, P, s) if P[0] <= 0 else np.interp(loads, np.r_[0, P], np.r_[0, s]) for s, P in envelopes]
    )
    return loads, slips.mean(axis=0), slips.std(axis=0, ddof=1)


def _cycle_ends(load: Array) -> list[int]:
    """The index of each trough between two peaks, and of the last point."""
    band, ends, falling, turn = _REVERSAL * load.max(), [], False, 0
    for i, value in enumerate(load):
        if value <= load[turn] if falling else value > load[turn]:
            turn = i
        elif abs(value - load[turn]) > band:
            if falling:
                ends.append(turn)
            falling, turn = not falling, i
    return [*ends, len(load) - 1]


def cycle_energy(slip: Array, load: Array) -> tuple[Array, Array, Array]:
    """Each cycle's peak load, the energy absorbed in it (area under loading less unloading), and the running total."""
    work = np.concatenate(([0.0], np.cumsum(np.diff(slip) * (load[1:] + load[:-1]) / 2)))
    ends = _cycle_ends(load)
    peaks = [load[start : end + 1].max() for start, end in zip([0, *ends], ends, strict=False)]
    return np.array(peaks), np.diff(work[[0, *ends]]), work[ends]


def second_stiffness(slip: Array, load: Array, start: float) -> float:
    """The least-squares slope of the envelope from the load `start` to its peak."""
    slip, load = envelope(slip, load)
    slip, load = slip[load >= start], load[load >= start]
    if len(slip) < 2 or np.ptp(slip) == 0:
        raise InputError("from_load", "leaves fewer than two different points of the envelope above it")
    return float(np.polyfit(slip, load, 1)[0])


def sparse(record: Array, most: int) -> Array:
    """At most so many rows of a record, for a chart: the least and the greatest load of each group, in their order."""
    if len(record) <= most:
        return record
    groups = np.array_split(np.arange(len(record)), most // 2 - 1)
    kept = [group[pick(record[group, 1])] for group in groups for pick in (np.argmin, np.argmax)]
    return record[np.unique([0, *kept, len(record) - 1])]
