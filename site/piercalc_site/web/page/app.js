// Runs the conversation with Python: actions out, replies drawn, and the state that the root shows of it.
import { isTextField } from "./controls.js";
import { DISMISS, RELOAD, dismiss, notify, showProgress } from "./notices.js";
import { ActionQueue } from "./queue.js";
import { root, scope } from "./scope.js";
import { Slots } from "./slots.js";

/**
 * @typedef {object} AppOwner a host: the static site or Panel
 * @property {(listener: EngineListener) => PythonEngine} newEngine
 * @property {{update(reply: Reply): Promise<void>, clear(): void}} charts
 * @property {() => Promise<Action>} startAction the first action for a new worker
 * @property {(effect: Effect) => void} perform
 * @property {(actions: Action[]) => void} onDone these actions have had their reply, or never will
 * @property {() => void} onReady
 * @property {() => Record<string, () => void>} escapes buttons to offer when the app cannot start
 */

export class App {
  #owner;
  #queue = new ActionQueue();
  #slots = new Slots((control) => this.#isAhead(control));
  #engine;
  /** Actions wait until the start action is at the head of the queue. */
  #started = false;
  /** The field that the user's last action was typed into. @type {{control: Element, path: string} | null} */
  #typing = null;
  #workPutOff = false;
  #chartsDrawing = 0;

  /** @param {AppOwner} owner */
  constructor(owner) {
    this.#owner = owner;
    this.#engine = this.#newEngine();
  }

  /**
   * @param {Action} action
   * @param {Element} [control] the source of an edit
   */
  dispatch(action, control) {
    // Any other action, such as Undo, may rightly change what the field being typed in holds.
    if (this.#typing && this.#typing.control !== control) this.#slots.markEdited(this.#typing.control);
    this.#typing = control && isTextField(control) ? { control, path: action.path } : null;
    this.#queue.push({ action, control });
    this.#pump();
  }

  #newEngine() {
    return this.#owner.newEngine({
      onProgress: showProgress,
      onListening: async () => {
        this.#queue.pushFirst({ action: await this.#owner.startAction() });
        this.#started = true;
        this.#pump();
      },
      onReply: (reply) => this.#receive(reply, this.#queue.acknowledge()),
      onChange: (reply) => this.#receive(reply, []),
      onSilence: () => this.#reportSilence(),
      onDeath: (reason) => this.#recover(reason),
    });
  }

  #pump() {
    if (this.#started && this.#engine.idle) {
      if (!this.#queue.empty) this.#engine.request(this.#queue.takeBatch());
      else if (this.#workPutOff) this.#engine.request(null);
    }
    root.toggleAttribute("data-busy", !this.#queue.empty);
    root.toggleAttribute("data-working", this.#workPutOff || this.#chartsDrawing > 0);
  }

  /** @param {HTMLElement} control */
  #isAhead(control) {
    const { path } = control.dataset;
    const typedIn = this.#typing?.control === control && this.#typing.path === path;
    return (typedIn && control === scope.activeElement) || this.#queue.holdsEdit(path);
  }

  /**
   * @param {Reply} reply
   * @param {import("./queue.js").Entry[]} batch the actions that it answers
   */
  #receive(reply, batch) {
    const failures = [...reply.failures];
    this.#workPutOff = reply.more;
    try {
      batch.forEach(({ control }) => control && this.#slots.markEdited(control));
      this.#slots.update(reply);
      this.#drawCharts(reply);
      // Before the effects, since a hidden form cannot take the focus.
      if (this.#queue.empty) root.removeAttribute("data-restoring");
      reply.effects.forEach((effect) => this.#owner.perform(effect));
    } catch (error) {
      failures.push(String(error));
    }
    for (const name of reply.unreadable) notify("file", "error", `The browser could not read ${name}.`, DISMISS);
    this.#owner.onDone(batch.map(({ action }) => action));
    dismiss("silence");
    if (failures.length) this.#reportFailure(failures.join("\n"));
    else if (batch.length) this.#reportSuccess();
    this.#pump();
  }

  /** @param {Reply} reply */
  async #drawCharts(reply) {
    this.#chartsDrawing += 1;
    try {
      await this.#owner.charts.update(reply);
      dismiss("charts");
    } catch (error) {
      console.error(error);
      notify("charts", "warning", "A chart could not be drawn, and may be out of date. Use its table.", RELOAD);
    } finally {
      this.#chartsDrawing -= 1;
      this.#pump();
    }
  }

  #reportSuccess() {
    root.removeAttribute("data-failed");
    dismiss("failure");
    if (root.dataset.state === "ready" || !this.#queue.empty) return;
    root.dataset.state = "ready";
    this.#owner.onReady();
  }

  /** @param {string} details */
  #reportFailure(details) {
    if (root.dataset.state !== "ready") return this.#giveUp(details);
    console.error(details);
    root.toggleAttribute("data-failed", true);
    const advice = "Results are hidden until your next change works. Save your project, and report this";
    notify("failure", "error", `The calculator met a fault of its own. ${advice}: ${lastLine(details)}`);
  }

  /** @param {string} details */
  #giveUp(details) {
    console.error(details);
    root.dataset.state = "error";
    root.toggleAttribute("data-failed", true);
    dismiss("restart");
    const text = `The calculator cannot start. Check the connection, then reload the page. Cause: ${lastLine(details)}`;
    notify("failure", "error", text, { ...RELOAD, ...this.#owner.escapes() });
  }

  #reportSilence() {
    if (root.dataset.state !== "ready") return this.#giveUp("Nothing has happened for a minute.");
    const restart = () => this.#engine.stop("The user stopped the worker.");
    notify("silence", "warning", "This is taking a long time. You can wait, or stop it and keep your work.", {
      "Stop and restart": restart,
    });
  }

  /** @param {string} reason */
  #recover(reason) {
    this.#owner.onDone(this.#queue.recover().map(({ action }) => action));
    this.#started = this.#workPutOff = false;
    dismiss("silence");
    // A worker that never got going would only die again.
    if (root.dataset.state !== "ready") return this.#giveUp(reason);
    console.warn(reason);
    root.dataset.state = "loading";
    root.toggleAttribute("data-failed", true);
    const text = "The calculator stopped, and was restarted with your project as you left it.";
    notify("restart", "warning", text, DISMISS);
    this.#owner.charts.clear();
    this.#engine = this.#newEngine();
  }
}

/** The end of a traceback says what went wrong. @param {string} details */
function lastLine(details) {
  return details.trim().split("\n").at(-1)?.slice(0, 300);
}
