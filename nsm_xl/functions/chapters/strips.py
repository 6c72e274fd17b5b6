"""Worksheet functions for the bond of NSM strips."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Values, absent, broken, where
from ...design.single.anchorage import Group
from ...inputs.field import Field
from ...inputs.fields import BEAM_FIELDS
from ...mechanics.beam import NONE
from ...mechanics.bond import strips
from ...mechanics.bond.pullout import pullout_curve as solve_pullout
from ..function import Answer, Chapter, Kind


def like(beam_field: str, name: str, label: str = "", blank: str = "") -> Field:
    """An argument with the unit and bounds of a beam's field."""
    field = BEAM_FIELDS[beam_field]
    return replace(field, name=name, label=label or field.label, blank=blank, symbol=field.symbol)


FC = like("fc", "fc", "Cylinder strength of the concrete")
BOND_LENGTH = Field("L_b", "Bond length", "mm", 1, 100000)
SPACING = Field("a_g", "Clear spacing between the grooves", "mm", 0, 20000)
SLIP = Field("s", "Slip", "mm", 0, 1000)
STRIPS = Chapter(
    "Bond of strips",
    FC,
    like("t_nsm", "t_f"),
    like("h_nsm", "h_f"),
    like("Ef", "E_f", "Modulus of the strip"),
    like("groove_width", "w_g"),
    like("groove_depth", "h_g"),
    replace(BOND_LENGTH, blank="at least the effective length"),
    Field("n", "Number of strips", "", 1, 200, blank="1", whole=True),
    replace(SPACING, blank="allowed for one strip only"),
    like("ffu", "f_fu", "Tensile strength of the strip", "rupture is not checked"),
    Field("method", "Form of the spacing factor", choices=("quadratic", "linear"), blank="quadratic"),
    Field("position", "Place of the strip in its group", choices=("outer", "inner"), blank="outer"),
    Field("P", "Force on all the strips together", "kN", 0.001, 100000),
    SLIP,
)


@STRIPS.add(Kind.PLAIN, "kN, all n strips together")
def bond_strength(
    fc: Values,
    t_f: Values,
    h_f: Values,
    E_f: Values,
    w_g: Values,
    h_g: Values,
    L_b: Values = NONE,
    n: Values = 1.0,
    a_g: Values = NONE,
    f_fu: Values = NONE,
    method: Values = "quadratic",
) -> Answer:
    """Nominal bond strength of one NSM strip or a group (Zhang et al. 2014; Zhang & Yu 2017)."""
    group = Group(fc, t_f, h_f, E_f, w_g, h_g, L_b, n, a_g, f_fu, method)
    joint = group.joint()
    return Answer(group.effective_number() / 1e3 * group.one_strip(joint), group.rules(), group.flags(joint))


@STRIPS.add(Kind.PLAIN, "mm")
def bond_length(
    fc: Values,
    t_f: Values,
    h_f: Values,
    E_f: Values,
    w_g: Values,
    h_g: Values,
    P: Values,
    n: Values = 1.0,
    a_g: Values = NONE,
    f_fu: Values = NONE,
    method: Values = "quadratic",
) -> Answer:
    """The shortest bond length whose nominal strength is P. An error if no length is enough."""
    group = Group(fc, t_f, h_f, E_f, w_g, h_g, NONE, n, a_g, f_fu, method)
    joint, each = group.joint(), 1e3 * P / group.effective_number()
    L_b = strips.length_for_factor(np.minimum(each / joint.P_long, 1), joint.L_e)
    rules = [
        *group.rules(),
        Condition(each <= joint.P_long * (1 + 1e-12), "P", "is more than any bond length can hold; add strips"),
        Condition(absent(f_fu) | (each <= f_fu * joint.A_f * (1 + 1e-12)), "P", "would break the strips"),
    ]
    return Answer(L_b, rules, replace(group, L_b=L_b).flags(joint))


