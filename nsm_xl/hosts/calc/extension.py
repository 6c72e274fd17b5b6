"""The UNO components of nsm_xl.oxt: the add-in, and the job behind the buttons. It runs in LibreOffice's Python."""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Callable
from typing import Any

import unohelper
from com.sun.star.awt.MessageBoxType import INFOBOX
from com.sun.star.beans import PropertyValue
from com.sun.star.document.MacroExecMode import USE_CONFIG
from com.sun.star.lang import Locale, XServiceName
from com.sun.star.sheet import LocalizedName, XAddIn, XCompatibilityNames
from com.sun.star.task import XJobExecutor
from nsm_xl_callers import is_cut_short
from nsm_xl_document import ABILITIES, Document
from nsm_xl_link import Link, WorkerError
from nsm_xl_settings import FOLDER, FUNCTIONS, MOST_CELLS, PYTHON, TABLES, WORDS
from org.nsmxl import XFunctions

_ADD_IN, _JOB = "org.nsmxl.Functions", "org.nsmxl.Job"
_ENGLISH = Locale("en", "US", "")
# Calc keeps an error as a NaN that carries the error's number.
_ERRORS = {
    code: struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | number))[0]
    for code, number in (("#VALUE!", 519), ("#NUM!", 503), ("#N/A", 32767))
}
_link = Link(PYTHON, FOLDER)
# For each function that has been called, the worker's own scalar form of it, if it has one. It saves the round trip.
_shortcuts: dict[str, Callable[..., float | None] | None] = {}


def _cell(value: Any) -> float | str:
    return _ERRORS[value["cell_error"]] if isinstance(value, dict) else "" if value is None else value


def _ask_worker(name: str, arguments: tuple[Any, ...]) -> tuple[tuple[float | str, ...], ...]:
    sized = [{"too_many": 1} if isinstance(a, tuple) and len(a) * len(a[0]) > MOST_CELLS else a for a in arguments]
    try:
        reply = _link.request({"function": name, "arguments": sized, "first": name not in _shortcuts})
    except WorkerError as error:
        return ((str(error) if name == "NSM_EXPLAIN" else _ERRORS["#N/A"],),)
    if name not in _shortcuts:
        scope: dict[str, Any] = {"math": math}
        exec(reply.get("source", "f = None"), scope)  # written by the worker from the catalogue, never from a cell
        _shortcuts[name] = scope["f"]
    return tuple(tuple(map(_cell, row)) for row in reply["value"])


def _method(name: str, method_name: str) -> Callable[..., Any]:
    def method(self: Functions, *arguments: Any) -> Any:
        if shortcut := _shortcuts.get(name):
            try:
                if (value := shortcut(*arguments)) is not None:
                    return ((value,),)
            except (ArithmeticError, ValueError):
                pass
        rows = _ask_worker(name, arguments)
        is_spread = name not in TABLES and len(rows) * len(rows[0]) > 1
        if is_spread and is_cut_short(self.documents(), name, method_name, arguments):
            return ((_ERRORS["#VALUE!"],),)
        return rows

    def word_method(self: Functions, *arguments: Any) -> Any:
        return _one_word(name, _ask_worker(name, tuple(map(self.as_meant, arguments))))

    return word_method if name in WORDS else method


def _one_word(name: str, rows: tuple[tuple[float | str, ...], ...]) -> float | str:
    """Such a function can return one cell only. Of a range, NSM_EXPLAIN lists the first cells that are not OK."""
    cells = [cell for row in rows for cell in row]
    if len(cells) == 1:
        return cells[0]
    if name != "NSM_EXPLAIN":
        return _ERRORS["#VALUE!"]
    reasons = [f"Cell {number}: {cell}" for number, cell in enumerate(cells, 1) if cell != "OK"]
    return " | ".join(reasons[:5]) or "OK"


