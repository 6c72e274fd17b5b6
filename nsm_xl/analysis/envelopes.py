"""The way in: `places` says where stations are needed, and `analyse` gives the envelopes at them."""

from __future__ import annotations

import functools
from collections.abc import Callable, Collection

import numpy as np

from ..model.forces import Forces
from ..model.loads import Loading, Supports
from .cases import Alternatives, Extremes, SupportWidths
from .combinations import Combinations, LoadSum
from .effects import Array, Effects, Envelope, Situation, Stations, distinct
from .imported import ImportedBeam, greater_moment, imported_places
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
    if loading.forces:
        x, jumps = imported_places(loading.forces)
        return distinct(np.concatenate([x, faces])), jumps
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
    if loading.forces:
        return _imported(supports, loading.forces, loading.patterned, combinations, stations, relief)
    member = solved(supports, loading)
    diagrams = member.diagrams(stations, relief)
    loads, nodes = member.alternatives(diagrams), member.shedding(keep)
    moments = diagrams[[0, 1, 2, 3, 4, -2, -1], 0]
    shed = functools.partial(member.redistributed, loads, nodes=nodes, stations=stations) if nodes else None
    return _situations(supports, combinations, stations, loads, shed)(
        permanent=moments[0],
        dead=moments[1],
        combinations=(*loads.words(combinations, bool(nodes)), *member.words()),
        redistributed=member.shed_from(combinations.design, nodes) if nodes else (),
        span_cases=member.span_cases(moments),
        uplift=member.uplift(combinations),
        find_reactions=functools.partial(member.reactions, combinations.design, nodes),
    )


def _imported(
    supports: Supports, forces: Forces, patterned: bool, combinations: Combinations, stations: Stations, relief: float
) -> Effects:
    member = ImportedBeam(supports, forces, stations, relief)
    loads = member.alternatives()
    return _situations(supports, combinations, stations, loads)(
        permanent=greater_moment(member.permanent),
        dead=greater_moment(member.dead),
        combinations=(*loads.words(combinations), *member.words(patterned)),
        doubts=forces.doubts,
    )


def _situations(
    supports: Supports,
    combinations: Combinations,
    stations: Stations,
    loads: Alternatives,
    redistributed: Callable[[tuple[LoadSum, ...]], Extremes] | None = None,
) -> functools.partial[Effects]:
    """The part of the effects that follows in one way from our own diagrams and from imported ones."""
    widths, elastic = SupportWidths(supports, stations), loads.extremes(combinations.design)
    design = redistributed(combinations.design) if redistributed else elastic
    accidental = (redistributed or loads.extremes)(combinations.accidental)
    return functools.partial(
        Effects,
        stations=stations,
        design=widths.capped(design.situation),
        service=widths.capped(loads.extremes(combinations.service).situation),
        lasting=widths.capped(loads.extremes(combinations.lasting).situation),
        accidental=widths.capped(accidental.situation),
        elastic_design=elastic.situation,
        relieved_design=design.relieved,
        relieved_accidental=accidental.relieved,
        has_live=bool(loads.live),
    )
