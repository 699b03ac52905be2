// Code that goes wrong is marked at its line, and is never lost.

import { App, expect, test } from "./app.js";
import { FLOODSET, RUNAWAYS, STEP, Workshop, own } from "./python.js";

test("a syntax error and an exception are marked at their lines, until they are mended", async ({ app, page }) => {
  const shop = new Workshop(app);
  await shop.load(own(FLOODSET));
  await shop.retype(STEP, 'state["left"] -=');
  await expect(shop.result).toContainText("At line 12: SyntaxError");
  await expect(shop.blamed).toHaveText('state["left"] -=');
  await page.keyboard.type(" 1 // (2 - round)");
  await expect(shop.result).toContainText("At line 12, process 1, round 2: ZeroDivisionError");
  await expect(app.trace()).rejects.toThrow("At line 12, process 1, round 2");
  // What came before the mistake is still there to be looked at.
  await app.select(1, 1);
  await expect(shop.ledger).toContainText("left at time 1");
  await app.select(3, 2);
  await expect(app.narration).toHaveText("A mistake in the code stopped the run, so there is no state for p₃ at time 2.");
  await shop.result.getByRole("button").click();
  await expect(app.subject).toHaveText("Process 1 at time 2");
  await shop.retype("-= 1 //", STEP);
  await expect(shop.blamed).toHaveCount(0);
  await expect(shop.result).toBeEmpty();
  expect(await shop.decisions()).toHaveLength(3);
});

test("endless loops, endless recursion and huge allocations end, and Python goes on", async ({ app }) => {
  const shop = new Workshop(app);
  await shop.load(own(FLOODSET));
  for (const [line, said] of RUNAWAYS) {
    await shop.paste(FLOODSET.replace(STEP, line));
    await expect(shop.result).toContainText(said);
    expect((await app.run()).source[11].trim()).toBe(line.split("\n")[0]);
  }
  await shop.paste(FLOODSET);
  expect(await shop.decisions()).toHaveLength(3);
});

test("a .py file with a byte-order mark, CRLF and tabs runs the same", async ({ app }) => {
  const shop = new Workshop(app);
  await app.openFile(`\ufeff${FLOODSET.replaceAll("\n", "\r\n").replaceAll("    ", "\t")}`, "mine.py");
  await app.click("Run");
  await shop.page.locator(".cm-line", { hasText: STEP }).click();
  await app.press("End");
  await app.press("Enter");
  await shop.page.keyboard.type("pass");
  expect(await shop.decisions()).toEqual(["1@3=0", "2@3=0", "3@3=0", "4@3=0"]);
});

test("a download that fails can be tried again, and a copy without Python says where to get it", async ({ page }) => {
  const app = new App(page);
  const shop = new Workshop(app);
  await page.route("**/*.zip", (route) => route.abort(), { times: 1 });
  await app.open();
  await app.load(own(FLOODSET));
  await expect(shop.settled()).rejects.toThrow("could not be downloaded");
  await app.click("Try again");
  expect(await shop.decisions()).toHaveLength(3);

  await page.route("**/python/*", (route) => route.fulfill({ status: 404 }));
  for (const address of ["./", "./corescope.html"]) {
    await app.open(address);
    await app.load(own(FLOODSET));
    await expect(shop.settled()).rejects.toThrow("has no Python");
    await expect(shop.result).toContainText("scripts/build");
    await expect(page.locator(".editor")).toContainText("def start");
  }
});
