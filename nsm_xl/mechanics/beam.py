"""The bars that the models take for a beam's own, its weight, and the defaults of its materials."""

from __future__ import annotations

import numpy as np

from ..algebra.symbolic import PI, Expr, Step, Values, absent, either, equation, given, named, otherwise, step, where
from ..model.beam import NONE, Bars, Beam, Cage, Outline
from .sources import ACI318, MC10

UNIT_WEIGHT = 25e-6
"""Of reinforced concrete, N/mm³."""


@equation("E_c", "MPa", "Modulus of the concrete", f"{ACI318} 19.2.2")
def concrete_modulus(f_c: Values, E_c: Values = NONE) -> Values:
    """E_c (MPa) as given, or from the cylinder strength."""
    return otherwise(E_c, 4700 * np.sqrt(f_c))


@equation("f_ct", "MPa", "Tensile strength of the concrete", MC10)
def tensile_strength(f_c: Values, f_ct: Values = NONE) -> Values:
    """f_ct (MPa) as given, or from the cylinder strength."""
    return otherwise(f_ct, 0.3 * f_c ** (2 / 3))


def steel_modulus(beam: Beam) -> Values:
    return named(otherwise(beam.Es, 200000.0), "E_s", "MPa", "Modulus of the steel")


def _count(n: Values, spacing: Values, b_t: Values) -> Values:
    """A count as given, or else that of a spacing across the tension face, which need not be whole."""
    return otherwise(n, b_t / spacing) if isinstance(spacing, Expr) or given(spacing) else n


def sound_share(cage: Cage) -> Values:
    """Of the tension bars' area, after corrosion."""
    return either(given(cage.steel_loss), lambda: 1 - cage.steel_loss / 100, lambda: 1)


def _steel(beam: Beam, b_t: Values) -> tuple[Bars, Bars, Values]:
    """The first layer; like bars at the centroid of both layers, which is what every model takes; and their area."""
    n = _count(beam.n_steel, beam.s_steel, b_t)
    n, d = named(n, "n_1", "", "Number of tension bars"), beam.d_steel
    c = either(
        given(beam.c_steel), lambda: beam.c_steel, lambda: beam.clear_cover + otherwise(beam.d_link, 0.0) + d / 2
    )
    c = named(c, "c_1", "mm", "Tension face to the bars' centre")
    n_2, d_2, c_2 = (otherwise(value, 0.0) for value in (beam.n_steel2, beam.d_steel2, beam.c_steel2))
    two, squares = given(beam.n_steel2), n * d**2 + n_2 * d_2**2
    A_s = step(sound_share(beam) * PI * squares / 4, "A_s", "mm²", "Area of the tension steel")
    d_eq = named(where(two, squares / (n * d + n_2 * d_2), d), "Ø_eq", "mm", "Equivalent bar diameter")
    n_eq = named(where(two, squares / d_eq**2, n), "n_eq", "", "Number of equivalent bars")
    c_eq = where(two, (n * d**2 * c + n_2 * d_2**2 * c_2) / squares, c)
    return Bars(n, d, c), Bars(n_eq, d_eq, named(c_eq, "c_s", "mm", "Tension face to the steel's centroid")), A_s


def gross_area(beam: Outline) -> Values:
    """Of a beam as it was typed."""
    overhang = either(given(beam.flange_b), lambda: (beam.flange_b - beam.b) * beam.flange_t, lambda: 0.0)
    return beam.b * beam.h + overhang


def unit_weight(beam: Beam) -> Values:
    """In N/mm³, as given or else the usual one."""
    return otherwise(beam.unit_weight, UNIT_WEIGHT)


def own_weight(beam: Beam) -> Values:
    """The line load (N/mm) of a beam as it was typed."""
    return step(unit_weight(beam) * gross_area(beam), "w_sw", "kN/m", "Self-weight of the gross section")


def arranged(beam: Beam) -> Beam:
    """The beam with its bars counted and its layers joined. `flange_b` and `flange_t` become those of the compression
    face, so a rectangle, or a T in hogging, is a T whose flange is the web itself."""
    top, flanged = beam.nsm_position == "top", given(beam.flange_b)
    b_t = named(where(flanged & top, beam.flange_b, beam.b), "b_t", "mm", "Width of the tension face")
    pressed = flanged & (beam.nsm_position != "top")
    b_c = named(where(pressed, beam.flange_b, beam.b), "b_c", "mm", "Width of the compression face")
    h_c = named(where(pressed, beam.flange_t, beam.h), "h_c", "mm", "Depth over which that width holds")
    first, steel, A_s = _steel(beam, b_t)
    spaced, n_nsm = absent(beam.n_steel), 0.0
    if beam.has_nsm:
        spaced = absent(beam.n_nsm)
        n_nsm = _count(beam.n_nsm, beam.s_nsm, b_t)
        n_nsm = named(n_nsm, "n_f", "", "Number of NSM pieces")
    # One spacing beside one count could as well be a beam's, which must keep its edges and its least links.
    slab = absent(beam.flange_b) & where(
        beam.b >= 2 * beam.h, absent(beam.n_steel) | spaced, absent(beam.n_steel) & spaced & (beam.b >= beam.h)
    )
    return beam.but(
        b_t=b_t,
        flange_b=b_c,
        flange_t=h_c,
        tension_flange_t=where(flanged & top, beam.flange_t, 0.0),
        first_layer=first,
        n_steel=steel.n,
        d_steel=steel.d,
        c_steel=steel.c,
        A_s=A_s,
        n_nsm=n_nsm,
        slab=slab,
        edgeless=slab | (spaced & flanged & top),
        n_top=otherwise(beam.n_top, 0.0),
        d_top=otherwise(beam.d_top, 0.0),
        c_top=otherwise(beam.c_top, first.c),
        Es=steel_modulus(beam),
    )


def permanent_line_load(beam: Beam) -> Values:
    """The line load (N/mm) that a beam, as it was typed, carries when it is strengthened. A section has none."""
    weight = either(beam.add_self_weight == "yes", lambda: own_weight(beam), lambda: 0.0)
    spread = either(given(beam.permanent_load), lambda: beam.permanent_load / beam.span, lambda: 0.0)
    return weight + otherwise(beam.w_permanent, 0.0) + spread


def with_materials(beam: Beam) -> Beam:
    """The beam with the defaults of the papers' models."""
    return beam.but(
        Ec=beam.Ec if isinstance(beam.Ec, Step) else concrete_modulus(beam.fc, beam.Ec),
        fct=tensile_strength(beam.fc, beam.fct),
        aggregate=named(otherwise(beam.aggregate, 20.0), "S_a", "mm", "Largest aggregate"),
        fu=otherwise(beam.fu, 1.1 * beam.fy),
        Ef=where(beam.has_steel_nsm, otherwise(beam.Ef, 200000.0), beam.Ef),
        ffu=where(beam.has_steel_nsm, otherwise(beam.ffu, 1.1 * beam.nsm_fy), beam.ffu),
        nsm_bond=otherwise(beam.nsm_bond, 9.31),
    )


def complete(beam: Beam) -> Beam:
    """A beam of numbers, arranged and with its defaults. `permanent_load` becomes the whole uniform permanent load."""
    line = 0.0 if beam.member_type == "section" else permanent_line_load(beam.but(permanent_load=NONE))
    total = otherwise(beam.permanent_load, 0.0) + (line * beam.span if line else 0.0)
    return with_materials(arranged(beam)).but(permanent_load=total)
