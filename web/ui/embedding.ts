import { type SecondInput, writeSecondInput } from "../engine/choices.js";
import { base64 } from "../engine/encoding.js";
import { decodeText } from "../engine/sources.js";
import { withoutPartOptions, writeOptions } from "../engine/stored-options.js";
import type { LabState } from "./state.js";

/** The attributes with which <oid-lab> shows a state. A file becomes its text, or else Base64. */
export async function attributesFor(state: LabState): Promise<Record<string, string | undefined>> {
  const { input, edit, json, type, second } = state;
  // An edit replaces the input, unless the input is the module that defines the edit's type.
  if (edit !== undefined && type === undefined) {
    const options = writeOptions({ ...withoutPartOptions(state), as: "ber" }, "attribute");
    // The original input's other blocks are then not in `value`, so a comparison with one needs that input itself.
    const standalone = second && (second.input === undefined ? { ...second, input, as: state.as } : second);
    return { value: edit, ...options, type, json, edit: undefined, ...(await secondAttributes(standalone)) };
  }
  const options = writeOptions(state, "attribute");
  return { value: await textOf(input), ...options, type, json, edit, ...(await secondAttributes(second)) };
}

async function secondAttributes(second: SecondInput = {}): Promise<Record<string, string | undefined>> {
  return writeSecondInput({ ...second, input: second.input && (await textOf(second.input)) });
}

async function textOf(input: string | File): Promise<string> {
  if (typeof input === "string") return input;
  const bytes = new Uint8Array(await input.arrayBuffer());
  const text = decodeText(bytes);
  return /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? base64(bytes) : text;
}
