"""The download of the workbook with live formulas."""

from __future__ import annotations

from piercalc.core.errors import InputError
from piercalc_site.app.files import file_stem, ready_to_send
from piercalc_site.app.markup import button
from piercalc_site.app.messages import Message
from piercalc_site.app.page import Page
from piercalc_site.app.store import Store

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
WORKBOOK_BUTTON = button("Download the Excel workbook", "workbook")


def send_workbook(store: Store, page: Page, piers: list[int]) -> None:
    from piercalc.report.workbook import MOST_PIERS, workbook_xlsx  # It is fetched at this import.

    if not 1 <= len(piers) <= MOST_PIERS:
        store.message = Message("warning", f"Choose from 1 to {MOST_PIERS} piers for the workbook.")
    elif ready_to_send(store, "The workbook cannot be made"):
        try:
            page.download(f"{file_stem(store)}-workbook.xlsx", XLSX, workbook_xlsx(store.project, piers))
        except InputError as error:
            store.refuse("The workbook cannot be made until these are fixed.", error.faults)
            return
        store.message = Message("info", "Made the workbook. Change a yellow cell in it, and its verdicts follow.")
