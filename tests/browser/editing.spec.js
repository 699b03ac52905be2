import { expect, test } from "./app.js";

const EMPTY = { processes: 4, max_faulty: 2, rounds: 5 };

test("a click blocks the message that was named, says what changed, and a second click frees it", async ({ app, page }) => {
  await expect(app.notice).toContainText("the horizon moves back");
  const [start, red] = [await app.run(), await app.pixels("lost")];
  const { x, y } = await app.edgePoint(1, 1, 3);
  await page.mouse.move(x, y);
  await expect(app.tip).toHaveText("Round 1: p₁ to p₃ · click to block");
  await page.mouse.click(x, y);
  await expect(app.notice).toContainText(/p₁ → p₃ in round 1.*“vote”.*time 4, not 5.*faster/);
  expect(await app.blocked()).toContainEqual([1, 1, 3]);
  expect(await app.pixels("lost")).toBeGreaterThan(red);
  expect(await app.pixels("changed")).toBeGreaterThan(0);
  await expect(app.values.last()).toHaveText("c = 2,  core = V({2, 3, 4, 5}, 2)");
  await app.clickEdge(1, 1, 3);
  expect(await app.run()).toEqual(start);
});

test("a drag from sender to receiver toggles that message", async ({ app, page }) => {
  await app.load(EMPTY);
  const [from, to] = [await app.nodePoint(4, 1), await app.nodePoint(1, 2)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await expect(app.tip).toContainText("Round 2: p₄ to p₁");
  await page.mouse.up();
  expect(await app.blocked()).toEqual([[2, 4, 1]]);
});

test("the round matrix works by mouse and by keyboard", async ({ app }) => {
  await app.load(EMPTY);
  await app.tab("Matrix");
  await app.click("Previous round");
  await app.click("Block p1 to p2");
  await app.press("ArrowDown");
  await app.press("Space");
  expect(await app.blocked()).toEqual([[4, 1, 2], [4, 3, 2]]);
  await expect(app.button("Block p3 to p2")).toHaveAttribute("aria-pressed", "true");
});

test("the node menu silences, crashes and mends", async ({ app, page }) => {
  await app.load(EMPTY);
  const { x, y } = await app.nodePoint(2, 3);
  await page.mouse.click(x, y);
  await app.click("Silence p₂ in round 4");
  expect((await app.run()).blocked).toEqual([{ round: 4, from: 2, to: [1, 3, 4] }]);
  await page.mouse.click(x, y, { button: "right" });
  await app.click("Crash p₂: silent in rounds 4 to 5");
  expect(await app.blocked()).toHaveLength(6);
  await app.click("Edit node");
  await page.getByRole("button", { name: "Unblock p₂" }).click();
  expect(await app.blocked()).toEqual([]);
});

test("inputs are added, renamed and removed, and stay text", async ({ app }) => {
  await app.load(EMPTY);
  await app.select(3, 1);
  await app.press("Enter");
  await app.type("New input", "<img src=x>");
  await expect(app.notice).toContainText(/“<img src=x>”.*p₃ at time 1.*time 4/);
  await expect(app.cores.locator("tbody tr")).toContainText("<img src=x>");
  await app.click("Edit node");
  await app.type("Rename input", "fire");
  expect((await app.run()).inputs).toEqual([{ process: 3, time: 1, value: "fire" }]);
  await app.click("Remove input");
  expect((await app.run()).inputs).toEqual([]);
});

test("an illegal edit is refused with a remedy that takes one click", async ({ app }) => {
  const start = await app.run();
  await app.clickEdge(2, 5, 4);
  await expect(app.notice).toContainText(/p₁, p₂, p₃ and p₅.*t = 3/);
  expect(await app.run()).toEqual(start);
  await app.click("Raise t to 4");
  expect(await app.blocked()).toContainEqual([2, 5, 4]);
  await expect(app.checks).toContainText("t ≤ n − 2");
});

test("sizes, model, protocol and title change, and undo takes back each", async ({ app, page }) => {
  const start = await app.run();
  await app.type("Max faulty t", "1");
  await expect(app.notice).toContainText("t cannot be 1");
  await expect(page.getByLabel("Max faulty t", { exact: true })).toHaveValue("3");
  await app.click("Raise Processes n");
  await app.click("Raise Max faulty t");
  await app.type("Rounds", "3");
  await expect(app.notice).toContainText("cut off 2 blocked messages");
  await app.choose("Failures", "crash");
  await app.choose("Protocol", "fixed-point");
  await app.type("Title of the run", "Mine");
  await app.click("Clear");
  const end = await app.run();
  expect(end).toMatchObject({ processes: 6, max_faulty: 4, rounds: 3, model: "crash", protocol: "fixed-point", title: "Mine", blocked: [] });
  await app.press("Control+z", 7);
  expect(await app.run()).toEqual(start);
  await expect(page.getByLabel("Failures")).toHaveValue("send-omission");
  await app.click("Redo");
  await app.press("Control+Shift+Z", 6);
  expect(await app.run()).toEqual(end);
});

test("a seed replays the same random adversary", async ({ app }) => {
  await app.click("Random");
  await app.click("New random run");
  const first = await app.blocked();
  await app.click("New random run");
  expect(await app.blocked()).not.toEqual(first);
  await app.type("Seed", "1");
  expect(await app.blocked()).toEqual(first);
});

test("clicks pick the right message at 16 × 20 and at 64 × 1,000", async ({ app }) => {
  for (const [n, rounds] of [[16, 20], [64, 1000]]) {
    await app.load({ processes: n, max_faulty: 5, rounds });
    const edges = [[2, 1, n], [rounds / 2, n, n - 1], [rounds, n / 2, 3]];
    for (const edge of edges) await app.clickEdge(...edge);
    expect(await app.blocked()).toEqual(edges);
  }
});

test("a large run scrolls with the wheel", async ({ app, page }) => {
  await app.load({ processes: 64, max_faulty: 5, rounds: 1000 });
  const { x, y } = await app.edgePoint(3, 2, 3);
  await page.mouse.move(x, y);
  await page.mouse.wheel(60_000, 300);
  await expect(async () => {
    await page.mouse.move(x + 1, y);
    await page.mouse.move(x, y);
    await expect(app.tip).toContainText(/Round 4\d\d/, { timeout: 200 });
  }).toPass();
});
