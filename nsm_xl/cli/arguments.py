"""The commands and their flags."""

from __future__ import annotations

import argparse
from pathlib import Path

from .. import __version__
from ..sheets.kinds import KINDS


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="nsm-xl", description="Concrete beams strengthened with NSM FRP.")
    top.add_argument("--version", action="version", version=f"nsm-xl {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def reading(sub: argparse.ArgumentParser) -> None:
        sub.add_argument("--sheet", help="the sheet with the beams, if several have some")
        sub.add_argument("--encoding", help="the code page of a CSV file that is not Unicode, such as cp1250")

    def command(name: str, module: str, summary: str, reads: bool = False) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(module=module, forces=None)
        if reads:
            sub.add_argument("file", type=Path, help="a schedule or a filled form: .xlsx, .xlsm, .xls, .ods or CSV")
            reading(sub)
        return sub

    demo = command("demo", "files", "print and draw a three-span beam, and simulate a tested one")
    demo.add_argument("--out", type=Path, default=Path("nsm-xl-demo"), metavar="DIR", help="default: nsm-xl-demo")

    for name, summary in (
        ("install", "set up Excel and Calc, whichever are there, and write the example workbooks"),
        ("uninstall", "remove all that install added, but no workbook that has been changed"),
        ("doctor", "say what is wrong with the installation, and how to mend it"),
    ):
        sub = command(name, "hosts", summary)
        sub.add_argument("--xlstart", type=Path, metavar="DIR", help="Excel alone, with this start-up folder")
        sub.add_argument(
            "--calc-profile", type=Path, metavar="DIR", help="Calc alone, with its settings in this folder"
        )
        if name == "doctor":
            sub.add_argument(
                "workbook", type=Path, nargs="?", help="a workbook from someone else, to check its links and its mark"
            )

    build = command("build", "files", "write both add-ins for this Python, and the workbooks")
    build.add_argument("folder", type=Path, metavar="DIR")
    build.add_argument("--force", action="store_true", help="replace workbooks there that have been changed")
    build.add_argument("--workbooks-only", action="store_true", help="leave out the add-ins")

    new = command("new", "files", "write a blank template")
    new.add_argument("kind", choices=KINDS)
    new.add_argument("path", type=Path, help=".xlsm with buttons, or .xlsx without")
    new.add_argument("--example", action="store_true", help="fill it with a worked example")

    simulate = command("simulate", "simulation", "simulate each beam of a file: a row of results for each", reads=True)
    simulate.add_argument("--out", type=Path, help=".csv, or .xlsx with a chart; without it, results are printed")
    simulate.add_argument(
        "--plot", action="append", default=[], metavar="NAME", help="a beam to chart; may be repeated"
    )
    measured = "deflections and loads to chart and compare; may be repeated"
    simulate.add_argument("--measured", action="append", default=[], type=Path, metavar="FILE", help=measured)
    simulate.add_argument("--curves", type=Path, metavar="CSV", help="write deflection and strains against load")
    simulate.add_argument("--along", type=Path, metavar="CSV", help="write the state along each span")
    simulate.add_argument("--at", metavar="LOAD", help="the load in kN for the state along the span; default: the peak")
    simulate.add_argument("--picture", type=Path, metavar="FILE", help="draw the charts as .png, .pdf or .svg")

    check = command("check", "beams", "check each member of a file to its code: a verdict for each", reads=True)
    check.add_argument("--out", type=Path, help=".csv, or .xlsx in colour; without it, results are printed")

    design = command("design", "design", "propose the cheapest NSM with which each member passes", reads=True)
    design.add_argument("--out", type=Path, help=".csv or .xlsx: the members with their NSM, for check and sheet")

    study = command("study", "studies", "run one or two fields of a beam over some values", reads=True)
    values = "such as fc=30:50:5 (from, to, step) or precracked=no,yes; once or twice"
    study.add_argument("--vary", action="append", required=True, metavar="FIELD=VALUES", help=values)
    followed = (
        "peak_load (the default) or another result of simulate; whole curves, as load_deflection or moment_curvature; "
        "utilisation for a member's greatest; or the name of a check, such as shear"
    )
    study.add_argument("--result", default="peak_load", metavar="NAME", help=followed)
    study.add_argument("--curves", type=Path, metavar="CSV", help="write the points of whole curves")
    study.add_argument(
        "--groove-follows", action="store_true", help="keep the groove in proportion to its bar or strip"
    )
    study.add_argument("--beam", metavar="NAME", help="the beam, if the file has several")
    study.add_argument("--out", type=Path, help=".csv, or .xlsx with a chart; without it, results are printed")

    sheet = command("sheet", "beams", "write calculation sheets from a filled template or a table", reads=True)
    sheet.add_argument("--out", type=Path, required=True, help=".pdf, or .xlsx for the filled template")

    summary = "print every model beside the published figures, or the simulation beside your own tests"
    sheet.add_argument("--summary", action="store_true", help="print only the first two pages of each PDF sheet")

    drawing = command("drawing", "drawing", "draw where to cut, with a cutting list, for the site", reads=True)
    drawing.add_argument("--out", type=Path, required=True, help=".dxf for CAD, or .pdf")

    validate = command("validate", "validation", summary)
    tests = "a schedule with a column test_load, and test_deflection or test_mode if known"
    validate.add_argument("file", type=Path, nargs="?", help=tests)
    reading(validate)
    charted = "predicted against measured: .xlsx for tables and charts, .png for the chart, .csv for the table"
    validate.add_argument("--out", type=Path, help=charted)
    for sub in (check, design, study, sheet, drawing):
        forces = "an ETABS or SAP2000 export of element forces, or a Forces table, in place of the members' loads"
        sub.add_argument("--forces", type=Path, metavar="FILE", help=forces)
    return top
