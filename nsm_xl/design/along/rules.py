"""What a code must offer for a member to be checked along its length."""

from __future__ import annotations

import abc
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...algebra.symbolic import Condition, Values
from ...mechanics.beam import steel_modulus
from ...model.basis import Fibres, Links
from ...model.beam import Product
from ...model.member import Member
from ...model.section import Section
from ..checks import Check
from ..codes.elastic import Cracked, Transformed
from ..codes.nsm.frp import Frp
from ..codes.planes import Held, Strains
from .bars import BarRules
from .cuts import Cut, Resistance, WebCut
from .tracing import Pad


@dataclass(frozen=True)
class Staged:
    """A cut's cracked sections, before the NSM and with it, and the strain at each layer's level on installation."""

    transformed: Transformed
    bare: Cracked
    cracked: Cracked
    eps_bi: Sequence[Values]


@dataclass(frozen=True)
class ShearFound:
    """`bare` is the resistance without strips in the web, and `resistance` that with them."""

    checks: list[Check]
    doubts: list[Condition]
    bare: Values
    resistance: Values


class CodeRules(abc.ABC):
    """A code's clauses with one member's materials, in numbers or in symbols as the `pad` has them.

    `f_y` is the steel's design stress, and `E` the concrete's modulus in a cracked section. Links that are more than
    `widest_links` times d apart do not count. Bending `counts_opposite` bars, or leaves them out.
    """

    f_y: Values
    E: Values
    widest_links: float
    counts_opposite: bool
    axis = "x"

    def __init__(self, pad: Pad, member: Member) -> None:
        self.pad, self.slab = pad, member.is_slab
        self.beam, self.basis = pad.named(member.beam.but(Es=steel_modulus(member.beam))), pad.named(member.basis)
        pad.heading("Materials")

    @abc.abstractmethod
    def frp(self, product: Product, fibres: Fibres) -> Frp: ...

    @abc.abstractmethod
    def bar_rules(self, widths: Sequence[float]) -> BarRules:
        """`widths` are those over which the bars of each face lie."""

    @abc.abstractmethod
    def cracking_moment(self, I_g: Values, y_t: Values) -> Values: ...

    @abc.abstractmethod
    def shift(self, section: Section, links: Links, V: Values) -> Values:
        """How far along the member the tension at a station may come from."""

    @abc.abstractmethod
    def installed_strains(self, section: Section, bare: Cracked, M_i: Values) -> list[Values]: ...

    @abc.abstractmethod
    def bare(self, section: Section) -> Resistance: ...

    @abc.abstractmethod
    def accidental(self, section: Section, bare: Resistance) -> Values:
        """The resistance if the FRP is lost."""

    @abc.abstractmethod
    def strengthened(self, section: Section, held: Sequence[Held], has_bars: Values) -> Resistance: ...

    @abc.abstractmethod
    def ductility(self, section: Section, strains: Strains, with_frp: Values) -> Iterator[Check | Condition]: ...

    @abc.abstractmethod
    def service(self, cut: Cut, staged: Staged) -> Iterator[Check]: ...

    @abc.abstractmethod
    def shear(self, web: WebCut) -> ShearFound: ...

    @abc.abstractmethod
    def may_shed(self, section: Section, strains: Strains) -> Values:
        """The per cent of its moment that a bare section may shed."""
