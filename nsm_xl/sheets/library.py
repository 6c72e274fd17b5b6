"""Every workbook that is handed out, blank or with its example."""

from __future__ import annotations

import functools
import io
import math
import re
import zipfile
from dataclasses import replace

from ..functions.examples import DESIGN_ANCHORAGE, DESIGN_BEAM, FLOOR_SLAB, OFFICE_BEAM, US_BEAM, tested_inputs
from ..inputs.book import MEMBER_KIND
from ..inputs.design_forms import CODES
from ..inputs.designs import defaults
from ..inputs.fields import ALL_FIELDS
from ..inputs.record import Record, read_values, record_of
from ..inputs.schedule import named_schedule
from .books import bond_form
from .books.bond_book import bond_draft, run_bond
from .books.function_books import functions_workbook, lambdas_workbook
from .books.member_book import BLANK, member_draft, run_member
from .books.schedule_book import run_schedule_sheet, schedule_draft
from .books.simulation_book import run_simulation, simulation_draft
from .books.study_sheet import run_study_sheet
from .calculation.cells.xlsx import template_workbook
from .calculation.filled import BLANKS, Filled, filled_beam
from .calculation.templates import ANCHORAGE_DEFAULTS, anchorage_template, member_template
from .parts import ledger

DEMO_BEAM = "SNC12"
_ROUND_IN_US: dict[str, float | str] = {"Es": "29000 ksi", "unit_weight": "150 lb/ft³", "aggregate": "0.75 in"}
"""A new US template holds these, where the defaults would print as 29008 ksi, 159 lb/ft³ and 0.787 in."""

_DESIGNS: dict[str, dict[str, float | str]] = {
    "ec2": OFFICE_BEAM,
    "aci": US_BEAM | _ROUND_IN_US | {"nsm_end": "0.75 ft"},
    "beam": DESIGN_BEAM | {"precracked": "yes", "clear_cover": 30},
}
SHIPPED = (
    "member.xlsm",
    "ec2.xlsm",
    "aci.xlsm",
    "simulation.xlsm",
    "bond.xlsm",
    "schedule.xlsm",
    "beam.xlsm",
    "anchorage.xlsm",
    "functions.xlsx",
    "lambdas.xlsx",
)
_MEMBERS: list[dict[str, float | str]] = [
    OFFICE_BEAM,
    FLOOR_SLAB | {"name": "Floor slab"},
    FLOOR_SLAB | {"name": "Slab, stopped short", "nsm_end": 1000},
    {
        **FLOOR_SLAB,
        **{"name": "Balcony", "member_type": "cantilever", "exposure": "exterior", "nsm_position": "top"},
        **{"h": 180, "span": 1800, "fc": 30, "clear_cover": 25, "d_steel": 10, "w_permanent": 0, "w_dead": 1.5},
        **{"w_live": 6, "nsm_end": 300, "nsm_length": 1200, "M_end": 4},
    },
    US_BEAM | {"name": "Floor beam, US"},
]
THREE_SPANS: dict[str, float | str] = {
    **{"name": "Office beam", "spans": "6500+7500+6500", "support_width": 400, "support_type": "monolithic"},
    **{"b": 350, "h": 600, "flange_b": 1200, "flange_t": 150, "fc": 30, "fy": 500, "clear_cover": 30},
    **{"d_link": 10, "s_link": 250, "fyw": 500, "w_permanent": 16, "w_dead": 5, "w_live": 30, "nsm_type": "strip"},
    **{"t_nsm": 2.5, "h_nsm": 15, "groove_width": 8, "groove_depth": 23, "c_nsm": 11.5, "Ef": 165000, "ffu": 2800},
}


def _table(header: str, *rows: tuple[float | str, ...]) -> list[dict[str, float | str]]:
    return [dict(zip(header.split(), row, strict=False)) for row in rows]


