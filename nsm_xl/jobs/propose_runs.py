"""Proposes the runs of a member that is checked along its length."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..algebra.phrases import Phrase, Quantity, listing
from ..algebra.symbolic import given
from ..design.advice import OR_ANCHOR
from ..design.along.tracing import Placed
from ..design.layout.brief import Behind, Brief, Runs, Stock
from ..design.layout.search import BEYOND_NSM, Search
from ..errors import InputError, MissingInput
from ..inputs.along import MemberReading, read_member
from ..inputs.along.cells import rows_of
from ..inputs.cells import Cell
from ..inputs.customary import INCH
from ..inputs.fields.tables import NSM
from ..inputs.reader import Reader
from ..inputs.record import Record, with_tables
from ..model.beam import NONE
from ..model.member import Member, Run
from .along import CheckedMember, check_member
from .live_factor import with_live
from .products import Offer
from .proposal import (
    MOST_NAMED,
    NO_LAYOUT,
    NO_MORE,
    OF_MORE_FRP,
    PROPOSED,
    Cells,
    Proposal,
    amount_in_words,
    changed,
    most_live_load,
    nsm_row,
    typed,
)
from .size import SPACINGS, US_SPACINGS

_OF_THE_FIT = ("n", "spacing", "groove_depth", "c_nsm")
_NO_END = "no end that can be cut will do; offer lighter products, or lessen the load"
_OF_AN_END = {"anchorage_length": (_NO_END,), "separation": (_NO_END, OR_ANCHOR)}
_WARNS = "Each layout that meets the checks brings a warning: "


def _behind(record: Record, bare: MemberReading) -> tuple[Behind | None, Behind | None]:
    """The moment behind a fixed end is the user's to give: by nsm_length and M_end, or in a run that passes it."""
    supports, reader = bare.member.supports, Reader(record)
    reader.read("nsm_length", "M_end")
    length, M_end = (float(reader.values.get(name, NONE)) for name in ("nsm_length", "M_end"))
    found = [(length, M_end)] * 2
    for row in rows_of(reader, NSM, supports.length):
        row.read(NSM.by_name[name] for name in ("from", "to", "M_end"))
        for side, beyond in enumerate((-row.number("from"), row.number("to") - supports.length)):
            found[side] = (beyond, row.number("M_end", M_end)) if beyond > 1 else found[side]
    left, right = (
        Behind(length, 1e6 * M_end) if end == "fixed" and given(length + M_end) else None
        for end, (length, M_end) in zip((supports.left, supports.right), found, strict=True)
    )
    return left, right


