"""Puts rows of forces in order, and in their place along a member.

A piece is one diagram in one span, as an array [X, M, V, P or T, row] in N and mm.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analysis.effects import SAME_PLACE, Array
from ...errors import InputError
from ...model.forces import ForceCase, ForceDiagram, LoadKind
from ...model.loads import Supports

X, M, V, P, T = range(5)
_LEEWAY = 0.002
"""A station may miss a support's centre or face by this share of the span, as either may have been rounded."""
_ROUNDING, _ROUNDING_AT_ENDS = 1e-4, 3e-3
"""A moment under these shares of the member's greatest is 0, so that a pinned end needs no top bars."""


@dataclass(frozen=True, eq=False)
class GivenCase:
    """`steps` holds one piece for each span: once, or once for each diagram of an envelope."""

    name: str
    kind: LoadKind
    steps: list[list[Array]]
    is_combination: bool = False

    def greatest(self, effect: int) -> float:
        return max(float(np.abs(piece[effect]).max()) for step in self.steps for piece in step)


def _misfit(rows: Array) -> float:
    """How far some neighbouring rows are from one smooth diagram, whichever sign its shear has."""
    h = np.diff(rows[X])
    rise, area = np.diff(rows[M])[h > 0], (h * (rows[V, 1:] + rows[V, :-1]) / 2)[h > 0]
    moment = min(np.abs(rise - area).sum(), np.abs(rise + area).sum())
    return float(np.abs(np.diff(rows[V])[h > 0]).sum() + 0.1 * moment / h.max())


def in_order(rows: Array, name: str, place: str) -> Array:
    """By x, with each row once. Where rows are shuffled, the two sides of a jump are told by their neighbours."""
    shuffled = bool((np.diff(rows[X]) < 0).any())
    first = np.unique(rows[[X, M, V]], axis=1, return_index=True)[1]
    rows = rows[:, np.sort(first)]
    rows = rows[:, np.argsort(rows[X], kind="stable")]
    if len(thrice := rows[X, 2:][rows[X, 2:] - rows[X, :-2] <= SAME_PLACE]):
        cause = f'"{name}" has more than two rows at {thrice[0]:.0f} mm. Two make a jump; is it in the table twice?'
        raise InputError("Forces", cause, place)
    for at in np.flatnonzero(np.diff(rows[X]) <= SAME_PLACE).tolist():
        rows[X, at + 1] = rows[X, at]
        near = [i for i in range(at - 1, at + 3) if 0 <= i < rows.shape[1]]
        swapped = [{at: at + 1, at + 1: at}.get(i, i) for i in near]
        if shuffled and len(near) > 2 and _misfit(rows[:, swapped]) < _misfit(rows[:, near]):
            rows[:, near] = rows[:, swapped]
    return rows


def _snapped(x: Array, supports: Supports, nodes: range) -> Array:
    """The station that is nearest to a node is put on it, if it is near enough."""
    x = x.copy()
    for node in nodes:
        apart = np.abs(x - supports.nodes[node])
        if apart.min() <= _LEEWAY * max(supports.spans[max(node - 1, 0) : node + 1]):
            x[apart == apart.min()] = supports.nodes[node]
    return x


def _in_span(rows: Array, supports: Supports, span: int, name: str, place: str) -> Array:
    """Of two rows at an end, the outer belongs to the support or to the next span."""
    left, right = supports.nodes[span : span + 2]
    x = rows[X]
    piece = rows[:, (left <= x) & (x <= right)]
    if piece.shape[1] > 2:
        piece = piece[:, int(piece[X, 0] == piece[X, 1]) : piece.shape[1] - int(piece[X, -1] == piece[X, -2])]
    (first, last), leeway = supports.faces(span), _LEEWAY * supports.spans[span]
    if piece.shape[1] < 2 or piece[X, 0] > first + leeway or piece[X, -1] < last - leeway:
        runs = f"runs from {piece[X, 0]:.0f} to {piece[X, -1]:.0f} mm" if piece.size else "has no rows"
        raise InputError(
            "Forces",
            f'"{name}" stops short: in span {span + 1} it {runs}, and must reach from {first:.0f} to {last:.0f} mm. '
            "Check spans and support_width, and that no rows are missing",
            place,
        )
    return piece


