// Fingers, zoom, and windows of every size.

import { expect, test } from "./app.js";

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap that is a little off never blocks the wrong message", async ({ app, page }) => {
    test.slow();
    await app.click("Hide the controls");
    await app.load({ processes: 5, max_faulty: 3, rounds: 7 });
    const edges = [1, 2, 3, 4, 5].flatMap((from) => [1, 2, 3, 4, 5].filter((to) => to !== from).map((to) => [3, from, to]));
    const missed = [];
    for (const [index, edge] of edges.entries()) {
      const { x, y } = await app.edgePoint(...edge);
      const [off, angle] = [2 + (index % 5), index * 2.4];
      await page.touchscreen.tap(x + off * Math.cos(angle), y + off * Math.sin(angle));
      await app.pixels("lost");
      const offer = app.button(`p${edge[1]} to p${edge[2]}`);
      if (await offer.count()) await offer.tap();
      const blocked = await app.blocked();
      if (blocked.length) {
        expect(blocked).toEqual([edge]);
        await expect(app.notice).toBeInViewport({ ratio: 1 });
        await app.button("Clear").tap();
      } else missed.push(edge);
    }
    // Such a tap landed on a node, and selected it.
    expect(missed.length).toBeLessThan(3);
  });

  test("a menu that opens under the finger chooses nothing by itself", async ({ app, page }) => {
    await app.example("Whose fault?");
    const before = await app.run();
    for (const process of [3, 4]) {
      const { x, y } = await app.nodePoint(process, 1);
      await page.touchscreen.tap(x, y);
      await expect(page.locator(".node-menu")).toBeVisible();
      await app.press("Escape");
    }
    expect(await app.run()).toEqual(before);
  });

  test("a long choice in the header stays clear of its neighbour", async ({ app, page }) => {
    await app.example("Atomic commit");
    const list = await page.getByRole("combobox", { name: "Action" }).boundingBox();
    const stepper = await page.locator(".stepper").first().boundingBox();
    expect(list.x + list.width).toBeLessThan(stepper.x);
  });

  test("the answer to a tap is in sight, and the grid stays where it is", async ({ app, page }) => {
    await app.study("Views");
    const { x, y } = await app.edgePoint(1, 1, 3);
    const before = await page.locator(".stage").boundingBox();
    await page.touchscreen.tap(x, y);
    await expect(app.coach.locator(".after")).toBeInViewport({ ratio: 0.99 });
    await expect(app.button("Next")).toBeInViewport({ ratio: 0.99 });
    expect(await page.locator(".stage").boundingBox()).toEqual(before);
  });
});

test("at 200% zoom a lesson's card lies beside the grid, and both are in sight", async ({ app, page }) => {
  await page.setViewportSize({ width: 683, height: 384 });
  await app.study("Views");
  await app.clickEdge(1, 1, 3);
  await expect(app.coach.locator(".after")).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator(".stage")).toBeInViewport({ ratio: 0.95 });
});

for (const [width, height] of [[683, 384], [960, 540], [1024, 600], [1366, 768], [2560, 1440], [390, 844]]) {
  test(`at ${width} x ${height} the grid has room and can be clicked, and the tabs keep to one row`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.example("ACCI beats");
    await expect(page.getByRole("tab")).toHaveCount(7);
    expect(new Set(await page.getByRole("tab").evaluateAll((all) => all.map((it) => it.offsetTop))).size).toBe(1);
    await app.tab("Search");
    await app.example("The horizon moves back");
    await app.click("Hide the controls");
    await app.clickEdge(1, 1, 4);
    expect(await app.blocked()).toContainEqual([1, 1, 4]);
    const [toolbar, stage, footer] = await Promise.all([".toolbar", ".stage", "footer"].map((part) => page.locator(part).boundingBox()));
    const inSight = Math.min(stage.y + stage.height, footer.y) - Math.max(stage.y, toolbar.y + toolbar.height);
    expect(inSight / height).toBeGreaterThan(0.45);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    const [first, last] = [await app.nodePoint(1, 0), await app.nodePoint(5, 7)];
    expect(Math.min((last.x - first.x) / stage.width, (last.y - first.y) / stage.height)).toBeGreaterThan(height > 1000 ? 0.5 : 0.4);

    await app.load({ processes: 4, max_faulty: 1, rounds: 500 });
    await expect.poll(async () => (await page.getByRole("slider").boundingBox()).width / width).toBeGreaterThan(0.9);
  });
}
