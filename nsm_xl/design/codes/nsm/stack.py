"""Side grooves that are stacked: the lowest is more strained than their centre."""

from __future__ import annotations

import numpy as np

from ....algebra.symbolic import Values, step
from ....mechanics.sources import OURS
from ....model.section import Layer


def stacked_capacity(
    capacity: Values, frp: Layer, n: Values, pitch: Values, x: Values, eps_f: Values, eps_fd: Values
) -> Values:
    """With the lowest of `n` pieces, on both sides together, at the FRP's limit. The force that is lost has a lever
    arm of less than d_f, so this errs safely."""
    below = (np.floor((n + 1) / 2) - 1) / 2 * pitch
    lowest = step(frp.depth + below, "d_fo", "mm", "Depth of the lowest side groove", OURS)
    held = step(eps_fd * (frp.depth - x) / (lowest - x), "ε_fo", "", "Centre's strain with that at its limit", OURS)
    left = capacity - frp.area * frp.modulus * np.maximum(eps_f - held, 0) * frp.depth
    return step(left, "M_Rfo", "kN·m", "Least capacity at that strain", OURS)
