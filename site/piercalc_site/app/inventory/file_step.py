"""Step 1: choosing the files, matching a table, and what became of the rows."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from pathlib import Path

from markupsafe import Markup

from piercalc.core.errors import Fault, InputError
from piercalc.inventory import Screening
from piercalc.inventory.agency.matching import NO_MATCHING, Matching, read_matching
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.export import set_aside_csv, set_aside_rows
from piercalc.inventory.states import STATES
from piercalc.report.html import Content, join, tag
from piercalc.tabular.delimited import CSV_ENCODING
from piercalc_site.app.forms import options
from piercalc_site.app.inventory import matching
from piercalc_site.app.inventory.controls import ACTION, command, inline_select
from piercalc_site.app.inventory.session import MATCHING_ITEM, RANKING, Session, Upload
from piercalc_site.app.inventory.step import Step, onward
from piercalc_site.app.markup import buttons, card, disclosure, file_button, hint
from piercalc_site.app.view import LARGEST_UPLOAD, Action, take_upload, uploaded_file

_MOST_LISTED = 25
_FILE_TYPES = ".csv,.txt,.tsv,.dat,.xlsx,.zip,.json,.geojson"
_MADE_UP = "made-up-inventory.csv"


class FileStep(Step):
    def inputs(self) -> Content:
        return matching.matching_card(self.session.draft) if self.session.draft else None

    def results(self, screening: Screening) -> Content:
        return self.activity(), _rows_card(screening), onward("Next: the ranking", RANKING)

    def on_file(self, action: Action) -> None:
        if upload := self._upload(action):
            self._read(upload)

    def on_try_one(self, action: Action) -> None:
        import tempfile  # It is slow to load.

        with tempfile.NamedTemporaryFile("w", prefix="piercalc-", suffix=".csv", delete=False) as file:
            file.write(TEMPLATES["inventory"])
        self._read(Upload(_MADE_UP, Path(file.name)), state="", join=None)

    def _read(self, upload: Upload, **others: object) -> None:
        self.query.reset()
        self.session.draft = None
        self.session.choose(file=upload, sheet="", **others)

    def on_join(self, action: Action) -> None:
        if upload := self._upload(action):
            self.session.choose(join=upload)

    def _upload(self, action: Action) -> Upload | None:
        if file := uploaded_file(action):
            return Upload(action["name"], file)
        advice = f"It is larger than {LARGEST_UPLOAD // 10**6} MB, the page's limit. Zip it, or use the command line."
        self.session.runner.problem = f"{action['name']} was not read.", (Fault("", advice),)
        return None

    def on_unjoin(self, action: Action) -> None:
        self.session.choose(join=None)
        self.page.emit("focus", selector="#inventory-join")

    def on_state(self, action: Action) -> None:
        self.query.reset()
        self.session.choose(state=action["value"])

    def on_sheet(self, action: Action) -> None:
        if draft := self.session.draft:
            kept = replace(draft.choice.matching, sheet=action["value"])
            self.session.match(replace(draft.choice, sheet=action["value"], matching=kept))
        else:
            self.query.reset()
            self.session.choose(sheet=action["value"])

    def on_template(self, action: Action) -> None:
        self.download(f"{action['which']}-template.csv", TEMPLATES[action["which"]].encode(CSV_ENCODING))

    def on_set_aside(self, action: Action) -> None:
        if self.session.sites:
            self.download(self.session.named("set-aside.csv"), set_aside_csv(self.session.sites.account))

    def on_match(self, action: Action) -> None:
        self.session.match(self.session.chosen)
        self.page.emit("focus", selector="#step-file")

    def on_match_column(self, action: Action) -> None:
        if draft := self.session.draft:
            self._rematch(matching.with_meaning(draft, int(action["place"]), key=action["value"]))

    def on_match_unit(self, action: Action) -> None:
        if draft := self.session.draft:
            self._rematch(matching.with_meaning(draft, int(action["place"]), unit=action["value"]))

    def on_match_value(self, action: Action) -> None:
        if (draft := self.session.draft) and action["value"]:
            choice = None if action["value"] == matching.BLANK else action["value"]
            self._rematch(draft.choice.matching.with_value(action["key"], action["cell"], choice))

    def on_open_matching(self, action: Action) -> None:
        try:
            self._rematch(read_matching(take_upload(action) or b"{}"))
        except InputError as error:
            self.session.runner.problem = f"{action['name']} was not read.", error.faults

    def on_forget_matching(self, action: Action) -> None:
        self.store.keep_item(MATCHING_ITEM, None)
        self._rematch(NO_MATCHING)

    def _rematch(self, changed: Matching) -> None:
        if draft := self.session.draft:
            self.session.match(replace(draft.choice, matching=changed))

    def on_save_matching(self, action: Action) -> None:
        if draft := self.session.draft:
            self.download("matching.json", matching.in_full(draft).dumps().encode())

    def on_read_matched(self, action: Action) -> None:
        if draft := self.session.draft:
            self.query.reset()
            self.session.choose(**vars(draft.choice))
            self.page.emit("focus", selector="#step-file")

    def on_leave_matching(self, action: Action) -> None:
        self.session.runner.cancel()
        self.session.draft = None
        self.page.emit("focus", selector="#inventory-file")


def picker(label: str, do: str, kind: str = "outline") -> Markup:
    return file_button(label, ACTION, id=f"inventory-{do}", accept=_FILE_TYPES, limit=LARGEST_UPLOAD, kind=kind, do=do)


def files_card(session: Session, on_device: bool, *remarks: Content) -> Markup:
    chosen, sites = session.reading or session.chosen, session.sites
    for_inventory = sites is None or sites.noun == "bridge"
    states = options({"": "All in the file", **STATES}, chosen.state)
    templates = [
        command("Template for joining", "template", kind="quiet", which="join"),
        command("Template for your own piers", "template", kind="quiet", which="piers"),
    ]
    actions = buttons(
        picker("Choose another file", "file") if sites else picker("Choose a file", "file", "primary"),
        None if sites else command("Try a made-up inventory", "try_one"),
        picker("Join your own values", "join") if sites and for_inventory else None,
        inline_select("State", "state", states) if for_inventory else command("Match headings and values", "match"),
        matching.sheet_choice(sites.account.sheets, chosen.sheet) if sites else None,
        None if session.step == RANKING else templates if sites and for_inventory else templates[1:],
    )
    return card("Screen an inventory", _opened(session, on_device), actions, remarks, id="card-inventory")


def _opened(session: Session, on_device: bool) -> Markup:
    file, joined = session.chosen.file, session.chosen.join
    if not (file and session.sites):
        return tag(
            "p",
            "Rank a state's bridges by the risk that a truck brings one down, visit the worst, and spend a budget "
            "where it does most good. Give a National Bridge Inventory file (text, GeoJSON or SNBI JSON, zipped or "
            "not), an InfoBridge export, or your own table of piers as CSV or XLSX. ",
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


def _rows_card(screening: Screening) -> Markup:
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
        id="inventory-set-aside", is_open=True,
    )  # fmt: skip
    return card(
        "Every row accounted for", join(tag("dl", tally, class_="tally"), set_aside if total else None), id="card-rows"
    )
