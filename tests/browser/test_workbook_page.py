"""The workbook is made in the browser too, by code that the page fetches only then."""

import io

import openpyxl
import pytest

import piercalc
from browser.driving import download, go, open_file


def test_the_page_makes_the_workbook(desk):
    project = piercalc.example("interstate-median")
    open_file(desk, project.document)
    go(desk, "Project")
    book = openpyxl.load_workbook(io.BytesIO(download(desk, "Download the Excel workbook")), data_only=True)
    ((sheet, address),) = book.defined_names["collapse_frequency"].destinations
    assert book[sheet][address].value == pytest.approx(project.case(0).result("collapse")["frequency"])
    assert {"Collapse", "Occupants", "Barrier", "Column"} <= set(book.sheetnames)
