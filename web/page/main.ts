import { compileResponse, fetchData, fetchOk, ofThisRelease } from "../api/assets.js";
import { afterPainting } from "../engine/page-engine.js";
import { button } from "../ui/dom.js";
import { startPlayground } from "./playground.js";

const beside = (name: string): URL => new URL(name, import.meta.url);

/** Counts decoded bytes against the build's own figure, since a host that compresses sends no length to go by. */
async function followDownload(response: Response, onProgress: (share: number) => void): Promise<void> {
  const reader = response.body?.getReader();
  let received = 0;
  while (reader) {
    const { done, value } = await reader.read();
    if (done) return;
    received += value.length;
    onProgress(received / WASM_SIZE);
  }
}

const { lab, notice } = startPlayground({
  async compile(pastCaches, onProgress) {
    // index.html has asked for the plain address already, and the first such fetch takes that download over.
    const wasm = beside("oidlab.wasm");
    const response = await (pastCaches ? fetchOk(ofThisRelease(wasm), { cache: "reload" }) : fetchOk(wasm));
    followDownload(response.clone(), onProgress).catch(() => {}); // The compilation reports a failure.
    return compileResponse(response);
  },
  createWorker: () => new Worker(ofThisRelease(beside("worker.js"))),
  enterprises: () => fetchData(beside("enterprises.tsv")),
});

/** Keeps the page for use offline. A page over plain HTTP has no service worker, and works without one. */
async function keepOffline(): Promise<void> {
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    // Input is never stored, so a reload that would lose some is the user's to make.
    if (controlled && lab.state.input === "" && lab.choices.prefixTable === undefined && lab.engine.setup.length === 0)
      location.reload();
    else if (controlled)
      notice.show("A new release is ready. Reloading clears the input.", [button("Reload", () => location.reload())]);
    controlled = true;
  });
  // The first result should share neither the network nor the processor with the copy.
  await lab.engine.ready();
  await lab.settled();
  await afterPainting();
  await navigator.serviceWorker.register(beside("service-worker.js"));
}

keepOffline().catch(() => {});
