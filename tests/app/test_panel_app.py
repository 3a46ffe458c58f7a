"""`Calculator` as a Panel object: in a notebook, on a server with several visitors, and after a fault of its own."""

import ast
import json
from base64 import b64encode
from pathlib import Path

import panel as pn
import pytest

import piercalc
import piercalc_site.app
from app.driver import Visitor
from piercalc.profile import built_in_document
from piercalc_site.app import Calculator, verdicts
from piercalc_site.app.panel_host import uploads

EDIT = {"action": "edit", "path": "piers[0].capacity", "unit": "kip", "value": "100"}


class View:
    """The browser's end of a calculator's component. `heard` has every message that Panel would have passed on."""

    def __init__(self, viewer):
        self.component, self.heard = pn.panel(viewer), []
        self.component._send_msg = lambda text: self.heard.append(json.loads(text))
        self.act({"action": "attach"})

    def send(self, **message):
        self.component._handle_msg(json.dumps({**message, "view": "one"}))
        return self.heard[-1]

    def act(self, *actions):
        return self.send(type="turn", actions=actions)

    def upload(self, data):
        self.send(type="piece", upload="it", bytes=b64encode(data).decode())

    def latest(self, slot):
        return next(each["html"][slot] for each in reversed(self.heard) if slot in each.get("html", ()))


def test_it_opens_on_the_project_units_and_profile_that_it_is_given(tmp_path):
    assert Visitor(Calculator(piercalc.example("interstate-median"))).card("Structure").tone == "bad"
    own = built_in_document("lrfd-2012") | {"name": "county", "title": "County manual"}
    (tmp_path / "county.json").write_text(json.dumps(own))
    visitor = Visitor(Calculator(units="si", profile=tmp_path / "county.json", lock_profile=True))
    assert "0.00063 < 0.001" in visitor.verdicts  # the older rule: 2 × 250 × 3.457e-9 × 365
    assert visitor.field("Offset").attributes["data-unit"] == "m"
    assert ", locked" in visitor.text(".toolbar")
    with pytest.raises(piercalc.InputError, match="units"):
        Calculator(units="metric")


def test_a_notebook_reads_watches_and_replaces_the_project_and_the_view_follows():
    calculator, seen = Calculator(), []
    view = View(calculator)
    calculator.store.param.watch(seen.append, "document")
    view.act(EDIT | {"value": "1"}, EDIT)
    assert calculator.project.document["piers"][0]["capacity"] == "100 kip"
    assert len(seen) == 1

    calculator.project = piercalc.example("shielded-median")
    assert "Shielded by a TL-5 barrier" in view.latest("verdicts")
    calculator.store.section = "collapse"
    assert (view.heard[-1]["view"], view.heard[-1]["more"]) == (None, True)
    while view.heard[-1]["more"]:
        view.send(type="turn", actions=None)
    assert view.heard[-1]["charts"]
    assert isinstance(view.component.frames[0][0], pn.pane.Bokeh)


def test_a_part_shown_by_itself_follows_the_app_and_takes_no_input():
    calculator = Calculator()
    view = View(calculator.page.children["verdicts"])
    Visitor(calculator).enter("Capacity", "100")
    assert "0.0014" in view.latest("part")
    assert "inert" in view.latest("page")


def test_a_view_is_drawn_only_for_what_it_reads_and_once_for_a_batch(visitor, monkeypatch):
    drawn = []
    monkeypatch.setattr(verdicts.Verdicts, "draw", lambda view: drawn.append(view))
    visitor.press("Link")
    assert drawn == []
    visitor.send(EDIT, EDIT | {"value": "200"}, {"action": "section", "key": "column"})
    assert len(drawn) == 1


def test_a_view_that_failed_is_drawn_again_at_the_next_action(monkeypatch):
    view = View(Calculator())
    with monkeypatch.context() as patch:
        patch.setattr(verdicts, "_card", lambda *_: 1 / 0)
        assert view.act(EDIT)["failures"] == ["ZeroDivisionError: division by zero"]
    reply = view.act({"action": "dismiss"})
    assert reply["failures"] == []
    assert "0.0014" in reply["html"]["verdicts"]


def test_visitors_share_nothing():
    first, second = Visitor(Calculator()), Visitor(Calculator())
    untouched = second.text()
    first.open("published")
    first.tick("Directions differ in road or traffic")
    first.enter("AADT", "12,3x")
    first.go("Inventory")
    first.give("Choose a file", first.download("Template for your own piers"))
    first.go("Project")
    first.tick("Reliability", False)
    for other in (second, Visitor(Calculator())):
        other.go("Project")
        assert other.field("Reliability").value
        other.go("Inventory")
        assert not other.find("#card-ranking")
        other.go("Site")
        assert other.text() == untouched


def test_a_server_offers_no_link_and_makes_no_promise_about_the_device():
    visitor = Visitor(Calculator())
    assert not visitor.buttons("Link")
    visitor.go("Inventory")
    assert "never leaves" not in visitor.text()


def test_a_file_arrives_in_pieces_in_the_visitors_own_folder_and_within_a_limit(monkeypatch):
    calculator = Calculator()
    view, other = View(calculator), View(Calculator())
    text = piercalc.dumps(piercalc.example("interstate-median")).encode()
    opening = {"action": "open", "name": "pier.json", "upload": "it"}
    other.upload(b"someone else's")
    view.upload(text[:100])
    view.upload(text[100:])
    view.act(opening)
    assert calculator.project.names == ["Median pier"]

    monkeypatch.setattr(uploads, "LARGEST_UPLOAD", len(text) - 1)
    view.upload(text[:100])
    view.upload(text[100:])
    assert "too large" in view.act(opening)["html"]["message"]


def test_the_browser_can_neither_name_a_file_on_the_server_nor_change_its_settings(tmp_path):
    file = tmp_path / "pier.json"
    file.write_text(piercalc.dumps(piercalc.example("interstate-median")))
    calculator = Calculator(lock_profile=True)
    reply = View(calculator).act(
        {"action": "open", "name": "pier.json", "file": str(file)},
        {"action": "inventory", "do": "file", "name": "pier.json", "file": str(file)},
        {"action": "start", "config": {}, "embed": False},
    )
    assert len(reply["failures"]) == 3
    assert file.exists()
    assert calculator.project.names == ["Pier 1"]
    assert calculator.store.policy.locked


def private_uses(source):
    """Names with a leading underscore that are imported, or read from anything but `self`."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
            names = [node.attr]
        elif isinstance(node, ast.Import | ast.ImportFrom):
            names = ".".join([getattr(node, "module", ""), *(alias.name for alias in node.names)]).split(".")
        else:
            continue
        yield from (name for name in names if name.startswith("_") and not name.endswith("__"))


def test_the_app_uses_nothing_private_to_another():
    assert list(private_uses("from param._utils import x; pn.state._views")) == ["_utils", "_views"]
    for file in Path(piercalc_site.app.__file__).parent.rglob("*.py"):
        assert set(private_uses(file.read_text("utf-8"))) <= {"_replace", "_asdict"}, file  # a named tuple's


def test_a_new_calculator_holds_no_time_and_no_random_number(monkeypatch):
    """The static site's snapshot holds one, so every later visit would get the same."""
    Calculator(on_device=True)  # Imports may use either.
    for source in ("os.urandom", "random.random", "random.getrandbits", "time.time", "time.time_ns"):
        monkeypatch.setattr(source, lambda *arguments, source=source: pytest.fail(f"It called {source}"))
    assert Calculator(on_device=True).page.failures == []
