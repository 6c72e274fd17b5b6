"""Which loads act together, and on which spans."""

from __future__ import annotations

import functools
import itertools
from dataclasses import dataclass
from typing import NamedTuple

from ..algebra.symbolic import Values, otherwise, where
from ..model.basis import LoadFactors, usual_shares


class LoadSum(NamedTuple):
    """The factors on the permanent and dead load, the live load, and the snow."""

    G: float
    Q: float = 0.0
    S: float = 0.0

    def words(self, live: str | None = "", snow: str | None = "") -> str:
        """`live` and `snow` follow their letters. None leaves that load out."""
        terms = zip(self, "GQS", ("", live, snow), strict=True)
        return " + ".join(
            f"{'' if factor == 1 else f'{factor:.4g} '}{letter} {detail}".rstrip()
            for factor, letter, detail in terms
            if factor and detail is not None
        )


ACI_DEAD, ACI_LIVE = LoadSum(1.4), LoadSum(1.2, 1.6, 0.5)
"""ACI 318-19, Table 5.3.1, (a) and (b)."""


@dataclass(frozen=True)
class Combinations:
    """In each sum, the live load and the snow may also be absent. `holding` is the factor on G against `lifting`."""

    design: tuple[LoadSum, ...]
    service: tuple[LoadSum, ...]
    lasting: tuple[LoadSum, ...]
    accidental: tuple[LoadSum, ...]
    lifting: LoadSum
    holding: float = 0.9


def combinations_for(code: str, factors: LoadFactors) -> Combinations:
    return {"EC2": _eurocode, "ACI": _aci}[code.upper()](factors)


def _eurocode(factors: LoadFactors) -> Combinations:
    """EN 1990: expressions 6.10, 6.10a and b, 6.11b, 6.14b and 6.16b, and Tables A1.1 and A1.2(A)."""
    usual_1, usual_2 = usual_shares(factors.sustained_live)
    psi_0 = float(otherwise(factors.psi_0, 1.0 if factors.sustained_live == "yes" else 0.7))
    psi_1, psi_2 = float(otherwise(factors.psi_1, usual_1)), float(otherwise(factors.psi_2, usual_2))
    snow_0, snow_1, snow_2 = float(factors.psi_0_snow), float(factors.psi_1_snow), float(factors.psi_2_snow)
    on_G, on_Q, xi = float(factors.gamma_G), float(factors.gamma_Q), float(otherwise(factors.xi, 1.0))
    leading = ((1.0, snow_0), (psi_0, 1.0))
    return Combinations(
        design=(
            *(LoadSum(G, on_Q * Q, on_Q * S) for G in (xi * on_G, 1.0) for Q, S in leading),
            LoadSum(on_G, on_Q * psi_0, on_Q * snow_0),
        ),
        service=tuple(LoadSum(1.0, Q, S) for Q, S in leading),
        lasting=(LoadSum(1.0, psi_2, snow_2),),
        accidental=(LoadSum(1.0, psi_1, snow_2), LoadSum(1.0, psi_2, snow_1)),
        lifting=LoadSum(1.1, 1.5, 1.5),
    )


def limit_factors(sustained_live: Values) -> tuple[Values, Values]:
    """On the dead and the live load, for the member without its FRP. ACI 440.2R, 9.2."""
    return 1.1, where(sustained_live == "yes", 1, 0.75)


def _aci(factors: LoadFactors) -> Combinations:
    """ACI 318 5.3.1, and the strengthening limit of ACI 440.2R 9.2."""
    sustained = factors.sustained_live == "yes"
    return Combinations(
        design=(ACI_DEAD, ACI_LIVE, LoadSum(1.2, 1.0, 1.6)),
        service=(LoadSum(1.0, 1.0), LoadSum(1.0, 0.0, 1.0), LoadSum(1.0, 0.75, 0.75)),
        lasting=(LoadSum(1.0, 1.0 if sustained else 0.0),),
        accidental=(LoadSum(*limit_factors(factors.sustained_live), 0.75),),
        lifting=LoadSum(1.2, 1.6, 1.6),
    )


@functools.lru_cache(256)
def acting(sums: tuple[LoadSum, ...], live: bool, snow: bool, lesser: bool = False) -> tuple[LoadSum, ...]:
    """The sums of a member that may lack a load. In an elastic member, one that has only less live load and snow
    than another cannot govern, and is left out unless the `lesser` are asked for."""
    left = tuple(dict.fromkeys(LoadSum(G, Q if live else 0.0, S if snow else 0.0) for G, Q, S in sums))
    return tuple(
        a for a in left if lesser or not any(a != b and a.G == b.G and a.Q <= b.Q and a.S <= b.S for b in left)
    )


@functools.lru_cache(256)
def case_names(sums: tuple[LoadSum, ...], live: tuple[str, ...], snow: tuple[str, ...]) -> tuple[str, ...]:
    """For each sum, with no live load and then each of `live`, with no snow and then each of `snow`."""
    return tuple(each.words(Q, S) for each, Q, S in itertools.product(sums, (None, *live), (None, *snow)))


@functools.lru_cache(64)
def combination_words(combinations: Combinations, live: bool, snow: bool, redistributed: bool) -> tuple[str, ...]:
    situations = {
        "Design": acting(combinations.design, live, snow, redistributed),
        "Service": acting(combinations.service, live, snow),
        "Sustained": acting(combinations.lasting, live, snow),
        "Without the FRP": acting(combinations.accidental, live, snow, redistributed),
    }
    return tuple(f"{title}: {'; '.join(each.words() for each in sums)}" for title, sums in situations.items())


def alternate(spans: int, span: int) -> tuple[int, ...]:
    """A span, and every second one from it."""
    return tuple(range(span % 2, spans, 2))


@functools.cache
def live_patterns(spans: int, patterned: bool) -> tuple[tuple[int, ...], ...]:
    """The loaded spans of each pattern but the empty one. EC2 5.1.3 and ACI 318 6.4.2."""
    every = tuple(range(spans))
    if not patterned:
        return (every,)
    beside = ((*range((node - 1) % 2, node, 2), *range(node, spans, 2)) for node in range(1, spans))
    return tuple(filter(None, dict.fromkeys((every, alternate(spans, 0), alternate(spans, 1), *beside))))


@functools.cache
def pattern_words(spans: int, patterned: bool) -> tuple[str, ...]:
    def words(loaded: tuple[int, ...]) -> str:
        if len(loaded) == spans:
            return "on all spans" if spans > 1 else ""
        return f"on span{'s' if len(loaded) > 1 else ''} {', '.join(str(span + 1) for span in loaded)}"

    return tuple(map(words, live_patterns(spans, patterned)))
