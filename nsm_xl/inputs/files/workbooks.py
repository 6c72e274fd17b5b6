"""Tells the kinds of workbook apart, and reads the old .xls."""

from __future__ import annotations

import functools
import io
import re
import zipfile
from pathlib import Path
from typing import Any

from ...errors import FileError
from ..cells import Cell, CellError, value_cell
from ..formats import says_more
from ..styled import Stroke
from ..view import View
from .saved import MOST_UNPACKED_BYTES, Area, Rows, SavedBook, Source

# The record FILEPASS after the first of an .xls, with or without that of write protection between them.
_XLS_PASSWORD = re.compile(rb"\x09\x08\x10\x00..\x05\x00.{12}(\x86\x00\x00\x00)?\x2f\x00", re.S)


def _encrypted(path: Path) -> FileError:
    return FileError(f"{path.name} is encrypted. Save a copy without its password.")


def read_zip(path: Path, data: bytes, most_unpacked: int = MOST_UNPACKED_BYTES) -> SavedBook:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.namelist()
        most = most_unpacked if "xl/workbook.xml" in members else MOST_UNPACKED_BYTES
        if sum(member.file_size for member in archive.infolist()) > most:
            raise FileError(f"{path.name} unpacks to more than the limit of {most >> 20} MB.")
        if "META-INF/manifest.xml" in members and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise _encrypted(path)
        if "content.xml" in members and b"spreadsheet" in archive.read("mimetype"):
            from .ods import read_ods

            return read_ods(
                path, archive.read("content.xml"), archive.read("styles.xml") if "styles.xml" in members else b""
            )
        if "xl/workbook.xml" in members:
            from .xlsx import read_xlsx

            return read_xlsx(path, data, archive.read("xl/workbook.xml"))
    raise FileError(f"{path.name} is not a spreadsheet that can be read (.xlsx, .xlsm, .xls, .ods or .csv).")


def read_xls(path: Path, data: bytes) -> SavedBook:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _encrypted(path)
    try:
        workbook = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)
    except xlrd.XLRDError:
        if _XLS_PASSWORD.search(data):
            raise _encrypted(path) from None
        raise

    def converted(cell: Any) -> Cell:
        if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
            return None
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return CellError(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return value_cell(xlrd.xldate_as_datetime(cell.value, workbook.datemode))
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else value_cell(cell.value)

    def strokes(text: str, runs: list[tuple[int, int]]) -> list[Stroke]:
        ends, fonts = [*(start for start, _ in runs[1:]), len(text)], [workbook.font_list[font] for _, font in runs]
        return [
            Stroke(text[start:end], {1: 1, 2: -1}.get(font.escapement, 0), bool(font.struck_out))
            for (start, _), end, font in zip(runs, ends, fonts, strict=True)
        ]

    def rows(sheet: Any, view: View) -> Rows:
        view.merged = [(top, left, bottom - top, right - left) for top, bottom, left, right in sheet.merged_cells]
        view.hidden_rows = {index for index, row in sheet.rowinfo_map.items() if row.hidden}
        view.hidden_columns = {index for index, column in sheet.colinfo_map.items() if column.hidden}
        for index in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(index)):
                style = workbook.xf_list[cell.xf_index]
                if workbook.font_list[style.font_index].struck_out:
                    view.struck.add((index, column))
                if runs := sheet.rich_text_runlist_map.get((index, column)):
                    view.restyle(index, column, strokes(cell.value, [(0, style.font_index), *runs]))
                if cell.ctype == xlrd.XL_CELL_NUMBER and says_more(
                    pattern := workbook.format_map[style.format_key].format_str or ""
                ):
                    view.formats[index, column] = pattern
            yield index, [converted(cell) for cell in sheet.row(index)]

    book = SavedBook(path)
    book.sheets.sources = {sheet.name: Source(functools.partial(rows, sheet)) for sheet in workbook.sheets()}
    for name in workbook.name_obj_list:
        result = name.result
        if name.scope < 0 and result and result.kind == xlrd.oREF and result.value and result.value[0].shtxlo >= 0:
            index, _, top, bottom, left, right = result.value[0].coords
            book.name(name.name, Area(workbook.sheet_names()[index], top, left, bottom - top, right - left))
    return book
