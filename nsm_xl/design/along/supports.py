"""The checks at the supports: the bars that reach them, uplift, and the moment that they shed."""

from __future__ import annotations

import functools
from collections.abc import Iterator

import numpy as np

from ...algebra.symbolic import Values
from ..checks import Check, Site
from . import mends
from .sampled import Sampled
from .stationwise import bending_at
from .tracing import Index, Placed, Trace, at


def _name(s: Sampled, node: int) -> str:
    return f"support {s.supports.held.index(node) + 1}"


def bottom_bars(s: Sampled) -> Iterator[Placed]:
    rows = s.plan.bars[0]
    present = np.array([laid.area for laid in rows]) @ s.present[0]
    for span in (span for span in range(len(s.supports.spans)) if rows and not s.supports.is_overhang(span)):
        faces = s.supports.faces(span)
        if most := float(present[s.between(*faces)].max()):
            for node, x in enumerate(faces, span):
                there, site = sum(laid.area for laid in rows if laid.covers(x)), Site(x, part=_name(s, node))
                yield Placed(Check.of("bars_at_support", most / 4, there, mends.TOO_FEW, possible=there > 0, site=site))


def uplift(s: Sampled) -> Iterator[Placed]:
    for node, lifting, holding in s.effects.uplift or ():
        site, possible = Site(s.supports.nodes[node], part=_name(s, node)), holding > 0
        if lifting > 0 or possible:
            yield Placed(Check.of("uplift", lifting, holding, mends.LIFTS, possible=possible, site=site))


def _shedding(asked: Values, allowed: Values, site: Site | None = None) -> Check:
    return Check.of("redistribution", asked, allowed, mends.SHEDS_TOO_MUCH, possible=allowed > 0, site=site)


def _trace_shedding(s: Sampled, index: Index, trace: Trace) -> None:
    here, asked = bending_at(trace, s, index, ()), 100 * s.plan.member.loading.redistribution
    trace.working.append(here.bare.moment)
    allowed = here.rules.may_shed(here.section, here.bare.strains)
    trace.add(_shedding(trace.given(asked, "r", "", "Per cent that is shed"), allowed))


def redistribution(s: Sampled) -> Iterator[Placed]:
    """None is allowed with no top bars, or under Eurocode 2 beside a span that is over twice its neighbour."""
    if not s.effects.redistributed:
        return
    allowed, spans = s.plan.rules.may_shed(s.cut.section, s.bending.bare.strains) * s.cut.has_bars, s.supports.spans
    for node in s.effects.redistributed:
        x, beside = s.supports.nodes[node], spans[max(node - 1, 0) : node + 1]
        index = (1, s.between(x, x).start)
        uneven = s.plan.member.basis.design_code == "EC2" and max(beside) > 2 * min(beside)
        limit = 0.0 if uneven else at(allowed, index)
        check = _shedding(100 * s.plan.member.loading.redistribution, limit, Site(x, part=_name(s, node)))
        yield Placed(
            check,
            functools.partial(_trace_shedding, s, index) if limit > 0 else None,
            ("shed", node),
            1,
            station=index[1],
        )
