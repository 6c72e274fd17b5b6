"""Drawings as a PDF, on A3 or tabloid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from ... import __version__
from ...jobs.batch import Progress
from ..typesetting import joined, typeset
from .paper import on_paper
from .shapes import Projection
from .site import ZOOM, SiteDrawing, scale_of
from .takeoff import Listing

_AT_ONCE = 10


def _listing(listing: Listing | None) -> dict[str, Any] | None:
    return asdict(listing) | {"rows": listing.texts()} if listing else None


def _view(view: Projection, left: float | None = None) -> dict[str, Any]:
    edges = None if left is None else (left, view.bounds()[2])
    return {"title": view.title, "scale": scale_of(view), "drawing": vars(on_paper(view, edges))}


def _sheet(drawing: SiteDrawing) -> dict[str, Any]:
    lefts = [view.bounds()[0] for view in drawing.along]
    aligned = [
        min(each for each in lefts if left - each < 30 * view.pen)
        for left, view in zip(lefts, drawing.along, strict=True)
    ]
    return {
        **{name: getattr(drawing, name) for name in ("name", "block", "us", "verdict", "stamp", "remarks", "notes")},
        "along": list(map(_view, drawing.along, aligned)),
        "across": list(map(_view, drawing.across)),
        "list": _listing(drawing.cutting_list),
    }


def drawings_pdf(drawings: Sequence[SiteDrawing], totals: Listing | None, progress: Progress) -> bytes:
    """After a page of the schedule's totals, if there is one."""
    parts, us = [], bool(drawings) and all(drawing.us for drawing in drawings)
    for start in range(0, max(len(drawings), 1), _AT_ONCE):
        sheets = [_sheet(drawing) for drawing in drawings[start : start + _AT_ONCE]]
        front = None if start else _listing(totals)
        data = {"version": __version__, "zoom": ZOOM, "us": us, "totals": front, "sheets": sheets}
        parts.append(typeset("site.typ", data))
        progress(start + len(sheets), len(drawings))
    return parts[0] if len(parts) == 1 else joined(parts)
