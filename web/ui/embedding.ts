import { type Second, writeSecond } from "../engine/second.js";
import { decodeText } from "../engine/sources.js";
import { forAnotherInput, writeOptions } from "../engine/stored-options.js";
import { base64 } from "./format.js";
import type { LabState } from "./lab.js";

/** The attributes with which <oid-lab> shows a state. A file becomes its text, or else Base64. */
export async function attributesFor(state: LabState): Promise<Record<string, string | undefined>> {
  const { input, edit, json, type, second } = state;
  // An edit takes the input's place, unless the input is the module that defines its type.
  if (edit !== undefined && type === undefined) {
    const options = writeOptions({ ...forAnotherInput(state), as: "ber" }, "attribute");
    // Another block of the input is then no longer one of the value.
    const apart = second && (second.input === undefined ? { ...second, input, as: state.as } : second);
    return { value: edit, ...options, type, json, edit: undefined, ...(await secondAttributes(apart)) };
  }
  const options = writeOptions(state, "attribute");
  return { value: await textOf(input), ...options, type, json, edit, ...(await secondAttributes(second)) };
}

async function secondAttributes(second: Second = {}): Promise<Record<string, string | undefined>> {
  return writeSecond({ ...second, input: second.input && (await textOf(second.input)) });
}

async function textOf(input: string | File): Promise<string> {
  if (typeof input === "string") return input;
  const bytes = new Uint8Array(await input.arrayBuffer());
  const text = decodeText(bytes);
  return /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? base64(bytes) : text;
}
