// The worker in the sandbox: Pyodide, and beside it the Rust searcher, which calls it without waiting.

/* global wasm_bindgen */

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import lock from "pyodide/pyodide-lock.json" with { type: "json" };

/** As in crates/python/driver: a batch's time and one call's, and the memory. */
const INTERRUPT_MS = 2200;
const MEMORY_BYTES = 2 ** 30;
const SIGINT = 2;

/** Python then gets a MemoryError, long before the browser would end the tab. */
function limitMemory() {
  const grow = WebAssembly.Memory.prototype.grow;
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * 65536 > MEMORY_BYTES) throw new RangeError("out of memory");
    return grow.call(this, pages);
  };
}

/** @param {import("./download.js").Files} files */
export async function start({ searcher, python, library }) {
  // Pyodide asks for its two files by address.
  globalThis.fetch = async (address) =>
    new Response(String(address).endsWith(".wasm") ? python : library, { headers: { "content-type": "application/wasm" } });
  limitMemory();
  const pyodide = await loadPyodide({
    indexURL: "file:///",
    lockFileContents: JSON.stringify({ info: lock.info, packages: {} }),
    createPyodideModule,
    env: { PYTHONHASHSEED: "0" },
  });

  // Python polls this for a signal. No other thread can write to it here, so it reads the clock instead.
  let deadline = Infinity;
  const signals = {
    get 0() {
      if (Date.now() < deadline) return 0;
      deadline = Infinity;
      return SIGINT;
    },
    set 0(_) {},
  };
  pyodide.setInterruptBuffer(/** @type {Uint8Array} */ (/** @type {unknown} */ (signals)));

  /** @type {(request: string) => string} */
  let answer;
  Object.assign(globalThis, {
    /** @type {(boot: string, modules: string) => void} */
    installDriver(boot, modules) {
      pyodide.runPython(`${boot}\ninstall`)(modules);
      answer = pyodide.runPython("sys.modules['calls'].Driver().answer");
    },

    /** @param {string} request */
    askPython(request) {
      postMessage("calling");
      deadline = Date.now() + INTERRUPT_MS;
      const answered = answer(request);
      deadline = Infinity;
      postMessage("answered");
      return answered;
    },
  });
  wasm_bindgen.initSync({ module: searcher });
}
