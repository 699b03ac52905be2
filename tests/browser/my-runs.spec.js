// Nothing that the user has made is lost.

import { readFileSync } from "node:fs";
import { App, expect, fixture, test } from "./app.js";

const titles = (page) => page.locator(".shelf input").evaluateAll((all) => all.map((it) => it.value));
const stored = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("corescope:runs:")).length);
const fillStorage = (page) => page.evaluate(() => (Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); }));

async function make(app, title) {
  await app.example("The horizon moves back");
  await app.clickEdge(1, 1, 4);
  await app.type("Title of the run", title);
  return app.run();
}

for (const [name, open] of Object.entries({
  "an example": (app) => app.example("Muddy"),
  "a file": (app) => app.openFile(fixture("formats/run-v1.json")),
  "a link": (app) => app.page.goto(`./#${fixture("formats/link-v1.txt").trim().split("#")[1]}`),
  "a lesson": (app) => app.study("Views"),
  "the page API": (app) => app.load({ processes: 3, max_faulty: 1, rounds: 2 }),
})) {
  test(`an edited run outlasts opening ${name}, and a reload`, async ({ app }) => {
    const mine = await make(app, "Mine");
    await open(app);
    await expect.poll(app.run).not.toEqual(mine);
    await app.reload();
    await app.click("My runs");
    await app.click("Open “Mine”");
    expect(await app.run()).toEqual(mine);
  });
}

test("an example is saved only while it is edited, and is marked so", async ({ app, page }) => {
  await app.example("The horizon moves back");
  await app.click("My runs");
  await expect(page.getByRole("dialog")).toContainText("There is nothing here yet");
  await app.press("Escape");
  await app.clickEdge(1, 1, 4);
  await expect(page.locator(".name em")).toHaveText("edited");
  await expect.poll(() => stored(page)).toBe(1);
  await app.press("r");
  await expect(page.locator(".shelf li")).toContainText(new RegExp(`${new Date().getFullYear()}.*Edited from the example`));
  await expect(page.locator(".thumbnail svg")).toBeVisible();
  await app.press("Escape");
  await app.click("Undo");
  await expect.poll(() => stored(page)).toBe(0);
});

test("a run can be renamed, copied, deleted and brought back", async ({ app, page }) => {
  await make(app, "First");
  await make(app, "Second");
  await app.click("My runs");
  await app.type("Rename “First”", "<b>One</b>");
  await app.type("Rename “Second”", "Two");
  await expect(page.getByLabel("Title of the run")).toHaveValue("Two");
  await app.click("Copy “Two”");
  await app.click("Delete “<b>One</b>”");
  await expect.poll(async () => (await titles(page)).sort()).toEqual(["Two", "Two (copy)"]);
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await app.reload();
  await app.click("My runs");
  await expect.poll(async () => (await titles(page)).sort()).toEqual(["<b>One</b>", "Two", "Two (copy)"]);
});

test("two tabs that edit the same run each keep theirs, also after a reload", async ({ app, page, context }) => {
  await make(app, "Shared");
  await expect.poll(() => stored(page)).toBe(1);
  const other = new App(await context.newPage());
  await other.open();
  await other.clickEdge(2, 1, 5);
  await app.clickEdge(2, 1, 2);
  const runs = [await app.run(), await other.run()];
  await expect.poll(() => stored(page)).toBe(2);
  await other.open();
  await app.open();
  expect([await app.run(), await other.run()]).toEqual(runs);
});

test("an edit in a second tab does not replace the run that the first still shows", async ({ app, page, context }) => {
  const shown = await make(app, "Shared");
  await expect.poll(() => stored(page)).toBe(1);
  const other = new App(await context.newPage());
  await other.open();
  await other.clickEdge(2, 1, 5);
  const edited = await other.run();
  await expect.poll(() => stored(page)).toBe(2);
  await other.open();
  await app.open();
  expect([await app.run(), await other.run()]).toEqual([shown, edited]);
});

test("an attempt at an exercise is kept, and goes on where it was left", async ({ app }) => {
  await app.study("Raise the alarm");
  await app.clickEdge(1, 1, 2);
  await app.example("Muddy");
  await app.reload();
  await app.click("My runs");
  await app.click("Open “Raise the alarm”");
  await app.clickEdge(1, 3, 2);
  await expect(app.coach).toContainText("Solved at par");
});

test("a backup merges into another device, and progress can be reset", async ({ app, page, browser }) => {
  await make(app, "From home");
  await app.study("Ready, aim, fire");
  await app.clickEdge(1, 1, 2);
  await app.click("My runs");
  await expect(page.locator(".backup")).toContainText("Safari erases");
  const waiting = page.waitForEvent("download");
  await app.click("Export a backup");
  const backup = readFileSync(await (await waiting).path());

  const other = new App(await browser.newPage());
  await other.open();
  await make(other, "From school");
  await other.openFile(backup);
  await expect(other.page.locator(".report")).toContainText("added 2 runs and 1 result");
  await other.page.getByRole("dialog").locator("[type=file]").setInputFiles({ name: "b.json", mimeType: "application/json", buffer: backup });
  await expect(other.page.locator(".report")).toContainText("added no runs");
  expect((await titles(other.page)).sort()).toEqual(["From home", "From school", "Ready, aim, fire"]);
  const solved = async () => (await other.open(), await other.click("Lessons"), await other.page.locator(".syllabus").waitFor(), other.page.locator(".syllabus .done").count());
  await other.click("Reset my progress");
  await other.page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  expect(await solved()).toBe(1);
  await other.click("Back it up or reset it");
  await other.click("Reset my progress");
  expect(await solved()).toBe(0);
});

