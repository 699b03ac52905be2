// Prints the page's figures in docs/researchers/speed.md. It asserts nothing about time.

import { deflateSync } from "node:zlib";
import { test } from "../browser/app.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Main-thread time from a change to the end of the frame that shows it, less the wait for that frame. */
function costs(page, kind) {
  return page.evaluate(async (kind) => {
    const task = () => new Promise((done) => {
      const channel = new MessageChannel();
      channel.port1.onmessage = done;
      channel.port2.postMessage(0);
    });
    const { processes, blocked, faulty, model } = window.corescope?.run() ?? {};
    // Each edit has to be legal, so it is on a message of a process that is faulty in that round.
    const [{ round: failing, from: sender, to: [receiver] = [] } = {}] = blocked ?? [];
    const deaf = model === "receive-omission";
    const culprit = faulty?.[0] ?? (deaf ? receiver : sender);
    const round = { crash: failing, interval: failing, byzantine: 1 }[model] ?? 2;
    const times = [];
    for (let count = 0; count < 41; count++) {
      await new Promise((rested) => setTimeout(rested, 60));
      const frame = new Promise((started) => requestAnimationFrame(() => started(performance.now())));
      const start = performance.now();
      const other = ((culprit + (count % (processes - 1))) % processes) + 1;
      if (kind === "edit") corescope.toggle(round, ...(deaf ? [other, culprit] : [culprit, other]));
      else if (kind === "baseline") document.querySelector("svg").children[300 + count].dispatchEvent(new MouseEvent("click", { bubbles: true }));
      else {
        document.querySelector(".scroller").scrollBy(60, 0);
        window.dispatchEvent(new Event("resize"));
      }
      for (let turn = 0; turn < 20; turn++) await null;
      const script = performance.now() - start;
      const frameStart = await frame;
      await task();
      times.push(script + performance.now() - frameStart);
      if (document.querySelector(".notice.refused")) throw new Error("a refused edit costs nothing, and must not be timed");
    }
    return times;
  }, kind);
}

const report = (name, times) => console.log(`${name}: median ${median(times).toFixed(1)} ms, worst ${Math.max(...times).toFixed(1)} ms`);

async function randomRun(app, system) {
  await app.load({ ...system, inputs: [{ process: 1, time: 0, value: "alarm" }] });
  await app.click("Random");
  await app.type("Seed", "0");
  await app.type("Seed", "1");
  await app.press("Escape");
  await app.page.evaluate(() => corescope.seek(5));
}

test("edit and scroll", async ({ app, page }) => {
  for (const [processes, rounds] of [[16, 20], [32, 40], [64, 1000]]) {
    await randomRun(app, { processes, max_faulty: Math.floor(processes / 3), rounds });
    report(`edit at ${processes} x ${rounds}`, await costs(page, "edit"));
  }
  await page.evaluate(() => corescope.seek(900));
  report("scroll at 64 x 1000", await costs(page, "scroll"));
});

test("the plain Yew page", async ({ page }) => {
  for (const [processes, rounds] of [[16, 20], [32, 40]]) {
    await page.goto(`../target/baseline/?${processes}#${processes},${rounds}`);
    await page.waitForSelector("line");
    report(`baseline edit at ${processes} x ${rounds}`, await costs(page, "baseline"));
  }
});

test("playback", async ({ app, page }) => {
  await randomRun(app, { processes: 16, max_faulty: 5, rounds: 20 });
  await app.choose("Speed", "4×");
  await app.click("Play");
  const frames = await page.evaluate(async () => {
    const times = [];
    while (times.length < 601) times.push(await new Promise(requestAnimationFrame));
    return times;
  });
  console.log(`playback at 16 x 20: ${(600_000 / (frames[600] - frames[0])).toFixed(1)} frames a second`);
});

test("a link that inflates to 1 GB", async ({ app, page }) => {
  const link = `#v=1&run=${deflateSync(Buffer.alloc(2 ** 30, " ")).toString("base64url")}`;
  // A module's memory never shrinks, so its size afterwards is its peak.
  await page.addInitScript(() => {
    const { instantiateStreaming } = WebAssembly;
    WebAssembly.instantiateStreaming = async (...source) => (window.started = await instantiateStreaming(...source));
  });
  await app.open();
  await app.tab("Round");
  console.log(await page.evaluate((link) => {
    const start = performance.now();
    try {
      corescope.load(link);
    } catch (error) {
      const peak = window.started.instance.exports.memory.buffer.byteLength / 1e6;
      return `refusing a link that inflates to 1 GB: ${Math.round(performance.now() - start)} ms, peak ${Math.round(peak)} MB (${error.message})`;
    }
  }, link));
});

