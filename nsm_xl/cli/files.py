"""The commands that write the product's own files: demo, build and new."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from .. import data
from ..design.outcomes import governing
from ..errors import FileError
from ..inputs.record import record_of
from ..jobs.along import check_member
from ..jobs.simulate import run
from ..jobs.verdicts import WARNING
from ..sheets import library
from ..sheets.calculation.along.sheet import MemberSheet
from ..sheets.calculation.documents import Dossier
from ..sheets.drawing.documents import DrawingSet, subject_of
from ..sheets.kinds import WITHOUT_BUTTONS
from ..sheets.output import check_output, write_whole


def write(path: Path, content: bytes, keep: bool = True) -> None:
    kept = write_whole(path, content, keep)
    print(f"Wrote {path}")
    if kept:
        print(f"The file that was there may hold someone's work, so it is kept as {kept}")


def _demo_member(folder: Path) -> None:
    record = library.example_member()
    checked, drawings = check_member(record), DrawingSet([subject_of(record)])
    bare, strengthened = (governing(each.outcomes) for each in (checked.bare, checked))
    print(f"{checked.reading.values['name']}, continuous over three spans, to Eurocode 2")
    print(f"  as it stands: {checked.bare.verdict}, {bare.check.title.lower()} at {bare.utilisation:.2f}")
    print(f"  with its NSM: {checked.verdict}, {strengthened.check.title.lower()} at {strengthened.utilisation:.2f}")
    for warning in checked.warnings():
        print(f"  {WARNING} {warning}")
    write(folder / "member.pdf", Dossier([MemberSheet(checked)]).pdf())
    write(folder / "drawing.pdf", drawings.pdf())
    write(folder / "drawing.dxf", drawings.dxf())


def demo(options: Namespace) -> int:
    options.out.mkdir(parents=True, exist_ok=True)
    _demo_member(options.out)
    beam = data.tested_beam(library.DEMO_BEAM)
    results, design = run(record_of(beam)).results(), library.example_design()
    peak, deflection, mode = (results[name] for name in ("peak_load", "peak_deflection", "failure_mode"))
    print(f"Beam {beam['name']}, tested by {beam['tested_by']}")
    print(f"  simulated: {peak:.1f} kN at {deflection:.1f} mm, {mode}")
    print(f"  measured:  {beam['test_load']} kN at {beam['test_deflection']} mm, {beam['test_mode']}")
    print(f"Design of a single span, {design.name}, to Eurocode 2: {design.verdict}")
    write(options.out / "results.xlsx", library.workbook("simulation", macros=False, example=True))
    write(options.out / "calculation.pdf", Dossier([design]).pdf())
    return 0


def build(options: Namespace) -> int:
    options.folder.mkdir(parents=True, exist_ok=True)
    workbooks = {options.folder / name: library.shipped(name) for name in library.SHIPPED}
    for path, content in workbooks.items():
        if path.exists() and not options.force and not library.same_workbook(content, path.read_bytes()):
            raise FileError(f"{path} has been changed, and may hold someone's work. Move it, or give --force.")
    if not options.workbooks_only:
        from ..hosts.calc import oxt
        from ..hosts.excel import xlam

        write(options.folder / xlam.FILE_NAME, xlam.build_xlam(), keep=False)
        write(options.folder / oxt.FILE_NAME, oxt.build_oxt(), keep=False)
    for path, content in workbooks.items():
        write(path, content, keep=False)
    return 0


def new(options: Namespace) -> int:
    path = options.path
    check_output(path, (".xlsx",) if options.kind in WITHOUT_BUTTONS else (".xlsm", ".xlsx"))
    if path.exists():
        raise FileError(f"{path} exists already, and may hold someone's work. Choose another name.")
    write(path, library.workbook(options.kind, path.suffix.lower() == ".xlsm", options.example))
    return 0
