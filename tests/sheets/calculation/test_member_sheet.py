"""The sheet of a member along its length, read as a checker reads it."""

import itertools
import random
import re
from pathlib import Path

import openpyxl
import pytest
from cases import ROOT
from continuous import EXPECTED, FOLDER, STRIP, along, random_continuous, worked
from printed import pages, with_a_calculator, worked_again
from pytest import approx

from nsm_xl.jobs.along import check_member
from nsm_xl.sheets.calculation.along import plots
from nsm_xl.sheets.calculation.along.sheet import MemberSheet
from nsm_xl.sheets.calculation.documents import Dossier

FORCES = ROOT / "tests" / "inputs" / "forces"
SLAB = {"design_code": "EC2", "spans": "5000+5000", "support_width": 200, "b": 1000, "h": 200, "fc": 30, "fy": 500}
SLAB |= {"clear_cover": 20, "w_permanent": 1, "w_live": 4, **STRIP}
SLAB["Bars"] = [{"face": face, "spacing": 200, "diameter": 12} for face in ("bottom", "top")]


def data(member, brief=False):
    return MemberSheet(check_member(worked(member)) if isinstance(member, int) else along(member)).printed(brief)


def figure(text):
    return float(text.replace("−", "-"))


def held_to_a_calculator(sheet):
    """Gives the number of lines that were worked out again. Each station ends in the figures of page 2."""
    stations = sheet["full"]["working"]
    shares = {check["title"]: check["share"] for check in sheet["checks"]}
    for check in (check for station in stations for check in station["checks"]):
        own, listed = check["share"], shares[check["title"]]
        assert own == listed or listed == ">1" or float(own) == approx(float(listed), abs=0.002), check
    return sum(worked_again(line) for station in stations for line in station["lines"])


def test_the_office_beam_in_few_pages_of_which_two_stand_alone(cli):
    assert cli("sheet", next(FOLDER.glob("01-*")), "--out", "s.pdf")[0] == 0
    first, second, third, *rest = pages("s.pdf")
    assert len(rest) + 3 <= 14 and "Inputs" in third and "Inputs" not in second
    for said in ("PASS", "Bending governs, at 0.910", "Without the NSM it fails", "N3: 4 strips", "317.7", "381.6"):
        assert said in first
    assert first.count("times") == 2 and "its live load" in first
    for said in ("1.35 G + 1.5 Q on spans 1, 3", "Not checked", "fully anchored", "every second one", "own rule"):
        assert said in second


@pytest.mark.parametrize("number", [2, 7, 10, 11])
def test_the_numbers_as_printed_give_the_results_as_printed(number):
    assert held_to_a_calculator(data(number)) > 40


@pytest.mark.slow
def test_any_member_prints_and_its_working_holds():
    draw = random.Random(21)
    for index in range(24):
        fields = random_continuous(draw) | {"print_units": draw.choice(["SI", "US"])}
        assert held_to_a_calculator(data(fields)) > 5
        if index < 6:
            assert len(pages(Dossier([MemberSheet(along(fields))]).pdf(brief=True))) == 2


def test_every_symbol_in_a_line_has_a_value_on_the_sheet():
    full = data(1)["full"]
    inputs = {row["symbol"] for group in full["inputs"] for row in group["rows"]}
    common, *stations = full["working"]
    for station in stations:
        known = inputs | {each["maths"].split(" = ")[0] for each in station["starts"]}
        known |= {line["symbol"] for line in (*common["lines"], *station["lines"])}
        formulas = [line["parts"][0][1] for line in (*common["lines"], *station["lines"]) if len(line["parts"]) == 3]
        used = set(re.findall(r'(?:italic\("[^"]+"\)|\w)_"[^"]+"', " ".join(formulas)))
        assert used and used <= known, station["title"]


def test_the_support_moments_and_reactions_by_hand():
    """Two spans of 5 m under 6 kN/m: −wL²/8, and 0.375 and 1.25 wL. Under 4 kN/m on one span: −wL²/16."""
    moments, reactions = ({row[0]: row[1:] for row in each["rows"]} for each in data(SLAB)["full"]["supports"])
    assert list(map(figure, moments["Permanent"])) == approx([0, -18.75, 0], abs=0.06)
    assert figure(moments["Live, on span 2"][1]) == approx(-6.25, abs=0.06)
    assert figure(moments["Design"][1]) == approx(-(1.35 * 6 + 1.5 * 4) * 25 / 8, abs=0.06)
    assert list(map(figure, reactions["Permanent"])) == approx([11.25, 37.5, 11.25], abs=0.06)


