import { decodeText } from "../engine/sources.js";
import { forAnotherInput, writeOptions } from "../engine/stored-options.js";
import { base64 } from "./format.js";
import type { LabState } from "./lab.js";

/** The attributes with which <oid-lab> shows a state. A file becomes its text, or else Base64. */
export async function attributesFor(state: LabState): Promise<Record<string, string | undefined>> {
  const { input, edit, json, type } = state;
  // An edit takes the input's place, unless the input is the module that defines its type.
  if (edit !== undefined && type === undefined) {
    const options = writeOptions({ ...forAnotherInput(state), as: "ber" }, "attribute");
    return { value: edit, ...options, type, json, edit: undefined };
  }
  const value = typeof input === "string" ? input : textOf(new Uint8Array(await input.arrayBuffer()));
  return { value, ...writeOptions(state, "attribute"), type, json, edit };
}

function textOf(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  return /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? base64(bytes) : text;
}
