"""The checks of a cut in bending and in service. Nothing is worked out until it is asked for."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Values, greatest, may_be, named, step, where
from ...mechanics.sources import OURS
from ...model.section import HOGGING, Section
from .. import advice
from ..checks import Check
from ..codes.elastic import Transformed, layer_marks
from ..codes.nsm.stack import stacked_capacity
from ..codes.planes import Held, Strains
from . import mends
from .cuts import Cut, Resistance
from .few import Few
from .rules import CodeRules, Staged

_STAND_IN = 100.0
"""An area of steel (mm²) to give the solver where there is none. What it finds there is not used."""


def _chosen(first: Values, a: Resistance, b: Resistance) -> Resistance:
    """`a` where `first` holds, and `b` elsewhere."""
    p, q = a.strains, b.strains
    x, eps_c, eps_s = (where(first, *pair) for pair in ((p.x, q.x), (p.concrete, q.concrete), (p.steel, q.steel)))
    frp = tuple(where(first, *pair) for pair in zip(p.frp, q.frp, strict=True))
    return Resistance(where(first, a.moment, b.moment), Strains(x, eps_c, eps_s, frp))


class Bending:
    """A section with two layers of NSM may be stronger without one, near that one's end. `alone` lets it try that."""

    def __init__(self, rules: CodeRules, cut: Cut, alone: bool = True) -> None:
        self.rules, self.pad, self.cut, self.section, self.alone = rules, rules.pad, cut, cut.section, alone
        self.acts: Values = functools.reduce(np.logical_or, (bonded.run >= 0 for bonded in cut.bonded), False)

    @functools.cached_property
    def staged(self) -> Staged:
        self.pad.heading("Cracked elastic section")
        transformed = Transformed(self.section, self.rules.E, axis=self.rules.axis)
        if self.section.frp and not may_be(self.cut.has_bars):
            bare = cracked = transformed.strengthened()
        else:
            bare, cracked = transformed.both()
        return Staged(transformed, bare, cracked, self.rules.installed_strains(self.section, bare, self.cut.M_i))

    @functools.cached_property
    def _has_steel(self) -> Values:
        """Whether some bars can take tension.

        Eurocode 2 counts the other face's too. They alone are no resistance where the member's stability needs one.
        """
        opposite = self.rules.counts_opposite & (self.section.opposite.area > 0)
        return self.cut.has_bars | (opposite & (self.cut.M_plain > 0))

    def _or_nothing(self, moment: Values) -> Values:
        return where(self._has_steel, moment, 0.0)

    @functools.cached_property
    def _bare(self) -> tuple[Few, Section, Resistance]:
        self.pad.heading("Bending, bare")
        section = self.section.bare()
        if np.ndim(self._has_steel):
            section = section.with_steel(np.where(self._has_steel, section.A_s, _STAND_IN))
        few = Few.unlike(section)
        section = few.section(section)
        return few, section, self.rules.bare(section)

    @functools.cached_property
    def bare(self) -> Resistance:
        few, _, found = self._bare
        moment, strains = few.capacity(found)
        return Resistance(self._or_nothing(moment), strains)

    @functools.cached_property
    def accidental(self) -> Values:
        few, section, found = self._bare
        self.pad.heading("Without the FRP")
        return self._or_nothing(few.spread(self.rules.accidental(section, found)))

    @functools.cached_property
    def held(self) -> list[Held]:
        """Near its end a piece takes no more force than its bond has passed to it."""
        found, eps_bi = [], self.staged.eps_bi
        self.pad.heading("Bending")
        for layer, bonded, installed, mark in zip(
            self.section.frp, self.cut.bonded, eps_bi, layer_marks(self.section), strict=True
        ):
            limit = np.minimum(bonded.eps_fd, bonded.q * bonded.u / (bonded.piece * layer.modulus))
            found.append(Held(installed, step(limit, f"ε_fl{mark}", "", "Limit of the FRP's strain here", OURS)))
        return found

    def _with(self, kept: Sequence[int]) -> Resistance:
        acts = functools.reduce(np.logical_or, (self.cut.bonded[i].run >= 0 for i in kept))
        few = Few(acts)
        section = few.section(self.section.but(frp=tuple(self.section.frp[i] for i in kept)))
        held = [Held(*map(few.of, self.held[i])) for i in kept]
        found = few.capacity(self.rules.strengthened(section, held, few.of(self.cut.has_bars)))
        of_layer = dict(zip(kept, found.strains.frp, strict=True))
        strains = replace(found.strains, frp=tuple(of_layer.get(i, 0.0) for i in range(len(self.held))))
        return Resistance(where(acts, found.moment, 0.0), strains)

    @functools.cached_property
    def tried(self) -> dict[tuple[int, ...], Resistance]:
        """By the layers that are kept."""
        every = tuple(range(len(self.section.frp)))
        singly = [(i,) for i in every] if self.alone else []
        return {kept: self._with(kept) for kept in dict.fromkeys([every, *singly]) if kept}

    @functools.cached_property
    def strengthened(self) -> Resistance | None:
        if not self.tried:
            return None
        return functools.reduce(lambda a, b: _chosen(a.moment >= b.moment, a, b), self.tried.values())

    @functools.cached_property
    def floor(self) -> Values:
        """The resistance without the NSM."""
        return np.maximum(self.bare.moment, self.cut.M_plain) if may_be(self.cut.M_plain > 0) else self.bare.moment

    @functools.cached_property
    def resistance(self) -> Values:
        return np.maximum(self.strengthened.moment, self.floor) if self.strengthened else self.floor

    @functools.cached_property
    def crushes(self) -> Values:
        """Whether the concrete gives way before any of the FRP does."""
        strains = zip(self.strengthened.strains.frp, self.held, strict=True) if self.strengthened else ()
        return functools.reduce(np.logical_and, (eps_f < its.eps_fd for eps_f, its in strains), True)

    def flexure(self, resistance: Values) -> Check:
        cut, crushes = self.cut, self.crushes
        limits = zip(self.held, cut.bonded, strict=True) if cut.bonded else ()
        developed = functools.reduce(np.logical_and, (its.eps_fd >= bonded.eps_fd for its, bonded in limits), True)
        mend = mends.for_bending(self.section.sign == HOGGING, self.acts, developed | crushes, crushes)
        return Check.of("flexure", cut.M_Ed, resistance, mend, cut.M_Ed > 0)

    def without_frp(self, resistance: Values) -> Check:
        return Check.of("without_frp", self.cut.M_A, resistance, advice.IF_LOST, self.cut.M_A > 0)

    def ductility(self, with_frp: Values) -> Iterator[Check | Condition]:
        """Of the section `with_frp` where that is the one that fails, and else of the bare one."""
        state = self.strengthened if may_be(with_frp) and self.strengthened else self.bare
        if np.ndim(with_frp) and self.strengthened:
            bare = Resistance(self.bare.moment, replace(self.bare.strains, frp=self.strengthened.strains.frp))
            state = _chosen(with_frp, self.strengthened, bare)
        for each in self.rules.ductility(self.section, state.strains, with_frp):
            if isinstance(each, Check):
                yield replace(each, applies=each.applies & self.cut.peak)
            else:
                yield replace(each, holds=each.holds | np.logical_not(self.cut.peak & self.cut.has_bars))

    def stacks(self) -> Iterator[Check]:
        """Bending with the lowest of a stack of side grooves, and not its centre, at the FRP's limit."""
        for i, (layer, bonded) in enumerate(zip(self.section.frp, self.cut.bonded, strict=True)):
            if may_be(bonded.stacked > 2) and (found := self.strengthened):
                x, eps_f, limit = found.strains.x, found.strains.frp[i], self.held[i].eps_fd
                left = stacked_capacity(found.moment, layer, bonded.stacked, bonded.pitch, x, eps_f, limit)
                left = named(greatest((left, self.floor)), "M_R", "kN·m", "That, or the resistance without the NSM")
                applies, title = (bonded.stacked > 2) & (eps_f > 0) & (self.cut.M_Ed > 0), "Bending, lowest side groove"
                yield Check.of("outer_layer", self.cut.M_Ed, left, advice.OUTERMOST, applies, title=title, unit="kN·m")

    def service(self) -> Iterator[Check]:
        staged = self.staged
        self.pad.heading("Stresses in service")
        for check in self.rules.service(self.cut, staged):
            yield replace(check, applies=check.applies & self.cut.in_service & (self.cut.has_bars | self.acts))