def element_piece(rows: Array, supports: Supports, span: int, turned: bool, name: str, place: str) -> Array:
    """From one element's rows, whose x starts at its own first joint."""
    rows, length = in_order(rows, name, place), supports.spans[span]
    if not -_LEEWAY * length <= rows[X, 0] <= rows[X, -1] <= (1 + _LEEWAY) * length:
        cause = (
            f"its stations run from {rows[X, 0]:.0f} to {rows[X, -1]:.0f} mm, but span {span + 1} is {length:.0f} mm"
        )
        raise InputError("elements", cause, place)
    if turned:
        rows = rows[:, ::-1]
        rows[X], rows[V] = length - rows[X], -rows[V]
    rows[X] = _snapped(rows[X] + supports.nodes[span], supports, range(span, span + 2))
    return _in_span(rows, supports, span, name, place)


def member_pieces(rows: Array, supports: Supports, name: str, place: str) -> list[Array]:
    """From rows whose x is along the whole member."""
    rows = in_order(rows, name, place)
    x = rows[X] = _snapped(rows[X], supports, range(len(supports.nodes)))
    if x[0] < 0 or x[-1] > supports.length:
        outside = x[0] if x[0] < 0 else x[-1]
        cause = f'"{name}" has a row at {outside:.0f} mm, which is outside the member (0 to {supports.length:.0f} mm)'
        raise InputError("Forces", cause, place)
    pieces = [_in_span(rows, supports, span, name, place) for span in range(len(supports.spans))]
    for node, centre in enumerate(supports.nodes[1:-1], 1):
        apart, leeway = x - centre, supports.width / 2 + _LEEWAY * supports.spans[node]
        both_faces = all(((side * apart > 0) & (side * apart <= leeway)).any() for side in (-1, 1))
        if np.count_nonzero(apart == 0) == 1 and not both_faces and _has_reaction(rows, centre):
            cause = f'"{name}" has one row at the support at {centre:.0f} mm. Give two: the shear to its left and right'
            raise InputError("Forces", cause, place)
    return pieces


def _has_reaction(rows: Array, centre: float) -> bool:
    """Whether the shear differs between the rows either side of a support."""
    at = int(rows[X].searchsorted(centre))
    return bool(np.ptp(rows[V, at - 1 : at + 2]) > _ROUNDING * np.abs(rows[V]).max())


def with_sign(piece: Array, sign: float) -> Array:
    """Its X, its M, and its V times a sign."""
    return piece[: V + 1] * [[1], [1], [sign]]


def _moment_beyond(pieces: list[Array], which: int, x: float, pinned: bool) -> float:
    """From a case's pieces in one span, each with its first row nearest to x, and its shear as the moment's slope.

    The slope of an envelope is read from its own moments, and lies between its shears.
    """
    piece, shears = pieces[which], [each[V, 0] for each in pieces]
    h, reach, moment = np.diff(piece[X]), x - piece[X, 0], piece[M, 0]
    bend = float(np.median(np.diff(piece[V])[h != 0] / h[h != 0]))
    slope = np.clip((piece[M, 1] - moment) / h[0] - bend * h[0] / 2, min(shears), max(shears))
    to_nothing, leeway = -moment / reach - bend * reach / 2, 0.1 * max(map(abs, shears))
    if pinned and min(shears) - leeway <= to_nothing <= max(shears) + leeway:
        return 0.0
    return float(moment + slope * reach + bend * reach**2 / 2)


def _to_centres(pieces: list[Array], which: int, supports: Supports, span: int) -> Array:
    """A piece that stops at a face is carried on to the support's centre, where hogging is greater."""
    parts, ends = [pieces[which]], {0: supports.left, len(supports.spans): supports.right}
    for node, at, inward in ((span, 0, pieces), (span + 1, 2, [piece[:, ::-1] for piece in pieces])):
        x, end = supports.nodes[node], inward[which][:, :1].copy()
        if abs(end[X, 0] - x) > SAME_PLACE:
            end[X], end[M] = x, _moment_beyond(inward, which, x, ends.get(node) == "pinned")
            parts.insert(at, end)
    return np.concatenate(parts, axis=1)


def force_case(case: GivenCase, supports: Supports, signs: list[float], greatest: float) -> ForceCase:
    """`signs` make each span's shear the moment's slope. `greatest` is the member's greatest moment."""
    spans = [[with_sign(step[span], sign) for step in case.steps] for span, sign in enumerate(signs)]
    diagrams = []
    for which in range(len(case.steps)):
        rows = np.concatenate([_to_centres(each, which, supports, span) for span, each in enumerate(spans)], axis=1)
        least = np.full(rows.shape[1], _ROUNDING * greatest)
        least[[0, -1]] = _ROUNDING_AT_ENDS * greatest
        rows[M, np.abs(rows[M]) < least] = 0.0
        diagrams.append(ForceDiagram(*map(tuple, rows.tolist())))
    return ForceCase(case.name, case.kind, tuple(diagrams))
