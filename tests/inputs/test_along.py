"""A member along its length: its row, its tables in any layout, its route, and what is refused."""

import csv
import math
import pickle
from dataclasses import astuple, replace
from pathlib import Path

import pytest
import xlsxwriter
from layouts import WORKED, Layout, rows_of

from nsm_xl.errors import InputError
from nsm_xl.inputs.along import is_along, read_member
from nsm_xl.inputs.beams import read_beam
from nsm_xl.inputs.designs import read_design
from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.files.saved import Source
from nsm_xl.inputs.ranges import read_records
from nsm_xl.inputs.record import not_read, record_of
from nsm_xl.inputs.schedule import named_schedule
from nsm_xl.sheets import library

CASES = Path(__file__).parent / "cases"
ROW = {"name": "B1", "design_code": "EC2", "spans": "6000+7000", "support_width": 300, "b": 300, "h": 600, "fc": 30}
ROW |= {"fy": 500, "clear_cover": 30, "d_link": 10, "s_link": 250, "fyw": 500, "w_permanent": 16, "w_live": 20}
ROW |= {"nsm_type": "strip", "t_nsm": 2.5, "h_nsm": 15, "groove_width": 8, "groove_depth": 23, "c_nsm": 11.5}
ROW |= {"Ef": 165000, "ffu": 2800}
TABLES = {
    "Loads": [
        ["name", "kind", "w", "P", "at", "from", "to"],
        ["tank", "live", None, 40, 3000],
        ["wall", "dead", 5, None, None, 1000, 4000],
    ],
    "Bars": [["face", "n", "diameter", "from", "to"], ["bottom", 4, 20], ["top", 3, 25, 4000, 8500]],
    "Links": [["diameter", "spacing", "legs", "from", "to"], [12, 150, 4, 5000, 7000]],
    "NSM": [["position", "n", "from", "to"], ["soffit", 2, 250, 5600], ["top", 2, 3200, 9000]],
}
SLAB = {"b": 1000, "h": 200, "d_link": None, "s_link": None, "fyw": None}
SLAB_TABLES = {"Bars": [["face", "bars"], ["bottom", "H12@200"]], "Links": None, "NSM": None}
SINGLE = {**ROW, "spans": None, "span": 6000, "n_steel": 4, "d_steel": 20, "n_nsm": 2, "nsm_end": 200}


def stacked(row=ROW, tables=TABLES):
    rows = [["Members"], list(row), list(row.values())]
    return rows + [each for title, table in tables.items() if table for each in ([], [title], *table)]


def essence(member):
    """All that is checked, without the names of the rows, and with None for NaN."""

    def plain(each):
        if isinstance(each, tuple):
            return tuple(map(plain, each))
        return (None if math.isnan(each) else round(each, 6)) if isinstance(each, float) else each

    parts = [replace(each, row="") for each in (*member.bars, *member.links, *member.runs)]
    parts += [replace(each, name="") for each in (*member.loading.lines, *member.loading.points)]
    return [plain(astuple(each)) for each in (member.supports, *parts)]


@pytest.fixture
def read(tmp_path):
    def reading(rows, suffix=".csv", **look):
        (row,) = rows_of(Layout(rows, **look).save(tmp_path / f"member{suffix}"))
        return read_member(pickle.loads(pickle.dumps(row.record)))

    return reading


@pytest.fixture
def member(read):
    return lambda row={}, **tables: read(stacked(ROW | row, TABLES | tables)).member


def workbook(path, sheets):
    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        for title, rows in sheets.items():
            Layout(rows).put_on(book, book.add_worksheet(title))
    return path


