"""A member along its length, against one bending strength in structuralcodes: python benchmarks/along.py"""

import functools
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

from nsm_xl.analysis.envelopes import solved
from nsm_xl.functions.examples import OFFICE_BEAM, TWO_SPANS
from nsm_xl.jobs.along import judge

sys.path.append(str(Path(__file__).parent.parent / "tests"))  # for its members, and the peer's section


def seconds(work: Callable[[], object]) -> float:
    """Of this process, with no analysis kept from the run before."""
    solved.cache_clear()
    start = time.process_time()
    work()
    return time.process_time() - start


def slab(spans: int) -> dict[str, object]:
    supports = [4800 * node for node in range(1, spans)]
    bars = [{"face": "top", "spacing": 175, "diameter": 12, "from": x - 1500, "to": x + 1500} for x in supports]
    runs = [{"position": "top", "spacing": 200, "from": x - 2300, "to": x + 2300} for x in supports]
    runs += [{"position": "soffit", "spacing": 400, "from": x + 200, "to": x + 4600} for x in (0, *supports)]
    bottom = {"face": "bottom", "spacing": 250, "diameter": 12}
    return {**TWO_SPANS, "spans": f"{spans}×4800", "Bars": [bottom, *bars], "NSM": runs}


def main() -> None:
    import continuous
    import peer_sections

    office = continuous.worked(1)
    works = (
        lambda: judge(office).results(),
        lambda: peer_sections.bending_strength(OFFICE_BEAM, 1.5, 1.15, (0.001, 0.00868)),
    )
    ours, peer = map(statistics.median, zip(*([seconds(work) for work in works] for _ in range(15)), strict=True))
    print(
        f"three spans, record to results: {peer / ours:.2f} times as fast as the peer (target 1), {ours * 1e3:.0f} ms"
    )
    for spans in (5, 10, 20):
        work = functools.partial(judge, continuous.record(slab(spans)))
        taken = statistics.median(seconds(work) for _ in range(3))
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{spans} spans: {taken / spans * 1e3:.1f} ms and {peak / spans / 1e6:.2f} MB a span")


if __name__ == "__main__":
    main()
