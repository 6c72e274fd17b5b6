"""Headers, units and rows, however a sheet is laid out."""

import pytest
from layouts import AT, WORKED, Layout, fields_of, labels, rows_of, sparse, told, values, without

from nsm_xl import FileError, InputError

B2 = WORKED | {"name": "B2", "dead_load": 60}
LOADS = {"permanent_load": 10, "dead_load": 2.5, "live_load": 16}
BY_LENGTH = without(*LOADS, w_permanent=10, w_dead=2.5, w_live=16, add_self_weight="no")
SMALL = {"b": 0.3, "h": 0.5, "span": 6}
LENGTHS = [name for name in WORKED if name in ("b", "h", "span", "nsm_end") or name.startswith(("d_", "c_", "groove"))]
IN_CM = {name: WORKED[name] / 10 for name in LENGTHS}
GEOMETRY, REST = list(WORKED)[:4], ["name", *list(WORKED)[4:]]


def read(tmp_path, layout, suffix="xlsx"):
    return rows_of((layout if isinstance(layout, Layout) else Layout(layout)).save(tmp_path / f"a.{suffix}"))


def part(names, *beams):
    return [names, *([fields[name] for name in names] for fields in beams)]


SAME = {
    "a label in the upper row": (
        [sparse(b="Geometry", dead_load="Dead load (kN)"), labels(dead_load=None), values()],
        [WORKED],
    ),
    "labels in the lower row": (
        [
            labels(permanent_load="Loads (kN/m)", dead_load=None, live_load=None),
            sparse(permanent_load="permanent", dead_load="dead", live_load="live"),
            values(**LOADS),
        ],
        [BY_LENGTH],
    ),
    "a label over three rows": (
        [sparse(dead_load="Dead"), labels(dead_load="load"), sparse(dead_load="(N)"), values(dead_load=15000)],
        [WORKED],
    ),
    "words over symbols": ([sparse(b="Width (m)", h="Depth", span="Span"), labels(span="L"), values(b=0.3)], [WORKED]),
    "a heading gives a label its meaning": (
        [
            sparse(b="Web", loading="Loads", groove_width="Groove", c_nsm="FRP"),
            labels(b="Width", h="Depth", groove_width="Width", groove_depth="Depth"),
            values(),
        ],
        [WORKED],
    ),
    "a heading's unit": (
        [sparse(b="Geometry (m)", permanent_load="Loads, kN/m"), labels(), values(**SMALL, **LOADS)],
        [BY_LENGTH],
    ),
    "a heading's unit stops": ([sparse(b="Geometry (m)"), labels(), values(**SMALL)], [WORKED]),
    "a label's unit beats a heading's": (
        [sparse(b="Geometry (mm)"), labels(span="span (m)"), values(span=6)],
        [WORKED],
    ),
    "units above": ([sparse(span="m", Ef="GPa"), labels(), values(span=6, Ef=165)], [WORKED]),
    "units well above": ([sparse(span="m", Ef="GPa"), [], labels(), values(span=6, Ef=165)], [WORKED]),
    "inch marks below": ([labels(), sparse(nsm_end='"'), values(nsm_end=10)], [WORKED | {"nsm_end": 254}]),
    "a ditto among units": (
        [labels(), sparse(permanent_load="N", dead_load='"'), values(permanent_load=6e4, dead_load=15e3)],
        [WORKED],
    ),
    "marks and bare units": (
        [labels(span="span'", nsm_end='nsm_end"', Ef="Ef in GPa"), values(span=20, nsm_end=10, Ef=165)],
        [WORKED | {"span": 6096, "nsm_end": 254}],
    ),
    "a column of units": ([[*labels(), "unit"], [*values(nsm_end=7.5), "cm"]], [WORKED]),
    "a title": ([["All dimensions in cm and loads in kN/m"], labels(), values(**IN_CM, **LOADS)], [BY_LENGTH]),
    "a title apart": ([["Job 7", "Units: kN, cm"], [], labels(), values(**IN_CM)], [WORKED]),
    "a footnote": ([labels(), values(**LOADS), [], ["Note: loads are in kN/m."]], [BY_LENGTH]),
    "a subheading's unit": ([labels(), values(**B2), ["Roof (loads in kN/m)"], values(**LOADS)], [B2, BY_LENGTH]),
    "titles that hold no unit": ([["Block N"], ["Beams in span 6 m, loads up to 5 t"], labels(), values()], [WORKED]),
    "units of the first block": (
        [labels(), sparse(dead_load="N"), values(dead_load=15000), [], labels(), values(**B2)],
        [WORKED, B2],
    ),
    "units of the second block": (
        [labels(), values(**B2), labels(), sparse(dead_load="N"), values(dead_load=15000)],
        [B2, WORKED],
    ),
    "units between beams": ([labels(), values(**B2), sparse(dead_load="N"), values(dead_load=15000)], [B2, WORKED]),
    "units that must go on": (
        [labels(), sparse(span="m"), values(span=6), labels(), values(**B2 | {"span": 6})],
        [WORKED, B2],
    ),
    "another header": ([labels(), values(), [], ["Second floor"], *part(list(WORKED)[::-1], B2)], [WORKED, B2]),
    "side by side": ([[*labels(), None, *labels()], [*values(), None, *values(**B2)]], [WORKED, B2]),
    "side by side, touching": ([labels() * 2, values() + values(**B2)], [WORKED, B2]),
    "side by side, out of step": (
        [labels(), [*values(), None, *labels()], [*[None] * 23, *values(**B2)]],
        [WORKED, B2],
    ),
    "a table in two parts": ([*part(GEOMETRY, WORKED, B2), [], *part(REST, B2, WORKED)], [WORKED, B2]),
    "loads in a table of their own": (
        [*part(list(without("dead_load")), WORKED, B2), [], *part(["name", "dead_load"], WORKED, B2)],
        [WORKED, B2],
    ),
    "dittos": ([labels(), values(), [{"name": "B2", "dead_load": 60}.get(name, '"') for name in WORKED]], [WORKED, B2]),
    "only dittos": ([labels(), values(), ["B2", *["〃"] * 21]], [WORKED, WORKED | {"name": "B2"}]),
    "totals and subheadings": (
        [
            labels(),
            ["Level 1"],
            values(),
            sparse(b="Roof beams"),
            values(**B2),
            ["Total", *(2 * v if isinstance(v, int) else None for v in values()[1:])],
            sparse(name="Average", span=6000),
        ],
        [WORKED, B2],
    ),
    "a total with no word": ([labels(), values(), values(**B2), sparse(dead_load=75, live_load=200)], [WORKED, B2]),
    "a heading below": ([labels(), sparse(permanent_load="Loads (kN/m)"), values(**LOADS)], [BY_LENGTH]),
    "a heading in a form": (
        [*list(WORKED.items())[:5], ["Loads (kN/m)"], *LOADS.items(), *list(WORKED.items())[8:]],
        [BY_LENGTH],
    ),
    "units in words": (
        [
            labels(
                permanent_load="Permanent load per m",
                dead_load="Dead load (kN m-1) (unfactored)",
                live_load="live_load_kN_m",
            ),
            values(**LOADS),
        ],
        [BY_LENGTH],
    ),
    "initials in a title block": ([["Job 12", *[None] * 4, "Checked", "MN"], labels(), values()], [WORKED]),
    "a beam named Total": ([labels(), values(name="Total")], [WORKED | {"name": "Total"}]),
    "a form with remarks": (
        [
            [name, 7.5 if name == "nsm_end" else value, {"nsm_end": "in cm, as built", "b": "measured"}.get(name)]
            for name, value in WORKED.items()
        ],
        [WORKED],
    ),
}


