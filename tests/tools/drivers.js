// Firefox and WebKit behind the same few calls. Playwright drives only its own builds of them.

import { spawn } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { launch } from "puppeteer-core";

export async function firefox() {
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  return {
    name: await browser.version(),
    open: (address) => page.goto(address),
    evaluate: (work, ...values) => page.evaluate(work, ...values),
    click: ({ x, y }) => page.mouse.click(x, y),
    press: (key) => page.keyboard.press(key),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

/** The keys that WebDriver has its own characters for. */
const KEYS = { ArrowRight: "\uE014", Escape: "\uE00C", PageDown: "\uE00F" };

/** Needs a display, such as xvfb-run gives. */
export async function webkit() {
  const port = Number(process.env.CORESCOPE_TEST_PORT ?? 8391);
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
  process.on("exit", () => driver.kill());
  const call = async (method, path, body) => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  for (let tries = 0; tries < 50 && !(await call("GET", "/status").catch(() => false)); tries++) await pause(100);
  const { sessionId, capabilities } = await call("POST", "/session", { capabilities: {} });
  const post = (path, body) => call("POST", `/session/${sessionId}${path}`, body);
  const act = (type, actions) => post("/actions", { actions: [{ type, id: type, actions }] });
  await post("/window/rect", { width: 1366, height: 820 });
  return {
    name: `WebKitGTK ${capabilities.browserVersion}`,
    open: (url) => post("/url", { url }),
    evaluate: (work, ...args) => post("/execute/sync", { script: `return (${work})(...arguments)`, args }),
    click: ({ x, y }) => act("pointer", [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]),
    press: (key) => act("key", ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] ?? key }))),
    screenshot: async () => Buffer.from(await call("GET", `/session/${sessionId}/screenshot`), "base64"),
    close: () => call("DELETE", `/session/${sessionId}`).finally(() => driver.kill()),
  };
}
