"""A built add-in's whole VBA, xlwings' module included, in pyOpenVBA's interpreter.

What VBA gets from Windows (a DLL, COM objects) comes from `windows`: wine_driver.Driver, or fake_windows.Windows.
"""

import re
import zipfile
from xml.etree.ElementTree import fromstring

import fake_windows
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import MemberSpec, VBAObject
from pyopenvba.interpreter._preprocess import strip_directives

from nsm_xl.hosts.excel import xlam
from nsm_xl.inputs.cells import address

# The interpreter cannot call a Declare, so the first two stand in for xlwings' own. The user has no settings file.
_DECLARED = """
Function LoadLibrary(ByVal path As String) As Long
    LoadLibrary = Native.load_library(path)
End Function

Function XLPyDLLActivateAuto(ByRef Result As Variant, ByVal Config As String, ByVal mode As Long) As Long
    Dim both As Variant
    both = Array(Native.activate(Config, mode))
    If IsObject(both(0)) Then Set Result = both(0) Else Result = both(0)
    XLPyDLLActivateAuto = IIf(IsObject(both(0)), 0, 1)
End Function

Function Environ(ByVal name As String) As String
    Environ = name
End Function

Function GetAttr(ByVal path As String) As Long
    Err.Raise 53
End Function
"""


def sent(value):
    """A VBA value as wine_driver takes it."""
    if isinstance(value, vba.VBAArray):
        rows, *columns = (range(low, high + 1) for low, high in value.bounds)
        items = [[sent(value.get([i, j])) for j in columns[0]] if columns else sent(value.get([i])) for i in rows]
        return {"base": rows.start, "items": items}
    if isinstance(value, list):
        return list(map(sent, value))
    if isinstance(value, vba.VBAErrorValue):
        return {"error": value.number}
    return None if value is vba.EMPTY else int(value) if isinstance(value, vba.VBAInt) else value


def as_array(rows):
    table = isinstance(rows[0], list)
    array = vba.VBAArray([(0, len(rows) - 1), *([(0, len(rows[0]) - 1)] if table else [])])
    for i, item in enumerate(rows):
        for index, cell in [([i, j], cell) for j, cell in enumerate(item)] if table else [([i], item)]:
            array.set(index, cell)
    return array


class Outside(VBAObject):
    """An object whose every member is answered by `call(name, arguments)`."""

    def __init__(self, call):
        self.call = call

    def vba_member(self, name):
        return MemberSpec(name, "method", lambda _, *arguments: self.call(name, arguments), varargs=True)


class Excel:
    """`started` lists each command line given to the DLL, and `opened` each file given to Workbooks.Open."""

    def __init__(self, add_in, windows, place=r"C:\XLSTART", mac=False):
        self.app, self.windows, self.started, self.opened = ExcelApplication(), windows, [], []
        self.add_in, self.name = add_in, "Book1.xlsx"
        self.caller = {}  # the calling cell's properties
        self.app.add_workbook()
        self.app.evaluate("Worksheets.Add(, Worksheets(1))")
        settings = self.app.sheet(2)
        settings.sheet.vba_set("Name", "nsm_xl.conf")
        built = xlam.read_settings(add_in)
        built["INTERPRETER_WIN"] = built["INTERPRETER_WIN"].replace("/", "\\")  # of an add-in built on Linux
        for row, pair in enumerate(built.items()):
            for column, text in enumerate(pair):
                settings.set_value(address(row, column), "'" + text)
        self.app.sheet(1).sheet.vba_get("Activate")
        self._connect(place)
        with ExcelFile(add_in) as file:
            modules = {name: file.get_module(name) for name in ("Module1", "xlwings")}
        for name, source in (modules | {"Declared": _DECLARED}).items():
            source = strip_directives(re.sub(r"(?m)^(\s*#[^'\n]*)'.*", r"\1", source), constants={"Mac": mac})
            self.app.add_module(re.sub(r"(?m)^\s*(Private )?Declare .*$", "", source), name=name)

    def _connect(self, place):
        host = self.app.interpreter.host
        usual, book = host.global_object, self.app.sheet(1).sheet.book
        book.path = place

        def native(name, arguments):
            self.started += arguments[:1] if name == "activate" else []
            return self._received(getattr(self.windows, name)(*map(sent, arguments)))

        def of_caller(name, arguments):
            if name.lower() not in self.caller:
                raise vba.error(438)
            return self.caller[name.lower()]

        def application(name, arguments):
            if name.lower() == "caller":
                return Outside(of_caller)
            return {"hwnd": fake_windows.WINDOW, "name": "Microsoft Excel", "enablecancelkey": vba.NOTHING}[
                name.lower()
            ]

        def found(name):
            if name == "activeworkbook":
                return Outside(lambda *_: self.name) if self.name else vba.NOTHING
            return {
                "native": Outside(native),
                "application": Outside(application),
                "workbooks": Outside(lambda _, arguments: self.opened.extend(arguments)),
                "thisworkbook": book,
            }.get(name) or usual(name)

        host.global_object, host.create = found, lambda name: self._received(self.windows.create(name))

    def _received(self, value):
        if isinstance(value, dict) and "raised" in value:
            raise vba.error(440, value["raised"])
        if isinstance(value, dict):
            target = value["object"]
            return Outside(lambda name, given: self._received(self.windows.invoke(target, name, [*map(sent, given)])))
        return as_array(value) if isinstance(value, list) else vba.EMPTY if value is None else value

    def call(self, name, cells):
        """Each argument goes in as a range on the sheet."""
        column, ranges = 0, []
        self.app.evaluate('Range("A1:CZ99").ClearContents')
        for grid in (cell if isinstance(cell, list) else [[cell]] for cell in cells):
            for i, j, value in ((i, j, v) for i, row in enumerate(grid) for j, v in enumerate(row) if v is not None):
                self.app.sheet(1).set_value(address(i, column + j), value)
            ranges.append(f'Range("{address(0, column)}:{address(len(grid) - 1, column + len(grid[0]) - 1)}")')
            column += len(grid[0])
        return self.evaluate(f"{name}({', '.join(ranges)})")

    def evaluate(self, expression):
        return fake_windows.as_python(sent(self.app.evaluate(expression)))

    def run(self, procedure, *arguments):
        """Gives the texts of the message boxes that it showed."""
        self.app.interpreter.dialogs.clear()
        self.app.interpreter.run(procedure, arguments)
        return [text for _, text, _, _ in self.app.interpreter.dialogs]

    def click(self, label):
        """A button of the ribbon, by its label."""
        button = next(each for each in ribbon_buttons(self.add_in) if each["label"] == label)
        return self.run(button["onAction"], Outside(lambda name, _: button[name.lower()]))


def ribbon_buttons(add_in):
    """Found as Excel finds them, through the package's relationships."""
    with zipfile.ZipFile(add_in) as archive:
        links = fromstring(archive.read("_rels/.rels"))
        (part,) = (
            link.get("Target") for link in links if link.get("Type").endswith("2007/relationships/ui/extensibility")
        )
        return [button.attrib for button in fromstring(archive.read(part)).iterfind(".//{*}button")]
