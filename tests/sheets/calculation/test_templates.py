"""The design templates, recalculated in a Calc that has no add-in."""

import itertools
import math
import random
import re

import numpy as np
import openpyxl
import pypdf
import pytest
from cases import BEAMS_CSV, WORKBOOKS, building, close, form, random_beam, table, write_csv
from members import MEMBERS, checked, member, random_member
from pytest import approx

import nsm_xl as nsm
from nsm_xl.functions.examples import DESIGN_ANCHORAGE, OFFICE_BEAM
from nsm_xl.inputs.beams import read_beam
from nsm_xl.inputs.design_forms import CODES
from nsm_xl.inputs.designs import defaults
from nsm_xl.inputs.record import record_of
from nsm_xl.sheets.calculation.cells.input_cells import in_us_units
from nsm_xl.sheets.calculation.cells.page import CalculationSheet
from nsm_xl.sheets.calculation.figures.diagram import template_diagram
from nsm_xl.sheets.calculation.filled import Filled, filled_beam
from nsm_xl.sheets.calculation.lines import groups_of, lines_of, when_used
from nsm_xl.sheets.calculation.measures import Measures
from nsm_xl.sheets.calculation.templates import anchorage_template, member_template
from nsm_xl.sheets.parts.draft import NewBook

DEFAULTS = defaults("research") | {"loading": "points", "nsm_position": "soffit", "permanent_load": 0, "dead_load": 0}


def random_design(draw):
    while True:
        fields = random_beam(draw, ("bar", "strip"), sheets=False)
        span, pick = fields["span"], draw.choice
        if draw.random() < 0.25:
            fields |= {"flange_b": fields["b"] * 1.5, "flange_t": draw.uniform(10, 40)}
        if draw.random() < 0.15:
            fields |= {
                "d_steel": 25,
                "n_steel": int(fields["b"] / 25),
                "fc": draw.uniform(12, 25),
                "Ec": 30000,
                "fct": 2,
            }
        load = fields["n_steel"] * fields["d_steel"] ** 2 * fields["fy"] * fields["h"] / span / 1e3
        fields |= {"dead_load": load * draw.random(), "live_load": load * pick([0.01, 0.5, 2, 6]) * draw.random()}
        fields |= {"gamma_M": draw.uniform(1, 2), "gamma_sep": pick([1.5, 5]), "crack_limit": pick([0.1, 0.3])}
        fields |= {"exposure": pick(["interior", "exterior", "aggressive"]), "aci_check": pick(["yes", "no"])}
        fields |= pick([{}, {"fibre": pick(["carbon", "glass", "aramid"]), "efu": draw.uniform(0.005, 0.02)}])
        fields |= {"nsm_c2": draw.uniform(0.5, 1.2)} if fields["Ef"] < 1e5 else {}
        try:
            read_beam(record_of(fields))
        except nsm.InputError:
            continue
        return DEFAULTS | fields


def random_anchorage(draw):
    t, h = draw.uniform(1, 4), draw.uniform(8, 30)
    fields = {
        "fc": draw.uniform(15, 70),
        "t_f": t,
        "h_f": h,
        "E_f": draw.uniform(6e4, 2.5e5),
        "f_fu": draw.uniform(600, 3000),
    }
    fields |= {"w_g": t * draw.uniform(2.5, 5), "h_g": h * draw.uniform(1.3, 2), "n": draw.choice([1, 2, 3, 5])}
    fields |= {"a_g": draw.choice([0, *[draw.uniform(20, 200)] * 5])} if fields["n"] > 1 else {}
    fields |= {
        "a_e": draw.uniform(60, 300),
        "L_b": draw.uniform(30, 400),
        "method": draw.choice(["linear", "quadratic"]),
    }
    return fields | {"N_Ed": draw.uniform(5, 120), "gamma_b": draw.uniform(1, 2)}


