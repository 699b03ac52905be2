// Runs Python where it can reach nothing: in a worker, inside a frame that has no origin and no network.
// The page downloads the files and hands them in. Only messages come back.

import { download } from "./download.js";

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' data:; worker-src data:";
/** The driver interrupts a call well before this, unless the call cannot be interrupted. */
const ANSWER_MS = 4000;
const START_MS = 90_000;

/**
 * The frame's whole script. A worker from a data address takes over the frame's policy.
 * Its script has a data address too, since it does not start from a blob in WebKit.
 */
function relay() {
  onmessage = ({ data: files, ports: [port] }) => {
    const boot = "onmessage = ({ data }) => import('data:text/javascript,' + encodeURIComponent(data.script)).then((it) => it.start(data)).catch(() => postMessage('unstarted'))";
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(boot)}`, { type: "module" });
    worker.onmessage = ({ data }) => port.postMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      port.postMessage("crashed");
    };
    port.onmessage = ({ data }) => worker.postMessage(data);
    worker.postMessage(files);
  };
}

/**
 * @param {(share: number) => void} onProgress
 * @param {(reply: unknown) => void} onReply Gets what the Rust worker says.
 * @param {(cause: "unfetched" | "unstarted" | "crashed") => void} onEnd
 */
export function createSandbox(onProgress, onReply, onEnd) {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, title: "Python" });
  const { port1: port, port2 } = new MessageChannel();
  let watchdog = 0;
  let isOpen = true;

  /** @type {(milliseconds: number, cause: "unstarted" | "crashed") => void} */
  const watch = (milliseconds, cause) => {
    clearTimeout(watchdog);
    watchdog = window.setTimeout(() => onEnd(cause), milliseconds);
  };
  port.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    if (data === "calling") watch(ANSWER_MS, "crashed");
    else if (data === "crashed" || data === "unstarted") onEnd(data);
    else if (data !== "answered") onReply(data);
  };

  download((share) => isOpen && onProgress(share)).then(
    (files) => {
      if (!isOpen) return;
      frame.setAttribute("sandbox", "allow-scripts");
      frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>(${relay})()</script>`;
      frame.onload = () => frame.contentWindow?.postMessage(files, "*", [port2]);
      document.body.append(frame);
      watch(START_MS, "unstarted");
    },
    () => isOpen && onEnd("unfetched"),
  );

  return {
    /** @param {unknown} request */
    post: (request) => port.postMessage(request),

    close() {
      isOpen = false;
      clearTimeout(watchdog);
      port.close();
      frame.remove();
    },
  };
}