def test_the_office_beam():
    """Self-weight: 25 × (0.35 × 0.6 + 0.85 × 0.15) = 8.4375 kN/m. Bars: 30 + 10 + 20/2 = 50 mm from their face."""
    (row,) = rows_of(CASES / "office-beam.csv")
    reading = read_member(row.record)
    member = reading.member
    assert is_along(row.record) and reading.notes == ()
    assert (member.supports.spans, member.supports.width, member.supports.monolithic) == ((6500, 7500, 6500), 400, True)
    loads = [(each.kind, round(each.w, 4), each.start, each.end) for each in member.loading.lines]
    assert loads == [
        (kind, w, 0, 20500) for kind, w in (("permanent", 8.4375), ("permanent", 16), ("dead", 5), ("live", 30))
    ]
    assert [(each.face, each.n, each.c) for each in member.bars] == [
        ("bottom", 4, 50),
        ("top", 2, 50),
        *[("top", 3, 50)] * 2,
    ]
    assert math.isnan(member.bars[0].start) and (member.bars[3].start, member.bars[3].end) == (11700, 16200)
    assert [(each.spacing, each.start) for each in member.links] == [(150, 4900), (150, 12400)]
    assert [(each.position, each.n, each.spacing, each.end, each.product.t_nsm) for each in member.runs[1:3]] == [
        ("soffit", 2, 120, 20250, 2.5),
        ("top", 4, 200, 9900, 2.5),
    ]


def beside(*tables):
    widths = [max(map(len, table)) + 1 for table in tables]
    return [
        [
            cell
            for table, width in zip(tables, widths, strict=True)
            for cell in [*(table[row] if table[row:] else []), *[None] * width][:width]
        ]
        for row in range(max(map(len, tables)))
    ]


def titled(*titles):
    return [[[title], *TABLES[title]] for title in titles]


LAYOUTS = {
    "no blank rows": [row for row in stacked() if row],
    "a blank after each row": [each for row in stacked() for each in (row, [])],
    "tables first, members with no title": [*stacked()[4:], [], *stacked()[1:3]],
    "side by side": [*stacked()[:4], *beside(*titled("Loads", "Bars")), [], *beside(*titled("Links", "NSM"))],
    "beside the members": beside(stacked()[:3], *titled(*TABLES)),
    "remarks beside the titles": [[*row, "as drawn"] if row[1:] == [] != row else row for row in stacked()],
    "loads with no title": [row for row in stacked() if row != ["Loads"]],
    "loads in a designer's words": stacked(
        ROW,
        {
            "Loads (kN, m)": [
                ["Item", "Type", "Load (kN/m)", "Load (kN)", "Position", "From", "To"],
                ["tank", "Imposed", None, 40, 3],
                ["wall", "SDL", 5, None, None, 1, 4],
            ]
        }
        | TABLES
        | {"Loads": None},
    ),
    "indented": [[None, None, *row] for row in stacked()],
    "other titles": stacked(
        ROW, dict(zip(("2. LOADS:", "Table 3 - Existing bars", "Stirrups", "NSM runs"), TABLES.values(), strict=True))
    ),
    "a member column": stacked(
        ROW, {title: [["Beam", *head], *(["b1", *row] for row in rest)] for title, (head, *rest) in TABLES.items()}
    ),
    "units in cells": stacked(
        ROW | {"spans": "6+7 m"},
        TABLES | {"NSM": [TABLES["NSM"][0], ["soffit", 2, "25 cm", "5.6 m"], ["top", 2, "3.2m", "9 m"]]},
    ),
    "units in labels": stacked(
        ROW, TABLES | {"NSM": [["Face", "No.", "Start (m)", "End [m]"], ["bottom", 2, 0.25, 5.6], ["top", 2, 3.2, 9]]}
    ),
    "a row of units": stacked(
        ROW,
        TABLES | {"NSM": [TABLES["NSM"][0], [None, None, "m", "m"], ["soffit", 2, 0.25, 5.6], ["top", '"', 3.2, 9]]},
    ),
    "a footnote": stacked(
        ROW, TABLES | {"NSM": [TABLES["NSM"][0], ["soffit", 2, 0.25, 5.6], ["top", 2, 3.2, 9], ["Positions in m"]]}
    ),
    "notation": stacked(
        ROW,
        TABLES
        | {
            "Bars": [["face", "bars", "from", "to"], ["btm", "4H20"], ["top", "3T25", 4000, 8500]],
            "Links": [["links", "from", "to"], ["4 legs H12@150", 5000, 7000]],
        },
    ),
    "a total and a comment": stacked(
        ROW, TABLES | {"Loads": [*TABLES["Loads"], ["# from the survey"], ["Total", None, 5, 40]]}
    ),
}


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_gives_the_same_member(read, member, layout, suffix):
    reading = read(LAYOUTS[layout], suffix)
    assert (essence(reading.member), reading.unread) == (essence(member()), ())


