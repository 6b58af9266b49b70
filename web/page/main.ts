import { compile, fetchOk } from "../api/assets.js";
import { startPlayground } from "./playground.js";

/** The release in each URL keeps a cache from mixing the files of two releases. */
const beside = (name: string): URL => new URL(`${name}?v=${RELEASE}`, import.meta.url);

startPlayground({
  compile: () => compile(beside("oidlab.wasm")),
  createWorker: () => new Worker(beside("worker.js"), { type: "module" }),
  enterprises: async () => new Uint8Array(await (await fetchOk(beside("enterprises.tsv"))).arrayBuffer()),
});
