"""Concrete with no reinforcement."""

from __future__ import annotations

from ...algebra.symbolic import Values, equation
from ...mechanics.sources import EC2, OURS


@equation("M_plain", "kN·m", "Resistance of the plain web", f"{OURS}, after {EC2} 12.3.1")
def plain_moment(b: Values, h: Values, f_ctm: Values) -> Values:
    return 0.8 * 0.7 * f_ctm / 1.5 * b * h**2 / 6
