"""The calculation sheets of members under a code, in SI and in US units."""

import io
import random
import re

import pypdf
import pytest
from cases import ROOT, building, table, write_csv
from members import EXPECTED, MEMBERS, MEMBERS_CSV, checked, member, random_member
from printed import pages, worked_again
from pytest import approx

from nsm_xl.functions.examples import US_BEAM
from nsm_xl.inputs.fields import ALL_FIELDS
from nsm_xl.inputs.record import record_of
from nsm_xl.sheets.calculation.documents import Dossier
from nsm_xl.sheets.calculation.filled import filled_beam
from nsm_xl.sheets.calculation.print.working import Working
from nsm_xl.sheets.calculation.summary import worded_verdict

RESEARCH = ROOT / "tests" / "design" / "research"


# Each unit that a sheet shows, in those in which it says that its numbers are put in.
def printed(fields, brief=False):
    return pages(Dossier([filled_beam(record_of(fields))]).pdf(brief=brief))


def some_members():
    draw = random.Random(8)
    yield from (member(name) for name in list(MEMBERS)[:8])
    yield building(flange_b=600, flange_t=60, precracked="yes")
    yield from (random_member(draw, draw.choice(["EC2", "ACI", "research"])) for _ in range(12))


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_numbers_as_printed_give_the_results_as_printed(units):
    """What a checker does: each line with its numbers put in, built up and flat, worked out again."""
    count = 0
    for fields in some_members():
        for line in (
            line
            for group in Working(filled_beam(record_of(fields | {"print_units": units}))).groups()
            for line in group["lines"]
        ):
            count += worked_again(line)
    assert count > 2000


def test_a_sheet_has_the_verdict_and_utilisations_of_the_check():
    draw = random.Random(9)
    for _ in range(40):
        fields = random_member(draw, draw.choice(["EC2", "ACI", "research"]))
        filled, run = filled_beam(record_of(fields)), checked(fields)
        for sheet in (filled, filled.in_cells()):
            assert sheet.verdict == run.verdict
            assert {each.name: each.utilisation for each in sheet.outcomes} == approx(
                {n: o.utilisation for n, o in run.by_name.items()}
            )


def test_the_office_beam_in_nine_pages_of_which_two_stand_alone():
    whole, brief = printed(member("office T-beam")), printed(member("office T-beam"), brief=True)
    assert len(whole) <= 9 and [re.sub(r"of \d$", "", page) for page in brief] == [
        re.sub(r"of \d$", "", page) for page in whole[:2]
    ]
    front, text = " ".join(brief), " ".join(whole)
    for part in (
        "PASS",
        "EN 1992-1-1:2004",
        "Not checked: the concrete's stress in service, shear between the flange",
        "Groove 8 × 23",
        "24 kN/m live",
        "anchorage 701",
        "pull-off",
        "EC2 6.2.3",
    ):
        assert part in front
    assert "Factor for fibre and exposure" in text and "Fibre carbon" in front
    assert text.count("outside the tests") == text.count("not checked against the published text") == 1
    assert text.index("Actions") < text.index("Strains at failure") < text.index("Lever arm") < text.index("Appendix")
    assert not [name for name in ALL_FIELDS if "_" in name and name in text]


def test_every_members_summary_is_two_pages(cli):
    assert cli("sheet", MEMBERS_CSV, "--out", "all.pdf", "--summary")[0] == 0
    summary, *sheets = pages("all.pdf")
    assert len(sheets) == 2 * len(MEMBERS)
    for name, first in zip(MEMBERS, sheets[::2], strict=True):
        assert re.search(rf"{name} .*?(PASS|FAIL)", summary)[1] == EXPECTED[name]["verdict"]
        assert (
            ("Every check on this sheet is met" in first)
            == ("FAIL" not in first)
            == (EXPECTED[name]["verdict"] == "PASS")
        )
    assert "The links are too weak, and lengthwise NSM cannot mend that" in sheets[-2]
    assert "needs --out with a .pdf" in cli("sheet", MEMBERS_CSV, "--out", "all.xlsx", "--summary")[2]


@pytest.mark.parametrize(
    "fields",
    [US_BEAM, member("balcony"), table((RESEARCH / "j2_aci_us.csv").read_text())[0]],
    ids=["ACI", "EC2", "research"],
)
def test_a_us_sheet_is_on_letter_with_no_metric_unit(fields):
    pdf = Dossier([filled_beam(record_of(fields | {"print_units": "US"}))]).pdf()
    text = " ".join(pages(pdf))
    assert float(pypdf.PdfReader(io.BytesIO(pdf)).pages[0].mediabox.height) == 792
    assert re.findall(r".{0,30}\b(?:mm|MPa|kN|°C)\b", text) == [] and "kip·ft" in text
    assert "60 ksi" in text or fields["design_code"] == "EC2"


def test_an_american_sheet_has_the_codes_own_constants():
    lines = {
        line["title"]: line["parts"]
        for group in Working(filled_beam(record_of(US_BEAM))).groups()
        for line in group["lines"]
    }
    constants = [
        float(lines[title][0][0].split()[0])
        for title in ("Modulus of the concrete", "Strength of the concrete", "Modulus of rupture")
    ]
    assert constants == approx([57000, 2, 7.5], rel=0.025)


