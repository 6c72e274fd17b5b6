"""Forces between an NSM bar or strip and an uncracked elastic beam under a uniform load. Zhang & Yu (2016)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...algebra.symbolic import PI, Condition, Values, equation, step, within
from ..sources import ZY16


@equation("k_t", "MPa", "Tangential interfacial stiffness", f"{ZY16}, Eq. 14")
def tangential_stiffness(E_a: Values, nu: Values, D: Values, W: Values) -> Values:
    return 7.1 * E_a / (2 * (1 + nu)) * (W / D - 1) ** -0.61


@equation("k_n", "MPa", "Normal interfacial stiffness", f"{ZY16}, Eq. 15")
def normal_stiffness(E_a: Values, D: Values, W: Values) -> Values:
    return 4 * E_a * (W / D - 1) ** -0.66


@equation("y_f", "mm", "Eccentricity of the tangential force", f"{ZY16}, Eq. 16 reconstructed")
def eccentricity(D: Values, W: Values) -> Values:
    """The printed equation is garbled in the copy used; this form restores its dimensions."""
    return 0.165 * D / (W / D) ** 1.12


def groove_rules(D: Values, W: Values) -> Iterator[Condition]:
    yield Condition(W > D, "W", "must be more than the bar's diameter D, to leave room for adhesive")


def groove_range(D: Values, W: Values) -> Iterator[Condition]:
    yield within("W/D", W / D, 1.25, 3)


@dataclass(frozen=True)
class BondedPiece:
    """A bar or strip whose centre is c_f inside the soffit, with the stiffnesses of the adhesive around it."""

    E_f: Values
    A_f: Values
    I_f: Values
    c_f: Values
    k_t: Values
    k_n: Values
    y_f: Values


def round_bar(D: Values, W: Values, E_f: Values, E_a: Values, nu: Values) -> BondedPiece:
    """At the centre of a square groove, with the paper's fitted stiffnesses."""
    stiffnesses = tangential_stiffness(E_a, nu, D, W), normal_stiffness(E_a, D, W), eccentricity(D, W)
    return BondedPiece(E_f, PI * D**2 / 4, PI * D**4 / 64, W / 2, *stiffnesses)


def forces(
    x: Values,
    b: Values,
    h: Values,
    E_b: Values,
    L: Values,
    a: Values,
    q: Values,
    piece: BondedPiece,
    whole: bool = False,
) -> tuple[Values, Values]:
    """Tangential and normal force (N/mm) at x from the end of a bar or strip, which stops at a.

    Eqs. 3-13, with cosh − sinh as one exponential and the constants of Eqs. 7 and 8 mended so that ∫F_n is zero.
    The paper drops λ⁴ beside 4β⁴, which a strip's stiffness in bending does not allow. `whole` keeps it.
    """
    k_t, k_n, y_f = piece.k_t, piece.k_n, piece.y_f
    d_0 = step(h / 2 - piece.c_f, "d_0", "mm", "Distance between the centroids")
    y_b = step(d_0 - y_f, "y_b", "mm", "Eccentricity to the beam's centroid")
    EI_b = step(E_b * b * h**3 / 12, "EI_b", "N·mm²", "Stiffness of the beam")
    EI_f = step(piece.E_f * piece.I_f, "EI_f", "N·mm²", "Stiffness of the bar")
    EI = EI_b + EI_f
    lam = step(np.sqrt(k_t * (d_0**2 / EI + 1 / (E_b * b * h) + 1 / (piece.E_f * piece.A_f))), "λ", "1/mm", "Eq. 9")
    m = step(k_t * d_0 / (lam**2 * EI), "m", "1/mm", "Eq. 10")
    beta = step((k_n * (1 / EI_b + 1 / EI_f) / 4) ** 0.25, "β", "1/mm", "Eq. 11")
    M_0, V_0 = q * a * (L - a) / 2, q * (L / 2 - a)
    n_1, n_2, n_3 = (y_b * EI_f - y_f * EI_b) / EI, EI_f / EI, k_n * (y_b / EI_b - y_f / EI_f)
    B_1 = step(k_t * y_b * M_0 / (lam * EI_b) - m * q / lam, "B_1", "N/mm", "Eq. 5")
    n_B = n_1 * B_1 / (1 + (lam / beta) ** 4 / 4) if whole else n_1 * B_1
    C_1 = (k_n * (V_0 + beta * M_0) / EI_b - n_3 * (B_1 + m * V_0) + n_B * lam**3 * (lam - beta)) / (2 * beta**3)
    C_2 = (n_B * lam**3 - k_n * M_0 / EI_b) / (2 * beta**2)
    F_t = B_1 * np.exp(-lam * x) + m * (V_0 - q * x)
    from_F_t = lam * n_B * np.exp(-lam * x) + n_1 * m * q
    return F_t, np.exp(-beta * x) * (C_1 * np.cos(beta * x) + C_2 * np.sin(beta * x)) + from_F_t - n_2 * q
