// The build writes contents.js, in bundle/assemble.py.

/** The size of the download needed to start. */
export const startBytes: number;
/** The modules in each pack that is fetched only when one of them is imported. */
export const deferredModules: Record<string, string[]>;
export const pyodideLock: object;
