"""The loads that a design adds to a beam. A simulation passes over them."""

from __future__ import annotations

from ..field import CODES, Field, group
from . import usual, when
from .beam import ANY_LINE_LOAD, ANY_TOTAL, DEAD_OF_NO_AGE
from .usual import of

_GROUP = "Design: loads"


def _point_load(i: int) -> tuple[Field, ...]:
    """A label such as "Point load" with no number means the first."""

    def labels(words: str) -> tuple[str, ...]:
        return (of(usual.POINTS, words),) if i == 1 else ()

    parts = (
        ("permanent", "there before strengthening", "G_p", "existing, permanent"),
        ("dead", "dead, added afterwards", "G_", "dead, DL, Gk"),
        ("live", "live", "Q_", "live, LL, Qk"),
    )
    return group(
        _GROUP,
        *(
            Field(
                f"P{i}_{kind}",
                f"Point load {i}, {label}",
                "kN",
                0,
                1e5,
                f"{symbol}{i}",
                "none",
                usual=labels(words),
                companion=f"P{i}_at",
                used=when.on_a_span,
            )
            for kind, label, symbol, words in parts
        ),
        Field(
            f"P{i}_at",
            f"Left support or root to point load {i}",
            "mm",
            20,
            100000,
            f"z_{i}",
            us="ft",
            usual=labels("position, at"),
            used=lambda beam, basis: when.on_a_span(beam, basis) & basis.points[i - 1].is_loaded,
        ),
        forgiven=True,
    )


LOADS = group(
    _GROUP,
    Field(
        "dead_load",
        "Uniform dead load added afterwards, total",
        "kN",
        0,
        1e5,
        "W_d",
        "none",
        usual=(
            "SDL, SIDL, superimposed dead, superimposed dead load, super dead, added dead load, additional dead load",
            "new dead load, new dead, new DL, added DL, additional DL, new Gk",
            DEAD_OF_NO_AGE,
            ANY_TOTAL,
            of(usual.LOADS, "superimposed"),
        ),
        summed="finishes, floor finishes, partitions, partition, services, ceiling, ceilings, screed, cladding, "
        "ceiling and services, ceilings and services, finishes and services",
        used=when.on_a_span,
    ),
    Field(
        "live_load",
        "Live load, total",
        "kN",
        0,
        1e5,
        "W_q",
        aliases=("imposed load",),
        usual=(
            "Qk, LL, live, imposed, variable, variable load, variable action, new live load, new live, new LL, new Qk",
            "proposed live load, proposed LL",
            ANY_TOTAL,
            of(usual.LOADS, "live, imposed"),
        ),
        used=when.on_a_span,
    ),
)
LINE_LOADS = group(
    _GROUP,
    Field(
        "w_dead",
        "Dead line load added afterwards",
        "kN/m",
        0,
        1e4,
        "w_d",
        "none",
        usual=(ANY_LINE_LOAD,),
        used=when.on_a_span,
    ),
    Field(
        "w_live",
        "Live line load",
        "kN/m",
        0,
        1e4,
        "w_q",
        "none",
        usual=(ANY_LINE_LOAD,),
        symbols="q_k",
        used=when.on_a_span,
    ),
    forgiven=True,
)
POINT_LOADS = (*_point_load(1), *_point_load(2))
MOMENTS = group(
    _GROUP,
    Field(
        "M_dead",
        "A section's dead moment added afterwards",
        "kN·m",
        0,
        1e5,
        "M_d",
        "none",
        usual=(of(usual.MOMENTS, "dead, DL, SDL"),),
        used=when.at_a_section,
    ),
    Field(
        "M_live",
        "A section's live moment",
        "kN·m",
        0,
        1e5,
        "M_q",
        usual=(of(usual.MOMENTS, "live, LL, imposed"),),
        used=when.at_a_section,
    ),
    Field(
        "M_Ed",
        "Design moment from an analysis, factored",
        "kN·m",
        0,
        1e5,
        "M_an",
        "that of the loads",
        usual=("Mu, Msd, Mult, ULS moment, design moment, ultimate moment, factored moment",),
    ),
    Field(
        "V_Ed",
        "Design shear from an analysis, factored",
        "kN",
        0,
        1e5,
        "V_an",
        "that of the loads",
        usual=("Vu, Vsd, Vult, ULS shear, design shear, ultimate shear, factored shear",),
        bases=CODES,
    ),
    forgiven=True,
)
