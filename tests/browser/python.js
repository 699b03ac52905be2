// What the tests of protocols in Python share.

import { fixture } from "./app.js";

export const library = (name) => fixture(`../course/library/${name}.py`);

export const FLOODSET = library("1-floodset");

export const own = (source, more = {}) => ({ processes: 3, max_faulty: 1, rounds: 2, model: "crash", protocol: "own", source, ...more });

export class Workshop {
  constructor(app) {
    this.app = app;
    this.page = app.page;
    this.editor = app.page.locator(".cm-content");
    this.result = app.page.locator(".result");
    this.blamed = app.page.locator(".cm-mistake");
    this.ledger = app.page.locator(".ledger");
  }

  settled = () => this.page.evaluate(() => corescope.settled());
  decisions = async () => (await this.settled(), (await this.app.trace()).decisions.map(({ process, time, value }) => `${process}@${time}=${value}`));

  async load(run) {
    await this.app.load(run);
    await this.settled();
  }

  /** Types over the line that holds `text`, after its indentation. */
  async retype(text, line) {
    await this.page.locator(".cm-line", { hasText: text }).first().click();
    await this.app.press("End");
    await this.app.press("Shift+Home");
    await this.page.keyboard.type(line);
  }

  async paste(source) {
    await this.editor.click();
    await this.app.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }
}