@pytest.mark.parametrize("how", SAME)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_layout_gives_the_clean_beams(tmp_path, how, suffix):
    rows, beams = SAME[how]
    found = read(tmp_path, rows, suffix)
    assert [fields_of(row.record) for row in found] == beams
    assert not any(row.error or "not read" in told(row.record) for row in found)


def formatted(name, pattern, value, **header):
    return Layout([labels(**header), values(**{name: value})], styles={(1, AT[name]): {"num_format": pattern}})


@pytest.mark.parametrize(
    "layout, changes",
    [
        (formatted("span", '0.00 "m"', 6.125), {"span": 6125}),
        (formatted("span", '0.0,"m"', 6000), {}),
        (formatted("nsm_end", '0\\"', 10), {"nsm_end": 254}),
        (formatted("nsm_end", '# ?/? "in"', 1.5, nsm_end="nsm_end [mm]"), {"nsm_end": 38.1}),
        (formatted("dead_load", "0.0\\ \\k\\N\\/\\m;[Red]-0.0", 2.5), {"dead_load": None, "w_dead": 2.5}),
        (formatted("d_steel", '"#"0', 8), {"d_steel": 25.4}),
        (formatted("d_steel", '"Ø"0', 20), {}),
        (formatted("n_steel", '0 "bars"', 3), {}),
        (formatted("Ef", "#,##0_);(#,##0)", 165000), {}),
        (Layout([[*labels(), "psi_2 (%)"], [*values(), 0.3]], styles={(1, 22): {"num_format": "0%"}}), {"psi_2": 0.3}),
        (Layout([sparse(b="m"), labels(), values(**SMALL)], [(0, 1, 0, 3)]), {}),
        (Layout([labels(), sparse(b="[m]"), values(**SMALL)], [(1, 1, 1, 3)]), {}),
        (Layout([sparse(b="Section (m)"), labels(), values(b=0.3, h=0.5)], [(0, 1, 0, 2)]), {}),
        (Layout([labels(), values(groove_depth=None)], [(1, 16, 1, 17)]), {}),
        (Layout([labels(), ["First floor"], values()], [(1, 0, 1, 21)]), {}),
    ],
)
def test_formats_and_merged_cells(tmp_path, layout, changes):
    (row,) = read(tmp_path, layout)
    assert fields_of(row.record) == {name: value for name, value in (WORKED | changes).items() if value}


