"""The grooves of a design that gives none: the least that ACI 440.2R allows, rounded up to a size that can be cut."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..algebra.phrases import Phrase, listing, mm
from ..algebra.symbolic import Values, given, otherwise, where
from ..design.codes.nsm.grooves import least_groove_depth, least_groove_width
from ..model.beam import NONE
from .customary import INCH

GROOVE_FIELDS = ("groove_width", "groove_depth", "c_nsm")


def usual_grooves(inputs: Mapping[str, Values]) -> dict[str, Values]:
    """Each of `GROOVE_FIELDS` for when it is blank, from inputs in mm that may be symbols. Side NSM needs `c_nsm`."""
    strip, grain = inputs.get("nsm_type") == "strip", where(inputs.get("print_units") == "US", INCH / 16, 1.0)
    d, t, h, typed = (inputs.get(name, NONE) for name in ("d_nsm", "t_nsm", "h_nsm", "groove_depth"))
    width, depth = (
        -np.floor(1e-9 - least / grain) * grain
        for least in (least_groove_width(strip, t, d), least_groove_depth(strip, h, d))
    )
    centre = where(inputs.get("nsm_position") == "side", NONE, otherwise(typed, depth) / 2)
    return dict(zip(GROOVE_FIELDS, (width, depth, centre), strict=True))


def lacking_grooves(values: Mapping[str, float | str]) -> dict[str, float]:
    """Those that some values lack, as far as they can be told."""
    usual = usual_grooves(values) if values.get("nsm_type", "none") != "none" else {}
    return {name: round(float(size), 9) for name, size in usual.items() if name not in values and given(size)}


def said_of_grooves(taken: Mapping[str, float]) -> str:
    sizes = listing(Phrase(f"{name} = ", mm(size)) for name, size in taken.items())
    return Phrase("Not given, so taken for the least groove of ACI 440.2R, with the NSM at its centre: ", sizes)
