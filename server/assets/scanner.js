// Tells a keyboard scanner from a person, by the pace of the keys.
//
// In a text field keys go through at once, and a burst that proves to be a scan is taken out again. Elsewhere they
// are held back until the burst ends, since a hot key cannot be taken back.

/** The longest pause inside a burst, and so the delay of a hot key. */
const GAP_MS = 50;
/** The pause that ends a burst that is a scan, or starts like a label's header. Wireless scanners stall now and then. */
const SILENCE_MS = 200;
/** Mean time per key that no typist keeps up: 400 words a minute. */
const MACHINE_PACE_MS = 30;
const SHORTEST_SCAN = 3;
/** Fingers can roll over a few keys at any pace, so in a field a scan without a closing key must be longer. */
const SHORTEST_UNCLOSED = 8;

/** STX, EOT, FS, GS and RS. Any other chord is a person's unless it comes in the middle of a scan. */
const SEPARATORS = "\x02\x04\x1c\x1d\x1e";
const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock", "NumLock"];
const CLOSERS = ["Enter", "Tab"];
const PRESSES = [" ", "Enter"];
const NOT_TEXT = ["button", "checkbox", "color", "file", "image", "radio", "range", "reset", "submit"];
/** By the key's place, since the computer's layout need not be the scanner's. @type {Record<string, string>} */
const CHORD_KEYS = { BracketLeft: "[", Backslash: "\\", BracketRight: "]", Digit6: "^", Minus: "_" };

/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field */

/**
 * @typedef {object} Burst
 * @property {string} text
 * @property {number} first When its first character came.
 * @property {number} last When its latest character came.
 * @property {KeyboardEvent[]} held Keys outside a field, not yet acted on.
 * @property {Field | null} field
 * @property {() => void} restore Puts the field back as it was.
 */

/**
 * @typedef {object} Listener
 * @property {(text: string, field: Field | null) => void} onScan Gets the scan without its closing key, and the
 *   `data-scan` field that it was left in, if any.
 * @property {(event: KeyboardEvent) => unknown} [onKey] Gets a person's key outside text fields. By returning
 *   `false` it leaves Space or Enter to the focused control.
 */

/** @returns {Field | null} */
function focusedField() {
  const focus = document.activeElement;
  if (focus instanceof HTMLInputElement) return NOT_TEXT.includes(focus.type) ? null : focus;
  return focus instanceof HTMLTextAreaElement || focus instanceof HTMLSelectElement ? focus : null;
}

/** @param {Field | null} field */
function restorer(field) {
  if (!field) return () => {};
  const value = field.value;
  const text = field instanceof HTMLSelectElement ? null : field;
  const [start, end] = [text?.selectionStart ?? null, text?.selectionEnd ?? null];
  return () => {
    if (field.value === value) return;
    field.value = value;
    if (start !== null) text?.setSelectionRange(start, end);
    field.dispatchEvent(new Event("input", { bubbles: true }));
    if (!text) field.dispatchEvent(new Event("change", { bubbles: true }));
  };
}

/** The control character of a Ctrl chord, or "". @param {KeyboardEvent} event */
function chord(event) {
  if (!event.ctrlKey || event.altKey || event.metaKey) return "";
  const sign = /^[@-_a-z]$/.test(event.key) ? event.key : event.key === "6" ? "^" : CHORD_KEYS[event.code];
  return sign ? String.fromCharCode(sign.charCodeAt(0) & 0x1f) : "";
}

/** The character that a key types, or "". Windows reports AltGr as Ctrl and Alt. @param {KeyboardEvent} event */
function printed(event) {
  return [...event.key].length === 1 && event.ctrlKey === event.altKey && !event.metaKey ? event.key : "";
}

/** @param {Burst} burst @param {boolean} closed Enter or Tab came at the same pace. */
function isScan({ text, first, last, field }, closed) {
  if (!field) return text.trim().length >= (closed ? 1 : 2);
  if (text.length < SHORTEST_SCAN) return false;
  if ([...SEPARATORS].some((separator) => text.includes(separator))) return true;
  return (closed || text.length >= SHORTEST_UNCLOSED) && last - first <= MACHINE_PACE_MS * (text.length - 1);
}

/** The control that this key would press. @param {KeyboardEvent} event */
function pressed({ key, target }) {
  const controls = key === " " ? "button, summary, input" : "button, summary, a[href], [type=submit]";
  return PRESSES.includes(key) && target instanceof HTMLElement && target.matches(controls) ? target : null;
}

/** @param {Event} event */
function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/**
 * Listens to the whole page. Call it once.
 * @param {Listener} listener
 */
