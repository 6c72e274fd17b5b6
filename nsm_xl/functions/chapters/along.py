"""Worksheet functions for a member along its length."""

from __future__ import annotations

import math

import numpy as np

from ...inputs.cells import NOT_AVAILABLE, Grid
from ...inputs.field import Field
from ...inputs.fields import ALL_FIELDS
from ...inputs.fields.tables import NSM, PRODUCTS
from ...inputs.record import Record
from ...jobs import live_factor as factors
from ...jobs.along import check_member, judge
from ...jobs.propose import PROPOSED, propose
from ..function import Answer, Chapter, Kind, MemberTable
from .members import CHECKS_HEADER, check_row, warning_rows

ALONG = Chapter("A member along its length")


@ALONG.add(Kind.TABLE, "the table of NSM_CHECKS, with the place of each check in mm, its part, and its load case")
def member_checks(member: Record) -> Answer:
    """Every check of a continuous member, or any other, where it is worst. Each table is a range with its header."""
    checked = judge(member)
    checked.need_a_verdict(member)
    table: Grid = [[*CHECKS_HEADER, "at [mm]", "in", "case"]]
    for each in checked.outcomes:
        site = each.check.site
        table.append([*check_row(checked, each), *((round(site.x, 1), site.part, site.case) if site else ("", "", ""))])
    return Answer([*table, *warning_rows(checked, len(table[0]))], notes=checked.notes())


@ALONG.add(Kind.TABLE, "a header, and a row for each station: x, then moments and shears beside their resistances")
def envelope(member: Record) -> Answer:
    """The design envelopes of a member, and its resistances bare and strengthened. Hogging is negative.

    A station stands twice where a diagram jumps.
    """
    checked = check_member(member)
    found, columns = checked.found.profile, {"x [mm]": checked.found.profile.x}
    for row, (sign, word) in enumerate(((1e-6, "sagging"), (-1e-6, "hogging"))):
        moments = {"M": found.M, "M checked": found.M_checked, "M_Rd bare": found.M_bare, "M_Rd": found.M_Rd}
        columns |= {f"{name} {word} [kN·m]": sign * values[row] for name, values in moments.items()}
    shears = {"V": found.V, "V checked": found.V_checked * found.in_span, "V_Rd bare": found.V_bare, "V_Rd": found.V_Rd}
    columns |= {f"{name} [kN]": values / 1e3 for name, values in shears.items()}
    rows = (np.nan_to_num(np.column_stack(list(columns.values()))) + 0.0).tolist()
    return Answer([list(columns), *rows], notes=checked.notes())


@ALONG.add(
    Kind.EACH,
    "a multiple of the live load; #N/A if there is none",
    Field("state", "With its NSM, or as it stands", choices=("strengthened", "bare"), blank="strengthened"),
)
def live_factor(member: Record, state: str = "strengthened") -> Answer:
    """The multiple of all the live loads at which a member first fails. NSM_EXPLAIN names the check that limits it.

    If it fails already, the greatest lesser one that passes, or 0.
    """
    checked = judge(member)
    checked.need_a_verdict(member)
    judged = factors.as_it_stands(checked) if state == "bare" else checked
    found = factors.live_factor(judged)
    notes = [f"It carries {found}" if found.limit else str(found), *judged.warnings(), *checked.reading.notes]
    return Answer(found.factor if math.isfinite(found.factor) else NOT_AVAILABLE, notes=list(dict.fromkeys(notes)))


@ALONG.add(
    Kind.TABLE,
    "an NSM table, a section's fields, or lines that say why not",
    MemberTable("products", "The Products table, with its header row", blank="the usual sizes", title=PRODUCTS.title),
)
def layout(member: Record, products: object = None) -> Answer:
    """The cheapest runs of NSM with which a member passes, and their ends. Its own NSM is set aside.

    It uses the row's own product if there is one. NSM_EXPLAIN gives any warning.
    """
    found = propose(member)
    if found.status != PROPOSED:
        return Answer([[str(note)] for note in found.notes], notes=found.notes)
    rows, fields = (found.runs, NSM.by_name) if found.runs else ([found.row], ALL_FIELDS)
    columns = [field for name, field in fields.items() if any(row.get(name) is not None for row in rows)]
    table: Grid = [[row.get(field.name, "") for field in columns] for row in rows]
    return Answer([[field.header for field in columns], *table], notes=found.notes)
