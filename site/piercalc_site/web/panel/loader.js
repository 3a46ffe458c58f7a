// Panel takes one script, so this one joins the page's modules together. Each view gets its own copies of them.

/** What stops the view that each model last got. Panel may draw a component again without removing it. */
const closers = new WeakMap();

/** @param {{model: PanelModel, el: HTMLElement}} component */
export async function render({ model, el }) {
  /** @type {Record<string, string>} */
  const addresses = {};
  /** @type {(path: string) => string} */
  const address = (path) => {
    const linked = () => BUNDLE.modules[path].replace(/(?<=from ")[\w/.-]+(?=";)/g, address);
    return (addresses[path] ??= URL.createObjectURL(new Blob([linked()], { type: "text/javascript" })));
  };
  const { start } = await import(address(BUNDLE.entry));
  Object.values(addresses).forEach(URL.revokeObjectURL);

  // A shadow root cannot declare a font.
  document.fonts.add(new FontFace("STIX Two Math", `url(data:font/woff2;base64,${BUNDLE.mathFont})`));
  closers.get(model)?.();
  closers.set(model, start(model, el));
}
