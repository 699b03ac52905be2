// What the page says is so.

import { expect, fixture, test } from "./app.js";

test("the card says whether a step has counted, and how to make it count", async ({ app, page }) => {
  const [done, advice] = [app.coach.locator(".earned"), app.coach.locator(".tick")];
  await app.study("Views");
  await app.click("Show me");
  await expect(app.coach.locator(".after.uncounted")).toBeVisible();
  await expect(advice).toContainText("your own edit");
  await app.click("Try it myself");
  await app.clickEdge(1, 1, 3);
  await expect(done).toBeVisible();

  await app.click("Next");
  await app.click("3");
  await app.click("Skip");
  await app.click("Back");
  await expect(page).toHaveURL(await app.link());
  await app.reload();
  await expect(advice).toContainText("only a fresh run counts");
  await app.click("2");
  await expect(done).toHaveCount(0);
  await page.evaluate(() => (Math.random = () => 0.5));
  await app.click("Try a fresh run");
  await expect(advice).toHaveCount(0);
  await app.coach.locator(".choice").last().click();
  const [, right] = (await app.coach.locator(".after b, .correction b").textContent()).match(/(\w+)\. $/);
  await app.click("Undo");
  await app.coach.getByRole("button", { name: right, exact: true }).click();
  await expect(done).toBeVisible();
});

test("the run of a question is locked until it is answered", async ({ app, page }) => {
  await page.evaluate(() => (Math.random = () => 0.319205));
  await app.click("Lessons");
  await app.click("Practice");
  await expect(app.coach).toContainText("Question 31920");
  const asked = await app.run();
  await app.clickEdge(2, 2, 3);
  await app.click("Clear");
  await expect(app.notice).toContainText("once you have answered");
  expect(await app.run()).toEqual(asked);
  await app.click("2");
  await app.clickEdge(2, 2, 3);
  await expect(app.coach).toContainText("You have changed the run since");
});

test("a wrong answer about B lights the line of B", async ({ app, page }) => {
  await page.evaluate(() => (Math.random = () => 0.319705));
  await app.click("Lessons");
  await app.click("Practice");
  await app.click("{3, 4}");
  await expect(app.coach.locator(".correction")).toContainText("by time 1");
  await expect(app.lit).toContainText("B(k) ←");
});

test("an older link that holds another run than its question's shows both", async ({ app, page }) => {
  await app.study("Views");
  await app.click("Skip");
  const question = await app.run();
  await app.click("2");
  await app.clickEdge(2, 1, 2);
  const [edited, link] = [await app.run(), await app.link()];
  await page.goto("about:blank");
  await app.open(link.replace(/&answer=\d/, ""));
  expect(await app.run()).toEqual(question);
  await app.click("Undo");
  expect(await app.run()).toEqual(edited);
});

test("an example's file shows its hint", async ({ app }) => {
  const file = fixture("formats/example-v1.json");
  await app.openFile(file);
  await expect(app.notice).toContainText([JSON.parse(file).hint].flat().map((part) => part.text ?? part)[0]);
});

test("Why not? says that a node is still to come", async ({ app, page }) => {
  await app.select(1, 1);
  await app.tab("Why not?");
  await app.type("Time asked about", "3");
  await expect(page.locator(".finding")).toContainText("still to come");
  await expect(page.locator(".ladder")).toHaveCount(0);
  await app.click("Go to time 3");
  await expect(page.locator(".ladder")).toBeVisible();
});

test("a comparison tells namesakes apart, and ends when its run is deleted", async ({ app, page }) => {
  for (const to of [2, 4, 5]) {
    await app.example("The horizon moves back");
    await app.clickEdge(1, 1, to);
  }
  await app.tab("Compare");
  const namesakes = await page.getByLabel("Against").getByRole("option", { name: /^The horizon/ }).allTextContents();
  expect(new Set(namesakes).size).toBe(2);
  await app.click("My runs");
  const row = page.locator(".shelf li:not([aria-current])").first();
  await row.getByRole("button", { name: /^Compare/ }).click();
  await expect(page.locator(".changes")).toBeVisible();
  await app.click("My runs");
  await row.getByRole("button", { name: /^Delete/ }).click();
  await expect(page.locator(".changes")).toHaveCount(0);
});

test("a change of protocol says once what it does, and what it drops", async ({ app }) => {
  await app.tab("Compare");
  await app.click("Switch");
  const sentences = (await app.notice.textContent()).split(/(?<=\.) /);
  expect(new Set(sentences).size).toBe(sentences.length);
  await app.example("A firing squad");
  await app.choose("Protocol", "floodset");
  await expect(app.notice).toContainText("action");
});

test("a search says so when it is stopped by another tab of the panel", async ({ app, page }) => {
  await page.evaluate(() => (Worker.prototype.postMessage = () => {}));
  await app.tab("Search");
  await app.click("Find a violation");
  await app.tab("Round");
  await expect(app.notice).toContainText("search has stopped");
});
