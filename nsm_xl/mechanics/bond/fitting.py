"""Fits a named bond-slip law to a measured pull-out curve, and says how well each parameter is determined."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError, SolverError
from ..roots import Array
from .joint import BondedJoint
from .tables import LawForm

LEAST_READINGS = 10
MOST_CURVES = 190
"""No fit works out more pull-out curves than this."""

LOOSE = 0.25
"""A parameter whose standard error is more than this share of its value is not fixed by the record."""

_MOST_READINGS, _STEP, _WORST_MISS, _FALLEN = 500, 0.004, 0.2, 0.85
_LAST_STEPS = 6
_LEAST_NOISE = 0.002  # of the peak: no load cell is better, and a computed record must not seem to fix everything


@dataclass(frozen=True)
class Estimate:
    name: str
    value: float
    error: float
    fixed: bool = True


@dataclass(frozen=True)
class FittedLaw:
    """`energy` is the area under a law that falls to zero (N/mm), and `miss` the loads' root mean square miss (N).

    `left_out` counts the readings of unloading, reloading or snap-back, and `curves` those that the fit cost.
    """

    parameters: tuple[Estimate, ...]
    energy: Estimate | None
    miss: float
    left_out: int
    curves: int


def _scatter(values: Array) -> float:
    """The noise of a series, from its fourth differences, whose median size is 5.64 times it."""
    return float(np.median(np.abs(np.diff(values, 4)))) / 5.64


def _advancing(slip: Array, force: Array) -> tuple[Array, Array, int]:
    """The readings that are at the greatest slip so far, within its noise; many are averaged in groups."""
    if len(slip) < LEAST_READINGS:
        raise InputError("slip", f"has {len(slip)} readings: too short to fit, which needs {LEAST_READINGS}")
    kept = slip >= np.maximum.accumulate(slip) - 5 * _scatter(slip)
    kept[int(np.argmax(slip)) + 1 :] = False
    slip, force = slip[kept], force[kept]
    if len(np.unique(slip[slip > 0])) < LEAST_READINGS - 1:
        raise InputError("slip", f"rises in fewer than {LEAST_READINGS} readings: too short to fit")
    if len(slip) > _MOST_READINGS:
        starts = np.arange(_MOST_READINGS) * len(slip) // _MOST_READINGS
        slip, force = (np.add.reduceat(each, starts) / np.diff(starts, append=len(each)) for each in (slip, force))
    return np.maximum(slip, 0), force, int(np.count_nonzero(~kept))


def _refuse_if_flat(slip: Array, force: Array) -> None:
    """A level record has no rise to fit, and a straight one fixes a stiffness and nothing more."""
    peak, root = force.max(), np.sqrt(slip / slip.max())

    def left_by(*powers: int) -> float:
        """The sum of squares about a curve of these powers of the slip's root."""
        terms = root[:, None] ** np.array(powers)
        return float(np.square(force - terms @ np.linalg.lstsq(terms, force, rcond=None)[0]).sum())

    level, line, curve = left_by(0), left_by(0, 2), left_by(0, 1, 2, 3, 4)
    if peak <= 0 or np.ptp(force[slip > 0]) < 0.2 * peak or curve > 0.6 * level:
        raise InputError("load", "hardly changes with the slip, or is mostly noise: too flat to fit")
    bend, is_bent = math.sqrt(line / len(force)) / peak, (line - curve) / 3 > 8 * curve / (len(force) - 5)
    if bend < 0.005 or (bend < 0.1 and not is_bent):
        raise InputError("load", "lies on a straight line, which shows no peak of the bond: too short to fit")


