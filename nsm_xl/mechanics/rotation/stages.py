"""The stages of a beam's loading: it loses its sheet or its cover, and goes on with what is left until it fails."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .member import HalfSpan, Place
from .segment import SHEET_LOST, rupture_of
from .strengthening import SHEET, Separation, Strengthening

SEPARATION = "cover separation"


@dataclass(frozen=True)
class Stage:
    """The beam with the layers `names`, up to the load at which it fails or loses some. No load is negative.

    `onset` is the first of its starter cracks to have the energy to run, even if something else happens first.
    """

    names: frozenset[str]
    member: HalfSpan
    load: float
    ending: str
    weakest: Place
    onset: Separation | None

    def reached(self, load: float) -> float | None:
        return max(load, 0.0) if load <= self.load * (1 + 1e-9) else None

    @functools.cached_property
    def cracking_load(self) -> float:
        return self.member.first(lambda response: response.cracking_moment)[0]

    @functools.cached_property
    def yield_load(self) -> float:
        return self.member.first(lambda response: response.yield_moment)[0]

    @property
    def onset_load(self) -> float:
        return max(self.onset.load, 0.0) if self.onset else math.inf


def _stage(names: frozenset[str], member: HalfSpan, onset: Separation | None, held_to: float = 0.0) -> Stage:
    load, weakest = member.first(lambda response: response.capacity)
    if onset and (separating := max(onset.load, held_to, 0.0)) <= load:
        return Stage(names, member, separating, SEPARATION, weakest, onset)
    return Stage(names, member, max(load, 0.0), weakest.stretch.response.ending, weakest, onset)


def load_in_stages(model: Strengthening, ends: Strengthening, names: frozenset[str] | None = None) -> list[Stage]:
    """From the beam with these layers, or with all. `ends` is the model of the NSM's ends, where a precracked beam had
    not yet cracked."""
    names, stages = frozenset(model.ends) if names is None else names, []
    while True:
        stages.append(_stage(names, model.member(names), ends.separation(names)))
        if stages[-1].ending not in (SEPARATION, SHEET_LOST):
            return stages
        names = frozenset() if stages[-1].ending == SEPARATION else names - {SHEET}


def best_stages(model: Strengthening, ends: Strengthening, stages: list[Stage], held_to: float | None) -> list[Stage]:
    """The best estimate's stages, from the thesis's. A tooth keeps the cover on up to `held_to`, whatever the energy.

    A beam whose layer breaks goes on without it, if it then carries more. Had the cover come off, the beam would have
    gone on bare, and it can do no less for the tooth's holding.
    """
    if held_to is not None:
        strengthened, bare = stages
        held = _stage(strengthened.names, strengthened.member, strengthened.onset, held_to)
        return [held, bare] if held.ending == SEPARATION or bare.load > held.load else [held]
    last = stages[-1]
    for broken in (name for name in last.names if last.ending == rupture_of(name)):
        rest = best_stages(model, ends, load_in_stages(model, ends, last.names - {broken}), None)
        if peak_of(rest).load > peak_of(stages).load:
            return [*stages, *rest]
    return stages


def peak_of(stages: Sequence[Stage]) -> Stage:
    return max(stages, key=lambda stage: stage.load)


def first_load(stages: Sequence[Stage], load_of: Callable[[Stage], float]) -> float | None:
    """The load at which something first happens as the load only rises. Losing a layer may bring it about at once."""
    carried = 0.0
    for stage in stages:
        if (load := stage.reached(load_of(stage))) is not None:
            return max(load, carried)
        carried = max(carried, stage.load)
    return None
