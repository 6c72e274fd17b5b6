"""The way in: `places` says where stations are needed, and `analyse` gives the envelopes at them."""

from __future__ import annotations

import functools
from collections.abc import Collection

import numpy as np

from ..model.loads import Loading, Supports
from .cases import NOISE, Widths
from .combinations import Combinations, LoadSum
from .effects import Array, Effects, Envelope, Situation, Stations, distinct
from .loaded import LoadedBeam

__all__ = ["Effects", "Envelope", "Situation", "Stations", "analyse", "places"]

solved = functools.lru_cache(8)(LoadedBeam)


def places(
    supports: Supports, loading: Loading, combinations: Combinations | None = None, keep: Collection[int] = ()
) -> tuple[Array, Array]:
    """The x at which stations are needed, and those of them at which a diagram may jump.

    They are the nodes, the faces, where the load changes, and each span's greatest design moment. With no
    `combinations`, that of the unfactored loads stands in for it.
    """
    faces = [x for span in range(len(supports.spans)) for x in supports.faces(span)]
    member = solved(supports, loading)
    peaks = member.peaks(combinations.design if combinations else (LoadSum(1.0, 1.0, 1.0),), keep)
    return distinct(np.concatenate([member.beam.breaks, faces, peaks])), distinct(member.jumps())


def analyse(
    supports: Supports,
    loading: Loading,
    combinations: Combinations,
    stations: Stations,
    *,
    relief: float = 0.0,
    keep: Collection[int] = (),
) -> Effects:
    """`stations` must include `places`. Shear is held within `relief` of a face. The nodes to `keep` shed nothing."""
    member, widths = solved(supports, loading), Widths(supports, stations)
    diagrams = member.diagrams(stations, relief)
    loads, nodes = member.alternatives(diagrams), member.shedding(keep)
    elastic = loads.extremes(combinations.design)
    if nodes:
        design = member.redistributed(loads, combinations.design, nodes, stations)
        accidental = member.redistributed(loads, combinations.accidental, nodes, stations)
    else:
        design, accidental = elastic, loads.extremes(combinations.accidental)
    moments = diagrams[[0, 1, 2, 3, 4, -2, -1], 0]
    moments[np.abs(moments) < NOISE * np.abs(moments).max()] = 0.0
    return Effects(
        stations=stations,
        design=widths.capped(design.situation),
        service=widths.capped(loads.extremes(combinations.service).situation),
        lasting=widths.capped(loads.extremes(combinations.lasting).situation),
        accidental=widths.capped(accidental.situation),
        elastic_design=elastic.situation,
        relieved_design=design.relieved,
        relieved_accidental=accidental.relieved,
        permanent=moments[0],
        dead=moments[1],
        combinations=(*loads.words(combinations, bool(nodes)), *member.words()),
        has_live=bool(loads.live),
        redistributed=member.shed_from(combinations.design, nodes) if nodes else (),
        span_cases=member.span_cases(moments),
        uplift=member.uplift(combinations),
        reactions=member.reactions(combinations.design, nodes),
    )