@pytest.mark.parametrize(
    "layout, message",
    [
        ([sparse(permanent_load="Loads (t)"), labels(), values()], r'permanent_load \(cell F3\): "t" is not a known'),
        ([labels(), sparse(dead_load="tonnes"), values()], r'dead_load \(cell G2\): "tonnes" is not a known'),
        ([labels(dead_load="dead_load tonnes"), values()], r"dead_load \(cell G2\)"),
        ([sparse(span="ft"), labels(span="span (m)"), values()], r"span \(cell D1\): has two units"),
        ([labels(), sparse(b="mm", h='"'), values()], r"h \(cell C2\): .* inches, or a ditto"),
        ([sparse(permanent_load="kN/m"), labels(), values(**LOADS)], r"dead_load \(cell G3\): could be in kN or"),
        ([sparse(nsm_type="NSM (cm)"), labels(), values(**{k: IN_CM[k] for k in LENGTHS[5:]})], r"nsm_end \(cell V3\)"),
        ([["Loads in kN/m"], labels(), values(**LOADS), labels(), values(**LOADS)], r"permanent_load \(cell F5\)"),
        ([sparse(dead_load="Unfactored [kN/m]"), [], labels(), values()], r"permanent_load \(cell F4\): could be"),
        ([["US units"], labels(), values()], r"b \(cell B3\): could be in mm or"),
        ([[*labels(dead_load="SDL"), "Added DL"], [*values(), 45]], r"dead_load \(cell G2\): is given twice"),
        ([labels(dead_load="SDL (t)"), values()], r"dead_load \(cell G2\)"),
        ([labels(), values(b='"')], r"b \(cell B2\)"),
        (formatted("dead_load", "0,", 15000), r"dead_load \(cell G2\): holds 15000, but its number format shows 15"),
        (formatted("dead_load", '0 "t"', 2), r"dead_load \(cell G2\)"),
        (formatted("span", '[<100]0.0 "m";0 "mm"', 6), r"span \(cell D2\): .* several units"),
        (Layout([labels(), values(dead_load=None)], [(1, 5, 1, 6)]), r"permanent_load \(cell F2\): is merged across"),
    ],
)
def test_a_unit_in_doubt_is_refused_by_its_cell(tmp_path, layout, message):
    with pytest.raises(InputError, match=message):
        for row in read(tmp_path, layout):
            fields_of(row.record)


