// Drives the page from within, for other_browsers.py.

const PUBLISHED_RESULT = "0.00070";
const root = document.documentElement;
const text = (selector) => document.querySelector(selector)?.textContent ?? "";
const verdicts = () => text("[role=status]");
const aadt = () => [...document.querySelectorAll("label")].find((label) => /^\s*AADT/.test(label.textContent)).control;
const report = (kind, said) => fetch(`${kind}/${encodeURIComponent(said)}`);
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

async function until(condition) {
  while (!(await condition())) {
    if (root.dataset.state === "error" || root.hasAttribute("data-failed")) throw new Error(text("#system"));
    await pause(50);
  }
}

function check(condition, complaint) {
  if (!condition) throw new Error(complaint);
}

function settled() {
  return until(() => root.matches("[data-state=ready]:not([data-busy], [data-working], [data-failed])"));
}

async function press(...names) {
  for (const name of names) {
    const button = [...document.querySelectorAll("main button")].find((each) => each.textContent.trim().startsWith(name));
    check(button, `There is no button called ${name}`);
    button.click();
    await settled();
  }
}

async function enterAadt(count) {
  aadt().value = count;
  aadt().dispatchEvent(new Event("input", { bubbles: true }));
  await settled();
}

async function started(expected, isWebKit) {
  await settled();
  check(root.dataset.start === expected, `The start was ${root.dataset.start}, and not ${expected}`);
  check(root.hasAttribute("data-without-wasm-gc") === isWebKit, "The fallback must be taken on WebKit, and only there");
  const fallback = isWebKit ? ", without wasm-gc" : "";
  await report("step", `started ${expected} in ${(performance.now() / 1000).toFixed(1)} s${fallback}`);
}

async function firstVisit({ isWebKit }) {
  await report("step", navigator.userAgent);
  await started("afresh", isWebKit);
  check(verdicts().includes(PUBLISHED_RESULT), `The verdicts are: ${verdicts()}`);
  await enterAadt("4,321");
  check(!verdicts().includes(PUBLISHED_RESULT), "The verdicts did not follow an edit");
  const edited = verdicts();
  await press("Check", "Collapse");
  check(document.querySelector("[data-slot] > [class^=bk-]"), "No chart was drawn");
  await report("step", `the published example gives ${PUBLISHED_RESULT}, follows an edit and draws a chart`);

  await until(() => !["waiting", "making", undefined].includes(root.dataset.snapshot));
  check(root.dataset.snapshot === "stored", `No snapshot was made: ${root.dataset.snapshot}`);
  await press("New", "Beside a two-way road");
  await enterAadt("777");
  await pause(2000); // The browser's own time to write to disk.
  await report("stored", edited);
}

async function repeatVisit({ isWebKit, edited }) {
  await started("restored", isWebKit);
  // Not whichever it reopens: Firefox takes seconds to write down which project was open.
  await press("Bridges");
  check(document.querySelectorAll(".bridges > li").length === 2, `The bridges are: ${text("#card-bridges")}`);
  await press("Open Untitled");
  check(aadt().value === "777", `The second project has changed. Its AADT is ${aadt().value}`);
  await press("Bridges", "Open NCHRP");
  check(verdicts() === edited, `The first project has changed. Its verdicts are: ${verdicts()}`);
  await report("step", "both bridges are back, with the same verdicts");

  await until(() => root.dataset.offline === "ready");
  await press("Research", "Help", "Self-check", "Run the self-check");
  await until(() => text("#check-values") && text("#check-offline"));
  const findings = [...document.querySelectorAll("#self-check p")].map((line) => line.textContent).join(" | ");
  await report(document.querySelector("#self-check .tone-bad") ? "failed" : "passed", findings);
}

fetch("visit.json")
  .then((response) => response.json())
  .then((visit) => (visit.edited ? repeatVisit(visit) : firstVisit(visit)))
  .catch((error) => report("failed", error.message));
