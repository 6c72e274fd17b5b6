"""The load-slip curve of one bar, strip or sheet in its prism of concrete.

With a force P at the crack face, F′ = −τ(s) p and s′ = −g, where g = ε(F) − (P − F)/(E_c A_c) and p is the
perimeter. These separate into p ∫τ ds = ∫g dF, which leaves one quadrature and one root for each point of the curve.
Between cracks the slip is zero at `length`. At a single crack, an infinite `length`, slip and slope die out together.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..bond.laws import BondLaw, RisingWork
from ..roots import Array, clustered_rule, find_roots, fractions
from .assumptions import THESIS

FAR_SLIP = 200.0  # mm: past any slip that a beam can reach


@dataclass(frozen=True)
class Prism:
    """One piece of reinforcement and its concrete. `concrete` is E_c A_c, or infinite for a rigid base."""

    E: float
    A: float
    perimeter: float
    concrete: float
    length: float

    @property
    def compliance(self) -> float:
        return 1 / (self.E * self.A) + 1 / self.concrete


@dataclass(frozen=True)
class LoadSlip:
    """Force (N) against slip (mm) at the crack face, from the origin, with the slips at which things happen."""

    slip: Array
    force: Array
    rupture_slip: float = math.inf
    yield_slip: float = math.inf


def through_the_origin(slip: Array, force: Array, rupture_slip: float, yield_slip: float) -> LoadSlip:
    return LoadSlip(np.concatenate(([0.0], slip)), np.concatenate(([0.0], force)), rupture_slip, yield_slip)


def elastic_force(prism: Prism, law: BondLaw, slip: Array, points: int = 20) -> Array:
    """The force that pulls an elastic piece out by each of some positive slips."""
    gain = 2 * prism.compliance * prism.perimeter
    at_face = gain * law.work(slip)
    if math.isinf(prism.length):
        return prism.E * prism.A * np.sqrt(at_face)
    t, weights = clustered_rule(points, 4)
    along = gain * law.work(slip[:, None] * t) + 1e-60
    mean_slope = slip / prism.length

    def slope_at(u: Array) -> Array:
        """g midway between the cracks. In u the length is nearly straight, even where the slip dies out."""
        return 1.001 * mean_slope * u * u * u

    def too_steep(u: Array) -> Array:
        """The slip is taken up over a length ∫ds/g."""
        share = mean_slope * ((1 / np.sqrt(np.square(slope_at(u))[:, None] + along)) @ weights)
        return np.asarray((1 - share) / (1 + share))

    # A slope under a ten-thousandth of the mean adds nothing to the force.
    u, _ = find_roots(too_steep, np.full_like(slip, 0.046), np.ones_like(slip), "a prism")
    return prism.E * prism.A * np.sqrt(slope_at(u) ** 2 + at_face)


def elastic_curve(prism: Prism, law: BondLaw, strength: float, refine: int = 1) -> LoadSlip:
    """The curve of a piece that stays elastic until it breaks at the stress `strength`."""
    if math.isinf(prism.length):
        slip = FAR_SLIP * 1e-7 ** (1 - fractions(320 * refine))
    else:
        slip = 1.001 * strength / prism.E * prism.length * fractions(96 * refine) ** 3
    force = np.concatenate(([0.0], elastic_force(prism, law, slip, 20 * refine)))
    slip = np.concatenate(([0.0], slip))
    return LoadSlip(slip, force, float(np.interp(strength * prism.A, force, slip, right=math.inf)))


def steel_slip(
    prism: Prism, law: RisingWork, f_y: float, force: Array, points: int = 24, hardening: float = THESIS.steel_hardening
) -> Array:
    """The slip of a bar that yields and hardens, under each of some positive forces."""
    k_elastic, k_plastic = prism.compliance, 1 / (hardening * prism.A) + 1 / prism.concrete
    # The bar is elastic up to the force `knee`, where the slope of the slip is `at_knee`.
    knee = np.minimum(force, f_y * prism.A)
    at_knee = knee / (prism.E * prism.A) - (force - knee) / prism.concrete
    flat = knee - at_knee / np.where(at_knee > 0, k_elastic, k_plastic)  # the force at which g is zero
    t, weights = clustered_rule(points, 3)
    powers = np.array([np.ones_like(t), t, t * t]) / prism.perimeter
    # For the elastic and the yielded stretch: the force that it hands over, and the bond's work ∫g dF up to a share t
    # of that force, as the coefficients of 1, t and t².
    dF, work = np.empty((2, len(force))), np.zeros((2, len(force), 3))
    past_knee = force - knee
    half_slopes = np.array([[k_elastic / 2], [k_plastic / 2]])

    def hand_over(handed: Array) -> None:
        """`handed` squared is the force that the bond takes between the crack and midway."""
        short = handed * handed - past_knee  # how far the force midway falls short of the knee
        dF[0] = np.maximum(short, 0)
        dF[1] = np.minimum(handed * handed, past_knee)
        work[0, :, 1] = at_knee - k_elastic * dF[0]
        work[1, :, 1] = at_knee + k_plastic * (dF[0] - short)
        work[:, :, 1] = np.maximum(work[:, :, 1], 0) * dF
        work[:, :, 2] = half_slopes * dF * dF
        work[1, :, 0] = work[0, :, 1] + work[0, :, 2]

    def handed_at(u: Array) -> Array:
        """Spread out near the most, where the length soars."""
        return most * (1 - (1 - u) * np.sqrt(np.abs(1 - u)))

    def too_short(u: Array) -> Array:
        """Handing that over takes a length ∫dF/(τ p)."""
        hand_over(handed_at(u))
        lengths = dF * ((1 / law.stress_at(work.reshape(-1, 3) @ powers + 1e-200)) @ weights).reshape(2, -1)
        length: Array = lengths[0] + lengths[1]
        return (length - prism.perimeter * prism.length) / (length + prism.perimeter * prism.length)

    most, u = np.sqrt(force - flat), np.ones_like(force)
    if math.isfinite(prism.length):
        u, _ = find_roots(too_short, np.zeros_like(force), u, "a steel prism", at_low=-1.0)
    hand_over(handed_at(u))
    return law.slip_at(work[1].sum(axis=1) / prism.perimeter)


def steel_forces(prism: Prism, f_y: float, f_u: float, refine: int) -> tuple[Array, int]:
    """The forces of a steel bar's curve up to its breaking, and the index of its yield among them."""
    elastic = f_y * fractions(32 * refine) ** 1.5
    hardened = f_y + (f_u - f_y) * fractions(32 * refine) ** 1.25 if f_u > f_y else np.empty(0)
    return prism.A * np.concatenate((elastic, hardened)), len(elastic) - 1


def steel_curve(
    prism: Prism, law: RisingWork, f_y: float, f_u: float, hardening: float = THESIS.steel_hardening, refine: int = 1
) -> LoadSlip:
    force, at_yield = steel_forces(prism, f_y, f_u, refine)
    slip = np.maximum.accumulate(steel_slip(prism, law, f_y, force, 24 * refine, hardening))
    return through_the_origin(slip, force, float(slip[-1]), float(slip[at_yield]))


SECANT_STRAIN = 0.0025
"""`bond_coefficient` is taken at this slip per unit length: the yield strain of the steel in the thesis's study."""


def bond_coefficient(prism: Prism, law: BondLaw, slip: float | None = None) -> float:
    """c_2, for which the straight line K = E A/(L_def c_2) meets the prism's curve at a slip."""
    slip = slip or SECANT_STRAIN * prism.length
    return prism.E * prism.A * slip / (prism.length * float(elastic_force(prism, law, np.array([slip]))[0]))
