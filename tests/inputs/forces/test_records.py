"""Forces beside a schedule: in a file of their own, on a sheet, or under the members."""

import csv
import pickle
from pathlib import Path

import frames
import pytest
from pytest import approx

from nsm_xl.errors import FileError, InputError
from nsm_xl.inputs.along import is_along, read_member
from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.forces.records import exported_rows
from nsm_xl.inputs.forces.sources import open_forces
from nsm_xl.inputs.record import record_of
from nsm_xl.inputs.schedule import read_schedule

HERE = Path(__file__).parent
SLAB, EXPORT = (list(csv.reader((HERE / name).read_text().splitlines())) for name in ("slab.csv", "slab-forces.csv"))
SECTION = {
    "design_code": "EC2",
    "b": 300,
    "h": 500,
    "fc": 30,
    "fy": 500,
    "clear_cover": 30,
    "n_steel": 3,
    "d_steel": 20,
}
ROW = SECTION | {"span": 4000, "support_width": 200}
TABLE = [["case", "kind", "x [m]", "M", "V"]]
TABLE += [
    [*case, x / 4, w * x * (16 - x) / 32, w * (2 - x / 4)]
    for *case, w in (("G", "permanent", 10), ("Q", "live", 6))
    for x in range(17)
]


def records(path, forces=None):
    return [row.record for row in read_schedule(open_file(path), None, forces and open_forces(forces)).rows()]


def forces_of(path, forces=None):
    (record,) = records(path, forces)
    return read_member(pickle.loads(pickle.dumps(record))).member.forces


def members(*rows):
    labels = list({label: None for row in rows for label in row})
    return [["Members"], labels, *([row.get(label) for label in labels] for row in rows), []]


def slab(**more):
    return [*members(dict(zip(SLAB[1], SLAB[2], strict=True)) | more), *SLAB[4:]]


def test_an_export_is_read_alike_wherever_it_stands(tmp_path):
    apart = forces_of(HERE / "slab.csv", HERE / "slab-forces.csv")
    assert apart.words[0] == "Forces from slab-forces.csv, elements B1, B2 of Story1"
    assert min(apart.cases[0].diagrams[0].M) == approx(-6.5 * 4800**2 / 8)
    on_a_sheet = forces_of(frames.save(tmp_path / "book.xlsx", EXPORT, Slab=SLAB))
    assert on_a_sheet.source == 'sheet "Element Forces" of book.xlsx'
    for other in (
        on_a_sheet,
        forces_of(HERE / "slab.csv", frames.save(tmp_path / "f.xlsx", EXPORT, Units=[["kN", "m"]])),
        forces_of(frames.save(tmp_path / "under.csv", [*SLAB, [], *EXPORT])),
        forces_of(frames.save(tmp_path / "under.xlsx", [*SLAB, [], *EXPORT])),
        forces_of(frames.save(tmp_path / "between.xlsx", [*SLAB[:4], *EXPORT, [], *SLAB[4:]])),
    ):
        assert (other.cases, other.doubts) == (apart.cases, ())


def test_a_members_own_rows_can_be_written_out_and_read_again(tmp_path):
    rows = exported_rows(records(HERE / "slab.csv", HERE / "slab-forces.csv"))
    again, first = (
        forces_of(frames.save(tmp_path / "a.csv", [*SLAB, [], *rows])),
        forces_of(HERE / "slab.csv", HERE / "slab-forces.csv"),
    )
    assert (len(rows), again.words[1], again.elements) == (253, first.words[1], first.elements)
    for ours, theirs in zip(again.cases, first.cases, strict=True):
        assert approx(theirs.diagrams[0].M + theirs.diagrams[0].V) == ours.diagrams[0].M + ours.diagrams[0].V


