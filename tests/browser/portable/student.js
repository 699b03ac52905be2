// What a student does, in terms of the few calls that the driver of every browser has. The scenarios
// in this folder run in Chromium with the other tests, and in Firefox and WebKit before a release.

import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

/** `tab` has `open`, `reload`, `evaluate`, `click` and `press`. Each step waits for at most `seconds`. */
export function student(tab, seconds = 20) {
  const text = (selector) => tab.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
  const until = async (work, ...values) => {
    for (let tries = 0; tries < 40 * seconds; tries++, await pause(25)) {
      const result = await tab.evaluate(work, ...values);
      if (result) return result;
    }
    assert.fail(`${tab.name} waited in vain for ${values}. The notice is: ${await text(".notice")}`);
  };
  const find = (selector, text = "") => until((selector, text) => {
    const says = (it) => `${it.textContent} ${it.getAttribute("aria-label")}`.includes(text);
    const found = [...document.querySelectorAll(selector)].find((it) => says(it) && it.getClientRects().length);
    found?.scrollIntoView({ block: "nearest" });
    const box = found?.getClientRects()[0];
    return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }, selector, text);
  // A long render goes on over several tasks, and moves things until it is done.
  const rendered = () => tab.evaluate(() => new Promise((done) => setTimeout(() => setTimeout(() => done(null), 10), 10)));
  const click = async (text, selector = "button") => (await rendered(), await tab.click(await find(selector, text)), rendered());
  const started = () => until(() => Boolean(window.corescope));
  return {
    tab,
    text,
    until,
    find,
    click,
    open: (address) => tab.open(address).then(started),
    reload: () => tab.reload().then(started),
    run: () => tab.evaluate(() => JSON.stringify(corescope.run())),
    example: async (title) => (await click("Examples"), click(title, ".popup .item")),
    study: async (title) => (await click("Lessons"), click(title, ".syllabus .item")),
    clickEdge: async (...edge) => tab.click(await tab.evaluate((edge) => corescope.edgePoint(...edge), edge)),
    /** Adds `word` to the title, and leaves the focus there. */
    async typeInTitle(word) {
      await click("", "header .title");
      for (const key of ["End", ...word]) await tab.press(key);
    },
    // The list of a select is the system's own, and out of a driver's reach.
    choose: (label, value) => tab.evaluate((label, value) => {
      Object.assign(document.querySelector(`select[aria-label="${label}"]`), { value }).dispatchEvent(new Event("change", { bubbles: true }));
    }, label, value).then(rendered),
  };
}
