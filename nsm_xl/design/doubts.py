"""The warnings that every kind of member shares: what puts its whole verdict under a code in doubt."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterator

import numpy as np

from ..algebra.phrases import Phrase, Quantity, mm
from ..algebra.symbolic import Condition, Doubt, Expr, Values, absent, given, otherwise, where
from ..mechanics import cracking
from ..mechanics.closed_form.springs import LEAST_CFRP_MODULUS
from ..mechanics.sources import ACI318, EC2
from ..model.basis import Basis, Factors, Fibres, Limits, Links, LoadFactors, usual_shares
from ..model.beam import Beam, Product
from ..model.section import Section
from .checks import Check
from .codes.aci.flexure import LEAST_STRAIN
from .codes.aci.shear import INCH_POUND_LOSS
from .codes.eurocode.materials import usual_modulus
from .codes.limits import DEFLECTIONS

CLEAR_OF_A_SUPPORT = 100
"""From its centre (mm), where its width is not given."""

LIGHT_BEFORE = "the load there before strengthening is less than the member weighs; unless propped, add the self-weight"


def of_inputs(holds: Values, text: str) -> Doubt:
    return Doubt(holds, "inputs", text)


def _usual_factors(basis: Basis) -> Values:
    usual = vars(Factors()) | vars(LoadFactors())
    of_the_code = ("gamma_G", "gamma_Q", "gamma_c", "gamma_s", "gamma_f") if basis.design_code == "EC2" else ()
    return functools.reduce(
        operator.and_, (getattr(basis, name) >= usual[name] for name in (*of_the_code, "gamma_sep", "gamma_b"))
    )


def _usual_limits(basis: Basis, cantilever: Values) -> Values:
    share, usual = where(cantilever, 0.5, 1.0), True
    for limit in DEFLECTIONS[basis.design_code]:
        usual = usual & (absent(limit.divisor(basis)) | (limit.divisor(basis) >= share * limit.usual))
    if basis.design_code != "EC2":
        return usual
    floor = (basis.sustained_live == "yes") | (basis.exposure == "interior")  # a roof or a bridge may have no ψ_2
    lasting = np.logical_not(floor) | (otherwise(basis.psi_2, 1.0) >= usual_shares(basis.sustained_live)[1])
    return usual & (basis.crack_limit <= 0.4) & (basis.creep >= 1) & lasting


def of_materials(beam: Beam, basis: Basis, cantilever: Values) -> Iterator[Doubt]:
    """And of the factors and limits."""
    stiffest, strongest = 1.25 * usual_modulus(beam.fc), 600 if basis.design_code == "EC2" else 690
    yield of_inputs(absent(beam.Ec) | (beam.Ec <= stiffest), "the concrete's modulus is unusually high")
    dense = absent(beam.Ec) | (beam.Ec >= 3600 * beam.fc**0.5)
    yield of_inputs(dense, "so low a modulus suggests lightweight concrete, which is not covered")
    mild = (basis.bar_surface != "plain") | (beam.fy <= 350)
    yield of_inputs(mild, "plain bars are usually mild steel; confirm their strength")
    yield of_inputs(
        _usual_factors(basis), "a partial factor is below its usual value; the factors are among the inputs"
    )
    lax = "a limit or a factor for service is laxer than usual; see the inputs"
    yield of_inputs(_usual_limits(basis, cantilever), lax)
    covered = (beam.fy <= strongest) & (otherwise(basis.fyw, 0.0) <= strongest)
    yield of_inputs(covered, "the steel is stronger than the code covers")
    yield of_inputs(otherwise(beam.Es, 0.0) <= 215000, "the steel's modulus is more than steel has")


def of_a_slab(beam: Beam, slab: Values) -> Doubt:
    usual_strip = ((beam.b - 1000) ** 2 < 1) | ((beam.b - 304.8) ** 2 < 1) | (beam.b >= 5 * beam.h)
    text = (
        "with spacings and no counts this is taken as a strip of a slab, which needs no links and has no edges; if it "
        "is a beam, give the number of its bars and of its NSM"
    )
    return of_inputs(np.logical_not(slab) | usual_strip, text)


def of_links(links: Links, b: Values) -> Iterator[Doubt]:
    none = absent(links.d_link)
    close = Phrase("are less than ", mm(50), " apart")
    yield of_inputs(none | (links.s_link >= 50), Phrase("the links ", close, "; see that spacing's unit"))
    yield of_inputs(none | (50 * (links.n_legs - 1) <= b), Phrase("the links' legs ", close))


def is_whole(count: Values) -> Values:
    return (count - np.floor(count + 0.5)) ** 2 < 0.03**2


def of_a_flange(beam: Beam, code: str, span: Values, exempt: Values = False) -> Doubt:
    """To the nearest millimetre. `span` is the length that limits it, unless it is `exempt` from that."""
    overhangs, to_ec2 = beam.flange_b - beam.b - 1, code == "EC2"
    of_span = exempt | (overhangs <= (0.4 if to_ec2 else 0.25) * span)
    effective = absent(beam.flange_b) | (of_span & (to_ec2 or overhangs <= 16 * beam.flange_t))
    return of_inputs(effective, "the flange is wider than the code allows to be effective")


def of_an_area(product: Product) -> Doubt:
    likely = absent(product.A_nsm) | (product.A_nsm <= 1.1 * cracking.nominal_area(product))
    return of_inputs(likely, "the maker's area is over a tenth more than its size gives")


def of_a_fibre(product: Product, fibres: Fibres) -> Doubt:
    stiff = (fibres.fibre != "carbon") | (product.Ef >= LEAST_CFRP_MODULUS)
    soft = (fibres.fibre != "glass") | (product.Ef < LEAST_CFRP_MODULUS)
    return of_inputs(stiff & soft, "the FRP's modulus does not suit the fibre that is given")


def least_links(enough: Values) -> Doubt:
    return Doubt(enough, "shear", f"the beam has less than the least links of {EC2} 9.2.2")


def legs_apart(links: Links, section: Section, clear_cover: Values, code: str, slab: Values) -> Doubt:
    """Across the web. One leg alone serves its whole width."""
    gap = (section.b - 2 * clear_cover - links.d_link) / np.maximum(links.n_legs - 1, 1)
    most, clause = (0.75 * section.d, f"{EC2} 9.2.2 (8)") if code == "EC2" else (section.d, f"{ACI318} 9.7.6.2.2")
    text = f"the legs of the links are further apart across the web than {clause} allows, so they may not all count"
    return Doubt(slab | absent(links.d_link) | (gap <= np.minimum(most, 600)), "shear", text)


def over_reinforced(eps_s: Values) -> Doubt:
    """Of the steel's strain at M_n."""
    text = (
        f"the section is over-reinforced: the steel's strain at failure is under the 0.004 that {ACI318} 9.3.3.1 asks "
        "of a new beam, so it would give little warning; φ has been lowered for that"
    )
    return Doubt(eps_s >= LEAST_STRAIN, "flexure", text)