def test_a_plain_table_wherever_it_stands(tmp_path):
    alone = frames.save(tmp_path / "m.csv", members(ROW))
    bare = [[row[0], *row[2:]] for row in TABLE]
    kinds = [["Cases"], ["case", "kind"], ["G", "permanent"], ["Q", "live"], []]
    for forces, source in (
        (forces_of(frames.save(tmp_path / "a.csv", [*members(ROW), ["Forces"], *TABLE])), "the Forces table"),
        (forces_of(frames.save(tmp_path / "b.csv", [*members(ROW), *kinds, ["Forces"], *bare])), "the Forces table"),
        (forces_of(frames.save(tmp_path / "c.xlsx", [], M=members(ROW), Forces=TABLE)), "the Forces table"),
        (forces_of(alone, frames.save(tmp_path / "f.csv", TABLE)), "the Forces table of f.csv"),
        (
            forces_of(tmp_path / "a.csv", frames.save(tmp_path / "g.csv", [["Forces"], *TABLE])),
            "the Forces table of g.csv",
        ),
    ):
        assert (forces.source, forces.doubts) == (source, ())
        assert [(case.kind, max(case.diagrams[0].M), case.diagrams[0].V[0]) for case in forces.cases] == [
            ("permanent", 20e6, 20e3),
            ("live", 12e6, 12e3),
        ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (slab(w_live=3), r"w_live \(cell T3\): is given beside another program's forces"),
        (slab(add_self_weight="yes"), "add_self_weight .* must be no"),
        ([*SLAB, [], ["Loads"], ["kind", "w"], ["live", 3]], "Loads table: is given beside"),
        (slab(elements=None), "elements.*: is needed"),
        (slab(storey=None), r'"B1" is on more than one storey \(Story2, Story1\)'),
        ([*SLAB[:-1], ["ULS", "live"]], '"ULS" is a factored combination'),
        ([*SLAB[:-1], ["ULS", ""]], "paste them in the Cases table:\nULS,ignore"),
        ([*SLAB[:-1], ["ULS", "wind"]], r"kind \(Cases table, row 22, column B\)"),
        ([*SLAB, ["dead", "live"]], 'is a second one for "Dead"'),
        (SLAB[:-7], "\nCases\ncase,kind\nDead,permanent\nSDL,dead\nLive 1,live\nLive 2,live\nULS,ignore$"),
        ([*members(ROW), ["Forces"], *TABLE, ["Q", "live", 1, None, 2]], r"M \(Forces table, row 41\): is needed"),
        (members(ROW), "elements: is needed"),
    ],
)
def test_refused(tmp_path, rows, message):
    (record,) = records(frames.save(tmp_path / "m.csv", [*rows, [], *EXPORT]))
    assert is_along(record)
    with pytest.raises(InputError, match=message):
        read_member(record)


def test_a_member_is_not_checked_under_its_own_weight_for_want_of_its_export():
    for record in (*records(HERE / "slab.csv"), record_of(ROW | {"elements": "B1"})):
        assert is_along(record)
        with pytest.raises(InputError, match="there is no export"):
            read_member(record)


def test_nor_for_want_of_its_rows_in_a_plain_table(tmp_path):
    table = [["member", *TABLE[0]], *(["a", *row] for row in TABLE[1:])]
    rows = members(ROW | {"name": "a"}, ROW | {"name": "b"}, ROW | {"name": "c", "w_live": 4})
    a, b, c = records(frames.save(tmp_path / "m.csv", [*rows, ["Forces"], *table]))
    assert (read_member(a).member.forces is not None, is_along(b), is_along(c)) == (True, True, False)
    with pytest.raises(InputError, match="Forces table: has no rows for this member"):
        read_member(b)


@pytest.mark.parametrize(("start", "end", "doubts"), [(None, None, 0), (40, None, 1), (40, "fixed", 0)])
def test_top_bars_are_not_anchored_as_at_a_pin_where_a_column_holds_the_end(tmp_path, start, end, doubts):
    held = [TABLE[0], *([*row[:3], row[3] - 8, row[4]] for row in TABLE[1:])]
    bars = [
        ["Bars"],
        ["face", "n", "diameter", "from"],
        ["bottom", 3, 20, None],
        ["top", 2, 12, start and f"{start} mm"],
    ]
    rows = [*members(ROW | {"support_width": 400, "left_end": end}), *bars, [], ["Forces"], *held]
    found = forces_of(frames.save(tmp_path / "m.csv", rows)).doubts
    assert found == ("left_end is pinned, but the forces have a hogging moment there. Make it fixed.",)[:doubts]


def test_members_with_loads_of_their_own_keep_them(tmp_path):
    assert not is_along(record_of(ROW | {"w_live": 5, "elements": "precast", "storey": 3}))
    path = frames.save(tmp_path / "m.csv", members(ROW | {"w_live": 5}))
    schedule = read_schedule(open_file(path), None, open_forces(HERE / "slab-forces.csv"))
    assert schedule.remarks == ["No member has elements, so the export is not used"]
    assert not is_along(next(schedule.rows()).record)


def test_one_members_fault_does_not_stop_another(tmp_path):
    row = SECTION | {"spans": "2×4.8 m", "elements": "B1+B2", "h": 300}
    rows = members(row | {"name": "up", "storey": "Story2"}, row | {"name": "down", "storey": "Story1"})
    spoiled = [*EXPORT[:9], [*EXPORT[9][:12], "x"], *EXPORT[10:]]
    up, down = records(frames.save(tmp_path / "m.csv", rows + SLAB[-7:]), frames.save(tmp_path / "f.csv", spoiled))
    assert len(read_member(down).member.forces.cases) == 4
    assert [row for row in exported_rows([up]) if row[1:3] == ["B1", "Dead"]] == []
    with pytest.raises(InputError, match=r'M3 \(f.csv, M10\): "x" is not a number'):
        read_member(up)


def test_files_that_hold_the_wrong_thing(tmp_path):
    with pytest.raises(FileError, match="holds no forces"):
        open_forces(frames.save(tmp_path / "f.csv", TABLE[:1]))
    with pytest.raises(FileError, match="give this with --forces"):
        records(HERE / "slab-forces.csv")
    with pytest.raises(FileError, match="holds no forces"):
        open_forces(HERE / "slab.csv")
