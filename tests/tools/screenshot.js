// Retakes the README's picture.

import { test } from "../browser/app.js";

test("screenshot", async ({ app, page }) => {
  await page.evaluate(() => document.fonts.ready);
  await app.pixels("core");
  await page.screenshot({ path: "../docs/screenshot.png" });
});
