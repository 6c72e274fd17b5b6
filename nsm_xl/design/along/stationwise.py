"""The checks that are made at every station. Each is kept where it is worst, with the way to trace it there."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...algebra.symbolic import ZERO, Condition, Values, given, step
from ...analysis.effects import Array, Situation
from ...model.basis import Links
from ...model.beam import Bars
from ...model.section import HOGGING, SAGGING, Layer, Section
from ..checks import Check, Site
from ..codes.eurocode.service import TensionFace
from ..codes.nsm.grooves import side_pitch
from .bending import Bending
from .cuts import Bonded, Cut, Outermost, WebCut
from .plan import plain_resistance, rules_for
from .rules import CodeRules, ShearFound
from .runs import WebStrips, grooved
from .sampled import Sampled, moments, signs
from .tracing import Index, Placed, Trace, at, worst

SIGN_WORDS = ("sagging", "hogging")


def section_at(rules: CodeRules, s: Sampled, index: Index) -> Section:
    """One station's, bare, in the symbols of a trace."""
    beam, whole, hogging = rules.beam, s.cut.section, bool(index[0])

    def figure(value: Values, *label: str) -> Values:
        return rules.pad.given(at(value, index), *label)

    A_s = figure(whole.A_s * s.cut.has_bars, "A_s", "mm²", "Tension bars that count here")
    steel = Layer(A_s, figure(whole.d, "d", "mm", "Effective depth"), beam.Es)
    area = figure(whole.opposite.area, "A_s2", "mm²", "Bars that count at the other face")
    opposite = Layer(area, figure(whole.opposite.depth, "d_2", "mm", "Their depth"), beam.Es)
    pressed = given(beam.flange_b) and not hogging
    return Section(
        b=beam.b,
        h=beam.h,
        flange_b=beam.flange_b if pressed else beam.b,
        flange_t=beam.flange_t if pressed else beam.h,
        sign=HOGGING if hogging else SAGGING,
        fc=beam.fc,
        fy=beam.fy,
        steel=steel,
        opposite=opposite,
    )


def _layers_at(rules: CodeRules, s: Sampled, index: Index, kept: Iterable[int]) -> Iterator[tuple[Layer, Bonded]]:
    pad, acting = rules.pad, [s.cut.bonded[i] for i in kept if at(s.cut.bonded[i].run, index) >= 0]
    for bonded, mark in zip(acting, ("", "2"), strict=False):
        run = s.plan.runs[at(bonded.run, index)].run
        its = grooved(rules, run, s.plan.widths[index[0]], mark)
        u = pad.given(at(bonded.u, index), f"u{mark}", "mm", "To the nearer end of the NSM")
        q = pad.given(at(bonded.q, index), f"q_b{mark}", "kN/m", "Force that its bond passes to a piece, per length")
        pad.heading("The FRP")
        area = step(its.layer.area, f"A_ft{mark}", "mm²", "Area of all the FRP")
        layer = Layer(area, step(its.layer.depth, f"d_f{mark}", "mm", "Depth of the FRP"), its.beam.Ef)
        limits, stack = (its.frp.eps_fd, its.frp.creep_limit()), (at(bonded.stacked, index), side_pitch(its.beam))
        yield layer, Bonded(0, u, q, its.piece, *limits, *stack)


