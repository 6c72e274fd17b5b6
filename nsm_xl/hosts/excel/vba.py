"""The add-in's VBA: a wrapper and wizard help for each worksheet function, and the macros."""

from __future__ import annotations

from ...functions.catalogue import EXPLAIN, FUNCTIONS
from ...functions.function import Function, Kind
from ...inputs.ranges import MOST_CELLS
from ...sheets.parts.buttons import MACROS
from .ribbon import callbacks
from .vba_link import VARIABLES, link

UDF_MODULE = "nsm_xl.hosts.excel.udfs"
ERROR_MARK, TOO_MANY_MARK = "#NSMERR:", "#NSM:TOO MANY CELLS"

# xlwings' own wrapper would turn a failure into text, which SUM skips. These turn it into an error value.
_HELPERS = f'''
Private Function Passed(Optional given As Variant) As Variant
    If IsMissing(given) Then
        Passed = Empty
    ElseIf Not IsObject(given) Then
        Passed = given
    ElseIf given.Areas.Count > 1 Then
        Passed = CVErr(2015)
    ElseIf given.CountLarge > {MOST_CELLS} Then
        Passed = "{TOO_MANY_MARK}"
    Else
        Passed = given.Value ' Value2 would make a number of a date
    End If
End Function

Private Function Unmarked(ByVal item As Variant) As Variant
    Unmarked = item
    If VarType(item) = vbString Then
        If item Like "[#]{ERROR_MARK[1:]}####" Then Unmarked = CVErr(CLng(Right$(item, 4)))
    End If
End Function

Private Function HasColumns(ByRef items As Variant) As Boolean
    On Error GoTo flat
    HasColumns = UBound(items, 2) >= LBound(items, 2)
flat:
End Function

Private Function Called(ByVal functionName As String, ByRef arguments As Variant, ByRef result As Variant) As Boolean
    ' A server that has died is started again, once.
    Dim attempt As Long
    For attempt = 1 To 2
        If Not Connected() Then Exit Function
        On Error Resume Next
        result = nsmServer.CallUDF("{UDF_MODULE}", functionName, arguments)
        Called = (Err.Number = 0)
        If Called Then Exit Function
        nsmFailure = "Python did not answer. " & Err.Description
        On Error GoTo 0
        Set nsmServer = Nothing
    Next attempt
End Function

Private Function IsCutShort(ByVal functionName As String) As Boolean
    ' Whether the calling cell keeps only the first of several results: after an @, or in an Excel that cannot spill.
    Dim text As String, before As String, at As Long
    On Error GoTo unknown
    If Application.Caller.HasArray Then Exit Function
    On Error Resume Next
    text = Application.Caller.Formula2
    On Error GoTo unknown
    If text <> "" Then
        IsCutShort = InStr(1, text, "@" & functionName & "(", 1) > 0
    Else
        text = Application.Caller.Formula
        at = InStr(1, text, functionName & "(", 1)
        before = Left$(text, at - 1)
        IsCutShort = Len(Replace(before, "(", "")) = Len(Replace(before, ")", ""))
    End If
unknown:
End Function

Private Function OneEach(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant
    result = Answered(functionName, arguments)
    If IsArray(result) Then
        If IsCutShort(functionName) Then result = CVErr(2015)
    End If
    OneEach = result
End Function

Private Function Answered(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant
    Dim i As Long, j As Long
    If Not Called(functionName, arguments, result) Then
        result = CVErr(2042)
        If functionName = "{EXPLAIN.name}" Then result = nsmFailure & " Use NSM > Check installation, or nsm-xl doctor."
    ElseIf Not IsArray(result) Then
        result = Unmarked(result)
    ElseIf HasColumns(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = Unmarked(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = Unmarked(result(i))
        Next i
    End If
    Answered = result
End Function

Private Sub LeaveEscToPython()
    On Error Resume Next
    Application.EnableCancelKey = 0
End Sub

Private Sub PerformMacro(ByVal macroName As String)
    LeaveEscToPython
    If ActiveWorkbook Is Nothing Then
        MsgBox "Open one of nsm-xl's workbooks first. If it is in Protected View, enable editing.", 48, "nsm-xl"
    Else
        Perform "macro", macroName
    End If
End Sub

Public Sub Auto_Open()
    On Error Resume Next
    Application.OnTime Now, "'" & ThisWorkbook.Name & "'!NSM_RegisterHelp"
End Sub
'''


def _literal(text: str) -> str:
    """VBA source is code-page text, so what is not ASCII goes in by its number."""
    escaped = "".join(c if c.isascii() else f'" & ChrW({ord(c)}) & "' for c in text.replace('"', '""'))
    return f'"{escaped}"'


def _wrapper(function: Function) -> str:
    parameters = ", ".join(("Optional " if a.optional else "") + a.name + " As Variant" for a in function.arguments)
    passed = ", ".join(f"Passed({argument.name})" for argument in function.arguments)
    helper = "Answered" if function.kind is Kind.TABLE else "OneEach"
    return (
        f"Public Function {function.name}({parameters}) As Variant\n"
        f'    {function.name} = {helper}("{function.name}", Array({passed}))\n'
        "End Function\n"
    )


def _help(function: Function) -> str:
    arguments = ", _\n        ".join(_literal(argument.field.help) for argument in function.arguments)
    return (
        f'    Application.MacroOptions Macro:="{function.name}", Category:="NSM", _\n'
        f"        Description:={_literal(function.help)}, ArgumentDescriptions:=Array( _\n        {arguments})\n"
    )


def _macro(name: str) -> str:
    return f'Public Sub NSM_{name}()\n    PerformMacro "{name}"\nEnd Sub\n'


def add_in_module(mac: bool) -> str:
    register = (
        "Public Sub NSM_RegisterHelp()\n"
        "    ' Excel refuses MacroOptions for a hidden workbook, so the add-in shows itself for a moment.\n"
        "    On Error Resume Next\n    Application.ScreenUpdating = False\n    ThisWorkbook.IsAddin = False\n"
        + "".join(map(_help, FUNCTIONS.values()))
        + "    ThisWorkbook.IsAddin = True\n    ThisWorkbook.Saved = True\n    Application.ScreenUpdating = True\n"
        "End Sub\n"
    )
    public = [*map(_wrapper, FUNCTIONS.values()), *map(_macro, MACROS), callbacks(mac), register]
    return "\n".join(["Option Explicit", VARIABLES, link(mac), _HELPERS, *public])
