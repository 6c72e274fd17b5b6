"""Bracketed roots, many at once or one alone, and the quadrature rule that the prisms share."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import SolverError

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

TOLERANCE = 1e-7
_ITERATIONS = 120


def find_roots(
    residual: Callable[[Array], Array],
    low: Array,
    high: Array,
    what: str,
    at_low: float | None = None,
    guess: Array | None = None,
) -> tuple[Array, Mask]:
    """Where a rising, dimensionless residual passes zero, element by element, and whether it does so at all.

    An element with no root between its bounds gets the bound that comes closest. Regula falsi with the
    Anderson-Björck weights, and a bisection now and then for the stubborn. Raises if any root is not reached.
    `at_low` spares working out the residual at the lower bounds, where that is known. A `guess` is tried first.
    """
    f_a, f_b = residual(low) if at_low is None else at_low, residual(high)
    found = (f_a <= 0) & (f_b > 0)
    a = np.where(found | (f_a > 0), low, high)
    b = np.where(found, high, a)
    f_a, f_b = np.where(found, f_a, -1.0), np.where(found, f_b, 1.0)
    solvable = found.astype(float)
    for iteration in range(_ITERATIONS):
        c = b - f_b * (b - a) / (f_b - f_a)
        if guess is not None and not iteration:
            c = np.where(found, guess, c)
        if iteration > 10 and iteration % 3 == 0:
            c = np.where(np.abs(f_b) < TOLERANCE, b, (a + b) / 2)
        # The offset keeps a root that is met exactly, and an element that has none, from dividing by zero.
        f_c = residual(c) * solvable + 1e-30
        if np.abs(f_c).max() < TOLERANCE:
            return c, found
        weight = 1 - f_c / f_b
        weight[weight <= 0] = 0.5
        crossed = f_c * f_b < 0
        f_a *= weight
        np.copyto(a, b, where=crossed)
        np.copyto(f_a, f_b, where=crossed)
        b, f_b = c, f_c
    raise _no_equilibrium(what)


def find_root(residual: Callable[[float], float], low: float, high: float, what: str) -> float:
    """One root of a rising residual that is known to lie between two bounds, without NumPy's cost for each step.

    Where the residual jumps across zero, it is the place of the jump.
    """
    (a, f_a), (b, f_b) = ((x, residual(x)) for x in (low, high))
    for iteration in range(_ITERATIONS):
        if abs(f_b) < TOLERANCE / 10 or abs(b - a) < 1e-12 * abs(b):
            return b
        c = (a + b) / 2 if iteration > 10 and iteration % 2 else b - f_b * (b - a) / (f_b - f_a)
        f_c = residual(c)
        a, f_a = (b, f_b) if f_c * f_b < 0 else (a, f_a * (1 - f_c / f_b if f_c / f_b < 1 else 0.5))
        b, f_b = c, f_c
    raise _no_equilibrium(what)


def _no_equilibrium(what: str) -> SolverError:
    return SolverError(f"The solver found no equilibrium of {what}. Check that the inputs describe a real beam.")


@functools.cache
def clustered_rule(points: int, power: int) -> tuple[Array, Array]:
    """Gauss points and weights on 0 to 1, drawn towards 0 by t^power to tame an integrand's singularity there."""
    t, weights = np.polynomial.legendre.leggauss(points)
    t = (t + 1) / 2
    return t**power, weights / 2 * power * t ** (power - 1)


@functools.cache
def fractions(steps: int) -> Array:
    """1/steps, 2/steps, ... 1. The array is shared: do not write to it."""
    return np.arange(1, steps + 1) / steps