def compare_with_python(calc, template, designs, independent):
    """Every step and check of each design. Gives the checks that did not both pass and fail."""
    calculation, used = template.calculation, when_used(template.calculation)
    page = CalculationSheet(NewBook(), Filled(template, {}))
    steps, checks = lines_of(groups_of(calculation)), calculation.checks
    rows = [page.draft.regions[page.cells.placed[step.serial]].row for step in steps]
    seen, verdicts = {(check.name, status) for check in checks for status in ("PASS", "FAIL")}, set()
    typed, diagram = {}, template_diagram(template)
    drawn = next((row for row, cells in page.working.values.items() if cells.get(0) == "capacity"), None)
    for fields in designs:
        us = template.kind == "aci" and fields["print_units"] == "US"
        cells = {name: fields.get(name) for name, field in template.fields.items() if not field.text}
        cells = {
            name: in_us_units(template.fields[name], v) if us and isinstance(v, int | float) else v
            for name, v in cells.items()
        }
        calc.put({f"in_{name}": cell for name, cell in cells.items() if cell != typed.get(name, "?")})
        typed, filled, sheet = cells, Filled(template, fields), calc.grid(f"A1:J{page.rows.row}")
        assert [row for row in sheet if any(isinstance(cell, dict) for cell in row)] == [], fields
        assert sheet[0][4] == filled.verdict, sheet[0][6]
        for step, row in zip(steps, rows, strict=True):
            value = filled.value(step) if any(map(filled.value, used[step.serial])) else "–"
            size = Measures(us).unit(step.label.unit)[1]
            assert sheet[row][7] == (value if isinstance(value, str) else approx(value / size, rel=1e-7, abs=1e-9)), (
                step.label,
                fields,
            )
        listed = [sheet[page.draft.regions[f"check_{number + 1}"].row] for number in range(len(checks))]
        found = [(check.name, row[8], row[7]) for check, row in zip(checks, listed, strict=True) if row[8] != "n/a"]
        assert found == [
            (o.name, o.status, "∞" if o.utilisation == math.inf else approx(o.utilisation, rel=1e-7))
            for o in filled.outcomes
        ]
        verdict, mends = calc.get("verdict", "mends")
        assert verdict == filled.verdict and all(
            filled.said(o.check.mend, Measures(us)) in mends for o in filled.outcomes if o.status == "FAIL"
        )
        assert calc.get("statement")[0].startswith("No strengthening") == filled.first_words.startswith("No str")
        if diagram:
            points = [(filled.value(x), filled.value(M)) for x, M in diagram.capacity()]
            sizes = (304.8 if us else 1e3), Measures(us).unit("kN·m")[1]
            chart = calc.grid(f"working!A{drawn + 2}:B{drawn + 1 + len(points)}")
            assert np.array(chart) == approx(np.array(points) / sizes, abs=1e-6), fields
        independent(fields, verdict)
        seen -= {each[:2] for each in found}
        verdicts.add(verdict)
    assert verdicts == {"PASS", "FAIL"}
    return {name for name, _ in seen}


def as_the_check(fields, verdict):
    """The same design without any symbols."""
    assert verdict == checked(fields).verdict


def as_the_code(fields, verdict):
    """Check by check, since a template joins the bare member's calculation to the strengthened one's."""
    template, alone = member_template(fields["design_code"]), checked(fields)
    joined = Filled(template, fields)
    assert verdict == alone.verdict
    assert {each.name: each.utilisation for each in joined.outcomes} == approx(
        {each.name: each.utilisation for each in alone.outcomes}, rel=1e-7
    )
    assert {flag.text for flag in joined.flags()} == {flag.text for flag in alone.calculation.flags if not flag.holds}


