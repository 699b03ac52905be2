// What the app calls, once a protocol of the user's own is open. It becomes the global corescopePython.

export { createEditor } from "./editor.js";
export { createSandbox } from "./sandbox.js";
