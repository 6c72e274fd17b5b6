"""An export of 400,000 rows, against a bare walk of it, in processor time: python benchmarks/exports.py

Each reading is a process of its own, so that its memory is known. That needs Linux.
"""

import csv
import itertools
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

HEADER = "Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station"
STOREYS, BEAMS, CASES, STATIONS = 20, 100, 10, 20


def rows() -> Iterator[list[object]]:
    yield from (["TABLE:  Element Forces - Beams"], HEADER.split(","))
    yield [*[None] * 6, "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m", None, "m"]
    for n, (storey, beam, case, at) in enumerate(itertools.product(*map(range, (STOREYS, BEAMS, CASES, STATIONS)))):
        x, unique, forces = round(at * 0.3, 4), storey * BEAMS + beam, [n * k % 999_983 / 1e4 for k in (3, 7, 11)]
        words = [f"Story{storey}", f"B{beam}", str(unique), f"Case {case}", "LinStatic", None]
        yield [*words, x, 0, forces[0], 0, forces[1], 0, forces[2], f"{unique}-1", x]


def write(folder: Path) -> None:
    import xlsxwriter

    with (folder / "f.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows())
    with xlsxwriter.Workbook(folder / "f.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows()):
            sheet.write_row(at, 0, row)


def read(path: Path, reader: str) -> None:
    import openpyxl

    from nsm_xl.inputs.files.streams import open_streams
    from nsm_xl.inputs.forces.export import read_export

    start = time.process_time()
    if reader == "ours":
        export = read_export(open_streams(path), [(f"B{n}", "Story7") for n in (41, 42, 43)])
        assert export.kept == 3 * CASES * STATIONS
    elif path.suffix == ".csv":
        with path.open(newline="") as file:
            sum(1 for _ in csv.reader(file))
    else:
        sum(1 for _ in openpyxl.load_workbook(path, read_only=True).active.values)
    print(time.process_time() - start, re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def measured(path: Path, reader: str) -> list[float]:
    return list(map(float, subprocess.check_output([sys.executable, __file__, path, reader]).split()))


if __name__ == "__main__" and sys.argv[1:]:
    read(Path(sys.argv[1]), sys.argv[2])
elif __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder))
        for name, peer, turns in (("f.csv", "the csv module (target 3)", 5), ("f.xlsx", "openpyxl", 1)):
            runs = [[measured(Path(folder, name), reader) for reader in ("ours", "peer")] for _ in range(turns)]
            (own, memory), (theirs, _) = map(min, zip(*runs, strict=True))
            print(
                f"{name}: {own / theirs:.2f} times as long as {peer}, {own:.1f} s; {memory / 1024:.0f} MB (target 200)"
            )
