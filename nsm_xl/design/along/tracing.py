"""One piece of working serves an array of stations, and, given a `Trace`, the printed lines of a single one."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np

from ...algebra.symbolic import ZERO, Evaluation, Label, Symbol, Values, where
from ...analysis.effects import Array
from ...model.beam import Part
from ...model.member import Run
from ..calculation import Calculation
from ..checks import Check, Length, Site

_Part = TypeVar("_Part", bound=Part)
Index: TypeAlias = tuple[int, ...]


class Pad(Calculation):
    """Working in numbers, of which nothing is printed."""

    def given(self, value: Values, symbol: str, unit: str, title: str) -> Values:
        """A figure that the working starts from."""
        return value

    def named(self, part: _Part, mark: str = "") -> _Part:
        """A record of inputs. `mark` tells its symbols from those of a like one."""
        return part

    def value(self, named: Values) -> Values:
        """The number that an input's symbol stands for."""
        return named


class Trace(Pad):
    """Working in symbols. `inputs` has the value of each, and `givens` are those that are no input of the member.

    `labels` are those of the fields.
    """

    def __init__(self, labels: Mapping[str, Label]) -> None:
        super().__init__()
        self.labels = labels
        self.inputs: dict[str, float] = {}
        self.givens: list[Symbol] = []

    def _symbol(self, name: str, label: Label, value: Values) -> Values:
        if value != value or value == 0:
            return value if value else ZERO
        self.inputs[name] = float(value)
        return Symbol(name, label, present=True)

    def given(self, value: Values, symbol: str, unit: str, title: str) -> Values:
        found = self._symbol(f"given {len(self.givens)}", Label(symbol, unit, title), value)
        self.givens += [found] if isinstance(found, Symbol) else []
        return found

    def named(self, part: _Part, mark: str = "") -> _Part:
        symbols = {
            name: self._symbol(name + mark, dataclasses.replace(label, symbol=label.symbol + mark), value)
            for name, value in vars(part).items()
            if isinstance(value, float | int) and not isinstance(value, bool) and (label := self.labels.get(name))
        }
        return part.but(**symbols)

    def value(self, named: Values) -> Values:
        return self.inputs[named.name] if isinstance(named, Symbol) else named


def at(value: Values, index: Index) -> Values:
    """One station's element of an array of either shape. What is the same everywhere passes through."""
    if not isinstance(value, np.ndarray):
        return value
    return value.item(*(i % size for i, size in zip(index[len(index) - value.ndim :], value.shape, strict=True)))


@dataclass(frozen=True, eq=False)
class Bent:
    """What a deflection is integrated from, at the `stations` that shape its span. `cracking` is ζ under Eurocode 2,
    and I_e under ACI; both are of the section in `hogging` where that holds."""

    stations: slice
    hogging: Values
    M: Array
    cracking: Array
    curvature: Array


@dataclass(frozen=True)
class Placed:
    """A check in numbers, at its `site`. `work` makes it again on a trace, among the others of its kind there.

    Checks with the same `key` share their working. `sign` is 0 in sagging and 1 in hogging, where it has one.
    A check belongs to a `run`, or is made at a `station`, or rests on how a span is `bent`, or none of these.
    """

    check: Check
    work: Callable[[Trace], object] | None = None
    key: tuple[object, ...] = ()
    sign: int | None = None
    run: Run | None = None
    station: int | None = None
    bent: Bent | None = None

    @property
    def share(self) -> float:
        """The utilisation, which is infinite where the check cannot be worked out."""
        return float(shares(self.check))


def traced(checks: Sequence[Placed], labels: Mapping[str, Label]) -> Trace:
    """The working that some checks share. It ends in those checks alone, each at its site."""
    assert checks[0].work
    with np.errstate(all="ignore"):
        checks[0].work(trace := Trace(labels))
        value = Evaluation(trace.inputs)
        kept = {}
        for placed in checks:
            like = [each for each in trace.checks if (each.name, each.title) == (placed.check.name, placed.check.title)]
            found = max(
                like, key=lambda each: np.nan_to_num(np.divide(value(each.demand), value(each.limit)), nan=1e99)
            )
            kept[id(found)] = dataclasses.replace(found, applies=True, site=placed.check.site)
    for heading in trace.headings:
        heading.checks = [kept[id(each)] for each in heading.checks if id(each) in kept]
    trace.checks = list(kept.values())
    return trace


def shares(check: Check) -> Values:
    share = np.divide(check.demand, where((check.limit > 0) & check.possible, check.limit, np.nan))
    return where(share == share, share, np.inf)


def worst(check: Check, shape: tuple[int, ...], site: Callable[[Index], Site]) -> tuple[Check, Index] | None:
    """A check of arrays at the station where it is worst, or None if it applies at none."""
    share = np.broadcast_to(np.where(check.applies, shares(check), -np.inf), shape)
    index = tuple(map(int, np.unravel_index(share.argmax(), shape)))
    if share[index] == -np.inf:
        return None
    sides = {name: at(getattr(check, name), index) for name in ("demand", "limit", "possible")}
    sides["possible"] = bool(sides["possible"] and sides["limit"] > 0)
    mend = [
        Length(at(part.value, index), part.up) if isinstance(part, Length) else at(part, index) for part in check.mend
    ]
    return dataclasses.replace(check, **sides, mend=mend, applies=True, site=site(index)), index
