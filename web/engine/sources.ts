import { checkSize } from "../api/arguments.js";

// What the user hands in: text or a file, and the one text that holds several sources of a schema.

/** A comment in ASN.1. Sources stay apart because one may lack its module header or its END. */
const SOURCE_BREAK = "\n-- next source --\n";

export function joinSources(texts: string[]): string | undefined {
  return texts.join(SOURCE_BREAK) || undefined;
}

export function splitSources(schema: string | undefined): string[] {
  return schema ? schema.split(SOURCE_BREAK) : [];
}

export async function contentOf(source: string | Blob): Promise<string | Uint8Array> {
  if (typeof source === "string") return source;
  checkSize(source.size);
  return new Uint8Array(await source.arrayBuffer());
}

/** A file as UTF-8, or as UTF-16 if it has that byte-order mark. What is neither becomes U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder().decode(bytes);
}

/** "Module.Name", or the name alone where the module has no header. */
export function qualified({ module, name }: { module?: string | undefined; name: string }): string {
  return module ? `${module}.${name}` : name;
}
