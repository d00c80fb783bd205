// Makes the README's picture: `cargo build && npm run screenshot`.

import { clickAt, confirm, openLot, press, reaches, sees, type } from "../tests/browser/inspector.js";
import { Station } from "../tests/browser/station.js";

const station = new Station(["--fixture", "sim", "--sample-history"]);
try {
  await station.start();
  const page = await station.visit("inspector");
  await openLot(page, "WH1602B2-TMI-ET#", 240, "Jade Harbour Displays");
  for (let unit = 1; unit <= 6; unit++) {
    await press(page, "Space");
    await confirm(page);
    await reaches(page, "start", unit + 1);
  }
  await press(page, "Space");
  await sees(page, "#patterns", "Font page 3");
  await clickAt(page, 57.5, 4.5);
  await type(page, "0.18");
  await sees(page, "#preview", "Φ ≤");
  await page.screenshot({ path: "docs/images/bench.png" });
} finally {
  await station.stop();
}
