"""CFRP strips in both faces of the web, across a shear crack at 45°. No test has validated this rule here."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....algebra.symbolic import PI, Values, equation, solve, step, where
from ....mechanics.bond import strips
from ....mechanics.sources import ACI, DB13, OURS
from ....model.beam import Product
from ..aci.shear import Web, least_force
from ..eurocode.shear import FLATTEST, Truss
from . import bond


def _radians(angle: Values) -> Values:
    return angle * PI / 180


@equation("h_w", "mm", "Depth of web that the strips serve", OURS)
def served_depth(h: Values, flange_t: Values, d: Values) -> Values:
    return np.minimum(h - flange_t, d)


@equation("s_w,max", "mm", "Greatest spacing of the strips", OURS)
def widest_spacing(h_w: Values, angle: Values) -> Values:
    return 0.5 * h_w * (1 + np.cos(_radians(angle)) / np.sin(_radians(angle)))


@equation("a_g", "mm", "Clear spacing of the grooves")
def clear_spacing(spacing: Values, angle: Values, w_g: Values) -> Values:
    return spacing * np.sin(_radians(angle)) - w_g


@equation("K", "", "Stiffness of the web's reinforcement, moduli in GPa", DB13)
def stiffness(E_f: Values, rho_f: Values, E_s: Values, rho_sw: Values, f_c: Values) -> Values:
    return (E_f * rho_f + E_s * rho_sw) / 1000 / (f_c + 8) ** (2 / 3)


@equation("ε_DB", "", "Strain at which the strips debond", DB13)
def debonding_strain(K: Values, angle: Values) -> Values:
    power = 0.460679 * np.exp(0.0351199 * angle - 0.0003431 * angle**2)
    return 0.00376888 * np.exp(0.0010437 * angle**2 - 0.1160261 * angle) / K**power


def pull_out(
    product: Product, piece: Values, f_c: Values, h_w: Values, clear: Values, angle: Values, gamma_b: Values
) -> Values:
    """Of an inner strip, bonded over the mean of its shorter lengths beside the crack."""
    L_b = step(h_w / (4 * np.sin(_radians(angle))), "L_b", "mm", "Bond length beside the crack", OURS)
    strip = bond.strip_bond(product, piece, f_c, clear, 3, True)
    return bond.design_strength(strips.length_factor(L_b, strip.L_e) * strip.strength, gamma_b)


@equation("ε_fe", "", "Effective strain of the strips", f"{OURS}, after {ACI} 11.4")
def effective_strain(eps_fd: Values, eps_DB: Values, P_Rd: Values, piece: Values, E_f: Values) -> Values:
    return np.minimum(np.minimum(0.004, eps_fd), np.minimum(eps_DB / 1.3, P_Rd / (piece * E_f)))


@equation("ρ_f", "", "Ratio of the strips", DB13)
def strip_ratio(piece: Values, b: Values, spacing: Values, angle: Values) -> Values:
    return 2 * piece / (b * spacing * np.sin(_radians(angle)))


@equation("V_f", "kN", "Shear that the strips carry", f"{OURS}, unvalidated")
def carried(piece: Values, spacing: Values, h_w: Values, E_f: Values, eps_fe: Values, angle: Values) -> Values:
    return 2 * piece / spacing * h_w * E_f * eps_fe * (np.sin(_radians(angle)) + np.cos(_radians(angle)))


def with_truss(truss: Truss, V_f: Values) -> Values:
    """To Eurocode 2, at the best angle of the struts. The strips' share does not grow with that."""
    truss = replace(truss, q_w=where(truss.counted, truss.q_w, 0.0))
    V_fd = step(V_f / 1.5, "V_fd", "kN", "Design share of the strips", OURS)
    cot = solve(lambda cot: truss.V_Rds(cot) + V_fd - truss.V_Rdmax(cot), 1.0, FLATTEST)
    cot = step(cot, "cotθ", "", "Best angle of the struts", OURS, says="by trial, from 1 to 2.5")
    return np.minimum(truss.V_Rds(cot) + V_fd, truss.V_Rdmax(cot))


def with_stirrups(web: Web, A_s: Values, V_f: Values) -> Values:
    """φV_n to ACI. The strips count towards the least stirrups only to lift the cap on a beam without them."""
    s = web.section
    both = where(web.counted, web.V_s, 0.0) + 0.85 * V_f
    both = np.minimum(both, 0.66 * np.sqrt(s.fc) * s.b * s.d)
    both = step(both, "V_sf", "kN", "Strength of the stirrups and the strips", f"{ACI} 11.3, 11.4.3")
    return web.factored(web.V_c(A_s) + both, web.allowed | (both >= least_force(s.fc, s.b) * s.d))
