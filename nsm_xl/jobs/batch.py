"""Simulates or checks many beams, in order and on every core. One that fails costs only itself."""

from __future__ import annotations

import collections
import itertools
import math
import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from ..design.checks import FAIL
from ..design.outcomes import Outcome
from ..errors import NsmError, reason_for
from ..inputs.cells import Cell
from ..inputs.record import Record, not_read
from ..inputs.unread import not_read_note
from . import simulate
from .along import judge
from .quantities import Amounts, quantities
from .verdicts import NOT_RUN, VERDICT_COLUMNS, Judged

Results: TypeAlias = dict[str, Cell]
Progress: TypeAlias = Callable[[int, int], None]
Beams: TypeAlias = Iterable[Record | NsmError]
_Job: TypeAlias = Callable[[Record | NsmError], Results]

_CHUNK = 100
_SIMULATIONS_TO_SHARE, _CHECKS_TO_SHARE = 400, 1000
_JUST_OVER = 1.00001
_UNREAD = "not read"  # beside the results: the labels, a line each
_AMOUNTS = [f"NSM {name}" for name in Amounts._fields]  # beside the results too
_MOST_NAMED = 8


def has_failed(results: Results) -> bool:
    """Whether a beam was not run. A verdict of FAIL is a result like any other."""
    return results["verdict"] == NOT_RUN if "verdict" in results else results["peak_load"] is None


def not_read_in(results: Iterable[Results]) -> list[str]:
    """A sentence that names what was not read in any row, if anything."""
    labels = list(dict.fromkeys(label for each in results for label in str(each[_UNREAD]).splitlines()))
    more = [f"and {len(labels) - _MOST_NAMED} more, in the notes"] if len(labels) > _MOST_NAMED else []
    return [f"{note}." for note in not_read_note([*labels[:_MOST_NAMED], *more])]


def _not_run(beam: Record | NsmError, error: Exception) -> Results:
    unread = () if isinstance(beam, NsmError) else not_read(beam)
    return {"notes": ". ".join(["Not run", reason_for(error), *not_read_note(unread)]), _UNREAD: "\n".join(unread)}


def _simulated(beam: Record | NsmError) -> Results:
    empty: Results = {result.name: None for result in simulate.RESULTS}
    if isinstance(beam, NsmError):
        return empty | _not_run(beam, beam)
    try:
        run = simulate.run(beam)
        return run.results() | {_UNREAD: "\n".join(run.reading.unread)}
    except Exception as error:  # whatever it is, the other rows must not be lost
        return empty | _not_run(beam, error)


def tabled(outcome: Outcome) -> float:
    """A utilisation to six digits. In a table it stands for the check's status, so it is over 1 just if that fails."""
    share = float(f"{outcome.utilisation:.6g}")
    if outcome.status != FAIL:
        return min(share, 1.0)
    return max(share, _JUST_OVER) if share >= 1 else math.inf


def _measured(checked: Judged) -> Results:
    if not checked.has_length:
        return {}
    return dict(zip(_AMOUNTS, quantities(checked.member).amounts, strict=True))


def amounts_in(results: Results) -> Amounts | None:
    """A checked member's quantities. A section has none."""
    figures: list[Any] = [results.get(name) for name in _AMOUNTS]
    return None if figures[0] is None else Amounts(*figures)


def _checked(beam: Record | NsmError) -> Results:
    empty: Results = {result.name: None for result in VERDICT_COLUMNS} | {"verdict": NOT_RUN}
    if isinstance(beam, NsmError):
        return empty | _not_run(beam, beam)
    try:
        member = judge(beam)
        results = member.results() | {each.name: tabled(each) for each in member.outcomes}
        results |= _measured(member)
    except Exception as error:  # whatever it is, the other rows must not be lost
        return empty | _not_run(beam, error)
    return results | {"utilisation": results.get(str(results["governing"])), _UNREAD: "\n".join(member.reading.unread)}


def _each(job: _Job, beams: Sequence[Record | NsmError]) -> list[Results]:
    return list(map(job, beams))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 60)


def _in_processes(job: _Job, chunks: Iterable[list[Record | NsmError]]) -> Iterator[list[Results]]:
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    spawn = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(_cores(), spawn, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
    waiting: collections.deque[Future[list[Results]]] = collections.deque()
    try:
        for chunk in chunks:
            waiting.append(pool.submit(_each, job, chunk))
            if len(waiting) > 3 * _cores():
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool:
        raise NsmError("One of the processes of the run was stopped, perhaps for lack of memory.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _all(job: _Job, beams: Beams, count: int, progress: Progress, worth_processes: int) -> list[Results]:
    """Fewer beams than `worth_processes` are done before other processes would have started."""
    remaining = iter(beams)
    chunks = iter(lambda: list(itertools.islice(remaining, _CHUNK)), [])
    results: list[Results] = []
    shared = count >= worth_processes and _cores() > 1
    for done in _in_processes(job, chunks) if shared else (_each(job, chunk) for chunk in chunks):
        results += done
        progress(len(results), count)
    return results


def simulate_all(beams: Beams, count: int, progress: Progress) -> list[Results]:
    """The simulations of `count` beams. An error in a beam's place becomes that row's note."""
    return _all(_simulated, beams, count, progress, _SIMULATIONS_TO_SHARE)


def check_all(beams: Beams, count: int, progress: Progress) -> list[Results]:
    """The verdicts of `count` members. An error in a member's place becomes that row's note."""
    return _all(_checked, beams, count, progress, _CHECKS_TO_SHARE)
