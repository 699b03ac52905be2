// No control moves under the pointer, and a double click never does a second, different thing.

import { expect, test } from "./app.js";

/** Stores `count` runs, the first of them the newest, and opens the list. */
async function shelve(app, count) {
  await app.page.evaluate((count) => {
    for (let index = 0; index < count; index++) {
      const open = { ...corescope.run(), title: `Run ${index}` };
      localStorage[`corescope:runs:a-${index}`] = JSON.stringify({ format: "corescope-saved-run", version: 1, changed: 1e12 - index, open });
    }
  }, count);
  await app.reload();
  await app.click("My runs");
}

test("a double click deletes one run, and a renamed row stays where it is", async ({ app, page }) => {
  await shelve(app, 40);
  await app.button("Delete “Run 1”").dblclick();
  await app.click("Show more (9 older)");
  await expect(page.locator(".shelf li")).toHaveCount(39);
  await app.type("Rename “Run 3”", "Three");
  await expect(page.getByLabel("Rename “Three”")).toBeFocused();
  await expect(page.locator(".shelf li input").nth(2)).toBeFocused();
  await page.getByLabel("Rename “Run 4”").fill("Four");
  await app.click("Open “Run 4”");
  await expect(page.getByLabel("Title of the run")).toHaveValue("Four");
});

test("a double click does one thing, but a stepper and the transport count both clicks", async ({ app, page }) => {
  const { x, y } = await app.edgePoint(1, 1, 4);
  await page.mouse.dblclick(x, y);
  expect(await app.blocked()).toContainEqual([1, 1, 4]);
  await app.button("Raise Rounds").dblclick();
  expect((await app.run()).rounds).toBe(9);
  await app.button("Undo").dblclick();
  expect((await app.run()).rounds).toBe(7);

  // The second click would land on the grid.
  await app.click("Examples");
  await page.getByRole("button", { name: /^The horizon moves back/ }).dblclick();
  await expect(app.notice).toHaveClass(/hint/);
  await expect(app.subject).toHaveText("Process 4 at time 5");

  await app.example("15.5: Ben-Or");
  await app.button("Play the adversary").dblclick();
  await app.click("Undo");
  await expect(app.notice).toContainText("Undone");
  await expect(page.locator(".name em")).toHaveCount(0);

  await app.choose("Protocol", "own");
  await expect(app.button("Break it")).toBeVisible({ timeout: 45_000 });
  await app.button("Break it").dblclick();
  await expect(page.locator(".result")).toContainText("Every run keeps");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true });

  test("a double tap goes on by one question", async ({ app, page }) => {
    await page.evaluate(() => (Math.random = () => 0));
    await app.click("Lessons");
    await app.click("Practice");
    const { x, y } = await app.button("Skip").boundingBox();
    const [screen, now] = [await page.context().newCDPSession(page), Date.now() / 1000];
    // The taps carry their own times, so that a busy machine cannot draw them apart.
    for (const [index, type] of ["touchStart", "touchEnd", "touchStart", "touchEnd"].entries()) {
      await screen.send("Input.dispatchTouchEvent", { type, timestamp: now + index * 0.06, touchPoints: index % 2 ? [] : [{ x: x + 10, y: y + 10 }] });
    }
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await expect(app.coach).toContainText("Question 1");
    expect(await app.button("Skip").boundingBox()).toMatchObject({ x, y });
  });
});

test("a click on a button that a refused condition pushes away still counts", async ({ app, page }) => {
  await app.example("Atomic commit");
  await page.getByText("Edit the actions", { exact: true }).click();
  const actions = await page.locator(".alternative").count();
  await page.getByLabel(`The con of action ${actions}`).fill("p9 is 1");
  await app.button("Add an action").click({ delay: 100 });
  await expect(page.locator(".alternative")).toHaveCount(actions + 1);
  await expect(page.locator(".alternative .warning")).toContainText("Not changed");
});
