"""The widths of a member's faces."""

from __future__ import annotations

from ...algebra.symbolic import given
from ...model.beam import Outline
from ...model.loads import Supports


def hogging_length(supports: Supports, node: int) -> float:
    """l_0, between the points of no moment beside a support. EN 1992-1-1, 5.3.2.1."""
    beside = [span for span in (node - 1, node) if 0 <= span < len(supports.spans)]
    share = 0.15 if len(beside) == 2 else 0.3
    return sum(supports.spans[span] * (1.0 if supports.is_overhang(span) else share) for span in beside)


def tension_widths(outline: Outline, supports: Supports) -> tuple[float, float]:
    """In sagging and in hogging. A flange counts as it does at the support where it is the narrowest."""
    if not given(outline.flange_b):
        return outline.b, outline.b
    pinned = {node for node, end in ((0, supports.left), (len(supports.spans), supports.right)) if end == "pinned"}
    widths = (outline.b + 0.4 * hogging_length(supports, node) for node in supports.held if node not in pinned)
    return outline.b, min([outline.flange_b, *widths])


def shortest_sagging(supports: Supports, code: str) -> float:
    """The length that limits the flange in compression: the least l_0, or under ACI the least span."""
    last = len(supports.spans) - 1

    def length(span: int) -> float:
        continuous = (span > 0 or supports.left == "fixed") + (span < last or supports.right == "fixed")
        return supports.spans[span] * (1 - 0.15 * continuous if code == "EC2" else 1)

    return min((length(span) for span in range(last + 1) if not supports.is_overhang(span)), default=float("inf"))
