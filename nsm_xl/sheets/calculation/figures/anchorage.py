"""A group of strips, across and along."""

from __future__ import annotations

from collections.abc import Mapping

from ...parts.drawing import Drawing
from .section import ADHESIVE, CONCRETE, FRP


def anchorage_drawings(values: Mapping[str, float | str]) -> list[Drawing]:
    """A section through the grooves, and one along a strip. Of many strips, four are drawn."""
    w, d, t, h, edge, L_b, n = (float(values[name]) for name in ("w_g", "h_g", "t_f", "h_f", "a_e", "L_b", "n"))
    gap, drawn = float(values.get("a_g", 0)) if n > 1 else 0.0, int(min(n, 4))
    shown_edge = min(edge, 8 * d)
    total = 2 * shown_edge + drawn * w + (drawn - 1) * gap
    across, scale = Drawing(95, 40), min(80 / total, 14 / d)
    left, face = 52 - total * scale / 2, 14.0
    across.box(left, face, total * scale, 18, CONCRETE, 0.7)
    first = left + shown_edge * scale
    for i in range(drawn):
        x = first + i * (w + gap) * scale
        across.box(x, face, w * scale, d * scale, ADHESIVE, 0.2)
        across.box(x + (w - t) / 2 * scale, face + (d - h) / 2 * scale, t * scale, h * scale, FRP, 0)
    across.dimension((left, 11), (first, 11), f"{edge:g}")
    if n > 1:
        across.dimension((first + w * scale, 6), (first + (w + gap) * scale, 6), f"{gap:g}")
    across.dimension((left - 3, face), (left - 3, face + d * scale), f"{d:g}")
    across.text((52, 36), f"{n:g} no. {t:g} × {h:g} in {w:g} × {d:g} grooves", colour=FRP)
    along = Drawing(83, 40)
    along.box(5, face, 58, 18, CONCRETE, 0.7)
    along.box(13, face, 50, 6, ADHESIVE, 0.2)
    along.box(13, face + 1, 58, 4, FRP, 0)
    along.dimension((13, 11), (63, 11), f"{L_b:g}")
    along.line((72, face + 3), (78, face + 3))
    along.line((80, face + 3), (77.5, face + 2), (77.5, face + 4), fill="#222222")
    along.text((74, face + 8.5), f"{float(values['N_Ed']):g} kN")
    along.text((36, 36), "Along a strip, not to scale")
    return [across, along]
