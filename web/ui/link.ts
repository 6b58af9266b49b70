import { readEdits, readSecondInput, SECOND_INPUT_FIELDS, writeSecondInput } from "../engine/choices.js";
import { base64, fromBase64 } from "../engine/encoding.js";
import { readOptions, writeOptions } from "../engine/stored-options.js";
import { type LabState, sizeOf } from "./state.js";

// The URL fragment of a share link. Links are stored by users: a change of
// meaning needs a new version here, with the old ones still read (docs/stored-formats.md).

/** A reader of version 1 would ignore these fields and show something else, so a link with one is version 2. */
const VERSION_2_FIELDS = [
  "schema",
  "schema-deflated",
  "type",
  "json",
  "compare-bytes",
  ...Object.values(SECOND_INPUT_FIELDS),
];
const VERSIONS = ["1", "2"];
const MAX_SCHEMA_LENGTH = 64 << 20;

/** Longer links are cut or refused by chat and mail programs. */
export const MAX_LINK_LENGTH = 32_000;
/** A schema up to this length stays readable in the link. A longer one is deflated, so that real modules fit. */
const MAX_PLAIN_SCHEMA = 1000;

export async function toFragment(state: LabState): Promise<string> {
  const { input, edit, type, json, schema, second } = state;
  // The size comes first and the input last, so that a truncated link is detected.
  const fields = new URLSearchParams({ v: "1", size: String(sizeOf(input)) });
  const choices = { ...writeOptions(state, "link"), edit, type, ...writeSecondInput(second) };
  for (const [name, text] of Object.entries(choices)) if (text) fields.set(name, text);
  if (json !== undefined) fields.set("json", json);
  if (schema && schema.length > MAX_PLAIN_SCHEMA) {
    fields.delete("schema");
    fields.set("schema-deflated", await toBase64Url(deflate(schema)));
  }
  if (second?.input instanceof File) {
    fields.set("compare-file", second.input.name);
    fields.set("compare-bytes", await toBase64Url(second.input));
  }
  if (typeof input === "string") {
    fields.set("input", input);
  } else {
    fields.set("file", input.name);
    fields.set("bytes", await toBase64Url(input));
  }
  if (VERSION_2_FIELDS.some((name) => fields.has(name))) fields.set("v", "2");
  return `#${fields}`;
}

/** Returns undefined if the fragment is not a share link, and throws if it is one that cannot be opened. */
export async function fromFragment(fragment: string): Promise<LabState | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get("v");
  if (version === null) return undefined;
  if (!VERSIONS.includes(version)) {
    throw new Error("This link was made by a newer oidlab. Open it there, or update this copy.");
  }
  const textOf = (name: string): string | null => fields.get(name);
  const state: LabState = {
    ...readOptions(textOf, "link"),
    ...readEdits(textOf),
    input: inputOf(fields),
    second: readSecondInput(textOf, fileOf(fields, "compare-")),
  };
  const deflated = fields.get("schema-deflated");
  try {
    return deflated === null ? state : { ...state, schema: await inflate(fromBase64Url(deflated)) };
  } catch {
    throw new Error("This link is damaged: the schema in it cannot be unpacked.");
  }
}

function fileOf(fields: URLSearchParams, prefix = ""): File | undefined {
  const bytes = fields.get(`${prefix}bytes`);
  if (bytes === null) return undefined;
  try {
    return new File([fromBase64Url(bytes)], fields.get(`${prefix}file`) ?? "file");
  } catch {
    throw new Error("This link is damaged: the file in it is not Base64.");
  }
}

function inputOf(fields: URLSearchParams): string | File {
  const input = fileOf(fields) ?? fields.get("input");
  if (fields.has("size") && (input === null || Number(fields.get("size")) !== sizeOf(input))) {
    throw new Error("This link is damaged: part of it was cut off or changed on the way.");
  }
  return input ?? "";
}

async function toBase64Url(content: Blob | Response): Promise<string> {
  const encoded = base64(new Uint8Array(await content.arrayBuffer()));
  return encoded.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
}

function deflate(text: string): Response {
  return new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate")));
}

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = inflated.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += chunk.value;
    if (text.length > MAX_SCHEMA_LENGTH) throw new Error("the schema is too large");
  }
  return text;
}
