// A snapshot is all that a start needs, end to end and inflated: inflating it would be a third of the start.

/** @typedef {"memory" | "wasm" | "standardLibrary" | "libraries" | "app"} Name */

/**
 * @param {Record<Name, Uint8Array<ArrayBuffer>>} pieces
 * @param {Snapshot["layout"]["shape"]} shape
 * @returns {Snapshot}
 */
export function joinSnapshot(pieces, shape) {
  let end = 0;
  const places = Object.entries(pieces).map(([name, bytes]) => {
    return [name, { start: end, end: (end += bytes.length), checksum: checksum(bytes) }];
  });
  return { data: new Blob(Object.values(pieces)), layout: { pieces: Object.fromEntries(places), shape } };
}

/**
 * @param {Snapshot} snapshot
 * @param {Name} name
 */
export async function readPiece({ data, layout }, name) {
  const place = layout.pieces[name];
  const bytes = new Uint8Array(await data.slice(place.start, place.end).arrayBuffer());
  if (checksum(bytes) !== place.checksum) throw new Error(`The snapshot's ${name} is damaged.`);
  return bytes;
}

/**
 * Against damage in storage, which could otherwise change a number unnoticed. Each step can be undone, so a change to
 * any one word always shows. The browser's own digests would first copy the bytes.
 * @param {Uint8Array} bytes
 */
function checksum(bytes) {
  const ODD = 0x9e3779b1 | 0;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
  let sum = bytes.length;
  for (let i = 0; i < words.length; i++) sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ words[i], ODD);
  for (const byte of bytes.subarray(words.byteLength)) sum = Math.imul(sum ^ byte, ODD);
  return sum;
}