@pytest.mark.parametrize("code", ["EC2", "ACI"])
def test_a_codes_template_on_random_members_of_every_type(plain_calc, code):
    draw, template = random.Random(code), member_template(code)
    drawn = [
        *(random_member(draw, code) for _ in range(30)),
        *(member(name, M_Ed=None, design_code=code) for name in MEMBERS),
    ]
    drawn += [member("floor slab", design_code=code, groove_width=3, groove_depth=11, add_self_weight="no", gamma_b=5)]
    drawn += [
        member("over a support", design_code=code, nsm_length=100, V_Ed=1500, fc=16, ffu=900, fibre="glass", M_dead=150)
    ]
    drawn += [member("over a support", design_code=code, nsm_length=100)]
    drawn += [member("over a support", design_code=code, V_Ed=100)]
    drawn += [member("floor slab", design_code=code, steel_at_end=0.6, curtail_end=stop) for stop in (200, 1500)]
    drawn += [member("office T-beam", design_code=code, c_steel2=150, w_live=40)]
    apart = {"design_code": code, "w_permanent": 0, "w_live": 0, "P1_live": None, "P1_at": 1200, "P2_at": 4500}
    drawn += [member("new column", **apart, P1_dead=190 * share, P2_live=145 * share) for share in (0.5, 1.2)]
    designs = [
        filled_beam(record_of(each | {"print_units": draw.choice(["SI", "US"])})).in_cells().values for each in drawn
    ]
    ends = dict.fromkeys(("groove_width", "groove_depth", "c_nsm"))
    usual = [{name: v for name, v in each.items() if name not in ends} for each in designs[30:34]]
    designs += [*usual, *(each | {"nsm_type": "none"} for each in designs[24::3] if each["nsm_position"] != "side")]
    assert {each["member_type"] for each in designs} == {"simple", "cantilever", "section"}
    plain_calc.open(WORKBOOKS / f"{template.kind}.xlsm")
    assert compare_with_python(plain_calc, template, designs, as_the_code) == set()


def test_the_beam_template_on_random_designs(plain_calc):
    def worksheet_functions(fields, verdict):
        as_the_check(fields, verdict)
        expected = [nsm.moment_capacity(*form(fields)), nsm.ccs_moment(*form(fields))]
        assert plain_calc.get("x_M_n", "x_M_cf") == approx(expected, rel=1e-9)

    plain_calc.open(WORKBOOKS / "beam.xlsm")
    draw = random.Random(3)
    corners = (
        {},
        {"nsm_position": "side", "c_nsm": 245, "n_steel": 9, "d_steel": 40, "c_steel": 80, "fc": 18},
        {"fy": 1100},
        {"loading": "points", "shear_span": 100, "live_load": 10},
        {"gamma_sep": 5, "live_load": 400},
        {"nsm_end": 2990},
        {"groove_depth": 11, "groove_width": 11, "s_nsm": 30, "clear_cover": 10},
        {"M_Ed": 300, "permanent_load": 210},
        {"fibre": "glass", "ffu": 600},
    )
    designs = [*(random_design(draw) for _ in range(40)), *(DEFAULTS | building(**corner) for corner in corners)]
    stated = [each | {"sustained_live": "no"} for each in designs]
    assert compare_with_python(plain_calc, member_template(), stated, worksheet_functions) == set()


def test_the_anchorage_template_on_random_designs(plain_calc):
    def worksheet_function(fields, _):
        strip = {name: value for name, value in fields.items() if name not in ("a_e", "N_Ed", "gamma_b")}
        assert plain_calc.get("x_P_n") == approx([nsm.bond_strength(**strip)], rel=1e-9)

    plain_calc.open(WORKBOOKS / "anchorage.xlsm")
    draw = random.Random(4)
    designs = (random_anchorage(draw) for _ in range(80))
    assert compare_with_python(plain_calc, anchorage_template(), designs, worksheet_function) == set()


def test_greyed_inputs_play_no_part_in_the_cells_or_the_sheet(cli, plain_calc, tmp_path):
    plain_calc.open(WORKBOOKS / "ec2.xlsm")
    plain_calc.put({"in_M_live": 900, "in_d_nsm": "big", "in_nsm_length": 5, "in_P1_at": 99999})
    assert plain_calc.get("utilisation_1", "idle_M_live", "idle_w_live") == [approx(0.949, abs=1e-3), 1, 0]
    plain_calc.save(tmp_path / "mine.xlsx")
    assert cli("sheet", "mine.xlsx", "--out", "s.pdf", "--summary")[1].startswith("Verdict: PASS")


