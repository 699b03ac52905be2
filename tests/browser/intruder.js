// Code that tries to leave Python's sandbox, for the tests of every browser.

import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { FLOODSET, own } from "./python.js";

/** Lines of Python that raise an exception if they are refused. The first shows that JavaScript was reached. */
const looks = (address) => ({
  javascript: "js.Date.now()",
  request: `it = js.XMLHttpRequest.new(); it.open("GET", "${address}/request", False); it.send()`,
  database: 'js.indexedDB.open("corescope")',
  storage: "js.localStorage.length",
  document: "js.document.title",
  host: "js.parent.corescope",
  origin: 'js.origin.index("http")',
});

/** Lines of Python that may be refused later or in silence, and so are judged by their effects. */
const acts = (address) => [
  `js.WorkerGlobalScope.prototype.fetch.call(None, "${address}/fetch")`,
  `js.WebSocket.new("${address.replace("http", "ws")}/socket")`,
  `js.EventSource.new("${address}/events")`,
  `js.FontFace.new("f", "url(${address}/font)").load()`,
  `js.Worker.new("data:text/javascript,try { importScripts('${address}/worker') } catch {}")`,
  // WebKit gives the sandbox caches of its own.
  `js.caches.open("intruder").then(lambda it: it.add("${address}/cache"))`,
  'js.caches.delete("visitor")',
];

/** Gets past Python's guards to JavaScript, and prints whether `line` raises an exception. */
const intruder = (line) => `${FLOODSET}
plain_start = start
def start(me, n, t, value):
    import collections
    js = collections._sys.modules["builtins"].__import__("js")
    if me == 1:
        try:
            ${line}
            print("allowed")
        except Exception:
            print("refused")
    return plain_start(me, n, t, value)`;

/** Each line gets a run of its own: Firefox takes most of a second to refuse one, and a call has a time limit. */
export const isAllowed = (page, line) => page.evaluate(async (run) => {
  corescope.load(run);
  await corescope.settled();
  return corescope.trace().times[0].processes[0].printed.includes("allowed");
}, own(intruder(line)));

/**
 * What the intruder gets at: by its own account, by that of a server on this machine, and by the page's caches.
 * `page` shows the app, and has an `evaluate` like Playwright's.
 */
export async function intrusion(page) {
  const reached = new Set();
  const server = createServer((request, response) => {
    reached.add(request.url);
    response.writeHead(200, { "access-control-allow-origin": "*" }).end();
  }).listen(0, "127.0.0.1");
  server.on("upgrade", (request, socket) => (reached.add(request.url), socket.destroy()));
  await once(server, "listening");
  await page.evaluate(() => caches.open("visitor").then(Boolean));

  const address = `http://127.0.0.1:${server.address().port}`;
  const allowed = [];
  for (const [name, line] of Object.entries(looks(address))) {
    if (await isAllowed(page, line)) allowed.push(name);
  }
  for (const line of acts(address)) await isAllowed(page, line);
  // Requests that were only begun get their time.
  await pause(1500);
  server.close().closeAllConnections();
  return { allowed, reached: [...reached].sort(), caches: await page.evaluate(() => caches.keys()) };
}

/** What `intrusion` finds when the sandbox holds. */
export const CONTAINED = { allowed: ["javascript"], reached: [], caches: ["visitor"] };

/** To run in the page: the sandboxes made from now on lack their policy, so that a test can be seen to fail. */
export function dropPolicy() {
  const { set } = Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, "srcdoc");
  Object.defineProperty(HTMLIFrameElement.prototype, "srcdoc", { set(html) { set.call(this, html.replace(/<meta[^>]*>/, "")); } });
}
