"""A member made ready to be checked: its bars and runs laid out, and the places at which it needs stations."""

from __future__ import annotations

import math

import numpy as np

from ...algebra.symbolic import given, otherwise
from ...analysis.cases import held_at
from ...analysis.combinations import combinations_for
from ...analysis.effects import SAME_PLACE, Array, Stations
from ...analysis.envelopes import places
from ...model.member import BarRow, LinkZone, Member, Run
from ..codes.elastic import gross_section
from ..codes.eurocode.materials import design_grade, mean_tensile_strength
from ..codes.plain import plain_moment
from .aci import AciRules
from .bars import lay_bars
from .eurocode import EurocodeRules
from .links import lay_links
from .rules import CodeRules
from .runs import WebStrips, grooved
from .tracing import Pad
from .widths import tension_widths

_ALONG_A_BOND = np.array([0.03, 0.06, 0.1, 0.14, 0.18, 0.23, 0.29, 0.36, 0.45, 0.55, 0.67, 0.82, 1.0])
"""Stations along the length in which NSM develops. The steel yields early in it."""


def rules_for(pad: Pad, member: Member) -> CodeRules:
    return AciRules(pad, member) if member.basis.design_code == "ACI" else EurocodeRules(pad, member)


def plain_resistance(rules: CodeRules) -> float:
    """With Eurocode 2's tensile strength under either code."""
    beam = rules.beam
    return plain_moment(beam.b, beam.h, mean_tensile_strength(design_grade(beam.fc), beam.fct))


class Plan:
    """`widths` are those of the faces, and `bar_widths` those over which their bars lie. `keep` are the supports, by
    node, that top NSM reaches."""

    def __init__(self, member: Member) -> None:
        self.member, self.supports, beam = member, member.supports, member.beam
        self.rules = rules = rules_for(Pad(), member)
        self.combinations = combinations_for(member.basis.design_code, member.basis)
        self.widths = tension_widths(beam, self.supports)
        spread = any(not given(row.n) for row in member.bars if row.face == "top")
        self.bar_widths = beam.b, self.widths[1] if spread else beam.b
        self.bars = lay_bars(member, self.widths, rules.bar_rules(self.bar_widths))
        self.stand_in = max(member.bars, key=lambda row: row.c, default=BarRow("bottom", 10.0, 0.1 * beam.h))
        self.least_d = beam.h - self.stand_in.c
        self.zones = lay_links(member, rules.widest_links * self.least_d)
        in_faces = [run for run in member.runs if run.position != "web"]
        self.runs = [grooved(rules, run, self.widths[run.position == "top"]) for run in in_faces]
        self.webs = [WebStrips(rules, run) for run in member.runs if run.position == "web"]
        reach, top = self.supports.width / 2 + SAME_PLACE, [run for run in in_faces if run.position == "top"]
        self.keep = frozenset(
            node
            for node in self.supports.held
            if any(run.start - reach <= self.supports.nodes[node] <= run.end + reach for run in top)
        )
        self.M_plain = float(plain_resistance(rules)) if self.supports.redundancy > 0 else 0.0
        self.I_g, y_t = gross_section(beam, np.array([[False], [True]]))
        self.M_cr = rules.cracking_moment(self.I_g, y_t) * np.ones((2, 1))
        self.unloading = otherwise(member.basis.unloading, 0.0)

    def _grid(self, fineness: float) -> list[Array]:
        """Even along each span, and the same from either end of it."""
        found = []
        for start, span in zip(self.supports.nodes, self.supports.spans, strict=False):
            pitch = max(min(self.member.beam.h / 5, span / 60), span / 400) / fineness
            found.append(np.linspace(start, start + span, 2 * math.ceil(span / pitch / 2) + 1))
        return found

    def stations(self, fineness: float = 1.0, more: Array | None = None) -> Stations:
        supports = self.supports
        needed, of_loads = places(supports, self.member.loading, self.combinations, self.keep)
        x, jumps = [needed, held_at(supports, self.least_d).ravel(), *self._grid(fineness)], list(of_loads)
        steps = np.linspace(0, 1, round(10 * fineness) + 1)
        if supports.monolithic:
            x += [centre + supports.width * np.linspace(-0.5, 0.5, 2 * len(steps) - 1) for centre in supports.centres]
        for stop in (stop for face in self.bars for laid in face for stop in (*laid.stops, *laid.excused)):
            x.append(stop.x + stop.inward * np.append(stop.length * steps, 1.0))
            jumps += [stop.x + stop.inward * stop.idle] if stop.idle else []
        jumps += [end for face in self.bars for laid in face for end in (laid.start, laid.end)]
        for each in self.runs:
            lengths = each.bond_length * np.interp(np.arange(0, 12.001, 1 / fineness), range(13), _ALONG_A_BOND)
            lengths = lengths[lengths < each.run.end - each.run.start]
            x += [each.run.start + lengths, each.run.end - lengths]
        stretches: list[LinkZone | WebStrips | Run] = [*self.zones, *self.webs, *(each.run for each in self.runs)]
        jumps += [end for stretch in stretches for end in (stretch.start, stretch.end)]
        every = np.concatenate(x if more is None else [*x, more])
        inside = [place for place in jumps if SAME_PLACE < place < supports.length - SAME_PLACE or place in of_loads]
        return Stations.at(every[(every >= 0) & (every <= supports.length)], inside)
