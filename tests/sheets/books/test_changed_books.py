"""After random changes, each button gives the clean workbook's results or refuses, and loses nothing.

NSM_XL_SEEDS sets how many workbooks of each kind are tried.
"""

import os
import random
import re
from dataclasses import dataclass, field

import pytest
from desks import Desk

from nsm_xl.inputs.cells import address
from nsm_xl.sheets import library

SEEDS = int(os.environ.get("NSM_XL_SEEDS", "2"))


@dataclass(frozen=True)
class Button:
    """`results` has, for each name, the headings of some of its columns; none, for a single cell."""

    macro: str
    run: str = ""
    results: dict = field(default_factory=dict)


@dataclass(frozen=True)
class Trial:
    """`typed` makes the stored results wrong. The `tables` of inputs get only changes that keep their meaning."""

    typed: dict
    buttons: tuple
    tables: tuple = ()


PRINT, DRAW = Button("PrintSheet"), Button("DrawSite")
CURVES = {"curve_load": ("deflection [mm]", "load [kN]"), "curve_bare": ("curvature [1/m]", "moment [kN·m]")}
INSIDE = {"curve_strains": ("load [kN]", "concrete strain"), "curve_along": ("x [mm]", "deflection [mm]")}
BOND = {
    "bond_by_length": ("bond length [mm]", "formula [kN]"),
    "bond_along": ("x [mm]", "force [kN]"),
    "out_strength": (),
}
STUDY = {"study_list_2": "2", "study_field_2": "n_nsm", "study_field_1": "fc", "study_list_1": "28; 35; 42"}


def sizing(unit):
    listed = {"sizing_layouts": ("layout", f"area [{unit}²]", "utilisation", "governed by")}
    used = dict.fromkeys(("in_n_nsm", "in_nsm_type", "in_groove_width"), ())
    buttons = Button("SizeBeam", "sizing", listed), Button("UseLayout", "sizing", listed | used), PRINT
    return Trial({"sizing_choice": 2}, buttons, ("sizing_sizes",))


BUTTONS = {
    "member": Trial(
        {"in_w_live": 27, "Loads!B6:I6": [["live", *[None] * 5, 20, 3000]], "NSM!B6:G9": [[None] * 6] * 4},
        (
            Button(
                "CheckMember",
                "member",
                {
                    "member_checks": ("Check", "Used", "Where"),
                    "member_table": ("check", "utilisation", "case"),
                    "member_diagrams": ("x", "M, hogging", "V"),
                },
            ),
            Button("ProposeNsm", "member", {"member_checks": ("Check", "Used")}),
            PRINT,
            DRAW,
        ),
        ("Loads", "Bars", "Links", "NSM", "Products"),
    ),
    "ec2": sizing("mm"),
    "aci": sizing("in"),
    "beam": sizing("mm"),
    "anchorage": Trial({}, (PRINT,)),
    "simulation": Trial(
        {"in_fc": 33, **STUDY},
        (
            Button("RunSimulation", "simulation", CURVES | INSIDE | {"out_peak_load": (), "out_failure_mode": ()}),
            Button("RunStudy", "study", {"study_table": ("fc [MPa]", "peak_load [kN]", "failure_mode")}),
            PRINT,
        ),
        ("Measured",),
    ),
    "bond": Trial({"in_fc": 40, "in_L_b": 140}, (Button("RunBond", "bond", BOND),), ("Records",)),
    "schedule": Trial(
        {"Beams!E7": 380, "Beams!E12": 140, "study_member": "Office T-beam", **STUDY},
        (
            Button(
                "RunSchedule",
                "run",
                {
                    "verdicts_table": ("name", "verdict", "utilisation", "flexure", "separation"),
                    "results_table": ("name", "peak_load [kN]", "failure_mode", "b [mm]"),
                },
            ),
            Button("RunStudy", "study", {"study_table": ("fc [MPa]", "verdict", "utilisation")}),
            Button("ProposeNsm", "run", {"proposals_table": ("name", "result", "utilisation")}),
        ),
        ("Beams", "Loads", "Bars", "Links", "NSM", "Products"),
    ),
}


def test_every_shipped_workbook_with_buttons_is_tried():
    assert set(BUTTONS) == {name.removesuffix(".xlsm") for name in library.SHIPPED if name.endswith(".xlsm")}


def is_note(cell):
    return "mine " in str(cell) or (isinstance(cell, float) and 987000 < cell < 988000)


def shown(desk, name, headings):
    """What stands under the headings, in any order of rows. None if the user has deleted the cell."""
    if not (area := desk.area(name)):
        return None
    sheet, top, left, bottom, right = area
    rows = desk.values(sheet)
    if not headings:
        return desk.get(name)
    if name.endswith("_table"):
        left, bottom, right = 0, len(rows), len(rows[0])
    header = next(row for row in rows[top::-1] if set(headings) <= set(row[left : right + 1]))
    columns = [header.index(heading, left) for heading in headings]
    cells = ([row[at] for at in columns] for row in rows[top : bottom + 1] if row is not header)
    plain = ([f"{c:.8g}" if isinstance(c, float) else c for c in row if c != "" and not is_note(c)] for row in cells)
    return sorted(filter(None, plain))


