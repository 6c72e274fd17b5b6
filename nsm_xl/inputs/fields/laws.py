"""The fields with which a researcher replaces the simulation's laws. No design takes them."""

from __future__ import annotations

from ...mechanics.rotation.assumptions import THESIS
from ..field import Field, group

_THESIS_LAW = "the thesis's"

LAWS = group(
    "Simulation: your own laws",
    Field("steel_hardening", "Slope of the steel after yield", "MPa", 10, 20000, default=THESIS.steel_hardening),
    Field("crushing_strain", "Strain at which the concrete crushes", "", 0.001, 0.02, default=THESIS.crushing_strain),
    Field("steel_law", "Bond-slip law of the tension bars", text=True, blank=_THESIS_LAW),
    Field("nsm_law", "Law of the NSM, as bilinear 12 0.15 1.2", text=True, blank=_THESIS_LAW),
    Field("eb_law", "Bond-slip law of the sheet", text=True, blank=_THESIS_LAW),
    Field("eb_bond", "Peak bond stress of the sheet", "MPa", 0.5, 100, blank="from fct and its width", us="psi"),
    Field(
        "crack_model",
        "Cracks that hold NSM and a sheet together",
        choices=("single", "multiple"),
        default=THESIS.crack_model,
    ),
    bases=(),
    forgiven=True,
)