class Functions(unohelper.Base, XFunctions, XAddIn, XServiceName, XCompatibilityNames):
    """FUNCTIONS holds, for each method, its worksheet name, its help, and its arguments' names and help."""

    def __init__(self, context: Any) -> None:
        self.context, self.locale = context, _ENGLISH

    def documents(self) -> Any:
        return self.context.ServiceManager.createInstanceWithContext(
            "com.sun.star.frame.Desktop", self.context
        ).Components

    def as_meant(self, argument: Any) -> Any:
        """Calc writes a number for a string parameter in the user's way, and 1,125 would look ambiguous."""
        if not (isinstance(argument, str) and re.fullmatch(r"\d+,\d{3}", argument)):
            return argument
        create = self.context.ServiceManager.createInstanceWithContext
        formatter = create("com.sun.star.util.NumberFormatter", self.context)
        formatter.attachNumberFormatsSupplier(create("com.sun.star.util.NumberFormatsSupplier", self.context))
        return argument.replace(",", ".") if "," in formatter.convertNumberToString(0, 0.5) else argument

    def getServiceName(self) -> str:
        return _ADD_IN

    def setLocale(self, locale: Any) -> None:
        self.locale = locale

    def getLocale(self) -> Any:
        return self.locale

    def getProgrammaticFuntionName(self, shown: str) -> str:  # the misspelling is the interface's
        return next((method for method, entry in FUNCTIONS.items() if entry[0] == shown), "")

    def getDisplayFunctionName(self, method: str) -> str:
        return str(FUNCTIONS[method][0]) if method in FUNCTIONS else ""

    def getFunctionDescription(self, method: str) -> str:
        return str(FUNCTIONS[method][1]) if method in FUNCTIONS else ""

    def getDisplayArgumentName(self, method: str, index: int) -> str:
        return str(FUNCTIONS[method][2][index][0]) if method in FUNCTIONS else ""

    def getArgumentDescription(self, method: str, index: int) -> str:
        return str(FUNCTIONS[method][2][index][1]) if method in FUNCTIONS else ""

    def getProgrammaticCategoryName(self, method: str) -> str:
        return "Add-In"

    getDisplayCategoryName = getProgrammaticCategoryName

    def getCompatibilityNames(self, method: str) -> tuple[Any, ...]:
        return (LocalizedName(_ENGLISH, FUNCTIONS[method][0]),) if method in FUNCTIONS else ()


for _name, _entry in FUNCTIONS.items():
    setattr(Functions, _name, _method(_entry[0], _name))


class Job(unohelper.Base, XJobExecutor):
    """A button gives its document; the menu does not, and means the one in front."""

    # A macro's writing makes cells recalculate, which call the add-in while the macro's worker is still busy.
    link = Link(PYTHON, FOLDER)
    busy: Any = None

    def __init__(self, context: Any, model: Any = None) -> None:
        self.context, self.model = context, model

    def _service(self, name: str) -> Any:
        return self.context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", self.context)

    def _open(self, url: str) -> None:
        """As File > Open would, asking about its macros by the user's own settings."""
        options = {"MacroExecutionMode": USE_CONFIG, "InteractionHandler": self._service("task.InteractionHandler")}
        given = tuple(PropertyValue(Name=name, Value=value) for name, value in options.items())
        self._service("frame.Desktop").loadComponentFromURL(url, "_default", 0, given)

    def trigger(self, action: str) -> None:
        """`action` is a macro's name, or new=KIND. While one runs, another only stops it."""
        if Job.busy:
            Job.busy.is_stopped = True
            return
        kind = action.partition("new=")[2]
        document = Job.busy = Document(self.model or self._service("frame.Desktop").getCurrentComponent())
        request = {"new": kind} if kind else {"macro": action, "abilities": ABILITIES}
        try:
            reply = self.link.request(request, document.answer)
        except WorkerError as error:
            reply = {"value": str(error)}
        finally:
            Job.busy = None
            document.finish()
        if "open" in reply:
            self._open(reply["open"])
        if reply["value"] and (window := document.window()):
            window.Toolkit.createMessageBox(window, INFOBOX, 1, "nsm-xl", reply["value"]).execute()


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, _ADD_IN, ("com.sun.star.sheet.AddIn", _ADD_IN))
g_ImplementationHelper.addImplementation(Job, _JOB, (_JOB,))
