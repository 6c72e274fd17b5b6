"""Envelopes against PyCBA's load patterning, in processor time: python benchmarks/envelopes.py"""

import statistics
import time
import tracemalloc
from collections.abc import Callable

import numpy as np
import pycba

from nsm_xl.analysis import envelopes
from nsm_xl.analysis.combinations import combinations_for
from nsm_xl.model.basis import LoadFactors
from nsm_xl.model.loads import LineLoad, Loading, Supports

SPAN, POINTS = 6500.0, 100


def ours(spans: int, redistribution: float = 0.0) -> float:
    """From the loads to every envelope, with nothing kept of an earlier solution."""
    envelopes.solved.cache_clear()
    supports, combinations = Supports((SPAN,) * spans), combinations_for("EC2", LoadFactors())
    lines = LineLoad("permanent", 25, 25, 0, supports.length), LineLoad("live", 30, 30, 0, supports.length)
    loading = Loading(lines, redistribution=redistribution)
    x, jumps = envelopes.places(supports, loading, combinations)
    stations = envelopes.Stations.at(np.concatenate([x, np.linspace(0, supports.length, POINTS * spans + 1)]), jumps)
    return envelopes.analyse(supports, loading, combinations, stations, relief=500).design.sagging.value.max()


def theirs(spans: int) -> float:
    pattern = pycba.LoadPattern(pycba.BeamAnalysis([SPAN] * spans, 1e14, [-1, 0] * (spans + 1)))
    pattern.set_dead_loads([[span + 1, 1, 25] for span in range(spans)], 1.35, 1.35)
    pattern.set_live_loads([[span + 1, 1, 30] for span in range(spans)], 1.5, 0)
    return pattern.analyze(POINTS).Mmax.max()


def seconds(*works: Callable[[], object]) -> list[float]:
    """The median of each. In turns, so that a busy spell falls on all."""

    def once(work: Callable[[], object]) -> float:
        start = time.process_time()
        for _ in range(10):
            work()
        return (time.process_time() - start) / 10

    return [statistics.median(each) for each in zip(*([once(work) for work in works] for _ in range(15)), strict=True)]


def memory(spans: int, redistribution: float) -> int:
    tracemalloc.start()
    ours(spans, redistribution)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


if __name__ == "__main__":
    assert abs(ours(3) / theirs(3) - 1) < 1e-3
    own, peer = seconds(lambda: ours(3), lambda: theirs(3))
    print(f"three spans: {peer / own:.1f} times as fast as PyCBA (target 5), in {own * 1e3:.2f} ms")
    for share in (0.0, 0.15):
        few, many = seconds(lambda share=share: ours(5, share), lambda share=share: ours(20, share))
        print(
            f"20 spans, {share:.0%} redistribution: {many / few:.1f} times the time of 5 spans, and "
            f"{memory(20, share) / memory(5, share):.1f} times the memory; {many * 1e3:.1f} ms and "
            f"{memory(20, share) / 1e6:.1f} MB"
        )
