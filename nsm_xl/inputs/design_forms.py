"""A design template's inputs: those that it greys, which play no part, and those that it wants stated."""

from __future__ import annotations

from dataclasses import replace

from ..algebra.symbolic import Values, absent, given, otherwise
from ..mechanics.beam import Beam
from ..model.basis import Basis
from .beam_fields import ALL_FIELDS
from .beams import typed_beam
from .cells import Unreadable, is_blank
from .designs import basis_of, defaults
from .reader import MISSING, Reader
from .record import Record, scaled

CODES = {"ec2": "EC2", "aci": "ACI", "beam": "research"}
"""The basis of each kind of template."""


def stated(code: str) -> tuple[str, ...]:
    """The fields that a template wants filled although they have a default, so that none is taken unseen."""
    loads = (
        ("permanent_load", "dead_load")
        if code == "research"
        else ("member_type", "sustained_live", "steel_at_end", "n_legs", "bar_surface")
    )
    return (
        *loads,
        *defaults(code),
        "loading",
        "add_self_weight",
        "nsm_type",
        "nsm_position",
        "eb_plies",
        *["print_units"] * (code == "ACI"),
    )


def used(beam: Beam, basis: Basis) -> dict[str, Values]:
    """The condition under which each field plays a part, for those that do not always."""
    section, spanning = beam.member_type == "section", beam.member_type != "section"
    conditions = {
        "span nsm_end add_self_weight w_permanent w_dead w_live permanent_load dead_load live_load loading": spanning,
        "P1_permanent P1_dead P1_live P2_permanent P2_dead P2_live deflection_limit deflection_long_limit": spanning,
        **{f"{point.name}_at": spanning & point.is_loaded for point in basis.points},
        "shear_span": spanning & (beam.loading != "uniform"),
        "M_permanent M_dead M_live": section,
        "nsm_length M_end": beam.member_type != "simple",
        "curtail_end": spanning & (otherwise(basis.steel_at_end, 1.0) < 1),
        "curtail_length": (beam.member_type != "simple") & (otherwise(basis.steel_at_end, 1.0) < 1),
        "s_steel": absent(beam.n_steel),
        "d_steel2 c_steel2": otherwise(beam.n_steel2, 0.0) > 0,
        "d_top c_top": otherwise(beam.n_top, 0.0) > 0,
        "s_link n_legs fyw": given(beam.d_link),
        "s_nsm": beam.nsm_position != "side",
        "d_nsm nsm_bond": beam.nsm_type != "strip",
        "t_nsm h_nsm": beam.nsm_type == "strip",
    }
    return {name: condition for names, condition in conditions.items() for name in names.split()}


def without_idle(form: Record, kind: str | None) -> Record:
    """A template's record less its greyed inputs. Other forms pass whole."""
    if kind not in CODES:
        return form
    reader = Reader(form)
    reader.read(*ALL_FIELDS)
    inputs = scaled(reader.values, ALL_FIELDS)
    idle = {name for name, plays in used(typed_beam(inputs), basis_of(inputs)).items() if not plays}
    return {name: entry for name, entry in form.items() if name not in idle}


def to_be_printed(form: Record, kind: str | None) -> Record:
    """The same, but a blank that the template wants stated will be refused with whatever else is wrong."""
    kept, wanted = without_idle(form, kind), stated(CODES[kind]) if kind in CODES else ()
    blank = Unreadable(MISSING)
    return {name: replace(e, cell=blank) if name in wanted and is_blank(e.cell) else e for name, e in kept.items()}
