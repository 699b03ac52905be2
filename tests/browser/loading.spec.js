// Once the page is up, nothing that it does at a click waits for the network.

import { expect, test } from "./app.js";

test("the page API answers at once for any protocol", async ({ app, page }) => {
  const run = { processes: 5, max_faulty: 1, rounds: 4, model: "byzantine", protocol: "queen" };
  expect(await page.evaluate((run) => (corescope.load(run), corescope.trace().decisions.length), run)).toBe(5);
  await expect(app.checks).toContainText("agreement holds");
});

test("edits, lessons, puzzles and exports work offline, with no worker", async ({ app, page, context }) => {
  await app.pixels("core");
  await context.setOffline(true);
  await app.clickEdge(1, 1, 4);
  expect(await app.blocked()).toContainEqual([1, 1, 4]);
  expect((await app.exported("CSV")).bytes.toString()).toContain("time,process");
  await app.study("Two generals");
  await expect(app.exhibit).toContainText("General A");
  expect(page.workers()).toEqual([]);
});

test("one worker answers for another node, another page of a chain and a search", async ({ app, page }) => {
  const started = [];
  page.on("worker", (worker) => started.push(worker));
  await app.load({ processes: 6, max_faulty: 3, rounds: 3, inputs: [{ process: 1, time: 0, value: "alarm" }] });
  await app.tab("Why not?");
  await app.type("Process asked about", "2");
  await app.click("Step through the chain");
  await app.click("End of the chain");
  await expect(page.getByRole("dialog")).toContainText("has never heard of p₂ at time 0");
  await app.click("Close");
  await app.example("FloodSet, cut short");
  await app.tab("Search");
  await app.click("Find a violation");
  await expect(page.locator(".finding")).toContainText("some violate agreement");
  expect([started.length, page.workers().length]).toEqual([1, 1]);
});
