"""Lets xlwings' own Windows code run anywhere, by faking pywin32; and a workbook under xlwings' real front end."""

import contextlib
import ctypes
import datetime
import functools
import importlib.machinery
import shlex
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import openpyxl
import xlwings
import xlwings.conversion
from openpyxl.workbook.defined_name import DefinedName

_PYWIN32 = (
    *("pywintypes", "pythoncom", "win32api", "win32con", "win32event", "win32gui", "win32process", "win32timezone"),
    *("win32com", "win32com.client", "win32com.server"),
    *("win32com.server.dispatcher", "win32com.server.policy", "win32com.server.util"),
)


WINDOW = 197412
"""Excel's Application.Hwnd."""


def com_error(number):
    return -2146828288 + number


def as_python(value):
    """What pywin32 makes of a value in wine_driver's notation."""
    if isinstance(value, dict):
        return com_error(value["error"]) if "error" in value else as_python(value["items"])
    return tuple(map(as_python, value)) if isinstance(value, list) else value


@functools.cache
def com_server():
    """xlwings' COM server, whose CallUDF is what the add-in's VBA calls."""
    with contextlib.ExitStack() as stack:
        if sys.platform != "win32":
            for name in _PYWIN32:
                parent, _, child = name.rpartition(".")
                sys.modules[name] = getattr(sys.modules[parent], child) if parent else mock.MagicMock(__file__=name)
                sys.modules[name].__spec__ = importlib.machinery.ModuleSpec(name, None)
            sys.modules["pywintypes"].configure_mock(
                TimeType=datetime.datetime, com_error=type("com_error", (Exception,), {})
            )
            classes = {name: type(name, (), {}) for name in ("CDispatch", "DispatchBaseClass")}
            sys.modules["win32com.client"].configure_mock(**classes)
            sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
            for library in ("PyDLL", "oledll", "windll"):
                stack.enter_context(mock.patch.object(ctypes, library, create=True))
        from xlwings import _xlwindows, udfs
        from xlwings import com_server as server
    if sys.platform != "win32":
        xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
        xlwings.engines.active = xlwings.engines["excel"]
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
    return server.XLPython()


class Windows:
    """Stands in for wine_driver.Driver. xlwings' CallUDF and the add-in's commands run in this process."""

    def __init__(self, temporary):
        self.temporary, self.refusal, self.deaths = temporary, "", 0

    def load_library(self, path):
        return 1

    def activate(self, command, mode):
        return self.refusal or {"object": "server"}

    def create(self, name):
        return {"object": name}

    def invoke(self, target, name, arguments):
        return getattr(self, name)(*arguments) if name != "ReadAll" else Path(target).read_text(encoding="utf-16")

    def CallUDF(self, module, function, arguments):
        if self.deaths:
            self.deaths -= 1
            return {"raised": "The RPC server is unavailable."}
        return com_server().CallUDF(module, function, as_python(arguments))

    def Run(self, command, style, wait):
        from nsm_xl.hosts.excel import start

        words = [word.strip('"') for word in shlex.split(command, posix=False)]
        with contextlib.chdir(self.temporary), mock.patch.object(sys, "argv", words[words.index(start.__name__) :]):
            return start.main(*sys.argv[1:4])

    def ExpandEnvironmentStrings(self, text):
        return text.replace("%TEMP%\\", f"{self.temporary}/")

    def FileExists(self, path):
        return Path(path).is_file()

    def OpenTextFile(self, path, *options):
        return {"object": path}

    def Close(self):
        pass

    def DeleteFile(self, path):
        Path(path).unlink()


