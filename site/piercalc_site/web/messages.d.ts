// What passes between the page and Python, for the type check. app/turns.py is the other side.

/** From the page: a control's data attributes, with what the user did to it. */
type Action = { action: string } & Record<string, any>;

/** From Python: something for the page to do once it has drawn the reply. */
type Effect = { effect: string } & Record<string, any>;

interface Reply {
  /** The name of every slot that is filled. */
  slots: string[];
  /** The text of each fragment that changed. */
  html: Record<string, string>;
  /** Each chart's Bokeh id on the static site, and the number of its frame under Panel. */
  charts: Record<string, string>;
  /** On the static site, a Bokeh patch if any chart changed. */
  patch?: object | null;
  effects: Effect[];
  /** Tracebacks. */
  failures: string[];
  /** The names of picked files that the browser could not read. */
  unreadable: string[];
  /** Whether Python has put work off. */
  more: boolean;
  /** On the static site, whether an inventory is in memory. */
  holds_inventory?: boolean;
}

/** A Python that has imported the app, saved so that a later visit can start from it. */
interface Snapshot {
  data: Blob;
  layout: {
    pieces: Record<string, { start: number; end: number; checksum: number }>;
    /** What the restoring Python must match. The memory holds indexes into its table of functions. */
    shape: { functionCount: number; memoryBytes: number };
  };
}

/** Which state of a kept project this is. app/kept/keeper.py says what each part means. */
interface KeptVersion {
  id: string;
  writer: string;
  serial: number;
  base: string;
}

/** A kept project, as far as the scripts look into it. */
interface KeptRecord extends KeptVersion {
  text: string;
  images: string[];
}

/** The line to Python: a worker on the static site, and Bokeh's socket or a notebook's under Panel. */
interface PythonEngine {
  /** Whether a request may be sent: there is only ever one in flight. */
  idle: boolean;
  /** `null` resumes work that Python put off. */
  request(actions: Action[] | null): void;
  stop(reason: string): void;
}

interface EngineListener {
  onProgress(fraction: number): void;
  onListening(): void;
  onReply(reply: Reply): void;
  /** The page changed, and not at this view's request. */
  onChange(reply: Reply): void;
  /** Nothing has been heard for a long time, though something is expected. */
  onSilence(): void;
  onDeath(reason: string): void;
}

/** What we use of the model that Panel gives a component. */
interface PanelModel {
  get_child(name: string): HTMLElement[];
  send_msg(data: string): void;
  on(event: string, listener: (data: string) => void): void;
  off(event: string, listener: (data: string) => void): void;
}

/** Written by app/panel_host/assets.py at the head of panel/loader.js. */
declare const BUNDLE: { modules: Record<string, string>; entry: string; mathFont: string };

/** Written by the build at the head of sw.js. */
declare const BUILD: { assets: string; pages: string[]; integrity: Record<string, string> };
