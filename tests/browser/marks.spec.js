// A tick is earned by the student's own work on the real task.

import { inflateSync } from "node:zlib";
import { expect, fixture, test } from "./app.js";

const EXERCISE = JSON.parse(fixture("formats/exercise-v1.json"));
const part = (link, key) => JSON.parse(inflateSync(Buffer.from(new URLSearchParams(link.split("#")[1]).get(key), "base64url")));

async function ticks(app) {
  await app.click("Lessons");
  await app.page.locator(".syllabus").waitFor();
  const count = await app.page.locator(".syllabus small").filter({ hasText: /✓|done/ }).count();
  await app.press("Escape");
  return count;
}

test("no new link holds an exercise's solution, nor the attempt of whoever sets it", async ({ app, page }) => {
  const old = fixture("formats/link-v1-exercise.txt").trim();
  expect(part(old, "exercise").solution).toBeDefined();
  for (const open of [() => app.load(old), () => app.load(EXERCISE), () => app.study("Raise the alarm")]) {
    await open();
    await app.clickEdge(1, 1, 2);
    expect(part(await app.link(), "exercise")).not.toHaveProperty("solution");
  }
  await app.click("Share");
  const link = await page.getByLabel("Link to the exercise", { exact: true }).inputValue();
  expect([part(link, "run").blocked, part(link, "exercise").solution]).toEqual([[], undefined]);
});

test("the aids that make runs are closed, unless the exercise opens them", async ({ app, page }) => {
  await app.tab("Search");
  await app.study("Make a faulty core differ");
  await expect(app.coach).toContainText("without “Search”, “Why not?” and “Random”");
  const aids = page.locator("button").filter({ hasText: /^(Search|Why not\?|Random|Find a violation)$/ });
  await expect(aids).toHaveCount(0);
  await app.load((await app.link()).replace("&exercise", "&tab=search&exercise"));
  await expect(aids).toHaveCount(0);
  await app.load({ ...EXERCISE, aids: ["why-not"] });
  await expect(aids).toHaveText(["Why not?"]);
});

test("a look-alike exercise, or a link to a solved one, ticks nothing", async ({ app, page }) => {
  const easier = { ...EXERCISE, goals: [{ measure: "faulty", at_least: 1 }] };
  for (const fake of [easier, { ...easier, id: "raise-the-alarm" }, { ...EXERCISE, aids: ["search"] }]) {
    await app.load(fake);
    await app.click("Start again");
    for (const edge of [[1, 1, 2], [1, 3, 2]]) await app.clickEdge(...edge);
    await expect(app.coach).toContainText("Solved");
  }
  expect(await ticks(app)).toBe(0);
  await app.load(EXERCISE);
  for (const edge of [[1, 1, 2], [1, 3, 2]]) await app.clickEdge(...edge);
  expect(await ticks(app)).toBe(1);
  const solved = await app.link();
  await app.click("My runs");
  await app.click("Reset my progress");
  await app.press("Escape");
  await app.load(solved);
  await expect(page.locator(".coach .after.uncounted")).toBeVisible();
  await expect(app.coach).toContainText("earned no tick");
  expect(await ticks(app)).toBe(0);
});

test("skipping a step or being shown it ticks nothing", async ({ app }) => {
  await app.study("Views");
  await app.click("Show me");
  await app.click("Next");
  await app.click("Skip");
  await app.click("Show me");
  await app.click("Next lesson");
  expect(await ticks(app)).toBe(0);
});

test("“Two-faced” needs two faces of one process", async ({ app, page }) => {
  await app.study("Two-faced");
  const lie = async (process, time) => {
    await app.select(process, time);
    await app.tab("Lies");
    if (!(await page.getByRole("button", { name: "Send to p₄", pressed: true }).count())) await app.click("Send to p₄");
    await app.type("Claimed value", "retreat");
    await expect(app.cores).toContainText("retreat");
  };
  for (const node of [[2, 0], [1, 1]]) {
    await lie(...node);
    await expect(app.coach).not.toContainText("Solved");
    await app.click("Start again");
  }
  await lie(1, 0);
  await expect(app.coach).toContainText("Solved at par");
});
