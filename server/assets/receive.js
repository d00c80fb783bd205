// Fills in the receipt from carton labels. The server reads the labels, adds them up and words every warning.

import { listen } from "./scanner.js";

const form = /** @type {HTMLFormElement} */ (document.getElementById("receipt"));
const list = /** @type {HTMLElement} */ (document.getElementById("scans"));

/** Each request carries the cartons that the one before it left, so they go one at a time. */
let queue = Promise.resolve();
let waiting = 0;

/** @param {Record<string, string>} change */
async function send(change) {
  const body = new URLSearchParams(change);
  for (const [name, value] of new FormData(form)) body.append(name, String(value));
  const response = await fetch("/labels/cartons", { method: "POST", body, headers: { accept: "application/json" } });
  /** @type {{error?: string, html: string, fields: Record<string, string>}} */
  const answer = await response.json();
  if (!response.ok) return fail(answer.error);

  // A warning stays until it is answered: the inspector may be looking at the cartons, not at the screen.
  const warnings = [...list.querySelectorAll("[role=alert]:not([hidden])")];
  list.innerHTML = answer.html;
  list.prepend(...warnings);
  for (const [name, value] of Object.entries(answer.fields)) {
    const field = form.elements.namedItem(name);
    if (field instanceof HTMLInputElement || field instanceof HTMLSelectElement) field.value = value;
  }
  if (Object.keys(answer.fields).length > 0) form.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {string} [why] */
function fail(why) {
  const notice = list.querySelector("[data-failure][hidden]");
  if (!notice) return;
  const shown = /** @type {HTMLElement} */ (notice.cloneNode(true));
  if (why) shown.querySelector("span")?.replaceChildren(why);
  shown.hidden = false;
  list.prepend(shown);
}

/** @param {Record<string, string>} change */
function ask(change) {
  waiting += 1;
  queue = queue
    .then(() => send(change))
    .catch(() => fail())
    .finally(() => (waiting -= 1));
}

list.addEventListener("click", ({ target, detail }) => {
  // A second click would land on the next carton's button.
  if (!(target instanceof HTMLButtonElement) || waiting > 0 || detail > 1) return;
  target.closest("[role=alert]")?.remove();
  if (target.name !== "dismiss") ask({ [target.name]: target.value });
});

// A receipt sent while a scan is on its way would be one carton short.
form.addEventListener("submit", (event) => waiting > 0 && event.preventDefault());

listen({ onScan: (scan, field) => field || ask({ add: scan }) });
ask({});
