// Prints the loading figures in docs/researchers/speed.md, for a slow network and a host that gzips.

import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import { test } from "../browser/app.js";
import { TYPES, gzippedSite, gzippedSizes } from "../browser/site.js";

const SLOW = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };

/** The time from the navigation to the frame after `selector` first matches, and the longest task before that. */
async function visit(browser, address, selector) {
  const page = await browser.newPage();
  const network = await page.context().newCDPSession(page);
  await network.send("Network.enable");
  await network.send("Network.emulateNetworkConditions", SLOW);
  await page.addInitScript((selector) => {
    let longest = 0;
    new PerformanceObserver((tasks) => (longest = Math.max(longest, ...tasks.getEntries().map((task) => task.duration)))).observe({ type: "longtask" });
    const look = () => (document.querySelector(selector) ? setTimeout(() => (window.measured = [performance.now(), longest])) : requestAnimationFrame(look));
    look();
  }, selector);
  await page.goto(address, { waitUntil: "commit" });
  const figures = await (await page.waitForFunction(() => window.measured)).jsonValue();
  await page.close();
  return figures;
}

test("loading", async ({ app, browser }) => {
  const site = gzippedSite();
  const server = createServer((request, response) => {
    const name = request.url.slice(1) || "index.html";
    response.writeHead(200, { "content-type": TYPES[extname(name)], "content-encoding": "gzip" }).end(site.get(name));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const linkTo = async (open) => (await open(), new URL(await app.link()).hash);
  const READY = "#app:not([inert]) header";
  for (const [name, fragment, selector] of [
    ["first visit, its picture", "", ".stage > svg"],
    ["first visit, usable", "", READY],
    ["link to a run", await linkTo(() => app.example("A traitor")), READY],
    ["link to a puzzle", await linkTo(() => app.example("Muddy")), ".exhibit svg"],
    ["link to Why not?, with its answer", await linkTo(() => app.example("Why not yet?")), ".finding"],
    ["link to a lesson", await linkTo(() => app.study("Views")), ".coach"],
  ]) {
    const visits = [];
    while (visits.length < 3) visits.push(await visit(browser, `http://127.0.0.1:${server.address().port}/${fragment}`, selector));
    const [, [time]] = visits.toSorted((a, b) => a[0] - b[0]);
    console.log(`${name}: ${(time / 1000).toFixed(2)} s; longest task ${Math.max(...visits.map((it) => it[1]))} ms`);
  }
  server.close();
});

test("download", () => {
  Object.entries(gzippedSizes()).forEach(([part, size]) => console.log(`${part}: ${Math.round(size / 1000)} KB gzipped`));
});
