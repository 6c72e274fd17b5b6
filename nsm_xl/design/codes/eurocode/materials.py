"""EN 1992-1-1:2004, section 3: materials."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....algebra.phrases import Phrase, Quantity
from ....algebra.symbolic import Values, equation, given, named, otherwise, step, where
from ....mechanics.sources import EC2, OURS
from ....model.beam import Concrete

PEAK_STRAIN, CRUSHING = 0.002, 0.0035
ACCIDENTAL_GAMMA_C = 1.2


def design_grade(fc: Values) -> Values:
    """f_ck as it counts in strengths. Above C50/60 the parabola and the tensile strength take other forms."""
    title = Phrase("Strength that counts, at most ", Quantity(50, "MPa"))
    return named(where(fc > 50, 50.0, fc), "f_ck,d", "MPa", title, OURS)


def usual_modulus(f_ck: Values) -> Values:
    return 22000 * ((f_ck + 8) / 10) ** 0.3


@equation("E_cm", "MPa", "Mean modulus of the concrete", f"{EC2} Table 3.1")
def mean_modulus(concrete: Concrete) -> Values:
    return otherwise(concrete.Ec, usual_modulus(concrete.fc))


@equation("f_ctm", "MPa", "Mean tensile strength", f"{EC2} Table 3.1")
def mean_tensile_strength(f_ck: Values, tested: Values) -> Values:
    """A tensile strength that is given counts only if it is the lower."""
    return where(given(tested), np.minimum(0.3 * f_ck ** (2 / 3), tested), 0.3 * f_ck ** (2 / 3))


@equation("E_eff", "MPa", "Long-term modulus", f"{EC2} 7.4.3 (7.20)")
def effective_modulus(E_cm: Values, creep: Values) -> Values:
    return E_cm / (1 + creep)


@dataclass(frozen=True)
class Strengths:
    f_cd: Values
    f_yd: Values


def strengths(f_ck: Values, f_yk: Values, alpha_cc: Values, gamma_c: Values, gamma_s: Values) -> Strengths:
    return Strengths(
        step(alpha_cc * f_ck / gamma_c, "f_cd", "MPa", "Design strength of the concrete", f"{EC2} 3.1.6"),
        step(f_yk / gamma_s, "f_yd", "MPa", "Design strength of the steel", f"{EC2} 3.2.7"),
    )


def accidental_strengths(f_ck: Values, f_yk: Values, alpha_cc: Values) -> Strengths:
    """With γ_c 1.2 and γ_s 1.0."""
    return Strengths(
        step(
            alpha_cc * f_ck / ACCIDENTAL_GAMMA_C,
            "f_cd,A",
            "MPa",
            "Accidental strength of the concrete",
            f"{EC2} 2.4.2.4",
        ),
        f_yk,
    )


def block_factors(eps: Values, mark: str) -> tuple[Values, Values]:
    """The mean stress of the parabola and rectangle over f_cd, and its centre's depth over the zone's, 3.1.7."""
    eta = eps / PEAK_STRAIN
    eta = step(eta, f"η_c{mark}", "", "Concrete's strain over ε_c2", f"{EC2} 3.1.7")
    mean = where(eta <= 1, eta * (1 - eta / 3), 1 - 1 / (3 * eta))
    centre = where(eta <= 1, (4 - eta) / (12 - 4 * eta), (6 * eta**2 - 4 * eta + 1) / (4 * eta * (3 * eta - 1)))
    return (
        step(mean, f"k_1{mark}", "", "Mean stress over f_cd", f"{EC2} 3.1.7"),
        step(centre, f"k_2{mark}", "", "Depth of its centre over the zone's", f"{EC2} 3.1.7"),
    )
