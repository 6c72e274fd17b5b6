"""What a person sees in a cell is what is read, and what is not read and could matter is said."""

import csv
import pickle
import re
import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from cases import ROOT, table
from layouts import Layout, fields_of, rows_of, told
from pytest import approx

import nsm_xl as nsm
from nsm_xl.errors import InputError
from nsm_xl.inputs.book import form_record
from nsm_xl.inputs.design_forms import without_idle
from nsm_xl.inputs.designs import read_design
from nsm_xl.inputs.fields import ALL_FIELDS, LAW_FIELDS
from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.record import record_of
from nsm_xl.inputs.unread import lost_loads
from nsm_xl.jobs.along import judge
from nsm_xl.jobs.check import check

CASES = Path(__file__).with_name("cases")
BEAM = {"name": "B1", "design_code": "EC2", "span": 7500, "b": 350, "h": 600, "fc": 30, "fy": 500, "clear_cover": 30}
BEAM |= {"n_steel": 4, "d_steel": 25, "d_link": 10, "s_link": 200, "fyw": 500, "w_permanent": 10, "w_dead": 4}
BEAM |= {"w_live": 14, "nsm_type": "strip", "n_nsm": 3, "t_nsm": 2.5, "h_nsm": 15, "groove_width": 8}
BEAM |= {"groove_depth": 23, "c_nsm": 11.5, "Ef": 165000, "ffu": 2800, "nsm_end": 100}


def read(*without, **changes):
    record = record_of({name: cell for name, cell in (BEAM | changes).items() if name not in without})
    return read_design(pickle.loads(pickle.dumps(record)))


def outcome(row):
    try:
        return read_design(row.record).values
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("name", ["footnote.csv", "footnote.xlsx"])
def test_a_footnote_is_no_figure(name):
    plain, marked, *_ = map(outcome, rows_of(CASES / name))
    assert plain["fc"] == 12 and marked.startswith('fc (cell H3): "12¹" has the mark')


@pytest.mark.parametrize(
    "cell",
    [
        {"fc": "12₁"},
        {"fc": "12①"},
        {"fc": "3⁰"},
        {"span": "7\n500"},
        {"span": "7\t500"},
        {"span": "7.5ᵐ"},
        {"d_steel": "H2⁵"},
        {"n_steel": "4H2⁵"},
        {"s_link": "H10@15⁰"},
        {"fc": "1\u03362\u0336"},
        {"w_live": "1²"},
    ],
    ids=ascii,
)
def test_figures_never_run_together(cell):
    with pytest.raises(InputError, match=next(iter(cell))):
        read(**cell)


def test_powers_fractions_and_marks_on_labels_are_still_read():
    values = read("w_live", "fy", fc="30\nN/mm²", t_nsm="⅛ in", **{"w_live¹": "9 kN·m⁻¹", "fy²": 460}).values
    assert [values[name] for name in ("fc", "t_nsm", "w_live", "fy")] == [30, 3.175, 9, 460]


UP, DOWN, STRUCK = {"font_script": 1}, {"font_script": 2}, {"font_strikeout": True}
STYLED = [
    ("fc", ["12", UP, "1"], {}, "has the mark"),
    ("fc", ["12", DOWN, "1"], {}, "has the mark"),
    ("w_live", [STRUCK, "1", "4"], {}, "struck out in part"),
    ("w_live", ["1", {"bold": True}, "4"], STRUCK, "struck out in part"),
    ("w_live", [14], STRUCK, "is struck out;"),
    ("span", ["7\n500"], {}, "several lines"),
    ("fc", ["30 N/mm", UP, "2"], {}, ""),
    ("fc", ["3", {"bold": True}, "0"], {}, ""),
]


