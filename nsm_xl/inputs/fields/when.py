"""When a field plays a part. Each condition holds for numbers and for a template's symbols alike."""

from __future__ import annotations

from ...algebra.symbolic import Values, given, otherwise
from ...model.basis import Basis
from ...model.beam import Beam


def on_a_span(beam: Beam, basis: Basis) -> Values:
    return beam.member_type != "section"


def at_a_section(beam: Beam, basis: Basis) -> Values:
    return beam.member_type == "section"


def not_simple(beam: Beam, basis: Basis) -> Values:
    return beam.member_type != "simple"


def with_second_layer(beam: Beam, basis: Basis) -> Values:
    return otherwise(beam.n_steel2, 0.0) > 0


def with_top_bars(beam: Beam, basis: Basis) -> Values:
    return otherwise(beam.n_top, 0.0) > 0


def with_links(beam: Beam, basis: Basis) -> Values:
    return given(beam.d_link)


def with_strips(beam: Beam, basis: Basis) -> Values:
    return beam.nsm_type == "strip"


def with_round_nsm(beam: Beam, basis: Basis) -> Values:
    return beam.nsm_type != "strip"


def curtailed(beam: Beam, basis: Basis) -> Values:
    return otherwise(basis.steel_at_end, 1.0) < 1
