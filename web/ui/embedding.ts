import { forAnotherInput, writeOptions } from "../engine/stored-options.js";
import { base64 } from "./format.js";
import type { LabState } from "./lab.js";

/** The attributes with which <oid-lab> shows a state. A file becomes its text, or else Base64. */
export async function attributesFor(state: LabState): Promise<Record<string, string | undefined>> {
  const { input, edit } = state;
  if (edit !== undefined) {
    return { value: edit, ...writeOptions({ ...forAnotherInput(state), as: "ber" }, "attribute") };
  }
  const value = typeof input === "string" ? input : textOf(new Uint8Array(await input.arrayBuffer()));
  return { value, ...writeOptions(state, "attribute") };
}

function textOf(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  return /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? base64(bytes) : text;
}
