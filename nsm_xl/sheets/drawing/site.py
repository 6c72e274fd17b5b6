"""What the site is given for one member: its views, its cutting list, its conditions and its verdict."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...algebra.symbolic import given
from ...analysis.effects import Array
from ...design.along.assessment import Assessment
from ...design.checks import PASS
from ...design.codes.nsm.grooves import least_spacing
from ...design.codes.nsm.web import clear_spacing
from ...inputs.fields import TITLE_BLOCK
from ...jobs.quantities import Cutting, quantities, web_places
from ...model.member import Member, Run
from ..calculation import wording
from ..calculation.measures import Measures
from . import crosswise, takeoff
from .callouts import Callouts, one_line
from .lengthwise import Lengthwise, stretches, towards_nearest_support
from .shapes import Projection

ZOOM = 1.25
"""The site's lettering, over that of a calculation sheet."""
STAMP = "NOT FOR CONSTRUCTION"
_SCALES = {
    False: (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 200, 500),
    True: (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 192, 384),
}
_LENGTH_ON_PAPER, _LONGEST = 282.0, 100


@dataclass(frozen=True)
class Subject:
    """A checked member. `values` are its row's; `remarks` say what governs or fails, and give the warnings."""

    member: Member
    values: Mapping[str, float | str]
    verdict: str
    remarks: Sequence[str] = ()
    shear_sign: Callable[[float], int] | None = None
    warned: bool = False

    @property
    def worded_verdict(self) -> str:
        return f"{PASS}, with a warning" if self.warned and self.verdict == PASS else self.verdict

    @property
    def name(self) -> str:
        return one_line(str(self.values.get("name", "")))

    @property
    def measures(self) -> Measures:
        return Measures(self.values.get("print_units") == "US")

    @property
    def is_section(self) -> bool:
        return self.member.beam.member_type == "section"


def shear_signs(found: Assessment) -> Array:
    """At each station, 1 or −1: whether the middle of the elastic design envelope rises or falls."""
    stations, design = found.effects.stations, found.effects.elastic_design
    middle = design.sagging.value - design.hogging.value
    places, first = np.unique(stations.x, return_index=True)
    return np.where(np.diff(middle[first]) >= 0, 1.0, -1.0)[stations.among(places)]


def shear_sign_of(found: Assessment) -> Callable[[float], int]:
    signs, x = shear_signs(found), found.effects.stations.x
    return lambda place: int(signs[min(int(x.searchsorted(place)), len(x) - 1)])


def lengthwise(
    member: Member, words: Callouts, longest: float, shear_sign: Callable[[float], int] | None
) -> list[Lengthwise]:
    cuts, sign = quantities(member).cuts, shear_sign or functools.partial(towards_nearest_support, member.supports)
    return [Lengthwise(member, cuts, words, left, right, sign) for left, right in stretches(member, longest)]


@dataclass(frozen=True)
class SiteDrawing:
    """Each of `along` has a row of the sheet to itself, and those `across` stand side by side."""

    name: str
    block: Sequence[tuple[str, str]]
    us: bool
    verdict: str
    stamp: str
    remarks: Sequence[str]
    along: Sequence[Projection]
    across: Sequence[Projection]
    cutting_list: takeoff.Listing | None
    notes: Sequence[str]


def scale_of(view: Projection) -> str:
    return f"1:{view.pen / ZOOM:g}"


def _pen(us: bool, *fits: tuple[float, float]) -> float:
    """Of the largest usual scale at which each length takes no more than its room on paper."""
    least = max(length / room for length, room in fits)
    return ZOOM * next((scale for scale in _SCALES[us] if scale >= least), least)


def _along(subject: Subject, sections: Sequence[tuple[str, float]]) -> Iterator[Projection]:
    longest, beam = _LONGEST * _LENGTH_ON_PAPER * 0.9, subject.member.beam
    parts = lengthwise(subject.member, Callouts(subject.measures), longest, subject.shear_sign)
    has_row_names = any(run.position in ("side", "web") for run in subject.member.runs)
    widest = max(beam.h, beam.flange_b if given(beam.flange_b) else 0, 0 if subject.member.is_slab else beam.b)
    pen = _pen(
        subject.measures.us,
        *((p.right - p.left, _LENGTH_ON_PAPER - 12 * has_row_names) for p in parts),
        (widest, 36),
        (beam.b, 42),
    )
    for number, part in enumerate(parts, 1):
        elevation = part.elevation(pen, sections)
        elevation.title += f", part {number} of {len(parts)}" if len(parts) > 1 else ""
        yield elevation
        yield from filter(None, (part.plan(pen, position) for position in ("top", "soffit")))


