// Prints, for each control at the limits, the longest task that it gives the main thread.
// It asserts nothing about time.

import { expect, test } from "../browser/app.js";

const LARGEST = { processes: 64, max_faulty: 21, rounds: 2000 };
const SIGNED = { processes: 16, max_faulty: 5, rounds: 2000 };
const INPUTS = [{ process: 1, time: 0, value: "alarm" }];

/** Waits until the page has painted, saved, and finished any export. */
async function rested(page) {
  await page.waitForFunction(() => !document.querySelector(".exporting"), null, { polling: 100, timeout: 120_000 });
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 600))));
}

/** A task is measured by the processor time of its thread, which a busy machine changes little. */
async function measure(page, name, act) {
  const browser = page.context().browser();
  await rested(page);
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  await rested(page);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter((it) => it.args?.name === "CrRendererMain");
  const tasks = traceEvents.filter((it) => it.name === "RunTask" && threads.some(({ pid, tid }) => pid === it.pid && tid === it.tid));
  const longest = tasks.reduce((most, task) => Math.max(most, task.tdur ?? 0), 0);
  console.log(`${name}: ${Math.round(longest / 1000)} ms`);
}

/** Playwright looks for a control on the main thread too, so each is found before it is measured. */
function controls(app, subject) {
  const { page } = app;
  const timed = (name, act) => measure(page, `${subject}, ${name}`, act);
  const click = async (name, control = app.button(name)) => {
    await control.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await control.boundingBox();
    await timed(name, () => page.mouse.click(x + width / 2, y + height / 2));
  };
  return {
    timed,
    click,
    async open(run) {
      const text = JSON.stringify(run);
      await timed("opening the file", () => app.openFile(text));
      await expect(app.notice).toContainText("Opened");
    },
    async tabs() {
      const names = await page.getByRole("tab").allTextContents();
      for (const name of names.toReversed()) await click(name, page.locator("[role=tab]", { hasText: name }));
    },
    async type(label, text) {
      await page.getByLabel(label, { exact: true }).fill(String(text));
      await timed(`${label} ${text}`, () => app.press("Enter"));
    },
    async choose(label, value) {
      const list = await page.getByRole("combobox", { name: label, exact: true }).elementHandle();
      await timed(`${label} ${value}`, () => list.selectOption(value, { timeout: 60_000 }));
    },
    async random() {
      await app.click("Random");
      await app.page.getByLabel("Seed", { exact: true }).fill("3");
      await timed("Random", () => app.press("Enter"));
      await app.press("Escape");
    },
  };
}

test.use({ actionTimeout: 60_000 });

test("freeze: the controls of the largest run", async ({ app, page }) => {
  const { timed, click, open, tabs, type, choose, random } = controls(app, "64 x 2000");
  await app.load({ ...LARGEST, inputs: INPUTS });
  await random();
  const run = await app.run();
  const [{ round, from, to: [to] }] = run.blocked;
  console.log(`64 x 2000: ${run.blocked.flatMap((it) => it.to).length} blocked messages`);
  await timed("an edit", () => page.evaluate((edge) => corescope.toggle(...edge), [round, from, to]));
  await tabs();
  for (const name of ["Show as a table", "Show the picture", "Clear", "Undo", "Share"]) await click(name);
  await app.press("Escape");
  for (const form of ["JSON", "SVG", "PNG", "TikZ", "CSV", "ShiViz"]) {
    await app.click("Export");
    await click(`exporting ${form}`, page.getByRole("button", { name: new RegExp(`^${form}`) }));
  }
  await type("Max faulty t", 62);
  await type("Processes n", 63);
  await type("Rounds", 1999);
  await choose("Protocol", "uniconcon");
  for (const model of ["general-omission-informed", "crash"]) await choose("Failures", model);
  await open(run);
});

test("freeze: the largest t", async ({ app }) => {
  const { tabs, random } = controls(app, "64 x 2000 with t = 62");
  await app.load({ ...LARGEST, max_faulty: 62, inputs: INPUTS });
  await random();
  await tabs();
});

const SYSTEMS = [
  [LARGEST, "send-omission", ["fixed-point", "uniconcon", "compact-concon"]],
  [{ ...LARGEST, window: 23 }, "interval", ["mt-cc", "compact-mt-cc"]],
  [LARGEST, "receive-omission", ["one-round"]],
  [LARGEST, "crash", ["floodset", "trb"]],
  [LARGEST, "byzantine", ["queen"]],
  [SIGNED, "authenticated-byzantine", ["acc", "accd", "acci", "vc-cc", "dolev-strong"]],
];

for (const [sizes, model, protocols] of SYSTEMS) {
  for (const protocol of protocols) {
    test(`freeze: ${protocol}`, async ({ app }) => {
      const { open, tabs, random } = controls(app, protocol);
      await open({ ...sizes, model, protocol, inputs: INPUTS });
      await random();
      await tabs();
    });
  }
}

test("freeze: the largest choice", async ({ app, page }) => {
  const { timed, open, tabs } = controls(app, "32 actions on 12 words");
  const words = Array.from({ length: 12 }, (_, index) => `someone gets w${index}`);
  const pro = (first) => words.map((_, index) => words[(first + index) % 12]).join(" and ");
  const actions = Array.from({ length: 32 }, (_, index) => ({ name: `a${index}`, pro: pro(index) }));
  await open({ processes: 4, max_faulty: 1, rounds: 4, choice: { strict: true, actions } });
  await tabs();
  await app.tab("Choice");
  await timed("an edit", () => page.evaluate(() => corescope.toggle(1, 1, 2)));
});

test("freeze: a choice that is never made", async ({ app }) => {
  const { open, random } = controls(app, "64 x 2000 with a choice");
  await open({ ...LARGEST, choice: { strict: true, actions: [{ name: "go", con: "some are 0 or not someone gets go" }] } });
  await random();
});

test("freeze: My runs", async ({ app, page }) => {
  await page.evaluate((open) => {
    for (let index = 0; index < 500; index++) {
      const saved = { format: "corescope-saved-run", version: 1, changed: index, open: { ...open, title: `Run ${index}` } };
      localStorage.setItem(`corescope:runs:${index}`, JSON.stringify(saved));
    }
  }, await app.run());
  await app.reload();
  await controls(app, "500 stored runs").click("My runs");
});