def change(desk, trial, chance, number):
    """One random change, most often where there are results. Gives what it was."""
    names = [name for button in trial.buttons for name in button.results if not name.startswith("in_")]
    areas = [area for area in map(desk.area, names) if area]
    sheet, top, left = chance.choice(areas)[:3] if areas and chance.random() < 0.7 else (None, 0, 0)
    sheet = sheet or chance.choice(desk.sheets())
    row, column = (
        max(top + chance.randrange(-1, chance.choice([8, 40])), 0),
        max(left + chance.randrange(-1, chance.choice([6, 24])), 0),
    )
    what = chance.choice(["delete rows", "delete columns", *["insert rows", "insert columns", "sort", "note"] * 2])
    tables = [area for name in trial.tables if name not in desk.sheets() and (area := desk.area(name))]
    for title, first, start, last, end in tables:
        in_rows, in_columns = (title == sheet and first <= row <= last), (title == sheet and start <= column <= end)
        if {"delete rows": in_rows, "note": in_rows, "delete columns": in_columns}.get(what):
            what = "insert rows"
    if sheet in trial.tables and what not in ("insert columns", "sort"):
        what, row = "insert rows", row + 7
    if what == "note":
        note = chance.choice([f"mine {number}", f'="mine "&{number}', *[987001 + number] * (top > 0 and left == 0)])
        if not desk.formulas_at(where := f"{sheet}!{address(row, column)}") or sheet not in ("Calculation", "Sizing"):
            desk.put({where: note})
    elif what == "sort":
        if first := desk.first_data_row(sheet) if sheet in trial.tables else top and top + 1:
            desk.sort(
                f"{sheet}!{address(first, left)}:{address(first + 4, 200)}", chance.randrange(3), chance.random() < 0.5
            )
    else:
        desk.change(sheet, what, row if what.endswith("rows") else column)
    return what, sheet, address(row, column)


def theirs(desk):
    """Each note and each formula, with its place."""
    cells = (
        (sheet, i, j, c) for sheet in desk.sheets() for i, r in enumerate(desk.formulas(sheet)) for j, c in enumerate(r)
    )
    return {each for each in cells if re.match(r"=|mine |987\d\d\d$", each[3])}


def outcome(desk, button):
    """Its results, or None for a refusal."""
    for pdf in desk.folder.glob("*.pdf"):
        pdf.unlink()
    desk.run(button.macro)
    if not button.run:
        verdicts = re.findall(r"erdict(?::| is) (\w+)", str(desk.values(desk.sheets()[0])))
        return {"verdict": verdicts or None} if any(desk.folder.glob("*.pdf")) else None
    if desk.get(f"{button.run}_fresh") != [1] or not desk.get(f"{button.run}_message")[0].startswith("Up to date"):
        return None
    if "nothing was written" in desk.get(f"{button.run}_message")[0]:
        return None
    return {name: shown(desk, name, headings) for name, headings in button.results.items()}


@pytest.mark.slow
@pytest.mark.parametrize("kind", BUTTONS)
def test_the_clean_results_or_a_refusal_and_no_cell_lost(calc, tmp_path, kind):
    trial, desk, ran = BUTTONS[kind], Desk(calc, "calc", tmp_path), 0
    desk.open(kind)
    desk.put(trial.typed)
    clean = [outcome(desk, button) for button in trial.buttons]
    assert all(clean)
    for seed in range(SEEDS):
        chance, desk.host = random.Random(f"{kind} {seed}"), ("calc", "excel")[seed % 2]
        desk.open(kind)
        desk.put(trial.typed)
        done = [change(desk, trial, chance, number) for number in range(chance.randint(1, 4))]
        if chance.random() < 0.15:
            done.append(locked := chance.choice(desk.sheets()))
            desk.protect(locked)
        before = theirs(desk)
        for button, expected in zip(trial.buttons, clean, strict=True):
            if not button.run and seed % 4 and len(trial.buttons) > 1:  # a PDF takes long
                continue
            if (found := outcome(desk, button)) is None and button.macro in ("UseLayout", "ProposeNsm"):
                break  # the sheet would be that of another layout
            ran += found is not None
            for name, rows in (found or {}).items():
                if name == "sizing_layouts" and "delete rows" in str(done):  # the list is cut to the rows that are left
                    rows += [row for row in expected[name] if row not in rows][: len(done)]
                    rows.sort()
                assert rows is None or rows == expected[name], (seed, done, button.macro, name)
        assert theirs(desk) >= before, (seed, done)
    print(f"{kind}: {ran} presses gave results")
    assert ran or SEEDS < 3
