"""Uses the calculator as a person does, by labels, tabs and buttons, with no browser.

    visitor = Visitor()
    visitor.go("Collapse")
    visitor.enter("Capacity", "100")
    assert visitor.card("Structure").tone == "bad"

It sees only the HTML that a host would have been sent, and sends the actions that web/page/controls.js would.
A fault in the app fails the test. A field in a folded group can be used without unfolding it.
"""

import json
import re
import tempfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import NamedTuple

from selectolax.lexbor import LexborHTMLParser

import piercalc
from app.device import Device
from piercalc_site.app import Calculator
from piercalc_site.app.turns import PAGE_SLOT, Turns

_EMPTY_SLOT = re.compile(r'(<div data-slot="([^"]+)"[^>]*>)</div>')


class Card(NamedTuple):
    words: str
    figures: str
    tone: str
    remarks: str


class Field(NamedTuple):
    """`state` is `invalid`, `doubted`, `needed` or blank. `description` is what a screen reader adds to the label."""

    value: str | bool
    state: str
    description: str
    attributes: dict


def words(node):
    return " ".join(node.text().split())


class Visitor:
    """Visits as on the static site, with `start` changing what its page sends first; or uses the given calculator."""

    def __init__(self, calculator=None, device=None, **start):
        self.calculator = calculator or Calculator(on_device=True)
        self.effects, self.charts, self.device = [], {}, device or Device()
        self._answers = []
        self.patient = True  # Set it to False to leave postponed work undone, until `wait`.
        self._scope = "main"
        self._start, self._turns = start, Turns(self.calculator.page)
        self._html, self._tree, self._more = {}, None, False
        self._folder, self._numbers = tempfile.TemporaryDirectory(), count()
        opening = {"config": {}, "embed": False, "device": self.device.contents(reopen="link" not in start), **start}
        self.send(*[] if calculator else [{"action": "start", **opening}])

    def reloaded(self):
        """The same browser after a reload: all that is left is what the device keeps."""
        return Visitor(device=self.device, **self._start)

    @contextmanager
    def within(self, selector):
        """Use only the fields in this part of the page."""
        outer, self._scope = self._scope, selector
        try:
            yield
        finally:
            self._scope = outer

    # Doing

    def go(self, *tabs):
        """Press each tab. For a section under another tab, that tab is pressed first."""
        for tab in tabs:
            if tab not in self.texts("[role=tab]"):
                self._click(
                    next(each for each in self.find("#tabs > *") if tab in each.attributes["title"].split(", "))
                )
            self._click(self._named("[role=tab]", tab))

    def new(self, picture="Beside a two-way road"):
        self.press("New")
        self.press(picture)

    def press(self, name, index=0):
        """Press the button or link with this whole name, or with one that this compiled pattern finds."""
        self._click(self._named("button:not([role=tab]), a[data-action]", name, index))

    def enter(self, label, text, index=0):
        self._edit(self._control(label, index), text)

    def type(self, label, text, index=0):
        """Replace a field's text one key at a time."""
        for length in range(1, len(text) + 1):
            self.enter(label, text[:length], index)

    def choose(self, label, option, index=0):
        control = self._control(label, index)
        values = {words(each): each.attributes["value"] or "" for each in control.css("option")}
        self._edit(control, values[option])

    def tick(self, label, ticked=True, index=0):
        self._edit(self._control(label, index), ticked)

    def unfold(self, title, index=0):
        self._unfold([each for each in self.find("summary") if title in words(each)][index].parent)

    def unfold_all(self):
        while folded := self.find("details[data-action]:not([open])"):
            self._unfold(folded[0])

    def give(self, label, data, name="file.csv"):
        """Pick a file with the button that has this label."""
        action = _data(self._control(label)) | {"name": name}
        if "head" in action:
            data = data[: int(action["limit"]) + 1]
        elif len(data) > int(action["limit"]):
            self.send(action | {"too_large": True})
            return
        self.send(action | {"file": self.put_file(data, name)})

    def put_file(self, data, name):
        file = Path(self._folder.name, f"{next(self._numbers)}{Path(name).suffix}")
        file.write_bytes(data)
        return file

    def open(self, project, name="project.json"):
        """Open a file's bytes, a document, or the example of this name."""
        project = piercalc.example(project).document if isinstance(project, str) else project
        self.give("Open", project if isinstance(project, bytes) else json.dumps(project).encode(), name)

    def download(self, name, index=0):
        self.press(name, index)
        (data,) = (effect["bytes"] for effect in self.effects if effect["effect"] == "download")
        return data

    def saved(self):
        return json.loads(self.download("Save"))

    def send(self, *actions):
        """Send actions as one batch. `effects` then holds what the app asked of the browser in answer, and `sent`
        the HTML that changed."""
        self.effects, self.sent = [], {}
        self._receive(self._turns.act(actions))
        if self.patient:
            self.wait()

    def wait(self):
        while self._more or self._answers:
            self._receive(self._turns.act([self._answers.pop(0)]) if self._answers else self._turns.resume())

    def wait_a_turn(self):
        self._receive(self._turns.resume())

    # Looking

    def find(self, selector):
        self._tree = self._tree or LexborHTMLParser(f"<main>{self._filled(PAGE_SLOT)}</main>")
        return self._tree.css(selector)

    def texts(self, selector):
        return [words(node) for node in self.find(selector)]

    def text(self, selector="main"):
        found = self.texts(selector)
        assert found, f"Nothing on the page matches {selector}"
        return " ".join(found)

    def rows(self, caption):
        """The cells of each row of the table whose caption holds these words."""
        table = next(each.parent for each in self.find("caption") if caption in words(each))
        return [[words(cell) for cell in row.css("th, td")] for row in table.css("tr")]

    def field(self, label, index=0):
        control = self._control(label, index)
        attributes = {name: value or "" for name, value in control.attributes.items()}
        value = "checked" in attributes if attributes.get("type") == "checkbox" else attributes.get("value", "")
        if control.tag == "select":
            value = words((control.css("option[selected]") or control.css("option"))[0])
        row = self.find(f"#row-{attributes['id']}")
        state = {"invalid", "doubted", "needed"} & set(row[0].attributes["class"].split() if row else ())
        notes = (self.text(f"#{note}") for note in attributes.get("aria-describedby", "").split())
        return Field(value, "".join(state), " ".join(notes), attributes)

    def files_held(self):
        """The picked files that the app has not deleted."""
        return list(Path(self._folder.name).iterdir())

    def has_field(self, label):
        return bool(self._controls(label))

    def buttons(self, name):
        return [words(each) for each in self.find("button") if _matches(name, words(each))]

    @property
    def cards(self):
        """The verdicts that stay in view, by their titles."""
        return {words(each.css_first(".button-card, .verdict-title")): _card(each) for each in self.find(".verdict")}

    def card(self, title):
        (found,) = (card for name, card in self.cards.items() if title in name)
        return found

    @property
    def verdicts(self):
        return self.text("[data-slot=verdicts]")

    @property
    def message(self):
        return self.text("[data-slot=message]")

    @property
    def focus(self):
        """The element that the last action sent the focus to."""
        *_, selector = (effect["selector"] for effect in self.effects if effect["effect"] == "focus")
        return self.find(selector)[0]

    def _receive(self, reply):
        assert not reply.failures, reply.failures[0]
        self._html = {slot: text for slot, text in (self._html | reply.html).items() if slot in reply.slots}
        self._tree, self._more, self.charts = None, reply.more, reply.charts
        self.effects += reply.effects
        self.sent |= reply.html
        self._answers += filter(None, (self.device.perform(effect, self.put_file) for effect in reply.effects))

    def _filled(self, slot):
        return _EMPTY_SLOT.sub(lambda found: f"{found[1]}{self._filled(found[2])}</div>", self._html.get(slot, ""))

    def _named(self, selector, name, index=0):
        found = [each for each in self.find(selector) if _matches(name, words(each))]
        assert len(found) > index, f"Nothing is called {name!r} among {self.texts(selector)}"
        return found[index]

    def _controls(self, label):
        """Those whose accessible name is the label, with or without its unit and place."""
        labels = {each.attributes.get("for") or each.css_first("input").id: words(each) for each in self.find("label")}
        wanted = re.compile(rf"{re.escape(label)}($|[,:] | \()")
        controls = self.find(f"{self._scope} :is(input, select, textarea)")
        return [each for each in controls if wanted.match(each.attributes.get("aria-label") or labels[each.id])]

    def _control(self, label, index=0):
        found = self._controls(label)
        assert len(found) > index, f"No field is labelled {label!r} among {self.texts('label')}"
        return found[index]

    def _click(self, button):
        assert button.attributes.get("aria-disabled") != "true"
        self.send(_data(button))

    def _edit(self, control, value):
        assert "disabled" not in control.attributes
        self.send({"action": "edit", **_data(control), "value": value})

    def _unfold(self, details):
        if "data-action" in details.attributes:
            self.send(_data(details) | {"open": True})


def _data(node):
    return {name[5:]: value or "" for name, value in node.attributes.items() if name.startswith("data-")}


def _matches(name, text):
    return text == name if isinstance(name, str) else bool(name.search(text))


def _card(node):
    verdict, figures, remarks = (words(node.css_first(part)) for part in (".verdict-words", ".figures", ".remarks"))
    tone = node.attributes["class"].partition("tone-")[2]
    return Card(verdict, figures.removesuffix(remarks).strip(), tone, remarks)
