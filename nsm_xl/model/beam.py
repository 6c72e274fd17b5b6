"""The parts of a beam, under the names of their public fields. A function asks for the least part that it needs.

The fields are floats and words, or symbols when a calculation is being derived for a sheet. Heights are from the
tension face, whichever way up the member is.
"""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import Any, Self

from ..algebra.phrases import Phrase, Quantity
from ..algebra.symbolic import Expr, Values

NONE = math.nan


@dataclass(frozen=True, kw_only=True)
class Part:
    """A record that larger ones are made of."""

    def but(self, **changes: Values) -> Self:
        """As `dataclasses.replace`, in a tenth of its time."""
        changed = object.__new__(type(self))
        vars(changed).update(vars(self), **changes)
        return changed

    @classmethod
    def among(cls, *wholes: Any) -> Self:
        """This part alone, with each field from the first of the larger records that has it."""
        names = [field.name for field in dataclasses.fields(cls)]
        return cls(**{name: vars(whole)[name] for whole in reversed(wholes) for name in names if name in vars(whole)})


@dataclass(frozen=True, kw_only=True)
class Outline(Part):
    """A rectangle or a T. `slab_width` is that of the whole slab, where `b` is a strip of it."""

    b: Values
    h: Values
    flange_b: Values = NONE
    flange_t: Values = NONE
    slab_width: float = NONE


@dataclass(frozen=True, kw_only=True)
class Concrete(Part):
    fc: Values
    fct: Values = NONE
    Ec: Values = NONE
    aggregate: Values = NONE
    precracked: Values = "no"
    unit_weight: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Steel(Part):
    fy: Values = NONE
    fu: Values = NONE
    Es: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Cage(Part):
    """The bars of one section, and what lies outside them. `steel_loss` is in per cent of the tension bars' area."""

    d_steel: Values
    n_steel: Values = NONE
    s_steel: Values = NONE
    c_steel: Values = NONE
    n_steel2: Values = NONE
    d_steel2: Values = NONE
    c_steel2: Values = NONE
    steel_loss: Values = NONE
    n_top: Values = 0.0
    d_top: Values = NONE
    c_top: Values = NONE
    clear_cover: Values = NONE
    d_link: Values = NONE


@dataclass(frozen=True, kw_only=True)
class Product(Part):
    """One bar or strip of NSM in its groove. `product` is its name, and `price` is for a metre, installed."""

    product: str = ""
    price: float = NONE
    nsm_type: Values = "none"
    d_nsm: Values = NONE
    t_nsm: Values = NONE
    h_nsm: Values = NONE
    A_nsm: Values = NONE
    groove_width: Values = NONE
    groove_depth: Values = NONE
    c_nsm: Values = NONE
    Ef: Values = NONE
    ffu: Values = NONE
    nsm_fy: Values = NONE
    nsm_bond: Values = NONE
    nsm_c2: Values = NONE

    @property
    def has_nsm(self) -> bool:
        return isinstance(self.nsm_type, Expr) or self.nsm_type != "none"

    @property
    def has_steel_nsm(self) -> bool:
        return isinstance(self.nsm_type, str) and self.nsm_type == "steel"

    @property
    def nsm_size(self) -> str:
        """Such as "3 × 15" or "Ø8"."""
        t, h, d = (Quantity(size, "mm", bare=True) for size in (self.t_nsm, self.h_nsm, self.d_nsm))
        return Phrase(t, " × ", h) if self.nsm_type == "strip" else Phrase("Ø", d)


@dataclass(frozen=True, kw_only=True)
class Placing(Part):
    """Where the NSM of a single span lies, and how much of it."""

    nsm_position: Values = "soffit"
    n_nsm: Values = NONE
    s_nsm: Values = NONE
    nsm_end: Values = NONE


@dataclass(frozen=True, kw_only=True)
class BondedSheet(Part):
    eb_plies: Values = 0.0
    eb_t: Values = NONE
    eb_width: Values = NONE
    eb_E: Values = NONE
    eb_fu: Values = NONE
    eb_end: Values = NONE

    @property
    def has_sheet(self) -> bool:
        return isinstance(self.eb_plies, Expr) or bool(self.eb_plies > 0)


@dataclass(frozen=True, kw_only=True)
class Setting(Part):
    """How a single span is held, and what it carries when it is strengthened."""

    member_type: Values = "simple"
    span: Values = NONE
    loading: Values = "points"
    shear_span: Values = NONE
    permanent_load: Values = NONE
    w_permanent: Values = NONE
    add_self_weight: Values = "no"
    M_permanent: Values = NONE


@dataclass(frozen=True)
class Bars:
    """The number and diameter of some bars, and the height of their centre."""

    n: Values
    d: Values
    c: Values


@dataclass(frozen=True, kw_only=True)
class Arrangement(Part):
    """What `mechanics.beam.arranged` works out."""

    b_t: Values = NONE
    """The width of the tension face."""
    A_s: Values = NONE
    first_layer: Bars | None = None
    slab: Values = False
    """Whether the member is a strip of a slab."""
    edgeless: Values = False
    """Whether the grooves go on beyond the member's width, as in a slab."""
    tension_flange_t: Values = 0.0


@dataclass(frozen=True, kw_only=True)
class Beam(Outline, Concrete, Steel, Cage, Product, Placing, BondedSheet, Setting, Arrangement):
    """One span with one section, as a row gives it. The papers' models take one that has been through `complete`."""

    name: str = ""
    debonding_model: Values = "thesis"
