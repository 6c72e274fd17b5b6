"""Worksheet functions for round bars: GFRP in recycled concrete, and the forces at a bar's end."""

from __future__ import annotations

from dataclasses import replace

from ...algebra.symbolic import Condition, Values
from ...inputs.field import Field
from ...mechanics.bond import interaction, recycled
from ..function import Answer, Chapter, Kind
from .strips import BOND_LENGTH, FC, SLIP, like

RECYCLED = Chapter(
    "GFRP bars in recycled aggregate concrete",
    FC,
    SLIP,
    BOND_LENGTH,
    like("groove_depth", "d_groove", "Side of the square groove"),
    Field("method", "Rule for the tensile strength", choices=("ACI", "fib", "rough"), blank="ACI, the best fit"),
)


@RECYCLED.add(Kind.PLAIN, "MPa")
def rac_bond_stress(s: Values, fc: Values, method: Values = "ACI") -> Answer:
    """Bond stress at a slip of an NSM GFRP bar in recycled aggregate concrete. It is zero past 0.25 mm."""
    return Answer(recycled.bond_stress(s, recycled.bond_strength(fc, method)), flags=recycled.strength_range(fc))


@RECYCLED.add(Kind.PLAIN, "kN", replace(SLIP, blank="0.25 mm, the peak"))
def rac_pullout(
    fc: Values, d_groove: Values, L_b: Values, method: Values = "ACI", s: Values = recycled.ULTIMATE_SLIP
) -> Answer:
    """Pull-out load of an NSM GFRP bar in recycled aggregate concrete."""
    load = recycled.pullout_load(recycled.bond_stress(s, recycled.bond_strength(fc, method)), d_groove, L_b)
    return Answer(load / 1e3, flags=[*recycled.strength_range(fc), *recycled.geometry_range(d_groove, L_b)])


INTERACTION = Chapter(
    "Forces along a round bar",
    Field("x", "Distance from the bar's end", "mm", 0, 100000),
    like("b", "b", "Width of the beam"),
    like("h", "h", "Depth of the beam"),
    like("Ec", "E_b", "Modulus of the beam"),
    like("span", "L"),
    like("nsm_end", "a", "Support to the end of the bar"),
    Field("q", "Uniform load (the same figure as in kN/m)", "N/mm", 0.001, 10000),
    like("d_nsm", "D", "Diameter of the bar"),
    like("groove_width", "W", "Side of the square groove"),
    like("Ef", "E_f", "Modulus of the bar"),
    Field("E_a", "Modulus of the adhesive", "MPa", 500, 60000),
    Field("nu", "Poisson's ratio of the adhesive", "", 0.05, 0.5, blank="0.35"),
)


@INTERACTION.add(Kind.PLAIN, "N/mm per mm")
def tangential_stiffness(D: Values, W: Values, E_a: Values, nu: Values = 0.35) -> Answer:
    """Stiffness of the adhesive along a round bar (Zhang & Yu 2016)."""
    return _in_groove(interaction.tangential_stiffness(E_a, nu, D, W), D, W)


@INTERACTION.add(Kind.PLAIN, "N/mm per mm")
def normal_stiffness(D: Values, W: Values, E_a: Values) -> Answer:
    """Stiffness of the adhesive across a round bar (Zhang & Yu 2016)."""
    return _in_groove(interaction.normal_stiffness(E_a, D, W), D, W)


@INTERACTION.add(Kind.PLAIN, "mm")
def eccentricity(D: Values, W: Values) -> Answer:
    """Distance of the tangential force from a round bar's centre. A reconstruction of Zhang & Yu (2016), Eq. 16."""
    return _in_groove(interaction.eccentricity(D, W), D, W)


def _in_groove(value: Values, D: Values, W: Values, *rules: Condition) -> Answer:
    return Answer(value, [*interaction.groove_rules(D, W), *rules], interaction.groove_range(D, W))


def _force(which: int, *arguments: Values) -> Answer:
    x, b, h, E_b, L, a, q, D, W, *materials = arguments
    return _in_groove(
        interaction.forces(x, b, h, E_b, L, a, q, interaction.round_bar(D, W, *materials))[which],
        D,
        W,
        Condition((b > W) & (h / 2 > W), "W", "the groove does not fit the beam"),
        Condition(a < L / 2, "a", "is past mid-span"),
        Condition(a + x <= L / 2, "x", "is past mid-span; the other half mirrors this one"),
    )


@INTERACTION.add(Kind.PLAIN, "N/mm")
def tangential_force(
    x: Values, b: Values, h: Values, E_b: Values, L: Values, a: Values, q: Values,
    D: Values, W: Values, E_f: Values, E_a: Values, nu: Values = 0.35,
) -> Answer:  # fmt: skip
    """Force along a round bar in an uncracked elastic beam under a uniform load (Zhang & Yu 2016)."""
    return _force(0, x, b, h, E_b, L, a, q, D, W, E_f, E_a, nu)


@INTERACTION.add(Kind.PLAIN, "N/mm, positive when it peels")
def normal_force(
    x: Values, b: Values, h: Values, E_b: Values, L: Values, a: Values, q: Values,
    D: Values, W: Values, E_f: Values, E_a: Values, nu: Values = 0.35,
) -> Answer:  # fmt: skip
    """Force across a round bar in an uncracked elastic beam under a uniform load (Zhang & Yu 2016)."""
    return _force(1, x, b, h, E_b, L, a, q, D, W, E_f, E_a, nu)
