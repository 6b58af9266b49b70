import { base64 } from "./format.js";
import type { LabState } from "./lab.js";

/** The attributes with which <oid-lab> shows a state. A file becomes its text, or else Base64. */
export async function attributesFor({ input, edit, as, table }: LabState): Promise<Record<string, string | undefined>> {
  const value = edit ?? (typeof input === "string" ? input : textOf(new Uint8Array(await input.arrayBuffer())));
  return { value, as: edit === undefined ? as : "ber", "prefix-table": table };
}

function textOf(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  return /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? base64(bytes) : text;
}
