"""A user at a real Calc, whose buttons run there or through the stand-in for Excel."""

import re
import shutil
import zipfile
from pathlib import Path

import fake_windows
from cases import ROOT, WORKBOOKS

from nsm_xl.hosts.excel import book as excel
from nsm_xl.inputs.cells import address


class Desk:
    """For Excel, the document is saved for the stand-in, and what xlwings writes there is put back into Calc."""

    def __init__(self, calc, host, folder):
        self.calc, self.host, self.folder, self.answer = calc, host, Path(folder), "no"

    def __getattr__(self, method):
        return getattr(self.calc, method)

    def open(self, kind, version=None):
        source = ROOT / "tests" / "released" / f"format-{version}" if version else WORKBOOKS
        self.calc.open(shutil.copy(source / f"{kind}.xlsm", self.folder))

    def run(self, macro):
        if self.host == "calc":
            return self.calc.menu(macro)
        self.calc.save(saved := self.folder / "calc.xlsx")
        with zipfile.ZipFile(saved) as whole, zipfile.ZipFile(path := self.folder / "excel.xlsx", "w") as lean:
            for name in whole.namelist():  # Calc writes thousands of empty cells, which openpyxl is slow to load
                lean.writestr(name, re.sub(rb'<c r="\w+" s="\d+"/>', b"", whole.read(name)))
        caller = fake_windows.Caller(path)
        caller.answer, known = self.answer, set(caller.workbook.defined_names)
        excel.run(macro)
        assert not any("stopped:" in alert for alert in caller.alerts), caller.alerts
        for sheet, row, column, rows in caller.written:
            self.calc.put(
                {f"{sheet}!{address(row, column)}:{address(row + len(rows) - 1, column + len(rows[0]) - 1)}": rows}
            )
        for name in set(caller.workbook.defined_names) - known:
            self.calc.name(name, caller.workbook.defined_names[name].attr_text.replace("'", ""))
        return caller.alerts

    def says(self, run):
        return self.calc.get(f"{run}_status")[0]

    def table(self, sheet, *headings):
        """The rows under some headings, found as a person would."""
        rows = self.calc.values(sheet)
        top = next(at for at, row in enumerate(rows) if set(headings) <= set(row))
        picked = ([row[rows[top].index(heading)] for heading in headings] for row in rows[top + 1 :])
        return [row for row in picked if any(cell != "" for cell in row)]

    def first_data_row(self, sheet):
        """Of a table of named rows; None on any other sheet."""
        return next((at for at, row in enumerate(self.calc.values(sheet), 1) if {"name", "member"} & set(row)), None)

    def where(self, sheet, heading, below):
        rows = self.calc.values(sheet)
        top = next(at for at, row in enumerate(rows) if heading in row)
        return f"{sheet}!{address(top + below, rows[top].index(heading))}"
