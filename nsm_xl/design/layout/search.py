"""The way in: a bare member and a brief, and the cheapest layout that passes or else the nearest to one."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Values
from ...mechanics.cracking import nsm_area
from ...model.member import Member, Run
from ..along import supports
from ..along.assessment import Assessment
from ..along.tracing import Placed
from .brief import Brief, Runs, Stock, cost_of
from .faces import Attempt, Faces, WeakZone, zones_of
from .finishing import Finisher
from .stiffening import runs_of, stiffened
from .trials import MET, Kept, Standard
from .webs import cheapest_webs

_OF_THE_MEMBER = ("uplift", "bars_at_support", "own_weight")
_OF_ITS_FORCES = ("shear_crushing", "ductility", "without_frp", "shear_without_frp")
BEYOND_NSM = (*_OF_THE_MEMBER, *_OF_ITS_FORCES, "substrate")
"""The checks that no choice of NSM mends."""
_OF_THE_AMOUNT = ("flexure", "steel_stress", "concrete_stress", "frp_stress", "crack_width", "outer_layer")
_MARGINS = (0.96, 0.9, 0.82, 0.7)


def is_symmetrical(bare: Assessment) -> bool:
    """In its supports, its envelopes and its resistances."""
    found, held = bare.profile, bare.member.supports
    if held.left != held.right or not np.allclose(held.spans, held.spans[::-1]):
        return False
    x = held.length * (np.arange(150) + 1 / math.pi) / 300
    return all(
        np.allclose(np.interp(x, found.x, row), np.interp(held.length - x, found.x, row), 0, 2e-3 * row.max())
        for row in (*found.M, *found.M_bare, found.V, found.V_bare)
    )


class _Course:
    """One choice of the supports that top NSM reaches, and so of the envelopes. `zones` need NSM in a face."""

    def __init__(self, search: Search, keep: frozenset[int], margin: float = 1.0) -> None:
        self.search, self.brief = search, search.brief
        more = np.concatenate([search.grid, search.bare.sampled.x])
        self.kept = kept = Kept(search.member, keep, more, replace(search.standard, margin=margin))
        self.needed = kept.in_bending() > MET
        for node in keep:
            self.needed[1, self._at(node)] = True

    def _at(self, node: int) -> slice:
        x = self.kept.supports.nodes[node]
        return self.kept.between(x, x)

    @functools.cached_property
    def stricter(self) -> _Course | None:
        """With more to spare, which clears most warnings."""
        margins = [margin for margin in _MARGINS if margin < self.kept.standard.margin]
        return _Course(self.search, self.kept.plan.keep, margins[0]) if margins else None

    def cannot_shed(self) -> frozenset[int]:
        """The supports that shed moment, and need top NSM all the same."""
        kept = self.kept
        shed = zip(kept.effects.redistributed, supports.redistribution(kept), strict=True)
        return frozenset(
            node
            for node, placed in shed
            if kept.standard.excess(placed.check) > MET or self.needed[1, self._at(node)].any()
        )

    @functools.cached_property
    def webs(self) -> Attempt:
        return cheapest_webs(self.kept, self.brief, self.search.grid)

    @functools.cached_property
    def unbarred(self) -> Values:
        """Where shear fails with no bars in tension, and no strips mend it. NSM in that face stands in for them."""
        kept = self.kept
        in_tension = (kept.M[::-1] < kept.M) & ~kept.cut.has_bars
        return in_tension & (kept.in_shear() > MET) & (not self.webs.passes)

    @functools.cached_property
    def zones(self) -> list[WeakZone]:
        return zones_of(self.kept, self.needed | self.unbarred)

    @functools.cached_property
    def is_hopeless(self) -> bool:
        kept = self.kept
        lost = bool(self.zones) and kept.if_lost() > MET
        return lost or kept.in_ductility().max() > MET or not (self.webs.passes or self.unbarred.any())

    def attempt(self, stock: Stock, most: float = math.inf) -> Attempt:
        webs = self.webs
        faces = Faces(self.kept, self.brief, self.search.grid, stock, webs.runs)
        done = faces.cover(self.zones, most - cost_of(self.search.member, webs.runs).priced)
        found = Attempt(runs_of(done), max((each.excess for each in done.values()), default=0.0))
        if found.passes:
            found = stiffened(faces, done)
        if found.passes and self.unbarred.any():
            webs = cheapest_webs(self.kept.with_runs(found.runs), self.brief, self.search.grid)
        return Attempt((*found.runs, *webs.runs), max(found.excess, webs.excess))


class Search:
    """The member's own runs are left out."""

    def __init__(self, member: Member, brief: Brief) -> None:
        self.member, self.brief = replace(member, runs=()), brief
        self.bare = Assessment(self.member)
        products = (Run("soffit", each.product, each.fibres, 0.0, 0.0) for each in brief.stock)
        self.standard = Standard.for_member(self.bare, brief.target, products)
        self.faults = self.standard.faults(self.bare)
        symmetrical = is_symmetrical(self.bare) and brief.behind[0] == brief.behind[1]
        self.grid = brief.grid(member.supports.length, symmetrical)
        self.finisher = Finisher(self.member, brief, self.standard, self.grid, symmetrical)
        self._stock = sorted(brief.stock, key=lambda each: -nsm_area(each.product) * each.product.Ef)
        self._missed: list[Attempt] = []

    @functools.cached_property
    def _courses(self) -> list[_Course]:
        """Top NSM only where it must be, and at every support that would shed moment."""
        least, shedding = _Course(self, frozenset()), frozenset(self.bare.effects.redistributed)
        if "top" not in self.brief.faces:
            return [least]
        while more := least.cannot_shed():
            least = _Course(self, least.kept.plan.keep | more)
        return [least] if least.kept.plan.keep == shedding else [least, _Course(self, shedding)]

    def _verified(self, course: _Course, stock: Stock, best: tuple[float, float]) -> Runs | None:
        """None if it has no layout, or none that is cheaper than the `best`."""
        attempt = course.attempt(stock, best[0])
        if attempt.passes and cost_of(self.member, self.finisher.whole(attempt.runs)) >= best:
            return None
        if attempt.passes and (runs := self.finisher.mended(attempt.runs)) is not None:
            return runs
        self._missed.append(attempt)
        stricter = course.stricter if attempt.passes else None
        return self._verified(stricter, stock, best) if stricter and not stricter.is_hopeless else None

    def _passing(self) -> Iterator[Runs]:
        """Each is cheaper than the last. The stiffest product comes first, since it needs the fewest grooves."""
        if any(each.check.name in _OF_THE_MEMBER for each in self.faults):
            return
        best = (math.inf, math.inf)
        for course in (course for course in self._courses if not course.is_hopeless):
            for stock in self._stock:
                runs = self._verified(course, stock, best)
                if runs is not None and (cost := cost_of(self.member, runs)) < best:
                    best = cost
                    yield runs

    def has_layout(self) -> bool:
        with np.errstate(all="ignore"):
            return not self.faults or next(self._passing(), None) is not None

    def cheapest(self) -> Runs | None:
        """It has no runs if the member needs none."""
        with np.errstate(all="ignore"):
            found = list(self._passing()) if self.faults else [()]
            return self.finisher.tightened(found[-1]) if found else None

    def nearest(self) -> tuple[Runs, list[Placed], list[str]]:
        """After a search in vain: the nearest layout, the worst of each check that it fails, and its warnings."""
        with np.errstate(all="ignore"):
            missed = self._missed or [self._courses[0].attempt(stock) for stock in self._stock[::-3]]
            runs = self.finisher.whole(min(missed, key=lambda attempt: attempt.excess).runs) if missed else ()
            found = self.finisher.assess(runs)
            faults = self.standard.faults(found)
        worst = {each.check.name: each for each in reversed(faults)}
        if worst.keys() & set(_OF_THE_AMOUNT):  # its ends were then not looked for
            worst = {name: each for name, each in worst.items() if name not in ("separation", "anchorage_length")}
        own = [each for each in self.faults if each.check.name == "ductility"]
        beyond = [each for name, each in worst.items() if name in BEYOND_NSM and name != "ductility"] + own[:1]
        warnings = [flag.text for flag in found.flags if self.standard.minds(flag)]
        return runs, sorted(beyond or worst.values(), key=lambda each: -each.share), warnings
