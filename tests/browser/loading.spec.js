// Once the page is up, nothing that it does at a click waits for the network.

import { expect, test } from "./app.js";

test("the page API answers at once for any protocol", async ({ app, page }) => {
  const run = { processes: 5, max_faulty: 1, rounds: 4, model: "byzantine", protocol: "queen" };
  expect(await page.evaluate((run) => (corescope.load(run), corescope.trace().decisions.length), run)).toBe(5);
  await expect(app.checks).toContainText("agreement holds");
});

test("the first click works offline", async ({ app, context }) => {
  await app.pixels("core");
  await context.setOffline(true);
  await app.clickEdge(1, 1, 4);
  expect(await app.blocked()).toContainEqual([1, 1, 4]);
});