class RunProposer:
    """`record` has no NSM placed, and `original` is the one that it was made from by the changes in `row`."""

    def __init__(self, original: Record, row: Cells, offers: Sequence[Offer], faces: frozenset[str]) -> None:
        self.row, self.record = row, changed(original, row)
        self.bare = read_member(self.record)
        self.us, self.in_the_sides = self.bare.values.get("print_units") == "US", self._side_height()
        self.offers = dict(self._stocked(offers))
        step, spacings = (2 * INCH, US_SPACINGS) if self.us else (50.0, SPACINGS)
        target, behind = float(self.bare.values.get("target", 1.0)), _behind(original, self.bare)
        self.brief = Brief(tuple(self.offers), faces, target, step, tuple(map(float, spacings)), behind)

    def _side_height(self) -> float:
        values = self.bare.values
        return float(values.get("c_nsm", NONE)) if values.get("nsm_position") == "side" else NONE

    def _stocked(self, offers: Sequence[Offer]) -> Iterator[tuple[Stock, Offer]]:
        """Each is read as a run of this member would be. One that cannot fit it is passed over."""
        member, refusals = self.bare.member, []
        amount: Cells = {"spacing": 400.0} if member.is_slab else {"n": 1.0}
        for offer in offers:
            cells = {"position": "top", "from": 0.0, "to": member.supports.length, **amount, **offer.values}
            cells |= {"c_nsm": 3.0} if given(self.in_the_sides) else {}
            try:
                table = [nsm_row(cells, offer.place or "the product")]
                (run,) = read_member(with_tables(self.record, {NSM.title: table})).member.runs
            except InputError as error:
                if any(each.field not in _OF_THE_FIT or isinstance(each, MissingInput) for each in error.errors):
                    raise
                refusals.append(error)
                continue
            product = run.product.but(c_nsm=run.product.groove_depth / 2) if given(self.in_the_sides) else run.product
            yield Stock(product, run.fibres, self.in_the_sides), offer
        if len(refusals) == len(offers):
            raise refusals[0]

    def _cells(self, run: Run) -> dict[str, Cell]:
        like = (
            each for stock, each in self.offers.items() if stock.product.but(c_nsm=run.product.c_nsm) == run.product
        )
        values: dict[str, float | str] = {
            "position": run.position,
            "n": run.n,
            "spacing": run.spacing,
            "angle": run.angle,
        }
        values |= {"from": run.start, "to": run.end, **next(like).values, "M_end": run.M_end / 1e6}
        if run.position == "side" or given(self.in_the_sides):
            values["c_nsm"] = run.product.c_nsm
        return {name: typed(NSM.by_name[name], value, self.us) for name, value in values.items() if given(value)}

    def _proposed(self, runs: Runs, search: Search) -> Proposal | None:
        """It is checked again from the very cells that are handed over."""
        cells = list(map(self._cells, runs))
        try:
            checked = check_member(changed(self.record, {}, cells))
        except InputError:
            return None
        if search.standard.shortfall(checked.found):
            return None
        fixed = any(given(run.M_end) for run in runs)
        notes = ["Behind a fixed end the NSM stops where its moment M_end was given"] if fixed else []
        return Proposal(PROPOSED, notes, cells, self.row, checked, checked.in_its_units(in_words(runs)))

    def _mend(self, bare: CheckedMember, fault: Placed, runs: Runs) -> str:
        check, member = fault.check, bare.member
        face = "web" if check.name == "shear" else "top" if fault.sign else "soffit"
        if check.name in _OF_AN_END:
            return Phrase(*_OF_AN_END[check.name])
        if check.name in BEYOND_NSM or check.name not in (*OF_MORE_FRP, "shear") or (face == "web" and member.is_slab):
            return bare.said(check.mend)
        if not self.brief.faces & ({face, "side"} if face == "soffit" else {face}):
            return f"it needs NSM in the {face}, which is not among its faces"
        if face == "top" and check.site and self._lacks_an_end(member, check.site.x):
            return "the top NSM must pass the fixed end; give nsm_length, and the moment M_end there"
        if face == "web" and not any(each.product.nsm_type == "strip" for each in self.brief.stock):
            return "it needs carbon strips in the web; leave the row's product out, or offer strips among the products"
        if face == "web":
            return "no carbon strip on offer is enough in the web; offer others, or lessen the load"
        sides = face == "soffit" and "side" not in self.brief.faces and not member.is_slab
        return f"{NO_MORE}; or add side to its faces" if sides else NO_MORE

    def _lacks_an_end(self, member: Member, x: float) -> bool:
        held, side = member.supports, int(x > member.supports.length / 2)
        near = abs(x - side * held.length) < 0.2 * held.spans[-side] or len(held.spans) == 1
        return near and (held.left, held.right)[side] == "fixed" and not self.brief.behind[side]

    def _none(self, search: Search) -> Proposal:
        (runs, faults, warnings), bare = search.nearest(), CheckedMember(self.bare)
        notes: list[str] = [] if faults else [Phrase(_WARNS, listing(warnings, "; "))]
        mended: dict[str, list[str]] = {}
        for fault in faults[:MOST_NAMED]:
            site, share = fault.check.site, f"{fault.share:.2f}" if fault.share < 1e9 else "no resistance"
            place = (" at ", Quantity(round(site.x), "mm")) if site else ()
            mended.setdefault(self._mend(bare, fault, runs), []).append(Phrase(f"{fault.check.name} ({share})", *place))
        notes += [Phrase(listing(checks), ": ", mend) for mend, checks in mended.items()]
        if runs and not any(fault.check.name in BEYOND_NSM for fault in faults):
            notes.append(Phrase("That is with the layout that came nearest: ", in_words(runs)))
        notes.append(most_live_load(lambda factor: Search(with_live(search.member, factor), self.brief).has_layout()))
        return Proposal(NO_LAYOUT, list(map(bare.in_its_units, notes)), (), self.row, bare)

    def proposal(self) -> Proposal | None:
        """None if the member needs no NSM. A product whose layout cannot be read as an input is given up."""
        brief = self.brief
        while (runs := (search := Search(self.bare.member, brief)).cheapest()) is not None:
            if not runs:
                return None
            if found := self._proposed(runs, search):
                return found
            used = {run.product.but(c_nsm=0.0) for run in runs}
            brief = replace(brief, stock=tuple(each for each in brief.stock if each.product.but(c_nsm=0.0) not in used))
        return self._none(search)


def in_words(runs: Sequence[Run]) -> str:
    def said(run: Run) -> str:
        amount = amount_in_words(run.product, run.n)
        spacing = (" at ", Quantity(run.spacing, "mm")) if given(run.spacing) else ()
        angle = f", {run.angle:g}°" if given(run.angle) else ""
        return Phrase(f"{run.position}: ", amount, *spacing, f"{angle}, ", Quantity(run.start, "mm", run.end))

    return listing(map(said, runs), "; ")