THREE_SPANS_TABLES = {
    "Bars": _table(
        "face n diameter from to",
        *(("bottom", 4, 20), ("top", 2, 20), ("top", 3, 20, 4300, 8800), ("top", 3, 20, 11700, 16200)),
    ),
    "Links": _table("diameter spacing legs from to", (10, 150, 2, 4900, 8100), (10, 150, 2, 12400, 15600)),
    "NSM": _table(
        "position n spacing from to",
        *(("soffit", 2, 120, 250, 5600), ("soffit", 2, 120, 14900, 20250)),
        *(("top", 4, 200, 3200, 9900), ("top", 4, 200, 10600, 17300)),
    ),
}
_TESTED = ("CB-S", "SNC8", "SNC12", "A2", "CBC8P1")
_BEST: dict[str, float | str] = {"debonding_model": "best"}
_TITLE_BLOCK = {"project": "Worked example", "job_number": "0001", "revision": "A"}


def example_design(kind: str = "ec2") -> Filled:
    return filled_beam(record_of(_DESIGNS[kind] | _TITLE_BLOCK))


def example_member() -> Record:
    """The three spans, as the member workbook gives them."""
    draft = member_draft({**BLANK, **THREE_SPANS, **_TITLE_BLOCK}, THREE_SPANS_TABLES, macros=False)
    return next(iter(named_schedule(draft).rows())).record


def _blank_design(kind: str) -> Filled:
    """The loads have no default on a blank form: forgetting one must not pass for its being zero."""
    template = member_template(CODES[kind])
    own = {
        "nsm_type": "bar",
        "loading": "points",
        "add_self_weight": "yes",
        "print_units": "US" if kind == "aci" else "SI",
    }
    stated = BLANKS | defaults(template.code) | own
    if kind == "aci":
        stated |= read_values(record_of(_ROUND_IN_US), ALL_FIELDS.values())
    return Filled(template, {name: value for name, value in stated.items() if name in template.fields})


def workbook(kind: str, macros: bool = True, example: bool = False) -> bytes:
    if kind in ("functions", "lambdas"):
        return functions_workbook() if kind == "functions" else lambdas_workbook()
    if kind == "anchorage":
        values = ANCHORAGE_DEFAULTS | (DESIGN_ANCHORAGE | _TITLE_BLOCK if example else {})
        return template_workbook(Filled(anchorage_template(), values), macros)
    if kind in CODES:
        return template_workbook(
            replace(example_design(kind).in_cells(), reading=None) if example else _blank_design(kind), macros
        )
    if kind == MEMBER_KIND:
        values = THREE_SPANS | _TITLE_BLOCK if example else {}
        draft, runs = member_draft({**BLANK, **values}, THREE_SPANS_TABLES if example else {}, macros), [run_member]
    elif kind == "schedule":
        members = [{"member_type": "simple"} | each | _BEST for each in _MEMBERS]
        tested = [tested_inputs(name) | _BEST | {"plot": "yes"} for name in _TESTED]
        draft = schedule_draft([*members, *tested] if example else [], macros)
        runs = [run_schedule_sheet, run_study_sheet] if macros else [run_schedule_sheet]
    elif kind == "bond":
        filled = (bond_form.EXAMPLE, bond_form.example_records()) if example else ({}, {})
        draft, runs = bond_draft(*filled, macros), [run_bond]
    else:
        draft = simulation_draft((tested_inputs(DEMO_BEAM) if example else {}) | _BEST, macros)
        runs = [run_simulation, run_study_sheet] if macros else [run_simulation]
    for run in runs if example else ():
        run(draft)
    return draft.save()


@functools.cache
def shipped(name: str) -> bytes:
    kind, suffix = name.split(".")
    return workbook(kind, suffix == "xlsm", example=True)


def _pieces(content: bytes) -> list[bytes]:
    """A workbook's parts, cut at each stored value.

    Left out are the compiled VBA, which holds random identifiers, and the checksums of the values.
    """
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [name.encode() + archive.read(name) for name in archive.namelist() if not name.endswith(".bin")]
    return re.split(rb"</?(?:c:)?v>", re.sub(re.escape(ledger.PREFIX.encode()) + rb"[^<]*", b"", b"".join(parts)))


def same_workbook(ours: bytes, theirs: bytes) -> bool:
    """The same, but for the last digits of stored values, in which another processor or NumPy may differ."""
    try:
        pairs = zip(_pieces(ours), _pieces(theirs), strict=True)
        return all(a == b or math.isclose(float(a), float(b), rel_tol=1e-5, abs_tol=1e-5) for a, b in pairs)
    except (ValueError, zipfile.BadZipFile):
        return False
