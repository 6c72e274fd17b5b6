"""Finds LibreOffice, and adds or removes the extension with its unopkg."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ...errors import NsmError
from .oxt import FILE_NAME, IDENTIFIER, build_oxt

LEAST_VERSION = (25, 2)
"""An older Calc shows #NAME? for the functions in an .xlsx file."""


def environment() -> dict[str, str]:
    """For starting LibreOffice, which on Linux takes the first python3 on the PATH for its own."""
    kept = {key: value for key, value in os.environ.items() if key not in ("PYTHONHOME", "PYTHONPATH")}
    return kept | ({"PATH": f"{os.defpath}:{kept.get('PATH', '')}"} if sys.platform == "linux" else {})


def _is_root() -> bool:
    """LibreOffice's unopkg refuses to change root's own settings, and then changes those of all users."""
    return hasattr(os, "geteuid") and os.geteuid() == 0


def start_advice() -> str:
    """What to tell a user in whose terminal LibreOffice would find a Python that lacks its `uno`."""
    first = shutil.which("python3")
    if sys.platform != "linux" or not first or not (Path(first).parent.parent / "pyvenv.cfg").exists():
        return ""
    return " Start it from the desktop, not from this terminal: with a virtual environment active it cannot run Python."


@dataclass(frozen=True)
class Office:
    """LibreOffice's program folder; and, for a trial that touches nothing else, a folder for its settings."""

    programs: Path
    profile: Path | None = None

    def program(self, name: str) -> str:
        """On Windows the .com twin is the one that prints."""
        return next(
            (str(path) for path in (self.programs / f"{name}.com",) if path.exists()), str(self.programs / name)
        )

    @property
    def options(self) -> list[str]:
        if self.profile is None:
            return []
        folder = self.profile.resolve().as_uri()
        return [f"-env:UserInstallation={folder}/user", f"-env:UNO_SHARED_PACKAGES_CACHE={folder}/shared"]

    def _run(self, name: str, *arguments: str) -> subprocess.CompletedProcess[str]:
        command = [self.program(name), *arguments, *self.options]
        try:
            return subprocess.run(
                command, capture_output=True, text=True, errors="replace", timeout=180, env=environment(), input=""
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise NsmError(f"LibreOffice's {name} could not be run: {error}") from None

    @property
    def is_machine_wide(self) -> bool:
        return _is_root() and self.profile is None

    def unopkg(self, action: str, *arguments: str) -> subprocess.CompletedProcess[str]:
        shared = ["--shared"] if _is_root() else []
        return self._run("unopkg", action, *shared, *arguments)

    def version(self) -> tuple[int, int] | None:
        found = re.search(r"(\d+)\.(\d+)", self._run("soffice", "--version").stdout)
        return (int(found[1]), int(found[2])) if found else None

    def listing(self) -> str | None:
        """What unopkg says of the extension, or None if it is not installed."""
        result = self.unopkg("list", IDENTIFIER)
        return result.stdout if result.returncode == 0 and IDENTIFIER in result.stdout else None


def find_office(profile: Path | None = None) -> Office | None:
    on_path = [Path(found).resolve().parent for name in ("soffice", "libreoffice") if (found := shutil.which(name))]
    usual = [Path(os.environ.get(key, "/"), "LibreOffice", "program") for key in ("PROGRAMFILES", "PROGRAMFILES(X86)")]
    usual += [Path("/Applications/LibreOffice.app/Contents/MacOS"), *Path("/opt").glob("libreoffice*/program")]
    return next((Office(folder, profile) for folder in (*on_path, *usual) if any(folder.glob("unopkg*"))), None)


def _must(result: subprocess.CompletedProcess[str], what: str) -> None:
    if result.returncode:
        said = " ".join((result.stderr or result.stdout).split())[:400]
        raise NsmError(
            f"Calc: the extension could not be {what}. Close LibreOffice and try again; on Linux it also needs the "
            f"package python3-uno. It said: {said}"
        )


def install(office: Office) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        path.write_bytes(build_oxt())
        _must(office.unopkg("add", "--force", str(path)), "added")
    version = office.version()
    old = (
        " This Calc is older than 25.2, and will show #NAME? in .xlsx files."
        if version and version < LEAST_VERSION
        else ""
    )
    return f"Calc: added the extension. Restart LibreOffice.{start_advice()}{old}"


def uninstall(office: Office) -> str:
    if office.listing() is None:
        return "Calc: the extension was not installed."
    _must(office.unopkg("remove", IDENTIFIER), "removed")
    return "Calc: removed the extension."