def test_inputs_print_with_sensible_digits(cli):
    cli("sheet", RESEARCH / "j2_aci_us.csv", "--out", "s.pdf", "--summary")
    assert "413.69 MPa" in " ".join(pages("s.pdf"))


def test_doubts_of_the_input_stand_in_the_verdicts_box(cli):
    cli(
        "sheet",
        write_csv("t.csv", [building(permanent_load=None, dead_load=None, w_dead="heavy")]),
        "--out",
        "s.pdf",
        "--summary",
    )
    box = pages("s.pdf")[0].partition("Unfactored")[0]
    assert all(
        part in box
        for part in ("belong to no code", "Not checked: shear", "less than the beam weighs", "not read: w_dead")
    )


def test_a_long_name_wraps_at_full_size():
    name, sizes = " ".join(["Transfer beam over the loading dock"] * 6), []
    pdf = Dossier([filled_beam(record_of(member("floor slab", name=name, project="x" * 90)))]).pdf(brief=True)
    page = pypdf.PdfReader(io.BytesIO(pdf)).pages[0]
    page.extract_text(
        visitor_text=lambda text, cm, tm, _, size: sizes.append(size * tm[0] * cm[0]) if "dock" in text else None
    )
    assert name in pages(pdf)[0] and min(sizes) >= 9


def test_curtailed_bars_are_said_beside_the_verdict():
    text = " ".join(printed(member("office T-beam", steel_at_end=0.5)))
    assert text.index("Some bars stop short") < text.index("Unfactored") < text.index("curtailed bars may stop")
    placed = " ".join(printed(member("office T-beam", steel_at_end=0.5, curtail_end=300), brief=True))
    assert "Bending at the cut-off" in placed and "Some bars stop short" not in placed
    assert "curtailed bars may" not in " ".join(printed(member("office T-beam", steel_at_end=1)))


def test_a_check_at_another_section_has_its_own_row():
    loads = {"w_permanent": 0, "w_live": 0, "P1_dead": 90, "P1_live": None, "P1_at": 1200, "P2_live": 70, "P2_at": 4500}
    assert "Crack width, at its moment's peak EC2 7.3.4" in printed(member("new column", **loads), brief=True)[0]


@pytest.mark.parametrize(
    "own, doubted",
    [
        *(({label: 5}, True) for label in ("Crane", "Wall load", "PD", "P3", "Plant", "P (kN)", "M_wind (kNm)")),
        *(({label: 5}, False) for label in ("Floor", "Old capacity (kNm) (own)", "Grid", "Rev no.")),
        *(({label: 5}, True) for label in ("AHU (kg)", "N_Ed", "Tank")),
        ({"Hoist": "20 kN", "Floor": 5}, True),
        ({"steel_at_end": 0.8}, True),
        ({"d_link": 4, "s_link": 300, "w_live": 2, "w_dead": 0}, True),
    ],
    ids=str,
)
def test_a_pass_that_a_checker_must_clear_says_so_in_its_own_cell(own, doubted):
    fields = member("office T-beam") | own
    assert worded_verdict(filled_beam(record_of(fields))) == "PASS" + ", with a warning" * doubted
    results = checked(fields).results()
    assert results["verdict"] == "PASS" and ("do not sign" in results["notes"]) == (doubted and 5 in own.values())


def test_a_load_that_was_not_read_heads_the_sheet():
    box = printed(member("office T-beam") | {"Crane (kN/m)": 5, "Floor": 2}, brief=True)[0].partition("Unfactored")[0]
    assert all(
        part in box for part in ("with a warning", "not read: Crane (kN/m), Floor", "Crane (kN/m) may be a load")
    )


def test_new_cracking_is_the_difference_of_two_deflections():
    """By hand: I_g 10.418e9, I_cr 2.922e9, M_cr 89.99 and M_D 121.93 give I_e,D 3.538e9, where I_e is 3.0545e9."""
    lines = [
        line for group in Working(filled_beam(record_of(member("warehouse beam")))).groups() for line in group["lines"]
    ]
    (added,) = (float(line["parts"][-1][0].split()[0]) for line in lines if "new cracking" in line["title"])
    dead = 5 * 19.906 * 7000**4 / 384 / 24870
    assert added == approx(dead / 3.0545e9 - dead / 3.538e9, rel=3e-3)


def test_a_sheet_says_what_it_takes_the_member_for():
    assert "taken as a slab strip" in printed(member("floor slab"), brief=True)[0]
    beam = " ".join(printed(member("new column", design_code="ACI", w_permanent=None, permanent_load=80), brief=True))
    assert "slab" not in beam and "self-weight is added no" in beam and "compression bars count only in" in beam


def test_a_crowded_summary_keeps_to_two_pages():
    loads = {"P1_dead": 90, "P1_at": 1500, "P2_live": 120, "P2_at": 5500, "print_units": "US", "exposure": "exterior"}
    fields = member("office T-beam", **loads, steel_at_end=0.5, curtail_end=900)
    assert len(filled_beam(record_of(fields)).failures()) > 8 and len(printed(fields, brief=True)) == 2
