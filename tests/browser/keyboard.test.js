import assert from "node:assert/strict";
import { confirm, openLot, press, reaches, sees, type } from "./inspector.js";
import { CS2004, barriers, overflow, stationTest, wasRefused } from "./suite.js";

/** @param {import("playwright-core").Page} page @param {string} selector */
async function tabTo(page, selector) {
  await page.waitForSelector(selector);
  await page.waitForLoadState();
  for (let tabs = 0; !(await page.locator(`${selector}:focus`).count()); tabs++) {
    assert.ok(tabs < 60, `Tab never reaches ${selector}`);
    await press(page, "Tab");
  }
}

stationTest("a whole lot by keyboard alone takes two presses a unit", async (station) => {
  const page = await station.visit(null);
  await page.goto("/");
  for (const control of ["[value=inspector]", "nav [href='/receive']"]) {
    await tabTo(page, control);
    await press(page, "Enter");
  }
  for (const [field, text] of Object.entries({ supplier: "Acme", part: CS2004.toLowerCase(), quantity: "3" })) {
    await tabTo(page, `[name=${field}]`);
    await type(page, text);
  }
  await press(page, "Enter");
  await tabTo(page, "[href$='/bench/1']");
  await press(page, "Enter");
  await reaches(page, "start", 1);

  // A page load would lose this count.
  await page.evaluate("window.presses = 0; addEventListener('keyup', () => presses++, true)");
  for (const unit of [1, 2, 3]) {
    await reaches(page, "start", unit);
    await press(page, "Space");
    await confirm(page);
    await sees(page, ".headline.pass", `Unit ${unit} of 3`);
    assert.deepEqual(await overflow(page), { across: false, down: false });
  }
  await reaches(page, "complete");
  assert.equal(await page.evaluate("presses"), 6);

  await press(page, "Space");
  await sees(page, ".verdict", "accepted");
  // The vendor's clauses about the whole delivery.
  for (const clause of await page.locator("[value=conforms]").all()) {
    await tabTo(page, `[name="${await clause.getAttribute("name")}"][value=conforms]`);
    await press(page, "Space");
  }
  await tabTo(page, "form button.primary");
  await press(page, "Enter");
  await tabTo(page, "[href$='/report']");
  await press(page, "Enter");
  await page.waitForURL(/report$/);
  await sees(page, "main", /accepted/i);
});

stationTest("the glass can be paused and stepped, and confirmed only once all of it was shown", async (station) => {
  const page = await station.visit("inspector");
  await openLot(page, CS2004, 500);
  await press(page, "Space");
  await reaches(page, "glass");
  await press(page, "p");
  await page.waitForSelector("[data-command=play]");
  await press(page, "Space");
  await reaches(page, "glass", 1);
  assert.deepEqual(await barriers(page), []);

  // All on, blank, two checkerboards, and 240 glyphs at 80 a page.
  const titles = new Set();
  for (let step = 0; step < 7; step++) {
    const title = await page.innerText("#patterns h2");
    titles.add(title);
    const [expected, simulated] = await page.evaluate(() => ["#lit path", "#glass path"].map((path) => document.querySelector(path)?.getAttribute("d")));
    assert.equal(simulated, expected, title);
    await press(page, "ArrowRight");
    await page.waitForFunction((old) => document.querySelector("#patterns h2")?.textContent !== old, title);
  }
  assert.equal(titles.size, 7);
  await confirm(page);
  await reaches(page, "start", 2);
});

stationTest("a fault is named, sounds unless muted, and Re stops the lot", async (station) => {
  const page = await station.visit("inspector");
  await page.addInitScript("window.notes = 0; OscillatorNode.prototype.start = () => notes++; OscillatorNode.prototype.stop = () => {}");
  await openLot(page, CS2004, 500);
  await page.selectOption("#module", "dead-row");
  await press(page, "Space");
  await sees(page, ".headline.major", "major");
  await sees(page, ".cause", "dead line of dots");
  await sees(page, "#counts", "will be rejected");
  assert.deepEqual(await barriers(page), []);
  const notes = await page.evaluate("notes");
  assert.ok(Number(notes) > 0);

  await press(page, "m", "Space");
  await reaches(page, "start", 2);
  assert.equal(await page.evaluate("notes"), notes);
  await press(page, "o");
  await sees(page, ".verdict", "rejected");
});

stationTest(
  "without a fixture the readings are typed, and a bad one keeps the rest",
  async (station) => {
    const page = await station.visit("inspector");
    await openLot(page, CS2004, 500);
    await press(page, "Space");
    await page.waitForSelector(".by-hand input:focus");
    for (const choice of await page.locator(".by-hand select").all()) await choice.selectOption("yes");
    for (const field of await page.locator(".by-hand input").all()) await field.fill("0,2");
    const readings = { "supply-current": "1,2", "backlight-voltage": "3.1 V", vop: "abc" };
    for (const [name, text] of Object.entries(readings)) await page.fill(`[name=${name}]`, text);
    await press(page, "Enter");
    await sees(page, "[name=vop] + .fault", "abc");
    wasRefused(station, 422);
    assert.equal(await page.inputValue("[name=supply-current]"), "1,2");
    await page.fill("[name=vop]", "4.7");
    await press(page, "Enter");
    await reaches(page, "glass");
    await sees(page, "#readings", "1.2 mA");
  },
  ["--fixture", "none", "--fixture", "sim"],
);
