"""What is read off an envelope: its peaks, its greatest value nearby, and where two curves cross."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ...analysis.effects import Array


def local_peaks(x: Array, M: Array) -> NDArray[np.bool_]:
    """Of one sign. A level top is a peak all along, and so is an end that the moment rises to.

    A jump, as at a column, counts as level: both its sides are peaks.
    """
    rise = np.where(x[1:] > x[:-1], np.diff(M), 0.0)
    moving = np.flatnonzero(np.abs(rise) > 1e-10 * M.max())
    slopes = np.concatenate([[1.0], rise[moving], [-1.0]])
    before = moving.searchsorted(np.arange(len(M)))
    return (slopes[before] > 0) & (slopes[before + 1] < 0) & (M > 0)


def shifted(x: Array, M: Array, reach: Array) -> Array:
    """The greatest M within `reach` of each station."""
    left, right = np.interp(x - reach, x, M), np.interp(x + reach, x, M)
    first, after = x.searchsorted(x - reach), x.searchsorted(x + reach, "right")
    within = np.maximum.reduceat(np.append(M, 0.0), np.column_stack([first, after]).ravel())[::2]
    return np.maximum(np.maximum(left, right), within)


def crossings(x: Array, gap: Array) -> Array:
    """Where each row of `gap` changes sign between two stations."""
    gap = np.atleast_2d(gap)
    row, i = np.nonzero((gap[:, :-1] > 0) != (gap[:, 1:] > 0))
    before, after = gap[row, i], gap[row, i + 1]
    found = x[i] + (x[i + 1] - x[i]) * before / (before - after)
    return found[(x[i + 1] > x[i]) & (found == found)]
