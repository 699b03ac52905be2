import { expect, test } from "./app.js";

test("a click on a node shows its formulas, and its G and B on the grid", async ({ app, page }) => {
  const { x, y } = await app.nodePoint(1, 6);
  await app.select(1, 1);
  expect(await app.pixels("bad")).toBe(0);
  await page.mouse.click(x, y);
  await expect(app.subject).toHaveText("Process 1 at time 6");
  await expect(app.values).toHaveText([
    "heard from everyone",
    "G₁(5) = {4, 5}",
    "B₁(5) = {1, 2, 3}",
    "horizon₁(5) = 5 + 1 + 3 − 3 = 6",
    "c = 5,  core = V({4, 5}, 5)",
  ]);
  expect(await app.pixels("bad")).toBeGreaterThan(600);
  expect(await app.pixels("good")).toBeGreaterThan(400);
});

test("asking why lights the lost message and the path of its news", async ({ app }) => {
  const before = await app.pixels("bad");
  await app.click("Why p₃?");
  await expect(app.narration).toHaveText(
    "p₁ missed the message of p₃ in round 3, so it knew that p₃ is faulty. The news reached p₅ in round 4 and p₄ in round 5.",
  );
  expect(await app.pixels("bad")).toBeGreaterThan(before);
  await app.press("Escape");
  expect(await app.pixels("bad")).toBe(before);
});

test("a round steps through five beats, both ways", async ({ app }) => {
  await app.select(4, 4);
  const beats = [
    ["send my view", "hears nothing from p₂"],
    ["G(k) ←", "good set G"],
    ["B(k) ←", "exposes p₁ and p₃"],
    ["Estimated[k + 1 + t", "earlier than the last, 7"],
    ["core ←", "“vote” enters"],
  ];
  const expectBeat = async (index) => {
    await expect(app.lit).toContainText(beats[index][0]);
    await expect(app.narration).toContainText(beats[index][1]);
    await expect(app.values).toHaveCount(index + 1);
    await expect(app.cores).toContainText(`Cores at time ${index === 4 ? 5 : 4}`);
  };
  for (const index of [0, 1, 2, 3, 4]) {
    await app.click("Step forward");
    await expectBeat(index);
  }
  for (const index of [3, 2, 1, 0]) {
    await app.press("ArrowLeft");
    await expectBeat(index);
  }
  await app.click("Step back");
  await expect(app.subject).toHaveText("Process 4 at time 4");
});

test("play runs to the end at the chosen speed, and pause holds it", async ({ app, page }) => {
  await page.clock.install();
  await app.click("First time");
  await app.choose("Speed", "8×");
  await app.click("Play");
  await expect(app.subject).toContainText(/time [2-6]/);
  await app.click("Pause");
  const held = await app.narration.textContent();
  await page.clock.runFor(5000);
  await expect(app.narration).toHaveText(held);
  await app.click("Play");
  await page.clock.runFor(11_000);
  await expect(app.subject).toHaveText("Process 4 at time 7");
  await expect(app.button("Play")).toBeVisible();
});

test("the scrubber moves through time and the core grows", async ({ app, page }) => {
  const before = await app.pixels("core");
  const scrubber = page.getByRole("slider", { name: "Time" });
  const { width } = await scrubber.boundingBox();
  await scrubber.click({ position: { x: width - 2, y: 8 } });
  await expect(app.subject).toHaveText("Process 4 at time 7");
  expect(await app.pixels("core")).toBeGreaterThan(3 * before);
});

test("the fixed point walks back and lands on ConCon's core", async ({ app }) => {
  await app.example("A long fixed point");
  const outline = await app.pixels("core");
  await expect(app.values).toHaveText(["k = 6,  S = {2},  F = {1, 4, 5}"]);
  await app.press("ArrowRight", 4);
  await expect(app.narration).toContainText("F repeats");
  await expect(app.values.nth(2)).toHaveText("k = 4,  S = {2, 3, 4},  F = {5}");
  await app.press("ArrowRight");
  await expect(app.values.last()).toHaveText("V(P, 2) = ConCon's core");
  await expect.poll(() => app.pixels("core")).toBeGreaterThan(10 * outline);
});

