import { readOptions, writeOptions } from "../engine/stored-options.js";
import { base64, fromBase64 } from "./format.js";
import type { LabState } from "./lab.js";

// The URL fragment of a share link. Links are stored by users: a change of
// meaning needs a new version here, with the old ones still read (docs/stored-formats.md).

const VERSION = "1";

/** Longer links are cut or refused by chat and mail programs. */
export const LONGEST_LINK = 32_000;

export async function toFragment(state: LabState): Promise<string> {
  const fields = new URLSearchParams({ v: VERSION });
  for (const [name, text] of Object.entries({ ...writeOptions(state, "link"), edit: state.edit })) {
    if (text) fields.set(name, text);
  }
  const { input } = state;
  // The size comes first, so that a link which was cut short does not open as a different input.
  fields.set("size", String(sizeOf(input)));
  if (typeof input === "string") {
    fields.set("input", input);
  } else {
    const encoded = base64(new Uint8Array(await input.arrayBuffer()));
    fields.set("file", input.name);
    fields.set("bytes", encoded.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  }
  return `#${fields}`;
}

/** Returns nothing for a fragment that is no share link, and throws for one that cannot be opened. */
export function fromFragment(fragment: string): LabState | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get("v");
  if (version === null) return undefined;
  if (version !== VERSION) throw new Error("This link was made by a newer oidlab. Open it there, or update this copy.");
  const state: LabState = {
    ...readOptions((name) => fields.get(name), "link"),
    input: fields.get("input") ?? "",
    edit: fields.get("edit") ?? undefined,
  };
  const bytes = fields.get("bytes");
  try {
    if (bytes !== null)
      state.input = new File(
        [fromBase64(bytes.replaceAll("-", "+").replaceAll("_", "/"))],
        fields.get("file") ?? "file",
      );
  } catch {
    throw new Error("This link is damaged: the file in it is not Base64.");
  }
  if (fields.has("size") && Number(fields.get("size")) !== sizeOf(state.input)) {
    throw new Error("This link is damaged: part of it was cut off or changed on the way.");
  }
  return state;
}

export function sizeOf(input: string | File): number {
  return typeof input === "string" ? input.length : input.size;
}
