import { wrongType } from "./arguments.js";

interface NodeFiles {
  readFileSync(path: string | URL): Uint8Array<ArrayBuffer>;
}
interface NodeProcess {
  versions?: { node?: string };
  getBuiltinModule?(name: string): unknown;
}

const node = (globalThis as { process?: NodeProcess }).process;

/** Returns a reader for a path or file: URL under Node, and nothing for what must be fetched. */
export async function localReader(location: string | URL): Promise<(() => Uint8Array<ArrayBuffer>) | undefined> {
  const address = String(location);
  if (!node?.versions?.node || /^(https?|data|blob):/.test(address)) return undefined;
  // The name is computed so that bundlers for the browser do not look for the module.
  const name = ["node", "fs"].join(":");
  const files = (node.getBuiltinModule?.(name) ??
    (await import(/* @vite-ignore */ /* webpackIgnore: true */ name))) as NodeFiles;
  return () => files.readFileSync(address.startsWith("file:") ? new URL(address) : address);
}

/** Adds the release to a URL, so that no HTTP cache answers with another release's file. */
export function ofThisRelease(file: URL): URL {
  return new URL(`?v=${RELEASE}`, file);
}

export async function fetchOk(location: string | URL, options?: RequestInit): Promise<Response> {
  const response = await fetch(location, options);
  if (!response.ok) throw new Error(`${location} answered ${response.status}`);
  return response;
}

/** Fetches a data file. Some hosts answer a request for a missing file with an HTML page and status 200. */
export async function fetchData(location: string | URL): Promise<Uint8Array> {
  const bytes = new Uint8Array(await (await fetchOk(location)).arrayBuffer());
  const start = new TextDecoder().decode(bytes.subarray(0, 1000));
  if (start.trimStart().startsWith("<")) throw new Error(`${location} answered with a web page`);
  return bytes;
}

export async function compile(source: unknown): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) return WebAssembly.compile(source as BufferSource);
  if (typeof source !== "string" && !(source instanceof URL)) {
    throw wrongType("wasm", "a URL, bytes or a WebAssembly.Module", source);
  }
  const read = await localReader(source);
  if (read) return WebAssembly.compile(read());
  return compileResponse(await fetchOk(source));
}

/** Compiles while the bytes arrive. That needs exactly this type, which many static servers do not send. */
export function compileResponse(response: Response): Promise<WebAssembly.Module> {
  const headers = { "content-type": "application/wasm" };
  const isTyped = response.headers.get("content-type") === headers["content-type"];
  return WebAssembly.compileStreaming(isTyped ? response : new Response(response.body, { headers }));
}
