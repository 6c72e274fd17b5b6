"""Concrete in compression, with its strain sized to the length of the segment."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...algebra.symbolic import Values
from ...errors import InputError
from ..beam import Beam
from ..cracking import CRUSHING_STRAIN
from ..roots import fractions

CYLINDER = 100.0  # mm: half the length of the cylinder on which the stress-strain law was measured


class SizedConcrete:
    """Popovics's curve, whose inelastic strain is scaled by 100 mm/L_def, and its integrals over the strain."""

    def __init__(
        self, f_c: float, E_c: float, L_def: float, refine: int = 1, crushing: float = CRUSHING_STRAIN
    ) -> None:
        peak = 4.76e-6 * f_c + 2.13e-3
        if E_c <= f_c / peak:
            raise InputError("Ec", f"must be more than the secant modulus at the peak stress, {f_c / peak:.0f} MPa")
        r, size = E_c / (E_c - f_c / peak), CYLINDER / L_def
        strain = crushing * max(1, 1 / size) * fractions(240 * refine) ** 1.5
        e = strain / peak
        stress = f_c * e * r / (r - 1 + np.exp(np.minimum(r * np.log(e), 500)))
        sized = np.maximum.accumulate(stress / E_c + (strain - stress / E_c) * size)
        before, stress_before = np.concatenate(([0.0], sized[:-1])), np.concatenate(([0.0], stress[:-1]))
        width = sized - before
        area = np.cumsum(width * (stress + stress_before) / 2)
        moment = np.cumsum(width * (stress * (2 * sized + before) + stress_before * (sized + 2 * before)) / 6)
        # Kept divided by their leading powers, the integrals are nearly constant and interpolate well near zero.
        self._strain, self._area, self._moment = sized, area / sized**2, moment / sized**3

    def area(self, strain: Values) -> Values:
        """∫σ dε from zero to each strain."""
        return np.interp(strain, self._strain, self._area) * strain * strain

    def moment(self, strain: Values) -> Values:
        """∫σ ε dε from zero to each strain."""
        return np.interp(strain, self._strain, self._moment) * strain * strain * strain

    def force(self, beam: Beam, curvature: Values, x: Values) -> Values:
        """The compression (N) of a rectangle or a T above a neutral axis at the depth x."""
        return _over_the_outline(self.area, beam, curvature, x) / curvature

    def couple(self, beam: Beam, curvature: Values, x: Values) -> Values:
        """The moment of that compression about the axis."""
        return _over_the_outline(self.moment, beam, curvature, x) / curvature**2


def _over_the_outline(integral: Callable[[Values], Values], beam: Beam, curvature: Values, x: Values) -> Values:
    whole = beam.flange_b * integral(curvature * x)
    if beam.flange_b > beam.b:
        return whole - (beam.flange_b - beam.b) * integral(curvature * np.maximum(x - beam.flange_t, 0))
    return whole
