"""The sections at which some of the bars stop, where only a share of them runs on to the ends."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ...algebra.symbolic import Doubt, Values, absent, given, may_be, named, otherwise, step, where
from ...mechanics.sources import OURS
from ..advice import NO_CURE
from ..checks import Check, Length, Sentence, worst_of
from .design import Curtailed, SpanDesign
from .places import End, Ends

RunOn = Callable[[Values, Values], Values]
"""Gives the length from where bars stop to where they count, from their development length and what they add to the
capacity."""

_TOO_FEW = "the bars that run on are too few for this load; add FRP, or lessen the load"
_TOO_SOON = "the bars stop too soon for this load; the results give how far bending needs them, which more FRP lessens"
_UNPLACED = "some bars stop short, and where they stop is not given from the {}, so that section is not checked"


def largest_bar(m: SpanDesign) -> Values:
    typed = m.typed
    return where(given(typed.d_steel2), np.maximum(typed.d_steel, typed.d_steel2), typed.d_steel)


class _Curtailment:
    """The bars that stop have a lever arm of less than d, so taking their moment at d from the whole errs safely. So
    does a bare capacity in proportion to the steel."""

    def __init__(self, m: SpanDesign, f_y: Values, l_d: Values, run_on: RunOn) -> None:
        found, share = m.found, otherwise(m.basis.steel_at_end, 1.0)
        self.m, self.ends = m, found.ends or Ends(m.actions, m.beam)
        left = share * found.capacity
        if m.found.without_frp:
            left = np.maximum(found.capacity - (1 - share) * m.beam.A_s * f_y * m.section.d, found.bare)
            bare = share * m.found.without_frp.capacity
            self.bare = step(bare, "M_Rc0", "kN·m", "Least capacity without those bars or the FRP", OURS)
        self.left = step(left, "M_Rc", "kN·m", "Least capacity without the bars that stop", OURS)
        self.l_d, self.run_on = l_d, run_on(l_d, found.capacity - self.left)
        self.case = ", while the FRP acts" if found.without_frp else ""
        if not may_be(given(m.basis.nsm_length)):
            self.ends.given = None
        self.reaches = self.ends.each(lambda end: end.reach(self.left, "z_c", "that capacity"))

    def mends(self) -> dict[bool, Sentence]:
        """For bending and development, by whether the end is a given one. Their lengths are results too."""
        ends, mends, needed = self.ends, dict[bool, Sentence](), self.m.actions.M_Ed > self.left

        def latest(end: End, name: str) -> Values:
            developed = end.peak - self.l_d
            return where(needed, np.minimum(self.reaches[name] - self.run_on, developed), developed)

        if ends.near:
            furthest = ends.furthest(lambda end: latest(end, "near" if end is ends.near else "far"))
            title = "Furthest that curtailed bars may stop from the support or tip" + self.case
            length = self._result(ends.near, furthest, furthest >= 0, "L_cmax", title)
            words = "add FRP; with this much, those bars may stop no further from the support or tip than "
            mends[False] = where(furthest >= 0, words, _TOO_FEW), Length(length, up=False)
        if ends.given:
            reach, title = (
                self.reaches["given"],
                "Least that curtailed bars must run from the section or root" + self.case,
            )
            least = where(needed, np.maximum(ends.given.peak - reach + self.run_on, self.l_d), self.l_d)
            length = self._result(ends.given, least, reach > 0, "L_cmin", title)
            words = "add FRP; with this much, those bars must run at least "
            mends[True] = where(reach > 0, words, _TOO_FEW), Length(length)
        return mends

    def _result(self, end: End, length: Values, possible: Values, symbol: str, title: str) -> Values:
        m, applies = self.m, end.applies & self.m.curtailed & possible
        m.results.append(step(where(applies, length, "none"), symbol, "mm", title, OURS))
        m.of_the_loads.append(m.results[-1])
        return m.results[-1]

    def place(self, end: End) -> tuple[Values, Values]:
        """Whether it is given where the bars stop at an end, and from where they then count."""
        basis = self.m.basis
        if end is self.ends.given:
            known, t = given(basis.curtail_length), np.maximum(end.peak - basis.curtail_length + self.run_on, 0)
        else:
            known, t = given(basis.curtail_end), basis.curtail_end + self.run_on
        return known, step(np.minimum(t, end.peak), f"z_b{end.mark}", "mm", f"To where those bars count{end.name}")

    def development(self, end: End, known: Values) -> Check:
        basis, applies = self.m.basis, self.m.curtailed & end.applies & known
        length = basis.curtail_length if end is self.ends.given else end.peak - basis.curtail_end
        length = named(length, f"l_s{end.mark}", "mm", f"From the cut-off to the greatest moment{end.name}")
        mend = ("those bars are too short to count; leave them out",)
        title = f"Bars' development{end.name}"
        return Check.of("curtailment", self.l_d, length, mend, applies, title=title, unit="mm", possible=length > 0)

    def checks(self, end: End, known: Values, t: Values, mend: Sentence) -> Iterator[Check]:
        m, applies = self.m, self.m.curtailed & end.applies & known
        M = step(end.highest_by(t), f"M_b{end.mark}", "kN·m", f"Design moment there{end.name}")
        yield Check.of(
            "curtailment", M, self.left, mend, applies, title=f"Bending at the cut-off{end.name}", unit="kN·m"
        )
        if m.found.without_frp:
            M = step(
                end.without_frp(m.found.without_frp, t),
                f"M_l{end.mark}",
                "kN·m",
                f"Moment there if the FRP is lost{end.name}",
            )
            lost = (f"the bars that run on must carry this much if the FRP is lost, and {NO_CURE}",)
            yield Check.of(
                "curtailment", M, self.bare, lost, applies, title=f"No FRP at the cut-off{end.name}", unit="kN·m"
            )


def check_curtailment(m: SpanDesign, f_y: Values, development: Callable[[], Values], run_on: RunOn) -> None:
    """`f_y` is the steel's design stress. `development` gives the length that the bars need from the greatest moment,
    where every other check counts them."""
    if not may_be(m.curtailed):
        return
    basis = m.basis
    m.heading("Curtailed bars")
    section = _Curtailment(m, f_y, development(), run_on)
    mends, parts, counting = section.mends(), list[Check](), {}
    for name, end in section.ends.each(lambda end: end).items():
        known, t = section.place(end)
        parts += section.checks(end, known, t, mends[end is section.ends.given])
        parts.append(section.development(end, known))
        counting[name] = where(known, t, where(m.actions.M_Ed > section.left, section.reaches[name], end.peak))
    m.add(worst_of("curtailment", "u_c", parts, (_TOO_SOON,)))
    m.found.curtailed = Curtailed(section.left, counting)
    for applies, stop, origin in (
        (m.spanning, basis.curtail_end, "support or tip"),
        (m.typed.member_type != "simple", basis.curtail_length, "section or root"),
    ):
        placed = np.logical_not(m.curtailed & applies & absent(stop))
        m.flags.append(Doubt(placed, "curtailment", _UNPLACED.format(origin)))
