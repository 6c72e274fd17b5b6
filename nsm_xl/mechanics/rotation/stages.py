"""The stages of a beam's loading: it loses its sheet or its cover, and goes on with what is left until it fails."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .member import HalfSpan, Place
from .segment import SHEET_LOST
from .strengthening import SHEET, Separation, Strengthening

SEPARATION = "cover separation"


@dataclass(frozen=True)
class Stage:
    """The beam with one set of layers, up to the load at which it fails or loses some.

    `onset` is the first of its starter cracks to have the energy to run, even if something else happens first.
    """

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
        return self.onset.load if self.onset else math.inf


def _stage(member: HalfSpan, onset: Separation | None, held_to: float = 0.0) -> Stage:
    load, weakest = member.first(lambda response: response.capacity)
    if onset and (separating := max(onset.load, held_to)) <= load:
        return Stage(member, separating, SEPARATION, weakest, onset)
    return Stage(member, load, weakest.stretch.response.ending, weakest, onset)


def load_in_stages(model: Strengthening, ends: Strengthening) -> list[Stage]:
    """`ends` is the model of the NSM's ends, where a precracked beam had not yet cracked."""
    names, stages = frozenset(model.ends), []
    while True:
        stages.append(_stage(model.member(names), ends.separation(names)))
        if stages[-1].ending not in (SEPARATION, SHEET_LOST):
            return stages
        names = frozenset() if stages[-1].ending == SEPARATION else names - {SHEET}


def held_stages(stages: Sequence[Stage], held_to: float) -> list[Stage]:
    """The stages of a beam whose NSM separates, if a tooth keeps the cover on up to a load, whatever the energy.

    Had the cover come off, the beam would have gone on bare. It can do no less for the tooth's holding.
    """
    strengthened, bare = stages
    held = _stage(strengthened.member, strengthened.onset, held_to)
    return [held, bare] if held.ending == SEPARATION or bare.load > held.load else [held]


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
