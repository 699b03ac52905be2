// Fetches Python once, and keeps it. From then on it can be started again without the network.

/* global PYTHON_BYTES */

/** @typedef {{ script: string, searcher: Uint8Array<ArrayBuffer>, python: Uint8Array<ArrayBuffer>, library: Uint8Array<ArrayBuffer> }} Files */

const FOLDER = /** @type {HTMLScriptElement} */ (document.currentScript).src;
const PATHS = ["../python_worker.js", "../python_worker_bg.wasm", "inside.js", "pyodide.asm.wasm", "python_stdlib.zip"];

/** @type {Files | undefined} */
let kept;

/**
 * @param {string} path
 * @param {(bytes: number) => void} onBytes
 */
async function read(path, onBytes) {
  // The names are the same in every release, so a cached copy may be of an older one.
  const response = await fetch(new URL(path, FOLDER), { cache: "no-cache" });
  // A hotel's network answers any request with its own page.
  if (!response.ok || !response.body || response.headers.get("content-type")?.includes("html")) throw new Error(path);
  const counted = new TransformStream({
    transform(chunk, output) {
      onBytes(chunk.length);
      output.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counted)).arrayBuffer());
}

/**
 * @param {(share: number) => void} onProgress
 * @returns {Promise<Files>}
 */
export async function download(onProgress) {
  if (kept) return kept;
  let [received, percent] = [0, 0];
  /** @param {number} bytes */
  const count = (bytes) => {
    received += bytes;
    const now = Math.min(100, Math.floor((100 * received) / PYTHON_BYTES));
    if (now > percent) onProgress((percent = now) / 100);
  };
  const [bindings, searcher, inside, python, library] = await Promise.all(PATHS.map((path) => read(path, count)));
  onProgress(1);
  const script = [bindings, inside].map((bytes) => new TextDecoder().decode(bytes)).join("\n");
  return (kept = { script, searcher, python, library });
}