@pytest.mark.parametrize("number", [1, 5])
def test_the_printed_curvatures_give_the_deflection(number):
    """By virtual work, for a unit load where it is greatest, with the curvature straight between the rows."""
    sheet = data(number)
    table, check = sheet["full"]["deflections"][0], next(c for c in sheet["checks"] if "deflection" in c["title"])
    points = [(figure(row[0]), 1e-6 * figure(row[-1])) for row in table["rows"]]
    at, (left, _), (right, _) = figure(re.search(r"x = (\d+)", check["place"])[1]), points[0], points[-1]
    delta = 0
    for (a, chi_a), (b, chi_b) in itertools.pairwise(points):
        for x in (a + (b - a) * (i + 0.5) / 20 for i in range(20)):
            unit = (min(x, at) - left) * (right - max(x, at)) / (right - left)
            delta += unit * (chi_a + (chi_b - chi_a) * (x - a) / (b - a)) * (b - a) / 20
    assert delta == approx(with_a_calculator(check["demand"]), rel=0.06)


def test_the_program_s_own_rules_are_never_given_as_the_code_s():
    def said(number):
        sheet = data(number, brief=True)
        return {check["title"]: check["clause"] for check in sheet["checks"]}, " ".join(sheet["assumptions"])

    clauses, assumed = said(8)
    assert clauses["Bending"].startswith("nsm-xl") and re.search(r"M_plain.* is relied on in hogging from", assumed)
    clauses, assumed = said(7)
    assert "nsm-xl" in clauses["Shear"] and "nsm-xl" not in clauses["Bending"] and "unvalidated" in assumed
    assert "it has no patterns" in " ".join(data(SLAB | {"load_patterns": "none"}, brief=True)["assumptions"])


def test_a_plot_has_both_signs_and_marks_only_what_fails():
    def drawn(number):
        _, moments, shears, _ = data(number, brief=True)["figures"][0]
        texts = [shape["text"] for plot in (moments, shears) for shape in plot["shapes"] if "text" in shape]
        return texts, sum(shape.get("fill") == plots.SHORT for shape in moments["shapes"])

    texts, short = drawn(2)
    assert {"−40", "40", f"{float(EXPECTED['02-two-span-slab.csv']['M_hogging']):.1f}"} <= set(texts) and not short
    assert drawn(8)[1] == 2


@pytest.mark.slow
def test_imported_forces_are_named_and_drawn(cli):
    assert cli("sheet", FORCES / "slab.csv", "--forces", FORCES / "slab-forces.csv", "--out", "s.pdf")[0] == 0
    _, second, *rest = pages("s.pdf")
    assert "slab-forces.csv, elements B1, B2 of Story1" in second and "Live 2 (live" in second
    assert re.search("Not checked: deflection, uplift.* the model that the forces came from", second)
    assert any("The imported forces" in page and "Moment (kN·m)" in page for page in rest)


def test_a_table_lists_such_members_and_a_workbook_holds_their_values(cli):
    text = next(FOLDER.glob("08-*")).read_text()
    row = text.splitlines()[2]
    text = text.replace(row, f"{row}\n{row.replace('top strips too short', '=twin')}").replace(
        "\nface,", "\nmember,face,"
    )
    text = re.sub(r"(?m)^(bottom,|top,175).*", r"top strips too short,\g<0>\n=twin,\g<0>", text.split("\nNSM")[0])
    Path("t.csv").write_text(text)
    assert cli("sheet", "t.csv", "--out", "s.pdf", "--summary")[0] == 0
    overview, *sheets = pages("s.pdf")
    assert "=twin EC2" in overview and overview.count("FAIL") == 2 and len(sheets) == 4
    assert cli("sheet", "t.csv", "--out", "s.xlsx")[0] == 0
    summary, _, twin = openpyxl.load_workbook("s.xlsx").worksheets
    assert (summary["A5"].value, summary["A5"].data_type, summary["G5"].value) == ("=twin", "s", "FAIL")
    bending = next(row for row in twin.values if row[0] == "Bending")
    assert bending[6] == approx(float(EXPECTED["09-not-strengthened.csv"]["flexure"]), rel=0.02)
    assert any("are values" in str(row[0]) for row in twin.values)


def test_a_load_keeps_its_name_even_if_a_field_has_it():
    loads = data(SLAB | {"Loads": [{"name": "b", "kind": "dead", "P": 2, "at": 900}]})["full"]["entered"][0]
    assert loads["rows"][-1][:3] == ["b", "dead", "2 kN"]


def test_the_strengthened_section_is_worked_even_where_a_bare_one_governs():
    sheet = data(6)
    assert [check["title"] for check in sheet["checks"][:2]] == ["Bending", "Bending, with N1"]
    assert figure(sheet["checks"][1]["demand"]) == approx(float(EXPECTED["06-corroded.csv"]["M_sagging"]), rel=0.005)
    assert any(line["symbol"] == 'M_"Rd"' for station in sheet["full"]["working"] for line in station["lines"])