def test_tables_on_sheets_of_their_own_and_one_that_is_not_read(tmp_path, member):
    sheets = {"NSM": TABLES["NSM"], "Job": stacked()[1:3], "loads": [["Survey of May"], [], *TABLES["Loads"]]}
    sheets |= {"Steel": stacked(ROW, {"Bars": TABLES["Bars"], "Links": TABLES["Links"]})[4:]}
    sheets |= {"Plant": [["item", "mass"], ["chiller", 4000]], "Cover": [["A report"]]}
    (row,) = rows_of(workbook(tmp_path / "job.xlsx", sheets))
    assert essence(read_member(row.record).member) == essence(member())
    assert not_read(row.record) == ('the table at cell A1 (item, mass) on sheet "Plant"',)


def test_an_open_workbook_has_tables_on_its_other_sheets(tmp_path):
    (tmp_path / "own.xlsx").write_bytes(library.workbook("schedule", False, True))
    book = open_file(tmp_path / "own.xlsx")
    first, second, *_ = named_schedule(book).rows()
    loads = [["member", "kind", "P", "at"], [first.name, "live", 40, 1000]]
    book.sheets.sources["Extra"] = Source(lambda view: enumerate([["Loads"], *loads]))
    rows = {row.name: row for row in named_schedule(book).rows()}
    assert [is_along(rows[each.name].record) for each in (first, second)] == [True, False]
    assert not_read(rows[first.name].record) == ()


def test_the_ranges_of_a_function(member):
    ranges = {title: [[*row, *[None] * 7][: len(table[0])] for row in table] for title, table in TABLES.items()}
    record = read_records(list(ROW), list(ROW.values()), ranges).item()
    assert essence(read_member(record).member) == essence(member())
    ranges["Loads"] = [["member", "kind", "P", "at"], ["B1", "live", 7, 500], ["B2", "live", 9, 500], [None] * 4]
    reading = read_member(read_records(list(ROW), list(ROW.values()), ranges).item())
    assert [each.P for each in reading.member.loading.points] == [7000] and "B2" in reading.remarks[0]
    for wrong in (ranges["Bars"], ranges["Loads"][1:]):
        with pytest.raises(InputError, match="loads: must be one Loads table with its header"):
            read_records(list(ROW), list(ROW.values()), ranges | {"Loads": wrong})


@pytest.mark.parametrize(
    ("text", "spans"),
    [
        ("3×6 m", (6000,) * 3),
        ("6.5 m + 2x5 m", (6500, 5000, 5000)),
        ("6,5+7,5 m", (6500, 7500)),
        ("7000 x 2", (7000, 7000)),
        (13000, (13000,)),
        ("20'-6\"+25'", (6248.4, 7620)),
    ],
)
def test_spans(member, text, spans):
    assert (
        member(
            {"spans": text}, Loads=None, Links=None, NSM=None, Bars=[["face", "bars"], ["bottom", "4H20"]]
        ).supports.spans
        == spans
    )


def test_loads_by_area_and_varying(member):
    loads = [["kind", "w", "w_end", "width"], ["snow", "0.8 kN/m²", "2 kN/m²", "2.5 m"], ["live", 3, None, 4000]]
    assert [(each.w, each.w_end) for each in member(Loads=loads).loading.lines[3:]] == [(2, 5), (12, 12)]
    loads = [["kind", "w", "P", "at"], ["live", "3 kPa"], ["dead", None, "2 kN/m", 900]]
    slab = member(SLAB | {"b": 500, "w_live": "4 kN/m2"}, **SLAB_TABLES, Loads=loads)
    assert slab.is_slab and [each.w for each in slab.loading.lines[2:]] == [2, 1.5] and slab.loading.points[0].P == 1000


def test_without_tables_the_row_serves_every_span():
    row = SINGLE | {"span": None, "spans": "1500+6000+7000", "left_end": "free", "n_top": 2, "d_top": 16}
    member = read_member(
        record_of(row | {"redistribution": 15, "load_patterns": "none", "P1_live": 5, "P1_at": 9000})
    ).member
    assert [(each.face, each.n, each.diameter, each.c) for each in member.bars] == [
        ("bottom", 4, 20, 50),
        ("top", 2, 16, 50),
    ]
    assert [(each.start, each.end) for each in member.runs] == [(1700, 7300), (7700, 14300)]
    assert (member.loading.redistribution, member.loading.patterned, member.loading.points[0].at) == (0.15, False, 9000)


