"""A row of the single-section check as a member along its length, to be drawn and measured. It has no loads."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..algebra.symbolic import given, otherwise
from ..design.codes.nsm.grooves import Grooves
from ..inputs.beams import Reading, typed_beam
from ..inputs.designs import basis_of
from ..inputs.fields import ALL_FIELDS
from ..inputs.record import scaled
from ..model.basis import Basis, Fibres
from ..model.beam import NONE, Beam, Product
from ..model.loads import Loading, Supports
from ..model.member import BarRow, Face, Member, Run


def _bars(typed: Beam, beam: Beam, as_slab: bool) -> Iterator[BarRow]:
    first = beam.first_layer
    assert first
    tension: Face = "top" if beam.nsm_position == "top" else "bottom"
    other: Face = "bottom" if tension == "top" else "top"
    spacing = typed.s_steel if not given(typed.n_steel) else NONE
    for face, n, diameter, c, s in (
        (tension, first.n, first.d, first.c, spacing),
        (tension, otherwise(typed.n_steel2, 0.0), typed.d_steel2, typed.c_steel2, NONE),
        (other, beam.n_top, beam.d_top, beam.c_top, NONE),
    ):
        if n and (as_slab or given(s)):
            yield BarRow(face, diameter, c, spacing=otherwise(s, beam.b_t / n))
        elif n:
            yield BarRow(face, diameter, c, n=n)


def _run(typed: Beam, beam: Beam, basis: Basis, length: float, as_slab: bool) -> Run:
    kind = beam.member_type
    start = {"simple": beam.nsm_end, "cantilever": -basis.nsm_length, "section": 0.0}[kind]
    end = length if kind == "section" else length - beam.nsm_end
    n = NONE if as_slab else math.ceil(beam.n_nsm - 1e-6)
    spacing = NONE if beam.nsm_position == "side" else float(Grooves(beam).s)
    return Run(
        beam.nsm_position,
        Product.among(beam).but(product=typed.product, price=typed.price),
        Fibres.among(basis),
        start,
        end,
        n,
        spacing,
        M_end=basis.M_end,
    )


def as_member(reading: Reading) -> Member:
    """A section has no length, so it is given its depth for one. Bars that stop are shown as running on."""
    inputs, beam = scaled(reading.values, ALL_FIELDS), reading.beam
    typed, basis = typed_beam(inputs), basis_of(inputs)
    length, width = beam.h if beam.member_type == "section" else beam.span, otherwise(basis.support_width, 0.0)
    cantilever = beam.member_type == "cantilever"
    supports = Supports((length,), "fixed", "free", width) if cantilever else Supports((length,), width=width)
    as_slab = bool(beam.slab) and not given(typed.n_nsm)
    runs = (_run(typed, beam, basis, length, as_slab),) if beam.has_nsm else ()
    return Member(typed, basis, supports, Loading(), tuple(_bars(typed, beam, as_slab)), runs=runs)
