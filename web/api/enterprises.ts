import * as check from "./arguments.js";
import { fetchData, localReader } from "./assets.js";
import type { Bridge } from "./bridge.js";
import { messageOf, OidLabError } from "./error.js";
import type { LoadOptions } from "./types.js";

/** After a failure, as when offline, a look-up does not start another fetch for this many milliseconds. */
const RETRY_DELAY = 30_000;

/** By default, enterprises.tsv is in the folder that the wasm came from. */
function defaultLocation(wasm: LoadOptions["wasm"]): string | URL {
  const named = typeof wasm === "string" || wasm instanceof URL;
  if (!named || /^(data|blob):/.test(String(wasm))) return new URL("./enterprises.tsv", import.meta.url);
  return String(wasm)
    .replace(/[?#].*/, "")
    .replace(/[^/\\]*$/, "enterprises.tsv");
}

/** Loads the enterprise numbers when the codec first needs them. Returns the API's `loadEnterprises`. */
export async function watchEnterprises(bridge: Bridge, options: LoadOptions): Promise<() => Promise<void>> {
  const source = options.enterprises ?? defaultLocation(options.wasm);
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
    // These names are optional, so a failed load does not fail the call.
    if (!loading && Date.now() - failedAt > RETRY_DELAY) start().catch(() => {});
    return loaded;
  };
  return start;
}