class _Misfit:
    """The record's misses from a joint's curve. Unknowns are the parameters' logarithms, but exponents as they are."""

    def __init__(self, form: LawForm, slip: Array, force: Array, joint: tuple[float, float, float]) -> None:
        self.form, self.slip, self.force, self.joint, self.curves = form, slip, force, joint, 0
        self.peak, self.logged = float(force.max()), np.array([bool(each.unit) for each in form.parameters])
        self.low, self.high = (self.unknowns([getattr(p, end) for p in form.parameters]) for end in ("low", "high"))
        # A record that ends near its peak says little of where the drop is, and the search must not stall against it.
        self._shear = float(slip.max()) * (5 if force[-1] > _FALLEN * self.peak else 0.3)
        self._measured = self._sheared(slip, force)

    def unknowns(self, values: list[float]) -> Array:
        return np.where(self.logged, np.log(np.where(self.logged, values, 1)), values)

    def values(self, unknowns: Array) -> Array:
        values = np.where(self.logged, np.exp(unknowns), unknowns)
        if self.form.name == "bilinear":
            values[2] = max(values[2], 1.001 * values[1])
        return values

    def _sheared(self, slip: Array, force: Array) -> Array:
        """Past the peak, slip is added as the load falls. A sudden drop then has a slope, and can be fitted."""
        fallen = np.where(np.arange(len(force)) > np.argmax(force), np.maximum(_FALLEN - force / self.peak, 0), 0)
        return slip + self._shear * fallen

    def __call__(self, unknowns: Array) -> Array:
        self.curves += 1
        curve = BondedJoint(self.form.table(*self.values(unknowns)), *self.joint).curve(120, 1.5 * self.slip.max())
        reached = np.maximum.accumulate(curve.slip)
        kept = np.append((curve.slip == reached)[:-1], True)
        along = np.maximum.accumulate(self._sheared(reached[kept], curve.force[kept]))
        return (np.interp(self._measured, along, curve.force[kept]) - self.force) / self.peak

    def slopes(self, unknowns: Array, here: Array) -> Array:
        steps = np.diag(np.where(unknowns + _STEP > self.high, -_STEP, _STEP))
        return np.column_stack([(self(unknowns + step) - here) / step.sum() for step in steps])

    def guesses(self) -> Iterator[Array]:
        """The peak stress is at least the mean on the joint, and the slope of the work that a long joint would show."""
        (stiffness, perimeter, length), peak = self.joint, self.peak
        early, late = (float(self.slip[np.argmax(self.force >= share * peak)]) for share in (0.3, 0.8))
        late = max(late, 1e-3 * self.slip.max())
        energy = peak**2 / (2 * stiffness * perimeter)
        stress = max(peak / (perimeter * length), 0.55 * energy / max(late - early, 0.3 * late))
        end = float(self.slip.max())
        for tau, s in itertools.product((1.05 * stress, 1.4 * stress), (0.3 * late, 0.7 * late, 1.4 * late)):
            spent = max(2 * energy / tau, 1.5 * s)
            shapes = {
                "bilinear": [[tau, s, s_f] for s_f in (spent, max(2 * spent, end), max(1.02 * end, 1.5 * s))],
                "bar": [[tau, s, 0.6, q] for q in (-0.4, -0.9)],
                "strip": [[tau / 1.6, 2.5 * s]],
            }
            for values in shapes[self.form.name]:
                yield np.clip(self.unknowns(values), self.low + 1e-6, self.high - 1e-6)


def _run_on(misses: Array) -> float:
    """The correlation of each miss with the next."""
    return float(misses[1:] @ misses[:-1]) / (float(misses @ misses) + 1e-30)


def _tamed(slopes: Array) -> Array:
    """A weight for each reading. One on a sudden drop would stall the search, and seem to fix a parameter alone."""
    return np.asarray(1 / np.maximum(np.linalg.norm(slopes, axis=1) / 2, 1))


