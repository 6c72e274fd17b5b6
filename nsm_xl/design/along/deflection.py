"""Deflection of each span and overhang, from the curvature at its stations under the elastic moments."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...algebra.symbolic import Condition, Doubt
from ...analysis.effects import Array, SpanCase
from .. import advice, doubts
from ..checks import Check, Site
from ..codes.aci import deflection
from ..codes.eurocode import service
from ..codes.limits import DEFLECTIONS, SpanLimit
from .compatibility import Redundants
from .sampled import Sampled
from .tracing import Bent, Placed

_WORTH_A_SECOND_LOOK = 0.5
_PASSING = {"Q": (1.0, 0.0), "S": (0.0, 1.0), "0.75 (Q + S)": (0.75, 0.75)}
"""ACI's loads that come and go, as shares of the live load and the snow."""


def sag(x: Array, curvature: Array) -> Array:
    """Downwards, from the tangent at the first station. The curvature is taken as straight between stations."""
    step = np.diff(x)
    slope = np.concatenate([[0.0], np.cumsum(step * (curvature[:-1] + curvature[1:]) / 2)])
    return -np.concatenate([[0.0], np.cumsum(step * slope[:-1] + step**2 * (2 * curvature[:-1] + curvature[1:]) / 6)])


class _Shape:
    """The stations that shape one span: its own, and for an overhang those of the span that turns its root."""

    def __init__(self, s: Sampled, span: int) -> None:
        supports = s.supports
        self.overhang, self.length = supports.is_overhang(span), supports.spans[span]
        self.way = -1 if span not in supports.held else 1
        behind = span - self.way if self.overhang and len(supports.spans) > 1 else span
        first, last = s.in_span(min(span, behind)), s.in_span(max(span, behind))
        self.part, self.x = slice(first.start, last.stop), s.x[first.start : last.stop][:: self.way]
        self.held = len(s.x[s.in_span(behind)]) - 1 if behind != span or not self.overhang else 0

    def of(self, curvature: Array) -> Array:
        """Below the chord at each station, or at an overhang's tip alone. `curvature` is at the stations of `part`."""
        run = np.abs(self.x - self.x[0])
        drop = sag(run, curvature[:: self.way])
        below = drop - drop[self.held] * run / run[self.held] if self.held else drop
        return below[-1:] if self.overhang else below

    def check(self, s: Sampled, limit: SpanLimit, shapes: dict[str, Array], span: int) -> Check:
        """Under the worst of some cases."""
        case = max(shapes, key=lambda name: shapes[name].max())
        x, delta = self.x[-1] if self.overhang else self.x[shapes[case].argmax()], max(float(shapes[case].max()), 0.0)
        mend = advice.STIFFEN if s.plan.member.basis.design_code == "ACI" else advice.for_deflection(bool(s.plan.runs))
        check = limit.check(delta, self.length, self.overhang, s.plan.member.basis, mend)
        return replace(check, site=Site(float(x), case, f"{'overhang' if self.overhang else 'span'} {span + 1}"))


def _of_the_sign(s: Sampled, M: Array, part: slice) -> Callable[[Array], Array]:
    """Picks, from an array of both signs, that of M at each station."""
    index = (M < 0).astype(int), np.arange(part.start, part.stop)
    return lambda both: np.broadcast_to(both, s.M.shape)[index]


def _service(s: Sampled, part: slice, M: Array, change: Array | float) -> Array:
    """The service envelope of M's sign, where M holds a `change` of the support moments."""
    return _of_the_sign(s, M, part)(s.cut.M_k) + np.sign(M) * change


def _curvature(s: Sampled, part: slice, M: Array, change: Array | float = 0.0) -> tuple[Array, Array]:
    """ζ and χ to Eurocode 2."""
    own, staged = _of_the_sign(s, M, part), s.bending.staged
    bare, cracked = (replace(each, I=own(each.I)) for each in (staged.bare, staged.cracked))
    stages = service.Stages(bare, cracked, np.minimum(own(s.cut.M_i), np.abs(M)))
    zeta = service.cracked_share(_service(s, part, M, change), own(s.plan.M_cr)) * own(s.cut.has_bars | s.bending.acts)
    return zeta, np.sign(M) * service.curvature(stages, np.abs(M), zeta, s.plan.I_g)


