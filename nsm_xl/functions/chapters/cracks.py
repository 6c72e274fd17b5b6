"""Worksheet functions for crack spacing and load-slip stiffness."""

from __future__ import annotations

from collections.abc import Iterator

from ...algebra.symbolic import Condition, Values, absent, where, within
from ...inputs.field import Field
from ...inputs.fields import BEAM_FIELDS
from ...mechanics import cracking
from ...mechanics.beam import NONE, concrete_modulus, tensile_strength
from ...mechanics.closed_form import springs
from ..function import Answer, Chapter, Kind
from .strips import FC, like

CRACKS = Chapter(
    "Cracks and load-slip stiffness",
    FC,
    like("d_steel", "d_steel", "Diameter of the steel bar"),
    Field("A_c", "Area of the concrete around one bar or strip", "mm²", 10, 1e7),
    BEAM_FIELDS["fct"],
    like("Ec", "E_c", blank=BEAM_FIELDS["Ec"].blank),
    Field("method", "Form of the equation", choices=("published", "exact"), blank="published, the nearer to tests"),
    Field(
        "kind", "Reinforcement (a bar's number is groove over diameter)", choices=("steel", "bar 2", "bar 1.5", "strip")
    ),
    like("Ef", "E", "Modulus of the bar or strip"),
    Field("A", "Area of one bar or strip", "mm²", 0.5, 5000),
    Field("S_cr", "Crack spacing", "mm", 5, 5000),
)


@CRACKS.add(Kind.PLAIN, "mm")
def crack_spacing(
    fc: Values, d_steel: Values, A_c: Values, fct: Values = NONE, E_c: Values = NONE, method: Values = "published"
) -> Answer:
    """Primary crack spacing (Shukri 2019). "exact" gives that of the very first cracks, which is 2.5 times as wide."""
    A_r, modulus = cracking.bar_area(d_steel), concrete_modulus(fc, E_c)
    lambda_2 = cracking.bond_parameter(fc, d_steel, 200000, A_r, modulus, A_c)
    S_cr = cracking.crack_spacing(lambda_2, tensile_strength(fc, fct), 200000, A_r, modulus, A_c)
    rules = [
        Condition(A_c > A_r, "A_c", "is less than the bar's own area"),
        Condition(absent(fct) | (fct <= fc / 4), "fct", "is more than a quarter of fc"),
    ]
    return Answer(where(method == "exact", S_cr / cracking.ALPHA, S_cr), rules, [within("fc", fc, 17, 52, "MPa")])


def _coefficient(kind: Values, A: Values, A_c: Values) -> Values:
    nsm = springs.nsm_coefficient(kind == "strip", kind == "bar 2", A, A_c)
    return where(kind == "steel", springs.steel_coefficient(A, A_c), nsm)


def _has_concrete(A: Values, A_c: Values) -> Iterator[Condition]:
    yield Condition(0.8 * A_c > A, "A_c", "leaves no concrete around the area A")


@CRACKS.add(Kind.PLAIN, "a coefficient")
def c2(kind: Values, A: Values, A_c: Values) -> Answer:
    """Bond coefficient c2 of a steel bar, or of a CFRP bar or strip, from the fitted lines (Shukri 2019)."""
    return Answer(_coefficient(kind, A, A_c), _has_concrete(A, A_c))


@CRACKS.add(Kind.PLAIN, "kN/mm")
def load_slip_stiffness(kind: Values, E: Values, A: Values, A_c: Values, S_cr: Values) -> Answer:
    """Force per unit slip at a crack of one steel bar, or one CFRP bar or strip (Shukri 2019)."""
    text = "outside the tested range: the lines were fitted to CFRP; see NSM_PRISM_C2"
    flag = Condition((kind == "steel") | (E >= springs.LEAST_CFRP_MODULUS), "E", text)
    K = springs.load_slip_stiffness(E, A, S_cr, _coefficient(kind, A, A_c))
    return Answer(K / 1e3, _has_concrete(A, A_c), [flag])
