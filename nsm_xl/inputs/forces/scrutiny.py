"""Holds imported diagrams against statics, so that a wrong sign, unit or direction does not pass quietly.

Under downward load a sagging-positive diagram bulges above its chord, whatever its end moments, and its slope is
its shear.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...algebra.phrases import Phrase, mm
from ...analysis.effects import Array
from ...errors import InputError
from ...mechanics.beam import UNIT_WEIGHT
from ...model.beam import Beam
from ...model.loads import Supports
from .pieces import GivenCase, M, P, T, V, X, with_sign
from .turning import Turning

_SAGGING_POSITIVE = "Sagging must be positive, and loads must act downwards"


class Scrutinised(NamedTuple):
    """The member that some forces are meant for. Unless it is `patterned`, its code lets live load act as a whole."""

    supports: Supports
    beam: Beam
    patterned: bool = True


def _typical(case: GivenCase, span: int) -> Array:
    """A case's piece, or the mean of an envelope's."""
    pieces = [step[span] for step in case.steps]
    if all(np.array_equal(piece[X], pieces[0][X]) for piece in pieces):
        return np.mean(pieces, axis=0)
    return np.mean([[np.interp(pieces[0][X], piece[X], row) for row in piece] for piece in pieces], axis=0)


def _bulge(piece: Array) -> float:
    """The mean moment above the chord."""
    area = np.diff(piece[X]) @ (piece[M, 1:] + piece[M, :-1]) / 2
    return float(area / (piece[X, -1] - piece[X, 0]) - (piece[M, 0] + piece[M, -1]) / 2)


class _Slopes:
    """A piece's shear against the slope of its moment. Sizes are root mean squares along it."""

    def __init__(self, piece: Array) -> None:
        h = np.diff(piece[X])
        self.share, self.slope = h[h > 0] / h.sum(), np.diff(piece[M])[h > 0] / h[h > 0]
        self.ends = np.array([piece[V, :-1], piece[V, 1:]])[:, h > 0]
        self.agreement = float(self.share @ (self.slope * self.ends.mean(axis=0)))
        self.of_moment, self.of_shear = self._size(self.slope), self._size(np.abs(self.ends).mean(axis=0))
        self.size = max(self.of_moment, self.of_shear)

    def _size(self, values: Array) -> float:
        return math.sqrt(self.share @ values**2)

    def misfit(self, sign: float) -> float:
        """Between two stations, the slope lies between their shears."""
        return self._size(self.slope - self.slope.clip(*np.sort(sign * self.ends, axis=0))) / self.size


