"""The bond of one piece of NSM beside its neighbours, and the force that it must anchor."""

from __future__ import annotations

import functools
import operator
from dataclasses import dataclass

import numpy as np

from ....algebra.phrases import Phrase, Quantity, mm
from ....algebra.symbolic import Condition, Values, either, equation, step, where
from ....mechanics.bond import strips
from ....mechanics.sources import OURS
from ....model.beam import Product
from ....model.section import Layer, Section
from ...advice import MORE_TRANSFER
from ...checks import Check
from .frp import BOND_STRESS, perimeter

_UNTESTED = Phrase(
    "the strips lie outside the tests of the bond model (CFRP at least 5 times as tall as thick, grooves ",
    *(mm(14, 34), " deep and 2.33 to 7.3 times as deep as wide, ", Quantity(20, "MPa", 58), ")"),
)


@equation("F_0", "kN", "One piece's force when the steel yields", OURS)
def yield_force(section: Section, frp: Layer, piece: Values, f_y: Values, x: Values) -> Values:
    """`f_y` is the steel's design yield stress, and x the strengthened elastic section's neutral axis."""
    return piece * frp.modulus * (f_y / section.Es) * (frp.depth - x) / (section.d - x)


@dataclass(frozen=True)
class StripBond:
    """One strip's effective length, and its strength beside its neighbours."""

    L_e: Values
    strength: Values
    tested: Condition


def strip_bond(product: Product, piece: Values, fc: Values, clear: Values, n: Values, edgeless: Values) -> StripBond:
    """Of `n` strips at a `clear` spacing. Where the grooves go on beyond the member's width, each is an inner one."""
    sizes = fc, product.t_nsm, product.h_nsm, product.Ef, product.groove_width, product.groove_depth
    joint = strips.Joint(*sizes, piece)
    P_u = strips.strip_strength(joint.P_long, product.ffu, joint.A_f)
    outer = strips.outer_factor(np.maximum(clear, 0), strips.threshold_spacing(fc, product.groove_depth))
    beta = where(edgeless | (n > 2), strips.inner_factor(outer), where(n > 1, outer, 1.0))
    tested = functools.reduce(operator.and_, (each.holds for each in strips.strip_range(*sizes)), True)
    flag = Condition((product.nsm_type != "strip") | tested, "anchorage_force", _UNTESTED)
    return StripBond(joint.L_e, beta * P_u, flag)


@equation("P_Rd", "kN", "Design bond strength", OURS)
def design_strength(strength: Values, gamma_b: Values) -> Values:
    return strength / gamma_b


@equation("l_req", "mm", "Shift of the tension, and bond length", OURS)
def anchorage_length(product: Product, d: Values, F_0: Values, L_e: Values) -> Values:
    return d + either(product.nsm_type == "strip", lambda: L_e, lambda: F_0 / (BOND_STRESS * perimeter(product)))


@equation("q_b", "kN/m", "Force that the bond passes to one piece, per length", OURS)
def transfer_rate(product: Product, P_Rd: Values, L_e: Values) -> Values:
    """`P_Rd` and `L_e` are those of a strip, and bars do not use them."""
    return either(product.nsm_type == "strip", lambda: P_Rd / L_e, lambda: BOND_STRESS * perimeter(product))


@equation("z_f", "mm", "Lever arm of the NSM", OURS)
def lever_arm(frp: Layer) -> Values:
    return 0.9 * frp.depth


@equation("M_sy", "kN·m", "Design moment at which the steel yields", OURS)
def yield_moment(bare: Values, n: Values, z_f: Values, F_0: Values, stiffness: Values, eps_bi: Values) -> Values:
    """`bare` is the design capacity without the `n` pieces, and `stiffness` is one piece's A_f E_f."""
    return bare + n * z_f * np.maximum(F_0 - stiffness * eps_bi, 0)


def transfer_check(rise: Values, n: Values, z_f: Values, q: Values, d: Values) -> Check:
    """Past yield the NSM alone carries the `rise` of the moment over a length of d/2."""
    force = step(rise / (n * z_f), "ΔF_f", "kN", "Force that enters one piece over d/2", OURS)
    limit = step(q * d / 2, "ΔF_Rd", "kN", "Force that its bond passes over d/2", OURS)
    return Check.of("bond_transfer", force, limit, MORE_TRANSFER)
