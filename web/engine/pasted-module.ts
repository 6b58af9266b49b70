import type { Conversion, OidLab, Schema } from "../api/types.js";
import { hasError } from "./conversion.js";

const OID_TAG = 0x06;

export interface ModuleFacts extends Pick<Schema, "types" | "values" | "missing" | "diagnostics"> {
  /** Some of its imports come from the user's schema. */
  usesSchema: boolean;
}

export interface PastedModule {
  schema: Schema;
  facts: ModuleFacts;
}

export function hasOnlyOids({ types, values }: Schema): boolean {
  return types.length === 0 && values.every(({ der }) => der[0] === OID_TAG);
}

export function modulesOf({ types, values }: Pick<Schema, "types" | "values">): string[] {
  return [...new Set([...types, ...values].map(({ module }) => module))];
}

/** Reads the input as modules, if it has more to show than the OIDs that the conversion has. */
export function readModule(
  lab: OidLab,
  input: string | Uint8Array,
  conversion: Conversion,
  loaded: string[],
): PastedModule | undefined {
  if (conversion.kind !== "schema" && !conversion.defines?.includes("types")) return undefined;
  let alone: Schema;
  try {
    alone = lab.schema(input);
  } catch (error) {
    if (conversion.kind === "schema" && !hasError(conversion)) throw error;
    return undefined;
  }
  if (hasOnlyOids(alone) && conversion.kind !== "schema") {
    alone.free();
    return undefined;
  }
  const schema = withImports(lab, alone, input, loaded);
  const modules = new Set(modulesOf(alone));
  const isOwn = ({ module }: { module: string }): boolean => modules.has(module);
  const facts = {
    types: schema.types.filter(isOwn),
    values: schema.values.filter(isOwn),
    missing: schema.missing,
    diagnostics: schema.diagnostics.filter(({ source = 0 }) => source === 0),
    usesSchema: schema !== alone,
  };
  if (schema !== alone) alone.free();
  return { schema, facts };
}

/** Returns `alone` itself unless the loaded sources have a module that it misses. */
function withImports(lab: OidLab, alone: Schema, input: string | Uint8Array, loaded: string[]): Schema {
  const others = loaded.filter((text) => text !== input);
  if (alone.missing.length === 0 || others.length === 0) return alone;
  const joint = lab.schema([input, ...others]);
  if (alone.missing.some((module) => !joint.missing.includes(module))) return joint;
  joint.free();
  return alone;
}
