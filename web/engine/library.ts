import { messageOf } from "../api/error.js";
import type { Diagnostic, OidLab } from "../api/types.js";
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

/** What one source gives to the names. */
export interface NamesGift {
  added: number;
  diagnostics: Diagnostic[];
}

/** Returns nothing for a source that is no ASN.1, which may still give names. */
export function moduleIn(lab: OidLab, content: string | Uint8Array): ModuleGift | undefined {
  const text = typeof content === "string" ? content : moduleText(content);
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

/** A source without names is no failure, since it may give types. */
export function namesIn(lab: OidLab, content: string | Uint8Array): NamesGift {
  try {
    return lab.loadNames(content);
  } catch (error) {
    const code = codeOf(error);
    if (code === "stopped") throw error;
    return {
      added: 0,
      diagnostics: code === "bad-names" ? [] : [{ severity: "error", code, message: messageOf(error) }],
    };
  }
}
