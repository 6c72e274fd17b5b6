"""What is proposed for one member, as changes to its inputs."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ..algebra.phrases import Phrase
from ..algebra.symbolic import given
from ..inputs.cells import Cell
from ..inputs.customary import INCH
from ..inputs.field import Field
from ..inputs.fields import ALL_FIELDS
from ..inputs.fields.tables import NSM
from ..inputs.record import Entry, Record, TableRow, with_tables
from ..model.beam import Product
from .live_factor import cut, edge_between
from .verdicts import NOT_RUN, Judged

PROPOSED, NOT_NEEDED, NO_LAYOUT, PASSED_OVER = "PROPOSED", "NOT NEEDED", "NO LAYOUT", "PASSED OVER"
Cells = Mapping[str, Cell]
OF_MORE_FRP = ("flexure", "steel_stress", "crack_width", "frp_stress", "outer_layer", "bond_transfer")
"""The checks whose usual advice is more FRP, which is none for a member that has all it can take."""
NO_MORE = "no more NSM will fit or serve; offer stiffer products, give unloading, or lessen the load"
MOST_NAMED = 3


@dataclass(frozen=True)
class Proposal:
    """`runs` are the rows of its NSM table, and `row` the cells to change in its own row: None blanks one. A number
    is in its field's SI unit. `checked` is the member with those changes, and `layout` says its NSM in words."""

    status: str
    notes: Sequence[str]
    runs: Sequence[Cells] = ()
    row: Cells = field(default_factory=dict)
    checked: Judged | None = None
    layout: str = ""

    @property
    def changes_inputs(self) -> bool:
        return self.status not in (NOT_RUN, PASSED_OVER)


def typed(of: Field, value: float | str, us: bool) -> Cell:
    """As a user would type it: a length of a member in US units is in inches."""
    if isinstance(value, str):
        return value
    return f"{value / INCH:.10g} in" if us and of.unit == "mm" else float(f"{value:.12g}")


def nsm_row(cells: Cells, place: str) -> TableRow:
    return TableRow(place, {name: Entry(cell, NSM.by_name[name].unit, place) for name, cell in cells.items()})


def changed(record: Record, row: Cells, runs: Sequence[Cells] = ()) -> dict[str, Entry]:
    """A record with some cells of its row changed, and these runs in place of its own."""
    entries = {name: Entry(cell, ALL_FIELDS[name].unit) for name, cell in row.items() if cell is not None}
    kept = {name: entry for name, entry in record.items() if name not in row}
    return with_tables(kept | entries, {NSM.title: [nsm_row(run, f"run {n}") for n, run in enumerate(runs, 1)]})


def amount_in_words(product: Product, n: float) -> str:
    """Such as "3 strips 2 × 16". `n` is NaN for pieces that are given by their spacing."""
    return Phrase(f"{n:g} " if given(n) else "", f"{product.nsm_type}{'' if n == 1 else 's'} ", product.nsm_size)


def most_live_load(has_layout: Callable[[float], bool]) -> str:
    """Of a member that has no layout under the whole of it."""
    if not has_layout(0.0):
        return "There is none even with no live load"
    factor, _ = edge_between(0.0, 1.0, True, lambda factor: None if has_layout(factor) else True, 1.01)
    return f"The greatest live load for which there is a layout is {cut(factor, 2):g} times that given"
