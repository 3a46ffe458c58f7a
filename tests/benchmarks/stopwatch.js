// Takes the benchmark's times inside the page, so that none of them includes a trip to the test driver.
(() => {
  const marks = {};
  const has = (name) => document.documentElement.hasAttribute(name);
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

  /** Resolves once a condition on the attributes of <html> holds. */
  function until(condition) {
    return new Promise((done) => {
      const observer = new MutationObserver(check);
      function check() {
        if (!condition()) return;
        observer.disconnect();
        done();
      }
      observer.observe(document, { subtree: true, attributeFilter: ["data-state", "data-busy", "data-working"] });
      check();
    });
  }

  async function timed(act, finished) {
    const start = performance.now();
    act();
    await until(finished);
    await painted();
    return performance.now() - start;
  }

  const replied = () => !has("data-busy");
  const settled = () => replied() && !has("data-working");

  async function edit(field, values) {
    const verdicts = document.querySelector("[role=status]");
    const times = [];
    for (const value of values) {
      const before = verdicts.textContent;
      field.value = value;
      times.push(await timed(() => field.dispatchEvent(new Event("input", { bubbles: true })), replied));
      if (verdicts.textContent === before) throw new Error(`The verdicts did not follow an AADT of ${value}`);
      await until(settled);
    }
    return times;
  }

  document.addEventListener("DOMContentLoaded", async () => {
    await painted();
    if (document.querySelector("main input[data-path]")?.checkVisibility()) marks.form = performance.now();
  });
  until(() => document.documentElement?.dataset.state === "ready").then(() => (marks.ready = performance.now()));

  window.stopwatch = { marks, edit, open: (tab) => timed(() => tab.click(), settled) };
})();
