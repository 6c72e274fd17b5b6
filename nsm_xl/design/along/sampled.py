"""A member at its stations: the envelopes there, and the bars, links and NSM that act."""

from __future__ import annotations

import functools

import numpy as np
from numpy.typing import NDArray

from ...algebra.symbolic import given
from ...analysis.cases import SupportWidths
from ...analysis.effects import SAME_PLACE, Array, Envelope, Situation, Stations
from ...analysis.envelopes import analyse
from ...model.beam import Bars
from ...model.section import HOGGING, SAGGING, Layer, Section
from ..codes.eurocode.service import TensionFace
from .bars import Counted, counted, height
from .bending import Bending
from .cuts import Cut, Outermost, WebCut
from .envelopes import crossings, local_peaks, shifted
from .links import links_at
from .plan import Plan
from .runs import bonded_at

NO_STEEL = 1e-3
"""The area (mm²) that a section with no bars is given, so that it has a neutral axis."""
_ABOUT = np.array([-3.0, -1.0, 1.0, 3.0])


def signs(situation: Situation) -> tuple[Envelope, Envelope]:
    return situation.sagging, situation.hogging


def moments(situation: Situation) -> Array:
    return np.array([envelope.value for envelope in signs(situation)])


def _both(faces: list[Counted], name: str) -> Array:
    return np.array([getattr(face, name) for face in faces])


