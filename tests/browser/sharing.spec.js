import { App, expect, fixture, test } from "./app.js";

const HOSTILE = "=<img src=x onerror=alert(1)>\\&\n";

test("a copied link has the run, the time, the selection and the tab", async ({ app, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read"]);
  await app.clickEdge(2, 1, 5);
  await app.select(2, 3);
  await app.tab("Matrix");
  await app.click("Share");
  await app.click("Copy link");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(await app.link());
  expect(link.length).toBeLessThan(450);
  const other = new App(await browser.newPage());
  await other.open(link);
  expect(await other.run()).toEqual(await app.run());
  await expect(other.subject).toHaveText("Process 2 at time 3");
  await expect(other.page.getByRole("tab", { selected: true })).toHaveText("Matrix");
});

test("a very long link is copied whole", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read"]);
  await app.load({ processes: 64, max_faulty: 21, rounds: 1000 });
  await app.click("Random");
  await app.type("Seed", "3");
  await app.press("Escape");
  await app.click("Share");
  await app.click("Copy link");
  const link = await app.link();
  expect(link.length).toBeGreaterThan(100_000);
  expect(await page.evaluate(() => navigator.clipboard.readText()) === link).toBe(true);
});

test("a link opens even if the address is rewritten before the page hears of it", async ({ app, page }) => {
  await page.evaluate((fragment) => {
    location.hash = fragment;
    history.replaceState(null, "", location.pathname);
  }, fixture("formats/link-v1.txt").trim().split("#")[1]);
  await expect.poll(app.run).toEqual(JSON.parse(fixture("formats/run-v1.json")));
});

test("a link does not destroy my own run until I keep it", async ({ app, page }) => {
  await app.clickEdge(1, 1, 4);
  const mine = await app.run();
  const link = `./#${fixture("formats/link-v1.txt").trim().split("#")[1]}`;
  await page.goto(link);
  await expect.poll(app.run).toEqual(JSON.parse(fixture("formats/run-v1.json")));
  const opened = await app.link();
  await page.goBack();
  await expect.poll(app.run).toEqual(mine);
  await page.goto(opened);
  await app.click("Clear");
  await expect(page).toHaveURL(await app.link());
  await app.reload();
  await expect(app.notice).toContainText("opened a link");
  expect(await app.blocked()).toEqual([]);
  await app.open();
  expect(await app.run()).toEqual(mine);

  await page.goto(opened);
  await app.click("This link");
  await app.item("Keep it");
  await expect(page).not.toHaveURL(/#/);
  await app.open();
  expect((await app.run()).title).toContain("Frozen sample");
});

test("a link that is kept before the first save still leaves the address", async ({ app, page }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.goto(`./#${fixture("formats/link-v1.txt").trim().split("#")[1]}`);
  await app.click("This link");
  await app.item("Keep it");
  await page.clock.resume();
  await expect(page).not.toHaveURL(/#/);
});

test("a link cut short says so, and changes nothing", async ({ app, page }) => {
  const start = await app.run();
  await page.goto((await app.link()).slice(0, -9));
  await expect(page.getByRole("alert")).toContainText("cut short");
  expect(await app.run()).toEqual(start);
});

test("the embed code gives a working frame that saves nothing", async ({ app, page }) => {
  await app.click("Share");
  const code = await page.getByLabel("Embed code", { exact: true }).inputValue();
  await page.route("**/host", (route) => route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${code}` }));
  await page.goto("host");
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Clear" }).click();
  await expect(frame.locator(".notice")).toContainText("Freed every message");
  await expect(frame.getByRole("button", { name: "Lessons" })).toBeHidden();
  await expect(frame.getByRole("link")).toHaveAttribute("href", /dist\/#v=1/);
  await app.open();
  expect(await app.blocked()).not.toEqual([]);
});

test("a presentation is large, steps by clicker, and can still be clicked", async ({ app }) => {
  const size = () => app.narration.evaluate((text) => parseFloat(getComputedStyle(text).fontSize));
  const usual = await size();
  await app.click("Share");
  await app.item("Present");
  expect(await size()).toBeGreaterThan(1.5 * usual);
  await app.press("PageDown");
  await expect(app.narration).toContainText("In round 6");
  await app.press("PageUp");
  await expect(app.subject).toContainText("time 5");
  await app.clickEdge(6, 2, 5);
  expect(await app.blocked()).toContainEqual([6, 2, 5]);
  await app.press("Escape");
  expect(await size()).toBe(usual);
});

test("every export downloads, and keeps text as text", async ({ app, page }) => {
  await app.load({ title: HOSTILE, processes: 3, max_faulty: 1, rounds: 2, inputs: [{ process: 1, time: 0, value: HOSTILE }] });
  await expect(app.cores).toContainText("=<img src=x");
  const text = async (form) => (await app.exported(form)).bytes.toString();
  const parsed = await page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [picture.querySelectorAll("img, parsererror").length, picture.querySelector("title").textContent];
  }, await text("SVG"));
  expect(parsed).toEqual([0, HOSTILE.replace("\n", " ")]);
  expect(await text("TikZ")).toContain("\\begin{tikzpicture}");
  expect(await text("CSV")).toMatch(/^\ufefftime,.*"'=<img/s);
  const [pattern, , ...log] = (await text("ShiViz")).split("\n");
  expect([...log.join("\n").matchAll(new RegExp(pattern, "g"))].map((match) => match.groups.host).join("")).toBe("p1p2p3".repeat(3));
  await app.example("Muddy");
  const { name, bytes } = await app.exported("PNG");
  expect([name, bytes.readUInt32BE(16), bytes.length > 30_000]).toEqual(["muddy-children.png", 1920, true]);
});

test("an exported picture shows what the screen does", async ({ app, page }) => {
  const texts = async () => [...(await app.exported("SVG")).bytes.toString().matchAll(/>([^<]+)<\/t/g)].map((match) => match[1].trim());
  expect(await texts()).not.toContain("clean");
  await page.getByLabel("clean rounds").check();
  expect(await texts()).toContain("clean");
  expect(await texts()).not.toContain("?");
  const plain = (await app.exported("SVG")).bytes;
  await page.locator(".why button").first().click();
  expect((await app.exported("SVG")).bytes.length).toBeGreaterThan(plain.length);
  await app.tab("Why not?");
  expect(await texts()).toContain("?");
  await app.study("Views");
  await expect(app.coach).toContainText("step 1");
  expect((await texts()).join()).not.toMatch(/horizon/i);
});

test("the single file works from disk with no network, search and lessons included", async ({ browser }) => {
  const page = await (await browser.newContext({ offline: true })).newPage();
  const requests = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  const app = new App(page);
  const address = new URL("../../dist/corescope.html", import.meta.url).href;
  await app.open(address);
  await page.getByRole("button", { name: "Show all controls" }).click();
  await app.example("FloodSet, cut short");
  await app.tab("Search");
  await app.click("Find a violation");
  await expect(page.locator(".finding")).toContainText("some violate agreement");
  await app.study("Two generals");
  await expect(app.exhibit).toContainText("General A");
  expect(requests).toEqual([address]);
});