@STRIPS.add(Kind.PLAIN, "mm")
def effective_length(fc: Values, t_f: Values, h_f: Values, E_f: Values, w_g: Values, h_g: Values) -> Answer:
    """Bond length beyond which a strip gains no more strength (Zhang et al. 2014)."""
    strip = (fc, t_f, h_f, E_f, w_g, h_g)
    return Answer(strips.Joint(*strip).L_e, strips.strip_fits(t_f, h_f, w_g, h_g), strips.strip_range(*strip))


@STRIPS.add(Kind.PLAIN, "a factor up to 1", BOND_LENGTH)
def beta_l(fc: Values, t_f: Values, h_f: Values, E_f: Values, w_g: Values, h_g: Values, L_b: Values) -> Answer:
    """Reduction of bond strength for a short bond length (Zhang et al. 2014)."""
    group = Group(fc, t_f, h_f, E_f, w_g, h_g, L_b)
    joint = group.joint()
    return Answer(strips.length_factor(L_b, joint.L_e), group.rules(), group.flags(joint))


@STRIPS.add(Kind.PLAIN, "a factor up to 1", SPACING)
def beta_g(a_g: Values, fc: Values, h_g: Values, method: Values = "quadratic", position: Values = "outer") -> Answer:
    """Reduction of a strip's bond strength for closely spaced grooves (Zhang & Yu 2017)."""
    outer = strips.outer_factor(a_g, strips.threshold_spacing(fc, h_g), method)
    return Answer(where(position == "inner", strips.inner_factor(outer), outer), flags=strips.spacing_range(fc, h_g))


@STRIPS.add(Kind.PLAIN, "mm")
def threshold_spacing(fc: Values, h_g: Values) -> Answer:
    """Clear spacing beyond which grooves stop weakening each other (Zhang & Yu 2017)."""
    return Answer(strips.threshold_spacing(fc, h_g), flags=strips.spacing_range(fc, h_g))


@STRIPS.add(Kind.PLAIN, "N/mm")
def fracture_energy(fc: Values, w_g: Values, h_g: Values) -> Answer:
    """Interfacial fracture energy of a strip's groove (Zhang et al. 2014)."""
    return Answer(strips.fracture_energy(fc, strips.groove_ratio(w_g, h_g)), flags=strips.groove_range(fc, w_g, h_g))


@STRIPS.add(Kind.PLAIN, "MPa")
def peak_bond_stress(fc: Values, w_g: Values, h_g: Values) -> Answer:
    """Greatest bond stress on the faces of a strip's groove (Zhang et al. 2014)."""
    return Answer(strips.peak_bond_stress(fc, strips.groove_ratio(w_g, h_g)), flags=strips.groove_range(fc, w_g, h_g))


@STRIPS.add(Kind.PLAIN, "MPa")
def bond_stress(s: Values, fc: Values, w_g: Values, h_g: Values) -> Answer:
    """The bond-slip law of a strip: bond stress at a slip (Zhang et al. 2014)."""
    law = strips.strip_bond_law(fc, strips.groove_ratio(w_g, h_g))
    return Answer(strips.strip_bond_stress(s, *law), flags=strips.groove_range(fc, w_g, h_g))


@STRIPS.add(Kind.TABLE, "three columns: loaded-end slip in mm, force in kN, free-end slip in mm", BOND_LENGTH)
def pullout_curve(fc: float, t_f: float, h_f: float, E_f: float, w_g: float, h_g: float, L_b: float) -> Answer:
    """The whole pull-out curve of one elastic strip. A long joint's loaded end snaps back after the peak."""
    strip = (fc, t_f, h_f, E_f, w_g, h_g)
    rules = broken(strips.strip_fits(t_f, h_f, w_g, h_g))
    slip, force, free = solve_pullout(strips.Joint(*strip), L_b)
    return Answer(np.column_stack((slip, force / 1e3, free)), rules, strips.strip_range(*strip))