def _stiffness(s: Sampled, part: slice, M: Array, M_a: Array) -> Array:
    """E_c I_e to ACI, under `M_a` of the sign of M."""
    own, plan = _of_the_sign(s, M, part), s.plan
    I_e = deflection.effective_inertia(M_a, own(plan.M_cr), own(s.bending.staged.cracked.I), plan.I_g)
    return plan.rules.E * np.where(own(s.cut.has_bars | s.bending.acts), I_e, plan.I_g)


def _compatible(
    s: Sampled, shape: _Shape, check: Check, M: Array, cracking: Array, flexibility: Callable[[Array], Array]
) -> Iterator[Doubt]:
    """The deflection of M with the support moments found again, on the stiffness that `cracking` leaves."""
    if s.supports.redundancy > 0 and _WORTH_A_SECOND_LOOK < check.utilisation <= 1:
        redundants = Redundants(s.supports, s.x)
        settled = redundants.settled(cracking, flexibility)
        delta = shape.of(((M + redundants.change(M, settled)) * settled)[shape.part]).max()
        text = (
            "the deflection is of the elastic moments; as the member cracks they shift, which takes it past the limit"
        )
        yield Doubt(delta <= check.limit, check.name, text)


def _to_eurocode(s: Sampled, span: int, case: SpanCase) -> Iterator[Placed | Condition]:
    shape, lasting = _Shape(s, span), s.plan.combinations.lasting[0]
    M = s.effects.permanent + s.effects.dead + lasting.Q * case.live + lasting.S * case.snow
    zeta, chi = _curvature(s, shape.part, M[shape.part])
    patterned = s.plan.member.loading.patterned and len(s.supports.spans) > 1
    name = lasting.words("on this span and every second one" if patterned else "")
    check = shape.check(s, DEFLECTIONS["EC2"][0], {name: shape.of(chi)}, span)
    yield Placed(check, bent=Bent(shape.part, M[shape.part] < 0, M[shape.part], zeta, chi))

    def flexibility(change: Array) -> Array:
        moved = np.where(M + change == 0, 1.0, M + change)
        return _curvature(s, slice(0, len(M)), moved, change)[1] / moved

    yield from _compatible(s, shape, check, M, M, flexibility)


def _to_aci(s: Sampled, span: int, case: SpanCase) -> Iterator[Placed | Condition]:
    shape, plan, effects = _Shape(s, span), s.plan, s.effects
    part, whole, G = shape.part, slice(0, len(s.x)), effects.permanent + effects.dead
    loaded, added = G + case.live, effects.dead + plan.unloading * effects.permanent
    EI = _stiffness(s, part, loaded[part], _service(s, part, loaded[part], 0.0))
    cracking = shape.of(G[part] * (1 / EI - 1 / _stiffness(s, part, loaded[part], np.abs(G[part]))))
    passing = {name: Q * case.live + S * case.snow for name, (Q, S) in _PASSING.items()}
    long_term = {
        name: deflection.long_term(added, Q * case.live, plan.member.basis.sustained_live) + S * case.snow
        for name, (Q, S) in _PASSING.items()
    }

    def flexibility(change: Array) -> Array:
        return 1 / _stiffness(s, whole, loaded + change, _service(s, whole, loaded + change, change))

    for limit, moments in zip(DEFLECTIONS["ACI"], (passing, long_term), strict=True):
        shapes = {name: shape.of(M[part] / EI) for name, M in moments.items()}
        check, M = shape.check(s, limit, shapes, span), moments[max(shapes, key=lambda name: shapes[name].max())]
        yield Placed(check, bent=Bent(part, (G + case.live)[part] < 0, M[part], EI / plan.rules.E, M[part] / EI))
        yield doubts.first_loading(check, max((each + cracking).max() for each in shapes.values()) - check.demand)
        yield from _compatible(s, shape, check, M, loaded, flexibility)


def check_deflections(s: Sampled) -> tuple[list[Placed], list[Condition]]:
    """None for forces from another program."""
    work = _to_aci if s.plan.member.basis.design_code == "ACI" else _to_eurocode
    found = [each for span, case in enumerate(s.effects.span_cases or ()) for each in work(s, span, case)]
    return [c for c in found if isinstance(c, Placed)], [c for c in found if isinstance(c, Condition)]
