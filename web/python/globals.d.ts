/** The size of what is downloaded, which build.js fills in. */
declare const PYTHON_BYTES: number;

/** The bindings of the Rust worker, whose script comes before inside.js. */
declare const wasm_bindgen: { initSync(options: { module: BufferSource }): void };

declare module "pyodide/pyodide.asm.mjs";
