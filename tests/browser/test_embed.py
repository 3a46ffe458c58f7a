"""Inside an agency's page, and under an agency's config.json."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest
from playwright.sync_api import BrowserContext, Frame, Page, expect

from browser.harness import (
    PUBLISHED_RESULT,
    TABLET,
    Problems,
    aadt,
    axe_violations,
    settled,
    verdicts,
    visit,
    wait_ready,
)
from browser.hosting import Hosting
from piercalc.project.document import Project
from piercalc.project.files import example
from piercalc.project.running import run

SANDBOX = "allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox"
# Lists what it hears, and fits the frame to the height that it is told.
HOST_SCRIPT = """
const frame = document.querySelector("iframe");
window.send = (id, project) => frame.contentWindow.postMessage({ type: "piercalc:run", id, project }, "*");
addEventListener("message", ({ data }) => {
  const line = Object.assign(document.createElement("li"), { textContent: JSON.stringify(data), hidden: true });
  Object.assign(line.dataset, { type: data.type, id: data.id });
  document.querySelector("ul").append(line);
  if (data.type === "piercalc:height") frame.style.height = `${data.height}px`;
});
"""


class Agency:
    """Another site, whose page frames the calculator. `localhost` is a different site from 127.0.0.1."""

    def __init__(self, server: Hosting, calculator: Hosting) -> None:
        self._server, self._calculator = server, calculator
        self.origin = f"http://localhost:{server.port}"

    def open(self, context: BrowserContext, query: str = "?embed", sandbox: str = SANDBOX) -> tuple[Page, Frame]:
        self._server.overrides["host.html"] = (
            '<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><ul></ul>'
            f'<iframe src="{self._calculator.url}index.html{query}" sandbox="{sandbox}" style="width: 95%"></iframe>'
            f"<script>{HOST_SCRIPT}</script>"
        )
        page = context.new_page()
        page.goto(self._server.url.replace(self._server.origin, self.origin) + "host.html")
        return page, page.main_frame.child_frames[0]


@pytest.fixture
def agency(hosting: Hosting, tmp_path: Path) -> Iterator[Agency]:
    server = Hosting(tmp_path, policy=False)
    yield Agency(server, hosting)
    server.stop()


def project_with(count: object) -> dict[str, Any]:
    project = json.loads(json.dumps(example("published").document))
    for direction in project["piers"][0]["directions"]:
        direction["aadt"] = count
    return project


def ask(host: Page, request: str, project: object) -> dict[str, Any]:
    host.evaluate("([id, project]) => send(id, project)", [request, project])
    return answer_to(host, request)


def answer_to(host: Page, request: str) -> dict[str, Any]:
    return json.loads(host.locator(f"li[data-id={request}]").text_content() or "")


def occupant_frequency(result: dict[str, Any]) -> float:
    return result["piers"][0]["methods"]["occupant"]["outputs"]["frequency"]


def test_a_listed_host_on_another_site_runs_projects_and_hears_the_height(
    new_context: Callable[..., BrowserContext], hosting: Hosting, agency: Agency
) -> None:
    hosting.configure(embed_origins=[agency.origin + "/"])
    host, frame = agency.open(new_context(**TABLET))
    expect(host.locator("li[data-type='piercalc:ready']")).to_have_count(1, timeout=90_000)
    expect(frame.get_by_role("banner")).to_be_hidden()

    host.evaluate("([a, b]) => { send('first', a); send('second', b); }", [project_with(4321), project_with(8765)])
    for request, count in [("first", 4321), ("second", 8765)]:
        expected = occupant_frequency(run(Project(project_with(count))).to_json())
        assert occupant_frequency(answer_to(host, request)["result"]) == pytest.approx(expected)
    assert aadt(frame).input_value() == "8,765"

    refusal = ask(host, "negative", project_with(-1))
    assert refusal["type"] == "piercalc:error"
    assert "piers[0].directions[0].aadt" in refusal["errors"][0]
    assert ask(host, "nothing", None)["type"] == "piercalc:error"

    heights = set()
    for tab in ("Describe", "Check"):
        frame.get_by_role("tab", name=tab).tap()
        settled(frame)
        height = frame.evaluate("Math.ceil(document.documentElement.getBoundingClientRect().height)")
        expect(host.locator("iframe")).to_have_css("height", f"{height}px")
        heights.add(height)
    assert len(heights) == 2


def test_an_unlisted_host_hears_nothing_and_changes_nothing(
    context: BrowserContext, hosting: Hosting, agency: Agency
) -> None:
    hosting.configure(embed_origins=["*", "http://localhost:1", agency.origin.replace("http", "https")])
    host, frame = agency.open(context)
    wait_ready(frame)
    frame.evaluate("addEventListener('message', () => document.body.dataset.heard = 'yes')")
    host.evaluate("project => send('unlisted', project)", project_with(4321))
    expect(frame.locator("body")).to_have_attribute("data-heard", "yes")

    # Actions and messages keep their order, so any answer would be ahead of these two.
    frame.get_by_role("tab", name="Check").dispatch_event("click")
    settled(frame)
    frame.evaluate("parent.postMessage({ type: 'last' }, '*')")
    expect(host.locator("li[data-type=last]")).to_have_count(1)
    expect(host.locator("li")).to_have_count(1)
    expect(verdicts(frame)).to_contain_text(PUBLISHED_RESULT)


def test_one_worksheet_shows_alone_and_opens_as_a_full_page(
    context: BrowserContext, hosting: Hosting, agency: Agency
) -> None:
    hosting.configure(embed_origins=[agency.origin])
    _, frame = agency.open(context, "?embed&section=occupant")
    wait_ready(frame)
    expect(frame.locator("html")).to_have_attribute("data-alone", "")
    expect(frame.get_by_role("tab")).to_have_count(0)
    aadt(frame).fill("4,321")

    with context.expect_page() as opened:
        frame.get_by_role("button", name="Open full page").click()
    wait_ready(opened.value)
    expect(opened.value.get_by_role("banner")).to_be_visible()
    expect(aadt(opened.value)).to_have_value("4,321")


def test_a_frame_without_its_own_origin_says_which_flags_it_needs(
    context: BrowserContext, agency: Agency, problems: Problems
) -> None:
    problems.allow("CORS|ERR_FAILED")
    _, frame = agency.open(context, sandbox="allow-scripts")
    expect(frame.locator("#cannot-start")).to_contain_text("allow-same-origin")


def test_the_example_host_page_works_and_leaves_the_users_own_draft_alone(with_draft: Page, hosting: Hosting) -> None:
    page = with_draft
    drafts = page.evaluate("JSON.stringify(localStorage)")

    page.goto(hosting.url + "embed-example.html")
    frame = page.main_frame.child_frames[0]
    wait_ready(frame)
    expect(verdicts(frame)).to_contain_text(PUBLISHED_RESULT)
    page.get_by_role("button", name="Check a sample pier").click()
    expect(page.locator("#answer")).to_contain_text("Verdict: shield")
    assert page.evaluate("JSON.stringify(localStorage)") == drafts


def test_broken_settings_give_no_verdict(context: BrowserContext, hosting: Hosting, problems: Problems) -> None:
    problems.allow("404.*missing.json")
    hosting.overrides["config.json"] = '{"units": "us",'
    page = visit(context, hosting.url)
    expect(page.get_by_role("main")).to_contain_text("config.json could not be read")
    expect(verdicts(page)).not_to_contain_text(PUBLISHED_RESULT)

    # Other faults take the same way from the script that reads the settings to the page.
    read_again = f"import('./{hosting.assets}/page/settings.js').then((module) => module.loadSettings())"
    for profile, complaint in (
        ("missing.json", "missing.json could not be read: HTTP 404"),
        (hosting.url.replace("127.0.0.1", "localhost") + "profile.json", "same host"),
    ):
        hosting.configure(profile=profile)
        assert complaint in page.evaluate(read_again)["error"]


def test_the_licences_page_is_linked_and_accessible(context: BrowserContext, hosting: Hosting) -> None:
    page = context.new_page()
    with hosting.holding(f"{hosting.assets}/page/main.js"):  # The link needs no Python.
        page.goto(hosting.url, wait_until="commit")
        page.get_by_role("link", name="Third-party licences").click()
    page.get_by_text("pyodide 314").click()
    expect(page.get_by_text("Mozilla Public License Version 2.0")).to_be_visible()
    assert axe_violations(page) == []
