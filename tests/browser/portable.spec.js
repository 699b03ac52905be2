// The scenarios of storage, links and downloads, in Chromium.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { NEWCOMER, test } from "./app.js";
import { quitAndRelaunch } from "./portable/keeping.js";
import { backReturnsToTheMap, linksAreViews } from "./portable/links.js";
import { twoTabs } from "./portable/two-tabs.js";

test.use(NEWCOMER);

const driven = (context) => ({
  async newTab() {
    const page = await context.newPage();
    return {
      name: "Chromium",
      open: (address) => page.goto(address),
      reload: () => page.reload(),
      evaluate: (work, ...values) => page.evaluate(`(${work})(...${JSON.stringify(values)})`),
      click: ({ x, y }) => page.mouse.click(x, y),
      press: (key) => page.keyboard.press(key),
      async download(start) {
        const [download] = await Promise.all([page.waitForEvent("download"), start()]);
        return readFileSync(await download.path());
      },
    };
  },
  async close() {
    // Playwright would end the pages without the events that a user's quit gives them.
    await Promise.all(context.pages().map((page) => Promise.all([page.waitForEvent("close"), page.close({ runBeforeUnload: true })])));
    await context.close();
  },
});

for (const seed of (process.env.CORESCOPE_SEEDS ?? "1").split(" ").map(Number)) {
  test(`random actions in two tabs lose nothing (seed ${seed})`, async ({ context, baseURL }) => {
    test.slow();
    await twoTabs(driven(context), baseURL, seed, 80);
  });
}

test("the receiver of a link reads what its sender read", ({ context, baseURL }) => linksAreViews(driven(context), baseURL));

test("the browser's Back leads from a point of the map to the map", ({ context, baseURL }) => backReturnsToTheMap(driven(context), baseURL));

test("work outlasts a quit of the browser, and downloads whole", ({ baseURL, launchOptions, viewport }, { outputDir }) =>
  quitAndRelaunch(async () => driven(await chromium.launchPersistentContext(outputDir, { ...launchOptions, viewport })), baseURL));