test("edit under the signature protocols", async ({ app, page }) => {
  for (const [processes, max_faulty, rounds] of [[10, 3, 12], [16, 5, 200]]) {
    for (const protocol of ["acc", "accd", "acci", "vc-cc"]) {
      await randomRun(app, { processes, max_faulty, rounds, protocol, model: "general-omission" });
      report(`${protocol} edit at ${processes} x ${rounds}`, await costs(page, "edit"));
    }
  }
});

test("edit under every protocol", async ({ app, page }) => {
  const protocols = await page.getByRole("combobox", { name: "Protocol" }).locator("optgroup:nth-child(-n+2) option").evaluateAll((all) => all.map((it) => it.value).filter((it) => !["optimal", "dolev-strong"].includes(it)));
  for (const protocol of protocols) {
    const signs = ["acc", "accd", "acci", "vc-cc"].includes(protocol);
    await app.load({ processes: 16, max_faulty: 5, rounds: 20, ...(signs && { model: "general-omission", protocol }) });
    await app.choose("Protocol", protocol);
    await randomRun(app, await app.run());
    report(`${protocol} edit at 16 x 20`, await costs(page, "edit"));
  }
});

test("edit with a choice, a map and the optimal protocol", async ({ app, page }) => {
  const named = Array.from({ length: 11 }, (_, index) => `p${index + 1} is 1`).join(" or ");
  const commit = [{ name: "commit", pro: "all are 1 and not failure", con: "some are 0" }, { name: "abort", pro: "some are 0" }];
  const never = [{ name: "go", con: `not (someone gets go and (${named} or failure))` }];
  for (const [name, actions, rounds] of [["atomic commit", commit, 30], ["12 names, never made", never, 30], ["12 names, never made", never, 1000]]) {
    await randomRun(app, { processes: 64, max_faulty: 21, rounds, choice: { strict: true, actions } });
    await app.tab("Choice");
    report(`${name}: edit at 64 x ${rounds}`, await costs(page, "edit"));
  }
  const timed = async (name, work, argument) => console.log(`${name}: ${Math.round(await page.evaluate(work, argument))} ms`);
  const opening = (run) => {
    const start = performance.now();
    corescope.load(run);
    return performance.now() - start;
  };
  const small = { processes: 4, max_faulty: 1, rounds: 3, model: "general-omission", protocol: "optimal" };
  await timed("opening the optimal protocol at 4 x 3", opening, small);
  await randomRun(app, small);
  report("optimal edit at 4 x 3", await costs(page, "edit"));
  await app.tab("Why not?");
  await app.click("Map with values");
  for (const [processes, max_faulty, rounds] of [[3, 1, 2], [4, 2, 3]]) {
    await timed(`map with values, n=${processes} t=${max_faulty} time ${rounds}`, async (run) => {
      const start = performance.now();
      corescope.load(run);
      corescope.seek(run.rounds);
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      return performance.now() - start;
    }, { processes, max_faulty, rounds, model: "crash" });
  }
});

test("searches", async ({ app, page }) => {
  const timed = async (name, act) => {
    const start = performance.now();
    await act();
    await page.waitForFunction(() => document.querySelector(".finding"));
    console.log(`${name}: ${Math.round(performance.now() - start)} ms`);
    await app.tab("Round");
  };
  await app.load({ processes: 4, max_faulty: 2, rounds: 3 });
  await timed("knowledge n=4 t=2 3 rounds", () => app.tab("Why not?"));
  await app.tab("Why not?");
  await page.waitForSelector(".finding");
  await timed("another node of that system", () => app.type("Process asked about", "2"));
  await app.load({ processes: 6, max_faulty: 3, rounds: 3, inputs: [{ process: 1, time: 0, value: "alarm" }] });
  await timed("why n=6 t=3 3 rounds", () => app.tab("Why not?"));
  await app.load({ processes: 4, max_faulty: 2, rounds: 5 });
  await app.tab("Search");
  await app.choose("Property", "uniformity");
  await timed("search uniformity n=4 t=2 5 rounds", () => app.click("Find a violation"));
});

test("puzzles and exports", async ({ app }) => {
  const click = (name) => app.button(name).evaluate(async (button) => {
    const start = performance.now();
    button.click();
    for (let turn = 0; turn < 20; turn++) await null;
    return performance.now() - start;
  });
  for (const [example, move] of [["Muddy", "10"], ["FLP: never", "Play the adversary"], ["15.5", "Other coins"]]) {
    await app.example(example);
    const times = [];
    for (let count = 0; count < 5; count++) times.push(await click(move), await click("Step back"), await click("Step forward"));
    report(`a move or a step in “${example}”`, times);
  }
  await randomRun(app, { processes: 64, max_faulty: 21, rounds: 1000 });
  for (const form of ["SVG", "CSV"]) {
    await app.click("Export");
    console.log(`${form} at 64 x 1000: ${Math.round(await click(new RegExp(`^${form}`)))} ms`);
  }
});
