"""What puts the verdict of a member along its length in doubt."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...algebra.phrases import Phrase, mm
from ...algebra.symbolic import Condition, Doubt, given, otherwise
from ...analysis.effects import SAME_PLACE, Array
from ...model.basis import Links
from ...model.member import Member
from .. import doubts, weight
from ..checks import Check
from ..codes.aci.bars import shear_at_a_stop
from .plan import Plan
from .sampled import Sampled
from .second_looks import second_looks
from .widths import shortest_sagging


@dataclass(frozen=True)
class Notice(Doubt):
    """A warning that no choice of layout can clear."""


def _mean_load(member: Member, *kinds: str) -> float:
    lines = sum((a.w + a.w_end) / 2 * (a.end - a.start) for a in member.loading.lines if a.kind in kinds)
    return (lines + sum(a.P for a in member.loading.points if a.kind in kinds)) / member.supports.length


def own_weight(member: Member) -> Check:
    return weight.own_weight_check(member.beam, _mean_load(member, "permanent", "dead"))


def _of_loads(s: Sampled) -> Iterator[Doubt]:
    member = s.plan.member
    yield doubts.of_inputs(s.effects.has_live or _mean_load(member, "snow") > 0, "no live load is given")
    if not member.forces:
        w_i, w_G = _mean_load(member, "permanent"), _mean_load(member, "permanent", "dead")
        yield doubts.of_inputs(weight.holds_own_weight(member.beam, w_i, w_G), doubts.LIGHT_BEFORE)
    yield from (doubts.of_inputs(False, text) for text in s.effects.doubts)


def _of_bars(s: Sampled) -> Iterator[Doubt]:
    plan, supports, beam = s.plan, s.supports, s.plan.member.beam
    rules = plan.rules.bar_rules(plan.bar_widths)
    for sign, rows in enumerate(plan.bars):
        outer = s.bars[sign].outer
        inside = plan.widths[sign] - 2 * (beam.clear_cover + otherwise(beam.d_link, 0.0))
        roomy = plan.member.is_slab or bool(np.all(outer.n * outer.d + 15 * (outer.n - 1) <= inside + 1e-6))
        crowded = Phrase(
            "the bars would be less than ", mm(15), " apart in one layer; if they are in two, give each its c"
        )
        yield doubts.of_inputs(roomy, crowded)
        whole = plan.member.is_slab or plan.widths[sign] > beam.b or all(doubts.is_whole(laid.n) for laid in rows)
        yield doubts.of_inputs(whole, "a spacing with no count leaves this beam a fraction of a bar; give their number")
    for span in (span for span in range(len(supports.spans)) if not supports.is_overhang(span)):
        for x, outward in zip(supports.faces(span), (-1, 1), strict=True):
            there = [laid for laid in plan.bars[0] if laid.covers(x)]
            reach = [np.clip(x + outward * rules.past_face(laid.row), 0, supports.length) for laid in there]
            short = "the bottom bars reach a support but stop too soon after its face to be anchored in it"
            yield Doubt(
                not there or any(map(lambda laid, end: laid.covers(end), there, reach)), "bars_at_support", short
            )


def _stops_in_tension(s: Sampled, strength: Array) -> Iterator[Doubt]:
    for sign, rows in enumerate(s.plan.bars):
        for stop in (stop for laid in rows for stop in laid.stops if stop.idle):
            there = s.between(stop.x, stop.x)
            in_tension = s.web.in_span[there] & (s.M[sign, there] > s.M_plain[there])
            yield doubts.stop_in_tension(
                not (in_tension & (s.web.V_Ed[there] > shear_at_a_stop(strength[there]))).any()
            )


def _for_the_site(plan: Plan) -> Iterator[Condition]:
    beam, supports = plan.member.beam, plan.supports
    widest = max(((each.beam.n_nsm - 1) * each.grooves.s for each in plan.runs if each.sign), default=0.0)
    in_the_slab = (
        "top grooves lie beyond the web; the cover to the slab's own bars there must be no less than the beam's"
    )
    yield Condition(widest <= beam.b, "cover", in_the_slab)
    for run in (strips.run for strips in plan.webs):
        lean = (beam.h - otherwise(beam.flange_t, 0.0)) / 2 / np.tan(np.radians(run.angle))
        clear = min(abs(x - centre) for x in (run.start, run.end) for centre in supports.centres) - supports.width / 2
        text = (
            "the web strips nearest a support lean past its face; cut them short where a column or wall is in the way"
        )
        yield Condition(not supports.monolithic or clear >= lean, "web_spacing", text)


def _of_runs(s: Sampled) -> Iterator[Doubt]:
    plan, supports = s.plan, s.supports
    for run in plan.member.runs:
        yield from (doubts.of_an_area(run.product), doubts.of_a_fibre(run.product, run.fibres))
    for each in plan.runs:
        run, n = each.run, each.beam.n_nsm
        odd = "an odd number of side pieces loads the member off its centre"
        yield doubts.of_inputs(run.position != "side" or doubts.is_whole(n / 2), odd)
        in_part = "a spacing with no count leaves this beam a fraction of an NSM piece; give their number"
        yield doubts.of_inputs(each.beam.edgeless or doubts.is_whole(n), in_part)
        for passes, root in ((run.start < -SAME_PLACE, 0), (run.end > supports.length + SAME_PLACE, -1)):
            worse = "the moment at the NSM's end is more than that at the fixed end, so a worse section lies there"
            yield doubts.of_inputs(not passes or run.M_end <= s.M[1, root], worse)
    for side, strips in itertools.product((each.run for each in plan.runs if each.run.position == "side"), plan.webs):
        apart = side.end <= strips.start or strips.end <= side.start
        yield doubts.of_inputs(apart, "the grooves of a side run cross those of the strips in the web")
    crossed = supports.monolithic and bool(plan.keep)
    yield Notice(
        not crossed, "layout", "top grooves cross a monolithic support: see that they clear its column or wall"
    )
    unvalidated = "the rule for NSM strips in the web is this program's own, and no test has validated it"
    yield Notice(not plan.webs, "shear", unvalidated)


def _of_the_row(plan: Plan) -> Iterator[Condition]:
    beam, basis, supports = plan.member.beam, plan.member.basis, plan.supports
    yield from doubts.of_materials(beam, basis, all(map(supports.is_overhang, range(len(supports.spans)))))
    yield doubts.of_a_slab(beam, plan.member.is_slab)
    row = Links.among(beam, basis)
    for links in (row, *(row.but(d_link=z.diameter, s_link=z.spacing, n_legs=z.legs) for z in plan.member.links)):
        yield from doubts.of_links(links, beam.b)
    yield doubts.of_a_flange(beam, basis.design_code, shortest_sagging(supports, basis.design_code))
    if basis.design_code == "ACI":
        yield doubts.one_limit(basis)
    usual = basis.psi_0_snow >= 0.5 and basis.psi_1_snow >= 0.2 and otherwise(basis.xi, 1.0) >= 0.85
    usual = usual and not (given(basis.psi_0) and basis.psi_0 < (1.0 if basis.sustained_live == "yes" else 0.7))
    yield doubts.of_inputs(usual, "a factor for combining the loads is below its usual value; see the inputs")


def doubts_of(s: Sampled, shear_strength: Array) -> Iterator[Condition]:
    for found in (
        _of_loads(s),
        _of_the_row(s.plan),
        _of_bars(s),
        _stops_in_tension(s, shear_strength),
        _of_runs(s),
        _for_the_site(s.plan),
        second_looks(s, shear_strength),
    ):
        yield from found
