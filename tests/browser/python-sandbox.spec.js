// Other people's code waits to be asked, and reaches nothing when it runs.

import { App, expect, test } from "./app.js";
import { CONTAINED, dropPolicy, intrusion, isAllowed } from "./intruder.js";
import { FLOODSET, Workshop, own } from "./python.js";

test("code from a link, a file or storage is shown, and runs only after Run", async ({ app, page }) => {
  const shop = new Workshop(app);
  const waits = async (text) => {
    await expect(shop.editor).toContainText(text);
    await expect(app.button("Run")).toBeVisible();
    await expect(shop.ledger).not.toContainText("least");
    await expect(app.trace()).rejects.toThrow("settled");
  };
  await shop.load(own(`${FLOODSET}# first`));
  const link = await app.link();
  await app.open("./index.html");
  await app.open(link);
  await waits("# first");
  // Neither an edit of the run nor one of the code is consent.
  await app.clickEdge(1, 1, 2);
  await shop.retype("# first", "# second");
  await waits("# second");
  await expect(page.locator("iframe")).toHaveCount(0);
  await app.click("Run");
  expect(await shop.decisions()).toHaveLength(2);

  await app.openFile(JSON.stringify(own(`${FLOODSET}# third`, { rules: "VALUES = [7]" })));
  await waits("# third");
  await expect(page.locator(".rules")).toContainText("VALUES = [7]");
  await app.openFile(`${FLOODSET}# fourth`, "mine.py");
  await waits("# fourth");
  await expect(page).not.toHaveURL(/#/);
  await app.reload();
  await waits("# fourth");
});

test("past Python's guards there is no network, storage or page", async ({ page }) => {
  await new App(page).open();
  expect(await intrusion(page)).toEqual(CONTAINED);
  expect(await isAllowed(page, "js.caches.open")).toBe(false);
  await expect(page.locator("iframe")).toHaveAttribute("sandbox", "allow-scripts");
});

test("without the sandbox's policy, the same code does reach the server", async ({ page }) => {
  await new App(page).open();
  await page.evaluate(dropPolicy);
  expect((await intrusion(page)).reached).toEqual(["/events", "/fetch", "/font", "/request", "/socket", "/worker"]);
});
