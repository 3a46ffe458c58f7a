// A host page's side of the embedding interface.

const frame = /** @type {HTMLIFrameElement} */ (document.getElementById("calculator"));
const send = /** @type {HTMLButtonElement} */ (document.getElementById("send"));
const answer = /** @type {HTMLElement} */ (document.getElementById("answer"));
const calculatorOrigin = new URL(frame.src).origin;

const project = {
  format: 1,
  piers: [
    {
      name: "Sample pier",
      columns: 3,
      column: { shape: "circular", diameter: "36 in" },
      directions: [
        {
          highway: "divided",
          road_class: "rural_interstate_primary",
          aadt: 50000,
          trucks: "25 %",
          speed: "65 mph",
          offset: "10 ft",
        },
      ],
    },
  ],
};

send.addEventListener("click", () => {
  frame.contentWindow?.postMessage({ type: "piercalc:run", id: "sample", project }, calculatorOrigin);
});

window.addEventListener("message", ({ source, origin, data }) => {
  if (source !== frame.contentWindow || origin !== calculatorOrigin) return;
  switch (data.type) {
    case "piercalc:ready":
      send.disabled = false;
      break;
    case "piercalc:height":
      frame.style.height = `${data.height}px`;
      break;
    case "piercalc:result": {
      const { frequency, verdict } = data.result.piers[0].methods.occupant.outputs;
      answer.textContent = `Occupant risk: ${frequency.toPrecision(2)} a year. Verdict: ${verdict}.`;
      break;
    }
    case "piercalc:error":
      answer.textContent = `The project was refused: ${JSON.stringify(data.errors)}`;
      break;
  }
});
