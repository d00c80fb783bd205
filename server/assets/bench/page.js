// The bench page's elements, and how a refusal is shown on it.

const TOAST_MS = 6000;

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {ParentNode} parent @param {string} selector */
export function all(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/** @param {HTMLFormElement} form @param {string} name */
export function fieldOf(form, name) {
  return /** @type {HTMLInputElement | null} */ (form.querySelector(`[name="${CSS.escape(name)}"]`));
}

/** @param {HTMLFormElement} form @returns {Record<string, string>} */
export function valuesOf(form) {
  return Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
}

/** Its data attributes hold the bench's address, prompt, step and unit. */
export const bench = byId("bench");

/** Gives the keys back to the bench. */
export function leaveField() {
  /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
}

let toastTimer = 0;

/** @param {string} text Empty to clear it. */
export function say(text) {
  const toast = byId("refusal");
  toast.textContent = text;
  toast.hidden = !text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (toast.hidden = true), TOAST_MS);
}

/** @typedef {{error: string, fields?: Record<string, string>}} Refusal */

/**
 * Shows each fault beside its field, and any other refusal at the form's end. What was typed stays.
 * @param {HTMLFormElement} form
 * @param {Refusal | null} refusal
 */
export function showFaults(form, refusal) {
  all(form, ".fault").forEach((fault) => fault.remove());
  all(form, "[aria-invalid]").forEach((field) => field.removeAttribute("aria-invalid"));
  if (!refusal) return;
  const faults = Object.entries(refusal.fields ?? {});
  for (const [name, text] of faults.length ? faults : [["", refusal.error]]) {
    const note = Object.assign(document.createElement("span"), { className: "fault", textContent: text, role: "alert" });
    const field = fieldOf(form, name);
    field?.setAttribute("aria-invalid", "true");
    if (field && field.type !== "hidden") field.after(note);
    else form.append(note);
  }
  all(form, "[aria-invalid]")[0]?.focus();
}