def end_in_support(exempt: Values, nsm_end: Values, support_width: Values) -> Doubt:
    """With a width that is given, such an end is refused."""
    text = Phrase(
        "the NSM stops within ",
        mm(CLEAR_OF_A_SUPPORT),
        " of the support's centre, where no groove can be cut; give the support's width, and stop outside it",
    )
    return Doubt(exempt | given(support_width) | absent(nsm_end) | (nsm_end >= CLEAR_OF_A_SUPPORT), "separation", text)


def anchored(held: Values, force: Values) -> Doubt:
    """`force` is the NSM's at the design resistance. A sheet has it among its results."""
    known = not isinstance(force, Expr)
    figure = Quantity(force / 1e3, "kN", form=".1f") if known else "the force that the results give"
    text = Phrase("cover separation is not checked; each end's anchor must be designed apart, for ", figure)
    return Doubt(np.logical_not(held), "separation", text)


def metric_shear(V_u: Values, strength: Values) -> Doubt:
    text = "shear is met with ACI 318's metric constants; the inch-pound ones give up to 2.4 % less, which may not do"
    return Doubt((V_u > strength) | (INCH_POUND_LOSS * V_u <= strength), "shear", text)


def shear_at_the_face(met: Values) -> Doubt:
    text = "a point load lies within d of a support, so the shear counts at its face, where it may be too great"
    return Doubt(met, "shear", text)


def stop_in_tension(allowed: Values) -> Doubt:
    text = (
        "where the bars stop, the shear may be over two thirds of the design strength; if they stop in tension, show "
        f"that {ACI318} 9.7.3.5 (b) or (c) is met"
    )
    return Doubt(allowed, "shear", text)


def first_loading(check: Check, cracking: Values) -> Doubt:
    """`cracking` is the deflection that the dead load adds if the member was never so far cracked before."""
    met = np.logical_not(check.applies) | (check.demand > check.limit) | (check.demand + cracking <= check.limit)
    text = (
        f"the {check.title.lower()} is within its limit only if the member has been as heavily loaded before; on "
        "first loading, new cracking takes it past the limit"
    )
    return Doubt(met, check.name, text)


def one_limit(limits: Limits) -> Condition:
    meant = absent(limits.deflection_limit) | given(limits.deflection_long_limit) | (limits.deflection_limit <= 360)
    text = "the stricter limit that is given is the live load's; the long-term deflection has a limit of its own"
    return Condition(meant, "deflection_long", text)
