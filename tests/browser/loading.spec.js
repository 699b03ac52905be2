// The first screen comes alone. The rest of the program, and the worker, come when they are wanted.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { App, expect, test } from "./app.js";

const REST = "**/rest-*.wasm";
const fetched = (page) => page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name.split("/dist/")[1]));
const later = async (page) => (await fetched(page)).flatMap((name) => name.match(/^(rest|worker)/)?.[1] ?? []);

test("the first screen is whole within 300 KB, and the rest changes nothing on it", async ({ app, page }) => {
  const screen = async () => [await app.pixels("core"), await app.pixels("lost"), await page.locator("#app").innerHTML(), await app.trace()];
  const before = await screen();
  expect(before[0]).toBeGreaterThan(0);
  const sizes = ["index.html", ...(await fetched(page))].map((name) => gzipSync(readFileSync(new URL(`../../dist/${name}`, import.meta.url))).length);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(300_000);
  expect(await later(page)).toEqual([]);

  await page.mouse.move(60, 10);
  await expect.poll(() => later(page)).toEqual(["rest"]);
  await app.press("ArrowUp");
  await app.press("ArrowDown");
  expect(await screen()).toEqual(before);
  expect(page.workers().length).toBe(0);
  await app.study("Views");
  expect(page.workers().length).toBe(1);
});

test("a saved ConCon run comes back without the rest", async ({ app, page }) => {
  await app.clickEdge(1, 1, 4);
  const run = await app.run();
  await app.open();
  await app.pixels("core");
  expect([await app.run(), await later(page)]).toEqual([run, []]);
});

test("the page API answers at once for any protocol", async ({ app, page }) => {
  const run = { processes: 5, max_faulty: 1, rounds: 4, model: "byzantine", protocol: "queen" };
  expect(await page.evaluate((run) => (corescope.load(run), corescope.trace().decisions.length), run)).toBe(5);
  await expect(app.checks).toContainText("agreement holds");
});

test("while the rest is on its way, pointing works and a click is not lost", async ({ app, page }) => {
  const held = [];
  await page.route(REST, (route) => held.push(route));
  const { x, y } = await app.edgePoint(1, 1, 4);
  await page.mouse.move(x, y);
  await expect(app.tip).toContainText(/round 1/i);
  await expect.poll(() => held.length).toBe(1);
  const clicked = page.mouse.click(x, y);
  await expect.poll(() => held.length).toBe(2);
  await held[1].continue();
  await clicked;
  expect(await app.blocked()).toContainEqual([1, 1, 4]);
});

test("if the rest does not come, the page offers to try again", async ({ page }) => {
  const app = new App(page);
  await app.open();
  const asked = [];
  await page.route(REST, (route) => (asked.length < 2 ? route.abort() : route.continue()));
  page.on("dialog", (dialog) => asked.push(dialog.message()) && dialog.accept());
  await app.clickEdge(1, 1, 4);
  expect(await app.blocked()).toContainEqual([1, 1, 4]);
  expect(asked).toEqual(Array(2).fill(expect.stringContaining("Check the connection")));
});

test("giving up on the rest keeps the saved run, and offers it for download", async ({ page }) => {
  const app = new App(page);
  await app.open();
  await app.example("FloodSet, cut short");
  const run = await app.run();
  await page.route(REST, (route) => route.fulfill({ status: 404, body: "gone" }));
  await page.reload();
  await expect(page.locator("#rescue")).toContainText("could not be downloaded");
  const waiting = page.waitForEvent("download");
  await app.click("Download the run");
  expect(JSON.parse(readFileSync(await (await waiting).path(), "utf8"))).toEqual(run);
  await page.unroute(REST);
  await app.open();
  expect(await app.run()).toEqual(run);
});
