import type { OidLab, Schema } from "../api/types.js";
import type { Choices } from "./session.js";
import { splitSources } from "./sources.js";

/**
 * "second" and "both": a key is in the input that is compared with, alone or too.
 * "unknown": there is JSON that gives no bytes, so nothing can be told from them.
 */
export type KeyVerdict = "key" | "second" | "both" | "unknown" | "none";

/** Members that hold the secret in the JSON of PKCS #1, PKCS #8 and SEC 1 keys, and of most types of one's own. */
const SECRET_MEMBER = /"(private|secret)[\w-]*"\s*:/i;

export function holdsKey(lab: OidLab, source: string | Uint8Array): boolean {
  return (typeof source === "string" && SECRET_MEMBER.test(source)) || lab.holdsPrivateKey(source);
}

/** Looks for a private key in all that a link gives away of one input. `schema` is where the JSON's type is defined. */
export function findPrivateKey(
  lab: OidLab,
  input: string | Uint8Array,
  choices: Choices,
  schema: Schema | undefined,
): KeyVerdict {
  const { edit, json, type = "" } = choices;
  const values = schema?.values.map(({ der }) => der) ?? [];
  const sources = [input, edit ?? "", json ?? "", ...splitSources(choices.schema), ...values];
  if (sources.some((source) => holdsKey(lab, source))) return "key";
  if (json === undefined) return "none";
  try {
    return holdsKey(lab, lab.fromJER(json, { structure: type, schema })) ? "key" : "none";
  } catch {
    return "unknown";
  }
}
