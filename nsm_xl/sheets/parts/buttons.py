"""The VBA behind the workbooks' buttons: one thin module that hands over to whichever add-in is there."""

from __future__ import annotations

import functools
import tempfile
from collections.abc import Mapping
from pathlib import Path

MACROS = {
    "RunSimulation": "Simulate",
    "RunStudy": "Run study",
    "RunSchedule": "Run schedule",
    "SizeBeam": "Find layouts",
    "UseLayout": "Use layout",
    "PrintSheet": "Calculation sheet",
    "DrawSite": "Drawing",
    "CheckMember": "Check",
    "ProposeNsm": "Propose",
    "RunBond": "Calculate bond",
}
"""Each macro's name and caption. The add-ins have each under its name, Excel's with NSM_ in front."""

CALC_JOB = "org.nsmxl.Job"

# xlwings' own module must stay out of a workbook: it silently stops all of that workbook's macros in Calc.
_HAND_OVER = f"""
Private Sub HandOver(ByVal action As String)
    Dim office As Object
    On Error Resume Next
    Set office = GetProcessServiceManager ' built into LibreOffice; in Excel, an undeclared variable
    On Error GoTo missing
    If office Is Nothing Then
        Application.Run "nsm_xl.xlam!NSM_" & action
    Else
        office.createInstanceWithArguments("{CALC_JOB}", Array(ThisComponent)).trigger action
    End If
    Exit Sub
missing:
    MsgBox "The nsm-xl add-in did not answer. Run 'nsm-xl doctor' in a terminal." & vbCrLf & Err.Description, 48
End Sub
"""
BUTTON_MODULE = "".join(f'Public Sub {name}()\n    HandOver "{name}"\nEnd Sub\n\n' for name in MACROS) + _HAND_OVER


def compiled(main: str, modules: Mapping[str, str] | None = None, classes: Mapping[str, str] | None = None) -> bytes:
    """A vbaProject.bin with `main` as its Module1, and any other modules and classes by name."""
    from pyopenvba import ExcelFile
    from pyopenvba.vba import VBAModuleKind

    def crlf(source: str) -> str:
        return "\r\n".join(source.splitlines()) + "\r\n"

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.xlsm")
        with ExcelFile.create_new(path) as workbook:
            workbook.set_module("Module1", crlf(main))
            for kind, sources in ((VBAModuleKind.standard, modules), (VBAModuleKind.other, classes)):
                for name, source in (sources or {}).items():
                    workbook.vba_project().add_module(name, crlf(source), kind=kind)
            workbook.save()
        with ExcelFile(path) as workbook:
            return bytes(workbook.vba_project_bytes())


@functools.cache
def vba_project() -> bytes:
    return compiled(BUTTON_MODULE)