def test_a_cantilever_with_snow_keeps_its_meaning():
    row = {
        "member_type": "cantilever",
        "span": 2000,
        "nsm_position": "top",
        "nsm_length": 1500,
        "M_end": 12,
        "w_snow": 2,
    }
    member = read_member(record_of(SINGLE | row)).member
    assert (member.supports.left, member.supports.right, member.bars[0].face) == ("fixed", "free", "top")
    assert [(each.start, each.end, each.M_end) for each in member.runs] == [(-1500, 1800, 12e6)]


def test_a_run_may_have_a_product_of_its_own(member):
    table = [["position", "n", "from", "to", "t_nsm"], ["soffit", 2, 250, 5600, 1.4], ["top", 2, 3200, 9000]]
    first, second = (each.product for each in member({"A_nsm": 36}, NSM=table).runs)
    assert (first.t_nsm, math.isnan(first.A_nsm), second.t_nsm, second.A_nsm) == (1.4, True, 2.5, 36)


def test_blank_grooves_suit_each_run(member):
    """ACI's least groove for a strip is 3 t by 1.5 h, here rounded up to whole mm."""
    table = [["position", "n", "from", "to", "h_nsm"], ["soffit", 2, 250, 5600, 20], ["top", 2, 3200, 9000]]
    runs = member(dict.fromkeys(("groove_width", "groove_depth", "c_nsm")), NSM=table).runs
    assert [(each.product.groove_depth, each.product.c_nsm) for each in runs] == [(30, 15), (23, 11.5)]


@pytest.mark.parametrize(
    ("change", "along"),
    [
        ({}, False),
        ({"spans": "6000+6000"}, False),
        ({"span": None, "spans": 6000}, True),
        ({"Snow [kN/m]": 2}, True),
        ({"w_snow": 0, "left_end": "pinned", "unloading": 0.5}, False),
        ({"right_end": "fixed"}, True),
        ({"xi": 0.925}, True),
        ({"Support type": "simply supported"}, False),
        ({"Support type": "padstone"}, False),
        ({"support_type": "monolithic"}, False),
    ],
)
def test_the_route(change, along):
    record = record_of(SINGLE | change)
    assert is_along(record) == along
    assert (read_member if along else read_design)(record).values["b"] == 300


def test_what_the_single_section_check_says_of_the_new_fields():
    assert "span is used" in read_design(record_of(SINGLE | {"spans": "three"})).warnings[0]
    assert "not used: held_down" in read_design(record_of(SINGLE | {"held_down": "yes"})).remarks[0]
    hogging = {"Support type": "cantilever", "nsm_position": "top"}
    assert read_beam(record_of(SINGLE | hogging)).beam.member_type == "cantilever"
    with pytest.raises(InputError, match="nsm_end: takes the NSM into the support"):
        read_design(record_of(SINGLE | {"nsm_end": 100}))


def test_a_simulation_takes_one_span_and_says_so(cli):
    status, _, told = cli("simulate", CASES / "office-beam.csv")
    assert status == 1 and "makes this a continuous member" in told


def run(*cells, more=()):
    return {"NSM": [["position", "n", "spacing", "angle", "from", "to", *more], list(cells)]}


def load(*cells):
    return {"Loads": [["kind", "w", "P", "at", "from", "to", "width"], list(cells)]}


def bars(*cells):
    return {"Bars": [["face", "n", "diameter", "c", "from", "to", "loss"], list(cells)]}


