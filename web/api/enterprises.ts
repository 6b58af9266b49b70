import * as check from "./arguments.js";
import { fetchData, localReader } from "./assets.js";
import type { Bridge } from "./bridge.js";
import { messageOf, OidLabError } from "./error.js";
import type { LoadOptions } from "./types.js";

/** After a failure, as when offline, a need does not fetch again for this many milliseconds. */
const PAUSE = 30_000;

/** Returns the default place of the file: the folder that the wasm came from. */
function beside(wasm: LoadOptions["wasm"]): string | URL {
  const named = typeof wasm === "string" || wasm instanceof URL;
  if (!named || /^(data|blob):/.test(String(wasm))) return new URL("./enterprises.tsv", import.meta.url);
  return String(wasm)
    .replace(/[?#].*/, "")
    .replace(/[^/\\]*$/, "enterprises.tsv");
}

/** Loads the enterprise numbers when the codec first needs them. Returns the way to load them at once, or to wait. */
export async function watchEnterprises(bridge: Bridge, options: LoadOptions): Promise<() => Promise<void>> {
  const source = options.enterprises ?? beside(options.wasm);
  const onLoad = check.callback(options.onEnterprises, "onEnterprises");
  const readNow = typeof source === "function" ? undefined : await localReader(source);
  let loading: Promise<void> | undefined;
  let loaded = false;
  let failedAt = Number.NEGATIVE_INFINITY;

  async function load(): Promise<void> {
    // With a local file nothing is awaited, so the load is over when this returns.
    const bytes = readNow?.() ?? (await (typeof source === "function" ? source() : fetchData(source)));
    bridge.call("loadEnterprises", check.bytes(bytes, "enterprises"));
    loaded = true;
    onLoad?.();
  }
  const start = (): Promise<void> => {
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      failedAt = Date.now();
      throw new OidLabError("load-failed", `the enterprise numbers could not be loaded: ${messageOf(error)}`);
    });
    return loading;
  };
  bridge.onNeedEnterprises = () => {
    // Names are an extra, so a failure leaves the answer as it is.
    if (!loading && Date.now() - failedAt > PAUSE) start().catch(() => {});
    return loaded;
  };
  return start;
}
