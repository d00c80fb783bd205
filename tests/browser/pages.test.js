import assert from "node:assert/strict";
import { openLot, press, reaches, sees } from "./inspector.js";
import { CS2004, barriers, overflow, stationTest } from "./suite.js";

const WITH_HISTORY = ["--fixture", "sim", "--sample-history"];

/** Pages of one shape differ only in their numbers and names. @param {string} address */
const shape = (address) => new URL(address).pathname.replace(/[^/]*\d[^/]*/g, "*");

/** Follows every link once for each shape of page, and lists what is wrong. @param {import("playwright-core").Page} page @param {string} home */
async function crawl(page, home) {
  const queue = new Map([["/", home]]);
  const faults = [];
  for (const address of queue.values()) {
    const answer = await page.request.get(address);
    if (!answer.ok()) faults.push(`${address}: ${answer.status()}`);
    if (!answer.headers()["content-type"].startsWith("text/html") || answer.headers()["content-disposition"]) continue;
    await page.goto(address);
    faults.push(...(await barriers(page)));
    if ((await page.content()).includes("⟦")) faults.push(`${address}: untranslated`);
    if ((await overflow(page)).across) faults.push(`${address}: wider than the window`);
    const links = await page.evaluate(() => [...document.links].map((link) => link.href.split("#")[0]));
    for (const link of links.filter((link) => link.startsWith(home) && !queue.has(shape(link)))) queue.set(shape(link), link);
  }
  assert.ok(queue.size > 25, `only ${[...queue.keys()]} were found`);
  return faults;
}

stationTest(
  "every page that an admin can click to is sound in English",
  async (station) => assert.deepEqual(await crawl(await station.visit("admin"), station.url), []),
  WITH_HISTORY,
);

stationTest(
  "and in Chinese, on a tablet",
  async (station) => {
    const page = await station.visit("admin", { viewport: { width: 820, height: 1180 }, hasTouch: true });
    await page.request.post("/language", { form: { language: "zh-CN" } });
    assert.deepEqual(await crawl(page, station.url), []);
  },
  WITH_HISTORY,
);

stationTest("Chinese is chosen per person, and covers the bench, its clauses and its messages", async (station) => {
  const page = await station.visit("inspector");
  await openLot(page, CS2004, 500, "深圳");
  await page.click("[value=zh-CN]");
  await page.waitForSelector("html[lang=zh-CN]");
  await reaches(page, "start", 1);
  await page.selectOption("#module", "dead-row");
  await press(page, "Space");
  await sees(page, ".headline", "主要缺陷");
  await press(page, "f");
  await page.waitForSelector("#clauses");
  const words = (await page.innerText("main")).replace(CS2004, "").match(/[A-Za-z]*[a-z]{4,}/g);
  assert.equal(words, null);

  for (const [role, language] of [["inspector", "zh-CN"], ["engineer", "en"]]) {
    const other = await station.visit(role);
    await other.goto("/");
    assert.equal(await other.getAttribute("html", "lang"), language);
  }
});

stationTest("the bench fits each screen, with every unit of the sample in sight", async (station) => {
  const page = await station.visit("inspector");
  await openLot(page, CS2004, 20_000);
  await press(page, "Space");
  await reaches(page, "glass");
  // Code letter M.
  assert.equal(await page.locator("#strip > *").count(), 315);
  for (const [width, height] of [[1366, 768], [1920, 1080], [1180, 820], [820, 1180]]) {
    await page.setViewportSize({ width, height });
    assert.deepEqual(await overflow(page), { across: false, down: false }, `${width} × ${height}`);
    const cut = await page.locator("#strip, #readings, #prompt").evaluateAll((panels) =>
      panels.filter((panel) => panel.scrollHeight > panel.clientHeight + 1).map((panel) => panel.id),
    );
    assert.deepEqual(cut, [], `${width} × ${height}`);
  }
});