def _across(subject: Subject, cuts: Sequence[Cutting], sections: Sequence[tuple[str, float]]) -> Iterator[Projection]:
    member, beam, us = subject.member, subject.member.beam, subject.measures.us
    words, wide = Callouts(subject.measures), beam.flange_b if given(beam.flange_b) else beam.b
    for name, x in sections:
        title = "Section" if subject.is_section else f"Section {name}"
        yield crosswise.section(
            member, cuts, x, title, _pen(us, (wide, 125 if len(sections) == 1 else 70), (beam.h, 62)), words
        )
    alike: dict[str, list[Cutting]] = {}
    for cut in cuts:
        product = cut.run.product
        sizes = (words.piece(product), product.groove_width, product.groove_depth, crosswise.sunk(cut.run))
        alike.setdefault(repr(sizes), []).append(cut)
    for group in alike.values():
        pen = _pen(us, (crosswise.detail_depth(member, group[0].run.product), 58))
        yield crosswise.groove(member, group, pen, words)


def _is_crowded(run: Run) -> bool:
    """Whether the strips of a web run, as they are drawn, are closer than they were checked and than they may be."""
    first, *others = web_places(run)
    closer = bool(others) and others[0] - first < run.spacing - 0.5
    return closer and clear_spacing(others[0] - first, run.angle, run.product.groove_width) < least_spacing(
        run.product.groove_depth
    )


def _notes(subject: Subject) -> Iterator[str]:
    member, beam, us = subject.member, subject.member.beam, subject.measures.us
    positions = {run.position for run in member.runs}
    yield f"Dimensions are in {'feet and inches, and sections in inches' if us else 'mm'}. Do not scale."
    if not positions:
        yield "This member has no NSM."
        return
    if subject.is_section:
        reach = f"{Callouts(subject.measures).length(member.basis.nsm_length)}{'' if us else ' mm'}"
        yield "One section was checked, so the pieces' lengths are not given." + (
            f" They run at least {reach} to each side of it." if given(member.basis.nsm_length) else ""
        )
    elif member.supports.width:
        yield "The runs are dimensioned from the faces of the supports."
    else:
        yield "The supports' width was not given, so the runs are dimensioned from their centres, or a root's face."
    if "web" in positions:
        yield "Web strips are in both faces, are set out at mid-height of the web, and must lean as drawn."
    (whole,) = lengthwise(member, Callouts(subject.measures), math.inf, subject.shear_sign)
    webs = [cut for cut in whole.cuts if cut.run.position == "web"]
    for cut in (cut for cut in webs if whole.turns(cut.run)):
        places = " and ".join(map(whole.words.length, whole.turns(cut.run)))
        yield (
            f"The lean of {cut.mark} reverses at {places} from the left end. Grooves must not cross: stop each "
            "short of that line, as drawn, and trim its strip."
        )
    for cut in (cut for cut in webs if _is_crowded(cut.run)):
        yield f"The strips of {cut.mark} close up to under their least spacing: the designer must move an end."
    if "top" in positions:
        yield "The top grooves run unbroken over the supports, clear of any column or wall."
    if given(beam.slab_width) and not member.is_slab:
        yield "The slab's width is not used, since bars or NSM are given by number, or the member is no slab strip."
    if given(member.basis.steel_at_end) and member.basis.steel_at_end < 1:
        yield "Some of the bars stop short; they are drawn running on."
    if member.basis.unloading:
        yield f"Jacks take off {100 * member.basis.unloading:g} % of the permanent moment until the adhesive has cured."
    if member.basis.end_anchor == "yes":
        yield "The ends of the NSM are held by U-wraps or bolted anchors, which others design."
    yield "The existing steel is drawn as it was entered; its places across the section are indicative."
    yield from map(subject.measures.prose, wording.SITE)


def site_drawing(subject: Subject) -> SiteDrawing:
    member, us = subject.member, subject.measures.us
    measured = quantities(member, us)
    sections = [(f"{i}-{i}", x) for i, x in enumerate(crosswise.section_places(member), 1)]
    return SiteDrawing(
        name=subject.name,
        block=[(field.label, one_line(str(subject.values.get(field.name, "")))) for field in TITLE_BLOCK],
        us=us,
        verdict=subject.worded_verdict,
        stamp="" if subject.verdict == PASS else STAMP,
        remarks=[one_line(subject.measures.prose(remark)) for remark in subject.remarks],
        along=[] if subject.is_section else list(_along(subject, sections)),
        across=list(_across(subject, measured.cuts, sections)),
        cutting_list=takeoff.cutting_list(measured, us) if measured.cuts and not subject.is_section else None,
        notes=list(_notes(subject)),
    )
