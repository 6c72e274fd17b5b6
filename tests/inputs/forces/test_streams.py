"""Exports in files: each kind is read alike, and little of a long one is parsed or kept."""

import io
import re
import tracemalloc
import zipfile

import frames
import numpy as np
import openpyxl
import pytest

from nsm_xl.errors import FileError
from nsm_xl.inputs.files import sifting, streams
from nsm_xl.inputs.files.streams import open_streams
from nsm_xl.inputs.forces import export
from nsm_xl.inputs.forces.export import read_export

HEAD = [["TABLE:  Element Forces - Beams"], frames.HEADERS["older"].split(",")]
SI = [None] * 4 + ["m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"]


def body(labels, storey="Étage 1"):
    return [[storey, label, "9", "Dead", x / 2, 0, 1.5, 0, 0, 0, x + 0.25] for label in labels for x in range(5)]


def moments(path, label="B7", storey="étage 1"):
    (element,) = read_export(open_streams(path), [(label, storey)]).elements[label.casefold()].values()
    return [np.array(case.steps[""]).reshape(-1, 5)[:, :3].tolist() for case in element.cases.values()]


EXPECTED = [[[500 * x, (x + 0.25) * 1e6, 1500] for x in range(5)]]
ROWS = [*HEAD, SI, *body(["B70", "B7", "AB7", 7, "R&D"]), *body(["B7"], "Roof")]


@pytest.mark.parametrize("label", ["B7", "b7", "7", "R&D"])
@pytest.mark.parametrize("form", ["csv", "shared", "inline", "openpyxl"])
def test_each_kind_of_file(tmp_path, form, label):
    path = frames.save(tmp_path / ("f.csv" if form == "csv" else "f.xlsx"), ROWS, form == "inline", Notes=[["B7", 7]])
    if form == "openpyxl":
        openpyxl.load_workbook(path).save(path)
    assert moments(path, label) == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "delimiter", "mark"), [("utf-8-sig", ",", "."), ("utf-16", "\t", "."), ("cp1252", ";", ",")]
)
def test_text_as_spreadsheets_save_it(tmp_path, encoding, delimiter, mark):
    lines = (delimiter.join("" if cell is None else str(cell).replace(".", mark) for cell in row) for row in ROWS)
    (tmp_path / "f.csv").write_text("\r\n".join(lines), encoding, newline="")
    assert moments(tmp_path / "f.csv") == EXPECTED


@pytest.mark.parametrize("name", ["f.csv", "f.xlsx"])
def test_each_of_several_tables_has_its_own_units(tmp_path, name):
    other = [["TABLE:  Design Forces - Beams"], ["Story", "Beam", "Combo"], [], *body(["B7"])]
    millimetres = [[*row[:4], row[4] * 1e3, 0, 1500, 0, 0, 0, row[-1] * 1e6] for row in body(["B8"])]
    second = [*HEAD, [None] * 4 + ["mm", "N", "N", "N", "N-mm", "N-mm", "N-mm"], *millimetres]
    path = frames.save(tmp_path / name, [*ROWS, [], *other, [], *second])
    assert moments(path) == moments(path, "B8") == EXPECTED


@pytest.mark.parametrize("block", [700, 1001, 4096])
def test_sifting_keeps_each_row_that_is_sought_and_the_next_wherever_a_block_ends(tmp_path, monkeypatch, block):
    monkeypatch.setattr(sifting, "_BLOCK", block)
    sought = np.random.default_rng(block).random(300) < 0.2
    path = frames.save(tmp_path / "f.xlsx", [["yes" if each else "no", 0, 1] for each in sought], inline=True)
    sheet = io.BytesIO(zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml"))
    kept = sifting.sifted(sheet, {"yes"}, []).read()
    expected = np.flatnonzero(sought | np.append(False, sought[:-1])) + 1
    assert [int(row) for row in re.findall(rb'<row r="(\d+)"', kept)] == expected.tolist()
    assert kept.endswith(b"</worksheet>")


def test_a_long_file_is_not_held(tmp_path):
    path = frames.save(tmp_path / "f.csv", [*HEAD, SI, *body(f"B{n}" for n in range(6000))])
    tracemalloc.start()
    assert moments(path) == EXPECTED
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < path.stat().st_size / 2


@pytest.mark.parametrize(
    ("name", "module", "limit"),
    [
        ("f.csv", streams, "MOST_STREAMED_BYTES"),
        ("f.xlsx", streams, "MOST_STREAMED_UNPACKED"),
        ("f.csv", export, "MOST_KEPT_ROWS"),
    ],
)
def test_past_a_limit(tmp_path, monkeypatch, name, module, limit):
    monkeypatch.setattr(module, limit, 4)
    with pytest.raises(FileError, match="limit of"):
        moments(frames.save(tmp_path / name, ROWS))
