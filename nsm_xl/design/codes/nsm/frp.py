"""The design values of NSM FRP. They are those of ACI 440.2R-17 under either code, since EC2 of 2004 has none."""

from __future__ import annotations

from ....algebra.symbolic import PI, Expr, Label, Step, Values, given, named, otherwise, step, where
from ....mechanics.closed_form.springs import LEAST_CFRP_MODULUS
from ....mechanics.sources import ACI, OURS
from ....model.basis import Fibres
from ....model.beam import Product

BOND_STRESS = 6.9
"""The average bond strength (MPa) of NSM FRP. ACI 440.2R-17, 14.3."""


def _by_fibre(fibre: Values, carbon: Values, glass: Values, aramid: Values) -> Values:
    return where(fibre == "carbon", carbon, where(fibre == "glass", glass, aramid))


def environmental_factor(fibre: Values, exposure: Values) -> Values:
    outdoors = where(exposure == "aggressive", _by_fibre(fibre, 0.85, 0.50, 0.70), _by_fibre(fibre, 0.85, 0.65, 0.75))
    return where(exposure == "interior", _by_fibre(fibre, 0.95, 0.75, 0.85), outdoors)


def likely_fibre(product: Product) -> Values:
    return where(product.Ef >= LEAST_CFRP_MODULUS, "carbon", "glass")


def perimeter(product: Product) -> Values:
    """Of one bar or strip."""
    return where(product.nsm_type == "strip", 2 * (product.t_nsm + product.h_nsm), PI * product.d_nsm)


class Frp:
    """`gamma_f` is a partial factor on the strain, where there is one."""

    def __init__(self, product: Product, fibres: Fibres, gamma_f: Values | None = None) -> None:
        self.product = product
        self.fibre = named(where(given(fibres.fibre), fibres.fibre, likely_fibre(product)), "fibre", "", "Fibre")
        self.C_E = environmental_factor(self.fibre, fibres.exposure)
        if isinstance(product.ffu, Expr):  # a line of its own, even where the words have settled it
            self.C_E = Step(self.C_E, Label("C_E", "", "Factor for fibre and exposure", f"{ACI} 9.4"))
        self.f_fu = step(self.C_E * product.ffu, "f_fud", "MPa", "Design strength of the FRP", f"{ACI} 9.4")
        strain = 0.7 * self.C_E * otherwise(fibres.efu, product.ffu / product.Ef)
        if gamma_f is None:
            self.eps_fd = step(strain, "ε_fd", "", "Debonding strain of the FRP", f"{ACI} 10.1.1")
        else:
            self.eps_fd = step(strain / gamma_f, "ε_fd", "", "Design strain of the FRP", f"{OURS}, after {ACI}")

    def creep_limit(self) -> Values:
        limit = _by_fibre(self.fibre, 0.55, 0.20, 0.30) * self.f_fu
        return step(limit, "f_fl", "MPa", "Creep-rupture limit", f"{ACI} 10.2.9")

    def development_length(self, piece: Values) -> Values:
        length = piece * self.product.Ef * self.eps_fd / (BOND_STRESS * perimeter(self.product))
        return step(length, "l_db", "mm", "Development length", f"{ACI} 14.3")
