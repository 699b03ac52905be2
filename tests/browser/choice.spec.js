import { expect, test } from "./app.js";

test("a preset shows the open worlds narrowing until one action is enabled in all", async ({ app, page }) => {
  await app.load({ processes: 4, max_faulty: 1, rounds: 4, inputs: [1, 2, 3, 4].map((process) => ({ process, time: 0, value: 1 })) });
  await app.choose("Action", "atomic-commit");
  await app.click("First time");
  await expect(page.locator(".finding")).toContainText("leaves 32 worlds open");
  await expect(page.locator(".enabled li")).toHaveText([/enabled in 2 of 32.*not \(some are 0\)/, /enabled in 31 of 32/]);
  await app.item("Go to time 2");
  await expect(page.locator(".facts b")).toHaveText(["1", "1", "1", "1", "?"]);
  await expect(page.locator(".enabled .chosen")).toContainText("commit✓ chosenenabled in all");
  await expect(app.narration).toContainText(/“commit”.*both worlds/);
  for (const to of [2, 3, 4]) await app.clickEdge(1, 1, to);
  await expect(app.notice).toContainText(/“abort”.*time 2/);
});

test("a condition of my own is kept as text, and a bad one is refused without losing it", async ({ app, page }) => {
  await app.example("Atomic commit");
  await page.locator(".program summary").click();
  await app.type("The con of action 1", "some is 0");
  await expect(page.getByRole("alert")).toContainText("at character 6, “is” stands where “are” should. A condition is true, false");
  await expect(page.getByRole("alert")).toBeInViewport();
  await expect(page.getByLabel("The con of action 1")).toHaveValue("some is 0");
  await app.type("The con of action 1", "p9 is 0");
  await expect(page.getByRole("alert")).toContainText("names process 9, but there are only 4");
  await expect(page.getByLabel("The con of action 1")).toHaveValue("p9 is 0");
  await app.type("The con of action 1", "some are 0 or not someone gets go");
  await app.type("Name of action 1", "<b>launch</b>");
  await expect(page.locator(".enabled b").first()).toHaveText("<b>launch</b>");
  await expect(app.checks).toContainText("termination violated");
  await app.click("Edit node");
  await app.click("Give it “go”");
  await expect(app.checks).toContainText("The nonfaulty choose “<b>launch</b>” at time 4.");
  const mine = await app.run();
  await app.open(await app.link());
  expect(await app.run()).toEqual(mine);
  await expect(page.getByRole("combobox", { name: "Action" })).toHaveValue("own");
  await app.choose("Action", "majority");
  expect((await app.run()).choice).toBeUndefined();
  await expect(app.notice).toContainText(/cut off your choice/);
});

test("a refused condition stays with its own action", async ({ app, page }) => {
  await app.example("Atomic commit");
  await app.choose("Action", "weak-agreement");
  await page.locator(".program summary").click();
  await app.type("The con of action 1", "some is 0");
  await expect(page.getByRole("alert")).toBeVisible();
  await app.button("Remove the action").first().click();
  await expect(page.getByLabel("The con of action 1")).toHaveValue("");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("the search shows that exact majority cannot be implemented, and 64 processes are counted", async ({ app, page }) => {
  await app.example("Exact majority");
  await app.tab("Search");
  await app.choose("Property", "termination");
  await app.click("Find a violation");
  await expect(page.locator(".finding")).toContainText("No other protocol could act in time there");
  await app.load({ processes: 64, max_faulty: 20, rounds: 30 });
  await app.choose("Action", "atomic-commit");
  await app.click("First time");
  await expect(page.locator(".finding")).toContainText("leaves 3.7 × 10^19 worlds open");
  await expect(page.locator(".enabled li").last()).toContainText("enabled in all but 1");
  await page.locator(".finding dfn").last().focus();
  await app.press("Tab");
  await expect(page.locator(".facts li").last()).not.toBeInViewport();
  await app.press("ArrowDown", 12);
  await expect(page.locator(".facts li").last()).toBeInViewport();
});
