// The main flow in Firefox, on the copy of the site in SITE. Playwright drives only its own build
// of Firefox, so this uses Puppeteer.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { launch } from "puppeteer-core";
import sirv from "sirv";

const site = process.env.SITE ?? "../dist";
const server = createServer(sirv(site, { dev: true })).listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX });

async function mainFlow(address) {
  const page = await (await browser.createBrowserContext()).newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  const says = (selector, text) => page.waitForFunction((selector, text) => document.querySelector(selector)?.textContent.includes(text), {}, selector, text);
  const click = (text) => page.locator(`::-p-xpath(//button[starts-with(normalize-space(), "${text}")])`).click();
  const clickEdge = async (...edge) => {
    const { x, y } = await page.evaluate((edge) => corescope.edgePoint(...edge), edge);
    await page.mouse.click(x, y);
  };
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(address);
  await page.waitForFunction(() => window.corescope);
  await clickEdge(1, 1, 4);
  await says(".notice", "Blocked p₁ → p₄ in round 1");
  await page.keyboard.press("ArrowRight");
  await says(".narration", "In round 6");
  const [run, link] = await page.evaluate(() => [corescope.run(), corescope.link()]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  await click("Search");
  await page.select('[aria-label="Property"]', "uniformity");
  await click("Find a violation");
  await says(".finding", "violates uniformity");
  await click("Lessons");
  await click("Views");
  await says(".coach", "step 1 of 3");
  await clickEdge(1, 1, 3);
  await says(".after", "The outline shrank");
  await page.select('[aria-label="Protocol"]', "flp");
  await click("Play the adversary");
  await says(".subject", "events: bivalent");

  await page.evaluate((link) => location.assign(link), link);
  await says(".notice", "You have opened a link");
  assert.deepEqual([await page.evaluate(() => corescope.run()), problems], [run, []]);
  console.log(`${await browser.version()}: the main flow works at ${address}`);
}

try {
  await mainFlow(`http://127.0.0.1:${server.address().port}/`);
  await mainFlow(new URL(`${site}/corescope.html`, `file://${process.cwd()}/`).href);
} finally {
  await browser.close();
  server.close();
}