@pytest.mark.parametrize(
    "layout, said",
    [
        ([labels(dead_load=None), values()], 'not read: "15" (cell G2, with no label)'),
        ([labels(), [*values(), None, 45]], 'not read: "45" (cell X2, with no label)'),
        ([["γ_Q", 2.2], [], labels(), values()], 'not read: "γ_Q 2.2" (cell A1)'),
        ([["Live load factor = 2.2"], labels(), values()], 'not read: "Live load factor = 2.2" (cell A1)'),
        ([labels(), values(), [], ["gamma_Q", 2.2]], 'not read: "gamma_Q 2.2" (cell A4)'),
        ([[*labels(), None, "γ_Q", 2.2], values()], 'not read: "γ_Q 2.2" (cell X1)'),
        (
            [labels(), values(), [], ["name", "dead_load"], ["B1", 60]],
            "not read: the table at cell A4 (name, dead_load)",
        ),
        ([["Width", "Depth", "Span", "Cover"], [1, 2, 3, 4], [], labels(), values()], "not read: the table at cell A1"),
        (
            [sparse(dead_load="Dead load"), labels(dead_load=None, live_load="LL factor"), values()],
            "not read: LL factor",
        ),
        ([[*labels(), "sag"], [*sparse(), "in"], ["Roof"], [*sparse(span="mm")], [*values(), 2]], "not read: sag"),
        ([labels(), values(), ["See drawing 12"]], 'Row 3 ("See drawing 12") is passed over'),
        ([sparse(b="Geometry (m)"), labels(), values(**SMALL)], "b in m, h in m, span in m"),
        (Layout([labels(), values()], hidden_rows=[1]), "Row 2 is hidden"),
        (Layout([labels(), values()], hidden_columns=[6]), "Hidden, and read all the same: dead_load (column G)"),
        (Layout(list(zip(labels(), values(), strict=True)), hidden_columns=[1]), "Column B is hidden"),
    ],
)
def test_what_is_not_read_or_not_plain_is_said(tmp_path, layout, said):
    (row,) = read(tmp_path, layout)
    assert said in told(row.record)


def test_a_title_block_is_no_part_of_a_table(tmp_path):
    (row,) = read(tmp_path, [["Job no.", 1234, "Sheet", 2], ["Project", "Mill"], [], labels(), values()])
    assert told(row.record) == ""


@pytest.mark.parametrize("cells", [["B2"], ["B2", 300], sparse(dead_load=45), ["Roof", "TBC", "TBC", "TBC", "uniform"]])
def test_a_beam_that_is_not_filled_in_is_not_passed_over(tmp_path, cells):
    assert len(read(tmp_path, [labels(), values(), cells])) == 2


def test_a_table_that_is_nearly_a_schedule(tmp_path):
    with pytest.raises(FileError, match=r"Known labels: Width \(b\), Depth \(h\)\. Missing fields: fc or fcu, n_steel"):
        read(tmp_path, [["Width", "Depth", "Colour"], [300, 500, "grey"]])
