"""The links at each station."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import given
from ...analysis.effects import Array
from ...model.basis import Links
from ...model.member import LinkZone, Member


def _reaching(zone: LinkZone, member: Member) -> LinkZone:
    """A zone reaches a support's face that is within one spacing. With no other links, it covers half of one more."""
    supports, more = member.supports, 0.0 if given(member.beam.d_link) else zone.spacing / 2
    faces = [centre + side * supports.width / 2 for centre in supports.centres for side in (-1, 1)]
    start = min([zone.start - more, *(x for x in faces[1::2] if 0 <= zone.start - x <= zone.spacing)])
    end = max([zone.end + more, *(x for x in faces[::2] if 0 <= x - zone.end <= zone.spacing)])
    return replace(zone, start=start, end=end)


def _gaps(zones: list[LinkZone], widest: float) -> Iterator[LinkZone]:
    """The weaker of two zones fills a short gap between them. Links more than `widest` apart are the weakest."""
    for left, right in itertools.pairwise(zones):
        if 0 < right.start - left.end <= max(left.spacing, right.spacing):
            weaker = min(left, right, key=lambda z: (z.spacing <= widest, z.legs * z.diameter**2 / z.spacing))
            yield replace(weaker, start=left.end, end=right.start)


def lay_links(member: Member, widest: float) -> list[LinkZone]:
    """Where they overlap, a later one holds."""
    zones = sorted(member.links, key=lambda zone: zone.start)
    return [*(_reaching(zone, member) for zone in zones), *_gaps(zones, widest), *zones]


def links_at(member: Member, zones: list[LinkZone], x: Array) -> Links:
    row = Links.among(member.beam, member.basis)
    found = np.tile(np.array([[row.d_link], [row.s_link], [row.n_legs]], float), len(x))
    for zone in zones:
        found[:, slice(*x.searchsorted([zone.start, zone.end]))] = [[zone.diameter], [zone.spacing], [zone.legs]]
    return row.but(d_link=found[0], s_link=found[1], n_legs=found[2])
