"""More NSM for a span that deflects too far: in its soffit first, and then over its supports."""

from __future__ import annotations

import functools
from collections.abc import Iterator

import numpy as np

from .brief import Runs
from .faces import Attempt, Faces, WeakZone, overlap
from .trials import MET

_HALVINGS = 6
_INTO_A_SPAN = 0.4


def runs_of(done: dict[WeakZone, Attempt]) -> Runs:
    return tuple(run for attempt in done.values() for run in attempt.runs)


def _widest(faces: Faces, span: int) -> Iterator[WeakZone]:
    """The zones that can stiffen a span, each as long as is of any use."""
    supports, nodes = faces.supports, faces.supports.nodes
    root = span + (span not in supports.held)
    if not supports.is_overhang(span):
        left, right = supports.faces(span)
        yield WeakZone(0, left + faces.brief.step, right - faces.brief.step)
    for node in (root,) if supports.is_overhang(span) else (span, span + 1):
        if faces.kept.M[1, faces.kept.between(nodes[node], nodes[node])].any():
            beside = (each for each in (node - 1, node) if 0 <= each < len(supports.spans))
            reach = {
                each: supports.spans[each] * (0.9 if supports.is_overhang(each) else _INTO_A_SPAN) for each in beside
            }
            yield WeakZone(1, nodes[node] - reach.get(node - 1, 0.0), nodes[node] + reach.get(node, 0.0))


def _stiffened(faces: Faces, done: dict[WeakZone, Attempt], span: int, widest: WeakZone) -> dict[WeakZone, Attempt]:
    """The cheapest run there that is enough, or else the one that does most."""
    kept = faces.kept
    own = [
        zone
        for zone, attempt in done.items()
        if zone.sign == widest.sign and any(run.start < widest.end and widest.start < run.end for run in attempt.runs)
    ]
    part = kept.between(widest.start, widest.end)
    peak = float(kept.x[part][kept.M[widest.sign, part].argmax()])
    least = functools.reduce(WeakZone.joined, own or [WeakZone(widest.sign, peak, peak)])
    widest, others = widest.joined(least), {zone: each for zone, each in done.items() if zone not in own}
    beside = [run for zone, each in others.items() if zone.sign == least.sign for run in each.runs]
    best: Attempt | None = None
    for amount in faces.rising(least, lambda: faces.priced(best)):  # noqa: B023
        low, high, share = 0.0, 1.0, 1.0
        for _ in range(_HALVINGS + 1):
            ends = (near + share * (far - near) for near, far in ((least.start, widest.start), (least.end, widest.end)))
            laid = faces.attempt(amount, WeakZone(least.sign, *ends))
            if not laid.passes or overlap(laid.runs, beside):
                break
            tried = Attempt(laid.runs, float(kept.with_runs((*runs_of(others), *laid.runs)).in_deflection()[span]))
            best = faces.better(best, tried)
            if share == 1 and not tried.passes:
                break
            low, high = (low, share) if tried.passes else (share, high)
            share = (low + high) / 2
    return others | {least: Attempt(best.runs, 0.0)} if best else done


def stiffened(faces: Faces, done: dict[WeakZone, Attempt]) -> Attempt:
    """The runs of some zones that pass, with what their spans' deflections need as well."""
    kept = faces.kept
    excess = kept.with_runs(runs_of(done)).in_deflection()
    if excess.max() > MET:
        heaviest = tuple(run for sign in (0, 1) for amount in faces.amounts(sign)[-1:] for run in amount.runs)
        if (least := float(kept.with_runs(heaviest).in_deflection().max())) > MET:
            return Attempt(runs_of(done), least)
    for span in np.flatnonzero(excess > MET).tolist():
        for widest in _widest(faces, span):
            if excess[span] > MET:
                done = _stiffened(faces, done, span, widest)
                excess = kept.with_runs(runs_of(done)).in_deflection()
    return Attempt(runs_of(done), float(excess.max()))
