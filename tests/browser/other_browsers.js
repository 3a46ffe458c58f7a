// Drives the page from within, for other_browsers.py.

const PUBLISHED_RESULT = "0.00070";
const root = document.documentElement;
const verdicts = () => document.querySelector("[role=status]").textContent;
const aadt = () => [...document.querySelectorAll("label")].find((label) => /^\s*AADT/.test(label.textContent)).control;
const report = (kind, text) => fetch(`${kind}/${encodeURIComponent(text)}`);

async function until(condition) {
  while (!(await condition())) {
    if (root.dataset.state === "error" || root.hasAttribute("data-failed")) {
      throw new Error(document.getElementById("system").innerText);
    }
    await new Promise((resume) => setTimeout(resume, 50));
  }
}

function check(condition, complaint) {
  if (!condition) throw new Error(complaint);
}

function settled() {
  return until(() => root.matches("[data-state=ready]:not([data-busy], [data-working], [data-failed])"));
}

async function openTab(name) {
  [...document.querySelectorAll("[role=tab]")].find((tab) => tab.textContent.includes(name)).click();
  await settled();
}

async function firstVisit() {
  await settled();
  await report("step", `${navigator.userAgent}, ready in ${(performance.now() / 1000).toFixed(1)} s`);
  check(verdicts().includes(PUBLISHED_RESULT), `The verdicts are: ${verdicts()}`);
  await report("step", `the published example gives ${PUBLISHED_RESULT}`);

  aadt().value = "4321";
  aadt().dispatchEvent(new Event("input", { bubbles: true }));
  await settled();
  check(!verdicts().includes(PUBLISHED_RESULT), "The verdicts did not follow an edit");
  await openTab("Check");
  await openTab("Collapse");
  check(document.querySelector("[data-slot] > [class^=bk-]"), "No chart was drawn");
  await report("step", "an edit changes the verdicts, and a chart is drawn");

  await until(() => root.dataset.offline === "ready");
  sessionStorage.setItem("verdicts", verdicts());
  await report("stored", "ready offline; reloading with the site's files gone from the server");
  await until(async () => !(await fetch("piercalc-build.json", { cache: "no-store" })).ok);
  location.reload();
}

async function secondVisit() {
  await settled();
  check(verdicts() === sessionStorage.getItem("verdicts"), `The work was lost. The verdicts are: ${verdicts()}`);
  await openTab("Research");
  await report("passed", "it starts from its store with the work intact, and opens the research methods");
}

const visit = sessionStorage.getItem("verdicts") ? secondVisit : firstVisit;
visit().catch((error) => report("failed", error.message));
