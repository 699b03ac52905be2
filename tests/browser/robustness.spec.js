import { readFileSync } from "node:fs";
import { App, expect, test } from "./app.js";

const SEED = Number(process.env.CORESCOPE_SEED ?? 15);

/** One random action on whatever the page offers. Real input would take minutes, so it sends events. */
function install(seed) {
  const random = (bound) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * bound);
  const any = (items) => items[random(items.length)];
  const shown = (selector) => {
    const within = document.querySelector("dialog[open]") ?? document.querySelector(".popup") ?? document;
    return [...within.querySelectorAll(selector)].filter((it) => it.checkVisibility() && !/^(Open|Export( a backup)?|Import a backup|Share|Help|Hide the controls)$/.test(it.ariaLabel ?? it.textContent));
  };
  const set = (field, value) => field && Object.assign(field, { value }).dispatchEvent(new Event("change", { bubbles: true }));
  const choose = (select) => set(select, select && any(select.options).value);
  const button = () => any(shown("button, [type=checkbox]"))?.click();
  const grid = () => {
    const [stage] = shown(".scroller");
    const { x, y, width, height } = stage?.getBoundingClientRect() ?? {};
    const at = { clientX: x + random(width), clientY: y + random(height), bubbles: true };
    for (const name of ["pointermove", "pointerdown", "pointerup"]) stage?.dispatchEvent(new PointerEvent(name, at));
  };
  const key = () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key: any(["ArrowRight", "ArrowLeft", "ArrowDown", "End", "Home", " ", "Escape", "m"]), bubbles: true }));
  const type = () => set(any(shown("input:is([type=number], [type=text])")), any(["0", "1", "2", "3", "5", "7", "-1", "", "start"]));
  const actions = [button, button, button, button, grid, grid, grid, key, type, () => choose(any(shown("select")))];
  // Every protocol and puzzle gets its turn, from a run that it accepts.
  const visit = (turn) => {
    const protocols = document.querySelector("select");
    const { value } = protocols.options[turn % protocols.length];
    const [processes, max_faulty, rounds] = value === "optimal" ? [3, 1, 3] : [5, 2, 6];
    corescope.load({ processes, max_faulty, rounds, inputs: [{ process: 1, time: 0, value: "1" }] });
    set(protocols, value);
  };
  let count = 0;
  window.act = async () => {
    if (++count % 80 === 1) visit(Math.floor(count / 80));
    else any(actions)();
    await new Promise((done) => setTimeout(done));
    const { protocol, puzzle } = corescope.run();
    return puzzle ?? protocol;
  };
}

test("2,000 random actions cause no panic, and undo returns to the start", async ({ app, page }) => {
  test.setTimeout(300_000);
  const start = await app.run();
  const protocols = await page.getByRole("combobox", { name: "Protocol" }).locator("option").evaluateAll((all) => all.map((it) => it.value));
  await page.evaluate(install, SEED);
  const seen = await page.evaluate(async () => {
    const seen = new Set();
    for (let count = 0; count < 2000; count++) seen.add(await window.act());
    return [...seen];
  });
  expect(seen.toSorted()).toEqual(protocols.toSorted());
  await app.press("Escape", 2);
  await page.evaluate(async () => {
    for (let undo; !(undo = document.querySelector("[aria-label=Undo]")).ariaDisabled; await new Promise((done) => setTimeout(done))) undo.click();
  });
  expect(await app.run()).toEqual(start);
});

test("after a panic the run can still be downloaded", async ({ page }) => {
  const app = new App(page);
  await app.open();
  await app.clickEdge(1, 1, 4);
  const run = await app.run();
  const refused = page.waitForEvent("pageerror");
  await page.evaluate(() => setTimeout(() => corescope.load({})));
  await refused;
  await expect(app.button("Download the run")).toBeHidden();
  // Yew panics when the browser refuses an attribute.
  await page.evaluate(() => (Element.prototype.setAttribute = () => { throw new Error("refused"); }));
  await app.tab("Matrix");
  const waiting = page.waitForEvent("download");
  await app.click("Download the run");
  expect(JSON.parse(readFileSync(await (await waiting).path(), "utf8"))).toEqual(run);
});

test("with storage denied the page works, and says that it cannot save", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get() { throw new DOMException("denied", "SecurityError"); } }));
  await app.open();
  await app.clickEdge(1, 1, 4);
  await expect(app.notice).toContainText("would not save the run");
  await app.study("The latest time wins");
  await app.click("3");
  await expect(app.notice).toContainText("would not save your progress");
});
