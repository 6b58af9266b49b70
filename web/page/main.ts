import { compile, fetchOk, ofThisRelease } from "../api/assets.js";
import { button } from "../ui/dom.js";
import { startPlayground } from "./playground.js";

const beside = (name: string): URL => new URL(name, import.meta.url);

const { lab, notice } = startPlayground({
  compile: (pastCaches) => compile(pastCaches ? ofThisRelease(beside("oidlab.wasm")) : beside("oidlab.wasm")),
  createWorker: () => new Worker(ofThisRelease(beside("worker.js"))),
  enterprises: async () => new Uint8Array(await (await fetchOk(beside("enterprises.tsv"))).arrayBuffer()),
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
  await lab.engine.ready(); // The first conversion should not share the network with the copy.
  await navigator.serviceWorker.register(beside("service-worker.js"));
}

keepOffline().catch(() => {});
