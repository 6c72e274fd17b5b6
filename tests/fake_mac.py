"""Lets xlwings' own Mac code for ranges run anywhere, by faking what Excel answers to AppleScript."""

import atexit
import functools
import sys
from types import SimpleNamespace
from unittest import mock

import fake_windows
import xlwings
from openpyxl.utils import get_column_letter, range_boundaries


@functools.cache
def xlmac():
    with mock.patch.dict(sys.modules, dict.fromkeys(("aem", "appscript", "appscript.reference", "osax", "psutil"))):
        sys.modules.update({name: mock.MagicMock() for name, module in sys.modules.items() if module is None})
        from xlwings import _xlmac
    atexit.unregister(_xlmac.cleanup)
    return _xlmac


class Indexed:
    def __init__(self, item):
        self.item = item

    def __getitem__(self, key):
        return self.item(key)


class Reference:
    """An AppleScript range. One cell comes bare and one row flat. An error has no value: it is left out of its row
    if the book `drops` them, as some versions of Excel do, and is `missing value` otherwise."""

    def __init__(self, sheet, address):
        left, top, right, bottom = range_boundaries(address)
        self.plain = fake_windows.Cells(sheet, top, left, (bottom - top + 1, right - left + 1))
        self.book = sheet.book
        self.formula = SimpleNamespace(get=lambda: self.answer(self.formulas()))
        self.locked = SimpleNamespace(get=lambda: self.plain.Locked)
        self.value = SimpleNamespace(get=self.values, set=lambda rows: setattr(self.plain, "raw_value", rows))
        self.string_value = SimpleNamespace(get=self.texts)
        self.first_row_index, self.first_column_index = (SimpleNamespace(get=lambda n=n: n) for n in (top, left))

    def count(self, each):
        return self.plain.shape[each is xlmac().kw.column]

    def answer(self, rows):
        self.book.questions += 1
        return rows if len(rows) > 1 else rows[0] if len(self.plain) > 1 else rows[0][0]

    def values(self):
        def value(cell):
            held = self.plain.value_of(cell)
            return xlmac().kw.missing_value if cell.data_type == "e" else "" if held is None else held

        drops = self.book.drops and len(self.plain) > 1
        return self.answer(
            [[value(c) for c in row if not (drops and c.data_type == "e")] for row in self.plain.cells()]
        )

    def formulas(self):
        return [[self.plain.formula]] if len(self.plain) == 1 else list(map(list, self.plain.formula))

    def texts(self):
        shown = self.book.shown
        return self.answer(
            [["" if c.value is None else shown.get(c.value, str(c.value)) for c in row] for row in self.plain.cells()]
        )


class Sheet(fake_windows.Sheet):
    def __init__(self, book, cells):
        super().__init__(book, cells)
        self.api = SimpleNamespace(protect_contents=SimpleNamespace(get=lambda: cells.protection.sheet))

        def row(number):
            def cell(column):
                return SimpleNamespace(get_address=lambda: f"${get_column_letter(column)}${number}")

            return SimpleNamespace(columns=Indexed(cell))

        self.xl = SimpleNamespace(cells=Indexed(lambda address: Reference(self, address)), rows=Indexed(row))

    def range(self, first, last=None):
        return xlmac().Sheet.range(self, first, last)


class Caller(fake_windows.Caller):
    """`shown` maps a value to the text that its cell shows, where that is not the value itself."""

    def __init__(self, path, monkeypatch, drops=False, shown=None):
        super().__init__(path)
        self.drops, self.shown, self.questions = drops, shown or {}, 0
        self.sheets = fake_windows.Sheets(self, Sheet)
        self.app.engine, self.app.screen_updating = xlmac().engine, True
        monkeypatch.setattr(xlwings.engines["excel"], "impl", xlmac().engine)
        monkeypatch.setattr("nsm_xl.hosts.excel.book.ON_MAC", True)
