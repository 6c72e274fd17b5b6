"""When a field plays a part. Each condition holds for numbers and for a template's symbols alike."""

from __future__ import annotations

from ...algebra.symbolic import Values, absent, given, otherwise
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


def spaced(beam: Beam, basis: Basis) -> Values:
    """Beside a count, the bars' spacing tells only how far they spread beyond the web of a T in hogging."""
    beyond = absent(beam.s_steel) | (beam.n_steel * beam.s_steel > beam.b)
    in_flange = (beam.nsm_position == "top") & given(beam.flange_b) & beyond
    return absent(beam.n_steel) | (in_flange & (curtailed(beam, basis) | (basis.design_code != "ACI")))
