"""A group of NSM strips: its strength, the bond length that a force needs, and its design checks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...algebra.phrases import Phrase, mm
from ...algebra.symbolic import Condition, Values, absent, given, step, where
from ...mechanics.beam import NONE
from ...mechanics.bond import strips
from ...mechanics.sources import ZY17
from ..calculation import Calculation
from ..checks import Check, Length
from ..codes.nsm import grooves


@dataclass(frozen=True)
class Group:
    """`n` strips t_f × h_f in grooves w_g × h_g with a clear spacing a_g, bonded over L_b (N, mm, MPa)."""

    fc: Values
    t_f: Values
    h_f: Values
    E_f: Values
    w_g: Values
    h_g: Values
    L_b: Values = NONE
    n: Values = 1.0
    a_g: Values = NONE
    f_fu: Values = NONE
    method: Values = "quadratic"

    def joint(self) -> strips.Joint:
        return strips.Joint(self.fc, self.t_f, self.h_f, self.E_f, self.w_g, self.h_g)

    def effective_number(self, a_gt: Values | None = None) -> Values:
        if isinstance(self.n, float) and self.n == 1:
            return 1.0
        a_gt = strips.threshold_spacing(self.fc, self.h_g) if a_gt is None else a_gt
        return strips.effective_number(self.n, strips.outer_factor(self.a_g, a_gt, self.method))

    def one_strip(self, joint: strips.Joint) -> Values:
        """Strength (N) of one strip on its own. Without a bond length, that of a long one."""
        if isinstance(self.L_b, float) and absent(self.L_b):
            return strips.strip_strength(joint.P_long, self.f_fu, joint.A_f)
        beta_L = where(given(self.L_b), strips.length_factor(self.L_b, joint.L_e), 1.0)
        return strips.strip_strength(beta_L * joint.P_long, self.f_fu, joint.A_f)

    def rules(self) -> Iterator[Condition]:
        yield from strips.strip_fits(self.t_f, self.h_f, self.w_g, self.h_g)
        yield Condition((self.n < 2) | given(self.a_g), "a_g", "is needed for two or more strips")

    def flags(self, joint: strips.Joint) -> Iterator[Condition]:
        yield from strips.strip_range(self.fc, self.t_f, self.h_f, self.E_f, self.w_g, self.h_g)
        yield from strips.group_range(joint.L_e, self.L_b, self.n)


def design(group: Group, N_Ed: Values, a_e: Values, gamma_b: Values) -> Calculation:
    """The checks of a group against a design force `N_Ed` (N), with a clear distance `a_e` (mm) to the edge."""
    calc, several = Calculation(), group.n >= 2
    calc.heading("One strip")
    joint = group.joint()
    P_u = group.one_strip(joint)
    calc.heading("The group")
    a_gt = strips.threshold_spacing(group.fc, group.h_g)
    n_ef = group.effective_number(a_gt)
    P_n = step(n_ef * P_u, "P_n", "kN", "Nominal bond strength of the group", f"{ZY17}, Eq. 10")
    P_Rd = step(P_n / gamma_b, "P_Rd", "kN", "Factored bond strength")
    spacing = where(several, where(group.a_g >= a_gt, "wide: no reduction", "close: strength reduced"), "one strip")
    spacing = step(spacing, "", "", "Spacing against the threshold")
    calc.add(Check.of("bond_strength", N_Ed, P_Rd, ("add strips, or space them more widely",)))
    calc.heading("Bond length")
    P_req = step(gamma_b * N_Ed / n_ef, "P_req", "kN", "Nominal strength needed of one strip")
    too_much = P_req > np.minimum(joint.P_long, group.f_fu * joint.A_f)
    beta_req = step(P_req / joint.P_long, "β_req", "", "Bond length factor needed")
    L_req = step(
        where(too_much, "none", strips.length_for_factor(beta_req, joint.L_e)),
        "L_req",
        "mm",
        "Bond length needed",
        strips.INVERTED,
    )
    mend = (
        where(too_much, "no length will do; add strips", "bond the strips over "),
        Length(where(too_much, "", L_req)),
    )
    calc.add(Check.of("bond_length", L_req, group.L_b, mend, possible=np.logical_not(too_much)))
    calc.heading("Grooves, spacing and edge")
    calc.add(
        Check.of("groove_width", grooves.least_groove_width(True, group.t_f), group.w_g),
        Check.of("groove_depth", grooves.least_groove_depth(True, group.h_f), group.h_g),
        Check.of(
            "spacing_min",
            grooves.least_spacing(group.h_g),
            group.a_g,
            (),
            several,
            possible=group.a_g > 0,
            title="Clear spacing",
        ),
        Check.of("edge", grooves.least_edge(group.h_g), a_e),
    )
    calc.results += [P_n, P_Rd, joint.L_e, L_req, a_gt, spacing]
    calc.flags += group.flags(joint)
    narrow = Phrase("outside the tested range: the model assumes 4 h_f + ", mm(20), " or more, and may read high")
    calc.flags.append(Condition(a_e >= 4 * group.h_f + 20, "a_e", narrow))
    return calc
