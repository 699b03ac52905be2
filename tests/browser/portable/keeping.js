// Work outlasts a quit of the browser, and its downloads hold it whole.

import assert from "node:assert/strict";
import { student } from "./student.js";

/** `launch` starts the browser, each time on the same profile. */
export async function quitAndRelaunch(launch, address) {
  const opened = async (browser) => {
    const me = student(await browser.newTab());
    await me.open(address);
    return me;
  };
  let browser = await launch();
  try {
    let me = await opened(browser);
    await me.study("Raise the alarm");
    for (const from of [1, 3]) await me.clickEdge(1, from, 2);
    await me.find(".after", "Solved at par");
    const attempt = await me.run();
    await me.example("The horizon moves back");
    await me.clickEdge(1, 1, 4);
    // This is never entered, and the browser quits at once.
    await me.typeInTitle("!");
    await browser.close();

    me = await opened((browser = await launch()));
    const run = JSON.parse(await me.run());
    assert.equal(run.title, "The horizon moves back!");
    const downloaded = (text, selector) => me.tab.download(() => me.click(text, selector));
    await me.click("Export");
    assert.deepEqual(JSON.parse(await downloaded("JSON", ".item")), run);
    await me.click("Export");
    assert.match(String(await downloaded("SVG", ".item")), /<title>The horizon moves back!/);
    await me.click("Export");
    assert.equal((await downloaded("PNG", ".item")).toString("latin1", 1, 4), "PNG");
    await me.click("My runs");
    const backup = JSON.parse(await downloaded("Export a backup"));
    assert.deepEqual([backup.runs.length, backup.progress], [2, [{ name: "solved:raise-the-alarm", score: 2 }]]);
    await me.click("Close", "dialog button");
    await me.study("Raise the alarm");
    await me.find(".after", "Solved at par");
    assert.equal(await me.run(), attempt);
  } finally {
    await browser.close();
  }
}