def bending_at(trace: Trace, s: Sampled, index: Index, kept: Iterable[int] = (0, 1)) -> Bending:
    """One station in symbols, with those of its layers of NSM that are `kept`."""
    rules, cut = rules_for(trace, s.plan.member), s.cut
    section = section_at(rules, s, index)
    layers = list(_layers_at(rules, s, index, (i for i in kept if i < len(cut.bonded))))

    def figure(value: Values, *label: str) -> Values:
        return trace.given(at(value, index), *label)

    first, outer = cut.face.outer, cut.outermost
    bars = Bars(
        figure(first.n, "n_1", "", "Bars that count in the outer layer"),
        figure(first.d, "Ø", "mm", "Their diameter"),
        figure(first.c, "c_1", "mm", "Tension face to their centre"),
    )
    width = figure(cut.face.width, "b_s", "mm", "Width over which the bars lie")
    face = TensionFace(width, bars, figure(cut.face.diameter, "Ø_eq", "mm", "Equivalent diameter"), cut.face.plain)
    outermost = Outermost(
        at(outer.apart, index),
        figure(outer.d, "d_o", "mm", "Depth of the outer layer"),
        figure(outer.area, "A_so", "mm²", "Its area"),
        figure(outer.c_inner, "c_2", "mm", "Tension face to the inner bars"),
    )
    shift = ", the greatest within the shift" if np.ndim(s.a_l) else ""
    trace.heading("Bending")
    here = Cut(
        section=section.but(frp=tuple(layer for layer, _ in layers)),
        has_bars=at(cut.has_bars, index),
        face=face,
        outermost=outermost,
        bonded=tuple(bonded for _, bonded in layers),
        M_plain=plain_resistance(rules) if at(cut.M_plain, index) else ZERO,
        M_i=figure(cut.M_i, "M_i", "kN·m", "Moment when the FRP is installed"),
        M_Ed=figure(cut.M_Ed, "M_Ed", "kN·m", f"Design moment{shift}"),
        M_A=figure(cut.M_A, "M_Ed,A", "kN·m", f"Moment if the FRP is lost{shift}"),
        M_k=figure(cut.M_k, "M_k", "kN·m", "Service moment"),
        M_qp=figure(cut.M_qp, "M_qp", "kN·m", "Quasi-permanent moment"),
        peak=at(cut.peak, index),
        in_service=True,
    )
    return Bending(rules, here, alone=False)


def _trace_strength(s: Sampled, index: Index, trace: Trace) -> None:
    """Only the resistance that is the greatest is worked through."""
    whole = s.bending
    with_frp = at(whole.acts, index) and at(whole.resistance, index) > at(whole.floor, index)
    kept = max(whole.tried, key=lambda kept: at(whole.tried[kept].moment, index)) if with_frp else ()
    here = bending_at(trace, s, index, kept)
    if here.strengthened:
        resistance = here.strengthened.moment
    else:
        resistance = here.cut.M_plain if at(s.cut.M_plain, index) > at(whole.bare.moment, index) else here.bare.moment
    trace.working.append(resistance)  # its forces are those that the neutral axis balances
    checks = [here.flexure(resistance), *here.ductility(with_frp), *here.stacks()]
    trace.add(*(each for each in checks if isinstance(each, Check)))


def _trace_accident(s: Sampled, index: Index, trace: Trace) -> None:
    here, plain = bending_at(trace, s, index, ()), at(s.cut.M_plain, index) > at(s.bending.accidental, index)
    trace.add(here.without_frp(here.cut.M_plain if plain else here.accidental))


def _trace_service(s: Sampled, index: Index, trace: Trace) -> None:
    for check in bending_at(trace, s, index).service():
        trace.add(check)


def _trace_shear(s: Sampled, index: Index, trace: Trace) -> None:
    rules, web = rules_for(trace, s.plan.member), s.web

    def figure(value: Values, *label: str) -> Values:
        return trace.given(at(value, index), *label)

    A_sl, d = (
        figure(web.section.A_s, "A_sl", "mm²", "Tension steel"),
        figure(web.section.d, "d", "mm", "Effective depth"),
    )
    links = Links(
        d_link=figure(web.links.d_link, "Ø_w", "mm", "Diameter of the links"),
        s_link=figure(web.links.s_link, "s", "mm", "Their spacing"),
        n_legs=figure(web.links.n_legs, "n_w", "", "Their legs"),
        fyw=rules.basis.fyw,
    )
    number, beam = at(s.web_of, index), rules.beam
    V_f = WebStrips(rules, s.plan.webs[number].run).carried(d, links) if number >= 0 else ZERO
    trace.heading("Shear")
    here = WebCut(
        section=web.section.but(b=beam.b, h=beam.h, fc=beam.fc, steel=Layer(A_sl, d, beam.Es)),
        A_bars=figure(web.A_bars, "A_s", "mm²", "Tension bars that count here"),
        links=links,
        V_Ed=figure(web.V_Ed, "V_Ed", "kN", "Design shear, held within d of a support"),
        V_0=figure(web.V_0, "V_Ed0", "kN", "Design shear"),
        V_A=figure(web.V_A, "V_Ed,A", "kN", "Shear if the FRP is lost"),
        V_f=V_f,
        in_span=True,
        stripped=number >= 0,
    )
    trace.add(*rules.shear(here).checks)


