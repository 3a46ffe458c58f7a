"""Types into workbooks in LibreOffice, and reads their defined names. One start serves a whole batch."""

import os
import shutil
import subprocess
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

SOFFICE = shutil.which(os.environ.get("SOFFICE", "soffice"))
needs_libreoffice = pytest.mark.skipif(not SOFFICE, reason="LibreOffice is not installed: no formula is recalculated")

# Basic comes with every LibreOffice, which its bridge to Python does not.
_MACRO = """
Sub Main(folder)
  Dim hidden(0) As New com.sun.star.beans.PropertyValue
  hidden(0).Name = "Hidden" : hidden(0).Value = True
  On Error GoTo Finish
  Open folder & "/orders.txt" For Input As #1
  Open folder & "/answers.txt" For Output As #2
  Do While Not EOF(1)
    Line Input #1, order
    parts = Split(order, "|")
    Select Case parts(0)
    Case "open"
      book = StarDesktop.loadComponentFromURL(ConvertToURL(folder & "/" & parts(1)), "_blank", 0, hidden())
      book.calculateAll()
    Case "type"
      cell = CellAt(book, parts(1))
      typed(count) = Array(cell, cell.Formula) : count = count + 1
      cell.Formula = parts(2)
    Case "read"
      cell = CellAt(book, parts(1))
      If cell.getError() Then Print #2, "#error" Else Print #2, CStr(cell.DataArray(0)(0))
    Case "undo"
      Do While count > 0
        count = count - 1 : typed(count)(0).Formula = typed(count)(1)
      Loop
    Case "close"
      book.close(True)
    End Select
  Loop
Finish:
  If Err Then Print #2, "Failed at " & order & ": " & Error$
  Close
  StarDesktop.terminate()
End Sub

Function CellAt(book, name)
  parts = Split(name, "!")
  If UBound(parts) = 0 Then
    CellAt = book.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
  Else
    CellAt = book.Sheets.getByName(parts(0)).getCellRangeByName(parts(1))
  End If
End Function
"""
_MODULE = (
    '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">'
    f"Dim typed(99), count As Integer\n{escape(_MACRO)}</script:module>"
)


class Batch:
    """`trial` returns a dictionary that `run` fills. Each trial starts from the workbook as it was written."""

    def __init__(self, folder: Path):
        self.folder, self._orders, self._wanted = folder, [], []

    def open(self, data):
        name = f"book-{len(self._orders)}.xlsx"
        (self.folder / name).write_bytes(data)
        self._orders += ["close"] * bool(self._orders) + [f"open|{name}"]

    def trial(self, typed, names):
        """A cell is a defined name or as in `Summary!C9`. An empty text clears it."""
        found = {}
        self._orders += [*(f"type|{cell}|{text}" for cell, text in typed.items()), *(f"read|{each}" for each in names)]
        self._orders.append("undo")
        self._wanted += [(found, name) for name in names]
        return found

    def run(self):
        (self.folder / "orders.txt").write_text("\n".join([*self._orders, "close"]) + "\n")
        profile = self.folder / "profile"
        library = profile / "user/basic/Standard"
        library.mkdir(parents=True)
        (library / "Module1.xba").write_text(_MODULE)
        start = [SOFFICE, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
        subprocess.run([*start, "--terminate_after_init"], check=True, capture_output=True, timeout=600)
        (library / "Module1.xba").write_text(_MODULE)
        subprocess.run([*start, f'macro:///Standard.Module1.Main("{self.folder}")'], check=True, timeout=600)
        answers = (self.folder / "answers.txt").read_text().splitlines()
        assert len(answers) == len(self._wanted), answers[-1:]
        for (found, name), answer in zip(self._wanted, answers, strict=True):
            found[name] = _number_or_text(answer)


def _number_or_text(answer):
    try:
        return float(answer.replace(",", "."))
    except ValueError:
        return answer
