import assert from "node:assert/strict";
import { confirm, openLot, press, reaches, sees } from "./inspector.js";
import { CS2004, stationTest, wasRefused } from "./suite.js";

stationTest("a reload brings the prompt back, and a stale tab's answer records nothing", async (station) => {
  const page = await station.visit("inspector");
  await openLot(page, CS2004, 500);
  await press(page, "Space");
  await reaches(page, "glass");
  await page.reload();
  await reaches(page, "glass", 1);

  const stale = await page.context().newPage();
  await stale.goto(page.url());
  /** @type {Promise<import("playwright-core").Route>} */
  const held = new Promise((hold) => void stale.route("**/commands", hold));
  await reaches(stale, "glass", 1);
  await confirm(stale);
  const answer = await held;
  await confirm(page);
  await reaches(page, "start", 2);
  await answer.continue();
  await sees(stale, "#refusal", "recorded nothing");
  wasRefused(station, 409);
  await page.reload();
  await reaches(page, "start", 2);
  await page.waitForSelector("#strip .waiting[data-take='2']");
});

stationTest("a double press does not start the next unit", async (station) => {
  const page = await station.visit("inspector");
  await openLot(page, CS2004, 500);
  await press(page, "Space");
  await page.waitForSelector("#bench[data-step=glass] [data-command=press]");
  // With the clock stopped, the second press comes no later than the first, however slow the machine.
  await page.evaluate("{ const now = performance.now() + 1000; performance.now = () => now; }");
  await page.click("[data-command=press]");
  await reaches(page, "start", 2);
  await page.click("[data-command=press]");
  await page.reload();
  await reaches(page, "start", 2);
  await page.waitForSelector("#strip .waiting[data-take='2']");
});

stationTest("a lost station shows at once, and the bench comes back by itself", async (station) => {
  const page = await station.visit("inspector");
  await openLot(page, CS2004, 500);
  await press(page, "Space");
  await reaches(page, "glass");
  await station.kill();
  await sees(page, "#lost", "does not answer");
  await station.start();
  await reaches(page, "resume", 1);
  assert.ok(await page.isHidden("#lost"));
  await press(page, "Space");
  await confirm(page);
  await sees(page, ".headline.pass", "Unit 1");
  station.errors = station.errors.filter((error) => !error.includes("net::ERR_"));
});
