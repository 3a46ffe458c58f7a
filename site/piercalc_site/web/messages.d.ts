// What passes between the page and Python, for the type check. app/bridge.py and app/stage.py are the other side.

/** From the page: a control's data attributes, with what the user did to it. */
type Action = { action: string } & Record<string, any>;

/** From Python: something for the page to do once it has drawn the reply. */
type Effect = { effect: string } & Record<string, any>;

interface Reply {
  /** The name of every root. */
  slots: string[];
  /** The text of each HTML root that changed. */
  html: Record<string, string>;
  /** The Bokeh id of every chart's root. */
  charts: Record<string, string>;
  /** A Bokeh patch, if any chart changed. */
  patch: object | null;
  effects: Effect[];
  /** Tracebacks. */
  failures: string[];
  /** The names of picked files that the browser could not read. */
  unreadable: string[];
  /** Whether Python has put work off. */
  more: boolean;
}

/** Written by the build at the head of sw.js. */
declare const BUILD: { assets: string; pages: string[]; integrity: Record<string, string> };
