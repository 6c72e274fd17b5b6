"""ACI 440.2R-17, 10.2.8 to 10.2.10: the stresses in service."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ....algebra.symbolic import Values, either, equation, step
from ....mechanics.closed_form.compression import triangle_centre
from ....mechanics.sources import ACI, OURS
from ....model.section import Layer, Section
from ..elastic import Cracked, Transformed, layer_marks

CLAUSE = f"{ACI} 10.2.10"


@dataclass(frozen=True)
class Stresses:
    """`frp` has that of each layer."""

    steel: Values
    frp: tuple[Values, ...]
    concrete: Values


def installed_strain(bare: Cracked, M_i: Values, frp: Layer, mark: str = "") -> Values:
    strain = bare.strain(M_i, frp.depth)
    return step(strain, f"ε_bi{mark}", "", "Strain at the FRP's level on installation", f"{ACI} 10.2.3")


def relief(section: Section, cracked: Cracked) -> Values:
    """The share of the concrete's stress that the compression bars leave. The guide does not count them."""

    def share() -> Values:
        elastic = Transformed(section, cracked.E, "c", "kd", ", with all bars", opposite=True)
        both = elastic.strengthened() if section.frp else elastic.bare()
        return step(both.x / both.I * cracked.I / cracked.x, "r_c", "", "Effect of the compression bars", OURS)

    return either(section.opposite.area > 0, share, lambda: 1)


def stresses(
    section: Section, cracked: Cracked, M_s: Values, eps_bi: Sequence[Values], mark: str = "", left: Values = None
) -> Stresses:
    """`eps_bi` has the strain at each layer's level when it was installed. `left` is the `relief`, if it is known."""
    left = relief(section, cracked) if left is None else left
    kd, layers = cracked.x, list(zip(section.frp, eps_bi, layer_marks(section), strict=True))
    y = step(triangle_centre(section, kd), f"y_k{mark}", "mm", "Centre of compression", CLAUSE)
    locked = sum(strain * frp.area * frp.modulus * (frp.depth - y) for frp, strain, _ in layers)
    chi = step((M_s + locked) / (cracked.E * cracked.I), f"χ_k{mark}", "1/mm", "Curvature in service", CLAUSE)

    def line(stress: Values, symbol: str, whose: str) -> Values:
        return step(stress, symbol + mark, "MPa", f"{whose} stress in service", CLAUSE)

    return Stresses(
        line(section.Es * chi * (section.d - kd), "f_ss", "Steel's"),
        tuple(line(frp.modulus * (chi * (frp.depth - kd) - strain), f"f_fs{n}", "FRP's") for frp, strain, n in layers),
        line(left * cracked.E * chi * kd, "f_cs", "Concrete's"),
    )


def outer_stress(f_ss: Values, section: Section, kd: Values, d_o: Values, symbol: str = "f_so") -> Values:
    """In bars at a depth `d_o`, from that at the steel's centroid."""
    return step(f_ss * (d_o - kd) / (section.d - kd), symbol, "MPa", "Stress of the outer layer", CLAUSE)


@equation("f_sl", "MPa", "Limit of the steel's stress", f"{ACI} 10.2.8")
def steel_limit(f_y: Values) -> Values:
    return 0.80 * f_y


@equation("f_cl", "MPa", "Limit of the concrete's stress", f"{ACI} 10.2.8")
def concrete_limit(f_c: Values) -> Values:
    return 0.60 * f_c