def styled_workbook(path, **options):
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet()
        for row, (name, pieces, style, _) in enumerate([("fy", ["f", DOWN, "yk"], {}, ""), *STYLED]):
            sheet.write_row(row, 0, BEAM.values() if row else BEAM)
            pieces = [book.add_format(each) if isinstance(each, dict) else each for each in (*pieces, style)]
            (sheet.write_rich_string if len(pieces) > 2 else sheet.write)(row, list(BEAM).index(name), *pieces)
    return path


def assert_read_as_seen(rows):
    for row, (name, _, _, cause) in zip(rows, STYLED, strict=True):
        found = outcome(row)
        assert found.startswith(name) and cause in found if cause else found == read().values


@pytest.mark.parametrize("inline", [False, True])
def test_styles_within_a_cell(tmp_path, inline):
    path = styled_workbook(tmp_path / "a.xlsx", constant_memory=inline)
    assert (b"inlineStr" in zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")) == inline
    assert_read_as_seen(rows_of(path))


@pytest.mark.parametrize("suffix", ["ods", "xls", "xlsx"])
def test_styles_within_a_cell_as_calc_saves_them(tmp_path, plain_calc, suffix):
    plain_calc.open(styled_workbook(tmp_path / "a.xlsx"))
    plain_calc.save(tmp_path / f"saved.{suffix}")
    assert_read_as_seen(rows_of(tmp_path / f"saved.{suffix}"))


@pytest.mark.parametrize("name", ["zones.xlsx", "zones-mirrored.xlsx"])
def test_links_count_at_their_widest(name):
    (row,) = rows_of(CASES / name)
    checked = check(row.record)
    assert checked.verdict == "FAIL" and checked.by_name["shear"].utilisation == approx(1.133, abs=1e-3)
    assert "not read" not in told(row.record) and "under Bottom Reinforcement Middle" in told(row.record)


def test_bars_by_zone_under_one_row_of_labels():
    """The lesser end has 2 × 20² of the middle's 4 × 25², or 0.32."""
    zones = {"Bottom bars left": "3H25", "Bottom bars (mid-span)": "4H25", "Bottom bars, right": "2H20"}
    zones |= {"Links at supports": "H8@150", "Links in span": "H12@300"}
    reading = read("n_steel", "d_steel", "d_link", "s_link", **zones)
    assert {
        "n_steel": 4,
        "d_steel": 25,
        "steel_at_end": 0.32,
        "d_link": 8,
        "s_link": 300,
    }.items() <= reading.values.items()
    assert any("steel_at_end = 0.32 is from Bottom bars, right" in remark for remark in reading.remarks)
    assert "one zone only" in read("d_link", "s_link", **{"Links left": "H10@100"}).warnings[0]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_label_over_several_columns_is_not_read_from_the_first_alone(tmp_path, suffix):
    row = {name: cell for name, cell in BEAM.items() if name != "w_live"}
    rows = [[*row, "w_live", None], [*[None] * len(row), "Now", "Planned"], [*row.values(), 5, 40]]
    (found,) = rows_of(Layout(rows, [(0, len(row), 0, len(row) + 1)]).save(tmp_path / f"a{suffix}"))
    assert "is given twice, as w_live Now and w_live Planned" in outcome(found)


def test_no_legs_are_not_two():
    assert outcome(rows_of(CASES / "legs-zero.csv")[0]).startswith("n_legs (cell AD2): must be more than zero")


def test_a_zero_never_takes_a_default():
    """It is refused, or it is the value, or it says that the member has no such part."""
    whole = {"n_top": 2, "d_top": 16, "n_steel2": 2, "d_steel2": 16, "c_steel2": 100, "P1_live": 5, "P1_at": 900}
    whole |= {"P2_dead": 5, "P2_at": 900, "flange_b": 900, "flange_t": 150}
    passed = set()
    for name in (name for name, field in ALL_FIELDS.items() if field.is_number and name not in LAW_FIELDS):
        try:
            reading = read(**whole | {name: 0})
        except InputError:
            continue
        if reading.values.get(name) != 0 and "EC2" in ALL_FIELDS[name].bases and not ALL_FIELDS[name].along:
            passed.add(name)
    of_other_members = {
        "shear_span",
        "d_nsm",
        "nsm_bond",
        "nsm_fy",
        "M_end",
        "s_steel",
        "eb_t",
        "eb_width",
        "eb_E",
        "eb_fu",
        "eb_end",
    }
    assert passed - of_other_members == {"n_top", "n_steel2", "eb_plies"}


@pytest.mark.parametrize(
    ("own", "amber", "load"),
    [
        ({"Shear": 900}, True, True),
        ({"Point load, chiller [kN]": 500}, True, True),
        ({"Notes": "add 50 kN"}, True, True),
        ({"Wibble": 3}, True, False),
        ({"Face": "top"}, True, False),
        ({"Extra": "2H16"}, True, False),
        ({"Depth": 450}, True, False),
        ({"Old capacity (kNm)": 300}, True, False),
        ({"Crane": 0}, True, False),
        ({"Floor [kN/m]": 3}, True, True),
        ({"Level": 3, "Grid line": "2/A", "Rev no.": 2, "Notes": "3 visits"}, False, False),
        ({"Colour": "grey"}, False, False),
        ({"Depth": 600}, False, False),
        ({"Crane [kN] (own)": 50, "fc (own)": 12}, False, False),
    ],
    ids=str,
)
def test_what_is_not_read_is_in_doubt_unless_it_is_harmless(own, amber, load):
    reading = read(**own)
    assert (bool(reading.doubts), bool(lost_loads(reading.unread)), reading.values) == (amber, load, read().values)


def test_the_usual_forces_and_loads_are_read():
    (row,) = rows_of(CASES / "unread-moment.csv")
    checked = check(row.record)
    assert (checked.verdict, fields_of(row.record)["M_Ed"], checked.reading.unread) == ("FAIL", 900, ("Shear",))
    reading = read(**{"Partitions [kN/m]": 3, "Finishes": "1.5 kN/m", "Services (kN)": 6})
    assert (reading.values["w_dead"], reading.values["dead_load"], reading.doubts) == (8.5, 6, ())
    assert (bare := read(Partitions=3)).values["w_dead"] == 7 and "has no unit" in bare.doubts[0]
    with pytest.raises(InputError, match="load on an area"):
        read(**{"Partitions [kN/m²]": 1})


def test_an_input_that_plays_no_part_is_named():
    idle = {"P2_at": 900, "precracked": "yes", "gamma_M": 1.2, "nsm_length": 900, "d_nsm": 8, "n_legs": 4, "fyw": 460}
    said = " ".join(read("d_link", "s_link", **idle).remarks)
    assert [name for name in idle if name not in said] == []


def test_a_position_is_not_refused_for_the_last_bit_of_a_sum():
    exact, summed = (check(row.record) for row in rows_of(CASES / "rounded-position.csv"))
    assert summed.verdict == "PASS" and summed.results() == exact.results()
    assert summed.results()["utilisation"] == approx(0.889, abs=1e-3)
    assert read(n_steel=0.1 * 3 * 10, nsm_end=0.3 - 0.1 * 3).values == read(n_steel=3, nsm_end=0).values


def test_a_stray_cell_is_named():
    rows = rows_of(CASES / "stray-cell.xlsx")
    assert len(rows) == 3 and "cell AMM2" in told(rows[0].record) and check(rows[0].record).verdict == "PASS"


@pytest.mark.parametrize(
    ("title", "named", "amber"), [("Plant", True, True), ("Revisions", True, False), ("Plant (own)", False, False)]
)
def test_a_table_on_another_sheet(tmp_path, title, named, amber):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        Layout([list(BEAM), list(BEAM.values())]).put_on(book, book.add_worksheet())
        Layout([["what", "how much"], ["first", 4]]).put_on(book, book.add_worksheet(title))
    reading = read_design(rows_of(tmp_path / "a.xlsx")[0].record)
    assert (bool(reading.unread), bool(reading.doubts)) == (named, amber)


def test_a_greyed_cell_of_a_template_is_named():
    form = form_record(open_file(ROOT / "workbooks" / "ec2.xlsm"))
    assert "Greyed" not in told(without_idle(form, "ec2"))
    idle, lost = (
        read_design(without_idle(form | {name: form[name].holding(cell)}, "ec2"))
        for name, cell in (("nsm_length", 900), ("M_live", 80))
    )
    assert "Greyed, so not used: nsm_length" in idle.remarks and idle.doubts == ()
    assert lost.doubts == ("Greyed, so not used: M_live",)


def test_a_formula_cannot_be_amber_so_an_unread_load_is_an_error():
    def call(function, **own):
        return function(list(BEAM | own), list((BEAM | own).values()))

    for own in ({"Hoist [kN]": 500}, {"Shear": 900}, {"Point load [kN]": 500}):
        for function in (nsm.verdict, nsm.utilisation):
            with pytest.raises(InputError, match=re.escape(next(iter(own)))):
                call(function, **own)
    assert call(nsm.verdict, Wibble=3, **{"Hoist [kN] (own)": 500}) == "PASS"
    plain, warned = call(nsm.checks), call(nsm.checks, Shear=900, Wibble=3)
    assert warned[: len(plain)] == plain and [row[-1].split()[0] for row in warned[len(plain) :]] == ["Shear", "Wibble"]


def test_check_shows_amber_in_a_column_after_the_old_ones(cli):
    own = ({}, {"Level": 3}, {"Wibble": 3}, {"spans": 3})
    rows = [BEAM | dict.fromkeys(("Level", "Wibble", "spans")) | each for each in own]
    results = table(cli("check", Layout([list(rows[0]), *(list(row.values()) for row in rows)]).save("a.csv"))[1])
    assert [(row["verdict"], row["warning"]) for row in results] == [
        ("PASS", word) for word in ("no", "no", "yes", "yes")
    ]
    assert list(results[0]).index("warning") == list(results[0]).index("outer_layer") + 1


def test_a_table_of_loads_counts_wherever_it_stands(cli):
    """The 400 kN alone gives 1.5 × 400 × 3 × 4.5/7.5 = 1080 kN·m."""
    with (CASES / "loads-table.csv").open(newline="") as file:
        rows = list(csv.reader(file))
    with xlsxwriter.Workbook("a.xlsx") as book:
        Layout(rows[1:3]).put_on(book, book.add_worksheet())
        Layout(rows[5:]).put_on(book, book.add_worksheet("Loads"))
    for path in (CASES / "loads-table.csv", "a.xlsx"):
        (result,) = table(cli("check", path)[1])
        assert result["verdict"] == "FAIL" and float(result["M_sagging"]) > 1080


def test_snow_counts():
    """It leads: 1.35 × (5.25 + 10 + 4) + 1.5 × (0.7 × 14 + 40) = 100.69 kN/m, and wL²/8 = 708.0 kN·m."""
    results = judge(record_of(BEAM | {"Snow [kN/m]": 40})).results()
    assert (results["verdict"], results["M_sagging"]) == ("FAIL", approx(708.0, abs=0.1))


def test_a_template_names_a_greyed_cell_in_its_own_cells(plain_calc):
    plain_calc.open(ROOT / "workbooks" / "ec2.xlsm")
    plain_calc.recalculate()
    assert "Greyed" not in plain_calc.get("flags", "verdict")[0]
    plain_calc.put({"in_M_live": 80, "in_nsm_length": "2 m"})
    flags, verdict = plain_calc.get("flags", "verdict")
    assert verdict == "PASS" and set(flags.partition(". ")[0].split()[4:]) == {"M_live", "nsm_length"}
