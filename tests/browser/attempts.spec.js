// An exercise has one current attempt, and a student's code never vanishes.

import { expect, fixture, test } from "./app.js";
import { Workshop } from "./python.js";

const solution = JSON.parse(fixture("../course/exercises/19-stop-early.json")).solution.source.join("\n");

test("every way in opens the one attempt, also after a reload", async ({ app, page }) => {
  await app.study("Raise the alarm");
  const setting = await app.link();
  await app.clickEdge(1, 1, 2);
  await expect(page).toHaveURL(await app.link());
  await app.reload();
  await app.clickEdge(2, 1, 3);
  const attempt = await app.run();
  for (const wayIn of [
    async () => (await app.example("Muddy"), app.study("Raise the alarm")),
    async () => (await app.study("Two suspects"), app.click("Next")),
    async () => (await page.goto("about:blank"), app.open(setting)),
  ]) {
    await wayIn();
    await expect(app.notice).toContainText("as you left it");
    expect(await app.run()).toEqual(attempt);
  }
  await app.click("Start again");
  await app.study("Raise the alarm");
  expect(await app.blocked()).toEqual([]);
  await app.click("My runs");
  await expect(page.locator(".shelf li")).toHaveText([/Your current attempt/]);
});

test("code outlasts Next, the Protocol list, a reload and Start again", async ({ app, page }) => {
  const shop = new Workshop(app);
  const source = async () => (await app.run()).source.join("\n");
  await app.study("Stop early");
  await shop.paste(solution);
  await app.click("Break it");
  await app.tab("Matrix");
  await expect(app.coach).toContainText("✓ Solved.");
  await expect(app.notice).toContainText("verdict is in the Code tab");

  await app.study("Mend FloodSet");
  await app.click("Next");
  expect(await source()).toBe(solution);
  await app.choose("Protocol", "floodset");
  await expect(app.coach).toHaveCount(0);
  await app.choose("Protocol", "own");
  await expect(app.coach).toContainText("Stop early");
  await app.openFile(fixture("formats/run-v1.json"));
  await expect(app.coach).toHaveCount(0);
  await app.study("Stop early");
  await expect(page).toHaveURL(await app.link());
  await app.reload();
  await expect(app.coach.locator(".met")).toHaveCount(2);
  expect(JSON.parse((await app.exported("JSON")).bytes).source.join("\n")).toBe(solution);

  await app.click("Start again");
  await expect(app.coach.locator(".met")).toHaveCount(0);
  await app.click("My runs");
  await app.click("Open “Stop early, set aside”");
  expect(await source()).toBe(solution);
});

test("the editor keeps its undo under another tab, and the page undoes in the same steps", async ({ app }) => {
  const shop = new Workshop(app);
  await app.choose("Protocol", "own");
  await shop.paste("# my work");
  await shop.paste("x");
  await app.tab("Round");
  await app.tab("Code");
  await shop.editor.click();
  await app.press("ControlOrMeta+z");
  await expect(shop.editor).toHaveText("# my work");
  await shop.paste("y");
  await app.click("Undo");
  await expect(shop.editor).toHaveText("# my work");
  await shop.editor.click();
  await app.press("ControlOrMeta+z");
  await expect(shop.editor).toHaveText("y");
});