export function listen({ onScan, onKey }) {
  /** @type {Burst | null} */
  let burst = null;
  let heard = -Infinity;
  let closedAt = -Infinity;
  let timer = 0;
  let keypadCode = "";
  let spaceTaken = false;

  function patience() {
    const known = burst && (burst.text.startsWith("[") || (burst.text.length >= SHORTEST_SCAN && isScan(burst, false)));
    return known ? SILENCE_MS : GAP_MS;
  }

  /** @param {boolean} closed */
  function end(closed) {
    window.clearTimeout(timer);
    const ended = burst;
    burst = null;
    if (!ended) return;
    if (!isScan(ended, closed)) {
      for (const event of ended.held) {
        if ((!onKey || onKey(event) === false) && event.defaultPrevented) pressed(event)?.click();
      }
      return;
    }
    const keeper = ended.field?.hasAttribute("data-scan") ? ended.field : null;
    if (!keeper) ended.restore();
    // Anything shorter may as well be one finger on two keys, so it does nothing at all.
    if (ended.text.length >= SHORTEST_SCAN) onScan(ended.text, keeper);
  }

  function wait() {
    window.clearTimeout(timer);
    const due = performance.now() + patience();
    // A late timer means a busy page, and the rest of the scan may still be in the queue.
    timer = window.setTimeout(() => (performance.now() - due > GAP_MS / 2 ? wait() : end(false)), patience());
  }

  /** @param {string} text @param {number} at */
  function gather(text, at) {
    const field = focusedField();
    burst ??= { text: "", first: at, last: at, held: [], field, restore: restorer(field) };
    burst.text += text;
    burst.last = heard = at;
    wait();
    return burst;
  }

  /** Keeps the browser from acting on a key outside a field. @param {KeyboardEvent} event @param {Burst} into */
  function hold(event, into) {
    const hot = onKey && (PRESSES.includes(event.key) || event.key.startsWith("Arrow"));
    // Firefox opens its search bar on a slash or an apostrophe.
    if (hot || pressed(event) || (printed(event) && into.text !== " ")) event.preventDefault();
    if (!(event.repeat && PRESSES.includes(event.key))) into.held.push(event);
  }

  /** @param {KeyboardEvent} event */
  function keyDown(event) {
    // Autofill sends key events that have no key.
    if (!event.key) return;
    const { key, timeStamp: at } = event;
    if (at - heard > patience()) end(false);
    const keypad = event.altKey && !event.ctrlKey && /^Numpad\d$/.test(event.code);
    if (keypad) keypadCode += event.code.slice(-1);
    if (keypad || MODIFIERS.includes(key)) {
      if (burst && !event.repeat) {
        heard = at;
        wait();
      }
      return;
    }
    if (event.isComposing || event.repeat) end(false);
    if (event.isComposing) return;

    const control = chord(event);
    const closer = CLOSERS.includes(key) || control === "\r" || control === "\n";
    // The line feed after a carriage return arrives as Enter, Ctrl+J or the down arrow.
    const lineFeed = closer || key === "ArrowDown";
    if (lineFeed && ((burst && isScan(burst, true)) || at - closedAt <= GAP_MS)) {
      swallow(event);
      closedAt = at;
      return end(true);
    }
    if (control && (SEPARATORS.includes(control) || (burst && isScan(burst, false)))) {
      swallow(event);
      gather(control, at);
      return;
    }

    const text = event.repeat ? "" : printed(event);
    if (!text) end(false);
    const focus = document.activeElement;
    const choosing = key.startsWith("Arrow") && focus?.matches("[type=radio], [type=range]");
    if (choosing || (!text && focusedField())) return;
    const into = gather(text, at);
    if (!into.field) hold(event, into);
    // A space would open the list, which then takes the rest of the keys.
    else if (into.field instanceof HTMLSelectElement && isScan(into, true)) event.preventDefault();
    if (key === " ") spaceTaken = event.defaultPrevented;
    // Tab moves the focus, and with it the field that the next keys go to.
    if (key === "Tab") end(false);
  }

  /** @param {KeyboardEvent} event */
  function keyUp(event) {
    // Some browsers press a button when Space comes up.
    if (event.key === " " && spaceTaken) event.preventDefault();
    if (event.key !== "Alt") return;
    // In keypad emulation a scanner spells a character as Alt and its number.
    if (keypadCode && Number(keypadCode) < 128) {
      event.preventDefault();
      gather(String.fromCharCode(Number(keypadCode)), event.timeStamp);
    }
    keypadCode = "";
  }

  window.addEventListener("keydown", keyDown, true);
  window.addEventListener("keyup", keyUp, true);
}