class Scrutiny:
    """`names` are the spans', for messages. `signs` say whether each span's shear is the slope or its opposite."""

    def __init__(self, cases: Sequence[GivenCase], subject: Scrutinised, names: Sequence[str]) -> None:
        self.cases, self.names, (self.supports, self.beam, self.patterned) = cases, names, subject
        self.spans = range(len(self.supports.spans))
        self.pieces = {case: [_typical(case, span) for span in self.spans] for case in cases}
        self.lasting = [case for case in cases if case.kind in ("permanent", "dead")]
        self.bulges = {case: np.array([_bulge(piece) for piece in self.pieces[case]]) for case in cases}
        self.bulge = sum((self.bulges[case] for case in self.lasting), np.zeros(len(self.spans)))
        self.slopes = {case: [_Slopes(piece) for piece in self.pieces[case]] for case in cases}
        agreements = ([self.slopes[case][span].agreement for case in self.lasting] for span in self.spans)
        self.signs = [math.copysign(1.0, sum(each)) for each in agreements]
        self.greatest_moment = sum(case.greatest(M) for case in cases)

    def findings(self) -> Iterator[InputError | str]:
        """The faults, which give no verdict, and the warnings."""
        if not any(case.kind == "permanent" for case in self.cases):
            yield InputError(
                "Cases", "no case is permanent. Self-weight is not added, so a permanent case must hold it"
            )
            return
        yield from self._other_forces()
        if faults := list(self._permanent_shape()):
            yield from faults
            return
        for case in self.cases:
            yield from itertools.islice(itertools.chain(self._direction(case), self._shear(case)), 1)
        yield from self._turned()
        yield from self._self_weight()
        yield from self._patterns()
        yield from self._spacing()

    def _permanent_at(self, span: int, x: float) -> float:
        return sum(float(np.interp(x, *self.pieces[case][span][[X, M]])) for case in self.lasting)

    def _other_forces(self) -> Iterator[InputError]:
        """Tension that would add a twentieth to the bars' force, compression near ACI 318's limit for a beam, and
        torsion near its threshold (9.5.2.1, 22.7.4), each with room for load factors."""
        b, h, f_c = self.beam.b, self.beam.h, self.beam.fc

        def total(effect: int, sign: int) -> float:
            return sum(max(0.0, *((sign * p[effect]).max() for step in c.steps for p in step)) for c in self.cases)

        torsion = max(total(T, 1), total(T, -1))
        for column, what, force, limit, unit, size in (
            ("P", "axial tension", total(P, 1), 0.05 * self.greatest_moment / (0.4 * h), "kN", 1e3),
            ("P", "axial compression", total(P, -1), 0.05 * f_c * b * h, "kN", 1e3),
            ("T", "torsion", torsion, 0.04 * math.sqrt(f_c) * (b * h) ** 2 / (2 * (b + h)), "kN·m", 1e6),
        ):
            if force > limit:
                yield InputError(
                    column,
                    f"the cases add up to {force / size:.1f} {unit} of {what}, and only {limit / size:.1f} {unit} may "
                    "be neglected. It is not checked here, so there is no verdict",
                )

    def _permanent_shape(self) -> Iterator[InputError]:
        for span, name in zip(self.spans, self.names, strict=True):
            left, right = (self._permanent_at(span, x) for x in self.supports.faces(span))
            root, tip = (left, right) if span in self.supports.held else (right, left)
            if all(len(set(self.pieces[case][span][X])) < 3 for case in self.lasting):
                yield InputError("Forces", f"{name} has stations at its ends only. Give ten or more along it")
            elif self.bulge[span] <= 0:
                cause = f"the permanent moments of {name} are not those of a span under its weight"
                yield InputError("Forces", f"{cause}. {_SAGGING_POSITIVE}, and each support must be in spans")
            elif self.supports.is_overhang(span) and abs(tip) > abs(root):
                cause = (
                    f"{name} is an overhang with more moment at its tip than at its root. Is it the wrong way round?"
                )
                yield InputError("Forces", cause)

    def _direction(self, case: GivenCase) -> Iterator[InputError | str]:
        """Load in another bay may lift a member a little."""
        lift = -self.bulges[case].sum() / self.bulge.sum()
        if lift > 0.02:
            cause = f'"{case.name}" bends the member upwards. {_SAGGING_POSITIVE}'
            yield InputError("Forces", cause) if lift > 0.2 else f"The case {cause}."
        if case.is_combination and self._always_sags(case):
            cause = f'"{case.name}" seems to hold the permanent load, as even its Min sags in every span'
            yield InputError("Cases", f"{cause}. Ignore it, and give a kind to the load cases that it is made of")

    def _always_sags(self, case: GivenCase) -> bool:
        middles = {s: sum(self.supports.faces(s)) / 2 for s in self.spans if not self.supports.is_overhang(s)}
        sagging = {span: moment for span, x in middles.items() if (moment := self._permanent_at(span, x)) > 0}
        return bool(sagging) and all(
            np.interp(middles[span], *step[span][[X, M]]) > 0.3 * moment
            for span, moment in sagging.items()
            for step in case.steps
        )

    def _shear(self, case: GivenCase) -> Iterator[InputError | str]:
        """An envelope's shear is not its moment's slope, so only its sign and its size can be judged."""
        doubts = []
        for span, name, slopes, sign in zip(self.spans, self.names, self.slopes[case], self.signs, strict=True):
            if slopes.size <= 0.05 * sum(self.slopes[each][span].size for each in self.lasting):
                continue
            said, single = f'in {name}, the shear of "{case.name}"', len(case.steps) == 1
            shear = slopes.of_shear if single else max(_Slopes(step[span]).of_shear for step in case.steps)
            if slopes.misfit(sign) > 0.5 and slopes.misfit(-sign) < 0.1:
                yield InputError("Forces", f"{said} or its moment has the opposite sign to that of the other cases")
            elif shear < slopes.of_moment / 2.5 or (single and slopes.of_moment < shear / 2.5 and case in self.lasting):
                yield InputError("Forces", f"{said} is far from the slope of its moment. Check the units of x, M and V")
            elif single and slopes.misfit(sign) > 0.25:
                doubts.append(
                    f"{said[0].upper()}{said[1:]} is not the slope of its moment. Check it against the model."
                )
        yield from doubts

    def _turned(self) -> Iterator[str]:
        def signed(case: GivenCase) -> list[Array]:
            return [with_sign(piece, sign) for piece, sign in zip(self.pieces[case], self.signs, strict=True)]

        others = [signed(case) for case in self.cases if case not in self.lasting and len(case.steps) == 1]
        if suspects := Turning(self.supports, list(map(signed, self.lasting)), others).suspects():
            yield (
                f"The moments at the supports would fit better with {' and '.join(self.names[s] for s in suspects)} "
                "turned round. An element drawn from right to left needs a minus sign in elements."
            )

    def _self_weight(self) -> Iterator[str]:
        web = UNIT_WEIGHT * self.beam.b * (self.beam.h - np.nan_to_num(self.beam.flange_t))
        for span, name in zip(self.spans, self.names, strict=True):
            pieces = [self.pieces[case][span] for case in self.cases if case.kind == "permanent"]
            load = sum(self.signs[span] * (p[V, 0] - p[V, -1]) / (p[X, -1] - p[X, 0]) for p in pieces)
            if load < 0.8 * web:
                yield f"The permanent cases load {name} with less than its own weight. Self-weight is not added."
                return

    def _patterns(self) -> Iterator[str]:
        """Live load is patterned if each case loads one span, or is an envelope in which some span is left unloaded."""
        shares = {case: self.bulges[case] / self.bulge for case in self.cases if case.kind == "live"}
        if len(self.spans) < 2 or not shares:
            return
        heaviest = max(share.max() for share in shares.values())

        def is_whole(case: GivenCase) -> bool:
            if len(case.steps) > 1:
                return shares[case].max() > 0.2 * heaviest and self._never_hogs(case)
            return bool(np.count_nonzero(shares[case] > 0.2 * heaviest) > 1)

        if whole := [f'"{case.name}"' for case in shares if self.patterned and is_whole(case)]:
            yield (
                f"The live load of {' and '.join(whole)} is on several spans at once, and so has no patterns, which a "
                "continuous member needs. Give a live case for each span, or the patterns' envelope as Max and Min."
            )
        if unloaded := [
            name
            for name, share in zip(self.names, np.sum(list(shares.values()), 0), strict=True)
            if share < 0.02 * heaviest
        ]:
            yield f"No live case loads {' or '.join(unloaded)}. Is one left out, or ignored?"

    def _never_hogs(self, case: GivenCase) -> bool:
        """At the middle of any span, as one does while only its neighbour is loaded."""
        middles = {s: sum(self.supports.faces(s)) / 2 for s in self.spans if not self.supports.is_overhang(s)}
        moments = [np.interp(x, *step[span][[X, M]]) for span, x in middles.items() for step in case.steps]
        return len(middles) > 1 and bool(min(moments) >= -0.005 * max(moments))

    def _spacing(self) -> Iterator[str]:
        for span, name, length in zip(self.spans, self.names, self.supports.spans, strict=True):
            gap = max(np.diff(step[span][X]).max() for case in self.cases for step in case.steps)
            if gap > 0.101 * length:
                yield Phrase(
                    f"The stations of {name} are up to ",
                    mm(round(gap)),
                    " apart, which is over a tenth of the span. A peak between them is missed: give more.",
                )
                return