def test_the_aci_template_reads_back_in_either_units(cli, plain_calc, tmp_path):
    plain_calc.open(WORKBOOKS / "aci.xlsm")
    assert plain_calc.get("in_span", "in_fc", "in_fy", "in_d_steel", "in_w_live", "verdict") == [
        24,
        5000,
        60,
        "#9",
        1.8,
        "PASS",
    ]
    assert plain_calc.get("x_M_u") == approx([(1.2 * (0.7 + 2 * 0.15) + 1.6 * 1.8) * 72], rel=1e-4)
    plain_calc.save(tmp_path / "us.xlsx")
    (row,) = table(cli("check", "us.xlsx")[1])
    assert float(row["flexure"]) == approx(plain_calc.get("utilisation_1")[0], rel=1e-3)
    plain_calc.put({"in_print_units": "SI"})
    assert plain_calc.get("verdict") == ["INCOMPLETE"]


def test_the_aci_templates_formulas_follow_its_switch(plain_calc):
    def formulas():
        return {row[2]: row[3] for row in plain_calc.grid("A40:D500")}

    plain_calc.open(WORKBOOKS / "aci.xlsm")
    us = formulas()
    assert [float(us[symbol].split()[0]) for symbol in ("E_c", "V_c", "f_r")] == approx([57000, 2, 7.5], rel=0.025)
    plain_calc.open(WORKBOOKS / "ec2.xlsm")
    assert formulas()["E_c"].startswith("4700")


def test_a_template_takes_hogging_with_a_minus_sign_as_the_sheet_does(plain_calc):
    plain_calc.open(WORKBOOKS / "ec2.xlsm")
    section = {
        "member_type": "section",
        "M_permanent": -70,
        "M_live": -135,
        "V_Ed": -330,
        "nsm_length": 1500,
        "M_end": 0,
    }
    plain_calc.put({f"in_{name}": cell for name, cell in section.items()})
    assert plain_calc.get("verdict") == ["INCOMPLETE"]
    plain_calc.put({"in_nsm_position": "top"})
    assert plain_calc.get("x_M_Ed") == approx([1.35 * 70 + 1.5 * 135])


def test_a_warning_stands_under_a_templates_verdict(plain_calc):
    plain_calc.open(WORKBOOKS / "ec2.xlsm")
    assert plain_calc.get("doubted") == [0] and plain_calc.get("scope")[0].startswith("Office T-beam. Basis: Eurocode")
    plain_calc.put({"in_gamma_Q": 1.2})
    verdict, doubted, statement, scope = plain_calc.get("verdict", "doubted", "statement", "scope")
    assert (verdict, doubted) == ("PASS", 1) and "See the warning" in statement and "below its usual value" in scope


def test_a_tables_summary_follows_its_sheets(cli, plain_calc, tmp_path):
    cli("sheet", write_csv("t.csv", [member("office T-beam")]), "--out", "t.xlsx")
    plain_calc.open(tmp_path / "t.xlsx")
    plain_calc.put({"beam1_in_gamma_Q": 1.4})
    verdict, remark = plain_calc.get("Summary!G4", "Summary!H4")
    assert verdict == "PASS" and "Bending governs, at 0.919" in remark and "below its usual value" in remark
    plain_calc.put({"beam1_in_w_live": 30})
    assert plain_calc.get("Summary!H4")[0].startswith("EC2. Fails: Bending")
    assert "is not read again" in cli("check", "t.xlsx")[2]


def test_the_charts_follow_the_inputs(plain_calc):
    plain_calc.open(WORKBOOKS / "ec2.xlsm")
    plain_calc.put({"in_span": 6000, "in_flange_b": 900})
    rows = [row[:2] for row in plain_calc.grid("working!A1:B3000")]
    at = {row[0]: index for index, row in enumerate(rows)}
    counts = {"design moment": 41, "outline": 9, "capacity": 10}
    moments, outline, capacity = (rows[at[name] + 1 : at[name] + 1 + count] for name, count in counts.items())
    bare, whole = plain_calc.get("x_M_Rd0", "x_M_Rd")
    assert [M for _, M in capacity] == approx([bare] * 2 + [whole] * 6 + [bare] * 2)
    assert moments[20] == approx([3, (1.35 * (20 + 25 * 0.2925) + 36) * 4.5])
    assert [max(x for x, _ in outline) / max(y for _, y in outline)] == approx([900 / 600])


