// A worker of its own that makes the snapshot. It is sent nothing, so none of the user's work can be in that.
import { downloadParts } from "./downloads.js";
import { makeSnapshot } from "./python.js";

makeSnapshot(downloadParts(() => {})).then(
  (snapshot) => postMessage({ snapshot }),
  (error) => postMessage({ failure: String(error) }),
);
