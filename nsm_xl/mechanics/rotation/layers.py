"""The steel, the NSM and the sheet of a beam, each as a layer that answers a slip with a force."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..beam import Beam
from ..bond.laws import BarBond, SheetBond, SteelBond, StripLaw
from ..bond.strips import failure_perimeter
from ..bond.tables import TableBond
from ..cracking import Prisms
from ..roots import Array
from .assumptions import THESIS, Assumptions
from .prism import LoadSlip, Prism, elastic_curve, elastic_force, steel_curve
from .yielding import yielding_curve


@dataclass(frozen=True)
class SlippingLayer:
    """`count` like pieces at one depth below the top face. `stiffness` is their E A together."""

    name: str
    depth: float
    count: float
    curve: LoadSlip
    stiffness: float
    # The slips at which a sheet starts to debond and at which it is lost, and its strain meanwhile.
    debonding_slip: float = math.inf
    loss_slip: float = math.inf
    debonding_strain: float = math.inf
    # Of steel: the strain at which it yields, and its slope afterwards as a share of its modulus.
    yield_strain: float = math.inf
    hardening: float = 1.0

    def force(self, slip: Array) -> Array:
        return self.count * np.interp(slip, self.curve.slip, self.curve.force)

    def crack_strain(self, slip: Array) -> Array:
        """The strain at the crack face."""
        elastic = self.force(slip) / self.stiffness
        return elastic + np.maximum(elastic - self.yield_strain, 0) * (1 / self.hardening - 1)


def _of_steel(
    layer: tuple[str, float, float], prism: Prism, law: SteelBond | BarBond | TableBond, f_y: float, f_u: float,
    own: Assumptions, refine: int,
) -> SlippingLayer:  # fmt: skip
    """`layer` is its name, depth and count."""
    if isinstance(law, TableBond):
        curve = yielding_curve(prism, law, f_y, f_u, own.steel_hardening, refine)
    else:
        curve = steel_curve(prism, law, f_y, f_u, own.steel_hardening, refine)
    stiffness = layer[2] * prism.E * prism.A
    return SlippingLayer(*layer, curve, stiffness, yield_strain=f_y / prism.E, hardening=own.steel_hardening / prism.E)


def steel_layer(beam: Beam, p: Prisms, L_def: float, refine: int = 1, own: Assumptions = THESIS) -> SlippingLayer:
    prism = Prism(beam.Es, p.A_r, math.pi * beam.d_steel, beam.Ec * p.A_cr, L_def)
    law = own.steel_law or SteelBond.in_concrete(beam.fc)
    return _of_steel(("steel", beam.h - beam.c_steel, beam.n_steel), prism, law, beam.fy, beam.fu, own, refine)


def nsm_prism(
    beam: Beam, p: Prisms, length: float, own: Assumptions = THESIS
) -> tuple[Prism, BarBond | StripLaw | TableBond]:
    """One NSM piece in its concrete, and its bond-slip law. A bar's groove is measured by its lesser side."""
    w_g, h_g = beam.groove_width, beam.groove_depth
    law: BarBond | StripLaw
    if beam.nsm_type == "strip":
        perimeter, law = failure_perimeter(w_g, h_g), StripLaw.in_groove(beam.fc, w_g, h_g)
    else:
        perimeter, law = math.pi * beam.d_nsm, BarBond.in_groove(beam.nsm_bond, beam.d_nsm, min(w_g, h_g))
    return Prism(beam.Ef, p.A_f, perimeter, beam.Ec * p.A_cf, length), own.nsm_law or law


def nsm_layer(beam: Beam, p: Prisms, length: float, refine: int = 1, own: Assumptions = THESIS) -> SlippingLayer:
    """The NSM between cracks 2 `length` apart, or, with an infinite length, at a single crack under a sheet."""
    (prism, law), layer = nsm_prism(beam, p, length, own), ("NSM", beam.h - beam.c_nsm, beam.n_nsm)
    if beam.nsm_type == "steel" and not isinstance(law, StripLaw):
        return _of_steel(layer, prism, law, beam.nsm_fy, beam.ffu, own, refine)
    return SlippingLayer(*layer, elastic_curve(prism, law, beam.ffu, refine), beam.n_nsm * beam.Ef * p.A_f)


def _sheet_law(beam: Beam, own: Assumptions) -> SheetBond | TableBond:
    law = SheetBond.on_soffit(beam.fct, beam.eb_width / beam.b_t)
    return own.eb_law or (replace(law, tau_m=own.eb_bond) if own.eb_bond else law)


def sheet_layer(beam: Beam, length: float, reach: float, refine: int = 1, own: Assumptions = THESIS) -> SlippingLayer:
    """All the plies as one laminate. At a single crack, an infinite `length`, it is lost once it has debonded over
    the length `reach`. Between cracks it cannot debond."""
    thickness, law = beam.eb_plies * beam.eb_t, _sheet_law(beam, own)
    prism = Prism(beam.eb_E, thickness * beam.eb_width, beam.eb_width, math.inf, length)
    stiffness = prism.E * prism.A
    held = SlippingLayer("sheet", beam.h + thickness / 2, 1, elastic_curve(prism, law, beam.eb_fu, refine), stiffness)
    if math.isfinite(length):
        return held
    strain = float(elastic_force(prism, law, np.array([law.s_f]))[0]) / stiffness
    return replace(held, debonding_slip=law.s_f, loss_slip=law.s_f + strain * reach, debonding_strain=strain)


def sheet_debonding_strain(beam: Beam) -> float:
    """The strain at which a sheet debonds from among many cracks. ACI 440.2R-17, 10.1.1."""
    return 0.41 * math.sqrt(beam.fc / (beam.eb_plies * beam.eb_E * beam.eb_t))


def held_sheet_layer(beam: Beam, L_def: float) -> SlippingLayer:
    """A sheet among many cracks: it strains with the segment until it breaks, or debonds all at once."""
    thickness = beam.eb_plies * beam.eb_t
    stiffness = beam.eb_E * thickness * beam.eb_width
    lost, broken = L_def * sheet_debonding_strain(beam), L_def * beam.eb_fu / beam.eb_E
    slip = np.array([0.0, min(lost, broken)])
    curve = LoadSlip(slip, stiffness * slip / L_def, broken)
    return SlippingLayer("sheet", beam.h + thickness / 2, 1, curve, stiffness, lost, lost)
