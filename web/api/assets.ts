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

/** An address that no cache can answer with another release's file. */
export function ofThisRelease(file: URL): URL {
  return new URL(`?v=${RELEASE}`, file);
}

export async function fetchOk(location: string | URL): Promise<Response> {
  const response = await fetch(location);
  if (!response.ok) throw new Error(`${location} answered ${response.status}`);
  return response;
}

export async function compile(source: unknown): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) return WebAssembly.compile(source as BufferSource);
  if (typeof source !== "string" && !(source instanceof URL)) {
    throw wrongType("wasm", "a URL, bytes or a WebAssembly.Module", source);
  }
  const read = await localReader(source);
  if (read) return WebAssembly.compile(read());
  const response = await fetchOk(source);
  // Streaming needs exactly this type, which many static servers do not send.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
