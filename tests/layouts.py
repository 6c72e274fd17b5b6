"""Sheets as people lay them out, for the tests of the readers."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

import xlsxwriter

from nsm_xl.inputs.fields import ALL_FIELDS
from nsm_xl.inputs.files import open_file
from nsm_xl.inputs.record import not_read, read_values, understood
from nsm_xl.inputs.schedule import read_schedule
from nsm_xl.sheets.calculation.filled import filled_beam

# The beam of the worked design. It passes, and fails with a dead load of 60 kN.
WORKED = {"name": "B1", "b": 300, "h": 500, "span": 6000, "loading": "uniform"}
WORKED |= {"permanent_load": 60, "dead_load": 15, "live_load": 100, "fc": 30}
WORKED |= {"n_steel": 3, "d_steel": 20, "c_steel": 50, "fy": 500, "nsm_type": "bar", "n_nsm": 2, "d_nsm": 8}
WORKED |= {"groove_width": 16, "groove_depth": 16, "c_nsm": 8, "Ef": 165000, "ffu": 2800, "nsm_end": 75}
AT = {name: index for index, name in enumerate(WORKED)}


def labels(**changes):
    return [changes.get(name, name) for name in WORKED]


def values(**changes):
    return list((WORKED | changes).values())


def sparse(**cells):
    return [cells.get(name) for name in WORKED]


def without(*names, **changes):
    return {name: value for name, value in WORKED.items() if name not in names} | changes


@dataclass
class Layout:
    """`merged` holds first and last rows and columns; `styles` are XlsxWriter's, by row and column."""

    rows: list
    merged: list = field(default_factory=list)
    styles: dict = field(default_factory=dict)
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()

    def put_on(self, book, sheet):
        for area in self.merged:
            sheet.merge_range(*area, "", book.add_format())
        for row, cells in enumerate(self.rows):
            for column, cell in enumerate(cells):
                if cell is not None:
                    style = self.styles.get((row, column))
                    sheet.write(row, column, cell, style and book.add_format(style))
        for row in self.hidden_rows:
            sheet.set_row(row, options={"hidden": True})
        for column in self.hidden_columns:
            sheet.set_column(column, column, options={"hidden": True})

    def save(self, path):
        if Path(path).suffix == ".csv":
            width = max(map(len, self.rows))
            with Path(path).open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows([*cells, *[None] * (width - len(cells))] for cells in self.rows)
        else:
            with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
                self.put_on(book, book.add_worksheet())
        return Path(path)


def rows_of(path, sheet=None):
    return list(read_schedule(open_file(Path(path)), sheet).rows())


def fields_of(record):
    """The values of all its fields, to nine digits."""
    read = read_values(record, ALL_FIELDS.values())
    return {name: value if isinstance(value, str) else float(f"{value:.9g}") for name, value in read.items()}


def told(record):
    """All that a record says of itself."""
    return " | ".join([*(f"not read: {text}" for text in not_read(record)), *understood(record)])


def verdict(record):
    return filled_beam(record).verdict