@pytest.mark.parametrize(
    "kind, fields",
    [
        ("beam", DEFAULTS | building()),
        ("ec2", {name: value for name, value in OFFICE_BEAM.items() if name != "design_code"}),
        ("anchorage", DESIGN_ANCHORAGE | {"gamma_b": 1.5, "method": "quadratic"}),
    ],
)
def test_the_verdict_is_never_pass_while_an_input_is_missing_or_wrong(plain_calc, kind, fields):
    plain_calc.open(WORKBOOKS / f"{kind}.xlsm")
    label = (member_template(CODES[kind]) if kind in CODES else anchorage_template()).label
    result = {"beam": "x_M_n", "ec2": "x_M_Rd", "anchorage": "x_P_n"}[kind]
    optional = (
        {"c_steel", "n_steel2", "d_link", "w_permanent", "w_dead", "w_live", "n_nsm", "s_nsm", "support_width"}
        if kind == "ec2"
        else {"c_steel"}
    ) | {"groove_width", "groove_depth", "c_nsm"}
    for name, good in fields.items():
        for bad in (None, "thirty", -1, "=1/0", 1e12)[name in optional :] if name != "name" else ():
            plain_calc.put({f"in_{name}": bad})
            if (name, bad) == ("live_load", None):
                assert plain_calc.get("verdict", "check_1") == ["NO VERDICT", ""] and plain_calc.get(result)[0] > 0
            else:
                *blanked, statement = plain_calc.get("verdict", "check_1", result, "statement")
                assert blanked == ["INCOMPLETE", "", ""] and (f"{label(name)}: " in statement or bad is None), (
                    name,
                    bad,
                )
        plain_calc.put({f"in_{name}": good})
        assert plain_calc.get("verdict") == ["PASS"]
    plain_calc.put({"in_t_f": 20} if kind == "anchorage" else {"in_groove_width": 2})
    verdict, statement = plain_calc.get("verdict", "statement")
    assert verdict == "INCOMPLETE" and "its groove" in statement


@pytest.mark.parametrize("kind", ["beam", "ec2"])
def test_the_furthest_end_just_passes(plain_calc, kind):
    plain_calc.open(WORKBOOKS / f"{kind}.xlsm")
    (furthest,) = plain_calc.get("x_L_amax")
    for beyond, status in ((-0.01, "PASS"), (0.01, "FAIL")):
        plain_calc.put({"in_nsm_end": furthest + beyond})
        assert plain_calc.get("verdict") == [status]
    assert f"than {int(furthest)} mm" in plain_calc.get("mends")[0]


@pytest.mark.parametrize("kind, fc", [("ec2", "B16"), ("anchorage", "B7")])
def test_a_copied_sheet_gives_no_verdict_of_the_originals(cli, plain_calc, tmp_path, kind, fc):
    plain_calc.open(WORKBOOKS / f"{kind}.xlsm")
    plain_calc.copy_sheet("Calculation")
    plain_calc.put({f"Copy!{fc}": 20})
    original, copy, caveat = plain_calc.get("Calculation!E1", "Copy!E1", "Copy!G1")
    assert (original, copy) == ("PASS", "INCOMPLETE") and "is a copy" in caveat
    for suffix in ("xlsx", "ods"):
        plain_calc.save(tmp_path / f"two.{suffix}")
        assert "has a copy of its form (Copy)" in cli("sheet", f"two.{suffix}", "--out", "two.pdf")[2]


def stored_and_recalculated(calc, path, tmp_path):
    calc.open(path)
    calc.recalculate()
    calc.save(tmp_path / "recalculated.xlsx")
    stored, fresh = (openpyxl.load_workbook(each, data_only=True) for each in (path, tmp_path / "recalculated.xlsx"))
    for sheet in (sheet for sheet in stored if sheet.sheet_state == "visible"):
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            yield f"{sheet.title}!{cell.coordinate}", cell.value, fresh[sheet.title][cell.coordinate].value


