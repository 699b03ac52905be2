import { App, expect, fixture, test } from "./app.js";

const SAMPLE = fixture("formats/run-v1.json");

async function pick(app, text) {
  const chooser = app.page.waitForEvent("filechooser");
  await app.click("Open");
  await (await chooser).setFiles({ name: "run.json", mimeType: "application/json", buffer: Buffer.from(text) });
}

test("a file opened with the picker exports byte for byte", async ({ app }) => {
  await pick(app, SAMPLE);
  await expect(app.notice).toContainText("Opened");
  const { name, bytes } = await app.exported("JSON");
  expect([name, bytes.toString()]).toEqual(["frozen-sample-version-1.json", SAMPLE]);
});

test("a dropped file opens, and undo brings back the run before", async ({ app, page }) => {
  const start = await app.run();
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "run.json"));
    return data;
  }, SAMPLE);
  await page.dispatchEvent(".stage", "drop", { dataTransfer });
  await expect.poll(app.run).toEqual(JSON.parse(SAMPLE));
  await app.click("Undo");
  expect(await app.run()).toEqual(start);
});

test("a pasted run opens", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), SAMPLE);
  await app.press("Control+v");
  await expect.poll(app.run).toEqual(JSON.parse(SAMPLE));
});

test("a bad file names the field and the cause, and leaves the run alone", async ({ app }) => {
  const start = await app.run();
  await pick(app, SAMPLE.replace('"from": 3', '"from": 9'));
  await expect(app.notice).toHaveText("Could not open “run.json”: blocked[0].from (line 15): expected a process from 1 to 5, found 9");
  expect(await app.run()).toEqual(start);
});

test("a reload keeps the run and the place in it", async ({ app }) => {
  await app.select(2, 3);
  await app.clickEdge(1, 1, 2);
  const edited = await app.run();
  await app.open();
  expect(await app.run()).toEqual(edited);
  await expect(app.subject).toHaveText("Process 2 at time 3");
});

test("the frozen version 1 storage opens whole", async ({ app, page }) => {
  const stored = JSON.parse(fixture("formats/storage-v1.json"));
  await page.addInitScript((stored) => Object.assign(localStorage, stored), stored);
  await app.open();
  expect(await app.run()).toEqual(JSON.parse(stored["corescope:run"]));
  await expect(app.subject).toHaveText("Process 2 at time 6");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("a saved run that cannot be read is reported and kept", async ({ app, page }) => {
  await page.addInitScript(() => localStorage.setItem("corescope:run", '{"version": 9}'));
  await app.open();
  await expect(app.notice).toContainText("version 9 is newer");
  expect(await page.evaluate(() => localStorage.getItem("corescope:unreadable"))).toBe('{"version": 9}');
});

test("full storage is reported", async ({ app, page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.clickEdge(1, 1, 2);
  await expect(app.notice).toContainText("would not save the run");
});

test("a tab is told when another saves over its run", async ({ app, context }) => {
  const other = new App(await context.newPage());
  await other.open();
  await other.clickEdge(1, 1, 2);
  await expect(app.notice).toContainText("Another tab has saved its run");
});