@dataclass(frozen=True)
class Stationwise:
    checks: list[Placed]
    flags: list[Condition]
    shear: ShearFound


def _place(
    s: Sampled, checks: Iterable[Check], site: Callable[[Check, Index], Site], work: Callable[..., None]
) -> Iterator[Placed]:
    for check in checks:
        shape = s.x.shape if work is _trace_shear else s.M.shape
        if found := worst(check, shape, functools.partial(site, check)):
            there, index = found
            sign = index[0] if index[1:] else None
            key = work, index, check.name == "shear_without_frp"  # whose symbols have other values
            yield Placed(there, functools.partial(work, s, index), key, sign, station=index[-1])


def bending_with_nsm(s: Sampled) -> Iterator[Placed]:
    """For each sign, bending where it is worst among the stations that need their NSM for it."""
    bending, design = s.bending, signs(s.effects.design)
    needed = (bending.resistance > bending.floor) & (s.cut.M_Ed > bending.floor)

    def site(check: Check, index: Index) -> Site:
        return Site(float(s.x[index[1]]), design[index[0]].name(s.source(s.M, *index)), SIGN_WORDS[index[0]])

    check = bending.flexure(bending.resistance)
    of_each_sign = (replace(check, applies=needed & (np.arange(2)[:, None] == sign)) for sign in range(2))
    return _place(s, of_each_sign, site, _trace_strength)


def _everywhere(flag: Condition, where_it_counts: Values = True) -> Condition:
    return replace(flag, holds=bool(np.all(flag.holds | np.logical_not(where_it_counts))))


def check_stations(s: Sampled) -> Stationwise:
    effects, bending = s.effects, s.bending

    def site_in(situation: Situation, M: Array | None = None) -> Callable[[Check, Index], Site]:
        def site(check: Check, index: Index) -> Site:
            sign, station = index
            lasting = check.unit == "mm" or (check.name == "frp_stress" and bending.rules.basis.design_code == "EC2")
            envelope = signs(effects.lasting if lasting and situation is effects.service else situation)[sign]
            source = station if M is None or check.name == "ductility" else s.source(M, sign, station)
            return Site(float(s.x[station]), envelope.name(source), SIGN_WORDS[sign])

        return site

    def in_shear(check: Check, index: Index) -> Site:
        of = {"shear": effects.relieved_design, "shear_without_frp": effects.relieved_accidental}
        return Site(float(s.x[index]), of.get(check.name, effects.design.shear).name(index[0]))

    ductile = list(bending.ductility(bending.acts & (bending.crushes | (bending.resistance > bending.floor))))
    strength = [bending.flexure(bending.resistance), *(c for c in ductile if isinstance(c, Check)), *bending.stacks()]
    placed = list(_place(s, strength, site_in(effects.design, s.M), _trace_strength))
    if s.plan.runs:
        lost = bending.without_frp(np.maximum(bending.accidental, s.cut.M_plain))
        placed += _place(s, [lost], site_in(effects.accidental, moments(effects.accidental)), _trace_accident)
    placed += _place(s, bending.service(), site_in(effects.service), _trace_service)
    shear = bending.rules.shear(s.web)
    in_spans = [replace(check, applies=check.applies & s.web.in_span & (check.demand > 0)) for check in shear.checks]
    placed += _place(s, in_spans, in_shear, _trace_shear)
    flags = [_everywhere(flag) for flag in ductile if isinstance(flag, Condition)]
    return Stationwise(placed, [*flags, *(_everywhere(flag, s.web.in_span) for flag in shear.doubts)], shear)
