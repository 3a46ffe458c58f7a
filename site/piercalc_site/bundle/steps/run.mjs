// Runs one Python script in Pyodide under Node, with the given packs laid out and OUT_FOLDER mounted as /out:
//   node run.mjs PACKS_JS SCRIPT PYODIDE_FOLDER OUT_FOLDER PACK...
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [packsScript, script, pyodideFolder, outFolder, ...packs] = process.argv.slice(2);

// Left alone, Node would print the megabyte-long line of Pyodide that threw.
process.on("uncaughtException", (error) => {
  console.error(error.message ?? error);
  process.exit(1);
});

// Node takes a .js file outside a package for CommonJS, but a data URL for a module.
const packsUrl = `data:text/javascript;base64,${fs.readFileSync(packsScript, "base64")}`;
const { PYTHON_ENVIRONMENT, installPack } = await import(packsUrl);
const { loadPyodide } = await import(pathToFileURL(path.join(pyodideFolder, "pyodide.mjs")));

const pyodide = await loadPyodide({
  indexURL: pyodideFolder,
  // The columns of each instruction serve only the carets in a traceback, and would be a tenth of the download.
  env: { ...PYTHON_ENVIRONMENT, PYTHONNODEBUGRANGES: "1" },
  // Panel imports these two names from the browser.
  jsglobals: { JSON, XMLHttpRequest: {} },
  fsInit: async (fileSystem) => packs.forEach((pack) => installPack(fileSystem, new Uint8Array(fs.readFileSync(pack)))),
});
pyodide.mountNodeFS("/out", outFolder);
pyodide.runPython(fs.readFileSync(script, "utf8"), { filename: path.basename(script) });

// Pyodide's event loop would keep Node alive.
process.exit(0);
