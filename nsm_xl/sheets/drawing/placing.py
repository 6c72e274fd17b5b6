"""Where a member's bars, links and pieces of NSM lie. Across it, x is from the middle of the web."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

from ...algebra.symbolic import given, otherwise
from ...design.codes.nsm.grooves import side_pitch
from ...jobs.quantities import centres, face_width
from ...model.member import BarRow, LinkZone, Member, Run


def reach(member: Member, row: BarRow) -> tuple[float, float]:
    return float(otherwise(row.start, 0.0)), float(otherwise(row.end, member.supports.length))


def link_zones(member: Member) -> list[LinkZone]:
    """With the row's own links wherever the table has none, but for a gap that a zone beside it fills."""
    basis, zones = member.basis, sorted(member.links, key=lambda zone: zone.start)
    if not (given(basis.d_link) and given(basis.s_link)):
        return zones
    edges = [0.0, *(x for zone in zones for x in (zone.start, zone.end)), member.supports.length]
    spacings = [0.0, *(zone.spacing for zone in zones), 0.0]
    own = [
        LinkZone(basis.d_link, basis.s_link, basis.n_legs, start, end)
        for start, end, beside in zip(edges[::2], edges[1::2], itertools.pairwise(spacings), strict=True)
        if end - start > max(beside)
    ]
    return sorted([*zones, *own], key=lambda zone: zone.start)


def at_spacing(count: float, spacing: float) -> list[float]:
    whole = max(math.ceil(count - 1e-6), 1)
    return [(i - (whole - 1) / 2) * spacing for i in range(whole)]


def across(member: Member, run: Run, width: float | None = None) -> list[float]:
    """The grooves of a soffit or top run, in some width of a slab if that is given."""
    spacing = centres(member, run)
    return at_spacing(run.n if given(run.n) else (width or face_width(member, run)) / spacing, spacing)


def up_the_sides(member: Member, run: Run) -> Iterator[tuple[int, float]]:
    """The side, as −1 or 1, and the height of each groove of a side run."""
    pitch = side_pitch(member.beam.but(**vars(run.product)))
    for side, count in ((-1, (run.n + 1) // 2), (1, run.n // 2)):
        yield from ((side, run.product.c_nsm + y) for y in (at_spacing(count, pitch) if count else ()))


def cover(member: Member) -> float:
    """To the outermost steel: as given, or else what the bars and links leave."""
    link = float(otherwise(member.beam.d_link, 0.0))
    left = min((row.c - row.diameter / 2 - link for row in member.bars), default=math.nan)
    return float(otherwise(member.beam.clear_cover, left))