test("a faulty core that differs stands out, and the check leads to it", async ({ app }) => {
  await app.example("A faulty core differs");
  await expect(app.cores.locator("th.differs")).toContainText("p₂≠ differs");
  await expect(app.cores.locator("tbody tr").last().locator("td")).toHaveText([
    "✓ since time 5", "enters at time 6", "✓ since time 5", "✓ since time 5",
  ]);
  await expect(app.checks).toContainText("uniformity is not promised, and does not hold here");
  await app.select(1, 0);
  await app.checks.getByRole("button").click();
  await expect(app.subject).toHaveText("Process 2 at time 5");
});

test("the examples do what their hints say", async ({ app }) => {
  await app.example("No failures");
  await expect(app.cores.locator("td").first()).toHaveText("✓ since time 3");
  await app.clickEdge(1, 1, 3);
  await app.clickEdge(1, 4, 3);
  await expect(app.notice).toContainText(/“alarm”.*time 2, not 3/);
  await app.example("A crash chain");
  await expect(app.cores.locator("tbody tr").first().locator("td").last()).toHaveText("✓ since time 4");
  await app.example("The horizon moves back");
  expect((await app.trace()).times.slice(3, 5).map((column) => column.processes[3].horizon)).toEqual([7, 6]);
});

test("an idle page draws no frames", async ({ app, page }) => {
  await app.pixels("core");
  await page.evaluate(() => document.fonts.ready);
  await page.evaluate(() => {
    const clear = CanvasRenderingContext2D.prototype.clearRect;
    window.paints = 0;
    CanvasRenderingContext2D.prototype.clearRect = function (...area) {
      window.paints++;
      clear.apply(this, area);
    };
  });
  const paintsInHalfASecond = async () => {
    await page.evaluate(() => (window.paints = 0));
    await page.waitForTimeout(500);
    return page.evaluate(() => window.paints);
  };
  await app.press("ArrowRight");
  expect(await paintsInHalfASecond()).toBeGreaterThan(0);
  await expect.poll(paintsInHalfASecond).toBe(0);
});

test("the page fits a projector and a phone, and has a dark theme", async ({ app, page }) => {
  const size = () => page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
  expect(await size()).toEqual([1366, 768]);
  await app.click("Switch between light and dark");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect(await app.pixels("good")).toBeGreaterThan(400);
  await page.setViewportSize({ width: 390, height: 844 });
  expect((await size())[0]).toBe(390);
  await app.click("Examples");
  expect(await page.locator(".popup").evaluate((menu) => menu.scrollWidth - menu.clientWidth)).toBe(0);
  await app.press("Escape");
  await app.clickEdge(1, 1, 2);
  expect(await app.blocked()).toContainEqual([1, 1, 2]);
});

test("help opens with ? and closes with Escape", async ({ app, page }) => {
  await app.press("?");
  await expect(page.getByRole("dialog")).toContainText("You are the adversary");
  await app.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("painting only what changed gives the same picture as painting it all", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const picture = async () => {
    await app.pixels("ink");
    return page.evaluateHandle(() => {
      const { width, height } = document.querySelector("canvas");
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.fillStyle = "white";
      context.fillRect(0, 0, width, height);
      context.drawImage(document.querySelector("canvas"), 0, 0);
      return context.getImageData(0, 0, width, height).data;
    });
  };
  for (const edge of [[1, 1, 4], [2, 2, 5], [4, 1, 4], [1, 1, 4]]) {
    await app.clickEdge(...edge);
    await app.press("ArrowLeft");
    await picture();
  }
  await page.mouse.move(0, 0);
  const patched = await picture();
  await page.locator("canvas").first().dispatchEvent("contextrestored");
  expect(await page.evaluate(([a, b]) => a.filter((value, at) => Math.abs(value - b[at]) > 48).length, [patched, await picture()])).toBe(0);
});
