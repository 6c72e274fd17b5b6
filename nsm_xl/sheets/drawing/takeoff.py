"""The cutting list of a member, and the totals of a schedule, as tables of words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...algebra.digits import plain
from ...algebra.symbolic import given
from ...inputs.cells import Cell
from ...inputs.customary import SIZES
from ...jobs.quantities import METRE, Amounts, Cutting, Quantities
from ..calculation.measures import Measures
from .callouts import Callouts, one_line

_LITRE, _GALLON = 1e6, 3.785411784e6
NO_LENGTH = "a section has no length"
_NET = "Quantities are net, with nothing for waste. Each groove is as long as its piece."


@dataclass(frozen=True)
class Listing:
    """The first `words` columns hold words, and the others figures. The last `totals` rows are totals."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    words: int
    totals: int
    note: str

    def texts(self) -> list[list[str]]:
        return [[f"{c:,.2f}" if isinstance(c, float) else str(c or "") for c in row] for row in self.rows]


def _headers(us: bool, priced: bool) -> list[str]:
    length = "ft" if us else "m"
    return [f"FRP and groove ({length})", f"Adhesive ({'US gal' if us else 'litres'})", *(["Cost"] if priced else [])]


def _amounts(each: Cutting | Quantities | Amounts, us: bool, priced: bool) -> list[Cell]:
    length, volume = (SIZES["ft"], _GALLON) if us else (METRE, _LITRE)
    cost = [None if each.cost is None else float(each.cost)] if priced else []
    return [float(each.groove / length), float(each.adhesive / volume), *cost]


def _per(per_width: float | None) -> str:
    return "" if per_width is None else f"for each {'metre' if per_width == METRE else 'foot'} of the slab's width"


def _product(cut: Cutting, words: Callouts) -> str:
    product, text = cut.run.product, words.measures.text
    kind = {"strip": "strip", "steel": "steel bar"}.get(product.nsm_type, "bar")
    fibre = f"{cut.run.fibres.fibre} " if isinstance(cut.run.fibres.fibre, str) else ""
    strengths = [f"{name} {text(v, 'MPa')}" for name, v in (("E", product.Ef), ("strength", product.ffu)) if given(v)]
    described = ", ".join([f"{fibre}{kind} {words.piece(product)}", *strengths])
    return f"{one_line(product.product)}: {described}" if product.product else described


def cutting_list(measured: Quantities, us: bool) -> Listing:
    words, priced = Callouts(Measures(us)), any(cut.cost is not None for cut in measured.cuts)
    rows: list[list[Cell]] = [
        [
            *(cut.mark, cut.run.position, _product(cut, words), plain(cut.pieces, 3), words.length(cut.length)),
            *_amounts(cut, us, priced),
        ]
        for cut in measured.cuts
    ]
    rows.append(["Total", "", "", "", "", *_amounts(measured, us, priced)])
    header = ["Mark", "Face", "Product", "Number", "Length" if us else "Length (mm)", *_headers(us, priced)]
    per = _per(measured.per_width)
    note = f"{_NET} Give slab_width for whole pieces." if per else _NET
    note += " The price was given for a metre." if us and priced else ""
    return Listing(f"Cutting list, {per}" if per else "Cutting list", header, rows, 3, 1, note)


def _totals(members: Sequence[Amounts], us: bool, priced: bool) -> Iterator[list[Cell]]:
    """Slabs of unknown width cannot be added to whole members, and have a total of their own."""
    for per_width in sorted({each.per_width for each in members}, key=lambda width: width or 0):
        grooves, adhesives, costs, _ = zip(*(each for each in members if each.per_width == per_width), strict=True)
        total = Amounts(sum(grooves), sum(adhesives), None if None in costs else sum(costs), per_width)
        yield ["Total", "", _per(per_width) or "whole members", *_amounts(total, us, priced)]


def schedule_totals(members: Sequence[tuple[str, str, Amounts | str]], us: bool) -> Listing:
    """Of each member's name, its verdict, and its quantities or why it has none."""
    measured = [each for *_, each in members if isinstance(each, Amounts) and each.groove]
    priced = any(each.cost is not None for each in measured)
    blank: list[Cell] = [None] * (2 + priced)
    rows: list[list[Cell]] = []
    for name, verdict, each in members:
        if isinstance(each, str) or not each.groove:
            rows.append([one_line(name), verdict, one_line(each) if isinstance(each, str) else "no NSM", *blank])
        else:
            rows.append([one_line(name), verdict, _per(each.per_width) or "whole member", *_amounts(each, us, priced)])
    totals = list(_totals(measured, us, priced))
    note = f"{_NET} The totals hold every member that is measured, whatever its verdict."
    note += " A total has no cost unless every piece in it has a price." if priced else ""
    return Listing(
        "Quantities", ["Member", "Verdict", "Measured", *_headers(us, priced)], rows + totals, 3, len(totals), note
    )
