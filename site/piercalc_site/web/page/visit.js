// The camera and the device's position, for the record of a visit. Neither is used until its button is pressed.
import { DISMISS, dismiss, notify } from "./notices.js";
import { byId, root } from "./scope.js";

const QUALITIES = [0.8, 0.65, 0.5];
const SHRINK = 0.75;
const LARGEST_ORIGINAL = 60_000_000; // bytes
const POSITION_PATIENCE_MS = 45_000;

/** @param {(action: Action) => void} dispatch */
export function watchVisit(dispatch) {
  root.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && "photo" in target.dataset) addPhotos(target, dispatch);
  });
  root.addEventListener("click", ({ target }) => {
    const button = target instanceof Element && target.closest("[data-locate]");
    if (button instanceof HTMLElement) locate(button, dispatch);
  });
}

/**
 * @param {HTMLInputElement} input
 * @param {(action: Action) => void} dispatch
 */
async function addPhotos(input, dispatch) {
  const files = [...(input.files ?? [])];
  const { photo: pier, side, limit } = input.dataset;
  const refused = [];
  dismiss("photo");
  byId("main").inert = true; // The camera's photo exists nowhere else, so its project must stay open until it is in.
  for (const original of files) {
    try {
      const file = new File([await scaled(original, Number(side), Number(limit))], "photo.jpg");
      dispatch({ action: "add_photo", pier, name: original.name, file });
    } catch {
      refused.push(original.name);
    }
  }
  byId("main").inert = false;
  input.value = "";
  input.focus({ preventScroll: true });
  const advice = `Give a picture that this browser can show, such as a JPEG or PNG, of up to ${LARGEST_ORIGINAL / 1e6} MB.`;
  if (refused.length) notify("photo", "error", `Not added: ${refused.join(", ")}. ${advice}`, DISMISS);
}

/**
 * An upright JPEG of the pixels alone: what else the camera wrote in the file, such as a position, is left behind.
 * @param {File} file
 * @param {number} side the longest, in pixels
 * @param {number} limit in bytes
 */
async function scaled(file, side, limit) {
  if (file.size > LARGEST_ORIGINAL) throw new RangeError("The picture is too large");
  const picture = await createImageBitmap(file); // which turns it as its EXIF data say
  const canvas = document.createElement("canvas");
  try {
    for (let scale = Math.min(1, side / Math.max(picture.width, picture.height)); ; scale *= SHRINK) {
      canvas.width = Math.ceil(picture.width * scale - 0.5) || 1;
      canvas.height = Math.ceil(picture.height * scale - 0.5) || 1;
      const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
      Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" });
      pen.fillRect(0, 0, canvas.width, canvas.height);
      pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
      for (const quality of QUALITIES) {
        /** @type {Blob | null} */
        const jpeg = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", quality));
        if (!jpeg) throw new Error("The browser made no JPEG");
        if (jpeg.size <= limit) return jpeg;
      }
    }
  } finally {
    picture.close();
    canvas.width = 0; // Safari is slow to free a canvas, and allows only so many.
  }
}

/**
 * @param {HTMLElement} button
 * @param {(action: Action) => void} dispatch
 */
function locate(button, dispatch) {
  const pier = button.dataset.locate;
  dismiss("position");
  root.toggleAttribute("data-locating", true);
  navigator.geolocation.getCurrentPosition(
    ({ coords: { latitude, longitude, accuracy } }) => {
      root.removeAttribute("data-locating");
      dispatch({ action: "position", pier, latitude, longitude, accuracy });
    },
    (error) => {
      root.removeAttribute("data-locating");
      const isRefused = error.code === error.PERMISSION_DENIED;
      const cause = isRefused ? "The browser does not let this page have your position" : "The device found no position";
      notify("position", "error", `${cause}. You can type the latitude and longitude.`, DISMISS);
    },
    { enableHighAccuracy: true, timeout: POSITION_PATIENCE_MS },
  );
}
