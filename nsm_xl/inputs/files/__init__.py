"""Opens a file of any of the kinds that people keep beams in, by what it holds and not by its name."""

from __future__ import annotations

from pathlib import Path

from ...errors import FileError
from .saved import MOST_FILE_BYTES, MOST_UNPACKED_BYTES, SavedBook, parsing

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_start(path: Path, size: int) -> bytes:
    if path.is_dir():
        raise FileError(f"{path} is a folder, not a file.")
    try:
        with path.open("rb") as file:
            return file.read(size)
    except FileNotFoundError:
        raise FileError(f"{path} does not exist.") from None
    except OSError as error:
        raise FileError(f"{path} cannot be read: {error.strerror}.") from None


def is_workbook(start: bytes) -> bool:
    return start.startswith((_ZIP, _OLE))


def open_file(path: Path, encoding: str | None = None, most_unpacked: int = MOST_UNPACKED_BYTES) -> SavedBook:
    """Read the values of a .xlsx, .xlsm, .xls, .ods or CSV file. Nothing in it is run, and it is not kept open.

    An .xlsx whose sheets will only be sifted may unpack to more than the usual limit.
    """
    data = read_start(path, MOST_FILE_BYTES + 1)
    if len(data) > MOST_FILE_BYTES:
        raise FileError(f"{path.name} is larger than the limit of {MOST_FILE_BYTES >> 20} MB.")
    if not is_workbook(data):
        from .text import read_text

        return read_text(path, data, encoding)
    from .workbooks import read_xls, read_zip

    with parsing(path):
        return read_zip(path, data, most_unpacked) if data.startswith(_ZIP) else read_xls(path, data)