class Cells:
    """As Excel does, it reads a text that is put in as typed, and refuses to change a protected cell."""

    max_cells_per_read = max_cells_per_write = None

    def __init__(self, sheet, row, column, shape):
        self.sheet, self.row, self.column, self.shape, self.api = sheet, row, column, shape, self

    def __len__(self):
        return self.shape[0] * self.shape[1]

    def __call__(self, row, column):
        return Cells(self.sheet, self.row + row - 1, self.column + column - 1, (1, 1))

    def cells(self):
        return [
            [self.sheet.cells.cell(self.row + i, self.column + j) for j in range(self.shape[1])]
            for i in range(self.shape[0])
        ]

    def value_of(self, cell):
        """A formula keeps the value that was stored with it."""
        cell = self.sheet.book.stored[self.sheet.name][cell.coordinate] if cell.data_type == "f" else cell
        return com_error(2042) if cell.data_type == "e" else cell.value

    @property
    def raw_value(self):
        rows = [list(map(self.value_of, row)) for row in self.cells()]
        return rows[0][0] if len(self) == 1 else rows

    @property
    def formula(self):
        rows = [[str(getattr(cell.value, "text", cell.value) or "") for cell in row] for row in self.cells()]
        return rows[0][0] if len(self) == 1 else tuple(map(tuple, rows))

    @property
    def Locked(self):
        found = {cell.protection.locked for row in self.cells() for cell in row}
        return found.pop() if len(found) == 1 else None

    @raw_value.setter
    def raw_value(self, values):
        assert not self.sheet.cells.protection.sheet or self.Locked is False, "The cell is on a protected sheet."
        for cells, row in zip(self.cells(), values if isinstance(values, list) else [[values]], strict=True):
            for cell, value in zip(cells, row, strict=True):
                quoted = isinstance(value, str) and value.startswith("'")
                cell.value = value[1:] if quoted else None if value == "" else value
                cell.data_type = "s" if quoted else cell.data_type
        rows = [[cell.value for cell in row] for row in self.cells()]
        self.sheet.book.written.append((self.sheet.name, self.row - 1, self.column - 1, rows))


class Sheet:
    def __init__(self, book, cells):
        self.book, self.cells, self.name = book, cells, cells.title
        self.api = SimpleNamespace(ProtectContents=cells.protection.sheet)

    def range(self, first, last=None):
        (top, left), (bottom, right) = (
            p if isinstance(p, tuple) else (p.row, p.column) for p in (first, last or first)
        )
        return Cells(self, top, left, (bottom - top + 1, right - left + 1))

    @property
    def used_range(self):
        return self.range((1, 1), (self.cells.max_row, self.cells.max_column))


class Sheets:
    def __init__(self, book, kind):
        self.book, self.kind = book, kind

    def __call__(self, title):
        return self.kind(self.book, self.book.workbook[title])

    def __iter__(self):
        return map(self, self.book.workbook.sheetnames)


class Names:
    def __init__(self, workbook):
        self.defined = workbook.defined_names

    def snapshot(self):
        return [(name, SimpleNamespace(name=name, refers_to="=" + d.attr_text)) for name, d in self.defined.items()]

    def add(self, name, refers_to):
        self.defined[name] = DefinedName(name, attr_text=refers_to.removeprefix("="))
        return dict(self.snapshot())[name]


class Caller:
    """A saved workbook as the one that `xlwings.Book.caller()` gives. Its user gives `answer` to any question."""

    answer = "no"

    def __init__(self, path):
        com_server()
        self.workbook, self.name, self.fullname, self.alerts = openpyxl.load_workbook(path), path.name, str(path), []
        self.app = SimpleNamespace(engine=xlwings.engines.active.impl, pid=1, status_bar=None)
        self.app.alert = lambda prompt, *_: self.alerts.append(prompt) or self.answer
        self.api = SimpleNamespace(SaveCopyAs=self.workbook.save)
        self.sheets, self.names = Sheets(self, Sheet), Names(self.workbook)
        self.written = []
        self.stored = openpyxl.load_workbook(path, data_only=True)
        xlwings.Book(impl=self).set_mock_caller()

    def __getitem__(self, name):
        ((sheet, address),) = self.workbook.defined_names[name].destinations
        return self.workbook[sheet][address.replace("$", "")]
