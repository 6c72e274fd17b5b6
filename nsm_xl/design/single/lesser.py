"""The same member with less in it. If that passes, the result says so before anything else."""

from __future__ import annotations

import numpy as np

from ...algebra.symbolic import Values, either, may_be, otherwise, where
from ...model.beam import NONE
from ..advice import NOT_NEEDED, NOT_NEEDED_WITH_NSM
from ..calculation import Calculation
from .design import SpanDesign
from .methods import passes

_WITHOUT_THE_BARS = "The member passes without its curtailed bars, so leave them out of the inputs"


def _passes_bare(m: SpanDesign) -> Values:
    if not m.typed.has_nsm:
        return m.passes
    return passes(m.typed.but(nsm_type="none", n_nsm=NONE, s_nsm=NONE), m.basis)


def _passes_with_the_bars_that_run_on(m: SpanDesign) -> Values:
    typed, share = m.typed, otherwise(m.basis.steel_at_end, 1.0)
    fewer = typed.but(n_steel=share * typed.n_steel, n_steel2=share * typed.n_steel2, s_steel=typed.s_steel / share)
    return passes(fewer, m.basis.but(steel_at_end=NONE, curtail_end=NONE, curtail_length=NONE))


def first_words(calculation: Calculation, with_fewer_bars: bool = True) -> Values:
    """A sentence, or an expression that gives one, or else nothing."""
    if not isinstance(m := calculation, SpanDesign):
        return ""

    def of_the_bars() -> Values:
        failed = m.curtailed & np.logical_not(m.passes)
        if not (with_fewer_bars and may_be(failed)):
            return ""
        return where(failed & _passes_with_the_bars_that_run_on(m), _WITHOUT_THE_BARS, "")

    not_needed = where(m.typed.nsm_type == "none", NOT_NEEDED, NOT_NEEDED_WITH_NSM)
    with np.errstate(all="ignore"):
        return either(_passes_bare(m), lambda: not_needed, of_the_bars)
