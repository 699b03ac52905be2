// The main flow in Firefox and WebKit, on the copy of the site in SITE and on its single file. Then in
// each of them Python's sandbox, and the scenarios of storage, links and downloads. If SCREENSHOTS names
// a folder, pictures are left there.

import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { setTimeout as pause } from "node:timers/promises";
import sirv from "sirv";
import { CONTAINED, dropPolicy, intrusion } from "../browser/intruder.js";
import { quitAndRelaunch } from "../browser/portable/keeping.js";
import { backReturnsToTheMap, linksAreViews } from "../browser/portable/links.js";
import { student } from "../browser/portable/student.js";
import { twoTabs } from "../browser/portable/two-tabs.js";
import { FLOODSET, RUNAWAYS, STEP, own } from "../browser/python.js";
import { firefox, webkit } from "./drivers.js";

async function mainFlow(browser, address) {
  const page = await browser.newTab();
  const snap = async (name) => {
    if (process.env.SCREENSHOTS) writeFileSync(`${process.env.SCREENSHOTS}/${page.name.replace(/\W.*/, "")}-${name}.png`, await pause(1200).then(page.screenshot));
  };
  const { until, find, open, click, clickEdge, choose } = student(page);
  await open(address);
  await page.evaluate(() => {
    window.problems = [];
    ["error", "unhandledrejection"].forEach((name) => addEventListener(name, (event) => window.problems.push(String(event.message ?? event.reason))));
  });
  await click("More tools");
  // The header is laid out anew, so its buttons must not be looked for before that.
  await find("[role=tab]", "Matrix");
  await click("Examples");
  await click("The horizon moves back", ".item");
  await clickEdge(1, 1, 4);
  await find(".notice", "Blocked p₁ → p₄ in round 1");
  await page.press("ArrowRight");
  await find(".narration", "In round 6");
  await snap("run");

  await page.press("p");
  await until(() => "presenting" in document.documentElement.dataset);
  await clickEdge(6, 3, 5);
  await find(".notice", "Blocked p₃ → p₅ in round 6");
  // The page API could share a wrong scale with the pointer, so the places are checked against the window.
  const gaps = await page.evaluate(() => {
    const [grid, panel] = [".scroller", "aside"].map((it) => document.querySelector(it).getBoundingClientRect());
    return [panel.left - grid.right, innerWidth - panel.right];
  });
  assert.ok(gaps.every((gap) => Math.abs(gap) < 2), `the grid and the panel leave gaps of ${gaps}`);
  const term = await find(".code dfn", "G");
  await page.click(term);
  const tip = await find("#gloss", "the good");
  assert.ok(Math.abs(tip.y - term.y) < 80, "a term's meaning shows beside it");
  await page.press("PageDown");
  await snap("present");
  await page.press("Escape");
  const [run, link] = await page.evaluate(() => [corescope.run(), corescope.link()]);

  await click("Search");
  await choose("Property", "uniformity");
  await click("Find a violation");
  await find(".finding", "violates uniformity");
  await click("Examples");
  await snap("examples");
  await click("two-faced general", ".item");
  await snap("liars");
  await click("Lessons");
  await snap("lessons");
  await click("Views", ".syllabus button");
  await find(".coach", "step 1 of 3");
  await clickEdge(1, 1, 3);
  await find(".after", "The outline shrank");
  assert.equal(await page.evaluate(() => getComputedStyle(document.querySelector(".coach dfn")).textDecorationStyle), "dotted");
  await snap("lesson");
  await choose("Protocol", "flp");
  await click("Play the adversary");
  await find(".subject", "events: bivalent");
  await snap("flp");

  await choose("Protocol", "own");
  if (address.startsWith("file:")) {
    await find(".result", "has no Python");
  } else {
    // Python takes about 15 seconds to start in WebKitGTK, and longer on a busy machine.
    await student(page, 60).click("Break it");
    await find(".result", "Every run keeps");
    await snap("python");
    for (const [line, said] of RUNAWAYS) {
      await page.evaluate((run) => corescope.load(run), own(FLOODSET.replace(STEP, line)));
      await find(".result", said);
    }
  }

  await page.evaluate((link) => location.assign(link), link);
  await find(".notice", "You have opened a link");
  assert.deepEqual(await page.evaluate(() => [corescope.run(), window.problems]), [run, []]);
}

async function sandbox(browser, address) {
  const page = await browser.newTab();
  const { open } = student(page);
  await open(address);
  assert.deepEqual(await intrusion(page), CONTAINED);
  await open(address);
  await page.evaluate(dropPolicy);
  const { reached } = await intrusion(page);
  assert.notDeepEqual(reached, [], "without the policy, the intruder reaches the server");
}

const site = process.env.SITE ?? "../dist";
const server = createServer(sirv(site, { dev: true })).listen(0, "127.0.0.1").unref();
await once(server, "listening");
const served = `http://127.0.0.1:${server.address().port}/`;
const singleFile = new URL(`${site}/corescope.html`, `file://${process.cwd()}/`).href;

/** Makes a scenario of one browser into one that is given the way to launch it. */
const launched = (scenario, ...values) => async (launch) => {
  const browser = await launch();
  await scenario(browser, ...values).finally(browser.close);
};
const SCENARIOS = {
  "the main flow": launched(mainFlow, served),
  "the main flow in the single file": launched(mainFlow, singleFile),
  "Python's sandbox": launched(sandbox, served),
  "two tabs": launched(twoTabs, served, 1, 80),
  "links": launched(linksAreViews, served),
  "Back from the map": launched(backReturnsToTheMap, served),
  "a quit, a relaunch and downloads": (launch) => quitAndRelaunch(launch, served),
};
for (const start of [webkit, firefox]) {
  // An argument picks the browsers and the scenarios whose names hold it.
  for (const [name, scenario] of Object.entries(SCENARIOS).filter(([name]) => `${start.name}: ${name}`.includes(process.argv[2] ?? ""))) {
    const profile = mkdtempSync(`${tmpdir()}/corescope-`);
    await scenario(() => start(profile)).finally(() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
    console.log(`${start.name}: ${name} passed`);
  }
}
