"""The cheapest strips in the web for each stretch that is too weak in shear."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import otherwise
from ...analysis.effects import Array
from ...model.member import Run
from ..along.runs import WebStrips
from ..codes.nsm.frp import likely_fibre
from ..codes.nsm.grooves import side_pitch
from .brief import Brief, cost_of
from .faces import Attempt
from .trials import MET, WARNED, Kept, stretches

ANGLES = (45.0, 90.0)
_APART = 500.0


def _choices(kept: Kept, brief: Brief) -> Iterator[list[Run]]:
    """For each product and angle, at closer and closer spacings."""
    member = kept.plan.member
    for stock, angle in itertools.product(brief.stock if "web" in brief.faces and not member.is_slab else (), ANGLES):
        product = stock.product
        carbon = otherwise(stock.fibres.fibre, likely_fibre(product)) == "carbon"
        if product.nsm_type == "strip" and carbon and 2 * product.groove_depth < member.beam.b:
            run = Run("web", product, stock.fibres, 0.0, 0.0, angle=angle)
            yield [replace(run, spacing=spacing) for spacing in brief.spacings]


def shortest_web(run: Run) -> float:
    """Between its first strip and its last."""
    return float(side_pitch(run.product) / math.sin(math.radians(run.angle)))


def _placed(kept: Kept, grid: Array, run: Run, stretch: tuple[float, float]) -> Run | None:
    """Strips serve for half a spacing beyond the first and the last."""
    left, right = kept.supports.faces(int(np.searchsorted(kept.supports.nodes[1:-1], sum(stretch) / 2)))
    part, places = kept.between(*stretch), grid[(grid >= left - 1e-6) & (grid <= right + 1e-6)]
    first, last = max(kept.x[max(part.start - 1, 0)], left), min(kept.x[min(part.stop, len(kept.x) - 1)], right)
    starts, ends = places[places < first + run.spacing / 2 - 0.01], places[places > last - run.spacing / 2 + 0.01]
    if not (len(starts) and len(ends)):
        return None
    least = shortest_web(run)
    start = next((x for x in starts[::-1] if x <= ends[-1] - least), None)
    return None if start is None else replace(run, start=float(start), end=float(ends[ends >= start + least - 1e-6][0]))


def cheapest_webs(kept: Kept, brief: Brief, grid: Array) -> Attempt:
    """Or else the nearest to passing."""
    bare, member, web = kept.in_shear(), kept.plan.member, kept.web
    needed = stretches(kept.x, bare > MET, _APART, kept.span_of)
    best = {stretch: Attempt((), float(bare[kept.between(*stretch)].max())) for stretch in needed}

    def rank(attempt: Attempt) -> tuple[float, ...]:
        return (max(attempt.excess, MET), *cost_of(member, attempt.runs))

    for spaced in _choices(kept, brief) if needed else ():
        for run in spaced:
            placed = {stretch: each for stretch in needed if (each := _placed(kept, grid, run, stretch))}
            placed = {at: each for at, each in placed.items() if rank(Attempt((each,), 0.0)) < rank(best[at])}
            strips = WebStrips(kept.plan.rules, run)
            if not placed or kept.standard.worst(strips.checks(float(web.section.d.max()))) > MET:
                continue
            excess = kept.in_shear(web.but(V_f=strips.carried(web.section.d, web.links), stripped=web.in_span))
            for stretch, each in placed.items():
                part = kept.between(each.start - run.spacing / 2, each.end + run.spacing / 2)
                unfit = kept.standard.worst(strips.checks(float(web.section.d[part].min()))) > MET
                tried = Attempt((each,), max(float(excess[part].max()), WARNED * unfit))
                best[stretch] = min(best[stretch], tried, key=rank)
    runs = tuple(run for attempt in best.values() for run in attempt.runs)
    return Attempt(runs, max((attempt.excess for attempt in best.values()), default=0.0))
