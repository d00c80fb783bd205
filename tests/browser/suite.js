// What every browser test checks, whatever else it is about.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { Station } from "./station.js";

export const WINSTAR = "WH1602B2-TMI-ET#";
/** Its four rows show the font in three pages, so its glass is the quickest to check. */
export const CS2004 = "CS2004C-D-BSXTSWN-100";

/**
 * A test with a station of its own, which fails on any console error.
 * @param {string} name
 * @param {(station: Station) => Promise<void>} body
 */
export function stationTest(name, body, args = ["--fixture", "sim"]) {
  test(name, { timeout: 600_000 }, async (context) => {
    const station = new Station(args);
    context.after(() => station.stop());
    await station.start();
    await body(station);
    assert.deepEqual(station.errors, []);
  });
}

/** Chromium logs every refusal as an error. This takes one off the list, and fails if there was none.
 * @param {Station} station @param {number} status */
export function wasRefused(station, status) {
  const at = station.errors.findIndex((error) => error.includes(`status of ${status}`));
  assert.notEqual(at, -1, `nothing was refused with ${status}`);
  station.errors.splice(at, 1);
}

/** Serious and critical findings of axe-core. @param {import("playwright-core").Page} page */
export async function barriers(page) {
  await page.evaluate(axe.source);
  /** @type {import("axe-core").AxeResults} */
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.map(({ id, nodes }) => `${page.url()}: ${id}: ${nodes[0].html}`);
}

/** Whether the page is larger than the window. @param {import("playwright-core").Page} page */
export function overflow(page) {
  return page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth > innerWidth, down: scrollHeight > innerHeight };
  });
}
