"""Worksheet functions for the finite-element model of a groove, and the end forces of any bar or strip."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import broken, otherwise
from ...errors import InputError
from ...inputs.field import Field
from ...mechanics.bond import groove, interaction
from ...model.beam import NONE
from ..function import Answer, Chapter, Kind
from .bars import INTERACTION
from .strips import like

GROOVES = Chapter(
    "Any bar or strip in its groove",
    *(INTERACTION.fields[name] for name in ("b", "h", "E_b", "L", "q", "E_a")),
    replace(INTERACTION.fields["nu"], high=0.49),
    Field("shape", "Shape of the NSM", choices=("strip", "bar")),
    replace(like("t_nsm", "t_f", "Thickness of the strip, or diameter of the bar"), high=40),
    like("h_nsm", "h_f", "Height of the strip, or diameter of the bar"),
    like("groove_width", "w_g"),
    like("groove_depth", "h_g"),
    like("c_nsm", "c_f", "Mouth of the groove to the centre of the NSM", "half the groove's depth"),
    like("Ef", "E_f"),
    like("nsm_end", "a"),
)


def _filled(shape: str, t_f: float, h_f: float, w_g: float, h_g: float, c_f: float) -> groove.FilledGroove:
    filled = groove.FilledGroove(shape == "bar", t_f, h_f, w_g, h_g, otherwise(c_f, h_g / 2))
    for rule in broken(filled.rules()):
        raise InputError(rule.field, rule.text)
    return filled


def _stiffnesses(filled: groove.FilledGroove, E_a: float, nu: float) -> tuple[float, float, float]:
    k_t, k_n, y_f = groove.groove_stiffness(filled, nu)
    return k_t * E_a / (2 * (1 + nu)), k_n * E_a, y_f


@GROOVES.add(Kind.TABLE, "one row: k_t and k_n in MPa, and y_f in mm")
def groove_stiffness(
    shape: str, t_f: float, h_f: float, w_g: float, h_g: float, E_a: float, nu: float = 0.35, c_f: float = NONE
) -> Answer:
    """Stiffness of the adhesive along and across a bar or strip, and the eccentricity of the force along it, by finite
    elements (Zhang & Yu 2016)."""
    return Answer(np.array([_stiffnesses(_filled(shape, t_f, h_f, w_g, h_g, c_f), E_a, nu)]))


@GROOVES.add(Kind.TABLE, "a table with a header: x from its end, and the two forces")
def end_forces(
    shape: str, t_f: float, h_f: float, w_g: float, h_g: float, E_a: float, E_f: float,
    b: float, h: float, E_b: float, L: float, a: float, q: float, nu: float = 0.35, c_f: float = NONE,
) -> Answer:  # fmt: skip
    """Forces on one bar or strip in an uncracked elastic beam under a uniform load, with the stiffnesses of
    NSM_GROOVE_STIFFNESS. The force across it is positive when it peels."""
    filled = _filled(shape, t_f, h_f, w_g, h_g, c_f)
    if b <= w_g or h / 2 <= h_g:
        raise InputError("w_g" if b <= w_g else "h_g", "the groove does not fit the beam")
    if a >= L / 2:
        raise InputError("a", "is past mid-span")
    piece = interaction.BondedPiece(E_f, filled.area, filled.inertia, filled.c_f, *_stiffnesses(filled, E_a, nu))
    x = (L / 2 - a) * np.linspace(0, 1, 121) ** 3
    rows = np.column_stack((x, *interaction.forces(x, b, h, E_b, L, a, q, piece, whole=True)))
    return Answer([["x [mm]", "tangential [N/mm]", "normal [N/mm]"], *rows.tolist()])
