"""A member that was checked along its length, with the words in which its sheet speaks of it."""

from __future__ import annotations

import functools
import math

from ....design.along.tracing import Placed
from ....design.checks import PASS
from ....design.outcomes import Outcome, governing
from ....jobs.along import CheckedMember
from ....jobs.quantities import quantities
from ....model.member import Run
from ...drawing.callouts import Callouts
from ...drawing.lengthwise import support_name
from .. import wording
from ..measures import Measures

SIGNS = ("sagging", "hogging")


def share(utilisation: float, places: int = 3) -> str:
    """One that fails never reads as 1."""
    if not math.isfinite(utilisation):
        return "∞"
    text = f"{utilisation:.{places}f}"
    return ">1" if utilisation > 1 + 1e-9 and float(text) == 1 else text


def uncapitalised(title: str) -> str:
    return title[:1].lower() + title[1:] if title[1:2].islower() else title


class Described:
    def __init__(self, checked: CheckedMember) -> None:
        self.checked, self.found, self.member = checked, checked.found, checked.member
        self.values, self.supports, self.code = (
            checked.reading.values,
            self.member.supports,
            self.member.basis.design_code,
        )
        self.measures = Measures(self.values.get("print_units") == "US")
        self.words, self.cuts = Callouts(self.measures), quantities(self.member).cuts

    @property
    def name(self) -> str:
        return str(self.values.get("name", ""))

    @functools.cached_property
    def worst(self) -> Outcome:
        return governing(self.checked.outcomes)

    @property
    def verdict(self) -> str:
        in_doubt = self.checked.verdict == PASS and self.checked.warnings()
        return f"{PASS}, with a warning" if in_doubt else self.checked.verdict

    def said(self, text: str) -> str:
        """In the code's own words, and the sheet's units."""
        return wording.own_words(self.code, self.measures.prose(text))

    def figure(self, value: float, unit: str) -> str:
        """For a column of moments or forces, which all have one decimal."""
        text = f"{value / self.measures.unit(unit)[1]:.{2 if self.measures.us and self.member.is_slab else 1}f}"
        return "0" if not float(text) else text.replace("-", "−")

    def unit(self, si: str) -> str:
        return self.measures.unit(si)[0]

    def sign(self, sign: int) -> str:
        return ("positive", "negative")[sign] if self.code == "ACI" else SIGNS[sign]

    def mark(self, run: Run) -> str:
        return next(cut.mark for cut in self.cuts if cut.run is run)

    def support(self, node: int) -> str:
        return support_name(self.supports, node)

    def region(self, x: float) -> str:
        """Such as "face of B" or "span 2"."""
        supports = self.supports
        node = min(supports.held, key=lambda node: abs(supports.nodes[node] - x))
        outside = abs(supports.nodes[node] - x) - supports.width / 2
        if outside < 0.5:
            return f"{'face of' if supports.width and outside > -0.5 else 'support'} {self.support(node)}"
        if not 0 <= x <= supports.length:
            return f"behind {self.support(node)}"
        return f"span {self._span_at(x) + 1}"

    def title(self, placed: Placed) -> str:
        is_worst = placed is self.found.checks[placed.check.name]
        return self.said(
            placed.check.title if is_worst else f"{placed.check.title}, with {', '.join(self.marks_at(placed))}"
        )

    def marks_at(self, placed: Placed) -> list[str]:
        """Of the runs that act in bending where a check is made."""
        if placed.sign is None or placed.station is None:
            return []
        numbers = (each.run[placed.sign, placed.station] for each in self.found.sampled.cut.bonded)
        return [self.mark(self.found.plan.runs[number].run) for number in numbers if number >= 0]

    def cited(self, placed: Placed) -> str:
        """A check's clause, which must not pass for the code's where this program's own rule decides."""
        check, s, at = placed.check, self.found.sampled, placed.station
        clause = check.cited(self.code)
        if at is not None and placed.sign is not None and check.name in ("flexure", "without_frp"):
            return "nsm-xl, after EC2 12.3.1" if check.limit == s.cut.M_plain[placed.sign, at] > 0 else clause
        if at is not None and check.name == "shear" and s.web.stripped[at]:
            return f"{clause}; strips: nsm-xl"
        on_an_overhang = placed.bent and check.site and self.supports.is_overhang(self._span_at(check.site.x))
        return f"{clause.split(', ')[0]}; nsm-xl" if on_an_overhang else clause

    def _span_at(self, x: float) -> int:
        return sum(x > inner for inner in self.supports.nodes[1:-1])

    def place(self, placed: Placed) -> str:
        """Its run, its x, and its span or support with its sign. A check of a whole run has only the first."""
        if not (site := placed.check.site):
            return ""
        if placed.run and not site.case:
            return self.mark(placed.run)
        at = f"x = {self.words.length(site.x)}"
        if placed.run:
            side = {placed.run.start: ", left end", placed.run.end: ", right end"}.get(site.x, "")
            return f"{self.mark(placed.run)}{side}, {at}"
        return f"{at}, {self.region(site.x)}" + ("" if placed.sign is None else f", {self.sign(placed.sign)}")