test("the browser is asked to keep its storage, once there is something to lose", async ({ app, page }) => {
  await page.evaluate(() => (navigator.storage.persist = async () => (window.asked = true)));
  await app.example("The horizon moves back");
  await app.click("My runs");
  await expect(page.locator(".backup")).toContainText("has not promised");
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await page.evaluate(() => corescope.toggle(1, 1, 4));
  await expect(page.locator(".backup")).toContainText("has agreed to keep");
});

test("the frozen storage of version 2 and the frozen backup open whole", async ({ app, page }) => {
  await page.evaluate((saved) => (sessionStorage.clear(), Object.assign(localStorage, saved)), JSON.parse(fixture("formats/storage-v2.json")));
  await app.open();
  expect(await app.run()).toEqual(JSON.parse(fixture("formats/run-v1.json")));
  await expect(app.subject).toHaveText("Process 2 at time 6");
  await app.openFile(fixture("formats/backup-v1.json"));
  await expect(page.locator(".report")).toContainText("added no runs and no results");
  await expect(page.locator(".shelf li")).toHaveCount(4);
});

test("a run is compared with its example and with a saved run", async ({ app, page }) => {
  await make(app, "Before");
  await app.tab("Compare");
  await app.choose("Against", { label: "The original example" });
  await expect(page.locator(".changes tbody tr")).toHaveText(["p₁ → p₄ in round 1blockeddelivered"]);
  await expect(page.locator(".finding")).toContainText("differs at time");
  expect(await app.pixels("changed")).toBeGreaterThan(300);
  await app.clickEdge(1, 1, 4);
  await expect(page.locator(".finding")).toContainText("the same at every time");
  await app.clickEdge(1, 1, 4);

  await app.example("FloodSet, cut short");
  await app.click("My runs");
  await app.click("Compare with “Before”");
  await expect(page.getByRole("tabpanel")).toContainText("differ in their sizes, model, protocol");
});

test("if the storage is full, leaving asks before a run is lost", async ({ app, page }) => {
  await fillStorage(page);
  await make(app, "Homeless");
  await expect(page.locator(".name")).toContainText("not saved");
  await app.example("Muddy");
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => setTimeout(() => location.reload()));
  await (await asked).dismiss();
  await app.click("My runs");
  await expect(page.locator(".shelf li")).toContainText("Not saved");
});

test("if the storage is full, the page claims no run as saved", async ({ app, page }) => {
  await fillStorage(page);
  await make(app, "Homeless");
  await expect(page.locator(".name")).toContainText("not saved");
  await app.openFile(fixture("formats/run-v1-trb.json"));
  await expect(app.notice).toContainText("The one before is not saved");
  await app.openFile(fixture("formats/backup-v1.json"));
  await expect(page.locator(".report")).toContainText("would not save 6 runs");
  await expect(page.locator(".shelf li small b")).toHaveCount(6);
});

test("Undo takes back the opening of a file, and returns to a run as My runs has it", async ({ app, page }) => {
  await make(app, "Mine");
  await app.openFile((await app.exported("JSON")).bytes);
  await expect(app.notice).toContainText("Opened");
  await app.click("Undo");
  expect((await app.run()).title).toBe("Mine");

  await app.example("Muddy");
  await app.click("My runs");
  await app.type("Rename “Mine”", "Renamed");
  await app.press("Escape");
  await app.click("Undo");
  await app.clickEdge(2, 1, 5);
  await app.click("My runs");
  await expect.poll(() => titles(page)).toEqual(["Renamed"]);
});

test("a protocol chosen over a puzzle goes back to my run, also after a reload", async ({ app }) => {
  const mine = await make(app, "Mine");
  await app.example("Two generals");
  await app.choose("Protocol", "concon");
  await app.reload();
  expect(await app.run()).toEqual(mine);
});

test("Escape cancels a name, and a reload keeps one that was not entered", async ({ app, page }) => {
  await make(app, "Mine");
  await app.click("My runs");
  await page.getByLabel("Rename “Mine”").pressSequentially("half");
  await app.press("Escape");
  expect(await titles(page)).toEqual(["Mine"]);
  await app.press("Escape");
  await page.getByLabel("Title of the run").fill("Not entered");
  await app.reload();
  expect((await app.run()).title).toBe("Not entered");
});

test("a backup of runs that are alike imports them all, once", async ({ app, page }) => {
  const backup = JSON.parse(fixture("formats/backup-v1.json"));
  const file = JSON.stringify({ ...backup, runs: Array(3).fill(backup.runs[0]) });
  await app.openFile(file);
  await expect(page.locator(".report")).toContainText("added 3 runs");
  await app.openFile(file);
  await expect(page.locator(".report")).toContainText("added no runs");
});
