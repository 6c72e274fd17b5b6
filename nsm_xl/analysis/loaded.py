"""The cases of a member that we analyse from its loads: patterns, redistribution and reactions."""

from __future__ import annotations

import functools
from collections.abc import Collection

import numpy as np

from ..model.loads import Loading, Supports
from .cases import NOISE, Alternatives, Extremes, cleaned, every_case, held_at, worst_each_way, worst_of
from .combinations import Combinations, LoadSum, acting, alternate, case_names, live_patterns, pattern_words
from .continuous import DEAD, KINDS, LIVE, PERMANENT, SNOW, ContinuousBeam, moment_of, redundant_nodes, summit_of
from .effects import SAME_PLACE, Array, Indices, Reaction, SpanCase, Stations, Uplift


class LoadedBeam:
    """Its rows are the permanent load, the dead load, both; no snow, the snow; no live load, and each pattern.

    `on` [row, kind, span] says what each row holds.
    """

    def __init__(self, supports: Supports, loading: Loading) -> None:
        self.supports, self.loading, self.beam = supports, loading, ContinuousBeam(supports, loading)
        spans = len(supports.spans)
        kinds = {line.kind for line in loading.lines if line.w or line.w_end}
        kinds |= {point.kind for point in loading.points if point.P}
        self.live = pattern_words(spans, loading.patterned) if "live" in kinds else ()
        self.snow = ("",) if "snow" in kinds else ()
        self.on = _rows(spans, loading.patterned)
        self.moments = self._summed(self.beam.moments)

    def _summed(self, each: Array) -> Array:
        """[kind, span, node] as [row, node]."""
        return self.on.reshape(len(self.on), -1) @ each.reshape(-1, each.shape[-1])

    def _parted(self, rows: Array) -> tuple[Array, Array, Array]:
        """G, Q and S."""
        return rows[2:3], rows[5 : 6 + len(self.live)], rows[3 : 4 + len(self.snow)]

    def _free(self, by_kind: Array, span: Indices) -> Array:
        """[kind, effect, place] as [row, effect, place]."""
        rows = np.zeros((len(self.on), *by_kind.shape[1:]))
        rows[0], rows[1], rows[4] = by_kind[PERMANENT], by_kind[DEAD], by_kind[SNOW]
        rows[2] = rows[0] + rows[1]
        rows[6:] = self.on[6:, LIVE].take(span, axis=1)[:, None] * by_kind[LIVE]
        return rows

    def shedding(self, keep: Collection[int]) -> list[int]:
        """The supports that may shed moment."""
        return [node for node in redundant_nodes(self.supports) if self.loading.redistribution and node not in keep]

    def _cases(self, sums: tuple[LoadSum, ...], nodes: list[int]) -> tuple[tuple[LoadSum, ...], Array]:
        """The sums that may govern, and the hogging moment [case, node] that each case sheds."""
        sums = acting(sums, bool(self.live), bool(self.snow), bool(nodes))
        shed = np.zeros((len(case_names(sums, self.live, self.snow)), len(self.supports.nodes)))
        if nodes:
            hogging = -every_case(sums, *self._parted(self.moments))
            kept = (1 - self.loading.redistribution) * np.maximum(hogging[:, nodes].max(axis=0), 0.0)
            shed[:, nodes] = np.maximum(hogging[:, nodes] - kept, 0.0)
        return sums, shed

    def shed_from(self, sums: tuple[LoadSum, ...], nodes: list[int]) -> tuple[int, ...]:
        """Those of the nodes that have a hogging moment to shed."""
        most = self._cases(sums, nodes)[1].max(axis=0)
        return tuple(node for node in nodes if most[node] > NOISE * most.max())

    def peaks(self, sums: tuple[LoadSum, ...], keep: Collection[int]) -> Array:
        """Where each span's sagging envelope is greatest."""
        beam, (sums, shed) = self.beam, self._cases(sums, self.shedding(keep))
        starts, span = beam.breaks[:-1], beam.span_of
        cubics = every_case(sums, *self._parted(self._free(beam.cubics.swapaxes(0, 1), span)))
        cubics = np.ascontiguousarray(cubics.swapaxes(0, 1))
        cubics[:2] += beam.straight(every_case(sums, *self._parted(self.moments)) + shed, span, starts)
        t = summit_of(cubics, beam.widths)
        M = moment_of(cubics, t)
        x, M = starts + t[M.argmax(axis=0), np.arange(len(span))], M.max(axis=0)
        return x[np.maximum.reduceat(M, beam.node_break[:-1])[span] <= M + NOISE * np.abs(M)]

    def jumps(self) -> list[float]:
        x = [*self.supports.centres, *(point.at for point in self.loading.points)]
        return [each for each in x if SAME_PLACE < each < self.supports.length - SAME_PLACE]

    def diagrams(self, stations: Stations, relief: float) -> Array:
        """[row, effect, station]."""
        beam, x = self.beam, stations.x
        M, V, span = beam.free(stations)
        left, right = held_at(self.supports, relief).take(span, axis=1)
        held = V - beam.uniform().take(span, axis=1) * (np.minimum(np.maximum(x, left), right) - x)
        return self._with_moments(self._free(np.array([M, V, held]).swapaxes(0, 1), span), self.moments, stations)

    def _with_moments(self, rows: Array, moments: Array, stations: Stations) -> Array:
        M, V = self.beam.straight(moments, stations.among(self.beam.nodes), stations.x)
        rows[:, 0] += M
        rows[:, 1:] += V[:, None]
        return cleaned(rows)

    def alternatives(self, diagrams: Array) -> Alternatives:
        return Alternatives(*self._parted(diagrams), self.live, self.snow)

    def redistributed(
        self, loads: Alternatives, sums: tuple[LoadSum, ...], nodes: list[int], stations: Stations
    ) -> Extremes:
        """Each case sheds its own share, so all are worked out: one sum at a time, which spares memory."""
        sums, shed = self._cases(sums, nodes)
        count, values, cases = len(shed) // len(sums), [], []
        for first, each in zip(range(0, len(shed), count), sums, strict=True):
            rows = every_case((each,), loads.G, loads.Q, loads.S)
            value, case = worst_each_way(self._with_moments(rows, shed[first : first + count], stations))
            values.append(value)
            cases.append(case + first)
        value, which = worst_of(np.array(values))
        return Extremes(value, np.choose(which, cases), case_names(sums, self.live, self.snow))

    def span_cases(self, moments: Array) -> tuple[SpanCase, ...]:
        """From the moments [row, station]."""
        odd, even = (SpanCase(moments[row], moments[4]) for row in (-2, -1))
        return tuple(even if span % 2 else odd for span in range(len(self.supports.spans)))

    def reactions(self, sums: tuple[LoadSum, ...], nodes: list[int]) -> tuple[Reaction, ...]:
        """Live load that stands on a support is there for the greatest reaction, and not for the least."""
        beam, (sums, shed) = self.beam, self._cases(sums, nodes)
        rows = self._summed(beam.reactions)
        rows[:5] += self.on[:5, :, 0] @ beam.direct
        G, Q, S = self._parted(rows)
        moved, Q_on = beam.reactions_of(shed), Q + beam.direct[LIVE]
        greatest, least = (every_case(sums, G, live, S) + moved for live in (Q_on, Q))
        table = np.array([greatest.max(axis=0), least.min(axis=0), rows[0], rows[1], Q_on.max(axis=0), rows[4]])
        forces = table.T.tolist()
        return tuple(Reaction(node, *forces[node]) for node in self.supports.held)

    def uplift(self, combinations: Combinations) -> tuple[Uplift, ...]:
        """Each span's G and Q lift a support or hold it down on their own. The snow acts as a whole."""
        supports, each, direct = self.supports, self.beam.reactions, self.beam.direct
        if supports.monolithic or supports.held_down:
            return ()
        each = np.where(np.abs(each) > NOISE * np.abs(each).max(), each, 0.0)
        G, (on_G, on_Q, on_S) = each[PERMANENT] + each[DEAD], combinations.lifting
        lifting = np.maximum(-on_G * G, 0.0).sum(axis=0) + np.maximum(-on_Q * each[LIVE], 0.0).sum(axis=0)
        lifting += np.maximum(-on_S * (each[SNOW].sum(axis=0) + direct[SNOW]), 0.0)
        holding = combinations.holding * (np.maximum(G, 0.0).sum(axis=0) + direct[PERMANENT] + direct[DEAD])
        ends = {0: supports.left, len(supports.spans): supports.right}
        free_to_lift = (node for node in supports.held if ends.get(node) != "fixed")
        return tuple(Uplift(node, float(lifting[node]), float(holding[node])) for node in free_to_lift)

    def words(self) -> tuple[str, ...]:
        spans, lines = len(self.supports.spans), []
        if self.live and spans > 1:
            patterns = "; ".join(self.live) if len(self.live) <= 7 else _IN_GENERAL
            lines.append(f"Q is {patterns}; or on none" + ("" if self.loading.patterned else ", with no patterns"))
        if self.snow and spans > 1:
            lines.append("S is on all spans, or on none")
        return tuple(lines)


_IN_GENERAL = "on all spans; on alternate spans; on the two beside each support, and every second one beyond them"


@functools.cache
def _rows(spans: int, patterned: bool) -> Array:
    """The last two rows are live load on the odd and on the even spans, for deflection."""
    patterns = (*live_patterns(spans, patterned), alternate(spans, 0), alternate(spans, 1))
    on = np.zeros((6 + len(patterns), len(KINDS), spans))
    on[[0, 2], PERMANENT] = on[[1, 2], DEAD] = on[4, SNOW] = 1.0
    for row, loaded in enumerate(patterns, 6):
        on[row, LIVE, list(loaded)] = 1.0
    return on
