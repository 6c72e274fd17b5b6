"""Each run in bending and each of its ends: cover separation, anchorage, bond and the grooves."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...algebra.symbolic import PI, Condition, Doubt, Values, given, where
from ...analysis.effects import SAME_PLACE, Array
from ...mechanics import cracking
from ...mechanics.beam import sound_share, with_materials
from ...mechanics.closed_form import tooth
from ...mechanics.closed_form.springs import fitted_range, with_coefficient
from ...mechanics.sources import S19
from ...model.beam import Beam
from ...model.member import Run
from ...model.section import Layer, Section
from .. import advice
from ..checks import Check, Length, Site
from ..codes.nsm import bond, separation
from ..codes.nsm.grooves import groove_checks
from . import mends
from .envelopes import crossings
from .plan import plain_resistance, rules_for
from .rules import CodeRules
from .runs import Grooved, grooved, layers_of
from .sampled import Sampled, signs
from .tracing import Placed, Trace

DEVELOPED = 0.3
"""Bars of which this share counts at the NSM's end take part in its separation."""


@dataclass(frozen=True)
class RunEnd:
    """One end of a run, 0 on the left and 1 on the right. `separation` is None if it does not apply."""

    run: Run
    side: int
    x: float
    separation: Check | None
    anchorage: Check


@dataclass(frozen=True)
class _Steel:
    """The bars at an end, as like ones: their number and diameter, their height, and the per cent lost."""

    n: float
    diameter: float
    c: float
    loss: float


def _section(beam: Beam, d: Values, A_s: Values, layer: Layer) -> Section:
    steel = Layer(A_s, d, beam.Es)
    outline = {name: getattr(beam, name) for name in ("b", "h", "flange_b", "flange_t", "fc", "fy")}
    return Section(**outline, sign=0, steel=steel, opposite=Layer(0.0, 0.0, beam.Es), frp=(layer,))


def _at_an_end(rules: CodeRules, run: Grooved, steel: _Steel, c_2: Values) -> tuple[Beam, Section]:
    pad = rules.pad
    n = pad.given(steel.n, "n_e", "", "Bars that count at the end")
    d, c = pad.given(steel.diameter, "Ø_eq", "mm", "Their diameter"), pad.given(steel.c, "c_s", "mm", "Their height")
    loss = pad.given(steel.loss or np.nan, "loss", "", "Per cent of their area that is lost")
    pad.heading(f"Cover separation, after {S19}")
    beam = run.beam.but(n_steel=n, d_steel=d, c_steel=c, steel_loss=loss)
    beam = with_materials(beam.but(A_s=sound_share(beam) * n * PI * d**2 / 4))
    beam = beam.but(nsm_c2=pad.given(c_2, "c_2f", "", "Bond coefficient of the NSM"))
    return beam, _section(beam, beam.h - c, beam.A_s, run.layer)


def _separation_limit(rules: CodeRules, run: Grooved, beam: Beam, section: Section) -> Values:
    return separation.design_moment(separation.separating_moment(beam, section, run.piece), rules.basis.gamma_sep)


class _Cover:
    """What holds the cover on at an end. It is the same wherever like NSM stops over like bars."""

    def __init__(self, rules: CodeRules, run: Grooved, steel: _Steel) -> None:
        beam, self.section = _at_an_end(rules, run, steel, run.run.product.nsm_c2)
        self.beam = beam = with_coefficient(beam)
        self.limit = _separation_limit(rules, run, beam, self.section)
        self.a_0 = cracking.starter_length(beam, run.run.position == "side")
        self.flags = [*separation.untested(beam, rules.basis.bar_surface)]
        self.flags += [Condition(flag.holds, "separation", f"the NSM {flag.text}") for flag in fitted_range(beam)]
        self.s_c = tooth.tooth_spacing(beam)
        self.breaking = tooth.tooth_strain(beam, self.s_c, piece=run.piece)


