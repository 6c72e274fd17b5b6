"""Runs of NSM in their grooves: in a face for bending, and in the web for shear."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.symbolic import PI, Condition, Values, absent, given, otherwise, where
from ...analysis.effects import Stations
from ...mechanics import cracking
from ...mechanics.sources import ZTY14, ZY17
from ...model.basis import Links
from ...model.beam import NONE, Beam
from ...model.member import Run
from ...model.section import Layer
from ..checks import Check, Length
from ..codes.nsm import bond, grooves, web
from ..codes.nsm.frp import Frp
from .cuts import Bonded
from .rules import CodeRules


@dataclass(frozen=True)
class Grooved:
    """A run in bending. `beam` is the member's outline with this run's NSM in its tension face, and no bars.

    `q` is the force that the bond passes to a `piece` per length. `P_Rd` and `L_e` are a strip's.
    """

    run: Run
    beam: Beam
    piece: Values
    frp: Frp
    grooves: grooves.Grooves
    P_Rd: Values
    L_e: Values
    q: Values
    flags: tuple[Condition, ...]

    @property
    def sign(self) -> int:
        """Its row in an array: 0 in sagging, and 1 in hogging."""
        return int(self.run.position == "top")

    @property
    def layer(self) -> Layer:
        return Layer(self.beam.n_nsm * self.piece, self.beam.h - self.beam.c_nsm, self.beam.Ef)

    @property
    def bond_length(self) -> float:
        """From an end to where a piece can reach its design strain."""
        return float(self.frp.eps_fd * self.piece * self.beam.Ef / self.q)

    def within(self, stations: Stations) -> slice:
        return slice(*stations.leaning.searchsorted([self.run.start, self.run.end]).tolist())


def grooved(rules: CodeRules, run: Run, b_t: float, mark: str = "") -> Grooved:
    pad, typed, top = rules.pad, rules.beam, run.position == "top"
    product, fibres = pad.named(run.product, mark), pad.named(run.fibres, mark)
    pressed = given(typed.flange_b) and not top
    beam = typed.but(
        **vars(product),
        flange_b=typed.flange_b if pressed else typed.b,
        flange_t=typed.flange_t if pressed else typed.h,
        b_t=typed.b if b_t == pad.value(typed.b) else pad.given(b_t, "b_t", "mm", "Width of the tension face"),
        nsm_position=run.position,
        n_nsm=pad.given(otherwise(run.n, b_t / run.spacing), f"n_f{mark}", "", "Number of NSM pieces"),
        s_nsm=pad.given(run.spacing, f"s_f{mark}", "mm", "Centre spacing of the grooves"),
        edgeless=rules.slab or (absent(run.n) and top and given(typed.flange_b)),
    )
    pad.heading("The FRP")
    piece, frp = cracking.nsm_area(product), rules.frp(product, fibres)
    pad.heading("Grooves")
    cut = grooves.Grooves(beam)
    P_Rd, L_e, flags = NONE, NONE, [grooves.saw_clearance(product, typed.clear_cover)]
    if product.nsm_type == "strip":
        pad.heading(f"Bond of the strips, after {ZTY14} and {ZY17}")
        strip = bond.strip_bond(product, piece, typed.fc, cut.clear, beam.n_nsm, beam.edgeless)
        P_Rd, L_e = bond.design_strength(strip.strength, rules.basis.gamma_b), strip.L_e
        flags.insert(0, strip.tested)
    return Grooved(run, beam, piece, frp, cut, P_Rd, L_e, bond.transfer_rate(product, P_Rd, L_e), tuple(flags))


def layers_of(runs: Sequence[Grooved]) -> list[int]:
    """Each run's layer. One in the sides has a second only if it runs beside one in the soffit."""

    def is_beside(side: Run, other: Run) -> bool:
        return (
            (side.position, other.position) == ("side", "soffit") and other.start < side.end and side.start < other.end
        )

    return [int(any(is_beside(each.run, other.run) for other in runs)) for each in runs]


def bonded_at(runs: Sequence[Grooved], stations: Stations, h: float) -> Iterator[tuple[Layer, Bonded]]:
    """Where a layer has no run, it has no area and no limit."""
    layers = layers_of(runs)
    for layer in sorted(set(layers)):
        fields = np.empty((11, 2, len(stations.x)))
        fields[:] = np.array([0, h, 1, -1, 1, np.inf, 1, np.inf, np.inf, 0, 0])[:, None, None]
        for number, each in enumerate(runs):
            if layers[number] == layer:
                run, beam, part = each.run, each.beam, each.within(stations)
                stack = (beam.n_nsm, grooves.side_pitch(beam)) if run.position == "side" else (0, 0)
                limits = each.q, each.piece, each.frp.eps_fd, each.frp.creep_limit()
                fields[:, each.sign, part] = np.array([*vars(each.layer).values(), number, 0, *limits, *stack])[:, None]
                x = stations.x[part]
                fields[4, each.sign, part] = np.maximum(np.minimum(x - run.start, run.end - x), 1.0)
        yield Layer(*fields[:3]), Bonded(fields[3].astype(int), *fields[4:])


class WebStrips:
    """A run of strips in the web. It serves for half a spacing beyond its first and last."""

    def __init__(self, rules: CodeRules, run: Run) -> None:
        pad, self.rules, self.run = rules.pad, rules, run
        self.product = pad.named(run.product)
        self.s = pad.given(run.spacing, "s_f", "mm", "Spacing of the strips along the member")
        self.angle = pad.given(run.angle, "α", "", "Their angle to its axis, in degrees")
        pad.heading("Strips in the web")
        self.piece, self.frp = cracking.nsm_area(self.product), rules.frp(self.product, pad.named(run.fibres))
        self.clear = web.clear_spacing(self.s, self.angle, self.product.groove_width)
        self.start, self.end = run.start - run.spacing / 2, run.end + run.spacing / 2

    def depth(self, d: Values) -> Values:
        return web.served_depth(self.rules.beam.h, otherwise(self.rules.beam.flange_t, 0.0), d)

    def carried(self, d: Values, links: Links) -> Values:
        beam, E_f, h_w = self.rules.beam, self.product.Ef, self.depth(d)
        rho_sw = where(given(links.d_link), links.n_legs * PI * links.d_link**2 / (4 * beam.b * links.s_link), 0.0)
        K = web.stiffness(E_f, web.strip_ratio(self.piece, beam.b, self.s, self.angle), beam.Es, rho_sw, beam.fc)
        eps_DB = web.debonding_strain(K, self.angle)
        P_Rd = web.pull_out(self.product, self.piece, beam.fc, h_w, self.clear, self.angle, self.rules.basis.gamma_b)
        eps_fe = web.effective_strain(self.frp.eps_fd, eps_DB, P_Rd, self.piece, E_f)
        return web.carried(self.piece, self.s, h_w, E_f, eps_fe, self.angle)

    def checks(self, d: Values) -> Iterator[Check]:
        """`d` is the least along the run."""
        beam, product = self.rules.beam, self.product
        most = web.widest_spacing(self.depth(d), self.angle)
        yield Check.of("web_spacing", self.s, most, ("close up the strips to ", Length(most, up=False)))
        yield grooves.within_cover(product, beam.clear_cover)
        yield from grooves.groove_sizes(product, self.rules.basis.design_code)
        least, wider = grooves.least_spacing(product.groove_depth), ("space the strips more widely",)
        yield Check.of("spacing_min", least, self.clear, wider, possible=self.clear > 0)
        yield grooves.substrate_check(beam)