REFUSED = [
    ({"design_code": None}, {}, 'design_code .*must be "EC2" or "ACI"'),
    ({"spans": "6000, 7000"}, {}, "spans .*joined by"),
    ({"spans": "21×3 m"}, {}, "spans .*limit of 20"),
    ({"spans": "6+7"}, {}, 'spans .*write 6000 or "6 m"'),
    ({"left_end": "free", "right_end": "free"}, {}, "left_end .*mechanism"),
    ({"redistribution": 25}, {}, "redistribution .*from 0 to 20 %"),
    ({"redistribution": 0.15}, {}, "could be 0.15 % or 15 %"),
    ({"support_type": "monolitic"}, {}, "support_type .*is not one of"),
    ({"M_Ed": 200}, {}, "M_Ed .*force at one section"),
    ({"live_load": 50}, {}, "live_load .*is a total"),
    ({"Wind [kN/m]": 2}, {}, "looks like Wind load"),
    ({"n_steel": 4, "d_steel": 20, "steel_at_end": 0.5}, {"Bars": None}, "steel_at_end .*give a Bars table"),
    ({"fyw": None, "d_link": None, "s_link": None}, {}, "fyw .*is needed"),
    ({"Ef": None}, {}, r"^Ef \(cell U3\): is needed, but is blank or missing$"),
    ({}, load("live", -5), r"w \(Loads table, row 7, column B\): acts upwards"),
    ({}, {"Loads": [["span", "kind", "P", "at"], [2, "live", 5, 900]]}, "span .*left end of the whole member"),
    ({}, {"Loads": [*TABLES["Loads"], [], ["pump", "heavy", "TBC"], ["fan", "live", 3]]}, '"heavy" is not one of'),
    ({}, {"Loads": [["name", "dead", "live", "at"], ["pump", 3, 4, 900]]}, "kind .*is needed"),
    (
        {"span": "6000+7000", "spans": None},
        {},
        r"^span \S+ \S+ holds several lengths; for a continuous member, name its column spans$",
    ),
    ({}, load("Wind", 5), "kind .*is wind, which"),
    ({}, load(None, 5), r"kind \(Loads table, row 7\): is needed"),
    ({}, load("live", None, 5), "at .*is needed"),
    ({}, load("live", None, 5, 13002), "at .*outside the member"),
    ({}, load("live", None, 5, 3), "at .*likely in metres"),
    ({}, load("live", 5, None, None, 0, 12.5), "to .*likely in metres"),
    ({}, load("live", 5, None, 300), "at .*place of a point load"),
    ({}, load("live", 5, None, None, 4000, 3000), "to .*no length"),
    ({}, load("live", "5 kN/m²"), "width .*is needed"),
    ({}, load("live", "5 kN/m", None, None, None, None, 3000), "width .*is given, but w is in kN/m"),
    ({}, load("live", 5, None, None, None, None, None, 7), "more cells than the header"),
    ({"h": "24 in"}, load("live", None, 5, "9 ft"), 'P .*write "5 kip"'),
    ({}, bars("bottom", 0, 20), "n .*more than zero"),
    ({}, bars("bottom", 4, 20, 550), "c .*half the depth"),
    ({}, bars("bottom", 4, 20, 30), "c .*less than clear_cover"),
    ({}, bars("bottom", 14, 20), "n .*do not fit"),
    ({}, bars("bottom", "4H20", 25), "means diameter = 20"),
    ({}, bars("bottom", 4, 20, None, None, None, 0.25), "loss .*could be"),
    (
        {},
        {"Links": [["spacing", "from", "to"], [100, 0, 900], [150, 800]]},
        "row 18, column B.*overlaps the links of Links table, row 17",
    ),
    ({}, {"Links": [["spacing", "legs", "to"], [100, 0, 900]]}, "legs .*more than zero"),
    ({}, run("soffit", 2, None, None, 100, 5000), "from .*into the support at 0 mm"),
    ({}, run("soffit", 2, None, None, 200, 9000), "to .*into the support at 6000 mm"),
    ({}, run("soffit", 2, None, None, 200), "to .*is needed"),
    ({}, run("soffit", 50, None, None, 200, 5000), "n .*do not fit"),
    ({}, run("side", 2, None, None, 200, 5000), "c_nsm .*is needed in this table"),
    ({}, run("top", 2, None, None, -500, 5000), "from .*outside the member"),
    ({"left_end": "fixed"}, run("top", 2, None, None, -500, 5000), "M_end .*is needed"),
    ({}, run("web", None, 150, 30, 200, 2000), "angle .*from 45 to 90"),
    ({}, run("web", None, 150, 45, 200, 2000, 50000, 700, more=["Ef", "ffu"]), "carbon fibre only"),
    ({}, run("web", None, 150, 45, 200, 2000, "bar", 6, more=["nsm_type", "d_nsm"]), "strips and not bars"),
    (SLAB, SLAB_TABLES | run("web", None, 150, 45, 200, 2000), "a slab strip has no web"),
    ({}, {"NSM": [*TABLES["NSM"], ["top", 1, 8000, 10000]]}, "overlaps the top run"),
    (
        {},
        {"NSM": [["member", *TABLES["NSM"][0]], ["B7", "top", 1, 8000, 10000]]},
        r'member \(NSM table, row 21, column A\): "B7"',
    ),
    ({}, {"NSM": [["position", "from", "to", "to [m]"], ["top", 1, 2, 3]]}, "to .*given twice"),
    (
        {},
        {"Loads": [["kind", "w"], *[["live", "x"]] * 201]},
        r"^Loads table [^.]*201 rows for this member, and the limit is 200$",
    ),
]


