// Random actions in two tabs, with reloads and full storage. Whatever was on a screen can still be
// opened, unless its owner changed or deleted it there, or was told that it is not saved.

import assert from "node:assert/strict";
import { student } from "./student.js";

/** A generator of whole numbers below a bound, by Park and Miller's rule. */
const numbers = (seed) => (bound) => (seed = (seed * 48271) % 2147483647) % bound;

const storedRuns = () => Object.keys(localStorage).filter((key) => key.startsWith("corescope:runs:")).map((key) => JSON.stringify(JSON.parse(localStorage[key]).open));

function fillOrFree() {
  if (localStorage.filler) return localStorage.removeItem("filler");
  for (let text = "", size = 2 ** 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem("filler", text + "x".repeat(size));
      text += "x".repeat(size);
    } catch {
      // That much does not fit, so half as much is tried.
    }
  }
}

/** Has `from` save, as it does when the user turns to another tab, and waits until `to` has heard. */
async function hand(from, to, mark) {
  await to.tab.evaluate(() => void (window.onstorage = (event) => event.key === "mark" && (window.heard = event.newValue)));
  await from.tab.evaluate((mark) => (document.dispatchEvent(new Event("visibilitychange")), localStorage.setItem("mark", mark)), mark);
  await to.until((mark) => window.heard === mark, mark);
}

/** Each action says what it does to the run that was on the screen. A deletion returns the deleted run. */
function actions(random) {
  const inMyRuns = async (me, verb) => {
    await me.click("My runs");
    await me.find(".my-runs");
    const rows = await me.tab.evaluate(() => [...document.querySelectorAll(".shelf > ul li, .shelf [open] li")].map((row) => row.dataset.id));
    const id = rows[random(rows.length || 1)];
    const run = await me.tab.evaluate((id) => JSON.stringify(JSON.parse(localStorage[`corescope:runs:${id}`] ?? "{}").open) ?? null, id ?? "");
    if (id) await me.click(verb, `[data-id="${id}"] button`);
    if (!id || verb !== "Open") await me.click("Close", "dialog button");
    return run;
  };
  const edit = ["changes", (me) => me.clickEdge(1 + random(2), 1, 2 + random(3))];
  return [
    edit, edit, edit, edit,
    ["changes", async (me) => (await me.typeInTitle("abcdefgh"[random(8)]), me.tab.press("Enter"))],
    ["changes", (me) => me.click("Clear")],
    ["changes", (me) => me.click("Undo", ".tools button")],
    ["changes", (me) => me.click("Redo")],
    ["replaces", (me) => me.example("The horizon moves back")],
    ["replaces", (me) => me.study("Raise the alarm")],
    ["replaces", (me) => inMyRuns(me, "Open")],
    ["replaces", (me) => inMyRuns(me, "Open")],
    ["deletes", (me) => inMyRuns(me, "Delete")],
    ["keeps", (me) => me.reload()],
    ["keeps", (me) => me.tab.evaluate(fillOrFree)],
  ];
}

export async function twoTabs(browser, address, seed, turns) {
  const random = numbers(seed);
  const students = [student(await browser.newTab()), student(await browser.newTab())];
  const [first] = students;
  await first.open(address);
  await first.tab.evaluate(() => localStorage.setItem("mark", "start!"));
  // What the course brings needs no saving.
  const given = new Set([await first.run()]);
  await first.study("Raise the alarm").then(() => first.find(".coach", "Raise the alarm"));
  given.add(await first.run());
  await first.example("The horizon moves back");
  given.add(await first.run());
  await first.clickEdge(1, 1, 4);
  await first.until(() => location.hash === "" && localStorage["corescope:open"]?.startsWith("run"));
  await students[1].open(address);

  /** Each run that must not be lost, with the student on whose screen it was last. */
  const owed = new Map([[await first.run(), first]]);
  const deleted = new Map(students.map((it) => [it, new Set()]));
  const repertoire = actions(random);
  for (let turn = 0; turn < turns; turn++) {
    const [me, other] = random(2) ? students : students.toReversed();
    const [effect, act] = repertoire[random(repertoire.length)];
    const [before, theirs] = [await me.run(), await other.run()];
    const result = await act(me);
    await hand(me, other, `${turn}a`.padStart(6));
    await hand(other, me, `${turn}b`.padStart(6));
    const [after, story] = [await me.run(), `seed ${seed}, turn ${turn}, ${act}`];

    assert.equal(await other.run(), theirs, `the other tab's screen has changed: ${story}`);
    if (effect === "keeps" && !(await me.text(".unsaved")) && owed.has(before)) assert.equal(after, before, story);
    const wasTheirs = owed.has(theirs) && !deleted.get(other).has(theirs);
    if (effect === "deletes") deleted.get(me).add(result);
    owed.delete({ changes: before, deletes: result }[effect]);
    if (wasTheirs) owed.set(theirs, other);
    if (!given.has(after) && !deleted.get(me).has(after) && effect !== "deletes") owed.set(after, me);

    const stored = await me.tab.evaluate(storedRuns);
    for (const [run, owner] of owed) {
      if (stored.includes(run)) continue;
      assert.ok(await owner.text(".unsaved"), `a run is lost, and nobody was told: ${story}\n${run}`);
      owed.delete(run);
    }
  }

  const opened = new Set();
  await first.reload();
  for (const id of await first.tab.evaluate(() => Object.keys(localStorage).flatMap((key) => key.split("corescope:runs:").slice(1)))) {
    await first.click("My runs");
    await first.find(".my-runs");
    if (await first.text(".shelf details:not([open])")) await first.click("", ".shelf summary");
    await first.click("Open", `[data-id="${id}"] button`);
    opened.add(await first.run());
  }
  assert.ok(owed.size > 0);
  assert.deepEqual([...owed.keys()].filter((run) => !opened.has(run)), []);
}