class Sampled:
    """`M` is the design envelope, unshifted. `shares` has, for each face, how much of each row counts.

    A station that is `clear` of the supports has the links and strips that are `inward` of a face.
    """

    def __init__(self, plan: Plan, stations: Stations) -> None:
        self.plan, self.stations, self.x, self.supports = plan, stations, stations.x, plan.supports
        loading, self.h = plan.member.loading, plan.member.beam.h
        self.effects = analyse(self.supports, loading, plan.combinations, stations, relief=plan.least_d, keep=plan.keep)
        self.M = moments(self.effects.design)
        self.span_of = stations.among(np.array(self.supports.nodes))
        left, right = np.array([self.supports.faces(span) for span in range(len(self.supports.spans))])[self.span_of].T
        self.clear = (self.x >= left - SAME_PLACE) & (self.x <= right + SAME_PLACE)
        self.inward = np.where(self.clear, np.clip(stations.leaning, left + SAME_PLACE, right - SAME_PLACE), self.x)
        self.links = links_at(plan.member, plan.zones, self.inward)
        shape = (-1, len(self.x))
        self.shares = [np.reshape([laid.share(stations) for laid in face], shape) for face in plan.bars]
        self.present = [np.reshape([laid.is_at(stations) for laid in face], shape) * 1.0 for face in plan.bars]
        self.bars = [counted(*each, plan.stand_in) for each in zip(plan.bars, self.shares, strict=True)]
        self.d_whole = self.h - np.array(
            [height(*each, plan.stand_in) for each in zip(plan.bars, self.present, strict=True)]
        )
        overhang = np.array([self.supports.is_overhang(span) for span in range(len(self.supports.spans))])
        self.M_plain = np.where(overhang[self.span_of], 0.0, plan.M_plain)
        self.cut = self._cut()
        self.bending = Bending(plan.rules, self.cut)

    def between(self, start: float, end: float) -> slice:
        return slice(*self.x.searchsorted([start - SAME_PLACE, end + SAME_PLACE]).tolist())

    def in_span(self, span: int) -> slice:
        return slice(*self.span_of.searchsorted([span, span + 1]).tolist())

    def _section(self, A_s: Array, d: Array) -> Section:
        beam = self.plan.rules.beam
        flanged = given(beam.flange_b)
        return Section(
            b=beam.b,
            h=beam.h,
            flange_b=np.array([[beam.flange_b], [beam.b]]) if flanged else beam.b,
            flange_t=np.array([[beam.flange_t], [beam.h]]) if flanged else beam.h,
            sign=np.array([[SAGGING], [HOGGING]]),
            fc=beam.fc,
            fy=beam.fy,
            steel=Layer(np.maximum(A_s, NO_STEEL), d, beam.Es),
            opposite=Layer(A_s[::-1], self.h - d[::-1], beam.Es),
        )

    def _may_crack(self) -> NDArray[np.bool_]:
        """Where a crack in plain concrete would only shed moment, and leave the member stable.

        Some bars, of either face, must tie it together.
        """
        supports, last = self.supports, len(self.supports.spans) - 1
        may = np.tile(self.present[0].any(0) | self.present[1].any(0), (2, 1))
        for stop in (stop for face in self.plan.bars for laid in face for stop in laid.stops):
            there = self.between(stop.x, stop.x)
            may[:, there] &= self.shares[0][:, there].any(0) | self.shares[1][:, there].any(0)
        for centre in supports.centres:
            may[1, self.between(centre, centre)] = False
        for span in (span for span in range(last + 1) if not supports.is_overhang(span)):
            part = self.in_span(span)
            for way, beside, end in ((1, span - 1, supports.left), (-1, span + 1, supports.right)):
                sagging, hogging = self.M[:, part][:, ::way]
                if not 0 <= beside <= last and end == "pinned":
                    may[0, part][::way][: sagging.argmax()] = False
                elif 0 <= beside <= last and supports.is_overhang(beside):
                    may[1, part][::way][: hogging.argmin() + 1] = False
            may[0, part][self.M[0, part] >= self.M[0, part].max() * (1 - 1e-9)] = False
        return may

    def _installed(self, has_bars: NDArray[np.bool_]) -> Array:
        """Within a monolithic support it is capped, as the service moments are."""
        one_case = np.zeros(len(self.x), int), ("",)
        sagging, hogging = (Envelope(np.maximum(sign * self.effects.permanent, 0), *one_case) for sign in (1, -1))
        permanent = SupportWidths(self.supports, self.stations).capped(Situation(sagging, hogging, hogging))
        self.at_installation = (1 - self.plan.unloading) * moments(permanent)
        return np.where(has_bars & (self.at_installation >= self.M_plain), self.at_installation, 0.0)

    def _shifted(self, M: Array) -> Array:
        if not np.ndim(self.a_l):
            return M
        return np.array([shifted(self.x, row, reach) for row, reach in zip(M, self.a_l, strict=True)])

    def _cut(self) -> Cut:
        plan, effects, faces = self.plan, self.effects, self.bars
        A_s, c, A_o, c_o = (_both(faces, name) for name in ("area", "c", "outer_area", "outer_c"))
        layers = list(bonded_at(plan.runs, self.stations, self.h))
        self.a_l = plan.rules.shift(self._section(A_s, self.d_whole), self.links, effects.relieved_design.value)
        outer = Bars(*(np.array([getattr(face.outer, name) for face in faces]) for name in "ndc"))
        plain, apart = plan.member.basis.bar_surface == "plain", A_s - A_o > 1e-9 * A_s
        self.peaks, M_k = np.array([local_peaks(self.x, row) for row in self.M]), moments(effects.service)
        peak = self.peaks & (self.M_plain < self.M)
        return Cut(
            section=self._section(A_s, self.h - c).but(frp=tuple(layer for layer, _ in layers)),
            has_bars=A_s > 0,
            face=TensionFace(np.array(plan.bar_widths)[:, None], outer, _both(faces, "diameter"), plain),
            outermost=Outermost(apart, self.h - c_o, A_o, (A_s * c - A_o * c_o) / (A_s - A_o)),
            bonded=tuple(bonded for _, bonded in layers),
            M_plain=self.M_plain * self._may_crack(),
            M_i=self._installed(A_s > 0),
            M_Ed=self._shifted(self.M),
            M_A=self._shifted(moments(effects.accidental)) if plan.runs else np.zeros(self.M.shape),
            M_k=M_k,
            M_qp=moments(effects.lasting),
            peak=peak,
            in_service=peak | (M_k > plan.M_cr),
        )

    def source(self, M: Array, sign: int, station: int) -> int:
        """The station whose moment, unshifted, is the one that is checked here; or the nearest to that."""
        reach = self.a_l[sign, station] if np.ndim(self.a_l) else 0.0
        near = self.between(self.x[station] - reach, self.x[station] + reach)
        first, after = max(near.start - 1, 0), near.stop + 1
        return station if not reach else first + int(M[sign, first:after].argmax())

    @functools.cached_property
    def A_sl(self) -> Array:
        section = self.cut.section
        of_frp = sum(layer.area * layer.modulus for layer in section.frp) / section.Es
        return np.maximum(np.where(self.cut.has_bars, section.A_s, 0.0), of_frp)

    @functools.cached_property
    def web(self) -> WebCut:
        """With the face that has the greater moment, or the more steel where plain concrete would carry either.

        Where there is no moment at all, as at a pinned end, it is that of the nearest station that has one.
        """
        section, every, bent = self.cut.section, np.arange(len(self.x)), np.flatnonzero(self.M.any(0))
        M = self.M[:, bent[bent.searchsorted(every).clip(max=len(bent) - 1)]] if len(bent) else self.M
        small = (self.cut.M_plain >= M).all(0)
        face = np.where(small, self.A_sl[1] > self.A_sl[0], M[1] > M[0]).astype(int), every
        steel = Layer(self.A_sl[face], self.d_whole[face], section.Es)
        V_f, self.web_of = np.zeros(len(self.x)), np.full(len(self.x), -1)
        for number, strips in enumerate(self.plan.webs):
            part = slice(*self.inward.searchsorted([strips.start, strips.end]))
            links = self.links.but(**{name: vars(self.links)[name][part] for name in ("d_link", "s_link", "n_legs")})
            carried = strips.carried(steel.depth[part], links)
            self.web_of[part][carried > V_f[part]] = number
            V_f[part] = np.maximum(V_f[part], carried)
        return WebCut(
            section=section.but(steel=steel, frp=()),
            A_bars=np.where(self.cut.has_bars, section.A_s, 0.0)[face],
            links=self.links,
            V_Ed=self.effects.relieved_design.value,
            V_0=self.effects.design.shear.value,
            V_A=self.effects.relieved_accidental.value,
            V_f=V_f,
            stripped=self.web_of >= 0,
            in_span=self.clear,
        )

    def turning_points(self) -> Array:
        """About each place between two stations at which a check changes its rule, and so may be at its worst."""
        cut, bending, x = self.cut, self.bending, self.x
        gaps = [cut.M_k - self.plan.M_cr, self.M[0] - self.M[1]]
        if self.plan.M_plain:
            gaps += [bending.bare.moment - cut.M_plain, self.M.max(0) - self.M_plain]
        if bending.strengthened:
            gaps += [
                np.where(bending.acts, bending.strengthened.moment - bending.floor, np.nan),
                self.M - bending.floor,
            ]
        if bending.strengthened and self.plan.M_plain:
            gaps.append(np.where(bending.acts, self.at_installation - self.M_plain, np.nan))
            gaps += [bending.accidental - cut.M_plain] if (bending.bare.moment < cut.M_plain).any() else []
        found = [crossings(x, gap) for gap in gaps]
        for sign in range(2) if np.ndim(self.a_l) else ():
            tops = x[self.peaks[sign] & ~(np.roll(self.peaks[sign], 1) & np.roll(self.peaks[sign], -1))]
            found += [np.interp(tops, np.maximum.accumulate(x + way * self.a_l[sign]), x) for way in (-1, 1)]
        return (np.concatenate(found)[:, None] + _ABOUT).ravel()


def sampled(plan: Plan, fineness: float = 1.0) -> Sampled:
    """A first look finds the places that need closer stations."""
    return Sampled(plan, plan.stations(fineness, Sampled(plan, plan.stations(fineness)).turning_points()))
