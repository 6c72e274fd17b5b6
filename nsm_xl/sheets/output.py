"""Writes a file whole or not at all, never over its own input, and with no loss of someone's work."""

from __future__ import annotations

import contextlib
import csv
import hashlib
import io
import itertools
import os
import re
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import FileError
from ..inputs.cells import Cell

_TENTH = 10**8  # of a second, in nanoseconds


def _followed(path: Path) -> Path:
    """The file that a link stands for."""
    if not path.is_symlink():
        return path
    if (target := Path(os.path.realpath(path))).is_symlink():
        raise FileError(f"{path} is a link that leads round in a circle. Choose another name.")
    return target


def _is_open(path: Path) -> FileError:
    return FileError(f"{path} is open in Excel or another program, or is read-only. Close it, or choose another name.")


def check_output(path: Path, suffixes: Sequence[str] = (), inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any long work, an output that could not or must not be written."""
    if suffixes and path.suffix.lower() not in suffixes:
        raise FileError(f"{path.name} must end in {' or '.join(suffixes)}.")
    if path.is_dir():
        raise FileError(f"{path} is a folder; give a file's name.")
    if not (target := _followed(path)).parent.is_dir():
        raise FileError(f"The folder {target.parent} does not exist.")
    if not path.exists():
        return
    if any(path.samefile(source) for source in inputs if source.exists()):
        raise FileError(f"{path} is the input, which is never written over. Choose another name.")
    for lock in (each.with_name(form.format(each.name)) for each in (path, target) for form in ("~${}", ".~lock.{}#")):
        if lock.exists():
            raise FileError(f"{path} is open in Excel or Calc. Close it; if it is closed, delete {lock.name}.")
    try:
        path.open("r+b").close()
    except PermissionError:
        raise _is_open(path) from None


def _seal(data: bytes) -> int:
    """The digits after the tenths of a second in a file's time, in nanoseconds, by which we know a file of our own.

    They work for every format and leave its bytes alone. A copy or a coarse disk loses them, and the file is then kept.
    """
    return 100 * (1 + int.from_bytes(hashlib.sha256(data).digest()[:8], "big") % (_TENTH // 100 - 1))


def _keep(path: Path, data: bytes) -> Path | None:
    """Copy a file that may hold someone's work to a free name beside it."""
    if not path.exists() or (old := path.read_bytes()) == data or path.stat().st_mtime_ns % _TENTH == _seal(old):
        return None
    names = (f"{path.stem} (old{f' {number}' if number > 1 else ''})" for number in itertools.count(1))
    kept = next(each for each in map(path.with_stem, names) if not os.path.lexists(each))
    try:
        shutil.copy2(path, kept)
    except OSError:
        kept.unlink(missing_ok=True)
        raise
    return kept


def _take_place(partial: Path, path: Path, kept: Path | None) -> None:
    """A file with a second name is written where it is, since a new one would part from that name."""
    try:
        if path.exists() and path.stat().st_nlink > 1:
            shutil.copyfile(partial, path)
        else:
            partial.replace(path)
    except PermissionError:
        if kept:
            kept.unlink()
        raise _is_open(path) from None


def _like(partial: Path, path: Path) -> None:
    """Give the new file the old one's mode and owners, as far as the system lets us."""
    with contextlib.suppress(OSError):
        shutil.copymode(path, partial)
        if hasattr(os, "chown"):
            os.chown(partial, -1, path.stat().st_gid)
            os.chown(partial, path.stat().st_uid, -1)


def free_name(first: Path, *also: str) -> Path:
    """That name or a numbered one, free with the suffixes `also` too. An earlier file may have been signed."""
    later = (first.with_stem(f"{first.stem} ({number})") for number in itertools.count(2))
    names = itertools.chain([first], later)
    return next(path for path in names if not any(path.with_suffix(each).exists() for each in (path.suffix, *also)))


def write_whole(path: Path, data: bytes, keep: bool = False) -> Path | None:
    """The data goes to a file beside the target, which takes the target's name only once it is complete.

    A link is followed. With `keep`, an earlier file that is not as we wrote it is kept beside it; this gives where.
    """
    check_output(path)
    path = _followed(path)
    partial = path.with_name(f".nsm-xl-{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            _like(partial, path)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        kept = _keep(path, data) if keep else None
        _take_place(partial, path, kept)
    except OSError as error:
        raise FileError(f"{path} could not be written: {error.strerror}. Nothing was changed.") from None
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()
    with contextlib.suppress(OSError):
        now = path.stat().st_mtime_ns
        os.utime(path, ns=(now, now - now % _TENTH + _seal(data)))
    return kept


def _csv_cell(cell: Cell) -> str:
    """A text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = "" if cell is None else str(cell)
    is_formula = re.match(r"\s*[=+\-@]|[\t\r]", text) and not re.fullmatch(r"[-+]?[\d.,]*(?:[eE][-+]?\d+)?", text)
    return "'" + text if is_formula else text


def csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte-order mark only if Excel needs one to show the text rightly."""
    text = csv_text(rows)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
