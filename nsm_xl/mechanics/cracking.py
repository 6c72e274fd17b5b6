"""What the design check and the simulation share: the prisms, the crack spacing and the starter crack."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..algebra.symbolic import PI, Condition, Values, equation, otherwise, step, where, within
from ..model.beam import Beam, Product
from .beam import sound_share
from .sources import MC90, S19

CRUSHING_STRAIN = 0.0035

DEBONDING_SHARE = 0.7
"""Above this share of its strength, NSM may debond from a flexural crack, which these models do not check."""

ALPHA = 0.4
"""Exponent of the rising branch of the steel's bond-slip law."""

NEAREST_TIP = 50.0
"""The starter crack is never taken nearer the support (mm): the model would see no separation at all there."""


@equation("A_r", "mm²", "Area of one steel bar")
def bar_area(d: Values, sound: Values = 1) -> Values:
    return sound * PI * d**2 / 4


def nominal_area(beam: Product) -> Values:
    return where(beam.nsm_type == "strip", beam.t_nsm * beam.h_nsm, PI * beam.d_nsm**2 / 4)


@equation("A_f", "mm²", "Area of one NSM bar or strip")
def nsm_area(beam: Product) -> Values:
    return otherwise(beam.A_nsm, nominal_area(beam))


@equation("b_f", "mm", "Width of the debonding crack", f"{S19}, Fig. 1; cap: nsm-xl")
def debonding_width(beam: Beam) -> Values:
    """The cap of 100 mm a piece is the widest tested. Without it a slab would look far too safe."""
    soffit = np.minimum(where(beam.edgeless | (beam.n_nsm >= 2), beam.b_t, beam.b_t / 2), 100 * beam.n_nsm)
    return where(beam.nsm_position == "side", 2 * beam.groove_depth, soffit)


@equation("A_cf", "mm²", "Concrete around one NSM piece", f"{S19}, Fig. 1")
def nsm_prism_area(beam: Beam, b_f: Values) -> Values:
    return 2 * where(beam.nsm_position == "side", beam.c_steel, beam.c_nsm) * b_f / beam.n_nsm


@equation("A_cr", "mm²", "Concrete around one steel bar", f"{S19}, Fig. 1")
def steel_prism_area(beam: Beam, A_cf: Values | None = None) -> Values:
    """Without `A_cf`, that of the beam before it is strengthened."""
    band = 2 * beam.c_steel * beam.b_t
    return (band if A_cf is None else band - beam.n_nsm * A_cf) / beam.n_steel


@equation("λ_2", "", "Bond parameter of the steel prism", f"{S19}, Eqs. 2, 3")
def bond_parameter(f_c: Values, d_r: Values, E_r: Values, A_r: Values, E_c: Values, A_cr: Values) -> Values:
    return 1.25 * np.sqrt(f_c) * PI * d_r * (1 / (E_r * A_r) + 1 / (E_c * A_cr))


@equation("S_cr", "mm", "Primary crack spacing", f"{S19}, Eq. 1")
def crack_spacing(
    lambda_2: Values, f_ct: Values, E_r: Values, A_r: Values, E_c: Values, A_cr: Values, alpha: Values = ALPHA
) -> Values:
    """As the thesis prints and uses it. Without the leading α it is the spacing of the very first cracks."""
    bond = 2**alpha * (1 + alpha) / (lambda_2 * (1 - alpha) ** (1 + alpha))
    strain = f_ct / E_c * (E_c * A_cr / (E_r * A_r) + 1)
    return alpha * bond ** (1 / (1 + alpha)) * strain ** ((1 - alpha) / (1 + alpha))


def beam_crack_spacing(beam: Beam, A_r: Values, A_cr: Values, alpha: Values = ALPHA) -> Values:
    """Primary crack spacing (mm) of a beam whose steel bars each have the concrete `A_cr`."""
    lambda_2 = bond_parameter(beam.fc, beam.d_steel, beam.Es, A_r, beam.Ec, A_cr)
    return crack_spacing(lambda_2, beam.fct, beam.Es, A_r, beam.Ec, A_cr, alpha)


@equation("G_fo", "N/mm", "Base fracture energy", MC90)
def base_fracture_energy(S_a: Values) -> Values:
    """0.025, 0.030 and 0.037 N/mm at aggregate sizes of 8, 16 and 20 mm: interpolated, and held beyond."""
    fine = 0.025 + 0.005 * (np.maximum(S_a, 8) - 8) / 8
    coarse = 0.030 + 0.007 * (np.minimum(S_a, 20) - 16) / 4
    return where(S_a <= 16, fine, coarse)


@equation("a_0", "mm", "Starter crack's length beyond the NSM's end", f"{S19}, Fig. 4")
def starter_length(beam: Beam, side: Values) -> Values:
    """One cover depth for soffit NSM or a sheet; side NSM has none."""
    return where(side, 0.0, beam.c_steel - beam.d_steel / 2)


@equation("z_a", "mm", "Support to the starter crack's tip", f"{S19}, Fig. 4; floor: nsm-xl")
def starter_tip(end: Values, a_0: Values, span: Values) -> Values:
    return np.minimum(np.maximum(end + a_0, NEAREST_TIP), span / 2)


@dataclass(frozen=True)
class Prisms:
    """Areas (mm²) of one steel bar, one NSM piece and the concrete around each. A beam without NSM has zeros."""

    A_r: Values
    A_f: Values
    b_f: Values
    A_cf: Values
    A_cr: Values
    S_cr: Values
    L_def: Values


def prisms(beam: Beam, alpha: Values = ALPHA, A_f: Values = None) -> Prisms:
    """The prisms and crack spacing of a beam that was strengthened before it cracked."""
    A_r = bar_area(beam.d_steel, sound_share(beam))
    if beam.has_nsm:
        A_f, b_f = nsm_area(beam) if A_f is None else A_f, debonding_width(beam)
        A_cf = nsm_prism_area(beam, b_f)
        A_cr = steel_prism_area(beam, A_cf)
    else:
        A_f = b_f = A_cf = 0.0
        A_cr = steel_prism_area(beam)
    S_cr = beam_crack_spacing(beam, A_r, A_cr, alpha)
    L_def = step(S_cr / 2, "L_def", "mm", "Length of the rotating segment", f"{S19}, Eq. 4")
    return Prisms(A_r, A_f, b_f, A_cf, A_cr, S_cr, L_def)


def tested_range(beam: Beam) -> Iterator[Condition]:
    """The sizes and strengths of the beams behind all the thesis's models."""
    yield within("b", beam.b, 100, 200, "mm")
    yield within("h", beam.h, 160, 400, "mm")
    yield within("fc", beam.fc, 17, 52, "MPa")
