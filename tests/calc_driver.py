"""Drives a headless Calc for the tests. It runs in a Python that has `uno`: a line of JSON in, a line out."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.table import TableSortField

PROJECT = Path(__file__).parent.parent


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Driver:
    def __init__(self, command):
        pipe = f"nsm{os.getpid()}"
        self.process = subprocess.Popen(
            [*command, "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
        )
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        for _ in range(900):
            with contextlib.suppress(Exception):
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                break
            time.sleep(0.1)
        self.desktop = self.service("com.sun.star.frame.Desktop")
        self.document, self.copies, self.found = None, tempfile.TemporaryDirectory(), {}

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def open(self, path=None):
        """A file of the project is opened as a copy, so that no lock file appears beside it."""
        self.close()
        if path and PROJECT in Path(path).parents:
            path = shutil.copy(path, self.copies.name)
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(
            url, "_blank", 0, properties(Hidden=True, MacroExecutionMode=4)
        )

    def close(self):
        if self.document:
            self.document.close(True)
        self.document, self.found = None, {}

    def cells(self, where):
        """Each call to Calc is slow, so ranges are kept. Like names, they move with inserted rows."""
        if where not in self.found:
            self.found[where] = self.find(where)
        return self.found[where]

    def find(self, where):
        if self.document.NamedRanges.hasByName(where):
            return self.document.NamedRanges.getByName(where).ReferredCells
        sheet, _, address = where.rpartition("!")
        return self.document.Sheets[sheet or 0].getCellRangeByName(address)

    def put(self, values):
        """Numbers and texts as they are, None as a blank, and a text that starts with = as a formula."""
        self.document.enableAutomaticCalculation(False)
        for where, value in values.items():
            cells = self.cells(where)
            if isinstance(value, list):
                cells.setDataArray(tuple(tuple("" if cell is None else cell for cell in row) for row in value))
            elif isinstance(value, str) and value.startswith("="):
                cells.getCellByPosition(0, 0).Formula = value
            else:
                cells.setDataArray((("" if value is None else value,),))
        self.document.enableAutomaticCalculation(True)

    def type_in(self, where, text):
        """As if typed, so that a date becomes one."""
        self.cells(where).getCellByPosition(0, 0).FormulaLocal = text

    def put_array(self, where, formula):
        self.cells(where).ArrayFormula = formula

    def grid(self, where):
        """An error comes as {"error": its text}."""
        cells = self.cells(where)
        return [
            [{"error": cells.getCellByPosition(j, i).String} if cell is None else cell for j, cell in enumerate(row)]
            for i, row in enumerate(cells.getDataArray())
        ]

    def get(self, *places):
        return [self.grid(where)[0][0] for where in places]

    def recalculate(self):
        start = time.perf_counter()
        self.document.calculateAll()
        return time.perf_counter() - start

    def fill(self, where, formula):
        """Put a formula in each cell of a column; {row} in it is the row's number."""
        cells = self.cells(where)
        cells.setFormulaArray(tuple((formula.format(row=row + 1),) for row in range(cells.Rows.Count)))

    def press(self, caption):
        """Run the macro that the button with this caption is bound to."""
        for sheet in self.document.Sheets:
            for form in sheet.DrawPage.Forms:
                for index, control in enumerate(form):
                    if control.Label == caption:
                        (event,) = form.getScriptEvents(index)
                        return self.document.ScriptProvider.getScript(event.ScriptCode).invoke((), (), ())[0]
        raise LookupError(caption)

    def menu(self, macro):
        job = self.context.ServiceManager.createInstanceWithArgumentsAndContext
        job("org.nsmxl.Job", (self.document,), self.context).trigger(macro)

    def menu_entries(self):
        """The NSM menu in Calc's own configuration: each title, with its URL or its entries."""

        def entries(node):
            items = [node.Submenu[name] for name in sorted(node.Submenu.ElementNames)]
            return [(item.Title, item.URL or entries(item)) for item in items]

        path = properties(nodepath="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar/org.nsmxl")
        provider = self.service("com.sun.star.configuration.ConfigurationProvider")
        return entries(provider.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", path))

    def choose(self, url):
        """Choose a menu's entry that opens a workbook, and give that workbook's address and kind."""
        helper = self.service("com.sun.star.frame.DispatchHelper")
        helper.executeDispatch(self.document.CurrentController.Frame, url, "", 0, ())
        (opened,) = (each for each in self.desktop.Components if each != self.document)
        found = opened.URL, opened.NamedRanges.getByName("nsm_kind").ReferredCells.getDataArray()[0][0]
        opened.close(True)
        return found

    def insert(self, sheet, rows=None, columns=None):
        if rows is not None:
            self.document.Sheets[sheet].Rows.insertByIndex(rows, 3)
        if columns is not None:
            self.document.Sheets[sheet].Columns.insertByIndex(columns, 1)

    def name(self, name, where):
        cells = self.find(where)
        self.document.NamedRanges.addNewByName(name, cells.AbsoluteName, cells.getCellByPosition(0, 0).CellAddress, 0)

    def change(self, sheet, what, at, count=1):
        """Insert or delete whole rows or columns: `what` is such as "insert rows"."""
        action, lines = what.split()
        lines = getattr(self.document.Sheets[sheet], lines.title())
        (lines.insertByIndex if action == "insert" else lines.removeByIndex)(at, count)
        self.found = {}

    def sort(self, where, column, ascending=True):
        field = TableSortField(Field=column, IsAscending=ascending)
        fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
        self.find(where).sort(properties(SortFields=fields, ContainsHeader=False))

    def protect(self, sheet, on=True):
        (self.document.Sheets[sheet].protect if on else self.document.Sheets[sheet].unprotect)("")

    def undo(self):
        self.document.UndoManager.undo()

    def redo(self):
        self.document.UndoManager.redo()

    def sheets(self):
        return [sheet.Name for sheet in self.document.Sheets if sheet.IsVisible]

    def used(self, sheet):
        cursor = self.document.Sheets[sheet].createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.RangeAddress
        return cursor.Spreadsheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow)

    def values(self, sheet):
        return self.used(sheet).getDataArray()

    def formulas(self, sheet):
        return self.used(sheet).getFormulaArray()

    def formulas_at(self, where):
        return self.find(where).getFormulaArray()[0][0]

    def area(self, name):
        """Its sheet, and its first and last rows and columns; None if it was deleted."""
        named = self.document.NamedRanges.getByName(name)
        if "#REF!" in named.Content:
            return None
        at = named.ReferredCells.RangeAddress
        return named.ReferredCells.Spreadsheet.Name, at.StartRow, at.StartColumn, at.EndRow, at.EndColumn

    def chart_labels(self, sheet):
        chart = self.document.Sheets[sheet].Charts[0].EmbeddedObject
        shown = ((chart.HasMainTitle, chart.Title), (chart.Diagram.HasXAxisTitle, chart.Diagram.XAxisTitle))
        return [shape.String for has, shape in shown if has]

    def row_height(self, where):
        return self.find(where).Rows.Height

    def add_sheet(self, name):
        self.document.Sheets.insertNewByName(name, len(self.document.Sheets))

    def copy_sheet(self, name):
        self.document.Sheets.copyByName(name, "Copy", len(self.document.Sheets))

    def delete_row(self, name):
        cells = self.cells(name)
        cells.Spreadsheet.Rows.removeByIndex(cells.RangeAddress.StartRow, 1)

    def help(self, name):
        for entry in self.service("com.sun.star.sheet.FunctionDescriptions"):
            described = {each.Name: each.Value for each in entry}
            if described["Name"] == name:
                return described["Description"], [(a.Name, a.Description) for a in described["Arguments"]]
        return None

    def paper(self, width, height):
        for style in self.document.StyleFamilies["PageStyles"]:
            style.Width, style.Height = (height, width) if style.IsLandscape else (width, height)

    def save(self, path, password=None):
        kinds = {"pdf": "calc_pdf_Export", "ods": "calc8", "xls": "MS Excel 97", "xlsx": "Calc MS Excel 2007 XML"}
        options = {"FilterName": kinds[path.rpartition(".")[2]]} | ({"Password": password} if password else {})
        self.document.storeToURL(uno.systemPathToFileUrl(path), properties(**options))

    def pid(self):
        return self.process.pid


def main():
    driver = Driver(sys.argv[1:])
    try:
        for line in sys.stdin:
            method, arguments, keywords = json.loads(line)
            try:
                reply = {"value": getattr(driver, method)(*arguments, **keywords)}
            except Exception as error:
                reply = {"failure": repr(error)}
            print(json.dumps(reply), flush=True)
    finally:
        with contextlib.suppress(Exception):
            driver.close()
            driver.desktop.terminate()
        try:
            driver.process.wait(15)
        except subprocess.TimeoutExpired:
            driver.process.kill()


if __name__ == "__main__":
    main()
