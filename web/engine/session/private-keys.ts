import type { OidLab, Schema, Source } from "../../api/types.js";
import type { Choices, ConvertRequest } from "../choices.js";
import { contentOf, splitSources } from "../sources.js";

/**
 * Where a private key was found: in the first input ("key"), the second, or both.
 * "unknown" means that a JSON edit does not encode, so its bytes cannot be checked.
 */
export type KeyVerdict = "key" | "second" | "both" | "unknown" | "none";

/** Matches the JSON member that has the secret in PKCS #1, PKCS #8 and SEC 1 keys, and in most users' own types. */
const SECRET_MEMBER = /"(private|secret)[\w-]*"\s*:/i;

function hasPrivateKey(lab: OidLab, source: string | Uint8Array): boolean {
  return (typeof source === "string" && SECRET_MEMBER.test(source)) || lab.holdsPrivateKey(source);
}

/** Looks for a private key in everything that a link would contain. `schema` defines the type of a JSON edit. */
export async function findPrivateKey(lab: OidLab, request: ConvertRequest, schema?: Schema): Promise<KeyVerdict> {
  const verdict = checkFirstInput(lab, await contentOf(request.input), request, schema);
  const second = request.second?.input;
  if (second === undefined || !hasPrivateKey(lab, await contentOf(second))) return verdict;
  return verdict === "key" ? "both" : "second";
}

function checkFirstInput(lab: OidLab, input: Source, choices: Choices, schema?: Schema): KeyVerdict {
  const { edit, json, type = "" } = choices;
  const values = schema?.values.map(({ der }) => der) ?? [];
  const sources = [input, edit ?? "", json ?? "", ...splitSources(choices.schema), ...values];
  if (sources.some((source) => hasPrivateKey(lab, source))) return "key";
  if (json === undefined) return "none";
  try {
    return hasPrivateKey(lab, lab.fromJER(json, { structure: type, schema })) ? "key" : "none";
  } catch {
    return "unknown";
  }
}