@pytest.mark.parametrize(
    "command",
    ["new aci", "new anchorage", *(f"new {kind} --example" for kind in ("ec2", "aci", "beam", "anchorage")), "table"],
)
def test_stored_values_are_those_that_the_formulas_give(cli, plain_calc, tmp_path, command):
    if command == "table":
        lines = BEAMS_CSV.read_text().splitlines()
        steel = lines[2].replace("bar,side", "steel,side") + ",500,40"
        (tmp_path / "t.csv").write_text(
            "\n".join([lines[0] + ",nsm_fy,live_load", lines[1], lines[9], lines[19], steel])
        )
    made = cli("sheet", "t.csv", "--out", "t.xlsx") if command == "table" else cli(*command.split(), "t.xlsx")
    cells = list(stored_and_recalculated(plain_calc, tmp_path / "t.xlsx", tmp_path))
    assert made[0] == 0 and len(cells) > 400
    assert [cell for cell in cells if cell[1] != close(cell[2], rel=1e-9) and (cell[1] or cell[2])] == []


@pytest.mark.parametrize(
    "kind, paper",
    [("ec2", (21000, 29700)), ("aci", (21590, 27940)), ("beam", (21590, 27940)), ("anchorage", (21000, 29700))],
)
def test_every_printed_page_has_its_title_block_and_number_at_8_pt_or_more(plain_calc, tmp_path, kind, paper):
    plain_calc.open(WORKBOOKS / f"{kind}.xlsm")
    plain_calc.put({"in_checked": "Ø. K."})
    plain_calc.paper(*paper)
    plain_calc.save(tmp_path / "printed.pdf")
    pages, sizes = pypdf.PdfReader(tmp_path / "printed.pdf").pages, {}
    assert float(pages[0].mediabox.height) == approx(paper[0] * 72 / 2540, abs=1)

    def note(text, cm, tm, _, size):
        sizes[text.strip()] = size * math.hypot(*tm[:2]) * math.hypot(*cm[:2])

    for number, page in enumerate(pages, 1):
        text = re.sub(r"\s+", " ", page.extract_text(visitor_text=note))
        assert all(part in text for part in ("Worked example", "Ø. K.", "Revision", f"Page {number} of {len(pages)}"))
        assert "###" not in text and "#VALUE" not in text
    assert {text: size for text, size in sizes.items() if text and size < 7.95} == {}


@pytest.mark.parametrize(
    "made", [("EC2",), ("ACI",), ("research",), ("research", "steel"), ("research", "none"), ()], ids=str
)
def test_no_two_lines_share_a_symbol_and_no_formula_passes_excels_limits(made):
    template = member_template(*made) if made else anchorage_template()
    symbols = [step.label.symbol for step in lines_of(groups_of(template.calculation))]
    inputs = {symbol.label.symbol for symbol in template.symbols.values()}
    assert sorted({symbol for symbol in symbols if symbols.count(symbol) > 1}) == []
    # These are an input, or else its default.
    assert inputs & set(symbols) <= {
        "E_c",
        "E_cm",
        "f_ct",
        "E_s",
        "S_a",
        "c_2f",
        "fibre",
        "A_f",
        "s_f",
        "n_f",
        "n_1",
        "c_1",
        "ψ_1",
        "ψ_2",
    }
    draft = CalculationSheet(NewBook(), Filled(template, {})).draft
    assert len({name.casefold() for name in draft.regions}) == len(draft.regions)
    formulas = [
        cell.text
        for sheet in draft.sheets
        for row in sheet.values.values()
        for cell in row.values()
        if hasattr(cell, "text")
    ]
    assert (
        max(map(len, formulas)) < 4096
        and max(len(text) for f in formulas for text in re.findall(r'"((?:[^"]|"")*)"', f)) < 256
    )
    assert max(max(itertools.accumulate({"(": 1, ")": -1}.get(c, 0) for c in f)) for f in formulas) <= 64
