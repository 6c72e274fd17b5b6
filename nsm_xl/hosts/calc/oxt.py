"""Builds nsm_xl.oxt. Its type library is plain IDL text, so no LibreOffice SDK is needed."""

from __future__ import annotations

import io
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape

import nsm_xl

from ...functions.catalogue import FUNCTIONS
from ...functions.function import Argument, Function, Kind
from ...inputs.ranges import MOST_CELLS
from ...sheets.kinds import KINDS
from ...sheets.parts.buttons import CALC_JOB, MACROS

FILE_NAME, IDENTIFIER = "nsm_xl.oxt", "org.nsmxl"
PACKAGE_FOLDER = str(Path(nsm_xl.__file__).resolve().parent.parent)
_ADD_IN = "org.nsmxl.Functions"
_HERE = Path(__file__).parent
_OVER_A_RANGE = "Over a range, enter it with Ctrl+Shift+Enter."
_HIDDEN = "Calc passes TRUE and dates as numbers, and fails all results for one error cell."
# An .ods file stores these, so they are part of the released interface.
_METHODS = {"nsm" + name.removeprefix("NSM_").title().replace("_", ""): f for name, f in FUNCTIONS.items()}


def description(python: str = sys.executable) -> str:
    """The line that Calc shows of the extension, by which the doctor knows what it was built for."""
    return f"nsm-xl {nsm_xl.__version__} for {python.encode('ascii', 'backslashreplace').decode()}"


def _declaration(method: str, function: Function) -> str:
    """Only a parameter of the type `any` can be left out, and only a declared sequence can be a table.

    But in Calc a text out of a sequence never equals any other, so that ="FAIL" would always be false. A function
    that gives a word therefore returns one cell, and takes its numbers as strings, over which Calc itself spreads it.
    """
    word = function.kind is Kind.WORD
    types = ["string" if word and _is_spread(argument) else "any" for argument in function.arguments]
    parameters = ", ".join(f"[in] {kind} p{index}" for index, kind in enumerate(types))
    return f"  {'any' if word else 'sequence< sequence< any > >'} {method}({parameters});\n"


def _is_spread(argument: Argument) -> bool:
    return not (argument.optional or argument.whole_range)


def _idl() -> str:
    methods = "".join(_declaration(method, function) for method, function in _METHODS.items())
    interface = f"interface XFunctions : com::sun::star::uno::XInterface {{\n{methods}}};"
    return f"module org {{ module nsmxl {{ {interface} }}; }};\n"


def _help(function: Function) -> str:
    is_spread = function.kind in (Kind.PLAIN, Kind.EACH)
    return " ".join([function.help, *([_OVER_A_RANGE] if is_spread else []), _HIDDEN])


def _settings(python: str) -> str:
    entries = {m: (f.name, _help(f), [(a.name, a.field.help) for a in f.arguments]) for m, f in _METHODS.items()}
    words = [name for name, function in FUNCTIONS.items() if function.kind is Kind.WORD]
    values = {
        "PYTHON": python,
        "FOLDER": PACKAGE_FOLDER,
        "MOST_CELLS": MOST_CELLS,
        "FUNCTIONS": entries,
        "WORDS": words,
        "TABLES": [name for name, function in FUNCTIONS.items() if function.kind is Kind.TABLE],
    }
    return "".join(f"{name} = {value!a}\n" for name, value in values.items())


def _node(name: str, *children: str, replace: bool = True) -> str:
    operation = ' oor:op="replace"' if replace else ""
    return f'<node oor:name="{name}"{operation}>{"".join(children)}</node>'


def _property(name: str, value: str, english: bool = False) -> str:
    language = ' xml:lang="en-US"' if english else ""
    return f'<prop oor:name="{name}"><value{language}>{value}</value></prop>'


def _configuration(name: str, content: str) -> str:
    return (
        f'<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="{name}" '
        f'oor:package="org.openoffice.Office">{content}</oor:component-data>'
    )


def _function_names() -> str:
    """With these, Calc reads and writes =NSM_… in .xlsx files under the same names as Excel."""
    functions = (
        _node(method, _property("DisplayName", f.name, True), _property("CompatibilityName", f.name, True))
        for method, f in _METHODS.items()
    )
    listed = _node(_ADD_IN, _node("AddInFunctions", *functions, replace=False))
    return _configuration("CalcAddIns", _node("AddInInfo", listed, replace=False))


def _menu() -> str:
    context = _property("Context", "com.sun.star.sheet.SpreadsheetDocument")

    def items(captions: dict[str, str], prefix: str = "") -> Iterator[str]:
        for number, (action, caption) in enumerate(captions.items(), 1):  # Calc sorts them by their names
            url = _property("URL", f"service:{CALC_JOB}?{prefix}{action}")
            yield _node(f"m{number:02}", url, _property("Title", escape(caption)), context)

    def submenu(name: str, title: str, *entries: str) -> str:
        return _node(name, _property("Title", title), context, _node("Submenu", *entries, replace=False))

    kinds = {kind: caption for kind, caption in KINDS.items() if kind != "lambdas"}  # Calc has no LAMBDA
    menu = submenu(IDENTIFIER, "NSM", submenu("m00", "New", *items(kinds, "new=")), *items(MACROS))
    return _configuration("Addons", _node("AddonUI", _node("OfficeMenuBar", menu, replace=False), replace=False))


def build_oxt(python: str = sys.executable) -> bytes:
    kinds = {
        "nsm.idl": "uno-typelibrary;type=RDB",
        "nsm.components": "uno-components",
        "CalcAddIns.xcu": "configuration-data",
        "Addons.xcu": "configuration-data",
    }
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{path}" manifest:media-type="application/vnd.sun.star.{kind}"/>'
        for path, kind in kinds.items()
    )
    files = {
        "META-INF/manifest.xml": (
            f'<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">{entries}</manifest:manifest>'
        ),
        "description.xml": (
            '<description xmlns="http://openoffice.org/extensions/description/2006" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink"><identifier value="{IDENTIFIER}"/>'
            f'<version value="{nsm_xl.__version__}"/><display-name><name lang="en">nsm-xl</name></display-name>'
            '<extension-description><src lang="en" xlink:href="description.txt"/></extension-description></description>'
        ),
        "description.txt": description(python),
        "nsm.idl": _idl(),
        "nsm.components": (
            '<components xmlns="http://openoffice.org/2010/uno-components">'
            '<component loader="com.sun.star.loader.Python" uri="./extension.py">'
            f'<implementation name="{_ADD_IN}"><service name="com.sun.star.sheet.AddIn"/><service name="{_ADD_IN}"/>'
            f'</implementation><implementation name="{CALC_JOB}"><service name="{CALC_JOB}"/></implementation>'
            "</component></components>"
        ),
        "CalcAddIns.xcu": _function_names(),
        "Addons.xcu": _menu(),
        "extension.py": (_HERE / "extension.py").read_text(encoding="utf-8"),
        **{
            f"pythonpath/nsm_xl_{module}.py": (_HERE / f"{module}.py").read_text(encoding="utf-8")
            for module in ("link", "document", "callers")
        },
        "pythonpath/nsm_xl_settings.py": _settings(python),
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()
