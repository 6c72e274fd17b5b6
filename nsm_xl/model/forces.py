"""Unfactored forces from another program, which take the place of our own analysis."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

LoadKind: TypeAlias = Literal["permanent", "dead", "live", "snow"]
"""Permanent load is there when the NSM is installed, and dead load is added later."""


@dataclass(frozen=True)
class ForceDiagram:
    """From end to end of a member, and linear between its `x`. An x that stands twice is a jump, as at each inner
    support. Sagging is positive, and so is the shear where the moment rises."""

    x: tuple[float, ...]
    M: tuple[float, ...]
    V: tuple[float, ...]

    def times(self, factor: float) -> ForceDiagram:
        return replace(self, M=tuple(factor * M for M in self.M), V=tuple(factor * V for V in self.V))


@dataclass(frozen=True)
class ForceCase:
    """One diagram; or an envelope of several, such as Max and Min, of which the worst counts at each station."""

    name: str
    kind: LoadKind
    diagrams: tuple[ForceDiagram, ...]

    @property
    def is_envelope(self) -> bool:
        return len(self.diagrams) > 1


@dataclass(frozen=True)
class Forces:
    """`source` names the file or sheet. `elements` are as typed, and `ignored` are the source's other cases."""

    cases: tuple[ForceCase, ...]
    source: str = ""
    elements: tuple[str, ...] = ()
    storey: str = ""
    ignored: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()

    def of_kind(self, *kinds: LoadKind) -> list[ForceCase]:
        return [case for case in self.cases if case.kind in kinds]

    def with_live(self, factor: float) -> Forces:
        def scaled(case: ForceCase) -> ForceCase:
            return replace(case, diagrams=tuple(diagram.times(factor) for diagram in case.diagrams))

        return replace(self, cases=tuple(scaled(case) if case.kind == "live" else case for case in self.cases))

    @property
    def words(self) -> tuple[str, ...]:
        """What a checker needs to hold the forces against the model that they came from."""
        elements = f", element{'s' if len(self.elements) > 1 else ''} {', '.join(self.elements)}"
        where = (elements if self.elements else "") + (f" of {self.storey}" if self.storey else "")
        cases = (f"{case.name} ({case.kind}{', an envelope' if case.is_envelope else ''})" for case in self.cases)
        ignored = f". Ignored: {', '.join(self.ignored)}" if self.ignored else ""
        return f"Forces from {self.source}{where}", f"Cases: {', '.join(cases)}{ignored}"


NOT_CHECKED = "deflection, uplift, axial force, torsion, sideways bending, and the model that the forces came from"