@pytest.mark.parametrize(("row", "tables", "message"), REFUSED, ids=[each[2] for each in REFUSED])
def test_refusals(tmp_path, row, tables, message):
    with (tmp_path / "a.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(stacked(ROW | row, TABLES | tables))
    with pytest.raises(InputError, match=message):
        read_member(rows_of(tmp_path / "a.csv")[0].record)


def test_all_that_is_wrong_is_refused_at_once(member):
    with pytest.raises(InputError) as caught:
        member({"fc": "soft"}, **load("live", "heavy"), **bars("left", 4, 20), **run("top", 2, None, None, 200, 99000))
    assert {each.field for each in caught.value.errors} == {"fc", "w", "face", "to"}


def test_rows_that_share_a_layer_must_fit_it(read):
    """Between the covers are 240 mm, and ten bars of 25 take 250."""
    for c, warned in ((None, True), (110, False)):
        table = [["face", "n", "diameter", "c"], ["bottom", 5, 25], ["bottom", 5, 25, c]]
        assert bool(read(stacked(ROW, TABLES | {"Bars": table})).warnings) == warned


def test_a_position_beyond_the_end_by_rounding_is_at_it(member):
    assert member(**load("live", None, 5, 13000.4)).loading.points[0].at == 13000


def test_each_member_has_its_own_rows(tmp_path):
    def rows(*loads):
        members = [list(SINGLE), *(list((SINGLE | {"name": name}).values()) for name in ("B1", "B2", "B3"))]
        return rows_of(Layout([*members, [], ["Loads"], *loads]).save(tmp_path / "a.csv"))

    head = ["member", "kind", "w"]
    first, second, third, stray = rows(head, ["B1", "live", "x"], ["B1, B2", "dead", 3], ["B9", "live", 1])
    with pytest.raises(InputError, match="row 8, column C"):
        read_member(first.record)
    assert read_member(second.record).member.loading.lines[-1].w == 3
    assert not is_along(third.record) and "B9" in read_design(third.record).unread[0]
    assert (stray.name, str(stray.error)) == (
        "B9",
        'member (Loads table, row 10, column A): "B9" is the name of no member',
    )
    for row in rows(head[1:], ["live", 4]):
        with pytest.raises(InputError, match=r"member .*is needed where there are several"):
            read_member(row.record)


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        (TABLES["NSM"], "it needs a title such as NSM"),
        ([["Loads"], ["item", "mass"], ["chiller", 4000]], "its columns are not those of Loads"),
        ([["Links"], *TABLES["Links"], [], ["Openings"], ["x", "size"], [2000, 300]], "(x, size)"),
    ],
)
def test_a_table_that_is_not_read_is_named(tmp_path, rows, named):
    (row,) = rows_of(Layout([*stacked(SINGLE, {}), [], *rows]).save(tmp_path / "a.csv"))
    assert named in " ".join(not_read(row.record))


def test_a_part_of_the_members_table_under_such_a_title_is_still_joined(tmp_path):
    part = [["Links"], ["name", "d_link", "s_link", "fyw"], ["B1", 10, 200, 500]]
    (row,) = rows_of(Layout([*stacked(WORKED, {}), [], *part]).save(tmp_path / "a.csv"))
    assert not is_along(row.record) and row.record["s_link"].cell == "200"


def test_a_row_that_is_struck_out_is_refused(read):
    with pytest.raises(InputError, match=r"n \(Bars table, row 12, column B\): is struck out"):
        read(stacked(), ".xlsx", styles={(11, 1): {"font_strikeout": True}})
