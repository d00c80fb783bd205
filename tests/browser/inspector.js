// What an inspector does with a page: keys at a person's pace, scans at a machine's.

import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {import("playwright-core").Page} Page */

/** Longer than a scanner's pause, and than a double press. */
const KEY_MS = 120;
const PRESS_MS = 450;
const CTRL = 2;
/** @type {Record<string, [string, string]>} */
const CHORDS = { "\x1d": ["]", "BracketRight"], "\x1e": ["6", "Digit6"], "\x04": ["d", "KeyD"] };

/** @param {Page} page @param {...string} keys */
export async function press(page, ...keys) {
  for (const key of keys) {
    await sleep(key === "Space" ? PRESS_MS : KEY_MS);
    await page.keyboard.press(key);
  }
  await sleep(KEY_MS);
}

/** @param {Page} page @param {string} text */
export const type = (page, text) => press(page, ...text);

/** Sends every key without waiting for the one before, as a scanner does. @param {Page} page @param {string} text */
export async function scan(page, text) {
  const session = await page.context().newCDPSession(page);
  const keys = [...text].map((key) => {
    if (key in CHORDS) return { key: CHORDS[key][0], code: CHORDS[key][1], modifiers: CTRL };
    return { key: key === "\r" ? "Enter" : key, text: key };
  });
  await sleep(PRESS_MS);
  // The keys carry their own times. Late timers keep a busy test machine from cutting the scan in two.
  await page.evaluate("window.onTime = setTimeout; setTimeout = (then, ms) => onTime(then, ms + 1500); 0");
  const first = Date.now() / 1000;
  const events = keys.flatMap((key, at) =>
    /** @type {const} */ (["keyDown", "keyUp"]).map((type) => ({ ...key, type, timestamp: first + at / 1000 })),
  );
  await Promise.all(events.map((event) => session.send("Input.dispatchKeyEvent", event)));
  await page.evaluate("setTimeout = onTime; 0");
  await session.detach();
}

/** Waits for these words in that element. @param {Page} page @param {string} selector @param {string | RegExp} words */
export async function sees(page, selector, words) {
  try {
    await page.locator(selector).filter({ hasText: words }).first().waitFor();
  } catch (cause) {
    throw new Error(`No "${words}" in ${selector}. The page says:\n${await page.innerText("body")}`, { cause });
  }
}

/** @param {Page} page @param {string} step @param {number} [unit] */
export async function reaches(page, step, unit) {
  await page.waitForSelector(`#bench[data-live][data-step=${step}]${unit ? `[data-unit="${unit}"]` : ""}`);
}

/** Receives a lot, opens its bench and returns the lot's address. @param {Page} page @param {string} part @param {number} quantity */
export async function openLot(page, part, quantity, supplier = "Acme") {
  const received = await page.request.post("/receive", { form: { supplier, part, quantity } });
  await page.goto(`${received.url()}/bench/1`);
  await reaches(page, "start", 1);
  return received.url();
}

/** Waits until every pattern has been shown, and confirms the glass. @param {Page} page */
export async function confirm(page) {
  await page.waitForSelector("#bench[data-step=glass] [data-command=press]");
  await press(page, "Space");
}

/** A place in mm from the viewing area's corner, clicked where the picture shows it.
 * @param {Page} page @param {number} x @param {number} y */
export async function clickAt(page, x, y) {
  const viewing = page.locator("#drawing .bezel + rect");
  const [box, width] = [await viewing.boundingBox(), Number(await viewing.getAttribute("width"))];
  if (!box) throw new Error("The drawing is not on the screen.");
  await page.mouse.click(box.x + (x * box.width) / width, box.y + (y * box.width) / width);
}
