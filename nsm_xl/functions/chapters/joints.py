"""Worksheet functions for a pull-out joint with the user's own bond-slip law, and for fitting one."""

from __future__ import annotations

import numpy as np

from ...algebra.symbolic import given
from ...errors import InputError
from ...inputs.bond_laws import read_law
from ...inputs.cells import Grid
from ...inputs.field import Field
from ...mechanics.bond.fitting import fit_law
from ...mechanics.bond.joint import BondedJoint
from ...mechanics.bond.tables import FORMS
from ...model.beam import NONE
from ..function import Answer, Chapter, Kind, Range
from .records import RECORDS, read_record
from .strips import BOND_LENGTH, like

JOINTS = Chapter(
    "Your own bond law",
    Range(
        "law",
        "Two columns of slip (mm) and bond stress (MPa); or the table of NSM_FIT_BOND; or a text such as "
        '"bilinear 12 0.15 1.2", "bar 9.31 0.319 0.65 -0.88" or "strip 7 0.56"',
    ),
    like("Ef", "E_f", "Modulus of the bar, strip or sheet"),
    Field("A_f", "Its area", "mm²", 0.5, 10000),
    Field("perimeter", "Bonded perimeter; in a beam, π d for a bar and 2 h_g + w_g for a strip", "mm", 1, 20000),
    BOND_LENGTH,
    Range("slip", "A column of slips of the loaded end, in the order measured", "mm"),
    RECORDS.fields["load"],
    Field("form", "Form of the law", choices=tuple(FORMS), blank="bilinear"),
    Field("P", "Load on the way up", "kN", 0.001, 100000, blank="the peak, or that at the slip s"),
    Field("s", "Slip of the loaded end, in place of P", "mm", 1e-4, 10000, blank="that at the load P"),
)
_NOT_FIXED = "not fixed by the record"


@JOINTS.add(Kind.TABLE, "two columns: loaded-end slip in mm, load in kN")
def joint_curve(law: object, E_f: float, A_f: float, perimeter: float, L_b: float) -> Answer:
    """The pull-out curve of an elastic bar, strip or sheet with any bond-slip law. A long joint snaps back."""
    own = read_law("law", law)
    curve = BondedJoint(own.table, E_f * A_f, perimeter, L_b).curve()
    return Answer(np.column_stack((curve.slip, curve.force / 1e3)), notes=own.notes)


@JOINTS.add(Kind.TABLE, "a table with a header: distance from the loaded end, slip, bond stress and force")
def along_joint(
    law: object, E_f: float, A_f: float, perimeter: float, L_b: float, P: float = NONE, s: float = NONE
) -> Answer:
    """The state along a pull-out joint, when its load or its loaded end's slip first reaches a value."""
    own = read_law("law", law)
    joint = BondedJoint(own.table, E_f * A_f, perimeter, L_b)
    curve = joint.curve()
    peak, furthest = float(curve.force.max()), float(curve.slip.max())
    if given(P) and given(s):
        raise InputError("s", "is given as well as P; keep one")
    if peak * 1.001 < 1e3 * P:
        raise InputError("P", f"is more than the joint's peak load, {peak / 1e3:.4g} kN")
    if s > furthest:
        raise InputError("s", f"is past the end of the pull-out curve, {furthest:.4g} mm")
    target = s if given(s) else min(1e3 * P if given(P) else peak, peak * (1 - 1e-7))
    rows = joint.along(curve, target, bool(given(s))) / (1, 1, 1, 1e3)
    return Answer([["x [mm]", "slip [mm]", "bond_stress [MPa]", "force [kN]"], *rows.tolist()], notes=own.notes)


@JOINTS.add(Kind.TABLE, "rows of a name, its value and its standard error: the parameters, and G_f in N/mm")
def fit_bond(
    slip: object, load: object, E_f: float, A_f: float, perimeter: float, L_b: float, form: str = "bilinear"
) -> Answer:
    """Fits a bond-slip law to a measured pull-out curve, and marks a parameter that the record does not fix."""
    slips, loads = read_record(slip, load)
    fit = fit_law(FORMS[form], slips, 1e3 * loads, E_f * A_f, perimeter, L_b)
    estimates = [*fit.parameters, *([fit.energy] if fit.energy else [])]
    rows: Grid = [
        [each.name if each.fixed else f"{each.name} ({_NOT_FIXED})", each.value, each.error] for each in estimates
    ]
    notes = [f"{each.name}: {_NOT_FIXED}" for each in estimates if not each.fixed]
    if fit.miss > 0.05e3 * loads.max():
        notes.append(f"The fit misses the loads by {fit.miss / 1e3:.2g} kN (root mean square): try another form")
    if fit.left_out:
        notes.append(f"Left out, as the slip had been greater before: {fit.left_out:,} of {len(slips):,} readings")
    return Answer(rows, notes=notes)


@JOINTS.add(Kind.WORD, "a text for a beam's nsm_law, eb_law or steel_law")
def bond_law(law: object) -> Answer:
    """A table of points, or a fit, written as one text, so that it can stand in one field of a beam."""
    own = read_law("law", law)
    return Answer(own.text, notes=own.notes)


@JOINTS.add(Kind.TABLE, "two columns: slip in mm, bond stress in MPa")
def law_curve(law: object) -> Answer:
    """The points of a bond-slip law, for a chart."""
    own = read_law("law", law)
    slip = np.append(own.table.slips[own.table.slips < own.table.shown_to], own.table.shown_to)
    return Answer(np.column_stack((slip, own.table.stress(slip))), notes=own.notes)
