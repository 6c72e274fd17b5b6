"""Plane sections at failure, under either code: the concrete crushes, unless some FRP reaches its limit first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...algebra.symbolic import Values, step, where
from ...model.section import Section
from .elastic import layer_marks


class Held(NamedTuple):
    """Of a layer of FRP: the strain at its level when it was installed, and the most that it may take itself."""

    eps_bi: Values
    eps_fd: Values


@dataclass(frozen=True)
class Strains:
    """The neutral axis, and the strains of the compression face, the steel and each layer of FRP."""

    x: Values
    concrete: Values
    steel: Values
    frp: tuple[Values, ...] = ()


def frp_strains(
    section: Section, held: Sequence[Held], x: Values, crushing: float, line: tuple[str, str, str], clause: str
) -> tuple[Values, tuple[Values, ...]]:
    """The strain of the compression face, and that of each layer. `line` is the latter's symbol, title and source."""
    eps_c: Values = crushing
    strains: list[Values] = []
    symbol, title, source = line
    for layer, (eps_bi, eps_fd), mark in zip(section.frp, held, layer_marks(section), strict=True):
        eps_f = step(np.minimum(eps_c * (layer.depth - x) / x - eps_bi, eps_fd), symbol + mark, "", title, source)
        eps_c = where(eps_f >= eps_fd, (eps_f + eps_bi) * x / (layer.depth - x), eps_c)
        eps_c = step(eps_c, f"ε_c{mark}", "", "Strain of the compression face", clause)
        earlier = zip(section.frp[: len(strains)], held, strict=False)
        strains = [*(eps_c * (other.depth - x) / x - its.eps_bi for other, its in earlier), eps_f]
    return eps_c, tuple(strains)


def frp_forces(section: Section, strains: Sequence[Values], clause: str) -> list[Values]:
    return [
        step(layer.area * layer.modulus * np.maximum(strain, 0), f"F_f{mark}", "kN", "FRP's force", clause)
        for layer, strain, mark in zip(section.frp, strains, layer_marks(section), strict=True)
    ]
