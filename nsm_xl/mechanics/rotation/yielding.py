"""The load-slip curve of a yielding bar under any bond law, even one that falls to nothing.

`prism.steel_slip` finds the slip from the bond's work, which such a law does not tell. Here the slip's slope g is
followed inwards from the crack face, where it is the bar's strain: d(g²) = 2 k p τ ds, with k the compliance of the
elastic or the yielded bar and its concrete.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..bond.laws import BondLaw
from ..roots import Array, Mask, fractions
from .prism import FAR_SLIP, LoadSlip, Prism, steel_forces, through_the_origin


def _bisect(is_past: Callable[[Array], Mask], high: Array) -> Array:
    """Where, between a billionth of `high` and `high`, something first holds."""
    low = 1e-9 * high
    for _ in range(30):
        middle = np.sqrt(low * high)
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return high


def yielding_curve(prism: Prism, law: BondLaw, f_y: float, f_u: float, hardening: float, refine: int = 1) -> LoadSlip:
    k_elastic, k_plastic = prism.compliance, 1 / (hardening * prism.A) + 1 / prism.concrete
    yield_force = f_y * prism.A

    def strain(force: Array) -> Array:
        past = np.maximum(force - yield_force, 0)
        return (force - past) / (prism.E * prism.A) + past / (hardening * prism.A)

    def slope_squared(force: Array, spent: Array) -> Array:
        """Where the bond has done the work `spent` since the crack face. Negative if g has died out before."""
        at_face = strain(force)
        at_knee = np.maximum(at_face - k_plastic * np.maximum(force - yield_force, 0), 0)
        yielded = np.minimum(2 * prism.perimeter * spent, (at_face**2 - at_knee**2) / k_plastic)
        return at_face**2 - k_plastic * yielded - k_elastic * (2 * prism.perimeter * spent - yielded)

    if math.isinf(prism.length):
        slip = FAR_SLIP * 1e-7 ** (1 - fractions(640 * refine))
        work, most = law.work(slip), np.full_like(slip, 1.01 * f_u * prism.A)
        force = _bisect(lambda force: slope_squared(force, work) > 0, most)
        broken, yielding = (float(np.interp(f * prism.A, force, slip, right=math.inf)) for f in (f_u, f_y))
        slip = np.union1d(slip, [each for each in (broken, yielding) if math.isfinite(each)])
        work, most = law.work(slip), np.full_like(slip, f_u * prism.A)
        force = _bisect(lambda force: slope_squared(force, work) > 0, most)
        return through_the_origin(slip, force, broken, yielding)

    force, at_yield = steel_forces(prism, f_y, f_u, refine)
    shares = np.append(0.0, fractions(160 * refine) ** 4)

    def too_long(slip: Array) -> Mask:
        work = law.work(slip[:, None] * shares)
        squares = slope_squared(force[:, None], work[:, -1:] - work)
        g = np.sqrt(np.maximum(squares, 1e-60))
        length = slip * ((2 / (g[:, 1:] + g[:, :-1])) @ np.diff(shares))
        return np.asarray((squares[:, 0] < 0) | (length > prism.length))

    slip = np.maximum.accumulate(_bisect(too_long, strain(force) * prism.length))
    return through_the_origin(slip, force, float(slip[-1]), float(slip[at_yield]))
