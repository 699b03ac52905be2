import { expect, test } from "./app.js";

test("a crash chain splits FloodSet cut short, and one more round mends it", async ({ app }) => {
  await app.example("FloodSet, cut short");
  await app.click("Clear");
  await expect(app.checks).toContainText(/decide 0.*time 2/);
  for (const edge of [[1, 1, 3], [1, 1, 4], [2, 2, 4]]) await app.clickEdge(...edge);
  await expect(app.notice).toContainText(/split: 0 at p₃.*1 at p₄/);
  await expect(app.cores.locator(".differs")).toHaveText("decide 1 ≠");
  await app.click("Raise Decide after");
  await expect(app.checks.locator(".violated")).toHaveCount(0);
  expect((await app.run()).decide_after).toBeUndefined();
});

test("FloodSet survives omissions until it resends, and ConCon can beat it", async ({ app }) => {
  await app.example("Sending again");
  await expect(app.checks.locator(".violated")).toContainText("agreement");
  await app.choose("Sends", "once");
  await expect(app.checks.locator(".holds")).toHaveCount(3);
  await app.example("FloodSet against");
  await app.type("Initial value of p2", "-7");
  await expect(app.checks).toContainText(/decide -7 at time 4.*ConCon.*time 2/);
});

test("clicks make a traitor lie, fall silent and tell the truth", async ({ app, page }) => {
  await app.example("A traitor");
  const start = await app.run();
  await expect(app.lit).toContainText("3 ≤ 3.5: take 0");
  await app.clickEdge(1, 1, 3);
  await expect(app.lit).toContainText("4 > 3.5: keep 1");
  await expect(app.cores.locator("tr", { hasText: "V in phase 1" }).locator("mark")).toHaveCount(2);
  await app.clickEdge(1, 1, 3);
  expect(await app.blocked()).toEqual([[1, 1, 3]]);
  await app.clickEdge(1, 1, 3);
  expect(await app.run()).toEqual(start);
  await app.tab("Matrix");
  await app.click("Block p2 to p3");
  await expect(page.getByRole("alert")).toContainText("only to the queen");
});

test("search clears the Queen at n = 5 and breaks her at n = 4", async ({ app, page }) => {
  await app.example("A traitor");
  await app.tab("Search");
  await app.click("Find a violation");
  await expect(page.locator(".finding")).toContainText("all keep agreement");
  await app.click("Lower Processes n");
  await app.click("Find a violation");
  await app.click("Open the counterexample");
  await expect(app.checks).toContainText("The nonfaulty split");
});

test("a broadcast that dies is “sender faulty”, and as consensus 0", async ({ app }) => {
  await app.example("Sender faulty");
  await app.clickEdge(2, 2, 3);
  await expect(app.notice).toContainText("deliver “sender faulty”");
  await expect(app.checks.locator(".holds")).toHaveCount(4);
  await app.choose("Used for", "consensus");
  await expect(app.checks).toContainText("decide 0");
  await expect(app.checks).toContainText("nontriviality");
});

test("a caught messenger caps the depth, and the chain ends with no plan", async ({ app, page }) => {
  const start = await app.run();
  await app.choose("Protocol", "two-generals");
  await expect(page.locator(".depths tr").last()).toContainText("5 deep");
  await app.click("Catch messenger 3");
  await expect(page.locator(".depths tr").last()).toContainText("2 deep");
  expect(JSON.parse((await app.exported("JSON")).bytes)).toMatchObject({ format: "corescope-puzzle", lost: 3 });
  await app.press("End");
  await expect(app.narration).toContainText("no plan");
  await app.press("Control+z", 2);
  expect(await app.run()).toEqual(start);
});

test("choosing a protocol while a puzzle is open goes back to the last run", async ({ app }) => {
  await app.clickEdge(1, 1, 4);
  const run = await app.run();
  await app.example("Muddy");
  await app.choose("Protocol", "uniconcon");
  expect(await app.run()).toEqual({ ...run, protocol: "uniconcon" });
});

test("muddy children play to the third question, and outlast a reload", async ({ app, page }) => {
  await app.example("Muddy");
  await app.click("10");
  await app.choose("Speed", "8×");
  await app.click("Play");
  await expect(app.narration).toContainText("Yes from 1, 2 and 4");
  await expect(app.subject).toHaveText("Question 3");
  await app.click("Child 9 is muddy");
  await app.click("Says nothing");
  await app.reload();
  await expect(app.narration).toContainText("only 3 deep");
  await app.click("Last time");
  await expect(page.getByText("1,024 of 1,024 worlds remain")).toBeVisible();
});

test("the holder of 2 can tell once the other has said no", async ({ app }) => {
  await app.example("Consecutive");
  await app.click("A has 3 and B has 2");
  await app.click("Step forward");
  await expect(app.narration).toContainText("A says no");
  await app.click("Step forward");
  await expect(app.narration).toContainText("B says yes");
});

test("each candidate for asynchronous consensus fails in its own way", async ({ app, page }) => {
  await app.example("FLP: waiting");
  await app.click("Crash p₃");
  await expect(app.subject).toContainText("blocked");
  await expect(app.checks.locator(".violated")).toContainText("termination");

  await app.example("FLP: the first two");
  await app.item("p₁ gets 1 from p₂");
  await app.item("p₂ gets 1 from p₃");
  await expect(app.checks.locator(".violated")).toContainText("agreement");
  await expect(page.locator(".inset")).toContainText("The last two events commute");
  await app.click("Swap the last two");
  await expect(app.notice).toContainText("The configuration is the same");

  await app.click("Safe rounds");
  for (let press = 0; press < 3; press++) await app.click("Play the adversary");
  await expect(app.subject).toHaveText(/After [3-9]\d events: bivalent/);
  await expect(page.getByText("the search is bounded")).toBeVisible();
});
