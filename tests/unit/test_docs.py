"""The manual's examples run, its links lead somewhere, and it names every key."""

import importlib
import re
import shlex
from pathlib import Path

import pytest

import piercalc
from piercalc import methods
from piercalc.cli import main
from piercalc.core.record import Part, Parts
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS, METHODS_BY_ID, Method
from piercalc.model import Column, Direction, Pier
from piercalc.model.barrier import Barrier
from piercalc.model.beside import Beside, ForwardAtPier, ReverseAtPier
from piercalc.model.load_path import LoadPath
from piercalc.model.prices import Deck, Prices
from piercalc.model.road import ForwardWay, ReverseWay, Road, Roads
from piercalc.model.strengthening import Strengthening
from piercalc.model.visit import Visit
from piercalc.profile import Settings
from piercalc.project.document import Info
from piercalc.report.fragments import working_html

ROOT = Path(__file__).parents[2]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}


def blocks(language):
    return [
        (page, code)
        for page, text in PAGES.items()
        for code in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)
    ]


def page_name(value):
    return value if value in PAGES else ""


@pytest.mark.parametrize(
    ("page", "code"), [each for each in blocks("python") if "architecture" not in each[0]], ids=page_name
)
def test_python_examples_run(page, code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(compile(code, page, "exec"), {})


def test_the_projects_shown_are_accepted():
    shown = [code for _, code in blocks("json") if '"piers"' in code]
    assert shown
    for code in shown:
        assert piercalc.run(code.encode()).piers[0].methods["decision"].status == "ok"


def test_the_commands_shown_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = PAGES["README.md"] + dict(blocks("sh"))["docs/library.md"]
    commands = re.findall(r"^ *piercalc ([^>\n]+)(?:> (\S+))?$", text, re.MULTILINE)
    assert len(commands) > 5
    for arguments, redirect in commands:
        assert main(shlex.split(arguments)) == 0, arguments
        printed = capsys.readouterr().out
        if redirect:
            Path(redirect).write_text(printed, encoding="utf-8")


def test_a_method_is_added_as_the_architecture_page_says(tmp_path, monkeypatch):
    (tmp_path / "spall.py").write_text(dict(blocks("python"))["docs/architecture.md"], encoding="utf-8")
    monkeypatch.setattr(methods, "__path__", [*methods.__path__, str(tmp_path)])
    importlib.invalidate_caches()
    monkeypatch.setitem(METHODS_BY_ID, "spall", Method("spall", "Spalling", "research", "research", own_inputs=True))
    case = Case({"column": {"shape": "circular", "diameter": "3 ft"}, "spall": {"loss": "50.8 mm"}})
    assert case.faults == []
    assert case.result("spall")["size"].to("in") == 32
    assert "<math" in working_html(case.result("spall"), "us")


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", PAGES[page])
    assert [target for target in targets if not (ROOT / page).parent.joinpath(target).exists()] == []


def keys_of(kind, explained_elsewhere):
    for name, field in kind.fields.items():
        yield name
        if isinstance(field, Part | Parts) and field.kind not in explained_elsewhere:
            yield from keys_of(field.kind, explained_elsewhere)


def named_in(text):
    """What is set as code, outside the examples and the list of outputs. A word in a sentence explains no key."""
    text = re.sub(r"(?ms)```.*?```|^## Outputs$.*?(?=^## |\Z)", "", text)
    return set(re.findall(r"`(\w+)`", text))


def section(page, heading):
    return re.search(rf"(?ms)^#+ {heading}$(.*?)(?=^#|\Z)", PAGES[page])[1]


def page_of(method):
    return PAGES["docs/methods/" + re.search(rf"\[`{method.id}`\]\((.+?)\)", PAGES["docs/methods/README.md"])[1]]


def test_every_key_is_explained_where_its_record_is():
    homes = {
        Info: section("docs/formats.md", "Project file"),
        **{kind: section("docs/formats.md", kind.title) for kind in (Pier, Column, Direction, LoadPath)},
        Visit: section("docs/formats.md", "Visit"),
        **dict.fromkeys(
            (Roads, Road, ForwardWay, ReverseWay),
            section("docs/roads.md", "A road")
            + section("docs/roads.md", "Traffic growth")
            + PAGES["docs/programme.md"],
        ),
        **dict.fromkeys((Prices, Deck), PAGES["docs/programme.md"]),
        **dict.fromkeys((Beside, ForwardAtPier, ReverseAtPier), section("docs/roads.md", "Where a pier stands")),
        Strengthening: page_of(METHODS_BY_ID["retrofit"]),
        Barrier: page_of(METHODS_BY_ID["barrier"]),
        Settings: PAGES["docs/profiles.md"],
        **{method.inputs: page_of(method) for method in METHODS if method.own_inputs},
    }
    unexplained = {kind.title: set(keys_of(kind, homes)) - named_in(text) for kind, text in homes.items()}
    assert {title: keys for title, keys in unexplained.items() if keys} == {}


def test_a_key_is_not_explained_by_a_passing_word_an_example_or_an_output():
    page = "The width is `depth`.\n```json\n`cover`\n```\n## Outputs\n| `offset` |\n## Limits\n`height`"
    assert named_in(page) == {"depth", "height"}


def test_every_public_name_is_in_the_manual():
    assert [name for name in piercalc.__all__ if f"`{name}" not in PAGES["docs/library.md"]] == []
