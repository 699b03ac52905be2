// Trunk calls these while it downloads the app.
export default function progress() {
  return {
    /** @param {{current: number, total: number}} bytes */
    onProgress({ current, total }) {
      document.querySelector("#loading progress")?.setAttribute("value", String(current / total));
    },
    /** @param {unknown} error which Trunk would keep to itself, though screen.js has to hear of it */
    onFailure(error) {
      throw error;
    },
  };
}
