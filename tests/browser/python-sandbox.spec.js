// Other people's code waits to be asked, and reaches nothing when it runs.

import { once } from "node:events";
import { createServer } from "node:http";
import { App, expect, test } from "./app.js";
import { FLOODSET, Workshop, own } from "./python.js";

test("code from a link, a file or storage is shown, and runs only after Run", async ({ app, page }) => {
  const shop = new Workshop(app);
  const waits = async (text) => {
    await expect(shop.editor).toContainText(text);
    await expect(app.button("Run")).toBeVisible();
    await expect(shop.ledger).not.toContainText("least");
    await expect(app.trace()).rejects.toThrow("settled");
  };
  await shop.load(own(`${FLOODSET}# first`));
  const link = await app.link();
  await app.open("./index.html");
  await app.open(link);
  await waits("# first");
  // Neither an edit of the run nor one of the code is consent.
  await app.clickEdge(1, 1, 2);
  await shop.retype("# first", "# second");
  await waits("# second");
  await expect(page.locator("iframe")).toHaveCount(0);
  await app.click("Run");
  expect(await shop.decisions()).toHaveLength(2);

  await app.openFile(JSON.stringify(own(`${FLOODSET}# third`, { rules: "VALUES = [7]" })));
  await waits("# third");
  await expect(page.locator(".rules")).toContainText("VALUES = [7]");
  await app.openFile(`${FLOODSET}# fourth`, "mine.py");
  await waits("# fourth");
  await expect(page).not.toHaveURL(/#/);
  await app.reload();
  await waits("# fourth");
});

/** Gets past Python's guards to JavaScript, and tries each way out. It prints those that raise nothing. */
const intruder = (address) => `${FLOODSET}
def intrude():
    import collections
    js = collections._sys.modules["builtins"].__import__("js")
    def request():
        request = js.XMLHttpRequest.new()
        request.open("GET", "${address}/request", False)
        request.send()
    ways = {
        "javascript": lambda: js.Date.now(),
        "request": request,
        "fetch": lambda: js.WorkerGlobalScope.prototype.fetch.call(js.self, "${address}/fetch") and 1 / 0,
        "socket": lambda: js.WebSocket.new("${address.replace("http", "ws")}/socket") and 1 / 0,
        "events": lambda: js.EventSource.new("${address}/events") and 1 / 0,
        "font": lambda: js.FontFace.new("f", "url(${address}/font)").load() and 1 / 0,
        "worker": lambda: js.Worker.new("data:text/javascript,importScripts('${address}/worker')") and 1 / 0,
        "database": lambda: js.indexedDB.open("corescope"),
        "caches": lambda: js.caches.open,
        "storage": lambda: js.localStorage.length,
        "document": lambda: js.document.title,
        "host": lambda: js.parent.corescope,
        "origin": lambda: js.origin.index("http"),
    }
    for name, way in ways.items():
        try:
            way()
            print(name)
        except Exception:
            pass
intrude()`;

/** What the intruder gets at: by its own account, and by that of a server on this machine. */
async function intrusion(page) {
  const reached = new Set();
  const server = createServer((request, response) => {
    reached.add(request.url);
    response.writeHead(200, { "access-control-allow-origin": "*" }).end();
  }).listen(0, "127.0.0.1");
  server.on("upgrade", (request, socket) => (reached.add(request.url), socket.destroy()));
  await once(server, "listening");
  const app = new App(page);
  await app.open();
  await new Workshop(app).load(own(intruder(`http://127.0.0.1:${server.address().port}`)));
  await app.select(1, 0);
  await app.tab("Round");
  const printed = (await page.locator(".turn pre").last().textContent()).split("\n");
  // Requests that were only begun get their time.
  await page.waitForTimeout(1500);
  server.close().closeAllConnections();
  return { printed, reached: [...reached].sort() };
}

test("past Python's guards there is no network, storage or page", async ({ page }) => {
  expect(await intrusion(page)).toEqual({ printed: ["javascript"], reached: [] });
  await expect(page.locator("iframe")).toHaveAttribute("sandbox", "allow-scripts");
});

test("without the sandbox's policy, the same code does reach the server", async ({ page }) => {
  await page.addInitScript(() => {
    const { set } = Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, "srcdoc");
    Object.defineProperty(HTMLIFrameElement.prototype, "srcdoc", { set(html) { set.call(this, html.replace(/<meta[^>]*>/, "")); } });
  });
  expect((await intrusion(page)).reached).toEqual(["/events", "/fetch", "/font", "/request", "/socket", "/worker"]);
});
