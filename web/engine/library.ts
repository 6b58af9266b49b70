import { OidLabError } from "../api/error.js";
import type { OidLab } from "../api/types.js";
import { codeOf } from "./engine.js";
import { hasOnlyOids, modulesOf } from "./pasted-module.js";
import { decodeText, qualified } from "./sources.js";

// The codec's side of the panel of schemas and names.

/** What one source gives to the schema. */
export interface ModuleGift {
  text: string;
  modules: string[];
  /** Qualified names. */
  types: string[];
}

/** What one source is by itself. */
export interface Survey {
  module?: ModuleGift | undefined;
  /** The names of a MIB's modules. A MIB's types describe objects and no bytes, so it has no `module`. */
  mibs?: string[];
  /** How many it defines, if it is no MIB: those depend on what else is loaded. */
  names: number;
  /** Why nothing could be read, where the codec can point at a place. */
  fault?: string;
}

export type LoadedNames = Pick<ReturnType<OidLab["loadNames"]>, "missing" | "diagnostics">;

const SMI_WORDS = /\b(OBJECT-TYPE|MODULE-IDENTITY|TEXTUAL-CONVENTION|TRAP-TYPE|SNMPv2-(SMI|TC|CONF)|RFC1155-SMI)\b/;
const SMI_OBJECT = /\b(OBJECT-TYPE\s+SYNTAX|MODULE-IDENTITY\s+LAST-UPDATED)\b/;
const MODULE_HEADER = /^[ \t]*[\w-]+(?=\s+DEFINITIONS\b)/gm;
const COMMENT = /--.*/g;

/** May load names, so `replaceNames` must follow. */
export function survey(lab: OidLab, content: string | Uint8Array): Survey {
  const text = typeof content === "string" ? content : moduleText(content);
  if (!text.includes("::=")) return surveyList(lab, content);
  const code = text.replace(COMMENT, "");
  const headers = (code.match(MODULE_HEADER) ?? []).map((name) => name.trim());
  // Hundreds may come at once, and converting each would take longer than loading them all.
  if (headers.length === 1 && SMI_OBJECT.test(code)) return { mibs: headers, names: 0 };
  const { kind, table, document, defines = [], rowCount = 1 } = lab.convert(text, { open: true });
  table?.free();
  document?.free();
  const isMib = headers.length > 0 && SMI_WORDS.test(code) && !defines.includes("types");
  if (isMib) return { mibs: headers, names: 0 };
  const names = defines.includes("names") && kind !== "schema" ? rowCount : 0;
  const module = moduleIn(lab, text);
  return module || names > 0 ? { module, names } : surveyList(lab, content);
}

/** A directory's schema and a list import nothing, so what they give alone is all that they give. */
function surveyList(lab: OidLab, content: string | Uint8Array): Survey {
  try {
    lab.clearNames();
    return { names: lab.loadNames(content).added };
  } catch (error) {
    if (!(error instanceof OidLabError) || error.code === "stopped") throw error;
    const saysMore = error.offset !== undefined || error.code !== "bad-names";
    return { names: 0, ...(saysMore && { fault: error.message }) };
  }
}

function moduleIn(lab: OidLab, text: string): ModuleGift | undefined {
  try {
    const schema = lab.schema(text);
    const modules = modulesOf(schema).filter(Boolean);
    // Nothing can import from a bare list of OIDs.
    const onlyNames = modules.length === 0 && schema.values.length > 0 && hasOnlyOids(schema);
    const types = schema.types.map(qualified);
    schema.free();
    return onlyNames ? undefined : { text, modules, types };
  } catch (error) {
    if (codeOf(error) === "stopped") throw error;
    return undefined;
  }
}

/** Old modules are often Latin-1. */
function moduleText(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : text;
}

/** Sources without names are no failure, since they may give types. */
export function replaceNames(lab: OidLab, contents: (string | Uint8Array)[]): LoadedNames {
  lab.clearNames();
  try {
    if (contents.length > 0) return lab.loadNames(contents);
  } catch (error) {
    if (codeOf(error) !== "bad-names") throw error;
  }
  return { missing: [], diagnostics: [] };
}
