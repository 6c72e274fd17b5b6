"""The limits of deflection, under either code."""

from __future__ import annotations

from dataclasses import dataclass

from ...algebra.symbolic import Values, may_be, otherwise, step, where
from ...mechanics.sources import ACI318, EC2, OURS
from ...model.basis import Limits
from ..checks import Check, Sentence


@dataclass(frozen=True)
class SpanLimit:
    """A check of deflection, and the `usual` divisor of the span. That is halved for a cantilever."""

    name: str
    title: str
    symbol: str
    usual: float
    source: str

    def divisor(self, limits: Limits) -> Values:
        return limits.deflection_limit if self.name == "deflection" else limits.deflection_long_limit

    def check(self, delta: Values, span: Values, cantilever: Values, limits: Limits, mend: Sentence) -> Check:
        limit = span / otherwise(self.divisor(limits), where(cantilever, self.usual / 2, self.usual))
        source = f"{self.source}; a cantilever's: {OURS}" if may_be(cantilever) else self.source
        limit = step(limit, self.symbol, "mm", f"Limit of the {self.title.lower()}", source)
        return Check.of(self.name, delta, limit, mend, title=self.title)


DEFLECTIONS = {
    "EC2": (SpanLimit("deflection", "Long-term deflection", "δ_lim", 250, f"{EC2} 7.4.1"),),
    "ACI": (
        SpanLimit("deflection", "Live-load deflection", "δ_lim", 360, f"{ACI318} Table 24.2.2"),
        SpanLimit("deflection_long", "Long-term deflection", "δ_lim,LT", 240, f"{ACI318} Table 24.2.2"),
    ),
}