class RunChecks:
    """The arrays are along the run, with a straight line of moment where it passes a fixed end.

    `covers` is shared by all the runs of a member.
    """

    def __init__(self, s: Sampled, number: int, covers: dict[Hashable, _Cover]) -> None:
        self.covers = covers
        self.s, self.number, self.grooved = s, number, s.plan.runs[number]
        self.run, self.sign, self.rules = self.grooved.run, self.grooved.sign, s.plan.rules
        run, part = self.run, self.grooved.within(s.stations)
        self.stations = np.arange(len(s.x))[part]
        self.x, self.M = s.x[part], s.M[self.sign, part]
        before, after = int(run.start < -SAME_PLACE), int(run.end > s.supports.length + SAME_PLACE)
        if before or after:
            self.stations = np.pad(self.stations, (before, after), "edge")
            self.x = np.pad(self.x, (before, after), constant_values=(run.start, run.end))
            self.M = np.pad(self.M, (before, after), constant_values=run.M_end)
        self.layer = layers_of(s.plan.runs)[number]
        self.name = f"{run.position} run, {run.row}" if run.row else f"{run.position} run"
        self.flags: list[Condition] = list(self.grooved.flags)
        self.ends: list[RunEnd] = []
        self.checks = list(self._checks())

    def _along(self, value: Values) -> Array:
        return value[self.sign, self.stations] if value.ndim == 2 else value[self.stations]

    def _site(self, x: float, loaded: bool = True) -> Site:
        station = self.stations[min(int(self.x.searchsorted(x)), len(self.x) - 1)]
        return Site(float(x), signs(self.s.effects.design)[self.sign].name(station) if loaded else "", self.name)

    def _needed_from(self, greatest: Array) -> tuple[float, float]:
        """From each end: where the moment first passes the resistance without the NSM, or its greatest if nearer."""
        short = self.M - self._along(self.s.bending.floor)
        needed = np.concatenate([greatest, self.x[short > 0], crossings(self.x, short)])
        return float(needed.min()), float(needed.max())

    def _yield_moments(self, F_0: Array) -> Array:
        beam, bending = self.grooved.beam, self.s.bending
        eps_bi, z_f = self._along(bending.staged.eps_bi[self.layer]), bond.lever_arm(self.grooved.layer)
        return bond.yield_moment(self._along(bending.floor), beam.n_nsm, z_f, F_0, self.grooved.piece * beam.Ef, eps_bi)

    def _where_the_steel_changes(self, F_0: Array, d: Array) -> Doubt:
        """Past yield the NSM also takes up what the steel loses, which `bond_transfer` does not see."""
        run, x, bare = self.grooved, self.x, self._along(self.s.bending.floor)
        M_y = self._yield_moments(F_0)
        carried = np.where(M_y < self.M, self.M - bare, (M_y - bare) * self.M / M_y)
        force = carried / (run.beam.n_nsm * bond.lever_arm(run.layer))
        length, holds = np.fmin(d / 2, run.L_e), True
        for beside in (x - length, x + length) if (M_y < self.M).any() else ():
            stronger = np.interp(beside, x, bare) > 1.05 * bare
            holds &= not (stronger & (force - np.interp(beside, x, force) > run.q * length)).any()
        text = "where the bars stop or have lost steel, the NSM takes up force faster than its bond may pass it"
        return Doubt(holds, "bond_transfer", text)

    def _steepest(self, F_0: Array, d: Array) -> tuple[float, int]:
        """The rise of the moment past yield over d/2 that is worst for its d, and where it is."""
        x, M, M_y = self.x, self.M, self._yield_moments(F_0)
        past, slope = M - M_y, M - np.minimum(np.interp(x - d / 2, x, M), np.interp(x + d / 2, x, M))
        between = crossings(x, past - slope)
        rise = np.concatenate([np.minimum(past, slope), np.interp(between, x, slope)])
        places = np.concatenate([np.arange(len(x)), x.searchsorted(between).clip(0, len(x) - 1)])
        worst = int((rise / d[places]).argmax())
        return max(float(rise[worst]), 0.0), int(places[worst])

    def _bond_checks(
        self, rules: CodeRules, run: Grooved, at_peak: tuple[float, float], rise: float, d: float
    ) -> list[Check]:
        """The anchorage of each end comes first."""
        pad, beam = rules.pad, run.beam
        depth = pad.given(at_peak[0], "d", "mm", "Effective depth at the run's greatest moment")
        x_1 = pad.given(at_peak[1], "x_1", "mm", "Cracked neutral axis there, strengthened")
        pad.heading("Anchorage")
        F_0 = bond.yield_force(_section(beam, depth, 0.0, run.layer), run.layer, run.piece, rules.f_y, x_1)
        needed, checks = bond.anchorage_length(beam, depth, F_0, run.L_e), []
        for side, length in zip(("left", "right"), self.lengths, strict=True):
            l_y = pad.given(length, f"l_y,{side[0]}", "mm", f"From the {side} end to where the NSM is needed")
            mend = (
                f"run the NSM's {side} end on by at least ",
                Length(needed - l_y),
                self._joining(side, needed - length),
            )
            checks.append(Check.of("anchorage_length", needed, l_y, mend, possible=length > 0))
        checks.append(Check.of("anchorage_force", F_0, run.P_Rd, advice.MORE_BOND, beam.nsm_type == "strip"))
        steep = pad.given(rise, "ΔM", "kN·m", "Greatest rise of the moment over d/2, past yield")
        there = depth if d == at_peak[0] else pad.given(d, "d_b", "mm", "Effective depth there")
        checks.append(bond.transfer_check(steep, beam.n_nsm, bond.lever_arm(run.layer), run.q, there))
        return checks

    def _joining(self, side: str, more: Values) -> Values:
        """What to add to that advice where the next run on this face is in the way."""
        run = self.run
        others = (each.run for each in self.s.plan.runs if each.run.position == run.position and each.run is not run)
        gaps = [
            gap for other in others if (gap := run.start - other.end if side == "left" else other.start - run.end) >= 0
        ]
        return where(more > min(gaps), "; the next run is in the way, so make the two one", "") if gaps else ""

    def _traced(self, trace: Trace) -> tuple[CodeRules, Grooved]:
        rules = rules_for(trace, self.s.plan.member)
        return rules, grooved(rules, self.run, self.s.plan.widths[self.sign])

    def _checks(self) -> Iterator[Placed]:
        s, run, code = self.s, self.run, self.rules.basis.design_code
        d, x_1 = self._along(s.cut.section.d), self._along(s.bending.staged.cracked.x)
        greatest = np.flatnonzero(self.M.max() * (1 - 1e-9) <= self.M)
        section = _section(self.grooved.beam, d, 0.0, self.grooved.layer)
        F_0 = bond.yield_force(section, self.grooved.layer, self.grooved.piece, self.rules.f_y, x_1)
        peak = int(greatest[F_0[greatest].argmax()])
        first, last = self._needed_from(self.x[greatest])
        self.lengths = first - run.start, run.end - last
        rise, steepest = self._steepest(F_0, d)
        figures = (float(d[peak]), float(x_1[peak])), rise, float(d[steepest])

        def work(trace: Trace) -> None:
            rules, traced = self._traced(trace)
            trace.add(*self._bond_checks(rules, traced, *figures))
            trace.heading("Grooves")
            trace.add(*groove_checks(traced.beam, traced.grooves, code))

        checks, key = self._bond_checks(self.rules, self.grooved, *figures), ("run", self.number)
        for check, x in zip(checks, (run.start, run.end, self.x[peak], self.x[steepest]), strict=True):
            if check.applies:
                yield Placed(replace(check, site=self._site(x)), work, key, self.sign, run)
        for check in groove_checks(self.grooved.beam, self.grooved.grooves, code):
            if check.applies:
                yield Placed(replace(check, site=self._site(run.start, False)), work, key, self.sign, run)
        self.flags.append(self._where_the_steel_changes(F_0, d))
        for side, x in enumerate((run.start, run.end)):
            found = self._separation(side, x)
            self.ends.append(RunEnd(run, side, x, found.check if found else None, checks[side]))
            yield from [found] if found else []

    def _steel_at(self, side: int) -> _Steel | None:
        rows = self.s.plan.bars[self.sign]
        shares = self.s.shares[self.sign][:, self.stations[-side]]
        rows = [laid for laid, share in zip(rows, shares, strict=True) if share >= DEVELOPED]
        if not rows:
            return None
        squares, area = sum(laid.n * laid.row.diameter**2 for laid in rows), sum(laid.area for laid in rows)
        size = squares / sum(laid.n * laid.row.diameter for laid in rows)
        c, loss = sum(laid.area * laid.row.c for laid in rows) / area, 100 * (1 - area / (PI * squares / 4))
        return _Steel(squares / size**2, size, c, round(loss, 9))

    def _cover(self, steel: _Steel) -> _Cover:
        like = steel, self.run.position, self.run.product, self.grooved.beam.n_nsm, self.grooved.beam.edgeless
        if like not in self.covers:
            self.covers[like] = _Cover(self.rules, self.grooved, steel)
        return self.covers[like]

    def _separation(self, side: int, x: float) -> Placed | None:
        """With no bars at the end, the plain concrete must carry the moment there."""
        if self.rules.basis.end_anchor == "yes":
            return None
        steel, inward = self._steel_at(side), 1 - 2 * side
        cover = self._cover(steel) if steel else None
        limit = cover.limit if cover else float(self._along(self.s.M_plain)[-side])
        tip = x + inward * cover.a_0 if cover else x
        if 0 <= x <= self.s.supports.length:
            tip = min(max(tip, cracking.NEAREST_TIP), self.s.supports.length - cracking.NEAREST_TIP)
        M_a = max(float(self.M[-side]), float(np.interp(tip, self.x, self.M)))
        if not steel and not M_a:
            return None
        check = Check.of("separation", M_a, limit, mends.SEPARATES, possible=limit > 0, site=self._site(x))
        self.flags += cover.flags if cover else []
        if cover and check.met and self.run.position != "side":
            self.flags.append(
                Condition(self._tooth_holds(cover, x + inward * cover.s_c), "separation", separation.TOOTH)
            )
        work = functools.partial(self._trace_separation, steel, cover.beam.nsm_c2 if cover else np.nan, M_a, limit)
        return Placed(check, work, ("end", self.number, side), self.sign, self.run)

    def _tooth_holds(self, cover: _Cover, x: float) -> bool:
        M, M_i = (np.interp(x, self.x, each) for each in (self.M, self._along(self.s.cut.M_i)))
        return bool(separation.strain_at_tooth(cover.beam, cover.section, M, min(M_i, M)) <= cover.breaking)

    def _trace_separation(self, steel: _Steel | None, c_2: float, M_a: float, limit: float, trace: Trace) -> None:
        rules, run = self._traced(trace)
        moment = trace.given(M_a, "M_a", "kN·m", "Design moment at the end, or at the starter crack's tip")
        if steel:
            traced = _separation_limit(rules, run, *_at_an_end(rules, run, steel, c_2))
        else:
            trace.heading("Cover separation, with no bars at the end")
            traced = plain_resistance(rules) if limit else 0.0
        trace.add(Check.of("separation", moment, traced, mends.SEPARATES, possible=limit > 0))

    @property
    def force(self) -> float:
        """The NSM's greatest force at the design resistance, which an anchor at its end must hold."""
        found, layer = self.s.bending.strengthened, self.grooved.layer
        assert found
        return float(layer.area * layer.modulus * np.maximum(self._along(found.strains.frp[self.layer]), 0).max())

    def beyond_a_fixed_end(self, V_Rd: Array) -> Iterator[Placed]:
        """The moment there must not fall faster than the member's shear resistance allows."""
        for side, length in enumerate((-self.run.start, self.run.end - self.s.supports.length)):
            if length > SAME_PLACE and given(self.run.M_end):
                V_m, site = (self.s.M[1, -side] - self.run.M_end) / length, self._site(self.x[-side])
                if V_m > self.s.web.V_Ed[-side]:
                    yield Placed(
                        Check.of("shear_along", V_m, V_Rd[-side], advice.FALLS_TOO_FAST, site=site), run=self.run
                    )


def check_runs(s: Sampled) -> list[RunChecks]:
    covers: dict[Hashable, _Cover] = {}
    return [RunChecks(s, number, covers) for number in range(len(s.plan.runs))]
