"""The cards for choosing files and assumptions, and for what became of the rows."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import islice

from markupsafe import Markup

from piercalc.core.units import System
from piercalc.inventory import Assumptions, Screening
from piercalc.inventory.output.export import set_aside_rows
from piercalc.inventory.states import STATES
from piercalc.report.html import Content, join, tag
from piercalc_site.app.forms import Form, fieldset, options
from piercalc_site.app.inventory.controls import ACTION, command, control
from piercalc_site.app.inventory.session import Session
from piercalc_site.app.markup import alert, buttons, card, disclosure, file_button, hint
from piercalc_site.app.view import LARGEST_UPLOAD

_MOST_LISTED = 25
_FILE_TYPES = ".csv,.txt,.tsv,.dat,.xlsx,.zip"


def _picker(label: str, do: str, kind: str) -> Markup:
    return file_button(label, ACTION, id=f"inventory-{do}", accept=_FILE_TYPES, limit=LARGEST_UPLOAD, kind=kind, do=do)


def files_card(session: Session, on_device: bool) -> Markup:
    chosen, sites = session.reading or session.chosen, session.sites
    for_inventory = sites is None or sites.noun == "bridge"
    states = control("select", "state", options({"": "All in the file", **STATES}, chosen.state), id="inventory-state")
    actions = buttons(
        _picker("Choose another file" if sites else "Choose a file", "file", "outline" if sites else "primary"),
        _picker("Join your own values", "join", "outline") if sites and for_inventory else None,
        tag("div", tag("label", "State", for_="inventory-state"), states, class_="inline-field")
        if for_inventory
        else None,
        _sheets(sites.account.sheets, chosen.sheet) if sites else None,
        command("Template for joining", "template", kind="quiet", which="join") if sites and for_inventory else None,
        command("Template for your own piers", "template", kind="quiet", which="piers"),
    )
    return card("Screen an inventory", _opened(session, on_device), actions, _problem(session), id="card-inventory")


def _sheets(titles: list[str], chosen: str) -> Content:
    if len(titles) < 2:
        return None
    choices = options({title: title for title in sorted(titles)}, chosen or titles[0])
    select = control("select", "sheet", choices, id="inventory-sheet")
    return tag("div", tag("label", "Sheet", for_="inventory-sheet"), select, class_="inline-field")


def _opened(session: Session, on_device: bool) -> Markup:
    file, joined = session.chosen.file, session.chosen.join
    if not (file and session.sites):
        return tag(
            "p",
            "Rank a state's bridges by the risk that a truck brings one down. Give a National Bridge Inventory file "
            "with its “under” records, zipped or not; an InfoBridge export; or your own table of piers, as CSV or "
            "XLSX. ",
            "The file never leaves this device." if on_device else "The file goes to the computer that runs this app.",
            class_="reading",
        )
    return tag(
        "div",
        tag("p", tag("strong", file.name), f" · {session.sites.kind} · {session.sites.account.totals}"),
        tag("p", "Joined with ", tag("strong", joined.name), command("Remove the joined file", "unjoin", kind="quiet"))
        if joined
        else None,
        class_="opened",
    )


def _problem(session: Session) -> Content:
    runner = session.runner
    if not runner.problem:
        return None
    failure, faults = runner.problem
    words = tag("div", tag("strong", failure), tag("ul", (tag("li", str(fault)) for fault in faults[:_MOST_LISTED])))
    return tag("div", alert("error", words), role="alert", id="inventory-problem")


def assumptions_card(session: Session, system: System, typed: Mapping[str, str]) -> Markup:
    record = session.assumptions
    form = Form(system, typed, record.faults, action=ACTION)
    sets = (
        fieldset(title or "The pier", form.fields(record, names), id=f"set-assumed-{names[0]}")
        for title, names in record.groups().items()
    )
    state = "has an error" if record.faults else _in_brief(record, system, len(session.changes))
    summary = (
        tag("span", "Assumed where the file is silent"),
        tag("span", state, class_="count count-long" + " count-error" * bool(record.faults)),
    )
    reset = buttons(command("Restore the defaults", "restore", kind="quiet")) if session.changes else None
    explanation = hint(
        "Each range is run at its worst and its best. A value in the file, or joined to it, always wins."
    )
    body = disclosure(summary, explanation, tag("div", sets, class_="sets"), reset, id="inventory-assumptions")
    return tag("div", body, class_="card fold")


def _in_brief(record: Assumptions, system: System, changed: int) -> str:
    low, high, diameter = (
        record.fields[name].var.of(getattr(record, name)).text(system)
        for name in ("capacity_low", "capacity_high", "diameter")
    )
    brief = f"{low.partition(' ')[0]}–{high}; {record.columns} × {diameter} columns; speed by road class"
    return brief + (f"; {changed} changed" if changed else "")


def rows_card(screening: Screening) -> Markup:
    account = screening.sites.account
    total = len(account.rejected) + len(account.unjoined) + len(account.duplicates)
    counts = {"Rows read": account.rows, "Rows rejected": len(account.rejected)}
    counts |= {"Rows of other states, not read": account.other_states} if account.other_states else {}
    tally = (
        tag("div", tag("dt", label, class_="within" if label.startswith("…") else None), tag("dd", f"{count:,}"))
        for label, count in (counts | account.counts).items()
    )
    rows = [
        (f"{line:,}" + " (joined)" * (file == "joined"), name, reason[:1].upper() + reason[1:])
        for file, line, name, _, reason in islice(set_aside_rows(account), _MOST_LISTED)
    ]
    grid = tag(
        "table",
        tag("thead", tag("tr", (tag("th", words, scope="col") for words in ("Line", "Name", "Why it was set aside")))),
        tag("tbody", (tag("tr", (tag("td", cell) for cell in row)) for row in rows)),
        class_="pc-table set-aside",
    )
    more = (
        hint(f"These are the first {_MOST_LISTED}. The download has all {total:,}.") if total > _MOST_LISTED else None
    )
    set_aside = disclosure(
        [tag("span", "Rows set aside"), tag("span", f"{total:,}", class_="count")],
        grid, more, buttons(command("Download the rows set aside (CSV)", "set_aside")),
        id="inventory-set-aside",
    )  # fmt: skip
    return card(
        "Every row accounted for", join(tag("dl", tally, class_="tally"), set_aside if total else None), id="card-rows"
    )