def _solve(misfit: _Misfit) -> tuple[Array, Array, Array]:
    """The best unknowns, their misses and the misses' slopes. Further guesses are tried while the best fit's
    misses run on from one reading to the next, which noise does not do."""
    from scipy.optimize import least_squares

    latest: dict[bytes, Array] = {}

    def misses(unknowns: Array, weights: Array | float = 1.0) -> Array:
        if unknowns.tobytes() not in latest:
            latest[unknowns.tobytes()] = misfit(unknowns)
        return weights * latest[unknowns.tobytes()]

    def slopes(unknowns: Array, weights: Array | float) -> Array:
        return np.reshape(weights, (-1, 1)) * misfit.slopes(unknowns, misses(unknowns))

    def steps_left() -> int:
        return (MOST_CURVES - misfit.curves) // (len(misfit.low) + 1)

    def search(start: Array, steps: int, weights: Array | float = 1.0) -> Any:
        bounds = (misfit.low, misfit.high)
        return least_squares(misses, start, slopes, bounds, ftol=3e-4, max_nfev=min(steps, 16), args=(weights,))

    found, guesses = [], sorted(misfit.guesses(), key=lambda each: float(np.square(misses(each)).sum()))
    while guesses and steps_left() > 2 * _LAST_STEPS:
        found.append(search(guesses[0], steps_left() - _LAST_STEPS))
        best = min(found, key=lambda each: each.cost)
        if found[1:] and _run_on(best.fun) < 0.25:
            break
        # The last parameter sets the tail, where the false minima are.
        guesses = [each for each in guesses[1:] if abs(each[-1] - guesses[0][-1]) > 0.05] or guesses[1:]
    if (weights := _tamed(best.jac)).min() < 1:
        best = search(best.x, steps_left(), weights**2)
    if not np.isfinite(best.fun).all():
        raise SolverError("The fit found no law. Check the joint's sizes and the record's units.")
    return best.x, best.fun, best.jac


def _standard_errors(gradients: Array, misses: Array, slopes: Array) -> Array:
    """Of quantities with these gradients in the unknowns: for even noise, or for noise as it was met if that is more.

    Misses that run on from one reading to the next, as those of a wrong form do, count as fewer readings.
    """
    count, unknowns = slopes.shape
    slopes = slopes * _tamed(slopes)[:, None]
    left, sizes, right = np.linalg.svd(slopes, full_matrices=False)
    influence = np.square(gradients @ (right.T / np.maximum(sizes, 1e-7)) @ left.T)
    squares = float(misses @ misses)
    even = influence.sum(axis=1) * max(squares / (count - unknowns), _LEAST_NOISE**2)
    as_met = influence @ (misses / np.maximum(1 - np.square(left).sum(axis=1), 0.1)) ** 2
    run_on = np.clip(_run_on(misses), 0, 1 - 2 * unknowns / count)
    return np.asarray(np.sqrt(np.maximum(even, as_met) * (1 + run_on) / (1 - run_on)))


def fit_law(form: LawForm, slip: Array, force: Array, stiffness: float, perimeter: float, length: float) -> FittedLaw:
    """Least squares on the loads (N) of a record of loaded-end slips (mm), in the order measured."""
    slip, force, left_out = _advancing(slip, force)
    _refuse_if_flat(slip, force)
    misfit = _Misfit(form, slip, force, (stiffness, perimeter, length))
    unknowns, misses, slopes = _solve(misfit)
    miss = math.sqrt(float(np.square(misses).mean()))
    if miss > _WORST_MISS:
        cause = f"no {form.name} law comes near it: the best misses by {100 * miss:.0f} % of the peak"
        raise InputError("load", f"{cause}. Check the units and the joint's sizes, or try another form")
    values = misfit.values(unknowns)
    errors = _standard_errors(np.diag(np.where(misfit.logged, values, 1)), misses, slopes)
    inside = (unknowns > misfit.low + _STEP) & (unknowns < misfit.high - _STEP)
    fixed = inside & (errors <= LOOSE * np.abs(values))
    estimates = map(Estimate, (each.name for each in form.parameters), values.tolist(), errors.tolist(), fixed.tolist())
    energy, law = None, form.table(*values)
    if law.is_spent:
        area = float(law.works[-1])
        moved = (form.table(*misfit.values(unknowns + 1e-6 * step)).works[-1] for step in np.eye(len(unknowns)))
        gradient = (np.array(list(moved)) - area) / 1e-6
        error = float(_standard_errors(gradient[None], misses, slopes)[0])
        energy = Estimate("G_f", area, error, error <= LOOSE * area)
    return FittedLaw(tuple(estimates), energy, miss * misfit.peak, left_out, misfit.curves)
